//! Applying, composing and comparing substitutions.

use super::Mapping;
use super::read::notation::Composition;
use super::read::notation::{Convention, Notation};
use super::read::{Direction, Parsed, Role};
use super::reading::{Attempt, Reading};
use super::workspace::{BRIEF, Workspace};
use crate::source::words::set;
use crate::source::{Diagnostic, Source};
use crate::unify::{Exhausted, Generality, Simultaneous, Subst, Term, compare, compare_schemes};
use serde::Serialize;
use std::fmt;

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
    /// Says which of two terms, type schemes or substitutions is more general.
    Compare,
}

/// The result of [`subst`]. [`render::subst`](crate::render::subst) shows it.
#[derive(Clone, Debug)]
pub struct SubstResult {
    outcome: SubstOutcome,
    reading: Reading,
}

/// How [`subst_with`] reads its inputs. Start from [`SubstOptions::default`] and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SubstOptions {
    /// How to tell variables from constants.
    pub notation: Notation,
    /// The names that are variables, whatever the notation says.
    pub variables: Option<Vec<String>>,
    /// Which side of `∘` applies first.
    pub composition: Composition,
}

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

impl fmt::Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Relation::Renaming => "they are renamings of each other",
            Relation::MoreGeneral => "the first is more general",
            Relation::MoreSpecial => "the first is more special",
            Relation::Incomparable => "they are incomparable",
        })
    }
}

impl SubstResult {
    /// The result, or the error.
    pub fn outcome(&self) -> &SubstOutcome {
        &self.outcome
    }

    /// Which names were variables, and any warnings about that.
    pub fn reading(&self) -> &Reading {
        &self.reading
    }

    /// Whether both inputs could be read.
    pub fn is_ok(&self) -> bool {
        !matches!(self.outcome, SubstOutcome::Unreadable(..))
    }
}

/// Works on substitutions and terms. `variables` is as in [`UnifyOptions`](crate::UnifyOptions).
pub fn subst(
    operation: Operation,
    first: &Source,
    second: &Source,
    variables: Option<&[String]>,
) -> SubstResult {
    let options = SubstOptions { variables: variables.map(Vec::from), ..SubstOptions::default() };
    subst_with(operation, first, second, &options)
}

/// [`subst`](subst()), with a choice of notation.
pub fn subst_with(
    operation: Operation,
    first: &Source,
    second: &Source,
    options: &SubstOptions,
) -> SubstResult {
    let unreadable = |error, input: &Source, reading| SubstResult {
        outcome: SubstOutcome::Unreadable(error, input.clone()),
        reading,
    };
    // What is compared may be terms or substitutions, and only the parse will tell.
    let [first_role, second_role] = match operation {
        Operation::Apply => [Role::Substitution, Role::Term],
        Operation::Compose => [Role::Substitution; 2],
        Operation::Compare => [Role::Either; 2],
    };
    let parsed = match [(first, first_role), (second, second_role)]
        .map(|(source, role)| Parsed::new(source, role).map_err(|error| (error, source)))
    {
        [Ok(first), Ok(second)] => [first, second],
        [Err((error, input)), _] | [_, Err((error, input))] => {
            return unreadable(
                error,
                input,
                Reading { notation: options.notation, ..Reading::default() },
            );
        }
    };
    let roles = match operation {
        Operation::Apply => [first_role, second_role],
        Operation::Compare
            if !parsed[0].is_substitution(options.notation)
                || (parsed[0].is_empty_list() && !parsed[1].is_substitution(options.notation)) =>
        {
            [Role::Term; 2]
        }
        Operation::Compose | Operation::Compare => [Role::Substitution; 2],
    };
    let inputs = [(&parsed[0], roles[0]), (&parsed[1], roles[1])];
    let convention = Convention::of(
        &inputs,
        options.notation,
        options.variables.as_deref(),
        options.composition,
    );
    let read_as = if parsed.iter().any(|input| input.plain.is_rewritten()) {
        Some(parsed.each_ref().map(|input| input.text().trim()).join("\n"))
    } else {
        None
    };
    let attempt = |convention| {
        let mut reading = Reading { read_as: read_as.clone(), ..Reading::new(convention) };
        Attempt { result: work(operation, inputs, convention, &mut reading), reading }
    };
    let mut own = attempt(convention);
    own.compare_with_alternatives(convention, &[first, second], attempt, summary);
    match own.result {
        Ok(outcome) => SubstResult { outcome, reading: own.reading },
        Err((error, input)) => unreadable(error, input, own.reading),
    }
}

