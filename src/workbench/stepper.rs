//! One step of unification on a list of equations, by the rules of Martelli and Montanari.
//!
//! Decompose turns `f(X, a) = f(b, Y)` into `X = b` and `a = Y`. Eliminate fits the first of those, and
//! Orient the second. This file says which rules fit an equation, and what each one does. Which to take
//! next is up to the caller: the table always takes the first equation, and a student may take any.

use super::UnificationRule as Rule;
use crate::unify::{Exhausted, Simultaneous, Subst, Term, Terms};

pub type Equation = (Term, Term);

/// A rule, and the equation turned as that rule takes it.
#[derive(Clone, Copy)]
pub struct RuleStep {
    pub rule: Rule,
    pub on: Equation,
}

/// Every step that fits an equation. There always is one, and the first is the usual one.
pub fn steps_for(
    terms: &mut Terms,
    on @ (left, right): Equation,
) -> Result<Vec<RuleStep>, Exhausted> {
    let shape = |term| Some((terms.head(term)?, terms.arguments(term).len()));
    let step = |rule| RuleStep { rule, on };
    Ok(match (shape(left), shape(right)) {
        (Some(f), Some(g)) if f != g => vec![step(Rule::Clash)],
        (Some((_, arity)), Some(_)) if left == right || arity == 0 => {
            vec![step(Rule::Delete), step(Rule::Decompose)]
        }
        (Some(_), Some(_)) => vec![step(Rule::Decompose)],
        (None, None) if left == right => vec![step(Rule::Delete)],
        (None, None) => {
            let turned = RuleStep { rule: Rule::Eliminate, on: (right, left) };
            vec![step(Rule::Eliminate), step(Rule::Orient), turned]
        }
        (None, Some(_)) if occurs(terms, left, right)? => vec![step(Rule::OccursCheck)],
        (None, Some(_)) => vec![step(Rule::Eliminate)],
        (Some(_), None) if occurs(terms, right, left)? => {
            vec![step(Rule::OccursCheck), step(Rule::Orient)]
        }
        (Some(_), None) => {
            vec![step(Rule::Orient), RuleStep { rule: Rule::Eliminate, on: (right, left) }]
        }
    })
}

pub fn occurs(terms: &mut Terms, variable: Term, term: Term) -> Result<bool, Exhausted> {
    Ok(terms.variables(term, &Subst::default())?.contains(&variable))
}

/// Takes a step on the equation at `index`, and gives the equations that are put in its place.
/// Eliminate leaves its own equation there, solved. A rule that fails changes nothing.
pub fn take(
    terms: &mut Terms,
    equations: &mut Vec<Equation>,
    index: usize,
    RuleStep { rule, on: (left, right) }: RuleStep,
) -> Result<Vec<Equation>, Exhausted> {
    let instead = match rule {
        Rule::Clash | Rule::OccursCheck => vec![equations[index]],
        Rule::Delete => Vec::new(),
        Rule::Orient => vec![(right, left)],
        Rule::Decompose => {
            let lefts = terms.arguments(left).iter().copied();
            lefts.zip(terms.arguments(right).iter().copied()).collect()
        }
        Rule::Eliminate => {
            *equations = substituted(terms, equations, (left, right))?;
            vec![(left, right)]
        }
    };
    equations.splice(index..=index, instead.iter().copied());
    Ok(instead)
}

/// The equations with a variable replaced by a term.
fn substituted(
    terms: &mut Terms,
    equations: &[Equation],
    binding: Equation,
) -> Result<Vec<Equation>, Exhausted> {
    let sides: Vec<Term> = equations.iter().flat_map(|&(left, right)| [left, right]).collect();
    let images = Simultaneous(vec![binding]).apply(terms, &sides)?;
    Ok(images.chunks(2).map(|pair| (pair[0], pair[1])).collect())
}
