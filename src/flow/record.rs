//! Making a [`Graph`] from the events of itemised runs.

use super::conflict::Clash;
use super::graph::{Assumed, Definition, EdgeKind, Graph, Head, Held, Node, NodeId, Place, Step};
use super::roles::Role;
use crate::infer::types::{ARRAY, BLANK, FORMAT, LIST, OPTION, TUPLE, UNIT};
use crate::infer::{
    Binder, Constraint, EnvEntry, Event, GENERIC, Inspector, Printer, Toplevel, Type,
};
use crate::source::Order;
use crate::source::Span;
use crate::source::words::quote;
use crate::syntax::ml::ast::{Ident, Item, Site};
use crate::unify::{Level, Mark, Term};
use rustc_hash::FxHashMap;

/// The nodes of a scheme that are searched for parts that were not generalised.
const SEARCHED: usize = 200;
/// The nodes of a graph.
const MOST_NODES: usize = 150_000;

#[derive(Default)]
pub struct Recorder {
    pub graph: Graph,
    /// It ticks whenever another node's rule takes over.
    clock: u32,
    /// The rest is about the item at hand. From each mark on, terms are made by that node's rule.
    moments: Vec<(Mark, u32, Option<Place>)>,
    open: Vec<(Place, u32)>,
    /// A construct that is older than the item is copied for each moment that uses it.
    imported: FxHashMap<(Term, u32), NodeId>,
    /// Γ, as indices in the graph's list of names.
    in_scope: Vec<usize>,
    /// The variables that each name's `let` could generalise, but for the value restriction.
    unshared: FxHashMap<Span, Vec<Term>>,
    constraint: Option<Constraint>,
}

impl Recorder {
    /// The size of syntax that is worth recording: more would only fill the graph.
    pub const MOST_SYNTAX: usize = MOST_NODES / 5;

    pub fn new(items: Vec<Item>) -> Recorder {
        Recorder { graph: Graph { items, ..Graph::default() }, ..Recorder::default() }
    }

    /// `item` is an index among the graph's items.
    pub fn note(&mut self, item: usize, event: Event, types: &mut Inspector) {
        self.graph.is_full |= self.graph.nodes.len() > MOST_NODES;
        match event {
            _ if self.graph.is_full => {}
            Event::Begin => {
                let (graph, clock) = (std::mem::take(&mut self.graph), self.clock);
                *self = Recorder { graph, clock, ..Recorder::default() };
                self.tick(types);
            }
            Event::Enter { site, .. } => {
                let (place, parent) = (Place { item, site }, self.here());
                let role = Role::of(&self.graph, place, parent);
                self.graph.roles.insert(place, role);
                self.open.push((place, self.clock + 1));
                self.tick(types);
            }
            Event::Leave { site, .. } | Event::Supposed { site: site @ Site::Expr(_), .. } => {
                self.open.pop_if(|top| top.0.site == site);
                self.tick(types);
            }
            Event::Itemised { site, own, ty } => {
                let own = self.equate(types, [own, ty], EdgeKind::Own);
                self.graph.nodes[own.0].is_own = true;
                self.graph.own.insert(Place { item, site }, own);
            }
            Event::Restated { ty, copy } => {
                self.import(types, ty);
                let first = self.graph.nodes.len();
                self.equate(types, [ty, copy], EdgeKind::Own);
                self.graph.nodes[first..].iter_mut().for_each(|node| node.is_echo = true);
            }
            Event::Constrain(constraint @ Constraint { expected, found, reason, .. }) => {
                self.equate(
                    types,
                    [expected, found],
                    EdgeKind::Constraint { reason, has_failed: false },
                );
                self.constraint = Some(constraint);
            }
            Event::Failed(failure) if let Some(constraint) = self.constraint => {
                let (edge, reason) = (self.graph.edges.len() - 1, constraint.reason);
                self.graph.edges[edge].kind = EdgeKind::Constraint { reason, has_failed: true };
                let clash = Clash::of(
                    types,
                    Place { item, site: constraint.site },
                    edge,
                    constraint,
                    failure,
                );
                self.graph.clashes.extend(clash);
            }
            Event::Lookup { ident, entry, instance } if entry.binder != Binder::Declaration => {
                self.look_up(types, ident, entry, instance)
            }
            Event::Assume { ident, entry } => {
                self.in_scope.push(self.graph.assumed.len());
                self.assume(types, ident, entry, self.clock);
            }
            Event::Forget(kept) => {
                for index in self.in_scope.drain(kept.min(self.in_scope.len())..) {
                    self.graph.assumed[index].scope.end = self.clock;
                }
            }
            Event::Generalise { ident, ty, level } => self.define(types, ident, ty, level),
            Event::Generalised { ident, scheme, restricted_by } => {
                let culprit = restricted_by.map(|e| self.graph.items[item].ast[e].span);
                self.hold(types, ident, scheme, culprit);
            }
            _ => {}
        }
    }

