//! The unification workbench's results, for terminals and as JSON.

use super::json::{Object, as_object, located};
use super::terminal::report::{diagnostics, read_as_line};
use super::terminal::style::{Style, Tone, printable, width};
use super::terminal::table::table;
use super::terminal::tree::{of_proof, tree};
use crate::Source;
use crate::source::words::set;
use crate::workbench::{
    Mapping, Outcome, Reading, Relation, Row, RowKind, SubstOutcome, SubstResult, Table,
    Unification, Warning,
};
use serde::Deserialize;
use serde_json::Value;

pub const TABLE_HEADING: [&str; 5] = ["problem", "equation", "remaining", "action", "substitution"];
pub const TABLE_CUT: &str = "The table is cut here; --max-steps sets how many rows are made.";
pub const PROOF_CUT: &str =
    "The proof is too large to draw; --max-steps sets how many nodes it may have.";

/// What to show of a unification.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum UnifyView {
    /// The most general unifier, or why there is none
    #[default]
    Result,
    /// The algorithm as a table, a row an iteration
    Steps,
    /// The proof tree
    Tree,
}

pub fn table_cells(table: &Table) -> Vec<[String; 5]> {
    let cells = |row: &Row| {
        [
            row.problem.clone(),
            row.equation.clone(),
            row.remaining.clone(),
            rule_and_action(row),
            row.substitution.clone(),
        ]
    };
    table.rows.iter().map(cells).collect()
}

/// `Eliminate: apply [X ↦ a]`. The rule's name takes the place of the words `skip` and `fail`.
pub fn rule_and_action(row: &Row) -> String {
    match row.kind {
        RowKind::Skip => row.rule.into(),
        _ => format!("{}: {}", row.rule, row.detail),
    }
}

/// The names that were read as variables, if a reader could doubt them.
pub fn doubted_variables(reading: &Reading) -> Option<String> {
    const MOST: usize = 40;
    let more = if reading.variables.len() > MOST { Some("...") } else { None };
    let names: Vec<&str> =
        reading.variables.iter().take(MOST).map(String::as_str).chain(more).collect();
    if reading.is_doubtful {
        Some(if names.is_empty() { "none".into() } else { names.join(", ") })
    } else {
        None
    }
}

fn warnings(reading: &Reading, style: Style) -> String {
    let draw = |warning: &Warning| {
        diagnostics(&warning.source, std::slice::from_ref(&warning.diagnostic), style)
    };
    reading.warnings.iter().map(draw).collect()
}

fn with_reading<'a>(object: Object<'a>, reading: &Reading) -> Object<'a> {
    let warnings: Vec<Value> = reading
        .warnings
        .iter()
        .map(|warning| located(&warning.source, &warning.diagnostic))
        .collect();
    object
        .field("notation", &reading.notation)
        .list("variables", &reading.variables)
        .list("warnings", &warnings)
        .readings(reading.read_as.as_ref(), reading.answer_read_as.as_ref())
}

/// The view, the unifier, and the mark for the answer. [`unification_error`] has the rest.
pub fn unification(unification: &Unification, view: UnifyView, style: Style) -> String {
    let outcome = unification.outcome();
    let steps = unification.table();
    let proof = unification.proof();
    let marking = unification.marking();
    let Reading { read_as, answer_read_as, .. } = unification.reading();
    let [problem, answer] =
        [read_as, answer_read_as].map(|text| read_as_line("read as:  ", text.as_deref(), style));
    if matches!(outcome, Outcome::Unreadable(..)) {
        return problem + &answer;
    }
    let mut out = problem;
    out += &match view {
        UnifyView::Result => String::new(),
        UnifyView::Steps => {
            let cut = if steps.truncated { format!("{TABLE_CUT}\n") } else { String::new() };
            table(TABLE_HEADING, &table_cells(steps), style) + &cut + "\n"
        }
        UnifyView::Tree if proof.truncated => format!("{PROOF_CUT}\n\n"),
        UnifyView::Tree => tree(&of_proof(proof), style) + "\n",
    };
    out.extend(
        doubted_variables(unification.reading())
            .map(|names| style.hanging(Tone::Strong, "vars:     ", &names)),
    );
    if let Outcome::Solved { unifier, triangular, instances } = outcome {
        out += &listed("unifier:  ", unifier, style);
        if *triangular {
            out += &style.hanging(Tone::Strong, "form:     ", "triangular, since written out it would be too large: a right side may mention other bound variables");
        }
        for (index, instance) in instances.iter().enumerate() {
            out += &format!(
                "{}{}\n",
                style.paint(
                    Tone::Strong,
                    &format!("{:10}", if index == 0 { "instance:" } else { "" })
                ),
                printable(instance)
            );
        }
    }
    let tone = if unification.is_ok() { Tone::Good } else { Tone::Bad };
    out + &answer
        + &marking
            .map(|marking| style.hanging(tone, "answer:   ", &marking.to_string()))
            .unwrap_or_default()
}

