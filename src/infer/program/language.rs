//! Deciding whether a text is OCaml or Standard ML.
//!
//! An option decides, or else the file's extension. Failing those, `fun f x = x` is taken for Standard
//! ML, since it has that language's forms and is an error in OCaml.

use super::reading::LONGEST;
use crate::infer::{Course, Fault, Options, Toplevel};
use crate::source::{Code, Source, Span};
use crate::syntax::{Language, reading, sml};
use std::sync::Arc;

/// The language of `source`, and whether that is a guess from its text.
pub fn choose(source: &Source, options: &Options, course: &Arc<Course>) -> (Language, bool) {
    if options.language != Language::Auto {
        return (options.language, false);
    }
    if source.has_extension("sml") {
        return (Language::Sml, false);
    }
    let text = source.text();
    if !source.has_extension("mli")
        && has_sml_forms(text)
        && is_wrong_as_ocaml(text, options, course)
    {
        return (Language::Sml, true);
    }
    (Language::Ocaml, false)
}

fn has_sml_forms(text: &str) -> bool {
    // Text from a slide may have `fn x ⇒ x`.
    if text.len() <= LONGEST && !text.is_ascii() && text.contains("fn") {
        sml::is_meant(reading::program(text, Language::Sml).text())
    } else {
        sml::is_meant(text)
    }
}

fn is_wrong_as_ocaml(text: &str, options: &Options, course: &Arc<Course>) -> bool {
    let as_ocaml = Options { language: Language::Ocaml, free: false, ..*options };
    let run = Toplevel::under(course, as_ocaml).check(text, Span::new(0, text.len()));
    !run.faults.iter().all(is_refused_form)
}

/// Whether the fault is only a form of OCaml that hm leaves out. An object's `val x = 1` is one, and it
/// looks like Standard ML.
fn is_refused_form(fault: &Fault) -> bool {
    matches!(fault, Fault::Syntax(unparsed) if unparsed.diagnostic.code == Code::Unsupported)
}
