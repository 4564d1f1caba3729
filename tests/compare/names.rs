//! The names that a generated program has in scope. Their types are not known here.

use std::rc::Rc;

#[derive(Clone, Copy, PartialEq)]
pub enum Sort {
    Type,
    /// A type with one parameter, and one of those that is extensible.
    Container,
    Extensible,
    Value,
    /// A value with labelled parameters.
    Labelled,
    /// A constructor with no argument, and with one.
    Constant,
    Constructor,
    Field,
    Module,
    Functor,
    /// A functor that takes `()`.
    Generative,
    Signature,
}

#[derive(Clone)]
pub struct Entry {
    pub sort: Sort,
    pub path: String,
    /// What is in a module or a signature, or in a functor's result.
    pub inner: Rc<Names>,
}

pub type Names = Vec<Entry>;

pub fn plain(sort: Sort, name: &str) -> Entry {
    holding(sort, name, Names::new())
}

pub fn holding(sort: Sort, name: &str, inner: Names) -> Entry {
    Entry { sort, path: name.into(), inner: inner.into() }
}

/// Every path of one sort, through modules too, with the latest last.
pub fn paths(names: &[Entry], sort: Sort) -> Names {
    let mut all = Names::new();
    for entry in names {
        if entry.sort == Sort::Module {
            let inside = |one: Entry| Entry { path: format!("{}.{}", entry.path, one.path), ..one };
            all.extend(paths(&entry.inner, sort).into_iter().map(inside));
        }
        if entry.sort == sort || (entry.sort, sort) == (Sort::Extensible, Sort::Container) {
            all.push(entry.clone());
        }
    }
    all
}
