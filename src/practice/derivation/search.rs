//! Finding the line for each step, from the root up, and holding it to its rule.
//!
//! Several lines may be about one term: `f` has a line for each type that it is used at. So a step tries
//! the choices of premises that fit its own line, and keeps the one whose whole tree has the fewest faults.

use super::fault::{Fault, FaultKind};
use super::lines::{Line, LineKind};
use super::scope::{Choice, Name, Scope};
use super::subject::Subject;
use crate::derivation::Rule;
use crate::derivation::check::{BoundName, Outcome, Step};
use crate::derivation::names::{is_rule_name, names_rule};
use crate::infer::course::SchemeSteps;
use crate::infer::{Course, Scheme, Type};
use crate::source::Order;
use crate::source::limits::deep;
use std::rc::Rc;
use std::sync::Arc;

/// The choices of premises that one step tries.
const CHOICES: usize = 16;
/// The checks of one step that are made in all. After that, each step takes its first choice.
const PATIENCE: usize = 20_000;

/// The line that stands for each subexpression of a step.
type Premises = Vec<Option<usize>>;

/// One way to take the answer's lines as a derivation of a node.
#[derive(Clone, Default)]
pub struct Attempt {
    /// The node's own first.
    pub steps: Vec<Taken>,
    pub faults: Vec<Fault>,
}

#[derive(Clone)]
pub struct Taken {
    pub node: usize,
    pub line: Option<usize>,
    /// Its Gen and Inst steps, and how many of those the course requires.
    pub scheme_lines: Vec<usize>,
    pub required: usize,
    /// Whether the course has a step for it at all.
    pub is_needed: bool,
    pub scope: Rc<Scope>,
    /// Its subexpressions, and the line for each.
    pub parts: Vec<usize>,
    pub premises: Premises,
    /// The types that its rule gives its patterns.
    pub patterns: Vec<(usize, Type)>,
}

pub struct Search<'a> {
    pub subject: &'a mut Subject,
    pub course: Arc<Course>,
    pub lines: &'a [Line],
    /// Whether the root's context may have any names, since no problem gives them.
    pub is_root_given: bool,
    /// The lines that are known to be another step's, and not this node's.
    banned: Vec<(usize, usize)>,
    checks: usize,
}

impl Attempt {
    pub fn cost(&self) -> usize {
        self.faults.len()
    }

    /// A node, and its line, whose context is wrong there though it is right for another node. That is
    /// not sure to be the line's fault if the entry is the one that the rule below has just added.
    fn borrowed_line(&self, tried: &[(usize, usize)]) -> Option<((usize, usize), bool)> {
        for fault in self.faults.iter().filter(|fault| fault.is_about_context()) {
            let users: Vec<&Taken> =
                self.steps.iter().filter(|step| step.line == fault.line).collect();
            let is_at = |step: &Taken, fault: &Fault| {
                fault.line == step.line
                    && (fault.node == Some(step.node) || fault.node == self.below(step))
            };
            let holds = |step: &&Taken| {
                !self.faults.iter().any(|other| other.is_about_context() && is_at(step, other))
            };
            let Some(user) = users.iter().find(|step| is_at(step, fault)) else { continue };
            let borrowed = (user.node, user.line?);
            if users.iter().any(holds) && !tried.contains(&borrowed) {
                return Some((borrowed, fault.node == Some(user.node)));
            }
        }
        None
    }

    /// The node whose premise a step is.
    fn below(&self, step: &Taken) -> Option<usize> {
        self.steps.iter().find(|below| below.parts.contains(&step.node)).map(|below| below.node)
    }

    fn is_type_in_doubt(&self) -> bool {
        self.faults
            .iter()
            .any(|fault| fault.node == Some(self.steps[0].node) && fault.puts_type_in_doubt())
    }
}

