//! Setting exercises from a seed.
//!
//! A problem is drawn at random from a small grammar, and then solved. It is kept only if the
//! solution shows that it is worth setting: nothing in it is idle, and it has a point.

mod dice;
mod equations;
mod lambda;
mod typing;

use super::checker::Checker;
use super::{Exercise, Kind, Problem};
use crate::syntax::Language;
use dice::Dice;
use rustc_hash::FxHashSet;

/// The times that a problem is drawn again because it has been set already.
const PATIENCE: usize = 20;

/// An endless series of exercises, which is the same on every machine. With no `kind`, the kinds
/// take turns. `level` is from 1 to 3.
pub fn exercises(kind: Option<Kind>, level: u8, seed: u64) -> impl Iterator<Item = Exercise> {
    let (mut dice, level, checker) =
        (Dice::new(seed), level.clamp(1, 3), Checker::textbook(Language::Ocaml));
    let mut set = FxHashSet::default();
    Kind::ALL.iter().cycle().filter_map(move |&turn| {
        let kind = kind.unwrap_or(turn);
        // These are settled first, or the problems that are easier to find would be commoner.
        let (has_answer, has_let) = (!dice.one_in(4), level == 3 && !dice.one_in(4));
        let mut draw = || match kind {
            Kind::Type => typing::typing(&mut dice, &checker, level, has_answer, has_let),
            Kind::Term => typing::inhabited(&mut dice, &checker, level),
            Kind::Tree => typing::derivation(&mut dice, &checker, level),
            Kind::Unify => equations::unification(&mut dice, level, has_answer, false),
            Kind::Steps => equations::unification(&mut dice, level, has_answer, true),
            Kind::Subst => equations::operation(&mut dice, level),
        };
        let mut drawn = std::iter::repeat_with(&mut draw).flatten().enumerate();
        let (_, text) =
            drawn.find(|(tries, text)| set.insert(text.clone()) || *tries == PATIENCE)?;
        Some(Exercise { level: Some(level), ..Exercise::new(Problem::new(kind, text)).ok()? })
    })
}
