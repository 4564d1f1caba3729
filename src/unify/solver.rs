//! The solver's state, and the ways to ask it for a unifier. The algorithm is in `solve`.

use super::tuning::Worklist;
use super::{Cause, Exhausted, Level, Subst, Term, Terms};
use crate::source::limits::Budget;

/// Terms, and what is known so far of their variables.
#[derive(Clone)]
pub struct Solver {
    pub terms: Terms,
    pub subst: Subst,
    /// The variables that have been bound, oldest first, so that a failure can unbind them. The caller
    /// may clear it.
    pub trail: Vec<Term>,
    /// Whether `X = Y` always binds `X`, as in the textbooks, even where binding `Y` would be quicker.
    /// See [`Solver::orient`].
    pub orients_as_taught: bool,
    pairs: Worklist,
}

/// Why two terms have no unifier.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum FailureKind {
    /// They have different constructors.
    Clash,
    /// They have one constructor, with different numbers of arguments.
    Arity,
    /// One is a variable, and the other is a construct that contains it.
    Occurs,
}

/// The two subterms that could not be made equal.
#[derive(Clone)]
pub struct Failure {
    pub kind: FailureKind,
    /// The terms as they were met. Either may be a variable that `subst` binds.
    pub left: Term,
    pub right: Term,
    /// The substitution at the moment of failure.
    pub subst: Subst,
}

impl Failure {
    /// What `left` and `right` stood for at the failure: constructs, or unbound variables.
    pub fn leaves(&self, terms: &Terms) -> [Term; 2] {
        [self.left, self.right].map(|side| self.subst.resolve(terms, side))
    }
}

/// Why a unification gave no unifier: there is none, or the budget ran out before it could tell.
#[derive(Clone)]
pub enum Unsolved {
    Failed(Box<Failure>),
    Exhausted,
}

impl From<Exhausted> for Unsolved {
    fn from(_: Exhausted) -> Unsolved {
        Unsolved::Exhausted
    }
}

impl Solver {
    pub fn new(budget: Budget) -> Solver {
        Solver {
            terms: Terms::new(budget),
            subst: Subst::default(),
            trail: Vec::new(),
            orients_as_taught: false,
            pairs: Worklist::default(),
        }
    }

    /// Extends the substitution, as little as possible, to make `left` and `right` equal.
    /// A failure leaves the substitution and the trail as they were.
    pub fn unify(&mut self, left: Term, right: Term, cause: Cause) -> Result<(), Unsolved> {
        let before = self.trail.len();
        let result = self.run(left, right, cause, |_, _| {});
        if result.is_err() {
            self.undo(before);
        }
        result
    }

    /// Finds out whether the equations have a unifier together, and binds nothing. `watch` sees
    /// each pair of terms that is compared, with the substitution at that moment.
    pub fn try_unify(
        &mut self,
        equations: impl IntoIterator<Item = [Term; 2]>,
        mut watch: impl FnMut([Term; 2], &Subst),
    ) -> Result<(), Unsolved> {
        let before = self.trail.len();
        let solve = |[left, right]: [Term; 2]| self.run(left, right, Cause(0), &mut watch);
        let result = equations.into_iter().try_for_each(solve);
        self.undo(before);
        result
    }

    /// A new variable that is bound to `term`. It is not put on the trail, so no failure unbinds it.
    pub fn variable_bound_to(&mut self, term: Term) -> Result<Term, Exhausted> {
        let term = self.subst.follow(&self.terms, term);
        let level = self.terms.level(term);
        let flags = self.terms.flags(term);
        // No level changes here. The walk only marks the variables in `term` as being in a binding, for
        // the occurs check.
        self.lower(term, level.max(Level::LOWEST))?;
        let variable = self.terms.variable(level);
        self.terms.set_flags(variable, flags);
        self.subst.insert(variable, term, Cause::EARLIER);
        Ok(variable)
    }

    pub fn resolve(&self, term: Term) -> Term {
        self.subst.resolve(&self.terms, term)
    }

    fn run(
        &mut self,
        left: Term,
        right: Term,
        cause: Cause,
        watch: impl FnMut([Term; 2], &Subst),
    ) -> Result<(), Unsolved> {
        let mut pairs = std::mem::take(&mut self.pairs);
        pairs.start(left, right);
        let result = self.solve(&mut pairs, cause, watch);
        self.pairs = pairs;
        result
    }

    /// Unbinds all but the first `kept` variables of the trail.
    pub fn undo(&mut self, kept: usize) {
        for variable in self.trail.drain(kept..) {
            self.subst.remove(variable);
        }
    }
}
