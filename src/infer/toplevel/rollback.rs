//! Going back to an earlier state. The maps are persistent, so remembering one is a cheap clone.

use super::Toplevel;
use crate::infer::engine::env::Env;
use crate::source::Span;
use crate::source::limits::Budget;
use crate::unify::{Mark, SparseMap, Subst, Term};

/// What the names and the type variables stood for at one moment.
#[derive(Clone)]
pub struct Snapshot {
    pub env: Env,
    subst: Subst,
}

impl Snapshot {
    pub fn subst(&self) -> &Subst {
        &self.subst
    }
}

/// A snapshot that also knows which terms existed, so that going back can free the later ones.
#[derive(Clone)]
pub struct Checkpoint {
    snapshot: Snapshot,
    pub(in crate::infer) mark: Mark,
    spare_work: Budget,
    fixed_at: SparseMap<Term, Span>,
}

impl Checkpoint {
    pub(in crate::infer) fn snapshot(&self) -> &Snapshot {
        &self.snapshot
    }
}

impl Toplevel {
    pub fn snapshot(&self) -> Snapshot {
        let mut env = self.env.clone();
        // If the snapshot shared even an empty map, the next local name would have to copy it.
        if env.local.is_empty() {
            env.local = self.no_locals.clone();
        }
        Snapshot { env, subst: self.solver.subst.clone() }
    }

    /// Resumes from a snapshot. Terms made since then stay, so they can still be printed.
    pub fn restore(&mut self, snapshot: &Snapshot) {
        Snapshot { env: self.env, subst: self.solver.subst } = snapshot.clone();
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            snapshot: self.snapshot(),
            mark: self.terms().mark(),
            spare_work: self.spare_work,
            fixed_at: self.fixed_at.clone(),
        }
    }

    /// Undoes everything since the checkpoint. The terms made since then no longer exist.
    pub fn roll_back(&mut self, checkpoint: Checkpoint) {
        self.restore(&checkpoint.snapshot);
        self.solver.terms.truncate(checkpoint.mark);
        self.solver.trail.clear();
        self.spare_work = checkpoint.spare_work;
        self.fixed_at = checkpoint.fixed_at;
    }

    /// Runs `experiment`, and then rolls it back.
    pub fn trying<T>(&mut self, experiment: impl FnOnce(&mut Toplevel) -> T) -> T {
        let checkpoint = self.checkpoint();
        let result = experiment(self);
        self.roll_back(checkpoint);
        result
    }
}
