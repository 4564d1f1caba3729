//! Matching a module against a signature, component by component.

use super::mismatch::{Difference, Misfit};
use crate::infer::Toplevel;
use crate::infer::engine::Engine;
use crate::infer::modules::copy::Renaming;
use crate::infer::modules::matching::mismatch;
use crate::infer::modules::{Meaning, Module, ModuleRef, Role, Shape, Signature, Structure};
use crate::infer::problem::{Abort, Result};
use crate::infer::types::declared::Members;
use crate::infer::{Binder, EnvEntry, GENERIC, Namespace, Problem};
use crate::source::Span;
use crate::source::limits::deep;
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::TypeDeclaration;
use crate::unify::{Exhausted, Symbol};
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// Why a comparison ended early.
pub(in crate::infer::modules) enum EarlyEnd {
    Differs(Box<Misfit>),
    /// The answer depends on something that has an error.
    Unknown,
    /// The answer needs this, which hm leaves out.
    Refused(&'static str),
    Abort(Abort),
}

pub(in crate::infer::modules) type Check = std::result::Result<(), EarlyEnd>;

impl From<Abort> for EarlyEnd {
    fn from(abort: Abort) -> EarlyEnd {
        EarlyEnd::Abort(abort)
    }
}

impl From<Exhausted> for EarlyEnd {
    fn from(_: Exhausted) -> EarlyEnd {
        EarlyEnd::Abort(Abort::Exhausted)
    }
}

pub(in crate::infer::modules) fn differs(
    difference: Difference,
    found: Option<Meaning>,
    wanted: Option<Meaning>,
) -> Check {
    Err(EarlyEnd::Differs(Box::new(Misfit {
        path: Vec::new(),
        difference,
        found,
        wanted,
        module: None,
    })))
}

/// Says which component of `module` a difference is in.
fn at(check: Check, name: Name, module: ModuleRef) -> Check {
    check.map_err(|mut stop| {
        if let EarlyEnd::Differs(misfit) = &mut stop {
            misfit.path.insert(0, name);
            misfit.module.get_or_insert(module);
        }
        stop
    })
}

impl Engine<'_, '_> {
    /// What the signature's symbols stand for in `actual`. If it does not fit, that is reported.
    pub(in crate::infer::modules) fn fits(
        &mut self,
        actual: ModuleRef,
        wanted: &Signature,
        span: Span,
        asker: Span,
    ) -> Result<Option<Renaming>> {
        let mut renaming = Renaming::default();
        self.log.cause_at(span);
        let check = self.includes(&mut renaming, actual, wanted);
        if self.passes(check, span, asker)? { Ok(Some(renaming)) } else { Ok(None) }
    }

    /// Whether `with type` may put `actual` in the place of `wanted`. If not, that is reported.
    pub(in crate::infer::modules) fn type_fits(
        &mut self,
        actual: Symbol,
        wanted: Symbol,
        is_open: bool,
        declaration: &TypeDeclaration,
    ) -> Result<bool> {
        let mut renaming = Renaming::default();
        self.log.cause_at(declaration.span);
        let bound = if is_open { [wanted].into_iter().collect() } else { Default::default() };
        let check = choose_type(self.toplevel, &mut renaming, &bound, actual, wanted)
            .and_then(|()| self.compare_types(&mut renaming, actual, wanted));
        let check = check.map_err(|mut stop| {
            if let EarlyEnd::Differs(misfit) = &mut stop {
                misfit.path.push(declaration.name.name);
            }
            stop
        });
        self.passes(check, declaration.span, declaration.name.span)
    }

    /// Whether `type t = u = A | B` has the constructors or fields that `u` has.
    pub fn has_same_members(&mut self, original: Symbol, copy: Symbol) -> Result<bool> {
        let mut renaming = Renaming::default();
        let bound = [copy].into_iter().collect();
        match choose_type(self.toplevel, &mut renaming, &bound, original, copy)
            .and_then(|()| self.compare_members(&mut renaming, original, copy))
        {
            Err(EarlyEnd::Abort(abort)) => Err(abort),
            check => Ok(check.is_ok()),
        }
    }

    fn passes(&mut self, check: Check, span: Span, asker: Span) -> Result<bool> {
        match check {
            Ok(()) => return Ok(true),
            Err(EarlyEnd::Abort(abort)) => return Err(abort),
            Err(EarlyEnd::Unknown) => self.toplevel.note_gap(),
            Err(EarlyEnd::Refused(feature)) => {
                self.log.report(Problem::Unsupported { span, feature })
            }
            Err(EarlyEnd::Differs(misfit)) => {
                let mismatch = mismatch::describe(self.toplevel, *misfit, span, asker);
                self.log.report(Problem::Signature(mismatch));
            }
        }
        Ok(false)
    }

