//! The names that `let … and …` and `let rec … and …` define: their types, and then their schemes.

use super::annotation::Promise;
use super::pattern::Bound;
use crate::infer::engine::Engine;
use crate::infer::problem::Result;
use crate::infer::record::Need;
use crate::infer::{Binder, EnvEntry, GENERIC, Namespace, Problem, Reason};
use crate::syntax::ml::ast::{ExprId, Group, Ident, LetClause, Pattern};
use crate::unify::{Level, Term};

/// One clause, inferred but not yet generalised.
pub struct Typed {
    pub value: ExprId,
    pub ty: Term,
    pub names: Bound,
    /// False for a top-level expression, which nothing can use twice.
    pub restrictable: bool,
    /// What an annotation with `∀` says of it.
    pub promise: Option<Box<Promise>>,
    /// The part of it that is not a value, once the value restriction has been applied.
    pub restricted_by: Option<ExprId>,
}

impl Typed {
    pub fn new(value: ExprId, ty: Term, names: Bound) -> Typed {
        Typed { value, ty, names, restrictable: true, promise: None, restricted_by: None }
    }
}

impl Engine<'_, '_> {
    /// The first half of the rule Let, for the rules that go on in another way.
    pub fn schemes_of(&mut self, group: &Group) -> Result<Vec<(Ident, EnvEntry)>> {
        let types = self.one_level_in(|this| this.right_sides(group))?;
        self.generalise_each(types)
    }

    /// Generalises the type of each name, as far as the value restriction allows.
    pub fn generalise_each(&mut self, mut typed: Vec<Typed>) -> Result<Vec<(Ident, EnvEntry)>> {
        if self.is_two_phase() {
            let names = typed.iter().flat_map(|clause| clause.names.clone()).collect();
            let is_top = self.level == Level::LOWEST;
            self.catch_up(if is_top { Need::End(names) } else { Need::Generalise(names) })?;
        }
        // All are restricted before any is generalised, since the names of one group can share variables.
        for clause in &mut typed {
            clause.restricted_by = self.apply_value_restriction(clause)?;
        }
        let inferred_by = self.record.as_ref().map_or(0, |record| record.turn());

        let mut entries = Vec::with_capacity(typed.len());
        for Typed { value, names, promise, restricted_by, .. } in typed {
            for (ident, ty) in names {
                let scheme = self.generalise(ty)?;
                self.note(|record, solver| {
                    record.generalise(solver, (ident, ty), scheme, restricted_by, inferred_by)
                });
                let mut entry = EnvEntry::new(scheme, Binder::Let, ident.span);
                entry.restricted_by = restricted_by.map(|e| self.ast[e].span);
                entries.push((ident, entry));
            }
            if let Some(promise) = promise {
                self.keeps(*promise, value, |level| level == GENERIC)?;
            }
        }
        Ok(entries)
    }

    pub fn right_sides(&mut self, group: &Group) -> Result<Vec<Typed>> {
        if self.direction.is_needed() {
            self.note_annotated_values(group);
        }
        let typed = if group.recursive {
            self.recursive(group)?
        } else {
            let mut typed = Vec::with_capacity(group.clauses.len());
            for &clause in &group.clauses {
                typed.push(self.plain(clause)?);
            }
            typed
        };
        self.distinct(
            Namespace::Value,
            typed.iter().flat_map(|clause| &clause.names).map(|name| name.0),
        )?;
        Ok(typed)
    }

    fn plain(&mut self, LetClause { pattern, value }: LetClause) -> Result<Typed> {
        let mut names = Bound::new();
        let mut promise: Option<Box<Promise>> = None;
        let ty;
        if let Some((name, made)) = self.promise_of(pattern)? {
            ty = made.instance;
            self.pattern(name, ty, Reason::Free, &mut names)?;
            self.check_promised(value, promise.insert(made), Reason::Annotation)?;
        } else if matches!(self.ast[pattern].kind, Pattern::Var(_) | Pattern::Any) {
            ty = self.infer(value)?;
            self.pattern(pattern, ty, Reason::Free, &mut names)?;
        } else {
            // A pattern with a shape or an annotation says what the value should be.
            ty = self.fresh();
            self.pattern(pattern, ty, Reason::Free, &mut names)?;
            self.check(value, ty, Reason::Bound(pattern))?;
        }
        Ok(Typed { promise, ..Typed::new(value, ty, names) })
    }

    /// ```text
    /// α fresh    Γ, f : α ⊢ e₁ : τ₁    α = τ₁    Γ, f : gen(τ₁) ⊢ e₂ : τ₂
    /// ─────────────────────────────────────────────────────────────────── LetRec
    ///                  Γ ⊢ let rec f = e₁ in e₂ : τ₂
    /// ```
    /// Inside its own definition `f` has one type, unless an annotation gives it a scheme.
    fn recursive(&mut self, group: &Group) -> Result<Vec<Typed>> {
        let typed = self.scoped(|this| {
            let mut typed = Vec::new();
            for &LetClause { pattern, value } in &group.clauses {
                let Some(ident) = this.ast.plain_name(pattern) else {
                    return this.reject(Problem::RecursivePattern(this.ast[pattern].span));
                };
                if let Some((name, promise)) = this.promise_of(pattern)? {
                    let ty = promise.instance;
                    let mut names = Bound::new();
                    this.pattern(name, ty, Reason::Free, &mut names)?;
                    this.assume(
                        ident,
                        EnvEntry::new(promise.scheme, Binder::Recursive, ident.span),
                    );
                    typed.push(Typed { promise: Some(promise), ..Typed::new(value, ty, names) });
                    continue;
                }
                let ty = this.fresh();
                let names = this.bind(pattern, ty, Reason::Free, Binder::Recursive)?;
                typed.push(Typed::new(value, ty, names));
            }
            if this.direction.is_needed() {
                this.foresee(group, &typed)?;
            }
            for (clause, typed) in group.clauses.iter().zip(&mut typed) {
                match (&typed.promise, &this.ast[clause.pattern].kind) {
                    (Some(promise), _) => {
                        this.check_promised(clause.value, promise, Reason::Annotation)?
                    }
                    (None, Pattern::Var(_)) => {
                        // The two types are equal, but the value's own has the aliases that its annotations wrote.
                        let own = this.checked(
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
        self.well_founded(group)?;
        Ok(typed)
    }
}
