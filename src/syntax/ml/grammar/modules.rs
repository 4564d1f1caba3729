//! The grammar of modules and of their types. These rules are built on demand.

use super::combinators::{
    Context, Cursor, Rule, Shared, Stuck, built, capitalised, ident, needs, nested, on_demand,
    sees, token,
};
use super::expression::{Itself, Parts};
use super::{declarations, item};
use crate::source::Span;
use crate::syntax::ml::ast::{
    FunctorParameter, Ident, ItemKind, ModuleExpr, ModuleId, SignatureExpr, SignatureId,
    TypeDeclaration, With,
};
use crate::syntax::ml::lexer::token::Tok;
use chumsky::prelude::*;

/// The rules of the core language, which items are made of.
#[derive(Clone)]
pub struct Modules<'t> {
    pub parts: Parts<'t>,
    pub sequence: Itself<'t>,
}

fn module_node<'t>(kind: ModuleExpr, context: &mut Context<'t, '_>) -> ModuleId {
    let (span, builder) = built(context);
    builder.module(kind, span)
}

fn signature_node<'t>(kind: SignatureExpr, context: &mut Context<'t, '_>) -> SignatureId {
    let (span, builder) = built(context);
    builder.signature(kind, span)
}

pub fn module_path<'t>() -> impl Rule<'t, ModuleId> + Copy {
    capitalised().map(ModuleExpr::Path).map_with(module_node)
}

/// `M`, or `F(M)(N)`.
pub fn applied_path<'t>() -> Shared<'t, ModuleId> {
    let argument =
        nested(on_demand(applied_path)).delimited_by(sees(Tok::LParen), needs(Tok::RParen));
    module_path()
        .foldl_with(argument.repeated(), |functor, argument, context| {
            module_node(ModuleExpr::Apply { functor, argument: Some(argument) }, context)
        })
        .boxed()
}

fn module_name<'t>() -> impl Rule<'t, Ident> + Copy {
    ident(needs(Tok::ModuleName).or(sees(Tok::Upper)).or(sees(Tok::Underscore)))
}

/// `struct … end` outside any expression. It only finds the `end`: see [`ModuleExpr::Deferred`].
fn deferred<'t>() -> impl Rule<'t, ModuleExpr> {
    custom(|input: &mut Cursor<'t, '_>| {
        let at = *input.cursor().inner();
        let tokens = &input.state().tokens[at..];
        let text = input.state().text;
        let mut depth = 0;
        if input.state().is_local || tokens.first().is_none_or(|token| token.kind != Tok::Struct) {
            return Err(Stuck::new(at, None));
        }
        for token in tokens {
            input.skip();
            depth =
                depth + usize::from(token.opens_block(text)) - usize::from(token.kind == Tok::End);
            if depth == 0 {
                return Ok(ModuleExpr::Deferred(Span {
                    start: tokens[0].span.end,
                    end: token.span.start,
                }));
            }
        }
        Err(Stuck::new(at + tokens.len(), Some(Tok::End)))
    })
}

impl<'t> Modules<'t> {
    fn later<O: 't>(
        &self,
        make: fn(&Modules<'t>) -> Shared<'t, O>,
    ) -> impl Rule<'t, O> + use<'t, O> {
        let this = self.clone();
        on_demand(move || make(&this))
    }

