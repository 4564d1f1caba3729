//! The value restriction: which expressions are values, and which variables `let` keeps back if one is
//! not.
//!
//! If `let r = ref []` had the scheme `∀α. α list ref`, a program could store an `int` in `r` and read
//! back a `string`. `ref []` is not a value, so its α is not quantified.

use super::group::InferredClause;
use crate::infer::course::LetRule;
use crate::infer::engine::Engine;
use crate::infer::engine::env::Primitive;
use crate::infer::engine::log::Log;
use crate::infer::problem::Result;
use crate::infer::types::declared::Declared;
use crate::infer::{Toplevel, ValueRestriction};
use crate::source::limits::{Metered, deep};
use crate::syntax::ml::ast::Ast;
use crate::syntax::ml::ast::{Expr, ExprId, ItemKind, ModuleExpr, Site};
use crate::unify::{Exhausted, Level, Solver, Term, Walk};

/// What the value restriction, and the check of `let rec`, need to know of an expression and cannot
/// see in its syntax. The rule that types the expression notes it.
#[derive(Clone, Copy, PartialEq)]
pub enum Construction {
    /// It is a name for one of OCaml's own operations.
    Primitive(Primitive),
    /// It is a record that sets a mutable field.
    Mutable,
    /// It is a constructor or a record that is no more than its one part.
    Unboxed,
    /// It is an array of items of this type.
    Array(Term),
    /// It is a call that leaves out its function's first parameter, and so does not run it.
    Partial,
}

impl Engine<'_, '_> {
    pub fn restriction(&self) -> ValueRestriction {
        if self.mode.is_unrestricted {
            ValueRestriction::Off
        } else if self.ast.is_sml
            && self.toplevel.options.value_restriction == ValueRestriction::Relaxed
        {
            ValueRestriction::Strict
        } else {
            self.toplevel.options.value_restriction
        }
    }

    fn has_monomorphic_let(&self) -> bool {
        self.toplevel.course.let_rule == LetRule::Monomorphic && !self.mode.is_unrestricted
    }

    /// The part of `e` that keeps its type from being generalised. Under a monomorphic `let`, that is all of it.
    pub fn restricted_by(&mut self, e: ExprId) -> Result<Option<ExprId>> {
        if self.has_monomorphic_let() {
            Ok(Some(e))
        } else if self.restriction() == ValueRestriction::Off {
            Ok(None)
        } else {
            self.non_value(e)
        }
    }

    /// Restricts a clause that is about to be generalised, if it is not a value. Gives the part of it that is not.
    pub fn apply_value_restriction(&mut self, clause: &InferredClause) -> Result<Option<ExprId>> {
        let may_generalise = self.toplevel.terms().level(clause.ty) > self.level;
        // A `∀` that is written out holds even where `let` would not make one.
        let is_exempt = clause.rigid.is_some() && self.has_monomorphic_let();
        if !may_generalise || !clause.restrictable || is_exempt {
            return Ok(None);
        }
        let Some(culprit) = self.restricted_by(clause.value)? else { return Ok(None) };
        // If this uses a name whose type is not known, a weak variable in it could cause false errors later.
        if self.log.has_guessed() {
            return Ok(None);
        }
        let candidates = self.generalisable_if_recorded(clause.ty);
        self.restrict(clause.ty)?;
        for variable in candidates {
            if self.toplevel.terms().level(variable) <= self.level {
                self.note(|record, _| record.restrict(variable, culprit));
            }
        }
        Ok(Some(culprit))
    }

    /// The variables of `ty` that are not free in Γ. Only a record has a use for them.
    fn generalisable_if_recorded(&mut self, ty: Term) -> Vec<Term> {
        if self.record.is_none() {
            return Vec::new();
        }
        // Keeping a record must not change whether the run stays within its allowance.
        let steps = self.toplevel.terms().budget.left();
        let mut variables = self.toplevel.inspect().apart(steps, |types| types.variables(ty));
        variables.retain(|&variable| self.toplevel.terms().level(variable) > self.level);
        variables
    }

    /// Keeps variables of `ty` from being quantified here, by giving them this `let`'s own level.
    pub fn restrict(&mut self, ty: Term) -> Result<()> {
        let holds_all =
            self.restriction() == ValueRestriction::Strict || self.has_monomorphic_let();
        let Toplevel { solver, declared, .. } = &mut *self.toplevel;
        let mut held = Vec::new();
        if holds_all {
            held.push(ty);
        } else {
            weak_parts(solver, declared, ty, self.level, &mut held)?;
        }
        for part in held {
            solver.lower(part, self.level)?;
        }
        Ok(())
    }

