//! An exercise: a problem with its wording and its key.

use super::checker::Checker;
use super::constraints::demands::Demands;
use super::derivation::subject::Subject;
use super::equations::EquationSheet;
use super::goal::Goal;
use super::marking::substitutions::Operation;
use super::marking::terms::BASE_TYPES;
use super::marking::{types, unifiers};
use super::tree::Tree;
use super::{BadProblem, Judgement, Kind, Problem, principal};
use crate::infer::course::{SchemeSteps, TypeStyle};
use crate::infer::{Assumption, Course, Type};
use crate::source::words::{series, set};
use crate::syntax::reading::{has_composition, without_latex, words};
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
    /// The teacher's own words, which stand before the instruction. It is empty if there are none.
    pub text: String,
    /// What to do, in a sentence or two. Code in it is in backquotes.
    pub instruction: String,
    /// The problem as it is printed: as hm has read it, and with any unknowns that hm has written into it.
    pub statement: String,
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
        let source = problem.source()?;
        let mut statement = without_latex(source.text()).text().trim().to_string();
        let (instruction, key) = match problem.kind {
            Kind::Type => {
                let program = problem.program(&source);
                statement = program.source.text().trim().into();
                let subject = types::subject(&mut Checker::of(&program), program.source.text())?;
                let key = subject.map_or(NONE.into(), |subject| problem.course.write(&subject.ty));
                ("Give the principal type, or `none`.".into(), key)
            }
            Kind::Term => {
                if problem.course.types == TypeStyle::Greek {
                    statement = statement.replace("->", "→").replace('*', "×");
                }
                term(&problem)?
            }
            Kind::Tree => {
                let (blanked, _) = Tree::read(&problem)?;
                tree = blanked.judgements(Type::clone);
                filling(&blanked)
            }
            Kind::Unify => unifier(&problem)?,
            Kind::Steps => steps(&problem)?,
            Kind::Subst => operation(&problem)?,
            Kind::Text => {
                statement = source.text().into();
                (String::new(), "(a person marks this)".into())
            }
            Kind::Derivation => {
                let subject = Subject::of_problem(&problem)?;
                statement = subject.statement();
                (deriving(&subject, &problem.course), subject.key())
            }
            Kind::Constraints | Kind::Annotate => {
                let demands = Demands::of(&problem)?;
                statement.clone_from(&demands.text);
                with_unknowns(&problem, &demands)
            }
        };
        Ok(Exercise {
            problem,
            level: None,
            text: String::new(),
            instruction,
            statement,
            tree,
            key,
        })
    }

    /// An exercise that hm has set, in Standard ML. `None` if its term has a form that hm cannot respell.
    pub fn in_standard_ml(self) -> Option<Exercise> {
        Some(Exercise { level: self.level, ..Exercise::new(self.problem.in_standard_ml()?).ok()? })
    }
}

impl Problem {
    pub(super) fn in_standard_ml(self) -> Option<Problem> {
        let text = match self.kind {
            Kind::Unify | Kind::Steps | Kind::Subst | Kind::Text => return Some(self),
            Kind::Term => self.text.clone(),
            _ => sml::spell(&self.text)?,
        };
        Some(Problem { text, language: Language::Sml, ..self })
    }
}

fn deriving(subject: &Subject, course: &Course) -> String {
    let what = if subject.claim.is_some() { "this judgement" } else { "the principal type" };
    let mut instruction = format!("Write a derivation of {what}, a judgement a line, or `none`.");
    if course.schemes == SchemeSteps::Explicit {
        instruction += &format!(
            " {} and {} are steps of their own.",
            course.rule_name("Gen"),
            course.rule_name("Inst")
        );
    }
    instruction + &assuming(course, subject.derivation.library_names())
}

fn with_unknowns(problem: &Problem, demands: &Demands) -> (String, String) {
    let (instruction, key) = if problem.kind == Kind::Constraints {
        (
            "Write the equations that this term demands of its unknowns, one a line. You need not solve them.",
            demands.key_of_constraints(),
        )
    } else {
        (
            "Give the most general type for each unknown, one a line, or `none`.",
            demands.key_of_annotate(),
        )
    };
    (format!("{instruction}{}", assuming(&problem.course, demands.library.iter().collect())), key)
}

/// A sentence with the types of the library's names, if the term uses any.
fn assuming(course: &Course, names: Vec<&Assumption>) -> String {
    let entry =
        |entry: &&Assumption| format!("`{} : {}`", entry.name, course.write_scheme(&entry.scheme));
    let given: Vec<String> = names.iter().map(entry).collect();
    if given.is_empty() { String::new() } else { format!(" Assume {}.", series(&given, "and")) }
}

fn term(problem: &Problem) -> Wording {
    let goal = Goal::of(problem)?;
    let key = match goal.term()? {
        None => NONE.into(),
        Some(term) if goal.wants_principal => principal::term(&goal, &term)?,
        Some(term) => term.text(problem.language),
    };
    let what = match (goal.wants_principal, goal.names.is_empty()) {
        (false, true) => "of this type",
        (false, false) => "of the type after `⊢`, from the names before it",
        (true, true) => "whose principal type is this",
        (true, false) => "whose principal type is the one after `⊢`, from the names before it",
    };
    let annotations = if goal.wants_principal { "annotations, " } else { "" };
    let has_base_type =
        words(&problem.text).any(|(_, word)| BASE_TYPES.contains(&&*word.to_lowercase()));
    let operators = if has_base_type { " Operators such as `+` and `<` are allowed." } else { "" };
    Ok((
        format!(
            "Write a term {what}, or `none`. Use no {annotations}recursion, exceptions or library values.{operators}"
        ),
        key,
    ))
}

fn filling(tree: &Tree) -> (String, String) {
    let mut instruction = String::from("Fill in the most general type for each numbered blank.");
    if tree.shown.iter().any(|&node| tree.abbreviates_context(node)) {
        instruction += " In a premise, `Γ` is the context of its conclusion.";
    }
    if tree.shows_gen() {
        instruction += " `gen` generalises the type in a blank.";
    }
    instruction += &assuming(&tree.course, tree.derivation.library_names());
    let line = |(&node, number): (&usize, usize)| {
        format!("({number}) {}", tree.course.write(tree.key(node)))
    };
    (instruction, tree.blanks.iter().zip(1..).map(line).collect::<Vec<_>>().join("\n"))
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
    let (mut sheet, equations) = EquationSheet::with_equations(problem)?;
    let lines: Vec<String> =
        sheet.finish(&equations)?.iter().map(|one| sheet.line(one)).collect::<Result<_, _>>()?;
    let Some(result) = lines.last() else { return Err("it is solved already".into()) };
    let task = "Unify step by step. Write the set of equations after each step on a line of its own, until it is solved or you write `fail`. End with every binding.";
    let steps = "A step is one use of Delete, Decompose, Orient or Eliminate";
    // A line may take a few steps, so the marker cannot ask for the working of a short problem.
    let result = result.split_once(": ").map_or(&**result, |(_, set)| set);
    let leeway = if problem.mark(result)?.correct {
        "this problem is so short that its last line would pass alone, but the practice is in the others"
    } else {
        "a line may take up to three, so the result alone does not pass"
    };
    let instruction =
        format!("{task} {steps}; {leeway}.{}{}", variables(solved.reading()), order(problem));
    Ok((instruction, lines.join("\n")))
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
    if reading.is_doubtful && !names.is_empty() {
        format!(" The variables are {}.", series(&names, "and"))
    } else {
        String::new()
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
