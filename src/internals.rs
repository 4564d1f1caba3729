//! What the trainer and the benchmarks need. None of it is part of the stable API.

use crate::check::{Report, check_with};
use crate::diagnose::repair::Choice;
use crate::infer::{Options, Toplevel};
use crate::source::{Edit, Source, Span};
use crate::syntax::ml::lexer::Lexer;
use crate::syntax::ml::{Names, Read, Reader};

pub use crate::diagnose::ranking::features::Features;
pub use crate::diagnose::ranking::model::Model;

/// The candidates for the program's first conflict, as the ranking sees them.
pub fn candidates(source: &Source) -> Vec<(Span, Features)> {
    let (_, diagnoser) =
        check_with(source, &Options::default(), |diagnoser| diagnoser.examples = Some(Vec::new()));
    diagnoser.examples.into_iter().flatten().next().unwrap_or_default()
}

/// What the ranking of repairs chooses among, for the program's first error. A choice is some
/// edits, or with none a place on a line; the last has neither.
pub fn repairs(source: &Source) -> Vec<(Vec<Edit>, Option<Span>, Features)> {
    // With this ranking no repair leads, so every error is searched as it was found.
    let blind = Model::parse("tree\nif no-repair > 0\n20\n0").expect("it is well-formed");
    let (_, diagnoser) = check_with(source, &Options::default(), |diagnoser| {
        (diagnoser.mender.model, diagnoser.mender.examples) = (Some(&blind), Some(Vec::new()))
    });
    let first =
        diagnoser.mender.examples.into_iter().flatten().min_by_key(|example| example.0.start);
    let plain = |(choice, features)| match choice {
        Choice::Repair(proposal) => (proposal.edits, None, features),
        Choice::Line(span) => (Vec::new(), Some(span), features),
        Choice::Elsewhere => (Vec::new(), None, features),
    };
    first.into_iter().flat_map(|example| example.1).map(plain).collect()
}

/// Checks a program with other rankings, of suspects and of repairs, than the built-in ones.
pub fn check_ranked_by(
    source: &Source,
    suspects: Option<&Model>,
    repairs: Option<&Model>,
) -> Report {
    check_with(source, &Options::default(), |diagnoser| {
        (diagnoser.model, diagnoser.mender.model) = (suspects, repairs)
    })
    .0
}

/// A number that is the same for two programs with one syntax tree; `None` if the text does not parse.
pub fn fingerprint(text: &str) -> Option<u64> {
    let (mut names, mut reader) = (Names::default(), Reader::new(text, Span::new(0, text.len())));
    let items = std::iter::from_fn(|| reader.next(&mut names))
        .map(|entry| if let Read::Item(item) = entry { Some(item) } else { None });
    Some(crate::diagnose::repair::shape::fingerprint(&items.collect::<Option<Vec<_>>>()?, text))
}

/// Where each token of `text` is.
pub fn tokens(text: &str) -> Vec<Span> {
    let mut tokens = Vec::new();
    Lexer::new(text, 0).fill(&mut tokens, usize::MAX);
    tokens.into_iter().map(|token| token.span).collect()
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
    Toplevel::new(Options::default()).check(text, Span::new(0, text.len())).defined.len()
}

/// Whether a program has no error. It does not find out what any error is.
pub fn is_accepted(text: &str) -> bool {
    Toplevel::new(Options::default()).check(text, Span::new(0, text.len())).faults.is_empty()
}
