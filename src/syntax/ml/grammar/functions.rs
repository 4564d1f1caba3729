//! The grammar of functions, of their parameters and arguments, and of `let`.

use super::combinators::{
    Context, Rule, Shared, as_textbook, built, ident, needs, on_demand, sees, token, two_ahead,
    value_name,
};
use super::expression::{Itself, Parts};
use super::nodes::{Heading, Parameter};
use super::{item, types};
use crate::syntax::ml::ast::{Expr, ExprId, Group, Ident, Label, LetClause, Pattern};
use crate::syntax::ml::lexer::token::{Tok, Token};
use chumsky::prelude::*;

/// `~` or `?`: whether the label after it is optional.
fn mark<'t>() -> impl Rule<'t, bool> + Copy {
    sees(Tok::Tilde).to(false).or(sees(Tok::Question).to(true))
}

/// `~name:` or `?name:`.
fn label<'t>() -> impl Rule<'t, Label> + Copy {
    token(|kind| matches!(kind, Tok::Label | Tok::OptionalLabel), None).map_with(
        |token, context: &mut Context<'t, '_>| Label {
            name: context.state().ident(token).name,
            is_optional: token.kind == Tok::OptionalLabel,
        },
    )
}

/// `~x`, `?x`, `~x:e` or `?x:e`.
pub fn labelled_argument<'t>(simple: Shared<'t, ExprId>) -> Shared<'t, ExprId> {
    let short = mark().then(ident(needs(Tok::Lower))).map_with(
        |(is_optional, Ident { name, span }), context: &mut Context<'t, '_>| {
            (Label { name, is_optional }, context.state().expr(Expr::Var(name), span))
        },
    );
    let argument = short.or(label().then(simple)).map_with(|(label, value), context| {
        let (span, builder) = built(context);
        builder.expr(Expr::Labelled { label, value }, span)
    });
    argument.boxed()
}

/// `~x`, `~(x : τ)`, `?(x = e)`, `~x:p`, `?x:(p = e)` or `(type a)`.
fn special_parameter<'t>(parts: &Parts<'t>, sequence: Itself<'t>) -> Shared<'t, Parameter> {
    let name =
        ident(needs(Tok::Lower)).map_with(|Ident { name, span }, context: &mut Context<'t, '_>| {
            (name, context.state().pattern(Pattern::Var(name), span))
        });
    let annotation = sees(Tok::Colon).ignore_then(parts.ty.clone()).or_not();
    let rest = annotation
        .then(sees(Tok::Equal).ignore_then(sequence).or_not())
        .then_ignore(needs(Tok::RParen));
    let short = mark().then(
        name.map(|name| (name, (None, None)))
            .or(sees(Tok::LParen).ignore_then(name).then(rest.clone())),
    );
    let short = short.map(|(is_optional, ((name, pattern), rest))| {
        (Label { name, is_optional }, (pattern, rest))
    });
    let has_pattern = two_ahead(|first, second| {
        first == Some(Tok::LParen)
            && second.is_some_and(|kind| {
                kind != Tok::RParen && (!kind.is_operator() || kind == Tok::Sign)
            })
    });
    let bracketed =
        has_pattern.then(sees(Tok::LParen)).ignore_then(parts.pattern.clone()).then(rest);
    let long =
        label().then(bracketed.or(parts.parameter.clone().map(|pattern| (pattern, (None, None)))));
    let labelled = short.or(long).map_with(|(label, (pattern, (annotation, default))), context| {
        let (span, builder) = built(context);
        Parameter::Labelled {
            label,
            pattern: builder.annotated_pattern(pattern, annotation),
            default,
            span,
        }
    });
    let names = ident(needs(Tok::Lower)).repeated().at_least(1).collect();
    let types = names.delimited_by(sees(Tok::LParen).then(sees(Tok::Type)), needs(Tok::RParen));
    labelled.or(types.map_with(|names, context| Parameter::Types(names, built(context).0))).boxed()
}

fn parameter<'t>(parts: &Parts<'t>, sequence: Itself<'t>) -> Shared<'t, Parameter> {
    let is_special = two_ahead(|first, second| {
        matches!(
            (first, second),
            (Some(Tok::Tilde | Tok::Question | Tok::Label | Tok::OptionalLabel), _)
                | (Some(Tok::LParen), Some(Tok::Type))
        )
    });
    let own = parts.clone();
    let special =
        is_special.ignore_then(on_demand(move || special_parameter(&own, sequence.clone())));
    special.or(parts.parameter.clone().map(Parameter::Plain)).boxed()
}

