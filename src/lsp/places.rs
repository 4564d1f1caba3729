//! Between hm's places and the protocol's: byte offsets and columns in UTF-16, and paths and URIs.

use gen_lsp_types::{Position, Range, Uri};
use hm::{Source, Span};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use std::path::{Path, PathBuf};

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~').remove(b':');

pub struct Columns<'a> {
    source: &'a Source,
    /// Where each character is that takes two units of UTF-16.
    wide: Vec<u32>,
}

impl<'a> Columns<'a> {
    pub fn of(source: &'a Source) -> Columns<'a> {
        let wide = source.text().char_indices().filter(|(_, c)| c.len_utf16() == 2);
        Columns { source, wide: wide.map(|(at, _)| at as u32).collect() }
    }

    pub fn position(&self, offset: u32) -> Position {
        let at = self.source.position(offset);
        let before = |offset: u32| self.wide.partition_point(|&wide| wide < offset);
        let extra = before(offset) - before(self.source.line(at.line).start);
        Position::new(at.line as u32 - 1, (at.column - 1 + extra) as u32)
    }

    pub fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }
}

/// A position past the end of its line, or of the text, is at that end.
pub fn offset(source: &Source, position: Position) -> u32 {
    let line = source.line(position.line as usize + 1);
    let mut units = 0;
    let is_reached = |(_, c): &(usize, char)| {
        units += c.len_utf16() as u32;
        units > position.character
    };
    line.of(source.text())
        .char_indices()
        .find(is_reached)
        .map_or(line.end, |(at, _)| line.start + at as u32)
}

pub fn span(source: &Source, range: Range) -> Span {
    let [one, other] = [range.start, range.end].map(|position| offset(source, position) as usize);
    Span::new(one.min(other), one.max(other))
}

/// The last part of a URI, which is a file's name if it has one.
pub fn name(uri: &Uri) -> String {
    percent_decode_str(uri.0.rsplit('/').next().unwrap_or_default()).decode_utf8_lossy().into()
}

/// The one path of a `file:` URI, as the command line would have it. The file need not exist yet.
pub fn path(uri: &Uri) -> Option<PathBuf> {
    let written = uri.0.strip_prefix("file:")?;
    let written =
        written.strip_prefix("//localhost").or(written.strip_prefix("//")).unwrap_or(written);
    let decoded =
        percent_decode_str(written).decode_utf8().ok().filter(|path| path.starts_with('/'))?;
    let path = Path::new(if cfg!(windows) { &decoded[1..] } else { &decoded });
    let folder = path.parent()?;
    Some(folder.canonicalize().unwrap_or(folder.into()).join(path.file_name()?))
}

pub fn uri(path: &Path) -> Uri {
    let written = path.to_string_lossy();
    let written = if cfg!(windows) {
        format!("/{}", written.trim_start_matches(r"\\?\").replace('\\', "/"))
    } else {
        written.into()
    };
    Uri(format!("file://{}", utf8_percent_encode(&written, ESCAPED)))
}
