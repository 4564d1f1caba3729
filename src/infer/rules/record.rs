//! The rules for records. A field is typed as a function from its record.
//!
//! After `type 'a box = { item : 'a }`, the field `item` has the scheme `∀α. α box → α`. So `r.item` is
//! typed much as `item r` would be.

use super::value_restriction::Construction;
use crate::infer::Toplevel;
use crate::infer::engine::Engine;
use crate::infer::engine::goal::Goal;
use crate::infer::problem::Result;
use crate::infer::rules::annotation;
use crate::infer::types::declared::Field;
use crate::infer::{GENERIC, Misuse, Problem, Reason};
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{ExprId, Ident, Site};
use crate::unify::Term;
use rustc_hash::FxHashSet;

impl Engine<'_, '_> {
    /// The fields that some labels of one record mean, and the index of the first among all declared
    /// fields. `complete` says that they should be all its fields.
    pub fn resolve_labels(
        &mut self,
        site: Site,
        labels: &[Ident],
        complete: bool,
        expected: Option<Term>,
    ) -> Result<(usize, Vec<Field>)> {
        if expected.is_some()
            && labels.iter().any(|label| self.disambiguation.has_ambiguous_name(label.span))
        {
            self.solve_before_looking(site)?;
        }
        let indices = self.choose_fields(labels, complete, expected)?;
        Ok((
            indices[0],
            indices.iter().map(|&index| self.toplevel.declared.fields[index]).collect(),
        ))
    }

    /// Requires `value` to have the type `part`, or if the field is polymorphic its whole scheme.
    fn check_field(
        &mut self,
        value: ExprId,
        (label, field): (Ident, Field),
        (whole, part): (Term, Term),
    ) -> Result<()> {
        if self.toplevel.declared.definition(field.owner).is_private {
            return self.log.misuse(label.span, Misuse::Private);
        } else if !field.is_polymorphic {
            return self.check(value, part, Reason::FieldValue(label));
        }
        let scheme = field_scheme(self.toplevel, field, whole)?;
        self.check_general(value, Reason::FieldValue(label), |this| {
            this.rigid_instance(scheme, label.span)
        })?;
        Ok(())
    }

    /// Infers the `record` of `record.label` or `{ record with label = … }` now, if its type is needed
    /// to tell which field is meant.
    fn infer_if_ambiguous(&mut self, record: ExprId, label: Ident) -> Result<Option<Term>> {
        if self.disambiguation.has_ambiguous_name(label.span) {
            Ok(Some(self.infer(record)?))
        } else {
            Ok(None)
        }
    }

    /// Requires a record to have the type `expected`. `known` is its type, if it has been inferred
    /// already.
    fn check_record(
        &mut self,
        record: ExprId,
        known: Option<Term>,
        expected: Term,
        label: Ident,
    ) -> Result<()> {
        match known {
            Some(found) => {
                self.constrain(Site::Expr(record), expected, found, Reason::HasField(label))
            }
            None => self.check(record, expected, Reason::HasField(label)),
        }
    }

    /// Fresh types for a field's record and for the field.
    fn open_field(&mut self, label: Ident, field: Field) -> Result<(Term, Term)> {
        let ty = self.instantiate_declared(label, field.scheme)?;
        Ok(self.toplevel.as_arrow(ty).expect("a field's scheme is a function"))
    }

    /// One fresh record type, and the types that `fields` have in it.
    pub fn open_record(
        &mut self,
        site: Site,
        labels: &[Ident],
        fields: &[Field],
    ) -> Result<(Term, Vec<Term>)> {
        let (whole, first) = self.open_field(labels[0], fields[0])?;
        let mut parts = vec![first];
        for (&label, &field) in labels.iter().zip(fields).skip(1) {
            let (record, part) = self.open_field(label, field)?;
            if self.toplevel.solver.terms.level(field.scheme) == GENERIC {
                self.constrain(site, record, whole, Reason::HasField(label))?;
            }
            parts.push(part);
        }
        Ok((whole, parts))
    }

