//! An exercise: a problem with its wording and its key.

use super::checker::Checker;
use super::equations::Desk;
use super::goal::Goal;
use super::marking::substitutions::Operation;
use super::marking::terms::BASE_TYPES;
use super::marking::{types, unifiers};
use super::tree::Tree;
use super::{BadProblem, Judgement, Kind, Problem};
use crate::infer::{Program, Type};
use crate::source::words::{series, set};
use crate::syntax::reading::{has_composition, words};
use crate::syntax::{Language, sml};
use crate::workbench::{Composition, Outcome, Reading};

const NONE: &str = "none";

/// A problem as it is put to a student.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Exercise {
    /// What is asked about.
    pub problem: Problem,
    /// From 1 to 3, if hm set it.
    pub level: Option<u8>,
    /// What to do, in a sentence or two. Code in it is in backquotes.
    pub instruction: String,
    /// For [`Kind::Tree`], the derivation: the root first, and each node before its premises.
    pub tree: Vec<Judgement>,
    /// A right answer. It is `none` where there is no type, term or unifier.
    pub key: String,
}

/// An instruction and a key.
type Wording = Result<(String, String), BadProblem>;

impl Exercise {
    /// An exercise from a problem of one's own.
    pub fn new(problem: Problem) -> Result<Exercise, BadProblem> {
        let mut tree = Vec::new();
        let (instruction, key) = match problem.kind {
            Kind::Type => typing(&problem),
            Kind::Term => term(&problem),
            Kind::Tree => {
                let (blanked, _) = Tree::read(&problem.source()?, problem.language)?;
                tree = blanked.judgements(Type::clone);
                filling(&blanked)
            }
            Kind::Unify => unifier(&problem),
            Kind::Steps => steps(&problem),
            Kind::Subst => operation(&problem),
        }?;
        Ok(Exercise { problem, level: None, instruction, tree, key })
    }

    /// An exercise that hm has set, in Standard ML. `None` if its term has a form that hm cannot respell.
    pub fn in_standard_ml(self) -> Option<Exercise> {
        let text = match self.problem.kind {
            Kind::Type | Kind::Tree => sml::spell(&self.problem.text)?,
            Kind::Term => self.problem.text.clone(),
            _ => return Some(self),
        };
        let problem = Problem { text, language: Language::Sml, ..self.problem };
        Some(Exercise { level: self.level, ..Exercise::new(problem).ok()? })
    }
}

fn typing(problem: &Problem) -> Wording {
    let source = problem.source()?;
    let program = Program::read(&source, &problem.options());
    let subject = types::subject(&mut Checker::new(program.options), program.source.text())?;
    Ok((
        "Give the principal type, or `none`.".into(),
        subject.map_or(NONE.into(), |subject| subject.ty.to_string()),
    ))
}

fn term(problem: &Problem) -> Wording {
    let goal = Goal::read(problem.source()?.text(), problem.language)?;
    let term = goal.term()?;
    let what = if goal.names.is_empty() {
        "this type"
    } else {
        "the type after `⊢`, from the names before it"
    };
    let has_base_type =
        words(&problem.text).any(|(_, word)| BASE_TYPES.contains(&&*word.to_lowercase()));
    let operators = if has_base_type { " Operators such as `+` and `<` are allowed." } else { "" };
    Ok((
        format!(
            "Write a term of {what}, with no recursion, exceptions or library values.{operators}"
        ),
        term.map_or(NONE.into(), |term| term.text(problem.language)),
    ))
}

fn filling(tree: &Tree) -> Wording {
    let mut instruction = String::from("Fill in the most general type for each numbered blank.");
    if tree.shown.iter().any(|&node| tree.abbreviates_context(node)) {
        instruction += " In a premise, `Γ` is the context of its conclusion.";
    }
    if tree.shows_gen() {
        instruction += " `gen` generalises the type in a blank.";
    }
    let given: Vec<String> =
        tree.library_names().iter().map(|entry| format!("`{entry}`")).collect();
    if !given.is_empty() {
        instruction += &format!(" Assume {}.", series(&given, "and"));
    }
    let key =
        tree.blanks.iter().zip(1..).map(|(&node, number)| format!("({number}) {}", tree.key(node)));
    Ok((instruction, key.collect::<Vec<_>>().join("\n")))
}

fn unifier(problem: &Problem) -> Wording {
    let solved = unifiers::solve(problem, 0)?;
    let key = match solved.outcome() {
        Outcome::Solved { triangular: true, .. } => {
            return Err("its unifier is too large to write".into());
        }
        Outcome::Solved { unifier, .. } => set(unifier, ['[', ']']),
        _ => NONE.into(),
    };
    Ok((
        format!(
            "Give a most general unifier, or `none`.{}{}",
            variables(solved.reading()),
            order(problem)
        ),
        key,
    ))
}

fn steps(problem: &Problem) -> Wording {
    let solved = unifiers::solve(problem, 0)?;
    let (mut desk, equations) = Desk::with_equations(problem)?;
    let lines: Vec<String> =
        desk.finish(&equations)?.iter().map(|one| desk.line(one)).collect::<Result<_, _>>()?;
    let words = "Unify step by step. Write the set of equations after each step on a line of its own, until it is solved or you write `fail`. End with every binding.";
    let key = (!lines.is_empty()).then(|| lines.join("\n")).ok_or("it is solved already")?;
    Ok((format!("{words}{}{}", variables(solved.reading()), order(problem)), key))
}

fn operation(problem: &Problem) -> Wording {
    let mut operation = Operation::read(problem)?;
    let words = match (operation.term, order(problem)) {
        (Some(_), order) => format!("Give the term that results.{order}"),
        (None, "") => "Give the one substitution that this is. The left one applies first.".into(),
        (None, order) => format!("Give the one substitution that this is.{order}"),
    };
    Ok((words, operation.key()?))
}

/// A sentence that names the variables, if a reader could doubt them.
fn variables(reading: &Reading) -> String {
    let names: Vec<String> = reading.variables.iter().map(|name| format!("`{name}`")).collect();
    match reading.is_doubtful && !names.is_empty() {
        true => format!(" The variables are {}.", series(&names, "and")),
        false => String::new(),
    }
}

/// A sentence on which side of `∘` applies first, if the problem has one.
fn order(problem: &Problem) -> &'static str {
    match problem.composition {
        _ if !has_composition(&problem.text) => "",
        Composition::RightFirst => " With `∘`, the right one applies first.",
        Composition::LeftFirst => " With `∘`, the left one applies first.",
    }
}
