//! The marks in words: briefly for the teacher, and in full for each student.

use super::results::{Marked, Results};
use super::{Class, Stop};
use hm::render::{self, Style, printable};

fn indented(text: &str) -> String {
    text.lines().map(|line| format!("    {line}").trim_end().to_string() + "\n").collect()
}

fn printable_lines(text: &str) -> String {
    text.lines().map(|line| format!("{}\n", printable(line))).collect()
}

/// A student's total, with the feedback on each answer that is not right or needs a look.
pub fn brief(class: &Class, own: &Results, mut style: Style) -> String {
    style.width = style.width.saturating_sub(4);
    let mut out =
        format!("{}: {} of {}\n", printable(&own.student.name), own.total(), class.sheet.out_of());
    for note in &own.student.notes {
        out += &format!("  note: {}\n", printable(note));
    }
    let review = own.review();
    for marked in own.marks() {
        let is_for_review = review.contains(&marked.number);
        if !marked.has_something_to_say() && !is_for_review {
            continue;
        }
        let mark = if is_for_review { ", to review" } else { "" };
        out += &format!(
            "  question {}: {} of {}{mark}\n",
            marked.number, marked.points, marked.out_of
        );
        out += &indented(&match (&marked.mark, &marked.review) {
            (Ok(mark), None) => render::mark(mark, style),
            _ => printable_lines(&marked.feedback()),
        });
        let feedback = marked.feedback();
        let why = match &marked.doubt {
            Some(doubt) => doubt.trim_end_matches(&feedback).trim_end_matches("; "),
            None if is_for_review => "the answer in another attempt, which may then be the best",
            None => "",
        };
        if !why.is_empty() {
            out += &indented(&format!("review: {}", printable(why)));
        }
    }
    out
}

/// What a student is given back: each problem, their answer, and the reason for its points. It has no key.
pub fn full(class: &Class, own: &Results) -> Result<String, Stop> {
    let paper = class.sheet.paper(&own.student.key)?;
    let addressee = match (own.student.listed.zip(class.roster), own.counted().row) {
        (Some((row, roster)), _) => roster.table.addressee(row),
        (None, row) => row.map(|row| class.table.addressee(row)).unwrap_or_default(),
    };
    let mut out = printable_lines(&paper.title) + &printable_lines(&addressee);
    out += &format!("{} of {}\n", own.total(), class.sheet.out_of());
    for (marked, exercise) in own.marks().iter().zip(&paper.exercises) {
        out += &format!("\nExercise {}: {} of {}\n", marked.number, marked.points, marked.out_of);
        out += &render::question(exercise, Style::default());
        if !marked.is_blank() {
            out += &format!("\nYou wrote:\n\n{}", indented(&printable_lines(&marked.answer)));
        }
        out += &format!("\n{}", reason(marked));
    }
    Ok(out)
}

fn reason(marked: &Marked) -> String {
    let mut out = match (&marked.mark, &marked.review) {
        (Ok(mark), None) => render::marked_answer(&marked.answer, mark, Style::default()),
        _ => printable_lines(&format!("answer: {}", marked.feedback())),
    };
    if marked.doubt.is_some() {
        out += "A person has yet to look at this, so its points may change.\n";
    }
    out
}
