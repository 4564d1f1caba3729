//! Applying, composing and comparing substitutions.

use super::read::Parsed;
use super::workspace::Workspace;
use super::{Mapping, Result};
use crate::source::{Diagnostic, Source};
use crate::unify::{Generality, Simultaneous, Subst, compare};
use serde::Serialize;

/// The nodes of a result that are printed, beyond two for each byte of input.
const RESULT_NODES: usize = 100_000;

/// What [`subst`] does with its two inputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operation {
    /// Applies a substitution to a term, replacing every variable at once.
    Apply,
    /// Makes the substitution that applies the first and then the second.
    Compose,
    /// Says which of two terms, or of two substitutions, is more general.
    Compare,
}

/// The result of [`subst`]. [`render::subst`](crate::render::subst) shows it.
#[derive(Clone, Debug)]
pub struct SubstResult(SubstOutcome);

/// What an [`Operation`] gave.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum SubstOutcome {
    /// The term that applying gave.
    Term(String),
    /// The substitution that composing gave.
    Substitution(Vec<Mapping>),
    /// How the inputs compare, and the substitution that takes the more general to the other.
    Comparison(Relation, Option<Vec<Mapping>>),
    /// An error, and the input that it is about.
    Unreadable(Box<Diagnostic>, Source),
}

/// How the first input stands to the second.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Relation {
    /// Each is an instance of the other.
    Renaming,
    /// The second is an instance of the first.
    MoreGeneral,
    /// The first is an instance of the second.
    MoreSpecial,
    /// Neither is an instance of the other.
    Incomparable,
}

impl SubstResult {
    /// The result, or the error.
    pub fn outcome(&self) -> &SubstOutcome {
        &self.0
    }

    /// Whether both inputs could be read.
    pub fn is_ok(&self) -> bool {
        !matches!(self.0, SubstOutcome::Unreadable(..))
    }
}

/// Works on substitutions and terms. `variables` is as in [`UnifyOptions`](crate::UnifyOptions).
pub fn subst(
    operation: Operation,
    first: &Source,
    second: &Source,
    variables: Option<&[String]>,
) -> SubstResult {
    let mut culprit = first;
    let value = work(operation, [first, second], &mut Workspace::new(variables), &mut culprit);
    SubstResult(value.unwrap_or_else(|error| SubstOutcome::Unreadable(error, culprit.clone())))
}

/// An error is about `culprit`.
fn work<'t>(
    operation: Operation,
    sources: [&'t Source; 2],
    workspace: &mut Workspace<'t>,
    culprit: &mut &'t Source,
) -> Result<SubstOutcome> {
    let most = RESULT_NODES + 2 * (sources[0].text().len() + sources[1].text().len());
    let mut turn_to = |index: usize| *culprit = sources[index];
    let first = Parsed::new(sources[0], workspace)?;
    turn_to(1);
    let second = Parsed::new(sources[1], workspace)?;
    turn_to(0);
    let show = |workspace: &Workspace, made: &Simultaneous| {
        workspace.mappings(made, (most / made.0.len().max(1)).max(super::workspace::BRIEF))
    };

    let rows = if operation == Operation::Compare && !first.is_substitution() {
        let term = first.term(workspace)?;
        turn_to(1);
        [vec![term], vec![second.term(workspace)?]]
    } else {
        let first = first.substitution(workspace)?;
        turn_to(1);
        if operation == Operation::Apply {
            let term = second.term(workspace)?;
            let image = first.apply(&mut workspace.solver.terms, &[term])?[0];
            return Ok(SubstOutcome::Term(workspace.show(&Subst::default(), image, most)));
        }
        let second = second.substitution(workspace)?;
        let terms = &mut workspace.solver.terms;
        if operation == Operation::Compose {
            let composed = first.then(terms, &second)?;
            return Ok(SubstOutcome::Substitution(show(workspace, &composed)));
        }
        // On every variable, `[X ↦ f(Y)]` would not be more general than `[X ↦ f(g(Z))]`.
        let domain = first.domain_with(&second);
        [first.apply(terms, &domain)?, second.apply(terms, &domain)?]
    };
    let (relation, witness) = match compare(&mut workspace.solver.terms, &rows[0], &rows[1])? {
        Generality::Renaming(witness) => (Relation::Renaming, Some(witness)),
        Generality::MoreGeneral(witness) => (Relation::MoreGeneral, Some(witness)),
        Generality::MoreSpecial(witness) => (Relation::MoreSpecial, Some(witness)),
        Generality::Incomparable => (Relation::Incomparable, None),
    };
    Ok(SubstOutcome::Comparison(relation, witness.map(|witness| show(workspace, &witness))))
}
