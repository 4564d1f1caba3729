//! Marking a student's answer.

use super::workspace::Workspace;
use crate::unify::{Exhausted, Generality, Simultaneous, Term, compare, equal};
use serde::Serialize;

/// How often an answer is applied, to see whether it works in the end.
const ROUNDS: usize = 64;

/// What an answer to a unification problem is worth.
#[derive(Clone, Debug, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Marking {
    /// It is a most general unifier.
    MostGeneral,
    /// It is a unifier, but says more than it must.
    #[non_exhaustive]
    NotMostGeneral {
        /// Takes the most general unifier to the answer.
        witness: String,
    },
    /// It leaves an equation unsolved.
    #[non_exhaustive]
    NotAUnifier {
        /// That equation.
        equation: String,
        /// Its left side, once the answer is applied.
        left: String,
        /// Its right side, likewise.
        right: String,
        /// The answer applied to itself, if that is a unifier.
        #[serde(skip_serializing_if = "Option::is_none")]
        repeated: Option<String>,
    },
}

impl Marking {
    /// The word that the JSON has for it, such as `most-general`.
    pub fn verdict(&self) -> &'static str {
        match self {
            Marking::MostGeneral => "most-general",
            Marking::NotMostGeneral { .. } => "not-most-general",
            Marking::NotAUnifier { .. } => "not-a-unifier",
        }
    }
}

/// Generality is judged on the problem's `variables`: what an answer does to others is its own affair.
pub fn mark(
    workspace: &mut Workspace,
    equations: &[(Term, Term)],
    variables: &[Term],
    mgu: Option<&Simultaneous>,
    answer: &Simultaneous,
) -> Result<Marking, Exhausted> {
    if let Some((index, [left, right])) = first_unsolved(workspace, equations, answer)? {
        let (equation, left, right) =
            (workspace.equation(equations[index]), workspace.brief(left), workspace.brief(right));
        let repeated = mgu.and_then(|_| repeated(workspace, equations, answer).ok().flatten());
        return Ok(Marking::NotAUnifier { equation, left, right, repeated });
    }
    let terms = &mut workspace.solver.terms;
    let general = mgu.map_or(Ok(Vec::new()), |mgu| mgu.apply(terms, variables))?;
    let special = answer.apply(terms, variables)?;
    // Every unifier is an instance of the mgu, so it is a renaming or it is more special.
    Ok(match compare(terms, &general, &special)? {
        Generality::MoreGeneral(witness) => {
            Marking::NotMostGeneral { witness: workspace.substitution(&witness, ['[', ']']) }
        }
        _ => Marking::MostGeneral,
    })
}

fn first_unsolved(
    workspace: &mut Workspace,
    equations: &[(Term, Term)],
    by: &Simultaneous,
) -> Result<Option<(usize, [Term; 2])>, Exhausted> {
    let terms = &mut workspace.solver.terms;
    let sides: Vec<Term> = equations.iter().flat_map(|&(left, right)| [left, right]).collect();
    for (index, pair) in by.apply(terms, &sides)?.chunks(2).enumerate() {
        if !equal(terms, pair[0], pair[1])? {
            return Ok(Some((index, [pair[0], pair[1]])));
        }
    }
    Ok(None)
}

fn repeated(
    workspace: &mut Workspace,
    equations: &[(Term, Term)],
    answer: &Simultaneous,
) -> Result<Option<String>, Exhausted> {
    workspace.solver.terms.fuel = super::VIEW_WORK;
    let mut power = answer.clone();
    for _ in 0..ROUNDS.min(answer.0.len()) {
        power = power.then(&mut workspace.solver.terms, answer)?;
        if first_unsolved(workspace, equations, &power)?.is_none() {
            return Ok(Some(workspace.substitution(&power, ['[', ']'])));
        }
    }
    Ok(None)
}
