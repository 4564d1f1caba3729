//! Inferring one top-level item, and keeping only what later items need of it.

use super::Toplevel;
use super::rollback::Checkpoint;
use crate::infer::engine::Engine;
use crate::infer::engine::log::Log;
use crate::infer::modules::{Component, Meaning};
use crate::infer::problem::{Abort, Result};
use crate::infer::record::{Need, Record};
use crate::infer::rules::group::InferredClause;
use crate::infer::rules::sml::restrictions::Restrictions;
use crate::infer::{Binder, Conflict, EnvEntry, Misuse, Mode, Problem};
use crate::source::Span;
use crate::source::limits::work;
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{Ident, Item, ItemKind, PatternId, Site};
use crate::unify::{Cause, Exhausted, Solver, Term};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// A name that an item defines.
#[derive(Clone, Copy)]
pub struct Defined {
    pub name: Name,
    pub entry: EnvEntry,
    /// See [`Toplevel::context`].
    pub(in crate::infer) context: Option<u32>,
    pub(in crate::infer) scope: u32,
}

/// The free names of an expression, as inference left them.
#[derive(Clone, Default)]
pub struct FreeNames {
    pub names: Vec<(Name, Term)>,
    /// What became of each type variable that a judgement wrote.
    pub letters: Vec<(Name, Term)>,
    /// Whether `--free` added any of the names.
    pub is_inferred: bool,
}

impl FreeNames {
    fn terms(&mut self) -> impl Iterator<Item = &mut Term> {
        self.names.iter_mut().chain(&mut self.letters).map(|entry| &mut entry.1)
    }
}

/// The result of inferring one item. Its names have not been added to the environment yet.
pub struct Inferred {
    /// `None` if inference stopped before the end.
    pub defined: Option<Vec<Defined>>,
    pub problems: Vec<Problem>,
    /// The first constraint that failed. Its terms last only until the run is rolled back.
    pub conflict: Option<Conflict>,
    /// The first name in doubt that the item used.
    pub awaited: Option<Name>,
    /// Whether it has a constructor or a field that several types declare, so that its meaning depended
    /// on a type.
    pub is_ambiguous: bool,
    /// The steps that it took.
    pub work: u64,
    /// What a declaration has added to the scope.
    pub components: Vec<Component>,
    /// The constructor, or a field of the record, that each pattern was found to mean.
    pub resolved: FxHashMap<PatternId, usize>,
    causes: Vec<Span>,
    /// A judgement's context, until the item is kept.
    pub context: Option<FreeNames>,
}

impl Inferred {
    /// Whether it has a type, though perhaps with holes left to fill.
    pub fn is_typed(&self) -> bool {
        self.defined.is_some()
            && self.problems.iter().all(|problem| matches!(problem, Problem::Hole(_)))
    }

    /// How many constraints failed.
    pub fn conflicts(&self) -> usize {
        self.problems.iter().filter(|problem| matches!(problem, Problem::Conflict(_))).count()
    }
}

impl Toplevel {
    /// Infers one item, within its allowance of work.
    pub fn infer(&mut self, item: &Item, text: &str, mode: Mode) -> Inferred {
        self.infer_in(item, text, mode, |_| {}).0
    }

    /// As [`Toplevel::infer`], and also gives the record of all that the rules did.
    pub fn record(&mut self, item: &Item, text: &str, mode: Mode) -> (Inferred, Record) {
        let (inferred, record) = self.infer_in(item, text, mode, |engine| {
            let record = Record::begin(&engine.toplevel.solver, item.ast.size());
            engine.record = Some(Box::new(record));
        });
        (inferred, *record.expect("the engine was given a record"))
    }

