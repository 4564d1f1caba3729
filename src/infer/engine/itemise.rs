//! A run in which nothing is taken for granted, so that the reason for a type can be followed.
//!
//! Usually an `if` simply has the term of its `then` branch, and a name has that of its parameter.
//! In an itemised run every node has a variable of its own, and the record says what it equals.
//! The types that result are the same. In any other run these functions do nothing.

use super::Engine;
use crate::infer::problem::Result;
use crate::infer::record::Event;
use crate::infer::{Binder, EnvEntry, GENERIC};
use crate::unify::{Solver, Term};

impl Engine<'_, '_> {
    /// The type of the node at hand, for which its rule found `ty`.
    #[inline]
    pub fn itemised(&mut self, ty: Term) -> Result<Term> {
        if !self.mode.is_itemised || self.terms().level(ty) == GENERIC {
            return Ok(ty);
        }
        let own = self.toplevel.solver.stand_in(ty)?;
        self.note(|record, solver| record.add(solver, Event::Itemise { own, ty }));
        Ok(own)
    }

    /// The scheme to instantiate for a name. A run that follows types takes a copy, so that two uses
    /// of `+` do not seem to share an `int`.
    pub(super) fn scheme_to_follow(&mut self, entry: EnvEntry) -> Result<Term> {
        let is_apart = self.mode.is_itemised && !entry.binder.gives_one_type();
        let is_old = self.mode.remake_before.is_some_and(|mark| mark.follows(entry.scheme));
        if !is_apart && !is_old {
            return Ok(entry.scheme);
        }
        let Solver { terms, subst, .. } = &mut self.toplevel.solver;
        Ok(terms.remake(entry.scheme, subst)?)
    }

    /// The type of a use of a name, whose scheme has this instance.
    pub(super) fn itemised_instance(&mut self, entry: EnvEntry, instance: Term) -> Result<Term> {
        if !self.mode.is_itemised || entry.binder == Binder::Declaration {
            return Ok(instance);
        }
        let own = self.toplevel.solver.stand_in(instance)?;
        self.note(|record, _| record.itemise_instance(own));
        Ok(own)
    }

    /// For a rule that is about to take apart the first `count` arrows that `ty` is known to have.
    /// That would hide where they came from, so it gets a copy whose parts are new variables.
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
        let mut copy = self.toplevel.solver.stand_in(rest)?;
        for (head, from) in arrows.into_iter().rev() {
            let from = self.toplevel.solver.stand_in(from)?;
            copy = self.named_type(head, &[from, copy])?;
        }
        self.note(|record, solver| record.add(solver, Event::Restate { ty, copy }));
        Ok(copy)
    }
}
