//! Whether an equation follows from others, however many steps that takes.
//!
//! From `f(X, Y) = f(a, X)` it follows that `Y = a`: decompose, and then substitute. It would not do to
//! ask whether two sets have the same unifiers, since then any two sets with no unifier would follow
//! from each other. So this computes the congruence closure: the classes of terms that the rules could
//! make equal.

use crate::practice::equations::Equation;
use crate::unify::{Exhausted, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

/// Each term that is not the first of its class, with an earlier one.
#[derive(Default)]
pub struct Classes(FxHashMap<Term, Term>);

impl Classes {
    pub fn of(&mut self, mut term: Term) -> Term {
        while let Some(&next) = self.0.get(&term) {
            if let Some(&further) = self.0.get(&next) {
                self.0.insert(term, further);
            }
            term = next;
        }
        term
    }

    fn join(&mut self, left: Term, right: Term) {
        let left = self.of(left);
        let right = self.of(right);
        if left != right {
            self.0.insert(left.max(right), left.min(right));
        }
    }
}

/// The `claims` that do not follow from the `premises`.
pub fn unexplained(
    terms: &mut Terms,
    premises: &[Equation],
    claims: &[Equation],
) -> Result<Vec<Equation>, Exhausted> {
    let (mut classes, _) = closure(terms, premises, claims)?;
    Ok(claims
        .iter()
        .copied()
        .filter(|&(left, right)| classes.of(left) != classes.of(right))
        .collect())
}

/// The classes that the `premises` make of their terms and those of the `claims`, and all those terms that are not variables.
pub fn closure(
    terms: &mut Terms,
    premises: &[Equation],
    claims: &[Equation],
) -> Result<(Classes, Vec<Term>), Exhausted> {
    let mut pending: Vec<Term> =
        premises.iter().chain(claims).flat_map(|&(left, right)| [left, right]).collect();
    let mut seen = FxHashSet::default();
    let mut constructs = Vec::new();
    let mut size = pending.len();
    while let Some(term) = pending.pop() {
        if !terms.is_variable(term) && seen.insert(term) {
            constructs.push(term);
            pending.extend(terms.arguments(term));
            size += 1 + terms.arguments(term).len();
        }
    }
    let mut classes = Classes::default();
    for &(left, right) in premises {
        classes.join(left, right);
    }
    loop {
        terms.spend(2 * size)?;
        let joined = classes.0.len();
        let mut by_parts = FxHashMap::default();
        let mut by_class = FxHashMap::default();
        for &term in &constructs {
            let head = terms.head(term);
            let parts = terms.arguments(term);
            // Eliminate: equal parts make equal terms.
            let signature: Vec<Term> = parts.iter().map(|&part| classes.of(part)).collect();
            classes.join(term, *by_parts.entry((head, signature)).or_insert(term));
            // Decompose: equal terms with one constructor have equal parts.
            let twin = *by_class.entry((classes.of(term), head, parts.len())).or_insert(term);
            parts
                .iter()
                .zip(terms.arguments(twin))
                .for_each(|(&own, &other)| classes.join(own, other));
        }
        if classes.0.len() == joined {
            return Ok((classes, constructs));
        }
    }
}
