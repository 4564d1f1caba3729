//! How the derivation stood at each step, and the working of a failed unification.

use super::handover::Handover;
use super::{LISTED, Steps};
use crate::derivation::{PrintedLine, TypePrinter};
use crate::explain::trace::{Action, Animation, Stage, Step, TypeMapping};
use crate::infer::Inspector;
use crate::source::limits::{Budget, work};
use crate::unify::Subst;
use std::sync::Arc;

/// The most rows in the table of a failed unification.
const ROWS: usize = 200;
/// The most equations that are offered to the Unification tab.
const EQUATIONS: usize = 200;

impl Animation {
    pub(in crate::explain) fn of(toplevel: &mut Inspector, steps: &mut Steps) -> Animation {
        let lifetimes = steps.lifetimes();
        let legend_starts: Vec<usize> =
            steps.tree.legend_starts().map(|time| steps.first_step_at(time)).collect();
        let Steps { tree, printer, kept, substs, .. } = steps;
        let mut timeline =
            Timeline { steps: kept, substs, bytes: Budget::new(work::ANIMATION_BYTES) };
        let mut judgements = Vec::new();
        for (node, (first, last)) in lifetimes.into_iter().enumerate() {
            judgements.push(timeline.stages(first, last, |step, subst| {
                let is_finished = last.is_some_and(|last| last <= step);
                tree.judgement_so_far(
                    node,
                    is_finished,
                    &mut TypePrinter { toplevel, subst, printer },
                )
            }));
        }
        let mut legend = Vec::new();
        for (line, first) in legend_starts.into_iter().enumerate() {
            legend.push(timeline.stages(first, None, |_, subst| {
                tree.legend_line(line, &mut TypePrinter { toplevel, subst, printer })
            }));
        }

        let sides = steps.sides();
        let mut animation =
            Animation { judgements, legend, failure: None, problem: None, variables: None };
        if let Some(failed) = steps.failure()
            && failed.conflict.unmet.is_none()
            && let Some(detached) = toplevel.detach(&[sides[failed.index]], steps.playback.subst())
            && let Some(handover) = Handover::new(toplevel, &mut steps.printer, &detached)
            && let Some(equations) = handover.as_equations()
        {
            animation.failure = Some(equations.picture(ROWS));
        }
        if (1..=EQUATIONS).contains(&sides.len())
            && let Some(detached) = toplevel.detach(&sides, &steps.run.base)
            && let Some(handover) = Handover::new(toplevel, &mut steps.printer, &detached)
            && let Some(problem) = handover.as_problem()
        {
            animation.problem = Some(problem.text);
            animation.variables = problem.variables;
        }
        animation
    }
}

/// Follows one line of the derivation through the steps, as `x : 'a` becomes `x : int`.
struct Timeline<'a> {
    steps: &'a [Step],
    substs: &'a [Subst],
    bytes: Budget,
}

impl Timeline<'_> {
    /// Each text that a line has, from the step `first` on. The line is written again at the step
    /// `finished`, and whenever a step binds a variable in it.
    fn stages(
        &mut self,
        first: usize,
        mut finished: Option<usize>,
        mut write: impl FnMut(usize, &Subst) -> PrintedLine,
    ) -> Vec<Stage> {
        let mut stages: Vec<Stage> = Vec::new();
        let mut variables: Vec<Arc<str>> = Vec::new();
        let mut next_number = first;
        let start = self.steps.partition_point(|step| step.number < first);
        for (index, step) in self.steps.iter().enumerate().skip(start) {
            // Steps that were not kept may have bound anything.
            let follows_a_gap = next_number < step.number;
            next_number = step.number + 1;
            let is_in_line =
                |binding: &TypeMapping| variables.iter().any(|own| **own == *binding.variable);
            let is_changed = match &step.action {
                Action::Unify { bound, .. } if !self.bytes.is_spent() => {
                    bound.len() >= LISTED || bound.iter().any(is_in_line)
                }
                _ => false,
            };
            let is_finishing = finished.take_if(|last| *last <= step.number).is_some();
            let is_last = index + 1 == self.steps.len();
            if stages.is_empty() || follows_a_gap || is_finishing || is_changed || is_last {
                let line = write(step.number, &self.substs[index]);
                variables = line.variables;
                if stages.last().is_none_or(|stage| stage.text != line.text) {
                    self.bytes.charge(line.text.len() as u64);
                    stages.push(Stage { step: step.number, text: line.text });
                }
            }
        }
        stages
    }
}
