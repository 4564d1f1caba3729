//! Where each algorithm stops, beside the places that hm suspects most.
//!
//! In `(fun x -> x + 1) true`, W stops at the whole application, and M stops at `true`.

use super::{SOURCE, Steps};
use crate::explain::trace::{Action, Comparison, Place, Stop};
use crate::infer::{Algorithm, Reason};
use crate::source::words::{excerpt, quote};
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
            is_at_equation: reason.is_some(),
        }
    }

    fn reason(&self) -> String {
        let name = match self.algorithm {
            Algorithm::TwoPhase => "Constraints first".into(),
            other => other.to_string(),
        };
        let Some(place) = &self.place else { return format!("{name} reaches the end.") };
        let place = quote(&place.source);
        if !self.is_at_equation {
            return format!("{name} stops at {place} before any equation has failed.");
        }
        match self.algorithm {
            Algorithm::W => format!(
                "W works from the leaves, and compares types only once it has inferred them, so it stops at {place}."
            ),
            Algorithm::M => format!(
                "M takes the expected type down into each part, so it stops at the first that cannot have it, {place}."
            ),
            Algorithm::TwoPhase => format!(
                "{name} writes equations down before it solves them, and the first that it cannot solve is the one for {place}."
            ),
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
        Comparison { stops, suspects: suspects.map(place).collect(), reasons: Vec::new() }
    }

    pub(in crate::explain) fn give_reasons(&mut self) {
        if self.stops.iter().all(|stop| stop.place.is_none()) {
            self.reasons.push(
                "All three reach the end, with the same type: they make equations that have the same solution, in different orders.".into(),
            );
        } else {
            self.reasons = self.stops.iter().map(Stop::reason).collect();
        }
    }
}