/// On one line if that fits, and otherwise a binding a line.
fn listed(label: &str, mappings: &[Mapping], style: Style) -> String {
    let line = set(mappings, ['[', ']']);
    let text = if label.len() + width(&line) <= style.width {
        printable(&line).into()
    } else {
        let lines: Vec<String> =
            mappings.iter().map(|mapping| printable(&mapping.to_string()).into()).collect();
        format!("[{}]", lines.join(&format!(",\n {}", " ".repeat(label.len()))))
    };
    format!("{}{text}\n", style.paint(Tone::Strong, label))
}

/// Why there is no unifier, or why the input cannot be read, drawn on the input; and then any
/// warnings. It is empty if there is nothing to say.
pub fn unification_error(source: &Source, unification: &Unification, style: Style) -> String {
    let error = match unification.outcome() {
        Outcome::Solved { .. } => String::new(),
        Outcome::Failed(_, error) => diagnostics(source, std::slice::from_ref(error), style),
        Outcome::Unreadable(error, other) => {
            diagnostics(other.as_ref().unwrap_or(source), std::slice::from_ref(error), style)
        }
    };
    error + &warnings(unification.reading(), style)
}

fn mappings_json(mappings: &[Mapping]) -> Value {
    as_object(mappings.iter().map(|mapping| (&*mapping.variable, &*mapping.term)))
}

/// The line that `hm unify --format json` prints. It has all three views.
pub fn unification_json(source: &Source, unification: &Unification) -> String {
    let outcome = unification.outcome();
    let table = unification.table();
    let proof = unification.proof();
    let marking = unification.marking();
    let mut object = Object::new(source, unification.has_unifier());
    let object = match outcome {
        Outcome::Unreadable(error, other) => {
            object.source = other.as_ref().unwrap_or(source);
            let object = object
                .field("input", if other.is_some() { "answer" } else { "problem" })
                .list("diagnostics", &[error])
                .optional("correct", other.as_ref().map(|_| &false));
            return with_reading(object, unification.reading()).finish();
        }
        Outcome::Solved { unifier, triangular, instances } => object
            .field("unifier", &mappings_json(unifier))
            .optional("form", if *triangular { Some(&"triangular") } else { None })
            .list("instances", instances),
        Outcome::Failed(conflict, error) => {
            object.field("failure", conflict).field("diagnostic", error)
        }
    };
    let object = marking.iter().fold(object, |object, marking| {
        object
            .field("answer", marking.verdict())
            .field("correct", &marking.is_right())
            .field("answer_message", &marking.to_string())
            .field("answer_detail", marking)
    });
    let picture = unification.picture().map(|picture| super::picture_svg(picture, table));
    let object =
        with_reading(object, unification.reading()).field("table", table).field("proof", proof);
    object.optional("picture", picture.as_ref()).finish()
}

/// The result of an operation on substitutions; or as `Err`, the error drawn on its input.
pub fn subst(result: &SubstResult, style: Style) -> Result<String, String> {
    Ok(match result.outcome() {
        SubstOutcome::Unreadable(error, source) => {
            return Err(diagnostics(source, std::slice::from_ref(error), style));
        }
        SubstOutcome::Term(term) => format!("{}\n", printable(term)),
        SubstOutcome::Substitution(mappings) => listed("", mappings, style),
        SubstOutcome::Comparison(relation, witness) => {
            let direction = if *relation == Relation::MoreSpecial {
                "the second to the first"
            } else {
                "the first to the second"
            };
            let why = witness
                .as_ref()
                .map_or("no substitution takes either to the other".into(), |witness| {
                    format!("{} takes {direction}", set(witness, ['[', ']']))
                });
            format!("{relation}: {}\n", printable(&why))
        }
    })
}

/// What goes beside the result of an operation on substitutions: which names were variables, if a
/// reader could doubt that, and any warnings.
pub fn subst_remarks(result: &SubstResult, style: Style) -> String {
    let names = if result.is_ok() { doubted_variables(result.reading()) } else { None };
    read_as_line("read as: ", result.reading().read_as.as_deref(), style)
        + &names.map(|names| style.hanging(Tone::Strong, "vars: ", &names)).unwrap_or_default()
        + &warnings(result.reading(), style)
}

/// The line that `hm subst --format json` prints.
pub fn subst_json(result: &SubstResult) -> String {
    let none = Source::new("<arguments>", "");
    let object = Object::new(&none, true);
    let object = match result.outcome() {
        SubstOutcome::Unreadable(error, source) => {
            Object::new(source, false).list("diagnostics", &[error])
        }
        SubstOutcome::Term(term) => object.field("term", term),
        SubstOutcome::Substitution(mappings) => {
            object.field("substitution", &mappings_json(mappings))
        }
        SubstOutcome::Comparison(relation, witness) => object
            .field("relation", relation)
            .optional("witness", witness.as_deref().map(mappings_json).as_ref()),
    };
    with_reading(object, result.reading()).finish()
}
