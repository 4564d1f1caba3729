//! Substitutions as people write them: every variable is replaced at once, and only once.

use super::{Exhausted, Rewrite, Solver, Term, Terms};
use crate::source::Order;
use rustc_hash::FxHashMap;

/// `[X ↦ s, Y ↦ t]`, in the order written. Unlike a [`Subst`](super::Subst) it may swap two
/// variables, or map `X` to `f(X)`.
#[derive(Clone, Debug, Default)]
pub struct Simultaneous(pub Vec<(Term, Term)>);

impl Simultaneous {
    /// The idempotent form of a solver's substitution, on `variables`.
    pub fn solved(solver: &mut Solver, variables: &[Term]) -> Result<Simultaneous, Exhausted> {
        let mut values = variables.to_vec();
        solver.terms.rewrite(&mut values, |terms, term| match solver.subst.bound(terms, term) {
            Some(next) => Rewrite::Follow(next),
            None if terms.is_variable(term) => Rewrite::To(term),
            None => Rewrite::Copy,
        })?;
        Ok(Simultaneous::from_pairs(variables.iter().copied().zip(values)))
    }

    /// Leaves out each `X ↦ X`.
    pub fn from_pairs(pairs: impl IntoIterator<Item = (Term, Term)>) -> Simultaneous {
        Simultaneous(pairs.into_iter().filter(|(variable, value)| variable != value).collect())
    }

    pub fn domain(&self) -> impl Iterator<Item = Term> {
        self.0.iter().map(|&(variable, _)| variable)
    }

    /// `t[σ]` for each `t` of `roots`.
    pub fn apply(&self, terms: &mut Terms, roots: &[Term]) -> Result<Vec<Term>, Exhausted> {
        let values: FxHashMap<Term, Term> = self.0.iter().copied().collect();
        let mut images = roots.to_vec();
        terms.spend(values.len())?;
        terms.rewrite(&mut images, |terms, term| match values.get(&term) {
            Some(&value) => Rewrite::To(value),
            None if terms.is_variable(term) => Rewrite::To(term),
            None => Rewrite::Copy,
        })?;
        Ok(images)
    }

    /// The variables that either substitution binds, in the order that they were made.
    pub fn domain_with(&self, other: &Simultaneous) -> Vec<Term> {
        let mut domain: Vec<Term> = self.domain().chain(other.domain()).collect();
        domain.order();
        domain.dedup();
        domain
    }

    /// The one substitution that does what this one and then `second` do.
    pub fn then(
        &self,
        terms: &mut Terms,
        second: &Simultaneous,
    ) -> Result<Simultaneous, Exhausted> {
        let domain = self.domain_with(second);
        let halfway = self.apply(terms, &domain)?;
        Ok(Simultaneous::from_pairs(domain.into_iter().zip(second.apply(terms, &halfway)?)))
    }
}
