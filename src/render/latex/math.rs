//! Terms, types and judgements as mathematics: `fun x -> x : 'a -> 'a` becomes λx. x : α → α.
//!
//! It goes a token at a time, so it also takes a term that is cut short.

use super::text::{LONGEST, code};
use crate::source::brackets::{Bracket, Depth};

/// These stand round a Greek letter until the document is finished: one that was written so, and one made of an `'a`.
const WRITTEN_GREEK: char = '\u{e000}';
const MADE_GREEK: char = '\u{e001}';

const KEYWORDS: &str = "let rec in and if then else match with function fun fn val end case of as when try raise handle \
    type datatype true false not mod div andalso orelse op nil while do done for to begin forall";
const TYPES: &str = "int bool string char float real unit list option array ref exn Int Bool Nat";

/// The longest first, where one starts another.
const OPERATORS: [(&str, &str); 16] = [
    ("->", "\\hmto"),
    ("=>", "\\Rightarrow"),
    ("|-", "\\vdash"),
    ("::", "\\mathbin{::}"),
    (":=", "\\mathrel{:=}"),
    ("<-", "\\leftarrow"),
    ("<=", "\\leq"),
    (">=", "\\geq"),
    ("<>", "\\neq"),
    ("...", "\\ldots"),
    ("*", "\\hmtimes"),
    ("|", "\\mid"),
    ("~", "\\sim"),
    ("{", "\\{"),
    ("}", "\\}"),
    (".", ".\\,"),
];

const GREEK: [&str; 25] = [
    "\\alpha",
    "\\beta",
    "\\gamma",
    "\\delta",
    "\\varepsilon",
    "\\zeta",
    "\\eta",
    "\\theta",
    "\\iota",
    "\\kappa",
    "\\lambda",
    "\\mu",
    "\\nu",
    "\\xi",
    "o",
    "\\pi",
    "\\rho",
    "\\varsigma",
    "\\sigma",
    "\\tau",
    "\\upsilon",
    "\\varphi",
    "\\chi",
    "\\psi",
    "\\omega",
];

const SUBSCRIPTS: [&str; 10] = ["_0", "_1", "_2", "_3", "_4", "_5", "_6", "_7", "_8", "_9"];

pub fn symbol(c: char) -> Option<&'static str> {
    Some(match c {
        'α'..='ω' => GREEK[c as usize - 'α' as usize],
        'Γ' => "\\Gamma",
        '⊢' => "\\vdash",
        '⊣' => "\\dashv",
        '⇒' => "\\Rightarrow",
        '′' => "'",
        'ℕ' => "\\mathbf{N}",
        'ℤ' => "\\mathbf{Z}",
        '∘' => "\\circ",
        '←' => "\\leftarrow",
        '₀'..='₉' => SUBSCRIPTS[c as usize - '₀' as usize],
        '∀' => "\\forall",
        '↦' => "\\mapsto",
        '→' => "\\hmto",
        '≡' => "\\equiv",
        '≢' => "\\not\\equiv",
        '≠' => "\\neq",
        '⇓' => "\\Downarrow",
        '⊥' => "\\bot",
        '∅' => "\\emptyset",
        '∈' => "\\in",
        '∉' => "\\notin",
        '×' => "\\hmtimes",
        '✗' => "\\times",
        '·' | '⋅' => "\\cdot",
        '∼' => "\\sim",
        '⟨' => "\\langle",
        '⟩' => "\\rangle",
        '…' => "\\ldots",
        _ => return None,
    })
}

fn is_among(list: &str, word: &str) -> bool {
    list.split_whitespace().any(|own| own == word)
}

pub fn is_type_name(word: &str) -> bool {
    is_among(TYPES, word)
}

