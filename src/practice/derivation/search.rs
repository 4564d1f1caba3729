//! Finding the line for each step, from the root up.
//!
//! Several lines may be about one term: `f` has a line for each type that it is used at. So a step tries
//! the choices of premises that fit its own line, and keeps the one whose whole tree has the fewest faults.

use super::attempt::{Attempt, ChosenStep, Premises};
use super::fault::{Fault, FaultKind};
use super::lines::{Line, LineKind};
use super::scope::Scope;
use super::subject::Subject;
use crate::infer::Course;
use crate::infer::course::SchemeSteps;
use crate::source::Order;
use crate::source::limits::deep;
use std::rc::Rc;
use std::sync::Arc;

/// The choices of premises that one step tries.
const CHOICES: usize = 16;
/// The checks of one step that are made in all. After that, each step takes its first choice.
const PATIENCE: usize = 20_000;

pub struct LineMatcher<'a> {
    pub subject: &'a mut Subject,
    pub course: Arc<Course>,
    pub lines: &'a [Line],
    /// Whether the root's context may have any names, since no problem gives them.
    pub is_root_given: bool,
    /// The lines that are known to be another step's, and not this node's.
    banned: Vec<(usize, usize)>,
    /// How many steps have been checked so far.
    pub checks: usize,
}

