//! The tokens of Standard ML. A word has the kind of the OCaml word that plays its part: `fn` is
//! `function`, `case` is `match`, `handle` is `try`, and `let` is `begin`, since `end` closes it.

use super::fixity::in_basis;
use crate::source::Span;
use crate::syntax::characters::{continues_name, is_blank};
use crate::syntax::ml::lexer::token::{Tok, Token};
use crate::syntax::ml::lexer::{run_of, textbook};

pub struct Lexer<'t> {
    text: &'t str,
    offset: usize,
    /// Whether `and` would declare one more exception.
    is_in_exception: bool,
}

impl<'t> Lexer<'t> {
    pub fn new(text: &'t str, offset: usize) -> Lexer<'t> {
        Lexer { text, offset, is_in_exception: false }
    }
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        loop {
            self.offset += run_of(&self.text[self.offset..], is_blank);
            let start = self.offset;
            let rest = &self.text[self.offset..];
            let (length, kind) = lexeme(rest.chars().next()?, rest);
            self.offset += length;
            let kind = match kind {
                Some(Tok::And) if self.is_in_exception => Tok::Exception,
                Some(kind) => kind,
                None => continue,
            };
            if starts_declaration(kind) || matches!(kind, Tok::In | Tok::End | Tok::Semi) {
                self.is_in_exception = kind == Tok::Exception;
            }
            return Some(Token { kind, span: Span::new(start, self.offset) });
        }
    }
}

/// `Module` is `local`, `infix` and its like, or any of the declarations that hm leaves out.
pub fn starts_declaration(kind: Tok) -> bool {
    matches!(kind, Tok::Val | Tok::Fun | Tok::Datatype | Tok::Type | Tok::Exception | Tok::Module)
}

fn is_symbol(c: char) -> bool {
    "!%&$#+-/:<=>?@\\~`^|*".contains(c)
}

/// The length and kind of the token that starts `rest`. A comment has no kind.
fn lexeme(first: char, rest: &str) -> (usize, Option<Tok>) {
    let (length, kind) = match rest.as_bytes() {
        [b'(', b'*', ..] => match comment(rest) {
            Some(length) => return (length, None),
            None => (rest.len(), Tok::OpenComment),
        },
        [b'"', ..] => string(rest).map_or_else(|bad| bad, |(length, _)| (length, Tok::Str)),
        [b'#', b'"', ..] => match string(&rest[1..]) {
            Ok((length, 1)) => (length + 1, Tok::Char),
            Ok((length, _)) | Err((length, _)) => (length + 1, Tok::BadLiteral),
        },
        [b'#', ..] if let Some(length) = selector(rest) => (length, Tok::Selector),
        [b'0', b'w', b'0'..=b'9' | b'x', ..] => (run_of(rest, continues_name), Tok::Foreign),
        [b'0'..=b'9', ..] | [b'~', b'0'..=b'9', ..] => number(rest),
        [b'\'', ..] => (run_of(rest, continues_name), Tok::TypeVariable),
        [b'.', b'.', b'.', ..] => (3, Tok::DotDot),
        _ if let Some(found) = textbook::symbol(rest) => found,
        _ if textbook::is_forall(rest, &[]) => ("forall".len(), Tok::Forall),
        _ if first.is_alphabetic() || is_symbol(first) => {
            let length = identifier(rest);
            (length, kind_of(&rest[..length]))
        }
        _ => (first.len_utf8(), punctuation(first)),
    };
    (length, Some(kind))
}

/// The length of `#1` or `#name`. There may be blanks after the `#`.
fn selector(text: &str) -> Option<usize> {
    let start = 1 + run_of(&text[1..], is_blank);
    let label = &text[start..];
    match label.chars().next()? {
        '1'..='9' => Some(start + run_of(label, |c| c.is_ascii_digit())),
        first if first.is_alphabetic() => Some(start + run_of(label, continues_name)),
        _ => None,
    }
}

fn punctuation(c: char) -> Tok {
    match c {
        '(' => Tok::LParen,
        ')' => Tok::RParen,
        '[' => Tok::LBracket,
        ']' => Tok::RBracket,
        '{' => Tok::LBrace,
        '}' => Tok::RBrace,
        ',' => Tok::Comma,
        ';' => Tok::Semi,
        '.' => Tok::Dot,
        '_' => Tok::Underscore,
        _ => Tok::BadCharacter,
    }
}