    /// A part of `root` whose evaluation might make a reference that the result holds.
    ///
    /// Standard ML's values are names, literals, functions, and data built of values. OCaml also
    /// looks through `let`, `if`, `match`, `;` and field access, and knows that `raise` returns
    /// nothing.
    pub fn non_value(&mut self, root: ExprId) -> Result<Option<ExprId>> {
        let as_ocaml = self.restriction() == ValueRestriction::Relaxed;
        let mut pending = vec![root];
        while let Some(e) = pending.pop() {
            self.terms().spend(1)?;
            let kind = &self.ast[e].kind;
            match *kind {
                _ if self.mode.supposed(Site::Expr(e)).is_some() => {}
                Expr::Literal(_)
                | Expr::Hole
                | Expr::Var(_)
                | Expr::Fun { .. }
                | Expr::Function(_)
                | Expr::LabelledFun { .. } => {}
                Expr::Array(ref items) if items.is_empty() => {}
                Expr::Record { .. } if self.log.is_made(e, Construction::Mutable) => {
                    return Ok(Some(e));
                }
                Expr::Tuple(_)
                | Expr::List(_)
                | Expr::Cons { .. }
                | Expr::Construct { .. }
                | Expr::Record { .. }
                | Expr::Labelled { .. }
                | Expr::NewType { .. }
                | Expr::Lazy(_)
                | Expr::Annotated { .. } => pending.extend(kind.children().into_iter().rev()),
                // Standard ML applies a constructor as it does a function, and `ref` is one too.
                Expr::App { function, argument }
                    if self.ast.is_sml
                        && let Expr::Construct { constructor, .. } = self.ast[function].kind
                        && self.toplevel.names.text(constructor.name) != "ref" =>
                {
                    pending.push(argument)
                }
                Expr::Infix { operator, left, right }
                    if matches!(self.ast[operator].kind, Expr::Construct { .. }) =>
                {
                    pending.extend([right, left])
                }
                _ if !as_ocaml => return Ok(Some(e)),
                Expr::Match { ref cases, .. }
                    if cases.iter().any(|case| self.ast.matches_exception(case)) =>
                {
                    return Ok(Some(e));
                }
                Expr::Let { .. }
                | Expr::Match { .. }
                | Expr::Field { value: None, .. }
                | Expr::Assert(_) => {
                    pending.extend(kind.children().into_iter().rev());
                }
                Expr::If { then, otherwise, .. } => {
                    pending.extend(otherwise.into_iter().chain([then]))
                }
                Expr::Sequence { second, .. } => pending.push(second),
                Expr::Local { ref item, .. } if is_inert(self.ast, &item.kind) => {
                    pending.extend(kind.children().into_iter().rev())
                }
                Expr::App { .. } if self.log.is_made(e, Construction::Partial) => {
                    let (function, arguments) = self.ast.call(e);
                    pending.extend(arguments.into_iter().rev().chain([function]));
                }
                Expr::App { function, argument }
                    if self.log.is_made(function, Construction::Primitive(Primitive::Raise)) =>
                {
                    pending.push(argument)
                }
                Expr::Infix { operator, left, right }
                    if let Some(exception) = raised_by(&self.log, operator, left, right) =>
                {
                    pending.push(exception)
                }
                _ => return Ok(Some(e)),
            }
        }
        Ok(None)
    }
}

/// The `e` of `raise @@ e` or `e |> raise`, which OCaml takes for `raise e`.
fn raised_by(log: &Log, operator: ExprId, left: ExprId, right: ExprId) -> Option<ExprId> {
    let is = |e, primitive| log.is_made(e, Construction::Primitive(primitive));
    if is(operator, Primitive::Apply) && is(left, Primitive::Raise) {
        Some(right)
    } else if is(operator, Primitive::Pipe) && is(right, Primitive::Raise) {
        Some(left)
    } else {
        None
    }
}

/// Whether a local declaration does nothing but evaluate the expressions in it.
fn is_inert(ast: &Ast, item: &ItemKind) -> bool {
    match *item {
        ItemKind::Exception(_) | ItemKind::Extension(_) | ItemKind::Expr(_) => false,
        ItemKind::Module { mut module, .. }
        | ItemKind::Open(mut module)
        | ItemKind::Include(mut module) => loop {
            match &ast[module].kind {
                ModuleExpr::Sealed { module: inner, .. } => module = *inner,
                ModuleExpr::Structure(items) => {
                    break items.iter().all(|item| deep(|| is_inert(ast, item)));
                }
                other => break !matches!(other, ModuleExpr::Apply { .. }),
            }
        },
        _ => true,
    }
}

/// Adds to `weak` the parts of `ty` that are left of an arrow, or inside something mutable.
/// It looks only at terms whose level is above `floor`.
fn weak_parts(
    solver: &mut Solver,
    declared: &Declared,
    ty: Term,
    floor: Level,
    weak: &mut Vec<Term>,
) -> std::result::Result<(), Exhausted> {
    solver.terms.walk(ty, |terms, term| {
        if terms.level(term) <= floor {
            return Walk::Skip;
        }
        if let Some(next) = solver.subst.bound(terms, term).or(terms.expansion(term)) {
            return Walk::Follow(next);
        }
        let is_weak = |position| {
            terms.head(term).is_some_and(|head| declared.variance(head, position).may.consumes)
        };
        weak.extend(
            terms.arguments(term).iter().enumerate().filter(|(i, _)| is_weak(*i)).map(|(_, &t)| t),
        );
        Walk::Enter
    })
}