    fn parameter(&self) -> Shared<'t, FunctorParameter> {
        let named = module_name().then_ignore(needs(Tok::Colon)).then(self.later(Self::signature));
        named.or_not().delimited_by(sees(Tok::LParen), needs(Tok::RParen)).boxed()
    }

    /// `functor (X : S) (Y : T) ->`.
    fn functor(&self) -> Shared<'t, Vec<FunctorParameter>> {
        self.parameter()
            .repeated()
            .at_least(1)
            .collect()
            .delimited_by(sees(Tok::Functor), needs(Tok::Arrow))
            .boxed()
    }

    /// A structure's or a signature's items, up to its `end`.
    fn items(opener: Tok, item: impl Rule<'t, ItemKind>) -> Shared<'t, Vec<ItemKind>> {
        let gap = sees(Tok::SemiSemi).repeated();
        item.then_ignore(gap)
            .repeated()
            .collect()
            .delimited_by(sees(opener).then(gap), needs(Tok::End))
            .boxed()
    }

    pub fn module(&self) -> Shared<'t, ModuleId> {
        let module = self.later(Self::module).boxed();
        let sealed =
            module.clone().then(sees(Tok::Colon).ignore_then(self.later(Self::signature)).or_not());
        let sealed = sealed.map_with(|(module, signature), context| {
            signature.map_or(module, |signature| {
                module_node(ModuleExpr::Sealed { module, signature }, context)
            })
        });
        let is_local = custom(|input: &mut Cursor<'t, '_>| {
            if input.state().is_local {
                Ok(())
            } else {
                Err(Stuck::new(*input.cursor().inner(), None))
            }
        });
        let structure = is_local
            .ignore_then(Self::items(Tok::Struct, self.later(item::of_structure)))
            .map(ModuleExpr::Structure);
        let atom = choice((
            needs(Tok::ModuleExpression).ignore_then(module_path()),
            module_path(),
            deferred().or(structure).map_with(module_node),
            sealed.clone().delimited_by(sees(Tok::LParen), needs(Tok::RParen)),
        ));
        let argument = sealed.or_not().delimited_by(sees(Tok::LParen), needs(Tok::RParen));
        let applied = atom.foldl_with(argument.repeated(), |functor, argument, context| {
            module_node(ModuleExpr::Apply { functor, argument }, context)
        });
        let functor = self
            .functor()
            .then(module)
            .map_with(|(parameters, body), context| functors(parameters, body, context));
        nested(functor.or(applied)).boxed()
    }

    pub fn signature(&self) -> Shared<'t, SignatureId> {
        let signature = self.later(Self::signature).boxed();
        let atom = choice((
            capitalised()
                .or(ident(token(|kind| matches!(kind, Tok::Lower | Tok::QualifiedLower), None)))
                .or(ident(needs(Tok::Signature)))
                .map(SignatureExpr::Path),
            Self::items(Tok::Sig, self.later(item::of_signature)).map(SignatureExpr::Items),
            sees(Tok::Module)
                .then(sees(Tok::Type))
                .then(needs(Tok::Of))
                .ignore_then(self.later(Self::module))
                .map(SignatureExpr::Of),
        ));
        let atom = atom
            .map_with(signature_node)
            .or(signature.clone().delimited_by(sees(Tok::LParen), needs(Tok::RParen)));
        let constraints = sees(Tok::With).ignore_then(
            self.later(Self::constraint).separated_by(sees(Tok::And)).at_least(1).collect(),
        );
        let constrained =
            atom.foldl_with(constraints.repeated(), |signature, constraints, context| {
                signature_node(SignatureExpr::With { signature, constraints }, context)
            });
        let arrow = constrained
            .then(sees(Tok::Arrow).ignore_then(signature.clone()).or_not())
            .map_with(|(first, result), context| {
                let Some(result) = result else { return first };
                let (span, builder) = built(context);
                let name = Ident { name: builder.names.intern("_"), span };
                builder.signature(
                    SignatureExpr::Functor { parameter: Some((name, first)), result },
                    span,
                )
            });
        let functor = self
            .functor()
            .then(signature)
            .map_with(|(parameters, result), context| functor_types(parameters, result, context));
        nested(functor.or(arrow)).boxed()
    }

    fn constraint(&self) -> Shared<'t, With> {
        let removes = needs(Tok::Equal).to(false).or(sees(Tok::Assign).to(true));
        let ty = sees(Tok::Type)
            .ignore_then(declarations::head())
            .then(removes)
            .then(sees(Tok::Private).or_not())
            .then(self.parts.ty.clone());
        let ty = ty.map_with(|(((head, removes), private), alias), context| With::Type {
            declaration: TypeDeclaration {
                alias: Some(alias),
                is_private: private.is_some(),
                span: built(context).0,
                ..head
            },
            removes,
        });
        let module =
            sees(Tok::Module).ignore_then(capitalised()).then(removes).then(applied_path());
        ty.or(module.map(|((name, removes), module)| With::Module { name, module, removes }))
            .boxed()
    }

    /// After `module` in a structure: `M (X : S) : T = …`.
    pub fn definition(&self) -> Shared<'t, ItemKind> {
        let parameters = self.parameter().repeated().collect::<Vec<_>>();
        let signature = sees(Tok::Colon).ignore_then(self.later(Self::signature)).or_not();
        let definition = module_name()
            .then(parameters)
            .then(signature)
            .then_ignore(needs(Tok::Equal))
            .then(self.later(Self::module));
        let definition =
            definition.map_with(|(((name, parameters), signature), module), context| {
                let sealed = signature.map_or(module, |signature| {
                    module_node(ModuleExpr::Sealed { module, signature }, context)
                });
                ItemKind::Module { name, module: functors(parameters, sealed, context) }
            });
        self.type_definition().or(definition).boxed()
    }

    /// After `module` in a signature: `M (X : S) : T`, or `M = N`.
    pub fn specification(&self) -> Shared<'t, ItemKind> {
        let alias = |sign| {
            module_name()
                .then_ignore(sees(sign))
                .then(applied_path())
                .map(|(name, module)| ItemKind::Module { name, module })
        };
        let typed = module_name()
            .then(self.parameter().repeated().collect())
            .then_ignore(needs(Tok::Colon))
            .then(self.later(Self::signature));
        let typed = typed.map_with(|((name, parameters), result), context| {
            ItemKind::ModuleOfType { name, signature: functor_types(parameters, result, context) }
        });
        choice((
            self.type_definition(),
            alias(Tok::Equal),
            alias(Tok::Assign).map(|kind| ItemKind::Unexported(Box::new(kind))),
            typed,
        ))
        .boxed()
    }

    /// After `module`: `type S = …`.
    fn type_definition(&self) -> Shared<'t, ItemKind> {
        let name = sees(Tok::Type).ignore_then(module_name().or(ident(sees(Tok::Lower))));
        name.then_ignore(needs(Tok::Equal))
            .then(self.later(Self::signature))
            .map(|(name, signature)| ItemKind::ModuleType { name, signature })
            .boxed()
    }
}

fn functors<'t>(
    parameters: Vec<FunctorParameter>,
    body: ModuleId,
    context: &mut Context<'t, '_>,
) -> ModuleId {
    parameters.into_iter().rfold(body, |body, parameter| {
        module_node(ModuleExpr::Functor { parameter, body }, context)
    })
}

fn functor_types<'t>(
    parameters: Vec<FunctorParameter>,
    result: SignatureId,
    context: &mut Context<'t, '_>,
) -> SignatureId {
    parameters.into_iter().rfold(result, |result, parameter| {
        signature_node(SignatureExpr::Functor { parameter, result }, context)
    })
}
