//! Where the types of a failing run came from.
//!
//! In `let n = 1 + "a"`, the `int` of the conflict was made by `+`, and the `string` by `"a"`. Those
//! nodes are the *makers* of the two types.

use super::oracle::{Oracle, Setup};
use crate::flow::SyntaxNode;
use crate::infer::record::{Time, VisitedNode};
use crate::infer::{Conflict, EnvEntry, Reason, Record};
use crate::syntax::ml::ast::Site;
use crate::unify::{Term, Terms};
use rustc_hash::FxHashMap;

/// The records of a run that fails. Its types are valid only until the enclosing [`Oracle::trying`]
/// ends.
pub struct Provenance {
    /// The first conflict, and how many there are.
    pub conflict: Conflict,
    pub conflicts: usize,
    /// One for each of the oracle's items.
    records: Vec<Record>,
    /// The index of each node in its item's record.
    nodes: FxHashMap<SyntaxNode, usize>,
    /// What each use of a name stood for.
    pub uses: FxHashMap<SyntaxNode, EnvEntry>,
}

impl Provenance {
    /// `None` if the rejected item has no conflict, or the budget is spent.
    pub fn take(oracle: &mut Oracle) -> Option<Provenance> {
        let (inferred, records) = oracle.record(&Setup { traced: true, ..Setup::default() })?;
        let mut nodes = FxHashMap::default();
        let mut uses = FxHashMap::default();
        for (item, record) in records.iter().enumerate() {
            let place = |node: usize| Some(SyntaxNode { item, site: record.nodes[node].site? });
            nodes.extend((0..record.nodes.len()).filter_map(|node| Some((place(node)?, node))));
            let lookups = record.lookups.iter();
            uses.extend(lookups.filter_map(|lookup| Some((place(lookup.node)?, lookup.entry))));
        }
        let conflicts = inferred.conflicts();
        let conflict = inferred.conflict?;
        Some(Provenance { conflict, conflicts, records, nodes, uses })
    }

    fn node(&self, place: SyntaxNode) -> Option<&VisitedNode> {
        let &node = self.nodes.get(&place)?;
        Some(&self.records[place.item].nodes[node])
    }

    /// The type of a node. An expression that was taken out has whatever type was wanted, which is not its own.
    fn type_of(&self, place: SyntaxNode) -> Option<Term> {
        let node = self.node(place)?;
        if node.supposed.is_some() && matches!(place.site, Site::Expr(_)) { None } else { node.ty }
    }

    /// Every node that has a type.
    pub fn types(&self) -> impl Iterator<Item = (SyntaxNode, Term)> {
        self.nodes.keys().filter_map(|&place| Some((place, self.type_of(place)?)))
    }

    /// Whether a node is a name of which nothing was known where it stands, so that its type comes from further on.
    pub fn is_typed_later(&self, oracle: &Oracle, place: SyntaxNode) -> bool {
        if !self.uses.contains_key(&place) {
            return false;
        }
        let Some(&VisitedNode { ty: Some(ty), left: Some(time), .. }) = self.node(place) else {
            return false;
        };
        let terms = oracle.toplevel.terms();
        terms.is_variable(self.records[place.item].subst_at(time).resolve(terms, ty))
    }

    /// Whether the run had failed before it entered a node of the rejected item, or before it `left` it.
    pub fn fails_before(&self, place: SyntaxNode, left: bool) -> bool {
        let reached: Option<Time> =
            self.node(place).and_then(|node| if left { node.left } else { Some(node.entered) });
        let failed = self.records.last().and_then(|record| record.failures.first());
        reached.zip(failed).is_none_or(|(reached, failed)| failed.time < reached)
    }

    /// In Standard ML, the operator that is for this `int` only because nothing said otherwise.
    pub fn defaulted(&self, terms: &Terms, int: Term) -> Option<SyntaxNode> {
        self.records.iter().enumerate().find_map(|(item, record)| {
            let mut constraints = record.constraints.iter().map(|stated| stated.constraint);
            let own = constraints.find(|constraint| {
                matches!(constraint.reason, Reason::Default)
                    && constraint.expected == terms.original(int)
            })?;
            Some(SyntaxNode { item, site: own.site })
        })
    }

    /// The node whose rule made `term`, or made what `term` was copied from.
    pub fn maker(&self, terms: &Terms, term: Term) -> Option<SyntaxNode> {
        let original = terms.original(term);
        let mut latest_first = self.records.iter().enumerate().rev();
        let (item, moment) = latest_first
            .find_map(|(item, record)| Some((item, record.moment_before(original)?)))?;
        Some(SyntaxNode { item, site: self.records[item].nodes[moment.node].site? })
    }
}
