//! A context as it is written: `Γ₁, x : int`, `Γ[x ↦ int]` or `{x : int} + Γ`.

use super::{is_among, offset_in, outside};

/// How deep the brackets of a context may go.
const DEEPEST: usize = 32;

pub enum Part<'t> {
    Entry {
        name: &'t str,
        ty: &'t str,
    },
    /// Another context, by its name. It is `…` for "and the rest as before".
    Named(&'t str),
}

/// The parts, the earliest first; or else the piece that cannot be read.
pub fn context(text: &str) -> Result<Vec<Part<'_>>, &str> {
    let mut parts = Vec::new();
    add_parts(text, 0, &mut parts)?;
    Ok(parts)
}

/// Whether a word can be the name of a context, as `Γ₂`, `G'` and `env` can.
pub fn is_context_name(word: &str) -> bool {
    let stem = word.trim_end_matches(|c: char| c.is_numeric() || "'′’_".contains(c));
    let is_word = stem.starts_with(char::is_uppercase) && stem.chars().all(char::is_alphanumeric);
    is_word || is_among("env ctx gamma tenv ρ", stem)
}

/// A context's name with its subscript in plain digits, so that `Γ₁`, `Γ_1` and `Γ1` are one.
pub fn plain_name(name: &str) -> String {
    let plain = |c: char| match c {
        '₀'..='₉' => char::from_digit(c as u32 - '₀' as u32, 10),
        '′' | '’' => Some('\''),
        '_' => None,
        _ => Some(c),
    };
    name.chars().filter_map(plain).collect()
}

fn add_parts<'t>(text: &'t str, depth: usize, parts: &mut Vec<Part<'t>>) -> Result<(), &'t str> {
    if depth > DEEPEST {
        return Err(text);
    }
    // In a sum of contexts, it is the left one that hides the right.
    if let Some((later, earlier)) = outside::split_once(text, &["+"])
        && later.trim_end().ends_with(['}', ']'])
    {
        add_parts(earlier, depth + 1, parts)?;
        return add_parts(later, depth + 1, parts);
    }
    // The names of `x, y : int` wait for their type.
    let mut waiting: Vec<&str> = Vec::new();
    for piece in pieces(text) {
        if let Some((name, ty)) = outside::split_once(piece, &["::", ":=", ":", "↦", "|->"]) {
            waiting.push(name.trim());
            parts.extend(waiting.drain(..).map(|name| Part::Entry { name, ty: ty.trim() }));
        } else if let Some((before, inside)) = outside::last_group(piece) {
            add_parts(before.trim_end().trim_end_matches('+'), depth + 1, parts)?;
            add_parts(inside, depth + 1, parts)?;
        } else if piece.is_empty() || is_among("∅ Ø ø · • ⋅ . ε ⋄ empty", piece) {
            continue;
        } else if is_context_name(piece) || is_among("… ...", piece) {
            parts.push(Part::Named(piece));
        } else {
            waiting.push(piece);
        }
    }
    waiting.first().map_or(Ok(()), |&piece| Err(piece))
}

/// What stands between the commas. The comma of `∀α, β. τ` is no such comma.
fn pieces(text: &str) -> Vec<&str> {
    let mut pieces: Vec<&str> = Vec::new();
    for piece in outside::split(text, &[",", ";", "∪"]) {
        match pieces.last_mut() {
            Some(last)
                if (last.contains('∀') || last.contains("forall ")) && !last.contains('.') =>
            {
                *last = &text[offset_in(text, last)..offset_in(text, piece) + piece.len()];
            }
            _ => pieces.push(piece),
        }
    }
    pieces
}
