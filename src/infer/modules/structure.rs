//! Modules as they are written, and the items that declare things.

use super::copy::Renaming;
use super::{Component, Meaning, Module, ModuleRef, Shape, Signature, Structure, library};
use crate::infer::engine::Engine;
use crate::infer::engine::env::Doubt;
use crate::infer::problem::{Abort, Result};
use crate::infer::rules::annotation::Variables;
use crate::infer::types::EXN;
use crate::infer::types::declared::Home;
use crate::infer::types::spelling::Spelling;
use crate::infer::{Binder, EnvEntry, Misuse, Namespace, Problem};
use crate::source::Span;
use crate::source::limits::deep;
use crate::source::words::excerpt;
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{FunctorParameter, Ident, ItemKind, ModuleExpr, ModuleId};
use crate::unify::Level;
use crate::unify::Symbol;

impl Engine<'_, '_> {
    /// Brings a component into scope, as a part of the structure that is being made.
    pub fn declare(&mut self, name: Name, meaning: Meaning) {
        self.toplevel.env.add(Component { name, meaning: meaning.clone() });
        self.components.push(Component { name, meaning });
    }

    pub fn home(&self) -> Home {
        if self.library.is_some() { Home::Library } else { Home::Program }
    }

    /// A place in the library's text is no place in the program.
    pub fn place(&self, span: Span) -> Span {
        if self.library.is_some() { Span::default() } else { span }
    }

    pub fn misuse<T>(&mut self, span: Span, misuse: Misuse) -> Result<T> {
        self.reject(Problem::Misuse(span, misuse))
    }

    /// An item of a signature, or of a structure that is inside an expression; or any top-level
    /// item that is not about values alone.
    pub fn declaration(&mut self, kind: &ItemKind) -> Result<()> {
        match *kind {
            ItemKind::Let(_) | ItemKind::Expr(_) | ItemKind::Judgement(_) => {
                self.local_values(kind)?
            }
            ItemKind::Val { name, ty } => {
                let scheme = self.apart(|this| this.written_scheme(ty, Variables::Quantified))?;
                let span = name.span.to(self.ast[ty].span);
                let binder = self.library.map_or(Binder::Item(span), |newer| {
                    if span.start > newer { Binder::Newer } else { Binder::Prelude }
                });
                self.declare(
                    name.name,
                    Meaning::Value(EnvEntry::new(scheme, binder, self.place(name.span))),
                );
            }
            ItemKind::Types { ref declarations, recursive } => {
                self.apart(|this| this.declare_types(declarations, recursive))?
            }
            ItemKind::Exception(ref declaration) => {
                self.apart(|this| this.declare_exception(declaration))?
            }
            ItemKind::Extension(ref declaration) => {
                self.apart(|this| this.declare_extension(declaration))?
            }
            ItemKind::Module { name, module } => {
                let module = self.module(module)?;
                self.bind_module(name.name, module);
            }
            ItemKind::ModuleOfType { name, signature } => {
                let module = self.signature(signature)?.module;
                self.bind_module(name.name, module);
            }
            ItemKind::ModuleType { name, signature } => {
                let signature = self.signature(signature)?;
                self.declare(name.name, Meaning::ModuleType(signature));
            }
            ItemKind::Open(module) => {
                let (exported, first) =
                    (self.components.len(), self.toplevel.declared.constructors.len());
                let opened = self.module(module)?;
                // Such a type has no name outside, so OCaml checks that nothing exported mentions it.
                if matches!(self.ast[module].kind, ModuleExpr::Deferred(_))
                    && self.toplevel.declared.constructors[first..].iter().any(|new| {
                        new.owner != EXN
                            && self.toplevel.declared.definition(new.owner).home == Home::Program
                    })
                {
                    let span = self.ast[module].span;
                    return self.reject(Problem::Unsupported {
                        span: Span { end: span.start + "struct".len() as u32, ..span },
                        feature: "variant types in `open struct … end`",
                    });
                }
                self.include(opened, self.ast[module].span)?;
                self.components.truncate(exported);
            }
            ItemKind::Include(module) => {
                let included = self.module(module)?;
                self.name_module(self.toplevel.anonymous, included);
                self.include(included, self.ast[module].span)?;
            }
            ItemKind::IncludeSignature(signature) => {
                let included = self.signature(signature)?.module;
                self.name_module(self.toplevel.anonymous, included);
                self.include(included, self.ast[signature].span)?;
            }
            ItemKind::Unexported(ref kind) => {
                let exported = self.components.len();
                self.declaration(kind)?;
                self.components.truncate(exported);
            }
        }
        Ok(())
    }