/// A word or a run of symbols, with any structures before it, as in `List.map` and `Int.+`.
fn identifier(rest: &str) -> usize {
    let mut length = 0;
    loop {
        let part = &rest[length..];
        if part.starts_with(is_symbol) {
            return length + run_of(part, is_symbol);
        }
        let word = run_of(part, continues_name);
        let is_structure = part.starts_with(char::is_uppercase)
            && part[word..].strip_prefix('.').is_some_and(|after| {
                after.starts_with(|c: char| c.is_alphabetic() || is_symbol(c))
            });
        length += word + usize::from(is_structure);
        if !is_structure {
            return length;
        }
    }
}

fn kind_of(word: &str) -> Tok {
    use Tok::*;
    match word {
        "and" => And,
        "andalso" => AndAlso,
        "as" => As,
        "case" => Match,
        "datatype" => Datatype,
        "do" => Repeat,
        "else" => Else,
        "end" => End,
        "exception" => Exception,
        "false" | "Bool.false" => False,
        "fn" => Function,
        "fun" => Fun,
        "handle" => Try,
        "if" => If,
        "in" => In,
        "let" => Begin,
        "of" => Of,
        "op" => Op,
        "orelse" => OrElse,
        "raise" => Raise,
        "rec" => Rec,
        "then" => Then,
        "true" | "Bool.true" => True,
        "type" => Type,
        "val" => Val,
        "while" => While,
        "struct" => Struct,
        "sig" => Sig,
        "=>" => FatArrow,
        "->" => Arrow,
        "|" => Bar,
        ":" => Colon,
        "=" => Equal,
        "*" => Star,
        "::" => Cons,
        "abstype" | "functor" | "infix" | "infixr" | "local" | "nonfix" | "open" | "signature"
        | "structure" => Module,
        "withtype" | "#" => Foreign,
        _ if in_basis(word).is_some() => Compare,
        _ => Lower,
    }
}

/// Comments nest, and a quote in one means nothing.
fn comment(text: &str) -> Option<usize> {
    let mut depth = 0;
    let mut at = 0;
    loop {
        let change = match text.as_bytes()[at..] {
            [] => return None,
            [b'(', b'*', ..] => 1,
            [b'*', b')', ..] => -1,
            _ => 0,
        };
        depth += change;
        at += if change == 0 { 1 } else { 2 };
        if depth == 0 {
            return Some(at);
        }
    }
}

/// The length of a string, and the number of bytes that it stands for; or else the bad token that it is.
fn string(text: &str) -> Result<(usize, usize), (usize, Tok)> {
    let mut at = 1;
    let mut count = 0;
    let mut is_valid = true;
    loop {
        at += match &text.as_bytes()[at..] {
            [] | [b'\n' | b'\r', ..] => return Err((at, Tok::OpenString)),
            [b'"', ..] if is_valid => return Ok((at + 1, count)),
            [b'"', ..] => return Err((at + 1, Tok::BadLiteral)),
            [b'\\', b'a' | b'b' | b't' | b'n' | b'v' | b'f' | b'r' | b'"' | b'\\', ..] => 2,
            [b'\\', b'^', b'@'..=b'_', ..] => 3,
            [b'\\', b'0'..=b'2', b'0'..=b'9', b'0'..=b'9', ..]
                if &text[at + 1..at + 4] <= "255" =>
            {
                4
            }
            [b'\\', b'u', b'0', b'0', a, b, ..]
                if a.is_ascii_hexdigit() && b.is_ascii_hexdigit() =>
            {
                6
            }
            [b'\\', ..] => {
                // Blanks between two backslashes stand for nothing, so a string can go on over lines.
                let gap = run_of(&text[at + 1..], |c| c.is_ascii_whitespace());
                let is_gap = text[at + 1 + gap..].starts_with('\\');
                at += if is_gap { gap + 2 } else { 1 };
                is_valid = is_valid && is_gap;
                continue;
            }
            _ => 1,
        };
        count += 1;
    }
}

/// `12`, `~0x1F`, `1.5` or `2E~3`.
fn number(text: &str) -> (usize, Tok) {
    let digits = |from: usize, radix| from + run_of(&text[from..], |c| c.is_digit(radix));
    // Where a part ends that starts at `from` with one of these marks. With no digits, it is no part.
    let part = |from: usize, marks: &[&str], radix| {
        let starts = marks.iter().filter(|&mark| text[from..].starts_with(mark));
        let ends = starts.map(|mark| (from + mark.len(), digits(from + mark.len(), radix)));
        ends.filter(|(start, end)| start < end).map(|(_, end)| end).next().unwrap_or(from)
    };
    let sign = usize::from(text.starts_with('~'));
    let whole = digits(sign, 10);
    let hexadecimal = part(sign, &["0x"], 16);
    if hexadecimal > sign {
        return (hexadecimal, Tok::Int);
    }
    let end = part(part(whole, &["."], 10), &["e~", "E~", "e", "E"], 10);
    (end, if end == whole { Tok::Int } else { Tok::Float })
}
