//! Where each node of a picture goes.
//!
//! The trees stand side by side, and the variables in a row under them. Each use of a variable
//! keeps a leaf's room in its tree, so that its edge can fall to that row without crossing a node.

use crate::render::terminal::style::width;
use crate::source::Order;
use crate::workbench::{NodeKind, Picture};

/// The size of a label's characters, and of the box around it.
pub const CHARACTER: f64 = 9.7;
pub const HEIGHT: f64 = 30.0;
const LEVEL: f64 = 58.0;
pub const MARGIN: f64 = 24.0;
/// The room over the roots, for the line that joins a pair.
const TOP: f64 = 70.0;

#[derive(Clone, Copy, Default)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

/// A line down to `child`. For a variable it passes through `slot`, the room that was kept for it.
pub struct Edge {
    /// `None` where a side of an equation is only a variable.
    pub parent: Option<usize>,
    pub child: usize,
    pub slot: Point,
}

pub struct Layout<'p> {
    picture: &'p Picture,
    pub centres: Vec<Point>,
    pub edges: Vec<Edge>,
    /// Where each `=` goes.
    pub signs: Vec<Point>,
    /// The height of the lowest level of the trees, and of the variables' row.
    pub floor: f64,
    pub row: f64,
    pub right: f64,
    /// The room between neighbours. A small picture can afford more.
    gap: f64,
}

impl<'p> Layout<'p> {
    pub fn of(picture: &'p Picture) -> Layout<'p> {
        let centres = vec![Point::default(); picture.nodes.len()];
        let gap = (640.0 / picture.nodes.len().max(1) as f64).clamp(14.0, 50.0);
        let mut layout = Layout {
            picture,
            gap,
            centres,
            edges: Vec::new(),
            signs: Vec::new(),
            floor: TOP,
            row: TOP,
            right: MARGIN,
        };
        for roots in &picture.equations {
            for (side, &root) in roots.iter().enumerate() {
                let before = layout.right;
                layout.right += if side > 0 { 28.0 } else { 0.0 };
                layout.tree(None, root, TOP);
                if side > 0 {
                    layout.signs.push(Point { x: before + 14.0, y: TOP });
                }
            }
            layout.right += 42.0;
        }
        layout.right -= 42.0;
        layout.place_variables();
        layout
    }

    pub fn width_of(&self, node: usize) -> f64 {
        (width(&self.picture.nodes[node].label) as f64 * CHARACTER + 16.0).max(HEIGHT)
    }

    /// Lays a tree out to the right of all that came before, and says where its root is.
    fn tree(&mut self, parent: Option<usize>, node: usize, y: f64) -> Point {
        let picture = self.picture;
        let start = self.right;
        let first_edge = self.edges.len();
        let children = &picture.nodes[node].children;
        let below: Vec<Point> =
            children.iter().map(|&child| self.tree(Some(node), child, y + LEVEL)).collect();
        let half = (self.width_of(node) + self.gap) / 2.0;
        let middle =
            below.first().zip(below.last()).map_or(start + half, |(a, b)| (a.x + b.x) / 2.0);
        // A label that is wider than its children pushes them along.
        let shift = (start + half - middle).max(0.0);
        for edge in &mut self.edges[first_edge..] {
            edge.slot.x += shift;
            self.centres[edge.child].x += shift;
        }
        let slot = Point { x: middle + shift, y };
        self.right = (self.right + shift).max(slot.x + half);
        self.centres[node] = slot;
        if picture.nodes[node].kind != NodeKind::Variable {
            self.floor = self.floor.max(y);
        }
        self.edges.push(Edge { parent, child: node, slot });
        slot
    }

    /// Each variable goes as near as it can to the middle of its uses.
    fn place_variables(&mut self) {
        let nodes = &self.picture.nodes;
        let variables: Vec<usize> =
            (0..nodes.len()).filter(|&node| nodes[node].kind == NodeKind::Variable).collect();
        let room = (self.right / 9.0).clamp(130.0, 170.0);
        self.row = self.floor + if variables.is_empty() { 0.0 } else { room };
        for &variable in &variables {
            let uses: Vec<f64> = self
                .edges
                .iter()
                .filter(|edge| edge.child == variable)
                .map(|edge| edge.slot.x)
                .collect();
            self.centres[variable] =
                Point { x: uses.iter().sum::<f64>() / uses.len() as f64, y: self.row };
        }
        // They keep the order in which they first appear, which is the order of their indices.
        let mut places: Vec<f64> =
            variables.iter().map(|&variable| self.centres[variable].x).collect();
        places.order_by(f64::total_cmp);
        let mut free = MARGIN - self.gap / 2.0;
        for (&variable, place) in variables.iter().zip(places) {
            let half = self.width_of(variable) / 2.0 + self.gap * 0.8;
            self.centres[variable].x = place.max(free + half);
            free = self.centres[variable].x + half;
        }
        self.right = self.right.max(free);
    }
}
