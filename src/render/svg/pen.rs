//! The shapes of a picture, as SVG.
//!
//! Colours are attributes, so the file needs no style sheet. The page overrides them by class.

use super::layout::{HEIGHT, Point};
use crate::render::html::escaped;
use crate::workbench::{NodeKind, PictureNode};

/// A class, and its colour.
#[derive(Clone, Copy)]
pub struct Ink(&'static str, &'static str);

pub const PLAIN: Ink = Ink("plain", "#1d2230");
pub const EDGE: Ink = Ink("edge", "#8a92a6");
pub const BINDING: Ink = Ink("bound", "#17693a");
pub const PAIR: Ink = Ink("pair", "#3b4cca");
pub const FAILURE: Ink = Ink("failure", "#b8202e");

#[derive(Default)]
pub struct Pen(pub String);

impl Pen {
    /// Draws in one colour. `when` has the attributes that say in which frames.
    pub fn group(&mut self, Ink(class, colour): Ink, when: &str, draw: impl FnOnce(&mut Pen)) {
        self.0 += &format!(r#"<g class="{class}" color="{colour}"{when}>"#);
        draw(self);
        self.0 += "</g>\n";
    }

    pub fn line(&mut self, path: &str, thickness: f64, is_dashed: bool) {
        let dashes = if is_dashed { r#" stroke-dasharray="7 5""# } else { "" };
        self.0 += &format!(
            r#"<path d="{path}" fill="none" stroke="currentColor" stroke-width="{thickness}"{dashes}/>"#
        );
    }

    /// A curve that bends towards `by`, with its head at `to`.
    pub fn arrow(&mut self, [from, by, to]: [Point; 3], thickness: f64, is_dashed: bool) {
        let length = (to.x - by.x).hypot(to.y - by.y).max(1.0);
        let along = (to.x - by.x) / length;
        let across = (to.y - by.y) / length;
        let back = |far: f64, aside: f64| Point {
            x: to.x - far * along + aside * across,
            y: to.y - far * across - aside * along,
        };
        self.line(&format!("M{from} Q{by} {}", back(8.0, 0.0)), thickness, is_dashed);
        self.0 += &format!(
            r#"<path d="M{to} L{} L{}Z" fill="currentColor"/>"#,
            back(12.0, 5.5),
            back(12.0, -5.5)
        );
    }

    pub fn text(&mut self, Point { x, y }: Point, text: &str) {
        self.0 += &format!(
            r#"<text x="{x:.1}" y="{:.1}" fill="currentColor">{}</text>"#,
            y + 5.5,
            escaped(text)
        );
    }

    /// A variable is round and a constructor square. A fold has a broken edge.
    pub fn node(&mut self, centre: Point, width: f64, node: &PictureNode, thickness: f64) {
        let (class, fill, radius, more) = match node.kind {
            NodeKind::Variable => ("variable", "#fff3d6", HEIGHT / 2.0, ""),
            NodeKind::Construct => ("paper", "#ffffff", 5.0, ""),
            _ => ("paper", "#ffffff", 5.0, r#" stroke-dasharray="3 3""#),
        };
        let x = centre.x - width / 2.0;
        let y = centre.y - HEIGHT / 2.0;
        self.0 += &format!(
            r#"<rect class="{class}" x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{HEIGHT}" rx="{radius}" fill="{fill}" stroke="currentColor" stroke-width="{thickness}"{more}/>"#
        );
        self.text(centre, &node.label);
    }

    /// A sign on a disc that hides the line behind it.
    pub fn badge(&mut self, centre: Point, sign: &str) {
        let Point { x, y } = centre;
        self.0 += &format!(
            r##"<circle class="paper" cx="{x:.1}" cy="{y:.1}" r="12" fill="#ffffff" stroke="currentColor" stroke-width="1.5"/>"##
        );
        self.text(centre, sign);
    }
}

impl std::fmt::Display for Point {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:.1} {:.1}", self.x, self.y)
    }
}
