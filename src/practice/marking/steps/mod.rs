//! Marking unification step by step.
//!
//! A line is sound if each of its equations follows from what is known so far. What it leaves out
//! stays known, since courses differ in what they copy from line to line; but it must all be there at
//! the end. A line earns the steps by which it shortens the way that is left.

mod lines;
mod progress;
mod words;

use super::unifiers;
use crate::practice::equations::EquationSheet;
use crate::practice::{BadProblem, Mark, Problem};
use lines::{Content, Line};
use progress::Progress;

pub fn mark(problem: &Problem, answer: &str) -> Result<Mark, BadProblem> {
    unifiers::solve(problem, 0)?;
    let (sheet, start) = EquationSheet::with_equations(problem)?;
    let lines = lines::lines(answer, &sheet.workspace.vocabulary(&sheet.problem));
    let mark = Progress::new(problem, sheet, start)?.mark(&lines);
    let read = lines.iter().filter_map(text).collect::<Vec<_>>().join("\n");
    let bare = |text: &str| text.replace(|c: char| c.is_whitespace() || "{}∅".contains(c), "");
    let is_respelt = bare(&read) != bare(answer) && !read.is_empty();
    Ok(mark.of_text(if is_respelt { Some(read) } else { None }))
}

/// A line in hm's own spelling.
fn text(Line { rule, content, .. }: &Line) -> Option<String> {
    let rule = rule.map(|rule| format!("{rule}: ")).unwrap_or_default();
    match content {
        Content::Set(equations, bindings) if equations.is_empty() && bindings.is_empty() => {
            Some(rule + "∅")
        }
        Content::Set(equations, bindings) => Some(rule + format!("{equations} {bindings}").trim()),
        Content::Failure(_) => Some(rule + "fail"),
        Content::Unclear(_) => None,
    }
}
