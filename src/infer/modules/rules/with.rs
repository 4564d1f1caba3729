//! Signatures that are refined by `with type` or `with module`.

use crate::infer::Toplevel;
use crate::infer::declarations::types;
use crate::infer::engine::Engine;
use crate::infer::modules::copy::Renaming;
use crate::infer::modules::escape::unnamed;
use crate::infer::modules::matching::mismatch;
use crate::infer::modules::rules::signature;
use crate::infer::modules::{Component, Meaning, Module, ModuleRef, Role, Shape, Signature};
use crate::infer::problem::{Abort, Result};
use crate::infer::rules::annotation;
use crate::infer::types::declared::Members;
use crate::infer::{Namespace, Problem};
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{Ident, ModuleId, TypeDeclaration, With};
use crate::unify::Symbol;
use rustc_hash::FxHashSet;

impl Engine<'_, '_> {
    pub(in crate::infer::modules) fn refined(
        &mut self,
        signature: Signature,
        with: &With,
    ) -> Result<Signature> {
        let is_known = match &self.toplevel.declared.module(signature.module).shape {
            Shape::Structure(structure) => !structure.is_partial,
            Shape::Functor { .. } => true,
            Shape::Unknown(_) => false,
        };
        if !is_known {
            return Ok(signature::unknown_signature(self.toplevel));
        }
        match *with {
            With::Type { ref declaration, removes } => {
                self.with_type(signature, declaration, removes)
            }
            With::Module { name, module, removes } => {
                self.with_module(signature, name, module, removes)
            }
        }
    }

    /// `with type M.t := …` changes `M`, and so would change what an alias of `M` means.
    fn check_removal(&mut self, module: ModuleRef, path: Ident) -> Result<()> {
        let mut changed = Vec::new();
        for name in self.toplevel.names.prefixes(path.name).skip(1).collect::<Vec<_>>() {
            if let Meaning::Module(inner) =
                self.constrained(module, Namespace::Module, Ident { name, ..path })?
            {
                changed.push(self.toplevel.declared.module(inner).path);
            }
        }
        let mut has_alias = false;
        if !changed.is_empty() {
            unnamed::visit_all(self.toplevel, &[Meaning::Module(module)], |module| {
                has_alias |= module.role == Role::Alias && changed.contains(&module.path);
            })?;
        }
        if has_alias {
            let feature = "`:=` inside a module that has an alias";
            return self.log.reject(Problem::Unsupported { span: path.span, feature });
        }
        Ok(())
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
                let mismatch = mismatch::not_in_signature(self.toplevel, namespace, path);
                self.log.reject(Problem::Signature(mismatch))
            }
        }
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
                changed.parameters = new.parameters.clone();
                changed.variance = new.variance;
                changed.is_private = new.is_private;
            }
            let own = changed.parameters.clone();
            let parameters = new.parameters;
            changed.span = new.span;
            let meaning = annotation::with_parameters(
                self.toplevel,
                new.alias.ok_or(Abort::Rejected)?.meaning,
                &parameters,
                &own,
            )?;
            types::set_alias(self.toplevel, old, meaning)?;
        }
        let module = if removes {
            self.check_removal(signature.module, declaration.name)?;
            replaced(self.toplevel, signature.module, Namespace::Type, declaration.name.name, None)?
        } else {
            signature.module
        };
        self.copier().instance(&Signature { module, ..signature })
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
            return self.log.reject(Problem::Unsupported {
                span: name.span,
                feature: "`with module` for a module that is an alias",
            });
        }
        if removes {
            self.check_removal(signature.module, name)?;
        }
        let actual = self.module(module)?;
        let own: FxHashSet<Symbol> = signature::owned_by(self.toplevel, old)?.into_iter().collect();
        let (inner, mut outer): (Vec<Symbol>, Vec<Symbol>) =
            signature.bound.iter().partition(|symbol| own.contains(symbol));
        // A type such as `F(M).t` has no owner, but it changes with `M` all the same.
        let derived: Vec<Symbol> = outer
            .iter()
            .copied()
            .filter(|&symbol| self.toplevel.declared.definition(symbol).origin.is_some())
            .collect();
        let Some(mut found) = self.fits(
            actual,
            &Signature { module: old, bound: [inner, derived.clone()].concat().into() },
            self.ast[module].span,
            name.span,
        )?
        else {
            return Ok(signature::unknown_signature(self.toplevel));
        };
        for symbol in &derived {
            _ = found.map.remove(symbol);
        }
        let mut renaming = Renaming::default();
        renaming.map = found.map;
        renaming.actuals = found.actuals;
        let mut new = None;
        if !removes {
            // The signature's module gets all that `actual` has, and stays a module of its own.
            let Module { path, role, .. } = *self.toplevel.declared.module(old);
            if renaming.map.remove(&path).is_some() {
                outer.push(path);
            }
            new = Some(Meaning::Module(self.toplevel.renamed(actual, path, role)));
        }
        let module = replaced(self.toplevel, signature.module, Namespace::Module, name.name, new)?;
        self.copier().renewed(renaming, &Signature { module, bound: outer.into() })
    }
}

/// `module`, with the component at `path` changed to `new`, or left out.
fn replaced(
    toplevel: &mut Toplevel,
    module: ModuleRef,
    namespace: Namespace,
    path: Name,
    new: Option<Meaning>,
) -> Result<ModuleRef> {
    let mut words: Vec<Name> =
        toplevel.names.prefixes(path).map(|path| toplevel.names.last(path)).collect();
    words.reverse();
    replaced_at(toplevel, module, namespace, &words, new)
}

fn replaced_at(
    toplevel: &mut Toplevel,
    module: ModuleRef,
    namespace: Namespace,
    path: &[Name],
    new: Option<Meaning>,
) -> Result<ModuleRef> {
    let Some(structure) = toplevel.structure(module).cloned() else { return Ok(module) };
    toplevel.solver.terms.spend(10 * structure.components.len())?;
    let (own, new) = match structure.get(Namespace::Module, path[0]) {
        Some(&Meaning::Module(inner)) if path.len() > 1 => (
            Namespace::Module,
            Some(Meaning::Module(replaced_at(toplevel, inner, namespace, &path[1..], new)?)),
        ),
        _ => (namespace, new),
    };
    let removed = match (structure.get(own, path[0]), &new) {
        (Some(&Meaning::Type(symbol)), None) => Some(symbol),
        _ => None,
    };
    let change = |component: &Component| {
        if removed.is_some() && toplevel.owner_of(&component.meaning) == removed {
            None
        } else if (component.meaning.namespace(), component.name) == (Some(own), path[0]) {
            Some(Component { name: path[0], meaning: new.clone()? })
        } else {
            Some(component.clone())
        }
    };
    let components = structure.components.iter().filter_map(change).collect();
    Ok(toplevel.with_components(module, components))
}
