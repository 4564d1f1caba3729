//! The typing rules, and the choice among them.
//!
//! The four of Algorithm W are in `core`, and those of Algorithm M in `top_down`. [`Engine::rule`]
//! names the method for each other form, and these are their files:
//!
//! - `control`: `if`, `match`, `function`, `try`, `;` and loops.
//! - `data`: literals, tuples, lists, arrays and constructors. `record` has records.
//! - `group`: the right sides of a `let`, with `value_restriction` and `recursion`.
//! - `pattern` and `annotation`.
//! - `beyond`: what OCaml has that is no longer plain Hindley–Milner.
//! - `sml`: where Standard ML differs.

pub mod annotation;
pub mod beyond;
mod control;
mod core;
mod data;
pub mod group;
mod operator;
pub mod pattern;
mod record;
mod recursion;
mod short_way;
pub mod sml;
mod top_down;
pub mod value_restriction;

use super::engine::Engine;
use super::engine::goal::Goal;
use super::problem::Result;
use super::types;
use crate::syntax::ml::ast::{Expr, ExprId};
use crate::unify::Term;

impl Engine<'_, '_> {
    /// Every expression comes here. `sml_rule` and `directed_rule` handle a few forms, and pass the
    /// rest on to [`Engine::rule`].
    #[inline(always)]
    pub fn apply_rule(&mut self, e: ExprId, goal: Option<Goal>) -> Result<Term> {
        if self.ast.is_sml {
            self.sml_rule(e, goal)
        } else if self.disambiguation.is_needed() {
            self.directed_rule(e, goal)
        } else {
            self.rule(e, goal)
        }
    }

    /// Applies the rule for the form that `e` has: W's, or M's if there is a goal.
    #[inline(always)]
    pub fn rule(&mut self, e: ExprId, goal: Option<Goal>) -> Result<Term> {
        match (&self.ast[e].kind, goal) {
            (&Expr::Var(x), None) => self.type_of_name(e, x),
            (&Expr::Fun { parameter, body, .. }, None) => self.abs(parameter, body),
            (&Expr::App { function, argument }, _) => {
                self.call_rule(e, function, &[argument], goal)
            }
            (&Expr::Let { ref group, body }, None) => self.let_in(group, body),

            (&Expr::Var(x), Some(goal)) => self.var_against(e, x, goal),
            (&Expr::Fun { parameter, body, .. }, Some(goal)) => {
                self.abs_against(e, parameter, body, goal)
            }
            (&Expr::Let { ref group, body }, Some(goal)) => self.let_against(group, body, goal),

            (&Expr::Infix { operator, left, right }, _) => {
                self.call_rule(e, operator, &[left, right], goal)
            }
            (&Expr::Prefix { operator, operand }, _) => {
                self.call_rule(e, operator, &[operand], goal)
            }
            _ => self.other_rule(e, goal),
        }
    }

    /// A function with its argument, or an operator with its operands.
    #[inline(always)]
    fn call_rule(
        &mut self,
        e: ExprId,
        function: ExprId,
        arguments: &[ExprId],
        goal: Option<Goal>,
    ) -> Result<Term> {
        match (goal, arguments) {
            (Some(goal), _) => self.app_against(e, function, arguments, goal),
            _ if self.takes_short_way(arguments) => self.app_the_short_way(e, function, arguments),
            (None, &[left, right]) => self.op(e, function, [left, right]),
            (None, _) => self.app(e, function, arguments[0]),
        }
    }

    // This is a function of its own so that the frame of `rule` stays small. A long chain of `let`s
    // then fits on the stack.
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
            Expr::Labelled { value, .. } => self.infer_with(value, goal),
            Expr::NewType { name, body } => self.new_type_parameter(e, name, body, goal),
            Expr::Local { ref item, body } => self.local(&item.kind, body, goal),
            Expr::LetOperator { ref clauses, body } => self.let_operator(e, clauses, body, goal),
            Expr::Assert(condition) => self.assertion(e, condition, goal),
            Expr::Annotated { expr, annotation } => self.annotated(e, expr, annotation, goal),
        }
    }
}
