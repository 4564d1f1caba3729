//! A run of inference, recorded as data: its steps, its derivation and its constraints.
//!
//! Nothing here infers. It is all read from the [record](crate::infer::Record) of a run.

mod aside;
mod focus;
pub mod hover;
pub mod trace;
mod views;
pub mod why;

use crate::check::{Report, Unchecked, check_as_read};
use crate::infer::{Algorithm, Course, Options, Program, Toplevel, Type};
use crate::source::Order;
use crate::source::limits::MAX_STEPS;
use crate::source::{Code, Diagnostic, Source, Span};
use crate::syntax::ml::ast::Item;
use std::fmt;
use trace::{Animation, Comparison, Constraints, Stop, Trace};
use views::{Steps, TracedItem};

/// What to explain, and how much. Start from [`ExplainOptions::default`] and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ExplainOptions {
    /// The name whose last definition is explained.
    pub binding: Option<String>,
    /// Without `binding`, the definition at this byte offset. With neither, the first definition
    /// that fails, or else the last.
    pub offset: Option<u32>,
    /// The number of the first step that is kept, from 1.
    pub first_step: usize,
    /// The most steps that are kept, and the most nodes of the derivation.
    pub max_steps: usize,
    /// Whether to find the type of every subexpression of every definition too.
    pub all_types: bool,
    /// The algorithm to trace if [`Options::algorithm`] names none. Errors stay at the best suspect.
    pub algorithm: Algorithm,
    /// The index, in the report's diagnostics, of the error to trace. It overrides `offset`, and
    /// any errors that inference meets sooner in that definition are set aside.
    pub error: Option<usize>,
    /// Whether to make [`Trace::animation`] too, which the viewer in a browser needs.
    pub for_viewer: bool,
}

impl Default for ExplainOptions {
    fn default() -> ExplainOptions {
        ExplainOptions {
            binding: None,
            offset: None,
            first_step: 1,
            max_steps: 1000,
            all_types: false,
            algorithm: Algorithm::W,
            error: None,
            for_viewer: false,
        }
    }
}

/// The program does not define the name that was asked for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UnknownBinding {
    /// The name.
    pub name: String,
}

impl fmt::Display for UnknownBinding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the program has no top-level definition of `{}`", self.name)
    }
}

impl std::error::Error for UnknownBinding {}

/// The result of [`explain`]. [`render::explanation`](crate::render::explanation) shows it.
#[derive(Clone, Debug)]
pub struct Explanation {
    report: Report,
    trace: Option<Trace>,
    types: Option<Vec<(Span, Type)>>,
    why: Option<why::Answer>,
    /// An index into the report's unchecked definitions.
    unchecked: Option<usize>,
}

impl Explanation {
    /// What [`check`](crate::check()) says of the whole program.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// The run on the chosen definition. It is `None` if there is no definition, or if the chosen
    /// one does not parse, is past a limit or is [unchecked](Explanation::unchecked).
    pub fn trace(&self) -> Option<&Trace> {
        self.trace.as_ref()
    }

    /// What the chosen definition waits for, if that is why it has no trace.
    pub fn unchecked(&self) -> Option<&Unchecked> {
        self.report.unchecked.get(self.unchecked?)
    }

    /// The type of each subexpression, if [`ExplainOptions::all_types`] asked for them.
    pub fn types(&self) -> Option<&[(Span, Type)]> {
        self.types.as_deref()
    }

    /// Adds an answer of [`why::ask`], for the view that shows it.
    pub fn with_why(self, answer: why::Answer) -> Explanation {
        Explanation { why: Some(answer), ..self }
    }

    /// The answer that [`Explanation::with_why`] added.
    pub fn why(&self) -> Option<&why::Answer> {
        self.why.as_ref()
    }
}

/// Records how one definition gets its type, or fails to.
pub fn explain(
    source: &Source,
    options: &Options,
    wanted: &ExplainOptions,
) -> Result<Explanation, UnknownBinding> {
    Course::default().explain(source, options, wanted)
}

impl Course {
    /// [`explain`](explain()), under this course.
    pub fn explain(
        &self,
        source: &Source,
        options: &Options,
        wanted: &ExplainOptions,
    ) -> Result<Explanation, UnknownBinding> {
        explain_as_read(source, &Program::read(source, options, &self.clone().into()), wanted)
    }
}

