//! Types are terms. This says what their symbols stand for.

pub mod declared;
mod layout;
pub mod print;
pub mod sort;
pub mod spelling;
pub mod tree;
pub mod variance;

use crate::unify::{Symbol, Term, Terms};
use variance::Variance;

pub const ARROW: Symbol = Symbol(0);
/// One symbol serves tuples of every length.
pub const TUPLE: Symbol = Symbol(1);
/// `_`, for a part of a type that a message leaves out.
pub const BLANK: Symbol = Symbol(2);
pub const INT: Symbol = Symbol(3);
pub const FLOAT: Symbol = Symbol(4);
pub const CHAR: Symbol = Symbol(5);
pub const STRING: Symbol = Symbol(6);
pub const BOOL: Symbol = Symbol(7);
pub const UNIT: Symbol = Symbol(8);
pub const EXN: Symbol = Symbol(9);
pub const LIST: Symbol = Symbol(10);
pub const ARRAY: Symbol = Symbol(11);
pub const INT32: Symbol = Symbol(12);
pub const INT64: Symbol = Symbol(13);
pub const NATIVEINT: Symbol = Symbol(14);
pub const FORMAT: Symbol = Symbol(15);
pub const BYTES: Symbol = Symbol(16);

pub const LAZY: Symbol = Symbol(17);
/// The first type that the prelude declares.
pub const OPTION: Symbol = Symbol(BUILT_IN.len() as u32);
/// The first constructors that are declared are those of `list` and `option`.
pub const BUILT_IN_CONSTRUCTORS: usize = 4;

/// The flags of a term that has in it a format type, a labelled arrow, or a constructor's own record.
pub const HAS_FORMAT: u8 = 1;
pub const HAS_LABEL: u8 = 2;
pub const HAS_RECORD: u8 = 4;

/// The types that typing rules name, in the order of their symbols, each with its parameters.
/// The prelude declares the rest.
pub const BUILT_IN: [(&str, &[Variance]); 18] = [
    ("->", &[Variance::CONSUMED, Variance::PRODUCED]),
    ("*", &[]),
    ("_", &[]),
    ("int", &[]),
    ("float", &[]),
    ("char", &[]),
    ("string", &[]),
    ("bool", &[]),
    ("unit", &[]),
    ("exn", &[]),
    ("list", &[Variance::PRODUCED]),
    ("array", &[Variance::MUTABLE]),
    ("int32", &[]),
    ("int64", &[]),
    ("nativeint", &[]),
    ("format6", &[Variance::MUTABLE; 6]),
    ("bytes", &[]),
    ("lazy_t", &[Variance::PRODUCED]),
];

/// The constructor of a Standard ML record has a name such as `{age, name}`. This gives the labels in it.
pub fn labels(name: &str) -> impl Iterator<Item = &str> {
    name.trim_matches(['{', '}']).split(", ")
}

pub fn arrow(terms: &mut Terms, from: Term, to: Term) -> Term {
    terms.construct(ARROW, &[from, to])
}

/// An arrow that is known only from a use of the function, and not from its definition.
pub fn guessed_arrow(terms: &mut Terms, from: Term, to: Term) -> Term {
    let ty = arrow(terms, from, to);
    terms.mark_as_guess(ty);
    ty
}
