//! A problem, the course that it is set in, and the way to its kind's marker.

use super::checker::Checker;
use super::{BadProblem, Kind, Mark, Verdict, constraints, derivation, marking};
use crate::infer::course::LetRule;
use crate::infer::{Course, Options, Program, ValueRestriction};
use crate::source::Source;
use crate::syntax::ml::is_letter;
use crate::syntax::reading::contexts::{Part, context};
use crate::syntax::reading::judgements::sides;
use crate::syntax::reading::{has_word, other_spellings, says_none, words};
use crate::syntax::{Composition, Language, Notation};
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::{Map, Value};
use std::sync::Arc;

/// All that is needed to mark an answer. `docs/exercises.md` says how each kind is written.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Problem {
    /// What is asked for.
    pub kind: Kind,
    /// The term, the type, the equations or the substitutions.
    #[serde(rename = "problem")]
    pub text: String,
    /// Which names are variables, in equations and substitutions.
    #[serde(skip)]
    pub notation: Notation,
    /// The language of terms and types.
    #[serde(skip)]
    pub language: Language,
    /// Which side of `∘` applies first.
    #[serde(skip)]
    pub composition: Composition,
    /// For [`Kind::Term`]: whether the type must be the term's principal one.
    #[serde(rename = "principal", skip_serializing_if = "std::ops::Not::not")]
    pub wants_principal: bool,
    #[serde(skip)]
    pub(super) course: Arc<Course>,
}

/// A line for `hm mark`. It may have fields of its own, and even a `language` or a `course` that is the student's.
#[derive(Deserialize)]
struct WrittenProblem {
    kind: Kind,
    problem: String,
    notation: Option<Notation>,
    compose: Option<Composition>,
    #[serde(default)]
    language: Value,
    #[serde(default)]
    course: Value,
    #[serde(default)]
    principal: Value,
}

impl WrittenProblem {
    /// What the line does not say, `course` does.
    fn under(self, course: &Course) -> serde_json::Result<Problem> {
        let is_key = |key: &String| {
            has_word(
                "language value_restriction let prelude notation compose types schemes parameters rules",
                key,
            )
        };
        let mut course = course.clone();
        if let Value::Object(own) = self.course
            && own.keys().any(is_key)
            && let Value::Object(mut keys) = serde_json::to_value(&course)?
        {
            keys.extend(own);
            course = Course::deserialize(keys)?;
        }
        let mut problem = Problem::new(self.kind, self.problem).under(&course);
        problem.notation = self.notation.unwrap_or(course.notation);
        problem.wants_principal = self.principal == true;
        problem.composition = self.compose.unwrap_or(course.composition);
        if let Ok(language @ (Language::Ocaml | Language::Sml)) =
            Language::deserialize(self.language)
        {
            problem.language = language;
        }
        Ok(problem)
    }
}

impl<'de> Deserialize<'de> for Problem {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Problem, D::Error> {
        WrittenProblem::deserialize(input)?
            .under(&Course::default())
            .map_err(serde::de::Error::custom)
    }
}

impl Problem {
    /// The most bytes of a problem, and of an answer.
    pub const MAX_BYTES: usize = 20_000;

    /// A problem whose notation and language are left for hm to find.
    pub fn new(kind: Kind, text: impl Into<String>) -> Problem {
        Problem {
            kind,
            text: text.into(),
            notation: Notation::default(),
            language: Language::default(),
            composition: Composition::default(),
            wants_principal: false,
            course: Arc::default(),
        }
    }

    /// The problem in a line for `hm mark`. `course` is for whatever the line does not say.
    pub fn from_json(line: &Map<String, Value>, course: &Course) -> serde_json::Result<Problem> {
        WrittenProblem::deserialize(line)?.under(course)
    }

    /// The same problem, under a course's rules and with its notation and language.
    pub fn under(self, course: &Course) -> Problem {
        let Course { notation, language, composition, .. } = *course;
        Problem { notation, language, composition, course: course.clone().into(), ..self }
    }

    /// The course that it is set in.
    pub fn course(&self) -> &Course {
        &self.course
    }

    /// Marks an answer. One that cannot be read gets a mark that says why.
    pub fn mark(&self, answer: &str) -> Result<Mark, BadProblem> {
        self.source()?;
        self.check_course()?;
        let answer = answer.trim_end();
        if answer.is_empty() {
            return Ok(Mark::new(Verdict::Blank, 0.0, "no answer is given"));
        } else if self.kind == Kind::Text {
            return Ok(Mark::for_a_person());
        } else if answer.len()
            > Problem::MAX_BYTES * if self.kind == Kind::Derivation { 10 } else { 1 }
        {
            return Ok(Mark::unreadable("it is far longer than any answer needs to be"));
        }
        let mark = self.mark_by_kind(answer)?;
        match self.with_other_restriction().map(|other| other.mark_by_kind(answer)) {
            Some(Ok(other)) if other.correct != mark.correct => Ok(self.right_by_one_choice(mark)),
            _ => Ok(mark),
        }
    }

    pub(super) fn check_course(&self) -> Result<(), BadProblem> {
        match self.course.mistakes().into_iter().next() {
            Some(mistake) => Err(BadProblem { reason: mistake.message }),
            None => Ok(()),
        }
    }

