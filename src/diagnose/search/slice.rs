//! The expressions that take part in a conflict: those without which it would not arise.

use super::oracle::{Oracle, Place, Setup};
use super::outline::{Outline, parts};
use super::provenance::Provenance;
use crate::diagnose::fixes::slips::{self, Proposal};
use crate::diagnose::ranking::features::Features;
use crate::diagnose::ranking::summary::{Relation, TypeSummary, relation};
use crate::infer::{Algorithm, Binder, Event, Printer, Reason, Suppose};
use crate::source::{Code, Span};
use crate::syntax::ml::ast::{Expr, ExprId, Pattern, Site};
use crate::unify::{FailureKind, Term};
use rustc_hash::FxHashMap;

pub struct Slice {
    /// In source order until they are ranked.
    pub candidates: Vec<Candidate>,
    /// Where W failed, and how; and where M does.
    pub failure: Span,
    pub kind: FailureKind,
    pub reason: Reason,
    pub top_down_failure: Option<Span>,
    /// The two types that conflict there, the expected one first, and the nodes that made them.
    pub sides: [TypeSummary; 2],
    pub makers: [Option<Place>; 2],
    /// The conflicts in the whole item.
    pub conflicts: usize,
    pub outlines: Vec<Outline>,
    /// The type of each expression, when failed constraints are skipped.
    pub types: FxHashMap<Place, TypeSummary>,
    /// What bound each name that is used, and where.
    pub binders: FxHashMap<Place, (Binder, Span)>,
    times: Times,
}

pub struct Candidate {
    pub item: usize,
    pub expr: ExprId,
    pub span: Span,
    /// The run without it, and the run in which it may have any type.
    pub hole: Probe,
    pub cast: Probe,
    /// Its own type and the type that it would need; and the latter as text, if that is all
    /// that is wrong with it.
    pub own: TypeSummary,
    pub needed: TypeSummary,
    pub needs: Option<String>,
    pub relation: Relation,
    /// One of its patterns, if taking that pattern out removes the conflict.
    pub pattern: Option<Span>,
    /// Whether it has no smaller part in the slice.
    pub minimal: bool,
    /// The usual slips that would mend the item here, and all that were tried.
    pub proposals: Vec<Proposal>,
    pub unscreened: Vec<Proposal>,
    pub features: Features,
    pub score: f32,
}

#[derive(Clone, Copy)]
pub struct Probe {
    /// Whether the run gets past the place where it failed.
    pub passes: bool,
    pub conflicts: usize,
    /// The type that the item's first name then has.
    pub result: TypeSummary,
}

struct Times {
    of: FxHashMap<Place, [u32; 2]>,
    failure: u32,
}

impl Slice {
    /// `None` if there is no conflict, or the budget does not reach.
    pub fn find(oracle: &mut Oracle) -> Option<Slice> {
        let mut slice = oracle.trying(Slice::from_provenance)?;
        let top_down = oracle.outcome(&Setup { algorithm: Algorithm::M, ..Setup::default() });
        slice.top_down_failure = top_down.and_then(|inferred| {
            Some(oracle.ast(oracle.last()).span(inferred.conflict?.constraint.site))
        });
        for item in 0..oracle.items.len() {
            slice.outlines.push(Outline::of(&oracle.items[item]));
            // If the conflict stays when an expression goes, it stays when only a part of it goes.
            let mut pending: Vec<(ExprId, Option<usize>)> =
                oracle.items[item].roots().into_iter().map(|e| (e, None)).collect();
            pending.reverse();
            while let Some((expr, above)) = pending.pop() {
                let place = Place { item, site: Site::Expr(expr) };
                if oracle.background.iter().any(|entry| entry.0 == place) {
                    continue;
                }
                let hole =
                    oracle.trying(|oracle| slice.probe(oracle, &[(place, Suppose::Hole)]))?.0;
                if hole.passes {
                    above.into_iter().for_each(|above| slice.candidates[above].minimal = false);
                    let index = slice.candidates.len();
                    pending.extend(
                        parts(oracle.ast(item), expr)
                            .into_iter()
                            .rev()
                            .map(|part| (part, Some(index))),
                    );
                    slice.candidates.push(slice.examine(oracle, item, expr, hole)?);
                }
            }
        }
        (!slice.candidates.is_empty()).then_some(slice)
    }

    fn from_provenance(oracle: &mut Oracle) -> Option<Slice> {
        let provenance = Provenance::take(oracle, Algorithm::W)?;
        let (constraint, failure) = (provenance.conflict.constraint, &provenance.conflict.failure);
        let leaves = failure.leaves(oracle.toplevel.terms());
        Some(Slice {
            candidates: Vec::new(),
            failure: oracle.ast(oracle.last()).span(constraint.site),
            kind: failure.kind,
            reason: constraint.reason,
            top_down_failure: None,
            sides: leaves.map(|leaf| TypeSummary::of(oracle.toplevel, leaf)),
            makers: leaves.map(|leaf| provenance.maker(oracle.toplevel.terms(), leaf)),
            conflicts: provenance.conflicts,
            outlines: Vec::new(),
            types: provenance
                .record
                .types
                .iter()
                .map(|(&place, &ty)| (place, TypeSummary::outside(oracle.toplevel, ty)))
                .collect(),
            binders: provenance
                .record
                .uses
                .iter()
                .map(|(&place, entry)| (place, (entry.binder, entry.span)))
                .collect(),
            times: Times { failure: provenance.record.failed_at?, of: provenance.record.times },
        })
    }

