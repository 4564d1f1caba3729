//! Setting exercises from a seed.
//!
//! A problem is drawn at random from a small grammar, and then solved. It is kept only if the
//! solution shows that it is worth setting: nothing in it is idle, and it has a point.

mod dice;
mod equations;
mod lambda;
mod plan;
mod typing;
mod variants;

pub use variants::Variants;

use super::checker::Checker;
use super::{Exercise, Kind, Problem};
use crate::syntax::Language;
use dice::Dice;
use plan::Plan;
use rustc_hash::FxHashSet;

/// The times that a problem is drawn again because it has been set already.
const PATIENCE: usize = 20;

/// An endless series of exercises, which is the same on every machine. With no `kind`, the kinds
/// take turns. `level` is from 1 to 3. No exercise comes twice in a row.
pub fn exercises(kind: Option<Kind>, level: u8, seed: u64) -> impl Iterator<Item = Exercise> {
    let (mut dice, mut checker) = (Dice::new(seed), Checker::textbook(Language::Ocaml));
    let (mut set, mut last) = (FxHashSet::default(), String::new());
    Kind::ALL.iter().cycle().filter_map(move |&turn| {
        let plan = Plan::new(&mut dice, kind.unwrap_or(turn), level);
        let drawn = std::iter::repeat_with(|| plan.draw(&mut dice, &mut checker))
            .flatten()
            .map(|drawn| drawn.text);
        (_, last) = drawn.enumerate().find(|(tries, text)| {
            set.insert(text.clone()) || (*tries >= PATIENCE && *text != last)
        })?;
        Some(Exercise {
            level: Some(plan.level),
            ..Exercise::new(Problem::new(plan.kind, &last)).ok()?
        })
    })
}
