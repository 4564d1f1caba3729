//! OCaml's rules that go beyond Hindley–Milner, because they look at a type or have a scope of their
//! own.
//!
//! The `survey` finds out whether an item needs any of the first sort, such as a label or a format.
//! Only then do its expressions come to `directed_rule`, which passes each plain form on to `rule`.

mod arguments;
mod choice;
mod conversions;
mod disambiguation;
mod format;
mod generalising;
mod labels;
mod local;
mod operators;
mod order;
mod survey;

pub use disambiguation::Disambiguation;
pub use generalising::CaseNames;

use crate::infer::engine::Engine;
use crate::infer::engine::goal::Goal;
use crate::infer::problem::Result;
use crate::syntax::ml::ast::{Expr, ExprId, Literal};
use crate::unify::Term;

impl Engine<'_, '_> {
    pub fn directed_rule(&mut self, e: ExprId, goal: Option<Goal>) -> Result<Term> {
        let has_own_lists = self.toplevel.declared.has_own_lists;
        match (&self.ast[e].kind, goal) {
            (_, Some(goal)) if self.may_drop_optionals(e, goal.ty)? => {
                self.without_optionals(e, goal)
            }
            (Expr::Var(_), _) => {
                let ty = self.rule(e, goal)?;
                self.check_record_use(e, ty);
                Ok(ty)
            }
            (Expr::Literal(Literal::Str), Some(goal)) => self.string_or_format(e, goal),
            (Expr::App { .. } | Expr::Infix { .. } | Expr::Prefix { .. }, _) => {
                self.application(e, goal)
            }
            (Expr::List(items), _) if has_own_lists => self.own_list(e, items, None, goal),
            (&Expr::Cons { head, tail }, _) if has_own_lists => {
                self.own_list(e, &[head], Some(tail), goal)
            }
            (Expr::Index { .. }, _) if let Some(function) = self.own_indexer(e) => {
                self.own_index(e, function, goal)
            }
            (&Expr::Let { ref group, body }, _) if let Some(clause) = self.as_a_match(group) => {
                self.let_as_match(clause, body, goal)
            }
            _ => self.rule(e, goal),
        }
    }
}
