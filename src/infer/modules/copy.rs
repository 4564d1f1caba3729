//! Copying a module, with some of its symbols replaced by others.
//!
//! The result of `Set.Make` has `add : Ord.t -> t -> t`. To make `Set.Make(Int)`, it is copied with
//! `int` for `Ord.t` and a new symbol for `t`.

use super::{Component, Meaning, Module, ModuleRef, Role, Shape, Signature, Structure};
use crate::infer::EnvEntry;
use crate::infer::Toplevel;
use crate::infer::declarations::types;
use crate::infer::engine::Engine;
use crate::infer::problem::Result;
use crate::infer::rules::annotation;
use crate::infer::types::declared::{Constructor, Field, Home, Members, Origin, TypeDefinition};
use crate::source::limits::deep;
use crate::source::limits::work::PER_COPY;
use crate::unify::{Symbol, Term};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

#[derive(Default)]
pub struct Renaming {
    /// What stands for each symbol so far.
    pub map: FxHashMap<Symbol, Symbol>,
    /// The symbols that get a new definition when they are first met.
    pub fresh: FxHashSet<Symbol>,
    /// The functor and its argument, if this renaming applies one.
    pub application: Option<(Symbol, Symbol)>,
    /// The module that stands for each path so far, and the ids of those paths that are functors.
    pub actuals: FxHashMap<Symbol, ModuleRef>,
    pub functors: FxHashSet<Symbol>,
    /// The types whose copies lose their equation, and those whose copies lose their members.
    pub opaque: FxHashSet<Symbol>,
    pub memberless: FxHashSet<Symbol>,
    /// The fresh symbols that a signature inside the module binds. They are not types of the functor's
    /// result.
    inner: FxHashSet<Symbol>,
    terms: FxHashMap<Term, Term>,
    /// Several modules can share one structure, so these are told apart by address.
    structures: FxHashMap<*const Structure, Arc<Structure>>,
}

impl Renaming {
    pub fn renew(&mut self, symbols: &[Symbol]) {
        self.fresh.extend(symbols);
        self.terms.clear();
        self.structures.clear();
    }

    /// A module that was made outside the renamed symbols' scope cannot mention them.
    fn touches(&self, id: Symbol) -> bool {
        self.fresh.contains(&id) || self.map.contains_key(&id)
    }
}

/// Copying needs none of the engine but the declared types and the terms.
pub(super) struct Copier<'a> {
    toplevel: &'a mut Toplevel,
    /// Where the new types are declared.
    home: Home,
}

impl Engine<'_, '_> {
    pub(super) fn copier(&mut self) -> Copier<'_> {
        Copier { home: self.home(), toplevel: self.toplevel }
    }
}

