//! Setting and marking exercises.

mod builder;
mod class;
mod commands;
mod constraints;
mod courses;
mod derivations;
mod exports;
mod feedback;
mod oracles;
mod properties;
mod reviews;
mod rewriting;
mod steps;
