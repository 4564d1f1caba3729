//! The names that `let … and …` and `let rec … and …` define: their types, and then their schemes.
//!
//! For `let id x = x and one = 1`, `right_sides` gives `α → α` and `int`. `generalise_each` then gives
//! `id : ∀α. α → α` and `one : int`.

use super::annotation::RigidAnnotation;
use super::pattern::BoundNames;
use crate::infer::engine::Engine;
use crate::infer::problem::Result;
use crate::infer::record::Need;
use crate::infer::{Binder, EnvEntry, GENERIC, Namespace, Problem, Reason};
use crate::syntax::ml::ast::{ExprId, Group, Ident, LetClause, Pattern};
use crate::unify::{Level, Term};

/// One clause, inferred but not yet generalised.
pub struct InferredClause {
    pub value: ExprId,
    pub ty: Term,
    pub names: BoundNames,
    /// False for a top-level expression, which nothing can use twice.
    pub restrictable: bool,
    /// Its annotation, if that has a `∀`.
    pub rigid: Option<Box<RigidAnnotation>>,
    /// The part of it that is not a value, once the value restriction has been applied.
    pub restricted_by: Option<ExprId>,
}

impl InferredClause {
    pub fn new(value: ExprId, ty: Term, names: BoundNames) -> InferredClause {
        InferredClause { value, ty, names, restrictable: true, rigid: None, restricted_by: None }
    }
}

impl Engine<'_, '_> {
    /// The first half of the rule Let: the scheme of each name that a group defines.
    pub fn schemes_of(&mut self, group: &Group) -> Result<Vec<(Ident, EnvEntry)>> {
        let types = self.one_level_in(|this| this.right_sides(group))?;
        self.generalise_each(types)
    }

    /// Generalises the type of each name, as far as the value restriction allows.
    pub fn generalise_each(
        &mut self,
        mut typed: Vec<InferredClause>,
    ) -> Result<Vec<(Ident, EnvEntry)>> {
        if self.mode.is_two_phase() {
            let names = typed.iter().flat_map(|clause| clause.names.clone()).collect();
            let is_top = self.level == Level::LOWEST;
            self.solve_postponed(if is_top { Need::End(names) } else { Need::Generalise(names) })?;
        }
        // All are restricted before any is generalised, since the names of one group can share variables.
        for clause in &mut typed {
            clause.restricted_by = self.apply_value_restriction(clause)?;
        }
        let inferred_by = self.record.as_ref().map_or(0, |record| record.turn());

        let mut entries = Vec::with_capacity(typed.len());
        for InferredClause { value, names, rigid, restricted_by, .. } in typed {
            for (ident, ty) in names {
                let scheme = self.generalise(ty)?;
                self.note(|record, solver| {
                    record.generalise(solver, (ident, ty), scheme, restricted_by, inferred_by)
                });
                let mut entry = EnvEntry::new(scheme, Binder::Let, ident.span);
                entry.restricted_by = restricted_by.map(|e| self.ast[e].span);
                entries.push((ident, entry));
            }
            if let Some(rigid) = rigid {
                self.require_general(*rigid, value, |level| level == GENERIC)?;
            }
        }
        Ok(entries)
    }

    pub fn right_sides(&mut self, group: &Group) -> Result<Vec<InferredClause>> {
        if self.disambiguation.is_needed() {
            self.note_annotated_values(group);
        }
        let typed = if group.recursive {
            self.recursive_clauses(group)?
        } else {
            let mut typed = Vec::with_capacity(group.clauses.len());
            for &clause in &group.clauses {
                typed.push(self.plain_clause(clause)?);
            }
            typed
        };
        self.log.require_distinct(
            Namespace::Value,
            typed.iter().flat_map(|clause| &clause.names).map(|&(ident, _)| ident),
        )?;
        Ok(typed)
    }

    fn plain_clause(&mut self, LetClause { pattern, value }: LetClause) -> Result<InferredClause> {
        let mut names = BoundNames::new();
        let mut rigid = None;
        let ty;
        if let Some((name, annotation)) = self.rigid_annotation_of(pattern)? {
            ty = annotation.instance;
            self.pattern(name, ty, Reason::Free, &mut names)?;
            self.check_rigid(value, &annotation, Reason::Annotation)?;
            rigid = Some(annotation);
        } else if matches!(self.ast[pattern].kind, Pattern::Var(_) | Pattern::Any) {
            ty = self.infer(value)?;
            self.pattern(pattern, ty, Reason::Free, &mut names)?;
        } else {
            // A pattern with a shape or an annotation says what the value should be.
            ty = self.fresh();
            self.pattern(pattern, ty, Reason::Free, &mut names)?;
            self.check(value, ty, Reason::Bound(pattern))?;
        }
        Ok(InferredClause { rigid, ..InferredClause::new(value, ty, names) })
    }

    /// ```text
    /// α fresh    Γ, f : α ⊢ e₁ : τ₁    α = τ₁    Γ, f : gen(τ₁) ⊢ e₂ : τ₂
    /// ─────────────────────────────────────────────────────────────────── LetRec
    ///                  Γ ⊢ let rec f = e₁ in e₂ : τ₂
    /// ```
    /// Inside its own definition `f` has one type, unless an annotation gives it a scheme.
    fn recursive_clauses(&mut self, group: &Group) -> Result<Vec<InferredClause>> {
        let typed = self.scoped(|this| {
            let mut typed = Vec::new();
            for &LetClause { pattern, value } in &group.clauses {
                let Some(ident) = this.ast.plain_name(pattern) else {
                    return this.log.reject(Problem::RecursivePattern(this.ast[pattern].span));
                };
                if let Some((name, rigid)) = this.rigid_annotation_of(pattern)? {
                    let ty = rigid.instance;
                    let mut names = BoundNames::new();
                    this.pattern(name, ty, Reason::Free, &mut names)?;
                    this.assume(ident, EnvEntry::new(rigid.scheme, Binder::Recursive, ident.span));
                    typed.push(InferredClause {
                        rigid: Some(rigid),
                        ..InferredClause::new(value, ty, names)
                    });
                    continue;
                }
                let ty = this.fresh();
                let names = this.bind(pattern, ty, Reason::Free, Binder::Recursive)?;
                typed.push(InferredClause::new(value, ty, names));
            }
            if this.disambiguation.is_needed() {
                this.assume_evident_shapes(group, &typed)?;
            }
            for (clause, typed) in group.clauses.iter().zip(&mut typed) {
                match (&typed.rigid, &this.ast[clause.pattern].kind) {
                    (Some(rigid), _) => {
                        this.check_rigid(clause.value, rigid, Reason::Annotation)?
                    }
                    (None, Pattern::Var(_)) => {
                        // The two types are equal, but the value's own has the aliases that its annotations wrote.
                        let own = this.check_and_infer(
                            clause.value,
                            typed.ty,
                            Reason::Recursive(clause.pattern),
                        )?;
                        if !this.ast.types.is_empty() && this.log.conflict.is_none() {
                            typed.names[0].1 = own;
                        }
                    }
                    (None, _) => {
                        this.check(clause.value, typed.ty, Reason::Bound(clause.pattern))?
                    }
                }
            }
            Ok(typed)
        })?;
        self.check_recursive_values(group)?;
        Ok(typed)
    }
}
