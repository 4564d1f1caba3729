//! Type inference. Start with `rules/core.rs`: Var, Abs, App and Let are there, on one screen.
//!
//! - `rules` has the typing rule for each form of the language.
//! - `engine` has what the rules are written with: Γ, constraints and schemes.
//! - `record` is what a run leaves behind, for the layers that show it or look into an error.
//! - `types` says which terms are which types, and prints them.
//! - `modules` is the module language and the standard library. Inference can be learnt without it.
//! - `toplevel` takes a program through the rules, one item at a time.
//! - `course` and `options` are the choices that a user has.
//! - `coverage` finds the cases that a well-typed `match` misses, and `doubts` other code that
//!   deserves a warning.

pub mod course;
pub mod coverage;
pub mod doubts;
mod engine;
pub mod modules;
mod options;
mod problem;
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
pub use modules::library::prelude_names;
pub use options::{Algorithm, Options, ValueRestriction};
pub use problem::{Conflict, Misuse, Problem, Unmet};
pub use record::Record;
pub use rules::sml::sorts::sort_of;
pub use toplevel::Toplevel;
pub use toplevel::inspect::{Detached, Inspector};
pub use toplevel::item::{Defined, FreeNames, Inferred};
pub use toplevel::neighbourhood::{Absence, Neighbourhood};
pub use toplevel::others::FileId;
pub use toplevel::reading::Program;
pub use toplevel::requests::Mention;
pub use toplevel::rollback::Snapshot;
pub use toplevel::run::{Fault, Rejected, Run, Surroundings, Unparsed};
pub use toplevel::unchecked::Unchecked;
pub use toplevel::units::Unit;
pub use types::print::Printer;
pub use types::sort::{Sort, Sorts};
pub use types::tree::{Assumption, Scheme, Type, TypeMapping};
