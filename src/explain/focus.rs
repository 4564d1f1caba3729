//! Which definition to explain.

use super::{ExplainOptions, UnknownBinding};
use crate::check::Report;
use crate::source::{Diagnostic, Span};
use crate::syntax::ml::{Names, Read, Reader};

/// The errors that arose in the item at `span`. The best suspect may be in an earlier item, but
/// no label is in a later one.
pub fn errors_in(report: &Report, span: Span) -> impl Iterator<Item = &Diagnostic> {
    report
        .diagnostics
        .iter()
        .filter(move |error| error.is_error() && span.contains(last_place(error)))
}

fn last_place(error: &Diagnostic) -> Span {
    error.labels.iter().map(|label| label.span).fold(error.span, Span::max)
}

pub fn choose(
    text: &str,
    report: &Report,
    wanted: &ExplainOptions,
) -> Result<Option<Span>, UnknownBinding> {
    let first_error =
        report.diagnostics.iter().filter(|error| error.is_error()).map(last_place).min();
    let (mut names, mut reader) = (Names::default(), Reader::new(text, Span::new(0, text.len())));
    // An operator may be given with its brackets.
    let name = wanted.binding.as_ref().map(|name| names.intern(name.trim_matches(['(', ')', ' '])));
    let (mut named, mut pointed, mut failed, mut last) = (None, None, None, None);
    while let Some(entry) = reader.next(&mut names) {
        let (span, defines, has_steps) = match entry {
            Read::Item(item) => {
                let defines =
                    name.is_some() && item.names().iter().any(|ident| Some(ident.name) == name);
                (item.span, defines, !item.roots().is_empty())
            }
            Read::Broken(broken) => {
                (broken.span, name.is_some_and(|name| broken.values.contains(&name)), true)
            }
        };
        let is_pointed = has_steps
            && wanted.offset.is_some_and(|offset| (span.start..=span.end).contains(&offset));
        let fails = first_error.is_some_and(|error| span.contains(error));
        for (choice, applies) in [
            (&mut named, defines),
            (&mut pointed, is_pointed),
            (&mut failed, fails),
            (&mut last, has_steps),
        ] {
            *choice = applies.then_some(span).or(*choice);
        }
        if name.is_none() && (is_pointed || (fails && wanted.offset.is_none())) {
            break;
        }
    }
    match &wanted.binding {
        Some(name) => named.map(Some).ok_or_else(|| UnknownBinding { name: name.clone() }),
        None => Ok(pointed.or(failed).or(last)),
    }
}
