//! Source lines with a number under each of some places.

use super::excerpt::excerpt;
use super::style::{Style, Tone, char_width, width};
use crate::{Source, Span};
use std::collections::BTreeMap;
use std::ops::Range;

/// A long line is folded this many times. A longer one is clipped around its marks.
const FOLDS: usize = 4;

/// For each line, the places that start on it, each with its numbers.
pub fn by_line(
    source: &Source,
    marks: &[(usize, Span)],
) -> BTreeMap<usize, BTreeMap<Span, String>> {
    let mut lines: BTreeMap<usize, BTreeMap<Span, String>> = BTreeMap::new();
    for &(number, span) in marks {
        let numbers =
            lines.entry(source.position(span.start).line).or_default().entry(span).or_default();
        *numbers += &format!("{}{number}", if numbers.is_empty() { "" } else { "," });
    }
    lines
}

/// Each line that has a mark, and under it as many rows as keep the marks apart.
pub fn numbered(source: &Source, marks: &[(usize, Span)], style: Style) -> String {
    let lines = by_line(source, marks);
    let digits = lines.keys().last().map_or(1, |line| line.to_string().len());
    let gutter = |number: String| style.paint(Tone::Faint, &format!("  {number:>digits$} │"));
    let mut out = String::new();
    let columns = style.width.saturating_sub(digits + 5).max(30);
    for (line, marks) in lines {
        let shown =
            excerpt(source, line, &marks.keys().copied().collect::<Vec<_>>(), FOLDS * columns);
        let text = shown.text.replace('\t', " ").chars().collect::<Vec<char>>();
        let mut number = line.to_string();
        for piece in folded(&text, columns) {
            let column = |at: usize| {
                text[piece.start..at.min(piece.end)].iter().copied().map(char_width).sum::<usize>()
            };
            let own = shown
                .ranges
                .iter()
                .zip(marks.values())
                .filter(|mark| piece.contains(&mark.0.start));
            let rows =
                rows(own.map(|(range, label)| (column(range.start)..column(range.end), &**label)));
            let code: String = text[piece].iter().collect();
            out += &format!(
                "{} {}
",
                gutter(std::mem::take(&mut number)),
                code.trim_end()
            );
            out.extend(rows.iter().map(|row| {
                format!(
                    "{} {}
",
                    gutter(String::new()),
                    style.paint(Tone::Type, row)
                )
            }));
        }
    }
    out
}

/// Cuts a line at blanks into pieces that fit.
fn folded(text: &[char], columns: usize) -> Vec<Range<usize>> {
    let mut pieces = Vec::new();
    let mut start = 0;
    while text[start..].iter().any(|&c| c != ' ') {
        let mut used = 0;
        let fitting = text[start..].iter().take_while(|&&c| {
            used += char_width(c);
            used <= columns || c == ' '
        });
        let end = start + fitting.count();
        let blank = (start + 1..end).rfind(|&at| text[at - 1] == ' ' && 2 * (at - start) > columns);
        match blank {
            Some(blank) if end < text.len() => pieces.push(start..blank),
            _ => pieces.push(start..end),
        }
        start = pieces[pieces.len() - 1].end;
    }
    pieces
}

/// Each label at the start of its columns, with a rule under the rest of them.
fn rows<'a>(marks: impl Iterator<Item = (Range<usize>, &'a str)>) -> Vec<String> {
    let mut rows: Vec<String> = Vec::new();
    for (columns, label) in marks {
        let at = rows.iter().position(|row| width(row) < columns.start).unwrap_or(rows.len());
        rows.resize(rows.len().max(at + 1), String::new());
        let gap = columns.start - width(&rows[at]);
        let rule = columns.len().saturating_sub(label.len());
        rows[at] += &format!("{}{label}{}", " ".repeat(gap), "─".repeat(rule));
    }
    rows
}
