//! The requests that the page makes, and their answers. `hm serve` and the static site share this.

use super::samples::TOUR;
use hm::practice::{Exercise, Judgement, Kind, Problem, Working};
use hm::render::{self, ExplainView, UnifyView};
use hm::trace::Action;
use hm::why::{self, Question};
use hm::workbench::Notation;
use hm::{
    Algorithm, Code, Course, ExplainOptions, Explanation, Language, Operation, Options, Source,
    Span, UnifyOptions, ValueRestriction,
};
use serde::Deserialize;
use serde_json::{Value, json};

pub const MAX_BODY: usize = 1 << 20;
const JSON: &str = "application/json";
const TEXT: &str = "text/plain; charset=utf-8";

pub struct Reply {
    /// As in HTTP.
    pub status: u16,
    pub kind: &'static str,
    pub body: String,
}

impl Reply {
    fn new(kind: &'static str, body: impl ToString) -> Reply {
        Reply { status: 200, kind, body: body.to_string() }
    }

    pub fn refusal(status: u16, message: &str) -> Reply {
        Reply { status, ..Reply::new(JSON, json!({ "error": message })) }
    }

    pub fn too_large() -> Reply {
        Reply::refusal(413, "The page takes at most 1 MiB of text. The command line takes more.")
    }
}

/// `route` is what follows `/api/`. The library's limits bound the work.
pub fn answer(route: &str, request: Value) -> Reply {
    use serde_json::from_value;
    let reply = match route {
        "explain" => from_value(request).map(explain),
        "unify" => from_value(request).map(unify),
        "exercise" => from_value(request).map(exercise),
        "mark" => from_value(request).map(mark),
        "read" => from_value(request).map(read),
        "decode" => from_value(request).map(decode),
        "samples" => Ok(samples()),
        "lessons" => Ok(lessons()),
        "rules" => Ok(Reply::new(JSON, render::rules_json())),
        _ => Ok(Reply::refusal(404, "There is no such page.")),
    };
    reply.unwrap_or_else(|error| {
        Reply::refusal(422, &format!("The request is not understood: {error}"))
    })
}

fn samples() -> Reply {
    let all = TOUR.iter().flat_map(|(chapter, files)| {
        files
            .iter()
            .map(move |(name, text)| json!({ "name": name, "text": text, "chapter": chapter }))
    });
    Reply::new(JSON, all.collect::<Value>())
}

fn lessons() -> Reply {
    let all =
        Code::ALL.iter().map(|&code| json!({ "name": code.as_str(), "text": hm::lesson(code) }));
    Reply::new(JSON, all.collect::<Value>())
}

#[derive(Deserialize)]
struct Explain {
    source: String,
    algorithm: Option<Algorithm>,
    value_restriction: Option<ValueRestriction>,
    #[serde(default)]
    course: Course,
    #[serde(default)]
    free: bool,
    language: Option<Language>,
    offset: Option<u32>,
    error: Option<usize>,
    /// Asks for the reasons too.
    why: Option<Why>,
    /// Asks for this view as LaTeX, and not for JSON.
    latex: Option<ExplainView>,
}

#[derive(Deserialize)]
struct Why {
    /// The first byte of what is asked about, and the byte after its last.
    at: Option<[u32; 2]>,
}

