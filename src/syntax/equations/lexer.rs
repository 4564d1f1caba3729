//! The tokens of equations.

use crate::source::Span;
use crate::syntax::lexer::{continues_name, is_blank};
use chumsky::prelude::*;

#[rustfmt::skip]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Word, TypeVariable, Number,
    /// A word with `(` after it, or a number with `()`.
    Function,
    Plus, Minus, Times, Slash, Arrow, MapsTo, Equals,
    OpenRound, CloseRound, OpenSquare, CloseSquare, OpenCurly, CloseCurly, EmptySet,
    Comma, Semicolon, Newline,
    /// Never in the text: it stands between the `2` and the `c` of `2c`.
    Touching,
    Bad, OpenComment,
    /// The first token past the limit.
    Excess,
}

impl Mark {
    pub fn is_operator(self) -> bool {
        use Mark::*;
        matches!(self, Plus | Minus | Times | Slash | Arrow | MapsTo | Equals)
    }

    pub fn opens(self) -> bool {
        matches!(self, Mark::OpenRound | Mark::OpenSquare | Mark::OpenCurly)
    }

    pub fn closes(self) -> bool {
        matches!(self, Mark::CloseRound | Mark::CloseSquare | Mark::CloseCurly)
    }
}

/// Reading stops after `most` tokens.
pub fn tokens(text: &str, most: usize) -> Vec<(Mark, Span)> {
    let blanks =
        any().filter(|&c| is_blank(c) && !is_newline(c)).ignored().or(comment()).repeated();
    let token =
        mark().map_with(|mark, extra| (mark, Span::new(extra.span().start, extra.span().end)));
    let all = blanks
        .clone()
        .ignore_then(token.then_ignore(blanks).repeated().at_most(most + 1).collect::<Vec<_>>());
    let mut raw = all.lazy().parse(text).into_output().unwrap_or_default();
    raw.iter_mut().skip(most).for_each(|token| token.0 = Mark::Excess);
    in_context(&raw)
}

fn is_newline(c: char) -> bool {
    matches!(c, '\n' | '\r')
}

/// `(*(a, b), c)` is a pair with a product in it.
fn comment_opener<'t>() -> impl Parser<'t, &'t str, ()> + Clone {
    just("(*").then(just('(').not()).ignored()
}

fn comment<'t>() -> impl Parser<'t, &'t str, ()> + Clone {
    let line = choice((just("%"), just("#"), just("//")))
        .ignore_then(any().filter(|&c| !is_newline(c)).repeated());
    let until = |closer| any().and_is(just(closer).not()).repeated().then_ignore(just(closer));
    choice((line, comment_opener().ignore_then(until("*)")), just("/*").ignore_then(until("*/"))))
}

fn mark<'t>() -> impl Parser<'t, &'t str, Mark> {
    let tail = any().filter(|&c| continues_name(c)).repeated();
    let letter = any().filter(|&c: &char| c.is_alphabetic() && c != 'Ø');
    let word = just('_').repeated().then(letter).then(tail);
    let digits = any().filter(char::is_ascii_digit).repeated().at_least(1);
    let string =
        just('"').then(any().filter(|&c| c != '"' && !is_newline(c)).repeated()).then(just('"'));
    let single = any().map(|c| match c {
        '+' => Mark::Plus,
        '-' => Mark::Minus,
        '*' | '×' | '·' | '⋅' => Mark::Times,
        '/' => Mark::Slash,
        '→' => Mark::Arrow,
        '↦' => Mark::MapsTo,
        '=' | '≡' | '~' | '∼' | '≐' => Mark::Equals,
        '(' => Mark::OpenRound,
        ')' => Mark::CloseRound,
        '[' => Mark::OpenSquare,
        ']' => Mark::CloseSquare,
        '{' => Mark::OpenCurly,
        '}' => Mark::CloseCurly,
        '∅' | 'Ø' => Mark::EmptySet,
        ',' => Mark::Comma,
        ';' => Mark::Semicolon,
        '\n' | '\r' => Mark::Newline,
        _ => Mark::Bad,
    });
    choice((
        word.to(Mark::Word),
        just('\'').then(word).to(Mark::TypeVariable),
        digits.then(just('.').then(digits).or_not()).to(Mark::Number),
        string.to(Mark::Number),
        // A comment that closes was skipped as a blank.
        comment_opener().or(just("/*").ignored()).then(any().repeated()).to(Mark::OpenComment),
        just("->").to(Mark::Arrow),
        just(":=").or(just("|->")).to(Mark::MapsTo),
        just("==").to(Mark::Equals),
        single,
    ))
}

/// Settles what depends on neighbours: whether a line break separates, and which words are called.
fn in_context(raw: &[(Mark, Span)]) -> Vec<(Mark, Span)> {
    let mut tokens: Vec<(Mark, Span)> = Vec::new();
    let (mut round, mut line_break) = (0usize, None);
    for (index, &(mark, span)) in raw.iter().enumerate() {
        if mark == Mark::Newline {
            line_break = Some(span);
            continue;
        }
        if let Some((before, before_span)) = tokens.last_mut() {
            // `+(a, b)` and `-1` start a new line's term; `+ b` continues the last.
            let is_prefix = !matches!(mark, Mark::Equals | Mark::MapsTo | Mark::Arrow)
                && raw.get(index + 1).is_some_and(|next| next.1.start == span.end);
            let continues = round > 0 || before.is_operator() || (mark.is_operator() && !is_prefix);
            match (line_break.filter(|_| !continues), *before, mark) {
                (Some(at), ..) => tokens.push((Mark::Newline, at)),
                (_, Mark::Word, Mark::OpenRound) => *before = Mark::Function,
                (_, Mark::Number, Mark::OpenRound)
                    if raw.get(index + 1).is_some_and(|next| next.0 == Mark::CloseRound) =>
                {
                    *before = Mark::Function;
                }
                (_, Mark::Number, Mark::Word) if before_span.end == span.start => {
                    tokens.push((Mark::Touching, span.before()))
                }
                _ => {}
            }
        }
        round = (round + usize::from(mark == Mark::OpenRound))
            .saturating_sub(usize::from(mark == Mark::CloseRound));
        line_break = None;
        tokens.push((mark, span));
    }
    tokens
}
