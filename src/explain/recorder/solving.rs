//! The steps for a constraint: stating it, and then solving it or failing to.

use super::{LISTED, Recorder, SOURCE};
use crate::diagnose::{reason_phrase, written};
use crate::explain::failure;
use crate::explain::step::Action;
use crate::infer::{Constraint, Printer, World};
use crate::unify::{Failure, Term};
use crate::workbench::Mapping;

impl Recorder<'_> {
    pub(super) fn constrain(&mut self, world: &mut World, constraint: Constraint) {
        self.announce_literal(world, constraint.found);
        self.constraints.push((constraint, self.count + 1));
        if self.window.contains(&(self.count + 2)) {
            self.unsolved =
                [constraint.expected, constraint.found].map(|side| self.printer.brief(world, side));
        }
        self.step(world, self.item.ast.span(constraint.site), Self::last_constraint);
    }

    fn last_constraint(&mut self, world: &mut World) -> Action {
        let constraint = self.constraints.len();
        let ([left, right], source, reason) =
            self.constraint_words(world, self.constraints[constraint - 1].0);
        Action::Constraint { constraint, left, right, source, reason }
    }

    /// A constraint's sides as the rule made them, its node, and its reason.
    pub fn constraint_words(
        &mut self,
        world: &World,
        constraint: Constraint,
    ) -> ([String; 2], String, String) {
        let sides = [constraint.expected, constraint.found]
            .map(|side| self.printer.print(world, &self.base, side, Printer::BRIEF));
        (
            sides,
            written(&self.item.ast, self.text, constraint.site, SOURCE / 2),
            reason_phrase(&self.item.ast, self.text, &constraint),
        )
    }

    pub(super) fn solved(&mut self, world: &mut World, variables: &[Term]) {
        let Some(&(constraint, _)) = self.constraints.last() else { return };
        self.step(world, self.item.ast.span(constraint.site), |this, world| {
            let variables = &variables[..variables.len().min(LISTED)];
            this.bound.extend(variables);
            let [left, right] = std::mem::take(&mut this.unsolved);
            Action::Unify { left, right, bound: this.mappings(world, variables) }
        });
    }

    pub fn mappings(&mut self, world: &World, variables: &[Term]) -> Vec<Mapping> {
        let mapping = |&variable| Mapping {
            variable: self.printer.name(world, variable),
            term: self.printer.brief(world, variable),
        };
        variables.iter().map(mapping).collect()
    }

    pub(super) fn failed(&mut self, world: &mut World, failure: &Failure) {
        let Some(&(constraint, _)) = self.constraints.last() else { return };
        let span = self.item.ast.span(constraint.site);
        if !self.window.contains(&self.count) {
            self.keep(world, span, Self::last_constraint);
        }
        self.failure = Some(failure.clone());
        self.stop(world, span, Some(constraint.site), |this, world| {
            failure::open(world, &mut this.printer, constraint, failure)
        });
    }
}
