//! When one term is more general than another.

use super::{Exhausted, Simultaneous, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

/// How a first row of terms stands to a second. Each witness takes the general to the special.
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

/// Compares two terms of which only some variables may be replaced: those that come with each.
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
    let fits = in_step(terms, rows, |variable, value| {
        match values.insert(variable, value) {
            Some(earlier) => repeats.push((earlier, value)),
            None => witness.push((variable, value)),
        }
        true
    })?;
    let consistent = fits && in_step(terms, repeats, |variable, other| variable == other)?;
    Ok(consistent.then(|| Simultaneous::from_pairs(witness)))
}

/// Whether two terms are the same, letter for letter.
pub fn equal(terms: &mut Terms, left: Term, right: Term) -> Result<bool, Exhausted> {
    in_step(terms, vec![(left, right)], |variable, other| variable == other)
}

/// Descends pairs of terms together, and asks `accept` about each variable on the left.
fn in_step(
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