    fn mark_by_kind(&self, answer: &str) -> Result<Mark, BadProblem> {
        let source = self.source()?;
        let as_written = self.mark_as_written(&source, answer)?;
        // Where the answer is right as it stands, its letters are new variables.
        if as_written.correct {
            return Ok(as_written);
        }
        let respelt = self.with_own_variables(answer);
        if respelt == answer {
            return Ok(as_written);
        }
        let mut mark = self.mark_as_written(&source, &respelt)?;
        mark.read_as.get_or_insert(respelt);
        Ok(mark)
    }

    fn mark_as_written(&self, source: &Source, answer: &str) -> Result<Mark, BadProblem> {
        match self.kind {
            Kind::Type => marking::types::mark_type_as_read(&self.program(source), answer),
            Kind::Term => marking::terms::mark(self, answer),
            Kind::Tree => marking::trees::mark(self, answer),
            Kind::Unify => marking::unifiers::mark(self, answer),
            Kind::Steps => marking::steps::mark(self, answer),
            Kind::Subst => marking::substitutions::mark(self, answer),
            Kind::Derivation => derivation::mark(self, answer),
            Kind::Text => Ok(Mark::for_a_person()),
            Kind::Constraints | Kind::Annotate => constraints::grade::mark(self, answer),
        }
    }

    /// The answer with its type variables written as the problem's are: on paper, `'a` is printed as α.
    /// The other kinds' readers do this themselves.
    fn with_own_variables(&self, answer: &str) -> String {
        let mut respelt = answer.to_string();
        if !matches!(self.kind, Kind::Type | Kind::Term | Kind::Tree) || says_none(answer) {
            return respelt;
        }
        let is_greek = |word: &str| word.starts_with(|c| matches!(c, 'α'..='ω') && c != 'λ');
        let all = words(&self.text).map(|(_, word)| word);
        let mut variables: Vec<&str> =
            all.filter(|word| word.starts_with('\'') || is_greek(word)).collect();
        // Only a context's variables must keep their names. In a term, `a` names a value.
        let entries = sides(&self.text).and_then(|(entries, _)| context(entries).ok());
        let is_about_context = self.kind != Kind::Term && entries.is_some();
        for part in entries.into_iter().flatten() {
            if let Part::Entry { ty, .. } = part
                && is_about_context
            {
                variables.extend(
                    words(ty).map(|(_, word)| word).filter(|word| is_letter(word, 'a'..='z')),
                );
            }
        }
        for (at, word, variable) in other_spellings(answer, &self.text, variables).into_iter().rev()
        {
            let has_mark = answer[..at].ends_with(['`', '?', '’', '‘', '\\']);
            if is_greek(word) || (is_about_context && !has_mark && word != "x") {
                respelt.replace_range(at..at + word.len(), variable);
            }
        }
        respelt
    }

    /// The problem with the value restriction the other way round, if that could matter and the course has not chosen.
    fn with_other_restriction(&self) -> Option<Problem> {
        let is_open =
            self.course.value_restriction.is_none() && self.course.let_rule == LetRule::Polymorphic;
        let is_about_let = ["let", "val"].iter().any(|keyword| has_word(&self.text, keyword));
        // With a reference, to leave the restriction out is no choice that a course could make.
        let has_state =
            ["ref", "mutable", "Array", "Hashtbl"].iter().any(|word| has_word(&self.text, word));
        if !is_open
            || !is_about_let
            || has_state
            || matches!(self.kind, Kind::Term | Kind::Unify | Kind::Steps | Kind::Subst)
        {
            return None;
        }
        let is_off = self.options().value_restriction == ValueRestriction::Off;
        let other = if is_off { ValueRestriction::Relaxed } else { ValueRestriction::Off };
        Some(Problem {
            course: Course { value_restriction: Some(other), ..self.course().clone() }.into(),
            ..self.clone()
        })
    }

    fn right_by_one_choice(&self, mark: Mark) -> Mark {
        let is_off = self.options().value_restriction == ValueRestriction::Off;
        let choice = if is_off == mark.correct { "without" } else { "with" };
        let why = format!(
            "it is right only {choice} the value restriction, and no course says whether that holds"
        );
        if mark.correct {
            Mark { feedback: format!("{}; but {why}", mark.feedback), is_in_question: true, ..mark }
        } else {
            Mark::new(
                Verdict::Unreadable,
                mark.share,
                format!("the answer cannot be marked for sure: {why}"),
            )
        }
    }

    /// If the course does not say, a program has OCaml's value restriction, and a term of a textbook's kinds has none.
    pub(super) fn options(&self) -> Options {
        let usual =
            if self.kind == Kind::Type { ValueRestriction::Relaxed } else { ValueRestriction::Off };
        let value_restriction = self.course.value_restriction.unwrap_or(usual);
        Options { language: self.language, value_restriction, ..Options::default() }
    }

    pub(super) fn program<'s>(&self, source: &'s Source) -> Program<'s> {
        Program::read(source, &self.options(), &self.course)
    }

    pub(super) fn checker(&self) -> Checker {
        Checker::under(&self.course, self.options())
    }

    pub(super) fn source(&self) -> Result<Source, BadProblem> {
        match self.text.trim().len() {
            0 => Err("it is empty".into()),
            1..=Problem::MAX_BYTES => Ok(Source::new("<problem>", self.text.trim())),
            _ => Err("it is too long for an exercise".into()),
        }
    }
}
