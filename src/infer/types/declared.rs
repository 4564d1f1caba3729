//! The types, constructors and fields that declarations have made.

use crate::syntax::ml::Name;
use crate::unify::{Symbol, Term};
use rustc_hash::FxHashMap;

#[derive(Clone)]
pub struct TypeDefinition {
    pub name: Name,
    /// For each parameter, whether a value of this type might consume or store one. The relaxed
    /// value restriction does not generalise a variable in such a place.
    pub weak: Vec<bool>,
    pub body: Body,
}

#[derive(Clone)]
pub enum Body {
    Abstract,
    /// It was used with no declaration: a textbook's base type, or a rigid variable.
    Undeclared,
    /// `meaning`, in terms of the generic variables `parameters`.
    Alias {
        parameters: Vec<Term>,
        meaning: Term,
    },
    /// Indices into `Declared::constructors`.
    Variant(std::ops::Range<usize>),
    /// Indices into `Declared::fields`.
    Record(std::ops::Range<usize>),
}

#[derive(Clone, Copy)]
pub struct Constructor {
    pub name: Name,
    pub owner: Symbol,
    /// `C of a * b` has 2, and `C of (a * b)` has 1.
    pub arity: usize,
    /// The owner's type, or a function to it. Several arguments make a tuple.
    pub scheme: Term,
}

#[derive(Clone, Copy)]
pub struct Field {
    pub name: Name,
    pub owner: Symbol,
    pub mutable: bool,
    /// A function from the record to the field.
    pub scheme: Term,
    /// An earlier field of the same name.
    pub shadows: Option<usize>,
}

/// Everything ever declared. It only grows; the environment says what is in scope.
#[derive(Clone, Default)]
pub struct Declared {
    pub types: Vec<TypeDefinition>,
    pub constructors: Vec<Constructor>,
    pub fields: Vec<Field>,
    undeclared: FxHashMap<(Name, usize), Symbol>,
}

impl Declared {
    pub fn definition(&self, symbol: Symbol) -> &TypeDefinition {
        &self.types[symbol.0 as usize]
    }

    /// The one type of this name and arity that needs no declaration.
    pub fn undeclared(&mut self, name: Name, arity: usize) -> Symbol {
        *self.undeclared.entry((name, arity)).or_insert_with(|| {
            self.types.push(TypeDefinition {
                name,
                weak: vec![true; arity],
                body: Body::Undeclared,
            });
            Symbol(self.types.len() as u32 - 1)
        })
    }

    pub fn is_weak(&self, symbol: Symbol, position: usize) -> bool {
        self.definition(symbol).weak.get(position) == Some(&true)
    }

    /// The constructors of a variant, or the fields of a record.
    pub fn members(&self, symbol: Symbol) -> std::ops::Range<usize> {
        match &self.definition(symbol).body {
            Body::Variant(members) | Body::Record(members) => members.clone(),
            _ => 0..0,
        }
    }
}
