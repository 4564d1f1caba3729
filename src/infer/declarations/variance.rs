//! Finding how each declared type uses its parameters, and checking that against its `+` and `-` marks.
//!
//! `'a list` only gives out values of `'a`, so it is covariant. `'a -> int` only takes them in, and
//! `'a ref` does both. The relaxed value restriction generalises a variable only where it is covariant.

use crate::infer::Misuse;
use crate::infer::Toplevel;
use crate::infer::engine::Engine;
use crate::infer::problem::Result;
use crate::infer::types::declared::{Constructor, Home, Members};
use crate::infer::types::variance::{Flow, Variance};
use crate::syntax::ml::ast::{TypeDeclaration, TypeParameter};
use crate::unify::{Level, Symbol, Term};
use rustc_hash::FxHashSet;

/// A type in a definition, and the variance of the place where it stands.
type Part = (Term, Variance);

fn marked(parameter: &TypeParameter) -> Flow {
    match parameter.sign {
        Some('+') => Flow::OUT,
        Some(_) => Flow::IN,
        None => Flow::BOTH,
    }
}

impl Engine<'_, '_> {
    pub(in crate::infer) fn find_variance(
        &mut self,
        declarations: &[TypeDeclaration],
        symbols: &[Symbol],
    ) -> Result<()> {
        let mut all = symbols.to_vec();
        for (declaration, &symbol) in declarations.iter().zip(symbols) {
            let declared = &mut self.toplevel.declared;
            let definition = declared.definition_mut(symbol);
            let has_own_members =
                matches!(definition.members, Members::Variant(_) | Members::Record(_));
            let is_abstract = definition.alias.is_none() && !has_own_members;
            // Nothing is known of a type that hides its definition but what its marks say.
            let is_hidden = is_abstract || definition.is_private;
            let is_new = definition.members != Members::None
                || (is_abstract && definition.home == Home::Library);
            let start = |parameter: &TypeParameter| {
                let may = if is_hidden { marked(parameter) } else { Flow::default() };
                Variance::claimed(may, is_new || (is_abstract && parameter.is_injective))
            };
            definition.variance = declaration.parameters.iter().map(start).collect();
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
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for &symbol in &all {
                has_changed |= spread(self.toplevel, symbol)?;
            }
        }
        for (declaration, &symbol) in declarations.iter().zip(symbols) {
            let found = self.toplevel.declared.definition(symbol).variance.clone();
            for (parameter, found) in declaration.parameters.iter().zip(found) {
                if !found.may.is_within(marked(parameter)) {
                    return self.log.misuse(parameter.span, Misuse::Variance);
                } else if parameter.is_injective && !found.is_injective {
                    return self.log.misuse(parameter.span, Misuse::Injectivity);
                }
            }
        }
        Ok(())
    }

    /// A constructor that is added to `owner` must keep what the marks of `owner` have promised.
    pub(in crate::infer) fn check_extension(
        &mut self,
        declaration: &TypeDeclaration,
        owner: Symbol,
        constructor: Constructor,
    ) -> Result<()> {
        let Some((from, to)) = self.toplevel.as_arrow(constructor.scheme) else { return Ok(()) };
        if let Some(record) = constructor.record {
            spread(self.toplevel, record)?;
        }
        let parameters = self.toplevel.arguments(to).to_vec();
        let found = uses(self.toplevel, &parameters, vec![(from, Variance::PRODUCED)])?;
        for (at, (parameter, found)) in declaration.parameters.iter().zip(found).enumerate() {
            if !found.may.is_within(self.toplevel.declared.variance(owner, at).may) {
                return self.log.misuse(parameter.span, Misuse::Variance);
            }
        }
        Ok(())
    }

    /// An extension may repeat its type's marks, but may not add any.
    pub(in crate::infer) fn check_repeated_marks(
        &mut self,
        declaration: &TypeDeclaration,
        owner: Symbol,
    ) -> Result<()> {
        for (at, parameter) in declaration.parameters.iter().enumerate() {
            if !self.toplevel.declared.variance(owner, at).may.is_within(marked(parameter)) {
                return self.log.misuse(parameter.span, Misuse::Variance);
            }
        }
        Ok(())
    }
}

/// Makes one pass over a definition, adds the uses that it finds, and says whether any was new.
fn spread(toplevel: &mut Toplevel, symbol: Symbol) -> Result<bool> {
    let parameters = toplevel.declared.definition(symbol).parameters.clone();
    let found = uses(toplevel, &parameters, parts_of(toplevel, symbol))?;
    let definition = toplevel.declared.definition_mut(symbol);
    let before = definition.variance.clone();
    for (variance, found) in definition.variance.iter_mut().zip(found) {
        *variance = variance.or(found);
        if definition.members != Members::None && variance.does == Flow::BOTH {
            *variance = Variance::MUTABLE;
        }
    }
    Ok(definition.variance != before)
}

fn parts_of(toplevel: &Toplevel, symbol: Symbol) -> Vec<Part> {
    let declared = &toplevel.declared;
    let definition = declared.definition(symbol);
    let mut parts: Vec<Part> = match &definition.members {
        Members::Variant(range) => declared.constructors[range.clone()]
            .iter()
            .filter_map(|one| Some((toplevel.as_arrow(one.scheme)?.0, Variance::PRODUCED)))
            .collect(),
        Members::Record(range) => {
            let place = |mutable| if mutable { Variance::MUTABLE } else { Variance::PRODUCED };
            declared.fields[range.clone()]
                .iter()
                .filter_map(|field| {
                    Some((toplevel.as_arrow(field.scheme)?.1, place(field.mutable)))
                })
                .collect()
        }
        _ => Vec::new(),
    };
    parts.extend(definition.alias.map(|alias| (alias.meaning, Variance::PRODUCED)));
    parts
}

/// How the parts use each parameter. An alias counts by its own variance, and is not expanded.
fn uses(
    toplevel: &mut Toplevel,
    parameters: &[Term],
    mut pending: Vec<Part>,
) -> Result<Vec<Variance>> {
    let mut found = vec![Variance::default(); parameters.len()];
    let mut seen = FxHashSet::default();
    toplevel.solver.terms.spend(parameters.len())?;
    while let Some((ty, place)) = pending.pop() {
        toplevel.solver.terms.spend(2)?;
        let terms = toplevel.terms();
        let declared = &toplevel.declared;
        if terms.level(ty) == Level::GROUND || !seen.insert((ty, place)) {
            continue;
        }
        if let Some(head) = terms.head(ty) {
            let arguments = terms.arguments(ty).iter().enumerate();
            pending.extend(
                arguments.map(|(at, &part)| (part, place.then(declared.variance(head, at)))),
            );
        } else if let Ok(at) = parameters.binary_search(&ty) {
            // A declaration's parameters were made in order, so they are sorted.
            found[at] = found[at].or(place);
        }
    }
    Ok(found)
}
