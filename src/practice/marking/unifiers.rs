//! Marking a most general unifier. The workbench does the work.

use crate::practice::{BadProblem, Mark, TOO_COSTLY, Verdict, bad, in_words};
use crate::source::Source;
use crate::source::words::{excerpt, set};
use crate::workbench::{Marking, Notation, Outcome, Unification, UnifyOptions, unify};

pub fn mark(problem: &Source, notation: Notation, answer: &str) -> Result<Mark, BadProblem> {
    let answer = Some(Source::new("<answer>", answer));
    let unification =
        unify(problem, &UnifyOptions { notation, answer, max_steps: 0, ..UnifyOptions::default() });
    let read_as = unification.reading().answer_read_as.clone();
    let (outcome, marking) = match (unification.outcome(), unification.marking()) {
        (outcome, Some(marking)) => (outcome, marking),
        (Outcome::Unreadable(error, Some(_)), _) => {
            return Ok(Mark::unreadable(in_words(error)).of_text(read_as));
        }
        // A limit that only the answer reaches is the answer's fault.
        _ => {
            return solve(problem, notation, 0).map(|_| Mark::unreadable(TOO_COSTLY));
        }
    };
    let mut words = match (marking, outcome) {
        (Marking::NotMostGeneral { witness }, Outcome::Solved { unifier, .. }) => {
            format!(
                "a unifier, but not most general: it is `{}` followed by `{witness}`",
                excerpt(&set(unifier, ['[', ']']), 400)
            )
        }
        (Marking::RightlyNone, Outcome::Failed(_, error)) => {
            format!("right: there is {}", error.message)
        }
        _ => marking.to_string(),
    };
    words.extend(
        unification
            .reading()
            .warnings
            .iter()
            .map(|warning| format!(". Note: {}", in_words(&warning.diagnostic))),
    );
    Ok(Mark::new(Verdict::of_unifier(marking), f64::from(marking.is_right()), words)
        .of_text(read_as))
}

/// The outcome, with up to `max_steps` rows of working.
pub fn solve(
    problem: &Source,
    notation: Notation,
    max_steps: usize,
) -> Result<Unification, BadProblem> {
    let unification =
        unify(problem, &UnifyOptions { notation, max_steps, ..UnifyOptions::default() });
    match unification.outcome() {
        Outcome::Unreadable(error, _) => Err(bad(error)),
        _ => Ok(unification),
    }
}
