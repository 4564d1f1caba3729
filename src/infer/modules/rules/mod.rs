//! The typing rules of the module language, one file for each kind of thing that is written:
//! `struct … end`, `sig … end`, a functor, and `with type`.

pub(super) mod duplicates;
mod functor;
mod signature;
mod structure;
mod with;
