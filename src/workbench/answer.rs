//! Marking a student's answer.

use super::read::notation::Convention;
use super::read::{Direction, Parsed, Role};
use super::reading::Reading;
use super::unifier::Problem;
use super::workspace::{BRIEF, Workspace};
use crate::source::Source;
use crate::source::limits::{Budget, Metered, work};
use crate::source::words::set;
use crate::syntax::reading::{equation_answer, says_none};
use crate::unify::{
    Exhausted, Generality, Level, Rewrite, Simultaneous, Symbol, Term, Unsolved, compare,
};
use rustc_hash::FxHashMap;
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
    /// It says that there is no unifier, and there is none.
    RightlyNone,
    /// It says that there is no unifier, but there is one.
    WronglyNone,
    /// It is a unifier, but says more than it must.
    #[non_exhaustive]
    NotMostGeneral {
        /// Takes the most general unifier to the answer.
        witness: String,
        /// The first variable that the witness binds.
        #[serde(skip)]
        variable: String,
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
        /// The answer applied to itself, if that would be right.
        #[serde(skip_serializing_if = "Option::is_none")]
        repeated: Option<String>,
    },
}

impl Marking {
    /// Whether the answer gets the mark.
    pub fn is_right(&self) -> bool {
        matches!(self, Marking::MostGeneral | Marking::RightlyNone)
    }

    /// The word that the JSON has for it, such as `most-general`.
    pub fn verdict(&self) -> &'static str {
        match self {
            Marking::MostGeneral => "most-general",
            Marking::RightlyNone => "rightly-none",
            Marking::WronglyNone => "wrongly-none",
            Marking::NotMostGeneral { .. } => "not-most-general",
            Marking::NotAUnifier { .. } => "not-a-unifier",
        }
    }
}

impl std::fmt::Display for Marking {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&match self {
        Marking::MostGeneral => "right: it is a most general unifier".into(),
        Marking::RightlyNone => "right: there is no unifier".into(),
        Marking::WronglyNone => "wrong: there is a unifier".into(),
        Marking::NotMostGeneral { witness, .. } => format!(
            "a unifier, but not most general: it is the unifier above followed by `{witness}`"
        ),
        Marking::NotAUnifier { equation, left, right, repeated } => {
            let again = repeated.as_ref().map(|repeated| {
                format!(". It works only when it is applied again, and a substitution is applied once: write `{repeated}`")
            });
            format!(
                "not a unifier: it takes `{equation}` to `{left}` and `{right}`, which differ{}",
                again.unwrap_or_default()
            )
        }
    }
)
    }
}

/// `None` is the answer that there is no unifier.
type Answer = Option<Simultaneous>;

pub fn read(
    source: &Source,
    problem: &Parsed,
    convention: Convention,
    workspace: &mut Workspace,
    reading: &mut Reading,
) -> super::Result<Answer> {
    let vocabulary = workspace.vocabulary(problem.text());
    let plain = equation_answer(source.text(), Role::Substitution, &vocabulary);
    reading.answer_read_as = plain.read_as();
    if says_none(plain.text()) {
        return Ok(None);
    }
    let answer = Parsed::of(source, plain)?;
    let mut reader = answer.reader(convention, workspace);
    reader.direction = Direction::of(&[(&answer, Role::Substitution)], convention);
    let substitution = reader.whole_substitution().map_err(|error| answer.as_typed(error))?;
    reading.warn(&answer, reader.warnings);
    if answer.is_equations()
        && let Some(followed) = along_chains(&substitution)
    {
        let bindings = workspace.mappings(&followed, BRIEF);
        reading.answer_read_as = Some(set(&bindings, ['[', ']']));
        return Ok(Some(followed));
    }
    Ok(Some(substitution))
}

/// Prolog says that `X` and `Y` are both `a` as `X = Y, Y = a`. This gives each variable the end of
/// its chain, if there is any chain.
fn along_chains(answer: &Simultaneous) -> Option<Simultaneous> {
    let values: FxHashMap<Term, Term> = answer.0.iter().copied().collect();
    let end = |&(variable, value): &(Term, Term)| {
        let chain = std::iter::successors(Some(value), |term| values.get(term).copied());
        // A circle has no end.
        (variable, chain.take(ROUNDS).find(|term| !values.contains_key(term)).unwrap_or(value))
    };
    Some(Simultaneous(answer.0.iter().map(end).collect())).filter(|ends| ends.0 != answer.0)
}

