//! Setting and marking exercises.

mod class;
mod commands;
mod feedback;
mod oracles;
mod properties;
mod rewriting;
mod steps;
