//! The four rules of Hindley–Milner. To read them as Algorithm W, take `goal` to be `None`:
//! `meet`, `split` and `function_goal` then do nothing.

use crate::infer::engine::Engine;
use crate::infer::engine::constraint::Goal;
use crate::infer::problem::Result;
use crate::infer::types::arrow;
use crate::infer::{Binder, Reason};
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{ExprId, Group, Ident, PatternId, Site};
use crate::unify::Term;

impl Engine<'_, '_> {
    /// ```text
    /// x : ∀α. τ ∈ Γ    β fresh
    /// ──────────────────────── Var
    ///    Γ ⊢ x : τ[α ↦ β]
    /// ```
    pub fn var(&mut self, e: ExprId, name: Name, goal: Option<Goal>) -> Result<Term> {
        let ident = Ident { name, span: self.ast[e].span };
        let entry = self.look_up(ident);
        let ty = self.instantiate(ident, entry)?;
        self.meet(e, goal, ty)
    }

    /// ```text
    /// α fresh    Γ, x : α ⊢ e : τ
    /// ─────────────────────────── Abs
    ///   Γ ⊢ fun x -> e : α → τ
    /// ```
    pub fn abs(
        &mut self,
        e: ExprId,
        x: PatternId,
        body: ExprId,
        goal: Option<Goal>,
    ) -> Result<Term> {
        let from = self.fresh();
        let goal = self.split(e, goal, |terms, to| arrow(terms, from, to))?;
        let to = self.scoped(|this| {
            this.bind(x, from, Reason::Parameter, Binder::Parameter)?;
            this.infer(body, goal)
        })?;
        Ok(arrow(self.terms(), from, to))
    }

    /// ```text
    /// Γ ⊢ f : τ₁    Γ ⊢ a : τ₂    β fresh    τ₁ = τ₂ → β
    /// ────────────────────────────────────────────────── App
    ///                   Γ ⊢ f a : β
    /// ```
    /// Where τ₁ is already an arrow no β is needed, and the constraint is on the argument alone.
    pub fn app(
        &mut self,
        e: ExprId,
        f: ExprId,
        arguments: &[ExprId],
        goal: Option<Goal>,
    ) -> Result<Term> {
        let goal = self.function_goal(e, arguments.len(), goal);
        let mut ty = self.infer(f, goal)?;
        for &argument in arguments {
            ty = if self.is_two_phase() {
                self.application_equation(e, ty, argument)?
            } else if let Some((from, to)) = self.toplevel.as_arrow(ty) {
                self.check(argument, from, Reason::Argument(e))?;
                to
            } else {
                let (from, to) = (self.infer(argument, None)?, self.fresh());
                let needed = arrow(self.terms(), from, to);
                self.constrain(Site::Expr(f), needed, ty, Reason::Applied(e))?;
                to
            };
        }
        Ok(ty)
    }

    /// ```text
    /// Γ ⊢ e₁ : τ₁    α = free(τ₁) \ free(Γ)    Γ, x : ∀α. τ₁ ⊢ e₂ : τ₂
    /// ──────────────────────────────────────────────────────────────── Let
    ///                  Γ ⊢ let x = e₁ in e₂ : τ₂
    /// ```
    pub fn let_in(&mut self, group: &Group, body: ExprId, goal: Option<Goal>) -> Result<Term> {
        let typed = self.one_level_in(|this| this.right_sides(group))?;
        let schemes = self.generalise(typed)?;
        self.scoped(|this| {
            schemes.into_iter().for_each(|(x, scheme)| this.assume(x, scheme));
            this.infer(body, goal)
        })
    }

    /// Under M, a function that gets `count` arguments must be `α₁ → … → goal`.
    fn function_goal(&mut self, e: ExprId, count: usize, goal: Option<Goal>) -> Option<Goal> {
        let result = goal?.ty;
        let parameters: Vec<Term> = (0..count).map(|_| self.fresh()).collect();
        let ty = parameters.into_iter().rfold(result, |to, from| arrow(self.terms(), from, to));
        Some(Goal { ty, reason: Reason::Applied(e) })
    }
}
