//! The steps for a constraint: stating it, and then solving it or failing to.

use super::{LISTED, Recorder, SOURCE, failure};
use crate::explain::trace::{Action, TypeMapping};
use crate::flow::phrases::{reason_phrase, written};
use crate::infer::{Constraint, Inspector, Printer, Toplevel, Type};
use crate::unify::{Failure, Term};

impl Recorder<'_> {
    pub(super) fn constrain(&mut self, toplevel: &mut Inspector, constraint: Constraint) {
        self.announce_literal(toplevel, constraint.found);
        self.constraints.push((constraint, self.count + 1));
        self.rules.push(self.rule_at_hand());
        self.turn_to(toplevel, self.constraints.len() - 1, 2);
        self.step(toplevel, self.item.ast.span(constraint.site), Self::stated);
    }

    /// Makes this the constraint at hand. The step that solves it is `ahead` steps away.
    pub(super) fn turn_to(&mut self, toplevel: &Toplevel, index: usize, ahead: usize) {
        self.solving = index;
        if self.window.contains(&(self.count + ahead)) {
            let Constraint { expected, found, .. } = self.constraints[index].0;
            self.unsolved = [expected, found].map(|side| self.printer.brief_tree(toplevel, side));
        }
    }

    fn stated(&mut self, toplevel: &mut Inspector) -> Action {
        let constraint = self.solving + 1;
        let ([left, right], source, reason) =
            self.constraint_words(toplevel, self.constraints[constraint - 1].0);
        Action::Constraint { constraint, left, right, source, reason }
    }

    /// A constraint's sides as the rule made them, its node, and its reason.
    pub fn constraint_words(
        &mut self,
        toplevel: &Toplevel,
        constraint: Constraint,
    ) -> ([Type; 2], String, String) {
        let sides = [constraint.expected, constraint.found]
            .map(|side| self.printer.tree(toplevel, &self.base, side, Printer::BRIEF));
        (
            sides,
            written(&self.item.ast, self.text, constraint.site, SOURCE / 2),
            reason_phrase(&self.item.ast, self.text, constraint.site, constraint.reason),
        )
    }

    pub(super) fn solved(&mut self, toplevel: &mut Inspector, variables: &[Term]) {
        let (constraint, _) = self.constraints[self.solving];
        self.step(toplevel, self.item.ast.span(constraint.site), |this, toplevel| {
            let variables = &variables[..variables.len().min(LISTED)];
            this.bound.extend(variables);
            let [left, right] = this.unsolved.clone();
            Action::Unify { left, right, bound: this.mappings(toplevel, variables) }
        });
    }

    pub fn mappings(&mut self, toplevel: &Toplevel, variables: &[Term]) -> Vec<TypeMapping> {
        let mapping = |&variable| TypeMapping {
            variable: self.printer.name(toplevel, variable),
            ty: self.printer.brief_tree(toplevel, variable),
        };
        variables.iter().map(mapping).collect()
    }

    pub(super) fn failed(&mut self, toplevel: &mut Inspector, failure: &Failure) {
        let (constraint, _) = self.constraints[self.solving];
        let span = self.item.ast.span(constraint.site);
        if !self.window.contains(&self.count) {
            self.keep(toplevel, span, Self::stated);
        }
        self.failure = Some(failure.clone());
        self.stop(toplevel, span, self.rules[self.solving], |this, toplevel| {
            failure::open(toplevel, &mut this.printer, constraint, failure)
        });
    }
}
