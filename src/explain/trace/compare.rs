//! Where Algorithm W stops, where Algorithm M does, and where the ranking points.

use super::step::Action;
use crate::explain::recorder::{Recorder, SOURCE};
use crate::infer::Algorithm;
use crate::source::words::excerpt;
use crate::source::{Diagnostic, Span};
use serde::Serialize;

const SUSPECTS: usize = 3;

#[derive(Clone, Debug, Serialize)]
pub struct Comparison {
    pub stops: [Stop; 2],
    pub suspects: Vec<Place>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Stop {
    pub algorithm: Algorithm,
    pub steps: usize,
    pub constraints: usize,
    /// `None` if it reaches the end.
    pub place: Option<Place>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Place {
    pub span: Span,
    pub source: String,
    pub remark: String,
}

impl Place {
    fn new(span: Span, text: &str, remark: String) -> Place {
        Place { span, source: excerpt(span.of(text), SOURCE), remark }
    }
}

impl Stop {
    pub fn of(algorithm: Algorithm, run: &Recorder, text: &str) -> Stop {
        let remark = match run.steps.last().map(|step| &step.action) {
            Some(Action::Fail { left, right, .. }) => format!("has {right}, needs {left}"),
            Some(Action::Reject { message }) => message.clone(),
            _ => String::new(),
        };
        let place = run.stopped_at.map(|span| Place::new(span, text, remark));
        Stop { algorithm, steps: run.count, constraints: run.constraints.len(), place }
    }
}

impl Comparison {
    pub fn new(stops: [Stop; 2], error: Option<&Diagnostic>, text: &str) -> Comparison {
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