    fn includes(
        &mut self,
        renaming: &mut Renaming,
        actual: ModuleRef,
        wanted: &Signature,
    ) -> Check {
        self.terms().spend(wanted.bound.len())?;
        // A type such as `F(M).t` is not open: it follows from what `M` turns out to be.
        let (open, derived): (Vec<Symbol>, Vec<Symbol>) = wanted
            .bound
            .iter()
            .partition(|&&symbol| self.toplevel.declared.definition(symbol).origin.is_none());
        self.choose(renaming, &open.into_iter().collect(), actual, wanted.module)?;
        renaming.fresh.extend(derived);
        self.compare(renaming, actual, wanted.module)
    }

    /// Finds what each of the `bound` symbols stands for, and that nothing is missing.
    fn choose(
        &mut self,
        renaming: &mut Renaming,
        bound: &FxHashSet<Symbol>,
        module: ModuleRef,
        wanted: ModuleRef,
    ) -> Check {
        let [actual, spec] =
            [module, wanted].map(|module| self.toplevel.declared.module(module).clone());
        if spec.role == Role::Alias {
            return Ok(());
        }
        if bound.contains(&spec.path) {
            renaming.map.insert(spec.path, actual.path);
            renaming.actuals.insert(spec.path, module);
        }
        if bound.contains(&spec.id) {
            renaming.map.entry(spec.id).or_insert(actual.id);
            if matches!(spec.shape, Shape::Functor { .. }) {
                renaming.functors.insert(spec.id);
            }
        }
        let (actual, spec) = match (actual.shape, spec.shape) {
            (Shape::Unknown(_), _) | (_, Shape::Unknown(_)) => return Err(EarlyEnd::Unknown),
            (Shape::Structure(actual), Shape::Structure(spec)) => (actual, spec),
            (Shape::Functor { .. }, Shape::Functor { .. }) => return Ok(()),
            (found, _) => {
                return differs(
                    Difference::Functor { is_one: matches!(found, Shape::Functor { .. }) },
                    None,
                    None,
                );
            }
        };
        self.choose_components(renaming, bound, module, [&actual, &spec])
    }

    fn choose_components(
        &mut self,
        renaming: &mut Renaming,
        bound: &FxHashSet<Symbol>,
        module: ModuleRef,
        [actual, spec]: [&Structure; 2],
    ) -> Check {
        self.terms().spend(20 + 10 * spec.components.len())?;
        let required = || {
            spec.components.iter().filter(|component| {
                is_required(self.toplevel, spec, component.name, &component.meaning)
            })
        };
        let mut missing = required().filter(|component| {
            // A module that is written for OCaml 4.13 has nothing of what OCaml 5 adds to `Set.S`.
            !matches!(component.meaning, Meaning::Value(entry) if entry.binder.is_newer())
                && counterpart(self.toplevel, actual, component.name, &component.meaning).is_none()
        });
        if let Some(first) = missing.next() {
            let others =
                missing.map(|component| self.toplevel.display_name(component.name)).collect();
            // OCaml 5 asks for `seeded_hash` where hm's `Hashtbl.SeededHashedType` has `hash`.
            let has = |name| {
                self.toplevel
                    .names
                    .find(name)
                    .is_some_and(|name| actual.get(Namespace::Value, name).is_some())
            };
            if self.toplevel.names.text(first.name) == "hash" && has("seeded_hash") {
                return Err(EarlyEnd::Refused("OCaml 5's `seeded_hash` in the place of `hash`"));
            } else if actual.is_partial {
                return Err(EarlyEnd::Unknown);
            }
            let wanted = self.in_own_types(renaming, actual, spec, first.meaning.clone())?;
            return at(
                differs(Difference::Missing { others }, None, Some(wanted)),
                first.name,
                module,
            );
        }
        for component in required().collect::<Vec<_>>() {
            let check = match (
                counterpart(self.toplevel, actual, component.name, &component.meaning),
                &component.meaning,
            ) {
                (Some(Meaning::Type(found)), &Meaning::Type(wanted)) => {
                    choose_type(self.toplevel, renaming, bound, found, wanted)
                }
                (Some(Meaning::Module(found)), &Meaning::Module(wanted)) => {
                    deep(|| self.choose(renaming, bound, found, wanted))
                }
                (Some(Meaning::Constructor(found)), &Meaning::Constructor(wanted)) => {
                    let [found, wanted] = [found, wanted]
                        .map(|index| self.toplevel.declared.constructors[index].record);
                    renaming.map.extend(wanted.zip(found));
                    Ok(())
                }
                _ => Ok(()),
            };
            at(check, component.name, module)?;
        }
        Ok(())
    }

