//! Applying a functor to an argument that has no name, as in `F (struct type t = A | B end)`.
//!
//! Outside that argument its own types have no names either, so the result must do without them.
//! An alias of one becomes an abstract type, and any other mention is an error.

use super::copy::Renaming;
use super::{Age, Meaning, ModuleRef, Role, Shape, Signature};
use crate::infer::engine::Engine;
use crate::infer::problem::Result;
use crate::infer::{Misuse, Problem};
use crate::source::Span;
use crate::unify::{Solver, Symbol, Term, Walk};
use rustc_hash::FxHashSet;

type Symbols = FxHashSet<Symbol>;

impl Engine<'_, '_> {
    /// The aliases of `result` that become abstract. `found` has what the parameter's types stand for in
    /// the argument, which starts at `start` and is written at `span`.
    pub(super) fn without_argument(
        &mut self,
        found: &Renaming,
        result: &Signature,
        start: Age,
        span: Span,
    ) -> Result<Symbols> {
        let (mut lost, mut opaque) = (Symbols::default(), Symbols::default());
        for (&parameter, &actual) in &found.map {
            let definition = self.toplevel.declared.definition(actual);
            let is_lost = match definition.equation() {
                Some(alias) => self.toplevel.age(alias.meaning, start)?.is_some(),
                None => definition.born > start,
            };
            if is_lost {
                lost.insert(parameter);
            }
        }
        let (own, uses) =
            (result.bound.iter().copied().collect(), self.uses_in(result.module, &mut lost)?);
        for &symbol in result.bound.iter() {
            if let Some(alias) = self.toplevel.declared.definition(symbol).alias
                && self.mentions(alias.meaning, &lost, &own)?
            {
                opaque.insert(symbol);
            }
        }
        for ty in uses {
            if !self.mentions(ty, &lost, &own)? {
                continue;
            }
            // Where there is an alias, OCaml's answer depends on which of the two names inference has kept.
            return match opaque.is_empty() {
                true => self.misuse(span, Misuse::UnnamedArgument),
                false => self.reject(Problem::Unsupported { span, feature: "results that need a type of a functor's argument, where the argument has no name" }),
            };
        }
        Ok(opaque)
    }

    /// The types of all the values, constructors and fields in a module. A type that the module itself
    /// has as a component keeps a name, so it is taken out of `lost`.
    fn uses_in(&mut self, module: ModuleRef, lost: &mut Symbols) -> Result<Vec<Term>> {
        let (mut uses, mut pending) = (Vec::new(), vec![module]);
        while let Some(module) = pending.pop() {
            match self.toplevel.declared.module(module).shape.clone() {
                Shape::Functor { parameter, result } => {
                    pending.extend(parameter.iter().chain([&result]).map(|part| part.module))
                }
                Shape::Unknown(_) => {}
                Shape::Structure(structure) => {
                    self.terms().spend(1 + structure.components.len())?;
                    let declared = &self.toplevel.declared;
                    for component in &structure.components {
                        match component.meaning {
                            Meaning::Value(entry) => uses.push(entry.scheme),
                            Meaning::Field(index) => uses.push(declared.fields[index].scheme),
                            Meaning::Constructor(index) => {
                                let constructor = declared.constructors[index];
                                let fields = constructor
                                    .record
                                    .map_or(0..0, |record| declared.members(record));
                                uses.extend(
                                    declared.fields[fields]
                                        .iter()
                                        .map(|field| field.scheme)
                                        .chain([constructor.scheme]),
                                );
                            }
                            Meaning::Type(symbol) => _ = lost.remove(&symbol),
                            Meaning::Module(inner)
                                if declared.module(inner).role != Role::Alias =>
                            {
                                pending.push(inner)
                            }
                            _ => {}
                        }
                    }
                }
            }
        }
        Ok(uses)
    }

    /// Whether `ty` mentions one of the types that are `lost`, other than through an alias that is one of `own`.
    fn mentions(&mut self, ty: Term, lost: &Symbols, own: &Symbols) -> Result<bool> {
        let (Solver { terms, subst, .. }, mut found) = (&mut self.toplevel.solver, false);
        terms.walk(ty, |terms, term| {
            match (terms.head(term), subst.bound(terms, term).or(terms.meaning(term))) {
                (Some(head), Some(_)) if own.contains(&head) => Walk::Arguments,
                (_, Some(next)) => Walk::Follow(next),
                (head, None) => {
                    found |= head.is_some_and(|head| lost.contains(&head));
                    Walk::Enter
                }
            }
        })?;
        Ok(found)
    }
}
