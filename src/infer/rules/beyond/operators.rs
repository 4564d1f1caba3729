//! Syntax that stands for calls of names that the program has defined: `let*`, its own lists, and
//! `a.(i)` where it has its own module `Array`.

use crate::infer::engine::Engine;
use crate::infer::engine::goal::Goal;
use crate::infer::problem::Result;
use crate::infer::rules::data::WrittenArgument;
use crate::infer::rules::pattern::BoundNames;
use crate::infer::types::{TUPLE, arrow};
use crate::infer::{Binder, Reason};
use crate::syntax::ml::ast::{Expr, ExprId, Ident, LetClause, Pattern, PatternId, Site};
use crate::unify::Term;

impl Engine<'_, '_> {
    /// `let* p = a and* q = b in body` is `( let* ) (( and* ) a b) (fun (p, q) -> body)`.
    pub fn let_operator(
        &mut self,
        e: ExprId,
        clauses: &[(ExprId, LetClause)],
        body: ExprId,
        goal: Option<Goal>,
    ) -> Result<Term> {
        let mut value = self.fresh();
        let mut parameter = self.fresh();
        let inner = self.fresh();
        let result = self.fresh();
        let continuation = arrow(self.terms(), parameter, inner);
        self.check_operator(e, clauses[0].0, [value, continuation], result)?;
        let mut parts = Vec::new();
        for &(operator, clause) in clauses[1..].iter().rev() {
            let left = self.fresh();
            let right = self.fresh();
            let first = self.fresh();
            let second = self.fresh();
            self.check_operator(e, operator, [left, right], value)?;
            let pair = self.terms().construct(TUPLE, &[first, second]);
            self.constrain(Site::Pattern(clause.pattern), parameter, pair, Reason::Parameter)?;
            parts.push((operator, clause, right, second));
            value = left;
            parameter = first;
        }
        parts.push((clauses[0].0, clauses[0].1, value, parameter));
        let mut names = BoundNames::new();
        for &(operator, clause, value, _) in parts.iter().rev() {
            self.check(clause.value, value, Reason::Operand(operator))?;
        }
        for &(_, clause, _, parameter) in parts.iter().rev() {
            self.pattern(clause.pattern, parameter, Reason::Matched(clause.value), &mut names)?;
        }
        self.scoped(|this| {
            this.assume_all(&names, Binder::Parameter)?;
            this.check(body, inner, Reason::Continuation(clauses[0].0))
        })?;
        self.meet_goal(e, goal, result)
    }

    fn check_operator(
        &mut self,
        e: ExprId,
        operator: ExprId,
        parameters: [Term; 2],
        result: Term,
    ) -> Result<()> {
        let needed = parameters.into_iter().rfold(result, |to, from| arrow(self.terms(), from, to));
        self.check(operator, needed, Reason::Applied(e))
    }

    /// The function that `a.(i)`, `s.[i]` or an assignment to one stands for, unless it is the library's.
    pub(super) fn own_indexer(&mut self, e: ExprId) -> Option<Ident> {
        let Expr::Index { of_string, value, .. } = self.ast[e].kind else { return None };
        let names = &mut self.toplevel.names;
        let module = names
            .find(if of_string { "String" } else { "Array" })
            .filter(|module| self.toplevel.env.scope.modules.contains_key(module))?;
        let function = names.intern(if value.is_some() { "set" } else { "get" });
        Some(Ident { name: names.path(module, function), span: self.ast[e].span })
    }

    pub(super) fn own_index(
        &mut self,
        e: ExprId,
        function: Ident,
        goal: Option<Goal>,
    ) -> Result<Term> {
        let mut ty = self.type_of_name(e, function.name)?;
        let parts = self.ast[e].kind.children();
        for (&part, reason) in
            parts.iter().zip([Reason::Indexed(e), Reason::Index, Reason::Stored(parts[0])])
        {
            let from = self.fresh();
            let to = self.fresh();
            let needed = arrow(self.terms(), from, to);
            self.constrain(Site::Expr(e), needed, ty, Reason::Applied(e))?;
            self.check(part, from, reason)?;
            ty = to;
        }
        self.meet_goal(e, goal, ty)
    }

    /// One cell of a list, where `::` and `[]` may be the program's own constructors. It gives the
    /// types of the head and the tail; for the empty list, none.
    fn list_cell(
        &mut self,
        site: Site,
        is_empty: bool,
        Goal { ty, reason }: Goal,
    ) -> Result<Option<[Term; 2]>> {
        let span = self.ast.span(site);
        let ident =
            Ident { name: self.toplevel.names.intern(if is_empty { "[]" } else { "::" }), span };
        let (_, from, to) = self.constructor(
            site,
            ident,
            if is_empty { WrittenArgument::Nothing } else { WrittenArgument::Tuple(2) },
            Some(ty),
        )?;
        self.constrain(site, ty, to, reason)?;
        let Some(from) = from else { return Ok(None) };
        let parts = [self.fresh(), self.fresh()];
        let pair = self.terms().construct(TUPLE, &parts);
        self.constrain(site, from, pair, Reason::ConstructorArgument(ident))?;
        Ok(Some(parts))
    }

    /// The types of `count` items, and what is expected after them.
    fn list_cells(
        &mut self,
        site: Site,
        count: usize,
        has_tail: bool,
        mut goal: Goal,
    ) -> Result<(Vec<Term>, Term)> {
        let mut items = Vec::new();
        for index in 0..count + usize::from(!has_tail) {
            if let Some([head, tail]) = self.list_cell(site, index == count, goal)? {
                items.push(head);
                goal = Goal { ty: tail, reason: Reason::Part };
            }
        }
        Ok((items, goal.ty))
    }

    pub fn own_list(
        &mut self,
        e: ExprId,
        items: &[ExprId],
        tail: Option<ExprId>,
        goal: Option<Goal>,
    ) -> Result<Term> {
        let goal = goal.unwrap_or_else(|| Goal { ty: self.fresh(), reason: Reason::Free });
        let (types, rest) = self.list_cells(Site::Expr(e), items.len(), tail.is_some(), goal)?;
        for (&item, ty) in items.iter().zip(types) {
            self.check(item, ty, Reason::Part)?;
        }
        if let Some(tail) = tail {
            self.check(tail, rest, Reason::Part)?;
        }
        Ok(goal.ty)
    }

    pub fn own_list_pattern(
        &mut self,
        p: PatternId,
        goal: Goal,
        bound: &mut BoundNames,
    ) -> Result<()> {
        let mut items = self.ast[p].kind.children();
        let tail =
            if matches!(self.ast[p].kind, Pattern::Cons { .. }) { items.pop() } else { None };
        let (types, rest) = self.list_cells(Site::Pattern(p), items.len(), tail.is_some(), goal)?;
        for (&item, ty) in items.iter().zip(types) {
            self.pattern(item, ty, Reason::Part, bound)?;
        }
        if let Some(tail) = tail {
            self.pattern(tail, rest, Reason::Part, bound)?;
        }
        Ok(())
    }
}
