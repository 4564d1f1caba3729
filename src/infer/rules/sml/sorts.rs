//! Type variables that cannot stand for every type: `''a` is for the types that `=` can compare,
//! and the variable of `+` is for `int` or `real`.
//!
//! A variable's sort is a few flags on it. The solver knows nothing of them: after each constraint,
//! every variable that has just been bound is held to its sort. In `1.0 = 2.0` the solver binds
//! `''a` to `real`, this file objects, and the constraint fails like any other.

use crate::infer::engine::Engine;
use crate::infer::engine::scheme::replace_quantified;
use crate::infer::problem::{Result, Unmet};
use crate::infer::rules::annotation::ITEM_LEVEL;
use crate::infer::types::{ARRAY, CHAR, FLOAT, HAS_FORMAT, INT, STRING};
use crate::infer::{Reason, Sort, Suppose, Toplevel};
use crate::syntax::ml::ast::Site;
use crate::unify::{Exhausted, Failure, FailureKind, Level, Symbol, Term, Terms};
use rustc_hash::FxHashMap;

const EQUALITY: u8 = 8;
const ORDERED: u8 = 16;
const NUMERIC: u8 = 32;
const WRITTEN: u8 = 64;
/// For the record of a `#label`. No bit is left, so it shares that of formats, which Standard ML lacks.
const SELECTED: u8 = HAS_FORMAT;
const OVERLOADED: u8 = ORDERED | NUMERIC;

/// Each sort's flag, the narrowest first.
const FLAGS: [(Sort, u8); 5] = [
    (Sort::Numeric, NUMERIC),
    (Sort::Ordered, ORDERED),
    (Sort::Record, SELECTED),
    (Sort::Equality, EQUALITY),
    (Sort::Written, WRITTEN),
];

fn sorts_in(flags: u8) -> impl Iterator<Item = Sort> {
    FLAGS.into_iter().filter(move |(_, flag)| flags & flag != 0).map(|(sort, _)| sort)
}

/// The narrowest sort that a variable has, if it has any.
pub fn sort_of(terms: &Terms, variable: Term) -> Option<Sort> {
    sorts_in(terms.flags(variable)).next()
}

/// A fresh variable of the sort of `quantified`. Overloading is never generalised, so such a
/// variable belongs to the whole item.
fn instance(terms: &mut Terms, quantified: Term, level: Level) -> Term {
    let flags = terms.flags(quantified) & (EQUALITY | OVERLOADED);
    let variable = terms.variable(if flags & OVERLOADED == 0 { level } else { ITEM_LEVEL });
    if flags != 0 {
        terms.set_flags(variable, flags);
        terms.prefer(variable);
    }
    variable
}

impl Engine<'_, '_> {
    pub(super) fn give_sort(&mut self, variable: Term, sort: Sort) {
        for (_, flag) in FLAGS.into_iter().filter(|(other, _)| *other == sort) {
            self.terms().set_flags(variable, flag);
        }
        self.note(|record, _| record.sorted.push((variable, sort)));
    }

    /// Gives a variable the sort that its written name shows. Only the Basis can write an overloaded one.
    pub fn sort_as_written(&mut self, variable: Term, name: &str) {
        let is_basis = self.modules.library.is_some() && self.ast.is_sml;
        match name {
            "'num" if is_basis => self.give_sort(variable, Sort::Numeric),
            "'ord" if is_basis => self.give_sort(variable, Sort::Ordered),
            _ if name.starts_with("''") => self.give_sort(variable, Sort::Equality),
            _ => {}
        }
    }

    /// As [`Engine::instantiate`]. Each fresh variable has its quantified one's sort.
    pub fn instantiate_with_sorts(&mut self, scheme: Term) -> Result<Term> {
        let before = self.terms().mark();
        let level = self.level;
        let ty = replace_quantified(self.terms(), scheme, |terms, quantified| {
            instance(terms, quantified, level)
        })?;
        for term in self.terms().since(before) {
            if !self.terms().is_variable(term) {
                continue;
            }
            let flags = self.terms().flags(term);
            self.note(|record, _| record.sorted.extend(sorts_in(flags).map(|sort| (term, sort))));
            if flags & OVERLOADED != 0
                && let Some(name) = self.sml.name
            {
                self.sml.overloaded.push((term, name));
            }
        }
        self.note(|record, solver| record.instantiate(solver, ty));
        Ok(ty)
    }

