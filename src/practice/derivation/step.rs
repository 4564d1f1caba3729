//! Checking one step against its rule, once a line has been chosen for it and for each of its premises.
//!
//! For `f x : bool` from `f : int -> bool` and `x : bool`, App wants `x : int`, so the step has a
//! fault.

use super::attempt::{Attempt, ChosenStep};
use super::fault::{Fault, FaultKind};
use super::lines::Entry;
use super::scope::{Chosen, SchemeChoice, Scope, ScopedName};
use super::search::LineMatcher;
use crate::derivation::Rule;
use crate::derivation::check::{BoundName, StepOutcome, StepTypes};
use crate::derivation::names::{is_rule_name, names_rule};
use crate::infer::{Scheme, Type};

impl LineMatcher<'_> {
    /// Derives each premise of the attempt's one step, and then checks that step against its rule.
    pub fn add_premises(&mut self, attempt: &mut Attempt) {
        let ChosenStep { node, line, scope, parts, premises, .. } = attempt.steps[0].clone();
        let outcome = self.check(node, line, &premises, &scope);
        // The premises that the step must agree with. One that has a fault of its own has been reported
        // already.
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
            let is_about_those_names = |fault: &Fault| match fault.kind {
                FaultKind::Entry { binder, .. } => fault.node == Some(node) && binder == Some(node),
                _ => false,
            };
            attempt.faults.retain(|fault| !is_about_those_names(fault));
        }
        attempt.steps[0].patterns = outcome.patterns;
        if let Some(line) = line
            && (outcome.breach.is_some() || self.is_unbound(node, &scope))
        {
            attempt.faults.extend(self.breach_at(node, line, &trusted, &scope));
        }
    }

    pub fn breach_at(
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
        // If this line has a wrong entry for the name, its type may follow either that entry or the
        // right one.
        let name = self.subject.derivation.nodes[node]
            .schemes
            .first()
            .and_then(|entry| scope.find(&entry.name));
        for earlier in name.map(|name| name.earlier.clone()).unwrap_or_default() {
            let mut other = scope.clone();
            other.0.extend(name.map(|name| ScopedName::new(&name.name, None, Some(earlier))));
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

    /// Checks what a definition's line says that it defines against `inner`, which ends with those
    /// names.
    fn check_defined(&mut self, attempt: &mut Attempt, line: usize, mut inner: Scope) {
        let node = attempt.steps[0].node;
        let own = &self.lines[line];
        let mut defined = own.defines.clone();
        let derivation = &self.subject.derivation;
        let is_name = |&pattern: &usize| derivation.nodes[pattern].by == Rule::PVar;
        if let Some(scheme) = &own.scheme {
            if derivation.patterns(node).iter().all(is_name)
                && let Some(last) = inner.0.last()
            {
                // `⊢ let f x = x : τ` says as much as `⇒ f : τ`.
                defined.push(Entry {
                    name: last.name.clone(),
                    scheme: scheme.clone(),
                    span: own.type_span,
                });
            } else if let Some(&Some(value)) = attempt.steps[0].premises.first()
                && self.lines[value].ty().is_some_and(|ty| *ty != scheme.ty)
            {
                // In `⊢ let (a, b) = e : τ`, the type can only be that of `e`.
                attempt.faults.push(Fault::at(node, line, FaultKind::False { undefined: None }));
            }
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
    fn excuse_function(&mut self, call: &ChosenStep, function: &mut Attempt) {
        let (Some(line), None) = (call.line, call.premises[0]) else { return };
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
    pub fn extended(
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
            let mut name = ScopedName::new(text, Some(node), bound.ty.clone().map(Scheme::of));
            if let (Some(ty), true) = (&bound.ty, bound.is_generalised) {
                let mut choice =
                    SchemeChoice::new(ty.clone(), scope, derivation.nodes[node].generality);
                name.scheme = Some(choice.most_general());
                if let Some(made) = made
                    && self.has_scheme_steps()
                    && derivation.defines_one_name(node)
                {
                    let sorts = &self.subject.checker.sorts;
                    let allowed = made.iter().filter(|scheme| {
                        matches!(choice.judge(scheme, None, sorts), Chosen::Allowed)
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
    fn schemes_in(&self, step: &ChosenStep) -> Vec<Scheme> {
        let lines = step.line.iter().chain(&step.scheme_lines).map(|&line| &self.lines[line]);
        lines.filter(|line| line.has_quantifier()).filter_map(|line| line.scheme.clone()).collect()
    }

    pub fn check(
        &mut self,
        node: usize,
        line: Option<usize>,
        premises: &[Option<usize>],
        scope: &Scope,
    ) -> StepOutcome {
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
    ) -> StepOutcome {
        self.checks += 1;
        let scheme_at = |node: usize| self.subject.scheme_at(node, scope);
        let step =
            StepTypes { ty, premises, scheme_at: &scheme_at, sorts: &self.subject.checker.sorts };
        self.subject.derivation.check(node, &step)
    }

    pub fn check_name(&mut self, attempt: &mut Attempt) {
        let ChosenStep { node, line: Some(line), .. } = attempt.steps[0] else { return };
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