/// `text` between dollars.
pub fn math(text: &str) -> String {
    let kept: String =
        text.trim().chars().take(LONGEST).chain(text.chars().nth(LONGEST).map(|_| '…')).collect();
    let tokens = tokens(&kept);
    let mut out = String::new();
    // Where the `->` of each `fun` is, which becomes the dot of its λ.
    let mut dots: Vec<usize> = Vec::new();
    for (index, &token) in tokens.iter().enumerate() {
        let before = if index > 0 { tokens[index - 1] } else { "" };
        let after = tokens.get(index + 1).copied().unwrap_or("");
        let piece = match token {
            " " if ends_operand(before) && starts_operand(after) && !out.ends_with("lambda ") => {
                "\\;".into()
            }
            " " if (is_among(KEYWORDS, before) && !out.ends_with("lambda "))
                || is_among(KEYWORDS, after) && ends_operand(before) =>
            {
                "\\;".into()
            }
            " " => continue,
            "fun" | "fn" | "\\" | "λ" if let Some(dot) = end_of_parameters(&tokens, index) => {
                dots.push(dot);
                "\\hmlambda".into()
            }
            _ if dots.contains(&index) => ".\\,".into(),
            // This is the dot of `List.map` or of `r.field`.
            "." if after != " " && !before.starts_with('\'') => ".".into(),
            _ => one_token(token),
        };
        // Blanks mean nothing to TeX, but they let a person read the file.
        if ["(", "[", "\\;"].iter().any(|tight| out.trim_end().ends_with(tight))
            || [")", "]", ",", "\\;", ".\\,"].contains(&&*piece)
        {
            out.truncate(out.trim_end().len());
        }
        out += &piece;
        out.push(' ');
    }
    if out.is_empty() { out } else { format!("${}$", out.trim_end()) }
}

fn ends_operand(token: &str) -> bool {
    token.ends_with(|c: char| c.is_alphanumeric() || "_'\")]}…".contains(c))
}

fn starts_operand(token: &str) -> bool {
    token.starts_with(|c: char| c.is_alphanumeric() || "_'\"([{…!\\".contains(c))
}

/// The arrow or the dot after the parameters of the function that starts here. In `fun f x = …`, there is none.
fn end_of_parameters(tokens: &[&str], start: usize) -> Option<usize> {
    let mut depth = Depth::in_part();
    let mut is_in_type = false;
    for (index, &token) in tokens.iter().enumerate().skip(start + 1) {
        let bracket = token.parse().map_or(Bracket::Neither, Bracket::of_char);
        if depth.pass(bracket) != 0 {
            continue;
        }
        match token {
            ":" => is_in_type = true,
            "->" | "→" if !is_in_type => return Some(index),
            "." | "=>" | "⇒" => return Some(index),
            "=" => return None,
            _ => {}
        }
    }
    None
}

/// Words, strings, operators, single blanks and single characters.
fn tokens(text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let run = |test: &dyn Fn(char) -> bool| rest.find(|c| !test(c)).unwrap_or(rest.len());
        let length = match first {
            '"' => string_length(rest),
            'λ' => first.len_utf8(),
            _ if first.is_whitespace() => run(&char::is_whitespace),
            '0'..='9' => run(&|c| c.is_ascii_alphanumeric() || c == '.'),
            _ if first.is_alphabetic() || "_'".contains(first) => {
                run(&|c| c.is_alphanumeric() || "_'′".contains(c))
            }
            _ if "+-*/<>=@^|&!:~$%?#".contains(first) => run(&|c| "+-*/<>=@^|&!:~$%?#".contains(c)),
            _ if rest.starts_with("...") => 3,
            _ => first.len_utf8(),
        };
        // `+.` is one operator.
        let length = length
            + usize::from(
                ["+", "-", "*", "/"].contains(&&rest[..length]) && rest[length..].starts_with('.'),
            );
        tokens.push(if first.is_whitespace() { " " } else { &rest[..length] });
        rest = &rest[length..];
    }
    tokens
}

fn string_length(text: &str) -> usize {
    let mut is_escaped = false;
    for (at, c) in text.char_indices().skip(1) {
        if c == '"' && !is_escaped {
            return at + 1;
        }
        is_escaped = c == '\\' && !is_escaped;
    }
    text.len()
}

