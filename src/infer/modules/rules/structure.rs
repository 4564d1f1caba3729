//! Modules as they are written, and the items that declare things.

use crate::infer::Toplevel;
use crate::infer::engine::Engine;
use crate::infer::engine::env::{Doubt, Primitive};
use crate::infer::modules::escape::unnamed;
use crate::infer::modules::lookup::listing;
use crate::infer::modules::{
    Component, Meaning, ModuleRef, Role, Shape, Signature, Structure, library,
};
use crate::infer::problem::{Abort, Result};
use crate::infer::rules::annotation::VariableMeaning;
use crate::infer::types::declared::{Hidden, Home};
use crate::infer::types::spelling::Spelling;
use crate::infer::{Binder, EnvEntry, Misuse, Namespace, Problem};
use crate::source::Span;
use crate::source::limits::deep;
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{
    Ident, ItemKind, ModuleExpr, ModuleId, SignatureId, TypeExpr, TypeId,
};
use crate::unify::{Level, Symbol};

impl Engine<'_, '_> {
    /// Brings a component into scope, as a part of the structure that is being made.
    pub fn declare(&mut self, name: Name, meaning: Meaning) {
        if self.level > Level::LOWEST {
            self.survey().local_name(name, &meaning);
        }
        if matches!(meaning, Meaning::Library) {
            uncover_library(self.toplevel);
        }
        self.toplevel.env.add(Component { name, meaning: meaning.clone() });
        self.modules.components.push(Component { name, meaning });
    }

    pub fn home(&self) -> Home {
        if self.modules.library.is_some() { Home::Library } else { Home::Program }
    }

    /// A place in the library's text is no place in the program.
    pub fn place(&self, span: Span) -> Span {
        if self.modules.library.is_some() { Span::default() } else { self.toplevel.place(span) }
    }

    /// An item of a signature, or of a structure that is inside an expression; or any top-level
    /// item that is not about values alone.
    pub fn declaration(&mut self, kind: &ItemKind) -> Result<()> {
        match *kind {
            ItemKind::Let(_) | ItemKind::Expr(_) | ItemKind::Judgement(_) => {
                self.local_values(kind)?
            }
            ItemKind::Val { name, ty, primitive } => {
                let entry = self.assumption(name, ty, primitive)?;
                self.declare(name.name, Meaning::Value(entry));
            }
            ItemKind::Types { ref declarations, recursive } => {
                self.with_own_variables(|this| this.declare_types(declarations, recursive))?
            }
            // In Standard ML, a local exception may use the type variables of the function that it is in.
            ItemKind::Exception(ref declaration) if self.ast.is_sml => {
                self.declare_exception(declaration)?
            }
            ItemKind::Exception(ref declaration) => {
                self.with_own_variables(|this| this.declare_exception(declaration))?
            }
            ItemKind::Extension(ref declaration) => {
                self.with_own_variables(|this| this.declare_extension(declaration))?
            }
            ItemKind::Module { name, module } => {
                let role = self.role_of(module);
                let module = self.outermost(module)?;
                self.bind_module(name, module, role);
            }
            ItemKind::ModuleOfType { name, signature } => {
                let module = self.signature(signature)?.module;
                self.bind_module(name, module, Role::Own);
            }
            ItemKind::ModuleType { name, signature } => {
                let signature = self.signature(signature)?;
                self.locate_module(signature.module, name.span);
                self.declare(name.name, Meaning::ModuleType(signature));
            }
            ItemKind::Local { hidden, shown } => self.local_declaration(hidden, shown)?,
            ItemKind::SameType { name, original } => self.same_datatype(name, original)?,
            ItemKind::Fixity => {}
            ItemKind::Open(module) => self.open(module)?,
            ItemKind::Include(module) => self.include_module(module)?,
            ItemKind::IncludeSignature(signature) => {
                let included = self.signature(signature)?.module;
                self.name_module(self.toplevel.anonymous, included);
                self.include(included, self.ast[signature].span)?;
            }
            ItemKind::Unexported(ref kind) => {
                let exported = self.modules.components.len();
                self.declaration(kind)?;
                self.modules.components.truncate(exported);
            }
        }
        Ok(())
    }

    /// What `val` or `external` says of a name.
    pub fn assumption(
        &mut self,
        name: Ident,
        ty: TypeId,
        primitive: Option<Span>,
    ) -> Result<EnvEntry> {
        let scheme =
            self.with_own_variables(|this| this.written_scheme(ty, VariableMeaning::Quantified))?;
        let span = name.span.to(self.ast[ty].span);
        let binder = match &self.modules.library {
            Some(_) if matches!(self.ast[ty].kind, TypeExpr::Any) => Binder::LeftOut,
            Some(newer) if newer.iter().any(|part| part.contains(span)) => Binder::Newer,
            Some(_) => Binder::Prelude,
            None => Binder::Item(self.place(span)),
        };
        let primitive = primitive.map(|string| match string.of(self.text).trim_matches('"') {
            "%raise" | "%raise_notrace" | "%reraise" => Primitive::Raise,
            "%makemutable" => Primitive::Ref,
            "%revapply" => Primitive::Pipe,
            "%apply" => Primitive::Apply,
            other => Primitive::Other(self.toplevel.names.intern(other)),
        });
        Ok(EnvEntry { primitive, ..EnvEntry::new(scheme, binder, self.place(name.span)) })
    }

