//! The view of a run as a system of equations.

use crate::Source;
use crate::render::terminal::style::{Style, Tone, pad, printable, width};
use crate::source::words::{count, set};
use crate::trace::{Action, Trace};

pub const CONSTRAINTS_HEADING: [&str; 3] = ["", "equation", "source"];

pub fn constraint_cells(source: &Source, trace: &Trace) -> Vec<[String; 3]> {
    let cells = trace.constraints.equations.iter().map(|equation| {
        let at = source.position(equation.span.start);
        [
            format!("({}){}", equation.number, if equation.in_core { " ✗" } else { "" }),
            format!("{} = {}", equation.left, equation.right),
            format!("{}:{} `{}`: {}", at.line, at.column, equation.source, equation.reason),
        ]
    });
    cells.collect()
}

/// What to say if some equations are not listed.
pub fn left_out(trace: &Trace) -> Option<String> {
    let missing = trace.constraints.total - trace.constraints.equations.len();
    if missing > 0 {
        Some(format!(
            "Left out, with their bindings: {}. --from and --max-steps choose the steps shown.",
            count(missing, "equation")
        ))
    } else {
        None
    }
}

/// What to say of the equations marked ✗, if the run failed to solve one.
pub fn about_the_core(trace: &Trace) -> Option<&'static str> {
    if !matches!(trace.steps.last()?.action, Action::Fail { .. }) {
        return None;
    }
    Some(match trace.constraints.equations.iter().filter(|equation| equation.in_core).count() {
        0 => "An equation fails. Finding a minimal set would take too much work.",
        1 => "The equation marked ✗ has no solution, even by itself.",
        _ => "The equations marked ✗ have no solution together. Each is needed for this failure.",
    })
}

/// What follows the table of constraints.
pub fn constraint_remarks(trace: &Trace) -> Vec<String> {
    let solution = set(&trace.constraints.solution, ['[', ']']);
    let outcome = match about_the_core(trace) {
        Some(core) => {
            vec![format!("Before the last equation, the solution is {solution}."), core.into()]
        }
        None => vec![format!("The solution is {solution}.")],
    };
    left_out(trace).into_iter().chain(outcome).collect()
}

/// The numbered equations, each with its reason.
pub fn equations(source: &Source, trace: &Trace, style: Style) -> String {
    let cells = constraint_cells(source, trace);
    let widest = |column: usize| cells.iter().map(|row| width(&row[column])).max().unwrap_or(0);
    let number_width = widest(0) + 1;
    let equation_width = widest(1) + 3;
    let mut out = String::new();
    for ([number, equation, reason], data) in cells.iter().zip(&trace.constraints.equations) {
        let tone = if data.in_core { Tone::Bad } else { Tone::Type };
        let number = pad(number, number_width);
        if number_width + equation_width <= style.width / 2 {
            out += &style.hanging(tone, &(number + &pad(equation, equation_width)), reason);
        } else {
            out += &style.hanging(tone, &number, equation);
            out += &style.hanging(tone, &pad("", number_width + 2), reason);
        }
    }
    out
}

/// The command that solves the minimal set, on a line of its own.
pub fn core_command(trace: &Trace) -> String {
    let Some(core) = &trace.constraints.core else { return String::new() };
    let variables = trace
        .constraints
        .core_variables
        .as_ref()
        .map(|names| format!(" --vars \"{}\"", names.join(",")));
    format!(
        "\n    {}\n",
        printable(&format!("hm unify{} -e \"{core}\"", variables.unwrap_or_default()))
    )
}

pub fn constraints(source: &Source, trace: &Trace, style: Style) -> String {
    if trace.constraints.total == 0 {
        return "No constraint is made.\n".into();
    }
    let remarks: String = constraint_remarks(trace)
        .iter()
        .map(|remark| style.hanging(Tone::Plain, "", remark))
        .collect();
    format!("{}\n{remarks}{}", equations(source, trace, style), core_command(trace))
}
