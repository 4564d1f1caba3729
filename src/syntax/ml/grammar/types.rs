//! The grammar of type expressions.

use super::builder::Builder;
use super::combinators::{
    Context, Rule, Stuck, ahead, as_textbook, built, ident, in_textbook, needs, nested, sees,
    spelt, token,
};
use crate::syntax::ml::ast::{Ident, TypeExpr, TypeId};
use crate::syntax::ml::lexer::token::Tok;
use chumsky::prelude::*;

fn node<'t>(kind: TypeExpr, context: &mut Context<'t, '_>) -> TypeId {
    let (span, builder) = built(context);
    builder.ty(kind, span)
}

fn named<'t>(name: Ident, arguments: Vec<TypeId>, context: &mut Context<'t, '_>) -> TypeId {
    let arguments = arguments.into();
    match context.state().is_textbook {
        true => node(TypeExpr::Textbook { name, arguments }, context),
        false => node(TypeExpr::Named { name, arguments }, context),
    }
}

/// A whole type, and one with no `*` or `->` outside brackets.
pub fn types<'t>() -> (impl Rule<'t, TypeId>, impl Rule<'t, TypeId>) {
    let whole = recursive(|whole| {
        let times = token(|kind| matches!(kind, Tok::Star | Tok::Cross), None);
        let tuple = applied(whole).separated_by(times).at_least(1).collect::<Vec<_>>();
        let tuple = tuple.map_with(|parts, context| match parts[..] {
            [only] => only,
            _ => node(TypeExpr::Tuple(parts.into()), context),
        });
        let arrows = tuple.separated_by(sees(Tok::Arrow)).at_least(1).collect::<Vec<_>>();
        let arrows = arrows
            .map_with(|parts, context: &mut Context<'t, '_>| {
                let builder: &mut Builder = context.state();
                let (&result, parameters) = parts.split_last().expect("at least one part");
                parameters.iter().rfold(result, |result, &parameter| {
                    let span = builder.ast[parameter].span.to(builder.ast[result].span);
                    builder.ty(TypeExpr::Arrow(parameter, result), span)
                })
            })
            .boxed();
        quantified(arrows.clone())
            .or(ahead(|kind| kind != Tok::Forall, Some(Tok::TypeExpression)).ignore_then(arrows))
    });
    (whole.clone(), applied(whole))
}

/// `∀α β. τ`, or `∀α. ∀β. τ`.
fn quantified<'t>(body: impl Rule<'t, TypeId>) -> impl Rule<'t, TypeId> {
    let variable = ident(token(
        |kind| matches!(kind, Tok::Lower | Tok::Upper | Tok::TypeVariable),
        Some(Tok::Lower),
    ));
    let variables =
        variable.then_ignore(sees(Tok::Comma).or_not()).repeated().at_least(1).collect::<Vec<_>>();
    let binders = variables
        .delimited_by(sees(Tok::Forall), needs(Tok::Dot))
        .repeated()
        .at_least(1)
        .collect::<Vec<_>>();
    binders.then(as_textbook(body)).map_with(|(variables, body), context| {
        node(TypeExpr::Forall { variables: variables.concat().into(), body }, context)
    })
}

/// `int`, `'a list list`, `(int, 'a) result`; and in a textbook, `Nat`, `List a` and `[a]`.
fn applied<'t>(whole: impl Rule<'t, TypeId>) -> impl Rule<'t, TypeId> {
    let is_name = |kind| matches!(kind, Tok::Lower | Tok::QualifiedLower);
    let name = ident(token(is_name, None));
    let capitalised = in_textbook().ignore_then(ident(sees(Tok::Upper)));
    let leaf = choice((
        ident(sees(Tok::TypeVariable))
            .map_with(|variable, context| node(TypeExpr::Var(variable.name), context)),
        name.or(capitalised).map_with(|name, context| named(name, Vec::new(), context)),
        sees(Tok::Underscore).to(TypeExpr::Any).map_with(node),
    ));
    let more =
        sees(Tok::Comma).ignore_then(whole.clone()).repeated().at_least(1).collect::<Vec<_>>();
    let several =
        more.then_ignore(needs(Tok::RParen)).then(ident(token(is_name, Some(Tok::Lower))));
    let bracketed = sees(Tok::LParen)
        .ignore_then(whole.clone())
        .then(needs(Tok::RParen).to(None).or(several.map(Some)));
    let bracketed = bracketed.map_with(move |(first, rest), context| match rest {
        None => first,
        Some((more, name)) => named(name, [vec![first], more].concat(), context),
    });
    let list =
        in_textbook().ignore_then(whole.delimited_by(sees(Tok::LBracket), needs(Tok::RBracket)));
    let list = list.map_with(|item, context| {
        let (span, builder) = built(context);
        let name = Ident { name: builder.names.intern("list"), span };
        named(name, vec![item], context)
    });
    let atom = choice((leaf, bracketed, list)).boxed();

    // In `A list` the capital is a variable, and in `List a` it takes the argument.
    let is_constructor = |name: &Ident, context: &mut Context<'t, '_>| {
        name.span.of(context.state().text).chars().filter(|c| c.is_alphabetic()).count() > 1
    };
    let head =
        capitalised.try_map_with(move |name, context| match is_constructor(&name, context) {
            true => Ok(name),
            false => Err(Stuck::new(0, None)),
        });
    let argument = spelt(&["list", "array", "option", "ref"]).not().ignore_then(atom.clone());
    let prefix = head
        .then(argument.repeated().collect())
        .map_with(|(name, arguments), context| named(name, arguments, context));
    let applied = prefix.or(atom).foldl_with(name.repeated(), |argument, name, context| {
        named(name, vec![argument], context)
    });

    let starts = move |kind| {
        is_name(kind) || matches!(kind, Tok::TypeVariable | Tok::Underscore | Tok::LParen)
    };
    let starts_in_textbook =
        in_textbook().then_ignore(ahead(|kind| matches!(kind, Tok::Upper | Tok::LBracket), None));
    ahead(starts, Some(Tok::TypeExpression))
        .or(starts_in_textbook)
        .ignore_then(nested(applied.boxed()))
}
