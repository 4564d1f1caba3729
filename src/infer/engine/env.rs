//! The environment Γ: what each name in scope stands for.

use crate::source::Span;
use crate::syntax::ml::Name;
use crate::unify::{Map, Symbol, Term};

/// What introduced a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Binder {
    Prelude,
    /// A top-level item, with its span.
    Item(Span),
    /// A top-level item with an error. The name has every type, so its uses raise no more.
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
}

impl EnvEntry {
    pub fn new(scheme: Term, binder: Binder, span: Span) -> EnvEntry {
        EnvEntry { scheme, binder, span, restricted_by: None }
    }
}

/// Every map is persistent, so a clone is a snapshot. Local names have a map of their own, which
/// stays small however long the program is.
#[derive(Clone, Default)]
pub struct Env {
    pub local: Map<Name, EnvEntry>,
    pub top: Map<Name, EnvEntry>,
    pub types: Map<Name, Symbol>,
    pub constructors: Map<Name, usize>,
    pub fields: Map<Name, usize>,
    /// Types, constructors, fields and modules whose declarations had errors.
    pub failed: Map<Name, ()>,
    /// Modules that a refused `open` named.
    pub opened: Map<Name, ()>,
}

/// The local names that were in scope at some point, without their types.
#[derive(Clone, Default)]
pub struct LocalNames(Map<Name, EnvEntry>);

impl LocalNames {
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &Name> {
        self.0.keys()
    }
}

impl Env {
    pub fn local_names(&self) -> LocalNames {
        LocalNames(self.local.clone())
    }

    pub fn find(&self, name: Name) -> Option<EnvEntry> {
        self.local.get(&name).or_else(|| self.top.get(&name)).copied()
    }
}
