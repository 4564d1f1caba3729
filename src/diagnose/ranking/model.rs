//! A ranking: a sum of small decision trees, read from text.
//!
//! In the text a line `tree` starts a tree, and the lines after it are its nodes in preorder:
//! `if FEATURE > NUMBER` (then the subtree for yes, then the one for no) or a leaf's score.
//! Indentation and lines that start with `#` are for the reader.

use super::features::Features;
use rustc_hash::FxHashMap;
use std::sync::LazyLock;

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
    /// The ranking of suspects, in `suspects.txt`.
    pub fn of_suspects() -> &'static Model {
        static MODEL: LazyLock<Model> = LazyLock::new(|| {
            Model::parse(include_str!("suspects.txt")).expect("it is well-formed")
        });
        &MODEL
    }

    /// The ranking of repairs, in `repairs.txt`.
    pub fn of_repairs() -> &'static Model {
        static MODEL: LazyLock<Model> =
            LazyLock::new(|| Model::parse(include_str!("repairs.txt")).expect("it is well-formed"));
        &MODEL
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

/// Scores as shares that add up to one.
pub fn chances(scores: impl Iterator<Item = f32>) -> Vec<f32> {
    let weights: Vec<f32> = scores.map(f32::exp).collect();
    let total: f32 = weights.iter().sum();
    weights.into_iter().map(|weight| weight / total).collect()
}
