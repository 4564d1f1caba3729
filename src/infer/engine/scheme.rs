//! Instantiation and generalisation.
//!
//! In `fun y -> let f = fun x -> (x, y) in …`, the type of `f` is `α → α × β`. Only α may be
//! quantified, since β is the type of `y`, which is in Γ.
//!
//! hm tells them apart without scanning Γ. A variable's level is the number of `let`s that it was made
//! inside, and unification lowers it when the variable is tied to one from further out. So a variable
//! is not free in Γ exactly when its level is above that of the `let` at hand. A scheme is a type whose
//! quantified variables have the level [`GENERIC`].

use super::Engine;
use crate::infer::problem::Result;
use crate::unify::{Exhausted, Level, Rewrite, Solver, Term, Terms};

pub const GENERIC: Level = Level(u32::MAX);

impl Engine<'_, '_> {
    /// From `∀α₁…αₙ. τ` to `τ[α₁ ↦ β₁, …, αₙ ↦ βₙ]`, where each β is fresh.
    #[inline]
    pub fn instantiate(&mut self, scheme: Term) -> Result<Term> {
        let level = self.level;
        let instance = replace_quantified(self.terms(), scheme, |terms, _| terms.variable(level))?;
        self.note(|record, solver| record.instantiate(solver, instance));
        Ok(instance)
    }

    /// From `τ` to `∀α₁…αₙ. τ`, where the αs are the variables of τ that are not free in Γ.
    pub fn generalise(&mut self, ty: Term) -> Result<Term> {
        let Solver { terms, subst, .. } = &mut self.toplevel.solver;
        let scheme = terms.rewritten(ty, |terms, part| {
            if terms.level(part) <= self.level {
                // Every variable in this part is free in Γ.
                Rewrite::To(part)
            } else if let Some(value) = subst.bound(terms, part) {
                Rewrite::Follow(value)
            } else if terms.is_variable(part) {
                terms.set_level(part, GENERIC);
                if let Some(record) = &mut self.record {
                    record.quantify(part);
                }
                Rewrite::To(part)
            } else {
                Rewrite::Copy
            }
        })?;
        Ok(scheme)
    }

    /// Runs `inside` as a `let`'s right side.
    pub fn one_level_in<T>(&mut self, inside: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.level.0 += 1;
        let result = inside(self);
        self.level.0 -= 1;
        result
    }
}

/// A copy of `scheme` with each quantified variable replaced. Parts that have none are shared.
#[inline]
pub fn replace_quantified(
    terms: &mut Terms,
    scheme: Term,
    mut replacement: impl FnMut(&mut Terms, Term) -> Term,
) -> std::result::Result<Term, Exhausted> {
    if terms.level(scheme) != GENERIC {
        return Ok(scheme);
    }
    terms.rewritten(scheme, |terms, part| match terms.level(part) {
        GENERIC if terms.is_variable(part) => Rewrite::To(replacement(terms, part)),
        GENERIC => Rewrite::Copy,
        _ => Rewrite::To(part),
    })
}
