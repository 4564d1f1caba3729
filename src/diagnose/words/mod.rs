//! The sentences of a report. Each is either a fact of the run, or is worded as a guess.

mod blame;
mod chains;
pub mod conflict;
mod cycle;
pub mod files;
mod hints;
mod labeller;
pub mod lessons;
pub mod modules;

pub mod problems;
pub mod warnings;

use super::causes::Cause;
use super::choice::{Choice, Guess};
use super::edits::changed;
use super::facts::Facts;
use super::trial::Outcome;
use crate::source::words::excerpt;
use crate::source::{Code, Diagnostic, Edit, Fix, Kind, Label, Span, Suspect};
use crate::syntax::ml::Namespace;

pub const SAME_CAUSE: &str = "an error here seems to have the same cause";
const MOST_LABELS: usize = 4;

/// Adds to what the checker found the cause, the guess and the fixes. Gives the report's topic,
/// which is the same for two errors that are one mistake.
pub fn finish(report: &mut Diagnostic, facts: &Facts, choice: Choice) -> String {
    let is_explained = choice.cause.as_ref().is_some_and(|cause| cause.headline.is_some());
    let shown_by = choice
        .cause
        .as_ref()
        .filter(|_| is_explained)
        .and_then(|cause| Some(cause.labels.first()?.span));
    choice.cause.into_iter().for_each(|cause| explain(report, cause));
    choice.guess.into_iter().for_each(|guess| suppose(report, facts, guess, is_explained));
    // Labels in other files are drawn apart, so they take no room from the rest.
    let mut room = 0..MOST_LABELS;
    report.labels.retain(|label| label.span.is_elsewhere() || room.next().is_some());
    (report.fixes, report.found_at) = (choice.fixes, facts.error);
    let code = report.code;
    match &facts.missing {
        // Each of these wants one declaration, wherever it is used.
        Some(missing)
            if matches!(missing.namespace, Namespace::Field | Namespace::Constructor)
                && missing.spellings.is_empty()
                && missing.owner.is_none()
                && !is_explained =>
        {
            format!("{code}")
        }
        Some(missing)
            if missing.namespace != Namespace::Value
                && missing.namespace != Namespace::TypeVariable
                && report.fixes.is_empty() =>
        {
            format!("{code} {}", missing.ident.name.0)
        }
        _ => format!("{code} {:?}", shown_by.unwrap_or(report.span)),
    }
}

fn explain(report: &mut Diagnostic, cause: Cause) {
    if !cause.leaves_room() {
        report.suspects.iter_mut().skip(1).for_each(|suspect| suspect.needs = None);
    }
    let has_headline = cause.headline.map(|headline| report.message = headline).is_some();
    report.notes.extend(cause.notes);
    for (position, label) in cause.labels.into_iter().enumerate() {
        match report.labels.iter().position(|other| other.span == label.span) {
            // The types at the place where unification failed always stay.
            Some(at) if at < 2 && report.code == Code::Mismatch => {
                report.notes.extend((!has_headline).then_some(label.message))
            }
            Some(at) => report.labels[at] = label,
            None => report.labels.insert(report.labels.len().min(2 + position), label),
        }
    }
    cause
        .place
        .into_iter()
        .filter(|place| !place.is_elsewhere())
        .for_each(|place| point_at(report, place, None));
}

/// What the checker found stays, since that much is certain.
fn suppose(report: &mut Diagnostic, facts: &Facts, guess: Guess, is_explained: bool) {
    let Guess { place, words, is_nearly_sure } = guess;
    let Some(headline) = words.clone().filter(|_| is_nearly_sure && !is_explained) else {
        return point_at(report, place, words);
    };
    let found = std::mem::replace(&mut report.message, headline);
    // The other labels and notes explain a reading that was not meant.
    report.labels.retain(|label| [place, report.span, facts.error].contains(&label.span));
    let found = match std::mem::take(&mut report.notes).into_iter().next() {
        Some(reason) if report.code == Code::Mismatch => reason,
        _ => found,
    };
    report
        .notes
        .extend((report.kind != Kind::Syntax).then(|| format!("as it is written, {found}")));
    point_at(report, place, None);
}

/// Makes `place` the first suspect. If nothing is said of it yet, `words` are.
fn point_at(report: &mut Diagnostic, place: Span, words: Option<String>) {
    let own = report
        .labels
        .iter()
        .position(|label| label.span == place)
        .map(|at| report.labels.remove(at));
    let message = own
        .map(|label| label.message)
        .or(words)
        .unwrap_or("the mistake is most likely here".into());
    report.labels.insert(0, Label { span: place, message });
    let own = report
        .suspects
        .iter()
        .position(|suspect| suspect.span == place)
        .map(|at| report.suspects.remove(at));
    report.suspects.insert(0, own.unwrap_or(Suspect { span: place, needs: None }));
    report.span = place;
}

pub fn fix(text: &str, message: &str, edits: Vec<Edit>, outcome: &Outcome) -> Fix {
    let message = match (outcome.left.is_empty(), outcome.new.is_empty()) {
        (false, _) => format!("{message}; the definition then still has an error"),
        (_, false) => format!("{message}; a later definition then has an error"),
        _ => message.into(),
    };
    Fix { message, preview: preview(text, &edits), edits, gives: outcome.gives.clone() }
}

/// The edited line, or as much of it around the edits as fits a report.
fn preview(text: &str, edits: &[Edit]) -> String {
    const WIDTH: usize = 66;
    let (span, on_line) = (changed(edits), |c: &char| !matches!(c, '\n' | '\r'));
    let middle = Edit::apply(edits, text, span);
    let room = WIDTH - excerpt(&middle, WIDTH).chars().count();
    let mut before: Vec<char> =
        text[..span.start as usize].chars().rev().take_while(on_line).take(200).collect();
    let mut after: Vec<char> =
        text[span.end as usize..].chars().take_while(on_line).take(200).collect();
    for side in [&mut before, &mut after] {
        while side.pop_if(|c| c.is_whitespace()).is_some() {}
    }
    let before_room = room.saturating_sub(after.len()).max(room / 2);
    let after_room = room - before.len().min(before_room);
    for (side, room) in [(&mut before, before_room), (&mut after, after_room)] {
        if side.len() > room {
            side.truncate(
                side[..room].iter().rposition(|c| *c == ' ').map_or(room, |blank| blank + 1),
            );
            side.push('…');
        }
    }
    let line: String = before.into_iter().rev().chain(middle.chars()).chain(after).collect();
    excerpt(&line, WIDTH + 4)
}
