//! Traces, derivations and handouts.

mod derivations;
mod explain;
mod latex;
mod two_phase;
