//! Setting exercises from a seed.
//!
//! A problem is drawn at random from a small grammar, and then solved. It is kept only if the
//! solution shows that it is worth setting: nothing in it is idle, and it has a point.

mod course;
mod equations;
mod lambda;
mod plan;
mod random;
mod typing;
mod variants;

pub use random::Random;
pub use variants::Variants;

use super::{Exercise, Kind};
use crate::infer::Course;
use plan::Plan;
use rustc_hash::FxHashSet;

/// The times that a problem is drawn again because it has been set already.
const PATIENCE: usize = 20;

/// The kinds that take turns when none is asked for. A seed must go on giving the same exercises, so no kind can be added.
const IN_TURN: [Kind; 6] =
    [Kind::Type, Kind::Term, Kind::Tree, Kind::Unify, Kind::Steps, Kind::Subst];

/// An endless series of exercises, which is the same on every machine. With no `kind`, the first six kinds
/// take turns. `level` is from 1 to 3. No exercise comes twice in a row. For [`Kind::Text`] it is empty.
pub fn exercises(kind: Option<Kind>, level: u8, seed: u64) -> impl Iterator<Item = Exercise> {
    Course::default().exercises(kind, level, seed)
}

impl Course {
    /// [`exercises`], under this course and in its language.
    pub fn exercises(
        &self,
        kind: Option<Kind>,
        level: u8,
        seed: u64,
    ) -> impl Iterator<Item = Exercise> + use<> {
        let mut random = Random::new(seed);
        let mut checker = course::checker(self);
        let mut set = FxHashSet::default();
        let mut last = String::new();
        let own = self.clone();
        let turns = if kind == Some(Kind::Text) { &[] } else { &IN_TURN[..] };
        turns.iter().cycle().filter_map(move |&turn| {
            let plan = Plan::new(&mut random, kind.unwrap_or(turn), level, &own);
            let drawn =
                std::iter::from_fn(|| plan.draw(&mut random, &mut checker)).map(|drawn| drawn.text);
            (_, last) = drawn.enumerate().find(|(tries, text)| {
                set.insert(text.clone()) || (*tries >= PATIENCE && *text != last)
            })?;
            let problem = course::problem(&own, own.composition, plan.kind, last.clone());
            let exercise = course::exercise(problem, own.language)?;
            Some(Exercise { level: Some(plan.level), ..exercise })
        })
    }
}
