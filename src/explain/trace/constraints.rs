//! A run as a system of equations.

use super::TypeMapping;
use crate::infer::Type;
use crate::source::Span;
use serde::Serialize;

/// The equations that the typing rules made, with their solution or a smallest set that has none.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Constraints {
    /// The equations of the steps that are kept, and those of the minimal set.
    pub equations: Vec<Equation>,
    /// How many there are, kept or not.
    pub total: usize,
    /// After a failure, this solves the equations before the one that failed.
    pub solution: Vec<TypeMapping>,
    /// After a failure, a minimal set with no solution, as [`unify`](crate::unify()) reads it.
    pub core: Option<String>,
}

/// `left = right`, and where it came from.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Equation {
    /// From 1, in the order that the equations were made.
    pub number: usize,
    /// The type that the context expects.
    pub left: Type,
    /// The type that was found.
    pub right: Type,
    /// The expression or pattern that it is about.
    pub span: Span,
    /// The text there, cut short if it is long.
    pub source: String,
    /// Why it must hold, such as "it is a condition".
    pub reason: String,
    /// Whether it is in the minimal set with no solution.
    pub in_core: bool,
}
