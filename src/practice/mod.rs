//! Exercises: setting them, and marking any answer with a reason.
//!
//! ```
//! use hm::practice::{Kind, Problem, exercises};
//!
//! let mark = Problem::new(Kind::Type, "fun x y -> x").mark("'a -> 'a -> 'a").unwrap();
//! assert!(!mark.correct && mark.feedback.starts_with("too specific"));
//!
//! let exercise = exercises(Some(Kind::Unify), 2, 7).next().unwrap();
//! assert!(exercise.problem.mark(&exercise.key).unwrap().correct);
//! ```

mod checker;
mod claim;
mod closure;
mod constraints;
mod course;
mod derivation;
mod equations;
mod exercise;
mod goal;
mod hints;
mod inhabitant;
mod judgement;
mod marking;
mod principal;
mod problem;
mod setting;
mod tree;
mod verdict;
mod witness;
mod working;

pub(crate) use checker::Checker;
pub use course::CourseMistake;
pub use derivation::CheckedDerivation;
pub use derivation::builder::{Built, BuiltStep, Move, Status};
pub use exercise::Exercise;
pub use judgement::Judgement;
pub use marking::types::mark_type;
pub(crate) use marking::types::{mark_type_as_read, why_not_that_type};
pub use problem::Problem;
pub(crate) use setting::Random;
pub use setting::{Variants, exercises};
pub use verdict::Verdict;
pub use working::Working;

use crate::source::Diagnostic;
use serde::{Deserialize, Serialize};
use std::fmt;

const TOO_COSTLY: &str = "it needs more work than hm allows";

/// What an exercise asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Kind {
    /// The principal type of a term, or none
    Type,
    /// A term of a given type
    Term,
    /// The types left blank in a derivation
    Tree,
    /// A most general unifier, or none
    Unify,
    /// Unification, a step a line
    Steps,
    /// The result of applying or composing substitutions
    Subst,
    /// A whole typing derivation, a judgement a line, or none
    Derivation,
    /// The equations that a term demands of its unknowns
    Constraints,
    /// The most general type for each of a term's unknowns, or none
    Annotate,
    /// Any words, which a person marks. Only a teacher sets these
    #[cfg_attr(feature = "cli", value(skip))]
    Text,
}

impl Kind {
    /// Every kind that hm can set and mark.
    pub const ALL: &[Kind] = &[
        Kind::Type,
        Kind::Term,
        Kind::Tree,
        Kind::Unify,
        Kind::Steps,
        Kind::Subst,
        Kind::Derivation,
        Kind::Constraints,
        Kind::Annotate,
    ];
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}

/// What an answer is worth, and why.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Mark {
    /// Whether it is wholly right.
    pub correct: bool,
    /// From 0 to 1. The kinds whose answers have several lines give part marks.
    pub score: f64,
    /// The reason, for the student.
    pub feedback: String,
    /// One word for it, such as `right`, `wrong`, `too-specific` or `unreadable`.
    pub verdict: &'static str,
    /// The case that `verdict` is the name of.
    #[serde(skip)]
    pub case: Verdict,
    /// The answer in hm's own spelling, if it was not typed so.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub read_as: Option<String>,
    /// In a derivation, the numbers of the blanks that are filled in wrongly.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub wrong_blanks: Vec<usize>,
    /// For a written derivation, each error and warning. Their spans are in the answer.
    #[serde(skip)]
    pub diagnostics: Vec<Diagnostic>,
    /// The score before it is cut to hundredths.
    #[serde(skip)]
    share: f64,
    /// Whether it is right only by a choice that the course has not made.
    #[serde(skip)]
    is_in_question: bool,
}

/// Why a problem cannot be set or marked. It is the problem's fault, and not the answer's.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BadProblem {
    /// The reason, as a clause.
    pub reason: String,
}

impl Mark {
    /// Whether a person should look at the answer before this mark counts.
    pub fn needs_review(&self) -> bool {
        self.is_in_question
            || matches!(self.case, Verdict::Unreadable | Verdict::TooFewSteps | Verdict::ForReview)
    }

    /// What the answer earns of a question's points, to the nearest hundredth. Only a right answer earns them all.
    pub fn points(&self, out_of: f64) -> f64 {
        let hundredths = (self.share * out_of * 100.0).round();
        let most = (out_of * 100.0).round() - if self.correct { 0.0 } else { 1.0 };
        hundredths.min(most).max(0.0) / 100.0
    }

    /// This mark, unless it is against an answer that hm may have misread. A part mark is kept.
    fn unless(self, doubt: impl FnOnce() -> Option<String>) -> Mark {
        match (!self.correct && self.case != Verdict::Unreadable).then(doubt).flatten() {
            Some(doubt) => Mark::new(
                Verdict::Unreadable,
                self.share,
                format!("the answer cannot be read for sure: {doubt}"),
            ),
            None => self,
        }
    }

    /// A part mark is rounded down to hundredths, so only a right answer gets 1.
    fn new(case: Verdict, score: f64, feedback: impl Into<String>) -> Mark {
        Mark {
            correct: score == 1.0,
            score: (score * 100.0 + 1e-9).floor() / 100.0,
            feedback: feedback.into(),
            verdict: case.name(),
            case,
            read_as: None,
            wrong_blanks: Vec::new(),
            diagnostics: Vec::new(),
            share: score,
            is_in_question: false,
        }
    }

    fn of_text(self, read_as: Option<String>) -> Mark {
        Mark { read_as, ..self }
    }

    fn right(why: impl fmt::Display) -> Mark {
        Mark::new(Verdict::Right, 1.0, format!("right: {why}"))
    }

    fn wrong(why: impl fmt::Display) -> Mark {
        Mark::new(Verdict::Wrong, 0.0, format!("wrong: {why}"))
    }

    fn for_a_person() -> Mark {
        Mark::new(Verdict::ForReview, 0.0, "a person marks this question")
    }

    fn unreadable(why: impl fmt::Display) -> Mark {
        Mark::new(Verdict::Unreadable, 0.0, format!("the answer cannot be read: {why}"))
    }
}

impl fmt::Display for BadProblem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the problem cannot be used: {}", self.reason)
    }
}

impl std::error::Error for BadProblem {}

impl From<&str> for BadProblem {
    fn from(reason: &str) -> BadProblem {
        BadProblem { reason: reason.into() }
    }
}

/// An error's message with its notes, since there is no source to draw it on.
fn in_words(error: &Diagnostic) -> String {
    error.notes.iter().fold(error.message.clone(), |words, note| format!("{words}; {note}"))
}

fn bad(error: &Diagnostic) -> BadProblem {
    BadProblem { reason: in_words(error) }
}
