//! Exercises and marks, for terminals and as JSON.

pub mod html;

use super::UnifyView;
use super::json::{Object, with_report, write_printable};
use super::terminal::report::{diagnostics, read_as_line};
use super::terminal::style::{Style, Tone, printable, wrap};
use super::terminal::tree::{TreeNode, tree};
use crate::practice::{BadProblem, CheckedDerivation, Exercise, Judgement, Kind, Mark, Working};
use crate::source::words::count;
use crate::workbench::{Composition, Notation, Outcome};
use crate::{Course, Language, Report, Source};
use serde_json::json;

/// What one student is handed. Start from [`Paper::new`] and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Paper {
    /// The heading.
    pub title: String,
    /// A line under it, such as whose the paper is. It may be empty.
    pub subtitle: String,
    /// The teacher's own words, before the first exercise. It may be empty.
    pub text: String,
    /// The exercises, in order.
    pub exercises: Vec<Exercise>,
    /// What each is worth. It is empty if the paper does not say.
    pub points: Vec<f64>,
}

impl Paper {
    /// A paper with no subtitle and no points.
    pub fn new(title: &str, exercises: Vec<Exercise>) -> Paper {
        Paper {
            title: title.into(),
            subtitle: String::new(),
            text: String::new(),
            exercises,
            points: Vec::new(),
        }
    }

    /// Each exercise, with its number and with what it is worth, as ` (2 points)`.
    pub(super) fn items(&self) -> impl Iterator<Item = (usize, &Exercise, String)> {
        self.exercises.iter().enumerate().map(|(index, exercise)| {
            let worth = |&points: &f64| {
                format!(" ({points} point{})", if points == 1.0 { "" } else { "s" })
            };
            (index + 1, exercise, self.points.get(index).map(worth).unwrap_or_default())
        })
    }
}

/// A paper for a terminal. With `has_key`, each exercise has its solution after it.
pub fn paper(paper: &Paper, has_key: bool, style: Style) -> String {
    let heading = [&paper.title, &paper.subtitle].into_iter().filter(|line| !line.is_empty());
    let item = |(number, exercise, worth)| {
        let solution =
            if has_key { format!("\n{}", solution(exercise, style)) } else { String::new() };
        format!("\nExercise {number}{worth}\n{}{solution}", question(exercise, style))
    };
    let mut out: String = heading.map(|line| format!("{}\n", printable(line))).collect();
    if !paper.text.is_empty() {
        out += &format!("\n{}", wrapped(&paper.text, style));
    }
    out.extend(paper.items().map(item));
    out
}

/// Each line of a text, broken to fit. A line that fits keeps its blanks, since it may be a program's.
fn wrapped(text: &str, style: Style) -> String {
    let mut out = String::new();
    for line in text.lines().map(printable) {
        let fits = line.chars().count() <= style.width;
        out += &if fits { line.into() } else { wrap(&line, style.width).join("\n") };
        out.push('\n');
    }
    out
}

/// A derivation with its blanks, or with its types.
pub fn tree_nodes(judgements: &[Judgement], is_filled: bool) -> Vec<TreeNode> {
    let nodes = judgements.iter().map(|node| TreeNode {
        rule: node.label.clone(),
        conclusion: node.text(is_filled),
        premises: node.premises.clone(),
        remark: None,
        failed: false,
    });
    nodes.collect()
}

/// The ruled lines that a sheet leaves for an answer. They do not tell how long the key is.
pub fn room(exercise: &Exercise) -> usize {
    match exercise.problem.kind {
        Kind::Steps => 3 + 3 * usize::from(exercise.level.unwrap_or(2)),
        Kind::Derivation => 6 + 4 * usize::from(exercise.level.unwrap_or(2)),
        Kind::Constraints | Kind::Annotate => 3 + usize::from(exercise.level.unwrap_or(2)),
        Kind::Text => 8,
        _ => 2,
    }
}

/// Whether the working is a tree that says all that the key does.
pub fn is_key_its_working(exercise: &Exercise, working: &Working) -> bool {
    exercise.problem.kind == Kind::Derivation && matches!(working, Working::Derivation(_))
}

/// Why there is no unifier, if there is none.
pub fn failure(working: &Working) -> Option<&str> {
    match working {
        Working::Unification(unification)
            if let Outcome::Failed(_, error) = unification.outcome() =>
        {
            Some(&error.message)
        }
        _ => None,
    }
}

/// The parts of a teacher's line, each with whether it is code. A backquote that nothing closes is only a character.
pub fn with_code(line: &str) -> Vec<(&str, bool)> {
    let mut parts = Vec::new();
    let mut rest = line;
    while let Some((words, after)) = rest.split_once('`')
        && let Some((code, after)) = after.split_once('`')
    {
        parts.extend([(words, false), (code, true)]);
        rest = after;
    }
    parts.push((rest, false));
    parts
}

fn indented(text: &str) -> String {
    text.lines()
        .map(|line| format!("    {}", printable(line)).trim_end().to_string() + "\n")
        .collect()
}

