//! Setting two recorded runs beside the ranked suspects.

use super::{Recorder, SOURCE};
use crate::explain::trace::{Action, Comparison, Place, Stop};
use crate::source::words::excerpt;
use crate::source::{Diagnostic, Span};

const SUSPECTS: usize = 3;

impl Place {
    fn new(span: Span, text: &str, remark: String) -> Place {
        Place { span, source: excerpt(span.of(text), SOURCE), remark }
    }
}

impl Stop {
    pub(in crate::explain) fn of(run: &Recorder, text: &str) -> Stop {
        let remark = match run.steps.last().map(|step| &step.action) {
            Some(Action::Fail { left, right, .. }) => format!("has {right}, needs {left}"),
            Some(Action::Reject { message }) => message.clone(),
            _ => String::new(),
        };
        let place = run.stopped_at.map(|span| Place::new(span, text, remark));
        Stop {
            algorithm: run.algorithm,
            steps: run.count,
            constraints: run.constraints.len(),
            place,
        }
    }
}

impl Comparison {
    pub(in crate::explain) fn new(
        stops: Vec<Stop>,
        error: Option<&Diagnostic>,
        text: &str,
    ) -> Comparison {
        let suspects = error.iter().flat_map(|error| &error.suspects).take(SUSPECTS);
        let place = |suspect: &crate::source::Suspect| {
            Place::new(
                suspect.span,
                text,
                suspect.needs.as_ref().map(|needs| format!("needs {needs}")).unwrap_or_default(),
            )
        };
        Comparison { stops, suspects: suspects.map(place).collect() }
    }
}