    fn here(&self) -> Option<Place> {
        self.open.last().map(|top| top.0)
    }

    fn tick(&mut self, types: &Toplevel) {
        self.clock += 1;
        self.moments.push((types.terms().mark(), self.clock, self.here()));
    }

    /// Adds an edge, and gives its first end.
    fn equate(&mut self, types: &mut Inspector, terms: [Term; 2], kind: EdgeKind) -> NodeId {
        let ends = terms.map(|term| self.import(types, term));
        self.graph.connect(ends, self.clock, kind);
        ends[0]
    }

    /// The node for a term, with no substitution applied to it. An alias is what it stands for.
    fn import(&mut self, types: &mut Inspector, root: Term) -> NodeId {
        let mut unfilled = Vec::new();
        let id = self.node_for(types, root, self.moments.len() - 1, &mut unfilled);
        while let Some((whole, term, moment)) = unfilled.pop() {
            if self.graph.nodes.len() > MOST_NODES {
                self.graph.is_full = true;
                break;
            }
            for part in types.terms().arguments(term).to_vec() {
                let part = self.node_for(types, part, moment, &mut unfilled);
                self.graph.add_part(whole, part);
            }
        }
        id
    }

    /// `user` is the moment of the term that this one is a part of.
    fn node_for(
        &mut self,
        types: &mut Inspector,
        mut term: Term,
        mut user: usize,
        unfilled: &mut Vec<(NodeId, Term, usize)>,
    ) -> NodeId {
        let made_at =
            |term| self.moments.partition_point(|moment| !moment.0.follows(term)).checked_sub(1);
        while let Some(meaning) = types.terms().meaning(term) {
            (user, term) = (made_at(term).unwrap_or(user), meaning);
        }
        let head = Head::of(types, term);
        let moment = made_at(term).unwrap_or(if head.is_some() { user } else { 0 });
        let (_, time, maker) = self.moments[moment];
        if let Some(&known) = self.imported.get(&(term, time)) {
            return known;
        }
        let id = self.graph.add(Node { head, time, maker, ..Node::default() });
        self.imported.insert((term, time), id);
        if let Some(head) = head {
            self.graph.kinds.entry(head).or_insert_with(|| kind_of(types, head));
            unfilled.push((id, term, moment));
        }
        id
    }

    /// `own` is a variable that stands for the instance.
    fn look_up(&mut self, types: &mut Inspector, ident: Ident, entry: EnvEntry, own: Term) {
        let is_single = has_one_type(types, entry);
        let instance = types.subst().follow(types.terms(), own);
        let own = match is_single {
            true => self.equate(types, [own, entry.scheme], EdgeKind::Name(entry.binder)),
            false => self.equate(types, [own, instance], EdgeKind::Instance),
        };
        self.graph.nodes[own.0].is_own = true;
        // The places of the library and of other files are not in the program's text.
        let is_own = entry.binder != Binder::Prelude
            && !entry.binder.is_newer()
            && !entry.span.is_elsewhere();
        self.graph.binders.extend(self.here().filter(|_| is_own).map(|place| (place, entry.span)));
        if entry.binder == Binder::Free && entry.span == ident.span {
            self.assume(types, ident, entry, 0);
        }
        let is_defined = matches!(entry.binder, Binder::Let | Binder::Item(_));
        if let Some(&index) = self.graph.by_name.get(&entry.span).filter(|_| is_defined) {
            self.graph.nodes[own.0].uses = Some(index);
            self.share_held(own, index);
        }
    }

    fn assume(&mut self, types: &mut Inspector, ident: Ident, entry: EnvEntry, from: u32) {
        let node = has_one_type(types, entry).then(|| self.import(types, entry.scheme));
        let (name, binder) = (ident.span, entry.binder);
        self.graph.assumed.push(Assumed { name, binder, node, scope: from..u32::MAX });
    }

