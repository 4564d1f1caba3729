//! The docs, the samples and the layout of the code.

pub mod docs;
mod layers;
mod samples;
