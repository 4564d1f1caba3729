//! Unification as a picture: the terms as trees that share their variables, and a frame for each
//! row of the table. The trees never change. A binding is an arrow from a variable to a node.

use super::folding::Forest;
use super::table::{RowKind, Table};
use crate::unify::{Cause, Subst, Term};
use crate::workbench::workspace::Workspace;
use rustc_hash::FxHashMap;

/// What there is to draw. [`render::picture_svg`](crate::render::picture_svg) draws it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Picture {
    /// A variable is one node, however often it occurs. Past about sixty nodes, those far from
    /// any failure are folded.
    pub nodes: Vec<PictureNode>,
    /// The two roots of each equation. A run of equations that is folded has one.
    pub equations: Vec<Vec<usize>>,
    /// One for each row of the table.
    pub frames: Vec<Frame>,
}

/// A variable, a constructor, or a part that is folded.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PictureNode {
    /// Which of those it is.
    pub kind: NodeKind,
    /// Its name. A fold says how many nodes it hides.
    pub label: String,
    /// The indices of the nodes under it, from left to right.
    pub children: Vec<usize>,
}

/// What a node of a picture stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NodeKind {
    /// A variable.
    Variable,
    /// A constructor or a constant.
    Construct,
    /// Several nodes.
    Fold,
}

/// What one row of the table does, in nodes. A node that is folded is given as its fold.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Frame {
    /// The two that are compared, once the arrows are followed.
    pub pair: [usize; 2],
    /// The arrow that the row adds, or that the occurs check refuses.
    pub binding: Option<[usize; 2]>,
    /// If the occurs check fails, the nodes of the loop, from the variable on.
    pub cycle: Vec<usize>,
}

/// A frame, before its terms are given nodes.
struct Move {
    pair: [Term; 2],
    binding: Option<[Term; 2]>,
    cycle: Vec<Term>,
}

pub fn make(workspace: &Workspace, equations: &[(Term, Term)], table: &Table) -> Picture {
    let moves = replay(workspace, equations, table);
    let has_failed = table.rows.last().is_some_and(|row| row.kind == RowKind::Fail);
    let failure = if has_failed { moves.last() } else { None };
    let focus: Vec<Term> =
        failure.iter().flat_map(|last| last.pair.iter().chain(&last.cycle)).copied().collect();
    let (mut picture, node_of) = Forest::new(workspace, equations).fold(&focus);
    let node = |term: Term| node_of.get(&term).copied().unwrap_or_default();
    let frame = |Move { pair, binding, cycle }| {
        let mut cycle: Vec<usize> = cycle.into_iter().map(node).collect();
        cycle.dedup();
        Frame { pair: pair.map(node), binding: binding.map(|ends| ends.map(node)), cycle }
    };
    picture.frames = moves.into_iter().map(frame).collect();
    picture
}

/// Does what the table's rows say to the terms as they were written, with no copying.
fn replay(workspace: &Workspace, equations: &[(Term, Term)], table: &Table) -> Vec<Move> {
    let terms = &workspace.solver.terms;
    let mut subst = Subst::default();
    let mut waiting: Vec<(Term, Term)> = equations.iter().rev().copied().collect();
    let mut moves = Vec::new();
    for row in &table.rows {
        let Some(sides) = waiting.pop() else { break };
        let pair @ [left, right] = [sides.0, sides.1].map(|side| subst.resolve(terms, side));
        let mut binding = None;
        let mut cycle = Vec::new();
        match row.kind {
            RowKind::Flip => waiting.push((right, left)),
            RowKind::Decompose => {
                let lefts = terms.arguments(left);
                let rights = terms.arguments(right);
                waiting.extend(lefts.iter().copied().zip(rights.iter().copied()).rev());
            }
            RowKind::Bind => {
                let (variable, value) =
                    if row.bound == Some(left) { (left, right) } else { (right, left) };
                subst.insert(variable, value, Cause(0));
                binding = Some([variable, value]);
            }
            RowKind::Fail if terms.is_variable(left) => {
                binding = Some(pair);
                cycle = shortest_loop(workspace, &subst, left, right);
            }
            RowKind::Fail | RowKind::Skip => {}
        }
        moves.push(Move { pair, binding, cycle });
    }
    moves
}

/// `variable`, and then the way from `term` back to it, along edges and arrows.
fn shortest_loop(workspace: &Workspace, subst: &Subst, variable: Term, term: Term) -> Vec<Term> {
    let terms = &workspace.solver.terms;
    let mut reached_from = FxHashMap::default();
    let mut queue = std::collections::VecDeque::from([term]);
    while let Some(here) = queue.pop_front().filter(|&here| here != variable) {
        for next in terms.arguments(here).iter().copied().chain(subst.bound(terms, here)) {
            reached_from.entry(next).or_insert_with(|| {
                queue.push_back(next);
                here
            });
        }
    }
    let mut way: Vec<Term> =
        std::iter::successors(Some(variable), |at| reached_from.get(at).copied()).collect();
    way[1..].reverse();
    way
}
