//! The variance of a declared type: whether its values produce or consume those of each parameter.

use crate::infer::Misuse;
use crate::infer::engine::Engine;
use crate::infer::problem::Result;
use crate::infer::types::declared::{Members, Variance};
use crate::syntax::ml::ast;
use crate::syntax::ml::ast::{TypeDeclaration, TypeParameter};
use crate::unify::{Level, Symbol, Term};
use rustc_hash::FxHashSet;

fn marked(parameter: &TypeParameter) -> Variance {
    match parameter.sign {
        Some('+') => Variance::PRODUCED,
        Some(_) => Variance::CONSUMED,
        None => Variance::BOTH,
    }
}

impl Engine<'_, '_> {
    pub(super) fn find_variance(
        &mut self,
        declarations: &[TypeDeclaration],
        symbols: &[Symbol],
    ) -> Result<()> {
        let mut all = symbols.to_vec();
        for (declaration, &symbol) in declarations.iter().zip(symbols) {
            let declared = &mut self.toplevel.declared;
            // Nothing is known of a type that hides its definition but what its marks say.
            let definition = declared.definition_mut(symbol);
            if definition.is_private
                || (definition.alias.is_none()
                    && matches!(definition.members, Members::None | Members::Extensible))
            {
                definition.variance = declaration.parameters.iter().map(marked).collect();
            }
            if let Members::Variant(range) = definition.members.clone() {
                all.extend(
                    declared.constructors[range]
                        .iter()
                        .filter_map(|constructor| constructor.record),
                );
            }
        }
        all.retain(|&symbol| !self.toplevel.declared.definition(symbol).parameters.is_empty());
        // Types can be recursive, so this goes on until nothing changes.
        while all
            .iter()
            .try_fold(false, |changed, &symbol| self.spread(symbol).map(|now| changed || now))?
        {
        }
        for (declaration, &symbol) in declarations.iter().zip(symbols) {
            let found = &self.toplevel.declared.definition(symbol).variance;
            if let Some((wrong, _)) =
                declaration.parameters.iter().zip(found).find(|(parameter, found)| {
                    found.or(marked(parameter)) != marked(parameter)
                        || (parameter.is_injective
                            && declaration.alias.is_some()
                            && matches!(declaration.members, ast::Members::None)
                            && **found == Variance::default())
                })
            {
                return self.misuse(wrong.span, Misuse::Variance);
            }
        }
        Ok(())
    }

    /// Adds what one pass over a definition finds, and says whether that was anything new.
    fn spread(&mut self, symbol: Symbol) -> Result<bool> {
        let (toplevel, declared) = (&*self.toplevel, &self.toplevel.declared);
        let definition = declared.definition(symbol);
        let mut pending: Vec<(Term, Variance)> = match &definition.members {
            Members::Variant(range) => declared.constructors[range.clone()]
                .iter()
                .filter_map(|one| Some((toplevel.as_arrow(one.scheme)?.0, Variance::PRODUCED)))
                .collect(),
            Members::Record(range) => {
                let place = |mutable| if mutable { Variance::BOTH } else { Variance::PRODUCED };
                declared.fields[range.clone()]
                    .iter()
                    .filter_map(|field| {
                        Some((toplevel.as_arrow(field.scheme)?.1, place(field.mutable)))
                    })
                    .collect()
            }
            _ => Vec::new(),
        };
        pending.extend(definition.alias.map(|alias| (alias.meaning, Variance::PRODUCED)));
        let (mut variance, mut seen, mut steps) =
            (definition.variance.clone(), FxHashSet::default(), 0);
        while let Some((ty, place)) = pending.pop() {
            let ty = toplevel.resolve(ty);
            steps += 2;
            if toplevel.terms().level(ty) == Level::GROUND
                || !seen.insert((ty, place.produces, place.consumes))
            {
                continue;
            }
            match toplevel.terms().head(ty) {
                Some(head) => pending.extend(
                    toplevel
                        .arguments(ty)
                        .iter()
                        .enumerate()
                        .map(|(at, &part)| (part, place.then(declared.variance(head, at)))),
                ),
                // A declaration's parameters were made in order, so they are sorted.
                None => definition
                    .parameters
                    .binary_search(&ty)
                    .into_iter()
                    .for_each(|at| variance[at] = variance[at].or(place)),
            }
        }
        self.terms().spend(steps + variance.len())?;
        Ok(std::mem::replace(
            &mut self.toplevel.declared.definition_mut(symbol).variance,
            variance.clone(),
        ) != variance)
    }
}
