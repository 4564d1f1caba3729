//! The grammar of items: those of a program or a structure, and those of a signature.

use super::combinators::{
    Cursor, Rule, Shared, Stuck, ahead, built, ident, needs, on_demand, sees, spelt, token,
    value_name,
};
use super::expression::{Itself, Parts, sequence};
use super::functions::{heading, starts_heading};
use super::modules::{Modules, applied_path};
use super::nodes::Heading;
use super::{declarations, judgement, pattern, types};
use crate::syntax::ml::ast::{ItemKind, ModuleId};
use crate::syntax::ml::lexer::token::Tok;
use chumsky::prelude::*;

/// An item of a program, or of an `.mli` file.
pub fn item<'t>(is_interface: bool) -> Shared<'t, ItemKind> {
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
    if is_interface {
        return of_signature(&Modules { parts, sequence });
    }
    let judgement =
        judgement::judgement(parts.ty.clone(), sequence.clone()).map(ItemKind::Judgement);
    let ordinary = of_structure(&Modules { parts, sequence });
    judgement::is(false)
        .ignore_then(ordinary)
        .or(judgement::is(true).ignore_then(judgement))
        .boxed()
}

pub fn of_structure<'t>(rules: &Modules<'t>) -> Shared<'t, ItemKind> {
    let Modules { parts, sequence } = rules;
    let body = needs(Tok::In).ignore_then(sequence.clone());
    let definition =
        heading(parts, sequence.clone()).then(sees(Tok::In).rewind().ignore_then(body).or_not());
    let definition =
        definition.try_map_with(|((_, heading), body), context| match (heading, body) {
            (Heading::Let(group), None) => Ok(ItemKind::Let(group)),
            (_, None) => Err(Stuck::new(context.span().end, Some(Tok::In))),
            (heading, Some(body)) => {
                let (span, builder) = built(context);
                Ok(ItemKind::Expr(builder.expr(heading.over(body), span)))
            }
        });
    let own = rules.clone();
    let about_modules = ahead(|kind| matches!(kind, Tok::Module | Tok::Open | Tok::Include), None)
        .ignore_then(on_demand(move || {
            let include = sees(Tok::Include).ignore_then(own.module()).map(ItemKind::Include);
            choice((sees(Tok::Module).ignore_then(own.definition()), open(own.module()), include))
                .boxed()
        }));
    let expression =
        ahead(|kind| !starts_heading(kind), None).ignore_then(sequence.clone()).map(ItemKind::Expr);
    choice((definition, declaration(parts), about_modules, expression)).boxed()
}

pub fn of_signature<'t>(rules: &Modules<'t>) -> Shared<'t, ItemKind> {
    let own = rules.clone();
    let about_modules = ahead(|kind| matches!(kind, Tok::Module | Tok::Open | Tok::Include), None)
        .ignore_then(on_demand(move || {
            let include =
                sees(Tok::Include).ignore_then(own.signature()).map(ItemKind::IncludeSignature);
            choice((
                sees(Tok::Module).ignore_then(own.specification()),
                open(applied_path()),
                include,
            ))
            .boxed()
        }));
    declaration(&rules.parts).or(about_modules).boxed()
}

/// What `let` can declare besides values.
pub fn local<'t>(parts: &Parts<'t>, sequence: Itself<'t>) -> Shared<'t, ItemKind> {
    let rules = Modules { parts: parts.clone(), sequence };
    let item = choice((
        sees(Tok::Module).ignore_then(rules.definition()),
        open(rules.module()),
        declaration(parts),
    ));
    let local = custom(move |input: &mut Cursor<'t, '_>| {
        let outside = std::mem::replace(&mut input.state().is_local, true);
        let result = input.parse(&item);
        input.state().is_local = outside;
        result
    });
    local.boxed()
}

fn open<'t>(module: Shared<'t, ModuleId>) -> impl Rule<'t, ItemKind> {
    sees(Tok::Open).then(spelt(&["!"]).or_not()).ignore_then(module).map(ItemKind::Open)
}

/// The items that structures and signatures share.
fn declaration<'t>(parts: &Parts<'t>) -> Shared<'t, ItemKind> {
    let name = value_name().or(ident(token(|kind| kind == Tok::QualifiedLower, Some(Tok::Lower))));
    let typed = name.then_ignore(needs(Tok::Colon)).then(types::scheme(parts.ty.clone()));
    let primitive =
        needs(Tok::Equal).ignore_then(needs(Tok::Str)).then_ignore(needs(Tok::Str).repeated());
    let [for_types, for_exceptions] = [parts.clone(), parts.clone()];
    choice((
        sees(Tok::Val).ignore_then(typed.clone()).map(|(name, ty)| ItemKind::Val {
            name,
            ty,
            primitive: None,
        }),
        sees(Tok::External)
            .ignore_then(typed)
            .then(primitive)
            .map(|((name, ty), string)| ItemKind::Val { name, ty, primitive: Some(string.span) }),
        sees(Tok::Type).ignore_then(on_demand(move || declarations::types(&for_types))),
        sees(Tok::Exception)
            .ignore_then(on_demand(move || declarations::extension(&for_exceptions)))
            .map(ItemKind::Exception),
    ))
    .boxed()
}
