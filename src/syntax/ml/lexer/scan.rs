//! Where literals and comments end. Each function takes the text from a token's first character.

/// The length of a string literal, or `None` if it is never closed.
pub fn string(text: &str) -> Option<usize> {
    let mut bytes = text.bytes().enumerate().skip(1);
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'"' => return Some(at + 1),
            b'\\' => drop(bytes.next()),
            _ => {}
        }
    }
    None
}

/// The delimiter `id` of a quoted string `{id|…|id}`, if the text starts one.
pub fn quoted_delimiter(text: &str) -> Option<&str> {
    let rest = text.strip_prefix('{')?;
    let id = &rest[..rest.find(|c: char| !c.is_ascii_lowercase() && c != '_')?];
    rest[id.len()..].starts_with('|').then_some(id)
}

/// The length of a quoted string, or `None` if it is never closed.
pub fn quoted(text: &str) -> Option<usize> {
    let closing = format!("|{}}}", quoted_delimiter(text)?);
    Some(text[closing.len()..].find(&closing)? + 2 * closing.len())
}

/// The length of a character literal, if the text starts with one.
pub fn character(text: &str) -> Option<usize> {
    let hex = u8::is_ascii_hexdigit;
    match text.as_bytes() {
        [_, b'\\', b'\\' | b'\'' | b'"' | b'n' | b't' | b'b' | b'r' | b' ', b'\'', ..] => Some(4),
        [_, b'\\', b'x', a, b, b'\'', ..] if hex(a) && hex(b) => Some(6),
        [_, b'\\', b'o', b'0'..=b'3', b'0'..=b'7', b'0'..=b'7', b'\'', ..] => Some(7),
        [_, b'\\', b'0'..=b'2', b'0'..=b'9', b'0'..=b'9', b'\'', ..] => {
            (&text[2..5] <= "255").then_some(6)
        }
        [_, c, b'\'', ..] if !matches!(c, b'\\' | b'\'') => Some(3),
        _ => None,
    }
}

/// The length of a comment, or `None` if it is never closed. As in OCaml, comments nest and the
/// literals in them are read as literals, so that any code can be commented out.
pub fn comment(text: &str) -> Option<usize> {
    let (mut depth, mut at) = (0, 0);
    loop {
        at += match &text.as_bytes()[at..] {
            [] => return None,
            [b'(', b'*', ..] => {
                depth += 1;
                2
            }
            [b'*', b')', ..] if depth == 1 => return Some(at + 2),
            [b'*', b')', ..] => {
                depth -= 1;
                2
            }
            [b'"', ..] => string(&text[at..])?,
            [b'{', ..] if quoted_delimiter(&text[at..]).is_some() => quoted(&text[at..])?,
            [b'\'', ..] => character(&text[at..]).unwrap_or(1),
            _ => 1,
        };
    }
}

/// Where the next line that starts a definition in its first column begins.
pub fn next_definition(text: &str) -> Option<usize> {
    let starts =
        |rest: &str| ["let ", "type ", "exception "].iter().any(|word| rest.starts_with(word));
    text.match_indices(['\n', '\r']).map(|(at, _)| at).find(|&at| starts(&text[at + 1..]))
}

/// Whether some string in `text` is never closed.
pub fn has_open_string(text: &str) -> bool {
    let mut at = 0;
    loop {
        at += match &text.as_bytes()[at..] {
            [] => return false,
            [b'"', ..] => match string(&text[at..]) {
                Some(length) => length,
                None => return true,
            },
            [b'(', b'*', ..] => comment(&text[at..]).unwrap_or(text.len() - at),
            [b'{', ..] if quoted_delimiter(&text[at..]).is_some() => {
                quoted(&text[at..]).unwrap_or(text.len() - at)
            }
            [b'\'', ..] => character(&text[at..]).unwrap_or(1),
            _ => 1,
        };
    }
}

/// Whether a string literal holds a decimal escape above 255.
pub fn has_bad_escape(literal: &str) -> bool {
    let mut rest = literal.as_bytes();
    while let Some(at) = rest.iter().position(|&byte| byte == b'\\') {
        let digits =
            rest.get(at + 1..at + 4).filter(|digits| digits.iter().all(u8::is_ascii_digit));
        if digits.is_some_and(|digits| digits > b"255".as_slice()) {
            return true;
        }
        rest = rest.get(at + 2..).unwrap_or_default();
    }
    false
}

/// The byte that a valid character literal stands for.
pub fn character_value(literal: &str) -> u8 {
    let inner = &literal[1..literal.len() - 1];
    let number = |digits, radix| u8::from_str_radix(digits, radix).unwrap_or(0);
    match inner.as_bytes() {
        br"\n" => b'\n',
        br"\t" => b'\t',
        br"\r" => b'\r',
        br"\b" => 8,
        [c] | [_, c] => *c,
        [_, b'x', ..] => number(&inner[2..], 16),
        [_, b'o', ..] => number(&inner[2..], 8),
        _ => number(&inner[1..], 10),
    }
}

/// The magnitude of an integer literal without its sign and suffix; `None` past 64 bits.
pub fn integer_value(digits: &str) -> Option<u64> {
    let (radix, digits) = match digits.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, &digits[2..]),
        [b'0', b'o' | b'O', ..] => (8, &digits[2..]),
        [b'0', b'b' | b'B', ..] => (2, &digits[2..]),
        _ => (10, digits),
    };
    let mut values = digits.chars().filter_map(|c| c.to_digit(radix));
    values.try_fold(0u64, |sum, digit| sum.checked_mul(radix.into())?.checked_add(digit.into()))
}
