//! A run as a system of equations.

use super::{Assumption, TypeMapping};
use crate::infer::{Scheme, Type};
use crate::source::Span;
use crate::workbench::Table;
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
    /// The variables of `core`, where they must be named for it to be read rightly.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub core_variables: Option<Vec<String>>,
    /// What only two-phase inference has.
    #[serde(flatten)]
    pub phases: Option<Phases>,
}

/// How two-phase inference goes from its equations to its result.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Phases {
    /// The type before the last solving, of the first name if there are several. It is `None` if
    /// the run stopped before all the equations were made.
    #[serde(rename = "type")]
    pub ty: Option<Type>,
    /// Each time that equations had to be solved before the rest could be made.
    pub early: Vec<EarlySolving>,
    /// The equations being solved, in order. It has no rows if they are too large.
    pub table: Table,
    /// What the solution makes of each name's type.
    pub results: Vec<Conclusion>,
}

/// Solving that could not wait for the end.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct EarlySolving {
    /// The number of the first equation that was solved then.
    pub first: usize,
    /// The number of the last.
    pub last: usize,
    /// Why, as a clause.
    pub because: String,
    /// The schemes that this gave, if a `let` asked for it.
    pub schemes: Vec<Assumption>,
}

/// One name's type at each stage.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Conclusion {
    /// The name, or `-` for an expression.
    pub name: String,
    /// As the rules made it.
    pub unsolved: Type,
    /// With the unifier applied, and generalised. It is `None` if there is no unifier.
    pub scheme: Option<Scheme>,
}

/// `left = right`, and where it came from.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Equation {
    /// From 1, in the order that the equations were made.
    pub number: usize,
    /// The type that the context expects; for an application, the function's type.
    pub left: Type,
    /// The type that was found; for an application, `argument -> result`.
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
