//! Bullets and numbers, before an answer or before each of its parts.

use super::{edit, offset_in, without_remark};
use crate::source::Edit;
use rustc_hash::FxHashSet;
use std::ops::RangeInclusive;

/// One part of an answer that has several, such as the blanks of a derivation.
pub struct Numbered<'t> {
    /// The numbers that it says it is for: `(3)`, or `(8)-(11)`.
    pub numbers: Option<RangeInclusive<usize>>,
    pub text: &'t str,
}

/// `3.`, `3)`, `3:`, `(3)`, `[3]` or `Step 3:`, and the text after it. With `may_be_bare`, also `3`.
pub fn number(text: &str, may_be_bare: bool) -> Option<(usize, &str)> {
    let word = ["step ", "line ", "question ", "q", "#"]
        .into_iter()
        .find(|word| text.get(..word.len()).is_some_and(|own| own.eq_ignore_ascii_case(word)));
    let digits = &text[word.map_or(0, str::len)..];
    let closer = [('(', ')'), ('[', ']')]
        .into_iter()
        .find(|pair| digits.starts_with(pair.0))
        .map(|pair| pair.1);
    let digits = &digits[usize::from(closer.is_some())..];
    let after = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    let rest = match closer {
        Some(closer) => after.strip_prefix(closer)?,
        None => match after.strip_prefix(['.', ')', ':']) {
            Some(rest) => rest,
            None if may_be_bare && word.is_none() => after,
            None => return None,
        },
    };
    Some((digits[..digits.len() - after.len()].parse().ok()?, rest))
}

/// A line without its bullet, its number or its letter. Before an operator, as in `1. +. x`, it has none.
pub fn without_marker(line: &str) -> &str {
    let lettered = || {
        line.trim_start_matches('(')
            .strip_prefix(|c| matches!(c, 'a'..='h'))?
            .strip_prefix(')')
            .filter(|rest| {
                !line.starts_with('(') || rest.starts_with(" (") || rest.starts_with(" '")
            })
    };
    let rest = line
        .strip_prefix(['-', '*', '•', '‣', '▪'])
        .or_else(|| Some(number(line, false)?.1))
        .or_else(lettered);
    let is_operand = |rest: &&str| {
        let next = rest.trim_start();
        let is_operator =
            next.starts_with(|c| "=+-*/<>@^,~≡≐→↦".contains(c)) || next.starts_with("::");
        rest.starts_with([' ', '\t'])
            && (!is_operator || (next.starts_with("**") && next[2..].contains("**")))
    };
    rest.filter(is_operand).map_or(line, str::trim_start)
}

/// A line of working without its bullet or its number, whatever follows that.
pub fn without_label(line: &str) -> &str {
    let line = without_marker(line.trim_start());
    let rest = number(line, false).map(|(_, rest)| rest);
    rest.filter(|rest| !rest.starts_with(|c: char| c.is_ascii_digit()))
        .map_or(line, |rest| rest.trim_start().trim_start_matches(':'))
}

/// The marker of every line, if the first has one. Otherwise a `- b` may go on with the line before.
pub fn markers(text: &str) -> Vec<Edit> {
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let edits =
        lines.map(|line| edit(offset_in(text, line), line.len() - without_marker(line).len(), ""));
    let edits: Vec<Edit> = edits.collect();
    if edits.first().is_some_and(|first| first.span.len() > 0) { edits } else { Vec::new() }
}

/// The parts of an answer: one a line, or between semicolons, or each after its number.
pub fn numbered_parts<'t>(answer: &'t str, is_type: &dyn Fn(&str) -> bool) -> Vec<Numbered<'t>> {
    let mut pieces = Vec::new();
    for line in answer.lines() {
        let line = without_remark(line, is_type);
        let mut start = 0;
        for (at, _) in line.match_indices(';') {
            // LaTeX's `\;` is a blank.
            if !line[..at].ends_with('\\') {
                pieces.push(line[start..at].trim());
                start = at + 1;
            }
        }
        pieces.push(line[start..].trim());
    }
    let starting: FxHashSet<usize> =
        pieces.iter().filter_map(|piece| Some(number(piece, true)?.0)).collect();
    let mut parts = Vec::new();
    for mut rest in pieces {
        while !rest.is_empty() {
            let (numbers, text) = with_numbers(rest);
            let last = numbers.as_ref().map_or(0, |numbers| *numbers.end());
            let is_next = |number: usize| number > last && !starting.contains(&number);
            let (own, later) = text.split_at(next_label(text, is_next).unwrap_or(text.len()));
            parts.push(Numbered { numbers, text: own.trim() });
            rest = later.trim_start();
        }
    }
    parts
}

/// The number or the range of numbers that a text starts with, and the rest of it.
fn with_numbers(text: &str) -> (Option<RangeInclusive<usize>>, &str) {
    let Some((first, rest)) = number(text, true) else { return (None, text) };
    let after_dash = rest.trim_start().strip_prefix(['-', '–']);
    let (last, rest) =
        after_dash.and_then(|last| number(last.trim_start(), true)).unwrap_or((first, rest));
    (Some(first..=last), rest.trim_start().trim_start_matches([':', '=', '≡']))
}

/// Where a later part starts in the same line. A number that is only mentioned, as in `id : gen (2)`, starts none.
fn next_label(text: &str, is_next: impl Fn(usize) -> bool) -> Option<usize> {
    for (at, _) in text.match_indices(' ') {
        let Some((own, rest)) = number(&text[at + 1..], false) else { continue };
        let before = text[..at].trim_end();
        let is_mentioned =
            before.ends_with(':') || before.ends_with("gen") || rest.trim().is_empty();
        if is_next(own) && !is_mentioned {
            return Some(at);
        }
    }
    None
}
