//! From text to tokens, a batch at a time so that a large file is never all tokens at once.

pub mod marks;
pub mod scan;
pub mod textbook;
pub mod token;

use crate::source::Span;
use crate::syntax::characters::{continues_name, is_blank};
use chumsky::extra::SimpleState;
use chumsky::prelude::*;
use token::{Tok, Token};

/// Recovering from an unclosed string or comment reads the rest of the file, so it is rationed.
const RECOVERIES: u32 = 12;

/// The modules in one dotted name.
const LONGEST_PATH: usize = 100;

pub struct Lexer<'t> {
    text: &'t str,
    offset: usize,
    recoveries: u32,
}

/// The length and kind of the token that a rule has matched.
type Matched = Option<(usize, Tok)>;
type Extra = extra::Full<EmptyErr, SimpleState<Matched>, ()>;

impl<'t> Lexer<'t> {
    /// A lexer for `text` from `offset` on.
    pub fn new(text: &'t str, offset: usize) -> Lexer<'t> {
        Lexer { text, offset, recoveries: RECOVERIES }
    }

    /// Appends up to `most` tokens. Returns whether any text is left.
    pub fn fill(&mut self, tokens: &mut Vec<Token>, most: usize) -> bool {
        for _ in 0..most {
            let rest = self.skip_blanks();
            let Some(first) = rest.chars().next() else { return false };
            let (length, kind) = self.lexeme(first, rest, tokens);
            let span = Span::new(self.offset, self.offset + length);
            tokens.extend(kind.map(|kind| Token { kind, span }));
            self.offset += length;
        }
        !self.skip_blanks().is_empty()
    }

    /// Gives the text that is left.
    fn skip_blanks(&mut self) -> &'t str {
        self.offset += run_of(&self.text[self.offset..], is_blank);
        &self.text[self.offset..]
    }

    /// The length and kind of the token that starts `rest`. A comment has no kind. The first
    /// character picks the rule, which is several times faster than trying each in turn.
    fn lexeme(&mut self, first: char, rest: &str, before: &[Token]) -> (usize, Option<Tok>) {
        if let Some(found) = punctuation(rest)
            .or_else(|| enclosed(rest, before, self))
            .or_else(|| marks::starting(&self.text[..self.offset], rest))
        {
            return found;
        }
        let word = || run_of(rest, continues_name);
        let matched = match first {
            '0'..='9' => plain_integer(rest).or_else(|| prefix(number(), rest)),
            c if c.is_uppercase() && textbook::ends_binder(rest, before) => {
                Some((word(), Tok::Upper))
            }
            c if c.is_uppercase() => prefix(capitalised(), rest),
            'f' if textbook::is_forall(rest, before) => Some((word(), Tok::Forall)),
            c if c.is_alphabetic() || c == '_' => {
                let length = word();
                Some((length, Tok::of_word(&rest[..length])))
            }
            c if is_operator_character(c) => {
                let length = run_of(rest, is_operator_character);
                Some((length, Tok::of_operator(&rest[..length])))
            }
            _ => None,
        };
        let (length, kind) = matched.unwrap_or((first.len_utf8(), Tok::BadCharacter));
        (length, Some(kind))
    }
}

pub fn is_operator_character(c: char) -> bool {
    matches!(c, '!' | '$'..='&' | '*' | '+' | '-'..='/' | ':' | '<'..='@' | '^' | '|' | '~')
}

/// The bytes at the start of `text` whose characters pass the test.
#[inline(always)]
pub fn run_of(text: &str, test: impl Fn(char) -> bool) -> usize {
    // Nearly all text is ASCII, which needs no decoding.
    let ascii = text.bytes().take_while(|&byte| byte.is_ascii() && test(byte.into())).count();
    match text.as_bytes().get(ascii) {
        Some(0x80..) => text.find(|c| !test(c)).unwrap_or(text.len()),
        _ => ascii,
    }
}

/// What `rule` matches at the start of `rest`. chumsky gives no output when text is left over, so
/// the match is kept in the parser's state.
fn prefix<'t>(rule: impl Parser<'t, &'t str, Tok, Extra>, rest: &'t str) -> Matched {
    let mut state = SimpleState(None);
    let keep = rule.map_with(|kind, extra| {
        let span: SimpleSpan = extra.span();
        **extra.state() = Some((span.end, kind));
    });
    keep.parse_with_state(rest, &mut state);
    state.0
}

