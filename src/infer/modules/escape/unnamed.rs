//! Types that have no name where they would be needed.
//!
//! Outside `F (struct type t = A | B end)` there is no name for the argument's `t`, so the result must do
//! without it. A type that is defined in terms of `t` becomes abstract, and any other mention is an error.
//! The types of `open struct … end` are likewise gone at the end of the structure that opens it.

use crate::infer::Toplevel;
use crate::infer::engine::Engine;
use crate::infer::modules::copy::Renaming;
use crate::infer::modules::{Age, Meaning, Module, ModuleRef, Role, Shape, Signature};
use crate::infer::problem::Result;
use crate::infer::{Binder, EnvEntry, Misuse, Problem};
use crate::source::Span;
use crate::unify::{Solver, Symbol, Term, Walk};
use rustc_hash::FxHashSet;

type Symbols = FxHashSet<Symbol>;

const NEEDS_A_NAME: &str =
    "results that need a type of a functor's argument, where that has no name";

impl Engine<'_, '_> {
    /// Finds the definitions that `result` loses. `renaming` has what the parameter's types stand for in
    /// the argument, which starts at `start` and is written at `span`.
    pub(in crate::infer::modules) fn without_argument(
        &mut self,
        renaming: &mut Renaming,
        result: &Signature,
        start: Age,
        span: Span,
    ) -> Result<()> {
        let mut lost = Symbols::default();
        for (&parameter, &actual) in &renaming.map {
            let definition = self.toplevel.declared.definition(actual);
            let is_lost = match definition.equation() {
                Some(alias) => self.toplevel.age(alias.meaning, start)?.is_some(),
                None => definition.born > start,
            };
            if is_lost {
                lost.insert(parameter);
            }
        }
        if lost.is_empty() {
            return Ok(());
        }
        let all = all_in(self.toplevel, &[Meaning::Module(result.module)])?;
        let mut kept = Symbols::default();
        for meaning in &all {
            // After `module A = X` and `module B = X`, OCaml makes two types of the one that is lost.
            if let Meaning::Type(symbol) = *meaning
                && !kept.insert(symbol)
                && lost.contains(&symbol)
            {
                return self.log.reject(Problem::Unsupported { span, feature: NEEDS_A_NAME });
            }
        }
        // A type that the result has as a component of its own keeps a name.
        lost.retain(|symbol| !kept.contains(symbol));
        let own = result.bound.iter().copied().filter(|symbol| kept.contains(symbol)).collect();
        // A type that a functor in the result asks of its argument cannot be made abstract: the functor
        // would then accept more.
        let mut is_needed = false;
        for meaning in asked_in(self.toplevel, result.module)? {
            is_needed |= any_mentions(self.toplevel, &meaning, &lost, &own)?;
        }
        for meaning in &all {
            if !any_mentions(self.toplevel, meaning, &lost, &own)? {
                continue;
            }
            let declared = &self.toplevel.declared;
            match *meaning {
                Meaning::Type(symbol) => _ = renaming.opaque.insert(symbol),
                Meaning::Field(index) => {
                    _ = renaming.memberless.insert(declared.fields[index].owner)
                }
                Meaning::Constructor(index) if !self.toplevel.declared.is_extension(index) => {
                    _ = renaming.memberless.insert(declared.constructors[index].owner)
                }
                _ => is_needed = true,
            }
        }
        if !is_needed {
            return Ok(());
        }
        if renaming.opaque.is_empty() {
            return self.log.misuse(span, Misuse::UnnamedArgument);
        }
        // Where there is an alias, OCaml's answer depends on which of the two names it has kept.
        self.log.reject(Problem::Unsupported { span, feature: NEEDS_A_NAME })
    }

    /// Refuses to export anything that mentions such a type. `span` is what exports them.
    pub fn check_exports(
        &mut self,
        exports: impl Iterator<Item = Meaning>,
        span: Span,
    ) -> Result<()> {
        if self.toplevel.declared.unnamed.is_empty() {
            return Ok(());
        }
        let unnamed = std::mem::take(&mut self.toplevel.declared.unnamed);
        // A weak variable that this item has fixed is in the type of an earlier export.
        let weak = self
            .toplevel
            .solver
            .trail
            .iter()
            .copied()
            .filter(|&variable| self.toplevel.age_of(variable) < self.written.start)
            .map(|variable| Meaning::Value(EnvEntry::new(variable, Binder::Let, span)));
        let found = any_needs(self.toplevel, &exports.chain(weak).collect::<Vec<_>>(), &unnamed);
        self.toplevel.declared.unnamed = unnamed;
        if found? {
            let feature = "definitions whose types come from `open struct … end`";
            return self.log.reject(Problem::Unsupported { span, feature });
        }
        Ok(())
    }
}

