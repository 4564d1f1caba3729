//! The part of a report that is about other files.

use crate::diagnose::trouble;
use crate::infer::{Fault, FileId, Toplevel};
use crate::source::{Diagnostic, Kind, Label, OtherLabel, Span};

/// Adds a report for each neighbour that has errors, and moves each label that points into another file
/// to that file. `scripts` are the files of the run's `#use`s, and `has_gaps` says whether the run left
/// anything unchecked.
pub fn add_neighbours(
    toplevel: &Toplevel,
    diagnostics: &mut Vec<Diagnostic>,
    scripts: &[(Span, FileId, Vec<Fault>)],
    has_gaps: bool,
) {
    // If part of this file went unchecked and it has no error of its own, the neighbour's error is the
    // reason, and must be an error here too.
    let is_at_fault = has_gaps && !diagnostics.iter().any(Diagnostic::is_error);
    let used = scripts
        .iter()
        .filter_map(|(span, file, faults)| Some(trouble(toplevel, *file, faults)?.at(*span)));
    let troubles = used.chain(toplevel.neighbourhood.troubles.iter().cloned());
    // If hm cannot read a part of a neighbour that this file does not use, there is nothing to say.
    let troubles = troubles.filter(|one| has_gaps || one.kind == Kind::Scope);
    let troubles = troubles
        .map(|one| if one.span.len() > 0 { one.here("it is needed for this") } else { one });
    diagnostics.extend(troubles.map(|one| if is_at_fault { one } else { one.warning() }));
    for Diagnostic { labels, elsewhere, .. } in diagnostics {
        for Label { span, message } in labels.extract_if(.., |label| label.span.is_elsewhere()) {
            let place = toplevel.others.locate(span);
            elsewhere.extend(place.map(|(source, span)| OtherLabel {
                source: source.clone(),
                span,
                message,
            }));
        }
    }
}
