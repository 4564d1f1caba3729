//! Constraints first, then solving. The rules are those of Algorithm W, but each constraint waits in a
//! list.
//!
//! The list is solved at the end, or earlier if a rule cannot go on without a type. In
//! `let f = fun x -> x + 1 in f 2`, the equations for `x + 1` are solved before `f` is generalised.

use super::Engine;
use super::constraint::PendingConstraint;

use crate::infer::problem::Result;
use crate::infer::record::Need;
use crate::syntax::ml::ast::Site;

impl Engine<'_, '_> {
    pub(super) fn postpone(&mut self, pending: PendingConstraint) {
        self.log.postponed.push((pending, self.log.problems.len()));
    }

    /// Solves the constraints that are waiting, in the order that they were made.
    pub fn solve_postponed(&mut self, need: Need) -> Result<()> {
        let waiting = std::mem::take(&mut self.log.postponed);
        self.note(|record, solver| record.pause(solver, need, waiting.len()));
        for (pending, problems_before) in waiting {
            if let Err(abort) = self.solve(pending) {
                // W would have stopped here, and would not have met the problems that came after.
                let last = self.log.problems.len().saturating_sub(1);
                self.log.problems.drain(problems_before.min(last)..last);
                return Err(abort);
            }
        }
        Ok(())
    }

    /// Makes sure that types are as W would know them by now, for a rule that must look at one.
    #[inline]
    pub fn solve_before_looking(&mut self, site: Site) -> Result<()> {
        if self.log.postponed.is_empty() {
            Ok(())
        } else {
            self.solve_postponed(Need::Meaning(site))
        }
    }
}
