//! Making a [`Graph`] from the records of itemised runs, in which every node of the syntax has a type
//! variable of its own.
//!
//! It goes through a record in order. Each equation becomes an edge, and the types on its two sides
//! become nodes the first time that they are met.

use super::conflict::Clash;
use super::graph::{
    Definition, EdgeKind, Graph, Head, MonomorphicName, NodeId, PathStep, SyntaxNode, TypeNode,
    Ungeneralised, WhyUngeneralised,
};
use super::kinds::{kind_of, labels_of};
use super::roles::Role;
use crate::infer::course::LetRule;
use crate::infer::record::{self, Event, Generalisation, Lookup, NotGeneralised, Playback, Time};
use crate::infer::types::declared::Home;
use crate::infer::{Binder, Conflict, Inspector, Record, Toplevel};
use crate::source::Span;
use crate::source::limits::{Metered, work};
use crate::syntax::ml::ast::Site;
use crate::unify::Term;
use rustc_hash::FxHashMap;

/// The nodes of a scheme that are searched for parts that were not generalised.
const SEARCHED: usize = 200;
/// A graph stops growing at this many nodes.
const MOST_NODES: usize = 150_000;

impl Graph {
    /// The size of syntax that is worth recording: more would only fill the graph.
    pub const MOST_SYNTAX: usize = MOST_NODES / 5;

    /// Adds the equations of an itemised run, whose types must still be alive. `item` is an index among
    /// the graph's items.
    pub fn add_run(&mut self, item: usize, record: &Record, types: &mut Inspector) {
        self.has_monomorphic_let = types.course.let_rule == LetRule::Monomorphic;
        let start = self.clock;
        self.clock += record.moments.len() as u32;
        let mut run = GraphBuilder {
            graph: self,
            item,
            record,
            playback: record.playback(),
            start,
            time: 0,
            imported: FxHashMap::default(),
        };
        types.apart(work::NOT_GENERALISED, |types| {
            for time in 0..record.moments.len() {
                run.graph.is_full |= run.graph.nodes.len() > MOST_NODES;
                if run.graph.is_full {
                    break;
                }
                run.time = time;
                run.add_moment(types);
            }
            for &(variable, sort) in &record.sorted {
                let node = run.import(types, variable, 0);
                run.graph.sorted.insert((node, sort));
            }
        });
    }

    /// For a run that pretended that the node at `place` could have any type: adds the constraint that
    /// this left out, that the node has the type which its context needs. That one fails, as `conflict`
    /// says.
    pub fn add_left_out(&mut self, types: &Toplevel, place: SyntaxNode, conflict: &Conflict) {
        let (Some(&needed), Some(own)) = (self.supposed.get(&place), self.own(place)) else {
            return;
        };
        let kind = EdgeKind::Constraint { reason: conflict.constraint.reason, has_failed: true };
        self.connect([needed, own], self.clock, kind);
        self.clashes.extend(Clash::of(types, place, self.edges.len() - 1, conflict));
    }
}

/// One record, while it is added to a graph.
struct GraphBuilder<'a> {
    graph: &'a mut Graph,
    item: usize,
    record: &'a Record,
    playback: Playback<'a>,
    /// The graph's time at the start of this run, and the record's time at hand.
    start: u32,
    time: Time,
    /// The node for each term, by the turn of the run that made it. A type from before the item, such
    /// as that of `+`, gets a node for each turn that uses it.
    imported: FxHashMap<(Term, Time), NodeId>,
}

