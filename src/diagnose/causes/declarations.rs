//! Errors whose mistake is in a declaration, which may be far from where they show.

use super::{Cause, ErrorSite, Proof};
use crate::diagnose::facts::missing::{Missing, typing_distance};
use crate::diagnose::facts::scopes::uses;
use crate::infer::modules::{Difference, Mismatch};
use crate::infer::{Misuse, Namespace, Problem};
use crate::source::{Edit, Span};
use crate::syntax::ml::ast::{Arguments, Ident, ItemKind, ModuleExpr, TypeExpr};

impl ErrorSite<'_, '_> {
    pub(super) fn of_problem(&self, problem: &Problem) -> Vec<Option<Cause>> {
        let names = &self.oracle.toplevel.names;
        let program = || self.program();
        let own = match *problem {
            Problem::UnknownLabel { span, label, callee, ref ty } => {
                Some(self.unknown_label(span, names.text(label.name), callee, ty))
            }
            Problem::ConstructorArity { constructor, expected: 2.., given: 1, .. } => {
                self.one_tuple(constructor.span)
            }
            Problem::ImmutableField(label) => program()
                .meaning(Namespace::Field, self.text(label.span), label.span)
                .map(|(own, _)| {
                    let cause = Cause::certain().at(own, "this is declared without `mutable`");
                    cause
                        .remedy("declare it `mutable`", vec![Edit::new(own.before(), "mutable ")])
                        .proved_by(Proof::Remedy)
                }),
            Problem::CyclicAlias(own) => {
                let keyword =
                    Span { start: self.facts.definition.start + "type".len() as u32, ..own.span }
                        .before();
                let cause = Cause::certain().note(format!(
                    "a `type` is recursive, so {} here does not mean the earlier one",
                    self.quoted(own.span)
                ));
                Some(
                    cause
                        .remedy("add `nonrec`", vec![Edit::new(keyword, " nonrec")])
                        .proved_by(Proof::Remedy),
                )
            }
            Problem::Misuse(span, Misuse::IsFunctor) => program()
                .meaning(Namespace::Module, self.text(span), span)
                .and_then(|(own, placed)| {
                    let ItemKind::Module { module, .. } = placed.item.kind else { return None };
                    Some(match placed.item.ast[module].kind {
                        ModuleExpr::Apply { .. } => {
                            Cause::certain().at(own, "this still needs another argument")
                        }
                        _ => Cause::certain().label(own, "it is defined here"),
                    })
                }),
            Problem::Signature(ref mismatch) => self.of_signature(mismatch),
            // The mistake may still be in the use, in its brackets or commas, so edits are guessed too.
            Problem::ConstructorArity { constructor: Ident { span, .. }, .. } => {
                let declared = program().meaning(Namespace::Constructor, self.text(span), span);
                return vec![
                    declared.map(|(own, _)| Cause::default().label(own, "it is declared here")),
                ];
            }
            Problem::MissingFields { .. }
            | Problem::TypeArity { .. }
            | Problem::Duplicate { .. } => return Vec::new(),
            _ => None,
        };
        vec![own, Some(Cause::certain())]
    }

    /// `C pair`, where `C of a * b` takes two arguments and not a pair.
    fn one_tuple(&self, used: Span) -> Option<Cause> {
        let (own, _) = self.program().meaning(Namespace::Constructor, self.text(used), used)?;
        let (declaration, item) = self.program().type_at(own)?;
        let constructor = declaration.constructors().iter().find(|one| one.name.span == own)?;
        let Arguments::Types(parts) = &constructor.arguments else { return None };
        let all = item.ast[*parts.first()?].outer.to(item.ast[*parts.last()?].outer);
        let cause = Cause::certain()
            .at(all, "with no brackets, these are separate arguments and not one tuple");
        let edits = vec![Edit::new(all.before(), "("), Edit::new(all.after(), ")")];
        Some(cause.remedy("declare it with one tuple", edits).proved_by(Proof::Remedy))
    }

    /// A declaration uses a type variable that is not its parameter.
    pub(super) fn type_parameter(&self, missing: &Missing) -> Option<Cause> {
        let used = missing.ident.span;
        let is_variable = missing.namespace == Namespace::TypeVariable;
        if !is_variable {
            return None;
        }
        let (declaration, item) = self.program().type_at(used)?;
        let own = declaration.name.span;
        let variable = self.text(used);
        let mentions = item.ast.types.iter().filter_map(|node| match &node.kind {
            TypeExpr::Named { name, arguments } if arguments.is_empty() => Some(name.span),
            _ => None,
        });
        let places = mentions
            .chain([own])
            .filter(|&span| self.text(span) == self.text(own) && declaration.parameters.is_empty());
        let edits = places.map(|span| Edit::new(span.before(), format!("{variable} "))).collect();
        let cause = Cause::certain().at(own, format!("this has no parameter `{variable}`"));
        Some(cause.remedy(format!("give it the parameter `{variable}`"), edits))
    }

    fn of_signature(&self, mismatch: &Mismatch) -> Option<Cause> {
        let program = self.program();
        let Mismatch { module, name, namespace, .. } = mismatch;
        if matches!(mismatch.difference, Difference::Type { .. }) {
            let item = &program
                .item_at(mismatch.found.as_ref()?.1)
                .filter(|placed| module.contains(placed.item.span))?
                .item;
            return uses(item).take(12).find_map(|used| self.hidden(used.span));
        }
        let Difference::Missing { .. } = mismatch.difference else { return None };
        let named = program.meaning(Namespace::Module, self.text(*module), *module);
        let (whole, cause) = match named {
            Some((own, placed)) => {
                (placed.item.span, Cause::certain().at(own, format!("this module has no `{name}`")))
            }
            None => (*module, Cause::certain()),
        };
        // A definition that the rest of the program never mentions may be this one, under another name.
        let inside = program.items.iter().filter(|placed| whole.contains(placed.block));
        let names = inside
            .flat_map(|placed| placed.item.declared_names())
            .filter(|one| one.0 == *namespace)
            .map(|one| one.1.span);
        let mentions = |own: Span| {
            self.facts
                .text
                .split(|c: char| !c.is_alphanumeric() && c != '_')
                .filter(|&word| word == self.text(own))
                .count()
        };
        let names: Vec<Span> =
            names.take(if self.facts.text.len() < 50_000 { 50 } else { 0 }).collect();
        let is_like = |own: &&Span| {
            typing_distance(&self.text(**own).replace('_', ""), &name.replace('_', "")).is_some()
        };
        let rename = |own: Span| vec![Edit::new(own, name)];
        Some(
            match (
                names.iter().find(is_like),
                &names.iter().filter(|&&own| mentions(own) == 1).collect::<Vec<_>>()[..],
            ) {
                (Some(&own), _) => Cause::certain()
                    .at(own, format!("is this meant to be `{name}`?"))
                    .remedy(format!("call it `{name}`"), rename(own)),
                (None, &[&own]) if *namespace == Namespace::Value => {
                    let cause = Cause::certain()
                        .at(own, format!("this is never used, and would do as `{name}`"));
                    cause.proved_by(Proof::Experiment(rename(own)))
                }
                _ => cause,
            },
        )
    }
}
