//! Slow and plain versions of what hm does, which share no code with it.

pub mod algorithm_m;
// Only the example itself runs its `main`.
#[allow(dead_code)]
#[path = "../../../samples/rust/algorithm_w.rs"]
pub mod algorithm_w;
pub mod checker;
pub mod closure;
pub mod judgements;
pub mod lambda;
pub mod term;
pub mod written;
