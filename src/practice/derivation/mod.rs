//! Derivations that a student writes out whole.
//!
//! The term gives the shape of the tree, so the layout of the lines says nothing. For `⊢ fun x -> x`,
//! hm needs one line about `fun x -> x` and one about `x`, wherever they stand.
//!
//! - `subject` is the term, with hm's own derivation of it. `spelling` says which of its parts a text is.
//! - `lines` reads an answer.
//! - `search` finds the line for each step, and the result is an `attempt`.
//! - `step` checks a line against its rule. `scope` does that for its context, and `schemes` for Gen and Inst.
//! - `leftovers` judges the lines that no step has used.
//! - `fault` is what can be wrong, and `words` says it.
//! - `grade` makes a mark of it all, and `key` writes hm's own answer.
//! - `builder` lets a student make such a text a rule at a time, with `unknowns` for what is not settled yet.

mod attempt;
pub mod builder;
mod fault;
mod grade;
pub mod key;
mod leftovers;
pub mod lines;
mod schemes;
mod scope;
mod search;
pub mod spelling;
mod step;
pub mod subject;
mod unknowns;
mod words;

pub use grade::{CheckedDerivation, mark};
pub use words::form_in_words;
