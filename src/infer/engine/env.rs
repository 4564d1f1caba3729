//! The environment Γ: what each name in scope stands for.

use super::Engine;
use crate::infer::modules::{Age, ModuleRef, Signature};
use crate::infer::problem::Result;
use crate::infer::types::declared::Origin;
use crate::infer::types::{BUILT_IN_CONSTRUCTORS, OPTION};
use crate::source::Span;
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::Ident;
use crate::syntax::sml::Fixities;
use crate::unify::{Map, Numbered, SparseMap, Symbol, Term};
use std::sync::Arc;

/// What introduced a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Binder {
    /// The standard library.
    Prelude,
    /// A name that only OCaml 5 has in its library. Opening its module hides no name that is in scope.
    Newer,
    /// A name whose type hm does not know: one from the library of OCaml 5, or one that `[@@deriving]`
    /// makes.
    LeftOut,
    /// A top-level item, with its span.
    Item(Span),
    /// A top-level item that has an error, or that hm could not check. The name gets every type, so
    /// that its uses cause no further errors.
    Failed,
    /// A constructor or a record's field.
    Declaration,
    Parameter,
    /// A pattern of `match` or `try`, or a loop's counter.
    Case,
    Let,
    /// `let rec`, seen from inside its own definition.
    Recursive,
    /// The context of a judgement.
    Given,
    /// Nothing: it is not defined, and [`Options::free`](crate::Options::free) assumes it.
    Free,
}

impl Binder {
    pub fn is_newer(self) -> bool {
        matches!(self, Binder::Newer | Binder::LeftOut)
    }

    /// Whether all the uses of such a name have one type, unless it is written with a scheme.
    pub fn gives_one_type(self) -> bool {
        (self.is_local() && self != Binder::Let) || self == Binder::Free
    }

    pub fn is_local(self) -> bool {
        matches!(
            self,
            Binder::Parameter | Binder::Case | Binder::Let | Binder::Recursive | Binder::Given
        )
    }
}

/// What Γ says of one name.
#[derive(Clone, Copy, Debug)]
pub struct EnvEntry {
    /// A type whose generic variables, if any, are the quantified ones.
    pub scheme: Term,
    pub binder: Binder,
    /// The name, where it is bound.
    pub span: Span,
    /// The expression that made the value restriction apply.
    pub restricted_by: Option<Span>,
    pub primitive: Option<Primitive>,
}

/// Which of OCaml's own operations a name stands for, as its `external` declaration says. The value
/// restriction knows `raise` and `ref` by this, whatever they are called and whatever hides them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Primitive {
    Raise,
    Ref,
    /// `|>` and `@@`.
    Pipe,
    Apply,
    Other(Name),
}

impl EnvEntry {
    pub fn new(scheme: Term, binder: Binder, span: Span) -> EnvEntry {
        EnvEntry { scheme, binder, span, restricted_by: None, primitive: None }
    }
}

impl Numbered for Name {
    fn number(self) -> u32 {
        self.0
    }

    fn from_number(number: u32) -> Name {
        Name(number)
    }
}

/// Every map is persistent, so a clone is a snapshot. Local names have a map of their own, which
/// stays small however long the program is.
#[derive(Clone, Default)]
pub struct Env {
    pub local: Map<Name, EnvEntry>,
    pub top: Map<Name, EnvEntry>,
    pub scope: Arc<Scope>,
    pub loaded: Arc<Loaded>,
}

/// The names in scope that are not values.
#[derive(Clone, Default)]
pub struct Scope {
    pub types: Map<Name, Symbol>,
    /// The last few constructors of each name, the latest first; and likewise the fields.
    pub constructors: Map<Name, Arc<[usize]>>,
    pub fields: Map<Name, Arc<[usize]>>,
    pub modules: Map<Name, ModuleRef>,
    pub module_types: Map<Name, Signature>,
    /// Names whose declarations have an error, or could not be checked.
    pub failed: Map<Name, ()>,
    /// Set after an `open` or a `#use` that hm could not follow, with the name of that. A name that is
    /// not found may then exist all the same.
    pub doubt: Option<(Doubt, Name)>,
    /// Which names a Standard ML program has declared to be infix.
    pub fixities: Fixities,
}

