//! One source line, made safe and short enough to draw.

use super::style::{char_width, stand_in};
use crate::source::Order;
use crate::{Source, Span};
use std::ops::Range;

pub struct Excerpt {
    pub text: String,
    /// Where each span is in `text`, in characters. None is empty.
    pub ranges: Vec<Range<usize>>,
}

/// `spans` all start on `line`. A long line keeps only what is near their starts.
pub fn excerpt(source: &Source, line: usize, spans: &[Span], columns: usize) -> Excerpt {
    let (text, whole) = (source.text(), source.line(line).range());
    let starts = || spans.iter().map(|span| (span.start as usize).min(whole.end));
    let after = |from: usize, count| {
        text[from..whole.end].char_indices().nth(count).map_or(whole.end, |(at, _)| from + at)
    };
    let before = |to: usize, count| {
        text[whole.start..to]
            .char_indices()
            .rev()
            .take(count)
            .last()
            .map_or(to, |(at, _)| whole.start + at)
    };

    let mut windows: Vec<Range<usize>> = Vec::new();
    if whole.len() <= 4 * columns
        && text[whole.clone()].chars().map(char_width).sum::<usize>() <= columns
    {
        windows.push(whole.clone());
    } else {
        let (first, last) =
            (starts().min().unwrap_or(whole.start), starts().max().unwrap_or(whole.start));
        let are_close = after(first, columns * 2 / 3) >= last;
        let mut centres: Vec<usize> = if are_close { vec![first] } else { starts().collect() };
        centres.order();
        let share = columns.saturating_sub(2) / centres.len();
        for centre in centres {
            // The line's own start or end is kept where there is room.
            let start =
                if after(whole.start, share * 3 / 4) >= if are_close { last } else { centre } {
                    whole.start
                } else {
                    before(centre, share / 4).min(before(whole.end, share))
                };
            let window = start..after(start, share);
            match windows.last_mut() {
                Some(open) if open.end >= window.start => open.end = window.end,
                _ => windows.push(window),
            }
        }
    }

    // Each character shown, with its offset in the source.
    let mut shown: Vec<(usize, char)> = Vec::new();
    let mut done = whole.start;
    for window in windows {
        if window.start > done {
            shown.push((done, '…'));
        }
        let visible = |c| if c == '\t' { c } else { stand_in(c) };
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