impl Copier<'_> {
    /// The signature with symbols of its own.
    pub(super) fn instance(&mut self, signature: &Signature) -> Result<Signature> {
        self.renewed(Renaming::default(), signature)
    }

    pub(super) fn renewed(
        &mut self,
        mut renaming: Renaming,
        signature: &Signature,
    ) -> Result<Signature> {
        renaming.renew(&signature.bound);
        let copy = self.copy_bound(&mut renaming, signature)?;
        let id = self.toplevel.declared.module(copy.module).id;
        let within = self.toplevel.nesting.within;
        let anonymous = self.toplevel.anonymous;
        if copy.bound.contains(&id) && self.toplevel.declared.definition(id).origin.is_none() {
            let definition = self.toplevel.declared.definition_mut(id);
            definition.name = anonymous;
            definition.owner = within;
        }
        Ok(copy)
    }

    fn copy_bound(&mut self, renaming: &mut Renaming, signature: &Signature) -> Result<Signature> {
        self.toplevel.solver.terms.spend(signature.bound.len())?;
        let module = self.copy_module(renaming, signature.module)?;
        let kept = signature.bound.iter().filter(|symbol| renaming.fresh.contains(symbol));
        Ok(Signature {
            module,
            bound: kept.filter_map(|symbol| renaming.map.get(symbol).copied()).collect(),
        })
    }

    /// A module type or a part of a functor's type, inside what is being copied.
    pub(super) fn copy_signature(
        &mut self,
        renaming: &mut Renaming,
        signature: &Signature,
    ) -> Result<Signature> {
        renaming.fresh.extend(signature.bound.iter());
        renaming.inner.extend(signature.bound.iter());
        self.copy_bound(renaming, signature)
    }

    pub(super) fn copy_module(
        &mut self,
        renaming: &mut Renaming,
        old: ModuleRef,
    ) -> Result<ModuleRef> {
        let Module { id, path, role, shape, .. } = self.toplevel.declared.module(old).clone();
        if !renaming.touches(id) && !renaming.touches(path) {
            return Ok(old);
        }
        self.toplevel.solver.terms.spend(4 * PER_COPY)?;
        // An alias of a signature's module has all that the actual module has.
        if let Some(&actual) = renaming.actuals.get(&path)
            && role == Role::Alias
        {
            let path = self.copy_symbol(renaming, path)?;
            return Ok(self.toplevel.renamed(actual, path, role));
        }
        let shape =
            if renaming.touches(id) { deep(|| self.copy_shape(renaming, shape))? } else { shape };
        let id = self.copy_symbol(renaming, id)?;
        let path = self.copy_symbol(renaming, path)?;
        let new = self.toplevel.add_module(id, shape);
        Ok(self.toplevel.renamed(new, path, role))
    }

    fn copy_shape(&mut self, renaming: &mut Renaming, shape: Shape) -> Result<Shape> {
        Ok(match shape {
            Shape::Structure(old)
                if let Some(new) = renaming.structures.get(&Arc::as_ptr(&old)) =>
            {
                Shape::Structure(new.clone())
            }
            Shape::Structure(old) => {
                let mut components = Vec::with_capacity(old.components.len());
                for component in &old.components {
                    let owner = self.toplevel.owner_of(&component.meaning);
                    if !owner.is_some_and(|owner| renaming.memberless.contains(&owner)) {
                        components.push(self.copy_component(renaming, component)?);
                    }
                }
                let new = Arc::new(Structure::new(components));
                renaming.structures.insert(Arc::as_ptr(&old), new.clone());
                Shape::Structure(new)
            }
            Shape::Functor { parameter, result } => Shape::Functor {
                parameter: parameter
                    .map(|parameter| self.copy_signature(renaming, &parameter))
                    .transpose()?,
                result: self.copy_signature(renaming, &result)?,
            },
            unknown => unknown,
        })
    }

    fn copy_component(
        &mut self,
        renaming: &mut Renaming,
        Component { name, meaning }: &Component,
    ) -> Result<Component> {
        self.toplevel.solver.terms.spend(PER_COPY)?;
        let meaning = match *meaning {
            Meaning::Value(entry) => Meaning::Value(EnvEntry {
                scheme: self.copy_type(renaming, entry.scheme)?,
                ..entry
            }),
            Meaning::Type(symbol) => Meaning::Type(self.copy_symbol(renaming, symbol)?),
            Meaning::Module(module) => Meaning::Module(self.copy_module(renaming, module)?),
            Meaning::ModuleType(ref signature)
                if renaming.touches(self.toplevel.declared.module(signature.module).id) =>
            {
                Meaning::ModuleType(self.copy_signature(renaming, signature)?)
            }
            Meaning::Constructor(index) => {
                let old = self.toplevel.declared.constructors[index];
                Meaning::Constructor(match self.copy_member(renaming, old.owner, index)? {
                    Some(index) => index,
                    None => {
                        let new = self.copy_constructor(renaming, old)?;
                        self.toplevel.declared.constructors.push(new);
                        self.toplevel.declared.constructors.len() - 1
                    }
                })
            }
            Meaning::Field(index) => Meaning::Field(
                self.copy_member(renaming, self.toplevel.declared.fields[index].owner, index)?
                    .unwrap_or(index),
            ),
            ref other => other.clone(),
        };
        Ok(Component { name: *name, meaning })
    }

    /// The member in the same position of the copy of `owner`.
    fn copy_member(
        &mut self,
        renaming: &mut Renaming,
        owner: Symbol,
        index: usize,
    ) -> Result<Option<usize>> {
        let new = self.copy_symbol(renaming, owner)?;
        Ok(self.toplevel.declared.same_member(index, owner, new))
    }

    fn copy_constructor(
        &mut self,
        renaming: &mut Renaming,
        old: Constructor,
    ) -> Result<Constructor> {
        self.toplevel.solver.terms.spend(PER_COPY)?;
        let record = old.record.map(|record| self.copy_symbol(renaming, record)).transpose()?;
        Ok(Constructor {
            owner: self.copy_symbol(renaming, old.owner)?,
            scheme: self.copy_type(renaming, old.scheme)?,
            record,
            ..old
        })
    }

    pub(super) fn copy_symbol(&mut self, renaming: &mut Renaming, old: Symbol) -> Result<Symbol> {
        match renaming.map.get(&old) {
            Some(&new) => Ok(new),
            None if renaming.fresh.contains(&old) => deep(|| self.redefine(renaming, old)),
            None => Ok(old),
        }
    }

    fn redefine(&mut self, renaming: &mut Renaming, old: Symbol) -> Result<Symbol> {
        let definition = self.toplevel.declared.definition(old).clone();
        self.toplevel.solver.terms.spend(2 * PER_COPY + definition.parameters.len())?;
        let of = definition.root.unwrap_or(old);
        let is_inner = renaming.inner.contains(&old);
        let origin = match definition.origin {
            Some(Origin { functor, argument, of }) => Some(Origin {
                functor: self.copy_symbol(renaming, functor)?,
                argument: self.copy_symbol(renaming, argument)?,
                of,
            }),
            None if is_inner => None,
            None => {
                renaming.application.map(|(functor, argument)| Origin { functor, argument, of })
            }
        };
        if let Some(&known) =
            renaming.map.get(&old).or_else(|| self.toplevel.env.loaded.applications.get(&origin?))
        {
            return Ok(*renaming.map.entry(old).or_insert(known));
        }
        let is_doubtful = definition.is_doubtful
            || definition.origin.is_some_and(|origin| renaming.functors.contains(&origin.functor));
        let home = self.home;
        let root = if is_inner { Some(of) } else { None };
        let mut copy = TypeDefinition { home, origin, root, is_doubtful, ..definition.clone() };
        match origin {
            // `F(M).t` exists wherever `F` and `M` do.
            Some(Origin { functor, argument, .. }) => {
                let [functor, argument] =
                    [functor, argument].map(|part| self.toplevel.declared.definition(part));
                copy.born = functor.born.max(argument.born);
                copy.is_doubtful |= functor.is_doubtful || argument.is_doubtful;
            }
            None => copy.born = self.toplevel.birth(home),
        }
        if let Some(hidden) = &mut copy.hidden {
            hidden.head =
                self.toplevel.unaliased(*renaming.map.get(&hidden.head).unwrap_or(&hidden.head));
        }
        copy.alias.take_if(|_| renaming.opaque.contains(&old));
        let alias = copy.alias;
        let new = self.toplevel.declared.add(copy);
        renaming.map.insert(old, new);
        if let Some(origin) = origin {
            self.toplevel.env.loaded_mut().applications.insert(origin, new);
        }

        self.toplevel.declared.definition_mut(new).owner =
            definition.owner.map(|owner| self.copy_symbol(renaming, owner)).transpose()?;
        if let Some(alias) = alias {
            let meaning = self.copy_type(renaming, alias.meaning)?;
            types::set_alias(self.toplevel, new, meaning)?;
        }
        let members =
            if renaming.memberless.contains(&old) { Members::None } else { definition.members };
        self.toplevel.declared.definition_mut(new).members =
            self.copy_members(renaming, members, new)?;
        Ok(new)
    }

    fn copy_members(
        &mut self,
        renaming: &mut Renaming,
        members: Members,
        new: Symbol,
    ) -> Result<Members> {
        Ok(match members {
            Members::Variant(range) => {
                let copies = range
                    .map(|index| {
                        self.copy_constructor(renaming, self.toplevel.declared.constructors[index])
                    })
                    .collect::<Result<Vec<_>>>()?;
                Members::Variant(append(&mut self.toplevel.declared.constructors, copies))
            }
            Members::Record(range) => {
                let copy = |index| {
                    let old: Field = self.toplevel.declared.fields[index];
                    Ok(Field { owner: new, scheme: self.copy_type(renaming, old.scheme)?, ..old })
                };
                let copies = range.map(copy).collect::<Result<Vec<_>>>()?;
                Members::Record(append(&mut self.toplevel.declared.fields, copies))
            }
            other => other,
        })
    }

    /// Variables, and parts that have no renamed symbol, are shared with the original.
    pub(super) fn copy_type(&mut self, renaming: &mut Renaming, ty: Term) -> Result<Term> {
        let terms = self.toplevel.terms();
        let ty = self.toplevel.subst().follow(terms, ty);
        let (Some(head), None) = (terms.head(ty), renaming.terms.get(&ty)) else {
            return Ok(*renaming.terms.get(&ty).unwrap_or(&ty));
        };
        let old = terms.arguments(ty).to_vec();
        let meaning = if renaming.opaque.contains(&head) { None } else { terms.expansion(ty) };
        self.toplevel.solver.terms.spend(4 + old.len())?;
        let arguments = old
            .iter()
            .map(|&argument| deep(|| self.copy_type(renaming, argument)))
            .collect::<Result<Vec<_>>>()?;
        let new_meaning =
            meaning.map(|meaning| deep(|| self.copy_type(renaming, meaning))).transpose()?;
        let symbol = self.copy_symbol(renaming, head)?;
        let keeps_name = self
            .toplevel
            .declared
            .definition(symbol)
            .equation()
            .is_some_and(|alias| alias.is_faithful);
        let copy = match new_meaning {
            _ if (symbol, &arguments, new_meaning) == (head, &old, meaning) => ty,
            Some(meaning) if keeps_name && !self.toplevel.terms().is_variable(meaning) => {
                self.toplevel.solver.terms.alias(symbol, &arguments, meaning)
            }
            Some(meaning) => meaning,
            None => annotation::named_type(self.toplevel, symbol, &arguments)?,
        };
        renaming.terms.insert(ty, copy);
        Ok(copy)
    }
}

pub(in crate::infer) fn append<T>(table: &mut Vec<T>, new: Vec<T>) -> std::ops::Range<usize> {
    let start = table.len();
    table.extend(new);
    start..table.len()
}
