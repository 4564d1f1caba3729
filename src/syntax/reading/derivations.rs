//! The layouts of a written derivation: an outline, a numbered list, or a tree with bars. All of them
//! come down to a list of lines, since the term says which line stands on which.

use super::contexts::is_context_name;
use super::judgements::{WrittenJudgement, judgement, rule_in, sides, without_rule};
use super::{Plain, edit, is_among, lines, offset_in, outside, without_latex};
use crate::source::Edit;

/// The bytes of a row, and of one judgement in it, that are searched for gaps and for a rule's name.
const LONGEST_ROW: usize = 20_000;
const LONGEST_LINE: usize = 3_000;

type IsRule<'a> = &'a dyn Fn(&str) -> bool;

#[derive(Default)]
pub struct WrittenDerivation<'t> {
    /// The program that `hm explain` prints over its tree, where a long term is whole.
    pub heading: Option<&'t str>,
    pub lines: Vec<WrittenLine<'t>>,
}

pub struct WrittenLine<'t> {
    pub text: &'t str,
    /// The number that its author gave it.
    pub number: Option<usize>,
    pub rule: Option<&'t str>,
    pub says: Says<'t>,
}

pub enum Says<'t> {
    Judgement(WrittenJudgement<'t>),
    /// `Γ₁ = Γ, x : int`
    Context {
        name: &'t str,
        is: &'t str,
    },
    /// `x : int ∈ Γ`, or `Γ(x) = int`
    Member {
        name: &'t str,
        ty: &'t str,
        context: &'t str,
    },
    /// Any other side condition, such as `α ∉ ftv(Γ)`.
    Condition,
}

/// The text with no LaTeX and no guides, and with no judgement broken over two lines.
pub fn respell<'t>(typed: &'t str, is_rule: IsRule) -> Plain<'t> {
    without_latex(typed).then(line_ends).then(guides).then(|text| joins(text, is_rule))
}

/// A lone carriage return ends a line, and so does the `{` of `by T-App {`.
fn line_ends(text: &str) -> Vec<Edit> {
    let mut edits = Vec::new();
    for (at, mark) in text.match_indices(['\r', '{']) {
        let near = &text[text.floor_char_boundary(at.saturating_sub(80))..at];
        let mut words = near.rsplit(char::is_whitespace).filter(|word| !word.is_empty());
        if mark == "\r" && text[at + 1..].starts_with('\n') {
            edits.push(edit(at, 1, ""));
        } else if mark == "\r" || words.nth(1) == Some("by") {
            edits.push(edit(at, 1, "\n"));
        }
    }
    edits
}

/// The lines that an outline draws to show its depth, and the braces that close its premises, become blanks.
fn guides(text: &str) -> Vec<Edit> {
    let mut edits = Vec::new();
    for line in text.lines() {
        // Far in, hm writes the depth as `12····`.
        let mut rest = match line.trim_start_matches(|c: char| c.is_ascii_digit()) {
            after if after.len() < line.len() && after.starts_with('·') => {
                after.trim_start_matches('·')
            }
            _ => line,
        };
        // Elsewhere a `|` may start a case of a `match`.
        let is_outline = sides(line).is_some() || line.chars().all(|c| "|}; \t".contains(c));
        let guides: &[&str] = if is_outline {
            &["│", "├──", "├─", "└──", "└─", "| ", "}", ";"]
        } else {
            &["│"]
        };
        while let Some(after) =
            guides.iter().find_map(|guide| rest.trim_start().strip_prefix(guide))
        {
            rest = after;
        }
        edits.push(edit(
            offset_in(text, line),
            line.len() - rest.len(),
            if rest.len() < line.len() { " " } else { "" },
        ));
    }
    edits
}

