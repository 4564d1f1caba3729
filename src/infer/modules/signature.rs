//! Module types as they are written.

use super::copy::Renaming;
use super::{Component, Meaning, Module, ModuleRef, Role, Shape, Signature};
use crate::infer::engine::Engine;
use crate::infer::engine::env::Doubt;
use crate::infer::problem::{Abort, Result};
use crate::infer::types::declared::Members;
use crate::infer::{GENERIC, Misuse, Namespace, Problem};
use crate::source::Span;
use crate::source::limits::deep;
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{
    Ident, ItemKind, ModuleExpr, ModuleId, SignatureExpr, SignatureId, TypeDeclaration, With,
};
use crate::unify::{Solver, Symbol};
use rustc_hash::FxHashSet;

impl Engine<'_, '_> {
    /// The result's symbols are new, so its module can stand for any one module of this type.
    pub fn signature(&mut self, id: SignatureId) -> Result<Signature> {
        deep(|| match self.ast[id].kind {
            SignatureExpr::Path(ident) => {
                match self.toplevel.find(Namespace::ModuleType, ident.name) {
                    Some(Meaning::ModuleType(signature)) => self.instance(&signature),
                    _ => {
                        self.toplevel
                            .why_missing(Namespace::ModuleType, ident, self.text)
                            .into_iter()
                            .for_each(|problem| self.report(problem));
                        Ok(self.unknown_signature())
                    }
                }
            }
            SignatureExpr::Items(ref items) => self.binding_its_types(|this| {
                let outside = std::mem::replace(&mut this.modules.in_signature, true);
                let module = this
                    .structure(|this| items.iter().try_for_each(|item| this.specification(item)));
                this.modules.in_signature = outside;
                module
            }),
            SignatureExpr::Functor { parameter, result } => self.binding_its_types(|this| {
                this.functor(parameter, |this| Ok(this.signature(result)?.module))
            }),
            SignatureExpr::With { signature, ref constraints } => {
                let first = self.signature(signature)?;
                constraints.iter().try_fold(first, |signature, constraint| match *constraint {
                    _ if self
                        .toplevel
                        .structure(signature.module)
                        .is_none_or(|structure| structure.is_partial) =>
                    {
                        Ok(self.unknown_signature())
                    }
                    With::Type { ref declaration, removes } => {
                        self.with_type(signature, declaration, removes)
                    }
                    With::Module { name, module, removes } => {
                        self.with_module(signature, name, module, removes)
                    }
                })
            }
            SignatureExpr::Of(written) => {
                let module = self.module(written)?;
                self.check_generalised(module, self.ast[written].span)?;
                // The type of an alias keeps its types equal to the original's.
                let is_alias = match self.ast[written].kind {
                    ModuleExpr::Path(path) => self.is_alias_of(path.name, module),
                    _ => false,
                };
                let bound = if is_alias { [].into() } else { self.owned_by(module)?.into() };
                self.instance(&Signature { module, bound })
            }
        })
    }

    /// Whether `path` reaches `module` through an alias. The library's modules are all aliases.
    fn is_alias_of(&self, path: Name, module: ModuleRef) -> bool {
        let own = self.toplevel.declared.definition(self.toplevel.declared.module(module).id);
        own.home != self.home()
            || own.name != self.toplevel.names.last(path)
            || self.passes_through(path, Role::Alias)
    }

    /// A signature cannot have a weak variable in it.
    fn check_generalised(&mut self, module: ModuleRef, span: Span) -> Result<()> {
        let own =
            self.toplevel.renamed(module, self.toplevel.declared.module(module).path, Role::Own);
        for meaning in self.all_in(&[Meaning::Module(own)])? {
            let (Meaning::Value(entry), Solver { terms, subst, .. }) =
                (meaning, &mut self.toplevel.solver)
            else {
                continue;
            };
            if terms
                .variables(entry.scheme, subst)?
                .into_iter()
                .any(|variable| terms.level(variable) != GENERIC)
            {
                return self.misuse(span, Misuse::WeakInSignature);
            }
        }
        Ok(())
    }

    fn specification(&mut self, item: &ItemKind) -> Result<()> {
        match *item {
            ItemKind::Module { module, .. } if self.role_of(module) != Role::Alias => {
                self.reject(Problem::Unsupported {
                    span: self.ast[module].span,
                    feature: "aliases in a signature for a functor's parameter or result",
                })
            }
            _ => self.declaration(item),
        }
    }

