//! The module language. Inference can be learnt without it.
//!
//! A module is a list of named components, and each type in it is a symbol. A signature is a module
//! too, together with the symbols that it leaves open: `sig type t val zero : t end` leaves `t` open.
//!
//! `matching` finds what each open symbol stands for in an actual module. Nearly everything else is a
//! `copy` of a module with some symbols replaced: by fresh ones to make types abstract, or by the
//! argument's to apply a functor. The idea is that of Rossberg, Russo and Dreyer's *F-ing modules*
//! (2014).
//!
//! `rules` has the typing rules, `lookup` finds names, `escape` keeps each type in its scope, and
//! `library` is the standard library.

mod copy;
pub(super) mod escape;
pub mod library;
mod lookup;
mod matching;
mod rules;

pub(super) use copy::append;
pub use escape::ages::Age;
pub use matching::mismatch::{Difference, Mismatch};
pub use rules::duplicates::OwnNames;

use super::engine::env::{Doubt, Env};
use super::problem::Result;
use super::{EnvEntry, Namespace, Toplevel};
use crate::source::Span;
use crate::syntax::ml::Name;
use crate::unify::{Level, Symbol};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// How many constructors or fields of one name are remembered.
const CANDIDATES: usize = 16;

/// Checks the items of a structure that is read apart, and gives what they declare.
pub type Structures<'o> = &'o mut dyn FnMut(&mut Toplevel, Span) -> Result<Vec<Component>>;

/// What the rules for modules keep while one item is inferred.
#[derive(Default)]
pub struct Modules<'o> {
    /// What the item, or the structure at hand, has declared so far.
    pub components: Vec<Component>,
    pub structures: Option<Structures<'o>>,
    pub in_signature: bool,
    /// While the library is read, the parts of its text that are for OCaml 5.
    pub library: Option<Vec<Span>>,
}

/// Where the items that are being checked stand among modules.
#[derive(Clone, Copy, Default)]
pub struct Nesting {
    /// The module that they are in.
    pub within: Option<Symbol>,
    /// The level at which they are in the body of a functor that takes a module, if they are.
    pub applicative_at: Option<Level>,
}

/// An index into the declared modules. Modules name each other by these, so dropping a very deep
/// one needs no recursion.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ModuleRef(pub u32);

#[derive(Clone)]
pub struct Module {
    /// Two modules with one `id` have the same types.
    pub id: Symbol,
    /// A functor gives the same types for two arguments with one `path`. Each name for a module has a
    /// path of its own, unless it is an alias.
    pub path: Symbol,
    pub role: Role,
    /// The flags of all the types in it.
    flags: u8,
    pub shape: Shape,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Own,
    /// `module L = List`.
    Alias,
    /// A functor's parameter. Neither it nor a module in it can have an alias.
    Parameter,
}

#[derive(Clone)]
pub enum Shape {
    Structure(Arc<Structure>),
    /// A functor that takes `()` has no parameter. `result` binds the types that its body makes.
    Functor {
        parameter: Option<Signature>,
        result: Signature,
    },
    /// A module that has an error, or is in a library that hm lacks. All that is in it is in doubt.
    /// It has what opening it does to the scope.
    Unknown(Doubt),
}

/// The modules that are like `module`, for some choice of the types and modules `bound`.
#[derive(Clone)]
pub struct Signature {
    pub module: ModuleRef,
    pub bound: Arc<[Symbol]>,
}

/// One thing that an item adds to the scope.
#[derive(Clone)]
pub struct Component {
    pub name: Name,
    pub meaning: Meaning,
}

#[derive(Clone)]
pub enum Meaning {
    Value(EnvEntry),
    Type(Symbol),
    /// An index into the declared constructors, or fields.
    Constructor(usize),
    Field(usize),
    Module(ModuleRef),
    ModuleType(Signature),
    /// A declaration that has an error. It still hides an earlier one.
    Failed(Namespace),
    /// Whatever an unknown module or file would have added. The component's name says which that is.
    Unknown(Doubt),
    /// All the modules of the standard library, each of which is read only when it is needed.
    Library,
}

#[derive(Default)]
pub struct Structure {
    pub components: Vec<Component>,
    /// Where the components of each name are, in order.
    index: FxHashMap<(Namespace, Name), Vec<u32>>,
    /// Whether an error may be the reason that a name is not here.
    pub is_partial: bool,
    pub has_library: bool,
}

impl Meaning {
    pub fn namespace(&self) -> Option<Namespace> {
        Some(match self {
            Meaning::Value(_) => Namespace::Value,
            Meaning::Type(_) => Namespace::Type,
            Meaning::Constructor(_) => Namespace::Constructor,
            Meaning::Field(_) => Namespace::Field,
            Meaning::Module(_) => Namespace::Module,
            Meaning::ModuleType(_) => Namespace::ModuleType,
            Meaning::Failed(namespace) => *namespace,
            Meaning::Unknown(_) | Meaning::Library => return None,
        })
    }
}

