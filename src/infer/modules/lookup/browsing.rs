//! What an editor asks of a scope: where a name is defined, and which names there are.

use crate::infer::modules::{Meaning, library};
use crate::infer::{Namespace, Snapshot, Toplevel};
use crate::source::Span;
use crate::syntax::ml::Name;
use crate::unify::Term;

impl Toplevel {
    /// Takes the names in scope from `snapshot`, and keeps all that has been found of types since.
    pub fn look_from(&mut self, snapshot: &Snapshot) {
        self.env.leave_for(snapshot.env.clone());
    }

    /// Where a name or a path is defined, and its scheme if it has one. The library's have no place.
    pub fn definition_of(&self, namespace: Namespace, name: Name) -> Option<(Span, Option<Term>)> {
        let declared = &self.declared;
        let of_module = |module| declared.definition(declared.module(module).path).span;
        Some(match self.find(namespace, name)? {
            Meaning::Value(entry) => (entry.span, Some(entry.scheme)),
            Meaning::Constructor(index) => {
                (declared.constructors[index].span, Some(declared.constructors[index].scheme))
            }
            Meaning::Field(index) => {
                (declared.fields[index].span, Some(declared.fields[index].scheme))
            }
            Meaning::Type(symbol) => (declared.definition(symbol).span, None),
            Meaning::Module(module) => (of_module(module), None),
            Meaning::ModuleType(signature) => (of_module(signature.module), None),
            _ => return None,
        })
    }

    /// Where the constructor or the field is declared that has this name and this very scheme.
    pub fn member_with(&self, name: Name, scheme: Term) -> Option<Span> {
        let declared = &self.declared;
        let name = self.names.last(name);
        let constructors = declared.constructors.iter().map(|one| (one.name, one.scheme, one.span));
        let fields = declared.fields.iter().map(|one| (one.name, one.scheme, one.span));
        constructors.chain(fields).rfind(|one| (one.0, one.1) == (name, scheme)).map(|one| one.2)
    }

    /// The standard library's modules, if `module` has them; with none, they are in scope.
    pub fn library_in(&self, module: Option<Name>) -> Vec<&'static str> {
        let has_them = |name| {
            self.find_module(name)
                .and_then(|module| self.structure(module))
                .is_some_and(|one| one.has_library)
        };
        let is_here = !self.is_sml() && module.is_none_or(has_them);
        if is_here { library::module_names().collect() } else { Vec::new() }
    }
}
