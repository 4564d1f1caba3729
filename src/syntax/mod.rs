//! Lexers and parsers, for programs and for equations. Nothing here infers a type.

mod characters;
pub mod equations;
pub mod ml;
mod oversize;
