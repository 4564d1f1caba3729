//! What lasts from one top-level item to the next.

mod declare;
pub mod program;

use super::engine::Engine;
use super::engine::env::Env;
use super::problem::{Abort, Result};
use super::rules::annotation::Variables;
use super::rules::group::Typed;
use super::types::{BUILT_IN, Body, Declared, TypeDefinition};
use super::{Binder, EnvEntry, GENERIC, Observer, Options, Problem, WhatIf};
use crate::source::Span;
use crate::source::limits::{SPARE_WORK, SPARE_WORK_PER_DEFINITION, WORK_PER_NODE};
use crate::syntax::ml::ast::{Ident, Item, ItemKind};
use crate::syntax::ml::{Name, Names, Read, Reader, as_value_name};
use crate::unify::{Cause, Exhausted, Mark, Solver, Subst, Symbol, Term};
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
    pub solver: Solver,
    pub env: Env,
    pub declared: Declared,
    /// The constraint that gave each weak variable its type.
    pub fixed_at: FxHashMap<Term, Span>,
    /// The name under which a top-level expression is reported.
    pub anonymous: Name,
    /// What is left of [`SPARE_WORK`].
    pub spare_work: u64,
    /// `∀α. α`, the scheme of a name whose definition failed.
    anything: Term,
}

/// The state between two items. Keeping one costs nothing, since the maps are persistent.
#[derive(Clone)]
pub struct Snapshot {
    pub env: Env,
    pub subst: Subst,
}

/// A name that an item defines.
#[derive(Clone, Copy)]
pub struct Defined {
    pub name: Name,
    pub entry: EnvEntry,
}

