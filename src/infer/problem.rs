//! Why an item is rejected, as data. `diagnose` finds the words.

use super::modules::Mismatch;
use super::{Constraint, Sort};
use crate::source::Span;
use crate::syntax::ml::ast::{ExprId, Ident, Item, Label, Site};
use crate::syntax::ml::{Name, Namespace};
use crate::unify::{Exhausted, Failure, Symbol, Term};

/// A constraint with no solution.
#[derive(Clone)]
pub struct Conflict {
    pub constraint: Constraint,
    /// Its `left` is from the expected type and its `right` from the found one. If a sort is unmet,
    /// they are a variable and what it was to be bound to.
    pub failure: Failure,
    pub unmet: Option<Unmet>,
}

/// In Standard ML: two types have a unifier, but it takes a variable outside its sort.
#[derive(Clone, Copy)]
pub struct Unmet {
    pub sort: Sort,
    /// The variable that has the sort, and the part of the other type that is not of it.
    pub asker: Term,
    pub culprit: Term,
}

/// One reason to reject an item. It holds no type, so it can be kept after the run that found it is
/// rolled back.
#[derive(Clone)]
pub enum Problem {
    /// The constraint on this node has no solution.
    Conflict(Site),
    /// It is `_`. An item that has no other problem still defines its names.
    Hole(ExprId),
    Unbound {
        namespace: Namespace,
        ident: Ident,
        /// For a constructor or a field, the type that it had to belong to, if that was known.
        owner: Option<Symbol>,
    },
    ConstructorArity {
        constructor: Ident,
        span: Span,
        expected: usize,
        given: usize,
    },
    TypeArity {
        name: Ident,
        span: Span,
        expected: usize,
        given: usize,
    },
    MissingFields {
        span: Span,
        fields: Vec<Name>,
    },
    ForeignField {
        label: Ident,
        first: Ident,
        owner: Name,
        first_owner: Name,
    },
    ImmutableField(Ident),
    Duplicate {
        namespace: Namespace,
        ident: Ident,
        first: Span,
    },
    /// One `struct` or `sig` has two types, modules or exceptions of this name.
    DefinedTwice {
        namespace: Namespace,
        ident: Ident,
        first: Span,
    },
    /// The signature that is included here has a type that its values need, and a later one hides it.
    HiddenType(Ident),
    /// One side of an or-pattern binds `ident`, and the side `lacking` does not.
    UnevenAlternatives {
        ident: Ident,
        lacking: Span,
    },
    RecursivePattern(Span),
    /// The value at `span` needs `name` before `name` exists.
    RecursiveValue {
        span: Span,
        name: Name,
    },
    CyclicAlias(Ident),
    /// The value at `span` has only the type `found`, which is less than its annotation promises.
    LessGeneral {
        span: Span,
        annotation: Span,
        found: String,
        /// Whether the type has the right shape, and its variables only cannot be generalised.
        is_tied: bool,
    },
    /// In Standard ML: nothing says which record or tuple this `#name`, `#1` or `{name, ...}` is for.
    UnknownRecord(Span),
    /// In Standard ML: the type variable that is written here cannot be generalised.
    NotGeneralised(Span),
    /// A constructor that is declared with a record is given something else, at `span`.
    NeedsRecord {
        constructor: Ident,
        span: Span,
        fields: Vec<Name>,
    },
    /// A part of OCaml that hm leaves out, and that could not be told from its syntax alone.
    Unsupported {
        span: Span,
        feature: &'static str,
    },
    /// A module or a value that some OCaml has, and hm's library lacks; or a module whose file is
    /// [absent](super::Absence).
    LeftOut(Namespace, Ident),
    /// A name that `[@@deriving]` makes for the type that is declared at this place.
    Derived(Ident, Span),
    /// Something that OCaml's grammar allows and its rules do not.
    Misuse(Span, Misuse),
    Signature(Box<Mismatch>),
    /// The function at `callee`, which has the type `ty`, has no parameter with this label.
    UnknownLabel {
        span: Span,
        label: Label,
        callee: Span,
        ty: String,
    },
    /// The type `name`, which is declared at `declared`, is needed where it does not exist.
    Escape {
        span: Span,
        name: String,
        declared: Span,
    },
    /// `_` in a declaration.
    AnonymousType(Span),
    /// `exception` before a pattern anywhere but in `match`, or before all of them.
    MisplacedException(Span),
    BadFormat {
        span: Span,
        conversion: String,
    },
    IntegerRange(Span),
    /// The item needs more work than is allowed.
    Exhausted,
    /// One of the problems past the cap on diagnostics.
    Unlisted,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Misuse {
    /// A functor stands where a structure is needed, or the reverse.
    IsFunctor,
    NotAFunctor,
    /// `F ()` for a functor that takes a module, or the reverse.
    FunctorArgument,
    /// `F ()` makes new types inside a functor that must give the same types for the same argument.
    FreshTypes,
    /// A functor's result needs a type of its argument, and the argument has no name.
    UnnamedArgument,
    /// `module type of` a module that has a weak variable.
    WeakInSignature,
    /// A value of a private type is built or changed.
    Private,
    /// The record of `C of { … }` is used as a value of its own.
    InlineRecord,
    /// A parameter is marked `+` or `-`, and is not used that way; or `!`, and is ignored.
    Variance,
    Injectivity,
    /// `type t += …` on a type that is not extensible.
    NotExtensible,
    /// `type t = u = A | B`, where `u` is not declared like that.
    Reexport,
    /// `[@@unboxed]` or `[@@immediate]` on a type that cannot be so.
    Storage,
    /// `exception` on one side of an or-pattern that has a guard.
    GuardedException,
    /// `'_a` in a program.
    WeakName,
    /// `:=` on a type outside a signature, or a path as a new type's name.
    OnlyInSignature,
    /// A default for a parameter that is not optional.
    Default,
    /// The rest are Standard ML's. `NONE as x`; `fun A.b x = …`; `fun ref x = …`.
    ConstructorAsName,
    DottedName,
    ReservedName,
    /// `val rec` of something that is not a function.
    RecursiveValue,
    /// `_` in a type.
    WildcardType,
}

impl Problem {
    /// The name that was not found, if that is the problem.
    pub fn missing_name(&self) -> Option<(Namespace, Name)> {
        match *self {
            Problem::Unbound { namespace, ident, .. } | Problem::LeftOut(namespace, ident) => {
                Some((namespace, ident.name))
            }
            Problem::Derived(ident, _) => Some((Namespace::Value, ident.name)),
            _ => None,
        }
    }