    /// Where nothing in the item says which numbers an operator is for, it is for `int`.
    pub(super) fn default_to_int(&mut self, item: Site) -> Result<()> {
        // What is left out of this run might have said which.
        if self.mode.suppose.iter().any(|(_, suppose)| *suppose == Suppose::SingleCast) {
            return Ok(());
        }
        for (variable, name) in std::mem::take(&mut self.sml.overloaded) {
            self.solve_before_looking(item)?;
            if self.toplevel.head(variable).is_none() {
                let int = self.base(INT);
                self.constrain(Site::Expr(name), int, variable, Reason::Default)?;
            }
        }
        Ok(())
    }
}

/// The flags that unbound variables take on from those that are bound to them.
pub type Inherited = FxHashMap<Term, u8>;

impl Toplevel {
    /// The first variable after the first `known` of the trail that is bound to a type outside its sort.
    pub(in crate::infer) fn breach_of_sort(
        &mut self,
        known: usize,
        inherited: &mut Inherited,
    ) -> std::result::Result<Option<(Failure, Unmet)>, Exhausted> {
        for at in known..self.solver.trail.len() {
            let variable = self.solver.trail[at];
            if let Some(unmet) = self.unmet_by_value(variable, inherited)? {
                let value = self.resolve(variable);
                let mut subst = self.subst().clone();
                subst.remove(variable);
                let failure =
                    Failure { kind: FailureKind::Clash, left: variable, right: value, subst };
                return Ok(Some((failure, unmet)));
            }
        }
        Ok(None)
    }

    fn unmet_by_value(
        &mut self,
        variable: Term,
        inherited: &mut Inherited,
    ) -> std::result::Result<Option<Unmet>, Exhausted> {
        let flags = self.terms().flags(variable);
        let value = self.resolve(variable);
        let Some(head) = self.head(value) else {
            return Ok(self.pass_on(variable, flags, value, inherited));
        };
        if let Some(sort) = sorts_in(flags).find(|&sort| !self.may_have_head(sort, head)) {
            return Ok(Some(Unmet { sort, asker: variable, culprit: value }));
        }
        if flags & EQUALITY == 0 {
            return Ok(None);
        }
        for part in self.compared_parts(vec![value])? {
            let unmet = match self.head(part) {
                Some(head) if self.declared.definition(head).has_equality => None,
                Some(_) => Some(Unmet { sort: Sort::Equality, asker: variable, culprit: part }),
                None => self.pass_on(variable, EQUALITY, part, inherited),
            };
            if unmet.is_some() {
                return Ok(unmet);
            }
        }
        Ok(None)
    }

    /// `variable` has been bound to the unbound variable `heir`, which now must keep to its sort too.
    /// If an annotation wrote either of them, that one cannot take on more than it says: `'a` cannot
    /// become `''a`.
    fn pass_on(
        &self,
        variable: Term,
        flags: u8,
        heir: Term,
        inherited: &mut Inherited,
    ) -> Option<Unmet> {
        if flags == 0 {
            return None;
        }
        let own = self.terms().flags(heir) | inherited.get(&heir).copied().unwrap_or(0);
        let sides = [((heir, own), (variable, flags)), ((variable, flags), (heir, own))];
        for ((written, promised), (asker, asked)) in sides {
            let more = asked & !(promised & EQUALITY);
            if promised & WRITTEN != 0
                && let Some(sort) = sorts_in(more).next()
            {
                return Some(Unmet { sort, asker, culprit: written });
            }
        }
        inherited.insert(heir, own | flags);
        None
    }

    /// Whether two values of this type are equal when they are the same cell, whatever they hold.
    pub fn is_cell(&self, head: Symbol) -> bool {
        head == ARRAY || self.is_reference(head)
    }

    fn may_have_head(&self, sort: Sort, head: Symbol) -> bool {
        match sort {
            Sort::Numeric => [INT, FLOAT].contains(&head),
            Sort::Ordered => [INT, FLOAT, CHAR, STRING].contains(&head),
            Sort::Record => self.is_record(head),
            Sort::Equality => true,
            Sort::Written => false,
        }
    }
}

/// Checks the sort of each variable that a constraint has just bound, which are those after the
/// first `known` of the trail. If one is bound to a type outside its sort, they are all unbound
/// again.
pub fn check_sorts(toplevel: &mut Toplevel, known: usize) -> Result<Option<(Failure, Unmet)>> {
    let mut inherited = Inherited::default();
    let failure = toplevel.breach_of_sort(known, &mut inherited)?;
    if failure.is_some() {
        toplevel.solver.undo(known);
        return Ok(failure);
    }
    for (variable, flags) in inherited {
        // A flag on an earlier item's variable would outlast the rolling back of this item.
        if toplevel.solver.terms.level(variable) > Level::LOWEST {
            toplevel.solver.terms.set_flags(variable, flags);
        }
    }
    Ok(None)
}