fn summary(outcome: &SubstOutcome) -> (String, bool) {
    let words = match outcome {
        SubstOutcome::Term(term) => format!("the result is `{term}`"),
        SubstOutcome::Substitution(mappings) => {
            format!("the result is `{}`", set(mappings, ['[', ']']))
        }
        SubstOutcome::Comparison(relation, _) => relation.to_string(),
        SubstOutcome::Unreadable(error, _) => error.message.clone(),
    };
    (words, true)
}

/// One input, once it is read.
enum Operand {
    Substitution(Simultaneous),
    /// A term, and the variables that a `∀` before it binds.
    Term(Option<Vec<Term>>, Term),
}

/// Reads the inputs in one notation, and operates. An error comes with the input that it is about.
fn work<'t>(
    operation: Operation,
    inputs: [(&'t Parsed, Role); 2],
    convention: Convention<'t>,
    reading: &mut Reading,
) -> std::result::Result<SubstOutcome, (Box<Diagnostic>, &'t Source)> {
    let mut workspace = Workspace::new(convention.is_about_types(), convention.has_tuples());
    let direction = Direction::of(&inputs, convention);
    let [first, second] = inputs.map(|(input, role)| {
        let mut reader = input.reader(convention, &mut workspace);
        reader.direction = direction;
        let operand = match (role, operation) {
            (Role::Substitution, _) => reader.whole_substitution().map(Operand::Substitution),
            (_, Operation::Compare) => {
                reader.scheme().map(|(forall, term)| Operand::Term(forall, term))
            }
            _ => reader.whole_term().map(|term| Operand::Term(None, term)),
        };
        reading.warn(input, reader.warnings);
        operand.map_err(|error| (input.as_typed(error), input.source))
    });
    reading.note_variables(&workspace, convention);
    let most =
        RESULT_NODES + 2 * inputs.iter().map(|(input, _)| input.source.text().len()).sum::<usize>();
    operate(&mut workspace, operation, [first?, second?], most)
        .map_err(|exhausted| (exhausted.into(), inputs[0].0.source))
}

fn operate(
    workspace: &mut Workspace,
    operation: Operation,
    operands: [Operand; 2],
    most: usize,
) -> Result<SubstOutcome, Exhausted> {
    let show = |workspace: &Workspace, made: &Simultaneous| {
        workspace.mappings(made, (most / made.0.len().max(1)).max(BRIEF))
    };
    let terms = &mut workspace.solver.terms;
    let generality = match operands {
        [Operand::Substitution(by), Operand::Term(_, term)]
        | [Operand::Term(_, term), Operand::Substitution(by)] => {
            let image = by.apply(terms, &[term])?[0];
            return Ok(SubstOutcome::Term(workspace.show(&Subst::default(), image, most)));
        }
        [Operand::Substitution(first), Operand::Substitution(second)]
            if operation == Operation::Compose =>
        {
            let composed = first.then(terms, &second)?;
            return Ok(SubstOutcome::Substitution(show(workspace, &composed)));
        }
        [Operand::Substitution(first), Operand::Substitution(second)] => {
            // They are compared only on the variables that they bind. Otherwise `[X ↦ f(Y)]` would not
            // be more general than `[X ↦ f(g(Z))]`, which leaves `Y` alone.
            let domain = first.domain_with(&second);
            let first = first.apply(terms, &domain)?;
            let second = second.apply(terms, &domain)?;
            compare(terms, &first, &second)?
        }
        [Operand::Term(None, first), Operand::Term(None, second)] => {
            compare(terms, &[first], &[second])?
        }
        [Operand::Term(first_forall, first), Operand::Term(second_forall, second)] => {
            compare_schemes(
                terms,
                (&first_forall.unwrap_or_default(), first),
                (&second_forall.unwrap_or_default(), second),
            )?
        }
    };
    let (relation, witness) = match generality {
        Generality::Renaming(witness) => (Relation::Renaming, Some(witness)),
        Generality::MoreGeneral(witness) => (Relation::MoreGeneral, Some(witness)),
        Generality::MoreSpecial(witness) => (Relation::MoreSpecial, Some(witness)),
        Generality::Incomparable => (Relation::Incomparable, None),
    };
    Ok(SubstOutcome::Comparison(relation, witness.map(|witness| show(workspace, &witness))))
}
