//! The grammar of type declarations and of constructors.

use super::combinators::{
    Context, Rule, Shared, built, capitalised, cons_name, field_name, ident, needs, sees, spelt,
    two_ahead, type_variable,
};
use super::expression::Parts;
use super::types;
use crate::syntax::ml::ast::{
    Arguments, ConstructorDeclaration, FieldDeclaration, Ident, ItemKind, Members, TypeDeclaration,
    TypeParameter,
};
use crate::syntax::ml::lexer::token::Tok;
use chumsky::prelude::*;

fn fields<'t>(parts: &Parts<'t>) -> Shared<'t, Vec<FieldDeclaration>> {
    let field = sees(Tok::Mutable)
        .or_not()
        .then(ident(needs(Tok::Lower)))
        .then_ignore(needs(Tok::Colon))
        .then(types::scheme(parts.ty.clone()));
    let field = field.map(|((mutable, name), ty)| FieldDeclaration {
        name,
        mutable: mutable.is_some(),
        ty,
    });
    let fields = field.separated_by(needs(Tok::Semi)).allow_trailing().at_least(1).collect();
    fields.delimited_by(sees(Tok::LBrace), needs(Tok::RBrace)).boxed()
}

/// A capitalised word, or one of the constructors that have a spelling of their own.
fn constructor_name<'t>() -> impl Rule<'t, Ident> {
    let pair = |open, close, name| sees(open).then(sees(close)).to(name);
    let special = choice((
        pair(Tok::LBracket, Tok::RBracket, "[]"),
        pair(Tok::LParen, Tok::RParen, "()"),
        sees(Tok::True).to("true"),
        sees(Tok::False).to("false"),
    ));
    let special = special.map_with(|name, context| {
        let (span, builder) = built(context);
        Ident { name: builder.names.intern(name), span }
    });
    choice((
        types::applies_functor().not().ignore_then(ident(needs(Tok::Upper))),
        cons_name(),
        special,
    ))
}

/// `C`, `C of a * b` or `C of { … }`.
fn constructor<'t>(parts: &Parts<'t>) -> Shared<'t, ConstructorDeclaration> {
    let types = parts.simple_ty.clone().separated_by(sees(Tok::Star)).at_least(1).collect();
    let arguments = fields(parts).map(Arguments::Record).or(types.map(Arguments::Types)).boxed();
    let with_result =
        arguments.clone().then(sees(Tok::Arrow).ignore_then(parts.simple_ty.clone()).or_not());
    let with_result = with_result.map(|(arguments, result)| match (arguments, result) {
        (Arguments::Types(types), None) => (Arguments::Types(Vec::new()), types.first().copied()),
        other => other,
    });
    let rest = sees(Tok::Of)
        .ignore_then(arguments)
        .map(|arguments| (arguments, None))
        .or(sees(Tok::Colon).ignore_then(with_result));
    let constructor = constructor_name().then(rest.or_not()).map(|(name, rest)| {
        let (arguments, result) = rest.unwrap_or((Arguments::Types(Vec::new()), None));
        ConstructorDeclaration { name, arguments, result }
    });
    constructor.boxed()
}

/// A constructor of an exception or of another extensible type. It may be `E = F`.
pub fn extension<'t>(parts: &Parts<'t>) -> Shared<'t, ConstructorDeclaration> {
    let is_renaming = two_ahead(|_, second| second == Some(Tok::Equal));
    let renaming = is_renaming
        .ignore_then(ident(sees(Tok::Upper)))
        .then_ignore(sees(Tok::Equal))
        .then(capitalised());
    let renaming = renaming.map(|(name, other)| ConstructorDeclaration {
        name,
        arguments: Arguments::SameAs(other),
        result: None,
    });
    renaming.or(constructor(parts)).boxed()
}

/// `('a, +'b) t`, as a declaration with nothing more in it.
pub fn head<'t>() -> Shared<'t, TypeDeclaration> {
    let marks = spelt(&["+", "-", "!", "+!", "-!", "!+", "!-"]).repeated().collect::<Vec<_>>();
    let name = type_variable().map(Some).or(sees(Tok::Underscore).to(None));
    let parameter = marks.then(name).map_with(|(marks, name), context: &mut Context<'t, '_>| {
        let (span, builder) = built(context);
        let sign =
            marks.iter().flat_map(|mark| mark.span.of(builder.text).chars()).find(|&c| c != '!');
        TypeParameter { name, sign, is_injective: span.of(builder.text).contains('!'), span }
    });
    let several = parameter.separated_by(needs(Tok::Comma)).at_least(1).collect();
    let parameters = several
        .delimited_by(sees(Tok::LParen), needs(Tok::RParen))
        .or(parameter.map(|one| vec![one]));
    let head = parameters.or_not().then(field_name()).map_with(|(parameters, name), context| {
        TypeDeclaration {
            name,
            parameters: parameters.unwrap_or_default(),
            alias: None,
            members: Members::None,
            is_private: false,
            span: built(context).0,
        }
    });
    head.boxed()
}

/// A declaration, and whether it is written with `:=`.
fn declaration<'t>(parts: &Parts<'t>) -> Shared<'t, (TypeDeclaration, bool)> {
    let variant =
        constructor(parts).separated_by(sees(Tok::Bar)).allow_leading().at_least(1).collect();
    let members = choice((
        variant.map(Members::Variant),
        sees(Tok::Bar).to(Members::Variant(Vec::new())),
        fields(parts).map(Members::Record),
        sees(Tok::DotDot).to(Members::Extensible),
    ));
    let private = sees(Tok::Private).or_not().map(|keyword| keyword.is_some());
    let more = sees(Tok::Equal).ignore_then(private).then(members.clone()).or_not();
    let aliased = parts
        .ty
        .clone()
        .then(more)
        .map(|(alias, more)| (Some(alias), more.unwrap_or((false, Members::None))));
    let body = private.then(members.map(|members| (None, (false, members))).or(aliased));
    let sign = needs(Tok::Equal).to(false).or(sees(Tok::Assign).to(true));
    let declaration = head().then(sign.then(body).or_not()).map_with(|(head, body), context| {
        let Some((removes, (first, (alias, (second, members))))) = body else {
            return (head, false);
        };
        (
            TypeDeclaration {
                alias,
                members,
                is_private: first || second,
                span: built(context).0,
                ..head
            },
            removes,
        )
    });
    declaration.boxed()
}

/// All that follows the keyword `type`.
pub fn types<'t>(parts: &Parts<'t>) -> Shared<'t, ItemKind> {
    let constructors =
        extension(parts).separated_by(sees(Tok::Bar)).allow_leading().at_least(1).collect();
    let extension = head().then_ignore(spelt(&["+="])).then(constructors);
    let extension = extension.map(|(head, all)| {
        ItemKind::Extension(TypeDeclaration { members: Members::Variant(all), ..head })
    });
    let group = sees(Tok::Nonrec)
        .or_not()
        .then(declaration(parts).separated_by(sees(Tok::And)).at_least(1).collect::<Vec<_>>());
    let group = group.map(|(nonrec, all)| {
        let is_unexported = all[0].1;
        let kind = ItemKind::Types {
            declarations: all.into_iter().map(|one| one.0).collect(),
            recursive: nonrec.is_none() && !is_unexported,
        };
        if is_unexported { ItemKind::Unexported(Box::new(kind)) } else { kind }
    });
    extension.or(group).boxed()
}
