//! The rules for records. A field is typed as a function from its record.

use crate::infer::engine::Engine;
use crate::infer::engine::constraint::Goal;
use crate::infer::problem::Result;
use crate::infer::types::declared::Field;
use crate::infer::{GENERIC, Namespace, Problem, Reason, Toplevel};
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{ExprId, Ident, Site};
use crate::unify::{Symbol, Term};
use rustc_hash::FxHashSet;

/// How many record types that share a label are tried.
const CANDIDATES: usize = 16;

impl Toplevel {
    /// The fields called `name`, as indices, the latest first.
    fn fields_named(&self, name: Name) -> impl Iterator<Item = usize> {
        let latest = self.env.fields.get(&name).copied();
        std::iter::successors(latest, |&index| self.declared.fields[index].shadows).take(CANDIDATES)
    }

    pub(in crate::infer) fn field_of(&self, owner: Symbol, name: Name) -> Option<usize> {
        self.fields_named(name).find(|&index| self.declared.fields[index].owner == owner)
    }

    /// The latest record type that has all these labels and, if they must be `complete`, no
    /// others. Failing that, the nearest miss.
    pub(in crate::infer) fn record_with(&self, labels: &[Name], complete: bool) -> Option<Symbol> {
        let owners = || self.fields_named(labels[0]).map(|index| self.declared.fields[index].owner);
        let has_all =
            |&owner: &Symbol| labels.iter().all(|&label| self.field_of(owner, label).is_some());
        let is_exact =
            |&owner: &Symbol| complete && self.declared.members(owner).len() == labels.len();
        owners()
            .filter(has_all)
            .find(is_exact)
            .or_else(|| owners().find(has_all))
            .or_else(|| owners().next())
    }
}

impl Engine<'_, '_> {
    /// The declarations of labels that are used together.
    pub fn labels(&mut self, labels: &[Ident], complete: bool) -> Result<Vec<Field>> {
        let names: Vec<Name> = labels.iter().map(|label| label.name).collect();
        let mut fields = Vec::new();
        let Some(owner) = self.toplevel.record_with(&names, complete) else {
            return self.unbound(Namespace::Field, labels[0]);
        };
        for &label in labels {
            let declared = &self.toplevel.declared;
            match (
                self.toplevel.field_of(owner, label.name),
                self.toplevel.env.fields.get(&label.name),
            ) {
                (Some(index), _) => fields.push(declared.fields[index]),
                (None, None) => return self.unbound(Namespace::Field, label),
                (None, Some(&other)) => {
                    let [owner, first_owner] =
                        [declared.fields[other].owner, owner].map(|t| declared.definition(t).name);
                    return self.reject(Problem::ForeignField {
                        label,
                        first: labels[0],
                        owner,
                        first_owner,
                    });
                }
            }
        }
        self.distinct(Namespace::Field, labels.iter().copied())?;
        Ok(fields)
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

    pub fn record(
        &mut self,
        e: ExprId,
        base: Option<ExprId>,
        given: &[(Ident, ExprId)],
        goal: Option<Goal>,
    ) -> Result<Term> {
        let (site, span) = (Site::Expr(e), self.ast[e].span);
        let mut labels: Vec<Ident> = given.iter().map(|field| field.0).collect();
        let mut fields = self.labels(&labels, base.is_none())?;
        if fields.iter().any(|field| field.mutable) {
            self.allocating.insert(e);
        }
        let named: FxHashSet<Name> = labels.iter().map(|label| label.name).collect();
        let all = &self.toplevel.declared.fields[self.toplevel.declared.members(fields[0].owner)];
        let kept: Vec<Field> =
            all.iter().filter(|field| !named.contains(&field.name)).copied().collect();
        self.terms().spend(kept.len())?;
        if base.is_none() && !kept.is_empty() {
            return self.reject(Problem::MissingFields {
                span,
                fields: kept.iter().map(|field| field.name).collect(),
            });
        }
        labels.extend(kept.iter().map(|field| Ident { name: field.name, span }));
        fields.extend(kept);
        let (ty, parts) = self.open_record(site, &labels, &fields)?;
        self.meet(e, goal, ty)?;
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
            self.check(base, old, Reason::HasField(labels[0]))?;
        }
        for (&(label, value), part) in given.iter().zip(parts) {
            self.check(value, part, Reason::FieldValue(label))?;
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
        let field = self.labels(&[label], false)?[0];
        if value.is_some() && !field.mutable {
            return self.reject(Problem::ImmutableField(label));
        }
        let (whole, part) = self.open_field(label, field)?;
        let ty = if value.is_some() { self.meet_unit(e, goal)? } else { self.meet(e, goal, part)? };
        self.check(record, whole, Reason::HasField(label))?;
        if let Some(value) = value {
            self.check(value, part, Reason::FieldValue(label))?;
        }
        Ok(ty)
    }
}
