//! Constraints first, then solving. The rules are those of Algorithm W, but each constraint waits
//! in a list. The list is solved at the end, or earlier if a rule cannot go on without a type.

use super::Engine;
use super::constraint::Goal;
use crate::infer::problem::Result;
use crate::infer::types::arrow;
use crate::infer::{Algorithm, Constraint, Event, Need, Reason};
use crate::syntax::ml::ast::{ExprId, Site};
use crate::unify::{Cause, Term};

#[derive(Default)]
pub struct Postponed {
    /// Each constraint, with the number of problems that there were when it was made.
    constraints: Vec<(Constraint, Cause, usize)>,
}

impl Engine<'_, '_> {
    #[inline]
    pub fn is_two_phase(&self) -> bool {
        self.mode.algorithm == Algorithm::TwoPhase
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
        if self.is_sensitive(argument) {
            self.look_at(Site::Expr(argument))?;
            if let Some((ty, _)) = self.toplevel.as_arrow(function) {
                goal = self
                    .wants_goal(argument, ty)?
                    .then_some(Goal { ty, reason: Reason::Argument(e) });
            }
        }
        let from = if self.may_drop_optionals(argument, Reason::Argument(e)) {
            self.look_at(Site::Expr(argument))?;
            let parameter = self.toplevel.as_arrow(function).map_or(function, |(from, _)| from);
            if parameter == function {
                self.infer(argument, goal)?
            } else {
                self.without_optionals(argument, parameter)?
            }
        } else {
            self.infer(argument, goal)?
        };
        let to = self.fresh();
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

    /// Makes sure that types are as W would know them by now, for a rule that must look at one.
    #[inline]
    pub fn look_at(&mut self, site: Site) -> Result<()> {
        if self.postponed.constraints.is_empty() {
            Ok(())
        } else {
            self.catch_up(Need::Meaning(site))
        }
    }
}
