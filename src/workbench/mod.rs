//! The unification workbench: problems and substitutions as students write them, run on the same
//! terms and the same solver as type inference.

pub mod answer;
mod failure;
mod operations;
pub mod proof;
mod read;
mod solve;
pub mod table;
mod workspace;

pub use operations::{Operation, Relation, SubstOutcome, SubstResult, subst};
pub use solve::{Outcome, Unification, UnifyOptions, unify};
pub use workspace::{Mapping, show_mappings};

use crate::source::{Code, Diagnostic, Span};

/// The steps that solving may take, and that each view of the working may.
const WORK: u64 = 40_000_000;
const VIEW_WORK: u64 = 3_000_000;

/// What stops the work, as the error to show.
type Result<T> = std::result::Result<T, Box<Diagnostic>>;

impl From<crate::unify::Exhausted> for Box<Diagnostic> {
    fn from(_: crate::unify::Exhausted) -> Box<Diagnostic> {
        Box::new(Diagnostic::new(
            Code::Limit,
            Span::default(),
            "these terms need more work than hm allows",
        ))
    }
}
