//! Asking about types without changing what is known of them.

use super::Toplevel;
use crate::infer::rules::sml::sorts::Inherited;
use crate::infer::{Conflict, Constraint};
use crate::source::limits::{Budget, Metered};
use crate::unify::{Cause, Exhausted, Level, Rewrite, Subst, Symbol, Term, Terms, Unsolved};
use std::ops::Deref;

/// Reads a [`Toplevel`], and can also traverse its types and make new ones. It has no way to bind
/// a variable or change Γ, which is why it is all that the other layers are given.
pub struct Inspector<'a>(&'a mut Toplevel);

impl Toplevel {
    pub fn inspect(&mut self) -> Inspector<'_> {
        Inspector(self)
    }
}

impl Deref for Inspector<'_> {
    type Target = Toplevel;

    fn deref(&self) -> &Toplevel {
        self.0
    }
}

impl Metered for Inspector<'_> {
    fn budget(&mut self) -> &mut Budget {
        &mut self.0.solver.terms.budget
    }
}

impl Inspector<'_> {
    pub fn spend(&mut self, steps: usize) -> Result<(), Exhausted> {
        self.0.solver.terms.spend(steps)
    }

    pub fn variable(&mut self) -> Term {
        self.0.solver.terms.variable(Level::LOWEST)
    }

    pub fn construct(&mut self, head: Symbol, arguments: &[Term]) -> Term {
        self.0.solver.terms.construct(head, arguments)
    }

    /// The variables of `ty` that are not bound, in order. There are none if the budget runs out.
    pub fn variables(&mut self, ty: Term) -> Vec<Term> {
        let solver = &mut self.0.solver;
        solver.terms.variables(ty, &solver.subst).unwrap_or_default()
    }

    /// The variables of `ty` that `subst` does not bind, in order.
    pub fn variables_under(&mut self, ty: Term, subst: &Subst) -> Result<Vec<Term>, Exhausted> {
        self.0.solver.terms.variables(ty, subst)
    }

    /// The weak variables that a top-level scheme was made with, even those fixed since.
    pub fn weak_variables(&mut self, scheme: Term) -> Vec<Term> {
        let terms = &mut self.0.solver.terms;
        let mut variables = terms.variables(scheme, &Subst::default()).unwrap_or_default();
        variables.retain(|&variable| terms.level(variable) == Level::LOWEST);
        variables
    }

    pub fn unifiable(&mut self, left: Term, right: Term) -> bool {
        self.try_unify([[left, right]], |_, _| {}).is_ok()
    }

    /// How a constraint would fail, if it would.
    pub fn conflict(&mut self, constraint: Constraint) -> Option<Conflict> {
        let known = self.0.solver.trail.len();
        match self.0.solver.unify(constraint.expected, constraint.found, Cause::EARLIER) {
            Ok(()) => {}
            Err(Unsolved::Exhausted) => return None,
            Err(Unsolved::Failed(failure)) => {
                return Some(Conflict { constraint, failure: *failure, unmet: None });
            }
        }
        let breach = self.0.breach_of_sort(known, &mut Inherited::default());
        self.0.solver.undo(known);
        let (failure, unmet) = breach.ok()??;
        Some(Conflict { constraint, failure, unmet: Some(unmet) })
    }

    /// See [`Solver::try_unify`](crate::unify::Solver::try_unify).
    pub fn try_unify(
        &mut self,
        equations: impl IntoIterator<Item = [Term; 2]>,
        watch: impl FnMut([Term; 2], &Subst),
    ) -> Result<(), Unsolved> {
        self.0.solver.try_unify(equations, watch)
    }

    /// A copy of `ty` under `subst`, with a new variable of this level for each of its own.
    pub fn rename(&mut self, ty: Term, subst: &Subst, level: Level) -> Option<Term> {
        self.copy(ty, subst, |terms, _| terms.variable(level))
    }

    /// A copy of `ty` in which each variable is replaced by a new constant, so that unification cannot
    /// bind it. It cannot be printed.
    pub fn rigid(&mut self, ty: Term) -> Option<Term> {
        let subst = self.subst().clone();
        self.copy(ty, &subst, |terms, variable| {
            terms.construct(Symbol(u32::MAX - variable.index() as u32), &[])
        })
    }

    /// Copies of `equations` under `subst` that can be solved apart from the program: aliases are
    /// expanded and the variables are new.
    pub fn detach(&mut self, equations: &[[Term; 2]], subst: &Subst) -> Option<Detached> {
        let mut copies = equations.to_vec();
        let mut names = Subst::default();
        let mut variables = Vec::new();
        let copied = self.0.solver.terms.rewrite(copies.as_flattened_mut(), |terms, term| {
            match subst.bound(terms, term).or(terms.expansion(term)) {
                Some(next) => Rewrite::Follow(next),
                None if terms.is_variable(term) => {
                    let copy = terms.variable(Level::LOWEST);
                    names.insert(copy, term, Cause::EARLIER);
                    variables.push(term);
                    Rewrite::To(copy)
                }
                None => Rewrite::Copy,
            }
        });
        copied.ok().map(|()| Detached { equations: copies, names, variables })
    }

    fn copy(
        &mut self,
        ty: Term,
        subst: &Subst,
        mut image: impl FnMut(&mut Terms, Term) -> Term,
    ) -> Option<Term> {
        let copy =
            self.0.solver.terms.rewritten(ty, |terms, term| match subst.bound(terms, term) {
                Some(next) => Rewrite::Follow(next),
                None if terms.is_variable(term) => Rewrite::To(image(terms, term)),
                None => Rewrite::Copy,
            });
        copy.ok()
    }
}

/// Equations between types, copied out of a run.
pub struct Detached {
    pub equations: Vec<[Term; 2]>,
    /// Takes each variable of the copies to the one that it stands for, so that they print alike.
    pub names: Subst,
    /// The variables that the copies stand for.
    pub variables: Vec<Term>,
}