    fn unknown_signature(&mut self) -> Signature {
        Signature { module: self.toplevel.unknown_module(Doubt::Anything), bound: [].into() }
    }

    /// The symbols that a module declares itself, and does not take from another.
    fn owned_by(&mut self, module: ModuleRef) -> Result<Vec<Symbol>> {
        let own = self.toplevel.declared.module(module);
        let mut owned = vec![own.id, own.path];
        let (mut owners, mut pending): (FxHashSet<Symbol>, _) =
            (owned.iter().copied().collect(), vec![module]);
        while let Some(module) = pending.pop() {
            let declared = &self.toplevel.declared;
            // What `include struct … end` declares is owned by a module with no name.
            let is_own = |symbol: Symbol, owners: &FxHashSet<Symbol>| {
                let mut above =
                    std::iter::successors(declared.definition(symbol).owner, |&owner| {
                        declared.definition(owner).owner
                    })
                    .take(64);
                above.any(|owner| owners.contains(&owner))
            };
            let before = owned.len();
            match &declared.module(module).shape {
                Shape::Functor { parameter, result } => owned.extend(
                    parameter.iter().chain([result]).flat_map(|signature| signature.bound.iter()),
                ),
                Shape::Unknown(_) => {}
                Shape::Structure(structure) => {
                    for component in &structure.components {
                        match &component.meaning {
                            &Meaning::Type(symbol) if is_own(symbol, &owners) => owned.push(symbol),
                            &Meaning::Constructor(index) => owned.extend(
                                declared.constructors[index]
                                    .record
                                    .filter(|&record| is_own(record, &owners)),
                            ),
                            &Meaning::Module(inner)
                                if declared.module(inner).role != Role::Alias =>
                            {
                                let (id, path) =
                                    (declared.module(inner).id, declared.module(inner).path);
                                if is_own(path, &owners) {
                                    owned.push(path);
                                }
                                if is_own(id, &owners) && owners.insert(id) {
                                    owned.push(id);
                                    pending.push(inner);
                                }
                            }
                            Meaning::ModuleType(signature) => owned.extend(signature.bound.iter()),
                            _ => {}
                        }
                    }
                }
            }
            self.terms().spend(10 + owned.len() - before)?;
        }
        Ok(owned)
    }

    /// The component of a signature that a `with` names.
    fn constrained(
        &mut self,
        module: ModuleRef,
        namespace: Namespace,
        path: Ident,
    ) -> Result<Meaning> {
        let module = match self.toplevel.names.split(path.name) {
            Some((name, _))
                if let Meaning::Module(inner) =
                    self.constrained(module, Namespace::Module, Ident { name, ..path })? =>
            {
                inner
            }
            _ => module,
        };
        let last = self.toplevel.names.last(path.name);
        match self.toplevel.structure(module).and_then(|structure| structure.get(namespace, last)) {
            Some(meaning) => Ok(meaning.clone()),
            None if matches!(self.toplevel.declared.module(module).shape, Shape::Unknown(_)) => {
                Err(Abort::Rejected)
            }
            None => {
                let mismatch = self.not_in_signature(namespace, path);
                self.reject(Problem::Signature(mismatch))
            }
        }
    }

    /// `module`, with the component at `path` changed to `new`, or left out.
    fn replaced(
        &mut self,
        module: ModuleRef,
        namespace: Namespace,
        path: Name,
        new: Option<Meaning>,
    ) -> Result<ModuleRef> {
        let mut words: Vec<Name> =
            std::iter::successors(Some(path), |&path| Some(self.toplevel.names.split(path)?.0))
                .map(|path| self.toplevel.names.last(path))
                .collect();
        words.reverse();
        self.replaced_at(module, namespace, &words, new)
    }

