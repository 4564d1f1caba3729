//! Instantiation and generalisation.
//!
//! A variable's level is the number of `let`s that it was made inside. Unification lowers it when
//! the variable is tied to one from further out. So a variable is not free in Γ exactly when its
//! level is above that of the `let` at hand, and Γ is never scanned. A scheme is a type whose
//! quantified variables have the level [`GENERIC`].

use super::Engine;
use crate::infer::problem::Result;
use crate::infer::rules::group::Typed;
use crate::infer::rules::standard::sorts;
use crate::infer::rules::value_restriction::Made;
use crate::infer::types::declared::Declared;
use crate::infer::{Binder, EnvEntry, Event, Namespace, Need, Problem, Toplevel, ValueRestriction};
use crate::syntax::ml::ast::{ExprId, Ident};
use crate::unify::{Exhausted, Level, Rewrite, Solver, Term, Terms, Walk};

pub const GENERIC: Level = Level(u32::MAX);

impl Engine<'_, '_> {
    /// What Γ says of the name that `e` is.
    pub fn look_up(&mut self, e: ExprId, ident: Ident) -> EnvEntry {
        let entry = self.toplevel.env.find(ident.name).unwrap_or_else(|| self.look_further(ident));
        match entry.binder {
            Binder::Failed => {
                self.log.tainted = true;
                self.toplevel.note_gap();
            }
            Binder::LeftOut if entry.span.len() > 0 => {
                self.report(Problem::Derived(ident, entry.span))
            }
            Binder::LeftOut => self.report(Problem::LeftOut(Namespace::Value, ident)),
            _ => {}
        }
        if let Some(primitive) = entry.primitive {
            self.log.made.insert(e, Made::Primitive(primitive));
        }
        entry
    }

    /// A name that is not in Γ is a path, or is unbound. Then it gets every type, so that checking goes on.
    fn look_further(&mut self, ident: Ident) -> EnvEntry {
        if let Some(entry) =
            self.toplevel.find_value(ident.name).or_else(|| self.assume_free(ident))
        {
            return entry;
        }
        self.report_missing(Namespace::Value, ident);
        self.toplevel.failed_entry(ident.span)
    }

    /// A copy of the scheme, with a fresh variable for each quantified one.
    pub fn instantiate(&mut self, ident: Ident, entry: EnvEntry) -> Result<Term> {
        let Solver { terms, subst, .. } = &mut self.toplevel.solver;
        let mut instance = entry.scheme;
        // In an itemised run, two uses of `+` must not seem to share an `int`.
        let is_apart = self.mode.is_itemised && !entry.binder.gives_one_type();
        if is_apart || self.mode.remake_before.is_some_and(|mark| mark.follows(instance)) {
            instance = terms.remake(instance, subst)?;
        }
        if terms.level(instance) == GENERIC {
            let (mark, level) = (terms.mark(), self.level);
            instance = replace_generic(terms, instance, |terms, quantified| {
                sorts::instance(terms, quantified, level)
            })?;
            if self.ast.is_standard {
                let fresh = terms.since(mark);
                self.note_sorts(ident.span, fresh);
            }
        }
        if self.mode.is_itemised && entry.binder != Binder::Declaration {
            instance = self.toplevel.solver.stand_in(instance)?;
        }
        self.tell(Event::Lookup { ident, entry, instance });
        Ok(instance)
    }

    /// Runs `inside` as a `let`'s right side.
    pub fn one_level_in<T>(&mut self, inside: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.level.0 += 1;
        let result = inside(self);
        self.level.0 -= 1;
        result
    }

    /// Quantifies each name's type over the variables that are not free in Γ, as far as the value
    /// restriction allows.
    pub fn generalise(&mut self, mut typed: Vec<Typed>) -> Result<Vec<(Ident, EnvEntry)>> {
        if self.is_two_phase() {
            let names: Vec<_> = typed.iter().flat_map(|clause| clause.names.clone()).collect();
            self.catch_up(if self.level == Level::LOWEST {
                Need::End(&names)
            } else {
                Need::Generalise(&names)
            })?;
        }
        for &(ident, ty) in typed.iter().flat_map(|clause| &clause.names) {
            self.tell(Event::Generalise { ident, ty, level: self.level });
        }
        // Restrict all before quantifying any: the names of one group can share variables.
        for clause in &mut typed {
            let restriction = self.restriction();
            let is_open = self.toplevel.solver.terms.level(clause.ty) > self.level;
            let applies = is_open && clause.restrictable && restriction != ValueRestriction::Off;
            let culprit = if applies { self.non_value(clause.value)? } else { None };
            // If this uses a failed definition, a weak variable in it could cause false errors later.
            let culprit = culprit.filter(|_| !self.log.tainted);
            if culprit.is_some() {
                self.restrict(clause.ty)?;
            }
            clause.restricted_by = culprit;
        }
        let mut entries = Vec::with_capacity(typed.len());
        for clause in typed {
            let restricted_by = clause.restricted_by;
            for (ident, ty) in clause.names {
                let scheme = self.quantify(ty)?;
                self.tell(Event::Generalised { ident, scheme, restricted_by });
                let restricted_by = restricted_by.map(|e| self.ast[e].span);
                entries.push((
                    ident,
                    EnvEntry { restricted_by, ..EnvEntry::new(scheme, Binder::Let, ident.span) },
                ));
            }
            if let Some(promise) = clause.promise {
                self.keeps(*promise, clause.value, |level| level == GENERIC)?;
            }
        }
        Ok(entries)
    }

    pub fn quantify(&mut self, ty: Term) -> Result<Term> {
        let Solver { terms, subst, .. } = &mut self.toplevel.solver;
        Ok(terms.rewritten(ty, |terms, term| {
            if terms.level(term) <= self.level {
                Rewrite::To(term)
            } else if let Some(next) = subst.bound(terms, term) {
                Rewrite::Follow(next)
            } else if terms.is_variable(term) {
                terms.set_level(term, GENERIC);
                Rewrite::To(term)
            } else {
                Rewrite::Copy
            }
        })?)
    }

    /// Keeps variables of `ty` from being quantified here, by giving them this `let`'s own level.
    pub fn restrict(&mut self, ty: Term) -> Result<()> {
        let restriction = self.restriction();
        let Toplevel { solver, declared, .. } = &mut *self.toplevel;
        let mut held = Vec::new();
        match restriction {
            ValueRestriction::Strict => held.push(ty),
            _ => weak_parts(solver, declared, ty, self.level, &mut held)?,
        }
        Ok(held.into_iter().try_for_each(|part| solver.lower(part, self.level))?)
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
        if let Some(next) = solver.subst.bound(terms, term).or(terms.meaning(term)) {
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

/// A copy of `scheme` with each quantified variable replaced. Parts that have none are shared.
pub fn replace_generic(
    terms: &mut Terms,
    scheme: Term,
    mut replacement: impl FnMut(&mut Terms, Term) -> Term,
) -> std::result::Result<Term, Exhausted> {
    terms.rewritten(scheme, |terms, term| match terms.level(term) {
        GENERIC if terms.is_variable(term) => Rewrite::To(replacement(terms, term)),
        GENERIC => Rewrite::Copy,
        _ => Rewrite::To(term),
    })
}
