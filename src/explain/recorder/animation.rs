//! How the derivation stood at each step, and the working of a failed unification.

use super::system::{as_equations, as_problem};
use super::{LISTED, Recorder};
use crate::explain::trace::{Action, Animation, Stage, Step};
use crate::infer::Inspector;
use crate::source::limits::{Budget, work};
use crate::unify::{Subst, Term};

const ROWS: usize = 200;
const EQUATIONS: usize = 200;

impl Animation {
    pub(in crate::explain) fn of(toplevel: &mut Inspector, run: &mut Recorder) -> Animation {
        let Recorder { drafts, printer, steps, substs, item, text, .. } = run;
        let mut timeline = Timeline { steps, substs, bytes: Budget::new(work::ANIMATION_BYTES) };
        let judgements = drafts.lifetimes().enumerate().map(|(node, (first, last))| {
            timeline.stages(first, last, |step, subst| {
                drafts.judgement_at(node, step, (toplevel, subst), printer, (item, text))
            })
        });
        let judgements = judgements.collect();
        let legend = drafts.legend_starts().into_iter().enumerate().map(|(line, first)| {
            timeline.stages(first, None, |_, subst| {
                drafts.legend_line(line, (toplevel, subst), printer)
            })
        });
        let legend = legend.collect();

        let sides: Vec<[Term; 2]> = run
            .constraints
            .iter()
            .map(|(constraint, _)| [constraint.expected, constraint.found])
            .collect();
        let kind = run.failure.as_ref().map(|failure| failure.kind);
        let failed = kind.and_then(|_| toplevel.detach(&[sides[run.solving]], run.substs.last()?));
        let failure = failed.and_then(|failed| {
            Some(as_equations(toplevel, &mut run.printer, &failed)?.picture(ROWS))
        });
        let all = (1..=EQUATIONS)
            .contains(&sides.len())
            .then(|| toplevel.detach(&sides, &run.base))
            .flatten();
        let (problem, variables) =
            all.and_then(|all| as_problem(toplevel, &mut run.printer, &all, kind)).unzip();
        Animation { judgements, legend, failure, problem, variables: variables.flatten() }
    }
}

struct Timeline<'a> {
    steps: &'a [Step],
    substs: &'a [Subst],
    bytes: Budget,
}

impl Timeline<'_> {
    /// A line from the step `first` on. It is written again at the step `finished`, and whenever a
    /// variable in it is bound.
    fn stages(
        &mut self,
        first: usize,
        mut finished: Option<usize>,
        mut write: impl FnMut(usize, &Subst) -> String,
    ) -> Vec<Stage> {
        let (mut stages, mut number) = (Vec::<Stage>::new(), first);
        for (index, (step, subst)) in self
            .steps
            .iter()
            .zip(self.substs)
            .enumerate()
            .skip_while(|(_, (step, _))| step.number < first)
        {
            // Steps that were not kept may have bound anything.
            let follows_a_gap = std::mem::replace(&mut number, step.number + 1) < step.number;
            let is_changed = |text: &str| match &step.action {
                Action::Unify { bound, .. } => {
                    bound.len() >= LISTED || bound.iter().any(|one| text.contains(&one.variable))
                }
                _ => false,
            };
            let is_finishing = finished.take_if(|last| *last <= step.number).is_some();
            let is_due = stages.last().is_none_or(|stage| {
                follows_a_gap || is_finishing || (!self.bytes.is_spent() && is_changed(&stage.text))
            });
            if is_due || index + 1 == self.steps.len() {
                let text = write(step.number, subst);
                if stages.last().is_none_or(|stage| stage.text != text) {
                    self.bytes.charge(text.len() as u64);
                    stages.push(Stage { step: step.number, text });
                }
            }
        }
        stages
    }
}
