//! A rule as it applies at one node, with a new variable for each of its letters. A derivation is built from these.
//!
//! For `fun (x, y) -> e`, Abs concludes `α → β` from `e : β`, with `x : γ` and `y : δ`, where `α = γ × δ`.

use super::form::{PatternForm, RuleInstance};
use super::instance::{Matching, distinct_variables, instantiate};
use super::names::bare_name;
use super::{Derivation, Rule};
use crate::infer::{Scheme, Type};
use crate::source::limits::deep;

#[derive(Default)]
pub struct Template {
    /// One for each subexpression.
    pub premises: Vec<PremiseTemplate>,
    /// A definition has none.
    pub conclusion: Option<Type>,
    /// What the scheme of a name, and the shape of each pattern, say of the variables.
    pub equations: Vec<[Type; 2]>,
}

pub struct PremiseTemplate {
    /// What its context gains.
    pub names: Vec<NameTemplate>,
    pub ty: Type,
}

pub struct NameTemplate {
    pub name: String,
    pub ty: Type,
    pub is_generalised: bool,
}

impl Derivation {
    /// `scheme_at` gives the scheme of a node's name, constructor or annotation. `fresh` makes a variable.
    pub(crate) fn template(
        &self,
        node: usize,
        scheme_at: &dyn Fn(usize) -> Option<Scheme>,
        fresh: &mut dyn FnMut() -> Type,
    ) -> Template {
        let Some(form) = RuleInstance::of(self, node) else { return Template::default() };
        let mut maker = TemplateMaker { derivation: self, scheme_at, fresh, equations: Vec::new() };
        let mut letters = Matching::default();
        let conclusion = form.conclusion.as_ref().map(|ty| maker.renamed(ty, &mut letters));
        if let (Some(used_at), Some(instance)) = (&form.instance, maker.instance_at(node)) {
            let used_at = maker.renamed(used_at, &mut letters);
            maker.equations.push([used_at, instance]);
        }
        let mut premises = Vec::new();
        for (demand, binder) in form.premises.iter().zip(form.bindings()) {
            let mut names = Vec::new();
            if let Some(binder) = binder {
                let matched = maker.renamed(&binder.ty, &mut letters);
                maker.add_names(binder.pattern, matched, binder.is_generalised, &mut names);
            }
            premises.push(PremiseTemplate { names, ty: maker.renamed(&demand.ty, &mut letters) });
        }
        Template { premises, conclusion, equations: maker.equations }
    }
}

struct TemplateMaker<'a> {
    derivation: &'a Derivation,
    scheme_at: &'a dyn Fn(usize) -> Option<Scheme>,
    fresh: &'a mut dyn FnMut() -> Type,
    equations: Vec<[Type; 2]>,
}

impl TemplateMaker<'_> {
    /// A type of a rule, with a variable for each letter. `letters` has those that were met before.
    fn renamed(&mut self, ty: &Type, letters: &mut Matching) -> Type {
        for letter in distinct_variables([ty]) {
            if letters.0.iter().all(|(known, _)| *known != letter) {
                letters.0.push((letter, (self.fresh)()));
            }
        }
        letters.apply(ty)
    }

    /// A new instance of the scheme of a node's name, constructor, literal or annotation.
    fn instance_at(&mut self, node: usize) -> Option<Type> {
        if let Some(ty) = &self.derivation.nodes[node].literal_type {
            return Some(ty.clone());
        }
        let scheme = (self.scheme_at)(node)?;
        Some(instantiate(&scheme, &mut self.fresh))
    }

    /// Adds each name of a pattern, with its part of the type that the pattern is `matched` against.
    fn add_names(
        &mut self,
        pattern: usize,
        matched: Type,
        is_generalised: bool,
        names: &mut Vec<NameTemplate>,
    ) {
        let own = &self.derivation.nodes[pattern];
        if own.by == Rule::PVar {
            let name = bare_name(own.bound_name.as_deref().unwrap_or_default()).into();
            return names.push(NameTemplate { name, ty: matched, is_generalised });
        }
        let scheme = self.instance_at(pattern).map(Scheme::of);
        let Some(mut form) = PatternForm::of(self.derivation, pattern, scheme.as_ref()) else {
            return;
        };
        // With no scheme, the form is in a rule's letters.
        if scheme.is_none() {
            let mut letters = Matching::default();
            for ty in [&mut form.ty].into_iter().chain(&mut form.parts) {
                *ty = self.renamed(ty, &mut letters);
            }
        }
        self.equations.push([form.ty, matched]);
        for (&part, ty) in own.premises.iter().zip(form.parts) {
            deep(|| self.add_names(part, ty, is_generalised, names));
        }
    }
}
