//! The small parsers that the grammar is made from, and the error that they share.

use super::builder::{Builder, Mistake};
use crate::source::Span;
use crate::source::limits::{MAX_NESTING, deep};
use crate::syntax::characters::continues_name;
use crate::syntax::ml::ast::Ident;
use crate::syntax::ml::lexer::token::{Tok, Token};
use chumsky::extra::SimpleState;
use chumsky::input::{InputRef, MapExtra};
use chumsky::label::LabelError;
use chumsky::prelude::*;
use chumsky::util::MaybeRef;
use std::cell::OnceCell;
use std::rc::Rc;

pub type Tokens<'t> = &'t [Token];
pub type Extra<'t> = extra::Full<Stuck, SimpleState<Builder<'t>>, ()>;
pub type Cursor<'t, 'p> = InputRef<'t, 'p, Tokens<'t>, Extra<'t>>;
pub type Context<'t, 'p> = MapExtra<'t, 'p, Tokens<'t>, Extra<'t>>;

pub type Shared<'t, O> = Boxed<'t, 't, Tokens<'t>, O, Extra<'t>>;

/// A parser of tokens.
pub trait Rule<'t, O>: Parser<'t, Tokens<'t>, O, Extra<'t>> + Clone + 't {}
impl<'t, O, P: Parser<'t, Tokens<'t>, O, Extra<'t>> + Clone + 't> Rule<'t, O> for P {}

/// The furthest token reached, and the kinds wanted there. It allocates nothing, so one pass
/// serves good and bad input alike; the words are chosen later, in `errors`.
#[derive(Clone, Copy, Debug)]
pub struct Stuck {
    pub at: usize,
    wanted: [u64; 2],
}

impl Stuck {
    pub fn new(at: usize, wanted: Option<Tok>) -> Stuck {
        let bits = wanted.map_or(0, |kind| 1u128 << kind as u8);
        Stuck { at, wanted: [bits as u64, (bits >> 64) as u64] }
    }

    pub fn wants(&self, kind: Tok) -> bool {
        self.wanted[kind as usize / 64] >> (kind as usize % 64) & 1 == 1
    }
}

impl<'t> chumsky::error::Error<'t, Tokens<'t>> for Stuck {
    fn merge(self, other: Stuck) -> Stuck {
        if self.at == other.at {
            Stuck {
                at: self.at,
                wanted: [self.wanted[0] | other.wanted[0], self.wanted[1] | other.wanted[1]],
            }
        } else if self.at > other.at {
            self
        } else {
            other
        }
    }
}

impl<'t, L> LabelError<'t, Tokens<'t>, L> for Stuck {
    fn expected_found<E: IntoIterator<Item = L>>(
        _: E,
        _: Option<MaybeRef<'t, Token>>,
        span: SimpleSpan,
    ) -> Stuck {
        Stuck::new(span.start, None)
    }
}

/// The source span of what a rule has just read, and the builder.
pub fn built<'t, 'c>(context: &'c mut Context<'t, '_>) -> (Span, &'c mut Builder<'t>) {
    let range: SimpleSpan = context.span();
    let builder: &mut Builder = context.state();
    (builder.tokens[range.start].span.to(builder.tokens[range.end - 1].span), builder)
}

fn index(input: &Cursor<'_, '_>) -> usize {
    *input.cursor().inner()
}

/// Succeeds, reading nothing, if the next token passes `test`. Put before a choice, it fails at
/// once and under one name.
pub fn ahead<'t>(
    test: impl Fn(Tok) -> bool + Copy + 't,
    wanted: Option<Tok>,
) -> impl Rule<'t, ()> + Copy {
    custom(move |input: &mut Cursor<'t, '_>| match input.peek_ref() {
        Some(token) if test(token.kind) => Ok(()),
        _ => Err(Stuck::new(index(input), wanted)),
    })
}

