//! The grammar of type expressions.

use super::builder::Builder;
use super::combinators::{Context, Rule, ahead, built, ident, needs, nested, sees, token};
use crate::syntax::ml::ast::{Ident, TypeExpr, TypeId};
use crate::syntax::ml::lexer::token::Tok;
use chumsky::prelude::*;

/// A whole type, and one with no `*` or `->` outside brackets.
pub fn types<'t>() -> (impl Rule<'t, TypeId>, impl Rule<'t, TypeId>) {
    let whole = recursive(|whole| {
        let tuple = applied(whole).separated_by(sees(Tok::Star)).at_least(1).collect::<Vec<_>>();
        let tuple = tuple.map_with(|parts, context| match parts[..] {
            [only] => only,
            _ => {
                let (span, builder) = built(context);
                builder.ty(TypeExpr::Tuple(parts.into()), span)
            }
        });
        let arrows = tuple.separated_by(sees(Tok::Arrow)).at_least(1).collect::<Vec<_>>();
        arrows.map_with(|parts, context: &mut Context<'t, '_>| {
            let builder: &mut Builder = context.state();
            let (&result, parameters) = parts.split_last().expect("at least one part");
            parameters.iter().rfold(result, |result, &parameter| {
                let span = builder.ast[parameter].span.to(builder.ast[result].span);
                builder.ty(TypeExpr::Arrow(parameter, result), span)
            })
        })
    });
    (whole.clone(), applied(whole))
}

/// `int`, `'a list list`, `(int, 'a) result`.
fn applied<'t>(whole: impl Rule<'t, TypeId>) -> impl Rule<'t, TypeId> {
    let is_name = |kind| matches!(kind, Tok::Lower | Tok::QualifiedLower);
    let name = ident(token(is_name, None));
    let named =
        |name: Ident, arguments: Vec<TypeId>| TypeExpr::Named { name, arguments: arguments.into() };
    let node = |kind, context: &mut Context<'t, '_>| {
        let (span, builder) = built(context);
        builder.ty(kind, span)
    };
    let leaf = choice((
        ident(sees(Tok::TypeVariable)).map(|variable| TypeExpr::Var(variable.name)),
        name.map(move |name| named(name, Vec::new())),
        sees(Tok::Underscore).to(TypeExpr::Any),
    ));
    let more =
        sees(Tok::Comma).ignore_then(whole.clone()).repeated().at_least(1).collect::<Vec<_>>();
    let several =
        more.then_ignore(needs(Tok::RParen)).then(ident(token(is_name, Some(Tok::Lower))));
    let bracketed = sees(Tok::LParen)
        .ignore_then(whole)
        .then(needs(Tok::RParen).to(None).or(several.map(Some)));
    let bracketed = bracketed.map_with(move |(first, rest), context| match rest {
        None => first,
        Some((more, name)) => node(named(name, [vec![first], more].concat()), context),
    });
    let applied = leaf
        .map_with(node)
        .or(bracketed)
        .foldl_with(name.repeated(), move |argument, name, context| {
            node(named(name, vec![argument]), context)
        });
    let starts = move |kind| {
        is_name(kind) || matches!(kind, Tok::TypeVariable | Tok::Underscore | Tok::LParen)
    };
    ahead(starts, Some(Tok::TypeExpression)).ignore_then(nested(applied.boxed()))
}
