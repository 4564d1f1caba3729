//! The constructor of a type, and what to call a type that has it.

use super::graph::Head;
use crate::infer::types::declared::Home;
use crate::infer::types::{ARRAY, BLANK, FORMAT, LIST, OPTION, TUPLE, UNIT, labels};
use crate::infer::{Inspector, Printer, Sort, Toplevel, Type};
use crate::source::words::{listed, quote};
use crate::unify::Term;

impl Head {
    /// The constructor of `term` itself; `None` for a variable.
    pub fn of(types: &Toplevel, term: Term) -> Option<Head> {
        let symbol = types.terms().head(term)?;
        Some(Head {
            symbol,
            arity: types.terms().arguments(term).len(),
            is_arrow: types.is_arrow(symbol),
            is_cell: types.is_cell(symbol),
        })
    }
}

/// What to call a type that has this constructor: "an `int`", "a list".
pub fn kind_of(types: &mut Inspector, head: Head) -> String {
    let plain = match (head.symbol, head.arity) {
        _ if head.is_arrow => match types.declared().label(head.symbol) {
            Some(label) => {
                return format!("a function with the label `{}`", types.names.text(label.name));
            }
            None => "a function",
        },
        (TUPLE, 2) => "a pair",
        (TUPLE, 3) => "a triple",
        (TUPLE, arity) => return format!("a tuple of {arity}"),
        (LIST, _) => "a list",
        (ARRAY, _) => "an array",
        (OPTION, _) => "an option",
        (FORMAT, _) => "a format",
        (UNIT, _) => "`unit`",
        (symbol, arity) if types.declared().definition(symbol).home == Home::Record => {
            let noun = if arity == 1 { "the one field" } else { "the fields" };
            return format!("a record with {noun} {}", listed(labels_of(types, head)));
        }
        (symbol, _) if types.is_reference(symbol) => "a reference",
        (symbol, arity) => {
            let blank = types.construct(BLANK, &[]);
            let ty = types.construct(symbol, &vec![blank; arity]);
            let Type::Named(name, _) = Printer::default().brief_tree(types, ty).unstyled() else {
                return "a named type".into();
            };
            let article = match name.chars().next().map(|first| first.to_ascii_lowercase()) {
                Some('a' | 'e' | 'i' | 'o') => "an ",
                Some('a'..='z') => "a ",
                _ => "",
            };
            return format!("{article}{}", quote(&name));
        }
    };
    plain.into()
}

/// The labels of a record of Standard ML, in quotes.
pub fn labels_of(types: &Toplevel, head: Head) -> Vec<String> {
    labels(types.names.text(types.declared().definition(head.symbol).name)).map(quote).collect()
}

/// What to call a type of this sort, after "is" or "must be".
pub fn kind_of_sort(sort: Sort) -> &'static str {
    match sort {
        Sort::Equality => "of an equality type",
        Sort::Ordered => "a number, a `char` or a `string`",
        Sort::Numeric => "a number",
        Sort::Record => "a tuple or a record",
        Sort::Written => "of any type that a caller chooses",
    }
}
