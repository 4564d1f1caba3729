//! Standard ML.

mod language;
mod poly;
mod programs;
mod reports;
