//! A unification as an SVG picture.

mod layout;
mod pen;

use super::html::escaped;
use super::terminal::style::width;
use super::workbench::rule_and_action;
use crate::source::words::excerpt;
use crate::workbench::{Frame, NodeKind, Picture, RowKind, Table};
use layout::{CHARACTER, Edge, HEIGHT, Layout, MARGIN, Point};
use pen::{BINDING, EDGE, FAILURE, PAIR, PLAIN, Pen};

const CAPTION: usize = 64;
/// The longest loop that is drawn a second time, as a ring.
const RING: usize = 14;

/// The picture as it stands after the table's last row.
///
/// The earlier frames are in it too, hidden. Frame 0 is the start, and frame `n` is row `n`. A part
/// with `data-at` belongs to that frame alone, and one with `data-from` to the later ones as well.
pub fn picture_svg(picture: &Picture, table: &Table) -> String {
    let mut drawing = Drawing { picture, layout: Layout::of(picture), pen: Pen::default() };
    let is_solved =
        !table.truncated && table.rows.last().is_none_or(|row| row.kind != RowKind::Fail);
    let rows = table.rows.iter().map(|row| excerpt(&rule_and_action(row), CAPTION));
    let mut captions: Vec<String> = vec!["The problem".into()];
    captions.extend(rows);
    if is_solved {
        captions.push("Solved: the arrows are the unifier".into());
    }
    let last = captions.len() - 1;
    let at = |frame: usize| {
        format!(r#" data-at="{frame}"{}"#, if frame == last { "" } else { r#" display="none""# })
    };
    let frames = || picture.frames.iter().zip(&table.rows).zip(1..);

    drawing.edges();
    for ((frame, row), number) in frames() {
        if let (Some(ends), RowKind::Bind) = (frame.binding, row.kind) {
            let curve = drawing.curve(ends);
            drawing.pen.group(BINDING, &format!(r#" data-from="{number}""#), |pen| {
                if let Some(curve) = curve {
                    pen.arrow(curve, 2.2, false);
                }
            });
        }
    }
    drawing.nodes();
    let mut corner = Point { x: drawing.layout.right, y: drawing.layout.row + HEIGHT * 1.8 };
    for ((frame, row), number) in frames() {
        if frame.cycle.is_empty() {
            drawing.pair(frame, row.kind, &at(number));
        } else {
            drawing.cycle(&frame.cycle, &at(number));
            corner = drawing.ring(&frame.cycle, &at(number), corner);
        }
    }

    let longest = captions.iter().map(|caption| width(caption)).max().unwrap_or(0) as f64;
    let own = corner.x + MARGIN;
    let height = corner.y + 44.0;
    let width = own.max(longest * CHARACTER + 2.0 * MARGIN).ceil();
    drawing.pen.0 += r#"<g class="caption">"#;
    for (frame, caption) in captions.iter().enumerate() {
        let ink = if frame == last && !is_solved && !table.truncated { FAILURE } else { PLAIN };
        drawing.pen.group(ink, &at(frame), |pen| {
            pen.text(Point { x: own / 2.0, y: height - 22.0 }, caption)
        });
    }
    let left = (own - width) / 2.0;
    let title = escaped(&captions[last]);
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" class="picture" role="img" aria-label="Unification. {title}" data-last="{last}" width="{width}" height="{height:.0}" viewBox="{left:.0} 0 {width} {height:.0}" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="16" text-anchor="middle">
<rect class="paper" x="{left:.0}" width="{width}" height="{height:.0}" fill="#ffffff"/>
{}</g>
</svg>
"##,
        drawing.pen.0
    )
}

struct Drawing<'p> {
    picture: &'p Picture,
    layout: Layout<'p>,
    pen: Pen,
}

/// Where a line from the middle of a box towards `target` leaves it.
fn rim(centre: Point, width: f64, target: Point) -> Point {
    let across = target.x - centre.x;
    let down = target.y - centre.y;
    let part = ((width / 2.0 + 2.0) / across.abs()).min((HEIGHT / 2.0 + 2.0) / down.abs()).min(1.0);
    Point { x: centre.x + across * part, y: centre.y + down * part }
}

