//! A short way through App, for a function whose type is already known to be `τ₁ → τ₂`.
//!
//! For `succ 1` the textbook makes a fresh β and solves `int → int = int → β`. The short way only
//! checks `1` against `int`, and returns the other `int`. Both give the same type, and fail at the
//! same application. hm takes the short way for three reasons:
//!
//! - It is quicker, since it makes and binds no variable.
//! - Its failure is about the argument, and that is what an error should name.
//! - In OCaml the parameter's type can decide what an argument means, as with a format string.
//!
//! A trace takes it only for the last reason, which no core program has.

use crate::infer::Reason;
use crate::infer::engine::Engine;
use crate::infer::problem::Result;
use crate::infer::types::guessed_arrow;
use crate::syntax::ml::ast::{ExprId, Site};
use crate::unify::Term;

impl Engine<'_, '_> {
    /// Whether the application of a function to these arguments goes by [`Engine::app_the_short_way`].
    #[inline]
    pub fn takes_short_way(&self, arguments: &[ExprId]) -> bool {
        // Two-phase inference puts off solving, so it does not know the function's type yet.
        if self.mode.is_as_taught || self.mode.is_two_phase() {
            arguments
                .iter()
                .any(|&argument| self.disambiguation.depends_on_types(self.ast[argument].span))
        } else {
            true
        }
    }

    pub fn app_the_short_way(
        &mut self,
        e: ExprId,
        function: ExprId,
        arguments: &[ExprId],
    ) -> Result<Term> {
        let mut ty = self.infer(function)?;
        for &argument in arguments {
            self.solve_before_looking(Site::Expr(argument))?;
            let known = self.restated(ty, 1)?;
            if let Some((parameter_type, result)) = self.toplevel.as_arrow(known) {
                self.check(argument, parameter_type, Reason::Argument(e))?;
                ty = result;
            } else {
                // This is App, except that a failure is about the function.
                let argument_type = self.infer(argument)?;
                let result = self.fresh();
                let used_as = guessed_arrow(self.terms(), argument_type, result);
                self.constrain(Site::Expr(function), used_as, ty, Reason::Applied(e))?;
                ty = result;
            }
        }
        Ok(ty)
    }
}
