//! The choices that change what inference does.

use crate::syntax::Language;
use serde::{Deserialize, Serialize};

/// When the type that the context expects is unified with an expression's own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Algorithm {
    /// Bottom-up: after the subexpressions are visited
    #[default]
    W,
    /// Top-down: before the subexpressions are visited
    M,
    /// Constraints first: all are made, and then they are solved
    #[serde(rename = "two-phase")]
    TwoPhase,
}

impl std::fmt::Display for Algorithm {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Algorithm::W => "W",
            Algorithm::M => "M",
            Algorithm::TwoPhase => "two-phase",
        })
    }
}

/// Which variables `let` generalises when its right side is not a value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ValueRestriction {
    /// OCaml's: those that occur in covariant positions only
    #[default]
    Relaxed,
    /// Standard ML's: none
    Strict,
    /// The textbook's: all, which is unsound with references
    Off,
}

/// How to check a program. Start from [`Options::default`] and set fields.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// With `Some`, an error's primary location is where that algorithm stops. With `None`,
    /// W runs and the primary location is the best suspect.
    pub algorithm: Option<Algorithm>,
    /// Relaxed by default.
    pub value_restriction: ValueRestriction,
    /// Whether a name that is not defined gets a type variable, and is no error.
    pub free: bool,
    /// In Standard ML the value restriction is strict, unless it is off.
    pub language: Language,
}
