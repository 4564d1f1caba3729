//! The typing derivation: a node for each expression and pattern, with its final type.
//! Under two-phase inference, types are as the rules made them.

use super::Assumption;
use crate::infer::Type;
use crate::source::Span;
use serde::Serialize;

/// The tree of typing rules that gives a definition its type.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Derivation {
    /// The root is the first, and a node comes before its premises.
    pub nodes: Vec<DerivationNode>,
    /// Whether some nodes are left out, because there are more than were asked for.
    pub truncated: bool,
    /// The contexts that the judgements name, each after the one that it extends.
    pub legend: Vec<NamedContext>,
}

/// `Γ₂ = Γ₁, x : τ`. A later entry hides an earlier one of its name.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct NamedContext {
    /// `Γ` has the names from outside that the definition uses; the others are `Γ₁`, `Γ₂` and so on.
    pub name: String,
    /// The context that it adds to.
    pub extends: Option<String>,
    /// What it adds.
    pub entries: Vec<Assumption>,
    /// The whole definition, as it is drawn. It ends in `…` if some entries are left out.
    pub text: String,
}

/// One use of a typing rule.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct DerivationNode {
    /// The rule's name, such as `App`. The rules for patterns start with `P`.
    pub rule: &'static str,
    /// The expression or pattern.
    pub span: Span,
    /// Its text on one line, cut short if it is long.
    pub source: String,
    /// `None` for a definition, and for a node that the run did not finish.
    #[serde(rename = "type")]
    pub ty: Option<Type>,
    /// `Γ ⊢ e : τ`, as it is drawn; under two-phase inference, `Γ ⊢ e : τ ⊣ C`.
    pub judgement: String,
    /// The numbers of the equations made for it and its parts, the end exclusive.
    pub equations: (usize, usize),
    /// The local names that it uses.
    pub context: Vec<Assumption>,
    /// The schemes that its rule instantiates: a name's, a constructor's, or its fields'.
    pub schemes: Vec<Assumption>,
    /// The names that its rule adds to Γ.
    pub binds: Vec<Assumption>,
    /// The indices of its subexpressions and patterns, in the order that they were inferred.
    pub premises: Vec<usize>,
    /// Whether a drawing leaves it out: a pattern that is only a name, or part of a larger one.
    pub minor: bool,
    /// Whether the run failed here.
    pub failed: bool,
    /// Whether some of its premises are left out.
    pub truncated: bool,
    /// The numbers of its first step and, if it was finished, its last.
    pub steps: (usize, Option<usize>),
}
