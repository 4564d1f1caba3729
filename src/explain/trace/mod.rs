//! A run of inference, as data.

pub mod compare;
pub mod constraints;
pub mod derivation;
pub mod step;
