//! What the lines and the indentation of a text say.

use super::LONGEST;
use crate::diagnose::dialect::Dialect;
use crate::infer::Unparsed;
use crate::source::Span;
use crate::syntax::Entries;
use crate::syntax::ml::{Names, Read};

/// How much of the text after a definition is checked for each edit to it, in bytes.
pub const NEAR: usize = 1500;

/// Where the line that has `offset` starts.
fn line_start(text: &str, offset: u32) -> usize {
    const WIDEST: usize = 400;
    let from = text.floor_char_boundary((offset as usize).saturating_sub(WIDEST));
    text[from..offset as usize].rfind(['\n', '\r']).map_or(from, |at| from + at + 1)
}

pub fn start_on_one_line(text: &str, a: Span, b: Span) -> bool {
    line_start(text, a.start) == line_start(text, b.start)
}

/// The blanks at the start of the line that has `offset`, with a tab reaching the next eighth column.
pub fn indentation(text: &str, offset: u32) -> usize {
    let blanks = text[line_start(text, offset)..].chars().take_while(|c| matches!(c, ' ' | '\t'));
    blanks.fold(0, |width, blank| if blank == '\t' { width / 8 * 8 + 8 } else { width + 1 })
}

pub fn starts_line(text: &str, offset: u32) -> bool {
    text[line_start(text, offset)..offset as usize].trim().is_empty()
}

/// As much of `span` as fits into `most` bytes, cut before a definition.
pub fn whole_definitions(text: &str, dialect: &Dialect, span: Span, most: usize) -> Span {
    let all = span.of(text);
    let near = &all[..all.floor_char_boundary(most)];
    let start_of_function = format!("\n{} ", dialect.function);
    let length = if near == all { all.len() } else { near.rfind(&start_of_function).unwrap_or(0) };
    Span { end: span.start + length as u32, ..span }
}

/// The text that its author would call one definition. Where a keyword is missing or extra, the
/// parser has cut it in other places, so this goes by which lines start at the margin.
pub fn definition_around(
    text: &str,
    dialect: &Dialect,
    unparsed: &Unparsed,
    is_faulty: impl Fn(u32) -> bool,
) -> Span {
    let Unparsed { span, earlier, surroundings, .. } = unparsed;
    let margin = if surroundings.is_nested {
        indentation(text, span.start).min(indentation(text, earlier[3]).max(2))
    } else {
        0
    };
    let follows_break = |start: u32| {
        text[..start as usize].trim_end().ends_with(dialect.terminator)
            && indentation(text, start) <= margin
    };
    let is_start = |start: u32| {
        let is_keyword =
            dialect.item_keywords.iter().any(|word| text[start as usize..].starts_with(word));
        follows_break(start)
            || (is_keyword && starts_line(text, start) && indentation(text, start) <= margin)
    };
    // An error at its very first token is about what comes before it.
    let is_own_start = follows_break(span.start)
        || (is_start(span.start) && unparsed.diagnostic.span.start != span.start);
    let mut before = earlier.iter().copied().rev().take_while(|&start| !is_faulty(start));
    let start = if is_own_start {
        span.start
    } else {
        before.clone().find(|&at| is_start(at)).or(before.next()).unwrap_or(span.start)
    };
    let limit = text.floor_char_boundary((surroundings.end as usize).min(start as usize + LONGEST));
    if span.end as usize > limit {
        return *span;
    }
    let mut reader = Entries::new(text, Span::new(start as usize, limit), dialect.language);
    let mut end = span.end;
    let mut names = Names::default();
    while let Some(entry) = reader.next(&mut names) {
        let own = entry.span();
        let is_continued = matches!(entry, Read::Broken(ref broken) if broken.diagnostic.is_none());
        if own.start >= span.end && !is_continued && is_start(own.start) {
            break;
        }
        end = end.max(own.end);
    }
    // A `;;` may be the mistake, or be needed after the fix.
    let rest = &text[end as usize..limit];
    let closer = rest
        .trim_start()
        .strip_prefix(dialect.terminator)
        .map_or(0, |after| rest.len() - after.len());
    Span::new(start as usize, end as usize + closer)
}
