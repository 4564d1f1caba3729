//! A derivation as a list of lines: the root first, and each premise indented under its conclusion.

use crate::derivation::instance::{Matching, apart_from, instantiate, variables};
use crate::derivation::names::names_rule;
use crate::infer::{Assumption, Scheme, Type};
use crate::practice::derivation::subject::Subject;
use crate::practice::derivation::unknowns::{as_unknown, number_of, unknowns_in};
use std::ops::Range;
use std::sync::Arc;

#[derive(Clone, Default, PartialEq)]
pub struct Outline {
    pub steps: Vec<Step>,
}

#[derive(Clone, PartialEq)]
pub struct Step {
    /// The node of hm's own derivation whose term it is about.
    pub node: usize,
    /// How many steps are between it and the root.
    pub depth: usize,
    pub context: Vec<Assumption>,
    pub scheme: Scheme,
    /// The rule's name as it is written. An open judgement has none.
    pub rule: Option<String>,
}

/// Gen and Inst have one premise, about the same term. Any other rule has a premise for each part of the term.
#[derive(Clone, Copy, PartialEq)]
pub enum RuleKind {
    Gen,
    Inst,
    ByForm,
}

impl RuleKind {
    pub fn of(subject: &Subject, node: usize, name: &str) -> RuleKind {
        let course = subject.course();
        if subject.derivation.is_named(course, node, name) {
            RuleKind::ByForm
        } else if names_rule(course, name, "Gen") {
            RuleKind::Gen
        } else if names_rule(course, name, "Inst") {
            RuleKind::Inst
        } else {
            RuleKind::ByForm
        }
    }
}

impl Step {
    /// Those of its context, and then its own.
    pub fn schemes(&self) -> impl Iterator<Item = &Scheme> {
        self.context.iter().map(|entry| &entry.scheme).chain([&self.scheme])
    }

    fn schemes_mut(&mut self) -> impl Iterator<Item = &mut Scheme> {
        self.context.iter_mut().map(|entry| &mut entry.scheme).chain([&mut self.scheme])
    }

    pub fn rule_kind(&self, subject: &Subject) -> Option<RuleKind> {
        Some(RuleKind::of(subject, self.node, self.rule.as_ref()?))
    }
}

pub fn judgement(context: &str, term: &str, ty: &str) -> String {
    format!("{context} ⊢ {term} : {ty}").trim_start().into()
}

impl Outline {
    /// All the steps that stand on one.
    pub fn above(&self, index: usize) -> Range<usize> {
        let depth = self.steps[index].depth;
        let count = self.steps[index + 1..].iter().take_while(|step| step.depth > depth).count();
        index + 1..index + 1 + count
    }

    pub fn premises(&self, index: usize) -> Vec<usize> {
        let depth = self.steps[index].depth + 1;
        self.above(index).filter(|&other| self.steps[other].depth == depth).collect()
    }

    /// The step whose premise this one is.
    pub fn below(&self, index: usize) -> Option<usize> {
        (0..index).rfind(|&other| self.steps[other].depth < self.steps[index].depth)
    }

    /// Each occurrence of a variable or an unknown.
    pub fn variables(&self) -> Vec<Arc<str>> {
        self.steps.iter().flat_map(Step::schemes).flat_map(|scheme| variables(&scheme.ty)).collect()
    }

    /// A supply of unknowns that it does not have yet.
    pub fn new_unknowns(&self) -> NewUnknowns {
        NewUnknowns::beyond(&self.variables())
    }

    /// Puts a type for each of some unknowns, everywhere.
    pub fn fill(&mut self, types: &Matching) {
        let brought: Vec<Arc<str>> = types.0.iter().flat_map(|(_, ty)| variables(ty)).collect();
        for scheme in self.steps.iter_mut().flat_map(Step::schemes_mut) {
            let is_changed = |name: &Arc<str>| types.0.iter().any(|(own, _)| own == name);
            if unknowns_in(&scheme.ty).iter().any(is_changed) {
                // The `'a` that is put into `∀'a. 'a -> ?1` is not the one that the `∀` binds.
                *scheme = apart_from(scheme, &brought);
                scheme.ty = types.apply(&scheme.ty);
            }
        }
    }

    /// Puts a scheme for an unknown, wherever that is the whole of an entry or of a conclusion.
    pub fn fill_scheme(&mut self, unknown: &str, new: &Scheme) {
        for scheme in self.steps.iter_mut().flat_map(Step::schemes_mut) {
            if as_unknown(scheme).is_some_and(|own| **own == *unknown) {
                scheme.clone_from(new);
            }
        }
    }

    pub fn text(&self, subject: &Subject) -> String {
        let mut lines = Vec::new();
        for step in &self.steps {
            let mut line = "  ".repeat(step.depth);
            line += &judgement(
                &subject.listed(step.context.iter()),
                &subject.derivation.nodes[step.node].source,
                &subject.course().write_scheme(&step.scheme),
            );
            if let Some(rule) = &step.rule {
                line += &format!("  ({rule})");
            }
            lines.push(line);
        }
        lines.join("\n")
    }
}

#[derive(Clone, Copy, Default)]
pub struct NewUnknowns {
    last_old: u64,
    last: u64,
}

impl NewUnknowns {
    /// A supply of unknowns that are not among these variables.
    pub fn beyond(taken: &[Arc<str>]) -> NewUnknowns {
        let last = taken.iter().filter_map(|name| number_of(name)).max().unwrap_or(0);
        NewUnknowns { last_old: last.into(), last: last.into() }
    }

    pub fn ty(&mut self) -> Type {
        self.last += 1;
        Type::Variable(format!("?{}", self.last).into())
    }

    pub fn scheme(&mut self) -> Scheme {
        self.last += 1;
        Scheme::of(Type::Variable(format!("?σ{}", self.last).into()))
    }

    /// Makes sure that it never gives this unknown.
    pub fn skip(&mut self, unknown: &str) {
        self.last = self.last.max(number_of(unknown).unwrap_or(0).into());
    }

    /// Whether a variable comes from this supply.
    pub fn has_made(&self, variable: &str) -> bool {
        number_of(variable).is_some_and(|number| u64::from(number) > self.last_old)
    }

    /// A scheme's type, with a new unknown for each variable that it quantifies.
    pub fn instance(&mut self, scheme: &Scheme) -> Type {
        instantiate(scheme, || self.ty())
    }

    /// Numbers its unknowns among `left` anew, so that those which were solved away leave no gaps.
    pub fn renumbering(&self, left: &[Arc<str>]) -> Matching {
        let mut again = NewUnknowns { last: self.last_old, ..*self };
        let mut renaming = Matching::default();
        for name in left {
            if self.has_made(name) && renaming.0.iter().all(|(done, _)| done != name) {
                let new = if name.contains('σ') { again.scheme().ty } else { again.ty() };
                renaming.0.push((name.clone(), new));
            }
        }
        renaming
    }
}
