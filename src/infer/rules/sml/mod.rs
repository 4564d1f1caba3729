//! Where Standard ML's rules are not OCaml's. Its items come here first, and most forms go straight on to `rule`.
//!
//! - An infix name takes a pair, a constructor is a function like any other, and `fun` has clauses: this file.
//! - Some type variables stand only for equality types, or for numbers: `sorts`.
//! - A type variable that is written must stay one: `written`.
//! - `=` can compare only some datatypes: `equality`.
//! - A record needs no declaration, and `#1` waits until its record is known: `records`.
//! - `local` hides some declarations: `declarations`.
//! - A few things that parse are forbidden: `restrictions`.

mod declarations;
mod equality;
mod records;
pub mod restrictions;
pub mod sorts;
mod written;

use super::group::InferredClause;
use super::pattern::BoundNames;
use crate::infer::engine::Engine;
use crate::infer::engine::goal::Goal;
use crate::infer::problem::Result;
use crate::infer::types::{TUPLE, arrow};
use crate::infer::{Binder, EnvEntry, Reason};
use crate::source::Span;

use crate::syntax::ml::ast::{Case, Expr, ExprId, Group, Ident, Site};
use crate::unify::{Level, Term, Terms};

/// What these rules keep during one item.
#[derive(Default)]
pub struct SmlState {
    /// The name that was looked up last.
    name: Option<ExprId>,
    /// The variable of each use of an operator such as `+`, with that use.
    overloaded: Vec<(Term, ExprId)>,
    /// The uses of `#label` whose records are not known yet.
    waiting: Vec<records::Selection>,
}

/// The `age` of `#age`.
fn selected(name: &str) -> Option<&str> {
    let label = name.strip_prefix('#')?.trim_start();
    if label.starts_with(char::is_alphanumeric) { Some(label) } else { None }
}

impl Engine<'_, '_> {
    pub fn sml_rule(&mut self, e: ExprId, goal: Option<Goal>) -> Result<Term> {
        match self.ast[e].kind {
            Expr::Var(_) if let Some(label) = selected(self.ast[e].span.of(self.text)) => {
                let end = self.ast[e].span.end as usize;
                let span = Span::new(end - label.len(), end);
                let name = self.toplevel.names.intern(label);
                self.selector(e, Ident { name, span }, goal)
            }
            Expr::Record { ref fields, .. } => self.record_value(e, fields, goal),
            Expr::Var(_) => {
                self.sml.name = Some(e);
                self.rule(e, goal)
            }
            Expr::Construct { constructor, .. } => {
                let index = self.choose_constructor(constructor, None)?;
                let ty = self.instantiate_declared(
                    constructor,
                    self.toplevel.declared.constructors[index].scheme,
                )?;
                self.meet_goal(e, goal, ty)
            }
            Expr::Infix { operator, left, right } if self.mode.is_as_taught && goal.is_none() => {
                self.op_on_pair(e, operator, [left, right])
            }
            Expr::Infix { operator, left, right } => {
                self.op_on_pair_from_above(e, operator, [left, right], goal)
            }
            Expr::Function(ref cases) if let Some(row) = self.ast.row(cases[0].pattern) => {
                self.clauses(e, cases, row.len(), goal)
            }
            Expr::App { .. } => {
                let ty = self.rule(e, goal)?;
                self.select_latest(e)?;
                Ok(ty)
            }
            Expr::Let { ref group, body } => {
                let schemes = self.sml_group(group)?;
                self.assuming(schemes, |this| this.infer_with(body, goal))
            }
            _ => self.rule(e, goal),
        }
    }

    /// The schemes of a `val` or a `fun`.
    pub fn sml_group(&mut self, group: &Group) -> Result<Vec<(Ident, EnvEntry)>> {
        let roots = group
            .clauses
            .iter()
            .flat_map(|clause| [Site::Pattern(clause.pattern), Site::Expr(clause.value)]);
        let first = group.clauses[0].value;
        let quantified = self.ast.quantified.get(&first).map_or(&[][..], |all| all);
        let own = self.bind_written(quantified, roots.collect())?;
        let site = Site::Expr(first);
        let typed: Vec<InferredClause> =
            self.sml_right_side(site, |this| this.right_sides(group))?;
        let schemes = self.generalise_each(typed)?;
        self.release_written(own)?;
        Ok(schemes)
    }