/// The point at this share of a curve.
fn along([from, by, to]: [Point; 3], share: f64) -> Point {
    let mixed = |of: fn(Point) -> f64| {
        (1.0 - share).powi(2) * of(from)
            + 2.0 * share * (1.0 - share) * of(by)
            + share.powi(2) * of(to)
    };
    Point { x: mixed(|point| point.x), y: mixed(|point| point.y) }
}

/// Where the line between a pair bends. It arches over them, unless its sign would then be beside
/// another node, and seem to be about that one.
fn bend(layout: &Layout, pair: [usize; 2]) -> Point {
    /// A sign that is this far from a node is not taken to be beside it.
    const CLEAR: f64 = 40.0;
    let [a, b] = pair.map(|node| layout.centres[node]);
    let x = (a.x + b.x) / 2.0;
    let top = a.y.min(b.y);
    let bottom = a.y.max(b.y);
    let clearance = |&by: &Point| {
        let sign = along([a, by, b], 0.5);
        let room = |(node, centre): (usize, &Point)| {
            let across = ((sign.x - centre.x).abs() - layout.width_of(node) / 2.0).max(0.0);
            let room = across.hypot(((sign.y - centre.y).abs() - HEIGHT / 2.0).max(0.0));
            // It may be near its own two, so long as it does not cover them.
            if pair.contains(&node) { room * 3.0 } else { room }
        };
        layout.centres.iter().enumerate().map(room).fold(CLEAR, f64::min) as i32
    };
    let arch = Point { x, y: top - 62.0 + (bottom - top) / 3.0 };
    let others = [0.0, -60.0, 60.0].into_iter().flat_map(|aside| {
        [bottom, bottom + 62.0, bottom + 110.0].map(|y| Point { x: x + aside, y })
    });
    [arch].into_iter().chain(others).min_by_key(|by| -clearance(by)).unwrap_or(arch)
}

