//! Unification, with the occurs check.

use super::{Cause, Exhausted, Level, Subst, Term, Terms, Walk};
use rustc_hash::FxHashSet;

/// Terms, and what is known so far of their variables.
#[derive(Clone)]
pub struct Solver {
    pub terms: Terms,
    pub subst: Subst,
    /// The variables bound, oldest first. The client clears it when it likes.
    pub trail: Vec<Term>,
    pending: Vec<(Term, Term)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum FailureKind {
    /// Different constructors.
    Clash,
    /// One constructor, with different numbers of arguments.
    Arity,
    /// A variable against a construct that contains it.
    Occurs,
}

/// The two subterms that could not be made equal.
#[derive(Clone)]
pub struct Failure {
    pub kind: FailureKind,
    /// As they were met: either may be a variable that `subst` binds.
    pub left: Term,
    pub right: Term,
    /// The substitution at the moment of failure.
    pub subst: Subst,
}

impl Failure {
    /// What `left` and `right` stood for at the failure: constructs, or unbound variables.
    pub fn leaves(&self, terms: &Terms) -> [Term; 2] {
        [self.left, self.right].map(|side| self.subst.resolve(terms, side))
    }
}

#[derive(Clone)]
pub enum Unsolved {
    Failed(Box<Failure>),
    Exhausted,
}

impl From<Exhausted> for Unsolved {
    fn from(_: Exhausted) -> Unsolved {
        Unsolved::Exhausted
    }
}

/// Most unifications end within this many pairs, and need no memory of the pairs they met.
const PAIRS_BEFORE_MEMO: usize = 32;
/// Chains of variables longer than this are kept from growing.
const SHORT_CHAIN: u8 = 6;

impl Solver {
    pub fn new(fuel: u64) -> Solver {
        Solver {
            terms: Terms::new(fuel),
            subst: Subst::default(),
            trail: Vec::new(),
            pending: Vec::new(),
        }
    }

    /// Extends the substitution, as little as possible, to make `left` and `right` equal.
    /// A failure leaves the substitution and the trail as they were.
    pub fn unify(&mut self, left: Term, right: Term, cause: Cause) -> Result<(), Unsolved> {
        let before = self.trail.len();
        self.solve(left, right, cause, |_, _| {}).inspect_err(|_| self.undo(before))
    }

    /// Whether `left` and `right` have a unifier. Binds nothing.
    pub fn unifiable(&mut self, left: Term, right: Term) -> bool {
        let before = self.trail.len();
        let unifiable = self.unify(left, right, Cause(0)).is_ok();
        self.undo(before);
        unifiable
    }

    /// Shows `watch` each pair that unification meets, with the substitution then. Binds nothing.
    pub fn replay(&mut self, left: Term, right: Term, watch: impl FnMut([Term; 2], &Subst)) {
        let before = self.trail.len();
        let _ = self.solve(left, right, Cause(0), watch);
        self.undo(before);
    }

    /// Unbinds all but the first `kept` variables of the trail.
    pub fn undo(&mut self, kept: usize) {
        self.trail.drain(kept..).for_each(|variable| self.subst.remove(variable));
    }

    pub fn resolve(&self, term: Term) -> Term {
        self.subst.resolve(&self.terms, term)
    }

    fn solve(
        &mut self,
        left: Term,
        right: Term,
        cause: Cause,
        mut watch: impl FnMut([Term; 2], &Subst),
    ) -> Result<(), Unsolved> {
        let mut met = FxHashSet::default();
        let mut pairs = 0;
        self.pending.clear();
        self.pending.push((left, right));
        while let Some((left, right)) = self.pending.pop() {
            self.terms.spend(2)?;
            let (s, t) = (self.resolve(left), self.resolve(right));
            pairs += 1;
            watch([s, t], &self.subst);
            // Without `met`, two graphs would be compared as the trees that they stand for.
            if s == t || (pairs > PAIRS_BEFORE_MEMO && !met.insert((s, t))) {
                continue;
            }
            let failure = match (self.terms.head(s), self.terms.head(t)) {
                (None, None) => self.link(s, t, cause)?,
                (None, _) => self.bind(s, self.subst.follow(&self.terms, right), cause)?,
                (_, None) => self.bind(t, self.subst.follow(&self.terms, left), cause)?,
                (f, g) if f != g => Some(FailureKind::Clash),
                _ => self.decompose(s, t),
            };
            if let Some(kind) = failure {
                let subst = self.subst.clone();
                return Err(Unsolved::Failed(Box::new(Failure { kind, left, right, subst })));
            }
        }
        Ok(())
    }

    fn decompose(&mut self, s: Term, t: Term) -> Option<FailureKind> {
        let (lefts, rights) = (self.terms.arguments(s), self.terms.arguments(t));
        if lefts.len() != rights.len() {
            return Some(FailureKind::Arity);
        }
        self.pending.extend(lefts.iter().copied().zip(rights.iter().copied()).rev());
        None
    }

    /// Binds the left variable to the right, as the textbooks do, unless that would lengthen an
    /// already long chain: bindings keep their causes, so chains are never compressed.
    fn link(&mut self, s: Term, t: Term, cause: Cause) -> Result<Option<FailureKind>, Exhausted> {
        let chain = |term| self.terms.node(term).chain;
        let (from, to) = if chain(s) > chain(t).max(SHORT_CHAIN) { (t, s) } else { (s, t) };
        self.terms.node_mut(to).chain = chain(to).max(chain(from).saturating_add(1));
        self.bind(from, to, cause)
    }

    /// Binds `variable`, unless it occurs in `value`.
    fn bind(
        &mut self,
        variable: Term,
        value: Term,
        cause: Cause,
    ) -> Result<Option<FailureKind>, Exhausted> {
        if self.lower_and_find(value, self.terms.level(variable), Some(variable))? {
            return Ok(Some(FailureKind::Occurs));
        }
        self.subst.insert(variable, value, cause);
        self.trail.push(variable);
        Ok(None)
    }

    /// Lowers the levels in `term` to at most `level`.
    pub fn lower(&mut self, term: Term, level: Level) -> Result<(), Exhausted> {
        self.lower_and_find(term, level, None).map(drop)
    }

    /// One walk lowers levels and makes the occurs check for `wanted`, whose level is `level`.
    ///
    /// The walk marks what it meets as captured. A variable that no walk has met cannot hide
    /// behind a bound variable of its own level, so then those are not followed. That keeps
    /// `X1 = f(X0, X0), X2 = f(X1, X1), …` linear.
    fn lower_and_find(
        &mut self,
        root: Term,
        level: Level,
        wanted: Option<Term>,
    ) -> Result<bool, Exhausted> {
        let may_hide = wanted.is_some_and(|variable| self.terms.node(variable).captured);
        let mut found = false;
        self.terms.walk(root, |terms, term| {
            let node = terms.node_mut(term);
            if node.level < level {
                return Walk::Skip;
            }
            let lowered = std::mem::replace(&mut node.level, level) > level;
            node.captured = true;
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
