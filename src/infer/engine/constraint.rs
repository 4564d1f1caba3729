//! An equation between two types, and why it must hold.

use crate::syntax::ml::ast::{ExprId, Ident, PatternId, Site};
use crate::unify::Term;

/// The node at `site` has type `found`, and for `reason` it must have type `expected`.
#[derive(Clone, Copy, Debug)]
pub struct Constraint {
    pub site: Site,
    pub expected: Term,
    pub found: Term,
    pub reason: Reason,
}

/// The half of a constraint that is known before its node is visited.
#[derive(Clone, Copy, Debug)]
pub struct Goal {
    pub ty: Term,
    pub reason: Reason,
}

#[derive(Clone, Copy, Debug)]
pub enum Reason {
    /// It is an argument of this application, or an operand of this operator.
    Argument(ExprId),
    /// It is used as a function in this application.
    Applied(ExprId),
    /// It applies a function to this argument. Only two-phase inference has such constraints.
    Applies(ExprId),
    /// It is the subject of a judgement that states its type.
    Claim,
    /// It is the right side of this `let*` or `and*`, or it is the body of this `let*`.
    Operand(ExprId),
    Continuation(ExprId),
    Condition,
    Guard,
    ElseBranch,
    /// It is the `then` branch of an `if` with no `else`.
    NoElse,
    /// It is a case's result, and this is the first result.
    Case(ExprId),
    /// It is an item of a list or array, after the first.
    Element,
    /// It follows `::`, and this is the head.
    Tail(ExprId),
    ConstructorArgument(Ident),
    /// It is the value given to this field.
    FieldValue(Ident),
    /// It is a record with this field.
    HasField(Ident),
    /// It comes before the `.(` or `.[` of this expression.
    Indexed(ExprId),
    Index,
    /// It is assigned to an element of this array.
    Stored(ExprId),
    LoopBound,
    Annotation,
    /// It defines this name, whose recursive uses have given it a type already.
    Recursive(PatternId),
    /// It is bound to this pattern by `let`.
    Bound(PatternId),
    /// It is a pattern for this expression.
    Matched(ExprId),
    /// It is a pattern for a function's argument.
    Parameter,
    /// It is a pattern for an exception.
    Caught,
    /// It binds this name, as the first side of its or-pattern does.
    Alternative(Ident),
    /// In Standard ML: it is an overloaded name that nothing has decided; or it is `#1`, whose tuple is now known.
    Default,
    Selected,
    /// It is part of a larger expression or pattern whose type is known.
    Part,
    /// Nothing is known of it yet. Only Algorithm M has such goals.
    Free,
}
