//! The errors for input that is too deep or too long to parse.

use crate::source::limits::MAX_NESTING;
use crate::source::words::thousands;
use crate::source::{Code, Diagnostic, Span};

pub fn too_deep(span: Span) -> Diagnostic {
    let message = format!("this is nested more than {} deep", thousands(MAX_NESTING));
    Diagnostic::new(Code::Limit, span, message).here("the limit is reached here")
}

pub fn too_long(start: Span, most: usize) -> Diagnostic {
    let message = format!("this has more than {} tokens", thousands(most));
    Diagnostic::new(Code::Limit, start, message).here("it starts here")
}