/// `fun x y -> e`, `\x y. e`, `λx : int. e`.
pub fn function<'t>(parts: &Parts<'t>, sequence: Itself<'t>) -> Shared<'t, ExprId> {
    let parameters = parameter(parts, sequence.clone()).repeated().at_least(1).collect::<Vec<_>>();
    let result = sees(Tok::Colon).ignore_then(parts.simple_ty.clone()).or_not();
    let fun =
        sees(Tok::Fun).ignore_then(parameters.clone()).then(result).then_ignore(needs(Tok::Arrow));
    // After `λx`, an annotation is the parameter's, as in textbooks.
    let typed = sees(Tok::Colon).ignore_then(as_textbook(parts.ty.clone())).or_not();
    let lambda = sees(Tok::Lambda)
        .ignore_then(parameters)
        .then(typed)
        .then_ignore(needs(Tok::Dot).or(needs(Tok::Arrow)));
    let lambda = lambda.map_with(|(mut parameters, annotation), context: &mut Context<'t, '_>| {
        if let Some(Parameter::Plain(last) | Parameter::Labelled { pattern: last, .. }) =
            parameters.last_mut()
        {
            *last = context.state().annotated_pattern(*last, annotation);
        }
        (parameters, None)
    });
    let function =
        fun.or(lambda).then(sequence).map_with(|((parameters, result), body), context| {
            let (span, builder) = built(context);
            builder.function(Some(span), &parameters, result, body)
        });
    function.boxed()
}

/// `f x = a`, or `(p, q) = b`.
fn clause<'t>(parts: &Parts<'t>, sequence: Itself<'t>) -> Shared<'t, LetClause> {
    let ending = sees(Tok::Colon)
        .ignore_then(types::scheme(parts.ty.clone()))
        .or_not()
        .then_ignore(needs(Tok::Equal));
    let name = value_name()
        .then(parameter(parts, sequence.clone()).repeated().collect::<Vec<_>>())
        .then(ending.clone());
    let name = name.map_with(|((name, parameters), annotation), context: &mut Context<'t, '_>| {
        ((context.state().pattern(Pattern::Var(name.name), name.span), parameters), annotation)
    });
    let head = name.or(parts.pattern.clone().map(|pattern| (pattern, Vec::new())).then(ending));
    let clause = head.then(sequence).map_with(
        |(((pattern, parameters), annotation), value), context: &mut Context<'t, '_>| {
            context.state().let_clause(pattern, &parameters, annotation, value)
        },
    );
    clause.boxed()
}

pub fn starts_heading(kind: Tok) -> bool {
    matches!(kind, Tok::Let | Tok::LetOperator)
}

/// All of a `let` that comes before its `in`, with its first token.
pub fn heading<'t>(parts: &Parts<'t>, sequence: Itself<'t>) -> Shared<'t, (Token, Heading)> {
    let clause = clause(parts, sequence.clone());
    let clauses = clause.clone().separated_by(sees(Tok::And)).at_least(1).collect::<Vec<_>>();
    let group = sees(Tok::Rec)
        .or_not()
        .then(clauses)
        .map(|(rec, all)| Heading::Let(Group { recursive: rec.is_some(), clauses: all.into() }));

    let own = parts.clone();
    let is_local =
        two_ahead(|first, _| matches!(first, Some(Tok::Open | Tok::Module | Tok::Exception)));
    let local = is_local.ignore_then(on_demand(move || item::local(&own, sequence.clone())));
    let local = local.map_with(|kind, context: &mut Context<'t, '_>| context.state().local(kind));

    // `let* x in e` is short for `let* x = x in e`.
    let is_short = two_ahead(|first, second| {
        first == Some(Tok::Lower) && matches!(second, Some(Tok::In | Tok::AndOperator))
    });
    let short = is_short.ignore_then(ident(sees(Tok::Lower))).map_with(
        |Ident { name, span }, context: &mut Context<'t, '_>| LetClause {
            pattern: context.state().pattern(Pattern::Var(name), span),
            value: context.state().expr(Expr::Var(name), span),
        },
    );
    let bound = |kind| {
        sees(kind)
            .map_with(|token, context: &mut Context<'t, '_>| context.state().variable(token))
            .then(short.or(clause.clone()))
    };
    let operators =
        bound(Tok::LetOperator).then(bound(Tok::AndOperator).repeated().collect::<Vec<_>>());
    let operators = operators.map(|(first, rest)| Heading::Operators([vec![first], rest].concat()));
    sees(Tok::Let).then(local.or(group)).or(sees(Tok::LetOperator).rewind().then(operators)).boxed()
}
