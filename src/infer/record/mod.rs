//! The record of one run of inference. The rules write it, and every other layer only reads it.
//!
//! For `fun x -> x` the record has four nodes (the item, the function, the pattern `x` and the name
//! `x`), one assumption and one lookup. Its moments say in which order it all happened:
//!
//! ```text
//! Begin, Enter(fun), Fresh, Enter(x), Leave(x), Assume(x : α), Enter(x), Lookup(x), Leave(x), Leave(fun)
//! ```
//!
//! Types are kept as the rules made them. `history` gives what was known of them at any moment, and
//! `generalisation` says why a `let` left a variable out of a scheme. A record's types last until
//! the run is rolled back.

mod generalisation;
mod history;
mod writing;

pub use generalisation::NotGeneralised;
pub use history::{Playback, VariableOrigin};

use crate::infer::{Conflict, Constraint, EnvEntry, Snapshot, Sort};
use crate::syntax::ml::ast::{ExprId, Ident, Site};
use crate::unify::{Mark, Subst, Term};
use rustc_hash::FxHashMap;

/// An index in [`Record::moments`].
pub type Time = usize;
/// An index in [`Record::nodes`].
pub type NodeId = usize;

#[derive(Default)]
pub struct Record {
    /// In the order that they were entered. The first stands for the item itself.
    pub nodes: Vec<VisitedNode>,
    pub moments: Vec<Moment>,
    pub lookups: Vec<Lookup>,
    pub assumptions: Vec<Assumed>,
    pub constraints: Vec<StatedConstraint>,
    /// The first few constraints that failed. Only a tolerant run has more than one.
    pub failures: Vec<FailedConstraint>,
    pub generalisations: Vec<Generalisation>,
    pub pauses: Vec<Pause>,
    /// In Standard ML, the variables that were made with a sort, such as that of `+`. Those that only
    /// got one by unification are not here. Oldest first.
    pub sorted: Vec<(Term, Sort)>,
    /// Γ as it was at the offset that [`Mode::keep_scope_at`](crate::infer::Mode) names.
    pub kept_scope: Option<Snapshot>,

    /// The variables that the run bound, oldest first, and the substitution that it ended with.
    bound: Vec<Term>,
    last_subst: Subst,
    /// When each variable was quantified.
    quantified: FxHashMap<Term, Time>,
    /// For a `let` and a variable that the value restriction kept back there, what is not a value.
    restricted: FxHashMap<(NodeId, Term), ExprId>,
    /// While the record is written: the local names in Γ, as indices in `assumptions`.
    in_scope: Vec<usize>,
}

/// An expression or a pattern that a rule was applied to.
pub struct VisitedNode {
    /// `None` for the item itself.
    pub site: Option<Site>,
    pub parent: Option<NodeId>,
    /// The type that was expected of it, if that was known on the way in.
    pub goal: Option<Term>,
    /// The type that its rule found. It is `None` if the rule did not finish, or was not applied.
    pub ty: Option<Term>,
    /// The type that it was given instead, in an experiment that supposes it to have any type.
    pub supposed: Option<Term>,
    pub entered: Time,
    pub left: Option<Time>,
}

/// One thing that happened, and how the run stood just after it.
pub struct Moment {
    pub event: Event,
    /// The node whose rule goes on from here.
    pub node: NodeId,
    /// The moment at which that rule last started or resumed. A rule resumes when a part of its node is
    /// finished, and after a generalisation. Each such stretch is a *turn*.
    pub turn: Time,
    /// The latest local name in Γ, as an index in [`Record::assumptions`].
    pub scope: Option<usize>,
    /// The terms that exist by now.
    pub mark: Mark,
    /// How many variables the run has bound by now.
    bound: usize,
}

/// What happened. A `usize` here is an index into the record's list of such things.
#[derive(Clone, Copy)]
pub enum Event {
    Begin,
    Enter(NodeId),
    Leave(NodeId),
    /// The node is given the type that is supposed of it. An expression ends with this.
    Suppose(NodeId),
    /// The newest term is a fresh variable.
    Fresh,
    /// A name has been looked up, and its scheme instantiated.
    Lookup(usize),
    Assume(usize),
    /// A rule states a constraint.
    Constrain(usize),
    /// Two-phase inference stops making constraints, to solve those that wait.
    Pause(usize),
    /// The solver has solved this constraint, or has found that it has no solution.
    Solved(usize),
    Failed(usize),
    Generalise(usize),
    /// In an itemised run, the node's own variable stands for the type that its rule found.
    Itemise {
        own: Term,
        ty: Term,
    },
    /// In an itemised run, `ty` is known to be a function's, and a rule takes `copy` apart in its place.
    Restate {
        ty: Term,
        copy: Term,
    },
}

