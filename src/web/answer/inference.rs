//! The Inference tab's request.

use super::{JSON, Reply, TEXT, refusal_of};
use hm::render::{self, ExplainView};
use hm::trace::Action;
use hm::why::{self, Question};
use hm::{
    Algorithm, Course, ExplainOptions, Explanation, Language, Options, Source, Span,
    ValueRestriction,
};
use serde::Deserialize;

#[derive(Deserialize)]
pub struct Explain {
    source: String,
    algorithm: Option<Algorithm>,
    value_restriction: Option<ValueRestriction>,
    #[serde(default)]
    course: Course,
    #[serde(default)]
    free: bool,
    language: Option<Language>,
    offset: Option<u32>,
    error: Option<usize>,
    /// Asks for the reasons too.
    why: Option<Why>,
    /// Asks for this view as LaTeX, and not for JSON.
    latex: Option<ExplainView>,
}

#[derive(Deserialize)]
struct Why {
    /// The first byte of what is asked about, and the byte after its last.
    at: Option<[u32; 2]>,
}

/// With no place given, the question is about the definition that is traced: why it fails, or else why it has its type.
fn reasons(
    course: &Course,
    source: &Source,
    options: &Options,
    explanation: Explanation,
    Why { at }: Why,
) -> Explanation {
    let Some(trace) = explanation.trace() else { return explanation };
    let failure = match trace.steps.last().map(|last| &last.action) {
        Some(Action::Fail { misfit, .. }) if at.is_none() => Some(*misfit),
        _ => None,
    };
    let own = explanation.report().bindings.iter().rfind(|binding| {
        trace.span.start <= binding.span.start && binding.span.end <= trace.span.end
    });
    let place = match (at, failure, own) {
        (Some(at), ..) => at,
        (_, Some(misfit), _) => [misfit.start, misfit.end],
        (_, _, Some(binding)) => [binding.span.start, binding.span.end],
        _ => [trace.span.start, trace.span.end],
    };
    let [start, end] = place.map(|byte| source.text().floor_char_boundary(byte as usize));
    let mut question = Question::default();
    question.at = Some(Span::new(start, end.max(start)));
    question.is_about_failure = failure.is_some();
    let answer = course.why(source, options, &question).unwrap_or_else(|unanswered| {
        let mut answer = why::Answer::default();
        answer.remarks.push(format!("There are no reasons to give: {unanswered}."));
        answer
    });
    explanation.with_why(answer)
}

pub fn explain(request: Explain) -> Reply {
    let Explain { source, course, why, latex, .. } = request;
    if let Some(refusal) = refusal_of(&course) {
        return refusal;
    }
    let source = Source::new("<page>", source);
    let mut options = course.options();
    options.algorithm = request.algorithm;
    options.free = request.free;
    options.value_restriction = request.value_restriction.unwrap_or(options.value_restriction);
    options.language = request.language.unwrap_or(options.language);
    let mut wanted = ExplainOptions::default();
    wanted.offset = request.offset;
    wanted.error = request.error;
    wanted.all_types = latex.is_none();
    wanted.for_viewer = true;
    let mut explanation = match course.explain(&source, &options, &wanted) {
        Ok(explanation) => explanation,
        Err(error) => return Reply::refusal(422, &error.to_string()),
    };
    if let Some(why) = why {
        explanation = reasons(&course, &source, &options, explanation, why);
    }
    match latex {
        Some(view) => Reply::new(TEXT, render::explanation_latex(&source, &explanation, view)),
        None => Reply::new(JSON, render::explanation_json(&source, &explanation)),
    }
}
