//! The whole way to an exercise's key.

use super::checker::Checker;
use super::constraints::demands::Demands;
use super::derivation::subject::Subject;
use super::goal::Goal;
use super::marking::substitutions::Operation;
use super::marking::unifiers;
use super::tree::Tree;
use super::{Exercise, Judgement, Kind};
use crate::derivation::instance::Matching;
use crate::explain::ExplainOptions;
use crate::explain::trace::{Action, Step};
use crate::infer::Course;

use crate::source::Source;

use crate::workbench::{Outcome, Unification, UnifyOptions, unify};

/// The rows of a unification's table that are shown.
pub const ROWS: usize = 100;

/// How an exercise's key is reached.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Working {
    /// A line for each stage. There are none where the key is its own working.
    Lines(Vec<String>),
    /// A derivation with its types: the root first, and each node before its premises.
    Derivation(Vec<Judgement>),
    /// The table and the picture.
    Unification(Box<Unification>),
}

impl Exercise {
    /// How the key is reached.
    pub fn working(&self) -> Working {
        let working = match self.problem.kind {
            Kind::Type => Some(self.inference()),
            Kind::Derivation => {
                Subject::of_problem(&self.problem).ok().map(|subject| match subject.why_untypable {
                    Some(why) => Working::Lines(vec![why]),
                    None => Working::Derivation(subject.judgements()),
                })
            }
            Kind::Constraints => {
                Demands::of(&self.problem).ok().map(|demands| Working::Lines(demands.working()))
            }
            Kind::Annotate => Demands::of(&self.problem)
                .ok()
                .map(|demands| Working::Lines([demands.working(), demands.solving()].concat())),
            Kind::Term => self.derivation_of_key().map(Working::Derivation),
            Kind::Tree => Some(Working::Derivation(self.tree.clone())),
            Kind::Unify => {
                let options =
                    UnifyOptions { picture: true, ..unifiers::options(&self.problem, ROWS) };
                Some(unify(&self.source(), &options))
                    .filter(|solved| !matches!(solved.outcome(), Outcome::Unreadable(..)))
                    .map(|solved| Working::Unification(solved.into()))
            }
            Kind::Steps | Kind::Text => None,
            Kind::Subst => Operation::read(&self.problem)
                .ok()
                .and_then(|mut operation| operation.stages(operation.term).ok())
                .map(Working::Lines),
        };
        working.unwrap_or(Working::Lines(Vec::new()))
    }

    fn inference(&self) -> Working {
        Working::Lines(inference(&self.steps()).into_iter().map(|line| line.text).collect())
    }

    fn source(&self) -> Source {
        Source::new("<problem>", self.problem.text.trim())
    }

    /// What Algorithm W does with the problem.
    pub(super) fn steps(&self) -> Vec<Step> {
        let last = ExplainOptions {
            offset: Some(self.source().text().len() as u32),
            ..ExplainOptions::default()
        };
        let explanation =
            self.problem.course.explain(&self.source(), &self.problem.options(), &last).ok();
        explanation
            .and_then(|explanation| Some(explanation.trace()?.steps.clone()))
            .unwrap_or_default()
    }

    /// The key's derivation, in the problem's own variables.
    fn derivation_of_key(&self) -> Option<Vec<Judgement>> {
        let goal = Goal::of(&self.problem).ok()?;
        // The term uses nothing of a course but its spellings.
        let Course { types, ref rules, .. } = *self.problem.course;
        let course = Course { types, rules: rules.clone(), ..Course::default() };
        let mut checker =
            Checker::under(&course.into(), Checker::textbook_options(self.problem.language));
        let tree = Tree::of(&mut checker, &goal.around(&self.key)).ok()?;
        let matching = Matching::of(tree.key(0), &goal.ty, &tree.derivation.sorts)?;
        Some(tree.judgements(|ty| matching.apply(ty)))
    }
}

/// A line of the working for a principal type.
pub struct WorkingLine {
    pub text: String,
    /// If the line solves an equation, the expression that the equation is for.
    pub equation_for: Option<String>,
}

/// The steps that someone would write down: the assumptions, the equations and the result.
pub fn inference(steps: &[Step]) -> Vec<WorkingLine> {
    let mut lines = Vec::new();
    // The expression and the reason of the latest equation.
    let mut latest = ("", "");
    for step in steps {
        let (source, reason) = latest;
        let plain = |text: String| WorkingLine { text, equation_for: None };
        let solving = |how: String| WorkingLine {
            text: format!("for `{source}`, since {reason}: {how}"),
            equation_for: Some(source.into()),
        };
        lines.push(match &step.action {
            Action::Constraint { source, reason, .. } => {
                latest = (source, reason);
                continue;
            }
            Action::Unify { bound, .. } if !bound.is_empty() => solving(step.text.clone()),
            Action::Fail { pairs, .. } if let Some(pair) = pairs.last() => {
                solving(format!("{}, at {pair}", step.text))
            }
            Action::Lookup { instantiation, ty, .. } if !instantiation.is_empty() => {
                plain(format!("{}; this use has {ty}", step.text))
            }
            Action::Assume { scheme } if scheme.scheme.forall.is_empty() => {
                plain(step.text.clone())
            }
            Action::Generalise { .. } | Action::Reject { .. } => plain(step.text.clone()),
            Action::Leave { .. } if step.depth == 0 => plain(step.text.clone()),
            _ => continue,
        });
    }
    lines
}
