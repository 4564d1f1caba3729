//! From the text of a program to syntax trees. `reader` drives the `lexer` and the `grammar`, one
//! top-level item at a time, and `errors` explains whatever does not parse.

mod ahead;
pub mod ast;
pub(super) mod errors;
pub(super) mod grammar;
pub mod lexer;
mod names;
mod quoting;
mod reader;
mod renumber;

pub use super::characters::{is_any_letter, is_letter, lookalike};
pub use ahead::in_batches;
pub use errors::other_languages::{FOREIGN, spelling_for};
pub use errors::unsupported::refusal;
pub use names::{Name, Names, Namespace, as_value_name, module_of_file};
pub use quoting::{abridged, written};
pub use reader::{Broken, Read, Reader, has_too_many_items};
