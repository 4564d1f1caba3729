//! The views of an explanation, for terminals and as JSON.

pub mod constraints;
pub mod phases;

use super::json::with_report;
use super::terminal::excerpt::excerpt;
use super::terminal::report::bindings;
use super::terminal::style::{Style, Tone, width, wrap};
use super::terminal::table::table;
use super::terminal::tree::{guides, of_derivation, of_proof, tree};
use super::why::{NOT_ASKED, why};
use super::workbench::{TABLE_HEADING, table_cells};
use crate::source::words::thousands;
use crate::trace::{Action, Derivation, Place, Step, Trace};
use crate::workbench::{Proof, Table};
use crate::{Binding, Explanation, Source, Span};
use serde::Deserialize;
use serde_json::{Value, json};
use std::collections::BTreeMap;

/// The lines of the definition that are shown over a view.
const SOURCE_LINES: usize = 20;
const LONGEST_LINE: usize = 1_000;
pub const TREE_CUT: &str = "The tree is cut at `…`; --max-steps sets how many nodes are kept.";
pub const NO_FAILURE: &str = "There is no failed unification to show.";

/// What to show of an explanation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ExplainView {
    /// The algorithm, step by step
    #[default]
    Steps,
    /// The typing derivation
    Tree,
    /// The equations, and their solution or a minimal set with none
    Constraints,
    /// Where W stops, where M does, and the ranked suspects
    Compare,
    /// For each part of a type, or each side of a clash, the chain of reasons
    Why,
    /// The table of the unification that failed. It is there if the explanation was made for a viewer
    #[cfg_attr(feature = "cli", value(skip))]
    Failure,
    /// The proof that it fails
    #[cfg_attr(feature = "cli", value(skip))]
    Proof,
}

/// One view, and the definition's type. The errors are in [`Explanation::report`].
pub fn explanation(
    source: &Source,
    explanation: &Explanation,
    view: ExplainView,
    style: Style,
) -> String {
    if let Some(answer) = explanation.why()
        && view == ExplainView::Why
    {
        return why(source, answer, style);
    }
    let Some(trace) = explanation.trace() else {
        return style.hanging(Tone::Plain, "", &no_steps(explanation));
    };
    let body = match view {
        ExplainView::Steps => steps(trace, style),
        ExplainView::Tree => derivation(trace, style),
        ExplainView::Why => format!("{NOT_ASKED}\n"),
        ExplainView::Constraints => match &trace.constraints.phases {
            Some(phases) => phases::working(source, trace, phases, style),
            None => constraints::constraints(source, trace, style),
        },
        ExplainView::Compare => table(COMPARISON_HEADING, &comparison_cells(source, trace), style),
        ExplainView::Failure => match failed_table(trace) {
            Some(steps) => table(TABLE_HEADING, &table_cells(steps), style),
            None => format!("{NO_FAILURE}\n"),
        },
        ExplainView::Proof => match failed_proof(trace) {
            Some(proof) => tree(&of_proof(proof), style),
            None => format!("{NO_FAILURE}\n"),
        },
    };
    let room = style.width.max(20) - 4;
    let mut lines = definition(source, trace.span, room);
    // A tree cuts long terms short, so `hm derive` reads the whole one from here.
    if view == ExplainView::Tree {
        let own = Source::new("", trace.span.of(source.text()));
        lines.clear();
        for line in definition(&own, Span::new(0, own.text().len()), LONGEST_LINE) {
            lines.extend(if width(&line) > room { wrap(&line, room) } else { vec![line] });
        }
    }
    let heading: String =
        lines.iter().map(|line| format!("    {}\n", style.paint(Tone::Strong, line))).collect();
    format!(
        "{}\n\n{heading}\n{body}\n{}",
        title(trace, view),
        bindings(&results(explanation, trace), style)
    )
}

pub fn failed_table(trace: &Trace) -> Option<&Table> {
    let (table, _) = trace.animation.as_ref()?.failure.as_ref()?;
    Some(table)
}