/// Takes out the line break before each line that goes on with the one before it.
fn joins(text: &str, is_rule: IsRule) -> Vec<Edit> {
    let has_label = |line: &str| {
        line.strip_prefix('[')
            .and_then(|rest| rest.split_once("] "))
            .is_some_and(|(rule, _)| rule.starts_with(char::is_uppercase) && is_rule(rule))
    };
    let mut edits = Vec::new();
    // The line that the judgement at hand starts on, and the last line.
    let mut first = "";
    let mut last = "";
    for row in text.lines() {
        let line = row.trim();
        let goes_on = if line.is_empty()
            || last.is_empty()
            || sides(line).is_some() && sides(first).is_some()
        {
            false
        } else if has_label(first) {
            !has_label(line) && context_definition(line).is_none()
        } else if context_definition(first).is_some() {
            sides(line).is_none()
                && context_definition(line).is_none()
                && (row.starts_with(' ') || last.ends_with(','))
        } else {
            let is_open = [":", "->", "→", "⊢", "|-"].iter().any(|mark| last.ends_with(mark));
            sides(first).is_some()
                && (is_open || [": ", "-> ", "→ ", "by "].iter().any(|mark| line.starts_with(mark)))
        };
        if goes_on {
            let end = offset_in(text, last) + last.len();
            edits.push(edit(end, offset_in(text, line) - end, " "));
        } else {
            first = line;
        }
        last = line;
    }
    edits
}

/// The lines of a text that has been through [`respell`].
pub fn derivation<'t>(text: &'t str, is_rule: IsRule) -> WrittenDerivation<'t> {
    let (heading, body) = without_heading(text);
    let mut derivation = WrittenDerivation { heading, lines: Vec::new() };
    let mut bars: Vec<Bar> = Vec::new();
    for row in body.lines().filter(|row| !is_remark(row.trim())) {
        // hm ends with the types that it found.
        if heading.is_some()
            && sides(row).is_none()
            && ["val ", "- : "].iter().any(|start| row.starts_with(start))
        {
            break;
        }
        let own_bars = bars_in(row);
        if own_bars.is_empty() {
            let pieces =
                if row.len() > LONGEST_ROW { vec![row] } else { side_by_side(row, bars.len()) };
            for (index, &piece) in pieces.iter().enumerate() {
                let mut line = line(piece, is_rule);
                let bar = if pieces.len() == bars.len() {
                    bars.get(index)
                } else {
                    bar_over(&bars, row, piece)
                };
                line.rule = line.rule.or(bar.and_then(|bar| bar.rule));
                derivation.lines.push(line);
            }
        }
        bars = own_bars;
    }
    derivation
}

/// The indented program after `Algorithm W on`, and the text after that.
fn without_heading(text: &str) -> (Option<&str>, &str) {
    let title = text
        .lines()
        .find(|line| line.starts_with("Algorithm ") && line.trim_end().ends_with(" on"));
    let Some(title) = title else { return (None, text) };
    let rest = &text[offset_in(text, title) + title.len()..];
    let is_in_tree = |row: &&str| {
        let has_started = !rest[..offset_in(rest, row)].trim().is_empty();
        has_started
            && !row.trim().is_empty()
            && (!row.starts_with("    ") || !bars_in(row).is_empty())
    };
    let end = rest.lines().find(is_in_tree).map_or(rest.len(), |row| offset_in(rest, row));
    (Some(rest[..end].trim()), &rest[end..])
}

/// A blank line, a comment, the fence of a block of code, or a heading such as `Derivation:`.
fn is_remark(line: &str) -> bool {
    let is_comment = line.starts_with("(*") && line.ends_with("*)");
    let is_heading = line
        .strip_suffix(':')
        .is_some_and(|words| words.chars().all(|c| c.is_alphabetic() || c == ' '));
    line.is_empty()
        || is_comment
        || is_heading
        || line == "where"
        || ["# ", "// ", "-- ", "% ", "```"].iter().any(|mark| line.starts_with(mark))
}

struct Bar<'t> {
    /// In characters.
    columns: std::ops::Range<usize>,
    rule: Option<&'t str>,
}

/// The bars of a row that has nothing else but their rules' names.
fn bars_in(row: &str) -> Vec<Bar<'_>> {
    let is_stroke = |c: char| "─━—-_=".contains(c);
    let mut strokes: Vec<&str> = row.split(|c| !is_stroke(c)).collect();
    strokes.retain(|stroke| stroke.chars().count() >= 3);
    if sides(row).is_some() {
        return Vec::new();
    }
    let mut bars = Vec::new();
    for (index, stroke) in strokes.iter().enumerate() {
        let start = offset_in(row, stroke);
        let next = strokes.get(index + 1).map_or(row.len(), |next| offset_in(row, next));
        let mut rule = rule_in(&row[start + stroke.len()..next]);
        if strokes.len() == 1 {
            rule = rule.or(rule_in(&row[..start]));
        }
        let column = row[..start].chars().count();
        bars.push(Bar { columns: column..column + stroke.chars().count(), rule });
    }
    bars
}

