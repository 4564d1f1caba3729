//! OCaml's rules that go beyond Hindley–Milner, because they look at a type or have a scope of
//! their own. A program that does not use them never meets them.

mod choice;
mod conversions;
mod format;
mod generalising;
mod labels;
mod local;
mod operators;

pub use generalising::CaseNames;
