//! The expressions that take part in a conflict: those without which it would not arise.
//!
//! In `fun x -> (x + 1, "a", not x)`, each expression in turn is replaced by a hole, which has any
//! type. With a hole for either `x`, for `+` or for `not`, the conflict goes, so those are *suspects*.
//! With a hole for `"a"` it stays. The suspects together are the *slice* of the error.

use super::features::Features;
use super::oracle::{Oracle, Setup};
use super::outline::{Outline, parts};
use super::provenance::Provenance;
use super::summary::{Relation, TypeSummary, relation};
use super::suspect_features::describe;
use crate::flow::SyntaxNode;
use crate::infer::{Algorithm, Binder, Constraint, Printer, Reason, Suppose};
use crate::source::{Code, Span};
use crate::syntax::ml::ast::{Expr, ExprId, Pattern, PatternId, Site};
use crate::unify::Exhausted;
use crate::unify::{FailureKind, Symbol, Term};
use rustc_hash::FxHashMap;

/// One conflict and its suspects. Its types are valid until the item's diagnosis ends.
pub struct Slice {
    /// In source order until they are ranked.
    pub suspects: Vec<Suspect>,
    pub provenance: Provenance,
    /// Where W failed, and how.
    pub failure: Span,
    pub kind: FailureKind,
    pub reason: Reason,
    /// Where M fails.
    pub top_down_failure: Option<Span>,
    /// The two types that conflict there, the expected one first, and the nodes that made them.
    pub leaves: [Term; 2],
    pub heads: [Option<Symbol>; 2],
    pub sides: [TypeSummary; 2],
    pub makers: [Option<SyntaxNode>; 2],
    /// Each annotation among those nodes, with the type on the other side.
    pub annotations: Vec<(Span, String)>,

    pub outlines: Vec<Outline>,
    /// The type of each expression, when failed constraints are skipped.
    pub types: FxHashMap<SyntaxNode, TypeSummary>,
    /// What bound each name that is used, and where.
    pub binders: FxHashMap<SyntaxNode, (Binder, Span)>,
}

pub struct Suspect {
    pub item: usize,
    pub expr: ExprId,
    pub container: Option<ExprId>,
    /// Its text, without and with any brackets round it.
    pub span: Span,
    pub outer: Span,
    /// Whether a call in its place would need brackets.
    pub is_tight: bool,
    /// Whether it is the function of a call, or an operator.
    pub is_callee: bool,
    /// Whether it is the value that a `match` takes apart.
    pub is_matched: bool,
    /// The run in which it is replaced by a hole.
    pub hole: Probe,
    /// The run in which it is still inferred, but its context may take it for any type.
    pub cast: Probe,
    /// Its own type, and the type that its context needs.
    pub own: TypeSummary,
    pub needed: TypeSummary,
    /// The needed type as text, if having that type would remove the conflict.
    pub needs: Option<String>,
    pub relation: Relation,
    /// Whether its own type is only one side of a conflict that would remain. In
    /// `foldl (fn (i, s) => push i s) (ref []) l` that is so of `s`, if `push` gives `unit`.
    pub is_in_doubt: bool,
    /// One of its patterns, if taking that pattern out removes the conflict.
    pub pattern: Option<PatternId>,
    /// How many conflicts are left without that pattern.
    pub conflicts_without_pattern: usize,
    /// What a report underlines for it: itself, or that pattern.
    pub shown: Span,
    /// Whether it has no smaller part in the slice.
    pub minimal: bool,
    pub features: Features,
}

/// The result of one experiment.
#[derive(Clone, Copy)]
pub struct Probe {
    /// Whether the run gets past the place where it failed.
    pub passes: bool,
    pub conflicts: usize,
    /// The type that the item's first name then has.
    pub result: TypeSummary,
}

