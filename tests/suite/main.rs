//! Every test that `cargo test` runs. They use only the library's public API and the binary.

mod common;
mod exercise;
mod model;

mod blame;
mod cli;
mod derivations;
mod docs;
mod encodings;
mod explain;
mod fixes;
mod inference_properties;
mod language;
mod latex;
mod limits;
mod mutations;
mod rejections;
mod repl;
mod samples;
mod server;
mod textbook;
mod unification_properties;
mod workbench;