fn name_tail<'t>() -> impl Parser<'t, &'t str, (), Extra> + Copy {
    any().filter(|&c| continues_name(c)).repeated()
}

/// `Some`, or a dotted name such as `List.map`.
fn capitalised<'t>() -> impl Parser<'t, &'t str, Tok, Extra> {
    let upper = any().filter(|c: &char| c.is_uppercase()).then(name_tail());
    let lower = any().filter(|&c: &char| c.is_alphabetic() || c == '_').then(name_tail());
    let dot = just('.').padded_by(one_of(" \t\r\n").repeated());
    upper
        .ignore_then(dot.then(upper).repeated().at_most(LONGEST_PATH).count())
        .then(dot.then(lower).or_not())
        .map(|(modules, last)| match (modules, last) {
            (_, Some(_)) => Tok::QualifiedLower,
            (0, None) => Tok::Upper,
            _ => Tok::QualifiedUpper,
        })
}

/// Most numbers are only digits, and need no parser.
fn plain_integer(rest: &str) -> Matched {
    let length = run_of(rest, |c| c.is_ascii_digit());
    let goes_on = rest[length..].starts_with(|c| c == '.' || continues_name(c));
    if goes_on { None } else { Some((length, Tok::Int)) }
}

fn number<'t>() -> impl Parser<'t, &'t str, Tok, Extra> {
    let digit = |radix| any().filter(move |c: &char| c.is_digit(radix));
    let more = |radix| any().filter(move |&c: &char| c.is_digit(radix) || c == '_').repeated();
    let based =
        |letters, radix| just('0').then(one_of(letters)).then(digit(radix)).then(more(radix));
    let exponent = one_of("eE").then(one_of("+-").or_not()).then(digit(10)).then(more(10));
    let decimal =
        more(10).ignore_then(just('.').then(more(10)).or_not()).then(exponent.or_not()).map(
            |(fraction, exponent)| {
                if fraction.is_some() || exponent.is_some() { Tok::Float } else { Tok::Int }
            },
        );
    let power = one_of("pP").then(one_of("+-").or_not()).then(digit(10)).then(more(10));
    let hexadecimal =
        based("xX", 16).ignore_then(just('.').then(more(16)).or_not()).then(power.or_not()).map(
            |(fraction, power)| {
                if fraction.is_some() || power.is_some() { Tok::Float } else { Tok::Int }
            },
        );
    let body = hexadecimal.or(based("oO", 8).or(based("bB", 2)).to(Tok::Int)).or(decimal);
    body.then(name_tail().to_slice()).map(|(kind, suffix)| match (kind, suffix) {
        (_, "") | (Tok::Int, "l" | "L" | "n") => kind,
        _ => Tok::BadLiteral,
    })
}

fn punctuation(rest: &str) -> Option<(usize, Option<Tok>)> {
    use Tok::*;
    let (length, kind) = match rest.as_bytes() {
        [b'(', b'*', ..] => return None,
        [b'(', ..] => (1, LParen),
        [b')', ..] => (1, RParen),
        [b'[', b'|', ..] => (2, LArray),
        [b'|', b']', ..] => (2, RArray),
        [b'[', b'@' | b'%', ..] => return None,
        [b'{', b'%', ..] => (rest.find('\n').unwrap_or(rest.len()), Foreign),
        [b'[', b'<' | b'>', ..] | [b':', b'>', ..] => (2, Foreign),
        [b'[', ..] => (1, LBracket),
        [b']', ..] => (1, RBracket),
        [b'{', ..] if scan::quoted_delimiter(rest).is_none() => (1, LBrace),
        [b'}', ..] => (1, RBrace),
        [b',', ..] => (1, Comma),
        [b';', b';', ..] => (2, SemiSemi),
        [b';', ..] => (1, Semi),
        [b':', b':', ..] => (2, Cons),
        [b':', b'=', ..] => (2, Assign),
        [b':', ..] => (1, Colon),
        [b'.', b'.', ..] => (2, DotDot),
        [b'.', ..] => (1, Dot),
        [b'\\', ..] => (1, Lambda),
        [b'`', ..] => (1, Foreign),
        [0x80..=0xff, ..] => textbook::symbol(rest)?,
        _ => return None,
    };
    Some((length, Some(kind)))
}

