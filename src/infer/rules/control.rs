//! The rules for branching, sequencing and loops.

use super::beyond::CaseNames;
use crate::infer::engine::Engine;
use crate::infer::engine::goal::Goal;
use crate::infer::problem::Result;
use crate::infer::types::{BOOL, EXN, INT, UNIT, arrow};
use crate::infer::{Binder, Misuse, Problem, Reason};
use crate::syntax::ml::ast::{Case, Expr, ExprId, Literal, PatternId};
use crate::unify::{Symbol, Term};

impl Engine<'_, '_> {
    /// Requires `e` to have a type such as `bool`, and gives that type.
    pub fn check_base(&mut self, e: ExprId, symbol: Symbol, reason: Reason) -> Result<Term> {
        let ty = self.base(symbol);
        self.check(e, ty, reason)?;
        Ok(ty)
    }

    pub fn meet_unit(&mut self, e: ExprId, goal: Option<Goal>) -> Result<Term> {
        let unit = self.base(UNIT);
        self.meet_goal(e, goal, unit)
    }

    /// ```text
    /// Γ ⊢ c : bool    Γ ⊢ a : τ    Γ ⊢ b : τ
    /// ────────────────────────────────────── If
    ///      Γ ⊢ if c then a else b : τ
    /// ```
    /// With no `else`, τ is `unit`.
    pub fn conditional(
        &mut self,
        e: ExprId,
        condition: ExprId,
        then: ExprId,
        otherwise: Option<ExprId>,
        goal: Option<Goal>,
    ) -> Result<Term> {
        self.check_base(condition, BOOL, Reason::Condition)?;
        let Some(otherwise) = otherwise else {
            let unit = self.check_base(then, UNIT, Reason::NoElse)?;
            return self.meet_goal(e, goal, unit);
        };
        let ty = self.infer_with(then, goal)?;
        self.check(otherwise, ty, Reason::ElseBranch)?;
        Ok(ty)
    }

    /// ```text
    /// Γ ⊢ e : σ    each pᵢ : σ, binding Γᵢ    Γ, Γᵢ ⊢ eᵢ : τ
    /// ────────────────────────────────────────────────────── Match
    ///          Γ ⊢ match e with pᵢ -> eᵢ : τ
    /// ```
    pub fn match_with(
        &mut self,
        subject: ExprId,
        cases: &[Case],
        goal: Option<Goal>,
    ) -> Result<Term> {
        if cases.iter().all(|case| !self.ast.matches_value(case)) {
            return self.log.reject(Problem::MisplacedException(self.ast[cases[0].pattern].span));
        }
        if self.ast.has_exception_patterns {
            if let Some(case) = cases.iter().find(|case| {
                case.guard.is_some()
                    && self.ast.matches_exception(case)
                    && self.ast.matches_value(case)
            }) {
                return self.log.misuse(self.ast[case.pattern].span, Misuse::GuardedException);
            }
            self.patterns
                .may_catch
                .extend(cases.iter().flat_map(|case| self.ast.sides(case.pattern)));
        }
        let (ty, names) = self.match_subject(subject, cases)?;
        self.cases(cases, Goal { ty, reason: Reason::Matched(subject) }, names, None, goal)
    }

    /// `function cases` is `fun x -> match x with cases`.
    pub fn function(&mut self, e: ExprId, cases: &[Case], goal: Option<Goal>) -> Result<Term> {
        self.reject_exception_cases(cases)?;
        let from = self.fresh();
        let goal = self.split_goal(e, goal, |terms, to| arrow(terms, from, to))?;
        let to =
            self.cases(cases, Goal { ty: from, reason: Reason::Parameter }, None, None, goal)?;
        Ok(arrow(self.terms(), from, to))
    }

    /// The handlers match an `exn`, and give what the body gives.
    pub fn try_with(&mut self, body: ExprId, cases: &[Case], goal: Option<Goal>) -> Result<Term> {
        self.reject_exception_cases(cases)?;
        let ty = self.infer_with(body, goal)?;
        let caught = Goal { ty: self.base(EXN), reason: Reason::Caught };
        self.cases(cases, caught, None, Some((body, ty)), goal)
    }

