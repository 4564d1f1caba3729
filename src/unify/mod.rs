//! First-order terms, substitutions and unification. Nothing here knows of ML.
//!
//! Read `term`, then `subst`, then `solve`.

mod elide;
mod generality;
mod map;
mod simultaneous;
mod solve;
mod solver;
mod subst;
mod term;
mod traverse;
mod tuning;

pub use crate::source::limits::Exhausted;
pub use elide::Elision;
pub use generality::{Generality, compare, compare_schemes, equal};
pub use map::{Map, Numbered, SparseMap};
pub use simultaneous::Simultaneous;
pub use solver::{Failure, FailureKind, Solver, Unsolved};
pub use subst::{Cause, Subst};
pub use term::{Level, Mark, Symbol, Term, Terms};
pub use traverse::{Rewrite, Walk};
