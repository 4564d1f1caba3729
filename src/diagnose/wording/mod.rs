//! The sentences of a report.

mod blame;
pub mod conflict;
pub mod lessons;
mod letters;
mod modules;
mod origin;
pub mod phrases;
pub mod problems;
pub mod unbound;
pub mod warnings;
