//! The typing derivation: a node for each expression and pattern, with its final type.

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
    /// `Γ ⊢ e : τ`, as it is drawn.
    pub judgement: String,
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
