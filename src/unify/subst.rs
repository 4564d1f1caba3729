//! The substitution that unification builds.
//!
//! After `X = f(Y)` and `Y = a` it is `X ↦ f(Y), Y ↦ a`. The first binding is never rewritten to
//! `X ↦ f(a)`. Whoever reads a term follows the bindings instead.

use super::Map;
use super::{Term, Terms};
use rustc_hash::FxHashSet;

/// Which equation made a binding. The caller numbers its equations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cause(pub u32);

impl Cause {
    /// For a binding whose equation the caller no longer keeps.
    pub const EARLIER: Cause = Cause(u32::MAX);
}

/// Few terms are bound variables, so each block of the map covers many.
const BLOCK: usize = 128;

/// A triangular substitution: what a variable is bound to may mention other bound variables, but
/// never in a cycle. Binding is one insert, and a clone is a snapshot that costs nothing.
#[derive(Clone, Default)]
pub struct Subst(Map<Term, (Term, Cause), BLOCK>);

impl Subst {
    /// What `term` is bound to, if it is a bound variable.
    #[inline]
    pub fn bound(&self, terms: &Terms, term: Term) -> Option<Term> {
        if terms.is_variable(term) { self.0.get(&term).map(|&(value, _)| value) } else { None }
    }

    pub fn cause(&self, variable: Term) -> Option<Cause> {
        self.0.get(&variable).map(|&(_, cause)| cause)
    }

    /// Follows bindings to a construct, an alias or an unbound variable.
    #[inline]
    pub fn follow(&self, terms: &Terms, mut term: Term) -> Term {
        while let Some(next) = self.bound(terms, term) {
            term = next;
        }
        term
    }

    /// Follows bindings and aliases to a construct or an unbound variable.
    #[inline]
    pub fn resolve(&self, terms: &Terms, term: Term) -> Term {
        let mut term = self.follow(terms, term);
        while let Some(meaning) = terms.expansion(term) {
            term = meaning;
        }
        term
    }

    /// Binds with no occurs check, so the caller must know that `variable` is not in `value`.
    pub fn insert(&mut self, variable: Term, value: Term, cause: Cause) {
        self.0.insert(variable, (value, cause));
    }

    /// Binds `variable` as `other` does.
    pub fn copy_binding(&mut self, other: &Subst, variable: Term) {
        if let Some(&binding) = other.0.get(&variable) {
            self.0.insert(variable, binding);
        }
    }

    pub fn remove(&mut self, variable: Term) {
        self.0.remove(&variable);
    }

    /// The bound variables that lie on one path from `root` down to the node `target`. Their causes say
    /// why `target` is in `root`.
    pub fn route(&self, terms: &Terms, root: Term, target: Term) -> Option<Vec<Term>> {
        let mut seen = FxHashSet::default();
        let mut route = Vec::new();
        let mut pending = vec![(root, 0)];
        while let Some((term, passed)) = pending.pop() {
            route.truncate(passed);
            if term == target {
                return Some(route);
            }
            if !seen.insert(term) {
                continue;
            }
            if let Some(next) = self.bound(terms, term) {
                route.push(term);
                pending.push((next, passed + 1));
            }
            pending.extend(terms.children(term).iter().rev().map(|&child| (child, passed)));
        }
        None
    }
}
