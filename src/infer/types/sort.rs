//! In Standard ML, the types that a variable may stand for. `rules/standard/sorts.rs` has the rules.

use rustc_hash::FxHashMap;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    /// Those that `=` can compare.
    Equality,
    /// Those that `<` can compare.
    Ordered,
    /// Those that `+` can add.
    Numeric,
}

/// The sort of each variable of some [trees](super::tree::Type) that has one.
pub type Sorts = FxHashMap<Arc<str>, Sort>;

impl Sort {
    /// A variable's name, with the mark of this sort: `''a`, `'ord_a` or `'num_a`.
    pub fn mark(self, name: &str) -> String {
        let mark = match self {
            Sort::Equality => "''",
            Sort::Ordered => "'ord_",
            Sort::Numeric => "'num_",
        };
        format!("{mark}{}", name.trim_start_matches('\''))
    }
}