    /// `{ l = e; … }`, and `{ base with l = e; … }`.
    pub fn record(
        &mut self,
        e: ExprId,
        base: Option<ExprId>,
        given: &[(Ident, ExprId)],
        goal: Option<Goal>,
    ) -> Result<Term> {
        let site = Site::Expr(e);
        let span = self.ast[e].span;
        let mut labels: Vec<Ident> = given.iter().map(|&(label, _)| label).collect();
        let known = match base {
            Some(base) => self.infer_if_ambiguous(base, labels[0])?,
            None => None,
        };
        if known.is_some() {
            self.solve_before_looking(site)?;
        }
        // The goal says which record is meant, unless it is still a variable and the old record says more.
        let expected = match goal {
            Some(goal) if known.is_none() || self.toplevel.head(goal.ty).is_some() => Some(goal.ty),
            _ => known,
        };
        let (_, mut fields) = self.resolve_labels(site, &labels, base.is_none(), expected)?;
        if fields.iter().any(|field| field.mutable) {
            self.log.made.insert(e, Construction::Mutable);
        }
        self.note_if_unboxed(e, fields[0].owner);
        let named: FxHashSet<Name> = fields.iter().map(|field| field.name).collect();
        let all = &self.toplevel.declared.fields[self.toplevel.declared.members(fields[0].owner)];
        let kept: Vec<Field> =
            all.iter().filter(|field| !named.contains(&field.name)).copied().collect();
        self.terms().spend(kept.len())?;
        if base.is_none() && !kept.is_empty() {
            return self.log.reject(Problem::MissingFields {
                span,
                fields: kept.iter().map(|field| field.name).collect(),
            });
        }
        labels.extend(kept.iter().map(|field| Ident { name: field.name, span }));
        fields.extend(kept);
        let (ty, parts) = self.open_record(site, &labels, &fields)?;
        self.meet_goal(e, goal, ty)?;
        if let Some(base) = base {
            // The old record is another instance, so a replaced field may change its type.
            let (old, old_parts) = self.open_record(site, &labels, &fields)?;
            for kept in given.len()..fields.len() {
                self.constrain(
                    site,
                    parts[kept],
                    old_parts[kept],
                    Reason::FieldValue(labels[kept]),
                )?;
            }
            self.check_record(base, known, old, labels[0])?;
        }
        for ((&(label, value), field), part) in given.iter().zip(fields).zip(parts) {
            self.check_field(value, (label, field), (ty, part))?;
        }
        Ok(ty)
    }

    /// `record.label`, and `record.label <- value`.
    pub fn field(
        &mut self,
        e: ExprId,
        record: ExprId,
        label: Ident,
        value: Option<ExprId>,
        goal: Option<Goal>,
    ) -> Result<Term> {
        self.disambiguation.record_use = Some(record);
        let known = self.infer_if_ambiguous(record, label)?;
        let (_, fields) = self.resolve_labels(Site::Expr(e), &[label], false, known)?;
        let field = fields[0];
        if value.is_some() && !field.mutable {
            return self.log.reject(Problem::ImmutableField(label));
        }
        let (whole, part) = self.open_field(label, field)?;
        let ty =
            if value.is_some() { self.meet_unit(e, goal)? } else { self.meet_goal(e, goal, part)? };
        self.check_record(record, known, whole, label)?;
        if let Some(value) = value {
            self.check_field(value, (label, field), (whole, part))?;
        }
        Ok(ty)
    }
}

/// The scheme of a polymorphic field in a record of type `whole`, which [`Engine::open_record`] gave.
pub fn field_scheme(toplevel: &mut Toplevel, field: Field, whole: Term) -> Result<Term> {
    let (own, ty) = toplevel.as_arrow(field.scheme).expect("a field's scheme is a function");
    let [parameters, arguments] = [own, whole].map(|record| toplevel.arguments(record).to_vec());
    annotation::with_parameters(toplevel, ty, &parameters, &arguments)
}
