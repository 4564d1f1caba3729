//! An equation between two types, and why it must hold.

use super::Engine;
use crate::infer::problem::{Abort, Result};
use crate::infer::record::Event;
use crate::infer::rules::sml::sorts;
use crate::infer::{Conflict, Problem};
use crate::syntax::ml::ast::{ExprId, Ident, PatternId, Site};
use crate::unify::{Cause, Term, Unsolved};

/// The node at `site` has type `found`, and for `reason` it must have type `expected`.
#[derive(Clone, Copy, Debug)]
pub struct Constraint {
    pub site: Site,
    pub expected: Term,
    pub found: Term,
    pub reason: Reason,
}

/// A constraint that is not solved yet.
pub struct PendingConstraint {
    pub constraint: Constraint,
    /// The bindings that solve it remember this.
    pub cause: Cause,
    /// Its place in the record, if one is kept.
    pub index: usize,
}

/// Why a node must have the expected type. In each case, "it" is that node.
#[derive(Clone, Copy, Debug)]
pub enum Reason {
    /// It is an argument of this application, or an operand of this operator.
    Argument(ExprId),
    /// It is used as a function in this application.
    Applied(ExprId),
    /// It applies a function to this argument. This is the equation of the rule App: `expected` is
    /// the function's type, and `found` is `argument → result`.
    Applies(ExprId),
    /// It is the subject of a judgement that states its type.
    Claim,
    /// It is the right side of this `let*` or `and*`.
    Operand(ExprId),
    /// It is the body of this `let*`.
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
    /// In Standard ML, it is an operator such as `+`, and nothing has said which numbers it is for.
    Default,
    /// In Standard ML, it is a selector such as `#1`, whose tuple is now known.
    Selected,
    /// It is part of a larger expression or pattern whose type is known.
    Part,
    /// Nothing is known of it yet. Only Algorithm M has such goals.
    Free,
}

impl Engine<'_, '_> {
    /// Makes a constraint. W and M solve it at once.
    pub fn constrain(
        &mut self,
        site: Site,
        expected: Term,
        found: Term,
        reason: Reason,
    ) -> Result<()> {
        let constraint = Constraint { site, expected, found, reason };
        let cause = self.log.cause_at(self.ast.span(site));
        let index = self.record.as_ref().map_or(0, |record| record.constraints.len());
        let pending = PendingConstraint { constraint, cause, index };
        self.note(|record, solver| record.constrain(solver, constraint));
        if self.mode.is_two_phase() {
            self.postpone(pending);
            return Ok(());
        }
        self.solve(pending)
    }

    #[inline]
    pub(super) fn solve(&mut self, pending: PendingConstraint) -> Result<()> {
        let PendingConstraint { constraint, cause, index } = pending;
        let bound_before = self.toplevel.solver.trail.len();
        match self.toplevel.solver.unify(constraint.expected, constraint.found, cause) {
            Ok(()) => {}
            Err(Unsolved::Exhausted) => return Err(Abort::Exhausted),
            Err(Unsolved::Failed(failure)) => {
                return self.fail(Conflict { constraint, failure: *failure, unmet: None }, index);
            }
        }
        if self.ast.is_sml
            && let Some((failure, unmet)) = sorts::check_sorts(self.toplevel, bound_before)?
        {
            return self.fail(Conflict { constraint, failure, unmet: Some(unmet) }, index);
        }
        self.note(|record, solver| record.add(solver, Event::Solved(index)));
        Ok(())
    }

    #[cold]
    fn fail(&mut self, conflict: Conflict, index: usize) -> Result<()> {
        let site = conflict.constraint.site;
        if let Some(feature) = self.toplevel.doubt_about(&conflict.failure) {
            return self.log.reject(Problem::Unsupported { span: self.ast.span(site), feature });
        }
        self.note(|record, solver| record.fail(solver, index, &conflict));
        self.log.conflict.get_or_insert(conflict);
        self.log.report(Problem::Conflict(site));
        if self.mode.tolerant { Ok(()) } else { Err(Abort::Rejected) }
    }
}
