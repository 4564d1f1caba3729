//! Where OCaml visits things in another order than the plain rules do. The order matters only where
//! a type that is known early decides what a name means.

use super::CaseNames;
use crate::infer::engine::Engine;
use crate::infer::engine::goal::Goal;
use crate::infer::problem::Result;
use crate::infer::rules::beyond::labels;
use crate::infer::rules::group::InferredClause;
use crate::infer::rules::pattern::BoundNames;
use crate::infer::types::TUPLE;
use crate::infer::{Binder, EnvEntry, Namespace, Reason};
use crate::source::limits::deep;
use crate::syntax::ml::ast::{
    Case, Expr, ExprId, Group, LetClause, Literal, Pattern, Site, TypeExpr,
};
use crate::unify::Term;

impl Engine<'_, '_> {
    /// Checks the patterns of all the cases before any of their results, if that could matter.
    pub fn patterns_first(
        &mut self,
        cases: &[Case],
        subject: Goal,
        binder: Binder,
    ) -> Result<Option<CaseNames>> {
        let [first, .., last] = cases else { return Ok(None) };
        if !self
            .disambiguation
            .has_ambiguous_name(self.ast[first.pattern].span.to(self.ast[last.body].span))
        {
            return Ok(None);
        }
        let mut all = CaseNames::new();
        for case in cases {
            let mut names = BoundNames::new();
            let matched = self.matched_by(case, subject.ty, subject.reason);
            self.pattern(case.pattern, matched.ty, matched.reason, &mut names)?;
            self.log.require_distinct(Namespace::Value, names.iter().map(|&(ident, _)| ident))?;
            all.push(
                names
                    .into_iter()
                    .map(|(ident, ty)| (ident, EnvEntry::new(ty, binder, ident.span)))
                    .collect(),
            );
        }
        Ok(Some(all))
    }

    /// OCaml takes `let C x = e in …` as a `match`, so the type of `e` can say which `C` is meant.
    pub(super) fn as_a_match(&self, group: &Group) -> Option<LetClause> {
        let &[clause] = &group.clauses[..] else { return None };
        if group.recursive
            || !self
                .disambiguation
                .has_ambiguous_name(self.ast[clause.pattern].span.to(self.ast[clause.value].span))
        {
            return None;
        }
        let mut pending = vec![clause.pattern];
        while let Some(p) = pending.pop() {
            match &self.ast[p].kind {
                Pattern::Construct { .. }
                | Pattern::List(_)
                | Pattern::Cons { .. }
                | Pattern::Literal(Literal::Unit | Literal::Bool(_)) => return Some(clause),
                other => pending.extend(other.children()),
            }
        }
        None
    }

    pub(super) fn let_as_match(
        &mut self,
        LetClause { pattern, value }: LetClause,
        body: ExprId,
        goal: Option<Goal>,
    ) -> Result<Term> {
        let typed = self.one_level_in(|this| {
            let ty = this.infer(value)?;
            let mut names = BoundNames::new();
            this.pattern(pattern, ty, Reason::Matched(value), &mut names)?;
            this.log.require_distinct(Namespace::Value, names.iter().map(|&(ident, _)| ident))?;
            Ok(InferredClause::new(value, ty, names))
        })?;
        let schemes = self.generalise_each(vec![typed])?;
        self.assuming(schemes, |this| this.infer_with(body, goal))
    }

    /// Gives each recursive name the shape that its definition plainly has, such as `_ -> _ -> _` for a
    /// function of two parameters. This is done only where a use of the name inside the definitions
    /// could depend on it.
    pub fn assume_evident_shapes(&mut self, group: &Group, typed: &[InferredClause]) -> Result<()> {
        if group
            .clauses
            .iter()
            .any(|clause| self.disambiguation.has_ambiguous_name(self.ast[clause.value].span))
        {
            for (clause, typed) in
                group.clauses.iter().zip(typed).filter(|(_, typed)| typed.rigid.is_none())
            {
                let shape = self.evident_shape(clause.value)?;
                self.constrain(
                    Site::Expr(clause.value),
                    typed.ty,
                    shape,
                    Reason::Recursive(clause.pattern),
                )?;
            }
        }
        Ok(())
    }

    fn evident_shape(&mut self, e: ExprId) -> Result<Term> {
        let (label, body) = match self.ast[e].kind {
            Expr::Fun { body, .. } => (None, body),
            Expr::LabelledFun { label, body, .. } => (Some(label), body),
            Expr::Function(ref cases) => (None, cases[0].body),
            Expr::Let { body, .. }
            | Expr::Try { body, .. }
            | Expr::If { then: body, .. }
            | Expr::Sequence { second: body, .. } => return deep(|| self.evident_shape(body)),
            Expr::Match { ref cases, .. } => return deep(|| self.evident_shape(cases[0].body)),
            Expr::Tuple(ref items) => {
                let parts = items
                    .iter()
                    .map(|&item| deep(|| self.evident_shape(item)))
                    .collect::<Result<Vec<_>>>()?;
                return Ok(self.terms().construct(TUPLE, &parts));
            }
            Expr::Annotated { annotation, .. }
                if !matches!(self.ast[annotation].kind, TypeExpr::Forall { .. }) =>
            {
                return self.annotation(annotation);
            }
            _ => return Ok(self.fresh()),
        };
        let from = self.fresh();
        let to = deep(|| self.evident_shape(body))?;
        labels::labelled_arrow(self.toplevel, label, from, to)
    }
}
