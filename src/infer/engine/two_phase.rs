//! Constraints first, then solving. The rules are those of Algorithm W, but each constraint waits
//! in a list. The list is solved at the end, or earlier if a rule cannot go on without a type.

use super::Engine;
use super::constraint::Goal;
use crate::infer::problem::Result;
use crate::infer::types::{FORMAT, arrow};
use crate::infer::{Algorithm, Constraint, Event, Need, Reason};
use crate::syntax::ml::ast::{ExprId, Site};
use crate::unify::{Cause, Solver, Term, Walk};

#[derive(Default)]
pub struct Postponed {
    /// Each constraint, with the number of problems that there were when it was made.
    constraints: Vec<(Constraint, Cause, usize)>,
    /// Whether the item has met a type that can change what an argument means.
    has_special_type: bool,
}

impl Engine<'_, '_> {
    #[inline]
    pub fn is_two_phase(&self) -> bool {
        self.toplevel.options.algorithm == Some(Algorithm::TwoPhase)
    }

    /// ```text
    /// Γ ⊢ f : τ₁ ⊣ C₁    Γ ⊢ a : τ₂ ⊣ C₂    β fresh
    /// ────────────────────────────────────────────── App
    ///    Γ ⊢ f a : β ⊣ C₁ ∪ C₂ ∪ {τ₁ = τ₂ → β}
    /// ```
    pub fn application_equation(
        &mut self,
        e: ExprId,
        function: Term,
        argument: ExprId,
    ) -> Result<Term> {
        let mut goal = None;
        if self.may_be_format(argument) {
            self.look_for_special_type(Site::Expr(argument))?;
            let parameter = self
                .toplevel
                .as_arrow(function)
                .map(|(from, _)| from)
                .filter(|&from| self.is_format(from));
            goal = parameter.map(|ty| Goal { ty, reason: Reason::Argument(e) });
        }
        let (from, to) = (self.infer(argument, goal)?, self.fresh());
        let needed = arrow(self.terms(), from, to);
        self.constrain(Site::Expr(e), function, needed, Reason::Applies(argument))?;
        Ok(to)
    }

    pub(super) fn postpone(&mut self, constraint: Constraint, cause: Cause) {
        self.postponed.constraints.push((constraint, cause, self.problems.len()));
    }

    /// Solves the constraints that are waiting, in the order that they were made.
    pub fn catch_up(&mut self, need: Need) -> Result<()> {
        let waiting = std::mem::take(&mut self.postponed.constraints);
        self.tell(Event::Pause { need, waiting: waiting.len() });
        for (constraint, cause, problems) in waiting {
            self.tell(Event::Solve(cause.0 as usize));
            // W would have stopped here, and would not have met the problems that came after.
            self.solve(constraint, cause).inspect_err(|_| {
                let last = self.problems.len().saturating_sub(1);
                self.problems.drain(problems.min(last)..last);
            })?;
        }
        Ok(())
    }

    /// Notes a type that has entered the item from outside.
    #[inline]
    pub fn notice(&mut self, ty: Term) -> Result<()> {
        if self.is_two_phase() && !self.postponed.has_special_type {
            let Solver { terms, subst, .. } = &mut self.toplevel.solver;
            terms.walk(ty, |terms, term| {
                self.postponed.has_special_type |= terms.head(term) == Some(FORMAT);
                subst.bound(terms, term).map_or(Walk::Enter, Walk::Follow)
            })?;
        }
        Ok(())
    }

    /// Catches up, but only if a type that changes the meaning of `site` could be waiting.
    #[inline]
    pub fn look_for_special_type(&mut self, site: Site) -> Result<()> {
        if self.postponed.has_special_type { self.catch_up(Need::Meaning(site)) } else { Ok(()) }
    }
}
