//! When two cells name one student. A student's problems come from their key, so it must never change.

use crate::cli::spreadsheet::number_in;
use unicode_normalization::UnicodeNormalization;

/// A text without the differences that only a program can see.
pub fn normal(text: &str) -> String {
    let visible: String = text
        .nfkc()
        .filter(|c| !matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}'))
        .collect();
    visible.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Capitals make no difference, nor does the order of a name's words, nor what a spreadsheet does to a number.
pub fn key(identity: &str) -> String {
    let text = normal(identity).to_lowercase().replace('’', "'");
    let text = text.trim_start_matches('\'');
    let whole = text
        .split_once('.')
        .filter(|(_, rest)| rest.bytes().all(|byte| byte == b'0'))
        .map_or(text, |number| number.0);
    if !whole.is_empty() && whole.bytes().all(|byte| byte.is_ascii_digit()) {
        return format!("{:0>1}", whole.trim_start_matches('0'));
    }
    let mut words: Vec<&str> = text.split([' ', ',']).filter(|word| !word.is_empty()).collect();
    words.sort();
    words.join(" ")
}

pub fn is_email(cell: &str) -> bool {
    let cell = cell.trim();
    !cell.contains([' ', ',', ';', '\t'])
        && cell
            .split_once('@')
            .is_some_and(|(user, host)| !user.is_empty() && host.starts_with(char::is_alphanumeric))
}

/// Whether a spreadsheet has rounded a long number, as in `1.23457E+11`.
pub fn is_rounded(cell: &str) -> bool {
    cell.contains("E+") && number_in(cell).is_some()
}

/// A few letters that differ for different texts. Review files store them, so this too must never change. It is FNV-1a.
pub fn fingerprint(text: &str) -> String {
    let mut hash: u32 = 0x811c_9dc5;
    for byte in text.bytes() {
        hash = (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    }
    // With a letter first, no spreadsheet takes it for a number.
    format!("h{hash:08x}")
}
