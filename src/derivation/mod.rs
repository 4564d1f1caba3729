//! Typing derivations: the tree, its rules as data, and the check of one node against its rule.
//!
//! - `rule` names the rules. `rules` states them, in the terms of `statement`.
//! - `recorded` makes the derivation of a run, with help from `contexts` and `uses`.
//! - `check` checks a node against its rule, whoever wrote its types. `form` lays the rule over the node, and `instance` compares types.
//! - `template` gives a rule's premises for a node, for someone who builds a derivation.
//! - `drawing`, `names` and `texts` have what differs between courses: the steps that are drawn, what they are called, and how a rule reads.
//!
//! Under two-phase inference a derivation has its types as the rules made them. Otherwise they are final.

pub mod check;
mod contexts;
pub mod drawing;
mod form;
pub mod instance;
pub mod names;
mod recorded;
mod rule;
mod rules;
mod statement;
mod template;
mod texts;
mod uses;

pub use recorded::{Detail, PrintedLine, Recorded, TypePrinter};
pub use rule::Rule;
pub use template::Template;
pub use texts::{RuleStyle, rule_texts};
pub use uses::Uses;

use crate::infer::{Assumption, Binder, Sorts, Type};
use crate::source::Span;
use crate::syntax::ml::ast::Site;
use serde::Serialize;
use std::collections::BTreeMap;

/// The tree of typing rules that gives a definition its type.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Derivation {
    /// The root is the first, and a node comes before its premises.
    pub nodes: Vec<DerivationNode>,
    /// Whether some nodes are left out, because there are more than were asked for.
    pub truncated: bool,
    /// The contexts that the judgements name, each after the one that it extends.
    pub legend: Vec<NamedContext>,
    /// The course's name for each rule that it renames, by hm's name.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub rule_names: BTreeMap<String, String>,
    #[serde(skip)]
    pub(crate) style: RuleStyle,
    #[serde(skip)]
    pub(crate) sorts: Sorts,
}

/// `Γ₂ = Γ₁, x : τ`. A later entry hides an earlier one of its name.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct NamedContext {
    /// `Γ` has the names from outside that the definition uses; the others are `Γ₁`, `Γ₂` and so on.
    pub name: String,
    /// The context that it adds to.
    pub extends: Option<String>,
    /// What it adds.
    pub entries: Vec<Assumption>,
    /// The whole definition, as it is drawn. It ends in `…` if some entries are left out.
    pub text: String,
    /// The index of the context that it adds to.
    #[serde(skip)]
    pub(crate) outer: Option<usize>,
    /// Where each entry comes from.
    #[serde(skip)]
    pub(crate) origins: Vec<EntryOrigin>,
    /// Whether it has all its entries.
    #[serde(skip)]
    pub(crate) is_whole: bool,
}

/// What put a name into a context.
#[derive(Clone, Copy, Debug)]
pub struct EntryOrigin {
    pub binder: Binder,
    /// The node whose rule did it, and the pattern that is the name, if they are in the derivation.
    pub node: Option<usize>,
    pub pattern: Option<usize>,
}

/// One use of a typing rule.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct DerivationNode {
    /// The rule's name, such as `App`. The rules for patterns start with `P`.
    pub rule: &'static str,
    /// That rule.
    #[serde(skip)]
    pub(crate) by: Rule,
    /// The expression or pattern.
    pub span: Span,
    /// Its text on one line, cut short if it is long.
    pub source: String,
    /// `None` for a definition, and for a node that the run did not finish.
    #[serde(rename = "type")]
    pub ty: Option<Type>,
    /// `Γ ⊢ e : τ`, as it is drawn; under two-phase inference, `Γ ⊢ e : τ ⊣ C`.
    pub judgement: String,
    /// The numbers of the equations made for it and its parts, the end exclusive.
    pub equations: (usize, usize),
    /// The local names that it uses.
    pub context: Vec<Assumption>,
    /// The schemes that its rule instantiates: a name's, an operator's, a constructor's, or its fields'.
    pub schemes: Vec<Assumption>,
    /// The names that its rule adds to Γ.
    pub binds: Vec<Assumption>,
    /// The indices of its subexpressions and patterns, in the order that they were inferred.
    pub premises: Vec<usize>,
    /// Whether a drawing leaves it out: a pattern that is only a name, or part of a larger one.
    pub minor: bool,
    /// Whether the run failed here.
    pub failed: bool,
    /// Whether some of its premises are left out.
    pub truncated: bool,
    /// The numbers of its first step and, if it was finished, its last.
    pub steps: (usize, Option<usize>),
    /// `None` for a definition.
    #[serde(skip)]
    pub(crate) site: Option<Site>,
    /// What bound the first of its `schemes`, and the sorts of that scheme's variables.
    #[serde(skip)]
    pub(crate) scheme_binder: Option<Binder>,
    #[serde(skip)]
    pub(crate) scheme_sorts: Sorts,
    /// For a rule that generalises, how far it may.
    #[serde(skip)]
    pub(crate) generality: Generality,
    /// Its whole context, as an index in the legend; `None` if that is empty.
    #[serde(skip)]
    pub(crate) gamma: Option<usize>,
    /// For a pattern that is a name, that name as Γ has it.
    #[serde(skip)]
    pub(crate) bound_name: Option<String>,
    /// For a literal, the type that its spelling shows.
    #[serde(skip)]
    pub(crate) literal_type: Option<Type>,
}

