//! When one term is more general than another.
//!
//! `f(X, Y)` is more general than `f(Z, Z)`, since `[X ↦ Z, Y ↦ Z]` takes the first to the second and
//! nothing takes it back. That substitution is the witness.

use super::{Exhausted, Simultaneous, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

/// How one list of terms compares with another. Each case has the substitution that takes the general
/// one to the special one.
pub enum Generality {
    Renaming(Simultaneous),
    MoreGeneral(Simultaneous),
    MoreSpecial(Simultaneous),
    Incomparable,
}

pub fn compare(
    terms: &mut Terms,
    first: &[Term],
    second: &[Term],
) -> Result<Generality, Exhausted> {
    Ok(Generality::of(matching(terms, first, second)?, matching(terms, second, first)?))
}

/// Compares two schemes. Each is its quantified variables, which alone may be replaced, and its term.
pub fn compare_schemes(
    terms: &mut Terms,
    first: (&[Term], Term),
    second: (&[Term], Term),
) -> Result<Generality, Exhausted> {
    let mut instance = |(forall, general): (&[Term], Term), special| {
        let forall: FxHashSet<&Term> = forall.iter().collect();
        let witness = matching(terms, &[general], &[special])?;
        Ok(witness.filter(|witness| witness.domain().all(|variable| forall.contains(&variable))))
    };
    Ok(Generality::of(instance(first, second.1)?, instance(second, first.1)?))
}

impl Generality {
    fn of(forwards: Option<Simultaneous>, backwards: Option<Simultaneous>) -> Generality {
        match (forwards, backwards) {
            (Some(witness), Some(_)) => Generality::Renaming(witness),
            (Some(witness), None) => Generality::MoreGeneral(witness),
            (None, Some(witness)) => Generality::MoreSpecial(witness),
            (None, None) => Generality::Incomparable,
        }
    }
}

/// The substitution that takes each of `general` to its partner in `special`, if there is one.
/// Unlike unification it leaves the second side alone, even where the sides share variables.
fn matching(
    terms: &mut Terms,
    general: &[Term],
    special: &[Term],
) -> Result<Option<Simultaneous>, Exhausted> {
    let mut witness = Vec::new();
    let mut values = FxHashMap::default();
    let mut repeats = Vec::new();
    let rows = general.iter().copied().zip(special.iter().copied()).collect();
    let fits = match_pairs(terms, rows, |variable, value| {
        match values.insert(variable, value) {
            Some(earlier) => repeats.push((earlier, value)),
            None => witness.push((variable, value)),
        }
        true
    })?;
    let consistent = fits && match_pairs(terms, repeats, |variable, other| variable == other)?;
    if consistent { Ok(Some(Simultaneous::from_pairs(witness))) } else { Ok(None) }
}

/// Whether two terms are the same, letter for letter.
pub fn equal(terms: &mut Terms, left: Term, right: Term) -> Result<bool, Exhausted> {
    match_pairs(terms, vec![(left, right)], |variable, other| variable == other)
}

/// Goes down both terms of each pair together. Their constructors must agree, and `accept` is asked
/// about each variable on the left.
fn match_pairs(
    terms: &mut Terms,
    mut pending: Vec<(Term, Term)>,
    mut accept: impl FnMut(Term, Term) -> bool,
) -> Result<bool, Exhausted> {
    let mut met = FxHashSet::default();
    pending.reverse();
    while let Some((left, right)) = pending.pop() {
        terms.spend(2)?;
        if !met.insert((left, right)) {
            continue;
        }
        let lefts = terms.arguments(left);
        let rights = terms.arguments(right);
        let agree = match terms.head(left) {
            None => accept(left, right),
            head => head == terms.head(right) && lefts.len() == rights.len(),
        };
        if !agree {
            return Ok(false);
        }
        pending.extend(lefts.iter().copied().zip(rights.iter().copied()).rev());
    }
    Ok(true)
}
