//! What a name or a path refers to, and why it may refer to nothing.

use crate::infer::engine::env::{Doubt, Scope};
use crate::infer::modules::{Component, Meaning, Module, ModuleRef, Shape, Structure, library};
use crate::infer::types::declared::{Home, TypeDefinition};
use crate::infer::{Absence, EnvEntry, Misuse, Namespace, Problem, Toplevel};
use crate::source::Span;
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::Ident;
use crate::unify::Symbol;
use std::sync::Arc;

impl Toplevel {
    pub(in crate::infer) fn structure(&self, module: ModuleRef) -> Option<&Arc<Structure>> {
        if let Shape::Structure(structure) = &self.declared.module(module).shape {
            Some(structure)
        } else {
            None
        }
    }

    fn unqualified(&self, scope: &Scope, namespace: Namespace, name: Name) -> Option<Meaning> {
        match namespace {
            Namespace::Value => self.env.find(name).map(Meaning::Value),
            Namespace::Type => scope.types.get(&name).copied().map(Meaning::Type),
            Namespace::Constructor => {
                scope.constructors.get(&name).map(|all| Meaning::Constructor(all[0]))
            }
            Namespace::Field => scope.fields.get(&name).map(|all| Meaning::Field(all[0])),
            Namespace::Module => match (scope.modules.get(&name), scope.doubt) {
                (Some(&module), _) => Some(Meaning::Module(module)),
                (None, Some((Doubt::AllNames, _))) => None,
                (None, _) => self.env.loaded.library.get(&name).copied().map(Meaning::Module),
            },
            Namespace::ModuleType => {
                scope.module_types.get(&name).cloned().map(Meaning::ModuleType)
            }
            Namespace::TypeVariable => None,
        }
    }

    pub(in crate::infer) fn member(
        &self,
        module: ModuleRef,
        namespace: Namespace,
        name: Name,
    ) -> Option<Meaning> {
        let structure = self.structure(module)?;
        match structure.get(namespace, name) {
            None if namespace == Namespace::Module && structure.has_library => {
                self.env.loaded.library.get(&name).copied().map(Meaning::Module)
            }
            found => found.cloned(),
        }
    }

    /// What a path, given as its words, leads to from `scope`.
    pub(in crate::infer) fn follow(
        &self,
        scope: &Scope,
        namespace: Namespace,
        path: &[Name],
    ) -> Option<Meaning> {
        let (&last, modules) = path.split_last()?;
        if modules.is_empty() {
            return self.unqualified(scope, namespace, last);
        }
        let Meaning::Module(module) = self.follow(scope, Namespace::Module, modules)? else {
            return None;
        };
        self.member(module, namespace, last)
    }

    pub(in crate::infer) fn find(&self, namespace: Namespace, name: Name) -> Option<Meaning> {
        match self.names.split(name) {
            None => self.unqualified(&self.env.scope, namespace, name),
            Some((module, last)) => self.member(self.find_module(module)?, namespace, last),
        }
    }

    #[inline]
    pub fn find_value(&self, name: Name) -> Option<EnvEntry> {
        let Some((module, last)) = self.names.split(name) else { return self.env.find(name) };
        if let Meaning::Value(entry) =
            self.structure(self.find_module(module)?)?.get(Namespace::Value, last)?
        {
            Some(*entry)
        } else {
            None
        }
    }

    pub(in crate::infer) fn find_type(&self, name: Name) -> Option<Symbol> {
        if let Meaning::Type(symbol) = self.find(Namespace::Type, name)? {
            Some(symbol)
        } else {
            None
        }
    }

    pub(in crate::infer) fn find_module(&self, name: Name) -> Option<ModuleRef> {
        if let Meaning::Module(module) = self.find(Namespace::Module, name)? {
            Some(module)
        } else {
            None
        }
    }

    /// The constructors or fields that `last` could mean, in `module` if one is given, the latest first.
    pub(in crate::infer) fn candidates(
        &self,
        namespace: Namespace,
        module: Option<Name>,
        last: Name,
    ) -> Option<Arc<[usize]>> {
        let Some(module) = module else {
            let scope = &self.env.scope;
            return if namespace == Namespace::Field { &scope.fields } else { &scope.constructors }
                .get(&last)
                .cloned();
        };
        let all = self.structure(self.find_module(module)?)?.all(namespace, last);
        let indices = all.filter_map(|meaning| {
            if let Meaning::Constructor(index) | Meaning::Field(index) = meaning {
                Some(*index)
            } else {
                None
            }
        });
        Some(indices.collect::<Arc<[usize]>>()).filter(|indices| !indices.is_empty())
    }

    /// The names of one sort that are in `module`, or with no module those in scope at the top.
    pub fn names_in(&self, module: Option<Name>, namespace: Namespace) -> Vec<Name> {
        let env = &self.env;
        let scope = &self.env.scope;
        match (module, namespace) {
            (Some(module), _) => {
                let components = self
                    .find_module(module)
                    .and_then(|module| self.structure(module))
                    .into_iter()
                    .flat_map(|found| &found.components);
                components
                    .filter(|component| component.meaning.namespace() == Some(namespace))
                    .map(|component| component.name)
                    .collect()
            }
            (None, Namespace::Value) => env.top.keys().collect(),
            (None, Namespace::Constructor) => scope.constructors.keys().collect(),
            (None, Namespace::Field) => scope.fields.keys().collect(),
            (None, Namespace::Type | Namespace::TypeVariable) => scope.types.keys().collect(),
            (None, Namespace::Module) => scope.modules.keys().collect(),
            (None, Namespace::ModuleType) => scope.module_types.keys().collect(),
        }
    }

