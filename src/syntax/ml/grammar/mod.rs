//! The grammar of ML, as chumsky parsers of tokens. `item` is where it starts.

pub mod builder;
pub mod combinators;
mod declarations;
mod expression;
mod functions;
pub mod item;
mod judgement;
mod modules;
mod nodes;
mod operators;
mod pattern;
mod types;