    fn open(&mut self, module: ModuleId) -> Result<()> {
        let exported = self.modules.components.len();
        let start = self.toplevel.now();
        let opened = self.outermost(module)?;
        if !matches!(self.ast[module].kind, ModuleExpr::Path(_)) {
            unnamed::note_unnamed(self.toplevel, opened, start)?;
        }
        self.include(opened, self.ast[module].span)?;
        self.modules.components.truncate(exported);
        Ok(())
    }

    fn include_module(&mut self, module: ModuleId) -> Result<()> {
        let role = self.role_of(module);
        let included = self.outermost(module)?;
        let first = self.modules.components.len();
        self.name_module(self.toplevel.anonymous, included);
        self.include(included, self.ast[module].span)?;
        // Each module that comes in this way is as if it were bound by `module N = M.N`.
        for at in first..self.modules.components.len() {
            if let Component { name, meaning: Meaning::Module(inner) } = self.modules.components[at]
                && role == Role::Alias
            {
                let alias = self.with_role(inner, Role::Alias);
                self.modules.components[at].meaning = Meaning::Module(alias);
                self.toplevel.env.add(Component { name, meaning: Meaning::Module(alias) });
            }
        }
        Ok(())
    }

    /// What `module M = written` makes of `M`.
    pub(in crate::infer::modules) fn role_of(&self, written: ModuleId) -> Role {
        let ModuleExpr::Path(path) = self.ast[written].kind else { return Role::Own };
        if passes_through(self.toplevel, path.name, Role::Parameter) {
            Role::Own
        } else {
            Role::Alias
        }
    }

    /// The module that an item binds, opens or includes.
    fn outermost(&mut self, id: ModuleId) -> Result<ModuleRef> {
        let mark = self.terms().mark();
        let start = self.toplevel.now();
        let module = self.module(id)?;
        self.age_weak_variables(mark, start);
        match self.ast[id].kind {
            ModuleExpr::Apply { .. } => self.with_own_submodules(module),
            _ => Ok(module),
        }
    }

    /// A module's types are printed with the first name that it gets, for as long as that one works.
    pub(in crate::infer::modules) fn name_module(&mut self, name: Name, module: ModuleRef) {
        let id = self.toplevel.declared.module(module).id;
        let within = self.toplevel.nesting.within;
        // `Set.Make(String)` is a name that still works when a local one has gone.
        let is_local =
            self.level > Level::LOWEST && self.toplevel.declared.definition(id).origin.is_some();
        let is_named = is_local
            || matches!(
                self.toplevel.spelling(&self.toplevel.env.scope, Namespace::Module, id),
                Spelling::Reachable(_)
            );
        // The file's own name for `Set.Make(Int)` comes before a neighbour's.
        let definition = self.toplevel.declared.definition(id);
        let is_borrowed =
            !is_local && definition.owner.is_some_and(|owner| self.toplevel.is_given(owner));
        if (!is_named || is_borrowed) && definition.home == self.home() && within != Some(id) {
            self.toplevel.rename(id, (name, within));
        }
    }

    fn bind_module(&mut self, Ident { name, span }: Ident, module: ModuleRef, role: Role) {
        self.name_module(name, module);
        let module = self.with_role(module, role);
        if role != Role::Alias {
            self.locate_module(module, span);
        }
        self.declare(name, Meaning::Module(module));
    }

    /// Records where a module, or a module type, is given its name.
    fn locate_module(&mut self, module: ModuleRef, name: Span) {
        let path = self.toplevel.declared.module(module).path;
        let place = self.place(name);
        if !self.toplevel.is_given(path)
            && self.toplevel.declared.definition(path).home == self.home()
        {
            self.toplevel.declared.definition_mut(path).span = place;
        }
    }

    pub(in crate::infer::modules) fn with_role(
        &mut self,
        module: ModuleRef,
        role: Role,
    ) -> ModuleRef {
        let path = match role {
            Role::Alias => self.toplevel.declared.module(module).path,
            _ => self.toplevel.module_id(self.home()),
        };
        self.toplevel.renamed(module, path, role)
    }

    pub fn include(&mut self, module: ModuleRef, span: Span) -> Result<()> {
        match self.toplevel.declared.module(module).shape.clone() {
            Shape::Structure(structure) => {
                self.terms().spend(3 * structure.components.len())?;
                for component in &structure.components {
                    self.declare(component.name, component.meaning.clone());
                }
            }
            Shape::Functor { .. } => return self.log.misuse(span, Misuse::IsFunctor),
            Shape::Unknown(doubt) => {
                let name = self.toplevel.name_for(span.of(self.text));
                self.log.wait_for(name);
                self.declare(name, Meaning::Unknown(doubt))
            }
        }
        Ok(())
    }

