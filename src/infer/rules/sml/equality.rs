//! Which datatypes `=` can compare. One that may hold a function, a `real` or an exception cannot be
//! compared, and nor can one that may hold such a datatype.

use crate::infer::Toplevel;
use crate::unify::{Exhausted, Symbol, Term};
use rustc_hash::{FxHashMap, FxHashSet};

impl Toplevel {
    /// Decides it for datatypes that are declared together, and so may hold each other.
    pub(in crate::infer) fn find_equality(&mut self, group: &[Symbol]) -> Result<(), Exhausted> {
        let mut mentioned_by: FxHashMap<Symbol, Vec<Symbol>> = FxHashMap::default();
        for &datatype in group {
            let constructors = &self.declared.constructors[self.declared.members(datatype)];
            let contents = constructors.iter().filter_map(|one| Some(self.as_arrow(one.scheme)?.0));
            for part in self.compared_parts(contents.collect())? {
                if let Some(head) = self.head(part) {
                    mentioned_by.entry(head).or_default().push(datatype);
                }
            }
        }
        let mut lacking: Vec<Symbol> = mentioned_by.keys().copied().collect();
        lacking.retain(|&symbol| !self.declared.definition(symbol).has_equality);
        while let Some(symbol) = lacking.pop() {
            for datatype in mentioned_by.remove(&symbol).unwrap_or_default() {
                self.declared.definition_mut(datatype).has_equality = false;
                lacking.push(datatype);
            }
        }
        Ok(())
    }

    /// These types and all their parts, except what is inside a cell. `=` does not look in there.
    pub(super) fn compared_parts(
        &mut self,
        mut pending: Vec<Term>,
    ) -> Result<Vec<Term>, Exhausted> {
        let mut parts = Vec::new();
        let mut seen = FxHashSet::default();
        while let Some(ty) = pending.pop() {
            self.solver.terms.spend(2)?;
            let ty = self.resolve(ty);
            if self.head(ty).is_some_and(|head| self.is_cell(head)) || !seen.insert(ty) {
                continue;
            }
            parts.push(ty);
            pending.extend(self.arguments(ty));
        }
        Ok(parts)
    }
}
