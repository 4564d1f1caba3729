//! How the class did on each question, and where hm found the answers.

use super::columns::Columns;
use super::results::{Marked, Results, rounded};
use super::sheet::Question;
use super::{Class, quoted};
use hm::practice::Kind;
use hm::render::printable;
use std::collections::HashMap;

/// The wrong answers that are listed for a question.
const COMMONEST: usize = 3;

pub fn of(class: &Class, columns: &Columns, remarks: &[String]) -> String {
    let present: Vec<&Results> = class.results.iter().filter(|own| !own.is_unmarked()).collect();
    let mean = |total: f64| rounded(total / present.len() as f64);
    let students = if present.len() == 1 { "student" } else { "students" };
    let mut lines = vec![format!(
        "{} {students}, told apart by {}. The mean is {} of {}.",
        present.len(),
        class.table.student_heading(),
        mean(present.iter().map(|own| own.total()).sum()),
        class.sheet.out_of()
    )];
    for (index, (question, &(column, how))) in
        class.sheet.questions.iter().zip(&columns.chosen).enumerate()
    {
        let heading = quoted(&class.table.header[column]);
        lines.push(format!(
            "Question {} ({}) is column {heading}, {how}.",
            index + 1,
            question.kind
        ));
        let marks: Vec<&Marked> = present.iter().map(|own| &own.marks()[index]).collect();
        let mut right = 0;
        let mut blank = 0;
        let mut in_doubt = 0;
        let mut wrong = Vec::new();
        for &marked in &marks {
            if marked.doubt.is_some() {
                in_doubt += 1;
            } else if marked.is_right() {
                right += 1;
            } else if marked.is_blank() {
                blank += 1;
            } else {
                wrong.push(marked);
            }
        }
        lines.push(format!(
            "  mean {} of {}: {right} right, {} not right, {blank} blank, {in_doubt} to review",
            mean(marks.iter().map(|marked| marked.points).sum()),
            question.points,
            wrong.len(),
        ));
        // What hm said of an answer no longer stands once a person has marked it.
        wrong.retain(|marked| marked.review.is_none());
        lines.extend(commonest(question, &wrong));
    }
    lines.extend_from_slice(remarks);
    let absent: Vec<&str> = class
        .results
        .iter()
        .filter(|own| own.is_unmarked())
        .map(|own| &*own.student.name)
        .collect();
    if !absent.is_empty() {
        lines.push(format!("On the roster, but with no answers: {}.", absent.join(", ")));
    }
    for Results { student, .. } in &class.results {
        if student.is_in_doubt {
            lines.push(format!("Note on {}: {}.", quoted(&student.name), student.notes.join("; ")));
        }
    }
    lines.extend(what_is_left(class));
    lines.iter().map(|line| format!("{}\n", printable(line))).collect()
}

/// What a person must still do before the marks can be published.
fn what_is_left(class: &Class) -> Option<String> {
    let answers: usize = class.results.iter().map(|own| own.in_doubt().len()).sum();
    let (answers, its) = match answers {
        0 if class.reviews.is_some() => return Some("No answer is left to review.".into()),
        0 => return None,
        1 => ("1 answer".into(), "its"),
        _ => (format!("{answers} answers"), "their"),
    };
    Some(match class.reviews {
        Some(path) => format!(
            "A person should look at {answers}: fill in {its} points in {}.",
            path.display()
        ),
        None => {
            format!("A person should look at {answers}; `--reviewed FILE.csv` keeps {its} points.")
        }
    })
}

/// Where each student has a problem of their own, only the sort of mistake can be common.
fn commonest(question: &Question, wrong: &[&Marked]) -> Vec<String> {
    let mut groups: HashMap<String, (usize, usize, String)> = HashMap::new();
    for (place, marked) in wrong.iter().enumerate() {
        let Ok(mark) = &marked.mark else { continue };
        let answer = mark.read_as.as_deref().unwrap_or(&marked.answer);
        let (key, words) = match question.kind {
            _ if question.is_generated() => (mark.verdict.into(), mark.verdict.into()),
            // The first fault is what two workings have in common.
            Kind::Steps | Kind::Tree | Kind::Derivation | Kind::Constraints => {
                let fault = mark.feedback.split("; ").next().unwrap_or_default();
                (fault.into(), fault.into())
            }
            kind => {
                (shape(answer, kind == Kind::Type), format!("{}, {}", quoted(answer), mark.verdict))
            }
        };
        groups.entry(key).or_insert((0, place, words)).0 += 1;
    }
    let mut groups: Vec<_> = groups.into_values().collect();
    groups.sort_by_key(|&(count, place, _)| (std::cmp::Reverse(count), place));
    groups.iter().take(COMMONEST).map(|(count, _, words)| format!("  {count} × {words}")).collect()
}

/// An answer without its blanks. A type's variables are numbered too, since their names do not matter.
fn shape(answer: &str, is_type: bool) -> String {
    let chars = answer.chars().collect::<Vec<_>>();
    let mut seen = Vec::new();
    let is_in_name = |c: &char| c.is_alphanumeric() || *c == '\'';
    let part = |run: &[char]| match run {
        ['\'', ..] | [_] if is_type && is_in_name(&run[0]) => {
            let known = seen.iter().position(|name| name == run);
            if known.is_none() {
                seen.push(run.to_vec());
            }
            format!("'{}", known.unwrap_or(seen.len() - 1))
        }
        _ => String::from_iter(run).trim().into(),
    };
    chars.chunk_by(|a, b| is_in_name(a) && is_in_name(b)).map(part).collect()
}
