//! What to do next: mend what fails, then fill in what a rule waits for, and then go on upwards.

use super::demands::solve;
use super::outline::{NewUnknowns, RuleKind};
use super::rules::{form_of, is_general};
use super::{Builder, BuiltStep, Status};
use crate::derivation::Rule;
use crate::derivation::instance::{Matching, variables};
use crate::infer::types::print::variable_name;
use crate::infer::{Scheme, Type};
use crate::practice::derivation::scope::{SchemeChoice, Scope};
use crate::practice::derivation::unknowns::{as_unknown, is_unknown, number_of};
use crate::syntax::reading::letter;
use std::sync::Arc;

impl Builder {
    /// The step that needs attention, and hints for it.
    pub(super) fn hints(&self, steps: &[BuiltStep]) -> (Option<usize>, Vec<String>) {
        let all = || 0..steps.len();
        if let Some(index) = all().find(|&index| steps[index].status == Status::Fails) {
            let hints = vec![
                format!("Line {} cannot hold, whatever its unknowns are.", index + 1),
                "If you chose a type that no rule forced, undo that. If the rules forced every one, there is no derivation.".into(),
            ];
            return (Some(index), hints);
        }
        let waiting: Vec<usize> =
            all().filter(|&index| steps[index].status == Status::Waits).collect();
        for &index in &waiting {
            if let Some(hints) = self.for_equations(index) {
                return (Some(index), hints);
            }
        }
        // A scheme is made when its value is finished, and before the name is used.
        for index in all() {
            if let Some(hints) = self.for_scheme(index, steps) {
                return (Some(index), hints);
            }
        }
        if let Some(index) = all().find(|&index| steps[index].status == Status::Open) {
            return (Some(index), self.for_open(index));
        }
        if let Some(&index) = waiting.first() {
            let hint = format!(
                "Fill in the unknowns of line {} with types that its rule allows.",
                index + 1
            );
            return (Some(index), vec![hint]);
        }
        let last = match self.outline.variables().into_iter().find(|name| is_unknown(name)) {
            Some(unknown) => format!(
                "Every step holds. Nothing forces `{unknown}`, so it is a type variable: you may fill it in with `{}`.",
                self.new_letters(1)[0]
            ),
            None => "Every step holds, so you can check the whole.".into(),
        };
        (None, vec![last])
    }

    fn for_open(&self, index: usize) -> Vec<String> {
        let own = &self.subject.derivation.nodes[self.outline.steps[index].node];
        let (why, rule) = match self.scheme_rule_for(index) {
            Some(RuleKind::Gen) => ("needs a scheme".into(), "Gen"),
            Some(_) => ("needs a type, and its name has a scheme".into(), "Inst"),
            None if self.is_generalised(index) => ("needs a scheme".into(), "Gen"),
            None => (format!("is about {}", form_of(own.by)), own.rule),
        };
        vec![
            format!("Line {} has no rule yet. It {why}.", index + 1),
            format!("Use {} on line {}.", self.name_of(rule), index + 1),
        ]
    }

    /// Whether a judgement's scheme is still unknown, and hm's own derivation quantifies something there.
    fn is_generalised(&self, index: usize) -> bool {
        let step = &self.outline.steps[index];
        let nodes = &self.subject.derivation.nodes;
        let Some(below) = self.outline.below(index) else { return false };
        let binds = &nodes[self.outline.steps[below].node].binds;
        is_general(&step.scheme)
            && nodes[step.node].by != Rule::Var
            && binds.iter().any(|entry| !entry.scheme.forall.is_empty())
    }

    /// For a step that waits for some unknown to be a certain type.
    fn for_equations(&self, index: usize) -> Option<Vec<String>> {
        let mut unknowns = self.outline.new_unknowns();
        let equations = self.equations_at(index, &mut unknowns);
        if self.unknown_scheme_in(&equations).is_some() {
            return None;
        }
        let solution = solve(&equations, &unknowns).ok()?;
        let (unknown, ty) = solution.0.iter().find(|(name, _)| !unknowns.has_made(name))?;
        let mut ty = unknowns.renumbering(&variables(ty)).apply(ty);
        let mut unknown = unknown.clone();
        // Of two unknowns the older stays, since the student knows it better.
        if let Type::Variable(other) = &mut ty
            && number_of(other) > number_of(&unknown)
        {
            std::mem::swap(other, &mut unknown);
        }
        Some(vec![
            format!("Line {} does not hold yet. What must `{unknown}` be?", index + 1),
            format!("Fill in `{unknown}` with `{}`.", self.subject.course().write(&ty)),
        ])
    }

    /// For a step that makes a scheme which is still unknown, once the derivation of its value is finished.
    fn for_scheme(&self, index: usize, steps: &[BuiltStep]) -> Option<Vec<String>> {
        let step = &self.outline.steps[index];
        let &value = steps[index].premises.first()?;
        let is_finished = |other: usize| steps[other].status == Status::Holds;
        if steps[index].status != Status::Waits
            || !is_finished(value)
            || !self.outline.above(value).all(is_finished)
        {
            return None;
        }
        let kind = step.rule_kind(&self.subject)?;
        let mut unknowns = self.outline.new_unknowns();
        let equations = self.equations_at(index, &mut unknowns);
        let unknown = self.unknown_scheme_in(&equations)?;
        let (binder, ty) = match kind {
            RuleKind::Inst => return None,
            RuleKind::Gen => {
                (self.outline.below(index)?, self.outline.steps[value].scheme.ty.clone())
            }
            RuleKind::ByForm => (index, type_to_generalise(&unknown, equations, &unknowns)?),
        };
        let generality = self.subject.derivation.nodes[self.outline.steps[binder].node].generality;
        let scheme = SchemeChoice::new(ty, &Scope::of(&step.context), generality).most_general();
        Some(vec![
            format!(
                "The value's type is known now. `{unknown}` is that type, with a `∀` for each variable that may be generalised."
            ),
            format!(
                "Fill in `{unknown}` with `{}`.",
                self.subject.course().write_scheme(&self.with_letters(scheme))
            ),
        ])
    }

    /// A scheme with a letter for each unknown that it quantifies.
    fn with_letters(&self, scheme: Scheme) -> Scheme {
        let mut letters = self.new_letters(scheme.forall.len()).into_iter();
        let mut renaming = Matching::default();
        let mut forall = Vec::new();
        for name in scheme.forall {
            let letter = if is_unknown(&name) { letters.next() } else { None };
            let new = letter.unwrap_or(name.clone());
            renaming.0.push((name.into(), Type::Variable(new.as_str().into())));
            forall.push(new);
        }
        Scheme { forall, ty: renaming.apply(&scheme.ty) }
    }

    /// Names for type variables that the derivation does not have yet.
    fn new_letters(&self, count: usize) -> Vec<String> {
        let taken = self.outline.variables();
        let style = self.subject.course().types;
        let names = (0..).map(|number| variable_name(number, style).into_owned());
        let is_free = |name: &String| taken.iter().all(|other| letter(other) != letter(name));
        names.filter(is_free).take(count).collect()
    }
}

/// The type that a `let` with these equations gives the name whose scheme is `unknown`.
fn type_to_generalise(
    unknown: &Arc<str>,
    mut equations: Vec<[Type; 2]>,
    unknowns: &NewUnknowns,
) -> Option<Type> {
    let is_its = |[_, entry]: &[Type; 2]| as_unknown(&Scheme::of(entry.clone())) == Some(unknown);
    let [ty, _] = equations.remove(equations.iter().rposition(is_its)?);
    Some(solve(&equations, unknowns).ok()?.apply(&ty))
}
