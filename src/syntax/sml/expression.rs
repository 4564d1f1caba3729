//! The grammar of Standard ML's expressions, from the loosest form to the tightest.

use super::declarations::{Parts, declaration};
use super::fixity::{Operators, is_infix};
use super::pattern::{literal, name};
use crate::syntax::ml::ast::{Case, Expr, ExprId, ItemKind, Literal};
use crate::syntax::ml::grammar::builder::Builder;
use crate::syntax::ml::grammar::combinators::{
    Context, Shared, ahead, built, needs, nested, sees, token, two_ahead,
};
use crate::syntax::ml::grammar::nodes::Heading;
use crate::syntax::ml::grammar::operators::fold;
use crate::syntax::ml::grammar::types::record_label;
use crate::syntax::ml::lexer::token::{Tok, Token};
use chumsky::prelude::*;
use std::rc::Rc;

fn node<'t>(kind: Expr, context: &mut Context<'t, '_>) -> ExprId {
    let (span, builder) = built(context);
    builder.expr(kind, span)
}

fn infix(builder: &mut Builder, left: ExprId, operator: Token, right: ExprId) -> ExprId {
    let kind = match operator.kind {
        Tok::Cons => Expr::Cons { head: left, tail: right },
        _ => Expr::Infix { operator: builder.variable(operator), left, right },
    };
    builder.expr(kind, builder.ast[left].outer.to(builder.ast[right].outer))
}

pub fn expression<'t>(parts: &Parts<'t>) -> Shared<'t, ExprId> {
    let whole = recursive(|whole| {
        let whole = whole.boxed();
        let case = parts.pattern.clone().then_ignore(needs(Tok::FatArrow)).then(whole.clone());
        let case = case.map(|(pattern, body)| Case { catches: false, pattern, guard: None, body });
        let cases = case.separated_by(sees(Tok::Bar)).at_least(1).collect::<Vec<_>>();
        // Every `|` after a case belongs to it, even one that looks like the next clause of a `fun`.
        let cases = cases.then_ignore(two_ahead(|next, _| next != Some(Tok::Bar))).boxed();

        let annotations = sees(Tok::Colon).ignore_then(parts.ty.clone()).repeated();
        let annotated = chain(atom(parts, whole.clone()), parts.operators.clone())
            .foldl_with(annotations, |expr, annotation, context| {
                node(Expr::Annotated { expr, annotation }, context)
            });
        let joined = |operand: Shared<'t, ExprId>, word| {
            let links = sees(word).then(operand.clone()).repeated();
            let join = |left, (word, right), context: &mut Context<'t, '_>| {
                infix(context.state(), left, word, right)
            };
            operand.foldl_with(links, join).boxed()
        };
        let operand = keyword(whole, cases.clone()).or(annotated).boxed();
        let handlers = sees(Tok::Try).ignore_then(cases).or_not();
        let handled = joined(joined(operand, Tok::AndAlso), Tok::OrElse).then(handlers);
        nested(handled.map_with(|(body, cases), context| match cases {
            Some(cases) => node(Expr::Try { body, cases: cases.into() }, context),
            None => body,
        }))
    });
    whole.boxed()
}

/// The forms that reach as far right as they can.
fn keyword<'t>(whole: Shared<'t, ExprId>, cases: Shared<'t, Vec<Case>>) -> Shared<'t, ExprId> {
    let after = |word| sees(word).ignore_then(whole.clone());
    let then = |word| needs(word).ignore_then(whole.clone());
    let function = sees(Tok::Function).ignore_then(cases.clone()).map(|cases| match cases[..] {
        [Case { pattern, body, .. }] => Expr::Fun { parameter: pattern, body, implicit: false },
        _ => Expr::Function(cases.into()),
    });
    let conditional = after(Tok::If).then(then(Tok::Then)).then(then(Tok::Else));
    let raise = sees(Tok::Raise)
        .map_with(|word, context: &mut Context<'t, '_>| context.state().variable(word));
    let form = choice((
        function,
        conditional.map(|((condition, then), last)| Expr::If {
            condition,
            then,
            otherwise: Some(last),
        }),
        after(Tok::Match)
            .then_ignore(needs(Tok::Of))
            .then(cases)
            .map(|(subject, cases)| Expr::Match { subject, cases: cases.into() }),
        raise.then(whole.clone()).map(|(operator, operand)| Expr::Prefix { operator, operand }),
        after(Tok::While)
            .then(then(Tok::Repeat))
            .map(|(condition, body)| Expr::While { condition, body }),
    ));
    form.map_with(node).boxed()
}

