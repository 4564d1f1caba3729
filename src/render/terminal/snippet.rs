//! Source lines with their labels, drawn by ariadne.
//!
//! ariadne is given one clipped line at a time. So it never indexes a large file, and the line
//! numbers are [`Source`]'s, as in the other formats.

use super::excerpt::excerpt;
use super::style::{Style, Tone, printable, width, wrap};
use crate::source::Order;
use crate::{Diagnostic, Source, Span};
use ariadne::{Color, Config, Label, LabelAttach, Report, ReportKind};
use std::collections::BTreeMap;
use std::ops::Range;

/// A line is clipped no shorter than this.
const NARROWEST: usize = 30;
/// ariadne's colour for code with no label, which is too pale on a light terminal.
const PALE: &str = "\x1b[38;5;249m";
const RESET: &str = "\x1b[0m";

#[derive(Clone, Copy)]
struct Underline<'a> {
    span: Span,
    message: &'a str,
    color: Color,
}

pub fn snippet(source: &Source, diagnostic: &Diagnostic, style: Style) -> String {
    let primary = if diagnostic.is_error() { Color::Red } else { Color::Yellow };
    let mut labels: Vec<(Span, &str)> =
        diagnostic.labels.iter().map(|label| (label.span, &*label.message)).collect();
    if labels.is_empty() && !diagnostic.span.range().is_empty() {
        labels.push((diagnostic.span, "here"));
    }
    let others = || [Color::Blue, Color::Magenta, Color::Cyan].into_iter().cycle();
    let mut out =
        in_one_file(source, diagnostic.span, labels, [primary].into_iter().chain(others()), style);
    for group in
        diagnostic.elsewhere.chunk_by(|one, other| one.source.name() == other.source.name())
    {
        let labels = group.iter().map(|label| (label.span, &*label.message)).collect();
        out += &in_one_file(&group[0].source, group[0].span, labels, others(), style);
    }
    out
}

/// The heading names the place `at`.
fn in_one_file(
    source: &Source,
    at: Span,
    labels: Vec<(Span, &str)>,
    colors: impl Iterator<Item = Color>,
    style: Style,
) -> String {
    let mut lines: BTreeMap<usize, Vec<Underline>> = BTreeMap::new();
    for ((span, message), color) in labels.into_iter().zip(colors) {
        lines.entry(source.position(span.start).line).or_default().push(Underline {
            span,
            message,
            color,
        });
    }

    let digits = lines.keys().last().map_or(1, |line| line.to_string().len());
    let gutter =
        |number: &str, bar: &str| style.paint(Tone::Faint, &format!(" {number:>digits$} {bar}"));
    let at = source.position(at.start);
    let place = format!("{}:{}:{}", printable(source.name()), at.line, at.column);
    let mut out = format!(
        "{} {place} {}\n",
        gutter("", if lines.is_empty() { "──[" } else { "╭─[" }),
        style.paint(Tone::Faint, "]")
    );
    let columns = style.width.saturating_sub(digits + 4).max(NARROWEST);
    for (line, marks) in lines {
        for (index, row) in rows(source, line, &marks, columns).iter().enumerate() {
            let number = if index == 0 { line.to_string() } else { String::new() };
            let row = if style.color { row.clone() } else { without_color(row) };
            out += format!("{} {row}", gutter(&number, "│")).trim_end();
            out += "\n";
        }
    }
    out
}