    fn define(&mut self, types: &mut Inspector, ident: Ident, ty: Term, level: Level) {
        let start = self.open.last().map_or(self.moments[0].1, |top| top.1);
        let (name, root) = (ident.span, self.import(types, ty));
        self.graph.by_name.insert(name, self.graph.definitions.len());
        self.graph.definitions.push(Definition {
            name,
            root,
            extent: start..self.clock + 1,
            held: Vec::new(),
            restricted_by: None,
        });
        let mut variables = types.variables(ty);
        variables.retain(|&variable| types.terms().level(variable) > level);
        variables.order();
        self.unshared.insert(name, variables);
    }

    /// Notes the parts of a scheme that are not quantified.
    fn hold(&mut self, types: &mut Inspector, ident: Ident, scheme: Term, culprit: Option<Span>) {
        self.tick(types);
        let Some(&index) = self.graph.by_name.get(&ident.span) else { return };
        let unshared = self.unshared.remove(&ident.span).unwrap_or_default();
        let (mut pending, mut held) = (vec![(scheme, Vec::new())], Vec::new());
        for _ in 0..SEARCHED {
            let Some((term, path)) = pending.pop() else { break };
            let term = types.resolve(term);
            match Head::of(types, term) {
                Some(head) => {
                    let parts = types.terms().arguments(term).iter().enumerate().take(SEARCHED);
                    pending.extend(parts.rev().map(|(index, &part)| {
                        (part, [&path[..], &[Step { head, index }]].concat())
                    }));
                }
                None if types.terms().level(term) == GENERIC => {}
                None => {
                    let node =
                        self.graph.add(Node { time: self.clock, is_echo: true, ..Node::default() });
                    held.push(Held { path, node, is_weak: unshared.binary_search(&term).is_ok() });
                }
            }
        }
        let definition = &mut self.graph.definitions[index];
        (definition.held, definition.restricted_by) = (held, culprit);
        let root = definition.root;
        self.share_held(root, index);
    }

    /// Says that `ty` has each held part of a definition, and says nothing of its other parts.
    fn share_held(&mut self, ty: NodeId, definition: usize) {
        let (graph, time) = (&mut self.graph, self.clock);
        for at in 0..graph.definitions[definition].held.len() {
            if graph.nodes.len() > MOST_NODES {
                graph.is_full = true;
                return;
            }
            let Held { ref path, node: mut inner, .. } = graph.definitions[definition].held[at];
            for Step { head, index } in path.clone().into_iter().rev() {
                let whole =
                    graph.add(Node { head: Some(head), time, is_echo: true, ..Node::default() });
                for position in 0..head.arity {
                    let part = if position == index {
                        inner
                    } else {
                        graph.add(Node { time, ..Node::default() })
                    };
                    graph.add_part(whole, part);
                }
                inner = whole;
            }
            graph.connect([ty, inner], time, EdgeKind::Held(definition));
        }
    }
}

fn has_one_type(types: &Toplevel, entry: EnvEntry) -> bool {
    entry.binder.gives_one_type() && types.terms().level(entry.scheme) != GENERIC
}

impl Head {
    /// The constructor of `term` itself; `None` for a variable.
    pub fn of(types: &Toplevel, term: Term) -> Option<Head> {
        let symbol = types.terms().head(term)?;
        Some(Head {
            symbol,
            arity: types.terms().arguments(term).len(),
            is_arrow: types.is_arrow(symbol),
        })
    }
}

/// What to call a type that has this constructor: "an `int`", "a list".
pub fn kind_of(types: &mut Inspector, head: Head) -> String {
    let plain = match (head.symbol, head.arity) {
        _ if head.is_arrow => match types.declared().label(head.symbol) {
            Some(label) => {
                return format!("a function with the label `{}`", types.names.text(label.name));
            }
            None => "a function",
        },
        (TUPLE, 2) => "a pair",
        (TUPLE, 3) => "a triple",
        (TUPLE, arity) => return format!("a tuple of {arity}"),
        (LIST, _) => "a list",
        (ARRAY, _) => "an array",
        (OPTION, _) => "an option",
        (FORMAT, _) => "a format",
        (UNIT, _) => "`unit`",
        (symbol, _) if types.is_reference(symbol) => "a reference",
        (symbol, arity) => {
            let blank = types.construct(BLANK, &[]);
            let ty = types.construct(symbol, &vec![blank; arity]);
            let Type::Named(name, _) = Printer::default().brief_tree(types, ty) else {
                return "a named type".into();
            };
            let article = match name.chars().next().map(|first| first.to_ascii_lowercase()) {
                Some('a' | 'e' | 'i' | 'o') => "an ",
                Some('a'..='z') => "a ",
                _ => "",
            };
            return format!("{article}{}", quote(&name));
        }
    };
    plain.into()
}
