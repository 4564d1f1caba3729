//! Where Algorithm W stops, where Algorithm M does, and where the ranking points.

use crate::infer::Algorithm;
use crate::source::Span;
use serde::Serialize;

/// The ways of placing an error, side by side.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Comparison {
    /// W's stop and M's, and then that of two-phase inference if the trace is of that or is for a viewer.
    pub stops: Vec<Stop>,
    /// The best suspects, the likeliest first.
    pub suspects: Vec<Place>,
    /// For a viewer, sentences on why each stops where it does.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub reasons: Vec<String>,
}

/// How far one algorithm gets.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Stop {
    /// Which one.
    pub algorithm: Algorithm,
    /// The steps that it takes.
    pub steps: usize,
    /// The constraints that it makes.
    pub constraints: usize,
    /// Where it fails; `None` if it reaches the end.
    pub place: Option<Place>,
    /// Whether it fails there on an equation, and not on something such as an unbound name.
    #[serde(skip)]
    pub(crate) is_at_equation: bool,
}

/// An expression that is blamed.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Place {
    /// Where it is.
    pub span: Span,
    /// Its text, cut short if it is long.
    pub source: String,
    /// What is wrong with it, if that is known.
    pub remark: String,
}