/// Applications, joined by infix names.
fn chain<'t>(atom: Shared<'t, ExprId>, operators: Rc<Operators>) -> Shared<'t, ExprId> {
    let arguments = ahead(starts_atom, None).ignore_then(atom.clone()).repeated();
    let first = ahead(starts_atom, Some(Tok::Expression)).ignore_then(atom);
    let application = first
        .foldl_with(arguments, |function, argument, context| {
            node(Expr::App { function, argument }, context)
        })
        .boxed();
    let links = token(is_infix, None).then(application.clone()).repeated().collect::<Vec<_>>();
    let chain =
        application.then(links).map_with(move |(first, rest), context: &mut Context<'t, '_>| {
            let text = context.state().text;
            operators.check_grouping(context.state(), &rest);
            fold(
                first,
                rest,
                |operator| operators.precedence(operator, text),
                |operator, sides| infix(context.state(), sides[0], operator, sides[1]),
            )
        });
    chain.boxed()
}

fn starts_atom(kind: Tok) -> bool {
    use Tok::*;
    kind.is_literal()
        || matches!(kind, Lower | Op | Selector | Underscore | LParen | LBracket | LBrace | Begin)
}

fn sequence(builder: &mut Builder, steps: Vec<ExprId>) -> ExprId {
    let join = |second, first| {
        builder.expr(
            Expr::Sequence { first, second },
            builder.ast[first].outer.to(builder.ast[second].outer),
        )
    };
    steps.into_iter().rev().reduce(join).expect("a sequence has a first step")
}

fn atom<'t>(parts: &Parts<'t>, whole: Shared<'t, ExprId>) -> Shared<'t, ExprId> {
    let constant = token(Tok::is_literal, None).map_with(|token, context: &mut Context<'t, '_>| {
        Expr::Literal(literal(token, context.state().text))
    });
    let items = whole.clone().separated_by(needs(Tok::Comma)).collect::<Vec<_>>();
    let field = record_label().then_ignore(needs(Tok::Equal)).then(whole.clone());
    let fields = field.separated_by(needs(Tok::Comma)).collect::<Vec<_>>();
    let plain = choice((
        name().map(|ident| Expr::Var(ident.name)),
        constant,
        sees(Tok::Underscore).to(Expr::Hole),
        sees(Tok::LParen).then(sees(Tok::RParen)).to(Expr::Literal(Literal::Unit)),
        items
            .delimited_by(sees(Tok::LBracket), needs(Tok::RBracket))
            .map(|all| Expr::List(all.into())),
        fields
            .delimited_by(sees(Tok::LBrace), needs(Tok::RBrace))
            .map(|all| Expr::Record { base: None, fields: all.into() }),
    ));
    let selector = sees(Tok::Selector)
        .map_with(|token, context: &mut Context<'t, '_>| context.state().variable(token));

    let more = |mark| sees(mark).ignore_then(whole.clone()).repeated().collect::<Vec<_>>();
    let rest = ahead(|kind| kind == Tok::Comma, None)
        .ignore_then(more(Tok::Comma))
        .map(|rest| (true, rest));
    let bracketed = whole.clone().then(rest.or(more(Tok::Semi).map(|rest| (false, rest))));
    let bracketed = bracketed.delimited_by(sees(Tok::LParen), needs(Tok::RParen));
    let bracketed = bracketed.map_with(|(first, (is_tuple, rest)), context| {
        let (span, builder) = built(context);
        let all = [vec![first], rest].concat();
        let inner = if is_tuple {
            builder.expr(Expr::Tuple(all.into()), span)
        } else {
            sequence(builder, all)
        };
        builder.bracketed(inner, None, span)
    });
    choice((plain.map_with(node), selector, bracketed, let_in(parts, whole))).boxed()
}

/// `let … in … end`, as a `let` for each declaration.
fn let_in<'t>(parts: &Parts<'t>, whole: Shared<'t, ExprId>) -> Shared<'t, ExprId> {
    let gap = sees(Tok::Semi).repeated();
    let declaration =
        declaration(parts, whole.clone()).map_with(|kind, context| (built(context).0, kind));
    let declarations = gap.ignore_then(declaration.then_ignore(gap).repeated().collect::<Vec<_>>());
    let body = whole.separated_by(sees(Tok::Semi)).at_least(1).collect::<Vec<_>>();
    let block = declarations
        .then_ignore(needs(Tok::In))
        .then(body)
        .delimited_by(sees(Tok::Begin), needs(Tok::End));
    let block = block.map_with(|(mut declarations, body), context| {
        declarations.retain(|(_, kind)| !matches!(kind, ItemKind::Fixity));
        let (whole, builder) = built(context);
        let mut inner = sequence(builder, body);
        for (position, (span, kind)) in declarations.into_iter().enumerate().rev() {
            let heading = if let ItemKind::Let(group) = kind {
                Heading::Let(group)
            } else {
                builder.local(kind)
            };
            inner = builder
                .expr(heading.over(inner), if position == 0 { whole } else { span.to(whole) });
        }
        builder.bracketed(inner, None, whole)
    });
    block.boxed()
}
