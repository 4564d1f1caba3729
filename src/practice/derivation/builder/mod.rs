//! Building a derivation from its goal upwards, a rule at a time.
//!
//! The builder keeps nothing. Its state is a text that `hm derive` reads, and each move gives a new one.
//! Abs on the goal `⊢ fun x -> x : ?1` gives this, where the second line has no rule yet:
//!
//! ```text
//! ⊢ fun x -> x : ?2 -> ?3  (Abs)
//!   x : ?2 ⊢ x : ?3
//! ```
//!
//! - `outline` is such a text as a tree, and `reading` makes one of any text.
//! - `demands` is what a rule asks of a judgement, and how the unknowns could meet that.
//! - `moves` changes an outline, and `rules` is the move that applies a rule.
//! - `status` says whether each step holds, and `hints` says what to do next.

mod demands;
mod hints;
mod moves;
mod outline;
mod reading;
mod rules;
mod status;

use super::subject::Subject;
use super::unknowns::is_unknown;
use crate::derivation::instance::distinct_variables;
use crate::practice::{BadProblem, Problem};
use outline::Outline;
use serde::{Deserialize, Serialize};

/// One change to a derivation. A `step` is an index in [`Built::steps`].
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(tag = "do", rename_all = "lowercase")]
#[non_exhaustive]
pub enum Move {
    /// Changes nothing.
    #[default]
    Look,
    /// Gives an open judgement its rule, and so its premises.
    Apply {
        /// The judgement.
        step: usize,
        /// The rule's name in the course.
        rule: String,
    },
    /// Finishes a [trivial](BuiltStep::is_trivial) leaf.
    Fold {
        /// The leaf.
        step: usize,
    },
    /// Takes back a judgement's rule, and all that stands on it.
    Reopen {
        /// The judgement.
        step: usize,
    },
    /// Replaces an unknown wherever it stands.
    Fill {
        /// Such as `?2`.
        unknown: String,
        /// A type or a scheme. Each `?` by itself is a new unknown.
        with: String,
    },
    /// Changes one judgement. The judgements above it follow its context.
    Restate {
        /// The judgement.
        step: usize,
        /// What is to stand before its `⊢`.
        context: String,
        /// What is to stand after its `:`.
        #[serde(rename = "type")]
        ty: String,
    },
}

/// A derivation as far as it is built.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Built {
    /// Its text, after the move. It is the text that was given if nothing has changed.
    pub text: String,
    /// The root first, and each step before its premises. There are none if the text cannot be read.
    pub steps: Vec<BuiltStep>,
    /// Why the move was not made, or why the text cannot be drawn.
    pub refusal: Option<String>,
    /// Whether the given text was laid out by hand, so that a move writes it anew.
    pub is_by_hand: bool,
    /// The names of the rules to choose from.
    pub rules: Vec<String>,
    /// The step that needs attention next, if any does.
    pub next: Option<usize>,
    /// What to do there. Each hint says more than the one before.
    pub hints: Vec<String>,
}

/// One judgement of a derivation that is being built.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct BuiltStep {
    /// What stands before the `⊢`.
    pub context: String,
    /// The term.
    pub term: String,
    /// Its type or scheme.
    #[serde(rename = "type")]
    pub ty: String,
    /// The name of its rule, once it has one.
    pub rule: Option<String>,
    /// The indices of the steps above it.
    pub premises: Vec<usize>,
    /// Whether it follows from them.
    pub status: Status,
    /// Why it does not.
    pub reason: Option<String>,
    /// The unknowns in it.
    pub unknowns: Vec<String>,
    /// Whether it is an open leaf that leaves nothing to work out.
    pub is_trivial: bool,
}

/// Whether a step follows by its rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    /// It has no rule yet.
    Open,
    /// It follows from its premises.
    Holds,
    /// It does not follow yet, but its unknowns can still be filled in to fit the rule.
    Waits,
    /// It does not follow, whatever its unknowns are.
    Fails,
}

impl BuiltStep {
    /// `Γ ⊢ term : type`.
    pub fn judgement(&self) -> String {
        outline::judgement(&self.context, &self.term, &self.ty)
    }
}

/// An outline, with the term that it is about.
struct Builder {
    subject: Subject,
    outline: Outline,
}

impl Problem {
    /// Makes one move in a derivation of this problem. `text` is the derivation so far, and is empty at the start.
    ///
    /// ```
    /// use hm::practice::{Kind, Move, Problem};
    ///
    /// let problem = Problem::new(Kind::Derivation, "fun x -> x");
    /// let begun = problem.build("", &Move::Apply { step: 0, rule: "Abs".into() }).unwrap();
    /// let done = problem.build(&begun.text, &Move::Fold { step: 1 }).unwrap();
    /// assert!(problem.mark(&done.text).unwrap().correct);
    /// ```
    pub fn build(&self, text: &str, wanted: &Move) -> Result<Built, BadProblem> {
        self.check_course()?;
        let mut subject = Subject::of_problem(self)?;
        let outline = match reading::outline_of(&mut subject, text) {
            Ok(outline) => outline,
            Err(why) => {
                return Ok(Built { text: text.into(), refusal: Some(why), ..Built::default() });
            }
        };
        let mut builder = Builder { subject, outline };
        let mut built = Built { text: text.into(), ..Built::default() };
        built.is_by_hand = !text.trim().is_empty() && text.trim() != builder.text();

        let before = builder.outline.clone();
        if let Err(why) = builder.make(wanted) {
            builder.outline = before;
            built.refusal = Some(why);
        } else if builder.outline != before {
            built.text = builder.text();
        }
        built.steps = builder.steps();
        built.rules = builder.rules_on_offer();
        (built.next, built.hints) = builder.hints(&built.steps);
        Ok(built)
    }
}

impl Builder {
    fn text(&self) -> String {
        self.outline.text(&self.subject)
    }

    fn steps(&mut self) -> Vec<BuiltStep> {
        let mut steps = Vec::new();
        for (index, (status, reason)) in self.statuses().into_iter().enumerate() {
            let step = &self.outline.steps[index];
            let mut unknowns = distinct_variables(step.schemes().map(|scheme| &scheme.ty));
            unknowns.retain(|name| is_unknown(name));
            steps.push(BuiltStep {
                context: self.subject.listed(step.context.iter()),
                term: self.subject.derivation.nodes[step.node].source.clone(),
                ty: self.subject.course().write_scheme(&step.scheme),
                rule: step.rule.clone(),
                premises: self.outline.premises(index),
                status,
                reason,
                unknowns: unknowns.iter().map(|name| name.to_string()).collect(),
                is_trivial: self.type_for_fold(index).is_some(),
            });
        }
        steps
    }
}
