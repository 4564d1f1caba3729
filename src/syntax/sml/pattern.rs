//! The grammar of Standard ML's patterns. Only the scope can tell whether a name by itself is a
//! variable or a constructor, so it is read as a variable; `constructors` puts that right.

use super::fixity::{Operators, is_infix, is_name};
use crate::syntax::ml::ast::{Ident, Literal, Pattern, PatternId, TypeId, Width};
use crate::syntax::ml::grammar::builder::Builder;
use crate::syntax::ml::grammar::combinators::{
    Context, Rule, Shared, Stuck, ahead, built, ident, needs, nested, sees, token, two_ahead,
};
use crate::syntax::ml::grammar::operators::fold;
use crate::syntax::ml::grammar::types::record_label;
use crate::syntax::ml::lexer::scan::integer_value;
use crate::syntax::ml::lexer::token::{Tok, Token};
use chumsky::prelude::*;
use std::rc::Rc;

/// `x`, or `op +`.
pub fn name<'t>() -> impl Rule<'t, Ident> + Copy {
    let any = token(is_name, Some(Tok::Lower));
    let prefixed = sees(Tok::Op).ignore_then(ident(any));
    ident(sees(Tok::Lower))
        .or(prefixed.map_with(|name, context| Ident { span: built(context).0, ..name }))
}

pub fn literal(token: Token, text: &str) -> Literal {
    let text = token.span.of(text);
    match token.kind {
        Tok::True | Tok::False => Literal::Bool(token.kind == Tok::True),
        Tok::Float => Literal::Float,
        Tok::Str => Literal::Str,
        Tok::Char => Literal::Char(character(&text[2..text.len() - 1])),
        // How large an `int` may be is up to each compiler.
        _ => Literal::Int {
            width: Width::Int,
            negative: text.starts_with('~'),
            magnitude: integer_value(text.trim_start_matches('~')).or(Some(u64::MAX)),
        },
    }
}

fn character(inside: &str) -> u8 {
    match *inside.as_bytes() {
        [_, b'^', c] => c.wrapping_sub(b'@'),
        [_, b'u', ..] => u8::from_str_radix(&inside[2..], 16).unwrap_or(0),
        [_, c] => b"abtnvfr".iter().position(|&one| one == c).map_or(c, |at| 7 + at as u8),
        [c] => c,
        _ => inside.get(1..).and_then(|digits| digits.parse().ok()).unwrap_or(0),
    }
}

pub fn node<'t>(kind: Pattern, context: &mut Context<'t, '_>) -> PatternId {
    let (span, builder) = built(context);
    builder.pattern(kind, span)
}

fn starts_pattern(kind: Tok) -> bool {
    use Tok::*;
    matches!(kind, Lower | Op | Underscore | LParen | LBracket | LBrace)
        || (kind.is_literal() && kind != Float)
}

/// A whole pattern, and one that can stand as a parameter of `fun`.
pub fn patterns<'t>(
    ty: Shared<'t, TypeId>,
    operators: Rc<Operators>,
) -> (Shared<'t, PatternId>, Shared<'t, PatternId>) {
    let whole = recursive(|whole| {
        let atom = atom(whole.clone());
        let applied = name().then_ignore(ahead(starts_pattern, None)).then(atom.clone());
        let applied = applied.map(|(constructor, argument)| Pattern::Construct {
            constructor,
            argument: Some(argument),
        });
        let operand = applied.map_with(node).or(atom).boxed();
        let operator = token(|kind| is_infix(kind) && kind != Tok::Equal, None);
        let links = operator.then(operand.clone()).repeated().collect::<Vec<_>>();
        let chain =
            operand.then(links).map_with(move |(first, rest), context: &mut Context<'t, '_>| {
                let builder: &mut Builder = context.state();
                let text = builder.text;
                operators.check_grouping(builder, &rest);
                let precedence = |operator| operators.precedence(operator, text);
                fold(first, rest, precedence, |operator, sides| {
                    infix(builder, sides[0], operator, sides[1])
                })
            });
        let annotations = sees(Tok::Colon).ignore_then(ty).repeated();
        let annotated =
            chain.foldl_with(annotations, |pattern, ty, context: &mut Context<'t, '_>| {
                context.state().annotated_pattern(pattern, Some(ty))
            });
        let layer = sees(Tok::As).ignore_then(whole).or_not();
        nested(annotated.then(layer).try_map_with(|(left, right), context| match right {
            None => Ok(left),
            Some(right) => layered(built(context).1, left, right).ok_or(Stuck::new(0, None)),
        }))
    });
    (whole.clone().boxed(), atom(whole))
}

