//! The state that lasts from one top-level item to the next: Γ, the declared types and the solver.
//!
//! Only `infer` can bind a type variable. Other layers read this state, infer an item through it,
//! or ask an [`Inspector`](inspect::Inspector) about its types.

mod declare;
pub mod inspect;
pub mod item;
pub mod program;
pub mod rollback;

use super::engine::env::Env;
use super::types::declared::{Body, Declared, TypeDefinition};
use super::types::{ARROW, BUILT_IN};
use super::{Binder, Context, Defined, EnvEntry, GENERIC, Options, WhatIf};
use crate::source::Span;
use crate::source::limits::SPARE_WORK;
use crate::syntax::ml::{Name, Names, Read, Reader, as_value_name, is_letter};
use crate::unify::{Solver, Subst, Symbol, Term, Terms};
use rustc_hash::FxHashMap;

const PRELUDE: &str = include_str!("prelude.ml");

/// The names of the values that every program starts with, operators aside.
pub fn prelude_names() -> impl Iterator<Item = &'static str> {
    let names = PRELUDE.lines().filter_map(|line| line.strip_prefix("val ")?.split(' ').next());
    names.filter(|name| !name.starts_with('('))
}

#[derive(Clone)]
pub struct Toplevel {
    pub options: Options,
    pub names: Names,
    pub(super) solver: Solver,
    pub(super) env: Env,
    pub(super) declared: Declared,
    /// The constraint that gave each weak variable its type.
    pub(super) fixed_at: FxHashMap<Term, Span>,
    contexts: Vec<Context>,
    /// The name under which a top-level expression is reported.
    pub anonymous: Name,
    /// What is left of [`SPARE_WORK`].
    pub(super) spare_work: u64,
    /// `∀α. α`, the scheme of a name whose definition failed.
    anything: Term,
}

impl Toplevel {
    /// A toplevel with the prelude in scope.
    pub fn new(options: Options) -> Toplevel {
        let (mut names, mut solver) = (Names::default(), Solver::new(0));
        let (mut env, mut declared) = (Env::default(), Declared::default());
        for (index, (name, weak)) in BUILT_IN.into_iter().enumerate() {
            let name = names.intern(name);
            env.types.insert(name, Symbol(index as u32));
            declared.types.push(TypeDefinition { name, weak: weak.to_vec(), body: Body::Abstract });
        }
        // No identifier can be spelt like this.
        let anonymous = names.intern(" ");
        let anything = solver.terms.variable(GENERIC);
        let (fixed_at, spare_work) = (FxHashMap::default(), SPARE_WORK);
        let mut toplevel = Toplevel {
            options,
            names,
            solver,
            env,
            declared,
            fixed_at,
            contexts: Vec::new(),
            anonymous,
            spare_work,
            anything,
        };
        let mut reader = Reader::new(PRELUDE, Span::new(0, PRELUDE.len()));
        while let Some(entry) = reader.next(&mut toplevel.names) {
            let Read::Item(item) = entry else { unreachable!("the prelude parses") };
            let defined = toplevel.infer(&item, PRELUDE, WhatIf::default(), None).defined;
            for Defined { name, entry, .. } in defined.expect("the prelude is well-typed") {
                toplevel.env.top.insert(name, EnvEntry { binder: Binder::Prelude, ..entry });
            }
        }
        toplevel
    }

    pub fn define(&mut self, defined: &[Defined]) {
        self.env.top.extend(defined.iter().map(|defined| (defined.name, defined.entry)));
    }

    /// A name as it is written in `val name : type`; `-` for an expression.
    pub fn display_name(&self, name: Name) -> String {
        if name == self.anonymous { "-".into() } else { as_value_name(self.names.text(name)) }
    }

    pub fn env(&self) -> &Env {
        &self.env
    }

    pub fn terms(&self) -> &Terms {
        &self.solver.terms
    }

    pub fn subst(&self) -> &Subst {
        &self.solver.subst
    }

    /// What `ty` is known to be: a construct, or a variable that is not bound.
    pub fn resolve(&self, ty: Term) -> Term {
        self.solver.resolve(ty)
    }

    /// The constructor that `ty` is known to have; `None` for a variable that is not bound.
    pub fn head(&self, ty: Term) -> Option<Symbol> {
        self.terms().head(self.resolve(ty))
    }

    pub fn arguments(&self, ty: Term) -> &[Term] {
        self.terms().arguments(self.resolve(ty))
    }

    /// The two sides of a type that is already known to be a function's.
    pub fn as_arrow(&self, ty: Term) -> Option<(Term, Term)> {
        let ty = self.resolve(ty);
        match *self.terms().arguments(ty) {
            [from, to] if self.terms().head(ty) == Some(ARROW) => Some((from, to)),
            _ => None,
        }
    }

    /// The place of the constraint that gave a weak variable its type.
    pub fn fixed_at(&self, weak: Term) -> Option<Span> {
        self.fixed_at.get(&weak).copied()
    }

    /// Sets the work that items may do, between them, beyond what their sizes entitle them to.
    pub fn allow_spare_work(&mut self, steps: u64) {
        self.spare_work = steps;
    }

    /// A type that every program starts with, even if a later one hides it.
    pub(in crate::infer) fn built_in(&self, name: &str) -> Symbol {
        let position = self.declared.types.iter().position(|ty| self.names.text(ty.name) == name);
        Symbol(position.expect("the prelude declares it") as u32)
    }

    /// The name of `ty`, if it is a judgement's rigid variable.
    pub fn rigid_letter(&self, ty: Term) -> Option<&str> {
        let definition = self.declared.definition(self.terms().head(ty)?);
        let name = self.names.text(definition.name);
        let is_variable = name.starts_with('\'')
            || ['a'..='z', 'A'..='Z', 'α'..='ω']
                .into_iter()
                .any(|letters| is_letter(name, letters));
        (matches!(definition.body, Body::Undeclared) && is_variable && definition.weak.is_empty())
            .then_some(name)
    }

    /// What an expression with free names was typed under.
    pub fn context(&self, defined: &Defined) -> Option<&Context> {
        self.contexts.get(defined.context? as usize)
    }

    pub(in crate::infer) fn failed_entry(&self, span: Span) -> EnvEntry {
        EnvEntry::new(self.anything, Binder::Failed, span)
    }

    /// Whether a refused `module` or `open` would have defined this name.
    pub(in crate::infer) fn is_excused(&self, name: Name) -> bool {
        let text = self.names.text(name);
        if let Some((module, _)) = text.split_once('.') {
            return self
                .names
                .find(module)
                .is_some_and(|module| self.env.failed.contains_key(&module));
        }
        self.env.opened.keys().take(16).any(|&module| {
            let module = self.names.text(module);
            !PRELUDE.contains(&format!("val {module}."))
                || self.names.find(&format!("{module}.{text}")).is_some()
        })
    }
}
