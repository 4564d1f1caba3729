//! The two things in equations that courses write differently.

use serde::{Deserialize, Serialize};
use std::fmt;

/// A course's way of telling variables from constants.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Notation {
    /// Capitalised names, 'a and α, with a warning if another notation may be meant
    #[default]
    Auto,
    /// Capitalised names, _X and _
    Prolog,
    /// The letters u to z
    Logic,
    /// 'a and α; if there are none, single letters such as a, X and t1
    Types,
}

impl fmt::Display for Notation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}

/// Which side of `σ ∘ τ` applies first. Courses disagree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Composition {
    /// `τ` and then `σ`, as with functions.
    #[default]
    RightFirst,
    /// `σ` and then `τ`.
    LeftFirst,
}