/// What something that hm has not read may have done to the scope.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Doubt {
    /// It may have added names, as a skipped `#use` does.
    NewNames,
    /// It may have hidden earlier names too, though no module and none of the library's operators. The
    /// `open` of a library for tests or for graphics is like this.
    Words,
    /// It may have hidden anything.
    AllNames,
}

/// What has been worked out once and is kept, whichever scope it was needed in.
#[derive(Clone, Default)]
pub struct Loaded {
    pub library: Map<Name, ModuleRef>,
    /// The prelude's operators, types and constructors. [`Env::forget_names`] keeps only names from
    /// this list.
    pub lasting: Arc<[Name]>,
    /// Applying a functor twice to one module gives the same types.
    pub applications: SparseMap<Origin, Symbol>,
    /// The variables that may stand only for types that were declared earlier than they were made: see
    /// [`Age`].
    pub ages: Map<Term, Age>,
}

impl Env {
    pub fn scope_mut(&mut self) -> &mut Scope {
        Arc::make_mut(&mut self.scope)
    }

    pub fn loaded_mut(&mut self) -> &mut Loaded {
        Arc::make_mut(&mut self.loaded)
    }

    /// Goes back to the names of `outer`, and keeps what has been loaded since.
    pub fn leave_for(&mut self, outer: Env) {
        *self = Env { loaded: self.loaded.clone(), ..outer };
    }

    /// After `open Unknown`, any earlier name may be hidden. This forgets them, so that hm gives no
    /// type to what uses one. No library gives another meaning to `int`, `list` or `Some`, so the likes
    /// of those stay.
    pub fn forget_names(&mut self, doubt: Doubt) {
        let mut kept = Scope { failed: self.scope.failed.clone(), ..Scope::default() };
        kept.doubt = self.scope.doubt;
        kept.fixities = self.scope.fixities.clone();
        if doubt == Doubt::Words {
            kept.modules = self.scope.modules.clone();
        }
        let mut top = Map::default();
        for &name in self.loaded.lasting.iter() {
            if let Some(&symbol) = self.scope.types.get(&name)
                && symbol.0 <= OPTION.0
            {
                kept.types.insert(name, symbol);
            }
            if let Some(indices) = self.scope.constructors.get(&name)
                && indices[0] < BUILT_IN_CONSTRUCTORS
            {
                kept.constructors.insert(name, indices.clone());
            }
            if let Some(entry) = self.find(name)
                && entry.binder == Binder::Prelude
                && doubt == Doubt::Words
            {
                top.insert(name, entry);
            }
        }
        self.local = Map::default();
        self.top = top;
        self.scope = Arc::new(kept);
    }

    /// The value of a name that is not a path.
    pub fn find(&self, name: Name) -> Option<EnvEntry> {
        self.local.get(&name).or_else(|| self.top.get(&name)).copied()
    }
}

impl Engine<'_, '_> {
    /// Adds a name to Γ, until the enclosing [`Engine::scoped`] ends.
    pub fn assume(&mut self, ident: Ident, entry: EnvEntry) {
        let hidden = self.toplevel.env.local.insert(ident.name, entry);
        self.toplevel.hidden.push((ident.name, hidden));
        self.note(|record, solver| record.assume(solver, ident, entry));
    }

    /// Runs `inside` with these names added to Γ.
    #[inline(always)]
    pub fn assuming<T>(
        &mut self,
        names: Vec<(Ident, EnvEntry)>,
        inside: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        self.scoped(|this| {
            for (ident, entry) in names {
                this.assume(ident, entry);
            }
            inside(this)
        })
    }

    /// Runs `inside`, and then forgets what it assumed. Changing the map and changing it back is
    /// about ten times cheaper than keeping the old one.
    pub fn scoped<T>(&mut self, inside: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outside = self.toplevel.hidden.len();
        let result = inside(self);
        self.forget(outside);
        result
    }

    fn forget(&mut self, kept: usize) {
        let local = &mut self.toplevel.env.local;
        for (name, hidden) in self.toplevel.hidden.drain(kept..).rev() {
            match hidden {
                Some(entry) => local.insert(name, entry),
                None => local.remove(&name),
            };
        }
        self.note(|record, _| record.forget(kept));
    }
}
