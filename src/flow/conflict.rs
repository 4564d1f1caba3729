//! The walks that a failed constraint has: two that meet in a clash, or one that closes on itself.

use super::graph::{Head, Place, Spot, Step};
use super::search::{Crossing, Goal, Search, Stop, Walk};
use super::words::Sentence;
use crate::infer::{Constraint, Toplevel};
use crate::unify::{Failure, Subst, Term};
use rustc_hash::FxHashSet;

/// A constraint that failed.
pub struct Clash {
    pub place: Place,
    edge: usize,
    /// The way down both its types to the parts that differ.
    path: Vec<Step>,
    /// Their constructors, the expected one first. If one is a variable, the way to it in the other.
    heads: [Option<Head>; 2],
    cycle: Vec<Step>,
}

/// A claim about a failed constraint, and its reasons.
pub struct Chain {
    pub claim: String,
    pub sentences: Vec<Sentence>,
    pub walk: Walk,
    /// The constructor that the walk brings to the constraint; `None` for a cycle.
    pub head: Option<Head>,
}

impl Clash {
    /// Two for a clash of constructors, and one for a cycle.
    pub fn chains(&self) -> usize {
        self.heads.iter().flatten().count()
    }

    pub(super) fn of(
        types: &Toplevel,
        place: Place,
        edge: usize,
        constraint: Constraint,
        failure: &Failure,
    ) -> Option<Clash> {
        let (subst, leaves) = (&failure.subst, failure.leaves(types.terms()));
        let path = way_down(types, subst, [constraint.expected, constraint.found], leaves)?;
        let heads = leaves.map(|leaf| Head::of(types, leaf));
        let cycle = match heads.iter().position(Option::is_none) {
            Some(variable) => {
                way_down(types, subst, [leaves[1 - variable]; 2], [leaves[variable]; 2])?
            }
            None => Vec::new(),
        };
        Some(Clash { place, edge, path, heads, cycle })
    }
}

/// The steps that take both `roots` to their `leaves`.
fn way_down(
    types: &Toplevel,
    subst: &Subst,
    roots: [Term; 2],
    leaves: [Term; 2],
) -> Option<Vec<Step>> {
    let (mut pending, mut path, mut seen) =
        (vec![(roots, 0, None)], Vec::new(), FxHashSet::default());
    while let Some((pair, depth, step)) = pending.pop() {
        path.truncate(depth);
        path.extend(step);
        let pair = pair.map(|term| subst.resolve(types.terms(), term));
        if pair == leaves {
            return Some(path);
        }
        let [head, other] = pair.map(|term| Head::of(types, term));
        if let Some(head) = head.filter(|_| head == other && seen.insert(pair)) {
            let parts = |index: usize| pair.map(|term| types.terms().arguments(term)[index]);
            pending.extend(
                (0..head.arity)
                    .rev()
                    .map(|index| (parts(index), path.len(), Some(Step { head, index }))),
            );
        }
    }
    None
}

impl Search<'_> {
    /// For a clash, why the node has the type that it has, and then why it needs another.
    /// A chain that takes too long to find is left out.
    pub fn conflict(&mut self, clash: &Clash) -> Vec<Chain> {
        self.until = Some(clash.edge);
        let ends = self.graph.edges[clash.edge].ends;
        // A pattern's own variable is what is expected of it; an expression's is what it has.
        let own = usize::from(self.graph.own(clash.place) != Some(ends[0]));
        let spot = |side: usize, more: &[Step]| Spot {
            node: ends[side],
            path: [&clash.path, more].concat(),
        };
        let what = self.describe(clash.place, &clash.path);
        let chains = match clash.heads {
            [Some(_), Some(_)] => {
                let chain = |(side, verb): (usize, &str)| {
                    let head = clash.heads[side]?;
                    let mut walk = self.find(&[spot(side, &[])], Goal::Made(head))?;
                    if side != own {
                        cross(&mut walk, clash.edge, spot(own, &[]));
                    }
                    let claim = format!("{what} {verb} {}", self.graph.kinds.get(&head)?);
                    Some(Chain { claim, sentences: self.tell(&walk), walk, head: Some(head) })
                };
                let has = if own == 0 { "matches" } else { "is" };
                let needs = if own == 0 { "must match" } else { "must be" };
                [(1, has), (0, needs)].into_iter().filter_map(chain).collect()
            }
            heads => {
                // The walk starts at the node and ends there, and its last equation is the one that fails.
                let inner = |side: usize| {
                    spot(side, if heads[side].is_some() { &clash.cycle } else { &[] })
                };
                let walk = self.find(&[inner(1 - own)], Goal::Spots(&[inner(own)]));
                let chain = |mut walk: Walk| {
                    cross(&mut walk, clash.edge, Spot { node: ends[own], ..inner(1 - own) });
                    let claim = format!("the type of {what} would contain itself");
                    Chain { claim, sentences: self.tell_between(&walk), walk, head: None }
                };
                walk.map(chain).into_iter().collect()
            }
        };
        self.until = None;
        chains
    }
}

/// Extends a walk over the edge that failed.
fn cross(walk: &mut Walk, edge: usize, spot: Spot) {
    walk.0
        .last_mut()
        .into_iter()
        .for_each(|last| last.next = Some(Crossing::Edge { edge, copy: 0 }));
    walk.0.push(Stop { copy: 0, spot, next: None });
}