/// With no place given, the question is about the definition that is traced: why it fails, or else why it has its type.
fn reasons(
    course: &Course,
    source: &Source,
    options: &Options,
    explanation: Explanation,
    Why { at }: Why,
) -> Explanation {
    let Some(trace) = explanation.trace() else { return explanation };
    let failure = match trace.steps.last().map(|last| &last.action) {
        Some(Action::Fail { misfit, .. }) if at.is_none() => Some(*misfit),
        _ => None,
    };
    let own = explanation.report().bindings.iter().rfind(|binding| {
        trace.span.start <= binding.span.start && binding.span.end <= trace.span.end
    });
    let place = match (at, failure, own) {
        (Some(at), ..) => at,
        (_, Some(misfit), _) => [misfit.start, misfit.end],
        (_, _, Some(binding)) => [binding.span.start, binding.span.end],
        _ => [trace.span.start, trace.span.end],
    };
    let [start, end] = place.map(|byte| source.text().floor_char_boundary(byte as usize));
    let mut question = Question::default();
    (question.at, question.is_about_failure) =
        (Some(Span::new(start, end.max(start))), failure.is_some());
    let answer = course.why(source, options, &question).unwrap_or_else(|unanswered| {
        let mut answer = why::Answer::default();
        answer.remarks.push(format!("There are no reasons to give: {unanswered}."));
        answer
    });
    explanation.with_why(answer)
}

/// The refusal of a course that has a mistake.
fn refusal_of(course: &Course) -> Option<Reply> {
    let mistake = course.mistakes().into_iter().next()?;
    Some(Reply::refusal(422, &format!("The course cannot be used: {}", mistake.message)))
}

fn explain(request: Explain) -> Reply {
    let Explain { source, course, why, latex, .. } = request;
    if let Some(refusal) = refusal_of(&course) {
        return refusal;
    }
    let source = Source::new("<page>", source);
    let mut options = course.options();
    options.algorithm = request.algorithm;
    options.free = request.free;
    options.value_restriction = request.value_restriction.unwrap_or(options.value_restriction);
    options.language = request.language.unwrap_or(options.language);
    let mut wanted = ExplainOptions::default();
    wanted.offset = request.offset;
    wanted.error = request.error;
    (wanted.all_types, wanted.for_viewer) = (latex.is_none(), latex.is_none());
    match (course.explain(&source, &options, &wanted), latex) {
        (Ok(explanation), Some(view)) => {
            Reply::new(TEXT, render::explanation_latex(&source, &explanation, view))
        }
        (Ok(explanation), None) => {
            let explanation = match why {
                Some(why) => reasons(&course, &source, &options, explanation, why),
                None => explanation,
            };
            Reply::new(JSON, render::explanation_json(&source, &explanation))
        }
        (Err(error), _) => Reply::refusal(422, &error.to_string()),
    }
}

#[derive(Deserialize)]
struct Unify {
    source: String,
    notation: Option<Notation>,
    #[serde(default)]
    course: Course,
    vars: Option<Vec<String>>,
    answer: Option<String>,
    latex: Option<UnifyView>,
}

fn unify(Unify { source, notation, course, vars, answer, latex }: Unify) -> Reply {
    let (source, mut options) = (Source::new("<page>", source), UnifyOptions::default());
    options.notation = notation.unwrap_or(course.notation);
    options.composition = course.composition;
    options.variables = vars;
    options.picture = latex.is_none();
    options.answer = answer.map(|answer| Source::new("<answer>", answer));
    let unification = hm::unify(&source, &options);
    match latex {
        Some(view) => Reply::new(TEXT, render::unification_latex(&unification, view)),
        None => {
            // The page has a box for each, and `read_as` alone does not say which was respelt.
            let (reading, whole) =
                (unification.reading(), render::unification_json(&source, &unification));
            let own = json!({ "equations_read_as": reading.read_as, "answer_read_as": reading.answer_read_as }).to_string();
            Reply::new(JSON, format!("{},{}", &own[..own.len() - 1], &whole[1..]))
        }
    }
}

#[derive(Deserialize)]
struct Wanted {
    kind: Kind,
    /// With no problem, one is set from the level and the seed.
    problem: Option<String>,
    notation: Option<Notation>,
    language: Option<Language>,
    #[serde(default)]
    course: Course,
    #[serde(default)]
    level: u8,
    #[serde(default)]
    seed: u64,
    /// The problem before, which the one that is set must not be.
    after: Option<String>,
    #[serde(default)]
    hint: bool,
    #[serde(default)]
    key: bool,
}

