//! The Practice tab's requests.

use super::{JSON, Reply, TEXT, refusal_of};
use hm::practice::{Exercise, Judgement, Kind, Move, Problem, Working};
use hm::workbench::Notation;
use hm::{Course, Language, Operation, Options, Source, UnifyOptions, render};
use serde::Deserialize;
use serde_json::{Value, json};

#[derive(Deserialize)]
pub struct Wanted {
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
pub fn exercise(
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
    let working = if key {
        Some(match exercise.working() {
            Working::Derivation(nodes) => json!({ "tree": tree(&nodes, true) }),
            Working::Lines(lines) => json!({ "lines": lines }),
            Working::Unification(solved) => json!({ "table": solved.table() }),
            _ => json!({}),
        })
    } else {
        None
    };
    // A term that says nothing of its language may still be in Standard ML.
    let term = Source::new("<page>", &exercise.problem.text);
    if course.language == Language::Auto && kind != Kind::Term {
        course.language = course.check(&term, &course.options()).language;
    }
    let rules: Value = serde_json::from_str(&render::rules_json_under(&course)).unwrap_or_default();
    let hints = if hint { Some(exercise.hints()) } else { None };
    let first_hint = hints.as_ref().map(|hints| hints.first().cloned().unwrap_or_default());
    let reply = json!({
        "problem": exercise.problem.text,
        "statement": exercise.statement,
        "instruction": exercise.instruction,
        "tree": tree(&exercise.tree, false),
        "hint": first_hint,
        "hints": hints,
        "key": if key { Some(&exercise.key) } else { None },
        "working": working,
        "rules": rules,
    });
    Reply::new(JSON, reply)
}

#[derive(Deserialize)]
pub struct Answered {
    #[serde(flatten)]
    problem: Problem,
    answer: String,
}

pub fn mark(Answered { problem, answer }: Answered) -> Reply {
    match problem.mark(&answer) {
        Ok(mark) => Reply::new(JSON, json!(mark)),
        Err(problem) => Reply::refusal(422, &problem.to_string()),
    }
}

#[derive(Deserialize)]
pub struct Typed {
    #[serde(flatten)]
    problem: Problem,
    answer: Option<String>,
}

/// How an answer is read, or with none how the problem is. It does not say whether the answer is right.
pub fn read(Typed { problem, answer }: Typed) -> Reply {
    let source = Source::new("<page>", &problem.text);
    let mut options = Options::default();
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
pub struct Building {
    #[serde(flatten)]
    problem: Problem,
    /// The derivation so far.
    answer: String,
    #[serde(default, rename = "move")]
    wanted: Move,
    #[serde(default)]
    latex: bool,
}

pub fn build(Building { problem, answer, wanted, latex }: Building) -> Reply {
    match problem.build(&answer, &wanted) {
        Ok(built) if latex => Reply::new(TEXT, render::built_latex(&built)),
        Ok(built) => Reply::new(JSON, json!(built)),
        Err(problem) => Reply::refusal(422, &problem.to_string()),
    }
}
