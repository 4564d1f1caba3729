//! `λxy. yx`: textbooks run one-letter names together, and to ML each such run is one name.

use super::Cause;
use crate::diagnose::facts::oracle::Oracle;
use crate::diagnose::facts::scopes::uses;
use crate::infer::Problem;
use crate::infer::doubts::{lambda_name, looks_like_letters};
use crate::source::{Edit, Span};
use crate::syntax::ml::ast::Pattern;

/// A term with more nodes than this is not from a textbook, and is not looked at.
const LARGEST: usize = 400;

/// `xyz` as `x y z`.
pub fn spaced(name: &str) -> String {
    name.chars().map(String::from).collect::<Vec<_>>().join(" ")
}

/// One cause for all the names that are missing, if parting the letters would define every one.
pub fn run_together(oracle: &Oracle, problems: &[Problem]) -> Option<Cause> {
    let ast = &oracle.item().ast;
    let text = oracle.text;
    if ast.size() > LARGEST || !oracle.item().span.of(text).contains(['λ', '\\']) {
        return None;
    }
    let is_unbound = |problem: &&Problem| matches!(problem, Problem::Unbound { .. });
    let unbound: Vec<Span> =
        problems.iter().filter(is_unbound).map(|one| one.span(oracle.item())).collect();
    let is_used = |letter: char| unbound.iter().any(|name| name.of(text).contains(letter));
    let is_several =
        |name: &str| name.len() > 1 && (looks_like_letters(name) || name.chars().all(is_used));
    let binders: Vec<Span> = ast
        .exprs
        .iter()
        .filter_map(|node| lambda_name(ast, node, text))
        .filter(|name| is_several(name.of(text)))
        .collect();
    let is_bound = |letter: char| {
        let is_that_letter = |span: Span| span.of(text).chars().eq([letter]);
        binders.iter().any(|name| name.of(text).contains(letter))
            || ast
                .patterns
                .iter()
                .any(|node| matches!(node.kind, Pattern::Var(_)) && is_that_letter(node.span))
    };
    let is_run = |name: &Span| name.len() <= 6 && name.of(text).chars().all(is_bound);
    if !unbound.iter().all(is_run)
        || binders.is_empty() && !unbound.iter().all(|name| name.len() > 1)
    {
        return None;
    }

    let first = *unbound.iter().min()?;
    let name = first.of(text);
    let parted = spaced(first.of(text));
    let cause = match binders.iter().filter(|binder| binder.start < first.start).min() {
        Some(&binder) => {
            let own = binder.of(text);
            let parted = spaced(binder.of(text));
            Cause::new(format!(
                "the name `{name}` is not defined: write `λ{parted}`, with blanks between the names"
            ))
            .label(binder, format!("this is one name, `{own}`"))
        }
        None if name.len() > 1 => Cause::new(format!(
            "the name `{name}` is not defined: write an application as `{parted}`"
        ))
        .label(first, "letters with no blank between them are one name"),
        None => return None,
    };
    let is_parted = |span: &Span| {
        unbound.contains(span) || binders.iter().any(|binder| binder.of(text) == span.of(text))
    };
    let uses = uses(oracle.item()).map(|used| used.span).filter(is_parted);
    let edits = binders
        .iter()
        .copied()
        .chain(uses)
        .filter(|span| span.len() > 1)
        .map(|span| Edit::new(span, spaced(span.of(text))));
    Some(cause.remedy("put blanks between the letters", edits.collect()).wholly())
}
