//! In Standard ML, the types that a variable may stand for. `rules/sml/sorts.rs` has the rules.

use rustc_hash::FxHashMap;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sort {
    /// Those that `=` can compare. Such a variable is written `''a`.
    Equality,
    /// Those that `<` can compare.
    Ordered,
    /// Those that `+` can add.
    Numeric,
    /// Those that `#1` or `#name` can take apart.
    Record,
    /// The variable is written in an annotation, so it must stay able to be any type.
    Written,
}

/// The sort of each variable of some [trees](super::tree::Type) that has one.
pub type Sorts = FxHashMap<Arc<str>, Sort>;

impl Sort {
    /// The types of this sort in words, for the sorts that a variable's name does not show.
    pub fn choices(self) -> Option<&'static str> {
        match self {
            Sort::Numeric => Some("`int` or `real`"),
            Sort::Ordered => Some("`int`, `real`, `char` or `string`"),
            Sort::Record => Some("a tuple or a record"),
            Sort::Equality | Sort::Written => None,
        }
    }
}
