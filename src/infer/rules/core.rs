//! The four rules of Algorithm W (Damas and Milner, 1982).
//!
//! In the textbook each call returns a substitution and a type. Here there is one substitution,
//! which `constrain` extends, so a rule returns only its type.

use crate::infer::engine::Engine;
use crate::infer::problem::Result;
use crate::infer::types::{arrow, guessed_arrow};
use crate::infer::{Binder, Reason};
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{ExprId, Group, PatternId, Site};
use crate::unify::Term;

impl Engine<'_, '_> {
    /// ```text
    /// x : ∀α. τ ∈ Γ    β fresh
    /// ──────────────────────── Var
    ///    Γ ⊢ x : τ[α ↦ β]
    /// ```
    pub fn var(&mut self, e: ExprId, x: Name) -> Result<Term> {
        let entry = self.look_up(e, x);
        self.instantiate(entry.scheme)
    }

    /// ```text
    /// α fresh    Γ, x : α ⊢ e : τ
    /// ─────────────────────────── Abs
    ///   Γ ⊢ fun x -> e : α → τ
    /// ```
    pub fn abs(&mut self, x: PatternId, body: ExprId) -> Result<Term> {
        let parameter_type = self.fresh();
        let body_type = self.scoped(|this| {
            this.bind(x, parameter_type, Reason::Parameter, Binder::Parameter)?;
            this.infer(body)
        })?;
        Ok(arrow(self.terms(), parameter_type, body_type))
    }

    /// ```text
    /// Γ ⊢ f : τ₁    Γ ⊢ a : τ₂    β fresh    τ₁ = τ₂ → β
    /// ────────────────────────────────────────────────── App
    ///                   Γ ⊢ f a : β
    /// ```
    pub fn app(&mut self, e: ExprId, function: ExprId, argument: ExprId) -> Result<Term> {
        let function_type = self.infer(function)?;
        let argument_type = self.infer(argument)?;
        let result = self.fresh();
        let used_as = guessed_arrow(self.terms(), argument_type, result);
        self.constrain(Site::Expr(e), function_type, used_as, Reason::Applies(argument))?;
        Ok(result)
    }

    /// ```text
    /// Γ ⊢ e₁ : τ₁    α = free(τ₁) \ free(Γ)    Γ, x : ∀α. τ₁ ⊢ e₂ : τ₂
    /// ──────────────────────────────────────────────────────────────── Let
    ///                  Γ ⊢ let x = e₁ in e₂ : τ₂
    /// ```
    pub fn let_in(&mut self, group: &Group, body: ExprId) -> Result<Term> {
        let types = self.one_level_in(|this| this.right_sides(group))?;
        let schemes = self.generalise_each(types)?;
        self.assuming(schemes, |this| this.infer(body))
    }
}
