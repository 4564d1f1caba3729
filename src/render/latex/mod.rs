//! Whole LaTeX documents, for pdfLaTeX with the bussproofs package.

pub mod document;
mod letters;
mod math;
pub mod sheet;
mod text;
mod tree;
mod why;

use super::terminal::tree::{TreeNode, of_derivation, of_proof};
use super::trace::{self, ExplainView, constraints, phases};
use super::why::NOT_ASKED;
use super::workbench::{
    PROOF_CUT, TABLE_CUT, TABLE_HEADING, UnifyView, doubted_variables, table_cells,
};
use super::{Style, bindings};
use crate::practice::{Built, BuiltStep, Status};
use crate::source::words::set;
use crate::trace::{Action, Phases, Trace};
use crate::workbench::{Outcome, Table, Unification};
use crate::{Explanation, Source};
use document::document;
use math::math;
use text::{listing, paragraph, prose, table, words};

/// Steps deeper than this are not indented further.
const DEEPEST: usize = 16;

/// A document with the proof tree for [`UnifyView::Tree`], and otherwise the table.
pub fn unification_latex(unification: &Unification, view: UnifyView) -> String {
    let outcome = unification.outcome();
    let steps = unification.table();
    let proof = unification.proof();
    let marking = unification.marking();
    let mut body = match view {
        UnifyView::Tree if proof.truncated => paragraph(PROOF_CUT),
        UnifyView::Tree => tree::trees(&of_proof(proof)),
        _ => solving(steps),
    };
    if view != UnifyView::Tree && steps.truncated {
        body.push_str(&paragraph(TABLE_CUT));
    }
    body.extend(
        doubted_variables(unification.reading())
            .map(|names| paragraph(&format!("variables: {names}"))),
    );
    body += &paragraph(&match outcome {
        Outcome::Solved { unifier, .. } => {
            format!("unifier: {}", set(unifier, ['[', ']']))
        }
        Outcome::Failed(_, error) | Outcome::Unreadable(error, _) => error.message.clone(),
    });
    body.extend(marking.iter().map(|marking| paragraph(&format!("answer: {}", marking))));
    document(&body, true)
}

/// A document with one view, and the definition's type or its errors.
pub fn explanation_latex(source: &Source, explanation: &Explanation, view: ExplainView) -> String {
    let mut body = match (explanation.why(), explanation.trace()) {
        (Some(answer), _) if view == ExplainView::Why => why::answer(source, answer),
        (_, Some(trace)) => with_definition(source, explanation, trace, view),
        (_, None) => paragraph(&trace::no_steps(explanation)),
    };
    let errors = explanation.report().diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
    body.extend(
        errors.map(|error| format!("\nerror {}: {}\n\n", error.code, prose(&error.message))),
    );
    let has_phases = explanation.trace().is_some_and(|trace| trace.constraints.phases.is_some());
    let is_wide = match view {
        ExplainView::Tree | ExplainView::Failure | ExplainView::Proof => true,
        ExplainView::Constraints => has_phases,
        _ => false,
    };
    document(&body, is_wide)
}

/// A document with a derivation as far as it is built. An open judgement has no bar.
pub fn built_latex(built: &Built) -> String {
    let node = |step: &BuiltStep| TreeNode {
        rule: step.rule.clone().unwrap_or_default(),
        conclusion: step.judgement(),
        premises: step.premises.clone(),
        remark: None,
        failed: step.status == Status::Fails,
    };
    let nodes: Vec<TreeNode> = built.steps.iter().map(node).collect();
    document(&tree::trees(&nodes), true)
}

fn with_definition(
    source: &Source,
    explanation: &Explanation,
    trace: &Trace,
    view: ExplainView,
) -> String {
    let mut lines = trace::definition(source, trace.span, 400);
    // A text that hm had to respell may be LaTeX itself.
    if let Some(read) = explanation.report().read_as.as_ref().filter(|read| !read.contains('\n')) {
        lines = vec![read.clone()];
    } else if lines.len() > 1 {
        lines = trace::definition(source, trace.span, 90);
    }
    let results = bindings(&trace::results(explanation, trace), Style::default());
    let results: String = results.lines().map(|line| format!("\n{}\n\n", math(line))).collect();
    format!(
        "{}\n{}{}{results}",
        trace::title(trace, view),
        listing(&lines),
        of_trace(source, trace, view)
    )
}