/// A use of a name, a constructor or a field.
#[derive(Clone, Copy)]
pub struct Lookup {
    pub ident: Ident,
    pub entry: EnvEntry,
    /// Whether the scheme had quantified variables by then.
    pub is_polymorphic: bool,
    pub instance: Term,
    /// In an itemised run, the variable that stands for the instance.
    pub own: Option<Term>,
    pub node: NodeId,
    pub time: Time,
}

/// A local name, and the time that it spent in Γ.
#[derive(Clone, Copy)]
pub struct Assumed {
    pub ident: Ident,
    pub entry: EnvEntry,
    pub is_polymorphic: bool,
    /// The node whose rule put it there.
    pub node: NodeId,
    /// The name that was the latest in Γ before it.
    pub outer: Option<usize>,
    pub from: Time,
    pub until: Option<Time>,
}

#[derive(Clone, Copy)]
pub struct StatedConstraint {
    pub constraint: Constraint,
    /// The node whose rule stated it.
    pub node: NodeId,
    pub time: Time,
    pub has_failed: bool,
}

pub struct FailedConstraint {
    /// Its index in [`Record::constraints`].
    pub index: usize,
    pub conflict: Conflict,
    pub time: Time,
}

/// A name whose type `let` has turned into a scheme.
pub struct Generalisation {
    pub ident: Ident,
    pub ty: Term,
    pub scheme: Term,
    /// The part of its right side that is not a value, if the value restriction applied.
    pub restricted_by: Option<ExprId>,
    /// The `let`, and the last turn in which its right sides were inferred.
    pub node: NodeId,
    pub inferred_by: Time,
    pub time: Time,
}

pub struct Pause {
    pub need: Need,
    /// The constraints that are then solved, as indices in [`Record::constraints`].
    pub waiting: std::ops::Range<usize>,
}

/// Why two-phase inference solves its constraints.
pub enum Need {
    /// They are all made, and the item's names have these types.
    End(Vec<(Ident, Term)>),
    /// A local `let` is about to generalise these names.
    Generalise(Vec<(Ident, Term)>),
    /// What this node means depends on a type.
    Meaning(Site),
}

impl Record {
    /// The node that stands for the item itself.
    pub const ITEM: NodeId = 0;

    /// Each expression and pattern that was entered, in that order.
    pub fn visited(&self) -> impl DoubleEndedIterator<Item = (Site, &VisitedNode)> {
        self.nodes.iter().filter_map(|node| Some((node.site?, node)))
    }

    /// The nodes that got a type, from their rule or by a supposition, in the order that they got it.
    pub fn finished(&self) -> impl DoubleEndedIterator<Item = (Site, &VisitedNode)> {
        self.moments.iter().enumerate().filter_map(|(time, moment)| {
            let (Event::Leave(id) | Event::Suppose(id)) = moment.event else { return None };
            let node = &self.nodes[id];
            if node.left == Some(time) { Some((node.site?, node)) } else { None }
        })
    }

    /// A node, then the one that it is a part of, and so on out to the item.
    pub fn outwards(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(node), |&node| self.nodes[node].parent)
    }

    /// The local names in Γ at a time, the latest first, as indices in [`Record::assumptions`].
    pub fn scope_at(&self, time: Time) -> impl Iterator<Item = usize> {
        std::iter::successors(self.moments[time].scope, |&index| self.assumptions[index].outer)
    }

    /// The sort that a variable was made with, if it was made with one.
    pub fn sort_made_with(&self, variable: Term) -> Option<Sort> {
        let at = self.sorted.binary_search_by_key(&variable, |&(variable, _)| variable).ok()?;
        Some(self.sorted[at].1)
    }

    /// How many constraints had been stated by a time.
    pub fn constraints_by(&self, time: Time) -> usize {
        self.constraints.partition_point(|stated| stated.time <= time)
    }

    /// The last node that was entered or left by a time, and whether it was left.
    pub fn last_boundary(&self, time: Time) -> Option<(NodeId, bool)> {
        self.moments[..=time].iter().rev().find_map(|moment| match moment.event {
            Event::Enter(node) => Some((node, false)),
            Event::Leave(node) => Some((node, true)),
            Event::Suppose(node) if moment.node != node => Some((node, true)),
            _ => None,
        })
    }
}
