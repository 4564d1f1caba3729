//! Setting two recorded runs beside the ranked suspects.

use super::{SOURCE, Steps};
use crate::explain::trace::{Action, Comparison, Place, Stop};
use crate::infer::Reason;
use crate::source::words::excerpt;
use crate::source::{Diagnostic, Span};

const SUSPECTS: usize = 3;

impl Place {
    fn new(span: Span, text: &str, remark: String) -> Place {
        Place { span, source: excerpt(span.of(text), SOURCE), remark }
    }
}

impl Stop {
    pub(in crate::explain) fn of(steps: &Steps) -> Stop {
        let reason =
            steps.failure().map(|failed| steps.record.constraints[failed.index].constraint.reason);
        let remark = match (steps.kept.last().map(|step| &step.action), reason) {
            (Some(Action::Fail { left, right, .. }), Some(Reason::Applies(_))) => {
                format!("{left} is used as {right}")
            }
            (Some(Action::Fail { left, right, .. }), _) => format!("has {right}, needs {left}"),
            (Some(Action::Reject { message }), _) => message.clone(),
            _ => String::new(),
        };
        Stop {
            algorithm: steps.run.algorithm,
            steps: steps.count,
            constraints: steps.record.constraints_by(steps.run.end - 1),
            place: steps.stop.map(|stop| Place::new(stop.span, steps.subject.text, remark)),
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
