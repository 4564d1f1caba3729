//! Expressions with free names: a judgement gives their types, or `--free` leaves them unknown.

use super::{ITEM_LEVEL, VariableMeaning};
use crate::infer::engine::Engine;
use crate::infer::problem::Result;
use crate::infer::{Binder, EnvEntry, Reason};
use crate::syntax::ml::ast::{Ident, Judgement, TypeExpr};
use crate::unify::{Level, Term};

impl Engine<'_, '_> {
    /// The type of the judgement's expression, and its context.
    ///
    /// In `x : 'a ⊢ x + 1`, the `'a` is an unknown, and becomes `int`. If the judgement also states a
    /// type, then it is that very judgement which must hold, so `'a` equals only itself.
    pub fn judgement(&mut self, judgement: &Judgement) -> Result<(Term, Vec<(Ident, EnvEntry)>)> {
        self.written.letters = Some(Vec::new());
        self.written.are_rigid = judgement.claim.is_some();
        self.scoped(|this| {
            let mut context = Vec::new();
            for &(ident, ty) in &judgement.context {
                let entry = EnvEntry::new(
                    this.written_scheme(ty, VariableMeaning::Unknown)?,
                    Binder::Given,
                    ident.span,
                );
                this.assume(ident, entry);
                context.push((ident, entry));
            }
            let ty = match judgement.claim {
                None => this.infer(judgement.expr)?,
                Some(claim) if matches!(this.ast[claim].kind, TypeExpr::Forall { .. }) => {
                    this.check_scheme(judgement.expr, claim, Reason::Claim)?
                }
                Some(claim) => {
                    let ty = this.annotation(claim)?;
                    this.check(judgement.expr, ty, Reason::Claim)?;
                    ty
                }
            };
            Ok((ty, context))
        })
    }

    /// Under `--free`, gives a name that is not defined one type for all its uses.
    pub fn assume_free(&mut self, ident: Ident) -> Option<EnvEntry> {
        if !self.toplevel.options.free || self.toplevel.names.split(ident.name).is_some() {
            return None;
        }
        self.toplevel.solver.terms.spend(self.written.free.len() / 16).ok()?;
        if let Some(&(_, entry)) = self.written.free.iter().find(|free| free.0.name == ident.name) {
            return Some(entry);
        }
        // A later definition may use the name too, so there its variable is a weak one.
        let level = if self.written.is_bare { ITEM_LEVEL } else { Level::LOWEST };
        let entry = EnvEntry::new(self.terms().variable(level), Binder::Free, ident.span);
        self.written.free.push((ident, entry));
        Some(entry)
    }
}