    /// A value that `spec` requires, with its type written in the types that `actual` has.
    fn in_own_types(
        &mut self,
        renaming: &mut Renaming,
        actual: &Structure,
        spec: &Structure,
        mut wanted: Meaning,
    ) -> Result<Meaning> {
        for component in &spec.components {
            if let (&Meaning::Type(open), Some(&Meaning::Type(own))) =
                (&component.meaning, actual.get(Namespace::Type, component.name))
                && self.toplevel.declared.definition(open).variance.len()
                    == self.toplevel.declared.definition(own).variance.len()
            {
                renaming.map.insert(open, own);
            }
        }
        if let Meaning::Value(entry) = &mut wanted {
            entry.scheme = self.copier().copy_type(renaming, entry.scheme)?;
        }
        Ok(wanted)
    }

    fn compare(&mut self, renaming: &mut Renaming, module: ModuleRef, wanted: ModuleRef) -> Check {
        let Module { path, role, .. } = *self.toplevel.declared.module(wanted);
        if role == Role::Alias
            && !matches!(self.toplevel.declared.module(module).shape, Shape::Unknown(_))
        {
            let is_it = self.copier().copy_symbol(renaming, path)?
                == self.toplevel.declared.module(module).path;
            return if is_it { Ok(()) } else { differs(Difference::Alias, None, None) };
        }
        let (Some(actual), Some(spec)) =
            (self.toplevel.structure(module).cloned(), self.toplevel.structure(wanted).cloned())
        else {
            return self.compare_functors(renaming, module, wanted);
        };
        if Arc::ptr_eq(&actual, &spec) {
            return Ok(());
        }
        for component in &spec.components {
            self.terms().spend(10)?;
            let mut found = counterpart(self.toplevel, &actual, component.name, &component.meaning);
            if found.is_some()
                && !is_required(self.toplevel, &spec, component.name, &component.meaning)
            {
                found = None;
            }
            let check = match (found, &component.meaning) {
                (Some(Meaning::Value(found)), &Meaning::Value(wanted)) => {
                    self.compare_values(renaming, found, wanted)
                }
                (Some(Meaning::Type(found)), &Meaning::Type(wanted)) => {
                    self.compare_types(renaming, found, wanted)
                }
                (Some(Meaning::Module(found)), &Meaning::Module(wanted)) => {
                    deep(|| self.compare(renaming, found, wanted))
                }
                (Some(Meaning::Constructor(found)), &Meaning::Constructor(wanted)) => {
                    let [own, spec] =
                        [found, wanted].map(|index| self.toplevel.declared.constructors[index]);
                    let is_same = self.is_same_constructor(renaming, own, spec)?;
                    if is_same {
                        Ok(())
                    } else {
                        differs(
                            Difference::Definition,
                            Some(Meaning::Constructor(found)),
                            Some(Meaning::Constructor(wanted)),
                        )
                    }
                }
                (Some(Meaning::ModuleType(found)), Meaning::ModuleType(wanted)) => deep(|| {
                    let wanted = self.copier().copy_signature(renaming, wanted)?;
                    self.includes(&mut Renaming::default(), found.module, &wanted)?;
                    self.includes(&mut Renaming::default(), wanted.module, &found)?;
                    if layout(self.toplevel, found.module) == layout(self.toplevel, wanted.module) {
                        Ok(())
                    } else {
                        differs(Difference::Order, None, Some(component.meaning.clone()))
                    }
                }),
                _ => Ok(()),
            };
            at(check, component.name, module)?;
        }
        Ok(())
    }

    fn compare_values(
        &mut self,
        renaming: &mut Renaming,
        found: EnvEntry,
        mut wanted: EnvEntry,
    ) -> Check {
        if [found, wanted].iter().any(|entry| entry.binder == Binder::Failed) {
            self.toplevel.note_gap();
        }
        if matches!(wanted.binder, Binder::Failed | Binder::LeftOut) {
            return Ok(());
        }
        wanted.scheme = self.copier().copy_type(renaming, wanted.scheme)?;
        // hm's library does not say which of its values are `external`.
        let may_be_any = matches!(found.binder, Binder::Prelude | Binder::Newer | Binder::Failed);
        let difference = if !self.is_instance(found.scheme, wanted.scheme)? {
            let variables = self.toplevel.inspect().variables(found.scheme);
            let terms = self.toplevel.terms();
            let has_weak = variables.iter().any(|&variable| terms.level(variable) != GENERIC);
            Difference::Type { is_weak: has_weak && terms.level(wanted.scheme) == GENERIC }
        } else if wanted.primitive.is_some() && wanted.primitive != found.primitive && !may_be_any {
            Difference::External
        } else {
            return Ok(());
        };
        differs(difference, Some(Meaning::Value(found)), Some(Meaning::Value(wanted)))
    }

