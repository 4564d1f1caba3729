//! The sentences of a report.

mod blame;
mod causes;
pub mod conflict;
mod cycle;
pub mod lead;
pub mod lessons;
mod letters;
mod modules;
mod origin;
pub mod phrases;
pub mod problems;
pub mod unbound;
pub mod warnings;
