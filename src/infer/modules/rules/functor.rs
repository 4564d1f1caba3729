//! Functors, and applying them.

use crate::infer::engine::Engine;
use crate::infer::engine::env::Doubt;
use crate::infer::modules::copy::Renaming;
use crate::infer::modules::escape::unnamed;
use crate::infer::modules::{Meaning, Module, ModuleRef, Role, Shape, Signature};
use crate::infer::problem::{Abort, Result};
use crate::infer::types::spelling::Spelling;
use crate::infer::{Misuse, Namespace, Problem, Toplevel};
use crate::source::Span;
use crate::source::limits::deep;
use crate::source::words::excerpt;
use crate::syntax::ml::ast::{FunctorParameter, Ident, ModuleExpr, ModuleId};
use crate::unify::{Failure, Symbol};

/// A functor's argument.
#[derive(Clone, Copy)]
struct Argument {
    module: ModuleRef,
    /// The module that it is a path for, if it is one. OCaml looks through `(M : S)` to `M`.
    path: Option<ModuleRef>,
}

impl Toplevel {
    /// OCaml equates some types from functors that hm keeps apart. If that may be why these two differ,
    /// this names the feature, so that hm refuses the program and does not blame it.
    pub(in crate::infer) fn doubt_about(&self, failure: &Failure) -> Option<&'static str> {
        let heads = failure.leaves(self.terms()).map(|leaf| self.terms().head(leaf));
        let is_doubtful =
            heads.into_iter().flatten().any(|head| self.declared.definition(head).is_doubtful);
        if is_doubtful {
            Some("equations between types that come through a functor's functor parameter")
        } else {
            None
        }
    }
}

impl Engine<'_, '_> {
    /// A functor, or a functor's type. `body` gives its result, with the parameter in scope.
    pub(in crate::infer::modules) fn functor(
        &mut self,
        parameter: FunctorParameter,
        body: impl FnOnce(&mut Self) -> Result<ModuleRef>,
    ) -> Result<ModuleRef> {
        let (id, shape) = self.enclosing(|this| {
            let own = this.toplevel.nesting.within.take();
            let parameter = match parameter {
                None => None,
                Some((name, written)) => {
                    let signature = this.binding_its_types(|this| {
                        let module = this.signature(written)?.module;
                        Ok(this.with_role(module, Role::Parameter))
                    })?;
                    this.name_module(name.name, signature.module);
                    this.declare(name.name, Meaning::Module(signature.module));
                    Some(signature)
                }
            };
            this.toplevel.nesting.within = own;
            this.toplevel.nesting.applicative_at = parameter.as_ref().map(|_| this.level);
            let result = this.binding_its_types(|this| {
                body(this).map(|module| this.with_role(module, Role::Own))
            })?;
            Ok(Shape::Functor { parameter, result })
        })?;
        Ok(self.toplevel.add_module(id, shape))
    }

    pub(in crate::infer::modules) fn apply_functor(
        &mut self,
        functor: ModuleId,
        written: Option<ModuleId>,
        span: Span,
    ) -> Result<ModuleRef> {
        let applied = self.module(functor)?;
        let asker = self.ast[functor].span;
        let start = self.toplevel.now();
        let argument = match written {
            Some(written) => self.functor_argument(written)?,
            None => Argument { module: self.structure(|_| Ok(()))?, path: None },
        };
        let Module { id, shape, .. } = self.toplevel.declared.module(applied).clone();
        let (renaming, result) = match shape {
            Shape::Unknown(_) => return Ok(applied),
            Shape::Structure(_) => return self.log.misuse(asker, Misuse::NotAFunctor),
            Shape::Functor { parameter: None, result } => {
                self.check_unit_application(argument, &result, span)?;
                (Renaming::default(), result)
            }
            Shape::Functor { parameter: Some(parameter), result } => {
                let place = written.map_or(span, |written| self.ast[written].span);
                let mut found = self.fits(argument.module, &parameter, place, asker)?;
                if let Some(path) =
                    argument.path.filter(|&path| found.is_some() && path != argument.module)
                {
                    found = self.fits(path, &parameter, place, asker)?;
                }
                let Some(mut renaming) = found else {
                    return Ok(self.toplevel.unknown_module(Doubt::AllNames));
                };
                match argument.path {
                    Some(path) => {
                        renaming.application = Some((id, self.toplevel.declared.module(path).path))
                    }
                    None => self.without_argument(&mut renaming, &result, start, place)?,
                }
                renaming.renew(&parameter.bound);
                (renaming, result)
            }
        };
        let first = self.toplevel.declared.types.len();
        let result = self.copier().renewed(renaming, &result)?.module;
        if self.toplevel.declared.module(result).id.0 as usize >= first {
            self.name_application(result, asker, argument.module, span);
        }
        Ok(result)
    }

