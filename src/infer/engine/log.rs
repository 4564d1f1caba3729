//! What a run has met so far: its constraints, its problems, and facts that a later check needs.

use super::constraint::PendingConstraint;
use crate::infer::problem::{Abort, Result};
use crate::infer::rules::value_restriction::Construction;
use crate::infer::{Conflict, Misuse, Namespace, Problem};
use crate::source::Span;
use crate::source::limits::MAX_DIAGNOSTICS;
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{ExprId, Ident};
use crate::unify::Cause;
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Default)]
pub struct Log {
    /// The place of each constraint; a `Cause` is an index here.
    pub causes: Vec<Span>,
    /// The constraints that two-phase inference has yet to solve, each with the number of problems
    /// that there were when it was made.
    pub postponed: Vec<(PendingConstraint, usize)>,
    pub problems: Vec<Problem>,
    /// The first constraint that failed.
    pub conflict: Option<Conflict>,
    /// The first name that the item uses whose own definition could not be checked.
    pub awaited: Option<Name>,
    /// How some expressions build their values, where their syntax does not tell.
    pub made: FxHashMap<ExprId, Construction>,
    missing: FxHashSet<(Namespace, Name)>,
}

impl Log {
    /// For an item with this many nodes.
    pub fn for_size(nodes: usize) -> Log {
        Log { causes: Vec::with_capacity(nodes), ..Log::default() }
    }

    /// Whether some name has been given every type, because its own is not known. Then an error may be
    /// only a result of that.
    pub fn has_guessed(&self) -> bool {
        self.awaited.is_some() || !self.missing.is_empty()
    }

    pub fn cause_at(&mut self, span: Span) -> Cause {
        self.causes.push(span);
        Cause(self.causes.len() as u32 - 1)
    }

    /// Notes a problem, and goes on.
    pub fn report(&mut self, problem: Problem) {
        let Log { problems, missing, .. } = self;
        // A missing name is one error however often it is used. Only a fix needs its other uses.
        let is_new = problem.missing_name().is_none_or(|name| missing.insert(name));
        // Problems past the cap are only counted, since keeping them all could fill the memory.
        if problems.len() <= MAX_DIAGNOSTICS && (is_new || !problem.is_reported_once()) {
            problems.push(problem);
        } else if is_new {
            problems.push(Problem::Unlisted);
        }
    }

    /// Notes that the item uses a name whose own definition could not be checked. The item then gets no
    /// type.
    pub fn wait_for(&mut self, name: Name) {
        self.awaited.get_or_insert(name);
    }

    /// Notes a problem, and ends the item.
    pub fn reject<T>(&mut self, problem: Problem) -> Result<T> {
        self.report(problem);
        Err(Abort::Rejected)
    }

    pub fn misuse<T>(&mut self, span: Span, misuse: Misuse) -> Result<T> {
        self.reject(Problem::Misuse(span, misuse))
    }

    /// Rejects a name that comes twice.
    pub fn require_distinct(
        &mut self,
        namespace: Namespace,
        idents: impl Iterator<Item = Ident> + Clone,
    ) -> Result<()> {
        if idents.clone().nth(1).is_none() {
            return Ok(());
        }
        let mut seen = FxHashMap::default();
        for ident in idents {
            if let Some(first) = seen.insert(ident.name, ident.span) {
                return self.reject(Problem::Duplicate { namespace, ident, first });
            }
        }
        Ok(())
    }

    /// Whether the rule for `e` has noted that it builds its value in this way.
    pub fn is_made(&self, e: ExprId, how: Construction) -> bool {
        self.made.get(&e) == Some(&how)
    }
}
