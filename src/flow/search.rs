//! Finding why a part of a type is as it is.
//!
//! The search holds a node and a path, which together mean one part of that node's type. It can
//! cross an edge and keep the path; go down into an argument, and drop the path's first step; or go
//! up to a construct, and add a step. Every move reaches a type that the equations make equal to
//! the first. So a walk is a proof, and the cheapest one has few equations.
//!
//! A use of a `let`-bound name leads into a copy of its definition, which is left by the same use.
//! That is let-polymorphism: what flows in at one use cannot flow out at another.

use super::conflict::Kind;
use super::graph::{EdgeKind, Graph, NodeId, Place, Spot, Step};
use crate::infer::{Binder, Sort};
use crate::source::limits::Budget;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::Hash;

/// What it costs to cross an equation that needs no sentence of its own, and one that does.
const QUIET: u32 = 1;
const SPOKEN: u32 = 4;
/// A name's scheme stands in for its definition only if no way leads through that. The same goes
/// for the constraint that failed.
const LAST_RESORT: u32 = 1 << 16;
/// A walk with more equations than this is not searched again for a spare one.
const PRUNED: usize = 100;
/// In a type that is huge as a tree, one part is at countless paths. Only the nearest are followed.
const PATHS_PER_NODE: usize = 64;

/// What a search looks for.
#[derive(Clone, Copy)]
pub enum Goal<'a> {
    /// A construct that a rule made, or a variable that it made with a sort.
    Made(Kind),
    Spots(&'a [Spot]),
    /// Any part of one of these.
    Inside(&'a [NodeId]),
}

/// One equation, in one copy of the definitions around it. The program itself is copy 0.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Crossing {
    Edge {
        edge: usize,
        copy: usize,
    },
    /// The equation between a use and the copy that it leads into.
    Use(usize),
}

/// From the goal to where the search started.
pub struct Walk(pub(super) Vec<Stop>);

pub(super) struct Stop {
    pub copy: usize,
    pub spot: Spot,
    /// The equation between this stop and the next, if the move is not just up or down.
    pub next: Option<Crossing>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct State {
    copy: usize,
    node: NodeId,
    path: usize,
}

/// The state that another was reached from, and the equation between them.
type Before = Option<(State, Option<Crossing>)>;

/// Gives each different value a number, from 1.
struct Numbering<T> {
    values: Vec<T>,
    numbers: FxHashMap<T, usize>,
}

impl<T: Copy + Eq + Hash> Numbering<T> {
    fn new() -> Self {
        Numbering { values: Vec::new(), numbers: FxHashMap::default() }
    }

    fn number(&mut self, value: T) -> usize {
        *self.numbers.entry(value).or_insert_with(|| {
            self.values.push(value);
            self.values.len()
        })
    }

    fn get(&self, number: usize) -> Option<T> {
        Some(self.values[number.checked_sub(1)?])
    }
}

/// A copy of a definition, for one use.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Inlined {
    pub definition: usize,
    /// The use, and the copy that it is in.
    pub used: (usize, NodeId),
    /// The copy that the definition is in.
    outer: usize,
}

pub struct Search<'g> {
    pub(super) graph: &'g Graph,
    pub(super) text: &'g str,
    /// The moves that all its searches may make. One search gets a quarter of those that are left.
    budget: Budget,
    /// If set, the constraints after this edge are not yet made, and this one holds though it failed.
    pub(super) until: Option<usize>,
    /// If set, a node that the reader already knows by a name.
    pub(super) focus: Option<(Place, String)>,
    /// A path is its first step and the rest. The empty one is 0.
    paths: Numbering<(Step, usize)>,
    copies: Numbering<Inlined>,
}

impl Walk {
    pub(super) fn crossings(&self) -> impl Iterator<Item = Crossing> {
        self.0.iter().filter_map(|stop| stop.next)
    }

