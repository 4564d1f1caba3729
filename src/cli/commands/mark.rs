//! `hm mark`.

use crate::cli::console::{Console, Output, Status};
use crate::cli::input::Input;
use hm::Language;
use hm::practice::{Mark, Problem, Verdict};
use hm::render::{self, printable};
use hm::workbench::Notation;
use rayon::prelude::*;
use serde::Deserialize;
use serde_json::{Map, Value, json};
use std::collections::HashSet;
use std::path::PathBuf;

/// The fields that marking writes.
const ADDED: [&str; 4] = ["correct", "score", "feedback", "verdict"];
/// A table has a cell for every field of every line, so the fields must be few.
const MOST_COLUMNS: usize = 200;

#[derive(clap::Args)]
pub struct Arguments {
    /// JSON Lines, each with `kind`, `problem` and `answer`; `-`, or none, reads standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// How to write the marks
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Which names are variables, in a line that has no `notation` of its own
    #[arg(long, value_enum, default_value_t)]
    notation: Notation,
    /// The language of terms and types, in a line that has no `language` of its own
    #[arg(long, value_enum, default_value_t)]
    language: Language,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    /// For a terminal
    #[default]
    Human,
    /// Each line again, with its mark
    Json,
    /// For a spreadsheet
    Csv,
}

/// One line of input.
struct Row {
    /// Its file and line.
    place: String,
    fields: Map<String, Value>,
    /// Its mark, or why it has none.
    mark: Result<Mark, String>,
}

pub fn run(console: Console, Arguments { files, format, notation, language }: Arguments) -> Status {
    let (mut rows, mut status) = (Vec::new(), Status::Accepted);
    for input in Input::all(files, None) {
        match input.read(false) {
            Ok(source) if source.is_too_large() => {
                status = console.fail(&format!(
                    "cannot read {}: it is over the limit of {} MiB",
                    source.name(),
                    hm::Source::MAX_BYTES >> 20
                ));
            }
            Ok(source) => {
                let lines = lines(source.text());
                let filled =
                    lines.par_iter().enumerate().filter(|(_, line)| !line.trim().is_empty());
                rows.par_extend(filled.map(|(index, line)| {
                    Row::of(line, (notation, language), format!("{}:{}", source.name(), index + 1))
                }));
            }
            Err(output) => status = console.show(&output),
        }
    }
    let out = match format {
        Format::Human => rows.iter().map(|row| row.words(console.out)).collect(),
        Format::Json => rows.iter().map(|row| json_line(&row.with_reading())).collect(),
        Format::Csv => csv(console, &rows.iter().map(Row::marked).collect::<Vec<_>>()),
    };
    let count =
        |test: fn(&Result<Mark, String>) -> bool| rows.iter().filter(|row| test(&row.mark)).count();
    let unmarked = count(Result::is_err);
    let right = count(|mark| mark.as_ref().is_ok_and(|mark| mark.correct));
    let unread = count(|mark| mark.as_ref().is_ok_and(|mark| mark.case == Verdict::Unreadable));
    let err = format!(
        "{right} right, {} not right, {unread} unreadable, {unmarked} not marked\n",
        rows.len() - right - unread - unmarked
    );
    console.show(&Output { out, err, status: status.max(Status::of(unmarked == 0)) })
}

/// Many tools export one JSON array, so its items count as lines too.
fn lines(text: &str) -> Vec<String> {
    match serde_json::from_str::<Vec<Value>>(text) {
        Ok(items) => items.iter().map(Value::to_string).collect(),
        Err(_) => text.lines().flat_map(|line| line.split('\r')).map(String::from).collect(),
    }
}

impl Row {
    fn of(line: &str, defaults: (Notation, Language), place: String) -> Row {
        match serde_json::from_str::<Map<String, Value>>(line) {
            Ok(fields) => Row { place, mark: mark(&fields, defaults), fields },
            Err(error) => {
                let why = error.to_string().replace("at line 1 column", "at column");
                Row {
                    place,
                    fields: Map::from_iter([("input".into(), line.into())]),
                    mark: Err(format!("the line is not a JSON object: {why}")),
                }
            }
        }
    }

