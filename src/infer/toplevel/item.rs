//! Inferring one top-level item, and keeping only what later items need of it.

use super::Toplevel;
use crate::infer::engine::Engine;
use crate::infer::problem::{Abort, Result};
use crate::infer::rules::annotation::Variables;
use crate::infer::rules::group::Typed;
use crate::infer::{Binder, Conflict, EnvEntry, Observer, Problem, WhatIf};
use crate::source::Span;
use crate::source::limits::{SPARE_WORK_PER_DEFINITION, WORK_PER_NODE};
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{Ident, Item, ItemKind};
use crate::unify::{Cause, Exhausted, Mark, Solver, Subst, Term};

/// A name that an item defines.
#[derive(Clone, Copy)]
pub struct Defined {
    pub name: Name,
    pub entry: EnvEntry,
}

/// The result of inferring one item. Its names have not been added to the environment yet.
pub struct Inferred {
    /// `None` if inference stopped before the end.
    pub defined: Option<Vec<Defined>>,
    pub problems: Vec<Problem>,
    /// The first constraint that failed. Its terms last only until the run is rolled back.
    pub conflict: Option<Conflict>,
    /// Whether it used a name whose own definition failed.
    pub tainted: bool,
    /// The steps that it took.
    pub work: u64,
    causes: Vec<Span>,
}

impl Inferred {
    /// How many constraints failed.
    pub fn conflicts(&self) -> usize {
        self.problems.iter().filter(|problem| matches!(problem, Problem::Conflict(_))).count()
    }
}

impl Toplevel {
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
        let Engine { mut problems, conflict, tainted, causes, .. } = engine;
        if matches!(result, Err(Abort::Exhausted)) {
            problems.push(Problem::Exhausted);
        }
        let work = allowance - self.solver.terms.fuel;
        self.spare_work -= work.saturating_sub(own);
        // The caller gets the same allowance again, for printing or examining the result.
        self.solver.terms.fuel = allowance;
        let binder = Binder::Item(item.span);
        let as_item = |(ident, entry): (Ident, EnvEntry)| Defined {
            name: ident.name,
            entry: EnvEntry { binder, ..entry },
        };
        let defined = result.ok().map(|values| values.into_iter().map(as_item).collect());
        Inferred { defined, problems, conflict, tainted, work, causes }
    }

    /// Frees the terms that an item has made since `mark`. It keeps the item's schemes, and the
    /// types that the item gave to older weak variables. `before` is the substitution from before
    /// the item.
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