    /// What a case's pattern is checked against.
    pub fn matched_by(&mut self, case: &Case, ty: Term, reason: Reason) -> Goal {
        if case.catches {
            Goal { ty: self.base(EXN), reason: Reason::Caught }
        } else {
            Goal { ty, reason }
        }
    }

    /// Checks each case, and gives the type of their results. `first` is the result that the others
    /// must agree with, if there is one already. `names` has what each pattern binds, if the patterns
    /// are checked already.
    fn cases(
        &mut self,
        cases: &[Case],
        subject: Goal,
        names: Option<CaseNames>,
        mut first: Option<(ExprId, Term)>,
        goal: Option<Goal>,
    ) -> Result<Term> {
        let binder = if matches!(subject.reason, Reason::Parameter) {
            Binder::Parameter
        } else {
            Binder::Case
        };
        let names = match names {
            None if self.disambiguation.is_needed() => {
                self.patterns_first(cases, subject, binder)?
            }
            names => names,
        };
        for (index, case) in cases.iter().enumerate() {
            self.scoped(|this| {
                if let Some(names) = &names {
                    for &(ident, entry) in &names[index] {
                        this.assume(ident, entry);
                    }
                } else {
                    let matched = this.matched_by(case, subject.ty, subject.reason);
                    this.bind(case.pattern, matched.ty, matched.reason, binder)?;
                }
                if let Some(guard) = case.guard {
                    this.check_base(guard, BOOL, Reason::Guard)?;
                }
                this.case_result(case.body, &mut first, goal)
            })?;
        }
        Ok(first.expect("the grammar requires a case").1)
    }

    /// Checks a case's result against the `first`, or else makes it the first.
    pub fn case_result(
        &mut self,
        body: ExprId,
        first: &mut Option<(ExprId, Term)>,
        goal: Option<Goal>,
    ) -> Result<()> {
        match *first {
            Some((earlier, ty)) => self.check(body, ty, Reason::Case(earlier))?,
            None => *first = Some((body, self.infer_with(body, goal)?)),
        }
        Ok(())
    }

    fn reject_exception_cases(&mut self, cases: &[Case]) -> Result<()> {
        match cases.iter().find(|case| case.catches) {
            Some(case) => self.log.reject(Problem::MisplacedException(self.ast[case.pattern].span)),
            None => Ok(()),
        }
    }

    /// As in OCaml, what comes before `;`, and a loop's body, may have any type.
    pub fn sequence(&mut self, first: ExprId, second: ExprId, goal: Option<Goal>) -> Result<Term> {
        self.infer(first)?;
        self.infer_with(second, goal)
    }

    pub fn while_loop(
        &mut self,
        e: ExprId,
        condition: ExprId,
        body: ExprId,
        goal: Option<Goal>,
    ) -> Result<Term> {
        let unit = self.meet_unit(e, goal)?;
        self.check_base(condition, BOOL, Reason::Condition)?;
        self.infer(body)?;
        Ok(unit)
    }

    pub fn for_loop(
        &mut self,
        e: ExprId,
        counter: PatternId,
        bounds: [ExprId; 2],
        body: ExprId,
        goal: Option<Goal>,
    ) -> Result<Term> {
        let unit = self.meet_unit(e, goal)?;
        let int = self.check_base(bounds[0], INT, Reason::LoopBound)?;
        self.check(bounds[1], int, Reason::LoopBound)?;
        self.scoped(|this| {
            this.bind(counter, int, Reason::Free, Binder::Case)?;
            this.infer(body)
        })?;
        Ok(unit)
    }

    /// `assert false` never returns, so it has every type.
    pub fn assertion(&mut self, e: ExprId, condition: ExprId, goal: Option<Goal>) -> Result<Term> {
        let never = matches!(self.ast[condition].kind, Expr::Literal(Literal::Bool(false)));
        let ty = if never { self.fresh() } else { self.base(UNIT) };
        self.meet_goal(e, goal, ty)?;
        self.check_base(condition, BOOL, Reason::Condition)?;
        Ok(ty)
    }
}
