//! The whole context of each judgement. Each has a name, so that the tree stays narrow.

use crate::explain::trace::{Assumption, NamedContext};
use crate::infer::EnvEntry;
use crate::syntax::ml::Name;

/// The entries that one line of the legend lists.
const MOST: usize = 60;

type Entry = (Name, EnvEntry);

#[derive(Default)]
pub struct Contexts {
    /// Γ: the names from outside the definition that it uses.
    outer: Vec<Entry>,
    /// Γ₁, Γ₂, …: the index of the one that each extends, and what it adds.
    named: Vec<(Option<usize>, Vec<Entry>)>,
    /// The local names now in scope, oldest first.
    scope: Vec<Entry>,
    /// The named contexts that are still open, each with how much of `scope` it covers.
    open: Vec<(usize, usize)>,
}

impl Contexts {
    pub fn uses_outer(&mut self, name: Name, entry: EnvEntry) {
        let is_new = self.outer.len() <= MOST
            && self.outer.iter().all(|known| (known.0, known.1.scheme) != (name, entry.scheme));
        if is_new {
            self.outer.push((name, entry));
        }
    }

    pub fn assume(&mut self, name: Name, entry: EnvEntry) {
        self.scope.push((name, entry));
    }

    pub fn forget(&mut self, kept: usize) {
        self.scope.truncate(kept);
        while self.open.pop_if(|open| open.1 > kept).is_some() {}
    }

    /// The index of the context in force, which is named now if it is new. `None` is Γ.
    pub fn current(&mut self) -> Option<usize> {
        let (parent, covered) =
            self.open.last().map_or((None, 0), |&(index, covered)| (Some(index), covered));
        if covered == self.scope.len() {
            return parent;
        }
        self.named.push((parent, self.scope[covered..].iter().take(MOST + 1).copied().collect()));
        self.open.push((self.named.len() - 1, self.scope.len()));
        Some(self.named.len() - 1)
    }

    /// An empty context has no name.
    pub fn name(&self, index: Option<usize>) -> Option<String> {
        let subscript = |digit: u8| char::from_u32('₀' as u32 + u32::from(digit - b'0'));
        match index {
            Some(index) => Some(
                std::iter::once('Γ')
                    .chain((index + 1).to_string().bytes().filter_map(subscript))
                    .collect(),
            ),
            None => (!self.outer.is_empty()).then(|| "Γ".into()),
        }
    }

    /// The contexts that have names, in the legend's order.
    pub fn indices(&self) -> impl Iterator<Item = Option<usize>> {
        (!self.outer.is_empty()).then_some(None).into_iter().chain((0..self.named.len()).map(Some))
    }

    pub fn legend(&self, mut print: impl FnMut(&Entry) -> Assumption) -> Vec<NamedContext> {
        self.indices().map(|index| self.line(index, &mut print)).collect()
    }

    pub fn line(
        &self,
        index: Option<usize>,
        print: impl FnMut(&Entry) -> Assumption,
    ) -> NamedContext {
        let (extends, added) = match index {
            Some(index) => (self.name(self.named[index].0), &self.named[index].1),
            None => (None, &self.outer),
        };
        let name = self.name(index).unwrap_or_default();
        let entries: Vec<Assumption> = added.iter().take(MOST).map(print).collect();
        let more = (added.len() > MOST).then(|| "…".into());
        let parts: Vec<String> = extends
            .iter()
            .cloned()
            .chain(entries.iter().map(Assumption::to_string))
            .chain(more)
            .collect();
        NamedContext { text: format!("{name} = {}", parts.join(", ")), name, extends, entries }
    }
}