impl<'a> LineMatcher<'a> {
    pub fn new(
        subject: &'a mut Subject,
        lines: &'a [Line],
        is_root_given: bool,
    ) -> LineMatcher<'a> {
        let course = subject.checker.toplevel.course.clone();
        LineMatcher { subject, course, lines, is_root_given, banned: Vec::new(), checks: 0 }
    }

    pub fn is_exhausted(&self) -> bool {
        self.checks > PATIENCE
    }

    pub fn has_scheme_steps(&self) -> bool {
        self.course.schemes == SchemeSteps::Explicit
    }

    /// The reading of the answer that has the fewest faults.
    ///
    /// Suppose that a term has two `1`s, one where `y` is in scope and one where it is not, and the
    /// answer has only `y : int ⊢ 1 : int`. The search first takes that line for both, and finds its
    /// context wrong for the second. But the line is right, and the real fault is that another is
    /// missing. So the search is run again with that pairing banned.
    pub fn best(&mut self) -> Attempt {
        let mut best = self.at_root();
        let mut tried = Vec::new();
        while !self.is_exhausted()
            && let Some((borrowed, is_sure)) = best.borrowed_line(&tried)
        {
            tried.push(borrowed);
            self.banned.push(borrowed);
            let other = self.at_root();
            if is_sure || other.cost() <= best.cost() {
                best = other;
            } else {
                self.banned.pop();
            }
        }
        best
    }

    fn at_root(&mut self) -> Attempt {
        let scope = Scope::of(&self.subject.given);
        let mut best: Option<Attempt> = None;
        for line in self.candidates(0, None, &scope) {
            let attempt = self.derive(0, line, None, &scope);
            if best.as_ref().is_none_or(|best| attempt.cost() < best.cost()) {
                best = Some(attempt);
            }
        }
        best.unwrap_or_default()
    }

    /// The lines that may be the step for `node`, the likeliest first. If there are none, it gives one `None`.
    fn candidates(&mut self, node: usize, below: Option<usize>, scope: &Scope) -> Premises {
        let lines = self.lines;
        let mut found: Vec<usize> = Vec::new();
        for (index, line) in lines.iter().enumerate() {
            let is_about = line.kind == LineKind::Judgement && line.nodes.contains(&node);
            if is_about
                && !self.banned.contains(&(node, index))
                && !found.iter().any(|&other| lines[other].repeats(line))
            {
                found.push(index);
            }
        }
        if found.len() > 1 {
            let mut ranked: Vec<(usize, usize)> = Vec::new();
            for &index in &found {
                let faults = self.enter(&mut scope.clone(), node, index);
                // A line with a `∀` is the step itself only where there is no other.
                ranked.push((2 * faults.len() + usize::from(lines[index].has_quantifier()), index));
            }
            let least = ranked.iter().map(|&(misfit, _)| misfit).min().unwrap_or(0);
            ranked.retain(|&(misfit, _)| misfit <= least + 1);
            ranked.order_by_key(|&(misfit, index)| {
                (misfit, below.map(|below| below.abs_diff(index)))
            });
            found = ranked.into_iter().map(|(_, index)| index).collect();
        }
        if found.is_empty() { vec![None] } else { found.into_iter().map(Some).collect() }
    }

    pub fn enter(&mut self, scope: &mut Scope, node: usize, line: usize) -> Vec<Fault> {
        self.checks += 1;
        let is_root = node == 0
            || (node == self.subject.main_node()
                && scope.0.iter().all(|name| name.binder.is_some())
                && !self.has_line_for(0));
        scope.enter(
            self.subject,
            node,
            (line, &self.lines[line].context),
            self.is_root_given && is_root,
        )
    }

    fn has_line_for(&self, node: usize) -> bool {
        self.lines.iter().any(|line| line.nodes.contains(&node))
    }

    /// The best derivation of `node` that ends with `line`. `below` is the line that it is a premise of.
    pub fn derive(
        &mut self,
        node: usize,
        line: Option<usize>,
        below: Option<usize>,
        outer: &Scope,
    ) -> Attempt {
        let mut best = deep(|| self.by_its_rule(node, line, below, outer));
        let Some(line) = line else { return best };
        if best.cost() == 0 {
            return best;
        }
        for (own, scheme_line) in self.ways_by_gen_and_inst(node, line, outer) {
            let mut other = deep(|| self.by_its_rule(node, Some(own), below, outer));
            if other.cost() < best.cost() {
                other.steps[0].scheme_lines.extend([scheme_line, own]);
                other.steps[0].line = Some(line);
                best = other;
            }
        }
        best
    }

    fn by_its_rule(
        &mut self,
        node: usize,
        line: Option<usize>,
        below: Option<usize>,
        outer: &Scope,
    ) -> Attempt {
        let mut scope = outer.clone();
        let mut faults = Vec::new();
        // Few courses have a rule for a definition, so the line about its value may be the root.
        let is_needed = line.is_some() || self.subject.derivation.nodes[node].site.is_some();
        match line {
            Some(line) => faults = self.enter(&mut scope, node, line),
            None if is_needed => {
                faults.push(Fault { node: Some(node), line: below, kind: FaultKind::Missing })
            }
            None => {}
        }
        let scope = Rc::new(scope);
        let own = ChosenStep {
            node,
            line,
            scheme_lines: Vec::new(),
            required: 0,
            is_needed,
            scope: scope.clone(),
            parts: self.subject.derivation.subexpressions(node),
            premises: Vec::new(),
            patterns: Vec::new(),
        };
        let mut best: Option<Attempt> = None;
        for premises in self.choices(node, line, &scope) {
            let mut attempt = Attempt {
                steps: vec![ChosenStep { premises, ..own.clone() }],
                faults: faults.clone(),
            };
            self.add_premises(&mut attempt);
            if best.as_ref().is_none_or(|best| attempt.cost() < best.cost()) {
                best = Some(attempt);
            }
            if self.is_exhausted() || best.as_ref().is_some_and(|best| best.cost() <= faults.len())
            {
                break;
            }
        }
        let mut best = best.unwrap_or(Attempt { steps: vec![own], faults });
        self.add_scheme_steps(&mut best);
        self.check_name(&mut best);
        best
    }

    /// The ways to pick a line for each premise. Those are taken that fit the rule, or else those that do but for one premise.
    fn choices(&mut self, node: usize, line: Option<usize>, scope: &Scope) -> Vec<Premises> {
        let parts = self.subject.derivation.subexpressions(node);
        let unknown: Premises = vec![None; parts.len()];
        let binds = self.check(node, line, &unknown, scope).binds;
        let mut candidates: Vec<Premises> = Vec::new();
        for (&part, names) in parts.iter().zip(&binds) {
            let inner = self.extended(scope, node, names, None);
            candidates.push(self.candidates(part, line, &inner));
        }
        let firsts: Premises = candidates.iter().map(|lines| lines[0]).collect();
        if candidates.iter().all(|lines| lines.len() == 1) {
            return vec![firsts];
        }
        let mut choices: Vec<Premises> = Vec::new();
        for unchecked in [None].into_iter().chain((0..parts.len()).map(Some)) {
            let mut partial: Vec<Premises> = vec![unknown.clone()];
            for (position, lines) in candidates.iter().enumerate() {
                let mut longer = Vec::new();
                for start in &partial {
                    for &candidate in lines {
                        let mut choice = start.clone();
                        choice[position] = candidate;
                        let mut checked = choice.clone();
                        if let Some(unchecked) = unchecked {
                            checked[unchecked] = None;
                        }
                        if longer.len() < CHOICES
                            && !self.is_exhausted()
                            && self.check(node, line, &checked, scope).breach.is_none()
                        {
                            longer.push(choice);
                        }
                    }
                }
                partial = longer;
            }
            choices.extend(partial);
            if unchecked.is_none() && !choices.is_empty() {
                break;
            }
        }
        choices.truncate(CHOICES);
        if choices.is_empty() { vec![firsts] } else { choices }
    }
}
