//! The characters that word processors, phones and PDFs put for plain ones.

use super::{code, edit};
use crate::source::Edit;
use crate::syntax::characters::lookalike;
use crate::syntax::equations::is_known_character;

/// The grammar that will read the text, since each has characters of its own.
#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    Program,
    /// A type or a judgement, where a quote starts a type variable.
    Answer,
    Standard,
    Equations,
}

pub fn respell(text: &str, dialect: Dialect) -> Vec<Edit> {
    let has_long_arrow = dialect != Dialect::Standard && text.contains("-->");
    if text.is_ascii() && !has_long_arrow {
        return Vec::new();
    }
    let is_dash = |c: char| c == '-' || lookalike(c).is_some_and(|found| found.1 == "-");
    let mut is_in_quotes = false;
    let respelt = |(at, c): (usize, char)| {
        let plain = plain(c, dialect);
        is_in_quotes ^= plain == Some("\"");
        if is_in_quotes && plain != Some("\"") {
            return None;
        } else if is_dash(c) && !text[..at].ends_with(is_dash) {
            let shaft = text[at..].len() - text[at..].trim_start_matches(is_dash).len();
            if text[at + shaft..].starts_with('>') {
                return Some(edit(at, shaft, "-"));
            }
        }
        Some(edit(at, c.len_utf8(), plain.map(String::from).or_else(|| plain_letters(c))?))
    };
    code(text).filter_map(respelt).collect()
}

/// Only the letters. They already make names, so no error would show that they are not the plain ones.
pub fn letters(text: &str) -> Vec<Edit> {
    if text.is_ascii() {
        return Vec::new();
    }
    code(text).filter_map(|(at, c)| Some(edit(at, c.len_utf8(), plain_letters(c)?))).collect()
}

/// How Standard ML writes a character that it lacks.
pub fn in_standard_ml(c: char) -> Option<&'static str> {
    plain(c, Dialect::Standard)
}

fn plain(c: char, dialect: Dialect) -> Option<&'static str> {
    let plain = lookalike(c).map(|found| found.1);
    match (dialect, c) {
        (Dialect::Standard, '⇒' | '⟹') => Some("=>"),
        (Dialect::Standard, _) => plain,
        (Dialect::Equations, _) if is_known_character(c) => None,
        (Dialect::Equations, _) => plain,
        // This is the empty context.
        (_, '·') => None,
        (Dialect::Answer, '×') => None,
        (Dialect::Answer, _) => plain,
        (Dialect::Program, _) => plain.filter(|plain| !["'", "\""].contains(plain)),
    }
}

/// A mathematical letter or digit, a full-width character or a ligature, in the plain alphabet.
fn plain_letters(c: char) -> Option<String> {
    let number = match c as u32 {
        // The double-struck letters name sets, as in `𝔹`.
        0x1d538..=0x1d56b => return None,
        // Each style has the 52 Latin letters in order; each Greek one has 58, and each set of digits 10.
        own @ 0x1d400..=0x1d6a3 => match (own - 0x1d400) % 52 {
            place @ 0..26 => 'A' as u32 + place,
            place => 'a' as u32 + place - 26,
        },
        own @ 0x1d6a8..=0x1d7c9 => match (own - 0x1d6a8) % 58 {
            place @ (0..=16 | 18..=24) => 'Α' as u32 + place,
            place @ 26..51 => 'α' as u32 + place - 26,
            _ => return None,
        },
        own @ 0x1d7ce..=0x1d7ff => '0' as u32 + (own - 0x1d7ce) % 10,
        own @ 0xff01..=0xff5e => own - 0xff01 + '!' as u32,
        0x210e => 'h' as u32,
        own @ 0xfb00..=0xfb04 => {
            return Some(["ff", "fi", "fl", "ffi", "ffl"][own as usize - 0xfb00].into());
        }
        _ => return None,
    };
    char::from_u32(number).map(String::from)
}

/// The arrow of a text that a web form has escaped.
pub fn escaped_arrows(text: &str) -> Vec<Edit> {
    text.match_indices("-&gt;").map(|(at, arrow)| edit(at, arrow.len(), "->")).collect()
}