fn of_trace(source: &Source, trace: &Trace, view: ExplainView) -> String {
    match view {
        ExplainView::Steps => steps(trace),
        ExplainView::Tree => derivation(trace),
        ExplainView::Why => paragraph(NOT_ASKED),
        ExplainView::Constraints => match &trace.constraints.phases {
            Some(phases) => working(source, trace, phases),
            None => equations(source, trace) + &paragraphs(&constraints::constraint_remarks(trace)),
        },
        ExplainView::Compare => {
            let cells = trace::comparison_cells(source, trace);
            table(trace::COMPARISON_HEADING, [0.15, 0.1, 0.35, 0.4], &cells)
                + &paragraphs(&trace.comparison.reasons)
        }
        ExplainView::Failure => match trace::failed_table(trace) {
            Some(steps) => solving(steps),
            None => paragraph(trace::NO_FAILURE),
        },
        ExplainView::Proof => match trace::failed_proof(trace) {
            Some(proof) => tree::trees(&of_proof(proof)),
            None => paragraph(trace::NO_FAILURE),
        },
    }
}

fn solving(steps: &Table) -> String {
    table(TABLE_HEADING, [0.23, 0.18, 0.18, 0.21, 0.2], &table_cells(steps))
}

fn paragraphs(sentences: &[String]) -> String {
    sentences.iter().map(|sentence| paragraph(sentence)).collect()
}

fn derivation(trace: &Trace) -> String {
    let legend = trace
        .derivation
        .legend
        .iter()
        .map(|context| format!("\\hangindent=2em{}\\par\n", math(&context.text)));
    let cut = if trace.derivation.truncated { paragraph(trace::TREE_CUT) } else { String::new() };
    format!(
        "{}{{\\setlength{{\\parskip}}{{1pt}}\n{}}}\n{cut}",
        tree::trees(&of_derivation(&trace.derivation)),
        legend.collect::<String>()
    )
}

fn equations(source: &Source, trace: &Trace) -> String {
    table(
        constraints::CONSTRAINTS_HEADING,
        [0.1, 0.4, 0.5],
        &constraints::constraint_cells(source, trace),
    )
}

fn working(source: &Source, trace: &Trace, working: &Phases) -> String {
    let listed =
        if trace.constraints.total == 0 { String::new() } else { equations(source, trace) };
    let cells = phases::solving_cells(working);
    let solving = if cells.is_empty() {
        String::new()
    } else {
        table(phases::SOLVING_HEADING, [0.22, 0.26, 0.26, 0.26], &cells)
    };
    let bodies = [
        derivation(trace),
        listed + &paragraphs(&phases::after_equations(trace, working)),
        solving + &phases::after_solving(trace, working).map(paragraph).unwrap_or_default(),
        paragraphs(&phases::conclusion(trace, working)),
    ];
    phases::PARTS
        .iter()
        .zip(bodies)
        .map(|(title, body)| format!("\\hmheading{{{title}}}\n{body}"))
        .collect()
}

fn steps(trace: &Trace) -> String {
    let mut out = String::from("{\\setlength{\\parskip}{1pt}\n");
    let mut environment = String::new();
    for step in trace::with_gaps(trace) {
        let step = match step {
            Ok(step) => step,
            Err(gap) => {
                out += &paragraph(&gap);
                continue;
            }
        };
        let line = |number: String, depth: usize, text: String| {
            let indent = 3 + depth.min(DEEPEST);
            format!(
                "\\hangindent={}em\\makebox[{indent}em][l]{{\\footnotesize {number}}}{text}\\par\n",
                indent + 1
            )
        };
        let text = match &step.action {
            Action::Enter { rule, source, goal, .. } => {
                let what = match goal {
                    Some(goal) => {
                        format!("check {} against {}", math(source), math(&goal.to_string()))
                    }
                    None => format!("infer {}", math(source)),
                };
                format!("{what}\\quad\\hmrule{{{}}}", words(trace.derivation.name_of(rule)))
            }
            Action::Fail { .. } | Action::Reject { .. } => prose(&format!("{} ✗", step.text)),
            _ => prose(&step.text),
        };
        out += &line(step.number.to_string(), step.depth, text);
        for detail in trace::details(step, &mut environment) {
            out += &line(
                String::new(),
                step.depth + 1,
                format!("{{\\footnotesize {}}}", prose(&detail)),
            );
        }
    }
    out + "}\n"
}
