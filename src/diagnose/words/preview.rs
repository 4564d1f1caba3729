//! The lines that a fix changes, as they would then be.

use crate::source::words::excerpt;
use crate::source::{Edit, Span};

/// The most characters in one line of a preview, and the most lines.
const WIDTH: usize = 68;
const LINES: usize = 4;
/// How far the ends of a line are looked for, in bytes.
const REACH: usize = 400;

pub fn preview(text: &str, edits: &[Edit]) -> String {
    let is_same_line = |a: &Edit, b: &Edit| {
        !Span { start: a.span.end, end: b.span.start }.of(text).contains(['\n', '\r'])
    };
    let mut lines: Vec<String> = Vec::new();
    for together in edits.chunk_by(is_same_line).take(LINES + 1) {
        lines.extend(edited_lines(text, together));
    }
    lines.retain(|line| !line.is_empty());
    if lines.len() > LINES {
        lines.truncate(LINES - 1);
        lines.push("…".into());
    }
    lines.join("\n")
}

/// The lines as they are after these edits, which have no line break between them.
fn edited_lines(text: &str, edits: &[Edit]) -> Vec<String> {
    let span = edits[0].span.to(edits[edits.len() - 1].span);
    let start = span.start as usize;
    let end = span.end as usize;
    let before = &text[text.floor_char_boundary(start.saturating_sub(REACH))..start];
    let before = before.rsplit(['\n', '\r']).next().unwrap_or_default().trim_start();
    let after = &text[end..text.floor_char_boundary(end + REACH)];
    let after = after.split(['\n', '\r']).next().unwrap_or_default().trim_end();
    let middle = Edit::apply(edits, text, span);
    if middle.contains(['\n', '\r']) {
        let whole = [before, &middle, after].concat();
        return whole.lines().take(LINES + 1).map(|line| excerpt(line, WIDTH)).collect();
    }
    // A long line keeps the change, and as many whole words round it as fit.
    let room = WIDTH.saturating_sub(middle.chars().count());
    let room_before = room.saturating_sub(after.chars().count()).max(room / 2);
    let before: String = first_words(before.chars().rev(), room_before).into_iter().rev().collect();
    let room_after = room.saturating_sub(before.chars().count());
    let after: String = first_words(after.chars(), room_after).into_iter().collect();
    vec![excerpt(&[before, middle, after].concat(), WIDTH + 4)]
}

/// All the characters if they fit into `room`, or else some of their words and `…`.
fn first_words(characters: impl Iterator<Item = char>, room: usize) -> Vec<char> {
    let mut kept: Vec<char> = characters.collect();
    if kept.len() > room {
        let last_blank = kept[..room].iter().rposition(|&c| c == ' ');
        kept.truncate(last_blank.map_or(room, |blank| blank + 1));
        kept.push('…');
    }
    kept
}
