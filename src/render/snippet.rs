//! Source lines with their labels, drawn by ariadne.
//!
//! ariadne is given one clipped line at a time. So it never indexes a large file, and the line
//! numbers are [`Source`]'s, as in the other formats.

use super::excerpt::excerpt;
use super::style::{Style, Tone, printable, width, wrap};
use crate::source::{Diagnostic, Source, Span};
use ariadne::{Color, Config, Label, Report, ReportKind};
use std::collections::BTreeMap;

/// A label's text keeps at least this many columns, however far right its place is.
const NARROWEST_LABEL: usize = 36;
/// ariadne's colour for code with no label, which is too pale on a light terminal.
const PALE: &str = "\x1b[38;5;249m";

#[derive(Clone, Copy)]
struct Mark<'a> {
    span: Span,
    message: &'a str,
    color: Color,
}

pub fn snippet(source: &Source, diagnostic: &Diagnostic, style: Style) -> String {
    let primary = if diagnostic.is_error() { Color::Red } else { Color::Yellow };
    let mut labels: Vec<(Span, &str)> =
        diagnostic.labels.iter().map(|label| (label.span, &*label.message)).collect();
    if labels.is_empty() && diagnostic.span.len() > 0 {
        labels.push((diagnostic.span, "here"));
    }
    let mut lines: BTreeMap<usize, Vec<Mark>> = BTreeMap::new();
    let colors =
        [primary].into_iter().chain([Color::Blue, Color::Magenta, Color::Cyan].into_iter().cycle());
    for ((span, message), color) in labels.into_iter().zip(colors) {
        lines.entry(source.position(span.start).line).or_default().push(Mark {
            span,
            message,
            color,
        });
    }

    let digits = lines.keys().last().map_or(1, |line| line.to_string().len());
    let gutter =
        |number: &str, bar: &str| style.paint(Tone::Faint, &format!(" {number:>digits$} {bar}"));
    let at = source.position(diagnostic.span.start);
    let place = format!("{}:{}:{}", printable(source.name()), at.line, at.column);
    let mut out = format!(
        "{} {place} {}\n",
        gutter("", if lines.is_empty() { "──[" } else { "╭─[" }),
        style.paint(Tone::Faint, "]")
    );
    for (line, marks) in lines {
        let columns = style.width.saturating_sub(digits + 4).max(NARROWEST_LABEL);
        for (index, row) in
            rows(source, line, &marks, Style { width: columns, ..style }).iter().enumerate()
        {
            let number = if index == 0 { line.to_string() } else { String::new() };
            out += format!("{} {row}", gutter(&number, "│")).trim_end();
            out += "\n";
        }
    }
    out
}

/// The line, its underlines, and a row or more for each label.
fn rows(source: &Source, line: usize, marks: &[Mark], style: Style) -> Vec<String> {
    let spans: Vec<Span> = marks.iter().map(|mark| mark.span).collect();
    let excerpt = excerpt(source, line, &spans, style.width);
    let draw = |color: bool| {
        // Each message is its label's number here, and is put in below, wrapped.
        let labels = marks.iter().zip(&excerpt.ranges).enumerate().map(|(index, (mark, range))| {
            // The label furthest right comes first, so that no arrow crosses another.
            let order = -((range.start + range.end) as i32);
            Label::new(range.clone()).with_message(index).with_color(mark.color).with_order(order)
        });
        let report =
            Report::build(ReportKind::Error, 0..0).with_config(Config::new().with_color(color));
        let mut drawn = Vec::new();
        let _ = report
            .with_labels(labels)
            .finish()
            .write(ariadne::Source::from(&excerpt.text), &mut drawn);
        let drawn = String::from_utf8_lossy(&drawn).replace(PALE, "");
        // After ariadne's own heading come the line, the underlines, and arrows with spacers.
        let rows = drawn.lines().skip(3).take(1 + 2 * marks.len()).enumerate();
        let kept = rows.filter(|&(index, _)| index < 2 || index % 2 == 0);
        kept.filter_map(|(_, row)| Some(row.split_once('│')?.1.split_once(' ')?.1.to_string()))
            .collect::<Vec<_>>()
    };
    let plain = draw(false);
    let mut drawn = if style.color { draw(true) } else { plain.clone() };
    let arrows = drawn.split_off(drawn.len().min(2));
    for (arrow, plain) in arrows.iter().zip(plain.iter().skip(2)) {
        let Some((plain, index)) = plain.rsplit_once(' ') else { continue };
        let Some(mark) = index.parse().ok().and_then(|index: usize| marks.get(index)) else {
            continue;
        };
        // The arrow is cut just after its corner, which leaves the most room for the words.
        let (corner, shaft) = arrow.split_once('╰').unwrap_or((arrow, ""));
        let reset = if shaft.starts_with('\x1b') { "\x1b[0m" } else { "" };
        let above = plain.split('╰').next().unwrap_or("");
        let room = style.width.saturating_sub(width(above) + 3).max(NARROWEST_LABEL);
        for (index, text) in wrap(&printable(mark.message), room).iter().enumerate() {
            drawn.push(format!("{corner}{}{reset} {text}", if index == 0 { "╰─" } else { "  " }));
        }
    }
    drawn
}