/// Comments, strings, characters and type variables.
fn enclosed(rest: &str, before: &[Token], lexer: &mut Lexer) -> Option<(usize, Option<Tok>)> {
    let (length, kind) = match rest.as_bytes().first()? {
        b'(' => match scan::comment(rest) {
            Some(length) => return Some((length, None)),
            None => (lexer.unclosed(rest), Tok::OpenComment),
        },
        b'"' => match scan::string(rest).filter(|&length| !lexer.swallows_code(rest, length)) {
            Some(length) if scan::has_bad_escape(&rest[..length]) => (length, Tok::BadLiteral),
            Some(length) => (length, Tok::Str),
            None => (lexer.unclosed(rest), Tok::OpenString),
        },
        b'{' => scan::quoted(rest)
            .map_or_else(|| (lexer.unclosed(rest), Tok::OpenString), |n| (n, Tok::Str)),
        b'\'' => apostrophe(
            rest,
            before.last().is_some_and(|last| {
                matches!(last.kind, Tok::Colon | Tok::Sign | Tok::Star | Tok::Type)
            }),
        ),
        // An attribute says nothing about types, so it is skipped like a comment.
        b'[' if lexer.recoveries == 0 => (1, Tok::LBracket),
        b'[' => match scan::bracketed(rest) {
            Some(length)
                if rest.starts_with("[%") || marks::left_out(&rest[..length]).is_some() =>
            {
                (length, Tok::Foreign)
            }
            // `[@@…]` follows a whole definition, so a `;` before it was that definition's last token.
            Some(length)
                if rest.starts_with("[@@")
                    && before.last().is_some_and(|last| last.kind == Tok::Semi) =>
            {
                (length, Tok::SemiSemi)
            }
            Some(length) => return Some((length, None)),
            None => {
                lexer.recoveries = lexer.recoveries.saturating_sub(1);
                (1, Tok::LBracket)
            }
        },
        _ => return None,
    };
    Some((length, Some(kind)))
}

fn apostrophe(rest: &str, starts_type: bool) -> (usize, Tok) {
    if let Some(length) = scan::character(rest) {
        return (length, Tok::Char);
    }
    let name = &rest[1..][..run_of(&rest[1..], continues_name)];
    if name.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && !(name.ends_with('\'') && name.len() > 2)
    {
        return (name.len() + 1, Tok::TypeVariable);
    }
    // OCaml prints the variable `'a'` as `' a'`, so that it is not read as a character.
    if let Some(spaced) = rest
        .strip_prefix("' ")
        .filter(|spaced| starts_type && spaced.starts_with(char::is_alphabetic))
    {
        return (rest.len() - spaced.trim_start_matches(continues_name).len(), Tok::TypeVariable);
    }
    let mut on_line =
        rest.char_indices().skip(1).take(40).take_while(|&(_, c)| c != '\n' && c != '\r');
    (on_line.find(|&(_, c)| c == '\'').map_or(1, |(at, _)| at + 1), Tok::BadLiteral)
}

impl Lexer<'_> {
    /// How much an unclosed string or comment takes: up to the next definition, which is then read.
    fn unclosed(&mut self, rest: &str) -> usize {
        self.recoveries = self.recoveries.saturating_sub(1);
        if self.recoveries == 0 {
            return rest.len();
        }
        scan::next_definition(rest).unwrap_or(rest.len())
    }

    /// Whether this string has probably lost its closing quote. Such a string runs on to the next
    /// string's opening quote, and only the file's last quote is left unpaired. So the one to blame is
    /// the string that runs over the start of a definition.
    fn swallows_code(&mut self, rest: &str, length: usize) -> bool {
        self.recoveries > 1 && scan::next_definition(&rest[..length]).is_some() && {
            self.recoveries -= 1;
            scan::has_open_string(&rest[length..])
        }
    }
}