    pub fn module(&mut self, id: ModuleId) -> Result<ModuleRef> {
        let span = self.ast[id].span;
        let module = deep(|| match self.ast[id].kind {
            ModuleExpr::Path(ident) => Ok(self.module_named(ident)),
            ModuleExpr::Deferred(inside) => self.structure(|this| this.deferred_items(inside)),
            ModuleExpr::Structure(ref items) => self.structure_of(items, Self::declaration),
            ModuleExpr::Functor { parameter, body } => {
                self.functor(parameter, |this| this.module(body))
            }
            ModuleExpr::Apply { functor, argument } => self.apply_functor(functor, argument, span),
            ModuleExpr::Sealed { module, signature } => {
                let actual = self.module(module)?;
                self.seal(actual, module, signature)
            }
        })?;
        if matches!(self.ast[id].kind, ModuleExpr::Deferred(_) | ModuleExpr::Structure(_)) {
            let keyword = Span { end: span.start + "struct".len() as u32, ..span };
            self.check_exports([Meaning::Module(module)].into_iter(), keyword)?;
        }
        Ok(module)
    }

    /// Has the items at `inside` checked one by one, as those of a program are.
    pub fn deferred_items(&mut self, inside: Span) -> Result<()> {
        let budget = self.terms().budget;
        let read = self.modules.structures.as_mut().ok_or(Abort::Rejected)?;
        let components = read(self.toplevel, inside)?;
        self.modules.components.extend(components);
        self.terms().budget = budget;
        Ok(())
    }

    /// `(written : signature)`, where `written` is the module `actual`.
    pub(in crate::infer::modules) fn seal(
        &mut self,
        actual: ModuleRef,
        written: ModuleId,
        signature: SignatureId,
    ) -> Result<ModuleRef> {
        let wanted = self.signature(signature)?;
        let span = self.ast[written].span;
        // Even if the module does not fit, the rest of the program can be checked against the signature.
        let signature = self.ast[signature].span;
        let place = self.place(signature);
        for (own, hidden) in self.fits(actual, &wanted, span, signature)?.unwrap_or_default().map {
            let head = self.toplevel.unaliased(hidden);
            let declared = &mut self.toplevel.declared;
            let declaration = declared.definition(hidden).span;
            if declared.definition(own).is_abstract() {
                declared.definition_mut(own).hidden =
                    Some(Hidden { signature: place, declaration, head });
            }
        }
        listing::with_places(self.toplevel, wanted.module, actual, self.place(span))
    }

    fn module_named(&mut self, ident: Ident) -> ModuleRef {
        self.toplevel.find_module(ident.name).unwrap_or_else(|| {
            self.report_missing(Namespace::Module, ident);
            // If it is known not to exist, the program is wrong already, and the rest is worth checking.
            let is_modest = library::only_adds_words(self.toplevel.names.text(ident.name))
                || matches!(
                    self.toplevel.why_missing(Namespace::Module, ident, self.text),
                    Some(Problem::Unbound { .. })
                );
            self.toplevel.unknown_module(if is_modest { Doubt::Words } else { Doubt::AllNames })
        })
    }

    /// Runs `inside` as the body of a new module, in a scope of its own.
    pub(in crate::infer::modules) fn enclosing<T>(
        &mut self,
        inside: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<(Symbol, T)> {
        self.terms().spend(100)?;
        let id = self.toplevel.module_id(self.home());
        let outside = self.toplevel.env.clone();
        let nesting = self.toplevel.nesting;
        self.toplevel.nesting.within = Some(id);
        let components = std::mem::take(&mut self.modules.components);
        let result = self.scoped(inside);
        self.toplevel.env.leave_for(outside);
        self.toplevel.nesting = nesting;
        self.modules.components = components;
        Ok((id, result?))
    }

    /// The structure of what `items` declares.
    pub(in crate::infer::modules) fn structure(
        &mut self,
        items: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<ModuleRef> {
        let (id, components) = self
            .enclosing(|this| items(this).map(|()| std::mem::take(&mut this.modules.components)))?;
        Ok(self.toplevel.add_module(id, Shape::Structure(Structure::new(components).into())))
    }

    /// The module that `make` gives, with the symbols that were made for it.
    pub(in crate::infer::modules) fn binding_its_types(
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
}

/// After `open Stdlib`, `List` is the library's again.
fn uncover_library(toplevel: &mut Toplevel) {
    let toplevel = &mut *toplevel;
    for name in library::module_names().filter_map(|name| toplevel.names.find(name)) {
        toplevel.env.scope_mut().modules.remove(&name);
    }
}

/// Whether any of the modules that a path names has this role.
pub(in crate::infer::modules) fn passes_through(
    toplevel: &Toplevel,
    path: Name,
    role: Role,
) -> bool {
    toplevel
        .names
        .prefixes(path)
        .filter_map(|path| toplevel.find_module(path))
        .any(|module| toplevel.declared.module(module).role == role)
}