/// A token that passes `test`. An error names it as `wanted`.
pub fn token<'t>(
    test: impl Fn(Tok) -> bool + Copy + 't,
    wanted: Option<Tok>,
) -> impl Rule<'t, Token> + Copy {
    custom(move |input: &mut Cursor<'t, '_>| match input.peek_ref() {
        Some(&token) if test(token.kind) => {
            input.skip();
            Ok(token)
        }
        _ => Err(Stuck::new(index(input), wanted)),
    })
}

/// A token that an error should ask for.
pub fn needs<'t>(kind: Tok) -> impl Rule<'t, Token> + Copy {
    token(move |found| found == kind, Some(kind))
}

/// A token that is one of many ways to go on, and not worth listing in an error.
pub fn sees<'t>(kind: Tok) -> impl Rule<'t, Token> + Copy {
    token(move |found| found == kind, None)
}

/// A token that is spelt in one of these ways, whatever its kind.
pub fn spelt<'t>(spellings: &'static [&'static str]) -> impl Rule<'t, Token> + Copy {
    custom(move |input: &mut Cursor<'t, '_>| match input.peek_ref() {
        Some(&token) if spellings.contains(&token.span.of(input.state().text)) => {
            input.skip();
            Ok(token)
        }
        _ => Err(Stuck::new(index(input), None)),
    })
}

/// Runs `rule` with the textbooks' spellings of types allowed.
pub fn as_textbook<'t, O: 't>(rule: impl Rule<'t, O>) -> impl Rule<'t, O> {
    custom(move |input: &mut Cursor<'t, '_>| {
        let outside = std::mem::replace(&mut input.state().is_textbook, true);
        let result = input.parse(&rule);
        input.state().is_textbook = outside;
        result
    })
}

/// Succeeds, reading nothing, inside [`as_textbook`].
pub fn in_textbook<'t>() -> impl Rule<'t, ()> + Copy {
    custom(|input: &mut Cursor<'t, '_>| {
        if input.state().is_textbook {
            Ok(())
        } else {
            Err(Stuck::new(index(input), Some(Tok::TypeExpression)))
        }
    })
}

/// Runs `rule`, and whatever follows it, with types read as in Standard ML.
pub fn as_standard<'t, O: 't>(rule: impl Rule<'t, O>) -> impl Rule<'t, O> {
    custom(move |input: &mut Cursor<'t, '_>| {
        input.state().is_sml = true;
        input.parse(&rule)
    })
}

/// Succeeds, reading nothing, if whether types are read as in Standard ML is `wanted`.
pub fn is_sml<'t>(wanted: bool) -> impl Rule<'t, ()> + Copy {
    custom(move |input: &mut Cursor<'t, '_>| {
        if input.state().is_sml == wanted { Ok(()) } else { Err(Stuck::new(index(input), None)) }
    })
}

pub fn ident<'t>(token: impl Rule<'t, Token> + Copy) -> impl Rule<'t, Ident> + Copy {
    token.map_with(|token, context: &mut Context<'t, '_>| context.state().ident(token))
}

/// The kind of the token that is `ahead` places after the next one.
pub fn peek(input: &mut Cursor<'_, '_>, ahead: usize) -> Option<Tok> {
    let at = index(input) + ahead;
    input.state().tokens.get(at).map(|token| token.kind)
}

/// Succeeds, reading nothing, if the next two tokens pass `test`.
pub fn two_ahead<'t>(
    test: impl Fn(Option<Tok>, Option<Tok>) -> bool + Copy + 't,
) -> impl Rule<'t, ()> + Copy {
    custom(move |input: &mut Cursor<'t, '_>| {
        if test(peek(input, 0), peek(input, 1)) {
            Ok(())
        } else {
            Err(Stuck::new(index(input), None))
        }
    })
}

