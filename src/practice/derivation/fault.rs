//! What can be wrong with a written derivation, as data. A line is an index among the answer's lines.

use super::lines::Entry;
use crate::derivation::check::Breach;
use crate::infer::{Assumption, Scheme, Type};
use std::sync::Arc;

#[derive(Clone)]
pub struct Fault {
    /// The step that it costs. It is `None` for a false line that no step needs.
    pub node: Option<usize>,
    /// The line that has it. If a line is missing, this is the one that needs it, if that is there.
    pub line: Option<usize>,
    pub kind: FaultKind,
}

#[derive(Clone)]
pub enum FaultKind {
    /// No line is about the node's term.
    Missing,
    /// The course has Gen and Inst as steps, and the step by this rule that gives this is left out.
    MissingStep {
        rule: &'static str,
        gives: Scheme,
    },
    /// The line stands where the node's should, but is about another term.
    OtherTerm,
    /// The step breaks its rule. It has the line of each premise.
    Breach(Breach, Vec<Option<usize>>),
    RuleName,
    /// It has a scheme where its rule needs a type.
    Quantified,
    /// An entry of its context is not the one that it should have.
    Entry {
        stated: Entry,
        needed: Scheme,
        binder: Option<usize>,
    },
    /// Its context has a name that nothing has bound.
    Unbidden(Entry),
    /// Its context lacks a name that its term uses.
    LeftOut {
        name: String,
        binder: Option<usize>,
    },
    Unbound,
    /// `scheme`, which is written at `entry` or else as the line's type, quantifies what it may not.
    Generalised {
        scheme: Scheme,
        entry: Option<Entry>,
        variable: Arc<str>,
        bar: Obstacle,
    },
    /// A variable of the annotations has been given another type before.
    Annotation {
        variable: Arc<str>,
        earlier: Type,
    },
    /// The line is not true. Its term may use a name that is not defined.
    False {
        undefined: Option<String>,
    },
}

/// Why a variable may not be quantified.
#[derive(Clone)]
pub enum Obstacle {
    FreeIn(Assumption),
    NotAValue,
    Monomorphic,
}

impl Fault {
    pub fn at(node: usize, line: usize, kind: FaultKind) -> Fault {
        Fault { node: Some(node), line: Some(line), kind }
    }

    pub fn is_about_context(&self) -> bool {
        matches!(
            self.kind,
            FaultKind::Entry { .. } | FaultKind::Unbidden(_) | FaultKind::LeftOut { .. }
        )
    }

    /// Whether its line's type may be wrong, so that the step below should not be blamed for
    /// disagreeing with it.
    pub fn puts_type_in_doubt(&self) -> bool {
        match self.kind {
            FaultKind::Entry { binder, .. } => binder == self.node,
            _ => matches!(self.kind, FaultKind::Breach(..) | FaultKind::Unbound),
        }
    }

    /// Whether both come from one mistake, which has been copied from line to line.
    pub fn is_same_slip(&self, other: &Fault) -> bool {
        use FaultKind::*;
        match (&self.kind, &other.kind) {
            (Entry { stated: a, binder: first, .. }, Entry { stated: b, binder: second, .. }) => {
                (&a.name, &a.scheme, first) == (&b.name, &b.scheme, second)
            }
            (Unbidden(a), Unbidden(b)) => a.name == b.name,
            (LeftOut { name: a, binder: first }, LeftOut { name: b, binder: second }) => {
                (a, first) == (b, second)
            }
            (Generalised { scheme: a, .. }, Generalised { scheme: b, .. }) => a == b,
            // One line may serve two equal steps.
            (Breach(..), Breach(..)) | (RuleName, RuleName) | (Unbound, Unbound) => {
                self.line == other.line
            }
            _ => false,
        }
    }
}
