//! The grammar of top-level items.

use super::combinators::{Rule, ahead, built, ident, needs, sees, token, value_name};
use super::expression::{Parts, group, sequence};
use super::{judgement, pattern, types};
use crate::syntax::ml::ast::{
    ConstructorDeclaration, Expr, FieldDeclaration, ItemKind, TypeBody, TypeDeclaration,
};
use crate::syntax::ml::lexer::token::Tok;
use chumsky::prelude::*;

pub fn item<'t>() -> impl Rule<'t, ItemKind> {
    let (ty, simple_ty) = types::types();
    let ty = ty.boxed();
    let (pattern, parameter) = pattern::patterns(ty.clone());
    let parts = Parts {
        ty,
        simple_ty: simple_ty.boxed(),
        pattern: pattern.boxed(),
        parameter: parameter.boxed(),
    };
    let sequence = sequence(&parts);

    let definition =
        group(&parts, sequence.clone()).then(sees(Tok::In).ignore_then(sequence.clone()).or_not());
    let definition = definition.map_with(|((_, group), body), context| match body {
        None => ItemKind::Let(group),
        Some(body) => {
            let (span, builder) = built(context);
            ItemKind::Expr(builder.expr(Expr::Let { group, body }, span))
        }
    });
    let name = value_name().or(ident(token(|kind| kind == Tok::QualifiedLower, Some(Tok::Lower))));
    let assumption =
        sees(Tok::Val).ignore_then(name).then_ignore(needs(Tok::Colon)).then(parts.ty.clone());
    let declarations = type_declaration(&parts).separated_by(sees(Tok::And)).at_least(1).collect();
    let judgement =
        judgement::judgement(parts.ty.clone(), sequence.clone()).map(ItemKind::Judgement);
    let ordinary = choice((
        definition,
        assumption.map(|(name, ty)| ItemKind::Val { name, ty }),
        sees(Tok::Type).ignore_then(declarations).map(ItemKind::Types),
        sees(Tok::Exception).ignore_then(constructor(&parts)).map(ItemKind::Exception),
        ahead(|kind| kind != Tok::Let, None).ignore_then(sequence).map(ItemKind::Expr),
    ));
    judgement::is(false)
        .ignore_then(ordinary)
        .or(judgement::is(true).ignore_then(judgement))
        .boxed()
}

fn constructor<'t>(parts: &Parts<'t>) -> impl Rule<'t, ConstructorDeclaration> + use<'t> {
    let arguments = parts.simple_ty.clone().separated_by(sees(Tok::Star)).at_least(1).collect();
    ident(needs(Tok::Upper)).then(sees(Tok::Of).ignore_then(arguments).or_not()).map(
        |(name, arguments)| ConstructorDeclaration {
            name,
            arguments: arguments.unwrap_or_default(),
        },
    )
}

fn type_declaration<'t>(parts: &Parts<'t>) -> impl Rule<'t, TypeDeclaration> + use<'t> {
    let variance = sees(Tok::Sign)
        .map_with(|sign, context| sign.span.of(built(context).1.text) == "+")
        .or_not();
    let parameter = variance
        .then(ident(sees(Tok::TypeVariable)))
        .map(|(plus, name)| (name, plus == Some(true)));
    let several = parameter.separated_by(needs(Tok::Comma)).at_least(1).collect();
    let parameters = several
        .delimited_by(sees(Tok::LParen), needs(Tok::RParen))
        .or(parameter.map(|one| vec![one]));

    let field =
        sees(Tok::Mutable).or_not().then(ident(needs(Tok::Lower))).then_ignore(needs(Tok::Colon));
    let field = field.then(parts.ty.clone());
    let field = field.map(|((mutable, name), ty)| FieldDeclaration {
        name,
        mutable: mutable.is_some(),
        ty,
    });
    let fields = field.separated_by(needs(Tok::Semi)).allow_trailing().at_least(1).collect();
    let body = choice((
        constructor(parts)
            .separated_by(sees(Tok::Bar))
            .allow_leading()
            .at_least(1)
            .collect()
            .map(TypeBody::Variant),
        fields.delimited_by(sees(Tok::LBrace), needs(Tok::RBrace)).map(TypeBody::Record),
        parts.ty.clone().map(TypeBody::Alias),
    ));
    let declaration = parameters
        .or_not()
        .then(ident(needs(Tok::Lower)))
        .then(needs(Tok::Equal).ignore_then(body).or_not());
    declaration.map(|((parameters, name), body)| TypeDeclaration {
        name,
        parameters: parameters.unwrap_or_default(),
        body: body.unwrap_or(TypeBody::Abstract),
    })
}
