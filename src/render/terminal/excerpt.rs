//! One source line, made safe and short enough to draw.

use super::style::{char_width, variable_bound_to};
use crate::source::Order;
use crate::{Source, Span};
use std::ops::Range;

/// The characters that are kept after the start of a span, so that it can be recognised.
const GLIMPSE: usize = 4;

pub struct Excerpt {
    pub text: String,
    /// Where each span is in `text`, in characters. None is empty.
    pub ranges: Vec<Range<usize>>,
}

/// The parts of the line `whole` that fit into `columns`. Each span's start is in one of them.
fn windows(text: &str, whole: Range<usize>, spans: &[Span], columns: usize) -> Vec<Range<usize>> {
    let after = |from: usize, count| {
        text[from..whole.end].char_indices().nth(count).map_or(whole.end, |(at, _)| from + at)
    };
    let before = |to: usize, count| {
        let characters = text[whole.start..to].char_indices().rev().take(count);
        characters.last().map_or(to, |(at, _)| whole.start + at)
    };
    let fits = |part: &str| {
        part.len() <= 4 * columns && part.chars().map(char_width).sum::<usize>() <= columns
    };
    let mut starts: Vec<usize> =
        spans.iter().map(|span| (span.start as usize).min(whole.end)).collect();
    starts.order();
    let first = starts[0];
    let last = starts[starts.len() - 1];
    if fits(&text[whole.clone()]) {
        return vec![whole];
    }

    // One piece reads best. It has as much of the line's end as it can, without losing the first span.
    let room = columns.saturating_sub(2);
    if after(first, room.saturating_sub(GLIMPSE)) >= last {
        let end_of_marks = spans.iter().map(|span| (span.end as usize).min(whole.end)).max();
        let earliest = before(after(end_of_marks.unwrap_or(last), GLIMPSE), room);
        let start = text[earliest..first.max(earliest)].find(' ').map(|blank| earliest + blank);
        let start = if earliest == whole.start { earliest } else { start.unwrap_or(first) };
        let whole = start..after(start, room);
        return vec![whole];
    }

    let share = room / starts.len();
    let mut windows: Vec<Range<usize>> = Vec::new();
    for centre in starts {
        // Half a word would look like another word, so a piece starts and ends at a blank if it can.
        let start = before(centre, share / 4).min(before(whole.end, share));
        let end = after(start, share);
        let is_line_start = start == whole.start;
        let blank_before = if is_line_start { None } else { text[start..centre].find(' ') };
        let blank_after =
            if end < whole.end { text[centre..end.max(centre)].rfind(' ') } else { None };
        let window = blank_before.map_or(start, |at| start + at)
            ..blank_after.map_or(end, |at| centre + at + 1);
        match windows.last_mut() {
            Some(open) if open.end >= window.start => open.end = open.end.max(window.end),
            _ => windows.push(window),
        }
    }
    windows
}

/// `spans` all start on `line`, and there is at least one. A long line keeps only what is near their starts.
pub fn excerpt(source: &Source, line: usize, spans: &[Span], columns: usize) -> Excerpt {
    let text = source.text();
    let mut whole = source.line(line).range();
    // Indentation is the first thing to go.
    if whole.len() > columns {
        let first = spans.iter().map(|span| span.start as usize).min().unwrap_or(whole.start);
        let front = &text[whole.start..first.min(whole.end)];
        whole.start += front.len() - front.trim_start().len();
    }
    let windows = windows(text, whole.clone(), spans, columns);

    // Each character shown, with its offset in the source.
    let mut shown: Vec<(usize, char)> = Vec::new();
    let mut done = whole.start;
    for window in windows {
        if window.start > done {
            shown.push((done, '…'));
        }
        let visible = |c| if c == '\t' { c } else { variable_bound_to(c) };
        shown.extend(
            text[window.clone()].char_indices().map(|(at, c)| (window.start + at, visible(c))),
        );
        done = window.end;
    }
    // A span at the very end of the line needs something to stand under.
    shown.push((done, if done < whole.end { '…' } else { ' ' }));
    let index =
        |offset: u32| shown.partition_point(|&(at, _)| at < offset as usize).min(shown.len() - 1);
    let range = |span: &Span| index(span.start)..index(span.end).max(index(span.start) + 1);
    Excerpt {
        ranges: spans.iter().map(range).collect(),
        text: shown.iter().map(|&(_, c)| c).collect(),
    }
}
