//! The expressions that take part in a conflict: those without which it would not arise.

use super::oracle::{Oracle, Setup};
use super::outline::{Outline, parts};
use super::provenance::Provenance;
use super::summary::{Relation, TypeSummary, relation};
use crate::diagnose::choice::model::Features;
use crate::diagnose::choice::suspects::describe;
use crate::flow::Place;
use crate::infer::{Algorithm, Binder, Printer, Reason, Snapshot, Suppose};
use crate::source::{Code, Span};
use crate::syntax::ml::ast::{Expr, ExprId, Pattern, Site};
use crate::unify::{FailureKind, Symbol, Term};
use rustc_hash::FxHashMap;

/// Its terms last until the item's diagnosis ends, so nothing later has to run the item again.
pub struct Slice {
    /// In source order until they are ranked.
    pub suspects: Vec<Suspect>,
    pub provenance: Provenance,
    /// Where W failed, and how; and where M does.
    pub failure: Span,
    pub kind: FailureKind,
    pub reason: Reason,
    pub top_down_failure: Option<Span>,
    /// The two types that conflict there, the expected one first, and the nodes that made them.
    pub leaves: [Term; 2],
    pub heads: [Option<Symbol>; 2],
    pub sides: [TypeSummary; 2],
    pub makers: [Option<Place>; 2],
    /// Each annotation among those nodes, with the type on the other side.
    pub annotations: Vec<(Span, String)>,

    pub outlines: Vec<Outline>,
    /// The type of each expression, when failed constraints are skipped.
    pub types: FxHashMap<Place, TypeSummary>,
    /// What bound each name that is used, and where.
    pub binders: FxHashMap<Place, (Binder, Span)>,
}

pub struct Suspect {
    pub item: usize,
    pub expr: ExprId,
    pub container: Option<ExprId>,
    /// Its text, that with any brackets, and whether a call in its place would need some.
    pub span: Span,
    pub outer: Span,
    pub is_tight: bool,
    /// The run without it, and the run in which it may have any type.
    pub hole: Probe,
    pub cast: Probe,
    /// Its own type and the type that it would need; and the latter as text, if that is all
    /// that is wrong with it.
    pub own: TypeSummary,
    pub needed: TypeSummary,
    pub needs: Option<String>,
    pub relation: Relation,
    /// Those two types as terms, and the state in which they mean that.
    pub typing: Option<([Term; 2], Snapshot)>,
    /// One of its patterns, if taking that pattern out removes the conflict.
    pub pattern: Option<Span>,
    /// Whether it has no smaller part in the slice.
    pub minimal: bool,
    pub features: Features,
}

#[derive(Clone, Copy)]
pub struct Probe {
    /// Whether the run gets past the place where it failed.
    pub passes: bool,
    pub conflicts: usize,
    /// The type that the item's first name then has.
    pub result: TypeSummary,
}

