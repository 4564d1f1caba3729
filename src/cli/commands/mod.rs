//! A file for each command: its flags, and what it does with them.

pub mod check;
pub mod explain;
pub mod serve;
pub mod subst;
pub mod unify;
