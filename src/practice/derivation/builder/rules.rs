//! Giving an open judgement its rule, or saying why the rule does not fit.

use super::demands::{Demands, premises_for, solve};
use super::outline::{NewUnknowns, RuleKind, Step};
use super::{Builder, Status};
use crate::derivation::Rule;
use crate::derivation::instance::substituted;
use crate::infer::{Scheme, Type};
use crate::practice::derivation::form_in_words;
use crate::practice::derivation::scope::Scope;
use crate::practice::derivation::unknowns::{as_unknown, is_unknown_scheme};
use crate::source::words::quote;
use std::sync::Arc;

/// The rules that a derivation can use, each with the form of term that it is for.
const FORMS: [(Rule, &str); 15] = [
    (Rule::Var, "a name"),
    (Rule::Lit, "a literal"),
    (Rule::Abs, "a function"),
    (Rule::App, "an application"),
    (Rule::Op, "an operator between two operands"),
    (Rule::Let, "a `let`"),
    (Rule::If, "an `if`"),
    (Rule::Tuple, "a tuple"),
    (Rule::LetRec, "a recursive `let`"),
    (Rule::List, "a list in brackets"),
    (Rule::Cons, "a `::`"),
    (Rule::Construct, "a constructor"),
    (Rule::Match, "a choice by patterns"),
    (Rule::Function, "a function with several cases"),
    (Rule::Annot, "a term with an annotation"),
];
/// The first so many of them are always on offer, so that the list does not give the term's rules away.
const ALWAYS_OFFERED: usize = 8;

pub fn form_of(rule: Rule) -> &'static str {
    FORMS.iter().find(|(own, _)| *own == rule).map_or("a term of another form", |(_, form)| form)
}

impl Builder {
    pub(super) fn rules_on_offer(&self) -> Vec<String> {
        let derivation = &self.subject.derivation;
        let mut rules: Vec<&str> = Vec::new();
        for (place, (rule, _)) in FORMS.iter().enumerate() {
            if place < ALWAYS_OFFERED || derivation.nodes.iter().any(|node| node.by == *rule) {
                rules.push(rule.name());
            }
        }
        if derivation.style.has_scheme_steps {
            rules.extend(["Gen", "Inst"]);
        }
        // A course may have one name for two rules.
        let mut names: Vec<String> = Vec::new();
        for rule in rules {
            if !names.contains(&self.name_of(rule)) {
                names.push(self.name_of(rule));
            }
        }
        names
    }

    pub(super) fn name_of(&self, rule: &str) -> String {
        self.subject.course().rule_name(rule).into()
    }

    pub(super) fn apply(&mut self, index: usize, name: &str) -> Result<(), String> {
        let step = self.outline.steps[index].clone();
        let own = &self.subject.derivation.nodes[step.node];
        if let Some(rule) = &step.rule {
            return Err(format!("line {} goes by {rule} already", index + 1));
        }
        let mut unknowns = self.outline.new_unknowns();
        self.outline.steps[index].rule = Some(name.into());
        if name == self.name_of(own.rule) {
            self.settle_scheme(index, &mut unknowns);
            self.apply_by_form(index, &mut unknowns)?;
        } else if name == self.name_of("Gen") {
            let scheme = self.premise_of_gen(&step, &mut unknowns)?;
            self.outline.steps.insert(index + 1, Step { depth: step.depth + 1, scheme, ..step });
        } else if name == self.name_of("Inst") {
            let scheme = self.premise_of_inst(index)?;
            self.outline.steps.insert(index + 1, Step { depth: step.depth + 1, scheme, ..step });
        } else {
            let Some((_, form)) = FORMS.iter().find(|(rule, _)| name == self.name_of(rule.name()))
            else {
                return Err(format!("there is no rule {}", quote(name)));
            };
            return Err(format!(
                "{name} is for {form}, but {} is {}",
                quote(&own.source),
                form_of(own.by)
            ));
        }
        self.outline.fill(&unknowns.renumbering(&self.outline.variables()));
        match self.statuses().swap_remove(index) {
            (Status::Fails, Some(reason)) => Err(reason),
            _ => Ok(()),
        }
    }

    /// With no Gen step, the value of a `let` has a plain type; or if it is a name, that name's scheme.
    fn settle_scheme(&mut self, index: usize, unknowns: &mut NewUnknowns) {
        let step = &self.outline.steps[index];
        let Some(own) = as_unknown(&step.scheme).cloned() else { return };
        if !is_unknown_scheme(&own) {
            return;
        }
        let is_name = self.subject.derivation.nodes[step.node].by == Rule::Var;
        let scheme = match self.entry_for(step) {
            Some(entry) if is_name => entry,
            _ => Scheme::of(unknowns.ty()),
        };
        self.outline.fill_scheme(&own, &scheme);
    }

