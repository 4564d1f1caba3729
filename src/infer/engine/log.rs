//! What a run has met so far: its constraints, its problems, and facts that a later check needs.

use super::Engine;
use super::constraint::Stated;
use crate::infer::problem::{Abort, Result};
use crate::infer::rules::value_restriction::Made;
use crate::infer::{Conflict, Misuse, Namespace, Problem};
use crate::source::Span;
use crate::source::limits::MAX_DIAGNOSTICS;
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::ExprId;
use crate::unify::Cause;
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Default)]
pub struct Log {
    /// The place of each constraint; a `Cause` is an index here.
    pub causes: Vec<Span>,
    /// The constraints that two-phase inference has yet to solve, each with the number of problems
    /// that there were when it was made.
    pub postponed: Vec<(Stated, usize)>,
    pub problems: Vec<Problem>,
    /// The first constraint that failed.
    pub conflict: Option<Conflict>,
    /// The first thing in doubt that was used.
    pub awaited: Option<Name>,
    /// How some expressions make their values, where their syntax does not tell.
    pub made: FxHashMap<ExprId, Made>,
    missing: FxHashSet<(Namespace, Name)>,
}

impl Log {
    /// For an item with this many nodes.
    pub fn for_size(nodes: usize) -> Log {
        Log { causes: Vec::with_capacity(nodes), ..Log::default() }
    }

    /// Whether some name has been given every type, for want of its own.
    pub fn has_guessed(&self) -> bool {
        self.awaited.is_some() || !self.missing.is_empty()
    }

    pub fn cause_at(&mut self, span: Span) -> Cause {
        self.causes.push(span);
        Cause(self.causes.len() as u32 - 1)
    }
}

impl Engine<'_, '_> {
    /// Notes a problem, and goes on.
    pub fn report(&mut self, problem: Problem) {
        let Log { problems, missing, .. } = &mut self.log;
        // A missing name is one error however often it is used. Only a fix needs its other uses.
        let is_new = problem.missing_name().is_none_or(|name| missing.insert(name));
        // Problems past the cap are only counted, since keeping them all could fill the memory.
        if problems.len() <= MAX_DIAGNOSTICS && (is_new || !problem.is_told_once()) {
            problems.push(problem);
        } else if is_new {
            problems.push(Problem::Unlisted);
        }
    }

    /// Notes that the item uses something that is in doubt.
    pub fn wait_for(&mut self, name: Name) {
        self.log.awaited.get_or_insert(name);
    }

    /// Notes a problem, and ends the item.
    pub fn reject<T>(&mut self, problem: Problem) -> Result<T> {
        self.report(problem);
        Err(Abort::Rejected)
    }

    pub fn misuse<T>(&mut self, span: Span, misuse: Misuse) -> Result<T> {
        self.reject(Problem::Misuse(span, misuse))
    }
}
