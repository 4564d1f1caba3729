//! The grammar of patterns.

use super::builder::Builder;
use super::combinators::{
    Context, Rule, ahead, built, ident, needs, nested, sees, token, value_name,
};
use super::combinators::{
    Cursor, Stuck, capitalised, cons_name, field_name, or_one_token, two_ahead,
};
use super::modules::module_path;
use super::operators::joins_patterns;
use crate::syntax::ml::ast::{Ident, Literal, Pattern, PatternId, TypeId};
use crate::syntax::ml::lexer::scan::character_value;
use crate::syntax::ml::lexer::token::{Tok, Token};
use chumsky::prelude::*;

/// A whole pattern, and one that can stand as a function's parameter.
pub fn patterns<'t>(
    ty: impl Rule<'t, TypeId>,
) -> (impl Rule<'t, PatternId>, impl Rule<'t, PatternId>) {
    let whole = recursive(|whole| {
        let simple = simple(whole, ty.clone());
        let operand = recursive(|operand| {
            let argument = ahead(starts_pattern, None).ignore_then(operand.clone()).or_not();
            let keyword = |kind| sees(kind).ignore_then(operand.clone());
            let prefixed = keyword(Tok::Lazy)
                .map(Pattern::Lazy)
                .or(keyword(Tok::Exception).map(Pattern::Exception));
            let construct = constructor().or(applied_constant()).then(argument);
            let construct = construct
                .map(|(constructor, argument)| Pattern::Construct { constructor, argument });
            or_a_name(
                ahead(starts_pattern, Some(Tok::Pattern))
                    .ignore_then(nested(construct.or(prefixed).map_with(node).or(simple))),
            )
        });
        let links =
            token(joins_patterns, None).then(operand.clone()).repeated().collect::<Vec<_>>();
        let chain =
            operand.then(links.clone()).map_with(|(first, rest), context: &mut Context<'t, '_>| {
                context.state().pattern_chain(first, rest)
            });
        // `as` takes all that is on its left, and the chain may then go on.
        let alias =
            sees(Tok::As).ignore_then(ident(needs(Tok::Lower)).or(value_name())).then(links);
        chain.foldl_with(
            alias.repeated(),
            |pattern, (alias, rest), context: &mut Context<'t, '_>| {
                let builder: &mut Builder = context.state();
                let named = builder.pattern(
                    Pattern::As { pattern, alias },
                    builder.ast[pattern].outer.to(alias.span),
                );
                builder.pattern_chain(named, rest)
            },
        )
    });
    (
        whole.clone(),
        or_a_name(
            ahead(|kind| starts_pattern(kind) && kind != Tok::Exception, Some(Tok::Pattern))
                .ignore_then(simple(whole, ty)),
        ),
    )
}

fn or_a_name<'t>(rule: impl Rule<'t, PatternId>) -> impl Rule<'t, PatternId> {
    or_one_token(
        rule,
        |first, _| first == Tok::Lower,
        |builder, token| {
            let Ident { name, span } = builder.ident(token);
            builder.pattern(Pattern::Var(name), span)
        },
    )
}

fn starts_pattern(kind: Tok) -> bool {
    use Tok::*;
    (kind.is_word() && kind != QualifiedLower)
        || matches!(
            kind,
            Underscore | LParen | LBracket | LArray | LBrace | Sign | Lazy | Exception
        )
}

pub fn constructor<'t>() -> impl Rule<'t, Ident> + Copy {
    two_ahead(|_, second| second != Some(Tok::Dot)).ignore_then(capitalised()).or(cons_name())
}

/// `[]`, `()`, `true` or `false` before a pattern. OCaml reads it as a constructor, and then finds
/// that it takes no argument.
fn applied_constant<'t>() -> impl Rule<'t, Ident> + Copy {
    let empty = |open, close, name| sees(open).then(sees(close)).to(name);
    let name = choice((
        empty(Tok::LBracket, Tok::RBracket, "[]"),
        empty(Tok::LParen, Tok::RParen, "()"),
        sees(Tok::True).to("true"),
        sees(Tok::False).to("false"),
    ));
    name.then_ignore(ahead(starts_pattern, None)).map_with(|name, context| {
        let (span, builder) = built(context);
        Ident { name: builder.names.intern(name), span }
    })
}

pub fn node<'t>(kind: Pattern, context: &mut Context<'t, '_>) -> PatternId {
    let (span, builder) = built(context);
    builder.ast.has_exception_patterns |= matches!(kind, Pattern::Exception(_));
    builder.pattern(kind, span)
}

