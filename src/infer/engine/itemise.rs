//! An itemised run: one that gives every node a type variable of its own, so that `flow` can say why it
//! has its type.
//!
//! In `fun x -> if true then x else 1`, an ordinary run lets the parameter, its use and the `if` all
//! share one variable. So nothing records that the `if` has that type because of its `then` branch. An
//! itemised run makes three variables, and records two equations between them.
//!
//! The types that result are the same. In any other run these functions do nothing.

use super::Engine;
use crate::infer::problem::Result;
use crate::infer::record::Event;
use crate::infer::rules::annotation;
use crate::infer::{Binder, EnvEntry, GENERIC};
use crate::unify::{Solver, Term};

impl Engine<'_, '_> {
    /// A variable of its own for the node at hand, bound to the type `ty` that its rule found.
    #[inline]
    pub fn itemised(&mut self, ty: Term) -> Result<Term> {
        if !self.mode.is_itemised || self.terms().level(ty) == GENERIC {
            return Ok(ty);
        }
        let own = self.toplevel.solver.variable_bound_to(ty)?;
        self.note(|record, solver| record.add(solver, Event::Itemise { own, ty }));
        Ok(own)
    }

    /// The scheme to instantiate for a name. A run that asks where types come from takes a copy, so
    /// that two uses of `+` do not seem to share an `int`.
    pub(super) fn scheme_to_follow(&mut self, entry: EnvEntry) -> Result<Term> {
        let is_apart = self.mode.is_itemised && !entry.binder.gives_one_type();
        let is_old = self.mode.remake_before.is_some_and(|mark| mark.is_after(entry.scheme));
        if !is_apart && !is_old {
            return Ok(entry.scheme);
        }
        let Solver { terms, subst, .. } = &mut self.toplevel.solver;
        Ok(terms.fresh_copy(entry.scheme, subst)?)
    }

    /// The type of a use of a name, whose scheme has this instance.
    pub(super) fn itemised_instance(&mut self, entry: EnvEntry, instance: Term) -> Result<Term> {
        if !self.mode.is_itemised || entry.binder == Binder::Declaration {
            return Ok(instance);
        }
        let own = self.toplevel.solver.variable_bound_to(instance)?;
        self.note(|record, _| record.itemise_instance(own));
        Ok(own)
    }

    /// For a rule that is about to take the first `count` arrows of `ty` apart with no equation. The
    /// record would then not say where the parts came from, so the rule gets a copy whose parts are new
    /// variables.
    #[inline]
    pub fn restated(&mut self, ty: Term, count: usize) -> Result<Term> {
        if self.mode.is_itemised { self.restate(ty, count) } else { Ok(ty) }
    }

    fn restate(&mut self, ty: Term, count: usize) -> Result<Term> {
        let mut arrows = Vec::new();
        let mut rest = ty;
        while arrows.len() < count
            && let Some(head) =
                self.toplevel.head(rest).filter(|&head| self.toplevel.is_arrow(head))
            && let &[from, to] = self.toplevel.arguments(rest)
        {
            arrows.push((head, from));
            rest = to;
        }
        if arrows.is_empty() {
            return Ok(ty);
        }
        let mut copy = self.toplevel.solver.variable_bound_to(rest)?;
        for (head, from) in arrows.into_iter().rev() {
            let from = self.toplevel.solver.variable_bound_to(from)?;
            copy = annotation::named_type(self.toplevel, head, &[from, copy])?;
        }
        self.note(|record, solver| record.add(solver, Event::Restate { ty, copy }));
        Ok(copy)
    }
}
