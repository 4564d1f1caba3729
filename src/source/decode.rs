//! From bytes, as editors save them, to text.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, GBK, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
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
        f.write_str("it is a binary file, not text")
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
            Err(error) => (not_utf8(error.as_bytes()), true),
        },
    };
    if looks_binary(&text, guessed) { Err(DecodeError::Binary) } else { Ok(text) }
}

/// Text in an older encoding, or UTF-8 into which some Windows-1252 has strayed.
fn not_utf8(bytes: &[u8]) -> String {
    let runs = || bytes.chunk_by(|a, b| a.is_ascii() == b.is_ascii());
    let mut valid = 0;
    let mut invalid = 0;
    let mut longest = 0;
    for run in runs().filter(|run| !run.is_ascii()) {
        match str::from_utf8(run) {
            Ok(_) => valid += 1,
            Err(_) => (invalid, longest) = (invalid + 1, run.len().max(longest)),
        }
    }
    // In Western text accents come one or two at a time, and never spell UTF-8 by chance.
    let looks_western = longest <= 2;
    if valid > invalid || (valid > 0 && looks_western) {
        let western = |run| WINDOWS_1252.decode_without_bom_handling(run).0;
        return runs()
            .map(|run| str::from_utf8(run).map_or_else(|_| western(run), Into::into))
            .collect();
    }
    // The detector is made for web pages. A program may have only a word or two for it to go on.
    let guess = detect(bytes);
    let fits = |encoding: &'static Encoding| !encoding.decode_without_bom_handling(bytes).1;
    // The second byte of a Shift JIS character may be a backslash, which then begins no escape.
    let is_half =
        |three: &[u8]| matches!(three, [0x81..=0x9F, b'\\', next] if !b"ntr\r\n".contains(next));
    let encoding = match guess {
        _ if !guess.is_single_byte() => guess,
        _ if bytes.windows(3).any(is_half) && fits(SHIFT_JIS) => SHIFT_JIS,
        _ if looks_western && invalid < 8 => WINDOWS_1252,
        _ if guess == WINDOWS_1252 && longest >= 4 && fits(GBK) => GBK,
        _ => guess,
    };
    encoding.decode_without_bom_handling(bytes).0.into_owned()
}

fn detect(bytes: &[u8]) -> &'static Encoding {
    let end = bytes.len().min(Encoding::ascii_valid_up_to(bytes) + 64 * SAMPLE);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[..end], end == bytes.len());
    detector.guess(None, Utf8Detection::Deny)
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
