//! A derivation as it is shown: a judgement for each node, with blanks or with types.

use super::tree::Tree;
use crate::derivation::{Derivation, DerivationNode, EntryOrigin, Rule};
use crate::infer::{Assumption, Binder, Course, Type};
use serde::Serialize;

/// One node of a derivation that is to be filled in, or that is a key.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Judgement {
    /// The name of its rule.
    pub rule: &'static str,
    /// What the course calls that rule.
    #[serde(skip)]
    pub label: String,
    /// The names in scope, as `f, x`.
    pub context: String,
    /// The expression.
    pub source: String,
    /// The number of its blank, from 1, unless its type is shown.
    pub blank: Option<usize>,
    /// Its most general type.
    #[serde(rename = "type")]
    pub ty: String,
    /// The indices of the nodes above it.
    pub premises: Vec<usize>,
    /// What stands before the turnstile, with blanks and with types.
    #[serde(skip)]
    assumptions: [String; 2],
    /// Whether `ty` is what a definition defines, and not a type.
    #[serde(skip)]
    is_definition: bool,
}

impl Judgement {
    /// `f : (4), x : (5) ⊢ f x : (3)`, or with the blanks filled. A premise that has its
    /// conclusion's context has `Γ` for it.
    pub fn text(&self, is_filled: bool) -> String {
        let ty = match self.blank {
            Some(number) if !is_filled => format!("({number})"),
            _ => self.ty.clone(),
        };
        let context = &self.assumptions[usize::from(is_filled)];
        let mark = if self.is_definition { "⇒" } else { ":" };
        format!("{context} ⊢ {} {mark} {ty}", self.source).trim_start().into()
    }

    /// A step of a key, which has no blank.
    pub(super) fn whole(
        course: &Course,
        node: &DerivationNode,
        rule: &'static str,
        context: String,
        ty: String,
        premises: Vec<usize>,
    ) -> Judgement {
        Judgement {
            rule,
            label: course.rule_name(rule).into(),
            context: context.clone(),
            source: node.source.clone(),
            blank: None,
            ty,
            premises,
            assumptions: [context.clone(), context],
            is_definition: node.site.is_none(),
        }
    }
}

impl Tree {
    /// The judgement of each expression. `shown_as` gives the type to show for each type of the key.
    pub fn judgements(&self, shown_as: impl Fn(&Type) -> Type) -> Vec<Judgement> {
        let filled = self.with_types(|node| Some(shown_as(self.key(node))));
        self.shown.iter().map(|&node| self.judgement(&filled, node)).collect()
    }

    fn judgement(&self, filled: &Derivation, node: usize) -> Judgement {
        let own = &filled.nodes[node];
        let entries = local_entries(filled, node);
        let names: Vec<&str> = entries.iter().map(|(entry, _)| &*entry.name).collect();
        let mut assumptions = ["Γ".to_string(), "Γ".to_string()];
        if !self.abbreviates_context(node) {
            let with_blank = |&(entry, origin): &(&Assumption, EntryOrigin)| match origin.binder {
                Binder::Given => self.written(entry),
                _ => format!("{} : {}", entry.name, self.reference_to(filled, origin)),
            };
            let with_blanks: Vec<String> = entries.iter().map(with_blank).collect();
            let with_types: Vec<String> =
                entries.iter().map(|(entry, _)| self.written(entry)).collect();
            assumptions = [with_blanks.join(", "), with_types.join(", ")];
        }
        let position = |premise| self.shown.iter().position(|&shown| shown == premise);
        Judgement {
            rule: own.rule,
            label: self.course.rule_name(own.rule).into(),
            is_definition: false,
            context: names.join(", "),
            source: own.source.clone(),
            blank: self.blank(node),
            ty: own.ty.as_ref().map_or("?".into(), |ty| self.course.write(ty)),
            premises: filled.subexpressions(node).into_iter().filter_map(position).collect(),
            assumptions,
        }
    }

    fn written(&self, entry: &Assumption) -> String {
        format!("{} : {}", entry.name, self.course.write_scheme(&entry.scheme))
    }

    /// Whether a node's context is written `Γ`, since it is that of its conclusion.
    pub fn abbreviates_context(&self, node: usize) -> bool {
        let nodes = &self.derivation.nodes;
        let is_inherited = nodes
            .iter()
            .any(|below| below.premises.contains(&node) && below.gamma == nodes[node].gamma);
        is_inherited && !local_entries(&self.derivation, node).is_empty()
    }

    /// Whether any context has `gen` round a blank.
    pub fn shows_gen(&self) -> bool {
        let mut origins = self.derivation.legend.iter().flat_map(|context| &context.origins);
        origins.any(|&origin| {
            origin.binder == Binder::Let
                && self.node_with_type(origin).is_some_and(|node| self.blank(node).is_some())
        })
    }

    /// What stands for a local name's type in a context that has blanks. It is `_` if no node has that type.
    fn reference_to(&self, filled: &Derivation, origin: EntryOrigin) -> String {
        let Some(node) = self.node_with_type(origin) else { return "_".into() };
        match (self.blank(node), &filled.nodes[node].ty) {
            (Some(number), _) if origin.binder == Binder::Let => format!("gen({number})"),
            (Some(number), _) => format!("({number})"),
            (None, ty) => ty.as_ref().map_or("_".into(), |ty| self.course.write(ty)),
        }
    }

    /// The node that has a local name's type: a parameter's first use, or the value that `let` gives a name.
    fn node_with_type(&self, origin: EntryOrigin) -> Option<usize> {
        if origin.binder == Binder::Parameter {
            let is_use = |&node: &usize| {
                self.meaning(node).is_some_and(|(_, own)| own.pattern == origin.pattern)
            };
            return self.shown.iter().copied().find(is_use);
        }
        let &pattern = self.derivation.patterns(origin.node?).first()?;
        if self.derivation.nodes[pattern].by == Rule::PVar { self.source_of(origin) } else { None }
    }
}

/// The entries of a node's context that are shown. The library's are in the instruction instead.
fn local_entries(derivation: &Derivation, node: usize) -> Vec<(&Assumption, EntryOrigin)> {
    let mut entries = derivation.entries_at(node);
    entries.retain(|(_, origin)| origin.binder.is_local());
    entries
}