/// The line, its underlines, and the labels' words.
fn rows(source: &Source, line: usize, marks: &[Underline], columns: usize) -> Vec<String> {
    let mut drawn = draw(source, line, marks, columns);
    let mut listed = Vec::new();
    let arrows = drawn.split_off(drawn.len().min(2));
    for (position, arrow) in arrows.iter().enumerate() {
        let Some(mark) =
            arrow.rsplit(' ').next().and_then(|index| marks.get(index.parse::<usize>().ok()?))
        else {
            continue;
        };
        // The arrow is cut just after its corner, which leaves the most room for the words.
        let message = printable(mark.message);
        let before = arrow.split('╰').next().unwrap_or_default();
        let corner = width(&without_color(before));
        let beside = wrap(&message, columns.saturating_sub(corner + 3));
        let under = wrap(&message, columns);
        if beside.iter().all(|text| corner + 3 + width(text) <= columns)
            && beside.len() <= under.len().max(2)
        {
            let shaft = |row| if row == 0 { "╰─" } else { "  " };
            drawn.extend(
                beside
                    .iter()
                    .enumerate()
                    .map(|(row, text)| format!("{before}{}{RESET} {text}", shaft(row))),
            );
        } else if position + 1 == arrows.len() && listed.is_empty() {
            let indent = columns
                .saturating_sub(under.iter().map(|text| width(text)).max().unwrap_or(0))
                .min(corner);
            drawn.extend(under.iter().map(|text| format!("{:indent$}{text}", "")));
        } else {
            // There is no room beside the arrow, so it ends in a letter, and the words come below.
            let letter = char::from(b'a' + listed.len() as u8);
            drawn.push(format!("{before}╰{RESET}{letter}"));
            listed.push(format!("{letter}: {message}"));
        }
    }
    drawn.extend(listed.iter().flat_map(|text| wrap(text, columns)));
    drawn
}

/// Each arrow starts at its range's first column, so no two ranges may start at one. Of two that
/// do, the longer gives up the columns that they share.
fn parted(mut ranges: Vec<Range<usize>>, line: &str) -> Vec<Range<usize>> {
    let mut order: Vec<usize> = (0..ranges.len()).collect();
    order.order_by_key(|&index| ranges[index].len());
    for (position, &index) in order.iter().enumerate() {
        while let Some(&other) =
            order[..position].iter().find(|&&other| ranges[other].contains(&ranges[index].start))
        {
            let after = ranges[other].end;
            let start = after + line.chars().skip(after).take_while(|c| *c == ' ').count();
            ranges[index] = start..ranges[index].end.max(start + 1);
        }
    }
    ranges
}

/// ariadne's rows, in colour and without its margin. Each arrow ends in its mark's index.
fn draw(source: &Source, line: usize, marks: &[Underline], columns: usize) -> Vec<String> {
    let spans: Vec<Span> = marks.iter().map(|mark| mark.span).collect();
    let mut excerpt = excerpt(source, line, &spans, columns);
    let ranges = parted(excerpt.ranges, &excerpt.text);
    excerpt.text += &" ".repeat(
        ranges
            .iter()
            .map(|range| range.end)
            .max()
            .unwrap_or(0)
            .saturating_sub(excerpt.text.chars().count()),
    );
    let labels = marks.iter().zip(ranges).enumerate().map(|(index, (mark, range))| {
        // The label furthest right comes first, so that no arrow crosses another.
        let order = -(range.start as i32);
        Label::new(range).with_message(index).with_color(mark.color).with_order(order)
    });
    let report = Report::build(ReportKind::Error, 0..0)
        .with_config(Config::new().with_label_attach(LabelAttach::Start));
    let mut drawn = Vec::new();
    let _ =
        report.with_labels(labels).finish().write(ariadne::Source::from(&excerpt.text), &mut drawn);
    let drawn = String::from_utf8_lossy(&drawn).replace(PALE, "");
    // After ariadne's own heading come the line, the underlines, and arrows with spacers.
    let rows = drawn
        .lines()
        .skip(3)
        .take(1 + 2 * marks.len())
        .enumerate()
        .filter(|&(index, _)| index < 2 || index % 2 == 0);
    let tidy = |(index, row): (usize, &str)| {
        let row = row.split_once('│')?.1.split_once(' ')?.1;
        Some(if index == 1 { with_heavy_primary(row) } else { row.into() })
    };
    rows.filter_map(tidy).collect()
}

/// Colour is not the only sign of the primary location: its underline is heavy too.
fn with_heavy_primary(underlines: &str) -> String {
    let heavy = |part: &str| {
        if part.starts_with("[31m") || part.starts_with("[33m") {
            part.replace('─', "━").replace('┬', "┯")
        } else {
            part.into()
        }
    };
    underlines.split('\x1b').map(heavy).collect::<Vec<_>>().join("\x1b")
}

/// Users' text has no escape character by now, so each one is ariadne's.
fn without_color(row: &str) -> String {
    let mut parts = row.split('\x1b');
    parts.next().into_iter().chain(parts.filter_map(|part| Some(part.split_once('m')?.1))).collect()
}