fn one_token(token: &str) -> String {
    let as_code = || format!("\\mbox{{{}}}", code(token));
    let first = token.chars().next().unwrap_or(' ');
    if let Some(&(_, command)) = OPERATORS.iter().find(|operator| operator.0 == token) {
        command.into()
    } else if token.len() == 1 && "+-/<>=:;,()[]!?".contains(first) || first.is_ascii_digit() {
        token.into()
    } else if is_among(KEYWORDS, token) {
        format!("\\hmkeyword{{{token}}}")
    } else if is_type_name(token) {
        format!("\\hmtype{{{token}}}")
    } else if first == '\'' {
        type_variable(token).unwrap_or_else(as_code)
    } else if first.is_alphabetic() || first == '_' {
        name(token).unwrap_or_else(as_code)
    } else if let Some(symbol) = symbol(first) {
        symbol.into()
    } else if first == '"' || !first.is_ascii() {
        as_code()
    } else {
        format!("\\mathbin{{{}}}", as_code())
    }
}

/// A name's letters, its final digits, and its primes.
fn parts_of(name: &str) -> (&str, String, &str) {
    let unprimed = name.trim_end_matches(['\'', '′']);
    let stem = unprimed.trim_end_matches(|c: char| c.is_ascii_digit() || ('₀'..='₉').contains(&c));
    let digit = |c: char| {
        if c.is_ascii() { Some(c) } else { char::from_digit(c as u32 - '₀' as u32, 10) }
    };
    let digits: String = unprimed[stem.len()..].chars().filter_map(digit).collect();
    (
        stem,
        if digits.is_empty() { digits } else { format!("_{{{digits}}}") },
        &name[unprimed.len()..],
    )
}

fn name(token: &str) -> Option<String> {
    let (stem, subscript, primes) = parts_of(token);
    let primes = "'".repeat(primes.chars().count());
    let stem = match stem.chars().collect::<Vec<_>>()[..] {
        [letter] if letter.is_ascii_alphabetic() => stem.into(),
        [letter @ 'α'..='ω'] if letter != 'λ' => {
            format!("{WRITTEN_GREEK}{}{WRITTEN_GREEK}", symbol(letter)?)
        }
        [letter] if letter != '_' => symbol(letter)?.into(),
        _ if stem.chars().all(|c| c.is_ascii_alphanumeric() || c == '_') => {
            format!("\\hmname{{{}}}", stem.replace('_', "\\_"))
        }
        _ => return None,
    };
    Some(format!("{stem}{subscript}{primes}"))
}

/// `'a` is α, `''b` is β with an equals sign, and `'key` is α with its name below it. The character `'a'` is none.
fn type_variable(token: &str) -> Option<String> {
    const LETTERS: &str = "αβγδεζηθικμνξπρστυφχψω";
    let bare = token.trim_start_matches('\'');
    let (stem, subscript, primes) = parts_of(bare);
    if primes.contains('\'')
        || stem.is_empty()
        || !stem.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
    {
        return None;
    }
    let letter = match stem.as_bytes() {
        &[letter @ b'a'..=b'z'] => LETTERS.chars().nth(usize::from(letter - b'a')),
        _ => None,
    };
    let variable = match letter.and_then(symbol) {
        Some(letter) => format!("{MADE_GREEK}{letter}{MADE_GREEK}{subscript}"),
        None => format!(
            "\\alpha_{{\\hmname{{{}}}{subscript}}}",
            stem.trim_start_matches('_').replace('_', "\\_")
        ),
    };
    let marks = "'".repeat(primes.chars().count());
    let sort = if token.starts_with("''") { "^{=}" } else { "" };
    Some(format!("{variable}{marks}{sort}"))
}

/// Finishes a piece of LaTeX. If it has both `α` and `'a`, they are two variables, so one gets a hat: the
/// first, unless it `is_the_authors`.
pub fn with_greek_apart(body: &str, is_the_authors: bool) -> String {
    let mut body = body.to_string();
    for letter in GREEK {
        let [written, made] =
            [WRITTEN_GREEK, MADE_GREEK].map(|mark| format!("{mark}{letter}{mark}"));
        if body.contains(&written) && body.contains(&made) {
            body = body.replace(
                if is_the_authors { &made } else { &written },
                &format!("\\hat{{{letter}}}"),
            );
        }
    }
    body.replace([WRITTEN_GREEK, MADE_GREEK], "")
}
