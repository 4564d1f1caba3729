//! The four rules of Hindley–Milner. To read them as Algorithm W, take `goal` to be `None`:
//! `meet`, `split` and `function_goal` then do nothing.

use crate::infer::engine::Engine;
use crate::infer::engine::constraint::Goal;
use crate::infer::problem::Result;
use crate::infer::types::{arrow, guessed_arrow};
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
        let entry = self.look_up(e, ident);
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
            ty = match self.known_arrow(ty, argument)? {
                None => {
                    let (from, to) = (self.infer(argument, None)?, self.fresh());
                    let needed = guessed_arrow(self.terms(), from, to);
                    self.constrain_call([e, f, argument], ty, needed)?;
                    to
                }
                // A short way: where τ₁ is an arrow already, only the argument has to fit.
                Some((from, to)) => {
                    self.check(argument, from, Reason::Argument(e))?;
                    to
                }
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

    /// The sides of a function's type, if they are known. Two-phase inference knows nothing of a type
    /// until it solves, unless what the argument means depends on it.
    fn known_arrow(&mut self, ty: Term, argument: ExprId) -> Result<Option<(Term, Term)>> {
        if self.is_two_phase() && !self.must_know_parameter(argument)? {
            return Ok(None);
        }
        let ty = self.restated(ty, 1)?;
        Ok(self.toplevel.as_arrow(ty))
    }

    /// τ₁ = τ₂ → β, for the application `e`. W and M count it as a demand on the function. Two-phase
    /// inference counts it as the application's own equation, as its textbooks do.
    fn constrain_call(
        &mut self,
        [e, f, argument]: [ExprId; 3],
        ty: Term,
        needed: Term,
    ) -> Result<()> {
        match self.is_two_phase() {
            false => self.constrain(Site::Expr(f), needed, ty, Reason::Applied(e)),
            true => self.constrain(Site::Expr(e), ty, needed, Reason::Applies(argument)),
        }
    }

    /// Under M, a function that gets `count` arguments must be `α₁ → … → goal`.
    fn function_goal(&mut self, e: ExprId, count: usize, goal: Option<Goal>) -> Option<Goal> {
        let result = goal?.ty;
        let parameters: Vec<Term> = (0..count).map(|_| self.fresh()).collect();
        let ty =
            parameters.into_iter().rfold(result, |to, from| guessed_arrow(self.terms(), from, to));
        Some(Goal { ty, reason: Reason::Applied(e) })
    }
}
