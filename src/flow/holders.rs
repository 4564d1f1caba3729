//! The chain for a variable that is not generalised. The record of the run says which name in Γ
//! holds it, or which expression is not a value. This finds the walk from there.

use super::graph::{Holder, NodeId, Place, Spot, Step};
use super::search::{Goal, Search, Walk};
use super::words::Sentence;
use crate::infer::Binder;
use crate::source::Span;
use crate::source::words::quote;
use rustc_hash::FxHashSet;

/// Why there is no chain.
pub enum NoHolder {
    /// No name holds the variable, and the value restriction does not.
    TiedOutside,
    TooCostly,
}

impl Search<'_> {
    /// Whether a node is a name, and the part of its type at `path` is the same at all its uses.
    pub fn is_held(&self, place: Place, path: &[Step]) -> bool {
        self.graph.binder(place).is_some_and(|name| match self.graph.definition(name) {
            Some(definition) => definition.held.iter().any(|held| path.starts_with(&held.path)),
            None => self.graph.one_typed.contains_key(&name),
        })
    }

    /// The chain for `spot`, which is such a part of the name at `place`.
    pub fn holder(&mut self, place: Place, spot: &Spot) -> Result<(Walk, Vec<Sentence>), NoHolder> {
        let name = self.graph.binder(place).ok_or(NoHolder::TiedOutside)?;
        let holders = self.holders(name)?;
        let nodes: Vec<NodeId> = holders.iter().map(|holder| holder.0).collect();
        let walk = self.find(std::slice::from_ref(spot), Goal::Inside(&nodes));
        let walk = walk.ok_or(NoHolder::TiedOutside)?;
        let start = holders.into_iter().find(|holder| holder.0 == walk.ends()[0].node);
        let mut sentences: Vec<Sentence> = start.map(|start| start.1).into_iter().collect();
        sentences.extend(self.tell_between(&walk));
        sentences.dedup();
        Ok((walk, sentences))
    }

    /// The types that hold the variables of the name that is `asked` about, each with the first link of its chain.
    fn holders(&self, asked: Span) -> Result<Vec<(NodeId, Sentence)>, NoHolder> {
        let mut holders = Vec::new();
        let mut pending = vec![asked];
        let mut seen = FxHashSet::default();
        while let Some(name) = pending.pop() {
            if !seen.insert(name) {
                continue;
            }
            // A recursive name is both: it has one type inside its definition, and a scheme afterwards.
            // The one type can hold the variables of another definition, but not those of its own scheme.
            let is_own_scheme = name == asked && self.graph.definition(name).is_some();
            if !is_own_scheme && let Some(own) = self.graph.one_typed.get(&name) {
                holders.push((own.node, self.has_one_type(name, own.binder)));
            }
            for held in self.graph.definition(name).iter().flat_map(|own| &own.held) {
                match held.by {
                    Holder::NotAValue(culprit) => {
                        holders.push((held.node, self.not_generalised(culprit, name)))
                    }
                    Holder::Name(other) => pending.push(other),
                    Holder::Outside => {}
                    Holder::TooCostly => return Err(NoHolder::TooCostly),
                }
            }
        }
        Ok(holders)
    }

    fn has_one_type(&self, name: Span, binder: Binder) -> Sentence {
        let how = match binder {
            Binder::Parameter => "is a parameter",
            Binder::Recursive => "is still being defined",
            Binder::Given | Binder::Free => "is in the context",
            _ => "is bound by a pattern",
        };
        let text =
            format!("{} {how}, so it has one type at all its uses", quote(name.of(self.text)));
        Sentence { span: name, text }
    }
}
