//! A derivation as it is shown: a judgement for each node, with blanks or with types.

use super::derivation::{Derivation, Local, Node, Rule};
use super::instance::variables;
use crate::infer::{Binder, Scheme};
use crate::syntax::ml::as_value_name;
use serde::Serialize;

/// One node of a derivation that is to be filled in.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Judgement {
    /// The name of its rule.
    pub rule: &'static str,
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
}

impl Judgement {
    /// `f : (4), x : (5) ⊢ f x : (3)`, or with the blanks filled. A premise that has its
    /// conclusion's context has `Γ` for it.
    pub fn text(&self, is_filled: bool) -> String {
        let ty = self
            .blank
            .filter(|_| !is_filled)
            .map_or(self.ty.clone(), |number| format!("({number})"));
        format!("{} ⊢ {} : {ty}", self.assumptions[usize::from(is_filled)], self.source)
            .trim_start()
            .into()
    }
}

impl Derivation {
    pub fn judgements(&self) -> Vec<Judgement> {
        let judgement = |(index, node): (usize, &Node)| {
            let outer = self.given[..self.context].iter();
            let names = outer
                .clone()
                .map(|entry| &*entry.0)
                .chain(node.scope.iter().map(|local| &*local.name));
            let context = names.collect::<Vec<_>>().join(", ");
            let is_inherited = self.nodes.iter().any(|below| {
                below.premises.contains(&index) && below.scope.len() == node.scope.len()
            });
            let assumptions = [false, true].map(|is_filled| {
                let own = |(place, local): (usize, &Local)| {
                    format!(
                        "{} : {}",
                        local.name,
                        if is_filled { self.scheme(local) } else { self.blank_of(place, local) }
                    )
                };
                let given = outer
                    .clone()
                    .map(|(name, scheme)| format!("{} : {scheme}", as_value_name(name)));
                match is_inherited && !context.is_empty() {
                    true => "Γ".into(),
                    false => given
                        .chain(node.scope.iter().enumerate().map(own))
                        .collect::<Vec<_>>()
                        .join(", "),
                }
            });
            let (source, ty, premises) =
                (node.source.clone(), node.ty.to_string(), node.premises.clone());
            Judgement {
                rule: node.rule.name(),
                context,
                source,
                blank: node.blank,
                ty,
                premises,
                assumptions,
            }
        };
        self.nodes.iter().enumerate().map(judgement).collect()
    }

    fn scheme(&self, local: &Local) -> String {
        let Some(ty) = local.type_within(&self.nodes[local.node].ty) else { return "_".into() };
        let mut seen = self.in_context(local.node, |node| Some(&self.nodes[node].ty));
        let mut forall = Vec::new();
        for name in variables(ty).into_iter().filter(|_| local.binder == Binder::Let) {
            forall.extend((!seen.contains(&name)).then(|| name.to_string()));
            seen.push(name);
        }
        Scheme { forall, ty: ty.clone() }.to_string()
    }

    /// The blank that holds the type of the name at this place of a scope. It is `_` if none does.
    fn blank_of(&self, place: usize, local: &Local) -> String {
        let is_use =
            |node: &&Node| node.rule == Rule::Local(place) && node.scope[place].node == local.node;
        let node = match local.binder {
            Binder::Parameter => self.nodes.iter().find(is_use),
            _ => Some(&self.nodes[local.node]).filter(|_| local.part.is_none()),
        };
        match node.map(|node| (node.blank, &node.ty)) {
            Some((Some(number), _)) if local.binder == Binder::Let => format!("gen({number})"),
            Some((Some(number), _)) => format!("({number})"),
            Some((None, ty)) => ty.to_string(),
            None => "_".into(),
        }
    }
}
