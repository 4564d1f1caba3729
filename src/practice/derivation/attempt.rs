//! A reading of an answer as a tree: which line stands for each step, and what is wrong with them.

use super::fault::Fault;
use super::scope::Scope;
use crate::infer::Type;
use std::rc::Rc;

/// The line that stands for each subexpression of a step.
pub type Premises = Vec<Option<usize>>;

/// One way to take the answer's lines as a derivation of a node.
#[derive(Clone, Default)]
pub struct Attempt {
    /// The step for the node itself comes first.
    pub steps: Vec<ChosenStep>,
    pub faults: Vec<Fault>,
}

#[derive(Clone)]
pub struct ChosenStep {
    pub node: usize,
    pub line: Option<usize>,
    /// Its Gen and Inst steps, and how many of those the course requires.
    pub scheme_lines: Vec<usize>,
    pub required: usize,
    /// Whether the course has a step for it at all.
    pub is_needed: bool,
    pub scope: Rc<Scope>,
    /// Its subexpressions, and the line for each.
    pub parts: Vec<usize>,
    pub premises: Premises,
    /// The types that its rule gives its patterns.
    pub patterns: Vec<(usize, Type)>,
}

impl Attempt {
    pub fn cost(&self) -> usize {
        self.faults.len()
    }

    /// A node and its line, if that line has the wrong context for this node and the right one for
    /// another. The `bool` says whether the pairing is surely wrong. It may not be, if the entry at
    /// fault is one that the rule below has just added.
    pub fn borrowed_line(&self, tried: &[(usize, usize)]) -> Option<((usize, usize), bool)> {
        for fault in self.faults.iter().filter(|fault| fault.is_about_context()) {
            let users: Vec<&ChosenStep> =
                self.steps.iter().filter(|step| step.line == fault.line).collect();
            let is_at = |step: &ChosenStep, fault: &Fault| {
                fault.line == step.line
                    && (fault.node == Some(step.node) || fault.node == self.below(step))
            };
            let holds = |step: &&ChosenStep| {
                !self.faults.iter().any(|other| other.is_about_context() && is_at(step, other))
            };
            let Some(user) = users.iter().find(|step| is_at(step, fault)) else { continue };
            let borrowed = (user.node, user.line?);
            if users.iter().any(holds) && !tried.contains(&borrowed) {
                return Some((borrowed, fault.node == Some(user.node)));
            }
        }
        None
    }

    /// The node whose premise a step is.
    fn below(&self, step: &ChosenStep) -> Option<usize> {
        self.steps.iter().find(|below| below.parts.contains(&step.node)).map(|below| below.node)
    }

    pub fn is_type_in_doubt(&self) -> bool {
        self.faults
            .iter()
            .any(|fault| fault.node == Some(self.steps[0].node) && fault.puts_type_in_doubt())
    }
}
