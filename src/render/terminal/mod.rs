//! The pieces that terminal output is drawn with.

pub mod excerpt;
pub mod numbered;
pub mod plain;
pub mod report;
pub mod short;
mod snippet;
pub mod style;
pub mod table;
pub mod tree;
