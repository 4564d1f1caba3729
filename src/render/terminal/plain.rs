//! The whole report in ASCII, for logs and screen readers, through codespan-reporting.

use super::excerpt::excerpt;
use super::report::other_suspects;
use crate::{Diagnostic, Source, Span};
use codespan_reporting::diagnostic::{Diagnostic as Plain, Label, LabelStyle};
use codespan_reporting::files::{Error, Files};
use codespan_reporting::term::{self, Chars, Config};
use std::collections::BTreeMap;
use std::ops::Range;

/// A longer line is clipped around its labels.
const COLUMNS: usize = 120;

/// `text` in printable ASCII. The symbols that hm writes are spelt out, and any other character
/// is given by its number, as `<U+00E9>`.
pub fn ascii(text: &str) -> String {
    let spelt = |c: char| match c {
        ' '..='~' | '\n' | '\t' => c.to_string(),
        '…' => "...".into(),
        '→' => "->".into(),
        '↦' => ":=".into(),
        'λ' => "\\".into(),
        '⊢' => "|-".into(),
        '∀' => "forall ".into(),
        _ => format!("<U+{:04X}>", u32::from(c)),
    };
    text.chars().map(spelt).collect()
}

/// Each diagnostic with its lines, labels, notes and fixes, with no colour and no box drawing.
pub fn plain(source: &Source, diagnostics: &[Diagnostic]) -> String {
    let config = Config {
        chars: Chars::ascii(),
        start_context_lines: 0,
        end_context_lines: 0,
        ..Config::default()
    };
    let mut out = String::new();
    for diagnostic in diagnostics {
        let (lines, labels) = Lines::of(source, diagnostic);
        let fixes = diagnostic.fixes.iter().map(|fix| {
            let gives =
                fix.gives.as_ref().map(|gives| format!("; then `{gives}`")).unwrap_or_default();
            format!("fix: {}{gives}\n  {}", fix.message, fix.preview.replace('\n', "\n  "))
        });
        let elsewhere = diagnostic.elsewhere.iter().map(|label| {
            let at = label.source.position(label.span.start);
            format!("{}:{}:{}: {}", label.source.name(), at.line, at.column, label.message)
        });
        let notes = elsewhere
            .chain(diagnostic.notes.iter().map(|note| format!("note: {note}")))
            .chain(fixes)
            .chain(other_suspects(source, diagnostic).map(|others| format!("or: {others}")));
        let plain = if diagnostic.is_error() { Plain::error() } else { Plain::warning() };
        let plain = plain
            .with_code(diagnostic.code)
            .with_message(ascii(&diagnostic.message))
            .with_labels(labels)
            .with_notes(notes.map(|note| ascii(&note)).collect());
        // Neither the string nor `Lines` can fail.
        let _ = term::emit_to_string(&mut out, &config, &lines, &plain);
    }
    out.lines().map(|line| format!("{}\n", line.trim_end())).collect()
}

/// The lines that one diagnostic labels, as a small file that keeps their numbers.
struct Lines {
    name: String,
    text: String,
    /// Each line's number in the source, and where it is in `text`.
    lines: Vec<(usize, Range<usize>)>,
    /// The column of the primary location, in the source.
    column: usize,
}

impl Lines {
    fn of(source: &Source, diagnostic: &Diagnostic) -> (Lines, Vec<Label<()>>) {
        let mut by_line: BTreeMap<usize, Vec<(Span, &str)>> = BTreeMap::new();
        let primary = if diagnostic.labels.iter().all(|label| label.span != diagnostic.span) {
            Some((diagnostic.span, ""))
        } else {
            None
        };
        for (span, message) in
            diagnostic.labels.iter().map(|label| (label.span, &*label.message)).chain(primary)
        {
            by_line.entry(source.position(span.start).line).or_default().push((span, message));
        }
        let mut file = Lines {
            name: ascii(source.name()),
            text: String::new(),
            lines: Vec::new(),
            column: source.position(diagnostic.span.start).column,
        };
        let mut labels = Vec::new();
        for (number, marks) in by_line {
            let start = file.text.len();
            let shown = excerpt(
                source,
                number,
                &marks.iter().map(|mark| mark.0).collect::<Vec<_>>(),
                COLUMNS,
            );
            let offset = |characters: usize| {
                start + ascii(&shown.text.chars().take(characters).collect::<String>()).len()
            };
            for (&(span, message), range) in marks.iter().zip(&shown.ranges) {
                let style = if span == diagnostic.span {
                    LabelStyle::Primary
                } else {
                    LabelStyle::Secondary
                };
                labels.push(
                    Label::new(style, (), offset(range.start)..offset(range.end))
                        .with_message(ascii(message)),
                );
            }
            file.text += &format!("{} \n", ascii(&shown.text));
            file.lines.push((number, start..file.text.len()));
        }
        (file, labels)
    }
}

impl<'a> Files<'a> for Lines {
    type FileId = ();
    type Name = &'a str;
    type Source = &'a str;

    fn name(&'a self, (): ()) -> Result<&'a str, Error> {
        Ok(&self.name)
    }

    fn source(&'a self, (): ()) -> Result<&'a str, Error> {
        Ok(&self.text)
    }

    fn line_index(&'a self, (): (), offset: usize) -> Result<usize, Error> {
        Ok(self.lines.partition_point(|line| line.1.start <= offset).saturating_sub(1))
    }

    fn line_number(&'a self, (): (), index: usize) -> Result<usize, Error> {
        Ok(self.lines.get(index).map_or(0, |line| line.0))
    }

    fn column_number(&'a self, (): (), _: usize, _: usize) -> Result<usize, Error> {
        Ok(self.column)
    }

    fn line_range(&'a self, (): (), index: usize) -> Result<Range<usize>, Error> {
        self.lines.get(index).map(|line| line.1.clone()).ok_or(Error::FileMissing)
    }
}