impl GraphBuilder<'_> {
    fn add_moment(&mut self, types: &mut Inspector) {
        let record = self.record;
        let moment = &record.moments[self.time];
        match moment.event {
            Event::Enter(node) => {
                let parent = record.nodes[node].parent.and_then(|parent| self.place(parent));
                if let Some(place) = self.place(node) {
                    let role = Role::of(self.graph, place, parent);
                    self.graph.roles.insert(place, role);
                }
            }
            Event::Itemise { own, ty } => {
                let own = self.equate(types, [own, ty], EdgeKind::Own);
                self.graph.nodes[own.0].is_own = true;
                if let Some(place) = self.place(moment.node) {
                    self.graph.own.insert(place, own);
                }
            }
            Event::Restate { ty, copy } => {
                self.import(types, ty, moment.turn);
                let first = self.graph.nodes.len();
                self.equate(types, [ty, copy], EdgeKind::Own);
                for node in &mut self.graph.nodes[first..] {
                    node.is_copy = true;
                }
            }
            Event::Suppose(node) => self.add_supposed(types, node),
            Event::Constrain(index) => self.add_constraint(types, index),
            Event::Lookup(index) => self.add_use(types, &record.lookups[index]),
            Event::Assume(index) => {
                let record::Assumed { ident, entry, is_polymorphic, .. } =
                    record.assumptions[index];
                if entry.binder.gives_one_type() && !is_polymorphic {
                    self.add_monomorphic_name(types, ident.span, entry.binder, entry.scheme);
                }
            }
            Event::Generalise(index) => self.add_definition(types, &record.generalisations[index]),
            _ => {}
        }
    }

    fn place(&self, node: record::NodeId) -> Option<SyntaxNode> {
        Some(SyntaxNode { item: self.item, site: self.record.nodes[node].site? })
    }

    /// The turn at hand, in the graph's time.
    fn turn(&self) -> u32 {
        self.start + self.record.moments[self.time].turn as u32
    }

    /// Adds an edge, and gives its first end.
    fn equate(&mut self, types: &mut Inspector, terms: [Term; 2], kind: EdgeKind) -> NodeId {
        let turn = self.record.moments[self.time].turn;
        let ends = terms.map(|term| self.import(types, term, turn));
        self.graph.connect(ends, self.turn(), kind);
        ends[0]
    }

    /// The node for a term that is used in some turn, with no substitution applied to it. An alias is
    /// what it stands for.
    fn import(&mut self, types: &mut Inspector, root: Term, used_in: Time) -> NodeId {
        let mut unfilled = Vec::new();
        let id = self.node_for(types, root, used_in, &mut unfilled);
        while let Some((whole, term, turn)) = unfilled.pop() {
            if self.graph.nodes.len() > MOST_NODES {
                self.graph.is_full = true;
                break;
            }
            for part in types.terms().arguments(term).to_vec() {
                let part = self.node_for(types, part, turn, &mut unfilled);
                self.graph.add_part(whole, part);
            }
        }
        id
    }

    /// A new construct is added to `unfilled`, with the turn that it counts as made in.
    fn node_for(
        &mut self,
        types: &mut Inspector,
        mut term: Term,
        mut used_in: Time,
        unfilled: &mut Vec<(NodeId, Term, Time)>,
    ) -> NodeId {
        let made_in = |term| self.record.moment_before(term).map(|moment| moment.turn);
        while let Some(meaning) = types.terms().expansion(term) {
            used_in = made_in(term).unwrap_or(used_in);
            term = meaning;
        }
        let head = Head::of(types, term);
        let turn = made_in(term).unwrap_or(if head.is_some() { used_in } else { 0 });
        if let Some(&known) = self.imported.get(&(term, turn)) {
            return known;
        }
        let time = self.start + turn as u32;
        let maker = self.place(self.record.moments[turn].node);
        let id = self.graph.add(TypeNode { head, time, maker, ..TypeNode::default() });
        self.imported.insert((term, turn), id);
        if let Some(head) = head {
            self.graph.kinds.entry(head).or_insert_with(|| kind_of(types, head));
            if types.declared().definition(head.symbol).home == Home::Record {
                self.graph.labels.entry(head).or_insert_with(|| labels_of(types, head));
            }
            unfilled.push((id, term, turn));
        }
        id
    }

    fn add_constraint(&mut self, types: &mut Inspector, index: usize) {
        let record::StatedConstraint { constraint, has_failed, .. } =
            self.record.constraints[index];
        let kind = EdgeKind::Constraint { reason: constraint.reason, has_failed };
        self.equate(types, [constraint.expected, constraint.found], kind);
        if let Ok(at) = self.record.failures.binary_search_by_key(&index, |failed| failed.index) {
            let place = SyntaxNode { item: self.item, site: constraint.site };
            let edge = self.graph.edges.len() - 1;
            let conflict = &self.record.failures[at].conflict;
            self.graph.clashes.extend(Clash::of(types, place, edge, conflict));
        }
    }

    fn add_supposed(&mut self, types: &mut Inspector, node: record::NodeId) {
        let (Some(place), Some(ty)) = (self.place(node), self.record.nodes[node].supposed) else {
            return;
        };
        let needed = self.import(types, ty, self.record.moments[self.time].turn);
        self.graph.supposed.insert(place, needed);
        // To the rules around it, this new variable is the expression's own.
        if let Site::Expr(_) = place.site {
            self.graph.nodes[needed.0].is_own = true;
            self.graph.nodes[needed.0].maker = Some(place);
        }
    }

    fn add_use(&mut self, types: &mut Inspector, lookup: &Lookup) {
        // A constructor or a field has no variable of its own.
        let Lookup { ident, entry, own: Some(own), .. } = *lookup else { return };
        let has_one_type = entry.binder.gives_one_type() && !lookup.is_polymorphic;
        let own = if has_one_type {
            self.equate(types, [own, entry.scheme], EdgeKind::Name(entry.binder))
        } else {
            let instance = self.playback.subst().bound(types.terms(), own);
            self.equate(types, [own, instance.unwrap_or(lookup.instance)], EdgeKind::Instance)
        };
        self.graph.nodes[own.0].is_own = true;
        // The places of the library and of other files are not in the program's text.
        let is_in_text = entry.binder != Binder::Prelude
            && !entry.binder.is_newer()
            && !entry.span.is_elsewhere();
        if is_in_text && let Some(place) = self.place(lookup.node) {
            self.graph.binders.insert(place, entry.span);
        }
        if entry.binder == Binder::Free && entry.span == ident.span {
            self.add_monomorphic_name(types, ident.span, entry.binder, entry.scheme);
        }
        let is_defined = matches!(entry.binder, Binder::Let | Binder::Item(_));
        if is_defined && let Some(&index) = self.graph.by_name.get(&entry.span) {
            self.graph.nodes[own.0].uses = Some(index);
            self.share_ungeneralised(own, index);
        }
    }

    fn add_monomorphic_name(
        &mut self,
        types: &mut Inspector,
        name: Span,
        binder: Binder,
        ty: Term,
    ) {
        let node = self.import(types, ty, self.record.moments[self.time].turn);
        self.graph.monomorphic_names.insert(name, MonomorphicName { binder, node });
    }

    fn add_definition(&mut self, types: &mut Inspector, own: &Generalisation) {
        let root = self.import(types, own.ty, own.inferred_by);
        let first = self.start + self.record.nodes[own.node].entered as u32;
        let last = self.start + own.inferred_by as u32;
        let ungeneralised = self.ungeneralised_parts(types, own);
        let ast = &self.graph.items[self.item].ast;
        let restricted_by = own.restricted_by.map(|e| ast[e].span);
        let name = own.ident.span;
        let index = self.graph.definitions.len();
        self.graph.by_name.insert(name, index);
        let extent = first..last + 1;
        self.graph.definitions.push(Definition {
            name,
            root,
            extent,
            ungeneralised,
            restricted_by,
        });
        self.share_ungeneralised(root, index);
    }

    /// The parts of a scheme that are variables and are not quantified.
    fn ungeneralised_parts(
        &mut self,
        types: &mut Inspector,
        own: &Generalisation,
    ) -> Vec<Ungeneralised> {
        self.playback.move_to(self.time);
        let record = self.record;
        let subst = self.playback.subst();
        let time = self.turn();
        let mut pending = vec![(own.scheme, Vec::new())];
        let mut ungeneralised = Vec::new();
        for _ in 0..SEARCHED {
            let Some((term, path)) = pending.pop() else { break };
            let term = subst.resolve(types.terms(), term);
            if let Some(head) = Head::of(types, term) {
                let parts = types.terms().arguments(term).iter().enumerate().take(SEARCHED);
                for (index, &part) in parts.rev() {
                    pending.push((part, [&path[..], &[PathStep { head, index }]].concat()));
                }
            } else if !record.is_quantified(types.terms(), term, own.time) {
                let by = match record.why_not_generalised(types, subst, own, term) {
                    Ok(NotGeneralised::NotAValue(culprit)) => {
                        WhyUngeneralised::NotAValue(self.graph.items[self.item].ast[culprit].span)
                    }
                    Ok(NotGeneralised::FreeIn(_, entry)) => WhyUngeneralised::Name(entry.span),
                    Ok(NotGeneralised::TiedOutside) => WhyUngeneralised::Outside,
                    Err(_) => WhyUngeneralised::TooCostly,
                };
                let node = self.graph.add(TypeNode { time, is_copy: true, ..TypeNode::default() });
                ungeneralised.push(Ungeneralised { path, node, by });
            }
        }
        ungeneralised
    }

    /// Adds equations which say that `ty` has the same type as a definition in each part that was not
    /// generalised. They say nothing of its other parts.
    fn share_ungeneralised(&mut self, ty: NodeId, definition: usize) {
        let time = self.turn();
        let graph = &mut *self.graph;
        for at in 0..graph.definitions[definition].ungeneralised.len() {
            if graph.nodes.len() > MOST_NODES {
                graph.is_full = true;
                return;
            }
            let Ungeneralised { ref path, node: mut inner, .. } =
                graph.definitions[definition].ungeneralised[at];
            for PathStep { head, index } in path.clone().into_iter().rev() {
                let whole = graph.add(TypeNode {
                    head: Some(head),
                    time,
                    is_copy: true,
                    ..TypeNode::default()
                });
                for position in 0..head.arity {
                    let part = if position == index {
                        inner
                    } else {
                        graph.add(TypeNode { time, ..TypeNode::default() })
                    };
                    graph.add_part(whole, part);
                }
                inner = whole;
            }
            graph.connect([ty, inner], time, EdgeKind::Ungeneralised(definition));
        }
    }
}
