//! Hindley–Milner type inference for the core of OCaml, made to be watched and read.
//!
//! [`check`](check()) gives a program's types and errors, [`explain`](explain()) shows how they came about,
//! [`why`] gives the reasons for one type, and
//! [`unify`](unify()) solves equations between terms. A [`Project`] checks files that use each other, and an
//! [`analysis`] answers an editor. [`practice`] sets and marks exercises, and [`testing`] tests another type checker. Each result is plain data: see [`types`], [`trace`]
//! and [`workbench`]. [`render`] turns it into text. Nothing here does I/O, and no input causes a
//! panic. `samples/rust/embed.rs` is a longer example.
//!
//! ```
//! use hm::{Code, Options, Source};
//!
//! let source = Source::new("demo.ml", "let twice f x = f (f x)\nlet wrong = twice not 1");
//! let report = hm::check(&source, &Options::default());
//!
//! assert_eq!(&*report.bindings[0].ty, "('a -> 'a) -> 'a -> 'a");
//! assert_eq!(report.diagnostics[0].code, Code::Mismatch);
//!
//! let line = hm::render::short(&source, &report.diagnostics, Default::default());
//! assert!(line.starts_with("demo.ml:2:"));
//! ```

// Cargo builds the library for every binary. `hm-site` needs nothing from it, so there it is empty.
#![cfg(any(feature = "cli", feature = "engine", not(feature = "site")))]

pub mod analysis;
mod check;
mod derivation;
mod diagnose;
mod explain;
mod flow;
mod infer;
#[doc(hidden)]
pub mod internals;
pub mod practice;
mod project;
pub mod render;
mod source;
mod syntax;
pub mod testing;
mod unify;
mod viewer;
pub mod workbench;

/// Types and schemes as trees. [`check_with_schemes`] and [`explain`](explain()) give them.
pub mod types {
    pub use crate::infer::{Scheme, Type};
}

/// The choices that a [`Course`] makes.
pub mod course {
    pub use crate::infer::course::{LetRule, Parameters, SchemeSteps, TypeStyle};
    pub use crate::practice::CourseMistake;
}

pub use check::{
    Binding, Given, Incremental, Report, Session, Unchecked, check, check_with_schemes,
};
pub use diagnose::{Hole, lesson};
pub use explain::{ExplainOptions, Explanation, UnknownBinding, explain, trace, why};
pub use infer::{Algorithm, Course, Options, ValueRestriction, prelude_names};
pub use project::{Files, Project};
pub use source::limits::MAX_STEPS;
pub use source::{
    Code, DecodeError, Diagnostic, Edit, Fix, Kind, Label, OtherLabel, Position, Severity, Source,
    Span, Suspect,
};
pub use syntax::{Language, is_unfinished, phrases};
pub use workbench::{Operation, SubstResult, Unification, UnifyOptions, subst, unify};
