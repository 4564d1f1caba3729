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
    if rest[id.len()..].starts_with('|') { Some(id) } else { None }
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
            if &text[2..5] <= "255" {
                Some(6)
            } else {
                None
            }
        }
        [_, c, b'\'', ..] if !matches!(c, b'\\' | b'\'') => Some(3),
        _ => None,
    }
}

/// The length of a comment, or `None` if it is never closed. As in OCaml, comments nest and the
/// literals in them are read as literals, so that any code can be commented out.
pub fn comment(text: &str) -> Option<usize> {
    let mut depth = 0;
    let mut at = 0;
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
            [b'{', b'%', ..] => {
                text[at..].lines().next().and_then(|line| line.find("|}")).map_or(1, |end| end + 2)
            }
            // The prime of `f'` does not start a character.
            [letter, b'\'', ..] if letter.is_ascii_alphabetic() => 2,
            [b'\'', ..] => character(&text[at..]).unwrap_or(1),
            _ => 1,
        };
    }
}

/// The length of `[…]`, with the brackets, literals and comments in it; `None` if it is never closed.
pub fn bracketed(text: &str) -> Option<usize> {
    let mut depth = 0;
    let mut at = 0;
    loop {
        at += match &text.as_bytes()[at..] {
            [] => return None,
            [b']', ..] if depth == 1 => return Some(at + 1),
            [bracket @ (b'[' | b']'), ..] => {
                depth += if *bracket == b'[' { 1 } else { -1 };
                1
            }
            [b'(', b'*', ..] => comment(&text[at..])?,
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

/// Whether a string literal holds an escape that stands for no byte, or for no character.
pub fn has_bad_escape(literal: &str) -> bool {
    literal.contains('\\') && string_value(literal).is_none()
}

/// The bytes of a string literal; `None` if an escape is out of range.
pub fn string_value(literal: &str) -> Option<Vec<u8>> {
    if let Some(id) = quoted_delimiter(literal) {
        return Some(literal.as_bytes()[id.len() + 2..literal.len() - id.len() - 2].into());
    }
    let mut rest = literal.get(1..literal.len() - 1)?;
    let mut value = Vec::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        value.extend(plain.bytes());
        let digits = |range: std::ops::Range<usize>, radix| {
            let digits =
                escape.get(range).filter(|digits| digits.chars().all(|c| c.is_digit(radix)))?;
            u32::from_str_radix(digits, radix).ok()
        };
        let (length, byte) = match escape.as_bytes() {
            [b'0'..=b'9', ..] if let Some(number) = digits(0..3, 10) => (3, number),
            [b'o', ..] if let Some(number) = digits(1..4, 8) => (4, number),
            [b'x', ..] if let Some(number) = digits(1..3, 16) => (3, number),
            [b'u', b'{', ..]
                if let Some(end) = escape.bytes().take(12).position(|byte| byte == b'}')
                    && let Some(number) = digits(2..end, 16) =>
            {
                if end > 8 {
                    return None;
                }
                value.extend(char::from_u32(number)?.to_string().bytes());
                rest = &escape[end + 1..];
                continue;
            }
            [b'\n' | b'\r', ..] => {
                rest = escape
                    .trim_start_matches('\r')
                    .strip_prefix('\n')
                    .unwrap_or(&escape[1..])
                    .trim_start_matches([' ', '\t']);
                continue;
            }
            [b'n', ..] => (1, 10),
            [b't', ..] => (1, 9),
            [b'r', ..] => (1, 13),
            [b'b', ..] => (1, 8),
            [same @ (b'\\' | b'"' | b'\'' | b' '), ..] => (1, u32::from(*same)),
            _ => (0, u32::from(b'\\')),
        };
        value.push(u8::try_from(byte).ok()?);
        rest = &escape[length..];
    }
    value.extend(rest.bytes());
    Some(value)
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
