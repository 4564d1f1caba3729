//! Colour, width, and keeping users' text harmless in a terminal.

use std::borrow::Cow;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// How to write for a terminal. Start from [`Style::default`] and set fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Style {
    /// Whether to use ANSI colours. Off by default.
    pub color: bool,
    /// The columns to fit. 80 by default.
    pub width: usize,
}

impl Default for Style {
    fn default() -> Style {
        Style { color: false, width: 80 }
    }
}

#[derive(Clone, Copy)]
pub enum Tone {
    Plain,
    Strong,
    Faint,
    Bad,
    Warning,
    Good,
    Type,
}

impl Style {
    /// `text`, made printable and coloured.
    pub(in crate::render) fn paint(self, tone: Tone, text: &str) -> String {
        let text = printable(text);
        let code = match tone {
            Tone::Plain => "",
            Tone::Strong => "1",
            Tone::Faint => "2",
            Tone::Bad => "1;31",
            Tone::Warning => "1;33",
            Tone::Good => "1;32",
            Tone::Type => "36",
        };
        if self.color && !code.is_empty() && !text.is_empty() {
            format!("\x1b[{code}m{text}\x1b[0m")
        } else {
            text.into()
        }
    }

    /// `label` and then `text`, wrapped so that it hangs under its own first word.
    pub(in crate::render) fn hanging(self, tone: Tone, label: &str, text: &str) -> String {
        let indent = width(label);
        let lines = wrap(&printable(text), self.width.saturating_sub(indent));
        format!("{}{}\n", self.paint(tone, label), lines.join(&format!("\n{:indent$}", "")))
    }
}

/// A visible stand-in for a character that would move the cursor, start an escape sequence or
/// reorder the line.
#[inline]
pub fn variable_bound_to(c: char) -> char {
    match c {
        '\0'..='\x1f' => char::from_u32(0x2400 + c as u32).unwrap_or('\u{fffd}'),
        '\x7f' => '␡',
        '\u{80}'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => '\u{fffd}',
        _ => c,
    }
}

/// `text` with a visible stand-in for each control character, newlines included.
pub fn printable(text: &str) -> Cow<'_, str> {
    let is_plain_ascii = text.bytes().all(|byte| matches!(byte, b' '..=b'~'));
    if is_plain_ascii || text.chars().all(|c| variable_bound_to(c) == c) {
        text.into()
    } else {
        text.chars().map(variable_bound_to).collect()
    }
}

pub fn width(text: &str) -> usize {
    UnicodeWidthStr::width(text)
}

pub fn char_width(c: char) -> usize {
    c.width().unwrap_or(1)
}

pub fn pad(text: &str, columns: usize) -> String {
    format!("{text}{}", " ".repeat(columns.saturating_sub(width(text))))
}

/// Breaks `text` at blanks. Code in backquotes stays on one line if it can, and so does each
/// member of a set or a substitution.
pub fn wrap(text: &str, columns: usize) -> Vec<String> {
    let columns = columns.max(12);
    let mut in_code = false;
    let mut depth = 0usize;
    let mut previous = ' ';
    let pieces = text.split(|c| {
        in_code ^= c == '`';
        depth =
            (depth + usize::from("([{".contains(c))).saturating_sub(usize::from(")]}".contains(c)));
        let follows_member = std::mem::replace(&mut previous, c) == ',' && depth == 1;
        c == ' ' && !in_code && (depth == 0 || follows_member)
    });
    let words = pieces.flat_map(|piece| {
        let is_long = width(piece) > columns;
        piece.split(move |c| is_long && c == ' ')
    });
    let mut lines = Vec::<String>::new();
    let mut used = 0;
    for word in words {
        match lines.last_mut() {
            Some(line) if used + 1 + width(word) <= columns => {
                *line += " ";
                *line += word;
                used += 1 + width(word);
            }
            _ => {
                lines.push(word.into());
                used = width(word);
            }
        }
    }
    lines
}
