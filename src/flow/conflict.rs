//! The walks that a failed constraint has.
//!
//! `not 1` fails with a clash, which has two: from the literal to the argument, and from the `bool` of
//! `not` to the argument. `fun x -> x x` fails with a cycle, which has one walk that ends where it
//! starts.

use super::graph::{EdgeKind, Head, PathStep, SyntaxNode, TypePart};
use super::search::{ChainFinder, Crossing, SearchGoal, Walk, WalkStop};
use super::words::Sentence;
use crate::infer::{Conflict, Reason, Sort, Toplevel, Unmet};
use crate::source::words::quote;
use crate::unify::{Subst, Term};
use rustc_hash::FxHashSet;

/// The index of each type of a constraint among the ends of its edge.
pub(super) const EXPECTED: usize = 0;
pub(super) const FOUND: usize = 1;

/// A constraint that failed.
pub struct Clash {
    pub place: SyntaxNode,
    edge: usize,
    /// The way down both its types to the parts that differ.
    pub(super) path: Vec<PathStep>,
    /// What each has there, the expected one first. For the variable of a cycle it is `None`.
    pub(super) kinds: [Option<TypeKind>; 2],
    /// The way to that variable in the other side.
    cycle: Vec<PathStep>,
}

/// What a type is at the top: its constructor, or in Standard ML its sort.
#[derive(Clone, Copy, PartialEq)]
pub enum TypeKind {
    Head(Head),
    Sort(Sort),
}

/// A claim about a type or a failed constraint, and its reasons.
pub struct Chain {
    pub claim: String,
    pub sentences: Vec<Sentence>,
    pub walk: Walk,
    /// The constructor that the walk brings to its end, if it brings one.
    pub head: Option<Head>,
}

impl Clash {
    /// Two for a clash, and one for a cycle.
    pub fn chains(&self) -> usize {
        self.kinds.iter().flatten().count()
    }

    pub(super) fn of(
        types: &Toplevel,
        place: SyntaxNode,
        edge: usize,
        Conflict { constraint, failure, unmet }: &Conflict,
    ) -> Option<Clash> {
        let subst = &failure.subst;
        let roots = [constraint.expected, constraint.found];
        let [left, right] = failure.leaves(types.terms());
        // The failure of a sort does not say which of its two terms is the expected one.
        let (mut path, leaves) = [[left, right], [right, left]]
            .into_iter()
            .find_map(|leaves| Some((way_down(types, subst, roots, leaves)?, leaves)))?;
        let head_of = |term| Head::of(types, term).map(TypeKind::Head);
        let mut kinds = leaves.map(head_of);
        let mut cycle = Vec::new();
        if let &Some(Unmet { sort, asker, culprit }) = unmet {
            let asking = usize::from(leaves[FOUND] == asker);
            path.extend(way_down(types, subst, [leaves[1 - asking]; 2], [culprit; 2])?);
            kinds[asking] = Some(TypeKind::Sort(sort));
            kinds[1 - asking] = head_of(culprit).or(Some(TypeKind::Sort(Sort::Written)));
        } else if let Some(variable) = kinds.iter().position(Option::is_none) {
            cycle = way_down(types, subst, [leaves[1 - variable]; 2], [leaves[variable]; 2])?;
        }
        Some(Clash { place, edge, path, kinds, cycle })
    }
}

/// The steps that take both `roots` to their `leaves`.
fn way_down(
    types: &Toplevel,
    subst: &Subst,
    roots: [Term; 2],
    leaves: [Term; 2],
) -> Option<Vec<PathStep>> {
    let mut pending = vec![(roots, 0, None)];
    let mut path = Vec::new();
    let mut seen = FxHashSet::default();
    while let Some((pair, depth, step)) = pending.pop() {
        path.truncate(depth);
        path.extend(step);
        let pair = pair.map(|term| subst.resolve(types.terms(), term));
        if pair == leaves {
            return Some(path);
        }
        let [head, other] = pair.map(|term| Head::of(types, term));
        if head == other
            && seen.insert(pair)
            && let Some(head) = head
        {
            let parts = |index: usize| pair.map(|term| types.terms().arguments(term)[index]);
            pending.extend(
                (0..head.arity)
                    .rev()
                    .map(|index| (parts(index), path.len(), Some(PathStep { head, index }))),
            );
        }
    }
    None
}

