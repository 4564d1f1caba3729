//! Standard ML, at the size of an exercise. It is parsed to the syntax tree that OCaml is, with the
//! same tokens, the same small parsers and the same grammar of types.

mod constructors;
mod declarations;
mod detect;
mod errors;
mod expression;
mod fixity;
mod lexer;
mod pattern;
mod reader;
mod recovery;
mod spell;

pub use constructors::find_constructors;
pub use detect::is_meant;
pub use fixity::Fixities;
pub use lexer::Lexer;
pub use reader::{Reader, script};
pub use spell::spell;
