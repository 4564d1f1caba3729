//! The lines that give a term a scheme, as Gen and Inst do.
//!
//! They are always allowed. With `id : ∀α. α → α` in the context, one line may say `id : int → int`. A
//! course that has these rules as steps wants `id : ∀α. α → α` by Var first, and then that line by Inst.

use super::attempt::{Attempt, ChosenStep};
use super::fault::{Fault, FaultKind};
use super::lines::LineKind;
use super::scope::{Chosen, SchemeChoice, Scope};
use super::search::LineMatcher;
use crate::derivation::instance::{apart_from, are_alike, free_variables, is_instance};
use crate::derivation::names::{is_rule_name, names_rule};
use crate::derivation::{Generality, Rule};
use crate::infer::{Scheme, Type};

impl LineMatcher<'_> {
    /// The type that a line gives a node. What a name's scheme quantifies must not look like a variable of the context.
    pub fn own_type(&self, node: usize, line: Option<usize>, scope: &Scope) -> Option<Type> {
        let scheme = self.lines[line?].scheme.as_ref()?;
        if scheme.forall.is_empty() || self.subject.derivation.nodes[node].by != Rule::Var {
            return Some(scheme.ty.clone());
        }
        let free: Vec<_> =
            scope.assumptions().iter().flat_map(|entry| free_variables(&entry.scheme)).collect();
        Some(apart_from(scheme, &free).ty)
    }

    /// The lines that give the term of `node` a scheme, in this context.
    fn scheme_lines(&mut self, node: usize, scope: &Scope) -> Vec<(usize, Scope)> {
        let mut found = Vec::new();
        for (index, line) in self.lines.iter().enumerate() {
            if line.kind == LineKind::Judgement
                && line.has_quantifier()
                && line.nodes.contains(&node)
            {
                let mut own = scope.clone();
                if self.enter(&mut own, node, index).is_empty() {
                    found.push((index, own));
                }
            }
        }
        found
    }

    fn is_by(&self, line: usize, rule: &str) -> bool {
        self.lines[line].rule().is_some_and(|name| names_rule(&self.course, name, rule))
    }

    /// Whether a line names one of these rules, or none that hm knows.
    fn may_be_by(&self, line: usize, rules: &[&str]) -> bool {
        let is_unnamed =
            self.lines[line].rule().is_none_or(|name| !is_rule_name(&self.course, name));
        is_unnamed || rules.iter().any(|rule| self.is_by(line, rule))
    }

    /// Whether Gen can make a line's scheme of `ty`.
    pub fn judge_gen(&self, line: usize, ty: &Type, scope: &Scope) -> Chosen {
        let Some(scheme) = &self.lines[line].scheme else { return Chosen::AnotherType };
        let choice = SchemeChoice::new(ty.clone(), scope, Generality::All);
        choice.judge(scheme, None, &self.subject.checker.sorts)
    }

    /// Adds to the attempt's first step its Gen and Inst lines, and a fault if one that it needs is missing.
    pub fn add_scheme_steps(&mut self, attempt: &mut Attempt) {
        let ChosenStep { node, line: Some(line), ref scope, .. } = attempt.steps[0] else { return };
        let own = &self.lines[line];
        let (Some(ty), Some(_)) = (own.ty(), &self.subject.derivation.nodes[node].site) else {
            return;
        };
        let scope = scope.clone();
        let is_name = self.subject.derivation.nodes[node].by == Rule::Var;
        let entry = if is_name { self.subject.scheme_at(node, &scope) } else { None };
        let sorts = self.subject.checker.sorts.clone();
        let is_entry =
            |scheme: &Scheme| entry.as_ref().is_some_and(|entry| are_alike(entry, scheme, &sorts));

        let mut has_entry = own.scheme.as_ref().is_some_and(is_entry);
        for (other, its_scope) in self.scheme_lines(node, &scope) {
            if other == line {
                continue;
            }
            let Some(scheme) = &self.lines[other].scheme else { continue };
            let is_by_var = is_entry(scheme) && self.may_be_by(other, &["Var"]);
            let is_by_inst = entry.as_ref().is_some_and(|entry| is_instance(entry, scheme, &sorts))
                && self.may_be_by(other, &["Inst"]);
            let is_by_gen = matches!(self.judge_gen(other, ty, &its_scope), Chosen::Allowed)
                && self.may_be_by(other, &["Gen"]);
            has_entry |= is_by_var;
            if is_by_var || is_by_inst || is_by_gen {
                attempt.steps[0].scheme_lines.push(other);
            }
        }

        let mut kinds: Vec<FaultKind> = Vec::new();
        if let Some(entry) =
            entry.filter(|entry| self.has_scheme_steps() && !entry.forall.is_empty())
        {
            attempt.steps[0].required += usize::from(!own.has_quantifier());
            // If the entry has a slip, the step may give either scheme.
            let is_disputed = self.subject.derivation.nodes[node]
                .schemes
                .first()
                .and_then(|own| scope.find(&own.name))
                .is_some_and(|name| !name.earlier.is_empty());
            if !has_entry && !is_disputed {
                kinds.push(FaultKind::MissingStep { rule: "Var", gives: entry });
            } else if !own.has_quantifier() && !is_disputed && !self.may_be_by(line, &["Inst"]) {
                kinds.push(FaultKind::RuleName);
            }
        }
        if own.has_quantifier() {
            if !self.may_have_scheme(node) {
                kinds.push(FaultKind::Quantified);
            } else if !is_name && (self.has_scheme_steps() || self.is_by(line, "Gen")) {
                let rule = self.subject.derivation.nodes[node].rule;
                kinds.push(FaultKind::MissingStep { rule, gives: Scheme::of(ty.clone()) });
            } else if !is_name && let Chosen::Forbidden(fault) = self.judge_gen(line, ty, &scope) {
                kinds.push(*fault);
            }
        } else if self.has_scheme_steps() && self.may_have_scheme(node) && !is_name {
            attempt.steps[0].required += attempt.steps[0].scheme_lines.len().min(1);
        }
        attempt.faults.extend(kinds.into_iter().map(|kind| Fault::at(node, line, kind)));
    }

    /// Only the root and the value of a `let` may end with a scheme.
    pub fn may_have_scheme(&self, node: usize) -> bool {
        let derivation = &self.subject.derivation;
        let is_its_let = |below: usize| {
            derivation.defines_one_name(below)
                && derivation.subexpressions(below).first() == Some(&node)
        };
        node == 0 || (0..node).any(is_its_let)
    }

    /// Each pair of lines from which `line` follows by Gen and then Inst: the one with a type, and the one with its scheme.
    pub fn ways_by_gen_and_inst(
        &mut self,
        node: usize,
        line: usize,
        scope: &Scope,
    ) -> Vec<(usize, usize)> {
        let mut ways = Vec::new();
        let Some(instance) = &self.lines[line].scheme else { return ways };
        if !self.may_be_by(line, &["Inst"]) {
            return ways;
        }
        if self.is_exhausted() || !self.enter(&mut scope.clone(), node, line).is_empty() {
            return ways;
        }
        for (general, its_scope) in self.scheme_lines(node, scope) {
            let is_general = |scheme| is_instance(scheme, instance, &self.subject.checker.sorts);
            if general == line
                || !self.lines[general].scheme.as_ref().is_some_and(is_general)
                || !self.may_be_by(general, &["Gen"])
            {
                continue;
            }
            for (index, own) in self.lines.iter().enumerate() {
                let is_other = index != line
                    && own.kind == LineKind::Judgement
                    && own.nodes.contains(&node)
                    && !own.has_quantifier();
                if is_other
                    && own.ty().is_some_and(|ty| {
                        matches!(self.judge_gen(general, ty, &its_scope), Chosen::Allowed)
                    })
                {
                    ways.push((index, general));
                }
            }
        }
        ways
    }
}