    /// A module's types are printed with the first name that it gets, for as long as that one works.
    fn name_module(&mut self, name: Name, module: ModuleRef) {
        let (id, within) = (self.toplevel.declared.module(module).id, self.toplevel.within);
        // `Set.Make(String)` is a name that still works when a local one has gone.
        let is_local =
            self.level > Level::LOWEST && self.toplevel.declared.definition(id).origin.is_some();
        let is_named = is_local
            || matches!(
                self.toplevel.spelling(&self.toplevel.env.scope, Namespace::Module, id),
                Spelling::Reachable(_)
            );
        if !is_named
            && self.toplevel.declared.definition(id).home == self.home()
            && within != Some(id)
        {
            let definition = self.toplevel.declared.definition_mut(id);
            (definition.name, definition.owner) = (name, within);
        }
    }

    fn bind_module(&mut self, name: Name, module: ModuleRef) {
        self.name_module(name, module);
        self.declare(name, Meaning::Module(module));
    }

    pub fn include(&mut self, module: ModuleRef, span: Span) -> Result<()> {
        match self.toplevel.declared.module(module).shape.clone() {
            Shape::Structure(structure) => {
                self.terms().spend(3 * structure.components.len())?;
                structure
                    .components
                    .iter()
                    .for_each(|component| self.declare(component.name, component.meaning.clone()));
            }
            Shape::Functor { .. } => return self.misuse(span, Misuse::IsFunctor),
            Shape::Unknown(doubt) => self.declare(self.toplevel.anonymous, Meaning::Unknown(doubt)),
        }
        Ok(())
    }

    pub fn module(&mut self, id: ModuleId) -> Result<ModuleRef> {
        let span = self.ast[id].span;
        deep(|| match self.ast[id].kind {
            ModuleExpr::Path(ident) => Ok(self.module_named(ident)),
            ModuleExpr::Deferred(inside) => self.structure(|this| {
                let budget = this.terms().budget;
                let read = this.structures.as_mut().ok_or(Abort::Rejected)?;
                this.components = read(this.toplevel, inside)?;
                this.terms().budget = budget;
                Ok(())
            }),
            ModuleExpr::Structure(ref items) => {
                self.structure(|this| items.iter().try_for_each(|item| this.declaration(item)))
            }
            ModuleExpr::Functor { parameter, body } => {
                self.functor(parameter, |this| this.binding_its_types(|this| this.module(body)))
            }
            ModuleExpr::Apply { functor, argument } => self.apply_functor(functor, argument, span),
            ModuleExpr::Sealed { module, signature } => {
                let (actual, wanted) = (self.module(module)?, self.signature(signature)?);
                // Even if the module does not fit, the rest of the program can be checked against the signature.
                self.fits(actual, &wanted, self.ast[module].span, self.ast[signature].span)?;
                self.with_places(wanted.module, actual, self.ast[module].span)
            }
        })
    }

    fn module_named(&mut self, ident: Ident) -> ModuleRef {
        self.toplevel.find_module(ident.name).unwrap_or_else(|| {
            let problem = self.toplevel.why_missing(Namespace::Module, ident, self.text);
            let may_hide = problem.is_none()
                || library::replaces_the_prelude(self.toplevel.names.text(ident.name));
            problem.into_iter().for_each(|problem| self.report(problem));
            self.toplevel.unknown_module(if may_hide { Doubt::Anything } else { Doubt::NewNames })
        })
    }

    /// Runs `inside` as the body of a new module, in a scope of its own.
    fn enclosing<T>(&mut self, inside: impl FnOnce(&mut Self) -> Result<T>) -> Result<(Symbol, T)> {
        self.terms().spend(100)?;
        let id = self.toplevel.module_id(self.home());
        let (outside, within) = (self.toplevel.env.clone(), self.toplevel.within.replace(id));
        let components = std::mem::take(&mut self.components);
        let result = self.scoped(inside);
        self.toplevel.env.leave_for(outside);
        (self.toplevel.within, self.components) = (within, components);
        Ok((id, result?))
    }

