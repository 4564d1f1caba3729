//! Solving a problem, and gathering the views of it that were asked for.

use super::answer::{self, Marking};
use super::failure::{self, NoUnifier};
use super::proof::{self, Proof};
use super::read::{Equation, Parsed};
use super::table::{self, Table};
use super::workspace::{BRIEF, Workspace};
use super::{Mapping, Result, VIEW_WORK};
use crate::source::limits::MAX_STEPS;
use crate::source::{Diagnostic, Source};
use crate::unify::{Cause, Elision, Exhausted, Mark, Simultaneous, Subst, Term, Unsolved};
use rustc_hash::FxHashMap;

/// A result is printed in full if it has no more nodes than this, plus one for each byte of input.
const RESULT_NODES: usize = 20_000;

/// How to treat a problem. Start from [`UnifyOptions::default`] and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct UnifyOptions {
    /// The names that are variables. With `None` they are the capitalised ones.
    pub variables: Option<Vec<String>>,
    /// A substitution to mark.
    pub answer: Option<Source>,
    /// The most rows of the table, and nodes of the proof tree. With 0, neither is made.
    pub max_steps: usize,
}

impl Default for UnifyOptions {
    fn default() -> UnifyOptions {
        UnifyOptions { variables: None, answer: None, max_steps: 500 }
    }
}

/// The result of [`unify`]. [`render::unification`](crate::render::unification) shows it.
#[derive(Clone, Debug)]
pub struct Unification {
    outcome: Outcome,
    table: Table,
    proof: Proof,
    marking: Option<Marking>,
}

/// What came of a problem.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Outcome {
    /// It has a unifier.
    #[non_exhaustive]
    Solved {
        /// A most general one, in the order that the variables first appear.
        unifier: Vec<Mapping>,
        /// Whether the right sides mention bound variables. That is done only to keep them short.
        triangular: bool,
        /// What both sides of each equation become; none if they are too large.
        instances: Vec<String>,
    },
    /// It has none: the terms that conflict, and the report on them.
    Failed(NoUnifier, Box<Diagnostic>),
    /// An input cannot be read, or is past a limit. If that input is the answer, it is given too.
    Unreadable(Box<Diagnostic>, Option<Source>),
}

impl Unification {
    /// The unifier, or why there is none.
    pub fn outcome(&self) -> &Outcome {
        &self.outcome
    }

    /// The algorithm, a row for each iteration.
    pub fn table(&self) -> &Table {
        &self.table
    }

    /// The proof that the problem has this unifier, or has none.
    pub fn proof(&self) -> &Proof {
        &self.proof
    }

    /// The mark for [`UnifyOptions::answer`], if there was one.
    pub fn marking(&self) -> Option<&Marking> {
        self.marking.as_ref()
    }

    /// Whether the problem has a unifier.
    pub fn has_unifier(&self) -> bool {
        matches!(self.outcome, Outcome::Solved { .. })
    }

    /// Whether the problem has a unifier and the answer, if one was given, is a most general one.
    pub fn is_ok(&self) -> bool {
        self.has_unifier()
            && self.marking.as_ref().is_none_or(|marking| matches!(marking, Marking::MostGeneral))
    }
}

/// Finds the most general unifier of a set of equations, or why there is none.
pub fn unify(source: &Source, options: &UnifyOptions) -> Unification {
    let mut culprit = None;
    work(source, options, &mut culprit).unwrap_or_else(|error| Unification {
        outcome: Outcome::Unreadable(error, culprit.cloned()),
        table: Table::default(),
        proof: Proof::default(),
        marking: None,
    })
}

