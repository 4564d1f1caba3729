//! The words for what is found in a well-typed item.

use crate::diagnose::causes::spaced;
use crate::infer::Absence;
use crate::infer::coverage::Finding;
use crate::source::words::count;
use crate::source::{Code, Diagnostic, Edit, Span};

/// The warning, and what might remove it.
pub fn warning(finding: &Finding, text: &str) -> (Diagnostic, Option<(&'static str, Vec<Edit>)>) {
    let mut remedy = None;
    let diagnostic = match *finding {
        Finding::CommaInList { list, ref commas } => {
            let edits =
                commas.iter().map(|&gap| Edit::new(gap, gap.of(text).replacen(',', ";", 1)));
            remedy = Some(("separate the items with `;`", edits.collect()));
            Diagnostic::new(
                Code::CommaInList,
                list,
                format!("this list has one item, a tuple of {}", commas.len() + 1),
            )
            .here("a comma makes a tuple, and `;` separates the items of a list")
            .note("if one tuple is meant, put round brackets on it")
        }
        Finding::FunctionInList(ref functions) => {
            let edits = functions.iter().flat_map(|span| {
                // The last function has taken in the list's own closing `;` too, if it has one.
                let end = span.start as usize + span.of(text).trim_end_matches(';').len();
                [Edit::new(span.before(), "("), Edit::new(Span::new(end, end), ")")]
            });
            remedy = Some(("put brackets round each function", edits.collect()));
            Diagnostic::new(
                Code::FunctionInList,
                functions[0],
                "this function takes in the items after it",
            )
            .here("the `;` after this does not end the function")
            .note("inside a function, `;` means \"and then\", so the next function is its result")
        }
        Finding::Directive { span, reads_code, ref absence } => {
            let what = if span.of(text).starts_with('#') { "this directive" } else { "this `use`" };
            let (message, label) = match absence {
                Some(Absence::Unreadable(file, reason)) => {
                    (format!("{what} is skipped, since `{file}` cannot be read"), &reason[..])
                }
                _ if reads_code => (format!("{what} is skipped"), "hm reads no other file here"),
                _ => (
                    format!("{what} is skipped"),
                    "it is for OCaml's toplevel, and is no part of the program",
                ),
            };
            let mut warning = Diagnostic::new(Code::Directive, span, message).here(label);
            let note = "a definition that may need that file is not checked";
            if reads_code {
                warning.notes.push(note.into());
            }
            warning
        }
        Finding::RunTogether(span) => {
            let name = span.of(text);
            let letters = spaced(span.of(text));
            Diagnostic::new(
                Code::RunTogether,
                span,
                format!("this function has one parameter, called `{name}`"),
            )
            .here(format!("for {}, write `λ{letters}`", count(name.len(), "parameter")))
            .note(format!("an application needs blanks too: `{letters}`"))
        }
        Finding::FreeRun(span) => {
            let name = span.of(text);
            Diagnostic::new(Code::RunTogether, span, format!("`{name}` is read as one free name"))
                .here(format!("for an application, write `{}`", spaced(name)))
        }
        Finding::Missing { span, ref example, in_binding, has_guard } => {
            let what = if in_binding { "pattern" } else { "match" };
            let diagnostic = Diagnostic::new(
                Code::NotExhaustive,
                span,
                format!("this {what} is not exhaustive: it misses `{example}`"),
            )
            .here(format!("this would fail on `{example}`"));
            if has_guard {
                diagnostic.note("a case with `when` does not count, since its guard may be false")
            } else {
                diagnostic
            }
        }
        Finding::Unreachable(span) => {
            Diagnostic::new(Code::Unreachable, span, "this case can never be reached")
                .here("the cases before it take every value that it matches")
        }
        Finding::TooComplex(span) => Diagnostic::new(
            Code::Limit,
            span,
            "this match has too many combinations to check for missing cases",
        )
        .here("its types are checked, but not its coverage"),
    };
    (diagnostic.warning(), remedy)
}
