//! Traces, derivations and handouts.

mod animation;
mod derivations;
mod explain;
mod latex;
mod textbook;
mod two_phase;
mod why;
mod why_properties;