/// An error is about `culprit` if that is set, and otherwise about `source`.
fn work<'t>(
    source: &'t Source,
    options: &'t UnifyOptions,
    culprit: &mut Option<&'t Source>,
) -> Result<Unification> {
    let mut workspace = Workspace::new(options.variables.as_deref());
    let start = workspace.solver.terms.mark();
    let (equations, places) = Parsed::new(source, &mut workspace)?.problem(&mut workspace)?;
    let variables = workspace.variables.clone();
    *culprit = options.answer.as_ref();
    let answer = culprit
        .map(|answer| Parsed::new(answer, &mut workspace)?.substitution(&mut workspace))
        .transpose()?;
    *culprit = None;

    let sides: Vec<(Term, Term)> = equations.iter().map(|equation| equation.sides).collect();
    let most_steps = options.max_steps.min(MAX_STEPS);
    let table = as_view(&mut workspace, |workspace| table::make(workspace, &sides, most_steps));
    let proof = as_view(&mut workspace, |workspace| proof::make(workspace, &sides, most_steps));

    let mut mgu = None;
    let outcome = match first_failure(&mut workspace, &equations) {
        Some((_, Unsolved::Exhausted)) => return Err(Exhausted.into()),
        Some((index, Unsolved::Failed(failure))) => {
            let (conflict, diagnostic) =
                failure::describe(&workspace, &equations, index, &places, &failure);
            Outcome::Failed(conflict, Box::new(diagnostic))
        }
        None => {
            let mgu = mgu.insert(Simultaneous::solved(&mut workspace.solver, &variables)?);
            let lefts: Vec<Term> = sides.iter().map(|sides| sides.0).collect();
            let instances = mgu.apply(&mut workspace.solver.terms, &lefts)?;
            let sizes = tree_sizes(&workspace, start);
            let most = RESULT_NODES + source.text().len();
            let fit = |terms: &mut dyn Iterator<Item = Term>| {
                terms.map(|t| sizes[t.index()]).fold(0, usize::saturating_add) <= most
            };
            let triangular = !fit(&mut mgu.0.iter().map(|pair| pair.1));
            let unifier = if triangular {
                chain(&workspace, &variables, &sizes, most)
            } else {
                workspace.mappings(mgu, most)
            };
            let shown = if fit(&mut instances.iter().copied()) { &instances[..] } else { &[] };
            let instances =
                shown.iter().map(|&term| workspace.show(&Subst::default(), term, most)).collect();
            Outcome::Solved { unifier, triangular, instances }
        }
    };
    let marking = answer
        .map(|answer| answer::mark(&mut workspace, &sides, &variables, mgu.as_ref(), &answer))
        .transpose()?;
    Ok(Unification { outcome, table, proof, marking })
}

/// A view has a budget of its own, and leaves no terms behind.
fn as_view<'t, T>(workspace: &mut Workspace<'t>, view: impl FnOnce(&mut Workspace<'t>) -> T) -> T {
    let (mark, fuel) = (
        workspace.solver.terms.mark(),
        std::mem::replace(&mut workspace.solver.terms.fuel, VIEW_WORK),
    );
    let made = view(workspace);
    workspace.solver.terms.truncate(mark);
    workspace.solver.terms.fuel = fuel;
    made
}

fn first_failure(workspace: &mut Workspace, equations: &[Equation]) -> Option<(usize, Unsolved)> {
    equations.iter().enumerate().find_map(|(index, &Equation { sides: (left, right), .. })| {
        workspace
            .solver
            .unify(left, right, Cause(index as u32))
            .err()
            .map(|unsolved| (index, unsolved))
    })
}

/// The nodes that each term has when it is written out, by index. A long name counts as several.
fn tree_sizes(workspace: &Workspace, start: Mark) -> Vec<usize> {
    let (terms, mut sizes) = (&workspace.solver.terms, Vec::<usize>::new());
    for term in terms.since(start) {
        sizes.push(
            terms
                .arguments(term)
                .iter()
                .fold(1 + workspace.name(term).len() / 32, |size, argument| {
                    size.saturating_add(sizes[argument.index()])
                }),
        );
    }
    sizes
}

/// The solver's own triangular bindings. A part that is some variable's value is written as that
/// variable, so the whole is no longer than the input.
fn chain(workspace: &Workspace, variables: &[Term], sizes: &[usize], most: usize) -> Vec<Mapping> {
    let (terms, subst) = (&workspace.solver.terms, &workspace.solver.subst);
    let bound =
        || variables.iter().filter_map(|&variable| Some((variable, subst.bound(terms, variable)?)));
    let mut stands_for = FxHashMap::default();
    for (variable, value) in
        bound().filter(|&(_, value)| !terms.is_variable(value) && sizes[value.index()] > 1)
    {
        stands_for.entry(value).or_insert(variable);
    }
    let mapping = |(variable, value): (Term, Term)| match stands_for.get(&value) {
        Some(&other) if other != variable => workspace.mapping(variable, other, most),
        // Only `t[σ]` in the input can make a term that is larger than the input.
        _ if sizes[value.index()] > most => workspace.mapping(variable, value, BRIEF),
        _ => workspace.mapping_with_names(variable, value, &stands_for, Elision::NONE, most),
    };
    bound().map(mapping).collect()
}