    /// As [`Toplevel::infer`]. `prepare` sets up the engine.
    pub(in crate::infer) fn infer_in<'o>(
        &mut self,
        item: &Item,
        text: &str,
        mode: Mode,
        prepare: impl FnOnce(&mut Engine<'_, 'o>),
    ) -> (Inferred, Option<Box<Record>>) {
        self.load_for(&item.ast);
        let own = work::PER_NODE * (item.ast.size() as u64 + 10);
        let allowance = self.spare_work.share(own, work::SPARE_PER_DEFINITION);
        self.solver.terms.budget = allowance;
        self.solver.trail.clear();
        self.solver.orients_as_taught = mode.is_as_taught;
        let mut engine = Engine::new(self, &item.ast, text, mode);
        prepare(&mut engine);
        let start = engine.toplevel.now();
        let result = engine.item(item).and_then(|result| {
            // The types that an expression declares have been checked where their scopes end.
            let latest = if item.is_about_values() { start } else { engine.toplevel.now() };
            engine.keep_in_scope(0, latest).map(|()| result)
        });
        engine.note(|record, solver| record.end(solver));
        let record = engine.record.take();
        // In two-phase inference, equations may still be waiting when another problem ends the item. If
        // one of them fails, that is the earlier error.
        if engine.mode.is_two_phase()
            && engine.log.conflict.is_none()
            && matches!(result, Err(Abort::Rejected))
        {
            let _ = engine.solve_postponed(Need::End(Vec::new()));
        }
        let is_ambiguous = engine.disambiguation.has_ambiguous_member();
        let Engine {
            log: Log { mut problems, conflict, awaited, causes, .. },
            modules,
            patterns,
            ..
        } = engine;
        let components = modules.components;
        let resolved = patterns.resolved;
        if matches!(result, Err(Abort::Exhausted)) {
            problems.push(Problem::Exhausted);
        }
        let work = self.solver.terms.budget.spent();
        self.spare_work.pay_for(self.solver.terms.budget, own);
        // The caller gets the same allowance again, for printing or examining the result.
        self.solver.terms.budget = allowance;
        let as_item = |(ident, entry): (Ident, EnvEntry)| {
            let binder = if entry.binder == Binder::Free {
                Binder::Free
            } else {
                Binder::Item(self.place(item.span))
            };
            let span = self.place(entry.span);
            let restricted_by = entry.restricted_by.map(|span| self.place(span));
            Defined {
                name: ident.name,
                entry: EnvEntry { binder, span, restricted_by, ..entry },
                context: None,
                scope: u32::MAX,
            }
        };
        let (defined, context) = result.map_or((None, None), |(values, context)| {
            (Some(values.into_iter().map(as_item).collect()), context)
        });
        let inferred = Inferred {
            defined,
            problems,
            conflict,
            awaited,
            is_ambiguous,
            work,
            components,
            resolved,
            causes,
            context,
        };
        (inferred, record)
    }

    /// Frees the terms that an item has made since `checkpoint`, as a garbage collector would. What
    /// survives is the item's schemes, and the types that it gave to older weak variables.
    pub(in crate::infer) fn settle(
        &mut self,
        inferred: &mut Inferred,
        checkpoint: &Checkpoint,
    ) -> std::result::Result<(), Exhausted> {
        let before = checkpoint.snapshot();
        // A type such as `F(M).t` is remembered for later items, so the terms that define it must stay.
        let is_remembered =
            self.env.loaded.applications.len() > before.env.loaded.applications.len();
        let mark = if is_remembered { self.terms().mark() } else { checkpoint.mark };
        if self.neighbourhood.origin > 0 {
            for cause in &mut inferred.causes {
                *cause = self.place(*cause);
            }
        }
        let Solver { terms, subst, trail, .. } = &mut self.solver;
        let defined = inferred.defined.as_deref_mut().unwrap_or_default();
        trail.retain(|&variable| mark.is_after(variable));
        let mut roots: Vec<Term> =
            trail.iter().filter_map(|&weak| subst.bound(terms, weak)).collect();
        roots.extend(defined.iter().map(|defined| defined.entry.scheme));
        roots.extend(inferred.context.iter_mut().flat_map(FreeNames::terms).map(|term| *term));
        terms.collect_garbage(mark, subst, &mut roots)?;
        let (values, schemes) = roots.split_at(trail.len());
        let during = std::mem::replace(subst, before.subst().clone());
        for (&weak, &value) in trail.iter().zip(values) {
            self.fixed_at.extend(
                during
                    .cause(weak)
                    .and_then(|cause| Some((weak, *inferred.causes.get(cause.0 as usize)?))),
            );
            subst.insert(weak, value, Cause::EARLIER);
            self.weak_flags |= terms.flags(value);
        }
        let kept = defined.iter_mut().map(|defined| &mut defined.entry.scheme);
        kept.chain(inferred.context.iter_mut().flat_map(FreeNames::terms))
            .zip(schemes)
            .for_each(|(term, &moved)| *term = moved);
        // The surviving variables have new numbers, and a variable's age comes from its number. So the
        // ages of those in a weak variable's type are set again.
        if !Arc::ptr_eq(&self.env.loaded, &before.env.loaded) {
            self.env.loaded_mut().ages = before.env.loaded.ages.clone();
        }
        for (at, &value) in values.iter().enumerate() {
            self.age(value, self.age_of(self.solver.trail[at]))?;
        }
        if let Some(context) = inferred.context.take() {
            defined[0].context = Some(self.contexts.len() as u32);
            self.contexts.push(context);
        }
        Ok(())
    }
}