    /// Whether it is about something that is missing as a whole, and so is reported once in a program.
    pub fn is_reported_once(&self) -> bool {
        matches!(
            self,
            Problem::LeftOut(..)
                | Problem::Derived(..)
                | Problem::Unbound { namespace: Namespace::Module, .. }
        )
    }

    /// Whether it says that hm cannot check the item, and not that the item is wrong.
    pub fn is_refusal(&self) -> bool {
        use Problem::*;
        matches!(self, Unsupported { .. } | LeftOut(..) | Derived(..) | Exhausted)
    }

    /// Where it is found, in the item that has it.
    pub fn span(&self, item: &Item) -> Span {
        use Problem::*;
        match self {
            Conflict(site) => item.ast.span(*site),
            Hole(e) => item.ast[*e].span,
            Unbound { ident, .. }
            | ForeignField { label: ident, .. }
            | ImmutableField(ident)
            | Duplicate { ident, .. }
            | DefinedTwice { ident, .. }
            | HiddenType(ident)
            | UnevenAlternatives { ident, .. }
            | LeftOut(_, ident)
            | Derived(ident, _)
            | CyclicAlias(ident) => ident.span,
            Signature(mismatch) => mismatch.span,
            ConstructorArity { span, .. }
            | TypeArity { span, .. }
            | MissingFields { span, .. }
            | RecursivePattern(span)
            | RecursiveValue { span, .. }
            | LessGeneral { span, .. }
            | UnknownRecord(span)
            | NotGeneralised(span)
            | NeedsRecord { span, .. }
            | Unsupported { span, .. }
            | Misuse(span, _)
            | UnknownLabel { span, .. }
            | Escape { span, .. }
            | AnonymousType(span)
            | MisplacedException(span)
            | BadFormat { span, .. }
            | IntegerRange(span) => *span,
            Exhausted | Unlisted => item.names().first().map_or(item.span, |ident| ident.span),
        }
    }
}

/// Ends the inference of an item. Any problem is in the engine's list.
pub enum Abort {
    Rejected,
    Exhausted,
}

impl From<Exhausted> for Abort {
    fn from(_: Exhausted) -> Abort {
        Abort::Exhausted
    }
}

pub type Result<T> = std::result::Result<T, Abort>;