impl Slice {
    /// `None` if there is no conflict, or the budget does not reach.
    pub fn find(oracle: &mut Oracle) -> Option<Slice> {
        let mut slice = Slice::from_provenance(oracle)?;
        let top_down = oracle.outcome(&Setup { algorithm: Algorithm::M, ..Setup::default() });
        slice.top_down_failure = top_down
            .and_then(|inferred| Some(oracle.item().ast.span(inferred.conflict?.constraint.site)));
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
                    above.into_iter().for_each(|above| slice.suspects[above].minimal = false);
                    let index = slice.suspects.len();
                    pending.extend(
                        parts(oracle.ast(item), expr)
                            .into_iter()
                            .rev()
                            .map(|part| (part, Some(index))),
                    );
                    slice.suspects.push(slice.examine(oracle, item, expr, hole)?);
                }
            }
        }
        let described = describe(oracle, &slice);
        slice.suspects.iter_mut().zip(described).for_each(|(suspect, own)| suspect.features = own);
        (!slice.suspects.is_empty()).then_some(slice)
    }

    fn from_provenance(oracle: &mut Oracle) -> Option<Slice> {
        let provenance = Provenance::take(oracle, Algorithm::W)?;
        let (constraint, failure) = (provenance.conflict.constraint, &provenance.conflict.failure);
        let leaves = failure.leaves(oracle.toplevel.terms());
        let toplevel = &*oracle.toplevel;
        let makers = leaves.map(|leaf| provenance.maker(toplevel.terms(), leaf));
        let annotation = |(maker, other): (Option<Place>, Term)| {
            let ast = oracle.ast(maker?.item);
            let written = match maker?.site {
                Site::Expr(e) if let Expr::Annotated { annotation, .. } = ast[e].kind => annotation,
                Site::Pattern(p) if let Pattern::Annotated { annotation, .. } = ast[p].kind => {
                    annotation
                }
                _ => return None,
            };
            Some((ast[written].span, Printer::default().print(toplevel, &failure.subst, other, 20)))
        };
        let summary = |(place, ty): (Place, Term)| (place, TypeSummary::outside(toplevel, ty));
        Some(Slice {
            suspects: Vec::new(),
            failure: oracle.item().ast.span(constraint.site),
            kind: failure.kind,
            reason: constraint.reason,
            top_down_failure: None,
            leaves,
            heads: leaves.map(|leaf| toplevel.terms().head(leaf)),
            makers,
            annotations: makers
                .into_iter()
                .zip([leaves[1], leaves[0]])
                .filter_map(annotation)
                .collect(),
            outlines: Vec::new(),
            types: provenance.types().map(summary).collect(),
            binders: provenance
                .uses
                .iter()
                .map(|(&at, entry)| (at, (entry.binder, entry.span)))
                .collect(),
            sides: leaves.map(|leaf| TypeSummary::of(oracle.toplevel, leaf)),
            provenance,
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
        let (inferred, records) = oracle.record(setup)?;
        let first = oracle.items.len() - records.len();
        let mut types = Vec::new();
        for (item, record) in (first..).zip(&records) {
            for (site, node) in record.visited() {
                if let (Site::Expr(_), Some(needed)) = (site, node.supposed)
                    && setup.suppose.iter().any(|entry| entry.0 == Place { item, site })
                {
                    types.push([node.ty.unwrap_or(needed), needed]);
                }
            }
        }
        // Where this run first fails, if it does: just after it enters or leaves some node.
        let record = records.last()?;
        let boundary = record.failures.first().and_then(|failed| record.last_boundary(failed.time));
        let fails_at = boundary.and_then(|(node, left)| Some((record.nodes[node].site?, left)));
        let passes = fails_at.is_none_or(|(site, left)| {
            self.provenance.fails_before(Place { item: oracle.last(), site }, left)
        });
        let scheme = inferred.defined.iter().flatten().next().map(|defined| defined.entry.scheme);
        let probe = Probe {
            passes,
            conflicts: inferred.conflicts(),
            result: scheme
                .map(|scheme| TypeSummary::of(oracle.toplevel, scheme))
                .unwrap_or_default(),
        };
        Some((probe, types))
    }

    fn examine(
        &self,
        oracle: &mut Oracle,
        item: usize,
        expr: ExprId,
        hole: Probe,
    ) -> Option<Suspect> {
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
        let types =
            self.probe(oracle, &[(place, Suppose::SingleCast)]).and_then(|mut run| run.1.pop());
        let summaries = |types: [Term; 2]| types.map(|ty| TypeSummary::of(oracle.toplevel, ty));
        let [own, needed] = types.map_or_else(Default::default, summaries);
        let clashing = types.filter(|&[own, needed]| {
            cast.passes && !oracle.toplevel.inspect().unifiable(own, needed)
        });
        let relation =
            clashing.map_or(Relation::Fits, |[own, needed]| relation(oracle.toplevel, own, needed));
        let print = |[_, needed]: [Term; 2]| {
            oracle.printer(Printer::default()).brief(oracle.toplevel, needed)
        };
        let (ast, outline) = (oracle.ast(item), &self.outlines[item]);
        Some(Suspect {
            item,
            expr,
            container: outline.container(ast, expr),
            span: ast[expr].span,
            outer: ast[expr].outer,
            is_tight: outline.is_tight(ast, expr),
            hole,
            cast,
            own,
            needed,
            needs: clashing.map(print),
            relation,
            typing: clashing.map(|types| (types, oracle.toplevel.snapshot())),
            pattern: guilty,
            minimal: true,
            features: Features::new(),
        })
    }

    /// `order` has the index of each suspect, the likeliest first.
    pub fn put_in_order(&mut self, order: &[usize]) {
        let mut all: Vec<Option<Suspect>> = self.suspects.drain(..).map(Some).collect();
        self.suspects = order.iter().filter_map(|&at| all[at].take()).collect();
    }

    pub fn code(&self) -> Code {
        match (self.kind, self.reason) {
            (FailureKind::Occurs, _) => Code::InfiniteType,
            (_, Reason::Applied(_)) if self.sides[0].head == "function" => Code::NotAFunction,
            _ => Code::Mismatch,
        }
    }

    /// The suspects that are part of the conflict, and do not merely enclose it.
    pub fn core(&self) -> impl Iterator<Item = Place> {
        self.suspects.iter().filter(|c| c.cast.passes || c.minimal).map(Suspect::place)
    }
}

impl Suspect {
    pub fn place(&self) -> Place {
        Place { item: self.item, site: Site::Expr(self.expr) }
    }
}
