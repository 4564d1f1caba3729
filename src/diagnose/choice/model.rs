//! A ranking: a sum of small decision trees, read from text.
//!
//! In the text a line `tree` starts a tree, and the lines after it are its nodes in preorder:
//! `if FEATURE > NUMBER` (then the subtree for yes, then the one for no) or a leaf's score.
//! A line `seen FEATURE` names a feature `case…` that the training had enough of.
//! Lines that start with `#` are for the reader.

use crate::diagnose::facts::features::Features;
use crate::source::Order;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::LazyLock;

/// A ranking.
#[derive(Clone, Default)]
pub struct Model {
    features: FxHashMap<String, usize>,
    nodes: Vec<DecisionNode>,
    roots: Vec<usize>,
    seen: FxHashSet<String>,
}

#[derive(Clone, Copy)]
enum DecisionNode {
    /// Compares one feature with a number. The subtree for yes starts at the next node.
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

    /// The ranking of fixes, in `fixes.txt`.
    pub fn of_fixes() -> &'static Model {
        static MODEL: LazyLock<Model> =
            LazyLock::new(|| Model::parse(include_str!("fixes.txt")).expect("it is well-formed"));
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
            } else if let Some(case) = line.strip_prefix("seen ") {
                model.seen.insert(case.into());
                continue;
            }
            if let Some(DecisionNode::Leaf(_)) = model.nodes.last()
                && model.roots.last() != Some(&here)
                && let DecisionNode::Test { no, .. } = &mut model.nodes[open.pop()?]
            {
                *no = here;
            }
            let node = match line.strip_prefix("if ").and_then(|test| test.split_once(" > ")) {
                Some((name, threshold)) => {
                    let next = model.features.len();
                    open.push(here);
                    DecisionNode::Test {
                        feature: *model.features.entry(name.into()).or_insert(next),
                        threshold: threshold.parse().ok()?,
                        no: 0,
                    }
                }
                None => DecisionNode::Leaf(line.parse().ok()?),
            };
            model.nodes.push(node);
        }
        if open.is_empty() { Some(model) } else { None }
    }

    /// Whether the training had enough cases like this one.
    pub fn has_seen(&self, features: &Features) -> bool {
        features
            .iter()
            .filter(|one| one.0.starts_with("case"))
            .all(|one| self.seen.contains(&one.0))
    }

    /// The index of each row with its chance, the likeliest first. The chances add up to one.
    pub fn rank(&self, rows: &[Features]) -> Vec<(usize, f32)> {
        let weights: Vec<f32> = rows.iter().map(|row| self.score(row).exp()).collect();
        let total: f32 = weights.iter().sum();
        let mut ranked: Vec<_> = weights.iter().map(|weight| weight / total).enumerate().collect();
        ranked.order_by(|a, b| b.1.total_cmp(&a.1));
        ranked
    }

    /// Higher for a likelier row. A feature that is not given is zero.
    fn score(&self, features: &Features) -> f32 {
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
                    DecisionNode::Leaf(score) => return score,
                    DecisionNode::Test { feature, threshold, no } => {
                        at = if values[feature] > threshold { at + 1 } else { no }
                    }
                }
            }
        };
        self.roots.iter().map(descend).sum()
    }
}
