//! Finding the marks of a text that are outside all its brackets.

use super::code;
use crate::source::brackets::{Bracket, Depth};

/// Each character that is in no bracket, string or comment, with its offset. The outermost brackets are among them.
pub fn characters(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut depth = Depth::in_whole();
    code(text).filter(move |&(_, c)| {
        let bracket = match c {
            '⟨' => Bracket::Opens,
            '⟩' => Bracket::Closes,
            _ => Bracket::of_char(c),
        };
        depth.pass(bracket) == 0
    })
}

/// The text before and after the first of these marks. Where two start together, the earlier in the list is taken.
pub fn split_once<'t>(text: &'t str, marks: &[&str]) -> Option<(&'t str, &'t str)> {
    characters(text).find_map(|(at, _)| {
        let mark = marks.iter().find(|mark| text[at..].starts_with(**mark))?;
        Some((&text[..at], &text[at + mark.len()..]))
    })
}

/// The pieces between these marks, without their blanks.
pub fn split<'t>(mut text: &'t str, marks: &[&str]) -> Vec<&'t str> {
    let mut pieces = Vec::new();
    while let Some((piece, rest)) = split_once(text, marks) {
        pieces.push(piece.trim());
        text = rest;
    }
    pieces.push(text.trim());
    pieces
}

/// What comes before the brackets that end a text, and what is inside them.
pub fn last_group(text: &str) -> Option<(&str, &str)> {
    let outer: Vec<(usize, char)> = characters(text).collect();
    let &[.., (start, open), (end, close)] = &outer[..] else { return None };
    let is_pair = matches!((open, close), ('(', ')') | ('[', ']') | ('{', '}'));
    if is_pair && end + 1 == text.len() {
        Some((&text[..start], &text[start + 1..end]))
    } else {
        None
    }
}
