//! Type inference. Start with `rules/core.rs`: Var, Abs, App and Let are there, on one screen.
//!
//! To learn Algorithm W, these three folders are enough:
//!
//! - `rules` has the typing rule for each form of expression and pattern.
//! - `engine` has what the rules are written with: Γ, constraints and schemes.
//! - `types` says which terms are which types, and prints them.
//!
//! The rest makes a checker of real programs out of that:
//!
//! - `toplevel` is the state that lasts from one definition to the next.
//! - `program` takes a whole text through the rules, one item at a time.
//! - `declarations` has the rules for `type` and `exception`.
//! - `modules` is the module language and the standard library, and `files` is for programs of several
//!   files.
//! - `record` is what a run leaves behind, for the layers that show it or look into an error.
//! - `course` and `options` are the choices that a user has.
//! - `coverage` finds the cases that a well-typed `match` misses, and `doubts` finds other code that
//!   deserves a warning.

pub mod course;
pub mod coverage;
mod declarations;
pub mod doubts;
mod engine;
mod files;
pub mod modules;
mod options;
mod problem;
mod program;
pub mod record;
mod rules;
mod toplevel;
pub mod types;

pub use crate::syntax::ml::Namespace;
pub use course::Course;
pub use engine::constraint::{Constraint, Reason};
pub use engine::env::{Binder, EnvEntry};
pub use engine::mode::{Mode, Suppose};
pub use engine::scheme::GENERIC;
pub use files::neighbourhood::{Absence, Neighbourhood};
pub use files::others::FileId;
pub use files::requests::Mention;
pub use files::units::Unit;
pub use modules::library::prelude_names;
pub use options::{Algorithm, Options, ValueRestriction};
pub use problem::{Conflict, Misuse, Problem, Unmet};
pub use program::reading::Program;
pub use program::run::{Fault, Rejected, Run, Surroundings, Unparsed};
pub use program::unchecked::Unchecked;
pub use record::Record;
pub use rules::sml::sorts::sort_of;
pub use toplevel::Toplevel;
pub use toplevel::inspect::{Detached, Inspector};
pub use toplevel::item::{Defined, FreeNames, Inferred};
pub use toplevel::rollback::Snapshot;
pub use types::print::Printer;
pub use types::sort::{Sort, Sorts};
pub use types::tree::{Assumption, Scheme, Type, TypeMapping};
