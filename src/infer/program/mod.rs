//! Checking a whole program.
//!
//! `reading` decides what text to check, and `language` in which language. `items` then infers the
//! top-level items one after another, and `structures` does the same inside a module. An item that
//! fails does not stop the rest: `unchecked` works out which later items can still be checked. The
//! result is a `run`.

pub(super) mod items;
mod language;
pub(super) mod reading;
pub(super) mod run;
mod structures;
pub(super) mod unchecked;
