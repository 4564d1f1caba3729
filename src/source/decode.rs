//! From bytes, as editors save them, to text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::fmt;

/// Why some bytes could not be read as text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DecodeError {
    /// The bytes are not text in any encoding that hm reads.
    Binary,
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("it is a binary file, not text in UTF-8, UTF-16 or Windows-1252")
    }
}

impl std::error::Error for DecodeError {}

/// How much of a file is looked at to tell what it is.
const SAMPLE: usize = 4096;

pub fn decode(bytes: Vec<u8>) -> Result<String, DecodeError> {
    let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
    let (text, guessed) = match marked.or_else(|| unmarked_utf16(&bytes)) {
        Some(encoding) => {
            let (text, damaged) = encoding.decode_with_bom_removal(&bytes);
            (text.into_owned(), damaged || (marked.is_none() && encoding != UTF_8))
        }
        None => match String::from_utf8(bytes) {
            Ok(text) => (text, false),
            Err(error) => (WINDOWS_1252.decode(error.as_bytes()).0.into_owned(), true),
        },
    };
    if looks_binary(&text, guessed) { Err(DecodeError::Binary) } else { Ok(text) }
}

/// Programs are mostly ASCII, so in UTF-16 every other byte is zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = || bytes.chunks_exact(2).take(SAMPLE);
    let mostly = |zero: usize| {
        pairs().filter(|pair| pair[zero] == 0 && pair[1 - zero] != 0).count() * 2 > pairs().len()
    };
    [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|&(zero, _)| mostly(zero)).map(|(_, e)| e)
}

/// A stray control character leaves a program a program. Less is forgiven where the encoding
/// was a guess.
fn looks_binary(text: &str, guessed: bool) -> bool {
    let sample = || text.chars().take(SAMPLE);
    let nuls = sample().filter(|&c| c == '\0').count();
    let controls = sample().filter(|c| c.is_control() && !c.is_whitespace()).count();
    let length = sample().count();
    if guessed { nuls > 0 || controls * 20 > length } else { nuls > 0 && controls * 5 > length }
}