/// `head :: tail`, or an infix constructor with the two parts of its pair.
fn infix(builder: &mut Builder, left: PatternId, operator: Token, right: PatternId) -> PatternId {
    let span = builder.ast[left].outer.to(builder.ast[right].outer);
    if operator.kind == Tok::Cons {
        return builder.pattern(Pattern::Cons { head: left, tail: right }, span);
    }
    let argument = Some(builder.pattern(Pattern::Tuple([left, right].into()), span));
    let constructor = builder.ident(operator);
    builder.pattern(Pattern::Construct { constructor, argument }, span)
}

/// `{name = p, age, ...}`.
fn record<'t>(whole: impl Rule<'t, PatternId>) -> impl Rule<'t, PatternId> {
    let is_labelled = two_ahead(|_, second| second == Some(Tok::Equal));
    let labelled =
        is_labelled.ignore_then(record_label()).then_ignore(sees(Tok::Equal)).then(whole.clone());
    let punned = ahead(|kind| kind == Tok::Lower, Some(Tok::Lower)).ignore_then(whole);
    let punned = punned.try_map_with(|pattern, context: &mut Context<'t, '_>| {
        let label = pun(context.state(), pattern).ok_or(Stuck::new(0, None))?;
        Ok((label, pattern))
    });
    let fields =
        labelled.or(punned).separated_by(needs(Tok::Comma)).at_least(1).collect::<Vec<_>>();
    let rest = sees(Tok::Comma).then(sees(Tok::DotDot)).or_not().map(|rest| rest.is_some());
    let inside = choice((
        sees(Tok::DotDot).to((Vec::new(), true)),
        fields.then(rest),
        empty().to((Vec::new(), false)),
    ));
    inside.delimited_by(sees(Tok::LBrace), needs(Tok::RBrace)).map_with(
        |(fields, is_open), context| {
            let pattern = node(Pattern::Record(fields.into()), context);
            if is_open {
                built(context).1.ast.open_records.insert(pattern);
            }
            pattern
        },
    )
}

/// The label that a field has if none is written: the name of `x`, `x : int` or `x as p`.
fn pun(builder: &Builder, mut pattern: PatternId) -> Option<Ident> {
    loop {
        let node = &builder.ast[pattern];
        match node.kind {
            Pattern::Annotated { pattern: inner, .. } => pattern = inner,
            Pattern::Var(name) => return Some(Ident { name, span: node.span }),
            Pattern::As { alias, .. } => return Some(alias),
            _ => return None,
        }
    }
}

/// `left as right`. The name is the last thing in `left`, as in `x :: rest as _ :: _`, and its node becomes the `as`.
fn layered(builder: &mut Builder, left: PatternId, right: PatternId) -> Option<PatternId> {
    let mut spine = vec![left];
    let end = builder.ast[right].outer;
    let alias = loop {
        let last = &builder.ast[*spine.last()?];
        match last.kind {
            Pattern::Var(name) => break Ident { name, span: last.span },
            Pattern::Cons { tail: inner, .. } | Pattern::Annotated { pattern: inner, .. } => {
                spine.push(inner)
            }
            _ => return None,
        }
    };
    builder.ast.patterns[spine.last()?.0 as usize].kind = Pattern::As { pattern: right, alias };
    for id in spine {
        let node = &mut builder.ast.patterns[id.0 as usize];
        node.span = node.span.to(end);
        node.outer = node.outer.to(end);
    }
    Some(left)
}

fn atom<'t>(whole: impl Rule<'t, PatternId>) -> Shared<'t, PatternId> {
    let record = record(whole.clone());
    let items = whole.separated_by(needs(Tok::Comma)).collect::<Vec<_>>();
    let constant = token(Tok::is_literal, None).map_with(|token, context: &mut Context<'t, '_>| {
        Pattern::Literal(literal(token, context.state().text))
    });
    let plain = choice((
        name().map(|ident| Pattern::Var(ident.name)),
        sees(Tok::Underscore).to(Pattern::Any),
        constant,
        items
            .clone()
            .delimited_by(sees(Tok::LBracket), needs(Tok::RBracket))
            .map(|all| Pattern::List(all.into())),
    ));
    let bracketed = items.delimited_by(sees(Tok::LParen), needs(Tok::RParen));
    let bracketed = bracketed.map_with(|all, context| match all[..] {
        [] => node(Pattern::Literal(Literal::Unit), context),
        [only] => {
            let (span, builder) = built(context);
            builder.ast.patterns[only.0 as usize].outer = span;
            only
        }
        _ => node(Pattern::Tuple(all.into()), context),
    });
    ahead(starts_pattern, Some(Tok::Pattern))
        .ignore_then(plain.map_with(node).or(bracketed).or(record))
        .boxed()
}