    /// Runs with suppositions. For each node supposed, also gives its own type and the type that
    /// its context wants.
    pub fn probe(
        &self,
        oracle: &mut Oracle,
        suppose: &[(Place, Suppose)],
    ) -> Option<(Probe, Vec<[Term; 2]>)> {
        self.probe_with(oracle, &Setup { suppose, ..Setup::default() })
    }

    pub fn probe_with(
        &self,
        oracle: &mut Oracle,
        setup: &Setup,
    ) -> Option<(Probe, Vec<[Term; 2]>)> {
        let (mut last_step, mut failed_at, mut own, mut types) = (None, None, None, Vec::new());
        let last = oracle.last();
        let inferred = oracle.run(setup, |item, event, _| match event {
            Event::Enter { site, .. } => (last_step, own) = (Some((site, 0)), None),
            Event::Leave { site, ty } => (last_step, own) = (Some((site, 1)), Some(ty)),
            Event::Supposed { site: site @ Site::Expr(_), ty } => {
                last_step = Some((site, 1));
                if setup.suppose.iter().any(|entry| entry.0 == Place { item, site }) {
                    types.push([own.unwrap_or(ty), ty]);
                }
            }
            Event::Failed(_) if item == last => failed_at = failed_at.or(last_step),
            _ => {}
        })?;
        let time = |(site, edge): (Site, usize)| {
            self.times.of.get(&Place { item: last, site }).map_or(u32::MAX, |t| t[edge])
        };
        let scheme = inferred.defined.iter().flatten().next().map(|defined| defined.entry.scheme);
        let probe = Probe {
            passes: failed_at.is_none_or(|step| time(step) > self.times.failure),
            conflicts: inferred.conflicts(),
            result: scheme
                .map(|scheme| TypeSummary::of(oracle.toplevel, scheme))
                .unwrap_or_default(),
        };
        Some((probe, types))
    }

    /// The candidate's own type and the type that it needs, in a run that is left standing.
    pub fn own_and_needed(&self, oracle: &mut Oracle, place: Place) -> Option<[Term; 2]> {
        self.probe(oracle, &[(place, Suppose::SingleCast)])?.1.pop()
    }

    fn examine(
        &self,
        oracle: &mut Oracle,
        item: usize,
        expr: ExprId,
        hole: Probe,
    ) -> Option<Candidate> {
        let place = Place { item, site: Site::Expr(expr) };
        let mut guilty = None;
        for pattern in oracle.ast(item)[expr].kind.patterns() {
            let is_worth_trying =
                guilty.is_none() && !matches!(oracle.ast(item)[pattern].kind, Pattern::Var(_));
            let suppose = [(Place { item, site: Site::Pattern(pattern) }, Suppose::Hole)];
            if is_worth_trying && oracle.trying(|oracle| self.probe(oracle, &suppose))?.0.passes {
                guilty = Some(oracle.ast(item)[pattern].outer);
            }
        }
        let cast = oracle.trying(|oracle| self.probe(oracle, &[(place, Suppose::Cast)]))?.0;
        oracle.trying(|oracle| {
            let types = self.own_and_needed(oracle, place);
            let [own, needed] = types.map_or_else(Default::default, |types| {
                types.map(|ty| TypeSummary::of(oracle.toplevel, ty))
            });
            let clashing = types.filter(|&[own, needed]| {
                cast.passes && !oracle.toplevel.inspect().unifiable(own, needed)
            });
            let relation = clashing
                .map_or(Relation::Fits, |[own, needed]| relation(oracle.toplevel, own, needed));
            let needs = clashing.map(|[_, needed]| {
                oracle.printer(Printer::default()).brief(oracle.toplevel, needed)
            });
            let facts = slips::Facts { own, needed, relation, types: &self.types };
            let proposals = slips::propose(oracle, item, expr, &self.outlines[item], facts);
            let (span, minimal, score) = (oracle.span(place), true, 0.0);
            Some(Candidate {
                item,
                expr,
                span,
                hole,
                cast,
                own,
                needed,
                needs,
                relation,
                pattern: guilty,
                minimal,
                proposals,
                unscreened: Vec::new(),
                features: Features::new(),
                score,
            })
        })
    }

    /// Whether the conflict is in `x x`. People write that on purpose, to see what happens.
    pub fn is_self_application(&self, oracle: &Oracle) -> bool {
        let (Reason::Applied(call) | Reason::Argument(call), ast) =
            (self.reason, oracle.ast(oracle.last()))
        else {
            return false;
        };
        matches!(ast[call].kind, Expr::App { function, argument } if ast[function].span.of(oracle.text) == ast[argument].span.of(oracle.text))
    }

    pub fn code(&self) -> Code {
        match (self.kind, self.reason) {
            (FailureKind::Occurs, _) => Code::InfiniteType,
            (_, Reason::Applied(_)) => Code::NotAFunction,
            _ => Code::Mismatch,
        }
    }

    /// The candidates that are part of the conflict, and do not merely enclose it.
    pub fn core(&self) -> impl Iterator<Item = Place> {
        self.candidates.iter().filter(|c| c.cast.passes || c.minimal).map(Candidate::place)
    }
}

impl Candidate {
    pub fn place(&self) -> Place {
        Place { item: self.item, site: Site::Expr(self.expr) }
    }
}