/// Generality is judged on the problem's variables. What an answer does to others does not matter.
pub fn mark(
    workspace: &mut Workspace,
    problem: &Problem,
    mgu: Option<&Simultaneous>,
    answer: &Answer,
) -> Result<Marking, Exhausted> {
    let Some(answer) = answer else {
        return Ok(if mgu.is_some() { Marking::WronglyNone } else { Marking::RightlyNone });
    };
    if let Some((index, [left, right])) = first_unsolved(workspace, problem, answer)? {
        let equation = workspace.equation(problem.equations[index]);
        let left = workspace.brief(left);
        let right = workspace.brief(right);
        let repeated = mgu.and_then(|mgu| repeated(workspace, problem, mgu, answer).ok().flatten());
        return Ok(Marking::NotAUnifier { equation, left, right, repeated });
    }
    Ok(match mgu.map(|mgu| surplus(workspace, problem, mgu, answer)).transpose()?.flatten() {
        Some(witness) => {
            let first = witness.domain().next();
            let variable = first.map_or("", |variable| workspace.name(variable)).into();
            Marking::NotMostGeneral {
                witness: workspace.substitution(&witness, ['[', ']']),
                variable,
            }
        }
        None => Marking::MostGeneral,
    })
}

/// What a unifier says beyond the most general one, if it is more than a renaming of that.
fn surplus(
    workspace: &mut Workspace,
    problem: &Problem,
    mgu: &Simultaneous,
    unifier: &Simultaneous,
) -> Result<Option<Simultaneous>, Exhausted> {
    let terms = &mut workspace.solver.terms;
    let general = mgu.apply(terms, &problem.variables)?;
    let special = unifier.apply(terms, &problem.variables)?;
    Ok(match compare(terms, &general, &special)? {
        Generality::MoreGeneral(witness) => Some(witness),
        _ => None,
    })
}

/// The first equation whose sides `by` leaves different, and those sides.
fn first_unsolved(
    workspace: &mut Workspace,
    problem: &Problem,
    by: &Simultaneous,
) -> Result<Option<(usize, [Term; 2])>, Exhausted> {
    let solver = &mut workspace.solver;
    let sides: Vec<Term> =
        problem.equations.iter().flat_map(|&(left, right)| [left, right]).collect();
    let images = by.apply(&mut solver.terms, &sides)?;
    // A `_` of the problem may still become anything. Every other variable must stay as it is, so
    // each is made a constant that equals only itself.
    let mut frozen = images.clone();
    solver.terms.rewrite(&mut frozen, |terms, term| match terms.is_variable(term) {
        true if problem.anonymous.binary_search(&term).is_ok() => {
            Rewrite::To(terms.variable(Level::LOWEST))
        }
        true => Rewrite::To(terms.construct(Symbol(u32::MAX - term.index() as u32), &[])),
        false => Rewrite::Copy,
    })?;
    let mut tried = 0;
    match solver.try_unify(
        frozen.chunks(2).map(|pair| [pair[0], pair[1]]).inspect(|_| tried += 1),
        |_, _| {},
    ) {
        Ok(()) => Ok(None),
        Err(Unsolved::Failed(_)) => {
            Ok(Some((tried - 1, [images[2 * tried - 2], images[2 * tried - 1]])))
        }
        Err(Unsolved::Exhausted) => Err(Exhausted),
    }
}

/// The answer applied to itself, if that would be marked right and is short enough to write whole.
fn repeated(
    workspace: &mut Workspace,
    problem: &Problem,
    mgu: &Simultaneous,
    answer: &Simultaneous,
) -> Result<Option<String>, Exhausted> {
    *workspace.budget() = Budget::new(work::VIEW);
    let mut power = answer.clone();
    for _ in 0..ROUNDS.min(answer.0.len()) {
        power = power.then(&mut workspace.solver.terms, answer)?;
        if first_unsolved(workspace, problem, &power)?.is_none() {
            let is_right = surplus(workspace, problem, mgu, &power)?.is_none();
            return Ok(if is_right { workspace.whole_substitution(&power) } else { None });
        }
    }
    Ok(None)
}
