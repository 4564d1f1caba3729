//! Ordering the suspects and the repairs, so that the likeliest mistake comes first.

pub mod features;
pub mod model;
pub mod summary;
