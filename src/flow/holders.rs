//! Why a variable is not generalised: the walk to it from the name in Γ that holds it, or from a
//! definition that is not a value.

use super::graph::{Assumed, Definition, NodeId, Place, Spot, Step};
use super::search::{Goal, Search, Walk};
use super::words::Sentence;
use crate::infer::Binder;
use crate::source::Span;
use crate::source::words::quote;

impl Search<'_> {
    /// Whether a node is a name, and the part of its type at `path` is the same at all its uses.
    pub fn is_held(&self, place: Place, path: &[Step]) -> bool {
        self.graph.binder(place).is_some_and(|name| match self.graph.definition(name) {
            Some(definition) => definition.held.iter().any(|held| path.starts_with(&held.path)),
            None => self
                .graph
                .assumed
                .iter()
                .any(|assumed| assumed.name == name && assumed.node.is_some()),
        })
    }

    /// The chain for `spot`, which is such a part of the name at `place`.
    pub fn holder(&mut self, place: Place, spot: &Spot) -> Option<(Walk, Vec<Sentence>)> {
        let holders = self.holders(self.graph.binder(place)?);
        let nodes: Vec<NodeId> = holders.iter().map(|holder| holder.0).collect();
        let walk = self.find(std::slice::from_ref(spot), Goal::Inside(&nodes))?;
        let (_, first) = holders.into_iter().find(|holder| holder.0 == walk.ends()[0].node)?;
        let mut sentences = [vec![first], self.tell_between(&walk)].concat();
        sentences.dedup();
        Some((walk, sentences))
    }

    /// The types that could hold a variable of `name`, each with the first link of its chain.
    fn holders(&self, name: Span) -> Vec<(NodeId, Sentence)> {
        let (graph, start) = (self.graph, self.graph.definition(name).map(|own| own.extent.start));
        let is_in_scope = |one: &Assumed| {
            one.name == name || start.is_some_and(|start| one.scope.contains(&start))
        };
        let mut holders = Vec::new();
        for assumed in graph.assumed.iter().filter(|one| is_in_scope(one)) {
            let how = match assumed.binder {
                Binder::Parameter => "is a parameter",
                Binder::Recursive => "is still being defined",
                Binder::Given | Binder::Free => "is in the context",
                _ => "is bound by a pattern",
            };
            let text = format!(
                "{} {how}, so it has one type at all its uses",
                quote(assumed.name.of(self.text))
            );
            holders.extend(assumed.node.map(|node| (node, Sentence { span: assumed.name, text })));
        }
        // A top-level name is never assumed, and is in scope from its definition on.
        let is_seen = |other: &Definition| match graph
            .assumed
            .iter()
            .find(|one| one.name == other.name && one.binder == Binder::Let)
        {
            Some(assumed) => is_in_scope(assumed),
            None => start.is_some() && other.name <= name,
        };
        for (index, other) in graph.definitions.iter().enumerate() {
            let weak = other.held.iter().filter(|held| held.is_weak && is_seen(other));
            holders.extend(weak.filter_map(|held| Some((held.node, self.restriction(index)?))));
        }
        holders
    }
}
