//! A marker for each kind of exercise.

mod blanks;
pub mod doubts;
mod renaming;
pub mod steps;
pub mod substitutions;
pub mod terms;
pub mod trees;
pub mod types;
pub mod unifiers;
