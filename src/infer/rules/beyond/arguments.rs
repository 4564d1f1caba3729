//! A function with optional parameters, passed where a plain function is expected. OCaml gives those
//! parameters their defaults, so `List.map pad` checks though `pad` starts with `?width`.

use crate::infer::engine::Engine;
use crate::infer::engine::goal::Goal;
use crate::infer::modules::Meaning;
use crate::infer::problem::Result;
use crate::infer::{Namespace, Toplevel};
use crate::source::limits::deep;
use crate::syntax::ml::ast::{Ast, Ident};
use crate::syntax::ml::ast::{Expr, ExprId, Group, ItemKind, Label, Pattern, Site};
use crate::unify::Term;
use rustc_hash::FxHashSet;

impl Engine<'_, '_> {
    /// In `let x : τ = e`, unlike `let (x : τ) = e`, the annotation is on `e` too.
    pub fn note_annotated_values(&mut self, group: &Group) {
        for clause in &group.clauses {
            if let Pattern::Annotated { pattern, .. } = self.ast[clause.pattern].kind
                && matches!(self.ast[pattern].kind, Pattern::Var(_))
                && self.ast[pattern].span.start == self.ast[clause.pattern].span.start
            {
                self.disambiguation.arguments.insert(clause.value);
            }
        }
    }

    /// Whether `e` stands where it would lose any optional parameters.
    pub(super) fn may_drop_optionals(&mut self, e: ExprId, expected: Term) -> Result<bool> {
        if !self.disambiguation.has_labels
            || !self.disambiguation.arguments.contains(&e)
            || !is_inferred(self.ast, e)
        {
            return Ok(false);
        }
        self.solve_before_looking(Site::Expr(e))?;
        Ok(self.toplevel.as_arrow(expected).is_some())
    }

    pub(super) fn without_optionals(&mut self, e: ExprId, goal: Goal) -> Result<Term> {
        let whole = self.directed_rule(e, None)?;
        self.solve_before_looking(Site::Expr(e))?;
        let rest = self.toplevel.after_optionals(whole);
        // The defaults are given only where no later label could have been meant to meet them.
        let expects_no_labels =
            self.toplevel.as_arrow(goal.ty).is_some_and(|(_, to)| self.toplevel.has_no_labels(to));
        let drops = match self.toplevel.as_arrow(rest) {
            Some((_, to)) => expects_no_labels || self.toplevel.has_no_labels(to),
            None => expects_no_labels && self.toplevel.head(rest).is_none(),
        };
        self.meet_goal(e, Some(goal), if drops { rest } else { whole })
    }
}

impl Toplevel {
    /// A function's type without the optional parameters at its start.
    pub(super) fn after_optionals(&self, mut ty: Term) -> Term {
        while let Some((Some(Label { is_optional: true, .. }), _, to)) = self.parameter_of(ty) {
            ty = to;
        }
        ty
    }

    /// Whether all the parameters of `ty` are known, and none has a label.
    fn has_no_labels(&self, mut ty: Term) -> bool {
        while let Some((_, to)) = self.as_arrow(ty) {
            ty = to;
        }
        self.head(ty).is_some_and(|head| !self.is_arrow(head))
    }

    /// Whether the constructor that `ident` means by itself has one argument, which may be a tuple.
    fn takes_one(&self, ident: Ident) -> bool {
        match self.find(Namespace::Constructor, ident.name) {
            Some(Meaning::Constructor(index)) => self.declared.constructors[index].arity == 1,
            _ => false,
        }
    }
}

/// What is given to a function, a constructor, a field or an annotation. A list's items count,
/// since each is given to `::`; a tuple's and an array's do not.
pub(super) fn find_arguments(ast: &Ast, toplevel: &Toplevel) -> FxHashSet<ExprId> {
    let mut found = FxHashSet::default();
    for node in &ast.exprs {
        match node.kind {
            Expr::Construct { constructor, argument: Some(argument) } => {
                match &ast[argument].kind {
                    Expr::Tuple(items) if !toplevel.takes_one(constructor) => found.extend(items),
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

/// Whether OCaml finds the type of `e` from `e` alone.
pub(super) fn is_inferred(ast: &Ast, e: ExprId) -> bool {
    deep(|| match ast[e].kind {
        Expr::Var(_)
        | Expr::App { .. }
        | Expr::Infix { .. }
        | Expr::Prefix { .. }
        | Expr::Index { .. }
        | Expr::Field { value: None, .. }
        | Expr::Annotated { .. } => true,
        Expr::Sequence { second, .. } => is_inferred(ast, second),
        Expr::Local { ref item, body } => {
            matches!(item.kind, ItemKind::Open(_)) && is_inferred(ast, body)
        }
        Expr::If { then, otherwise: Some(otherwise), .. } => {
            is_inferred(ast, then) && is_inferred(ast, otherwise)
        }
        _ => false,
    })
}
