//! Where OCaml puts brackets and separators in a type.

use super::{ARROW, TUPLE};
use crate::infer::course::TypeStyle;
use crate::unify::Symbol;

/// What a type with parts is built by.
#[derive(Clone, Copy, PartialEq)]
pub enum Former {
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

impl Former {
    pub fn of(head: Symbol) -> Former {
        match head {
            ARROW => Former::Arrow,
            TUPLE => Former::Tuple,
            _ => Former::Named,
        }
    }

    /// What goes before and after the parts, when there are `count` of them.
    pub fn brackets(self, count: usize, slot: Slot) -> [&'static str; 2] {
        let is_bracketed = match self {
            Former::Arrow => slot > Slot::Free,
            Former::Tuple => slot > Slot::LeftOfArrow,
            Former::Named => count > 1,
            Former::Record => return ["{", "}"],
        };
        if is_bracketed { ["(", ")"] } else { ["", ""] }
    }

    /// What goes before the part at `index`.
    pub fn separator(self, index: usize, style: TypeStyle) -> &'static str {
        match self {
            _ if index == 0 => "",
            Former::Arrow if style == TypeStyle::Greek => " → ",
            Former::Tuple if style == TypeStyle::Greek => " × ",
            Former::Arrow => " -> ",
            Former::Tuple => " * ",
            Former::Named | Former::Record => ", ",
        }
    }

    /// Where the part at `index` stands.
    pub fn slot(self, index: usize, count: usize) -> Slot {
        match self {
            Former::Arrow if index == 0 => Slot::LeftOfArrow,
            Former::Arrow | Former::Record => Slot::Free,
            Former::Named if count > 1 => Slot::Free,
            Former::Tuple | Former::Named => Slot::Operand,
        }
    }
}