impl Slice {
    /// The slice of the item's first conflict. It is `None` if no suspect is found, for want of a
    /// conflict or of budget. Either way, the caller reports only what the checker found.
    pub fn find(oracle: &mut Oracle) -> Option<Slice> {
        let mut slice = Slice::from_provenance(oracle)?;
        let top_down = oracle.outcome(&Setup { algorithm: Algorithm::M, ..Setup::default() });
        slice.top_down_failure = top_down
            .and_then(|inferred| Some(oracle.item().ast.span(inferred.conflict?.constraint.site)));
        for item in 0..oracle.items.len() {
            slice.outlines.push(Outline::of(&oracle.items[item]));
            // Go down from the roots. If the conflict stays when an expression is taken out, none of
            // its parts can be a suspect.
            let mut pending: Vec<(ExprId, Option<usize>)> =
                oracle.items[item].roots().into_iter().map(|e| (e, None)).collect();
            pending.reverse();
            while let Some((expr, above)) = pending.pop() {
                let place = SyntaxNode { item, site: Site::Expr(expr) };
                if oracle.background.iter().any(|entry| entry.0 == place) {
                    continue;
                }
                let hole =
                    oracle.trying(|oracle| slice.probe(oracle, &[(place, Suppose::Hole)]))?.0;
                if hole.passes {
                    if let Some(above) = above {
                        slice.suspects[above].minimal = false;
                    }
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
        for (suspect, own) in slice.suspects.iter_mut().zip(described) {
            suspect.features = own;
        }
        if slice.suspects.is_empty() { None } else { Some(slice) }
    }

    fn from_provenance(oracle: &mut Oracle) -> Option<Slice> {
        let provenance = Provenance::take(oracle)?;
        let constraint = provenance.conflict.constraint;
        let failure = &provenance.conflict.failure;
        let leaves = failure.leaves(oracle.toplevel.terms());
        let toplevel = &*oracle.toplevel;
        let makers = leaves.map(|leaf| provenance.maker(toplevel.terms(), leaf));
        let annotation = |(maker, other): (Option<SyntaxNode>, Term)| {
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
        let summary = |(place, ty): (SyntaxNode, Term)| (place, TypeSummary::outside(toplevel, ty));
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

    /// Infers the item under these suppositions. For each node that they are about, it also gives the
    /// node's own type and the type that its context needs. It is `None` if the budget is spent.
    pub fn probe(
        &self,
        oracle: &mut Oracle,
        suppose: &[(SyntaxNode, Suppose)],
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
                    && setup.suppose.iter().any(|entry| entry.0 == SyntaxNode { item, site })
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
            self.provenance.fails_before(SyntaxNode { item: oracle.last(), site }, left)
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
        let place = SyntaxNode { item, site: Site::Expr(expr) };
        let guilty = self.guilty_pattern(oracle, item, expr).ok()?;
        let pattern = guilty.map(|(_, pattern)| pattern);
        let cast = oracle.trying(|oracle| self.probe(oracle, &[(place, Suppose::Cast)]))?.0;
        let single_cast = self.probe(oracle, &[(place, Suppose::SingleCast)]);
        let types = single_cast.and_then(|(_, mut types)| types.pop());
        let summaries = |types: [Term; 2]| types.map(|ty| TypeSummary::of(oracle.toplevel, ty));
        let [own, needed] = types.map_or_else(Default::default, summaries);
        let clashing = types.filter(|&[own, needed]| {
            let constraint =
                Constraint { site: place.site, expected: needed, found: own, reason: Reason::Part };
            cast.passes && oracle.toplevel.inspect().conflict(constraint).is_some()
        });
        let relation =
            clashing.map_or(Relation::Fits, |[own, needed]| relation(oracle.toplevel, own, needed));
        let print = |[_, needed]: [Term; 2]| {
            oracle.printer(Printer::default()).brief(oracle.toplevel, needed)
        };
        let ast = oracle.ast(item);
        let outline = &self.outlines[item];
        let container = outline.container(ast, expr);
        // A whole `fun` may have the wrong type, but it is the pattern of a `match` that has.
        let is_whole_wrong =
            clashing.is_some() && matches!(ast[expr].kind, Expr::Fun { implicit: false, .. });
        Some(Suspect {
            item,
            expr,
            container,
            is_callee: container.is_some_and(|call| ast.function_of(call) == expr),
            is_matched: container.is_some_and(
                |whole| matches!(ast[whole].kind, Expr::Match { subject, .. } if subject == expr),
            ),
            is_in_doubt: cast.conflicts > 0 && self.provenance.is_typed_later(oracle, place),
            shown: match pattern {
                Some(pattern) if !is_whole_wrong => ast[pattern].span,
                _ => ast[expr].span,
            },
            span: ast[expr].span,
            outer: ast[expr].outer,
            is_tight: outline.is_tight(ast, expr),
            hole,
            cast,
            own,
            needed,
            needs: clashing.map(print),
            relation,
            pattern,
            conflicts_without_pattern: guilty.map_or(0, |(conflicts, _)| conflicts),
            minimal: true,
            features: Features::new(),
        })
    }

    /// Looks for a pattern of `expr` whose removal removes this conflict. Of several, it gives the one
    /// that leaves the fewest conflicts, with their number.
    fn guilty_pattern(
        &self,
        oracle: &mut Oracle,
        item: usize,
        expr: ExprId,
    ) -> Result<Option<(usize, PatternId)>, Exhausted> {
        let ast = oracle.ast(item);
        let mut patterns: Vec<PatternId> = Vec::new();
        for pattern in ast[expr].kind.patterns() {
            patterns.extend(ast.row(pattern).unwrap_or(&[pattern]));
        }
        patterns.retain(|&pattern| !matches!(ast[pattern].kind, Pattern::Var(_) | Pattern::Any));
        // Where two patterns disagree, the later is taken to be the wrong one.
        let mut best: Option<(usize, PatternId)> = None;
        for pattern in patterns {
            let suppose = [(SyntaxNode { item, site: Site::Pattern(pattern) }, Suppose::Hole)];
            let (probe, _) =
                oracle.trying(|oracle| self.probe(oracle, &suppose)).ok_or(Exhausted)?;
            if probe.passes && best.is_none_or(|(fewest, _)| probe.conflicts <= fewest) {
                best = Some((probe.conflicts, pattern));
            }
        }
        Ok(best)
    }

    /// A reader takes `fn x => fn y => e` for one function. So if no other type for the inner `fn`
    /// would mend the program, this gives the outer one.
    pub fn whole_function<'s>(&'s self, oracle: &Oracle, suspect: &'s Suspect) -> &'s Suspect {
        let is_written_out = |one: &Suspect| {
            matches!(oracle.ast(one.item)[one.expr].kind, Expr::Fun { implicit: false, .. })
        };
        let is_outer = |other: &&Suspect| {
            (other.item, Some(other.expr)) == (suspect.item, suspect.container)
                && is_written_out(other)
                && other.needs.is_some()
        };
        if is_written_out(suspect) && suspect.needs.is_none() {
            self.suspects.iter().find(is_outer).unwrap_or(suspect)
        } else {
            suspect
        }
    }

    /// The node of which a report can say "this has one type, but another is needed". Usually that is
    /// `blamed` itself. But no other type would mend `"a" + 1`, so there it is one of the parts.
    pub fn misfit_in(&self, blamed: &Suspect) -> Option<SyntaxNode> {
        let can_be_told = |suspect: &Suspect| {
            suspect.shown != suspect.span || (suspect.needs.is_some() && !suspect.is_in_doubt)
        };
        let is_callee_wrong = self.code() == Code::NotAFunction;
        let best = if can_be_told(blamed) {
            blamed
        } else {
            let parts = self.suspects.iter().filter(|part| blamed.span.contains(part.span));
            parts.filter(|part| can_be_told(part)).min_by_key(|part| {
                (part.is_callee != is_callee_wrong, part.hole.conflicts, part.span != self.failure)
            })?
        };
        Some(SyntaxNode { item: best.item, site: best.shown_site() })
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
    pub fn core(&self) -> impl Iterator<Item = SyntaxNode> {
        self.suspects.iter().filter(|c| c.cast.passes || c.minimal).map(Suspect::place)
    }
}

impl Suspect {
    pub fn place(&self) -> SyntaxNode {
        SyntaxNode { item: self.item, site: Site::Expr(self.expr) }
    }

    pub fn shown_site(&self) -> Site {
        match self.pattern {
            Some(pattern) if self.shown != self.span => Site::Pattern(pattern),
            _ => Site::Expr(self.expr),
        }
    }
}
