//! Records, which in Standard ML need no declaration. Each set of labels is a type constructor of its
//! own, so the solver knows nothing of records. A tuple is the record whose labels are 1, 2 and so on.
//!
//! `#name`, `#1` and the pattern `{name, ...}` fit a record with any other fields, which no scheme can
//! say. So each waits until the rest of the item has shown which record it is for.

use crate::infer::engine::Engine;
use crate::infer::engine::goal::Goal;
use crate::infer::problem::{Abort, Result};
use crate::infer::types::declared::Home;
use crate::infer::types::{TUPLE, UNIT, arrow, labels};
use crate::infer::{Namespace, Problem, Reason, Sort, Toplevel};
use crate::source::Order;
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{ExprId, Ident, PatternId, Site};
use crate::unify::{Level, Symbol, Term};

/// One field of a record whose other fields are not known yet.
#[derive(Clone, Copy)]
pub struct Selection {
    site: Site,
    /// The pattern `{...}` has none.
    label: Option<Ident>,
    record: Term,
    field: Term,
}

impl Toplevel {
    pub(super) fn is_record(&self, head: Symbol) -> bool {
        head == TUPLE || head == UNIT || self.declared.definition(head).home == Home::Record
    }

    /// The labels of a type that is known to be a record or a tuple, in the order of its parts.
    fn labels_of(&mut self, ty: Term) -> Vec<Name> {
        let texts: Vec<String> = match self.head(ty) {
            Some(TUPLE) => {
                (1..=self.arguments(ty).len()).map(|number| number.to_string()).collect()
            }
            Some(head) if self.declared.definition(head).home == Home::Record => {
                labels(self.names.text(self.declared.definition(head).name))
                    .map(String::from)
                    .collect()
            }
            _ => Vec::new(),
        };
        texts.iter().map(|text| self.names.intern(text)).collect()
    }

    /// The order of the fields makes no difference to the type.
    fn record_type(&mut self, mut fields: Vec<(Name, Term)>) -> Term {
        let names = &self.names;
        fields.order_by_key(|&(label, _)| {
            let text = names.text(label);
            (text.parse::<usize>().unwrap_or(usize::MAX), text)
        });
        let labels: Vec<&str> = fields.iter().map(|field| names.text(field.0)).collect();
        let is_numbered = labels.iter().zip(1..).all(|(label, number)| label.parse() == Ok(number));
        let head = match labels.len() {
            0 => UNIT,
            2.. if is_numbered => TUPLE,
            _ => {
                let name = format!("{{{}}}", labels.join(", "));
                self.declared.record(self.names.intern(&name))
            }
        };
        let parts: Vec<Term> = fields.iter().map(|field| field.1).collect();
        self.solver.terms.construct(head, &parts)
    }
}

impl Engine<'_, '_> {
    /// The type of a record that has just these fields.
    pub fn closed_record(&mut self, labels: &[Ident], types: &[Term]) -> Result<Term> {
        self.log.require_distinct(Namespace::Field, labels.iter().copied())?;
        let fields = labels.iter().map(|label| label.name).zip(types.iter().copied());
        Ok(self.toplevel.record_type(fields.collect()))
    }

    /// `{name = "hm", age = 3}`. Apart from its labels, this is the rule for a tuple.
    pub(super) fn record_value(
        &mut self,
        e: ExprId,
        fields: &[(Ident, ExprId)],
        goal: Option<Goal>,
    ) -> Result<Term> {
        let labels: Vec<Ident> = fields.iter().map(|&(label, _)| label).collect();
        let mut types = Vec::new();
        if goal.is_none() {
            for &(_, value) in fields {
                types.push(self.infer(value)?);
            }
            return self.closed_record(&labels, &types);
        }
        types.extend(fields.iter().map(|_| self.fresh()));
        let ty = self.closed_record(&labels, &types)?;
        self.meet_goal(e, goal, ty)?;
        for (&(_, value), ty) in fields.iter().zip(types) {
            self.infer_with(value, Some(Goal { ty, reason: Reason::Part }))?;
        }
        Ok(ty)
    }