pub fn failed_proof(trace: &Trace) -> Option<&Proof> {
    match &trace.steps.last()?.action {
        Action::Fail { proof, .. } => proof.as_ref(),
        _ => None,
    }
}

/// Why there is no trace.
pub fn no_steps(explanation: &Explanation) -> String {
    match explanation.unchecked() {
        Some(unchecked) => format!("There are no steps to show. {}.", unchecked.message),
        None => "There are no steps to show: no definition was inferred.".into(),
    }
}

/// The tree, and under it what its contexts stand for.
fn derivation(trace: &Trace, style: Style) -> String {
    let Derivation { legend, truncated, .. } = &trace.derivation;
    let mut out = tree(&of_derivation(&trace.derivation), style);
    if !legend.is_empty() {
        out.push('\n');
    }
    for context in legend {
        let label = format!("{} = ", context.name);
        out += &style.hanging(Tone::Strong, &label, &context.definition());
    }
    if *truncated {
        out.push_str(&format!("{TREE_CUT}\n"));
    }
    out
}

pub fn title(trace: &Trace, view: ExplainView) -> String {
    match view {
        ExplainView::Compare => "Algorithms W and M on".into(),
        _ if trace.constraints.phases.is_some() => "Constraints first, then solving, on".into(),
        _ => format!("Algorithm {} on", trace.algorithm),
    }
}

pub fn results(explanation: &Explanation, trace: &Trace) -> Vec<Binding> {
    explanation
        .report()
        .bindings
        .iter()
        .filter(|binding| trace.span.contains(binding.span))
        .cloned()
        .collect()
}

/// The first lines of the text at `span`, clipped to `columns`.
pub fn definition(source: &Source, span: Span, columns: usize) -> Vec<String> {
    let [first, last] = [span.start, span.end].map(|offset| source.position(offset).line);
    let line = |line| {
        let start = source.line(line).start.max(span.start);
        excerpt(source, line, &[Span::new(start as usize, start as usize)], columns)
            .text
            .replace('\t', "    ")
            .trim_end()
            .to_string()
    };
    let mut lines: Vec<String> = (first..=last).take(SOURCE_LINES).map(line).collect();
    if last - first >= SOURCE_LINES {
        lines.push("…".into());
    }
    lines
}

/// The steps kept, with a sentence in the place of each run that is not.
pub fn with_gaps(trace: &Trace) -> Vec<Result<&Step, String>> {
    let gap = |from: usize, to: usize| {
        let first = thousands(from);
        let last = thousands(to - 1);
        let all = thousands(trace.total_steps);
        if from < to {
            Some(Err(format!(
                "… steps {first} to {last} of {all} are left out; see them with --from {from}"
            )))
        } else {
            None
        }
    };
    let mut all = Vec::new();
    let mut next = 1;
    for step in &trace.steps {
        all.extend(gap(next, step.number).into_iter().chain([Ok(step)]));
        next = step.number + 1;
    }
    all.extend(gap(next, trace.total_steps + 1));
    all
}

/// The lines under a step. Γ is among them on entering an expression, if it is not as `shown` last.
pub fn details(step: &Step, shown: &mut String) -> Vec<String> {
    let environment =
        step.environment.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ");
    if !matches!(step.action, Action::Enter { .. })
        || environment.is_empty()
        || environment == *shown
    {
        return step.details.clone();
    }
    *shown = environment;
    vec![format!("in Γ: {shown}")]
}

