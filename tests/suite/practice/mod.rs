//! Setting and marking exercises.

mod class;
mod commands;
mod constraints;
mod courses;
mod derivations;
mod feedback;
mod oracles;
mod properties;
mod rewriting;
mod steps;
