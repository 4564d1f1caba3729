//! The chain for a variable that `let` does not generalise.
//!
//! In `fun y -> let f = fun x -> y in …`, the result of `f` has the same type at every use, because `f`
//! returns `y` and `y` is a parameter. The record of the run says which name in Γ has the variable, or
//! which expression is not a value. This finds the walk from there.

use super::graph::{NodeId, PathStep, SyntaxNode, TypePart, WhyUngeneralised};
use super::search::{ChainFinder, SearchGoal, Walk};
use super::words::Sentence;
use crate::infer::Binder;
use crate::source::Span;
use crate::source::words::quote;
use crate::unify::Exhausted;
use rustc_hash::FxHashSet;

/// Why there is no chain.
pub enum NoChain {
    /// The variable is in no name of Γ that the graph has, and the value restriction does not apply.
    TiedOutside,
    TooCostly,
}

impl ChainFinder<'_> {
    /// Whether a node is a name, and the part of its type at `path` is the same at all its uses.
    pub fn is_ungeneralised(&self, place: SyntaxNode, path: &[PathStep]) -> bool {
        self.graph.binder(place).is_some_and(|name| match self.graph.definition(name) {
            Some(definition) => {
                definition.ungeneralised.iter().any(|part| path.starts_with(&part.path))
            }
            None => self.graph.monomorphic_names.contains_key(&name),
        })
    }

    /// The chain for `spot`, which is such a part of the name at `place`.
    pub fn why_ungeneralised(
        &mut self,
        place: SyntaxNode,
        spot: &TypePart,
    ) -> Result<(Walk, Vec<Sentence>), NoChain> {
        let name = self.graph.binder(place).ok_or(NoChain::TiedOutside)?;
        let chain_starts = self.chain_starts(name)?;
        let nodes: Vec<NodeId> = chain_starts.iter().map(|&(node, _)| node).collect();
        let walk = self.find(std::slice::from_ref(spot), SearchGoal::Inside(&nodes));
        let walk = match walk {
            Ok(Some(walk)) => walk,
            Ok(None) => return Err(NoChain::TiedOutside),
            Err(Exhausted) => return Err(NoChain::TooCostly),
        };
        let start = chain_starts.into_iter().find(|(node, _)| *node == walk.ends()[0].node);
        let mut sentences = Vec::new();
        if let Some((_, first)) = start {
            sentences.push(first);
        }
        sentences.extend(self.tell_between(&walk));
        sentences.dedup();
        Ok((walk, sentences))
    }

    /// The types that keep the variables of the name `asked` from being generalised, each with the
    /// first sentence of its chain.
    fn chain_starts(&self, asked: Span) -> Result<Vec<(NodeId, Sentence)>, NoChain> {
        let mut chain_starts = Vec::new();
        let mut pending = vec![asked];
        let mut seen = FxHashSet::default();
        while let Some(name) = pending.pop() {
            if !seen.insert(name) {
                continue;
            }
            // A recursive name is both: it has one type inside its definition, and a scheme afterwards.
            // The one type can hold the variables of another definition, but not those of its own scheme.
            let is_own_scheme = name == asked && self.graph.definition(name).is_some();
            if !is_own_scheme && let Some(own) = self.graph.monomorphic_names.get(&name) {
                chain_starts.push((own.node, self.has_one_type(name, own.binder)));
            }
            for part in self.graph.definition(name).iter().flat_map(|own| &own.ungeneralised) {
                match part.by {
                    WhyUngeneralised::NotAValue(culprit) => {
                        chain_starts.push((part.node, self.not_generalised(culprit, name)))
                    }
                    WhyUngeneralised::Name(other) => pending.push(other),
                    WhyUngeneralised::Outside => {}
                    WhyUngeneralised::TooCostly => return Err(NoChain::TooCostly),
                }
            }
        }
        Ok(chain_starts)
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
