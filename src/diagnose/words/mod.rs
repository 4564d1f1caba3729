//! The sentences of a report. Each is either a fact of the run, or is worded as a guess.

pub mod conflict;
pub mod files;
mod finding;
mod hints;
pub mod lessons;
pub mod modules;
mod preview;
pub mod problems;
pub mod warnings;

use super::causes::Cause;
use super::choice::{Choice, Guess};
use super::facts::Facts;
use super::facts::layout::start_on_one_line;
use super::trial::TrialOutcome;
use crate::source::{Diagnostic, Edit, Fix, Kind, Label, Span, Suspect};
use crate::syntax::ml::Namespace;
use preview::preview;

pub const SAME_CAUSE: &str = "an error here seems to have the same cause";
const MOST_LABELS: usize = 4;

/// Adds the cause, the guess and the fixes to a report of what the checker found. Gives the report's
/// topic, which is the same for two errors that are one mistake.
pub fn finish(report: &mut Diagnostic, facts: &Facts, choice: Choice) -> String {
    let is_explained = choice.cause.as_ref().is_some_and(|cause| cause.headline.is_some());
    let shown_by = if is_explained {
        choice.cause.as_ref().and_then(|cause| Some(cause.labels.first()?.span))
    } else {
        None
    };
    if let Some(cause) = choice.cause {
        explain(report, cause, facts.slice.is_some());
    }
    if let Some(guess) = choice.guess {
        suppose(report, facts, guess, is_explained);
    }
    // Labels in other files are drawn apart, so they take no room from the rest.
    let mut room = 0..MOST_LABELS;
    report.labels.retain(|label| label.span.is_elsewhere() || room.next().is_some());
    report.fixes = choice.fixes;
    report.found_at = facts.error;
    let code = report.code;
    match &facts.missing {
        // Fields or constructors that are like no declared one probably all belong to one missing type.
        // So they share a topic, and get one report.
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

fn explain(report: &mut Diagnostic, cause: Cause, is_conflict: bool) {
    if !cause.leaves_room() {
        for suspect in report.suspects.iter_mut().skip(1) {
            suspect.needs = None;
        }
    }
    if let Some(headline) = cause.headline {
        report.message = headline;
        // Where the parser stopped, and what it wanted there, are of no more help.
        if report.kind == Kind::Syntax && cause.place.is_some() {
            report.labels.clear();
            report.notes.clear();
        }
    }
    report.notes.extend(cause.notes);
    for label in cause.labels {
        match report.labels.iter_mut().find(|other| other.span == label.span) {
            // What the checker found of types is certain, so it stays.
            Some(found) if is_conflict => {
                report.notes.insert(0, std::mem::replace(found, label).message)
            }
            Some(other) => *other = label,
            None => report.labels.push(label),
        }
    }
    cause
        .place
        .into_iter()
        .filter(|place| !place.is_elsewhere())
        .for_each(|place| point_at(report, place, None));
}

/// Adds a guess to the report. What the checker found is never taken out, since that much is certain.
fn suppose(report: &mut Diagnostic, facts: &Facts, guess: Guess, is_explained: bool) {
    let Guess { place, words, is_nearly_sure } = guess;
    let is_beside = start_on_one_line(facts.text, place, report.span);
    let headline = if is_nearly_sure && !is_explained { words.clone() } else { None };
    let Some(headline) = headline else {
        // With nothing to say of it, a second mark on the line that is blamed would only distract.
        if words.is_some() || !is_beside || facts.slice.is_none() {
            point_at(report, place, words);
        }
        return;
    };
    let found = std::mem::replace(&mut report.message, headline);
    // The other labels and notes explain a reading that was not meant.
    report.notes.clear();
    if report.kind == Kind::Syntax {
        report.labels.retain(|label| [place, report.span, facts.error].contains(&label.span));
    } else {
        let found =
            found.trim_start_matches("type mismatch: ").trim_start_matches("infinite type: ");
        let span = if is_beside && !found.starts_with("th") { place } else { report.span };
        report.labels = vec![Label { span, message: format!("as it is written, {found}") }];
        if is_beside && span != place {
            return;
        }
    }
    point_at(report, place, None);
}

/// Makes `place` the first suspect, and labels it with `words` unless it has a label.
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

pub fn fix(text: &str, message: &str, edits: Vec<Edit>, outcome: &TrialOutcome) -> Fix {
    let message = match (outcome.left.is_empty(), outcome.new.is_empty()) {
        (false, _) => format!("{message}; the definition then still has an error"),
        (_, false) => format!("{message}; a later definition then has an error"),
        _ => message.into(),
    };
    Fix { message, preview: preview(text, &edits), edits, gives: outcome.gives.clone() }
}
