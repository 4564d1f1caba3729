//! Which constructor or field a name means.
//!
//! After `type a = A | B` and `type b = A | C`, a plain `A` is the latest, that of `b`. In `(A : a)`
//! the expected type is known, and has an `A`, so that one is meant.

use crate::infer::engine::Engine;
use crate::infer::problem::Result;
use crate::infer::types::declared::{Home, Members};
use crate::infer::{Binder, Misuse, Namespace, Problem, Toplevel};
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{Expr, ExprId, Ident, Pattern, PatternId, Site};
use crate::unify::{Symbol, Term};
use std::sync::Arc;

impl Toplevel {
    /// The declared type that `ty` is known to be.
    fn known(&self, ty: Option<Term>) -> Option<Symbol> {
        self.head(ty?).filter(|&head| self.declared.definition(head).home != Home::Gone)
    }

    /// The one of some fields that belongs to the type `owner`.
    fn field_among(&self, fields: &[usize], owner: Symbol) -> Option<usize> {
        let is_its = |&index: &usize| {
            self.original(self.declared.fields[index].owner) == self.original(owner)
        };
        fields.iter().copied().find(is_its)
    }

    /// The latest record type that has one of each label's `candidates`; or failing that, of the first label's.
    fn record_with(&self, candidates: &[Arc<[usize]>], complete: bool) -> Option<Symbol> {
        let owners = || candidates[0].iter().map(|&index| self.declared.fields[index].owner);
        let has_all = |&owner: &Symbol| {
            candidates.iter().all(|fields| self.field_among(fields, owner).is_some())
        };
        let is_exact =
            |&owner: &Symbol| complete && self.declared.members(owner).len() == candidates.len();
        owners()
            .filter(has_all)
            .find(is_exact)
            .or_else(|| owners().find(has_all))
            .or_else(|| owners().next())
    }

    fn field_of(&self, owner: Symbol, name: Name) -> Option<usize> {
        let Members::Record(range) = &self.declared.definition(owner).members else { return None };
        range.clone().find(|&index| self.declared.fields[index].name == name)
    }
}

impl Engine<'_, '_> {
    /// Ends the item, since no constructor or field of this name is in scope or in the type `known`.
    fn not_in<T>(&mut self, known: Option<Symbol>, namespace: Namespace, name: Ident) -> Result<T> {
        let result = self.unbound(namespace, name);
        if let Some(Problem::Unbound { ident, owner, .. }) = self.log.problems.last_mut()
            && ident.span == name.span
        {
            *owner = known;
        }
        result
    }

    /// Gives an index into the declared constructors.
    pub fn choose_constructor(&mut self, ident: Ident, expected: Option<Term>) -> Result<usize> {
        let toplevel = &*self.toplevel;
        let declared = &self.toplevel.declared;
        let (module, last) = toplevel.names.parts(ident.name);
        let candidates = toplevel.candidates(Namespace::Constructor, module, last);
        let candidates = candidates.as_deref().unwrap_or_default();
        let by_type = toplevel.known(expected).and_then(|head| {
            let is_its = |&index: &usize| {
                declared.constructors[index].owner == head
                    || toplevel.original(declared.constructors[index].owner) == head
            };
            candidates.iter().copied().find(is_its).or_else(|| {
                let Members::Variant(range) = &declared.definition(head).members else {
                    return None;
                };
                range
                    .clone()
                    .find(|&index| module.is_none() && declared.constructors[index].name == last)
            })
        });
        match by_type.or(candidates.first().copied()) {
            Some(index) => Ok(index),
            None => self.not_in(toplevel.known(expected), Namespace::Constructor, ident),
        }
    }