/// The same as `rule`, but faster for its commonest input, a single token. If `is_whole` says from the
/// next two tokens that the first is all there is, `make` builds the result directly.
pub fn or_one_token<'t, O: 't>(
    rule: impl Rule<'t, O>,
    is_whole: impl Fn(Tok, Option<Tok>) -> bool + Copy + 't,
    make: impl Fn(&mut Builder<'t>, Token) -> O + Copy + 't,
) -> impl Rule<'t, O> {
    custom(move |input: &mut Cursor<'t, '_>| match input.peek_ref() {
        Some(&token) if is_whole(token.kind, peek(input, 1)) => {
            input.skip();
            Ok(make(input.state(), token))
        }
        _ => input.parse(&rule),
    })
}

/// A rule that is built when it is first needed. So it can mention itself, and a program that never
/// uses it does not pay for it.
pub fn on_demand<'t, O: 't>(make: impl Fn() -> Shared<'t, O> + Clone + 't) -> impl Rule<'t, O> {
    const KEPT_DEPTH: usize = 16;
    let made = Rc::new(OnceCell::new());
    custom(move |input: &mut Cursor<'t, '_>| {
        // A rule that is built deep inside the input is not cached. Dropping a long chain of cached
        // rules would overflow the stack.
        if input.state().depth < KEPT_DEPTH {
            input.parse(made.get_or_init(&make))
        } else {
            deep(|| input.parse(make()))
        }
    })
}

/// `'a`. The lexer takes `'ab'` for a bad character literal, but in a type it is a variable.
pub fn type_variable<'t>() -> impl Rule<'t, Ident> + Copy {
    let is_primed = |text: &str| {
        text.strip_prefix('\'').is_some_and(|name| {
            name.starts_with(char::is_alphabetic) && name.chars().all(continues_name)
        })
    };
    ident(custom(move |input: &mut Cursor<'t, '_>| match input.peek_ref() {
        Some(&token)
            if token.kind == Tok::TypeVariable
                || (token.kind == Tok::BadLiteral
                    && is_primed(token.span.of(input.state().text))) =>
        {
            input.skip();
            Ok(token)
        }
        _ => Err(Stuck::new(index(input), None)),
    }))
}

/// `M`, or `M.N`.
pub fn capitalised<'t>() -> impl Rule<'t, Ident> + Copy {
    ident(token(|kind| matches!(kind, Tok::Upper | Tok::QualifiedUpper), None))
}

/// `x` or `M.x`, as the name of a field.
pub fn field_name<'t>() -> impl Rule<'t, Ident> + Copy {
    ident(token(|kind| matches!(kind, Tok::Lower | Tok::QualifiedLower), Some(Tok::Lower)))
}

/// `( :: )`, the constructor.
pub fn cons_name<'t>() -> impl Rule<'t, Ident> + Copy {
    let cons = ident(sees(Tok::Cons)).delimited_by(sees(Tok::LParen), sees(Tok::RParen));
    cons.map_with(|name, context| Ident { span: built(context).0, ..name })
}

/// `x`, or an operator in brackets.
pub fn value_name<'t>() -> impl Rule<'t, Ident> + Copy {
    let operator =
        ident(token(Tok::is_operator, None)).delimited_by(sees(Tok::LParen), sees(Tok::RParen));
    let operator = operator.map_with(|name, context| Ident { span: built(context).0, ..name });
    ident(sees(Tok::Lower)).or(operator)
}

/// Wraps each rule that can contain itself. It bounds the depth, and it refuses to start twice at
/// one token: the grammar needs no backtracking, so a second start only follows a syntax error,
/// and retries within retries would take exponential time.
pub fn nested<'t, O: 't>(rule: impl Rule<'t, O>) -> impl Rule<'t, O> {
    custom(move |input: &mut Cursor<'t, '_>| {
        let at = index(input);
        let builder: &mut Builder = input.state();
        if builder.depth >= MAX_NESTING {
            let place = builder.tokens.get(at).map_or(Span::default(), |token| token.span);
            builder.mistake = Some((place, Mistake::TooDeep));
        }
        if at < builder.frontier || builder.depth >= MAX_NESTING {
            return Err(Stuck::new(at, None));
        }
        builder.frontier = at + 1;
        builder.depth += 1;
        let result = deep(|| input.parse(&rule));
        input.state().depth -= 1;
        result
    })
}
