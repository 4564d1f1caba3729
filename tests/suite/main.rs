//! Every test that `cargo test` runs. They use the binary and the library's public API, and one hook of `internals`.

mod checkers;
mod common;
mod exercise;
mod marked;
mod model;

mod explaining;
mod folders;
mod interfaces;
mod practice;
mod programs;
mod project;
mod reading;
mod robustness;
mod standard;
mod unification;
