//! LaTeX, as it is pasted from the source of a sheet.
//!
//! A backslash is also hm's `λ`. So `\alpha` is a command only where no name `alpha` is in use.

use super::{code, edit, is_among};
use crate::source::Edit;
use rustc_hash::FxHashSet;

/// In the order of their code points. There is a second sigma, for the end of a word.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi \
    omicron pi rho varsigma sigma tau upsilon phi chi psi omega";

/// What each command is written as, and its names.
const SYMBOLS: [(&str, &str); 26] = [
    ("->", "to rightarrow longrightarrow Rightarrow Longrightarrow implies supset"),
    ("↦", "mapsto longmapsto"),
    (":=", "coloneqq"),
    ("<-", "leftarrow gets"),
    ("=", "doteq equiv sim approx simeq"),
    ("⊢", "vdash"),
    ("∀", "forall"),
    ("*", "times ast cdot"),
    ("∘", "circ"),
    ("∧", "land wedge"),
    ("∅", "emptyset varnothing"),
    ("⊥", "bot"),
    (":", "colon"),
    ("|", "mid"),
    ("'", "prime"),
    ("<=", "le leq"),
    (">=", "ge geq"),
    ("<>", "ne neq"),
    ("(", "langle"),
    (")", "rangle"),
    ("[", "lbrack"),
    ("]", "rbrack"),
    ("{", "lbrace"),
    ("}", "rbrace"),
    (" ", "quad qquad enspace thinspace"),
    ("", "left right big Big bigl bigr Bigl Bigr displaystyle"),
];

/// The commands that only choose how their argument looks.
const FONTS: &str = "text textit textbf texttt textsf textrm textsc emph mbox mathit mathbf \
    mathtt mathsf mathrm mathcal mathbb mathbin mathrel operatorname boxed ensuremath";

/// `α` for `alpha`, and `Γ` for `Gamma`.
pub fn greek_letter(name: &str) -> Option<char> {
    let place = GREEK.split(' ').position(|one| {
        one.get(1..) == name.get(1..) && one[..1].eq_ignore_ascii_case(&name[..1])
    })?;
    let first = if name.starts_with(char::is_uppercase) { 'Α' } else { 'α' };
    char::from_u32(first as u32 + place as u32)
}

fn letters(text: &str) -> &str {
    &text[..text.bytes().take_while(u8::is_ascii_alphabetic).count()]
}

/// The words that have no backslash before them.
fn names(text: &str) -> FxHashSet<&str> {
    let starts = code(text).filter(|&(at, c)| {
        c.is_ascii_alphabetic()
            && !text[..at].ends_with(|c: char| c == '\\' || c.is_ascii_alphabetic())
    });
    starts.map(|(at, _)| letters(&text[at..])).collect()
}

/// Whether a text has `\lambda x`. As it stands that is a function of two parameters, and nobody means it so.
pub fn has_latex_lambda(text: &str) -> bool {
    let binds = |at: usize| {
        let Some(rest) = text[at..].strip_prefix("\\lambda") else { return false };
        letters(rest).is_empty() && !rest.trim_start().starts_with(['.', ':', '-', '→'])
    };
    text.contains("\\lambda")
        && code(text).any(|(at, _)| binds(at))
        && !names(text).contains("lambda")
}

