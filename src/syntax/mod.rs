//! Lexers and parsers, for programs and for equations. Nothing here infers a type.
//!
//! A text first goes through `reading`, which respells what people paste and type. Then `ml` or `sml`
//! parses a program, both to the same syntax tree, and `equations` parses the rest.

pub mod characters;
mod conventions;
pub mod equations;
mod foreign;
mod language;
pub mod ml;
mod oversize;
pub mod reading;
pub mod sml;

pub use conventions::{Composition, Notation};
pub use foreign::another_language;
pub use language::{Entries, Language, is_unfinished, parse_type, phrases};
