//! Hints. The first says how to begin, and each later one gives another piece of the working. The
//! last piece is never given, since with it the student would have the key.

use super::constraints::demands::Demands;
use super::derivation::subject::Subject;
use super::goal::Goal;
use super::marking::substitutions::Operation;
use super::marking::unifiers;
use super::working::{ROWS, WorkingLine, inference};
use super::{Exercise, Kind};
use crate::derivation::instance::uncurried;
use crate::explain::trace::Action;
use crate::source::words::series;
use crate::workbench::UnificationRule;
use rustc_hash::FxHashSet;

/// How to begin, and then the pieces of the working.
type Hints = Option<(String, Vec<String>)>;

impl Exercise {
    /// How to begin.
    pub fn hint(&self) -> String {
        self.hints().into_iter().next().unwrap_or_default()
    }

    /// Hints, each of which goes a step further than the one before.
    pub fn hints(&self) -> Vec<String> {
        let hints = match self.problem.kind {
            Kind::Type => self.for_type(),
            Kind::Term => self.for_term(),
            Kind::Tree => self.for_tree(),
            Kind::Unify => self.for_unifier(),
            Kind::Steps => self.for_steps(),
            Kind::Subst => self.for_operation(),
            Kind::Derivation => self.for_derivation(),
            Kind::Text => None,
            Kind::Constraints | Kind::Annotate => self.for_unknowns(),
        };
        let Some((first, mut pieces)) = hints else { return Vec::new() };
        let mut seen = FxHashSet::default();
        pieces.retain(|piece| seen.insert(piece.clone()));
        pieces.pop();
        [vec![first], pieces].concat()
    }

    fn for_type(&self) -> Hints {
        let mut steps = self.steps();
        let more = if steps
            .iter()
            .any(|step| matches!(step.action, Action::Enter { rule: "Let", .. }))
        {
            "A name that `let` binds may be used at several types, except in the variables that it shares with its context."
        } else {
            "A parameter has one type at all its uses, and no type can contain itself."
        };
        // A failure is the key, and so is the root's type.
        let is_end = |action: &Action, depth| {
            matches!(action, Action::Fail { .. } | Action::Reject { .. })
                || (depth == 0 && matches!(action, Action::Leave { .. }))
        };
        let end = steps.iter().position(|step| is_end(&step.action, step.depth));
        steps.truncate(end.map_or(steps.len(), |end| end + 1));
        // A piece has the assumptions that come before its equation. Of a failure, only the place is told.
        let mut lines = inference(&steps);
        if let Some(WorkingLine { equation_for: Some(source), .. }) = lines.pop() {
            let text = format!("write the equation for `{source}`");
            lines.push(WorkingLine { text, equation_for: Some(source) });
        }
        let pieces = lines.split_inclusive(|line| line.equation_for.is_some()).map(|lines| {
            let texts: Vec<&str> = lines.iter().map(|line| &*line.text).collect();
            format!("Next, {}.", texts.join("; "))
        });
        Some((
            format!(
                "Give each parameter a type variable, and write an equation for each use. {more}"
            ),
            pieces.chain([self.key.clone()]).collect(),
        ))
    }

    /// The pieces are the key with a hole for each name of its body, and then with one hole fewer each time.
    fn for_term(&self) -> Hints {
        let goal = Goal::of(&self.problem).ok()?;
        let (parameters, result) = uncurried(&goal.ty);
        let parameters: Vec<String> = parameters.iter().map(|ty| format!("`{ty}`")).collect();
        let start = if parameters.is_empty() {
            String::new()
        } else {
            format!("Take a parameter for each of {}. ", series(&parameters, "and"))
        };
        let mut outlines = Vec::new();
        if goal.wants_principal {
            outlines.push(
                "Then use each parameter in a way that forces its type, as `x + 1` forces `int`."
                    .into(),
            );
            outlines.push(self.key.clone());
        } else if let Some(term) = goal.term().ok()? {
            for shown in 0..=term.heading_and_body().1.names().len() {
                let outline = term.outline(self.problem.language, shown);
                outlines.push(format!("One term has the shape `{outline}`."));
            }
        }
        let first = format!(
            "{start}Work backwards from `{result}`: what can give that, and what does it need?"
        );
        Some((first, outlines))
    }

    /// The pieces are the blanks, each after its premises.
    fn for_tree(&self) -> Hints {
        let blanks = self.tree.iter().rev().filter_map(|node| {
            Some(format!("({}) `{}` can have the type `{}`.", node.blank?, node.source, node.ty))
        });
        let first = "Give each parameter a type variable, and start at the leaves. A call makes its function's type an arrow, from the argument's type to its own.";
        Some((first.into(), blanks.collect()))
    }

    /// The pieces are the equations that find the types, and then the lines, each after its premises.
    fn for_derivation(&self) -> Hints {
        let subject = Subject::of_problem(&self.problem).ok()?;
        let (_, mut pieces) = self.for_type()?;
        if subject.why_untypable.is_none() {
            pieces.pop();
            pieces.extend(subject.hints());
        }
        let first = "Start from the whole term, and let its outermost form choose the rule. Give each part a line, and each parameter a type variable until a rule says what it must be.";
        Some((first.into(), pieces))
    }

    fn for_unknowns(&self) -> Hints {
        let demands = Demands::of(&self.problem).ok()?;
        let mut first = String::from(
            "Go through the term from the inside out. A call makes its function's type an arrow, from the argument's type to the result's.",
        );
        let mut pieces = demands.working();
        if self.problem.kind == Kind::Annotate {
            first += " Then solve those equations.";
            pieces.extend(demands.solving());
        }
        Some((first, pieces.into_iter().map(|piece| format!("Next, {piece}.")).collect()))
    }

    fn for_unifier(&self) -> Hints {
        let solved = unifiers::solve(&self.problem, ROWS).ok()?;
        let rows = solved.table().rows.iter().filter_map(|row| match row.by {
            UnificationRule::Decompose | UnificationRule::Delete | UnificationRule::Orient => None,
            UnificationRule::Eliminate => Some(format!(
                "From `{}`, the bindings so far are `{}`.",
                row.equation, row.substitution
            )),
            // A failure is the last piece.
            _ => Some(String::new()),
        });
        let first = "Take the two sides apart, and pair their parts. Apply each binding to all that remains, and to the earlier bindings.";
        Some((first.into(), rows.collect()))
    }

    fn for_steps(&self) -> Hints {
        let lines = self
            .key
            .lines()
            .zip(1..)
            .map(|(line, number)| format!("Line {number} can be `{line}`."));
        Some((
            "The rules are Delete, Decompose, Orient, Eliminate, Clash and Occurs check.".into(),
            lines.collect(),
        ))
    }

    fn for_operation(&self) -> Hints {
        let mut operation = Operation::read(&self.problem).ok()?;
        let first = match operation.term {
            Some(_) => {
                "Go through the term once, and replace each variable by its own binding. What is put in is not looked at again by that substitution."
            }
            None => {
                "Take each variable that either one binds. Apply the first substitution to it, and then the second to what that gives. Leave out any `X ↦ X`."
            }
        };
        Some((
            first.into(),
            operation.stages(None).ok()?.into_iter().map(|stage| stage + ".").collect(),
        ))
    }
}
