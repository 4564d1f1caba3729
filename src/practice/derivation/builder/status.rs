//! Whether each step holds. The lines are checked by the marker's own code, one step at a time.

use super::demands::{Unmet, solve};
use super::outline::{Outline, RuleKind};
use super::reading::lines_of;
use super::{Builder, Status};
use crate::derivation::Rule;
use crate::derivation::instance::{are_alike, is_instance};
use crate::infer::{Scheme, Type};
use crate::practice::derivation::attempt::Attempt;
use crate::practice::derivation::fault::{Fault, FaultKind};
use crate::practice::derivation::scope::{Chosen, Scope};
use crate::practice::derivation::search::LineMatcher;
use crate::practice::derivation::unknowns::{is_unknown_scheme, unknowns_in};
use crate::practice::derivation::words::Words;
use crate::source::limits::deep;
use std::sync::Arc;

/// Why a step does not hold as it stands.
#[derive(Clone)]
struct Objection {
    words: String,
    /// Whether it is only that two types differ, which filling in an unknown may mend.
    is_about_types: bool,
}

impl Builder {
    /// For each step, its status and the reason for that.
    pub(super) fn statuses(&mut self) -> Vec<(Status, Option<String>)> {
        let mut statuses = Vec::new();
        for (index, objection) in self.objections().into_iter().enumerate() {
            statuses.push(match objection {
                None if self.outline.steps[index].rule.is_none() => (Status::Open, None),
                None => (Status::Holds, None),
                Some(objection) if objection.is_about_types => self.with_unknowns(index, objection),
                Some(objection) => (Status::Fails, Some(objection.words)),
            });
        }
        statuses
    }

    /// Whether filling in the unknowns can still meet an objection.
    fn with_unknowns(&self, index: usize, objection: Objection) -> (Status, Option<String>) {
        let mut unknowns = self.outline.new_unknowns();
        let equations = self.equations_at(index, &mut unknowns);
        if let Some(scheme) = self.unknown_scheme_in(&equations) {
            return (Status::Waits, Some(format!("the scheme `{scheme}` is not filled in yet")));
        }
        let words = objection.words;
        match solve(&equations, &unknowns) {
            Ok(_) if self.unknowns_of(&equations).is_empty() => (Status::Fails, Some(words)),
            Ok(solution) if solution.0.iter().any(|(name, _)| !unknowns.has_made(name)) => {
                (Status::Waits, Some(words))
            }
            // In Standard ML `+` takes only numbers, which is no equation.
            Ok(_) if self.has_sorts(index) => (Status::Waits, Some(words)),
            Err(Unmet::Occurs) => {
                (Status::Fails, Some(format!("{words}, and no type can contain itself")))
            }
            Ok(_) | Err(Unmet::Clash) => (Status::Fails, Some(words)),
            Err(Unmet::TooLarge) => (Status::Waits, Some(words)),
        }
    }

    pub(super) fn has_sorts(&self, index: usize) -> bool {
        !self.subject.derivation.nodes[self.outline.steps[index].node].scheme_sorts.is_empty()
    }

    /// The outline's own unknowns that some equations have.
    pub(super) fn unknowns_of(&self, equations: &[[Type; 2]]) -> Vec<Arc<str>> {
        let supply = self.outline.new_unknowns();
        let mut found: Vec<Arc<str>> = equations.iter().flatten().flat_map(unknowns_in).collect();
        found.retain(|name| !supply.has_made(name));
        found
    }

    /// An unknown scheme that a step's rule has to look at, given the step's equations.
    pub(super) fn unknown_scheme_in(&self, equations: &[[Type; 2]]) -> Option<Arc<str>> {
        self.unknowns_of(equations).into_iter().find(|name| is_unknown_scheme(name))
    }

    fn objections(&mut self) -> Vec<Option<Objection>> {
        let count = self.outline.steps.len();
        let text = self.text();
        let lines = match lines_of(&mut self.subject, &text) {
            Ok(lines) if lines.len() == count => lines,
            other => {
                let words = other.err().unwrap_or("hm cannot read this term back".into());
                return vec![Some(Objection { words, is_about_types: false }); count];
            }
        };
        let mut scope = Scope::of(&self.subject.given);
        let mut walk = StepChecker {
            search: LineMatcher::new(&mut self.subject, &lines, false),
            outline: &self.outline,
            objections: vec![None; count],
        };
        if walk.search.subject.is_definition() {
            let binds = walk.search.check(0, None, &[Some(0)], &scope).binds;
            scope = walk.search.extended(&scope, 0, &binds[0], None);
        }
        walk.check(0, scope);
        walk.objections
    }
}

/// Goes from the root up, with the context that the rules give each step. A step's index is that of its line.
struct StepChecker<'a> {
    search: LineMatcher<'a>,
    outline: &'a Outline,
    objections: Vec<Option<Objection>>,
}

