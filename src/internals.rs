//! What the trainer and the benchmarks need. None of it is part of the stable API.

use crate::check::{Report, check_with};
use crate::infer::{Options, Toplevel};
use crate::source::{Source, Span};
use crate::syntax::ml::lexer::Lexer;
use crate::syntax::ml::{Names, Reader};
use std::borrow::Cow;

pub use crate::diagnose::ranking::features::Features;
pub use crate::diagnose::ranking::model::Model;

/// The candidates for the program's first conflict, as the ranking sees them.
pub fn candidates(source: &Source) -> Vec<(Span, Features)> {
    let (_, diagnoser) =
        check_with(source, &Options::default(), |diagnoser| diagnoser.examples = Some(Vec::new()));
    diagnoser.examples.into_iter().flatten().next().unwrap_or_default()
}

/// Checks a program with another ranking than the built-in one.
pub fn check_ranked_by(source: &Source, model: &Model) -> Report {
    check_with(source, &Options::default(), |diagnoser| {
        diagnoser.model = Some(Cow::Borrowed(model))
    })
    .0
}

/// Lexes `text`, and counts the tokens.
pub fn lex(text: &str) -> usize {
    let (mut lexer, mut tokens, mut count) = (Lexer::new(text, 0), Vec::new(), 0);
    while lexer.fill(&mut tokens, 8192) {
        count += tokens.drain(..).count();
    }
    count + tokens.len()
}

/// Lexes and parses `text`, and counts the items.
pub fn parse(text: &str) -> usize {
    let (mut names, mut reader) = (Names::default(), Reader::new(text, Span::new(0, text.len())));
    std::iter::from_fn(|| reader.next(&mut names)).count()
}

/// Lexes, parses and infers `text`, and counts the names defined.
pub fn infer(text: &str) -> usize {
    Toplevel::new(Options::default()).run(text, Span::new(0, text.len()), |_, _| {}).defined.len()
}
