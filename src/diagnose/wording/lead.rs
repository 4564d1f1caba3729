//! A convincing repair decides where a report points, and may give it its headline.

use crate::diagnose::fixes::slips::Slip;
use crate::diagnose::repair::{Repair, start_on_one_line};
use crate::diagnose::search::slice::{Candidate, Slice};
use crate::source::{Diagnostic, Kind, Label, Span, Suspect};

/// Puts first the best suspect that agrees with the repair, and gives the place to point at.
pub fn promote(slice: &mut Slice, repair: &Repair, text: &str) -> Span {
    let changed = repair.proposal.changed();
    let is_on_its_line = |span: Span| start_on_one_line(text, span, repair.place);
    let overlaps = |span: Span| {
        span.start < changed.end.max(repair.place.end)
            && changed.start.min(repair.place.start) < span.end
    };
    let agrees = |candidate: &Candidate| overlaps(candidate.span) && is_on_its_line(candidate.span);
    let is_about_layout =
        matches!(repair.proposal.slip, Slip::Separator | Slip::Swallow | Slip::Block);
    match slice.candidates.iter().position(agrees).filter(|_| !is_about_layout) {
        Some(index) => {
            slice.candidates[..=index].rotate_right(1);
            slice.candidates[0].span
        }
        None => repair.place,
    }
}

/// With no convincing repair, the best suspect on the likeliest line comes first.
pub fn prefer_line(slice: &mut Slice, line: Span, text: &str) {
    let is_there = |candidate: &Candidate| start_on_one_line(text, candidate.span, line);
    slice
        .candidates
        .iter()
        .position(is_there)
        .into_iter()
        .for_each(|index| slice.candidates[..=index].rotate_right(1));
}

/// `place` becomes the first suspect. What the checker found stays, since that much is certain.
pub fn lead(diagnostic: &mut Diagnostic, repair: &Repair, place: Span) {
    let stays = diagnostic.span == place;
    if let Some(cause) = &repair.proposal.cause {
        let found = std::mem::replace(&mut diagnostic.message, cause.clone());
        // The other labels and notes explain a reading that was not meant.
        let last = diagnostic.labels.iter().max_by_key(|label| label.span.start).cloned();
        diagnostic.labels.truncate(usize::from(stays || diagnostic.kind != Kind::Scope));
        diagnostic.labels.extend(last.filter(|last| {
            last.span.start > diagnostic.span.start && diagnostic.kind != Kind::Scope
        }));
        diagnostic.notes.clear();
        if diagnostic.kind != Kind::Syntax {
            diagnostic.notes.push(format!(
                "as it is written, {}",
                if found.contains("` against `") {
                    found.replace("type mismatch:", "there is")
                } else {
                    found.replace("type mismatch: ", "")
                }
            ));
        }
        if diagnostic.labels.is_empty() && !stays {
            diagnostic
                .labels
                .push(Label { span: diagnostic.span, message: "the error shows here".into() });
        }
    }
    if !stays {
        let own = diagnostic
            .labels
            .iter()
            .position(|label| label.span == place)
            .map(|index| diagnostic.labels.remove(index));
        diagnostic.labels.insert(
            0,
            own.unwrap_or(Label { span: place, message: "the mistake is most likely here".into() }),
        );
        diagnostic.labels.truncate(4);
        diagnostic.suspects.retain(|suspect| suspect.span != place);
        diagnostic.suspects.insert(0, Suspect { span: place, needs: None });
        diagnostic.span = place;
    }
}