pub fn respell(text: &str) -> Vec<Edit> {
    if !text.contains('\\') && !text.trim_end_matches(['.', ' ', '\n']).ends_with('$') {
        return Vec::new();
    }
    let names = names(text);
    let mut edits = Vec::new();
    let mut done = 0;
    // For each `{` that is open, whether it is LaTeX's own and so goes with its `}`.
    let mut groups = Vec::new();
    let mut is_latex = false;
    for (at, c) in code(text) {
        let (before, rest) = text.split_at(at);
        let after = &rest[c.len_utf8()..];
        let (length, new, is_sure): (usize, String, bool) = match c {
            _ if at < done => continue,
            '\\' if let Some((length, new)) = command(after, &names) => {
                if new.is_empty() && rest[..=length].ends_with('{') {
                    groups.push(true);
                }
                // `\(x, y) -> x` and `\ x -> x` are functions, so these alone do not show LaTeX.
                (length + 1, new, !after.starts_with(['(', '[', ' ', '_']))
            }
            '$' => (1, String::new(), after.contains('$')),
            '_' | '^' if let Some((length, inside)) = script(after) => {
                // A Greek letter with `_` in its name would not be a variable.
                let is_joined = c == '^'
                    || edits.last().is_some_and(|last: &Edit| done == at && !last.text.is_ascii());
                (length + 1, if is_joined { inside.into() } else { format!("_{inside}") }, false)
            }
            '{' => {
                groups.push(
                    before.ends_with('λ')
                        || (after.starts_with([':', '=', '.']) && after[1..].starts_with('}')),
                );
                (1, if groups.ends_with(&[true]) { "" } else { "{" }.into(), false)
            }
            '}' if groups.pop() == Some(true) => (1, String::new(), false),
            '~' if !(before.ends_with(' ') && after.starts_with(' ')) => (1, " ".into(), false),
            '&' if after.trim_start().starts_with(['=', '\\'])
                || before.trim_end().ends_with('=') =>
            {
                (1, String::new(), false)
            }
            _ => continue,
        };
        // A space beside a blank would only double it.
        let new = if new == " " && (before.ends_with(' ') || rest[length..].starts_with(' ')) {
            String::new()
        } else {
            new
        };
        is_latex = is_latex || is_sure;
        done = at + length;
        edits.push(edit(at, length, new));
    }
    // `\(` and `\[` are LaTeX only if `\)` and `\]` are there too. Otherwise they start functions.
    let is_function = |one: &Edit| {
        [("\\(", "\\)"), ("\\[", "\\]")]
            .iter()
            .any(|(open, close)| one.span.of(text) == *open && !text.contains(close))
    };
    let kept = edits.into_iter().filter(|one| {
        is_latex && !(one.text.is_empty() && one.span.len() == 2 && is_function(one))
    });
    kept.collect()
}

/// The length and the inside of a subscript or a prime.
fn script(text: &str) -> Option<(usize, &str)> {
    if let Some(prime) = ["\\prime", "{\\prime}"].iter().find(|prime| text.starts_with(*prime)) {
        return Some((prime.len(), "'"));
    }
    let run = |text: &str, test: fn(&u8) -> bool| text.bytes().take_while(test).count();
    match text.strip_prefix('{') {
        Some(rest) => {
            let length = run(rest, u8::is_ascii_alphanumeric);
            if rest[length..].starts_with('}') { Some((length + 2, &rest[..length])) } else { None }
        }
        None => Some(run(text, u8::is_ascii_digit))
            .filter(|&length| length > 0)
            .map(|length| (length, &text[..length])),
    }
}

/// The length of the command whose backslash comes just before `text`, and what it stands for.
fn command(text: &str, names: &FxHashSet<&str>) -> Option<(usize, String)> {
    let name = letters(text);
    let rest = &text[name.len()..];
    let (more, new): (usize, String) = match (name, rest.chars().next()) {
        ("", Some(c @ ('{' | '}' | '_' | '&' | '#'))) => (1, c.into()),
        ("", Some(',' | ';' | ':' | ' ')) => (1, " ".into()),
        ("", Some('!' | '(' | ')' | '[' | ']')) => (1, String::new()),
        ("", Some('\\')) => (1, "\n".into()),
        _ if names.contains(name) && !matches!(name, "forall" | "to") => return None,
        ("stackrel" | "overset", _) => (
            ["{?}{=}", "?=", "{?}=", "{.}{=}"].iter().find(|form| rest.starts_with(*form))?.len(),
            "=".into(),
        ),
        ("begin" | "end", Some('{')) => {
            (rest.bytes().take(20).position(|byte| byte == b'}')? + 1, " ".into())
        }
        ("mathbb", _)
            if let Some(set) = [("{N}", "ℕ"), ("{Z}", "ℤ"), ("{B}", "𝔹")]
                .iter()
                .find(|set| rest.starts_with(set.0)) =>
        {
            (3, set.1.into())
        }
        (_, Some('{')) if is_among(FONTS, name) => (1, String::new()),
        ("lambda" | "forall", _) => {
            let is_before_letter =
                rest.strip_prefix(' ').is_some_and(|next| !letters(next).is_empty());
            (usize::from(is_before_letter), if name == "lambda" { "λ" } else { "∀" }.into())
        }
        _ if let Some(symbol) = SYMBOLS.iter().find(|symbol| is_among(symbol.1, name)) => {
            (0, symbol.0.into())
        }
        _ => (0, greek_letter(name).or_else(|| greek_letter(name.strip_prefix("var")?))?.into()),
    };
    Some((name.len() + more, new))
}