    /// The fields, as indices, of labels that are used together. If they must be `complete`, a
    /// record that has no others is preferred.
    pub fn choose_fields(
        &mut self,
        labels: &[Ident],
        complete: bool,
        expected: Option<Term>,
    ) -> Result<Vec<usize>> {
        let toplevel = &*self.toplevel;
        let declared = &self.toplevel.declared;
        // One label's module serves for them all.
        let module = labels.iter().find_map(|label| toplevel.names.parts(label.name).0);
        let named = |label: &Ident| {
            let (own, last) = toplevel.names.parts(label.name);
            toplevel.candidates(Namespace::Field, own.or(module), last).unwrap_or_default()
        };
        let candidates: Vec<_> = labels.iter().map(named).collect();
        let in_scope = |owner: Symbol, at: usize| toplevel.field_among(&candidates[at], owner);
        let first = toplevel.names.last(labels[0].name);
        let by_type = toplevel.known(expected).filter(|&head| {
            in_scope(head, 0).is_some()
                || (module.is_none() && toplevel.field_of(head, first).is_some())
        });
        let owner = by_type.or_else(|| toplevel.record_with(&candidates, complete));
        let unbound = |at: usize| {
            labels
                .iter()
                .copied()
                .find(|label| {
                    toplevel.names.split(label.name).is_some()
                        && toplevel.find_module(module.unwrap_or(first)).is_none()
                })
                .unwrap_or(labels[at])
        };
        let Some(owner) = owner else {
            let others =
                candidates.iter().find_map(|all| Some(declared.fields[*all.first()?].owner));
            return self.not_in(toplevel.known(expected).or(others), Namespace::Field, unbound(0));
        };

        let mut fields = Vec::new();
        for (at, &label) in labels.iter().enumerate() {
            let by_name = || {
                // The expected type supplies a field even if that is not in scope.
                if by_type.is_some() && module.is_none() {
                    toplevel.field_of(owner, toplevel.names.last(label.name))
                } else {
                    None
                }
            };
            match (in_scope(owner, at).or_else(by_name), candidates[at].first()) {
                (Some(index), _) => fields.push(index),
                (None, None) => return self.not_in(Some(owner), Namespace::Field, unbound(at)),
                (None, Some(&other)) => {
                    let [owner, first_owner] = [declared.fields[other].owner, owner]
                        .map(|symbol| declared.definition(symbol).name);
                    return self.log.reject(Problem::ForeignField {
                        label,
                        first: labels[0],
                        owner,
                        first_owner,
                    });
                }
            }
        }
        let work = labels.len()
            * if by_type.is_some() && self.disambiguation.has_ambiguous_name(labels[0].span) {
                declared.members(owner).len() / 8
            } else {
                0
            };
        let plain: Vec<Ident> = labels
            .iter()
            .map(|label| Ident { name: toplevel.names.last(label.name), ..*label })
            .collect();
        self.terms().spend(work)?;
        self.log.require_distinct(Namespace::Field, plain.into_iter())?;
        Ok(fields)
    }

    /// In `C r -> …`, where `C` has an inline record, `r` may be used only as in `r.x` or `C r`. `e` is
    /// a name, and `ty` its type.
    pub(super) fn check_record_use(&mut self, e: ExprId, ty: Term) {
        if is_inline_record(self.toplevel, ty) && self.disambiguation.record_use != Some(e) {
            self.log.report(Problem::Misuse(self.ast[e].span, Misuse::InlineRecord));
        }
    }

    /// An inline record's type has no name, so no annotation can be right for it.
    pub fn match_inline_record(&mut self, p: PatternId) {
        if matches!(self.ast[p].kind, Pattern::Annotated { .. }) {
            self.log.report(Problem::Misuse(self.ast[p].span, Misuse::InlineRecord));
        }
    }

    /// The argument of a constructor with a record must be that record, written out or named.
    pub fn give_inline_record(
        &mut self,
        constructor: Ident,
        record: Symbol,
        argument: ExprId,
    ) -> Result<()> {
        self.solve_before_looking(Site::Expr(argument))?;
        let is_record = |name| {
            self.toplevel.find_value(name).is_none_or(|entry| {
                entry.binder == Binder::Failed || is_inline_record(self.toplevel, entry.scheme)
            })
        };
        match self.ast[argument].kind {
            Expr::Var(name) if is_record(name) => self.disambiguation.record_use = Some(argument),
            Expr::Record { base, .. }
                if base.is_none_or(|base| matches!(self.ast[base].kind, Expr::Var(_))) =>
            {
                self.disambiguation.record_use = base
            }
            _ if self.mode.suppose.is_empty() => {
                let declared = &self.toplevel.declared;
                let fields = &declared.fields[declared.members(record)];
                let fields = fields.iter().map(|field| field.name).collect();
                let span = self.ast[argument].span;
                return self.log.reject(Problem::NeedsRecord { constructor, span, fields });
            }
            _ => {}
        }
        Ok(())
    }
}

fn is_inline_record(toplevel: &Toplevel, ty: Term) -> bool {
    toplevel.head(ty).is_some_and(|head| toplevel.declared.definition(head).is_inline)
}