    /// The line's own fields, and then its mark. A line that cannot be marked has no score.
    fn marked(&self) -> Map<String, Value> {
        let values = match &self.mark {
            Ok(mark) => {
                [json!(mark.correct), json!(mark.score), json!(mark.feedback), json!(mark.verdict)]
            }
            Err(why) => [
                Value::Null,
                Value::Null,
                json!(format!("{}: {why}", self.place)),
                json!("unmarked"),
            ],
        };
        let own = self.fields.clone().into_iter().filter(|(name, _)| !ADDED.contains(&&**name));
        own.chain(ADDED.map(String::from).into_iter().zip(values)).collect()
    }

    /// The table keeps its columns, so only JSON says what was read.
    fn with_reading(&self) -> Map<String, Value> {
        let mut fields = self.marked();
        let read_as = self.mark.as_ref().ok().and_then(|mark| mark.read_as.clone());
        fields.extend(read_as.map(|text| ("read_as".into(), text.into())));
        fields
    }

    fn words(&self, style: render::Style) -> String {
        let is_own = |name: &str| {
            ![
                "version", "level", "question", "problem", "notation", "key", "working", "answer",
                "input", "language", "read_as",
            ]
            .contains(&name)
        };
        let names: Vec<String> = self
            .fields
            .iter()
            .filter(|(name, _)| is_own(name) && !ADDED.contains(&&***name))
            .map(|(_, value)| cell(value))
            .collect();
        let heading =
            printable(&format!("{} {}", self.place, names.join(", "))).trim_end().to_string();
        match &self.mark {
            Ok(mark) => format!("{heading}: {}\n{}", mark.score, render::mark(mark, style)),
            Err(why) => format!("{heading}: not marked\n{}\n", printable(why)),
        }
    }
}

fn mark(
    fields: &Map<String, Value>,
    (notation, language): (Notation, Language),
) -> Result<Mark, String> {
    let mut problem = Problem::deserialize(fields)
        .map_err(|error| format!("the line is not understood: {error}"))?;
    if !fields.contains_key("notation") {
        problem.notation = notation;
    }
    if problem.language == Language::Auto {
        problem.language = language;
    }
    let answer = match fields.get("answer").ok_or("the line has no `answer`")? {
        Value::Array(lines) => lines.iter().map(cell).collect::<Vec<_>>().join("\n"),
        other => cell(other),
    };
    problem.mark(&answer).map_err(|problem| problem.to_string())
}

fn cell(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        other => other.to_string(),
    }
}

/// JSON allows some control characters raw, but it is often read in a terminal.
fn json_line(fields: &Map<String, Value>) -> String {
    let text = json!(fields).to_string();
    let safe = text.chars().zip(printable(&text).chars().collect::<Vec<_>>());
    safe.map(
        |(own, shown)| {
            if own == shown { own.to_string() } else { format!("\\u{:04x}", own as u32) }
        },
    )
    .chain(["\n".into()])
    .collect()
}

/// A spreadsheet runs a cell that starts like a formula. After an apostrophe, it is text.
fn as_text(text: &str) -> String {
    let text = text.lines().map(printable).collect::<Vec<_>>().join("\n");
    if text.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{text}") } else { text }
}

fn csv(console: Console, rows: &[Map<String, Value>]) -> String {
    let mut seen: HashSet<&str> = ADDED.into();
    let mut columns: Vec<&str> = rows
        .iter()
        .flat_map(Map::keys)
        .map(|name| &**name)
        .filter(|name| seen.insert(name))
        .collect();
    if columns.len() > MOST_COLUMNS {
        console.remark(format!(
            "hm: only the first {MOST_COLUMNS} fields have columns; --format json keeps them all\n"
        ));
    }
    columns.splice(columns.len().min(MOST_COLUMNS).., ADDED);
    let heading: Vec<String> = columns.iter().map(|name| as_text(name)).collect();
    let cells = |row: &Map<String, Value>| {
        columns.iter().map(|&name| as_text(&row.get(name).map(cell).unwrap_or_default())).collect()
    };
    let mut table = csv::Writer::from_writer(Vec::new());
    // Writing to memory cannot fail.
    std::iter::once(heading)
        .chain(rows.iter().map(cells))
        .for_each(|record| drop(table.write_record(record)));
    String::from_utf8_lossy(&table.into_inner().unwrap_or_default()).into_owned()
}
