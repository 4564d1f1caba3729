//! Where OCaml puts brackets and separators in a type.

use super::{ARROW, TUPLE};
use crate::infer::course::TypeStyle;
use crate::unify::Symbol;

/// What a type with parts is built by.
#[derive(Clone, Copy, PartialEq)]
pub enum TypeConstructor {
    Arrow,
    Tuple,
    Record,
    /// A name, which is written after its arguments.
    Named,
}

/// Where a type stands, from the loosest surroundings to the tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Slot {
    Free,
    LeftOfArrow,
    Operand,
}

impl TypeConstructor {
    pub fn of(head: Symbol) -> TypeConstructor {
        match head {
            ARROW => TypeConstructor::Arrow,
            TUPLE => TypeConstructor::Tuple,
            _ => TypeConstructor::Named,
        }
    }

    /// What goes before and after the parts, when there are `count` of them.
    pub fn brackets(self, count: usize, slot: Slot) -> [&'static str; 2] {
        let is_bracketed = match self {
            TypeConstructor::Arrow => slot > Slot::Free,
            TypeConstructor::Tuple => slot > Slot::LeftOfArrow,
            TypeConstructor::Named => count > 1,
            TypeConstructor::Record => return ["{", "}"],
        };
        if is_bracketed { ["(", ")"] } else { ["", ""] }
    }

    /// What goes before the part at `index`.
    pub fn separator(self, index: usize, style: TypeStyle) -> &'static str {
        match self {
            _ if index == 0 => "",
            TypeConstructor::Arrow if style == TypeStyle::Greek => " → ",
            TypeConstructor::Tuple if style == TypeStyle::Greek => " × ",
            TypeConstructor::Arrow => " -> ",
            TypeConstructor::Tuple => " * ",
            TypeConstructor::Named | TypeConstructor::Record => ", ",
        }
    }

    /// Where the part at `index` stands.
    pub fn slot(self, index: usize, count: usize) -> Slot {
        match self {
            TypeConstructor::Arrow if index == 0 => Slot::LeftOfArrow,
            TypeConstructor::Arrow | TypeConstructor::Record => Slot::Free,
            TypeConstructor::Named if count > 1 => Slot::Free,
            TypeConstructor::Tuple | TypeConstructor::Named => Slot::Operand,
        }
    }
}