/// Which variables a `let` may quantify, of those that are not free in its context.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Generality {
    All,
    /// Its right side is not a value, and the restriction is OCaml's: only those that are not left of an arrow or in a cell.
    Relaxed,
    /// Its right side is not a value: none.
    Strict,
    /// The rule never generalises, in this course or in this language.
    Monomorphic,
}

impl Generality {
    /// Whether a variable of `ty` may be quantified.
    pub fn allows(self, variable: &str, ty: &Type) -> bool {
        fn is_covariant(variable: &str, ty: &Type) -> bool {
            let is_absent =
                |part: &Type| instance::variables(part).iter().all(|own| **own != *variable);
            match ty {
                Type::Arrow(from, to) => is_absent(from) && is_covariant(variable, to),
                Type::Named(name, _) if ["ref", "array"].contains(&&**name) => is_absent(ty),
                _ => ty.parts().into_iter().all(|part| is_covariant(variable, part)),
            }
        }
        match self {
            Generality::All => true,
            Generality::Relaxed => is_covariant(variable, ty),
            Generality::Strict | Generality::Monomorphic => false,
        }
    }
}

impl DerivationNode {
    pub(crate) fn is_pattern(&self) -> bool {
        matches!(self.site, Some(Site::Pattern(_)))
    }

    /// Whether its name, operator or constructor is from the library or the course's prelude.
    pub(crate) fn is_library_name(&self) -> bool {
        self.scheme_binder.is_some_and(|binder| !binder.is_local() && binder != Binder::Free)
    }
}

impl Derivation {
    /// The contexts that make up that of a node, the outermost first.
    pub(crate) fn contexts_of(&self, node: usize) -> Vec<&NamedContext> {
        let outwards = std::iter::successors(self.nodes[node].gamma, |&at| self.legend[at].outer);
        let mut contexts: Vec<&NamedContext> = outwards.map(|at| &self.legend[at]).collect();
        contexts.reverse();
        contexts
    }

    /// Γ at a node, the earliest entry first.
    pub(crate) fn entries_at(&self, node: usize) -> Vec<(&Assumption, EntryOrigin)> {
        let mut entries = Vec::new();
        for context in self.contexts_of(node) {
            entries.extend(context.entries.iter().zip(context.origins.iter().copied()));
        }
        entries
    }

    /// The names of the library, or of a course's prelude, that the term uses.
    pub(crate) fn library_names(&self) -> Vec<&Assumption> {
        let entries = self.entries_at(0).into_iter();
        entries.filter(|(_, origin)| !origin.binder.is_local()).map(|(entry, _)| entry).collect()
    }

    /// The entry of Γ that a name means at a node.
    pub(crate) fn look_up(&self, node: usize, name: &str) -> Option<(&Assumption, EntryOrigin)> {
        self.entries_at(node).into_iter().rfind(|(entry, _)| entry.name == name)
    }

    /// The premises of a node that are expressions.
    pub(crate) fn subexpressions(&self, node: usize) -> Vec<usize> {
        let premises = self.nodes[node].premises.iter().copied();
        premises.filter(|&premise| !self.nodes[premise].is_pattern()).collect()
    }

    /// The premises of a node that are patterns.
    pub(crate) fn patterns(&self, node: usize) -> Vec<usize> {
        let premises = self.nodes[node].premises.iter().copied();
        premises.filter(|&premise| self.nodes[premise].is_pattern()).collect()
    }
}

impl NamedContext {
    /// What follows the `=` of its [text](NamedContext::text).
    pub(crate) fn definition(&self) -> String {
        let mut parts: Vec<String> = self.extends.iter().cloned().collect();
        parts.extend(self.entries.iter().map(Assumption::to_string));
        if !self.is_whole {
            parts.push("…".into());
        }
        parts.join(", ")
    }
}