    fn replaced_at(
        &mut self,
        module: ModuleRef,
        namespace: Namespace,
        path: &[Name],
        new: Option<Meaning>,
    ) -> Result<ModuleRef> {
        let Some(structure) = self.toplevel.structure(module).cloned() else { return Ok(module) };
        self.terms().spend(10 * structure.components.len())?;
        let (own, new) = match structure.get(Namespace::Module, path[0]) {
            Some(&Meaning::Module(inner)) if path.len() > 1 => (
                Namespace::Module,
                Some(Meaning::Module(self.replaced_at(inner, namespace, &path[1..], new)?)),
            ),
            _ => (namespace, new),
        };
        let removed = match (structure.get(own, path[0]), &new) {
            (Some(&Meaning::Type(symbol)), None) => Some(symbol),
            _ => None,
        };
        let declared = &self.toplevel.declared;
        let change = |component: &Component| match component.meaning {
            Meaning::Constructor(index) if Some(declared.constructors[index].owner) == removed => {
                None
            }
            Meaning::Field(index) if Some(declared.fields[index].owner) == removed => None,
            _ if (component.meaning.namespace(), component.name) == (Some(own), path[0]) => {
                Some(Component { name: path[0], meaning: new.clone()? })
            }
            _ => Some(component.clone()),
        };
        let components = structure.components.iter().filter_map(change).collect();
        Ok(self.toplevel.with_components(module, components))
    }

    /// `signature with type t = τ`.
    fn with_type(
        &mut self,
        signature: Signature,
        declaration: &TypeDeclaration,
        removes: bool,
    ) -> Result<Signature> {
        let Meaning::Type(old) =
            self.constrained(signature.module, Namespace::Type, declaration.name)?
        else {
            return Err(Abort::Rejected);
        };
        let new = self.with_own_variables(|this| this.lone_type(declaration))?;
        // A type with constructors can only be made equal to one that has those constructors.
        let has_members = self.toplevel.declared.definition(old).members != Members::None;
        let actual = if has_members { self.toplevel.original(new) } else { new };
        let is_open = signature.bound.contains(&old)
            && self.toplevel.declared.definition(old).origin.is_none();
        if !self.type_fits(actual, old, is_open, declaration)? {
            return Err(Abort::Rejected);
        }
        if is_open {
            // The signature is an instance that nothing else uses. Copying it expands the new alias.
            let new = self.toplevel.declared.definition(new).clone();
            let changed = self.toplevel.declared.definition_mut(old);
            if !has_members {
                (changed.parameters, changed.variance, changed.is_private) =
                    (new.parameters.clone(), new.variance, new.is_private);
            }
            let (own, parameters) = (changed.parameters.clone(), new.parameters);
            changed.span = new.span;
            let meaning =
                self.with_parameters(new.alias.ok_or(Abort::Rejected)?.meaning, &parameters, &own)?;
            self.set_alias(old, meaning)?;
        }
        let module = if removes {
            self.replaced(signature.module, Namespace::Type, declaration.name.name, None)?
        } else {
            signature.module
        };
        self.instance(&Signature { module, ..signature })
    }

    /// `signature with module M = P`.
    fn with_module(
        &mut self,
        signature: Signature,
        name: Ident,
        module: ModuleId,
        removes: bool,
    ) -> Result<Signature> {
        let Meaning::Module(old) = self.constrained(signature.module, Namespace::Module, name)?
        else {
            return Err(Abort::Rejected);
        };
        if self.toplevel.declared.module(old).role == Role::Alias {
            return self.reject(Problem::Unsupported {
                span: name.span,
                feature: "`with module` for a module that is an alias",
            });
        }
        let actual = self.module(module)?;
        let own: FxHashSet<Symbol> = self.owned_by(old)?.into_iter().collect();
        let (inner, mut outer): (Vec<Symbol>, Vec<Symbol>) =
            signature.bound.iter().partition(|symbol| own.contains(symbol));
        let Some(found) = self.fits(
            actual,
            &Signature { module: old, bound: inner.into() },
            self.ast[module].span,
            name.span,
        )?
        else {
            return Ok(self.unknown_signature());
        };
        let mut renaming = Renaming::default();
        (renaming.map, renaming.actuals) = (found.map, found.actuals);
        let mut new = None;
        if !removes {
            // The signature's module gets all that `actual` has, and stays a module of its own.
            let Module { path, role, .. } = *self.toplevel.declared.module(old);
            if renaming.map.remove(&path).is_some() {
                outer.push(path);
            }
            new = Some(Meaning::Module(self.toplevel.renamed(actual, path, role)));
        }
        let module = self.replaced(signature.module, Namespace::Module, name.name, new)?;
        self.renewed(renaming, &Signature { module, bound: outer.into() })
    }
}