impl Drawing<'_> {
    fn edges(&mut self) {
        let paths: Vec<String> =
            self.layout.edges.iter().filter_map(|edge| self.path(edge)).collect();
        self.pen.group(EDGE, "", |pen| paths.iter().for_each(|path| pen.line(path, 1.4, false)));
    }

    fn path(&self, &Edge { parent, child, slot }: &Edge) -> Option<String> {
        let Layout { centres, floor, .. } = &self.layout;
        let start = parent.map_or(slot, |parent| Point {
            y: centres[parent].y + HEIGHT / 2.0,
            ..centres[parent]
        });
        let end = Point { y: centres[child].y - HEIGHT / 2.0, ..centres[child] };
        if self.picture.nodes[child].kind != NodeKind::Variable {
            return parent.map(|_| format!("M{start} L{end}"));
        }
        // Under the lowest level there are no nodes, so the edge is free to turn.
        let turn = Point { y: floor + HEIGHT / 2.0, ..slot };
        let halfway = |point: Point| Point { y: (turn.y + end.y) / 2.0, ..point };
        Some(if slot.y > *floor {
            format!("M{start} C{} {} {end}", halfway(slot), halfway(end))
        } else {
            format!("M{start} L{slot} L{turn} C{} {} {end}", halfway(slot), halfway(end))
        })
    }

    fn nodes(&mut self) {
        let Drawing { picture, layout, pen } = self;
        pen.group(PLAIN, "", |pen| {
            for &sign in &layout.signs {
                pen.text(sign, "=");
            }
            for (index, node) in picture.nodes.iter().enumerate() {
                pen.node(layout.centres[index], layout.width_of(index), node, 1.3);
            }
        });
        // A side that is only a variable is named in its place too, so that the equation can be read.
        for &Edge { child, slot, .. } in layout.edges.iter().filter(|edge| edge.parent.is_none()) {
            if picture.nodes[child].kind == NodeKind::Variable {
                pen.group(PLAIN, "", |pen| {
                    pen.node(slot, layout.width_of(child), &picture.nodes[child], 0.0)
                });
            }
        }
    }

    /// An arrow between two nodes. It dips under the variables' row, or bows clear of the edges.
    fn curve(&self, [from, to]: [usize; 2]) -> Option<[Point; 3]> {
        let [a, b] = [from, to].map(|node| self.layout.centres[node]);
        let far = (b.x - a.x).abs();
        let by = if a.y == b.y {
            Point { x: (a.x + b.x) / 2.0, y: a.y + (56.0 + far / 8.0).min(110.0) }
        } else {
            // An arrow to a parent must be told from the edge that comes back.
            let aside = if far < 100.0 && self.picture.nodes[to].children.contains(&from) {
                far + 56.0
            } else {
                (far / 3.0).clamp(58.0, 130.0)
            }
            .copysign(a.x - b.x);
            Point { x: b.x + aside, y: b.y + ((a.y - b.y) * 0.4).min(90.0) }
        };
        let end = |centre, node| rim(centre, self.layout.width_of(node), by);
        if from != to && self.picture.nodes[from].kind == NodeKind::Variable {
            Some([end(a, from), by, end(b, to)])
        } else {
            None
        }
    }

    /// Rings the two nodes that a row compares, and joins them unless it binds one to the other.
    fn pair(&mut self, frame: &Frame, kind: RowKind, when: &str) {
        let Drawing { picture, layout, pen } = self;
        let [a, b] = frame.pair.map(|node| layout.centres[node]);
        let (ink, sign) = if kind == RowKind::Fail { (FAILURE, "≠") } else { (PAIR, "?") };
        pen.group(ink, when, |pen| {
            if kind != RowKind::Bind && frame.pair[0] != frame.pair[1] {
                let by = bend(layout, frame.pair);
                pen.line(&format!("M{a} Q{by} {b}"), 2.0, true);
                pen.badge(along([a, by, b], 0.5), sign);
            }
            for node in frame.pair {
                pen.node(layout.centres[node], layout.width_of(node), &picture.nodes[node], 3.2);
            }
        });
    }

    /// Draws over the edges and arrows of a loop. The arrow that would close it is broken.
    fn cycle(&mut self, cycle: &[usize], when: &str) {
        let mut paths = Vec::new();
        let mut arrows = Vec::new();
        for (index, &from) in cycle.iter().enumerate() {
            let to = cycle[(index + 1) % cycle.len()];
            match self
                .layout
                .edges
                .iter()
                .find(|edge| edge.parent == Some(from) && edge.child == to)
            {
                Some(edge) => paths.extend(self.path(edge)),
                None => arrows.extend(self.curve([from, to]).map(|curve| (curve, index == 0))),
            }
        }
        let Drawing { picture, layout, pen } = self;
        pen.group(FAILURE, when, |pen| {
            for path in &paths {
                pen.line(path, 3.2, false);
            }
            for &(curve, is_refused) in &arrows {
                pen.arrow(curve, 3.2, is_refused);
            }
            for &node in cycle {
                pen.node(layout.centres[node], layout.width_of(node), &picture.nodes[node], 2.6);
            }
        });
    }

    /// The loop again, by itself, to the right of `corner`. It gives the new corner of the picture.
    fn ring(&mut self, cycle: &[usize], when: &str, corner: Point) -> Point {
        if !(2..=RING).contains(&cycle.len()) {
            return corner;
        }
        let Drawing { picture, layout, pen } = self;
        let widest = cycle.iter().map(|&node| layout.width_of(node)).fold(0.0, f64::max);
        let step = std::f64::consts::TAU / cycle.len() as f64;
        let radius = ((widest + 42.0) / step).max(60.0);
        let reach = radius + widest / 2.0;
        let centre =
            Point { x: corner.x + 36.0 + reach, y: (corner.y / 2.0 + 10.0).max(radius + 36.0) };
        let around = |place: f64, radius: f64| Point {
            x: centre.x + radius * (place * step).sin(),
            y: centre.y - radius * (place * step).cos(),
        };
        pen.group(FAILURE, when, |pen| {
            for (index, &node) in cycle.iter().enumerate() {
                let place = index as f64;
                let next = cycle[(index + 1) % cycle.len()];
                let here = around(place, radius);
                let there = around(place + 1.0, radius);
                let by = around(place + 0.5, radius / (step / 2.0).cos().max(0.6));
                pen.arrow(
                    [
                        rim(here, layout.width_of(node), by),
                        by,
                        rim(there, layout.width_of(next), by),
                    ],
                    2.4,
                    index == 0,
                );
                pen.node(here, layout.width_of(node), &picture.nodes[node], 2.0);
            }
            pen.text(centre, "loop");
        });
        Point { x: centre.x + reach, y: corner.y.max(centre.y + radius + 24.0) }
    }
}
