//! Standard ML.

mod declarations;
mod language;
mod poly;
mod programs;
mod reports;
