//! Terms as trees, for users of the library.

use super::workspace::Workspace;
use crate::unify::{Elision, Term};
use rustc_hash::FxHashMap;
use std::fmt;
use std::sync::Arc;

/// A first-order term. A tree is cut where its text is, and below [`TermTree::MAX_DEPTH`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TermTree {
    /// A variable, by its name.
    Variable(Arc<str>),
    /// A constructor and its arguments. A constant has none, and `a + b` is `+` with two.
    Construct(Arc<str>, Vec<TermTree>),
    /// A part that is left out.
    Elided,
}

/// `variable ↦ term`, one binding of a substitution.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Mapping {
    /// The variable's name.
    pub variable: String,
    /// The term, spelt as the input spells its constructors.
    pub term: String,
    /// The same term as a tree.
    pub tree: TermTree,
}

impl fmt::Display for Mapping {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ↦ {}", self.variable, self.term)
    }
}

impl TermTree {
    /// No tree is deeper than this, so it is safe to recurse on one.
    pub const MAX_DEPTH: usize = 200;

    /// A proper part that `stands_for` has a variable for is given as that variable.
    pub(super) fn of(
        workspace: &Workspace,
        term: Term,
        stands_for: &FxHashMap<Term, Term>,
        elision: Elision,
    ) -> TermTree {
        let terms = &workspace.solver.terms;
        let name = workspace.shared_name(term);
        let arguments = terms.arguments(term);
        let elision = Elision { depth: elision.depth.min(Self::MAX_DEPTH), ..elision };
        if terms.is_variable(term) {
            return TermTree::Variable(name);
        }
        if elision.depth == 0 && !arguments.is_empty() {
            return TermTree::Elided;
        }
        let part = |part| {
            TermTree::of(
                workspace,
                *stands_for.get(part).unwrap_or(part),
                stands_for,
                elision.below(),
            )
        };
        let rest = if arguments.len() > elision.width { Some(TermTree::Elided) } else { None };
        TermTree::Construct(
            name,
            arguments.iter().take(elision.width).map(part).chain(rest).collect(),
        )
    }
}