fn simple<'t>(
    whole: impl Rule<'t, PatternId>,
    ty: impl Rule<'t, TypeId>,
) -> impl Rule<'t, PatternId> {
    let items = whole.clone().separated_by(needs(Tok::Semi)).allow_trailing().collect::<Vec<_>>();
    let unbracketed = choice((
        value_name().map(|ident| Pattern::Var(ident.name)),
        sees(Tok::Underscore).to(Pattern::Any),
        items
            .clone()
            .delimited_by(sees(Tok::LBracket), needs(Tok::RBracket))
            .map(|all| Pattern::List(all.into())),
        constructor().map(|constructor| Pattern::Construct { constructor, argument: None }),
        sees(Tok::LParen).then(sees(Tok::RParen)).to(Pattern::Literal(Literal::Unit)),
        constant(),
        items
            .delimited_by(sees(Tok::LArray), needs(Tok::RArray))
            .map(|all| Pattern::Array(all.into())),
        record(whole.clone(), ty.clone()),
    ));
    let bracketed = whole.then(sees(Tok::Colon).ignore_then(ty).or_not());
    let bracketed = bracketed.delimited_by(sees(Tok::LParen), needs(Tok::RParen));
    let bracketed = bracketed.map_with(|(pattern, annotation), context| {
        let (span, builder) = built(context);
        if let Some(annotation) = annotation {
            return builder.pattern(Pattern::Annotated { pattern, annotation }, span);
        }
        let inner = &mut builder.ast.patterns[pattern.0 as usize];
        if matches!(inner.kind, Pattern::Tuple(_)) && inner.span == inner.outer {
            inner.span = span;
        }
        inner.outer = span;
        pattern
    });
    let plain = unbracketed.map_with(node).or(bracketed).boxed();
    let opens =
        ahead(|kind| matches!(kind, Tok::LParen | Tok::LBracket | Tok::LArray | Tok::LBrace), None);
    let opened = module_path().then_ignore(sees(Tok::Dot).then(opens)).then(plain.clone());
    let opened = opened.map(|(module, pattern)| Pattern::Open { module, pattern }).map_with(node);
    // In `λC. (x)` the dot is the function's, so a module must touch its dot and its bracket.
    let touches = custom(|input: &mut Cursor<'t, '_>| {
        let at = *input.cursor().inner();
        let next = input
            .state()
            .tokens
            .get(at..at + 3)
            .filter(|next| next[1].kind == Tok::Dot && next[1].span.end == next[2].span.start);
        next.map(drop).ok_or(Stuck::new(at, None))
    });
    let bare = capitalised()
        .map(|constructor| Pattern::Construct { constructor, argument: None })
        .map_with(node);
    choice((plain, touches.ignore_then(opened), bare)).boxed()
}

fn constant<'t>() -> impl Rule<'t, Pattern> {
    let character = needs(Tok::Char).map_with(|token: Token, context: &mut Context<'t, '_>| {
        character_value(token.span.of(context.state().text))
    });
    let range =
        ahead(|kind| kind == Tok::Char, None).ignore_then(character).then_ignore(sees(Tok::DotDot));
    let range = range.then(character).map(|(from, to)| Pattern::Range(from.min(to), from.max(to)));
    let signed = sees(Tok::Sign)
        .map(Some)
        .then(token(|kind| matches!(kind, Tok::Int | Tok::Float), Some(Tok::Int)));
    let literal = signed.or(token(Tok::is_literal, None).map(|token| (None, token)));
    range.or(literal.map_with(|(sign, token), context: &mut Context<'t, '_>| {
        let builder: &mut Builder = context.state();
        let negative = sign.is_some_and(|sign| sign.span.of(builder.text).starts_with('-'));
        Pattern::Literal(builder.literal(token, negative))
    }))
}

fn record<'t>(
    whole: impl Rule<'t, PatternId>,
    ty: impl Rule<'t, TypeId>,
) -> impl Rule<'t, Pattern> {
    let field = field_name()
        .then(sees(Tok::Colon).ignore_then(ty).or_not())
        .then(needs(Tok::Equal).ignore_then(whole).or_not());
    let field = field.map_with(|((label, annotation), pattern), context: &mut Context<'t, '_>| {
        let builder: &mut Builder = context.state();
        let pattern = pattern.unwrap_or_else(|| {
            builder.pattern(Pattern::Var(builder.names.last(label.name)), label.span)
        });
        let span = builder.ast[pattern].outer;
        (
            label,
            annotation.map_or(pattern, |annotation| {
                builder.pattern(Pattern::Annotated { pattern, annotation }, span)
            }),
        )
    });
    let fields = field.separated_by(needs(Tok::Semi)).at_least(1).collect::<Vec<_>>();
    let rest = sees(Tok::Semi).then(sees(Tok::Underscore)).or_not().then(sees(Tok::Semi).or_not());
    fields
        .then_ignore(rest)
        .delimited_by(sees(Tok::LBrace), needs(Tok::RBrace))
        .map(|all| Pattern::Record(all.into()))
}
