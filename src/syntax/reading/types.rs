//! The habits of types that are given as answers. Those that a judgement may have too are in the grammar of types.

use super::verdicts::doubts;
use super::{edit, greek_letter, words};
use crate::source::Edit;
use crate::source::brackets::{Bracket, Depth};

/// ML's name for a type that every course has, whatever a course calls it.
pub fn ml_name(name: &str) -> Option<&'static str> {
    Some(match name {
        "int" | "Int" | "nat" | "Nat" | "integer" | "Integer" | "ℕ" | "ℤ" => "int",
        "bool" | "Bool" | "boolean" | "Boolean" | "𝔹" => "bool",
        "float" | "Float" | "real" => "float",
        "string" | "String" => "string",
        "char" | "Char" => "char",
        "unit" | "Unit" => "unit",
        "list" | "List" => "list",
        "option" | "Option" | "Maybe" => "option",
        "ref" | "Ref" => "ref",
        "array" | "Array" => "array",
        _ => return None,
    })
}

/// Whether a name is that of a usual type that takes one argument.
pub fn is_container(name: &str) -> bool {
    matches!(ml_name(name), Some("list" | "option" | "ref" | "array"))
}

/// Whether the word at this offset is the `x` of `int x bool`.
pub fn is_product_sign(text: &str, at: usize, word: &str) -> bool {
    let before = text[..at].trim_end_matches(' ');
    let after = text[at + word.len()..].trim_start_matches(' ');
    matches!(word, "x" | "X")
        && before.ends_with(|c: char| c.is_alphanumeric() || "')]".contains(c))
        && after.starts_with(starts_type)
}

fn starts_type(c: char) -> bool {
    c.is_alphanumeric() || "'`?([".contains(c)
}

/// The type in `f : τ`, `f :: τ`, `val f : τ = <fun>`, `t = τ` or `t := τ`.
pub fn without_heading(text: &str) -> &str {
    let end = text.find("(*").unwrap_or(text.len());
    let is_colon = |&(at, _): &(usize, &str)| !text[at..].starts_with(":=");
    let Some((colon, _)) = text[..end].rmatch_indices(':').find(is_colon) else {
        let named = text.split_once(['=', '≡', '≔']).filter(|(name, ty)| {
            words(name).count() == 1
                && !name.contains(['(', '>'])
                && !doubts(name)
                && !ty.starts_with('>')
        });
        return text.strip_suffix("= <fun>").or(named.map(|(_, ty)| ty)).unwrap_or(text);
    };
    let heading = text[..colon].trim_end_matches(':');
    let ty = &text[colon + 1..];
    let subject = heading
        .rsplit(['⊢', '├'])
        .next()
        .and_then(|last| last.rsplit("|-").next())
        .unwrap_or(heading)
        .trim_start();
    // With another colon before it, this may be the second of two answers.
    let is_function = ["λ", "\\", "fun ", "fn ", "let "]
        .iter()
        .any(|start| subject.trim_start_matches('(').starts_with(start));
    if doubts(heading) || heading.contains(";;") || (subject.contains(':') && !is_function) {
        return text;
    }
    let value =
        ty.match_indices('=').map(|found| found.0).find(|&at| !ty[at + 1..].starts_with('>'));
    value.filter(|&at| !doubts(&ty[at..])).map_or(ty, |at| &ty[..at])
}

pub fn respell(text: &str, is_type: &impl Fn(&str) -> bool) -> Vec<Edit> {
    let mut edits = Vec::new();
    for (at, word) in words(text).filter(|&(_, word)| !is_type(word)) {
        let new = match word {
            // A program cannot write a weak variable, so it gets an ordinary name.
            _ if let Some(name) = word.strip_prefix("'_") => format!(
                "'weak{}",
                name.strip_prefix("weak").map_or(format!("_{name}"), String::from)
            ),
            _ if is_product_sign(text, at, word) => "*".into(),
            "Real" | "Double" | "double" => "real".into(),
            "Str" | "str" => "string".into(),
            _ if is_variable(word) && !text[..at].ends_with(['`', '?']) => format!("'{word}"),
            _ => continue,
        };
        // In `∀a x b. …` these are all names.
        let is_bound =
            text[at..].find('.').is_some() && (text.starts_with('∀') || text.starts_with("forall"));
        if new != "*" || !is_bound {
            edits.push(edit(at, word.len(), new));
        }
    }
    for (at, mark) in text.match_indices(['`', '?', '&', '-', '/', '[', '<']) {
        let name = words(&text[text.floor_char_boundary(at.saturating_sub(8))..at]).last();
        let after = &text[at + 1..];
        let follows_container = text[..at].ends_with(char::is_alphabetic)
            && name.is_some_and(|(_, name)| is_container(name));
        match mark {
            "`" | "?" if after.starts_with(char::is_alphabetic) => edits.push(edit(at, 1, "'")),
            "&" => edits.push(edit(at, 1, "*")),
            "-" if after.starts_with(" >") => edits.push(edit(at, 3, "->")),
            "/" if after.starts_with('\\') => edits.push(edit(at, 2, "*")),
            "[" | "<" if follows_container && let Some(length) = closer(after, mark) => {
                edits.extend([edit(at, 1, " ("), edit(at + 1 + length, 1, ")")]);
            }
            _ => {}
        }
    }
    edits
}

/// `Alpha`, `Ta` or `Tx1`. In a judgement such a name is a base type, as `Nat` is.
fn is_variable(word: &str) -> bool {
    let name = word.trim_end_matches(|c: char| c.is_numeric() || c == '_');
    let is_subscripted = name.len() == 2
        && name.starts_with(['T', 't'])
        && name.ends_with(|c: char| c.is_ascii_lowercase())
        && name != "to";
    is_subscripted || greek_letter(name).is_some_and(char::is_uppercase)
}

/// How far on the bracket is that closes `opener`.
fn closer(text: &str, opener: &str) -> Option<usize> {
    let close = if opener == "[" { ']' } else { '>' };
    let mut depth = Depth::in_part();
    let mut marks = text
        .char_indices()
        .take(1000)
        .filter(|&(at, c)| c != '>' || !text[..at].ends_with(['-', '=']));
    marks
        .find(|&(_, c)| depth.pass(Bracket::new(opener.starts_with(c), c == close)) < 0)
        .map(|found| found.0)
}
