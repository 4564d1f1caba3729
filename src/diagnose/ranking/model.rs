//! The ranking of suspects: a sum of small decision trees, read from text.
//!
//! In the text a line `tree` starts a tree, and the lines after it are its nodes in preorder:
//! `if FEATURE > NUMBER` (then the subtree for yes, then the one for no) or a leaf's score.
//! Indentation and lines that start with `#` are for the reader.

use super::features::Features;
use rustc_hash::FxHashMap;

/// A ranking.
#[derive(Clone, Default)]
pub struct Model {
    features: FxHashMap<String, usize>,
    nodes: Vec<Node>,
    roots: Vec<usize>,
}

#[derive(Clone, Copy)]
enum Node {
    /// The subtree for yes is the next node.
    Test {
        feature: usize,
        threshold: f32,
        no: usize,
    },
    Leaf(f32),
}

impl Model {
    /// The one in `model.txt`.
    pub fn built_in() -> Model {
        Model::parse(include_str!("model.txt")).expect("the built-in model is well-formed")
    }

    /// `None` if the text is malformed.
    pub fn parse(text: &str) -> Option<Model> {
        let mut model = Model::default();
        // The tests whose subtree for no has not started.
        let mut open = Vec::new();
        for line in
            text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'))
        {
            let here = model.nodes.len();
            if line == "tree" {
                model.roots.push(here);
                continue;
            }
            if let Some(Node::Leaf(_)) =
                model.nodes.last().filter(|_| model.roots.last() != Some(&here))
                && let Node::Test { no, .. } = &mut model.nodes[open.pop()?]
            {
                *no = here;
            }
            let node = match line.strip_prefix("if ").and_then(|test| test.split_once(" > ")) {
                Some((name, threshold)) => {
                    let next = model.features.len();
                    open.push(here);
                    Node::Test {
                        feature: *model.features.entry(name.into()).or_insert(next),
                        threshold: threshold.parse().ok()?,
                        no: 0,
                    }
                }
                None => Node::Leaf(line.parse().ok()?),
            };
            model.nodes.push(node);
        }
        open.is_empty().then_some(model)
    }

    /// Higher for a likelier suspect. A feature that is not given is zero.
    pub fn score(&self, features: &Features) -> f32 {
        let mut values = vec![0.0; self.features.len()];
        for (name, value) in features {
            if let Some(&index) = self.features.get(name) {
                values[index] = *value;
            }
        }
        let descend = |&root: &usize| {
            let mut at = root;
            loop {
                match self.nodes[at] {
                    Node::Leaf(score) => return score,
                    Node::Test { feature, threshold, no } => {
                        at = if values[feature] > threshold { at + 1 } else { no }
                    }
                }
            }
        };
        self.roots.iter().map(descend).sum()
    }
}