type Values = Vec<(Ident, EnvEntry)>;

impl Engine<'_, '_> {
    fn item(&mut self, item: &Item) -> Result<(Values, Option<FreeNames>)> {
        self.written.is_bare = item.is_bare();
        let is_sml = self.ast.is_sml;
        if !is_sml {
            self.survey().whole_item();
        } else if self.modules.library.is_none() {
            Restrictions {
                ast: self.ast,
                text: self.text,
                toplevel: self.toplevel,
                log: &mut self.log,
            }
            .check(item)?;
        }
        let values = match item.kind {
            ItemKind::Let(ref group) => {
                let mut values =
                    if is_sml { self.sml_group(group)? } else { self.schemes_of(group)? };
                values.splice(0..0, std::mem::take(&mut self.written.free));
                values
            }
            ItemKind::Expr(value) => {
                let ty = if is_sml {
                    self.sml_expression(value)?
                } else {
                    self.one_level_in(|this| this.infer(value))?
                };
                if !self.written.free.is_empty() {
                    return self.open_term(item, ty, Vec::new());
                }
                let names = vec![(Ident { name: self.toplevel.anonymous, span: item.span }, ty)];
                self.generalise_each(vec![InferredClause {
                    restrictable: false,
                    ..InferredClause::new(value, ty, names)
                }])?
            }
            ItemKind::Judgement(ref judgement) => {
                let (ty, given) = if is_sml {
                    self.sml_right_side(Site::Expr(judgement.expr), |this| {
                        this.judgement(judgement)
                    })?
                } else {
                    self.one_level_in(|this| this.judgement(judgement))?
                };
                return self.open_term(item, ty, given);
            }
            ItemKind::Val { name, ty, primitive } if self.modules.library.is_none() => {
                vec![(name, self.assumption(name, ty, primitive)?)]
            }
            ref other if self.modules.in_signature => {
                self.specification(other).map(|()| Vec::new())?
            }
            ItemKind::Unexported(_) => return self.log.misuse(item.span, Misuse::OnlyInSignature),
            ref other => self.declaration(other).map(|()| Vec::new())?,
        };
        if self.toplevel.nesting.within.is_none() && !item.is_bare() {
            let declared: Vec<Meaning> =
                self.modules.components.iter().map(|component| component.meaning.clone()).collect();
            self.check_exports(
                values.iter().map(|value| Meaning::Value(value.1)).chain(declared),
                item.span,
            )?;
        }
        Ok((values, None))
    }

    /// The result for an expression with free names. It shares variables with them, so it is not generalised.
    fn open_term(
        &mut self,
        item: &Item,
        ty: Term,
        given: Values,
    ) -> Result<(Values, Option<FreeNames>)> {
        let ident = Ident { name: self.toplevel.anonymous, span: item.span };
        if self.mode.is_two_phase() {
            self.solve_postponed(Need::End(vec![(ident, ty)]))?;
        }
        let names = given
            .iter()
            .chain(&self.written.free)
            .map(|(ident, entry)| (ident.name, entry.scheme))
            .collect();
        let context = FreeNames {
            names,
            letters: self.written.letters.take().unwrap_or_default(),
            is_inferred: !self.written.free.is_empty(),
        };
        Ok((vec![(ident, EnvEntry::new(ty, Binder::Let, item.span))], Some(context)))
    }
}