fn steps(trace: &Trace, style: Style) -> String {
    let digits = trace.steps.last().map_or(1, |step| step.number.to_string().len());
    let mut out = String::new();
    let mut environment = String::new();
    for step in with_gaps(trace) {
        let step = match step {
            Ok(step) => step,
            Err(gap) => {
                out += &style.hanging(Tone::Plain, "", &gap);
                continue;
            }
        };
        let (tone, suffix, is_entry) = match &step.action {
            Action::Enter { rule, .. } => {
                (Tone::Strong, format!("  [{}]", trace.derivation.name_of(rule)), true)
            }
            Action::Fail { .. } | Action::Reject { .. } => (Tone::Bad, " ✗".into(), false),
            Action::Unify { .. } | Action::Generalise { .. } => (Tone::Type, String::new(), false),
            _ => (Tone::Plain, String::new(), false),
        };
        let mut number = step.number.to_string();
        let under =
            details(step, &mut environment).into_iter().map(|detail| (Tone::Faint, detail, true));
        for (tone, text, is_detail) in
            [(tone, format!("{}{suffix}", step.text), false)].into_iter().chain(under)
        {
            let guides = guides(step.depth, style);
            let room = style.width.saturating_sub(digits + 2 + width(&guides) + 2);
            for (row, line) in
                wrap(&text, room - 2 * usize::from(is_detail && room > 2)).iter().enumerate()
            {
                let indent = match (is_detail, row > 0) {
                    (false, false) => "",
                    (true, true) if !is_entry => "    ",
                    _ if is_entry => "│ ",
                    _ => "  ",
                };
                let margin = format!("{:>digits$}  {guides}{indent}", std::mem::take(&mut number));
                out +=
                    &format!("{}{}\n", style.paint(Tone::Faint, &margin), style.paint(tone, line));
            }
        }
    }
    out
}

pub const COMPARISON_HEADING: [&str; 4] = ["", "steps", "stops at", "where it finds"];

pub fn comparison_cells(source: &Source, trace: &Trace) -> Vec<[String; 4]> {
    let row = |name: String, steps: String, place: Option<&Place>| match place {
        Some(place) => {
            let at = source.position(place.span.start);
            [
                name,
                steps,
                format!("{}:{} `{}`", at.line, at.column, place.source),
                place.remark.clone(),
            ]
        }
        None => [name, steps, "the end".into(), "no error".into()],
    };
    let stops =
        trace.comparison.stops.iter().map(|stop| {
            row(stop.algorithm.to_string(), thousands(stop.steps), stop.place.as_ref())
        });
    let suspects = trace
        .comparison
        .suspects
        .iter()
        .zip(1..)
        .map(|(place, rank)| row(format!("suspect {rank}"), String::new(), Some(place)));
    stops.chain(suspects).collect()
}

/// The line that `hm explain --format json` prints. It has every view that the explanation has.
pub fn explanation_json(source: &Source, explanation: &Explanation) -> String {
    let types: Option<Vec<_>> = explanation
        .types()
        .map(|all| all.iter().map(|(span, ty)| (span.start, span.end, ty)).collect());
    let object = with_report(source, explanation.report(), None).optional("types", types.as_ref());
    let object = object
        .optional("why", explanation.why().map(|answer| &answer.claims))
        .optional("asked", explanation.why())
        .optional("waiting", explanation.unchecked());
    let Some(trace) = explanation.trace() else { return object.list("steps", &[0; 0]).finish() };
    let object = object
        .field("definition", &trace.span)
        .field("algorithm", &trace.algorithm)
        .field("total_steps", &trace.total_steps);
    let object = object.list("steps", &trace.steps).field("derivation", &trace.derivation);
    let object =
        object.field("constraints", &trace.constraints).field("comparison", &trace.comparison);
    let failure = trace.animation.as_ref().and_then(|animation| animation.failure.as_ref());
    let failure = failure.map(
        |(table, picture)| json!({ "table": table, "picture": super::picture_svg(picture, table) }),
    );
    let Some(animation) = &trace.animation else { return object.finish() };
    object
        .field("animation", animation)
        .optional("failure", failure.as_ref())
        .field("rules", &BTreeMap::from_iter(trace.derivation.rule_texts()))
        .field("bars", &bars_json(&trace.derivation))
        .finish()
}

/// The tree as a viewer draws it, where Gen and Inst may be steps of their own.
fn bars_json(derivation: &Derivation) -> Vec<Value> {
    let mut bars = Vec::new();
    for bar in derivation.bars(|node| !derivation.nodes[node].minor) {
        let scheme = bar.scheme.map(ToString::to_string);
        bars.push(json!({ "node": bar.node, "rule": bar.rule, "scheme": scheme, "premises": bar.premises }));
    }
    bars
}
