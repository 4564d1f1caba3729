//! Finding why a part of a type is as it is.
//!
//! Given the equations `α = β list` and `β = int`, why is each item of α an `int`? The search starts at
//! α, with the path "each item". It crosses the first equation to `β list`, goes down into β, and
//! crosses the second to `int`.
//!
//! In general it is at a node and a path, which together mean one part of that node's type. It can
//! cross an edge and keep the path; go down into an argument, and drop the path's first step; or go up
//! to a construct, and add a step. Every move reaches a type that the equations make equal to the
//! first. So a walk is a proof, and the cheapest one has few equations.
//!
//! A use of a `let`-bound name leads into a copy of its definition, which the search can leave only by
//! the same use. That is let-polymorphism: in `(id 1, id true)`, the `int` that flows in at one use
//! cannot flow out at the other.

use super::conflict::TypeKind;
use super::graph::{EdgeKind, Graph, NodeId, PathStep, SyntaxNode, TypePart};
use crate::infer::{Binder, Sort};
use crate::source::limits::Budget;
use crate::unify::Exhausted;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::Hash;

/// What it costs to cross an equation that needs no sentence, and one that does.
const QUIET: u32 = 1;
const SPOKEN: u32 = 4;
/// The cost of going by a name's scheme instead of its definition, or of crossing the constraint that
/// failed. It is so high that the search does either only if there is no other way.
const LAST_RESORT: u32 = 1 << 16;
/// A walk with more equations than this is not checked for ones that it could do without.
const PRUNED: usize = 100;
/// In a type that is huge as a tree, one part is at countless paths. Only the nearest are followed.
const PATHS_PER_NODE: usize = 64;

