//! Checking one step of a derivation against its rule, whoever wrote its types.
//!
//! Take `Γ ⊢ f x : bool`, with the premises `Γ ⊢ f : int -> bool` and `Γ ⊢ x : bool`. The rule App has
//! the types `τ₁ → τ₂` and `τ₁` over its bar, and `τ₂` under it. Matching the first premise gives `int`
//! for τ₁. So the second premise must have `int`, and it does not: that is the breach.

use super::form::{PatternForm, RuleInstance};
use super::instance::{Matching, free_variables};
use super::{Derivation, Rule};
use crate::infer::{Scheme, Sorts, Type};
use std::sync::Arc;

/// The types in one step. Any of them may be unknown, and then the rest are checked without it.
pub struct StepTypes<'a> {
    pub ty: Option<&'a Type>,
    /// One for each subexpression.
    pub premises: &'a [Option<&'a Type>],
    /// The scheme of a node's name, operator or constructor, or what its annotation says.
    pub scheme_at: &'a dyn Fn(usize) -> Option<Scheme>,
    /// Those of the variables in these types.
    pub sorts: &'a Sorts,
}

/// How a step breaks its rule. In a type that is `needed`, `_` stands for a part that could be anything.
#[derive(Clone)]
pub enum Breach {
    /// The subexpression at this position does not have the type that the rule asks of it.
    Premise { position: usize, needed: Type },
    /// The step's own type is not the one that the rule gives.
    Conclusion { needed: Type },
    /// The pattern with this index cannot match a value of the type that it is given.
    Pattern { pattern: usize, needed: Type, matched: Type },
    /// A name is used at a type that is no instance of its scheme. If it would be one with a further
    /// variable quantified, that is `not_generalised`.
    Instance { scheme: Scheme, not_generalised: Option<Arc<str>> },
    /// In Standard ML, an operator is used on a type that is not of its sort.
    Sort { used_on: Type },
}

/// What a rule makes of a step.
#[derive(Default)]
pub struct StepOutcome {
    /// The first breach.
    pub breach: Option<Breach>,
    /// The type of each of its patterns and of their parts, where that is known.
    pub patterns: Vec<(usize, Type)>,
    /// The names that each premise's context gains. A definition has one more list, for what it defines.
    pub binds: Vec<Vec<BoundName>>,
}

pub struct BoundName {
    /// The pattern that is the name.
    pub pattern: usize,
    pub ty: Option<Type>,
    pub is_generalised: bool,
}

impl Derivation {
    /// Whether [`Derivation::check`] knows the rule for a node. It does not for a `let … and`, for example.
    pub(crate) fn is_checkable(&self, node: usize) -> bool {
        if self.nodes[node].is_pattern() {
            PatternForm::of(self, node, None).is_some()
        } else {
            RuleInstance::of(self, node).is_some()
        }
    }

    /// Checks a node with the derivation's own types and contexts.
    pub(crate) fn check_as_it_stands(&self, node: usize) -> StepOutcome {
        let type_at = |node: usize| self.nodes[node].ty.as_ref();
        let premises: Vec<Option<&Type>> =
            self.subexpressions(node).into_iter().map(type_at).collect();
        let scheme_at = |node: usize| {
            let (entry, _) = self.look_up(node, &self.nodes[node].schemes.first()?.name)?;
            if entry.scheme.ty.is_whole() { Some(entry.scheme.clone()) } else { None }
        };
        let step = StepTypes {
            ty: type_at(node),
            premises: &premises,
            scheme_at: &scheme_at,
            sorts: &self.sorts,
        };
        self.check(node, &step)
    }

