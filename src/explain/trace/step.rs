//! One step of inference.

use crate::infer::{Assumption, Type, TypeMapping};
use crate::source::Span;
use crate::unify::FailureKind;
use crate::workbench::Proof;
use serde::Serialize;

/// One thing that the algorithm did.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Step {
    /// From 1.
    pub number: usize,
    /// What it did.
    #[serde(flatten)]
    pub action: Action,
    /// The part of the program that it works on.
    pub span: Span,
    /// How many compound expressions it is inside.
    pub depth: usize,
    /// The index of its node in the derivation, if that node is kept.
    pub node: Option<usize>,
    /// The step in words, on one line.
    pub text: String,
    /// Any lines that go under that one.
    pub details: Vec<String>,
    /// The user's names that the expression at hand uses.
    pub environment: Vec<Assumption>,
}

/// What a step does. Types are as they stand at that step, and a `source` is cut short if long.
#[derive(Clone, Debug, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
#[non_exhaustive]
pub enum Action {
    /// Starts on a compound expression.
    #[non_exhaustive]
    Enter {
        /// The name of its typing rule.
        rule: &'static str,
        /// The expression.
        source: String,
        /// Under Algorithm M, the type that is expected.
        goal: Option<Type>,
    },
    /// Makes new type variables.
    #[non_exhaustive]
    Fresh {
        /// Their names.
        variables: Vec<String>,
    },
    /// Gives a literal its type.
    #[non_exhaustive]
    Literal {
        /// The literal.
        source: String,
        /// Its type.
        #[serde(rename = "type")]
        ty: Type,
    },
    /// Finds a name in Γ, and instantiates its scheme.
    #[non_exhaustive]
    Lookup {
        /// The name and its scheme.
        scheme: Assumption,
        /// The fresh variable for each quantified one.
        instantiation: Vec<TypeMapping>,
        /// The instance.
        #[serde(rename = "type")]
        ty: Type,
    },
    /// Adds a name to Γ.
    #[non_exhaustive]
    Assume {
        /// The name and its scheme.
        scheme: Assumption,
    },
    /// States an equation. Its sides are as the rule made them, before any substitution.
    #[non_exhaustive]
    Constraint {
        /// The equation's number.
        constraint: usize,
        /// The type that the context expects; for an application, the function's type.
        left: Type,
        /// The type that was found; for an application, `argument -> result`.
        right: Type,
        /// The expression that it is about.
        source: String,
        /// Why it must hold.
        reason: String,
    },
    /// Under two-phase inference, turns from making equations to solving those that wait.
    #[non_exhaustive]
    Solve {
        /// The number of the first.
        first: usize,
        /// The number of the last.
        last: usize,
        /// Why now, as a clause.
        because: String,
    },
    /// Solves an equation.
    #[non_exhaustive]
    Unify {
        /// Its left side, under the substitution so far.
        left: Type,
        /// Its right side, likewise.
        right: Type,
        /// What this adds to the substitution.
        bound: Vec<TypeMapping>,
    },
    /// Turns the type of a name that `let` defines into a scheme.
    #[non_exhaustive]
    Generalise {
        /// The name and its scheme.
        scheme: Assumption,
        /// The variables that are not quantified.
        kept: Vec<Kept>,
    },
    /// Finishes a compound expression.
    #[non_exhaustive]
    Leave {
        /// The expression.
        source: String,
        /// Its type.
        #[serde(rename = "type")]
        ty: Type,
        /// The substitution that this call of the algorithm returns: each variable that was bound since
        /// the call began, oldest first, with all the later bindings applied to its type.
        substitution: Vec<TypeMapping>,
        /// Whether that is too long, and only its first bindings are listed.
        #[serde(skip_serializing_if = "std::ops::Not::not")]
        substitution_is_cut: bool,
    },
    /// Finds that an equation has no solution.
    #[non_exhaustive]
    Fail {
        /// Why it has none.
        cause: FailureKind,
        /// Its left side, under the substitution so far.
        left: Type,
        /// Its right side, likewise.
        right: Type,
        /// What has the type that does not fit. In an application it is the argument, or else the
        /// function, if that is not known to be one.
        #[serde(skip)]
        misfit: Span,
        /// What unification did with each pair of parts, in words.
        pairs: Vec<String>,
        /// The equation as [`unify`](crate::unify()) reads it, unless it is too large.
        equation: Option<String>,
        /// The proof that it has no unifier, likewise.
        proof: Option<Proof>,
    },
    /// Rejects the definition for another reason, such as a name that is not defined.
    #[non_exhaustive]
    Reject {
        /// The error's message.
        message: String,
    },
}

/// A variable that `let` did not generalise.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Kept {
    /// The variable's name.
    pub variable: String,
    /// The reason, in words.
    pub because: String,
}