fn bar_over<'b, 't>(bars: &'b [Bar<'t>], row: &str, piece: &str) -> Option<&'b Bar<'t>> {
    let middle = row[..offset_in(row, piece)].chars().count() + piece.chars().count() / 2;
    bars.iter().find(|bar| bar.columns.contains(&middle))
}

/// The judgements of a row, which have wide gaps between them. There are `bars` over it.
fn side_by_side(row: &str, bars: usize) -> Vec<&str> {
    let mut pieces: Vec<&str> = Vec::new();
    for chunk in row
        .split('\t')
        .flat_map(|part| part.split("  "))
        .map(str::trim)
        .filter(|chunk| !chunk.is_empty())
    {
        let start = offset_in(row, chunk);
        let is_new = |last: &str| {
            let is_whole = match sides(last) {
                Some((_, right)) => right.contains(':') && !right.ends_with(':'),
                // A pattern or a side condition has no turnstile.
                None => last.contains('∈') || (bars > 1 && last.contains(':')),
            };
            let is_start = chunk.contains([':', '∈'])
                || sides(chunk).is_some()
                || lines::number(chunk, false).is_some();
            is_whole && is_start && (bars > 1 || sides(&row[start..]).is_some())
        };
        match pieces.last_mut() {
            Some(last) if !is_new(last) => *last = &row[offset_in(row, last)..start + chunk.len()],
            _ => pieces.push(chunk),
        }
    }
    pieces
}

fn line<'t>(text: &'t str, is_rule: IsRule) -> WrittenLine<'t> {
    // Without a turnstile, the `1` of `1 : int` is no label.
    let numbered = if sides(text).is_some() { lines::number(text, true) } else { None };
    let rest = numbered.map_or_else(|| lines::without_marker(text), |(_, rest)| rest.trim_start());
    let number = numbered.map(|(number, _)| number);
    if sides(rest).is_none()
        && let Some(says) = context_definition(rest).or_else(|| side_condition(rest))
    {
        return WrittenLine { text, number, rule: None, says };
    }
    let (rest, rule) =
        if rest.len() > LONGEST_LINE { (rest, None) } else { without_rule(rest, is_rule) };
    WrittenLine { text, number, rule, says: Says::Judgement(judgement(rest)) }
}

fn context_definition(line: &str) -> Option<Says<'_>> {
    let (name, is) = outside::split_once(line, &[":=", "=", "≡", "≜", "≔"])?;
    let name = match name.trim().split_once(' ') {
        Some((word, name)) if is_among("let where with and", &word.to_lowercase()) => name.trim(),
        _ => name.trim(),
    };
    if is_context_name(name) && sides(is).is_none() {
        Some(Says::Context { name, is: is.trim().trim_end_matches('.') })
    } else {
        None
    }
}

fn side_condition(line: &str) -> Option<Says<'_>> {
    if let Some((entry, context)) = outside::split_once(line, &["∈", "\\in "]) {
        let entry = entry.trim();
        let entry = outside::last_group(entry)
            .filter(|(before, _)| before.is_empty())
            .map_or(entry, |(_, inside)| inside);
        let (name, ty) = entry.split_once(':')?;
        return Some(Says::Member { name: name.trim(), ty: ty.trim(), context: context.trim() });
    }
    if let Some((looked_up, ty)) = outside::split_once(line, &["="])
        && let Some((context, name)) = outside::last_group(looked_up.trim())
        && is_context_name(context)
    {
        return Some(Says::Member { name: name.trim(), ty: ty.trim(), context });
    }
    let has_word = super::words(line)
        .any(|(_, word)| is_among("instance gen ftv fv free notin", &word.to_lowercase()));
    let is_condition =
        line.contains(['∉', '⊑', '⊒', '≻', '≺', '≽', '≼']) || (has_word && !line.contains(':'));
    if is_condition { Some(Says::Condition) } else { None }
}
