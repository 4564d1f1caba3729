//! The steps for a constraint: stating it, and then solving it or failing to.

use super::steps::Stopped;
use super::{LISTED, SOURCE, Steps, failure};
use crate::explain::trace::Action;
use crate::flow::phrases::reason_phrase;
use crate::infer::record::FailedConstraint;
use crate::infer::{Constraint, Inspector, Printer, Toplevel, Type};
use crate::source::Span;
use crate::syntax::ml::written;
use crate::unify::Term;

/// A constraint as a reader is shown it.
pub(super) struct Worded {
    /// Its sides as the rule made them, with nothing substituted.
    pub left: Type,
    pub right: Type,
    pub source: String,
    pub reason: String,
}

impl<'a> Steps<'a> {
    pub(super) fn constrain(&mut self, types: &mut Inspector, index: usize) {
        let stated = self.record.constraints[index];
        self.give_literal_its_type(types, stated.constraint.found);
        self.step(types, stated.node, self.place_of(index), |this, types| {
            this.stated(types, index)
        });
    }

    pub(super) fn place_of(&self, index: usize) -> Span {
        self.subject.item.ast.span(self.record.constraints[index].constraint.site)
    }

    fn stated(&mut self, toplevel: &Toplevel, index: usize) -> Action {
        let Worded { left, right, source, reason } = self.worded(toplevel, index);
        Action::Constraint { constraint: index + 1, left, right, source, reason }
    }

    pub(super) fn worded(&mut self, toplevel: &Toplevel, index: usize) -> Worded {
        let Constraint { site, expected, found, reason } =
            self.record.constraints[index].constraint;
        let ast = &self.subject.item.ast;
        let text = self.subject.text;
        Worded {
            left: self.printer.tree(toplevel, &self.run.base, expected, Printer::BRIEF),
            right: self.printer.tree(toplevel, &self.run.base, found, Printer::BRIEF),
            source: written(ast, text, site, SOURCE / 2),
            reason: reason_phrase(ast, text, site, reason),
        }
    }

    pub(super) fn solved(&mut self, types: &mut Inspector, index: usize) {
        let constraint = self.record.constraints[index].constraint;
        self.step(types, self.node_at_work(), self.place_of(index), |this, types| {
            let before = this.time - 1;
            this.playback.move_to(before);
            let left = this.type_now(types, constraint.expected);
            let right = this.type_now(types, constraint.found);
            this.playback.move_to(this.time);
            let variables = this.record.bound_between(before, this.time).iter().take(LISTED);
            this.bound.extend(variables.clone());
            let bound = variables.map(|&variable| this.mapping(types, variable)).collect();
            Action::Unify { left, right, bound }
        });
    }

    pub(super) fn failed(&mut self, types: &mut Inspector, index: usize) {
        let Some(failed) = self.failure() else { return };
        let stated = self.record.constraints[index];
        let span = self.place_of(index);
        if !self.window.contains(&self.count) {
            self.keep(types, self.node_at_work(), span, |this, types| this.stated(types, index));
        }
        self.stop(types, Stopped { span, node: stated.node }, |this, types| {
            let ast = &this.subject.item.ast;
            failure::open(types, &mut this.printer, ast, &failed.conflict)
        });
    }

    /// The constraint that the trace ends at, if it ends at one.
    pub(super) fn failure(&self) -> Option<&'a FailedConstraint> {
        self.record.failures.first().filter(|failed| failed.time < self.run.end)
    }

    /// The two sides of each constraint that the trace reaches.
    pub(super) fn sides(&self) -> Vec<[Term; 2]> {
        let reached = &self.record.constraints[..self.record.constraints_by(self.run.end - 1)];
        reached.iter().map(|stated| [stated.constraint.expected, stated.constraint.found]).collect()
    }
}