impl Structure {
    /// A component that a later one hides is dropped, unless its type could still choose it.
    pub fn new(mut all: Vec<Component>) -> Structure {
        // An `include` of something unknown may have hidden any value before it.
        let hides = |one: &Component| {
            matches!(one.meaning, Meaning::Unknown(Doubt::Words | Doubt::AllNames))
        };
        if let Some(last) = all.iter().rposition(hides) {
            let after = all.split_off(last);
            all.retain(|one| !matches!(one.meaning, Meaning::Value(_)));
            all.extend(after);
        }
        let key = |component: &Component| Some((component.meaning.namespace()?, component.name));
        let last: FxHashMap<_, usize> = all
            .iter()
            .enumerate()
            .filter_map(|(at, component)| Some((key(component)?, at)))
            .collect();
        let mut structure = Structure::default();
        for (at, component) in all.into_iter().enumerate() {
            structure.has_library |= matches!(component.meaning, Meaning::Library);
            let is_member =
                matches!(component.meaning, Meaning::Constructor(_) | Meaning::Field(_));
            structure.is_partial |=
                matches!(component.meaning, Meaning::Failed(_) | Meaning::Unknown(_));
            match key(&component) {
                Some(key) if last[&key] != at && !is_member => continue,
                Some(key) => {
                    structure.index.entry(key).or_default().push(structure.components.len() as u32)
                }
                None => {}
            }
            structure.components.push(component);
        }
        structure
    }

    /// The components of this name, the latest first.
    pub fn all(&self, namespace: Namespace, name: Name) -> impl Iterator<Item = &Meaning> {
        let places =
            self.index.get(&(namespace, name)).into_iter().flatten().rev().take(CANDIDATES);
        places
            .map(|&at| &self.components[at as usize].meaning)
            .take_while(|meaning| !matches!(meaning, Meaning::Failed(_)))
    }

    pub fn get(&self, namespace: Namespace, name: Name) -> Option<&Meaning> {
        self.all(namespace, name).next()
    }
}

impl Toplevel {
    pub(in crate::infer) fn add_module(&mut self, id: Symbol, shape: Shape) -> ModuleRef {
        let of = |signature: &Signature| self.declared.module(signature.module).flags;
        let flags = match &shape {
            Shape::Structure(structure) => structure
                .components
                .iter()
                .fold(0, |flags, component| flags | self.flags_of(&component.meaning)),
            Shape::Functor { result, .. } => of(result),
            Shape::Unknown(_) => 0,
        };
        self.declared.add_module(Module { id, path: id, role: Role::Own, flags, shape })
    }

    /// `module`, with other components.
    fn with_components(&mut self, module: ModuleRef, components: Vec<Component>) -> ModuleRef {
        let Module { id, path, role, .. } = *self.declared.module(module);
        let new = self.add_module(id, Shape::Structure(Structure::new(components).into()));
        self.renamed(new, path, role)
    }

    /// `module`, under another path.
    fn renamed(&mut self, module: ModuleRef, path: Symbol, role: Role) -> ModuleRef {
        self.declared.add_module(Module { path, role, ..self.declared.module(module).clone() })
    }

    /// The type that a constructor or a field belongs to.
    fn owner_of(&self, meaning: &Meaning) -> Option<Symbol> {
        match *meaning {
            Meaning::Constructor(index) => Some(self.declared.constructors[index].owner),
            Meaning::Field(index) => Some(self.declared.fields[index].owner),
            _ => None,
        }
    }

    /// The flags of the types that a use of this could bring in.
    pub(in crate::infer) fn flags_of(&self, meaning: &Meaning) -> u8 {
        let terms = self.terms();
        let declared = &self.declared;
        match *meaning {
            Meaning::Value(entry) => terms.flags(entry.scheme),
            Meaning::Constructor(index) => terms.flags(declared.constructors[index].scheme),
            Meaning::Field(index) => terms.flags(declared.fields[index].scheme),

            Meaning::Type(symbol) => {
                declared.own_flags(symbol)
                    | declared
                        .definition(symbol)
                        .alias
                        .map_or(0, |alias| terms.flags(alias.meaning))
            }
            Meaning::Module(module) => declared.module(module).flags,
            _ => 0,
        }
    }
}

impl Env {
    /// Brings a component into scope.
    pub fn add(&mut self, Component { name, meaning }: Component) {
        let before = |new: usize, old: Option<&Arc<[usize]>>| {
            let others =
                old.into_iter().flat_map(|old| old.iter().copied()).filter(|&other| other != new);
            [new].into_iter().chain(others).take(CANDIDATES).collect()
        };
        if let Meaning::Value(entry) = meaning {
            if !entry.binder.is_newer() || self.find(name).is_none_or(|old| old.binder.is_newer()) {
                self.top.insert(name, entry);
                if !self.local.is_empty() {
                    self.local.remove(&name);
                }
            }
            // In Standard ML, a `fun` may take the name of a constructor.
            if self.scope.constructors.contains_key(&name) {
                self.scope_mut().constructors.remove(&name);
            }
            return;
        }
        if let Meaning::Unknown(doubt @ (Doubt::Words | Doubt::AllNames)) = meaning {
            self.forget_names(doubt);
        }
        let scope = self.scope_mut();
        match meaning {
            Meaning::Type(symbol) => _ = scope.types.insert(name, symbol),
            Meaning::Constructor(index) => {
                _ = scope.constructors.insert(name, before(index, scope.constructors.get(&name)))
            }
            Meaning::Field(index) => {
                _ = scope.fields.insert(name, before(index, scope.fields.get(&name)))
            }
            Meaning::Module(module) => _ = scope.modules.insert(name, module),
            Meaning::ModuleType(signature) => _ = scope.module_types.insert(name, signature),
            Meaning::Unknown(doubt) => {
                if scope.doubt.is_none_or(|(earlier, _)| earlier < doubt) {
                    scope.doubt = Some((doubt, name));
                }
            }
            Meaning::Value(_) | Meaning::Library => {}
            Meaning::Failed(namespace) => {
                scope.failed.insert(name, ());
                match namespace {
                    Namespace::Type => _ = scope.types.remove(&name),
                    Namespace::Constructor => _ = scope.constructors.remove(&name),
                    Namespace::Field => _ = scope.fields.remove(&name),
                    _ => _ = scope.module_types.remove(&name),
                }
            }
        }
    }
}
