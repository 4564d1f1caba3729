//! A derivation as a course draws it: with its names for the rules, and perhaps with Gen and Inst as
//! steps.
//!
//! If they are steps, the one node for the use of `id` in `id 1` becomes two bars: Var gives
//! `∀α. α → α`, and under it Inst gives `int → int`.

use super::{Derivation, Rule};
use crate::infer::Scheme;

/// One bar of a drawing. The root is the first, and a bar comes before its premises.
pub struct Bar<'a> {
    /// The node whose term it is about.
    pub node: usize,
    /// hm's name for its rule.
    pub rule: &'static str,
    /// What it gives that term, if that is a scheme and not the node's type.
    pub scheme: Option<&'a Scheme>,
    pub premises: Vec<usize>,
}

impl Derivation {
    /// The bars for the nodes that `is_drawn` accepts.
    pub(crate) fn bars(&self, is_drawn: impl Fn(usize) -> bool) -> Vec<Bar<'_>> {
        let mut bars: Vec<Bar> = Vec::new();
        // Each node that waits, with the bar that it stands on.
        let mut pending: Vec<(usize, Option<usize>)> = Vec::new();
        if !self.nodes.is_empty() {
            pending.push((0, None));
        }
        while let Some((node, mut below)) = pending.pop() {
            let mut steps = Vec::new();
            if let Some(scheme) =
                below.and_then(|below| self.generalised_for(bars[below].node, node))
            {
                steps.push(("Gen", Some(scheme)));
            }
            match self.instantiated_at(node) {
                Some(scheme) => steps.extend([("Inst", None), ("Var", Some(scheme))]),
                None => steps.push((self.nodes[node].rule, None)),
            }
            for (rule, scheme) in steps {
                let index = bars.len();
                if let Some(below) = below {
                    bars[below].premises.push(index);
                }
                bars.push(Bar { node, rule, scheme, premises: Vec::new() });
                below = Some(index);
            }
            let premises = self.nodes[node].premises.iter().rev();
            pending.extend(
                premises.filter(|&&premise| is_drawn(premise)).map(|&premise| (premise, below)),
            );
        }
        bars
    }

    /// What a drawing writes under a bar.
    pub(crate) fn conclusion_of(&self, bar: &Bar) -> String {
        let own = &self.nodes[bar.node];
        match (bar.scheme, own.gamma) {
            (None, _) => own.judgement.clone(),
            (Some(scheme), None) => format!("⊢ {} : {scheme}", own.source),
            (Some(scheme), Some(gamma)) => {
                format!("{} ⊢ {} : {scheme}", self.legend[gamma].name, own.source)
            }
        }
    }

    /// What the course calls a rule.
    pub(crate) fn name_of<'a>(&'a self, rule: &'a str) -> &'a str {
        self.rule_names.get(rule).map_or(rule, String::as_str)
    }

    /// Whether `node` is a `let` of one name, whose value a Gen step can give a scheme.
    pub(crate) fn defines_one_name(&self, node: usize) -> bool {
        // Gen cannot quantify what is in the context, so `let rec` must generalise by itself.
        let is_let = matches!(self.nodes[node].by, Rule::Let | Rule::Def);
        let is_name = |&pattern: &usize| self.nodes[pattern].by == Rule::PVar;
        is_let && matches!(&self.patterns(node)[..], [pattern] if is_name(pattern))
    }

    /// The scheme that a Gen step must make of `premise`, for the rule at `node`.
    fn generalised_for(&self, node: usize, premise: usize) -> Option<&Scheme> {
        let is_value = self.subexpressions(node).first() == Some(&premise);
        if !self.style.has_scheme_steps || !is_value || !self.defines_one_name(node) {
            return None;
        }
        let scheme = &self.nodes[node].binds.first()?.scheme;
        if scheme.forall.is_empty() { None } else { Some(scheme) }
    }

    /// The scheme that an Inst step must take apart at a name.
    fn instantiated_at(&self, node: usize) -> Option<&Scheme> {
        let own = &self.nodes[node];
        if !self.style.has_scheme_steps || own.by != Rule::Var || own.ty.is_none() {
            return None;
        }
        let scheme = &own.schemes.first()?.scheme;
        if scheme.forall.is_empty() { None } else { Some(scheme) }
    }
}
