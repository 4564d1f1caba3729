//! Marking a most general unifier. The workbench does the work.

use super::doubts;
use crate::practice::{BadProblem, Mark, Problem, TOO_COSTLY, Verdict, bad, in_words};
use crate::source::Source;
use crate::source::words::quote;
use crate::syntax::reading::has_composition;
use crate::workbench::{Composition, Marking, Outcome, Unification, UnifyOptions, unify};

pub fn mark(problem: &Problem, answer: &str) -> Result<Mark, BadProblem> {
    solve(problem, 0)?;
    let source = problem.source()?;
    let marked = |composition| {
        let answer = Some(Source::new("<answer>", answer));
        unify(&source, &UnifyOptions { answer, composition, ..options(problem, 0) })
    };
    let unification = marked(problem.composition);
    let reading = unification.reading();
    let read_as = reading.answer_read_as.clone();
    let marking = match (unification.outcome(), unification.marking()) {
        (_, Some(marking)) => marking,
        (Outcome::Unreadable(error, Some(_)), _) => {
            return Ok(Mark::unreadable(in_words(error)).of_text(read_as));
        }
        // The problem alone has been solved, so it is the answer that reaches a limit.
        _ => return Ok(Mark::unreadable(TOO_COSTLY)),
    };
    let words = match (marking, unification.outcome()) {
        (Marking::NotMostGeneral { variable, .. }, _) => {
            format!(
                "a unifier, but not most general: it says more about {} than the equations force",
                quote(variable)
            )
        }
        (Marking::NotAUnifier { equation, left, right, repeated: Some(_) }, _) => format!(
            "not a unifier: it takes `{equation}` to `{left}` and `{right}`, which differ. A substitution is applied only once, so put each binding into the others"
        ),
        (Marking::RightlyNone, Outcome::Failed(_, error)) => {
            format!("right: there is {}", error.message)
        }
        _ => marking.to_string(),
    };
    let doubt = || {
        let asked = reading.read_as.as_deref().unwrap_or(source.text());
        let text = read_as.as_deref().unwrap_or(answer);
        let is_reversed = has_composition(text)
            && [Composition::LeftFirst, Composition::RightFirst]
                .into_iter()
                .any(|order| marked(order).is_ok());
        let warning = reading.doubt().map(in_words);
        if warning.is_some() {
            warning
        } else if is_reversed {
            Some("`∘` may be meant the other way round".into())
        } else if text == "none" {
            None
        } else {
            doubts::in_terms(asked, text)
        }
    };
    let mark =
        Mark::new(Verdict::of_unifier(marking), f64::from(marking.is_right()), words).unless(doubt);
    Ok(mark.of_text(read_as))
}

pub fn options(problem: &Problem, max_steps: usize) -> UnifyOptions {
    let Problem { notation, composition, .. } = *problem;
    UnifyOptions { notation, composition, max_steps, ..UnifyOptions::default() }
}

/// The outcome, with up to `max_steps` rows of working. A problem that could be read in two ways is refused.
pub fn solve(problem: &Problem, max_steps: usize) -> Result<Unification, BadProblem> {
    let unification = unify(&problem.source()?, &options(problem, max_steps));
    let reading = unification.reading();
    match (unification.outcome(), reading.doubt()) {
        (Outcome::Unreadable(error, _), _) => Err(bad(&reading.without_result(error))),
        (_, Some(doubt)) => Err(bad(&reading.without_result(doubt))),
        _ => Ok(unification),
    }
}
