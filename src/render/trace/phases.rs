//! The working of two-phase inference, in the four parts that a course asks for.

use super::constraints::{about_the_core, core_command, equations, left_out};
use crate::Source;
use crate::render::terminal::style::{Style, Tone};
use crate::render::terminal::table::table;
use crate::render::workbench::{TABLE_CUT, rule_and_action};
use crate::source::words::{series, set};
use crate::trace::{Action, Phases, Trace};
use crate::workbench::Row;

pub const PARTS: [&str; 4] =
    ["1. The derivation", "2. The equations", "3. Solving them", "4. The result"];
pub const SOLVING_HEADING: [&str; 4] = ["equation", "action", "remaining", "substitution"];

/// The workbench's table, without the column that repeats two others.
pub fn solving_cells(phases: &Phases) -> Vec<[String; 4]> {
    let cells = |row: &Row| {
        [
            row.equation.clone(),
            rule_and_action(row),
            row.remaining.clone(),
            row.substitution.clone(),
        ]
    };
    phases.table.rows.iter().map(cells).collect()
}

/// What follows the list of equations.
pub fn after_equations(trace: &Trace, phases: &Phases) -> Vec<String> {
    let mut remarks: Vec<String> = Vec::new();
    if trace.constraints.total == 0 {
        remarks.push("No equation is made.".into());
    }
    remarks.extend(left_out(trace));
    for early in &phases.early {
        let which = if early.first == early.last {
            format!("({}) is", early.first)
        } else {
            format!("({}) to ({}) are", early.first, early.last)
        };
        let schemes: Vec<String> =
            early.schemes.iter().map(|scheme| format!("`{scheme}`")).collect();
        let gives = if schemes.is_empty() {
            String::new()
        } else {
            format!(" That gives {}.", series(&schemes, "and"))
        };
        remarks.push(format!("{which} solved early, since {}.{gives}", early.because));
    }
    remarks.extend(
        phases
            .results
            .iter()
            .map(|result| format!("Before solving, `{} : {}`.", result.name, result.unsolved)),
    );
    match trace.steps.last().map(|step| &step.action) {
        Some(Action::Fail { .. }) if phases.ty.is_none() => {
            remarks.push("That fails, so the later equations are never made.".into())
        }
        Some(Action::Reject { message }) if phases.ty.is_none() => {
            remarks.push(format!("No more are made: {message}."))
        }
        _ => {}
    }
    remarks
}

/// What follows the table.
pub fn after_solving(trace: &Trace, phases: &Phases) -> Option<&'static str> {
    match phases.table.truncated {
        true if phases.table.rows.is_empty() => Some("The equations are too large for a table."),
        true => Some(TABLE_CUT),
        false if trace.constraints.total == 0 => Some("There is nothing to solve."),
        false => None,
    }
}

pub fn conclusion(trace: &Trace, phases: &Phases) -> Vec<String> {
    match (about_the_core(trace), trace.steps.last().map(|step| &step.action)) {
        (Some(core), _) => return vec![format!("There is no unifier, and so no type. {core}")],
        (_, Some(Action::Reject { message })) => {
            return vec![format!("There is no type: {message}.")];
        }
        _ => {}
    }
    let mut lines =
        vec![format!("The unifier is {}.", set(&trace.constraints.solution, ['[', ']']))];
    for result in &phases.results {
        let Some(scheme) = &result.scheme else { continue };
        lines.push(format!("It takes `{}` to `{}`.", result.unsolved, scheme.ty));
        lines.push(if scheme.forall.is_empty() {
            format!("No variable is generalised: `{} : {scheme}`.", result.name)
        } else {
            format!("Generalised, `{} : {scheme}`.", result.name)
        });
    }
    lines
}

pub fn working(source: &Source, trace: &Trace, phases: &Phases, style: Style) -> String {
    let sentences = |lines: &[String]| {
        lines.iter().map(|line| style.hanging(Tone::Plain, "", line)).collect::<String>()
    };
    let solving = if phases.table.rows.is_empty() {
        String::new()
    } else {
        table(SOLVING_HEADING, &solving_cells(phases), style)
    };
    let gap = if trace.constraints.total == 0 { "" } else { "\n" };
    let bodies = [
        super::derivation(trace, style),
        equations(source, trace, style) + gap + &sentences(&after_equations(trace, phases)),
        solving + &sentences(after_solving(trace, phases).map(String::from).as_slice()),
        sentences(&conclusion(trace, phases)) + &core_command(trace),
    ];
    let part = |(title, body)| format!("{}\n\n{body}", style.paint(Tone::Strong, title));
    PARTS.into_iter().zip(bodies).map(part).collect::<Vec<_>>().join("\n")
}