    /// The goal that was found, and the spot that it was found from.
    pub fn ends(&self) -> [&Spot; 2] {
        [&self.0[0].spot, &self.0[self.0.len() - 1].spot]
    }
}

impl<'g> Search<'g> {
    pub fn new(graph: &'g Graph, text: &'g str, moves: u64) -> Search<'g> {
        let budget = Budget::new(if graph.is_full { 0 } else { moves });
        Search {
            graph,
            text,
            budget,
            until: None,
            focus: None,
            paths: Numbering::new(),
            copies: Numbering::new(),
        }
    }

    /// A cheapest walk from the goal to one of `starts`, which has no equation to spare.
    /// If there are too many copies of definitions to search, it goes by their schemes.
    pub fn find(&mut self, starts: &[Spot], goal: Goal) -> Option<Walk> {
        let mut walk = self.cheapest(starts, goal, |_| true).or_else(|| {
            self.cheapest(starts, goal, |crossing| !matches!(crossing, Crossing::Use(_)))
        })?;
        // A longer walk may need fewer equations, by crossing some of them twice.
        let all: Vec<Crossing> = walk.crossings().collect();
        let mut kept: FxHashSet<Crossing> = all.iter().copied().collect();
        for spare in all.iter().filter(|_| all.len() <= PRUNED) {
            let is_allowed = |crossing| crossing != *spare && kept.contains(&crossing);
            if let Some(other) =
                kept.contains(spare).then(|| self.cheapest(starts, goal, is_allowed)).flatten()
            {
                kept = other.crossings().collect();
                walk = other;
            }
        }
        Some(walk)
    }

    /// Dijkstra's algorithm.
    fn cheapest(
        &mut self,
        starts: &[Spot],
        goal: Goal,
        is_allowed: impl Fn(Crossing) -> bool,
    ) -> Option<Walk> {
        let targets: Vec<State> = match goal {
            Goal::Spots(spots) => spots.iter().map(|spot| self.state(spot)).collect(),
            _ => Vec::new(),
        };
        let mut queue: BinaryHeap<Reverse<(u32, State, Before)>> =
            starts.iter().map(|spot| Reverse((0, self.state(spot), None))).collect();
        let mut reached = FxHashMap::<State, Before>::default();
        let mut moves = Vec::new();
        let mut visits = FxHashMap::default();
        let floor = self.budget.left() / 4 * 3;
        while let Some(Reverse((cost, state, before))) =
            queue.pop().filter(|_| self.budget.left() > floor)
        {
            let visits: &mut usize = visits.entry((state.copy, state.node)).or_default();
            if reached.contains_key(&state) || *visits == PATHS_PER_NODE {
                continue;
            }
            *visits += 1;
            reached.insert(state, before);
            if match goal {
                Goal::Made(kind) => self.is_made(state, kind),
                Goal::Spots(_) => targets.contains(&state),
                Goal::Inside(nodes) => nodes.contains(&state.node),
            } {
                let back = std::iter::successors(Some(state), |state| Some(reached[state]?.0));
                let stop = |state: State| Stop {
                    copy: state.copy,
                    spot: self.spot(state),
                    next: reached[&state].and_then(|before| before.1),
                };
                let stops: Vec<Stop> = back.map(stop).collect();
                self.budget.charge(stops.iter().map(|stop| stop.spot.path.len() as u64 / 4).sum());
                return Some(Walk(stops));
            }
            self.moves(state, &mut moves);
            self.budget.charge(1 + moves.len() as u64);

            for (next, crossing, price) in moves.drain(..) {
                if crossing.is_none_or(&is_allowed) && !reached.contains_key(&next) {
                    queue.push(Reverse((
                        u32::saturating_add(cost, price),
                        next,
                        Some((state, crossing)),
                    )));
                }
            }
        }
        None
    }

    fn is_made(&self, state: State, kind: Kind) -> bool {
        let node = &self.graph[state.node];
        match kind {
            Kind::Head(head) => state.path == 0 && node.head == Some(head) && !node.is_echo,
            Kind::Sort(sort) if !self.graph.sorted.contains(&(state.node, sort)) => false,
            // To compare two lists is to compare their items too.
            Kind::Sort(Sort::Equality) => {
                self.spot(state).path.iter().all(|step| !step.head.is_cell)
            }
            Kind::Sort(_) => state.path == 0,
        }
    }

    /// Each state that is one move away, with the equation and the price of that move.
    fn moves(
        &mut self,
        State { copy, node: id, path }: State,
        all: &mut Vec<(State, Option<Crossing>, u32)>,
    ) {
        let graph = self.graph;
        let node = &self.graph[id];
        let at = |this: &Self, node, path| State {
            copy: this.around(copy, graph[node].time),
            node,
            path,
        };
        for &edge in &node.edges {
            let ends = graph.edges[edge].ends;
            let time = graph.edges[edge].time;
            if let Some(price) = self.price(edge).filter(|_| self.around(copy, time) == copy) {
                let other = ends[usize::from(ends[0] == id)];
                all.push((at(self, other, path), Some(Crossing::Edge { edge, copy }), price));
            }
        }
        if let Some((step, rest)) =
            self.paths.get(path).filter(|first| Some(first.0.head) == node.head)
        {
            all.push((at(self, node.parts[step.index], rest), None, 0));
        }
        for &(whole, index) in &node.wholes {
            if let Some(head) =
                graph[whole].head.filter(|_| self.around(copy, graph[whole].time) == copy)
            {
                let path = self.paths.number((Step { head, index }, path));
                all.push((State { copy, node: whole, path }, None, 0));
            }
        }
        if let Some(definition) = node.uses {
            let root = graph.definitions[definition].root;
            let outer = self.around(copy, graph[root].time);
            let copy = self.copies.number(Inlined { definition, used: (copy, id), outer });
            all.push((State { copy, node: root, path }, Some(Crossing::Use(copy)), SPOKEN));
        }
        if let Some(inlined) =
            self.inlined(copy).filter(|one| graph.definitions[one.definition].root == id)
        {
            let used = State { copy: inlined.used.0, node: inlined.used.1, path };
            all.push((used, Some(Crossing::Use(copy)), SPOKEN));
        }
    }

    /// `None` for an edge that does not hold.
    fn price(&self, index: usize) -> Option<u32> {
        let edge = &self.graph.edges[index];
        match edge.kind {
            _ if self.until == Some(index) => Some(LAST_RESORT / 2),
            EdgeKind::Constraint { has_failed, .. } => {
                if !has_failed && self.until.is_none_or(|last| index < last) {
                    Some(SPOKEN)
                } else {
                    None
                }
            }
            EdgeKind::Instance if self.graph[edge.ends[0]].uses.is_some() => Some(LAST_RESORT),
            // A function's own parameters and results say more than a call of it from inside.
            EdgeKind::Name(Binder::Recursive) => Some(2 * SPOKEN),
            _ => Some(QUIET),
        }
    }

    pub(super) fn inlined(&self, copy: usize) -> Option<Inlined> {
        self.copies.get(copy)
    }

    /// The innermost of `copy` and those around it that has what was made at `time`.
    pub(super) fn around(&self, mut copy: usize, time: u32) -> usize {
        while let Some(inlined) = self.inlined(copy)
            && !self.graph.definitions[inlined.definition].extent.contains(&time)
        {
            copy = inlined.outer;
        }
        copy
    }

    fn state(&mut self, spot: &Spot) -> State {
        let path = spot.path.iter().rfold(0, |rest, &step| self.paths.number((step, rest)));
        State { copy: 0, node: spot.node, path }
    }

    fn spot(&self, state: State) -> Spot {
        let steps =
            std::iter::successors(self.paths.get(state.path), |step| self.paths.get(step.1));
        Spot { node: state.node, path: steps.map(|step| step.0).collect() }
    }
}
