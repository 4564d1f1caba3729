//! How the class did on each question, and where hm found the answers.

use super::columns::Columns;
use super::results::{Marked, Results, rounded};
use super::sheet::Question;
use super::table::Table;
use super::{Sheet, quoted};
use hm::practice::Kind;
use hm::render::printable;
use std::collections::HashMap;

/// The wrong answers that are listed for a question.
const COMMONEST: usize = 3;

pub fn of(
    sheet: &Sheet,
    table: &Table,
    columns: &Columns,
    class: &[Results],
    remarks: &[String],
) -> String {
    let mean = |total: f64| rounded(total / class.len() as f64);
    let whole = mean(class.iter().map(Results::total).sum());
    let students = if class.len() == 1 { "student" } else { "students" };
    let mut lines = vec![format!(
        "{} {students}, told apart by {}. The mean is {whole} of {}.",
        class.len(),
        table.student_heading(),
        sheet.out_of()
    )];
    for (index, (question, &(column, how))) in
        sheet.questions.iter().zip(&columns.chosen).enumerate()
    {
        let marks: Vec<&Marked> = class.iter().map(|own| &own.marks[index]).collect();
        let count = |test: fn(&Marked) -> bool| marks.iter().filter(|marked| test(marked)).count();
        let wrong: Vec<&Marked> = marks
            .iter()
            .copied()
            .filter(|marked| !marked.is_right() && !marked.is_blank() && !marked.is_for_review)
            .collect();
        lines.push(format!(
            "Question {} ({}) is column {}, {how}.",
            index + 1,
            question.kind,
            quoted(&table.header[column])
        ));
        lines.push(format!(
            "  mean {} of {}: {} right, {} not right, {} blank, {} to review",
            mean(marks.iter().map(|marked| marked.points).sum()),
            question.points,
            count(Marked::is_right),
            wrong.len(),
            count(|marked| marked.is_blank() && !marked.is_for_review),
            count(|marked| marked.is_for_review),
        ));
        lines.extend(commonest(question, &wrong));
    }
    let to_review = class
        .iter()
        .filter(|own| !own.review().is_empty() || !own.student.notes.is_empty())
        .count();
    lines.extend(
        remarks.iter().cloned().chain(
            (to_review > 0)
                .then(|| format!("A person should look at the work of {to_review} of them.")),
        ),
    );
    lines.iter().map(|line| format!("{}\n", printable(line))).collect()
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
    let (chars, mut seen) = (answer.chars().collect::<Vec<_>>(), Vec::new());
    let is_in_name = |c: &char| c.is_alphanumeric() || *c == '\'';
    let part = |run: &[char]| match run {
        ['\'', ..] | [_] if is_type && is_in_name(&run[0]) => {
            let known = seen.iter().position(|name| name == run);
            seen.extend(known.is_none().then(|| run.to_vec()));
            format!("'{}", known.unwrap_or(seen.len() - 1))
        }
        _ => String::from_iter(run).trim().into(),
    };
    chars.chunk_by(|a, b| is_in_name(a) && is_in_name(b)).map(part).collect()
}
