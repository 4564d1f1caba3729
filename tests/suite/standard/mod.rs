//! Standard ML.

mod language;
mod poly;
mod reports;
