//! What the two lexers agree on about single characters.

#[inline]
pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}')
}

/// Combining accents count, since some systems save `é` as two characters.
#[inline]
pub fn continues_name(c: char) -> bool {
    if c.is_ascii() {
        // The lexer asks this of nearly every byte, and `|` is quicker than the branches of `||`.
        c.is_ascii_alphanumeric() | (c == '_') | (c == '\'')
    } else {
        c.is_alphanumeric() || matches!(c, '\u{300}'..='\u{36f}')
    }
}

/// One of these letters, with any digits, subscripts, primes or `_suffix`.
pub fn is_letter(name: &str, letters: std::ops::RangeInclusive<char>) -> bool {
    let is_mark = |c: char| c.is_numeric() || matches!(c, '\'' | '′' | 'ₐ'..='ₜ' | 'ᵢ'..='ᵥ' | 'ⱼ');
    let rest = name.strip_prefix(|c| letters.contains(&c));
    rest.is_some_and(|rest| rest.chars().take_while(|&c| c != '_').all(is_mark))
}

/// What a character is called, and the ASCII spelling that it looks like.
pub fn lookalike(c: char) -> Option<(&'static str, &'static str)> {
    match c {
        '“' | '”' | '„' => Some(("a curly double quote", "\"")),
        '‘' | '’' | '‛' | '′' | '´' | 'ʼ' => Some(("a curly single quote", "'")),
        '−' => Some(("a typographic minus sign", "-")),
        '–' | '—' | '‐' | '‑' => Some(("a typographic dash", "-")),
        '×' | '∗' | '·' => Some(("a multiplication sign", "*")),
        '÷' => Some(("a division sign", "/")),
        '≤' => Some(("a less-or-equal sign", "<=")),
        '≥' => Some(("a greater-or-equal sign", ">=")),
        '≠' => Some(("a not-equal sign", "<>")),
        '⇒' | '⟹' | '↦' | '⟼' | '⟶' | '⇾' | '➔' | '➝' | '➞' | '➜' | '⊃' | '🡒' | '🡢' | '🡪' => {
            Some(("an arrow", "->"))
        }
        // Word keeps its arrows and its λ in symbol fonts, whose characters have these private codes.
        '\u{f0e0}' | '\u{f0e8}' | '\u{f0ae}' => Some(("a word processor's arrow", "->")),
        '\u{f06c}' => Some(("a word processor's lambda", "λ")),
        '←' => Some(("an arrow", "<-")),
        '⟨' => Some(("an angle bracket", "(")),
        '⟩' => Some(("an angle bracket", ")")),
        '…' => Some(("an ellipsis", "..")),
        '\u{37e}' | '；' => Some(("a semicolon of another script", ";")),
        _ => None,
    }
}

/// The message for a character that starts no token. If it looks like an ASCII spelling that
/// `is_accepted` here, the message says to type that.
pub fn strange_character(c: char, is_accepted: impl Fn(&str) -> bool) -> String {
    let code = format!("U+{:04X}", c as u32);
    match lookalike(c).filter(|(_, plain)| is_accepted(plain)) {
        Some((name, plain)) => format!("`{c}` is {name} ({code}): type `{plain}` instead"),
        None if c.is_control() => format!("the control character {code} cannot be used here"),
        None => format!("the character `{c}` ({code}) cannot be used here"),
    }
}

/// A Latin or a small Greek letter with any marks, as textbooks write a type variable: `a`, `T1`, `α'`.
pub fn is_any_letter(name: &str) -> bool {
    is_letter(name, 'a'..='z') || is_letter(name, 'A'..='Z') || is_letter(name, 'α'..='ω')
}
