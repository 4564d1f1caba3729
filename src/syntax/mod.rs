//! Lexers and parsers, for programs and for equations. Nothing here knows of types.

pub mod ast;
mod build;
pub mod equations;
mod errors;
mod expression;
mod habits;
mod item;
mod kit;
pub mod lexer;
mod names;
mod operators;
mod pattern;
mod reader;
mod recovery;
mod scan;
mod token;
mod types;

pub use habits::spelling_for;
pub use names::{Name, Names, as_value_name};
pub use reader::{Broken, Entry, Reader, has_too_many_items, is_unfinished};
