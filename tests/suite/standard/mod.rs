//! Standard ML.

mod language;
mod poly;
