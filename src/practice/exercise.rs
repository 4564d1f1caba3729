//! An exercise: a problem with its wording and its key.

use super::checker::Checker;
use super::derivation::Derivation;
use super::equations::Desk;
use super::inhabitant::inhabitant;
use super::marking::substitutions::Operation;
use super::marking::{types, unifiers};
use super::{BadProblem, Kind, Problem, bad};
use crate::infer::{Program, Toplevel};
use crate::source::words::{series, set};
use crate::syntax::ml::as_value_name;
use crate::syntax::{Language, sml};
use crate::workbench::{Outcome, Reading};
use serde::Serialize;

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

/// One node of a derivation that is to be filled in.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Judgement {
    /// The name of its rule.
    pub rule: &'static str,
    /// The names in scope, as `f, x`.
    pub context: String,
    /// The expression.
    pub source: String,
    /// The number of its blank, from 1, unless its type is shown.
    pub blank: Option<usize>,
    /// Its most general type.
    #[serde(rename = "type")]
    pub ty: String,
    /// The indices of the nodes above it.
    pub premises: Vec<usize>,
}

impl Judgement {
    /// `f, x ⊢ f x : (3)`, or with the blank filled.
    pub fn text(&self, is_filled: bool) -> String {
        let ty = self
            .blank
            .filter(|_| !is_filled)
            .map_or(self.ty.clone(), |number| format!("({number})"));
        format!("{} ⊢ {} : {ty}", self.context, self.source).trim_start().into()
    }
}

impl Exercise {
    /// An exercise from a problem of one's own.
    pub fn new(problem: Problem) -> Result<Exercise, BadProblem> {
        let (source, notation, mut tree) = (problem.source()?, problem.notation, Vec::new());
        let none = || "none".to_string();
        let (instruction, key): (String, _) = match problem.kind {
            Kind::Type => {
                let program = Program::read(&source, &problem.options());
                let subject = types::subject(
                    &mut Checker(Toplevel::new(program.options)),
                    program.source.text(),
                )?;
                (
                    "Give the principal type, or `none`.".into(),
                    subject.map_or(none(), |subject| subject.ty.to_string()),
                )
            }
            Kind::Term => {
                let words =
                    "Write a term of this type, with no recursion, exceptions or library values.";
                let term =
                    inhabitant(&Checker::textbook(problem.language).read_type(source.text()).0?)?;
                let respelt = term
                    .as_deref()
                    .filter(|_| problem.language == Language::Sml)
                    .and_then(sml::spell);
                (words.into(), respelt.or(term).unwrap_or(none()))
            }
            Kind::Tree => {
                let (derivation, _) = Derivation::read(&source, problem.language)?;
                tree = judgements(&derivation);
                let given: Vec<String> = derivation
                    .given
                    .iter()
                    .map(|(name, scheme)| {
                        format!(
                            "`{} : {scheme}`",
                            if derivation.takes_pairs { name.clone() } else { as_value_name(name) }
                        )
                    })
                    .collect();
                let given = if given.is_empty() {
                    String::new()
                } else {
                    format!(" Assume {}.", series(&given, "and"))
                };
                let key = derivation
                    .blanks()
                    .zip(1..)
                    .map(|(node, number)| format!("({number}) {}", node.ty));
                (
                    format!("Fill in the most general type for each numbered blank.{given}"),
                    key.collect::<Vec<_>>().join("\n"),
                )
            }
            Kind::Unify => {
                let solved = unifiers::solve(&source, notation, 0)?;
                let key = match solved.outcome() {
                    Outcome::Solved { triangular: true, .. } => {
                        return Err("its unifier is too large to write".into());
                    }
                    Outcome::Solved { unifier, .. } => set(unifier, ['[', ']']),
                    _ => none(),
                };
                (with_variables("Give a most general unifier, or `none`.", solved.reading())?, key)
            }
            Kind::Steps => {
                let (mut desk, equations) = Desk::with_equations(&source, notation)?;
                let way: Vec<String> =
                    desk.finish(equations)?.iter().map(ToString::to_string).collect();
                let words = "Unify, one rule at a time. Write the set of equations after each step on a line of its own, until it is solved or you write `fail`.";
                let key =
                    (!way.is_empty()).then(|| way.join("\n")).ok_or("it is solved already")?;
                (with_variables(words, unifiers::solve(&source, notation, 0)?.reading())?, key)
            }
            Kind::Subst => {
                let mut operation = Operation::read(&source, notation)?;
                let words = match operation.term {
                    Some(_) => "Give the term that results.",
                    None if source.text().contains('∘') => {
                        "Give the one substitution that this is. With `∘`, the right one applies first."
                    }
                    None => {
                        "Give the one substitution that this is. With `;`, the left one applies first."
                    }
                };
                (words.into(), operation.key()?)
            }
        };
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

/// An instruction that also names the variables, if a reader could doubt them. A problem that
/// could be in another notation cannot be set.
fn with_variables(instruction: &str, reading: &Reading) -> Result<String, BadProblem> {
    if let Some(warning) = reading.warnings.first() {
        return Err(bad(&warning.diagnostic));
    }
    let names: Vec<String> = reading.variables.iter().map(|name| format!("`{name}`")).collect();
    Ok(if reading.is_doubtful && !names.is_empty() {
        format!("{instruction} The variables are {}.", series(&names, "and"))
    } else {
        instruction.into()
    })
}

pub(super) fn judgements(derivation: &Derivation) -> Vec<Judgement> {
    let nodes = derivation.nodes.iter().map(|node| Judgement {
        rule: node.rule.name(),
        context: node.scope.iter().map(|local| &*local.name).collect::<Vec<_>>().join(", "),
        source: node.source.clone(),
        blank: node.blank,
        ty: node.ty.to_string(),
        premises: node.premises.clone(),
    });
    nodes.collect()
}