/// The reply gives nothing away that was not asked for.
fn exercise(
    Wanted { kind, problem, notation, language, mut course, level, seed, after, hint, key }: Wanted,
) -> Reply {
    if let Some(refusal) = refusal_of(&course) {
        return refusal;
    }
    course.notation = notation.unwrap_or(course.notation);
    course.language = language.unwrap_or(course.language);
    let own = problem.map(|text| Exercise::new(Problem::new(kind, text).under(&course)));
    let exercise = match own.or_else(|| {
        let mut series = course.exercises(Some(kind), level, seed);
        series.find(|new| Some(&new.problem.text) != after.as_ref()).map(Ok)
    }) {
        Some(Ok(exercise)) => exercise,
        Some(Err(problem)) => return Reply::refusal(422, &problem.to_string()),
        None => return Reply::refusal(500, "hm could not set an exercise."),
    };
    let tree = |nodes: &[Judgement], is_filled| {
        let node = |node: &Judgement| json!({ "rule": node.rule, "conclusion": node.text(is_filled), "premises": node.premises, "blank": node.blank, "source": node.source });
        nodes.iter().map(node).collect::<Value>()
    };
    let working = key.then(|| match exercise.working() {
        Working::Derivation(nodes) => json!({ "tree": tree(&nodes, true) }),
        Working::Lines(lines) => json!({ "lines": lines }),
        Working::Unification(solved) => json!({ "table": solved.table() }),
        _ => json!({}),
    });
    let reply = json!({
        "problem": exercise.problem.text,
        "statement": exercise.statement,
        "instruction": exercise.instruction,
        "tree": tree(&exercise.tree, false),
        "hint": hint.then(|| exercise.hint()),
        "hints": hint.then(|| exercise.hints()),
        "key": key.then_some(&exercise.key),
        "working": working,
    });
    Reply::new(JSON, reply)
}

#[derive(Deserialize)]
struct Answered {
    #[serde(flatten)]
    problem: Problem,
    answer: String,
}

fn mark(Answered { problem, answer }: Answered) -> Reply {
    match problem.mark(&answer) {
        Ok(mark) => Reply::new(JSON, json!(mark)),
        Err(problem) => Reply::refusal(422, &problem.to_string()),
    }
}

#[derive(Deserialize)]
struct Typed {
    #[serde(flatten)]
    problem: Problem,
    answer: Option<String>,
}

/// How an answer is read, or with none how the problem is. It does not say whether the answer is right.
fn read(Typed { problem, answer }: Typed) -> Reply {
    let (source, mut options) = (Source::new("<page>", &problem.text), Options::default());
    options.language = problem.language;
    let of_answer = |problem: &Problem, answer: &str| problem.mark(answer).ok()?.read_as;
    let read_as = match (answer, problem.kind) {
        (Some(answer), _) => of_answer(&problem, &answer),
        (_, Kind::Type | Kind::Tree | Kind::Derivation | Kind::Constraints | Kind::Annotate) => {
            problem.course().check(&source, &options).read_as
        }
        (_, Kind::Term) if problem.text.contains(':') => None,
        (_, Kind::Term) => of_answer(&Problem::new(Kind::Type, "()"), &problem.text),
        (_, Kind::Subst) => hm::subst(Operation::Apply, &Source::new("", "[]"), &source, None)
            .reading()
            .read_as
            .as_ref()
            .and_then(|lines| Some(lines.lines().last()?.into())),
        _ => hm::unify(&source, &UnifyOptions::default()).reading().read_as.clone(),
    };
    Reply::new(JSON, json!({ "read_as": read_as }))
}

#[derive(Deserialize)]
struct Decode {
    bytes: Vec<u8>,
}

/// A file that is opened on the page is read as the command line would read it.
fn decode(Decode { bytes }: Decode) -> Reply {
    match Source::decode("", bytes) {
        Ok(source) => Reply::new(TEXT, source.text()),
        Err(error) => Reply::refusal(422, &format!("This cannot be opened: {error}.")),
    }
}