    /// The type of an expression that is an item.
    pub fn sml_expression(&mut self, e: ExprId) -> Result<Term> {
        self.bind_written(&[], vec![Site::Expr(e)])?;
        self.sml_right_side(Site::Expr(e), |this| this.infer(e))
    }

    /// Runs `inside` as the right side of a `val`. Then it settles each `#label` and each `+`, since no
    /// scheme can leave those open.
    pub fn sml_right_side<T>(
        &mut self,
        site: Site,
        inside: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let outside = self.level;
        let waiting = self.sml.waiting.len();
        self.one_level_in(|this| {
            let result = inside(this)?;
            this.select_all(site, waiting, outside)?;
            if outside == Level::LOWEST {
                this.default_to_int(site)?;
            }
            Ok(result)
        })
    }

    /// ```text
    /// ⊕ : τ    Γ ⊢ a : τ₁    Γ ⊢ b : τ₂    β fresh    τ = τ₁ × τ₂ → β
    /// ─────────────────────────────────────────────────────────────── Op
    ///                       Γ ⊢ a ⊕ b : β
    /// ```
    /// These are the steps that App takes for `(op ⊕) (a, b)`.
    fn op_on_pair(&mut self, e: ExprId, operator: ExprId, [a, b]: [ExprId; 2]) -> Result<Term> {
        let operator_type = self.infer(operator)?;
        let operand_types = [self.infer(a)?, self.infer(b)?];
        let pair = self.terms().construct(TUPLE, &operand_types);
        let result = self.fresh();
        let used_as = arrow(self.terms(), pair, result);
        self.constrain(Site::Expr(e), operator_type, used_as, Reason::Applies(b))?;
        Ok(result)
    }

    /// The same rule for Algorithm M, and as the short way: each operand is checked against its own
    /// side of the pair, so that a failure is about that operand.
    fn op_on_pair_from_above(
        &mut self,
        e: ExprId,
        f: ExprId,
        operands: [ExprId; 2],
        goal: Option<Goal>,
    ) -> Result<Term> {
        let sides = [self.fresh(), self.fresh()];
        let to = match goal {
            Some(goal) => goal.ty,
            None => self.fresh(),
        };
        let from = self.terms().construct(TUPLE, &sides);
        let needed = arrow(self.terms(), from, to);
        self.check(f, needed, Reason::Applied(e))?;
        for (operand, ty) in operands.into_iter().zip(sides) {
            self.check(operand, ty, Reason::Argument(e))?;
        }
        Ok(to)
    }

    /// `fun f p q = a | f r s = b`, where each clause has `count` parameters.
    fn clauses(
        &mut self,
        e: ExprId,
        cases: &[Case],
        count: usize,
        goal: Option<Goal>,
    ) -> Result<Term> {
        let parameters: Vec<Term> = (0..count).map(|_| self.fresh()).collect();
        let curried = |terms: &mut Terms, result| {
            parameters.iter().rfold(result, |to, &from| arrow(terms, from, to))
        };
        let goal = self.split_goal(e, goal, curried)?;
        let mut first = None;
        for case in cases {
            self.scoped(|this| {
                let mut bound = BoundNames::new();
                for (&pattern, &ty) in
                    this.ast.row(case.pattern).unwrap_or_default().iter().zip(&parameters)
                {
                    this.pattern(pattern, ty, Reason::Parameter, &mut bound)?;
                }
                this.assume_all(&bound, Binder::Parameter)?;
                this.case_result(case.body, &mut first, goal)
            })?;
        }
        Ok(curried(self.terms(), first.expect("the grammar requires a clause").1))
    }
}
