//! An operator between its operands.

use crate::infer::Reason;
use crate::infer::engine::Engine;
use crate::infer::problem::Result;
use crate::infer::types::guessed_arrow;
use crate::syntax::ml::ast::{ExprId, Site};
use crate::unify::Term;

impl Engine<'_, '_> {
    /// ```text
    /// ⊕ : τ    Γ ⊢ a : τ₁    τ = τ₁ → β₁    Γ ⊢ b : τ₂    β₁ = τ₂ → β₂
    /// ──────────────────────────────────────────────────────────────── Op
    ///                       Γ ⊢ a ⊕ b : β₂
    /// ```
    /// These are the steps that App takes for `((⊕) a) b`.
    pub fn op(&mut self, e: ExprId, operator: ExprId, operands: [ExprId; 2]) -> Result<Term> {
        let mut ty = self.infer(operator)?;
        for operand in operands {
            let operand_type = self.infer(operand)?;
            let result = self.fresh();
            let used_as = guessed_arrow(self.terms(), operand_type, result);
            self.constrain(Site::Expr(e), ty, used_as, Reason::Applies(operand))?;
            ty = result;
        }
        Ok(ty)
    }
}
