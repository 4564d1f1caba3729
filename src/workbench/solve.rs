//! Solving a problem, and gathering the views of it that were asked for.

use super::Mapping;
use super::answer::{self, Marking};
use super::failure::{self, NoUnifier};
use super::read::notation::{Composition, Convention, Notation};
use super::read::{Direction, Equation, Parsed, Role};
use super::reading::{Attempt, Reading};
use super::unifier::{self, Problem};
use super::working::picture::{self, Picture};
use super::working::proof::{self, Proof};
use super::working::table::{self, Table};
use super::workspace::Workspace;
use crate::source::limits::MAX_STEPS;
use crate::source::words::set;
use crate::source::{Diagnostic, Source};
use crate::unify::{Cause, Exhausted, Term, Unsolved};

/// A result is printed in full if it has no more nodes than this, plus one for each byte of input.
const RESULT_NODES: usize = 20_000;

/// How to treat a problem. Start from [`UnifyOptions::default`] and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct UnifyOptions {
    /// How to tell variables from constants.
    pub notation: Notation,
    /// The names that are variables, whatever the notation says.
    pub variables: Option<Vec<String>>,
    /// An answer to mark: a substitution, or words such as `no unifier`.
    pub answer: Option<Source>,
    /// The most rows of the table, and nodes of the proof tree. With 0, neither is made.
    pub max_steps: usize,
    /// Whether to make the picture too.
    pub picture: bool,
    /// Which side of `∘` applies first.
    pub composition: Composition,
}

impl Default for UnifyOptions {
    fn default() -> UnifyOptions {
        UnifyOptions {
            notation: Notation::Auto,
            variables: None,
            answer: None,
            max_steps: 500,
            picture: false,
            composition: Composition::default(),
        }
    }
}

/// The result of [`unify`]. [`render::unification`](crate::render::unification) shows it.
#[derive(Clone, Debug)]
pub struct Unification {
    outcome: Outcome,
    table: Table,
    proof: Proof,
    picture: Option<Picture>,
    marking: Option<Marking>,
    reading: Reading,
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

    /// Which names were variables, and any warnings about that.
    pub fn reading(&self) -> &Reading {
        &self.reading
    }

    /// The algorithm, a row for each iteration.
    pub fn table(&self) -> &Table {
        &self.table
    }

    /// The proof that the problem has this unifier, or has none.
    pub fn proof(&self) -> &Proof {
        &self.proof
    }

    /// The terms as trees, with a frame for each row of the table, if [`UnifyOptions::picture`] asked.
    pub fn picture(&self) -> Option<&Picture> {
        self.picture.as_ref()
    }

    /// The mark for [`UnifyOptions::answer`], if there was one.
    pub fn marking(&self) -> Option<&Marking> {
        self.marking.as_ref()
    }

    /// Whether the problem has a unifier.
    pub fn has_unifier(&self) -> bool {
        matches!(self.outcome, Outcome::Solved { .. })
    }

    /// Whether the answer is right or, if none was given, whether the problem has a unifier.
    pub fn is_ok(&self) -> bool {
        self.marking.as_ref().map_or(self.has_unifier(), Marking::is_right)
    }
}

/// Finds the most general unifier of a set of equations, or why there is none.
pub fn unify(source: &Source, options: &UnifyOptions) -> Unification {
    let unreadable = |error, input: &Source, reading| {
        let other_source = if std::ptr::eq(input, source) { None } else { Some(input.clone()) };
        let outcome = Outcome::Unreadable(error, other_source);
        Unification {
            outcome,
            table: Table::default(),
            proof: Proof::default(),
            picture: None,
            marking: None,
            reading,
        }
    };
    let read = Parsed::problem(
        source,
        options.notation,
        options.variables.as_deref(),
        options.composition,
    );
    let (problem, convention) = match read {
        Ok(read) => read,
        Err(error) => {
            return unreadable(
                error,
                source,
                Reading { notation: options.notation, ..Reading::default() },
            );
        }
    };
    let attempt = |convention, most_steps| {
        let mut reading = Reading { read_as: problem.plain.read_as(), ..Reading::new(convention) };
        Attempt { result: work(&problem, options, convention, most_steps, &mut reading), reading }
    };
    let mut first = attempt(convention, options.max_steps.min(MAX_STEPS));
    let inputs: Vec<&Source> = [source].into_iter().chain(&options.answer).collect();
    first.compare_with_alternatives(convention, &inputs, |other| attempt(other, 0), summary);
    match first.result {
        Ok(unification) => Unification { reading: first.reading, ..unification },
        Err((error, input)) => unreadable(error, input, first.reading),
    }
}

