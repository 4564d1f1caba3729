//! Setting and marking exercises.

mod commands;
mod feedback;
mod oracles;
mod properties;
mod rewriting;
