//! Reading the conversions of a format, as OCaml's `Printf` and `Scanf` do.

use crate::infer::types::{BOOL, CHAR, FLOAT, INT, INT32, INT64, NATIVEINT, STRING};
use crate::unify::Symbol;

/// How deep `%{ … %}` may nest.
const DEEPEST: usize = 20;

pub enum Conversion {
    Plain(Symbol),
    /// `%a`: a printer, and a value for it.
    Printed,
    /// `%t`: a printer that takes no value.
    Action,
    /// `%r`: a reader, and unless it is `%_r`, the value that it reads.
    Read {
        is_kept: bool,
    },
    /// `%{ … %}` takes a format of this type; `%( … %)` takes its arguments too.
    Format {
        inner: Vec<Conversion>,
        takes_format: bool,
        takes_arguments: bool,
    },
}

/// The conversions that ask for something, or the text of one that is not valid.
pub fn conversions(format: &[u8]) -> Result<Vec<Conversion>, String> {
    Scanner { format, at: 0 }.until(None, 0)
}

struct Scanner<'a> {
    format: &'a [u8],
    at: usize,
}

impl Scanner<'_> {
    fn eat(&mut self, wanted: impl Fn(u8) -> bool) -> bool {
        let is_there = self.format.get(self.at).is_some_and(|&byte| wanted(byte));
        self.at += usize::from(is_there);
        is_there
    }

    /// Reads a width or a precision, if there is one, and says whether it is `*`.
    fn number(&mut self) -> Option<bool> {
        let start = self.at;
        if self.eat(|byte| byte == b'*') {
            return Some(true);
        }
        while self.eat(|byte| byte.is_ascii_digit()) {}
        if self.at > start { Some(false) } else { None }
    }

    fn until(&mut self, closer: Option<u8>, depth: usize) -> Result<Vec<Conversion>, String> {
        let mut all = Vec::new();
        while let Some(offset) = self.format[self.at..].iter().position(|&byte| byte == b'%') {
            let start = self.at + offset;
            self.at = start + 1;
            if self.eat(|byte| Some(byte) == closer) {
                return Ok(all);
            }
            let is_valid = self.conversion(&mut all, depth)?;
            if !is_valid {
                let text = String::from_utf8_lossy(&self.format[start..]);
                return Err(text.chars().take(self.at - start).collect());
            }
        }
        match closer {
            None => Ok(all),
            Some(b'}') => Err("%{".into()),
            Some(_) => Err("%(".into()),
        }
    }

    /// Reads one, from after its `%`, and says whether it is valid.
    fn conversion(&mut self, all: &mut Vec<Conversion>, depth: usize) -> Result<bool, String> {
        let is_kept = !self.eat(|byte| byte == b'_');
        while self.eat(|byte| b"0-+ #".contains(&byte)) {}
        let width = self.number();
        let precision = if self.eat(|byte| byte == b'.') {
            self.eat(|byte| b"+-".contains(&byte));
            Some(self.number() == Some(true))
        } else {
            None
        };
        let Some(&letter) = self.format.get(self.at) else { return Ok(false) };
        self.at += 1;
        let is_integer = |byte: u8| b"diuxXo".contains(&byte);
        let both = usize::from(width == Some(true)) + usize::from(precision == Some(true));
        let (stars, conversion) = match letter {
            b'l' if self.eat(is_integer) => (both, Conversion::Plain(INT32)),
            b'L' if self.eat(is_integer) => (both, Conversion::Plain(INT64)),
            b'n' if self.eat(is_integer) => (both, Conversion::Plain(NATIVEINT)),
            b'l' | b'L' | b'n' | b'N' => (0, Conversion::Plain(INT)),
            _ if is_integer(letter) => (both, Conversion::Plain(INT)),
            b'f' | b'F' | b'e' | b'E' | b'g' | b'G' | b'h' | b'H' => {
                (both, Conversion::Plain(FLOAT))
            }
            // Here a precision stands in for a width.
            b's' | b'S' | b'b' | b'B' => (
                usize::from(width.or(precision) == Some(true)),
                Conversion::Plain(if b"sS".contains(&letter) { STRING } else { BOOL }),
            ),
            b'c' | b'[' | b'{' | b'(' if width == Some(true) || depth == DEEPEST => {
                return Ok(false);
            }
            b'c' | b'C' => (0, Conversion::Plain(CHAR)),
            b'[' => {
                self.eat(|byte| byte == b'^');
                self.eat(|byte| byte == b']');
                while self.eat(|byte| byte != b']') {}
                if !self.eat(|_| true) {
                    return Ok(false);
                }
                (0, Conversion::Plain(STRING))
            }
            b'{' | b'(' => {
                let inner =
                    self.until(Some(if letter == b'{' { b'}' } else { b')' }), depth + 1)?;
                all.push(Conversion::Format {
                    inner,
                    takes_format: is_kept,
                    takes_arguments: letter == b'(',
                });
                return Ok(true);
            }
            b'r' => {
                all.push(Conversion::Read { is_kept });
                return Ok(true);
            }
            b'a' if is_kept => (0, Conversion::Printed),
            b't' if is_kept => (0, Conversion::Action),
            _ => return Ok(b"%!@,".contains(&letter)),
        };
        if is_kept {
            all.extend((0..stars).map(|_| Conversion::Plain(INT)).chain([conversion]));
        }
        Ok(is_kept || stars == 0)
    }
}
