//! Types and schemes as trees, for users of the library. The engine itself works on a graph.

use super::layout::{Slot, TypeConstructor};
use crate::infer::course::TypeStyle;
use serde::{Serialize, Serializer};
use std::fmt;
use std::sync::Arc;

/// A type. It displays, and serialises, as OCaml spells it.
///
/// A short program can have a type with more nodes than any memory holds. So a tree that is
/// deeper than [`Type::MAX_DEPTH`], or larger than the place that gives it says, keeps only its
/// top, and has [`Type::Elided`] for the rest.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Type {
    /// A variable, by its printed name, such as `'a` or `'_weak1`.
    Variable(Arc<str>),
    /// A function's parameter and result.
    Arrow(Box<Type>, Box<Type>),
    /// A tuple of two parts or more.
    Tuple(Vec<Type>),
    /// A type's name and its arguments: `int` has none, and `int list` has one.
    Named(Arc<str>, Vec<Type>),
    /// A part that is left out. It displays as `...`.
    Elided,
    /// A function with a labelled parameter: the label, with its `?` if it is optional, and then
    /// as [`Type::Arrow`].
    Labelled(Arc<str>, Box<Type>, Box<Type>),
    /// A record of Standard ML: its labels in order, and the type of each.
    Record(Vec<Arc<str>>, Vec<Type>),
    /// A whole type that displays with `→` and `×`. Only a [course](crate::Course) that writes types so gives one.
    Greek(Box<Type>),
}

/// `∀forall. ty`: a type that holds whatever the variables in `forall` are.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
#[non_exhaustive]
pub struct Scheme {
    /// The quantified variables, in order of first appearance.
    pub forall: Vec<String>,
    /// The type. Any other variable in it stands for one type that is not known yet.
    #[serde(rename = "type")]
    pub ty: Type,
}

impl Type {
    /// No tree is deeper than this, so it is safe to recurse on one.
    pub const MAX_DEPTH: usize = 200;

    /// The type that a constructor of this name makes of its arguments.
    pub(crate) fn constructed(name: Arc<str>, arguments: Vec<Type>) -> Type {
        if name.starts_with('{') {
            Type::Record(super::labels(&name).map(Arc::from).collect(), arguments)
        } else {
            Type::Named(name, arguments)
        }
    }

    /// The same type, for code that looks at its form.
    pub(crate) fn unstyled(self) -> Type {
        match self {
            Type::Greek(ty) => *ty,
            other => other,
        }
    }

    /// The types directly inside this one, from left to right.
    pub fn parts(&self) -> Vec<&Type> {
        match self {
            Type::Variable(_) | Type::Elided => Vec::new(),
            Type::Greek(ty) => ty.parts(),
            Type::Arrow(from, to) | Type::Labelled(_, from, to) => vec![from, to],
            Type::Tuple(parts) | Type::Named(_, parts) | Type::Record(_, parts) => {
                parts.iter().collect()
            }
        }
    }

    /// Whether nothing in it is left out.
    pub fn is_whole(&self) -> bool {
        *self != Type::Elided && self.parts().into_iter().all(Type::is_whole)
    }

    fn write(&self, f: &mut fmt::Formatter<'_>, slot: Slot, style: TypeStyle) -> fmt::Result {
        let parts = self.parts();
        let (former, name) = match self {
            Type::Elided => return f.write_str("..."),
            Type::Greek(ty) => return ty.write(f, slot, TypeStyle::Greek),
            Type::Variable(name) | Type::Named(name, _) if parts.is_empty() => {
                return f.write_str(name);
            }
            Type::Variable(name) | Type::Named(name, _) => (TypeConstructor::Named, Some(name)),
            Type::Arrow(..) | Type::Labelled(..) => (TypeConstructor::Arrow, None),
            Type::Tuple(_) => (TypeConstructor::Tuple, None),
            Type::Record(..) => (TypeConstructor::Record, None),
        };
        let [open, close] = former.brackets(parts.len(), slot);
        f.write_str(open)?;
        if let Type::Labelled(label, ..) = self {
            write!(f, "{label}:")?;
        }
        for (index, part) in parts.iter().enumerate() {
            f.write_str(former.separator(index, style))?;
            if let Type::Record(labels, _) = self
                && let Some(label) = labels.get(index)
            {
                write!(f, "{label}: ")?;
            }
            part.write(f, former.slot(index, parts.len()), style)?;
        }
        f.write_str(close)?;
        name.map_or(Ok(()), |name| write!(f, " {name}"))
    }
}

impl Scheme {
    /// The scheme that quantifies nothing.
    pub(crate) fn of(ty: Type) -> Scheme {
        Scheme { forall: Vec::new(), ty }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, Slot::Free, TypeStyle::Ml)
    }
}

impl fmt::Display for Scheme {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.forall.is_empty() {
            write!(f, "∀{}. ", self.forall.join(" "))?;
        }
        self.ty.fmt(f)
    }
}

impl Serialize for Type {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// `name : scheme`, an entry of Γ.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Assumption {
    /// An operator is in brackets.
    pub name: String,
    /// The types that the name may have.
    #[serde(flatten)]
    pub scheme: Scheme,
}

/// `variable ↦ type`, one binding of a substitution.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct TypeMapping {
    /// The variable's name.
    pub variable: String,
    /// What it stands for.
    #[serde(rename = "term")]
    pub ty: Type,
}

impl fmt::Display for Assumption {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} : {}", self.name, self.scheme)
    }
}

impl fmt::Display for TypeMapping {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ↦ {}", self.variable, self.ty)
    }
}
