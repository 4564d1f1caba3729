//! Proof trees in a terminal: with inference bars where they fit, and as an outline where not.

use super::style::{Style, Tone, pad, printable, width, wrap};
use crate::trace::Derivation;
use crate::workbench::Proof;

/// Bars that are taller than this are harder to read than an outline.
const TALLEST: usize = 60;
const GAP: usize = 2;

/// A node of either kind of tree. The root is the first, and premises come after their node.
pub struct TreeNode {
    /// It is empty for a judgement that is not derived yet.
    pub rule: String,
    pub conclusion: String,
    pub premises: Vec<usize>,
    /// What stands over the bar after the premises: a side condition, or `…`.
    pub remark: Option<String>,
    pub failed: bool,
}

pub fn of_derivation(derivation: &Derivation) -> Vec<TreeNode> {
    let nodes = &derivation.nodes;
    let mut drawn = Vec::new();
    for bar in derivation.bars(|node| !nodes[node].minor) {
        let node = &nodes[bar.node];
        drawn.push(TreeNode {
            rule: derivation.name_of(bar.rule).into(),
            conclusion: derivation.conclusion_of(&bar),
            premises: bar.premises,
            remark: if node.truncated { Some("…".into()) } else { None },
            failed: node.failed,
        });
    }
    drawn
}

pub fn of_proof(proof: &Proof) -> Vec<TreeNode> {
    let drawn = proof.nodes.iter().map(|node| TreeNode {
        rule: node.rule.into(),
        conclusion: node.conclusion(),
        premises: node.premises.clone(),
        remark: node.condition.clone(),
        failed: false,
    });
    drawn.collect()
}

pub fn tree(nodes: &[TreeNode], style: Style) -> String {
    match bars(nodes, style.width) {
        Some(block) => block.lines.iter().map(|line| format!("{}\n", line.trim_end())).collect(),
        None => outline(nodes, style),
    }
}

/// The bars that show depth. Past a third of the width, a number stands for the outer ones.
pub fn guides(depth: usize, style: Style) -> String {
    let most = (style.width / 6).max(4);
    if depth <= most {
        "│ ".repeat(depth)
    } else {
        format!("{:·<6}{}", depth, "│ ".repeat(most - 3))
    }
}

impl TreeNode {
    fn label(&self) -> String {
        format!("{}{}", self.rule, if self.failed { " ✗ fails here" } else { "" })
    }
}

/// Lines of one width, and the columns that the last line's conclusion takes.
#[derive(Default)]
struct Block {
    lines: Vec<String>,
    width: usize,
    foot: (usize, usize),
}

impl Block {
    fn text(text: &str) -> Block {
        let text = printable(text);
        Block { width: width(&text), foot: (0, width(&text)), lines: vec![text.into()] }
    }

    /// `self` and then `right`, standing on one line.
    fn beside(self, right: Block) -> Block {
        let height = self.lines.len().max(right.lines.len());
        let offset = self.width + GAP;
        let row = |block: &Block, row: usize| {
            (row + block.lines.len())
                .checked_sub(height)
                .map_or(String::new(), |row| block.lines[row].clone())
        };
        let lines = (0..height)
            .map(|index| pad(&row(&self, index), offset) + &row(&right, index))
            .collect();
        Block { lines, width: offset + right.width, foot: (self.foot.0, offset + right.foot.1) }
    }

    /// Draws a bar under `self`, and the conclusion under that.
    fn over(self, conclusion: Block, label: &str) -> Block {
        let above = self.foot.1 - self.foot.0;
        let bar = above.max(conclusion.width);
        let overhang = (bar - above) / 2;
        let shift = overhang.saturating_sub(self.foot.0);
        let start = self.foot.0.saturating_sub(overhang);
        let foot = start + (bar - conclusion.width) / 2;
        let mut lines: Vec<String> =
            self.lines.iter().map(|line| format!("{:shift$}{line}", "")).collect();
        lines.push(format!("{:start$}{} {label}", "", "─".repeat(bar)));
        lines.push(format!("{:foot$}{}", "", conclusion.lines[0]));
        Block {
            lines,
            width: (shift + self.width).max(start + bar + 1 + width(label)),
            foot: (foot, foot + conclusion.width),
        }
    }
}

fn bars(nodes: &[TreeNode], columns: usize) -> Option<Block> {
    let mut blocks: Vec<Option<Block>> = nodes.iter().map(|_| None).collect();
    for (index, node) in nodes.iter().enumerate().rev() {
        let premises: Option<Vec<Block>> =
            node.premises.iter().map(|&premise| blocks[premise].take()).collect();
        let above = premises.map(|premises| {
            premises.into_iter().chain(node.remark.as_deref().map(Block::text)).collect::<Vec<_>>()
        });
        let above = above.filter(|above| {
            above.iter().map(|block| block.width).sum::<usize>() + node.conclusion.len() / 4
                <= 2 * columns
        });
        let block = above.map(|above| {
            above
                .into_iter()
                .reduce(Block::beside)
                .unwrap_or_default()
                .over(Block::text(&node.conclusion), &node.label())
        });
        blocks[index] =
            block.filter(|block| block.width <= columns && block.lines.len() <= TALLEST);
    }
    blocks.into_iter().next().flatten()
}

fn outline(nodes: &[TreeNode], style: Style) -> String {
    let mut out = String::new();
    let mut pending: Vec<(usize, usize)> = nodes.first().map(|_| (0, 0)).into_iter().collect();
    while let Some((index, depth)) = pending.pop() {
        let node = &nodes[index];
        let guides = guides(depth, style);
        let label = format!("[{}] ", node.label());
        let remark = node.remark.as_ref().map(|remark| format!("  ({remark})")).unwrap_or_default();
        let lines = wrap(
            &format!("{}{remark}", node.conclusion),
            style.width.saturating_sub(width(&guides) + width(&label)),
        );
        for (row, line) in lines.iter().enumerate() {
            let label = if row == 0 {
                label.clone()
            } else {
                pad(if node.premises.is_empty() { "" } else { "│" }, width(&label))
            };
            let tone = if node.failed { Tone::Bad } else { Tone::Type };
            out += &format!(
                "{}{}{}\n",
                style.paint(Tone::Faint, &guides),
                style.paint(tone, &label),
                printable(line)
            );
        }
        pending.extend(node.premises.iter().rev().map(|&premise| (premise, depth + 1)));
    }
    out
}
