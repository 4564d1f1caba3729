//! A function with optional parameters, passed where a plain function is expected. OCaml gives those
//! parameters their defaults, so `List.map pad` checks though `pad` starts with `?width`.

use crate::infer::engine::Engine;
use crate::infer::engine::goal::Goal;
use crate::infer::problem::Result;
use crate::source::limits::deep;
use crate::syntax::ml::ast::{Expr, ExprId, Group, ItemKind, Label, Pattern, Site};
use crate::unify::Term;
use rustc_hash::FxHashSet;

impl Engine<'_, '_> {
    /// What is given to a function, a constructor, a field or an annotation. A list's items count,
    /// since each is given to `::`; a tuple's and an array's do not.
    pub(super) fn find_arguments(&self) -> FxHashSet<ExprId> {
        let ast = self.ast;
        let mut found = FxHashSet::default();
        for node in &ast.exprs {
            match node.kind {
                Expr::Construct { constructor, argument: Some(argument) } => {
                    match &ast[argument].kind {
                        Expr::Tuple(items) if !self.takes_one(constructor) => found.extend(items),
                        _ => found.extend([argument]),
                    }
                }
                Expr::App { argument, .. }
                | Expr::Labelled { value: argument, .. }
                | Expr::Annotated { expr: argument, .. }
                | Expr::Field { value: Some(argument), .. }
                | Expr::Index { value: Some(argument), .. }
                | Expr::Prefix { operand: argument, .. } => found.extend([argument]),
                Expr::Infix { left, right, .. } | Expr::Cons { head: left, tail: right } => {
                    found.extend([left, right])
                }
                Expr::List(ref items) => found.extend(items),
                Expr::Record { ref fields, .. } => found.extend(fields.iter().map(|field| field.1)),
                _ => {}
            }
        }
        found
    }

    /// In `let x : τ = e`, unlike `let (x : τ) = e`, the annotation is on `e` too.
    pub fn note_annotated_values(&mut self, group: &Group) {
        for clause in &group.clauses {
            if let Pattern::Annotated { pattern, .. } = self.ast[clause.pattern].kind
                && matches!(self.ast[pattern].kind, Pattern::Var(_))
                && self.ast[pattern].span.start == self.ast[clause.pattern].span.start
            {
                self.direction.arguments.insert(clause.value);
            }
        }
    }

    /// Whether OCaml finds the type of `e` from `e` alone.
    pub(super) fn is_inferred(&self, e: ExprId) -> bool {
        deep(|| match self.ast[e].kind {
            Expr::Var(_)
            | Expr::App { .. }
            | Expr::Infix { .. }
            | Expr::Prefix { .. }
            | Expr::Index { .. }
            | Expr::Field { value: None, .. }
            | Expr::Annotated { .. } => true,
            Expr::Sequence { second, .. } => self.is_inferred(second),
            Expr::Local { ref item, body } => {
                matches!(item.kind, ItemKind::Open(_)) && self.is_inferred(body)
            }
            Expr::If { then, otherwise: Some(otherwise), .. } => {
                self.is_inferred(then) && self.is_inferred(otherwise)
            }
            _ => false,
        })
    }

    /// Whether `e` stands where it would lose any optional parameters.
    pub(super) fn may_drop_optionals(&mut self, e: ExprId, expected: Term) -> Result<bool> {
        if !self.direction.has_labels
            || !self.direction.arguments.contains(&e)
            || !self.is_inferred(e)
        {
            return Ok(false);
        }
        self.look_at(Site::Expr(e))?;
        Ok(self.toplevel.as_arrow(expected).is_some())
    }

    pub(super) fn without_optionals(&mut self, e: ExprId, goal: Goal) -> Result<Term> {
        let whole = self.directed_rule(e, None)?;
        self.look_at(Site::Expr(e))?;
        let rest = self.after_optionals(whole);
        // The defaults are given only where no later label could have been meant to meet them.
        let expects_no_labels =
            self.toplevel.as_arrow(goal.ty).is_some_and(|(_, to)| self.has_no_labels(to));
        let drops = match self.toplevel.as_arrow(rest) {
            Some((_, to)) => expects_no_labels || self.has_no_labels(to),
            None => expects_no_labels && self.toplevel.head(rest).is_none(),
        };
        self.meet(e, Some(goal), if drops { rest } else { whole })
    }

    /// A function's type without the optional parameters at its start.
    pub(super) fn after_optionals(&self, mut ty: Term) -> Term {
        while let Some((Some(Label { is_optional: true, .. }), _, to)) = self.parameter_of(ty) {
            ty = to;
        }
        ty
    }

    /// Whether all the parameters of `ty` are known, and none has a label.
    fn has_no_labels(&self, mut ty: Term) -> bool {
        while let Some((_, to)) = self.toplevel.as_arrow(ty) {
            ty = to;
        }
        self.toplevel.head(ty).is_some_and(|head| !self.toplevel.is_arrow(head))
    }
}