    /// After `module A = F (M)` and `module B = F (M)`, `A.N` and `B.N` have equal types, but are two
    /// modules. They are left as one if other types depend on which module `N` is.
    pub(in crate::infer::modules) fn with_own_submodules(
        &mut self,
        result: ModuleRef,
    ) -> Result<ModuleRef> {
        let mut renaming = Renaming::default();
        let mut paths = Vec::new();
        let all = unnamed::visit_all(self.toplevel, &[Meaning::Module(result)], |module| {
            renaming.map.insert(module.id, module.id);
            if module.role == Role::Own && module.path != module.id {
                paths.push(module.path);
            }
        })?;
        paths.retain(|&path| self.toplevel.declared.definition(path).origin.is_some());
        if paths.is_empty() || all.iter().any(|meaning| matches!(meaning, Meaning::ModuleType(_))) {
            return Ok(result);
        }
        let applications = self.toplevel.env.loaded.applications.clone();
        self.terms().spend(applications.len() * paths.len() / 16)?;
        if applications.keys().any(|origin| paths.contains(&origin.argument)) {
            return Ok(result);
        }
        for path in paths {
            renaming.map.insert(path, self.toplevel.module_id(self.home()));
        }
        self.copier().copy_module(&mut renaming, result)
    }

    /// The type in `F(M).name`, where `module` is `F(M)`.
    pub fn type_in(&mut self, module: ModuleRef, name: Ident) -> Result<Symbol> {
        match (
            self.toplevel.member(module, Namespace::Type, name.name),
            &self.toplevel.declared.module(module).shape,
        ) {
            (Some(Meaning::Type(symbol)), _) => Ok(symbol),
            (_, Shape::Functor { .. }) => self.log.misuse(name.span, Misuse::IsFunctor),
            (_, Shape::Structure(structure)) if !structure.is_partial => self
                .log
                .reject(Problem::Unbound { namespace: Namespace::Type, ident: name, owner: None }),
            _ => Err(Abort::Rejected),
        }
    }

    fn functor_argument(&mut self, id: ModuleId) -> Result<Argument> {
        if let ModuleExpr::Sealed { module, signature } = self.ast[id].kind {
            let inner = deep(|| self.functor_argument(module))?;
            return Ok(Argument { module: self.seal(inner.module, module, signature)?, ..inner });
        }
        let module = self.module(id)?;
        let mut pending = vec![id];
        while let Some(id) = pending.pop() {
            self.terms().spend(1)?;
            match &self.ast[id].kind {
                kind @ (ModuleExpr::Path(_)
                | ModuleExpr::Sealed { .. }
                | ModuleExpr::Apply { argument: Some(_), .. }) => pending.extend(kind.children()),
                _ => return Ok(Argument { module, path: None }),
            }
        }
        Ok(Argument { module, path: Some(module) })
    }

    /// A functor that takes `()` makes new types each time, which one that takes a module must not.
    fn check_unit_application(
        &mut self,
        argument: Argument,
        result: &Signature,
        span: Span,
    ) -> Result<()> {
        let is_empty = self
            .toplevel
            .structure(argument.module)
            .is_some_and(|empty| empty.components.is_empty());
        if argument.path.is_some() || !is_empty {
            return self.log.misuse(span, Misuse::FunctorArgument);
        }
        if self.toplevel.nesting.applicative_at == Some(self.level)
            && makes_types(self.toplevel, result)?
        {
            return self.log.misuse(span, Misuse::FreshTypes);
        }
        Ok(())
    }

    /// Until it is given a name, a functor's result is called by how it was made.
    fn name_application(
        &mut self,
        result: ModuleRef,
        functor: Span,
        argument: ModuleRef,
        whole: Span,
    ) {
        let toplevel = &mut *self.toplevel;
        let written = match toplevel.spelling(
            &toplevel.env.scope,
            Namespace::Module,
            toplevel.declared.module(argument).id,
        ) {
            Spelling::Reachable(given) => format!("{}({given})", functor.of(self.text)),
            _ => whole.of(self.text).into(),
        };
        let name = toplevel.names.intern(&excerpt(&written, 40).replace(" (", "("));
        let definition = toplevel.declared.definition_mut(toplevel.declared.module(result).id);
        definition.name = name;
        definition.owner = None;
    }
}

fn makes_types(toplevel: &mut Toplevel, result: &Signature) -> Result<bool> {
    let mut pending = vec![result.module];
    while let Some(module) = pending.pop() {
        let declared = &toplevel.declared;
        let is_new = |symbol| {
            let definition = declared.definition(symbol);
            definition.origin.is_none()
                && definition.equation().is_none()
                && result.bound.contains(&symbol)
        };
        let components = match &declared.module(module).shape {
            Shape::Structure(structure) => &structure.components[..],
            Shape::Functor { result, .. } => {
                pending.push(result.module);
                continue;
            }
            Shape::Unknown(_) => continue,
        };
        for component in components {
            match component.meaning {
                Meaning::ModuleType(_) => return Ok(true),
                Meaning::Type(symbol) if is_new(symbol) => return Ok(true),
                Meaning::Constructor(index)
                    if declared.constructors[index].record.is_some_and(is_new) =>
                {
                    return Ok(true);
                }
                Meaning::Module(inner) if declared.module(inner).role != Role::Alias => {
                    pending.push(inner)
                }
                _ => {}
            }
        }
        let work = components.len() * (1 + result.bound.len() / 16);
        toplevel.solver.terms.spend(work)?;
    }
    Ok(false)
}