/// What a search looks for.
#[derive(Clone, Copy)]
pub enum SearchGoal<'a> {
    /// A construct that a rule made, or a variable that it made with a sort.
    Made(TypeKind),
    Spots(&'a [TypePart]),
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
pub struct Walk(pub(super) Vec<WalkStop>);

pub(super) struct WalkStop {
    pub copy: usize,
    pub spot: TypePart,
    /// The equation between this stop and the next, if the move is not just up or down.
    pub next: Option<Crossing>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct SearchState {
    copy: usize,
    node: NodeId,
    path: usize,
}

/// The state that another was reached from, and the equation between them.
type Predecessor = Option<(SearchState, Option<Crossing>)>;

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
pub(super) struct DefinitionCopy {
    pub definition: usize,
    /// The use, and the copy that it is in.
    pub used: (usize, NodeId),
    /// The copy that the definition is in.
    outer: usize,
}

pub struct ChainFinder<'g> {
    pub(super) graph: &'g Graph,
    pub(super) text: &'g str,
    /// The moves that all its searches may make. One search gets a quarter of those that are left.
    budget: Budget,
    /// If set, the constraints after this edge are not yet made, and this one holds though it failed.
    pub(super) until: Option<usize>,
    /// If set, a node that the report has already given a name, with that name.
    pub(super) focus: Option<(SyntaxNode, String)>,
    /// A path is its first step and the rest. The empty one is 0.
    paths: Numbering<(PathStep, usize)>,
    copies: Numbering<DefinitionCopy>,
}

impl Walk {
    pub(super) fn crossings(&self) -> impl Iterator<Item = Crossing> {
        self.0.iter().filter_map(|stop| stop.next)
    }

    /// The goal that was found, and the spot that it was found from.
    pub fn ends(&self) -> [&TypePart; 2] {
        [&self.0[0].spot, &self.0[self.0.len() - 1].spot]
    }
}

impl<'g> ChainFinder<'g> {
    pub fn new(graph: &'g Graph, text: &'g str, moves: u64) -> ChainFinder<'g> {
        let budget = Budget::new(if graph.is_full { 0 } else { moves });
        ChainFinder {
            graph,
            text,
            budget,
            until: None,
            focus: None,
            paths: Numbering::new(),
            copies: Numbering::new(),
        }
    }

    /// A cheapest walk from the goal to one of `starts`, which needs every one of its equations. It is
    /// `None` if there is no such walk. If there are too many copies of definitions to search, it goes
    /// by their schemes.
    pub fn find(
        &mut self,
        starts: &[TypePart],
        goal: SearchGoal,
    ) -> Result<Option<Walk>, Exhausted> {
        let is_not_into_a_copy = |crossing| !matches!(crossing, Crossing::Use(_));
        let mut walk = match self.cheapest(starts, goal, |_| true) {
            Ok(Some(walk)) => walk,
            not_found => match self.cheapest(starts, goal, is_not_into_a_copy) {
                Ok(Some(walk)) => walk,
                _ => return not_found,
            },
        };
        // A longer walk may need fewer equations, by crossing some of them twice.
        let all: Vec<Crossing> = walk.crossings().collect();
        if all.len() > PRUNED {
            return Ok(Some(walk));
        }
        let mut kept: FxHashSet<Crossing> = all.iter().copied().collect();
        for spare in all {
            let is_allowed = |crossing| crossing != spare && kept.contains(&crossing);
            if kept.contains(&spare)
                && let Ok(Some(other)) = self.cheapest(starts, goal, is_allowed)
            {
                kept = other.crossings().collect();
                walk = other;
            }
        }
        Ok(Some(walk))
    }

    /// Dijkstra's algorithm.
    fn cheapest(
        &mut self,
        starts: &[TypePart],
        goal: SearchGoal,
        is_allowed: impl Fn(Crossing) -> bool,
    ) -> Result<Option<Walk>, Exhausted> {
        let targets: Vec<SearchState> = match goal {
            SearchGoal::Spots(spots) => spots.iter().map(|spot| self.state(spot)).collect(),
            _ => Vec::new(),
        };
        let mut queue: BinaryHeap<Reverse<(u32, SearchState, Predecessor)>> =
            starts.iter().map(|spot| Reverse((0, self.state(spot), None))).collect();
        let mut reached = FxHashMap::<SearchState, Predecessor>::default();
        let mut moves = Vec::new();
        let mut visits = FxHashMap::default();
        let floor = self.budget.left() / 4 * 3;
        while let Some(Reverse((cost, state, before))) = queue.pop() {
            if self.budget.left() <= floor {
                return Err(Exhausted);
            }
            let visits: &mut usize = visits.entry((state.copy, state.node)).or_default();
            if reached.contains_key(&state) || *visits == PATHS_PER_NODE {
                continue;
            }
            *visits += 1;
            reached.insert(state, before);
            let is_goal = match goal {
                SearchGoal::Made(kind) => self.is_made(state, kind),
                SearchGoal::Spots(_) => targets.contains(&state),
                SearchGoal::Inside(nodes) => nodes.contains(&state.node),
            };
            if is_goal {
                return Ok(Some(self.walk_back_from(state, &reached)));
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
        Ok(None)
    }

    /// The way by which the search has come to `state`.
    fn walk_back_from(
        &mut self,
        mut state: SearchState,
        reached: &FxHashMap<SearchState, Predecessor>,
    ) -> Walk {
        let mut stops = Vec::new();
        loop {
            let before = reached[&state];
            let next = before.and_then(|(_, crossing)| crossing);
            stops.push(WalkStop { copy: state.copy, spot: self.spot(state), next });
            match before {
                Some((earlier, _)) => state = earlier,
                None => break,
            }
        }
        self.budget.charge(stops.iter().map(|stop| stop.spot.path.len() as u64 / 4).sum());
        Walk(stops)
    }

    fn is_made(&self, state: SearchState, kind: TypeKind) -> bool {
        let node = &self.graph[state.node];
        match kind {
            TypeKind::Head(head) => state.path == 0 && node.head == Some(head) && !node.is_copy,
            TypeKind::Sort(sort) if !self.graph.sorted.contains(&(state.node, sort)) => false,
            // To compare two lists is to compare their items too.
            TypeKind::Sort(Sort::Equality) => {
                self.spot(state).path.iter().all(|step| !step.head.is_cell)
            }
            TypeKind::Sort(_) => state.path == 0,
        }
    }

    /// Each state that is one move away, with the equation and the price of that move.
    fn moves(
        &mut self,
        SearchState { copy, node: id, path }: SearchState,
        all: &mut Vec<(SearchState, Option<Crossing>, u32)>,
    ) {
        let graph = self.graph;
        let node = &self.graph[id];
        let at = |this: &Self, node, path| SearchState {
            copy: this.around(copy, graph[node].time),
            node,
            path,
        };
        // Across an equation.
        for &edge in &node.edges {
            let ends = graph.edges[edge].ends;
            let time = graph.edges[edge].time;
            if let Some(price) = self.price(edge)
                && self.around(copy, time) == copy
            {
                let other = if ends[0] == id { ends[1] } else { ends[0] };
                all.push((at(self, other, path), Some(Crossing::Edge { edge, copy }), price));
            }
        }
        // Down into an argument.
        if let Some((step, rest)) = self.paths.get(path)
            && Some(step.head) == node.head
        {
            all.push((at(self, node.parts[step.index], rest), None, 0));
        }
        // Up to a construct that has it as a part.
        for &(whole, index) in &node.wholes {
            if let Some(head) = graph[whole].head
                && self.around(copy, graph[whole].time) == copy
            {
                let path = self.paths.number((PathStep { head, index }, path));
                all.push((SearchState { copy, node: whole, path }, None, 0));
            }
        }
        // From a use of a name into a new copy of its definition.
        if let Some(definition) = node.uses {
            let root = graph.definitions[definition].root;
            let outer = self.around(copy, graph[root].time);
            let copy = self.copies.number(DefinitionCopy { definition, used: (copy, id), outer });
            all.push((SearchState { copy, node: root, path }, Some(Crossing::Use(copy)), SPOKEN));
        }
        // Out of such a copy, back to its use.
        if let Some(inlined) = self.inlined(copy)
            && graph.definitions[inlined.definition].root == id
        {
            let used = SearchState { copy: inlined.used.0, node: inlined.used.1, path };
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

    pub(super) fn inlined(&self, copy: usize) -> Option<DefinitionCopy> {
        self.copies.get(copy)
    }

    /// The copy that a node made at `time` belongs to: `copy`, if the node is in its definition, or
    /// else the nearest one round it of which that is true.
    pub(super) fn around(&self, mut copy: usize, time: u32) -> usize {
        while let Some(inlined) = self.inlined(copy)
            && !self.graph.definitions[inlined.definition].extent.contains(&time)
        {
            copy = inlined.outer;
        }
        copy
    }

    fn state(&mut self, spot: &TypePart) -> SearchState {
        let path = spot.path.iter().rfold(0, |rest, &step| self.paths.number((step, rest)));
        SearchState { copy: 0, node: spot.node, path }
    }

    fn spot(&self, state: SearchState) -> TypePart {
        let steps =
            std::iter::successors(self.paths.get(state.path), |step| self.paths.get(step.1));
        TypePart { node: state.node, path: steps.map(|step| step.0).collect() }
    }
}
