//! The unification workbench: problems and substitutions as students write them, run on the same
//! terms and the same solver as type inference.
//!
//! Terms in a table, a proof or a message are text in the spelling of the input, and are whole up
//! to 120 nodes. A substitution also has its terms as trees.

mod answer;
mod failure;
mod operations;
pub(crate) mod read;
mod reading;
mod rules;
mod solve;
mod spelling;
pub(crate) mod stepper;
mod tree;
mod unifier;
mod working;
pub(crate) mod workspace;

pub use crate::unify::FailureKind;
pub use answer::Marking;

pub use failure::NoUnifier;
pub use operations::{
    Operation, Relation, SubstOptions, SubstOutcome, SubstResult, subst, subst_with,
};
pub use read::notation::{Composition, Notation};
pub use reading::{Reading, Warning};
pub use rules::UnificationRule;
pub(crate) use rules::rule_texts;
pub use solve::{Outcome, Unification, UnifyOptions, unify};
pub(crate) use spelling::Spelling;
pub use tree::{Mapping, TermTree};
pub use working::picture::{Frame, NodeKind, Picture, PictureNode};
pub use working::proof::{Proof, ProofNode};
pub use working::table::{Row, RowKind, Table};
pub(crate) use working::{TypeEquations, TypeProblem};

use crate::source::{Code, Diagnostic, Span};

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
