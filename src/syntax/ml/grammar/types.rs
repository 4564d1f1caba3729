//! The grammar of type expressions.

use super::builder::Builder;
use super::combinators::{
    Context, Cursor, Rule, Stuck, ahead, as_textbook, built, ident, in_textbook, is_sml, needs,
    nested, on_demand, sees, spelt, token, two_ahead, type_variable,
};
use super::modules::applied_path;
use crate::syntax::ml::ast::{Ident, Label, ModuleId, TypeExpr, TypeId};
use crate::syntax::ml::lexer::token::{Tok, Token};
use chumsky::prelude::*;

fn node<'t>(kind: TypeExpr, context: &mut Context<'t, '_>) -> TypeId {
    let (span, builder) = built(context);
    builder.ty(kind, span)
}

/// A type's name, with the module that it is in if that is a functor's result.
type TypeName = (Option<ModuleId>, Ident);

fn named<'t>(
    (module, name): TypeName,
    arguments: Vec<TypeId>,
    context: &mut Context<'t, '_>,
) -> TypeId {
    let arguments = arguments.into();
    let kind = match module {
        Some(module) => TypeExpr::Applied { module, name, arguments },
        None if context.state().is_textbook => TypeExpr::Textbook { name, arguments },
        None => TypeExpr::Named { name, arguments },
    };
    node(kind, context)
}

pub fn applies_functor<'t>() -> impl Rule<'t, ()> + Copy {
    two_ahead(|first, second| {
        matches!(first, Some(Tok::Upper | Tok::QualifiedUpper)) && second == Some(Tok::LParen)
    })
}

/// `t`, `M.t` or `F(M).t`.
fn type_name<'t>() -> impl Rule<'t, TypeName> {
    let plain = ident(token(|kind| matches!(kind, Tok::Lower | Tok::QualifiedLower), None));
    let is_application = applies_functor();
    let applied = is_application
        .then(in_textbook().not())
        .ignore_then(on_demand(applied_path))
        .then_ignore(needs(Tok::Dot));
    plain.map(|name| (None, name)).or(applied.map(Some).then(plain))
}

/// `x:` or `?x:` before a parameter's type.
fn label<'t>() -> impl Rule<'t, Label> {
    let is_label = two_ahead(|first, second| {
        matches!((first, second), (Some(Tok::Lower), Some(Tok::Colon)) | (Some(Tok::Question), _))
    });
    let spaced =
        sees(Tok::Question).or_not().then(ident(sees(Tok::Lower))).then_ignore(sees(Tok::Colon));
    let spaced =
        spaced.map(|(mark, ident)| Label { name: ident.name, is_optional: mark.is_some() });
    let joined =
        ident(sees(Tok::OptionalLabel)).map(|ident| Label { name: ident.name, is_optional: true });
    joined.or(is_label.then(is_sml(false)).then(in_textbook().not()).ignore_then(spaced))
}

/// The label of a field in Standard ML: a name, or a number from 1.
pub fn record_label<'t>() -> impl Rule<'t, Ident> + Copy {
    let any = token(
        |kind| matches!(kind, Tok::Lower | Tok::Compare | Tok::Cons | Tok::Star | Tok::Int),
        Some(Tok::Lower),
    );
    ident(any).try_map_with(|label, context: &mut Context<'t, '_>| {
        let text = label.span.of(context.state().text);
        let is_label = !text.starts_with(['0', '~']) && !text.contains('.');
        if is_label { Ok(label) } else { Err(Stuck::new(context.span().start, Some(Tok::Lower))) }
    })
}

/// Standard ML's `{name: string, age: int}`.
fn record<'t>(whole: impl Rule<'t, TypeId>) -> impl Rule<'t, TypeId> {
    let field = record_label().then_ignore(needs(Tok::Colon)).then(whole);
    let fields = field.separated_by(needs(Tok::Comma)).collect::<Vec<_>>();
    let fields =
        is_sml(true).ignore_then(fields.delimited_by(sees(Tok::LBrace), needs(Tok::RBrace)));
    fields.map_with(|fields, context| node(TypeExpr::Record(fields.into()), context))
}

/// A type that may start with `'a 'b.` or `type a b.`.
pub fn scheme<'t>(ty: impl Rule<'t, TypeId>) -> impl Rule<'t, TypeId> {
    let names = |kind| ident(sees(kind)).repeated().at_least(1).collect::<Vec<_>>();
    let quoted = names(Tok::TypeVariable).then_ignore(sees(Tok::Dot)).map(|names| (names, false));
    let scoped =
        names(Tok::Lower).delimited_by(sees(Tok::Type), needs(Tok::Dot)).map(|names| (names, true));
    quoted.or(scoped).or_not().then(ty).map_with(|(binder, body), context| match binder {
        Some((variables, are_scoped)) => {
            node(TypeExpr::Forall { variables: variables.into(), body, are_scoped }, context)
        }
        None => body,
    })
}

/// A type or a scheme that stands by itself.
pub fn lone_type<'t>() -> impl Rule<'t, TypeId> {
    as_textbook(scheme(types().0))
}

