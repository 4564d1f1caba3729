//! What the trainer, the benchmarks and a few tests need. None of it is part of the stable API.

use crate::check::{Report, check_with};
use crate::derivation::Derivation;
use crate::diagnose::dialect::Dialect;
use crate::diagnose::trial::shape::TreeChange;
use crate::infer::{Options, Toplevel};
use crate::source::Order;
use crate::source::{Source, Span};
use crate::syntax::ml::lexer::Lexer;
use crate::syntax::ml::{Names, Read, Reader};
use crate::syntax::{Entries, Language, sml};

pub use crate::diagnose::Features;
pub use crate::diagnose::choice::Example;
pub use crate::diagnose::choice::model::Model;

fn toplevel(language: Language) -> Toplevel {
    Toplevel::new(Options { language, ..Options::default() })
}

/// What the rankings choose among, for each error of a program in source order.
pub fn examples(source: &Source, language: Language) -> Vec<Example> {
    // This ranking has seen nothing, so no edit leads and every error is searched as it was found.
    let blind = Model::default();
    let (_, diagnoser) = check_with(source, toplevel(language), |diagnoser| {
        (diagnoser.rankings.fixes, diagnoser.rankings.examples) = (Some(&blind), Some(Vec::new()))
    });
    let mut examples = diagnoser.rankings.examples.unwrap_or_default();
    examples.order_by_key(|example| example.error.start);
    examples
}

/// Checks a program with other rankings, of suspects and of fixes, than the built-in ones.
pub fn check_ranked_by(
    source: &Source,
    language: Language,
    suspects: Option<&Model>,
    fixes: Option<&Model>,
) -> Report {
    check_with(source, toplevel(language), |diagnoser| {
        (diagnoser.rankings.suspects, diagnoser.rankings.fixes) = (suspects, fixes)
    })
    .0
}

/// A number that is the same for two programs with one syntax tree; `None` if the text does not parse.
pub fn fingerprint(text: &str, language: Language) -> Option<u64> {
    let mut names = Names::default();
    let mut reader = Entries::new(text, Span::new(0, text.len()), language);
    let parses =
        std::iter::from_fn(|| reader.next(&mut names)).all(|entry| matches!(entry, Read::Item(_)));
    if !parses {
        return None;
    }
    let shape = TreeChange::of(text, Dialect::for_language(language), &mut names);
    Some(shape.fingerprint ^ shape.statements as u64)
}

/// Where each token of `text` is.
pub fn tokens(text: &str, language: Language) -> Vec<Span> {
    if language == Language::Sml {
        return sml::Lexer::new(text, 0).map(|token| token.span).collect();
    }
    let mut tokens = Vec::new();
    Lexer::new(text, 0).fill(&mut tokens, usize::MAX);
    tokens.into_iter().map(|token| token.span).collect()
}

/// Lexes `text`, and counts the tokens.
pub fn lex(text: &str) -> usize {
    let mut lexer = Lexer::new(text, 0);
    let mut tokens = Vec::new();
    let mut count = 0;
    while lexer.fill(&mut tokens, 8192) {
        count += tokens.drain(..).count();
    }
    count + tokens.len()
}

/// Lexes and parses `text`, and counts the items.
pub fn parse(text: &str) -> usize {
    let mut names = Names::default();
    let mut reader = Reader::new(text, Span::new(0, text.len()));
    std::iter::from_fn(|| reader.next(&mut names)).count()
}

/// Lexes, parses and infers `text`, and counts the names defined.
pub fn infer(text: &str) -> usize {
    Toplevel::new(Options::default()).check(text, Span::new(0, text.len())).defined.len()
}

/// Whether a program has no error. It does not find out what any error is.
pub fn is_accepted(text: &str, language: Language) -> bool {
    toplevel(language).check(text, Span::new(0, text.len())).faults.is_empty()
}

/// Whether a node follows from its premises by its rule; `None` if the check cannot tell.
pub fn holds(derivation: &Derivation, node: usize) -> Option<bool> {
    let is_expression = derivation.nodes[node].ty.is_some() && !derivation.nodes[node].is_pattern();
    if !is_expression || !derivation.is_checkable(node) {
        return None;
    }
    Some(derivation.check_as_it_stands(node).breach.is_none())
}
