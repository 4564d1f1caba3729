//! The requests that the page makes, and their answers. `hm serve` and the static site share this.

use super::samples::SAMPLES;
use hm::practice::{Exercise, Judgement, Kind, Problem, Working, exercises};
use hm::render::{self, ExplainView, UnifyView};
use hm::workbench::Notation;
use hm::{
    Algorithm, Code, ExplainOptions, Language, Options, Source, UnifyOptions, ValueRestriction,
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
        "decode" => from_value(request).map(decode),
        "samples" => Ok(listing(SAMPLES.iter().copied())),
        "lessons" => Ok(listing(Code::ALL.iter().map(|&code| (code.as_str(), hm::lesson(code))))),
        _ => Ok(Reply::refusal(404, "There is no such page.")),
    };
    reply.unwrap_or_else(|error| {
        Reply::refusal(422, &format!("The request is not understood: {error}"))
    })
}

fn listing<'a>(entries: impl Iterator<Item = (&'a str, &'a str)>) -> Reply {
    Reply::new(
        JSON,
        entries.map(|(name, text)| json!({ "name": name, "text": text })).collect::<Value>(),
    )
}

#[derive(Deserialize)]
struct Explain {
    source: String,
    algorithm: Option<Algorithm>,
    #[serde(default)]
    value_restriction: ValueRestriction,
    #[serde(default)]
    free: bool,
    #[serde(default)]
    language: Language,
    offset: Option<u32>,
    error: Option<usize>,
    /// Asks for this view as LaTeX, and not for JSON.
    latex: Option<ExplainView>,
}

fn explain(request: Explain) -> Reply {
    let Explain { source, algorithm, value_restriction, free, language, offset, error, latex } =
        request;
    let (source, mut options, mut wanted) =
        (Source::new("<page>", source), Options::default(), ExplainOptions::default());
    (options.algorithm, options.value_restriction, options.free) =
        (algorithm, value_restriction, free);
    (options.language, wanted.offset, wanted.error) = (language, offset, error);
    (wanted.all_types, wanted.for_viewer) = (latex.is_none(), latex.is_none());
    match (hm::explain(&source, &options, &wanted), latex) {
        (Ok(explanation), Some(view)) => {
            Reply::new(TEXT, render::explanation_latex(&source, &explanation, view))
        }
        (Ok(explanation), None) => {
            Reply::new(JSON, render::explanation_json(&source, &explanation))
        }
        (Err(error), _) => Reply::refusal(422, &error.to_string()),
    }
}

#[derive(Deserialize)]
struct Unify {
    source: String,
    #[serde(default)]
    notation: Notation,
    vars: Option<Vec<String>>,
    answer: Option<String>,
    latex: Option<UnifyView>,
}

fn unify(Unify { source, notation, vars, answer, latex }: Unify) -> Reply {
    let (source, mut options) = (Source::new("<page>", source), UnifyOptions::default());
    (options.notation, options.variables, options.picture) = (notation, vars, latex.is_none());
    options.answer = answer.map(|answer| Source::new("<answer>", answer));
    let unification = hm::unify(&source, &options);
    match latex {
        Some(view) => Reply::new(TEXT, render::unification_latex(&unification, view)),
        None => Reply::new(JSON, render::unification_json(&source, &unification)),
    }
}

#[derive(Deserialize)]
struct Wanted {
    kind: Kind,
    /// With no problem, one is set from the level and the seed.
    problem: Option<String>,
    #[serde(default)]
    notation: Notation,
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
fn exercise(Wanted { kind, problem, notation, level, seed, after, hint, key }: Wanted) -> Reply {
    let own = problem.map(|text| {
        let mut problem = Problem::new(kind, text);
        problem.notation = notation;
        Exercise::new(problem)
    });
    let exercise = match own.or_else(|| {
        exercises(Some(kind), level, seed)
            .find(|new| Some(&new.problem.text) != after.as_ref())
            .map(Ok)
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