/// Notes the types and modules that a module with no name has made since `start`, as it is opened.
pub(in crate::infer::modules) fn note_unnamed(
    toplevel: &mut Toplevel,
    module: ModuleRef,
    start: Age,
) -> Result<()> {
    let mut symbols = Vec::new();
    for meaning in
        visit_all(toplevel, &[Meaning::Module(module)], |inner| symbols.push(inner.path))?
    {
        if let Meaning::Type(symbol) = meaning {
            symbols.push(symbol);
        }
    }
    let declared = &mut toplevel.declared;
    symbols.retain(|&symbol| declared.definition(symbol).born > start);
    declared.unnamed.extend(symbols);
    Ok(())
}

fn any_needs(toplevel: &mut Toplevel, exports: &[Meaning], unnamed: &Symbols) -> Result<bool> {
    let mut found = false;
    for meaning in visit_all(toplevel, exports, |module| found |= unnamed.contains(&module.path))? {
        found = found || any_mentions(toplevel, &meaning, unnamed, &Symbols::default())?;
    }
    Ok(found)
}

/// All that is in the parameters of the functors in a module.
fn asked_in(toplevel: &mut Toplevel, module: ModuleRef) -> Result<Vec<Meaning>> {
    let mut parameters = Vec::new();
    visit_all(toplevel, &[Meaning::Module(module)], |module| {
        if let Shape::Functor { parameter: Some(parameter), .. } = &module.shape {
            parameters.push(Meaning::Module(parameter.module));
        }
    })?;
    all_in(toplevel, &parameters)
}

/// The values, types, constructors and fields among these, and in the modules among these.
pub(in crate::infer::modules) fn all_in(
    toplevel: &mut Toplevel,
    meanings: &[Meaning],
) -> Result<Vec<Meaning>> {
    visit_all(toplevel, meanings, |_| {})
}

pub(in crate::infer::modules) fn visit_all(
    toplevel: &mut Toplevel,
    meanings: &[Meaning],
    mut visit: impl FnMut(&Module),
) -> Result<Vec<Meaning>> {
    let mut all = Vec::new();
    let mut pending = meanings.to_vec();
    while let Some(meaning) = pending.pop() {
        toplevel.solver.terms.spend(1)?;
        let Meaning::Module(module) = meaning else {
            all.push(meaning);
            continue;
        };
        visit(toplevel.declared.module(module));
        match toplevel.declared.module(module) {
            Module { role: Role::Alias, .. } | Module { shape: Shape::Unknown(_), .. } => {}
            Module { shape: Shape::Functor { parameter, result }, .. } => pending
                .extend(parameter.iter().chain([result]).map(|part| Meaning::Module(part.module))),
            Module { shape: Shape::Structure(structure), .. } => pending
                .extend(structure.components.iter().map(|component| component.meaning.clone())),
        }
    }
    Ok(all)
}

/// Whether a value's type, an alias's meaning, or a member's type mentions one that is `lost`.
pub(in crate::infer::modules) fn any_mentions(
    toplevel: &mut Toplevel,
    meaning: &Meaning,
    lost: &Symbols,
    own: &Symbols,
) -> Result<bool> {
    let declared = &toplevel.declared;
    let types: Vec<Term> = match *meaning {
        Meaning::Value(entry) => vec![entry.scheme],
        Meaning::Type(symbol) => {
            declared.definition(symbol).alias.iter().map(|alias| alias.meaning).collect()
        }
        Meaning::Field(index) => vec![declared.fields[index].scheme],
        Meaning::Constructor(index) => {
            let constructor = declared.constructors[index];
            let fields = constructor.record.map_or(0..0, |record| declared.members(record));
            declared.fields[fields]
                .iter()
                .map(|field| field.scheme)
                .chain([constructor.scheme])
                .collect()
        }
        _ => Vec::new(),
    };
    types.into_iter().try_fold(false, |found, ty| Ok(found || mentions(toplevel, ty, lost, own)?))
}

/// Whether `ty` mentions one of the types that are `lost`, other than through an alias that is one of `own`.
fn mentions(toplevel: &mut Toplevel, ty: Term, lost: &Symbols, own: &Symbols) -> Result<bool> {
    let Solver { terms, subst, .. } = &mut toplevel.solver;
    let mut found = false;
    terms.walk(ty, |terms, term| {
        match (terms.head(term), subst.bound(terms, term).or(terms.expansion(term))) {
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
