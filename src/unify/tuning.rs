//! What keeps unification fast and bounded. None of it changes which equations have a unifier.

use super::{Exhausted, Level, Solver, Term, Terms, Walk};
use rustc_hash::FxHashSet;

/// Most unifications end within this many pairs, and need no memory of the pairs they met.
const PAIRS_BEFORE_MEMORY: usize = 32;
/// A chain of variables that is longer than this is kept from growing.
const SHORT_CHAIN: u8 = 6;
/// The same limit for a trace. It is so high that every example worked by hand goes as in the textbook.
const TAUGHT_CHAIN: u8 = 100;
/// The bit beside a chain's length that says that its variable is [preferred](Terms::prefer).
pub(super) const PREFERRED: u8 = 128;

/// The pairs of terms that one unification has yet to compare. A solver keeps its list from one
/// unification to the next, so that a small one allocates nothing.
#[derive(Clone, Default)]
pub(super) struct Worklist {
    pending: Vec<(Term, Term)>,
    taken: usize,
    met: FxHashSet<(Term, Term)>,
}

impl Worklist {
    pub fn start(&mut self, left: Term, right: Term) {
        self.pending.clear();
        self.pending.push((left, right));
        self.taken = 0;
        self.met = FxHashSet::default();
    }

    /// Puts these pairs first, in their order.
    pub fn add(&mut self, lefts: &[Term], rights: &[Term]) {
        self.pending.extend(lefts.iter().copied().zip(rights.iter().copied()).rev());
    }

    /// The next pair. Each one is paid for, so no input can keep the solver going for ever.
    #[inline]
    pub fn next(&mut self, terms: &mut Terms) -> Result<Option<(Term, Term)>, Exhausted> {
        let Some(pair) = self.pending.pop() else { return Ok(None) };
        self.taken += 1;
        terms.spend(2)?;
        Ok(Some(pair))
    }

    /// Whether this pair has been compared already. Without this memory, two small graphs would
    /// be compared as the huge trees that they stand for.
    #[inline]
    pub fn has_met(&mut self, s: Term, t: Term) -> bool {
        self.taken > PAIRS_BEFORE_MEMORY && !self.met.insert((s, t))
    }
}

impl Solver {
    /// Which of two variables to bind to the other. It is the left one, as in the textbooks,
    /// unless that would lengthen a chain that is already long. Chains cannot be shortened
    /// afterwards, because each link remembers the equation that made it.
    pub fn orient(&mut self, s: Term, t: Term) -> (Term, Term) {
        let is_preferred = |term| self.terms.node(term).chain & PREFERRED != 0;
        let chain = |term| self.terms.node(term).chain & !PREFERRED;
        let longest = if self.orients_as_taught { TAUGHT_CHAIN } else { SHORT_CHAIN };
        let keeps_left = if is_preferred(s) == is_preferred(t) {
            chain(s) > chain(t).max(longest)
        } else {
            is_preferred(s)
        };
        let (from, to) = if keeps_left { (t, s) } else { (s, t) };
        let length = chain(to).max(chain(from) + 1).min(!PREFERRED);
        let kept = &mut self.terms.node_mut(to).chain;
        *kept = (*kept & PREFERRED) | length;
        (from, to)
    }

    /// The occurs check. The same walk lowers the levels in `term` to the variable's own, which
    /// binding it requires: see [`Level`].
    pub(super) fn occurs(&mut self, variable: Term, term: Term) -> Result<bool, Exhausted> {
        self.lower_and_find(term, self.terms.level(variable), Some(variable))
    }

    /// Lowers the levels in `term` to at most `level`.
    pub fn lower(&mut self, term: Term, level: Level) -> Result<(), Exhausted> {
        self.lower_and_find(term, level, None)?;
        Ok(())
    }

    /// Lowers the levels under `root`, and says whether `wanted` is there.
    ///
    /// The walk marks each node that it meets as being in a binding. If no walk has met `wanted` yet,
    /// then no binding mentions it, so there is no need to search behind bound variables. That keeps
    /// `X1 = f(X0, X0), X2 = f(X1, X1), …` linear.
    fn lower_and_find(
        &mut self,
        root: Term,
        level: Level,
        wanted: Option<Term>,
    ) -> Result<bool, Exhausted> {
        let may_hide = wanted.is_some_and(|variable| self.terms.node(variable).is_in_a_binding);
        let mut found = false;
        self.terms.walk(root, |terms, term| {
            let node = terms.node_mut(term);
            if node.level < level {
                return Walk::Skip;
            }
            let lowered = node.level > level;
            node.level = level;
            node.is_in_a_binding = true;
            found |= Some(term) == wanted;
            if terms.is_variable(term) && (lowered || may_hide) {
                self.subst.bound(terms, term).map_or(Walk::Skip, Walk::Follow)
            } else {
                Walk::Enter
            }
        })?;
        Ok(found)
    }
}