    /// The problem with a name that was not found; `None` if an earlier error is the reason.
    pub(in crate::infer) fn why_missing(
        &self,
        namespace: Namespace,
        ident: Ident,
        text: &str,
    ) -> Option<Problem> {
        let unbound = || Problem::Unbound { namespace, ident, owner: None };
        let Some((name, _)) = self.names.split(ident.name) else {
            let scope = &self.env.scope;
            let own = self.names.text(ident.name);
            if namespace == Namespace::Module && (library::is_another(own) || self.is_withheld(own))
            {
                return Some(Problem::LeftOut(namespace, ident));
            }
            let has_failed = match self.structure_of_basis_name(own) {
                Some(structure) => scope.modules.contains_key(&structure),
                None => namespace != Namespace::Value && scope.failed.contains_key(&ident.name),
            };
            if has_failed || scope.doubt.is_some() {
                return None;
            }
            let may_exist = match namespace {
                Namespace::Module => self.neighbourhood.loaded.is_some(),
                _ => self.is_sml() && library::may_be_in_basis(namespace, own),
            };
            return Some(if may_exist { Problem::LeftOut(namespace, ident) } else { unbound() });
        };
        let length = if ident.span.of(text).starts_with(self.names.text(name)) {
            self.names.text(name).len()
        } else {
            ident.span.len()
        };
        let prefix = Ident {
            name,
            span: Span::new(ident.span.start as usize, ident.span.start as usize + length),
        };
        let Some(module) = self.find_module(name) else {
            return self.why_missing(Namespace::Module, prefix, text);
        };
        let last = self.names.text(self.names.last(ident.name));
        match &self.declared.module(module).shape {
            Shape::Structure(structure) if structure.has_library && library::is_another(last) => {
                Some(Problem::LeftOut(namespace, ident))
            }
            Shape::Structure(_) if library::NEWER_PATHS.contains(&self.names.text(ident.name)) => {
                Some(Problem::LeftOut(namespace, ident))
            }
            Shape::Structure(_)
                if namespace == Namespace::Module
                    && self.is_given(self.declared.module(module).id)
                    && self.is_withheld(last) =>
            {
                Some(Problem::LeftOut(namespace, ident))
            }
            Shape::Structure(structure) => (!structure.is_partial).then(unbound),
            Shape::Functor { .. } => Some(Problem::Misuse(prefix.span, Misuse::IsFunctor)),
            Shape::Unknown(_) => None,
        }
    }

    /// In Standard ML a dotted name is one name. This gives the `S` of `S.x`.
    fn structure_of_basis_name(&self, name: &str) -> Option<Name> {
        if self.is_sml() { self.names.find(name.split_once('.')?.0) } else { None }
    }

    /// What a use of a name waits for, if that name was not found and may exist.
    pub(in crate::infer) fn awaited_for(&self, name: Name) -> Name {
        let scope = &self.env.scope;
        let first = self.names.prefixes(name).last().unwrap_or(name);
        match scope.doubt {
            Some((_, source)) if !scope.modules.contains_key(&first) => source,
            _ => name,
        }
    }

    /// Whether a module exists, though its file cannot be used.
    fn is_withheld(&self, module: &str) -> bool {
        self.neighbourhood.absent.get(module).is_some_and(|why| !matches!(why, Absence::Missing(_)))
    }

    /// A new identity for a module, which has no name until it is bound to one.
    pub(in crate::infer) fn module_id(&mut self, home: Home) -> Symbol {
        let owner = self.nesting.within;
        let born = self.birth(home);
        self.declared.add(TypeDefinition {
            owner,
            born,
            ..TypeDefinition::new(self.anonymous, home)
        })
    }

    pub(in crate::infer) fn unknown_module(&mut self, doubt: Doubt) -> ModuleRef {
        let id = self.module_id(Home::Program);
        self.add_module(id, Shape::Unknown(doubt))
    }

    /// `val M.x : τ` adds `x` to the module `M`, which it makes if there is none.
    pub(in crate::infer) fn extended(&mut self, component: Component) -> Component {
        let Some((name, last)) = self.names.split(component.name) else { return component };
        let old = self.find_module(name).map(|module| self.declared.module(module).clone());
        let (id, mut components) = match old {
            Some(Module { id, shape: Shape::Structure(structure), .. }) => {
                (id, structure.components.clone())
            }
            Some(_) => (
                self.module_id(Home::Program),
                vec![Component { name, meaning: Meaning::Unknown(Doubt::NewNames) }],
            ),
            None => (self.module_id(Home::Program), Vec::new()),
        };
        if self.spare_work.spend(10 * components.len() as u64).is_err() {
            components = vec![Component { name, meaning: Meaning::Unknown(Doubt::NewNames) }];
        }
        components.push(Component { name: last, ..component });
        let module = self.add_module(id, Shape::Structure(Structure::new(components).into()));
        self.extended(Component { name, meaning: Meaning::Module(module) })
    }
}
