//! Proof trees for bussproofs. A tree too large for a page is split into named parts.

use super::math::math;
use super::text::words;
use crate::render::terminal::tree::TreeNode;
use crate::source::Order;
use crate::source::words::excerpt;

/// What a part may measure, in characters across and in bars down.
const WIDEST: usize = 150;
const TALLEST: usize = 10;
/// The premises that bussproofs can put over one bar.
const INFERENCES: [&str; 5] = ["Unary", "Binary", "Trinary", "Quaternary", "Quinary"];

pub fn trees(nodes: &[TreeNode]) -> String {
    let is_part = parts(nodes);
    let mut roots: Vec<usize> = nodes.first().map(|_| 0).into_iter().collect();
    let mut out = String::new();
    for next in 0.. {
        let Some(&root) = roots.get(next) else { break };
        let name =
            if next == 0 { String::new() } else { format!("$\\mathcal{{D}}_{{{next}}} = {{}}$") };
        let body = node(nodes, root, &is_part, &mut roots);
        out +=
            &format!("\\begin{{center}}\\hmfit{{{name}%\n{body}\\DisplayProof}}\\end{{center}}\n");
    }
    out
}

/// Which nodes are drawn apart. The largest premises go first, until the rest fits.
fn parts(nodes: &[TreeNode]) -> Vec<bool> {
    let mut is_part = vec![false; nodes.len()];
    let mut sizes = vec![(0, 0); nodes.len()];
    for (index, node) in nodes.iter().enumerate().rev() {
        let mut premises = node.premises.clone();
        premises.order_by_key(|&premise| sizes[premise].0);
        let mut width = 0;
        let mut height = 0;
        for premise in premises {
            let (own_width, own_height) = sizes[premise];
            is_part[premise] = own_height >= TALLEST
                || (width > 0 && width + own_width > WIDEST)
                || node.premises.len() > INFERENCES.len();
            (width, height) = if is_part[premise] {
                (width + 6, height)
            } else {
                (width + own_width + 3, height.max(own_height))
            };
        }
        sizes[index] = (width.max(node.conclusion.chars().count()) + node.rule.len(), height + 1);
    }
    is_part
}

/// The recursion is no deeper than [`TALLEST`]. Parts that are met are added to `roots`.
fn node(nodes: &[TreeNode], index: usize, is_part: &[bool], roots: &mut Vec<usize>) -> String {
    let TreeNode { rule, conclusion, premises, remark, failed } = &nodes[index];
    let axiom = |text: &str| format!("\\AxiomC{{{text}}}\n");
    let line = |text: &str| math(&excerpt(text, 2 * WIDEST));
    if rule.is_empty() {
        return axiom(&line(conclusion));
    }
    let first = roots.len();
    let mut above: Vec<String> = Vec::new();
    for &premise in premises {
        above.push(if is_part[premise] {
            roots.push(premise);
            axiom(&format!("$\\mathcal{{D}}_{{{}}}$", roots.len() - 1))
        } else {
            node(nodes, premise, is_part, roots)
        });
    }
    if above.len() > INFERENCES.len() {
        above = vec![axiom(&format!(
            "$\\mathcal{{D}}_{{{first}}} \\cdots \\mathcal{{D}}_{{{}}}$",
            roots.len() - 1
        ))];
    }
    if premises.len() != INFERENCES.len() {
        above.extend(remark.iter().map(|remark| axiom(&line(remark))));
    }
    if above.is_empty() {
        above.push(axiom(""));
    }
    let rule = match rule.split_once('_') {
        Some((name, index)) if index.chars().all(|c| c.is_ascii_alphanumeric()) => {
            format!("{}$_{{{index}}}$", words(name))
        }
        _ => words(rule),
    };
    let (mark, conclusion) = if *failed {
        (" \\textbf{fails}", format!("\\fbox{{{}}}", line(conclusion)))
    } else {
        ("", line(conclusion))
    };
    format!(
        "{}\\RightLabel{{\\hmrule{{{rule}{mark}}}}}\\{}InfC{{\\strut {conclusion}}}\n",
        above.concat(),
        INFERENCES[above.len() - 1]
    )
}
