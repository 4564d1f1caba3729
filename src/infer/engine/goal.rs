//! The type that an expression's context expects, and the few operations in which Algorithms W and M
//! differ.
//!
//! In `not [1]`, W infers `int list` and then fails to unify that with `bool`. M takes `bool` down as
//! the goal of `[1]`, and fails before it has looked at the `1`.
//!
//! So under W a rule has no goal, and under M it always has one. Written with these operations, one
//! rule for `if`, a tuple or a list serves both.

use super::Engine;
use crate::infer::Reason;
use crate::infer::problem::Result;
use crate::syntax::ml::ast::{ExprId, Site};
use crate::unify::{Term, Terms};

/// The half of a constraint that is known before its node is visited.
#[derive(Clone, Copy, Debug)]
pub struct Goal {
    pub ty: Term,
    pub reason: Reason,
}

impl Engine<'_, '_> {
    /// Requires `e` to have the type `expected`.
    #[inline(always)]
    pub fn check(&mut self, e: ExprId, expected: Term, reason: Reason) -> Result<()> {
        self.check_and_infer(e, expected, reason)?;
        Ok(())
    }

    /// As [`Engine::check`], and gives the type that `e` has by itself.
    #[inline(always)]
    pub fn check_and_infer(&mut self, e: ExprId, expected: Term, reason: Reason) -> Result<Term> {
        if self.mode.is_top_down()
            || (self.disambiguation.is_needed() && self.wants_goal(e, expected)?)
        {
            return self.infer_with(e, Some(Goal { ty: expected, reason }));
        }
        let found = self.infer(e)?;
        self.constrain(Site::Expr(e), expected, found, reason)?;
        Ok(found)
    }

    /// Says that `e` has the type `ty`, which meets the goal if there is one.
    pub fn meet_goal(&mut self, e: ExprId, goal: Option<Goal>, ty: Term) -> Result<Term> {
        if let Some(goal) = goal {
            self.constrain(Site::Expr(e), goal.ty, ty, goal.reason)?;
        }
        Ok(ty)
    }

    /// Says that `e` has the type `shape(β)` for a fresh β, and returns β as the goal for the part
    /// of `e` that must have it. With no goal, this does nothing.
    pub fn split_goal(
        &mut self,
        e: ExprId,
        goal: Option<Goal>,
        shape: impl FnOnce(&mut Terms, Term) -> Term,
    ) -> Result<Option<Goal>> {
        let Some(whole) = goal else { return Ok(None) };
        let part = self.fresh();
        let ty = shape(self.terms(), part);
        self.meet_goal(e, Some(whole), ty)?;
        Ok(Some(Goal { ty: part, reason: Reason::Part }))
    }
}
