//! One step of inference, and its words.

use crate::source::Span;
use crate::unify::FailureKind;
use crate::workbench::proof::Proof;
use crate::workbench::{Mapping, show_mappings};
use serde::Serialize;
use std::fmt;

#[derive(Clone, Debug, Serialize)]
pub struct Step {
    /// From 1.
    pub number: usize,
    #[serde(flatten)]
    pub action: Action,
    pub span: Span,
    /// How many compound expressions it is inside.
    pub depth: usize,
    /// The node of the derivation that it works on, if that is kept.
    pub node: Option<usize>,
    /// The step in words: one line, and any that go under it.
    pub text: String,
    pub details: Vec<String>,
    /// The user's names that the expression at hand uses.
    pub environment: Vec<Assumption>,
}

#[derive(Clone, Debug, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Action {
    Enter {
        rule: &'static str,
        source: String,
        /// Under Algorithm M, the type that is expected.
        goal: Option<String>,
    },
    Fresh {
        variables: Vec<String>,
    },
    Literal {
        source: String,
        #[serde(rename = "type")]
        ty: String,
    },
    Lookup {
        scheme: Assumption,
        instantiation: Vec<Mapping>,
        #[serde(rename = "type")]
        ty: String,
    },
    Assume {
        scheme: Assumption,
    },
    /// The sides are as the rule made them, before any substitution.
    Constraint {
        constraint: usize,
        left: String,
        right: String,
        source: String,
        reason: String,
    },
    Unify {
        left: String,
        right: String,
        bound: Vec<Mapping>,
    },
    Generalise {
        scheme: Assumption,
        kept: Vec<Kept>,
    },
    Leave {
        source: String,
        #[serde(rename = "type")]
        ty: String,
    },
    /// A constraint has no solution. `pairs` is what unification did, down to the last pair.
    Fail {
        cause: FailureKind,
        left: String,
        right: String,
        pairs: Vec<String>,
        equation: Option<String>,
        proof: Option<Proof>,
    },
    /// The definition is rejected for another reason.
    Reject {
        message: String,
    },
}

/// `name : ∀forall. type`.
#[derive(Clone, Debug, Serialize)]
pub struct Assumption {
    pub name: String,
    pub forall: Vec<String>,
    #[serde(rename = "type")]
    pub ty: String,
}

/// A variable that `let` did not generalise.
#[derive(Clone, Debug, Serialize)]
pub struct Kept {
    pub variable: String,
    pub because: String,
}

impl fmt::Display for Assumption {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Assumption { name, forall, ty } = self;
        if forall.is_empty() {
            write!(f, "{name} : {ty}")
        } else {
            write!(f, "{name} : ∀{}. {ty}", forall.join(" "))
        }
    }
}

impl Action {
    /// The step's line, and the lines under it.
    pub fn words(&self) -> (String, Vec<String>) {
        let mut details = Vec::new();
        let line = match self {
            Action::Enter { source, goal: None, .. } => format!("infer {source}"),
            Action::Enter { source, goal: Some(goal), .. } => {
                format!("check {source} against {goal}")
            }
            Action::Fresh { variables } => format!("fresh {}", variables.join(", ")),
            Action::Literal { source, ty } => format!("literal {source} : {ty}"),
            Action::Lookup { scheme, instantiation, ty } => {
                if !instantiation.is_empty() {
                    details.push(format!(
                        "instantiate with {}: {ty}",
                        show_mappings(instantiation, ['[', ']'])
                    ));
                }
                format!("look up {scheme}")
            }
            Action::Assume { scheme } => format!("assume {scheme}"),
            Action::Constraint { constraint, left, right, source, reason } => {
                details.push(format!("for `{source}`: {reason}"));
                format!("constraint ({constraint}) {left} = {right}")
            }
            Action::Unify { left, right, bound } if bound.is_empty() => {
                format!("unify {left} with {right}: equal already")
            }
            Action::Unify { left, right, bound } => {
                format!("unify {left} with {right}: {}", show_mappings(bound, ['[', ']']))
            }
            Action::Generalise { scheme, kept } => {
                match &scheme.forall[..] {
                    [] if kept.is_empty() => details.push("it has no variables".into()),
                    [] => {}
                    [only] => details.push(format!("{only} is not free in Γ")),
                    all => details.push(format!("{} are not free in Γ", all.join(", "))),
                }
                details.extend(
                    kept.iter()
                        .map(|Kept { variable, because }| format!("not {variable}: {because}")),
                );
                format!("generalise {scheme}")
            }
            Action::Leave { source, ty } => format!("so {source} : {ty}"),
            Action::Fail { left, right, pairs, .. } => {
                details.clone_from(pairs);
                format!("unify {left} with {right}: fails")
            }
            Action::Reject { message } => format!("stop: {message}"),
        };
        (line, details)
    }
}