/// An exercise as it is put: what to do, and then the problem.
pub fn question(exercise: &Exercise, style: Style) -> String {
    let words = wrapped(&exercise.text, style) + &wrapped(&exercise.instruction, style);
    let narrower = Style { color: false, width: style.width.saturating_sub(4) };
    let problem = if exercise.tree.is_empty() {
        exercise.statement.clone()
    } else {
        tree(&tree_nodes(&exercise.tree, false), narrower)
    };
    if words.is_empty() || problem.is_empty() {
        return words + &indented(&problem);
    }
    format!("{words}\n{}", indented(&problem))
}

/// How to begin an exercise, after `hint:`.
pub fn hint(exercise: &Exercise, style: Style) -> String {
    hint_line(&exercise.hint(), style)
}

/// One of [`Exercise::hints`], after `hint:`.
pub fn hint_line(hint: &str, style: Style) -> String {
    style.hanging(Tone::Strong, "hint: ", hint)
}

/// An exercise's key, and then its working.
pub fn solution(exercise: &Exercise, style: Style) -> String {
    let working = working(exercise, style);
    format!(
        "{}\n\n{}{}{working}",
        style.paint(Tone::Strong, "Answer:"),
        indented(&exercise.key),
        if working.is_empty() { "" } else { "\n" }
    )
}

/// How an exercise's key is reached. It is empty where the key is its own working.
fn working(exercise: &Exercise, style: Style) -> String {
    let working = exercise.working();
    let why = failure(&working).map(|why| style.hanging(Tone::Plain, "", why)).unwrap_or_default();
    match &working {
        _ if is_key_its_working(exercise, &working) => String::new(),
        Working::Unification(unification) => {
            super::unification(unification, UnifyView::Steps, style) + &why
        }
        Working::Lines(lines) => {
            lines.iter().map(|line| style.hanging(Tone::Plain, "- ", line)).collect()
        }
        Working::Derivation(judgements) => tree(&tree_nodes(judgements, true), style),
    }
}

/// The line that `hm exercise --format json` prints.
pub fn exercise_json(exercise: &Exercise, has_working: bool) -> String {
    let Exercise { problem, level, key, .. } = exercise;
    let question = question(exercise, Style::default());
    let mut line = json!({ "version": 1, "kind": problem.kind, "level": level, "question": question.trim_end(), "problem": problem.text, "key": key });
    if problem.language != Language::Auto {
        line["language"] = json!(problem.language);
    }
    if problem.wants_principal {
        line["principal"] = json!(true);
    }
    if problem.notation != Notation::Auto {
        line["notation"] = json!(problem.notation);
    }
    if problem.composition != Composition::default() {
        line["compose"] = json!(problem.composition);
    }
    if *problem.course() != Course::default() {
        line["course"] = json!(problem.course());
    }
    if has_working {
        line["working"] = working(exercise, Style::default()).into();
    }
    let mut out = String::new();
    write_printable(&line, &mut out);
    out + "\n"
}

/// A mark's feedback, after `answer:`. If the answer was respelt, what was read comes first.
pub fn mark(mark: &Mark, style: Style) -> String {
    read_as_line("read as: ", mark.read_as.as_deref(), style)
        + &style.hanging(
            if mark.correct { Tone::Good } else { Tone::Bad },
            "answer: ",
            &mark.feedback,
        )
}

/// [`mark`], after the errors of a written derivation drawn against the answer.
pub fn marked_answer(answer: &str, marked: &Mark, style: Style) -> String {
    diagnostics(&Source::new("answer", answer), &marked.diagnostics, style) + &mark(marked, style)
}

/// The line that `hm derive` ends with. The errors are in its `diagnostics`.
pub fn checked_derivation(checked: &CheckedDerivation, style: Style) -> String {
    let steps = count(checked.needed, "step");
    match &checked.conclusion {
        Some(conclusion) if checked.is_ok() => {
            style.hanging(Tone::Good, "derived: ", &format!("{conclusion}, in {steps}"))
        }
        _ if checked.needed == 0 => String::new(),
        _ => {
            style.hanging(Tone::Bad, "not derived: ", &format!("{} of {steps} count", checked.held))
        }
    }
}

/// The line that `hm derive --format json` prints.
pub fn checked_derivation_json(source: &Source, checked: &CheckedDerivation) -> String {
    Object::new(source, checked.is_ok())
        .field("needed", &checked.needed)
        .field("held", &checked.held)
        .optional("conclusion", checked.conclusion.as_ref())
        .list("diagnostics", &checked.diagnostics)
        .finish()
}

/// The line that `hm check --answer --format json` prints.
pub fn marked_json(source: &Source, report: &Report, mark: &Result<Mark, BadProblem>) -> String {
    let (verdict, correct, words) = match mark {
        Ok(mark) => (mark.verdict, mark.correct, mark.feedback.clone()),
        Err(problem) => ("unmarked", false, problem.to_string()),
    };
    with_report(source, report, mark.as_ref().ok().and_then(|mark| mark.read_as.as_ref()))
        .field("answer", verdict)
        .field("correct", &correct)
        .field("answer_message", &words)
        .finish()
}
