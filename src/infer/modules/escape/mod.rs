//! Keeping a type from escaping the part of the program in which it exists.
//!
//! `let module M = struct type t = A end in M.A` is an error, since its type would be `M.t` and there
//! is no `M` outside. `ages` finds such errors. `unnamed` is for the types of a module that never had a
//! name.

pub(in crate::infer) mod ages;
pub(super) mod unnamed;
