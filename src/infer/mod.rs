//! Type inference. Start with `rules`: Var, Abs, App and Let are there, on one screen.

mod annotation;
mod constraint;
mod control;
pub mod coverage;
mod data;
mod declare;
mod engine;
mod env;
mod format;
mod group;
mod observer;
mod options;
mod pattern;
mod print;
mod problem;
mod program;
mod record;
mod recursion;
mod rules;
mod scheme;
pub mod types;
mod value;
mod world;

pub use constraint::{Constraint, Reason};
pub use env::{Binder, Value};
pub use observer::{Event, Observer, Suppose, WhatIf};
pub use options::{Algorithm, Options, ValueRestriction};
pub use print::Printer;
pub use problem::{Conflict, Namespace, Problem};
pub use program::{Fault, Rejected, Run};
pub use scheme::GENERIC;
pub use world::{Defined, Outcome, Snapshot, World, prelude_names};
