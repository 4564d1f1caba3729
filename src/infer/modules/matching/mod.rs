//! Whether a module fits a signature.
//!
//! Does `struct type t = int let zero = 0 end` fit `sig type t val zero : t end`? First each type that
//! the signature leaves open is taken to be the module's type of that name, so `t` is `int`. Then each
//! component of the signature, read that way, is compared with the module's: `zero : int` is there.
//!
//! `components` does those two steps, `same_types` compares one declaration with another, and
//! `mismatch` describes a difference for a report. `interface` matches a whole file against its `.mli`.

mod components;
mod interface;
pub(super) mod mismatch;
mod same_types;
