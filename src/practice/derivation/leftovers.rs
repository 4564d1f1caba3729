//! What is left to check once each step has its line: the lines that no step has used, and the annotations.

use super::attempt::{Attempt, ChosenStep};
use super::fault::{Fault, FaultKind};
use super::lines::{Line, LineKind};
use super::scope::Chosen;
use super::scope::{Scope, ScopedName};
use super::search::LineMatcher;
use super::subject::is_wildcard;
use crate::derivation::instance::{Matching, are_alike};
use crate::derivation::names::{SCHEME_RULES, is_rule_name, names_rule};
use crate::infer::Type;

/// The contexts in which a line is tried that does not write its own out.
const SCOPES: usize = 8;

impl LineMatcher<'_> {
    /// Adds a fault for each false line that no step has used. Gives the true ones.
    pub fn check_leftovers(&mut self, attempt: &mut Attempt) -> Vec<usize> {
        let lines = self.lines;
        let used: Vec<usize> = attempt
            .steps
            .iter()
            .flat_map(|step| step.line.iter().chain(&step.scheme_lines))
            .copied()
            .collect();
        let is_used = |index: usize| {
            used.iter().any(|&other| other == index || lines[other].repeats(&lines[index]))
        };
        let unused: Vec<usize> = (0..lines.len()).filter(|&index| !is_used(index)).collect();
        let mut spare = Vec::new();
        for &index in &unused {
            let line = &lines[index];
            let fault = match line.kind {
                LineKind::Pattern => self.pattern_fault(index, attempt),
                LineKind::Member => self.member_fault(line, attempt),
                LineKind::Judgement => self.judgement_fault(index, attempt),
            };
            match fault {
                Some(kind) => self.add_false(attempt, index, kind),
                None if line.kind == LineKind::Judgement
                    && !self.would_serve(index, attempt)
                    && !self.may_be_above(index, &unused, attempt) =>
                {
                    match self.slip_in_a_copy(index, attempt) {
                        Some(fault) => attempt.faults.push(fault),
                        None => spare.push(index),
                    }
                }
                None => {}
            }
        }
        spare
    }

    /// Whether a line has the term and the context of some step. Then it may have been meant for that, in the place of one that does as well.
    fn would_serve(&mut self, index: usize, attempt: &Attempt) -> bool {
        let nodes = &self.lines[index].nodes;
        let mut steps = attempt.steps.iter().filter(|step| nodes.contains(&step.node));
        steps.any(|step| self.enter(&mut Scope::clone(&step.scope), step.node, index).is_empty())
    }

    /// Whether a line may be a premise of another that is unused. If two equal terms each have a
    /// derivation, one of those may serve for both, and then all the lines of the other are left over.
    fn may_be_above(&self, index: usize, unused: &[usize], attempt: &Attempt) -> bool {
        let is_about = |line: usize, node: usize| self.lines[line].nodes.contains(&node);
        let mut below = attempt
            .steps
            .iter()
            .filter(|step| step.parts.iter().any(|&part| is_about(index, part)));
        below.any(|step| unused.iter().any(|&other| is_about(other, step.node)))
    }

    /// In `x + x`, one line may serve for both operands. But if each has a line, then each must have the right context.
    fn slip_in_a_copy(&mut self, index: usize, attempt: &Attempt) -> Option<Fault> {
        let line = &self.lines[index];
        let steps: Vec<&ChosenStep> =
            attempt.steps.iter().filter(|step| line.nodes.contains(&step.node)).collect();
        let is_copy = |other: &&Line| {
            other.kind == LineKind::Judgement
                && other.nodes == line.nodes
                && !other.has_quantifier()
        };
        if line.has_quantifier() || self.lines.iter().filter(is_copy).count() > steps.len() {
            return None;
        }
        let mut first = None;
        for step in steps {
            let fault =
                self.enter(&mut Scope::clone(&step.scope), step.node, index).into_iter().next()?;
            first.get_or_insert(Fault { node: None, ..fault });
        }
        first
    }

    /// A false line may be what the student wrote for a step that now seems to be missing. That is one slip, and not two.
    fn add_false(&mut self, attempt: &mut Attempt, index: usize, kind: FaultKind) {
        let mut own = Fault { node: None, line: Some(index), kind };
        let line = &self.lines[index];
        for at in 0..attempt.faults.len() {
            if line.kind != LineKind::Judgement {
                break;
            }
            let Some(node) = self.meant_for(index, &attempt.faults[at], attempt) else { continue };
            if !line.nodes.contains(&node) {
                own = Fault::at(node, index, FaultKind::OtherTerm);
            }
            attempt.faults.remove(at);
            break;
        }
        attempt.faults.push(own);
    }

    /// The node that a false line was meant for, if `fault` would be gone were the line taken as that node's.
    fn meant_for(&mut self, index: usize, fault: &Fault, attempt: &Attempt) -> Option<usize> {
        let line = &self.lines[index];
        let node = fault.node?;
        let step = attempt.steps.iter().find(|step| step.node == node)?;
        let mut fits = |below: &ChosenStep, position: usize| {
            let mut premises = below.premises.clone();
            premises[position] = Some(index);
            self.check(below.node, below.line, &premises, &below.scope).breach.is_none()
        };
        match &fault.kind {
            FaultKind::Missing => {
                let place = |below: &ChosenStep| below.parts.iter().position(|&part| part == node);
                let below = attempt.steps.iter().find_map(|below| Some((below, place(below)?)));
                if below.is_none_or(|(below, position)| fits(below, position)) {
                    Some(node)
                } else {
                    None
                }
            }
            FaultKind::MissingStep { rule, gives } => {
                let about = if *rule == "Gen" { *step.parts.first()? } else { node };
                if line.nodes.contains(&about) || line.scheme.as_ref() == Some(gives) {
                    Some(about)
                } else {
                    None
                }
            }
            // The step has had to borrow a premise that is some other step's.
            FaultKind::Breach(..) => {
                let is_shared = |line: Option<usize>| {
                    attempt.steps.iter().filter(|other| other.line == line).count() > 1
                };
                let position = (0..step.parts.len())
                    .find(|&at| is_shared(step.premises[at]) && fits(step, at))?;
                Some(step.parts[position])
            }
            _ => None,
        }
    }

    fn judgement_fault(&mut self, index: usize, attempt: &Attempt) -> Option<FaultKind> {
        let line = &self.lines[index];
        let scheme = line.scheme.as_ref()?;
        let steps: Vec<&ChosenStep> =
            attempt.steps.iter().filter(|step| line.nodes.contains(&step.node)).collect();
        let is_scheme_step = line
            .rule()
            .is_some_and(|rule| SCHEME_RULES.iter().any(|own| names_rule(&self.course, rule, own)));
        let is_misnamed = !steps.is_empty()
            && !is_scheme_step
            && steps.iter().all(|step| self.is_misnamed(step.node, index));

        let mut undefined = None;
        for scope in self.scopes_for(line, attempt) {
            match self.subject.holds(
                &scope.assumptions(),
                line.nodes.first().copied(),
                &line.term,
                scheme,
            ) {
                Ok(true) if is_misnamed => return Some(FaultKind::RuleName),
                Ok(true) => return None,
                Ok(false) => {}
                Err(name) => undefined = Some(name),
            }
            // A Gen step that is false has a reason of its own.
            for ty in steps.iter().filter_map(|step| self.lines[step.line?].ty()) {
                if line.has_quantifier()
                    && let Chosen::Forbidden(fault) = self.judge_gen(index, ty, &scope)
                {
                    return Some(*fault);
                }
            }
        }
        Some(FaultKind::False { undefined })
    }

    /// The contexts that a line may mean. If it leaves its own open, that adds to the one of some step.
    fn scopes_for(&self, line: &Line, attempt: &Attempt) -> Vec<Scope> {
        let mut scopes = vec![Scope::default()];
        if line.context.is_open {
            let is_near =
                |step: &&ChosenStep| line.nodes.is_empty() || line.nodes.contains(&step.node);
            scopes = attempt
                .steps
                .iter()
                .filter(is_near)
                .map(|step| Scope::clone(&step.scope))
                .collect();
            scopes.dedup_by(|a, b| a.assumptions() == b.assumptions());
            scopes.truncate(SCOPES);
        }
        for scope in &mut scopes {
            let stated = line.context.entries.iter();
            scope.0.extend(
                stated.map(|entry| ScopedName::new(&entry.name, None, Some(entry.scheme.clone()))),
            );
        }
        scopes
    }

    fn member_fault(&mut self, line: &Line, attempt: &Attempt) -> Option<FaultKind> {
        let stated = line.scheme.as_ref()?;
        let is_in = |scope: &Scope| {
            let own = match (scope.find(&line.term), line.nodes.first()) {
                (Some(name), _) => name.scheme.clone(),
                (None, Some(&node)) => self.subject.scheme_at(node, scope),
                (None, None) => None,
            };
            own.is_some_and(|own| are_alike(&own, stated, &self.subject.checker.sorts))
        };
        if self.scopes_for(line, attempt).iter().any(is_in) {
            None
        } else {
            Some(FaultKind::False { undefined: None })
        }
    }

    fn pattern_fault(&self, index: usize, attempt: &Attempt) -> Option<FaultKind> {
        let line = &self.lines[index];
        let typed = attempt.steps.iter().flat_map(|step| &step.patterns);
        let own: Vec<&(usize, Type)> =
            typed.filter(|(pattern, _)| line.nodes.contains(pattern)).collect();
        let is_misnamed = |rule: &str| {
            let is_pattern_rule = rule.starts_with('P') && is_rule_name(&self.course, rule);
            is_pattern_rule
                && line
                    .nodes
                    .iter()
                    .all(|&node| !self.subject.derivation.is_named(&self.course, node, rule))
        };
        // A slip that has been told of may have given the pattern another type.
        if !own.is_empty()
            && attempt.faults.is_empty()
            && own.iter().all(|(_, ty)| Some(ty) != line.ty())
        {
            Some(FaultKind::False { undefined: None })
        } else if line.rule().is_some_and(is_misnamed) {
            Some(FaultKind::RuleName)
        } else {
            None
        }
    }

    /// An `'a` is one type in all the term's annotations. An annotation that a line adds or changes must be true.
    pub fn check_annotations(&mut self, attempt: &mut Attempt) {
        let mut solved = Matching::default();
        for step in &attempt.steps {
            let Some(index) = step.line else { continue };
            let line = &self.lines[index];
            let typed = step
                .patterns
                .iter()
                .map(|(pattern, ty)| (*pattern, ty))
                .chain(line.ty().map(|ty| (step.node, ty)));
            for (node, ty) in typed {
                let annotation = self.subject.annotations.get(&node);
                let own = annotation.and_then(|annotation| {
                    Matching::of(&annotation.ty, ty, &self.subject.checker.sorts)
                });
                for (variable, image) in own
                    .unwrap_or_default()
                    .0
                    .into_iter()
                    .filter(|(variable, _)| !is_wildcard(variable))
                {
                    let letter = Type::Variable(variable.clone());
                    if !solved.extend(&letter, &image, &self.subject.checker.sorts)
                        && attempt.faults.is_empty()
                    {
                        attempt.faults.push(Fault::at(
                            step.node,
                            index,
                            FaultKind::Annotation { variable, earlier: solved.apply(&letter) },
                        ));
                    }
                }
            }
            let own = line.spelling.as_ref().map_or(&[][..], |spelling| &spelling.annotations);
            let is_changed = own.iter().any(|annotation| {
                !self.subject.spellings[step.node].annotations.contains(annotation)
            });
            if let Some(scheme) = &line.scheme
                && is_changed
                && attempt.faults.is_empty()
                && !line.term.ends_with('…')
                && self.subject.derivation.nodes[step.node].site.is_some()
                && self.subject.holds(&step.scope.assumptions(), None, &line.term, scheme)
                    == Ok(false)
            {
                attempt.faults.push(Fault::at(
                    step.node,
                    index,
                    FaultKind::False { undefined: None },
                ));
            }
        }
    }
}
