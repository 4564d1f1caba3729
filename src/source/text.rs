//! A named text, and the one definition of its lines and columns.

use super::limits::MAX_SOURCE_BYTES;
use super::{Code, DecodeError, Diagnostic, Span, decode};
use std::sync::OnceLock;

/// A program or a set of equations, with the name that reports give it.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    too_large: bool,
    index: OnceLock<Index>,
}

/// A line and a column, both from 1; the column counts characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Position {
    /// A line ends at LF, CRLF or a lone CR.
    pub line: usize,
    /// A tab is one character.
    pub column: usize,
}

/// Built on first use, because a clean run needs no line numbers.
#[derive(Clone, Debug)]
struct Index {
    line_starts: Vec<u32>,
    /// The characters before each block, so that columns on a very long line are cheap.
    chars_before_block: Vec<u32>,
}

const BLOCK: usize = 256;

impl Source {
    /// The largest input. A reader can stop one byte past it.
    pub const MAX_BYTES: usize = MAX_SOURCE_BYTES;

    /// A source from text. A leading byte-order mark is dropped.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Source {
        let mut text = text.into();
        if text.starts_with('\u{feff}') {
            text.remove(0);
        }
        let too_large = text.len() > MAX_SOURCE_BYTES;
        let text = if too_large { String::new() } else { text };
        Source { name: name.into(), text, too_large, index: OnceLock::new() }
    }

    /// A source from a file's bytes: UTF-8, UTF-16, or an older encoding, which is guessed.
    pub fn decode(name: impl Into<String>, bytes: Vec<u8>) -> Result<Source, DecodeError> {
        if bytes.len() > MAX_SOURCE_BYTES {
            return Ok(Source { too_large: true, ..Source::new(name, "") });
        }
        Ok(Source::new(name, decode::decode(bytes)?))
    }

    /// The name given when it was made.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The text that spans refer to. It is empty for an input past [`Source::MAX_BYTES`].
    pub fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn has_extension(&self, extension: &str) -> bool {
        self.name.rsplit_once('.').is_some_and(|(_, own)| own.eq_ignore_ascii_case(extension))
    }

    /// Whether the input was past [`Source::MAX_BYTES`].
    pub fn is_too_large(&self) -> bool {
        self.too_large
    }

    /// The line and column of a byte offset.
    pub fn position(&self, offset: u32) -> Position {
        let offset = offset.min(self.text.len() as u32);
        let starts = &self.index().line_starts;
        let line = starts.partition_point(|&start| start <= offset);
        Position {
            line,
            column: self.chars_before(offset) - self.chars_before(starts[line - 1]) + 1,
        }
    }

    /// The byte offset of a line and column, if the text has that place.
    pub fn offset(&self, line: usize, column: usize) -> Option<u32> {
        if line == 0 {
            return None;
        }
        let span = self.line(line);
        let (at, _) = span.of(&self.text).char_indices().nth(column.checked_sub(1)?)?;
        Some(span.start + at as u32)
    }

    /// Where a line is, without its ending. Lines count from 1, and one past the last is empty.
    pub fn line(&self, line: usize) -> Span {
        let line = line.max(1);
        let starts = &self.index().line_starts;
        let start = starts.get(line - 1).map_or(self.text.len(), |&start| start as usize);
        let end = starts.get(line).map_or(self.text.len(), |&end| end as usize);
        Span::new(start, start + self.text[start..end].trim_end_matches(['\r', '\n']).len())
    }

    /// Puts `text` in the place of all that follows the offset `from`, if the whole then fits.
    pub(crate) fn replace_from(&mut self, from: usize, text: &str) {
        self.too_large = from + text.len() > MAX_SOURCE_BYTES;
        self.text.replace_range(from.., if self.too_large { "" } else { text });
        self.index = OnceLock::new();
    }

    pub(crate) fn size_error(&self) -> Option<Diagnostic> {
        if self.too_large {
            let message = format!("the input is over the limit of {} MiB", MAX_SOURCE_BYTES >> 20);
            Some(Diagnostic::new(Code::Limit, Span::default(), message))
        } else {
            None
        }
    }

    fn chars_before(&self, offset: u32) -> usize {
        let block = offset as usize / BLOCK;
        let rest = &self.text.as_bytes()[block * BLOCK..offset as usize];
        (self.index().chars_before_block[block] + chars_in(rest)) as usize
    }

    fn index(&self) -> &Index {
        self.index.get_or_init(|| {
            let bytes = self.text.as_bytes();
            let starts = memchr::memchr2_iter(b'\n', b'\r', bytes)
                .filter(|&i| !bytes[i..].starts_with(b"\r\n"))
                .map(|i| i as u32 + 1);
            let totals = bytes.chunks(BLOCK).scan(0, |total, block| {
                *total += chars_in(block);
                Some(*total)
            });
            Index {
                line_starts: [0].into_iter().chain(starts).collect(),
                chars_before_block: [0].into_iter().chain(totals).collect(),
            }
        })
    }
}

/// Counts the bytes that start a character, so a block may begin inside one.
fn chars_in(bytes: &[u8]) -> u32 {
    bytes.iter().map(|&byte| u32::from(byte & 0xC0 != 0x80)).sum()
}
