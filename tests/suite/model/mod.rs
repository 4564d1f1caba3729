//! Slow and plain versions of what hm does, which share no code with it.

pub mod checker;
pub mod lambda;
pub mod term;
