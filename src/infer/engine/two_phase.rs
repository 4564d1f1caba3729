//! Constraints first, then solving. The rules are those of Algorithm W, but each constraint waits
//! in a list. The list is solved at the end, or earlier if a rule cannot go on without a type.

use super::Engine;
use super::constraint::Stated;
use crate::infer::Algorithm;
use crate::infer::problem::Result;
use crate::infer::record::Need;
use crate::syntax::ml::ast::Site;

impl Engine<'_, '_> {
    #[inline]
    pub fn is_two_phase(&self) -> bool {
        self.mode.algorithm == Algorithm::TwoPhase
    }

    pub(super) fn postpone(&mut self, stated: Stated) {
        self.log.postponed.push((stated, self.log.problems.len()));
    }

    /// Solves the constraints that are waiting, in the order that they were made.
    pub fn catch_up(&mut self, need: Need) -> Result<()> {
        let waiting = std::mem::take(&mut self.log.postponed);
        self.note(|record, solver| record.pause(solver, need, waiting.len()));
        for (stated, problems) in waiting {
            // W would have stopped here, and would not have met the problems that came after.
            self.solve(stated).inspect_err(|_| {
                let last = self.log.problems.len().saturating_sub(1);
                self.log.problems.drain(problems.min(last)..last);
            })?;
        }
        Ok(())
    }

    /// Makes sure that types are as W would know them by now, for a rule that must look at one.
    #[inline]
    pub fn look_at(&mut self, site: Site) -> Result<()> {
        if self.log.postponed.is_empty() { Ok(()) } else { self.catch_up(Need::Meaning(site)) }
    }
}