/// The result of inferring one item. The environment does not have its values yet.
pub struct Inferred {
    /// `None` if inference stopped before the end.
    pub defined: Option<Vec<Defined>>,
    pub problems: Vec<Problem>,
    /// Whether it used a name whose own definition failed.
    pub tainted: bool,
    /// The steps that it took.
    pub work: u64,
    causes: Vec<Span>,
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
            anonymous,
            spare_work,
            anything,
        };
        let mut reader = Reader::new(PRELUDE, Span::new(0, PRELUDE.len()));
        while let Some(entry) = reader.next(&mut toplevel.names) {
            let Read::Item(item) = entry else { unreachable!("the prelude parses") };
            let defined = toplevel.infer(&item, PRELUDE, WhatIf::default(), None).defined;
            for Defined { name, entry } in defined.expect("the prelude is well-typed") {
                toplevel.env.top.insert(name, EnvEntry { binder: Binder::Prelude, ..entry });
            }
        }
        toplevel
    }

    /// Infers one item, within its allowance of work.
    pub fn infer(
        &mut self,
        item: &Item,
        text: &str,
        what_if: WhatIf,
        observer: Option<Observer>,
    ) -> Inferred {
        let own = WORK_PER_NODE * (item.ast.size() as u64 + 10);
        let allowance = own + self.spare_work.min(SPARE_WORK_PER_DEFINITION);
        self.solver.terms.fuel = allowance;
        self.solver.trail.clear();
        let mut engine = Engine::new(self, &item.ast, text, what_if, observer);
        let result = engine.item(item);
        let Engine { mut problems, tainted, causes, .. } = engine;
        if matches!(result, Err(Abort::Exhausted)) {
            problems.push(Problem::Exhausted);
        }
        let work = allowance - self.solver.terms.fuel;
        self.spare_work -= work.saturating_sub(own);
        // What the caller does with the result is bounded by what making it cost.
        self.solver.terms.fuel = allowance;
        let binder = Binder::Item(item.span);
        let as_item = |(ident, entry): (Ident, EnvEntry)| Defined {
            name: ident.name,
            entry: EnvEntry { binder, ..entry },
        };
        let defined = result.ok().map(|values| values.into_iter().map(as_item).collect());
        Inferred { defined, problems, tainted, work, causes }
    }

    /// Frees what inferring an item made since `mark`, but for its schemes and for what it learnt
    /// of older weak variables. `before` is the substitution from before the item.
    pub(in crate::infer) fn settle(
        &mut self,
        inferred: &mut Inferred,
        mark: Mark,
        before: &Subst,
    ) -> std::result::Result<(), Exhausted> {
        let Solver { terms, subst, trail, .. } = &mut self.solver;
        let defined = inferred.defined.as_deref_mut().unwrap_or_default();
        trail.retain(|&variable| mark.follows(variable));
        let mut roots: Vec<Term> =
            trail.iter().filter_map(|&weak| subst.bound(terms, weak)).collect();
        roots.extend(defined.iter().map(|defined| defined.entry.scheme));
        terms.collect(mark, subst, &mut roots)?;
        let (values, schemes) = roots.split_at(trail.len());
        let during = std::mem::replace(subst, before.clone());
        for (&weak, &value) in trail.iter().zip(values) {
            self.fixed_at
                .extend(during.cause(weak).map(|cause| (weak, inferred.causes[cause.0 as usize])));
            subst.insert(weak, value, Cause::EARLIER);
        }
        defined
            .iter_mut()
            .zip(schemes)
            .for_each(|(defined, &scheme)| defined.entry.scheme = scheme);
        Ok(())
    }

    pub fn define(&mut self, defined: &[Defined]) {
        self.env.top.extend(defined.iter().map(|defined| (defined.name, defined.entry)));
    }

    /// A name as it is written in `val name : type`; `-` for an expression.
    pub fn display_name(&self, name: Name) -> String {
        if name == self.anonymous { "-".into() } else { as_value_name(self.names.text(name)) }
    }

    pub fn snapshot(&self) -> Snapshot {
        Snapshot { env: self.env.clone(), subst: self.solver.subst.clone() }
    }

    pub fn restore(&mut self, snapshot: &Snapshot) {
        (self.env, self.solver.subst) = (snapshot.env.clone(), snapshot.subst.clone());
    }

    /// Runs `experiment`, and then puts everything back. No term made inside may leave it.
    pub fn trying<T>(&mut self, experiment: impl FnOnce(&mut Toplevel) -> T) -> T {
        let (snapshot, mark, spare_work) =
            (self.snapshot(), self.solver.terms.mark(), self.spare_work);
        let result = experiment(self);
        self.restore(&snapshot);
        self.solver.terms.truncate(mark);
        self.solver.trail.clear();
        self.spare_work = spare_work;
        result
    }

    pub(in crate::infer) fn failed_entry(&self, span: Span) -> EnvEntry {
        EnvEntry { scheme: self.anything, binder: Binder::Failed, span, restricted_by: None }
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

impl Engine<'_, '_> {
    fn item(&mut self, item: &Item) -> Result<Vec<(Ident, EnvEntry)>> {
        match item.kind {
            ItemKind::Let(ref group) => {
                let typed = self.one_level_in(|this| this.right_sides(group))?;
                self.generalise(typed)
            }
            ItemKind::Expr(value) => {
                let ty = self.one_level_in(|this| this.infer(value, None))?;
                let names = vec![(Ident { name: self.toplevel.anonymous, span: item.span }, ty)];
                self.generalise(vec![Typed { value, ty, names, restrictable: false }])
            }
            ItemKind::Val { name, ty } => {
                let scheme = self.written_type(ty, Variables::Quantified)?;
                Ok(vec![(
                    name,
                    EnvEntry { scheme, binder: Binder::Let, span: name.span, restricted_by: None },
                )])
            }
            ItemKind::Types(ref declarations) => {
                self.declare_types(declarations).map(|()| Vec::new())
            }
            ItemKind::Exception(ref declaration) => {
                self.declare_exception(declaration).map(|()| Vec::new())
            }
        }
    }
}