    /// The conclusion takes the shape that the rule gives it. A leaf is left as it is: to fit that is the student's work.
    fn apply_by_form(&mut self, index: usize, unknowns: &mut NewUnknowns) -> Result<(), String> {
        if let Some(first) = self.scheme_rule_for(index) {
            let step = &self.outline.steps[index];
            let why = match first {
                RuleKind::Gen => format!(
                    "gives a type, but line {} needs a scheme, and it is {} that makes one",
                    index + 1,
                    self.name_of("Gen")
                ),
                _ => format!(
                    "gives a name just the scheme that it has, and it is {} that makes a type of that",
                    self.name_of("Inst")
                ),
            };
            return Err(format!("{} {why}", step.rule.as_deref().unwrap_or_default()));
        }
        let step = &self.outline.steps[index];
        let Demands { premises, conclusion, mut equations } =
            premises_for(&self.subject, step, unknowns);
        let (Some(conclusion), false) = (conclusion, premises.is_empty()) else { return Ok(()) };
        let rule = step.rule.as_deref().unwrap_or_default();
        let Ok(by_itself) = solve(&equations, unknowns) else {
            return Err(format!("{rule} asks for types that the patterns here cannot all have"));
        };
        equations.push([conclusion.clone(), step.scheme.ty.clone()]);
        let Ok(solution) = solve(&equations, unknowns) else {
            let course = self.subject.course();
            let blank = |name: &Arc<str>| {
                if unknowns.has_made(name) { Some(Type::Variable("_".into())) } else { None }
            };
            let shape = substituted(&by_itself.apply(&conclusion), &blank);
            let gives = form_in_words(&shape).unwrap_or(format!("`{}`", course.write(&shape)));
            let has = course.write_scheme(&step.scheme);
            return Err(format!("{rule} gives {gives} here, but line {} has `{has}`", index + 1));
        };
        self.outline.steps.splice(index + 1..index + 1, premises);
        self.outline.fill(&solution);
        Ok(())
    }

    /// Gen or Inst, if the course has those as steps and a judgement needs one before its term's own rule.
    pub(super) fn scheme_rule_for(&self, index: usize) -> Option<RuleKind> {
        let derivation = &self.subject.derivation;
        let step = &self.outline.steps[index];
        if !derivation.style.has_scheme_steps {
            None
        } else if derivation.nodes[step.node].by == Rule::Var {
            let entry = self.entry_for(step)?;
            if is_general(&entry) && !is_general(&step.scheme) {
                Some(RuleKind::Inst)
            } else {
                None
            }
        } else if !step.scheme.forall.is_empty() {
            Some(RuleKind::Gen)
        } else {
            None
        }
    }

    /// The scheme that a judgement's context, or else the library, has for its name.
    pub(super) fn entry_for(&self, step: &Step) -> Option<Scheme> {
        self.subject.scheme_at(step.node, &Scope::of(&step.context))
    }

    fn premise_of_gen(&self, step: &Step, unknowns: &mut NewUnknowns) -> Result<Scheme, String> {
        if !is_general(&step.scheme) {
            Err(format!(
                "{} makes a scheme, but this judgement needs a plain type; only the value of a `let` needs a scheme",
                self.name_of("Gen")
            ))
        } else if step.scheme.forall.is_empty() {
            Ok(Scheme::of(unknowns.ty()))
        } else {
            Ok(Scheme::of(step.scheme.ty.clone()))
        }
    }

    fn premise_of_inst(&self, index: usize) -> Result<Scheme, String> {
        let step = &self.outline.steps[index];
        let own = &self.subject.derivation.nodes[step.node];
        let why = match self.entry_for(step) {
            _ if own.by != Rule::Var => format!("{} is not a name", quote(&own.source)),
            _ if is_general(&step.scheme) => "this judgement needs the scheme itself".into(),
            Some(entry) if is_general(&entry) => return Ok(entry),
            _ => format!("{} has no `∀` in the context", quote(&own.source)),
        };
        Err(format!("{} makes a type of a name's scheme, but {why}", self.name_of("Inst")))
    }
}

/// Whether a scheme quantifies something, or may do so once it is filled in.
pub fn is_general(scheme: &Scheme) -> bool {
    !scheme.forall.is_empty() || as_unknown(scheme).is_some_and(|name| is_unknown_scheme(name))
}
