//! Help with an exercise: a hint, and then the whole way to its key.

use super::checker::Checker;
use super::derivation::Derivation;
use super::exercise::judgements;
use super::instance::{Matching, uncurried};
use super::marking::substitutions::Operation;
use super::marking::unifiers;
use super::{Exercise, Judgement, Kind};
use crate::explain::trace::{Action, Step};
use crate::explain::{ExplainOptions, explain};

use crate::source::Source;
use crate::source::words::series;
use crate::workbench::{Outcome, Unification, UnificationRule, UnifyOptions, unify};

/// The rows of a unification's table that are shown.
const ROWS: usize = 100;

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
    /// How to begin.
    pub fn hint(&self) -> String {
        match self.problem.kind {
            Kind::Type => self.typing_hint(),
            Kind::Term => self.term_hint().unwrap_or_default(),
            Kind::Tree => format!("The whole term has the type `{}`. Work upwards from there: each parameter's type goes to its uses.", self.tree[0].ty),
            Kind::Unify => {
                let solved = unifiers::solve(&self.source(), self.problem.notation, ROWS).ok();
                let mut rows = solved.iter().flat_map(|solved| &solved.table().rows);
                let first = rows.find(|row| row.by == UnificationRule::Eliminate);
                let first = first.map(|row| format!(" The first binding can be `{}`.", row.substitution)).unwrap_or_default();
                format!("Take the arguments in pairs.{first} Apply each binding to all that remains, and to the earlier bindings.")
            }
            Kind::Steps => format!("The rules are Delete, Decompose, Orient, Eliminate, Clash and Occurs check. One way to begin is `{}`.", self.key.lines().next().unwrap_or_default()),
            Kind::Subst if self.operation().is_some_and(|operation| operation.term.is_some()) => {
                "Go through the term once, and replace each variable by its own binding. What is put in is not looked at again by that substitution.".into()
            }
            Kind::Subst => "Take each variable that either one binds. Apply the first substitution to it, and then the second to what that gives. Leave out any `X ↦ X`.".into(),
        }
    }

    /// How the key is reached.
    pub fn working(&self) -> Working {
        let working = match self.problem.kind {
            Kind::Type => Some(Working::Lines(inference(&self.steps()))),
            Kind::Term => self.derivation_of_key().map(Working::Derivation),
            Kind::Tree => Some(Working::Derivation(self.tree.clone())),
            Kind::Unify => {
                let options = UnifyOptions {
                    notation: self.problem.notation,
                    max_steps: ROWS,
                    picture: true,
                    ..UnifyOptions::default()
                };
                Some(unify(&self.source(), &options))
                    .filter(|solved| !matches!(solved.outcome(), Outcome::Unreadable(..)))
                    .map(|solved| Working::Unification(solved.into()))
            }
            Kind::Steps => None,
            Kind::Subst => self
                .operation()
                .and_then(|mut operation| operation.stages().ok())
                .map(Working::Lines),
        };
        working.unwrap_or(Working::Lines(Vec::new()))
    }

    fn source(&self) -> Source {
        Source::new("<problem>", self.problem.text.trim())
    }

    fn operation(&self) -> Option<Operation> {
        Operation::read(&self.source(), self.problem.notation).ok()
    }

    /// What Algorithm W does with the problem.
    fn steps(&self) -> Vec<Step> {
        let last = ExplainOptions {
            offset: Some(self.source().text().len() as u32),
            ..ExplainOptions::default()
        };
        let explanation = explain(&self.source(), &self.problem.options(), &last).ok();
        explanation
            .and_then(|explanation| Some(explanation.trace()?.steps.clone()))
            .unwrap_or_default()
    }

    fn typing_hint(&self) -> String {
        let steps = self.steps();
        let first = steps.iter().find_map(|step| match &step.action {
            Action::Constraint { source, reason, .. } => {
                Some(format!(" Begin with `{source}`: {reason}."))
            }
            _ => None,
        });
        let more = match steps
            .iter()
            .any(|step| matches!(step.action, Action::Enter { rule: "Let", .. }))
        {
            true => {
                "A name that `let` binds may be used at several types, except in the variables that it shares with its context."
            }
            false => "A parameter has one type at all its uses, and no type can contain itself.",
        };
        format!(
            "Give each parameter a type variable, and write an equation for each use.{} {more}",
            first.unwrap_or_default()
        )
    }

    fn term_hint(&self) -> Option<String> {
        let ty = Checker::textbook(self.problem.language).read_type(&self.problem.text).0.ok()?;
        let (parameters, result) = uncurried(&ty);
        let parameters: Vec<String> = parameters.iter().map(|ty| format!("`{ty}`")).collect();
        let start = if parameters.is_empty() {
            String::new()
        } else {
            format!("Take a parameter for each of {}. ", series(&parameters, "and"))
        };
        Some(format!(
            "{start}Work backwards from `{result}`: what can give that, and what does it need?"
        ))
    }

    /// The key's derivation, in the problem's own variables.
    fn derivation_of_key(&self) -> Option<Vec<Judgement>> {
        let mut checker = Checker::textbook(self.problem.language);
        let mut derivation = Derivation::of(&mut checker, &self.key).ok()?;
        let matching =
            Matching::of(&derivation.nodes[0].ty, &checker.read_type(&self.problem.text).0.ok()?)?;
        derivation.nodes.iter_mut().for_each(|node| node.ty = matching.apply(&node.ty));
        Some(judgements(&derivation))
    }
}

/// The steps that someone would write down: the assumptions, the equations and the result.
fn inference(steps: &[Step]) -> Vec<String> {
    let mut cause = String::new();
    let line = |step: &Step| match &step.action {
        Action::Constraint { source, reason, .. } => {
            cause = format!("for `{source}`, since {reason}");
            None
        }
        Action::Unify { bound, .. } if bound.is_empty() => None,
        Action::Unify { .. } => Some(format!("{cause}: {}", step.text)),
        Action::Fail { pairs, .. } => Some(format!("{cause}: {}, at {}", step.text, pairs.last()?)),
        Action::Lookup { instantiation, ty, .. } if !instantiation.is_empty() => {
            Some(format!("{}; this use has {ty}", step.text))
        }
        Action::Assume { scheme } if scheme.scheme.forall.is_empty() => Some(step.text.clone()),
        Action::Generalise { .. } | Action::Reject { .. } => Some(step.text.clone()),
        Action::Leave { .. } if step.depth == 0 => Some(step.text.clone()),
        _ => None,
    };
    steps.iter().filter_map(line).collect()
}