pub(crate) fn explain_as_read(
    source: &Source,
    program: &Program,
    wanted: &ExplainOptions,
) -> Result<Explanation, UnknownBinding> {
    let text = program.source.text();
    let plain = &program.plain;
    let offset = wanted.offset.map(|start| plain.read(Span { start, end: start }).start);
    let wanted = &ExplainOptions { offset, ..wanted.clone() };
    let mut report = check_as_read(source, program, |_| {});
    let mut types = if wanted.all_types { Some(hover::types(program)) } else { None };
    // Tracing a definition that is past a limit would only reach the limit again, several times.
    let is_within_limits = |&(span, _): &(Span, u32)| {
        focus::errors_in(&report, span).all(|error| error.code != Code::Limit)
    };
    let chosen = focus::to_trace(text, &report, wanted)?.filter(is_within_limits);
    let is_chosen = |one: &Unchecked| chosen.is_some_and(|(span, _)| one.span == span);
    let unchecked = report.unchecked.iter().position(is_chosen);
    if let Some(types) = &mut types {
        types.retain(|(span, _)| report.unchecked_at(*span).is_none());
    }
    let mut traced = None;
    if let Some((span, end)) = chosen
        && unchecked.is_none()
    {
        program.toplevel().run(text, Span { start: 0, end }, Algorithm::W, |toplevel, item| {
            if item.span == span && (item.is_about_values() || item.ast.modules.is_empty()) {
                traced = Some(toplevel.trying(|toplevel| {
                    trace(toplevel, source, program, &mut report, item, wanted)
                }));
            }
        });
    }
    let typed = types.iter_mut().flatten().map(|(span, _)| span);
    plain.point_all(typed.chain(traced.iter_mut().flat_map(Trace::spans)), 0);
    let report = report.into_typed(program, 0);
    Ok(Explanation { report, trace: traced, types, why: None, unchecked })
}

/// Traces one item. If it has errors, `report` is written again so that they call each type variable by
/// the name that it has in the trace.
fn trace(
    toplevel: &mut Toplevel,
    source: &Source,
    program: &Program,
    report: &mut Report,
    item: &Item,
    wanted: &ExplainOptions,
) -> Trace {
    let text = program.source.text();
    let options = toplevel.options;
    let first = wanted.first_step.max(1);
    let window = first..first.saturating_add(wanted.max_steps.min(MAX_STEPS));
    let algorithm = options.algorithm.unwrap_or(wanted.algorithm);
    let errors: Vec<&Diagnostic> = focus::errors_in(report, item.span).collect();

    let target = if errors.len() > 1 { focus::asked_for(report, wanted) } else { None };
    let aside = match target {
        Some(error) => aside::to_reach(toplevel, item, text, algorithm, error),
        None => Vec::new(),
    };

    let has_errors = !errors.is_empty();
    let subject = TracedItem::new(toplevel, item, text, algorithm, aside, errors);

    // The other algorithms are run only to find where they stop, so none of their steps is kept.
    let mut stops = Vec::new();
    let mut compared = vec![Algorithm::W, Algorithm::M];
    if wanted.for_viewer {
        compared.push(Algorithm::TwoPhase);
    }
    for other in compared.into_iter().filter(|&other| other != algorithm) {
        stops.push(toplevel.trying(|toplevel| {
            let run = subject.run(toplevel, other);
            Stop::of(&run.steps(toplevel, &subject, 0..0))
        }));
    }
    let run = subject.run(toplevel, algorithm);
    let mut steps = run.steps(toplevel, &subject, window);
    stops.push(Stop::of(&steps));
    stops.order_by_key(|stop| stop.algorithm as u8);

    let derivation = steps.derivation(toplevel);
    let constraints = Constraints::of(&mut toplevel.inspect(), &mut steps);
    let animation = if wanted.for_viewer {
        Some(Animation::of(&mut toplevel.inspect(), &mut steps))
    } else {
        None
    };
    let names = steps.names(toplevel);
    let Steps { kept, count, .. } = steps;
    let recheck = |options| {
        check_as_read(source, &Program { options, ..program.clone() }, |diagnoser| {
            diagnoser.trace_names = Some(&names)
        })
    };
    if has_errors && names.unused > 0 {
        *report = recheck(options);
    }
    // If the user named an algorithm, the report blames the place where that one stops. The comparison
    // wants hm's own ranking too.
    let ranked = if has_errors && options.algorithm.is_some() {
        Some(recheck(Options { algorithm: None, ..options }))
    } else {
        None
    };
    let mut comparison = Comparison::new(
        stops,
        focus::errors_in(ranked.as_ref().unwrap_or(report), item.span).next(),
        text,
    );
    if wanted.for_viewer {
        comparison.give_reasons();
    }
    Trace {
        span: item.span,
        algorithm,
        steps: kept,
        total_steps: count,
        derivation,
        constraints,
        comparison,
        animation,
    }
}