    /// The type that a record's pattern matches, and that of each of its fields.
    pub fn record_pattern(
        &mut self,
        p: PatternId,
        fields: &[(Ident, PatternId)],
    ) -> Result<(Term, Vec<(PatternId, Term)>)> {
        let labels: Vec<Ident> = fields.iter().map(|&(label, _)| label).collect();
        let types: Vec<Term> = fields.iter().map(|_| self.fresh()).collect();
        let parts = fields.iter().map(|field| field.1).zip(types.iter().copied()).collect();
        let site = Site::Pattern(p);
        if !self.ast.open_records.contains(&p) {
            let record = self.closed_record(&labels, &types)?;
            self.note_record(site, record);
            return Ok((record, parts));
        }
        self.log.require_distinct(Namespace::Field, labels.iter().copied())?;
        let record = self.some_record();
        for (label, field) in labels.iter().zip(types) {
            self.sml.waiting.push(Selection { site, label: Some(*label), record, field });
        }
        if labels.is_empty() {
            self.sml.waiting.push(Selection { site, label: None, record, field: record });
        }
        Ok((record, parts))
    }

    /// `#label`.
    pub(super) fn selector(&mut self, e: ExprId, label: Ident, goal: Option<Goal>) -> Result<Term> {
        let record = self.some_record();
        let field = self.fresh();
        self.sml.waiting.push(Selection { site: Site::Expr(e), label: Some(label), record, field });
        let ty = arrow(self.terms(), record, field);
        self.meet_goal(e, goal, ty)
    }

    fn some_record(&mut self) -> Term {
        let record = self.fresh();
        self.give_sort(record, Sort::Record);
        record
    }

    /// Keeps which record a pattern is for, since the search for missing cases needs all its fields.
    fn note_record(&mut self, site: Site, record: Term) {
        if let (Site::Pattern(p), Some(head)) = (site, self.toplevel.head(record))
            && self.toplevel.declared.definition(head).home == Home::Record
        {
            self.patterns.resolved.insert(p, head.0 as usize);
        }
    }

    /// In `#1 pair`, the argument shows the record. Selecting at once puts any error at this call, and
    /// not at the end of the item.
    pub(super) fn select_latest(&mut self, call: ExprId) -> Result<()> {
        if let Some(&latest) = self.sml.waiting.last()
            && latest.site == Site::Expr(self.ast.callee(call))
            && self.select(Site::Expr(call), latest)?
        {
            self.sml.waiting.pop();
        }
        Ok(())
    }

    /// Settles the waiting selections from the index `first` on, at the end of a right side. One whose
    /// record is still unknown is lowered to the level `outside`, so that it is not generalised. At the
    /// end of the item it is an error.
    pub(super) fn select_all(&mut self, site: Site, first: usize, outside: Level) -> Result<()> {
        loop {
            let tried = self.sml.waiting.split_off(first);
            self.terms().spend(tried.len())?;
            for &selection in &tried {
                if !self.select(site, selection)? {
                    self.sml.waiting.push(selection);
                }
            }
            if self.sml.waiting.len() == first + tried.len() {
                break;
            }
        }
        for at in first..self.sml.waiting.len() {
            let Selection { site, record, field, .. } = self.sml.waiting[at];
            // What this run pretends away, or a name with an error, might have shown the record.
            let is_sure = self.log.problems.is_empty() && self.mode.suppose.is_empty();
            if outside == Level::LOWEST && is_sure {
                if self.log.has_guessed() {
                    return Err(Abort::Rejected);
                }
                return self.log.reject(Problem::UnknownRecord(self.ast.span(site)));
            }
            self.toplevel.solver.lower(record, outside)?;
            self.toplevel.solver.lower(field, outside)?;
        }
        Ok(())
    }

    /// Gives the selection its field, if its record is known by now. `now` is the node that inference is at.
    fn select(
        &mut self,
        now: Site,
        Selection { site, label, record, field }: Selection,
    ) -> Result<bool> {
        self.solve_before_looking(now)?;
        let Some(head) = self.toplevel.head(record) else { return Ok(false) };
        self.note_record(site, record);
        let Some(label) = label else { return Ok(true) };
        let mut others = self.toplevel.labels_of(record);
        self.terms().spend(10 * others.len())?;
        if self.toplevel.declared.definition(head).home == Home::Record
            && !others.contains(&label.name)
        {
            return self.log.reject(Problem::Unbound {
                namespace: Namespace::Field,
                ident: label,
                owner: Some(head),
            });
        }
        others.retain(|&other| other != label.name);
        // If a tuple is too short, this has one part more than it, and the constraint fails.
        let mut fields: Vec<(Name, Term)> =
            others.into_iter().map(|other| (other, self.fresh())).collect();
        fields.push((label.name, field));
        let needed = self.toplevel.record_type(fields);
        self.constrain(site, needed, record, Reason::Selected)?;
        Ok(true)
    }
}
