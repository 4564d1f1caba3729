//! Unification: the least change to the substitution that makes two terms equal.
//!
//! For `f(X, g(Y)) = f(a, Z)` it decomposes into `X = a` and `g(Y) = Z`, and then binds `X` to `a` and
//! `Z` to `g(Y)`. This file has the cases of the algorithm. What makes them fast is in `tuning`.

use super::tuning::Worklist;
use super::{Cause, Failure, FailureKind, Solver, Subst, Term, Unsolved};

/// The result of one case: nothing, or the reason that the two terms cannot be made equal.
type Case = Result<Option<FailureKind>, Unsolved>;

impl Solver {
    /// Solves the equations in `pairs`. `watch` sees each pair of terms just before it is compared.
    pub(super) fn solve(
        &mut self,
        pairs: &mut Worklist,
        cause: Cause,
        mut watch: impl FnMut([Term; 2], &Subst),
    ) -> Result<(), Unsolved> {
        while let Some((left, right)) = pairs.next(&mut self.terms)? {
            let s = self.resolve(left);
            let t = self.resolve(right);
            watch([s, t], &self.subst);
            let failure = match (self.terms.head(s), self.terms.head(t)) {
                // Delete: a term equals itself.
                _ if s == t || pairs.has_met(s, t) => None,
                // Eliminate: a variable, which has no head, is bound to the other side.
                (None, None) => {
                    let (from, to) = self.orient(s, t);
                    self.eliminate(from, to, cause)?
                }
                (None, _) => self.eliminate(s, right, cause)?,
                (_, None) => self.eliminate(t, left, cause)?,
                // Clash: no substitution can change a constructor.
                (f, g) if f != g => Some(FailureKind::Clash),
                // Decompose: one constructor, so the arguments must be equal in pairs.
                _ => self.decompose(s, t, pairs),
            };
            if let Some(kind) = failure {
                let subst = self.subst.clone();
                return Err(Unsolved::Failed(Box::new(Failure { kind, left, right, subst })));
            }
        }
        Ok(())
    }

    /// Binds `variable` to `term`, unless it occurs there: no finite term contains itself.
    fn eliminate(&mut self, variable: Term, term: Term, cause: Cause) -> Case {
        let term = self.subst.follow(&self.terms, term);
        if self.occurs(variable, term)? {
            return Ok(Some(FailureKind::Occurs));
        }
        self.subst.insert(variable, term, cause);
        self.trail.push(variable);
        Ok(None)
    }

    fn decompose(&mut self, s: Term, t: Term, pairs: &mut Worklist) -> Option<FailureKind> {
        let lefts = self.terms.arguments(s);
        let rights = self.terms.arguments(t);
        if lefts.len() != rights.len() {
            return Some(FailureKind::Arity);
        }
        pairs.add(lefts, rights);
        self.terms.confirm_guesses(s, t);
        None
    }
}
