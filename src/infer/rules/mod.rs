//! The typing rules. The four of Hindley–Milner are in `core`; each other file adds some forms,
//! `beyond` has those of OCaml's that are no longer plain Hindley–Milner, and `standard` has Standard ML's own.

pub mod annotation;
pub mod beyond;
mod control;
mod core;
mod data;
pub mod group;
pub mod pattern;
mod record;
mod recursion;
pub mod standard;
pub mod value_restriction;

use super::engine::Engine;
use super::engine::constraint::Goal;
use super::problem::Result;
use super::types;
use crate::syntax::ml::ast::{Expr, ExprId};
use crate::unify::Term;

impl Engine<'_, '_> {
    /// Applies the rule for the form that `e` has.
    #[inline(always)]
    pub fn rule(&mut self, e: ExprId, goal: Option<Goal>) -> Result<Term> {
        match self.ast[e].kind {
            Expr::Var(name) => self.var(e, name, goal),
            Expr::Fun { parameter, body, .. } => self.abs(e, parameter, body, goal),
            Expr::App { function, argument } => self.app(e, function, &[argument], goal),
            Expr::Infix { operator, left, right } => self.app(e, operator, &[left, right], goal),
            Expr::Prefix { operator, operand } => self.app(e, operator, &[operand], goal),
            Expr::Let { ref group, body } => self.let_in(group, body, goal),
            _ => self.other_rule(e, goal),
        }
    }

    // Apart from `rule`, this keeps the stack small in a long chain of `let`s.
    #[inline(never)]
    fn other_rule(&mut self, e: ExprId, goal: Option<Goal>) -> Result<Term> {
        match self.ast[e].kind {
            Expr::Var(_)
            | Expr::Fun { .. }
            | Expr::App { .. }
            | Expr::Infix { .. }
            | Expr::Prefix { .. }
            | Expr::Let { .. } => self.rule(e, goal),
            Expr::Literal(literal) => self.constant(e, literal, goal),
            Expr::Hole => self.hole(e, goal),
            Expr::Tuple(ref items) => self.tuple(e, items, goal),

            Expr::List(ref items) => self.collection(e, types::LIST, items, goal),
            Expr::Array(ref items) => self.collection(e, types::ARRAY, items, goal),
            Expr::Cons { head, tail } => self.cons(e, head, tail, goal),
            Expr::Construct { constructor, argument } => {
                self.construct(e, constructor, argument, goal)
            }
            Expr::Index { of_string, target, index, value } => {
                self.index(e, of_string, target, index, value, goal)
            }
            Expr::Record { base, ref fields } => self.record(e, base, fields, goal),
            Expr::Field { record, label, value } => self.field(e, record, label, value, goal),
            Expr::If { condition, then, otherwise } => {
                self.conditional(e, condition, then, otherwise, goal)
            }
            Expr::Function(ref cases) => self.function(e, cases, goal),
            Expr::Match { subject, ref cases } => self.match_with(subject, cases, goal),
            Expr::Try { body, ref cases } => self.try_with(body, cases, goal),
            Expr::Sequence { first, second } => self.sequence(first, second, goal),
            Expr::While { condition, body } => self.while_loop(e, condition, body, goal),
            Expr::For { counter, from, to, body } => {
                self.for_loop(e, counter, [from, to], body, goal)
            }
            Expr::Lazy(inner) => self.collection(e, types::LAZY, &[inner], goal),
            Expr::LabelledFun { label, parameter, default, body, .. } => {
                self.labelled_abs(e, label, (parameter, default), body, goal)
            }
            Expr::Labelled { value, .. } => self.infer(value, goal),
            Expr::NewType { name, body } => self.new_type_parameter(e, name, body, goal),
            Expr::Local { ref item, body } => self.local(&item.kind, body, goal),
            Expr::LetOperator { ref clauses, body } => self.let_operator(e, clauses, body, goal),
            Expr::Assert(condition) => self.assertion(e, condition, goal),
            Expr::Annotated { expr, annotation } => self.annotated(e, expr, annotation, goal),
        }
    }
}