    /// Checks a node with the types of `step`. They are compared as they are written, so their aliases must be expanded.
    pub(crate) fn check(&self, node: usize, step: &StepTypes) -> StepOutcome {
        let mut outcome = StepOutcome::default();
        let Some(mut form) = RuleInstance::of(self, node) else { return outcome };
        let mut sorts = step.sorts.clone();
        let mut letters = Matching::default();
        let scheme = self.scheme_in(node, step);
        if let Some(scheme) = &scheme {
            if !form.specialise(&scheme.ty) {
                outcome.breach =
                    Some(Breach::Instance { scheme: scheme.clone(), not_generalised: None });
            }
            letters = Matching::identity(&free_variables(scheme));
            sorts.extend(self.nodes[node].scheme_sorts.clone());
        }

        for (position, (demand, given)) in form.premises.iter().zip(step.premises).enumerate() {
            let Some(given) = given else { continue };
            let before = letters.clone();
            if !letters.extend(&demand.ty, given, &sorts) {
                letters = before;
                let breach = if letters.clone().extend(&demand.ty, given, &Sorts::default()) {
                    Breach::Sort { used_on: Type::clone(given) }
                } else {
                    Breach::Premise { position, needed: letters.outline(&demand.ty) }
                };
                outcome.breach.get_or_insert(breach);
            }
        }
        if let (Some(conclusion), Some(given)) = (&form.conclusion, step.ty) {
            let needed = letters.outline(conclusion);
            if !letters.extend(conclusion, given, &sorts) {
                let is_name = form.premises.is_empty() && !self.nodes[node].schemes.is_empty();
                outcome.breach.get_or_insert(match scheme {
                    Some(scheme) if is_name => not_an_instance(scheme, given, &sorts),
                    _ => Breach::Conclusion { needed },
                });
            }
        }

        for binding in form.bindings() {
            let mut names = Vec::new();
            if let Some(binding) = binding {
                self.check_pattern(
                    binding.pattern,
                    letters.image(&binding.ty),
                    step,
                    &mut outcome,
                    &mut names,
                );
            }
            let is_generalised = binding.is_some_and(|binding| binding.is_generalised);
            let bound = |(pattern, ty)| BoundName { pattern, ty, is_generalised };
            outcome.binds.push(names.into_iter().map(bound).collect());
        }
        outcome
    }

    /// A literal is checked as a name would be that had the literal's type.
    fn scheme_in(&self, node: usize, step: &StepTypes) -> Option<Scheme> {
        match &self.nodes[node].literal_type {
            Some(ty) => Some(Scheme::of(ty.clone())),
            None => (step.scheme_at)(node),
        }
    }

    /// Adds each name of a pattern to `names`, with its part of the type that the pattern is `matched` against.
    fn check_pattern(
        &self,
        pattern: usize,
        matched: Option<Type>,
        step: &StepTypes,
        outcome: &mut StepOutcome,
        names: &mut Vec<(usize, Option<Type>)>,
    ) {
        let scheme = self.scheme_in(pattern, step);
        let Some(form) = PatternForm::of(self, pattern, scheme.as_ref()) else { return };
        if self.nodes[pattern].by == Rule::PVar {
            names.push((pattern, matched.clone()));
        }
        let mut letters =
            Matching::identity(&scheme.as_ref().map(free_variables).unwrap_or_default());
        if let Some(matched) = matched {
            let needed = letters.outline(&form.ty);
            if letters.extend(&form.ty, &matched, &Sorts::default()) {
                outcome.patterns.push((pattern, matched));
            } else {
                outcome.breach.get_or_insert(Breach::Pattern { pattern, needed, matched });
                // The step and the pattern disagree, so neither can say what the names' types are.
                letters = Matching::default();
            }
        }
        let is_sound = outcome.breach.is_none();
        for (&part, ty) in self.nodes[pattern].premises.iter().zip(&form.parts) {
            let is_known = is_sound || !letters.0.is_empty();
            let ty = if is_known { letters.image(ty) } else { None };
            self.check_pattern(part, ty, step, outcome, names);
        }
    }
}

fn not_an_instance(scheme: Scheme, used_at: &Type, sorts: &Sorts) -> Breach {
    let free = free_variables(&scheme);
    let matching = Matching::of(&scheme.ty, used_at, sorts);
    let not_generalised = matching.and_then(|matching| matching.changes(free.iter()).cloned());
    Breach::Instance { scheme, not_generalised }
}