impl ChainFinder<'_> {
    /// For a clash, why the node has the type that it has, and then why it needs another.
    /// A chain that takes too long to find is left out.
    pub fn conflict(&mut self, clash: &Clash) -> Vec<Chain> {
        if clash.chains() == 1 {
            return self.round_the_cycle(clash).into_iter().collect();
        }
        [FOUND, EXPECTED].into_iter().filter_map(|side| self.chain_of_side(clash, side)).collect()
    }

    /// The side that is the node's own variable: what an expression has, or what is expected of a pattern.
    pub(super) fn own_side(&self, clash: &Clash) -> usize {
        let expected = self.graph.edges[clash.edge].ends[EXPECTED];
        if self.graph.own(clash.place) == Some(expected) { EXPECTED } else { FOUND }
    }

    /// What to call the part of a type that the failure is about. A few constraints are not about their node's own type.
    fn failing_part(&self, clash: &Clash) -> String {
        let node = self.quoted(clash.place);
        let whole = match self.graph.edges[clash.edge].kind {
            EdgeKind::Constraint { reason: Reason::Selected | Reason::Default, .. } => {
                format!("what {node} is given")
            }
            EdgeKind::Constraint { reason: Reason::Alternative(name), .. } => {
                format!("{} in {node}", quote(name.span.of(self.text)))
            }
            _ => node,
        };
        self.graph.part(&whole, &clash.path)
    }

    fn spot_in(&self, clash: &Clash, side: usize, further: &[PathStep]) -> TypePart {
        let node = self.graph.edges[clash.edge].ends[side];
        TypePart { node, path: [&clash.path, further].concat() }
    }

    /// A walk by the equations that came before the one that failed. There always is one, so `None`
    /// means that the search was too costly.
    fn find_before(&mut self, clash: &Clash, start: TypePart, goal: SearchGoal) -> Option<Walk> {
        self.until = Some(clash.edge);
        let walk = self.find(&[start], goal);
        self.until = None;
        walk.unwrap_or(None)
    }

    pub(super) fn chain_of_side(&mut self, clash: &Clash, side: usize) -> Option<Chain> {
        let kind = clash.kinds[side]?;
        let own = self.own_side(clash);
        let mut walk =
            self.find_before(clash, self.spot_in(clash, side, &[]), SearchGoal::Made(kind))?;
        if side != own {
            cross(&mut walk, clash.edge, self.spot_in(clash, own, &[]));
        }
        let verb = match (side, own) {
            (FOUND, FOUND) => "is",
            (FOUND, _) => "matches",
            (_, FOUND) => "must be",
            _ => "must match",
        };
        let what = self.failing_part(clash);
        let claim = format!("{what} {verb} {}", self.graph.kind_in_words(kind));
        let head = if let TypeKind::Head(head) = kind { Some(head) } else { None };
        Some(Chain { claim, sentences: self.tell(&walk, kind), walk, head })
    }

    /// The walk starts at the node and ends there, and its last equation is the one that fails.
    pub(super) fn round_the_cycle(&mut self, clash: &Clash) -> Option<Chain> {
        let own = self.own_side(clash);
        let [own_end, other_end] = [own, 1 - own].map(|side| {
            let is_variable = clash.kinds[side].is_none();
            self.spot_in(clash, side, if is_variable { &[] } else { &clash.cycle })
        });
        let back = TypePart { node: own_end.node, path: other_end.path.clone() };
        let mut walk = self.find_before(clash, other_end, SearchGoal::Spots(&[own_end]))?;
        cross(&mut walk, clash.edge, back);
        let what = self.failing_part(clash);
        let claim = format!("the type of {what} would contain itself");
        Some(Chain { claim, sentences: self.tell_between(&walk), walk, head: None })
    }
}

/// Extends a walk over the edge that failed.
fn cross(walk: &mut Walk, edge: usize, spot: TypePart) {
    if let Some(last) = walk.0.last_mut() {
        last.next = Some(Crossing::Edge { edge, copy: 0 });
    }
    walk.0.push(WalkStop { copy: 0, spot, next: None });
}