    /// A functor fits if it asks no more of its argument, and then gives no less.
    fn compare_functors(
        &mut self,
        renaming: &mut Renaming,
        module: ModuleRef,
        wanted: ModuleRef,
    ) -> Check {
        let [actual, spec] =
            [module, wanted].map(|module| self.toplevel.declared.module(module).clone());
        let (
            Shape::Functor { parameter, result },
            Shape::Functor { parameter: given, result: promised },
        ) = (actual.shape, spec.shape)
        else {
            return Err(EarlyEnd::Unknown);
        };
        let given =
            given.map(|given| self.copier().copy_signature(renaming, &given)).transpose()?;
        let promised = self.copier().copy_signature(renaming, &promised)?;
        let mut application = Renaming::default();
        match (parameter, given) {
            (Some(parameter), Some(given)) => {
                deep(|| self.includes(&mut application, given.module, &parameter))?;
                application.renew(&parameter.bound);
                application.application =
                    Some((actual.id, self.toplevel.declared.module(given.module).path));
            }
            (None, None) => {}
            _ => return differs(Difference::Parameter, None, None),
        }
        let result = self.copier().renewed(application, &result)?;
        deep(|| self.includes(&mut Renaming::default(), result.module, &promised))
    }
}

/// An exception is a component by itself; a variant's constructors come with their type.
fn is_required(toplevel: &Toplevel, wanted: &Structure, name: Name, meaning: &Meaning) -> bool {
    match *meaning {
        Meaning::Constructor(index) => {
            let is_latest = matches!(wanted.get(Namespace::Constructor, name), Some(&Meaning::Constructor(latest)) if latest == index);
            is_latest && toplevel.declared.is_extension(index)
        }
        Meaning::Field(_) | Meaning::Failed(_) | Meaning::Unknown(_) => false,
        _ => true,
    }
}

fn counterpart(
    toplevel: &Toplevel,
    actual: &Structure,
    name: Name,
    wanted: &Meaning,
) -> Option<Meaning> {
    // `include Stdlib` brings the library's modules, which are not listed as components.
    if actual.has_library && matches!(wanted, Meaning::Module(_)) {
        let library = toplevel.env.loaded.library.get(&name).copied().map(Meaning::Module);
        return actual.get(Namespace::Module, name).cloned().or(library);
    }
    actual.all(wanted.namespace()?, name).find(|found| !matches!(found, &&Meaning::Constructor(index) if !toplevel.declared.is_extension(index))).cloned()
}

fn choose_type(
    toplevel: &mut Toplevel,
    renaming: &mut Renaming,
    bound: &FxHashSet<Symbol>,
    found: Symbol,
    wanted: Symbol,
) -> Check {
    let declared = &toplevel.declared;
    let [own, spec] = [found, wanted].map(|symbol| declared.definition(symbol));
    if own.variance.len() != spec.variance.len() {
        return differs(Difference::Arity, Some(Meaning::Type(found)), Some(Meaning::Type(wanted)));
    }
    if bound.contains(&wanted) && !renaming.map.contains_key(&wanted) {
        renaming.map.insert(wanted, found);
        if let (Members::Variant(own), Members::Variant(spec)) = (&own.members, &spec.members) {
            let pairs =
                declared.constructors[spec.clone()].iter().zip(&declared.constructors[own.clone()]);
            renaming.map.extend(pairs.filter_map(|(spec, own)| spec.record.zip(own.record)));
        }
    }
    Ok(())
}

/// The names of a module's values, exceptions and modules, in order, with those inside the modules.
/// Two module types are equal only if they agree on this.
fn layout(toplevel: &Toplevel, module: ModuleRef) -> Vec<Name> {
    let structure = match &toplevel.declared.module(module).shape {
        Shape::Structure(structure) => structure,
        Shape::Functor { parameter, result } => {
            return parameter
                .iter()
                .chain([result])
                .flat_map(|part| deep(|| layout(toplevel, part.module)))
                .collect();
        }
        Shape::Unknown(_) => return Vec::new(),
    };
    let names = structure.components.iter().flat_map(|component| match component.meaning {
        Meaning::Value(_) => vec![component.name],
        Meaning::Constructor(index) if toplevel.declared.is_extension(index) => {
            vec![component.name]
        }
        Meaning::Module(inner) => [vec![component.name], deep(|| layout(toplevel, inner))].concat(),
        _ => Vec::new(),
    });
    names.collect()
}