fn summary(unification: &Unification) -> (String, bool) {
    let mark = unification.marking.as_ref().map_or("", |marking| {
        if marking.is_right() { ": the answer is then right" } else { ": the answer is then wrong" }
    });
    match &unification.outcome {
        Outcome::Solved { unifier, .. } => {
            (format!("the unifier is `{}`{mark}", set(unifier, ['[', ']'])), false)
        }
        Outcome::Failed(_, error) | Outcome::Unreadable(error, _) => {
            (format!("there is {}", error.message), true)
        }
    }
}

/// Reads and solves the problem in one notation. An error comes with the input that it is about.
fn work<'t>(
    problem: &'t Parsed,
    options: &'t UnifyOptions,
    convention: Convention<'t>,
    most_steps: usize,
    reading: &mut Reading,
) -> std::result::Result<Unification, (Box<Diagnostic>, &'t Source)> {
    let source = problem.source;
    let mut workspace = Workspace::new(convention.is_about_types(), convention.has_tuples());
    let start = workspace.solver.terms.mark();
    let mut reader = problem.reader(convention, &mut workspace);
    reader.direction = Direction::of(&[(problem, Role::Problem)], convention);
    let equations = reader.problem().map_err(|error| (problem.as_typed(error), source))?;
    let places = reader.places;
    reading.warn(problem, reader.warnings);
    reading.note_variables(&workspace, convention);

    let sides: Vec<(Term, Term)> = equations.iter().map(|equation| equation.sides).collect();
    let asked = Problem {
        equations: &sides,
        variables: workspace.variables.clone(),
        anonymous: workspace.anonymous.clone(),
    };
    let read = |answer| {
        answer::read(answer, problem, convention, &mut workspace, reading)
            .map_err(|error| (error, answer))
    };
    let answer = options.answer.as_ref().map(read).transpose()?;
    let table = workspace.as_view(|workspace| table::make(workspace, &sides, most_steps));
    let proof = workspace.as_view(|workspace| proof::make(workspace, &sides, most_steps));

    let picture = if options.picture && most_steps > 0 {
        Some(picture::make(&workspace, &sides, &table))
    } else {
        None
    };
    let exhausted = |exhausted: Exhausted| (exhausted.into(), source);
    let (outcome, mgu) = match first_failure(&mut workspace, &equations) {
        Some((_, Unsolved::Exhausted)) => return Err(exhausted(Exhausted)),
        Some((index, Unsolved::Failed(failure))) => {
            let (conflict, diagnostic) =
                failure::describe(&workspace, &equations, index, &places, &failure);
            (Outcome::Failed(conflict, problem.as_typed(diagnostic.into())), None)
        }
        None => {
            let most = RESULT_NODES + source.text().len();
            let (outcome, mgu) =
                unifier::describe(&mut workspace, &asked, start, most).map_err(exhausted)?;
            (outcome, Some(mgu))
        }
    };
    let marking = answer.map(|answer| answer::mark(&mut workspace, &asked, mgu.as_ref(), &answer));
    let marking = marking.transpose().map_err(exhausted)?;
    let own = workspace.variables[asked.variables.len()..]
        .iter()
        .map(|&variable| workspace.name(variable).into());
    reading.of_right_answer =
        if marking.as_ref().is_some_and(Marking::is_right) { Some(own.collect()) } else { None };
    Ok(Unification { outcome, table, proof, picture, marking, reading: Reading::default() })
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
