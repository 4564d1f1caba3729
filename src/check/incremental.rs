//! Checking pieces of a program that are expected to be right.

use super::{Binding, results};
use crate::infer::{Options, Printer, Toplevel};
use crate::source::{Source, Span};

/// Checks a program a piece at a time, at the cost of only the new piece. It does not say what is
/// wrong with a piece; a [`Session`](crate::Session) does.
#[derive(Clone)]
pub struct Incremental(Toplevel);

impl Incremental {
    /// Starts with the prelude in scope.
    pub fn new(options: &Options) -> Incremental {
        Incremental(Toplevel::new(*options))
    }

    /// Adds a piece, even one with errors, and gives its bindings, with spans in that piece.
    /// The result is `None` if the piece has an error, a warning or a weak variable.
    pub fn extend(&mut self, piece: &Source) -> Option<Vec<Binding>> {
        let toplevel = &mut self.0;
        let text = piece.text();
        let run = toplevel.check(text, Span::new(0, text.len()));
        let is_clean =
            run.faults.is_empty() && run.findings.is_empty() && piece.size_error().is_none();
        if !is_clean {
            return None;
        }
        let mut printer = Printer::for_results(toplevel);
        let bindings = results::bindings(toplevel, &run.defined, &mut printer, text.len());
        if printer.has_named_weak_variable() { None } else { Some(bindings) }
    }
}
