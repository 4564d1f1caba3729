//! One line a diagnostic, for editors, through codespan-reporting.

use super::style::{Style, printable};
use crate::{Diagnostic, Source};
use codespan_reporting::diagnostic::{Diagnostic as Short, Label};
use codespan_reporting::files::{Error, Files};
use codespan_reporting::term::{self, Config, DisplayStyle, termcolor::Buffer};
use std::borrow::Cow;
use std::ops::Range;

/// A line for each diagnostic: `file:line:column: error[CODE]: message`.
pub fn short(source: &Source, diagnostics: &[Diagnostic], style: Style) -> String {
    let config = Config { display_style: DisplayStyle::Short, ..Config::default() };
    let mut out = if style.color { Buffer::ansi() } else { Buffer::no_color() };
    for diagnostic in diagnostics {
        let short = if diagnostic.is_error() { Short::error() } else { Short::warning() };
        let short = short.with_code(diagnostic.code).with_message(printable(&diagnostic.message));
        let short = short.with_label(Label::primary((), diagnostic.span.range()));
        // Neither the buffer nor `Lines` can fail.
        let _ = term::emit_to_write_style(&mut out, &config, &Lines(source), &short);
    }
    String::from_utf8_lossy(out.as_slice()).into_owned()
}

/// Gives codespan-reporting the lines and columns that the other formats use.
struct Lines<'a>(&'a Source);

impl<'a> Files<'a> for Lines<'a> {
    type FileId = ();
    type Name = Cow<'a, str>;
    type Source = &'a str;

    fn name(&'a self, (): ()) -> Result<Cow<'a, str>, Error> {
        Ok(printable(self.0.name()))
    }

    fn source(&'a self, (): ()) -> Result<&'a str, Error> {
        Ok(self.0.text())
    }

    fn line_index(&'a self, (): (), offset: usize) -> Result<usize, Error> {
        Ok(self.0.position(offset as u32).line - 1)
    }

    fn column_number(&'a self, (): (), _: usize, offset: usize) -> Result<usize, Error> {
        Ok(self.0.position(offset as u32).column)
    }

    fn line_range(&'a self, (): (), index: usize) -> Result<Range<usize>, Error> {
        Ok(self.0.line(index + 1).range())
    }
}
