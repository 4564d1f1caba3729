//! From text to tokens, a batch at a time so that a large file is never all tokens at once.

pub mod marks;
pub mod scan;
mod textbook;
pub mod token;

use crate::source::Span;
use crate::syntax::characters::{continues_name, is_blank};
use chumsky::extra::SimpleState;
use chumsky::input::InputRef;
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

#[derive(Default)]
struct State {
    tokens: Vec<Token>,
    /// Where this batch's text starts in the file.
    base: usize,
    read: usize,
    recoveries: u32,
}

type Extra = extra::Full<EmptyErr, SimpleState<State>, ()>;
type Text<'t, 'p> = InputRef<'t, 'p, &'t str, Extra>;

impl<'t> Lexer<'t> {
    /// A lexer for `text` from `offset` on.
    pub fn new(text: &'t str, offset: usize) -> Lexer<'t> {
        Lexer { text, offset, recoveries: RECOVERIES }
    }

    /// Appends up to `most` tokens. Returns whether any text is left.
    pub fn fill(&mut self, tokens: &mut Vec<Token>, most: usize) -> bool {
        let (base, recoveries) = (self.offset, self.recoveries);
        let mut state =
            SimpleState(State { tokens: std::mem::take(tokens), base, read: 0, recoveries });
        let blanks = custom(|input: &mut Text<'t, '_>| {
            skip_while(input, is_blank);
            Ok(())
        });
        let keep = lexeme().validate(|kind, extra, _| {
            let span: SimpleSpan = extra.span();
            let state: &mut State = extra.state();
            let span_in_file = Span::new(state.base + span.start, state.base + span.end);
            state.tokens.extend(kind.map(|kind| Token { kind, span: span_in_file }));
            state.read = span.end;
        });
        // The parse "fails" when the batch fills before the text ends.
        let batch = blanks.ignore_then(keep).repeated().at_most(most).then(blanks);
        let more = batch.parse_with_state(&self.text[base..], &mut state).has_errors();
        let State { tokens: filled, read, recoveries, .. } = state.0;
        (*tokens, self.offset, self.recoveries) = (filled, base + read, recoveries);
        more
    }
}

pub fn is_operator_character(c: char) -> bool {
    matches!(c, '!' | '$'..='&' | '*' | '+' | '-'..='/' | ':' | '<'..='@' | '^' | '|' | '~')
}

/// A token, or `None` for a comment. The first character picks the rule, which is several times
/// faster than trying each in turn.
fn lexeme<'t>() -> impl Parser<'t, &'t str, Option<Tok>, Extra> {
    let (capitalised, number, operator) = (capitalised(), number(), operator());
    custom(move |input: &mut Text<'t, '_>| {
        let rest = input.slice_from(&input.cursor()..);
        let first = input.peek().ok_or_else(EmptyErr::default)?;
        if let Some((length, kind)) = punctuation(rest)
            .or_else(|| enclosed(rest, input.state()))
            .or_else(|| marks::starting(rest))
        {
            rest[..length].chars().for_each(|_| input.skip());
            return Ok(kind);
        }
        let kind = match first {
            '0'..='9' => input.parse(&number)?,
            c if c.is_uppercase() && textbook::ends_binder(rest, &input.state().tokens) => {
                input.parse(name_tail().to(Tok::Upper))?
            }
            c if c.is_uppercase() => input.parse(&capitalised)?,
            'f' if textbook::is_forall(rest, &input.state().tokens) => {
                input.parse(name_tail().to(Tok::Forall))?
            }
            c if c.is_alphabetic() || c == '_' => {
                Tok::of_word(&rest[..skip_while(input, continues_name)])
            }
            c if is_operator_character(c) => input.parse(&operator)?,
            _ => input.parse(any().to(Tok::BadCharacter))?,
        };
        Ok(Some(kind))
    })
}

fn name_tail<'t>() -> impl Parser<'t, &'t str, (), Extra> + Copy {
    any().filter(|&c| continues_name(c)).repeated()
}

/// Gives the bytes skipped. Blanks and words are most of any text, and unlike `repeated` this
/// records no error where it stops.
#[inline]
fn skip_while(input: &mut Text<'_, '_>, test: impl Fn(char) -> bool) -> usize {
    let mut length = 0;
    while let Some(c) = input.peek().filter(|&c| test(c)) {
        input.skip();
        length += c.len_utf8();
    }
    length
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

fn operator<'t>() -> impl Parser<'t, &'t str, Tok, Extra> {
    any().filter(|&c| is_operator_character(c)).repeated().to_slice().map(Tok::of_operator)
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
fn enclosed(rest: &str, state: &mut State) -> Option<(usize, Option<Tok>)> {
    let (length, kind) = match rest.as_bytes().first()? {
        b'(' => match scan::comment(rest) {
            Some(length) => return Some((length, None)),
            None => (state.unclosed(rest), Tok::OpenComment),
        },
        b'"' => match scan::string(rest).filter(|&length| !state.swallows_code(rest, length)) {
            Some(length) if scan::has_bad_escape(&rest[..length]) => (length, Tok::BadLiteral),
            Some(length) => (length, Tok::Str),
            None => (state.unclosed(rest), Tok::OpenString),
        },
        b'{' => scan::quoted(rest)
            .map_or_else(|| (state.unclosed(rest), Tok::OpenString), |n| (n, Tok::Str)),
        b'\'' => apostrophe(
            rest,
            state.tokens.last().is_some_and(|last| {
                matches!(last.kind, Tok::Colon | Tok::Sign | Tok::Star | Tok::Type)
            }),
        ),
        // An attribute says nothing about types, so it is skipped like a comment.
        b'[' => match (state.recoveries > 0).then(|| scan::bracketed(rest)).flatten() {
            Some(length)
                if rest.starts_with("[%") || marks::unboxes_an_argument(&rest[..length]) =>
            {
                (length, Tok::Foreign)
            }
            // `[@@…]` follows a whole definition, so a `;` before it was that definition's last token.
            Some(length)
                if rest.starts_with("[@@")
                    && state.tokens.last().is_some_and(|last| last.kind == Tok::Semi) =>
            {
                (length, Tok::SemiSemi)
            }
            Some(length) => return Some((length, None)),
            None => {
                state.recoveries = state.recoveries.saturating_sub(1);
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
    let name = &rest[1..rest[1..].find(|c| !continues_name(c)).map_or(rest.len(), |end| end + 1)];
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

impl State {
    /// How much an unclosed string or comment takes: up to the next definition, which is then read.
    fn unclosed(&mut self, rest: &str) -> usize {
        self.recoveries = self.recoveries.saturating_sub(1);
        scan::next_definition(rest).filter(|_| self.recoveries > 0).unwrap_or(rest.len())
    }

    /// A forgotten quote pairs with the next string's opening, and the odd one out is the file's
    /// last. The culprit is the string that runs over the start of a definition.
    fn swallows_code(&mut self, rest: &str, length: usize) -> bool {
        self.recoveries > 1 && scan::next_definition(&rest[..length]).is_some() && {
            self.recoveries -= 1;
            scan::has_open_string(&rest[length..])
        }
    }
}
