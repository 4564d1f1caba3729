//! The four rules of Algorithm M (Lee and Yi, 1998).
//!
//! `M(Γ, e, ρ)` is given the type ρ that its context expects, which is called the goal here. It
//! unifies at names and at `fun`, on the way down, and never at an application.

use crate::infer::engine::Engine;
use crate::infer::engine::goal::Goal;
use crate::infer::problem::Result;
use crate::infer::types::{arrow, guessed_arrow};
use crate::infer::{Binder, Reason};
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{ExprId, Group, PatternId};
use crate::unify::Term;

impl Engine<'_, '_> {
    /// `M(Γ, x, ρ)`: unify ρ with a fresh instance of the scheme of `x`.
    pub fn var_against(&mut self, e: ExprId, x: Name, goal: Goal) -> Result<Term> {
        let ty = self.type_of_name(e, x)?;
        self.meet_goal(e, Some(goal), ty)
    }

    /// `M(Γ, fun x -> e, ρ)`: unify ρ with `β₁ → β₂`, and then `M((Γ, x : β₁), e, β₂)`.
    pub fn abs_against(
        &mut self,
        e: ExprId,
        x: PatternId,
        body: ExprId,
        goal: Goal,
    ) -> Result<Term> {
        let parameter_type = self.fresh();
        let body_goal =
            self.split_goal(e, Some(goal), |terms, to| arrow(terms, parameter_type, to))?;
        let body_type = self.scoped(|this| {
            this.bind(x, parameter_type, Reason::Parameter, Binder::Parameter)?;
            this.infer_with(body, body_goal)
        })?;
        Ok(arrow(self.terms(), parameter_type, body_type))
    }

    /// `M(Γ, f a, ρ)`: `M(Γ, f, β → ρ)`, and then `M(Γ, a, β)`.
    ///
    /// An operator has two `arguments`, since `a + b` is `((+) a) b`. The outer application comes
    /// first, so the variable for `b` is made first.
    pub fn app_against(
        &mut self,
        e: ExprId,
        function: ExprId,
        arguments: &[ExprId],
        goal: Goal,
    ) -> Result<Term> {
        let mut function_type = goal.ty;
        let mut parameter_types = Vec::new();
        for _ in arguments {
            let parameter_type = self.fresh();
            function_type = guessed_arrow(self.terms(), parameter_type, function_type);
            parameter_types.insert(0, parameter_type);
        }
        self.infer_with(function, Some(Goal { ty: function_type, reason: Reason::Applied(e) }))?;
        for (&argument, parameter_type) in arguments.iter().zip(parameter_types) {
            self.check(argument, parameter_type, Reason::Argument(e))?;
        }
        Ok(goal.ty)
    }

    /// `M(Γ, let x = e₁ in e₂, ρ)`: `M(Γ, e₁, β)`, and then `M((Γ, x : gen(Γ, β)), e₂, ρ)`.
    pub fn let_against(&mut self, group: &Group, body: ExprId, goal: Goal) -> Result<Term> {
        let schemes = self.schemes_of(group)?;
        self.assuming(schemes, |this| this.infer_with(body, Some(goal)))
    }
}
