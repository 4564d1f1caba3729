//! A run in which nothing is taken for granted, so that the reason for a type can be followed.
//!
//! Usually an `if` simply has the term of its `then` branch, and a name has that of its parameter.
//! In an itemised run every node has a variable of its own, and the observer is told what it equals.
//! The types that result are the same. In any other run these functions do nothing.

use super::Engine;
use crate::infer::problem::Result;
use crate::infer::{Event, GENERIC};
use crate::syntax::ml::ast::Site;
use crate::unify::Term;

impl Engine<'_, '_> {
    /// The type of the node at `site`, for which its rule found `ty`.
    #[inline]
    pub fn itemised(&mut self, site: Site, ty: Term) -> Result<Term> {
        if !self.mode.is_itemised || self.terms().level(ty) == GENERIC {
            return Ok(ty);
        }
        let own = self.toplevel.solver.stand_in(ty)?;
        self.tell(Event::Itemised { site, own, ty });
        Ok(own)
    }

    /// For a rule that is about to take apart the first `count` arrows that `ty` is known to have.
    /// That would hide where they came from, so it gets a copy whose parts are new variables.
    #[inline]
    pub fn restated(&mut self, ty: Term, count: usize) -> Result<Term> {
        if self.mode.is_itemised { self.restate(ty, count) } else { Ok(ty) }
    }

    fn restate(&mut self, ty: Term, count: usize) -> Result<Term> {
        let (mut arrows, mut rest) = (Vec::new(), ty);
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
        self.tell(Event::Restated { ty, copy });
        Ok(copy)
    }
}
