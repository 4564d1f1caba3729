//! The types that a derivation has not settled yet: `?1` for a type, and `?σ1` for a scheme.
//!
//! To the marker they are type variables like any other. Only the builder fills them in.

use crate::derivation::instance::{substituted, variables};
use crate::infer::{Scheme, Type};
use crate::syntax::reading::words;
use std::sync::Arc;

/// The grammar of types has no `?`, so it is given `'unknown_1` for `?1`.
const DISGUISE: &str = "'unknown_";

pub fn is_unknown(variable: &str) -> bool {
    variable.starts_with('?')
}

pub fn is_unknown_scheme(variable: &str) -> bool {
    variable.starts_with("?σ")
}

/// The 2 of `?2` or `?σ2`.
pub fn number_of(variable: &str) -> Option<u32> {
    variable.strip_prefix('?')?.trim_start_matches('σ').parse().ok()
}

/// The unknown that a scheme is, if it is nothing more.
pub fn as_unknown(scheme: &Scheme) -> Option<&Arc<str>> {
    match &scheme.ty {
        Type::Variable(name) if is_unknown(name) => Some(name),
        _ => None,
    }
}

/// Each occurrence of an unknown, from left to right.
pub fn unknowns_in(ty: &Type) -> Vec<Arc<str>> {
    let mut found = variables(ty);
    found.retain(|variable| is_unknown(variable));
    found
}

/// A written type, with each unknown spelt as the grammar can read it.
pub fn disguised(typed: &str) -> String {
    let mut text = String::new();
    for (index, piece) in typed.split('?').enumerate() {
        if index > 0 {
            let is_numbered = words(piece)
                .next()
                .is_some_and(|(at, word)| at == 0 && number_of(&format!("?{word}")).is_some());
            text += if is_numbered { DISGUISE } else { "?" };
        }
        text += piece;
    }
    text
}

/// A message about a [disguised] type, with its unknowns as they were typed.
pub fn undisguised_text(text: &str) -> String {
    text.replace(DISGUISE, "?")
}

/// A scheme that was read from a [disguised] text, with its unknowns as they were typed.
pub fn undisguised(scheme: Scheme) -> Scheme {
    let as_typed = |name: &Arc<str>| Some(Type::Variable(undisguised_text(name).into()));
    Scheme {
        forall: scheme.forall.iter().map(|name| undisguised_text(name)).collect(),
        ty: substituted(&scheme.ty, &as_typed),
    }
}
