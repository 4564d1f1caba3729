//! The definitions that get no type and no blame, since they rest on something that was not checked.

use crate::infer::{self, Toplevel};
use crate::source::words::{excerpt, listed, quote};
use crate::source::{Code, Diagnostic, Span};
use serde::Serialize;

/// A definition that uses something which is broken, refused or skipped.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Unchecked {
    /// What it defines. An expression defines nothing.
    pub names: Vec<String>,
    /// The whole definition.
    pub span: Span,
    /// The first thing in doubt that it uses: a name, an `open` or a directive. It is `None` if the
    /// definition has a form that hm leaves out.
    pub waits_for: Option<String>,
    /// All that in one line, such as "`total` is not checked: it waits for `sum`".
    pub message: String,
}

impl Unchecked {
    pub(crate) fn of(toplevel: &Toplevel, text: &str, unchecked: &infer::Unchecked) -> Unchecked {
        let names: Vec<String> =
            unchecked.names.iter().map(|&name| toplevel.names.text(name).into()).collect();
        let waits_for = unchecked.awaited.map(|name| toplevel.names.text(name).to_string());
        let what = match names.len() {
            0 => quote(&excerpt(unchecked.item.of(text), 30)),
            _ => listed(names.iter().map(|name| quote(name))),
        };
        let reason = match &waits_for {
            Some(awaited) => format!("waits for {}", quote(awaited)),
            None => "has a form that hm leaves out".into(),
        };
        let message = match names.len() {
            0 | 1 => format!("{what} is not checked: it {reason}"),
            _ => format!("{what} are not checked: their definition {reason}"),
        };
        Unchecked { names, span: unchecked.item, waits_for, message }
    }

    /// For a program that has no other error. It cannot be called well-typed, since a part was not checked.
    pub(super) fn as_error(&self) -> Diagnostic {
        Diagnostic::new(Code::Unsupported, self.span, &self.message)
            .here("hm cannot tell whether this is well-typed")
    }
}
