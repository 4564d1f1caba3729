//! A remark in brackets at the end of a line, such as `int -> int (by Abs)`. hm sets it aside.
//!
//! Brackets are also part of types and terms. So they are a remark only if they follow something that
//! is complete, and have a word in them that could be no part of the answer.

use super::types::ml_name;
use super::verdicts::{hedges, says_none};
use super::{edit, greek_letter, offset_in, outside, words};
use crate::source::Edit;

/// `is_own` knows the words that the problem has given a meaning.
pub fn remarks(text: &str, is_own: &dyn Fn(&str) -> bool) -> Vec<Edit> {
    let mut edits = Vec::new();
    for line in text.lines() {
        let kept = without_remark(line, is_own);
        edits.push(edit(offset_in(text, line) + kept.len(), line.len() - kept.len(), ""));
    }
    edits
}

pub fn without_remark<'t>(line: &'t str, is_own: &dyn Fn(&str) -> bool) -> &'t str {
    let closed = line.trim_end().trim_end_matches(['.', ',', ';']);
    let Some((before, inside)) = outside::last_group(closed) else { return line };
    let follows_an_end = before.ends_with(char::is_whitespace)
        && before.trim_end().ends_with(|c: char| c.is_alphanumeric() || "')]}.,;∅".contains(c));
    // `[Y ↦ Rest]` is one more substitution, and `{…}` is a set.
    let is_bindings =
        closed.ends_with('}') || (closed.ends_with(']') && inside.contains(['=', '↦', '/', '>']));
    let is_foreign = |word: &str| {
        word.chars().count() > 1
            && word.chars().all(char::is_alphabetic)
            && ml_name(word).is_none()
            && greek_letter(word).is_none()
            && !is_own(word)
    };
    // A second answer or a doubt is for a person to judge.
    let is_second_thought = hedges(inside) || says_none(inside);
    // In `X = f (Rest)`, one capitalised word may be a new variable.
    let is_argument = words(inside).count() == 1
        && inside.starts_with(char::is_uppercase)
        && words(before).last().is_some_and(|(_, name)| {
            is_own(name)
                && ml_name(name).is_none()
                && before.trim_end().ends_with(name)
                && !name.starts_with('\'')
        });
    let is_remark = follows_an_end
        && !is_argument
        && !is_bindings
        && !is_second_thought
        && words(inside).any(|(_, word)| is_foreign(word));
    if is_remark { before.trim_end() } else { line }
}