impl StepChecker<'_> {
    fn check(&mut self, index: usize, mut scope: Scope) {
        let step = &self.outline.steps[index];
        for fault in self.search.enter(&mut scope, step.node, index) {
            // An entry that is not the one that its binder gives is the fault of that binder's step.
            let steps = &self.outline.steps[..index];
            match steps.iter().rposition(|below| Some(below.node) == fault.node) {
                Some(binder) if fault.node != Some(step.node) => self.object(binder, &fault),
                _ => self.object(index, &fault),
            }
        }
        // After a wrong entry, the marker lets later lines follow either that or the right one. The
        // builder is stricter: each line must follow its own context.
        for name in &mut scope.0 {
            name.earlier.clear();
        }
        let premises = self.outline.premises(index);
        match step.rule_kind(self.search.subject) {
            None => {}
            Some(RuleKind::ByForm) => self.check_by_form(index, &premises, &scope),
            Some(kind) => {
                self.check_scheme_step(index, kind, premises[0], &scope);
                deep(|| self.check(premises[0], scope));
            }
        }
    }

    fn check_by_form(&mut self, index: usize, premises: &[usize], scope: &Scope) {
        let node = self.outline.steps[index].node;
        let lines: Vec<Option<usize>> = premises.iter().copied().map(Some).collect();
        if self.search.is_misnamed(node, index) {
            self.object(index, &Fault::at(node, index, FaultKind::RuleName));
        }
        if let Some(kind) = self.scheme_fault(index, scope) {
            self.object(index, &Fault::at(node, index, kind));
        }
        if let Some(fault) = self.search.breach_at(node, index, &lines, scope) {
            self.object(index, &fault);
        }
        let binds = self.search.check(node, Some(index), &lines, scope).binds;
        let first = premises.first().map(|&first| self.outline.steps[first].scheme.clone());
        let made: Vec<Scheme> = first.into_iter().collect();
        for (&premise, names) in premises.iter().zip(&binds) {
            let inner = self.search.extended(scope, node, names, Some(&made));
            deep(|| self.check(premise, inner));
        }
    }

    /// What is wrong with a step's `∀`, or with its having none.
    fn scheme_fault(&self, index: usize, scope: &Scope) -> Option<FaultKind> {
        let step = &self.outline.steps[index];
        let subject = &*self.search.subject;
        let own = &subject.derivation.nodes[step.node];
        if own.by == Rule::Var && self.search.has_scheme_steps() {
            let entry = subject.scheme_at(step.node, scope)?;
            if !entry.forall.is_empty() && !are_alike(&entry, &step.scheme, &subject.checker.sorts)
            {
                return Some(FaultKind::MissingStep { rule: "Var", gives: entry });
            }
        }
        let below = self.outline.below(index).map(|below| &self.outline.steps[below]);
        if step.scheme.forall.is_empty() || below.is_some_and(|below| below.node == step.node) {
            None
        } else if !self.search.may_have_scheme(step.node) {
            Some(FaultKind::Quantified)
        } else if own.by == Rule::Var {
            None
        } else if self.search.has_scheme_steps() {
            Some(FaultKind::MissingStep {
                rule: own.rule,
                gives: Scheme::of(step.scheme.ty.clone()),
            })
        } else if let Chosen::Forbidden(fault) =
            self.search.judge_gen(index, &step.scheme.ty, scope)
        {
            Some(*fault)
        } else {
            None
        }
    }

    fn check_scheme_step(&mut self, index: usize, kind: RuleKind, premise: usize, scope: &Scope) {
        let step = &self.outline.steps[index];
        let above = &self.outline.steps[premise].scheme;
        let needs = if kind == RuleKind::Inst {
            if is_instance(above, &step.scheme, &self.search.subject.checker.sorts) {
                return;
            }
            "an instance of"
        } else {
            match self.search.judge_gen(index, &above.ty, scope) {
                Chosen::Allowed => return,
                Chosen::Forbidden(fault) => {
                    return self.object(index, &Fault::at(step.node, index, *fault));
                }
                Chosen::AnotherType => "a generalisation of",
            }
        };
        let course = &self.search.course;
        let words = format!(
            "{} needs {needs} `{}`, but line {} gives `{}`",
            step.rule.as_deref().unwrap_or_default(),
            course.write_scheme(above),
            index + 1,
            course.write_scheme(&step.scheme)
        );
        self.objections[index].get_or_insert(Objection { words, is_about_types: true });
    }

    fn object(&mut self, index: usize, fault: &Fault) {
        let is_about_types = matches!(fault.kind, FaultKind::Entry { .. } | FaultKind::Breach(..));
        let words = Words { search: &self.search, attempt: &Attempt::default() };
        let objection = Objection { words: words.diagnostic(fault).message, is_about_types };
        self.objections[index].get_or_insert(objection);
    }
}