impl<'a> Search<'a> {
    pub fn new(subject: &'a mut Subject, lines: &'a [Line], is_root_given: bool) -> Search<'a> {
        let course = subject.checker.toplevel.course.clone();
        Search { subject, course, lines, is_root_given, banned: Vec::new(), checks: 0 }
    }

    pub fn is_exhausted(&self) -> bool {
        self.checks > PATIENCE
    }

    pub fn has_scheme_steps(&self) -> bool {
        self.course.schemes == SchemeSteps::Explicit
    }

    /// `x : int, y : int ⊢ 1 : int` may be right where it stands, and only be borrowed for a `1` that is
    /// outside `y`. Then it is not wrong: the other line is missing. So such a line is tried without.
    pub fn best(&mut self) -> Attempt {
        let mut best = self.at_root();
        let mut tried = Vec::new();
        while let Some((borrowed, is_sure)) =
            best.borrowed_line(&tried).filter(|_| !self.is_exhausted())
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
    fn derive(
        &mut self,
        node: usize,
        line: Option<usize>,
        below: Option<usize>,
        outer: &Scope,
    ) -> Attempt {
        let mut best = deep(|| self.by_its_rule(node, line, below, outer));
        let Some(line) = line.filter(|_| best.cost() > 0) else { return best };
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
        let own = Taken {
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
            let mut attempt =
                Attempt { steps: vec![Taken { premises, ..own.clone() }], faults: faults.clone() };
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

    /// Derives each premise of the attempt's one step, and then holds that step to its rule.
    fn add_premises(&mut self, attempt: &mut Attempt) {
        let Taken { node, line, scope, parts, premises, .. } = attempt.steps[0].clone();
        let outcome = self.check(node, line, &premises, &scope);
        // The premises whose types the step is held to. One that has a fault of its own has been told of already.
        let mut trusted = premises.clone();
        let mut made: Vec<Scheme> = Vec::new();
        for (position, &part) in parts.iter().enumerate() {
            let inner = self.extended(&scope, node, &outcome.binds[position], Some(&made));
            let mut above = self.derive(part, premises[position], line, &inner);
            if above.is_type_in_doubt() {
                trusted[position] = None;
            }
            if position == 0 {
                made = self.schemes_in(&above.steps[0]);
                self.excuse_function(&attempt.steps[0], &mut above);
            }
            attempt.steps.extend(above.steps);
            attempt.faults.extend(above.faults);
        }
        if let (Some(line), Some(names)) = (line, outcome.binds.get(parts.len())) {
            let inner = self.extended(&scope, node, names, Some(&made));
            self.check_defined(attempt, line, inner);
        }
        // The names of a `let` or a `match` get their types from its first premise.
        if trusted.first() != premises.first()
            && !matches!(self.subject.derivation.nodes[node].by, Rule::Abs | Rule::Function)
        {
            attempt.faults.retain(|fault| !(fault.node == Some(node) && matches!(fault.kind, FaultKind::Entry { binder, .. } if binder == Some(node))));
        }
        attempt.steps[0].patterns = outcome.patterns;
        if let Some(line) =
            line.filter(|_| outcome.breach.is_some() || self.is_unbound(node, &scope))
        {
            attempt.faults.extend(self.breach_at(node, line, &trusted, &scope));
        }
    }

    fn breach_at(
        &mut self,
        node: usize,
        line: usize,
        premises: &[Option<usize>],
        scope: &Scope,
    ) -> Option<Fault> {
        if self.is_unbound(node, scope) {
            return Some(Fault::at(node, line, FaultKind::Unbound));
        }
        let breach = self.check(node, Some(line), premises, scope).breach?;
        // A line whose context has a slip may go on from either entry.
        let name = self.subject.derivation.nodes[node]
            .schemes
            .first()
            .and_then(|entry| scope.find(&entry.name));
        for earlier in name.map(|name| name.earlier.clone()).unwrap_or_default() {
            let mut other = scope.clone();
            other.0.extend(name.map(|name| Name::new(&name.name, None, Some(earlier))));
            self.check(node, Some(line), premises, &other).breach?;
        }
        Some(Fault::at(node, line, FaultKind::Breach(breach, premises.into())))
    }

    fn is_unbound(&self, node: usize, scope: &Scope) -> bool {
        let own = &self.subject.derivation.nodes[node];
        own.schemes
            .first()
            .is_some_and(|entry| !own.is_library_name() && scope.find(&entry.name).is_none())
    }

    /// Holds what a definition's line says that it defines to `inner`, which ends with those names.
    fn check_defined(&mut self, attempt: &mut Attempt, line: usize, mut inner: Scope) {
        let node = attempt.steps[0].node;
        let own = &self.lines[line];
        let mut defined = own.defines.clone();
        // `⊢ let f x = x : τ` says as much as `⇒ f : τ`.
        if let (Some(scheme), Some(last)) = (&own.scheme, inner.0.last()) {
            defined.push(super::lines::Entry {
                name: last.name.clone(),
                scheme: scheme.clone(),
                span: own.type_span,
            });
        }
        for stated in defined {
            let kind = match inner
                .0
                .iter_mut()
                .rfind(|name| name.name == stated.name && name.binder == Some(node))
            {
                Some(name) => name.restate(&stated, &self.subject.checker.sorts),
                None => Some(FaultKind::Unbidden(stated)),
            };
            attempt.faults.extend(kind.map(|kind| Fault::at(node, line, kind)));
        }
    }

    /// A course may have a rule such as T-Fst, with no premise for the function. Its type is then checked here.
    fn excuse_function(&mut self, call: &Taken, function: &mut Attempt) {
        let Some(line) = call.line.filter(|_| call.premises[0].is_none()) else { return };
        let derivation = &self.subject.derivation;
        if !self.lines[line]
            .rule()
            .is_some_and(|rule| derivation.has_rule_for_its_function(call.node, rule))
        {
            return;
        }
        function.faults.clear();
        function.steps[0].is_needed = false;
        let types = call.premises[1]
            .and_then(|argument| self.lines[argument].ty())
            .zip(self.lines[line].ty());
        let Some((argument, result)) = types else { return };
        let used_at = Type::Arrow(argument.clone().into(), result.clone().into());
        if self
            .check_types(function.steps[0].node, Some(&used_at), &[], &call.scope)
            .breach
            .is_some()
        {
            function.faults.push(Fault::at(call.node, line, FaultKind::False { undefined: None }));
        }
    }

    /// `scope`, and then the names that the rule at `node` binds. `made` are the schemes that its first premise has been given.
    fn extended(
        &self,
        scope: &Scope,
        node: usize,
        names: &[BoundName],
        made: Option<&[Scheme]>,
    ) -> Scope {
        let derivation = &self.subject.derivation;
        let mut inner = scope.clone();
        for bound in names {
            let text = derivation.nodes[bound.pattern].bound_name.as_deref().unwrap_or_default();
            let mut name = Name::new(text, Some(node), bound.ty.clone().map(Scheme::of));
            if let (Some(ty), true) = (&bound.ty, bound.is_generalised) {
                let mut choice = Choice::new(ty.clone(), scope, derivation.nodes[node].generality);
                name.scheme = Some(choice.most_general());
                if let Some(made) =
                    made.filter(|_| self.has_scheme_steps() && derivation.defines_one_name(node))
                {
                    let allowed = made.iter().filter(|scheme| {
                        matches!(
                            choice.fault(scheme, None, &self.subject.checker.sorts),
                            Some(None)
                        )
                    });
                    name.scheme = Some(
                        allowed
                            .max_by_key(|scheme| scheme.forall.len())
                            .cloned()
                            .unwrap_or(Scheme::of(ty.clone())),
                    );
                    choice.made = Some(made.into());
                }
                name.choice = Some(choice.into());
            }
            inner.0.push(name);
        }
        inner
    }

    /// The schemes that a step's lines give its term.
    fn schemes_in(&self, step: &Taken) -> Vec<Scheme> {
        let lines = step.line.iter().chain(&step.scheme_lines).map(|&line| &self.lines[line]);
        lines.filter(|line| line.has_quantifier()).filter_map(|line| line.scheme.clone()).collect()
    }

    pub fn check(
        &mut self,
        node: usize,
        line: Option<usize>,
        premises: &[Option<usize>],
        scope: &Scope,
    ) -> Outcome {
        let lines = self.lines;
        let type_at = |line: Option<usize>| lines[line?].ty();
        let premises: Vec<Option<&Type>> = premises.iter().map(|&line| type_at(line)).collect();
        let own = self.own_type(node, line, scope);
        self.check_types(node, own.as_ref(), &premises, scope)
    }

    fn check_types(
        &mut self,
        node: usize,
        ty: Option<&Type>,
        premises: &[Option<&Type>],
        scope: &Scope,
    ) -> Outcome {
        self.checks += 1;
        let scheme_at = |node: usize| self.scheme_at(node, scope);
        let step = Step { ty, premises, scheme_at: &scheme_at, sorts: &self.subject.checker.sorts };
        self.subject.derivation.check(node, &step)
    }

    /// The scheme of a node's name or constructor, or what its annotation says.
    pub fn scheme_at(&self, node: usize, scope: &Scope) -> Option<Scheme> {
        let own = &self.subject.derivation.nodes[node];
        let Some(entry) = own.schemes.first() else {
            return self.subject.annotations.get(&node).cloned();
        };
        match scope.find(&entry.name) {
            Some(name) => name.scheme.clone(),
            None if own.is_library_name() => Some(entry.scheme.clone()),
            None => None,
        }
    }

    fn check_name(&mut self, attempt: &mut Attempt) {
        let Taken { node, line: Some(line), .. } = attempt.steps[0] else { return };
        if self.is_misnamed(node, line) {
            attempt.faults.push(Fault::at(node, line, FaultKind::RuleName));
        }
    }

    /// Whether a line names a rule that cannot be that of `node`.
    pub fn is_misnamed(&self, node: usize, line: usize) -> bool {
        let Some(rule) = self.lines[line].rule().filter(|rule| is_rule_name(&self.course, rule))
        else {
            return false;
        };
        let derivation = &self.subject.derivation;
        let own = &derivation.nodes[node];
        if names_rule(&self.course, rule, "Gen") && !derivation.is_named(&self.course, node, rule) {
            return !self.lines[line].has_quantifier();
        }
        let is_instance = own.by == Rule::Var && names_rule(&self.course, rule, "Inst");
        // A line about `e` may serve for `(e : τ)` too.
        let is_inner = own.by == Rule::Annot
            && self.lines[line].nodes.contains(&own.premises[0])
            && !self.is_misnamed(own.premises[0], line);
        !(is_instance || is_inner || derivation.is_named(&self.course, node, rule))
    }
}
