//! Choosing the nodes of a picture, so that a large problem stays legible.

use super::picture::{NodeKind, Picture, PictureNode};
use crate::source::words::{excerpt, thousands};
use crate::unify::Term;
use crate::workbench::workspace::Workspace;
use rustc_hash::{FxHashMap, FxHashSet};

/// A problem of this many nodes is drawn whole. A larger one keeps fewer, to leave room for folds.
const WHOLE: usize = 64;
const KEPT: usize = 40;
/// The terms of a failure that are sure to be drawn, and the nodes above each.
const FOCUSED: usize = 16;
const ABOVE: usize = 3;
/// Past this many places, a term that is shared is not opened again.
const UNSHARED: usize = 10_000;
const LABEL: usize = 14;

/// A place in a tree where a term stands.
struct TreePosition {
    term: Term,
    /// A root is its own parent.
    parent: usize,
    children: std::ops::Range<usize>,
}

/// Every side of every equation as a tree. Places are in breadth-first order, the roots first.
pub struct Forest<'w> {
    workspace: &'w Workspace,
    places: Vec<TreePosition>,
    roots: usize,
}

/// The picture so far, and the node that stands for each term.
type Drawn = (Picture, FxHashMap<Term, usize>);

impl<'w> Forest<'w> {
    pub fn new(workspace: &'w Workspace, equations: &[(Term, Term)]) -> Forest<'w> {
        let sides = equations.iter().flat_map(|&(left, right)| [left, right]);
        let mut places: Vec<TreePosition> = sides
            .zip(0..)
            .map(|(term, parent)| TreePosition { term, parent, children: 0..0 })
            .collect();
        let roots = places.len();
        let mut opened = FxHashSet::default();
        let mut next = 0;
        while let Some(&TreePosition { term, .. }) = places.get(next) {
            let start = places.len();
            if opened.insert(term) || start < UNSHARED {
                let arguments = workspace.solver.terms.arguments(term).iter();
                places.extend(arguments.map(|&term| TreePosition {
                    term,
                    parent: next,
                    children: 0..0,
                }));
            }
            places[next].children = start..places.len();
            next += 1;
        }
        Forest { workspace, places, roots }
    }

    /// The picture, in which the terms of `focus` can be seen.
    pub fn fold(&self, focus: &[Term]) -> Drawn {
        let shown = self.choose(focus);
        let mut drawn = Drawn::default();
        let equations: Vec<usize> = (0..self.roots).step_by(2).collect();
        for run in equations.chunk_by(|&a, &b| !shown[a] && !shown[b]) {
            let roots = self.draw(run[0]..run[run.len() - 1] + 2, &shown, &mut drawn);
            drawn.0.equations.push(roots);
        }
        drawn
    }

    /// Whether each place is drawn: those around the focus, and then those nearest the roots.
    fn choose(&self, focus: &[Term]) -> Vec<bool> {
        let is_variable =
            |place: &&TreePosition| self.workspace.solver.terms.is_variable(place.term);
        let variables: FxHashSet<Term> =
            self.places.iter().filter(is_variable).map(|place| place.term).collect();
        let nodes =
            self.places.len() - self.places.iter().filter(is_variable).count() + variables.len();
        if nodes <= WHOLE && self.places.len() <= WHOLE * 3 / 2 {
            return vec![true; self.places.len()];
        }
        let mut shown = FxHashSet::default();
        let (first, last) = focus.split_at(focus.len().min(FOCUSED / 2));
        for &term in first.iter().chain(last.iter().rev().take(FOCUSED / 2)) {
            let Some(place) = self.places.iter().position(|place| place.term == term) else {
                continue;
            };
            let above = || {
                std::iter::successors(Some(place), |&at| {
                    if at >= self.roots { Some(self.places[at].parent) } else { None }
                })
            };
            shown.extend(above().take(1 + ABOVE));
            shown.extend(above().last().into_iter().flat_map(|root| [root, root ^ 1]));
            shown.extend(self.places[place].children.clone().take(2));
        }
        // Taking a few children of each node in turn keeps one wide term from using up the room.
        for width in [4, 8, KEPT] {
            for (index, place) in self.places.iter().enumerate() {
                let (is_reached, position) = if index < self.roots {
                    (true, index / 2)
                } else {
                    (
                        shown.contains(&place.parent),
                        index - self.places[place.parent].children.start,
                    )
                };
                if shown.len() < KEPT && is_reached && position < width {
                    shown.insert(index);
                    if index < self.roots {
                        shown.insert(index ^ 1);
                    }
                }
            }
        }
        // A fold for one leaf would save no room.
        let is_small = |place: &TreePosition| {
            place.children.is_empty()
                && self.places[place.parent].children.len() <= 2
                && shown.contains(&place.parent)
        };
        self.places
            .iter()
            .enumerate()
            .map(|(index, place)| shown.contains(&index) || is_small(place))
            .collect()
    }

    /// The nodes for a row of places. Each run of hidden ones is one fold.
    fn draw(&self, row: std::ops::Range<usize>, shown: &[bool], drawn: &mut Drawn) -> Vec<usize> {
        let row: Vec<usize> = row.collect();
        let runs = row.chunk_by(|&a, &b| !shown[a] && !shown[b]);
        runs.map(|run| {
            if shown[run[0]] {
                self.node(run[0], shown, drawn)
            } else {
                self.fold_of(run, shown, drawn)
            }
        })
        .collect()
    }

    fn node(&self, place: usize, shown: &[bool], drawn: &mut Drawn) -> usize {
        let TreePosition { term, ref children, .. } = self.places[place];
        let kind = if self.workspace.solver.terms.is_variable(term) {
            NodeKind::Variable
        } else {
            NodeKind::Construct
        };
        let known = drawn.1.get(&term).copied().filter(|&node| drawn.0.nodes[node].kind == kind);
        if let (NodeKind::Variable, Some(node)) = (kind, known) {
            return node;
        }
        let index = drawn.0.nodes.len();
        let label = excerpt(self.workspace.name(term), LABEL);
        drawn.0.nodes.push(PictureNode { kind, label, children: Vec::new() });
        drawn.1.insert(term, known.unwrap_or(index));
        drawn.0.nodes[index].children = self.draw(children.clone(), shown, drawn);
        index
    }

    /// A fold for a run of hidden places. Any place under them that is drawn becomes a child of the
    /// fold.
    fn fold_of(&self, run: &[usize], shown: &[bool], drawn: &mut Drawn) -> usize {
        let index = drawn.0.nodes.len();
        drawn.0.nodes.push(PictureNode {
            kind: NodeKind::Fold,
            label: String::new(),
            children: Vec::new(),
        });
        let mut waiting: Vec<usize> = run.iter().rev().copied().collect();
        let mut hidden = 0;
        while let Some(place) = waiting.pop() {
            if shown[place] {
                let child = self.node(place, shown, drawn);
                drawn.0.nodes[index].children.push(child);
            } else {
                hidden += 1;
                drawn.1.entry(self.places[place].term).or_insert(index);
                waiting.extend(self.places[place].children.clone().rev());
            }
        }
        drawn.0.nodes[index].label = format!("+{}", thousands(hidden));
        index
    }
}