    /// The structure of what `items` declares.
    pub(super) fn structure(
        &mut self,
        items: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<ModuleRef> {
        let (id, components) =
            self.enclosing(|this| items(this).map(|()| std::mem::take(&mut this.components)))?;
        Ok(self
            .toplevel
            .declared
            .add_module(Module { id, shape: Shape::Structure(Structure::new(components).into()) }))
    }

    pub(super) fn functor(
        &mut self,
        parameter: FunctorParameter,
        result: impl FnOnce(&mut Self) -> Result<Signature>,
    ) -> Result<ModuleRef> {
        let (id, shape) = self.enclosing(|this| {
            let own = this.toplevel.within.take();
            let signature =
                parameter.map(|(_, signature)| this.signature(signature)).transpose()?;
            if let Some(((name, _), signature)) = parameter.zip(signature.as_ref()) {
                this.bind_module(name.name, signature.module);
            }
            this.toplevel.within = own;
            Ok(Shape::Functor { parameter: signature, result: result(this)? })
        })?;
        Ok(self.toplevel.declared.add_module(Module { id, shape }))
    }

    /// The module that `make` gives, with the symbols that were made for it.
    pub(super) fn binding_its_types(
        &mut self,
        make: impl FnOnce(&mut Self) -> Result<ModuleRef>,
    ) -> Result<Signature> {
        let first = self.toplevel.declared.types.len();
        let module = make(self)?;
        let made = first as u32..self.toplevel.declared.types.len() as u32;
        self.terms().spend(made.len())?;
        Ok(Signature {
            module,
            bound: made
                .map(Symbol)
                .filter(|&symbol| self.toplevel.declared.definition(symbol).home == self.home())
                .collect(),
        })
    }

    fn apply_functor(
        &mut self,
        functor: ModuleId,
        argument: Option<ModuleId>,
        span: Span,
    ) -> Result<ModuleRef> {
        let (applied, actual) =
            (self.module(functor)?, argument.map(|argument| self.module(argument)).transpose()?);
        let Module { id, shape } = self.toplevel.declared.module(applied).clone();
        let (renaming, result) = match (shape, actual.zip(argument)) {
            (Shape::Unknown(_), _) => return Ok(applied),
            (Shape::Structure(_), _) => {
                return self.misuse(self.ast[functor].span, Misuse::NotAFunctor);
            }
            (Shape::Functor { parameter: None, result }, None) => (Renaming::default(), result),
            (Shape::Functor { parameter: None, result }, Some((actual, written)))
                if !matches!(self.ast[written].kind, ModuleExpr::Path(_))
                    && self
                        .toplevel
                        .structure(actual)
                        .is_some_and(|empty| empty.components.is_empty()) =>
            {
                (Renaming::default(), result)
            }
            (Shape::Functor { parameter: None, .. }, Some(_)) => {
                return self.misuse(span, Misuse::FunctorArgument);
            }
            (Shape::Functor { parameter: Some(parameter), result }, given) => {
                let (actual, place) = match given {
                    Some((actual, argument)) => (actual, self.ast[argument].span),
                    None => (self.structure(|_| Ok(()))?, span),
                };
                let Some(mut renaming) =
                    self.fits(actual, &parameter, place, self.ast[functor].span)?
                else {
                    return Ok(self.toplevel.unknown_module(Doubt::Anything));
                };
                renaming.renew(&parameter.bound);
                renaming.application = Some((id, self.toplevel.declared.module(actual).id));
                (renaming, result)
            }
        };
        let (first, result) =
            (self.toplevel.declared.types.len(), self.renewed(renaming, &result)?.module);
        // Until it is given a name, the result is called by how it was made.
        let made = self.toplevel.declared.module(result).id;
        if made.0 as usize >= first {
            let given = actual.map(|actual| {
                self.toplevel.spelling(
                    &self.toplevel.env.scope,
                    Namespace::Module,
                    self.toplevel.declared.module(actual).id,
                )
            });
            let written = match given {
                Some(Spelling::Reachable(given)) => {
                    format!("{}({given})", self.ast[functor].span.of(self.text))
                }
                _ => span.of(self.text).into(),
            };
            let name = self.toplevel.names.intern(&excerpt(&written, 40).replace(" (", "("));
            let definition = self.toplevel.declared.definition_mut(made);
            (definition.name, definition.owner) = (name, None);
        }
        Ok(result)
    }
}
