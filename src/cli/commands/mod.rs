//! A file for each command: its flags, and what it does with them.

pub mod check;
pub mod derive;
pub mod exercise;
pub mod explain;
pub mod lsp;
pub mod mark;
pub mod practice;
pub mod serve;
pub mod subst;
pub mod test;
pub mod unify;