/// One of these spellings, where the textbooks' are allowed.
fn textbooks<'t>(spellings: &'static [&'static str]) -> impl Rule<'t, Token> + Copy {
    custom(move |input: &mut Cursor<'t, '_>| {
        if input.state().is_textbook {
            input.parse(spelt(spellings))
        } else {
            Err(Stuck::new(0, None))
        }
    })
}

/// A whole type, and one with no `*` or `->` outside brackets.
pub fn types<'t>() -> (impl Rule<'t, TypeId>, impl Rule<'t, TypeId>) {
    let whole = recursive(|whole| {
        let times =
            token(|kind| matches!(kind, Tok::Star | Tok::Cross), None).or(textbooks(&["∧", "⊗"]));
        let tuple = applied(whole).separated_by(times).at_least(1).collect::<Vec<_>>();
        let tuple = tuple.map_with(|parts, context| match parts[..] {
            [only] => only,
            _ => node(TypeExpr::Tuple(parts.into()), context),
        });
        let tuple = tuple.boxed();
        // A label needs an arrow after its type, so the last part has none.
        let part = label()
            .then(tuple.clone())
            .then_ignore(needs(Tok::Arrow).rewind())
            .map(|(label, ty)| (Some(label), ty));
        let part = part.or(tuple.map(|ty| (None, ty)));
        let arrows = part
            .separated_by(sees(Tok::Arrow).or(textbooks(&["=>", "-->"])))
            .at_least(1)
            .collect::<Vec<_>>();
        let arrows = arrows
            .map_with(|parts, context: &mut Context<'t, '_>| {
                let builder: &mut Builder = context.state();
                let (&(_, result), parameters) = parts.split_last().expect("at least one part");
                parameters.iter().rfold(result, |to, &(label, from)| {
                    let kind = label.map_or(TypeExpr::Arrow(from, to), |label| {
                        TypeExpr::Labelled { label, from, to }
                    });
                    builder.ty(kind, builder.ast[from].span.to(builder.ast[to].span))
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
        node(
            TypeExpr::Forall { variables: variables.concat().into(), body, are_scoped: false },
            context,
        )
    })
}

/// `int`, `'a list list`, `(int, 'a) result`; and in a textbook, `Nat`, `List a`, `list a`, `[a]`, `(a, b)` and `()`.
fn applied<'t>(whole: impl Rule<'t, TypeId>) -> impl Rule<'t, TypeId> {
    let is_name = |kind| matches!(kind, Tok::Lower | Tok::QualifiedLower);
    let name = type_name().boxed();
    let capitalised = in_textbook().ignore_then(ident(sees(Tok::Upper)));
    let leaf = choice((
        type_variable().map_with(|variable, context| node(TypeExpr::Var(variable.name), context)),
        name.clone()
            .or(capitalised.map(|name| (None, name)))
            .map_with(|name, context| named(name, Vec::new(), context)),
        sees(Tok::Underscore).to(TypeExpr::Any).map_with(node),
    ));
    let more =
        sees(Tok::Comma).ignore_then(whole.clone()).repeated().at_least(1).collect::<Vec<_>>();
    let applies = name.clone().or(ident(needs(Tok::Lower)).map(|name| (None, name)));
    let several = more.then_ignore(needs(Tok::RParen)).then(applies.map(Some).or(
        empty().try_map_with(|(), context: &mut Context<'t, '_>| {
            if context.state().is_textbook { Ok(None) } else { Err(Stuck::new(0, None)) }
        }),
    ));
    let bracketed = sees(Tok::LParen)
        .ignore_then(whole.clone())
        .then(needs(Tok::RParen).to(None).or(several.map(Some)));
    let bracketed = bracketed.map_with(move |(first, rest), context| match rest {
        None => first,
        Some((more, Some(name))) => named(name, [vec![first], more].concat(), context),
        Some((more, None)) => node(TypeExpr::Tuple([vec![first], more].concat().into()), context),
    });
    let built_in = |name: &str, arguments, context: &mut Context<'t, '_>| {
        let (span, builder) = built(context);
        let name = Ident { name: builder.names.intern(name), span };
        named((None, name), arguments, context)
    };
    let unit = two_ahead(|_, second| second == Some(Tok::RParen))
        .then(textbooks(&["("]))
        .then(sees(Tok::RParen))
        .map_with(move |_, context| built_in("unit", Vec::new(), context));
    let record = record(whole.clone());
    let list =
        in_textbook().ignore_then(whole.delimited_by(sees(Tok::LBracket), needs(Tok::RBracket)));
    let list = list.map_with(move |item, context| built_in("list", vec![item], context));
    let atom = choice((leaf, unit, bracketed, list, record)).boxed();

    // In `A list` the capital is a variable, and in `List a` it takes the argument.
    let is_constructor = |name: &Ident, context: &mut Context<'t, '_>| {
        name.span.of(context.state().text).chars().filter(|c| c.is_alphabetic()).count() > 1
    };
    let head = capitalised.try_map_with(move |name, context| {
        if is_constructor(&name, context) { Ok(name) } else { Err(Stuck::new(0, None)) }
    });
    const CONTAINERS: &[&str] = &["list", "array", "option", "ref"];
    let head = head.or(ident(textbooks(CONTAINERS)));
    let argument = spelt(CONTAINERS).not().ignore_then(atom.clone());
    let prefix = head
        .then(argument.repeated().collect())
        .map_with(|(name, arguments), context| named((None, name), arguments, context));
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
        .or(applies_functor())
        .or(is_sml(true).then_ignore(ahead(|kind| kind == Tok::LBrace, None)))
        .or(type_variable().ignored().rewind())
        .ignore_then(nested(applied.boxed()))
}
