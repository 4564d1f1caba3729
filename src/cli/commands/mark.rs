//! `hm mark`.

use crate::cli::class::{self, MarksFormat, Sheet};
use crate::cli::console::{Console, Output, Status, Stop};
use crate::cli::course::CourseFlag;
use crate::cli::input::Input;
use crate::cli::output::Destination;
use crate::cli::spreadsheet::{self, as_text, json_line};
use hm::practice::{Mark, Problem, Verdict};
use hm::render::{self, printable};
use hm::workbench::Notation;
use hm::{Course, Language};
use rayon::prelude::*;
use serde_json::{Map, Value, json};
use std::collections::HashSet;
use std::path::PathBuf;

/// The fields that marking writes.
const ADDED: [&str; 4] = ["correct", "score", "feedback", "verdict"];
/// A table has a cell for every field of every line, so the fields must be few.
const MOST_COLUMNS: usize = 200;

#[derive(clap::Args)]
pub struct Arguments {
    /// JSON Lines, each with `kind`, `problem` and `answer`, or with --sheet one CSV; `-`, or none, reads standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The sheet that the answers are to
    #[arg(long, value_name = "SHEET.toml")]
    sheet: Option<PathBuf>,
    /// The roster that the sheet was printed for, to find each row's paper, and who is missing
    #[arg(long, value_name = "ROSTER.csv", requires = "sheet")]
    students: Option<PathBuf>,
    /// A person's marks: hm adds a row for each answer that needs a look, and the points in it win
    #[arg(long, value_name = "FILE.csv", requires = "sheet")]
    reviewed: Option<PathBuf>,
    /// Write a gradebook of this sort
    #[arg(long, value_enum, requires = "sheet", conflicts_with = "each")]
    gradebook: Option<Gradebook>,
    /// How to write the marks [default: human]
    #[arg(long, value_enum)]
    format: Option<Format>,
    #[command(flatten)]
    destination: Destination,
    /// Which names are variables, in a line that has no `notation` of its own [default: auto]
    #[arg(long, value_enum)]
    notation: Option<Notation>,
    /// The language of terms and types, in a line that has no `language` of its own [default: auto]
    #[arg(long, value_enum)]
    language: Option<Language>,
    #[command(flatten)]
    course: CourseFlag,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Gradebook {
    /// With each question's points, and feedback; Moodle imports this
    Plain,
    /// What Canvas imports
    Canvas,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// For a terminal
    Human,
    /// Each line again, with its mark; for a sheet, a line a student
    Json,
    /// For a spreadsheet
    Csv,
}

/// One line of input.
struct AnswerLine {
    /// Its file and line.
    place: String,
    fields: Map<String, Value>,
    /// Its mark, or why it has none.
    mark: Result<Mark, String>,
}

impl Arguments {
    fn format(&self) -> Format {
        self.format.unwrap_or(match &*self.destination.ending() {
            _ if self.gradebook.is_some() => Format::Csv,
            "csv" => Format::Csv,
            "json" | "jsonl" => Format::Json,
            _ => Format::Human,
        })
    }
}

pub fn run(console: Console, arguments: Arguments) -> Result<Status, Stop> {
    let Arguments { files, sheet, students, reviewed, course, destination, .. } = &arguments;
    destination.keep_apart_from(
        files.iter().chain(sheet).chain(students).chain(reviewed).chain(course.path()),
    )?;
    match sheet.clone() {
        Some(sheet) => mark_class(console, sheet, arguments),
        None => mark_lines(console, arguments),
    }
}

fn mark_class(console: Console, sheet: PathBuf, arguments: Arguments) -> Result<Status, Stop> {
    let form = match (arguments.format(), arguments.gradebook) {
        (Format::Csv, _) if arguments.destination.each => {
            return Err(String::from(
                "a gradebook is one file, so `--each` needs `--format human` or `json`",
            )
            .into());
        }
        (Format::Csv, Some(Gradebook::Canvas)) => MarksFormat::Canvas,
        (Format::Csv, _) => MarksFormat::Gradebook,
        (_, Some(_)) => {
            return Err(String::from("a gradebook is always CSV, so leave out `--format`").into());
        }
        (Format::Human, None) => MarksFormat::Words,
        (Format::Json, None) => MarksFormat::Json,
    };
    let sheet = Sheet::read(sheet, &arguments.course, arguments.notation, arguments.language)?;
    let Ok([answers]) = <[Input; 1]>::try_from(Input::all(arguments.files, None)) else {
        return Err(String::from("with `--sheet`, give one file of answers").into());
    };
    let files = class::Files { answers, roster: arguments.students, reviews: arguments.reviewed };
    class::mark(console, &sheet, files, form, &arguments.destination)?;
    Ok(Status::Accepted)
}

fn mark_lines(console: Console, arguments: Arguments) -> Result<Status, Stop> {
    let format = arguments.format();
    let Arguments { files, notation, language, course, destination, .. } = arguments;
    let mut course = course.read()?;
    course.notation = notation.unwrap_or(course.notation);
    course.language = language.unwrap_or(course.language);
    let mut rows = Vec::new();
    let mut status = Status::Accepted;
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
                    AnswerLine::of(line, &course, format!("{}:{}", source.name(), index + 1))
                }));
            }
            Err(output) => status = console.show(&output),
        }
    }
    let out = match format {
        Format::Human => rows.iter().map(|row| row.words(destination.style(console))).collect(),
        Format::Json => rows.iter().map(|row| json_line(&row.with_reading().into())).collect(),
        Format::Csv => csv(console, &rows.iter().map(AnswerLine::marked).collect::<Vec<_>>()),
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
    let status = status.max(Status::of(unmarked == 0));
    if status != Status::Accepted {
        console.show(&Output { out, err, status });
        destination.say_untouched(console);
        return Ok(status);
    }
    destination.write(console, &[(String::new(), out)], "")?;
    console.remark(err);
    Ok(status)
}

/// Many tools export one JSON array, so its items count as lines too.
fn lines(text: &str) -> Vec<String> {
    match serde_json::from_str::<Vec<Value>>(text) {
        Ok(items) => items.iter().map(Value::to_string).collect(),
        Err(_) => text.lines().flat_map(|line| line.split('\r')).map(String::from).collect(),
    }
}

impl AnswerLine {
    fn of(line: &str, course: &Course, place: String) -> AnswerLine {
        match serde_json::from_str::<Map<String, Value>>(line) {
            Ok(fields) => AnswerLine { place, mark: mark(&fields, course), fields },
            Err(error) => {
                let why = error.to_string().replace("at line 1 column", "at column");
                AnswerLine {
                    place,
                    fields: Map::from_iter([("input".into(), line.into())]),
                    mark: Err(format!("the line is not a JSON object: {why}")),
                }
            }
        }
    }

    /// The line's own fields, and then its mark.
    fn marked(&self) -> Map<String, Value> {
        let own = self.fields.clone().into_iter().filter(|(name, _)| !ADDED.contains(&&**name));
        own.chain(fields_of(&self.mark.clone().map_err(|why| format!("{}: {why}", self.place))))
            .collect()
    }

    /// The table keeps its columns, so only JSON says what was read.
    fn with_reading(&self) -> Map<String, Value> {
        let mut fields = self.marked();
        let read_as = self.mark.as_ref().ok().and_then(|mark| mark.read_as.clone());
        fields.extend(read_as.map(|text| ("read_as".into(), text.into())));
        if self.mark.as_ref().is_ok_and(Mark::needs_review) {
            fields.entry("review").or_insert(true.into());
        }
        fields
    }

    fn words(&self, style: render::Style) -> String {
        let is_own = |name: &str| {
            ![
                "version",
                "level",
                "question",
                "problem",
                "notation",
                "key",
                "working",
                "answer",
                "input",
                "language",
                "read_as",
                "compose",
                "principal",
            ]
            .contains(&name)
        };
        let names: Vec<String> = self
            .fields
            .iter()
            .filter(|(name, value)| !(*name == "course" && value.is_object()))
            .filter(|(name, _)| is_own(name) && !ADDED.contains(&&***name))
            .map(|(_, value)| cell(value))
            .collect();
        let heading =
            printable(&format!("{} {}", self.place, names.join(", "))).trim_end().to_string();
        match &self.mark {
            Ok(mark) => {
                let answer = answer_in(&self.fields).unwrap_or_default();
                format!(
                    "{heading}: {}\n{}",
                    mark.score,
                    render::marked_answer(&answer, mark, style)
                )
            }
            Err(why) => format!("{heading}: not marked\n{}\n", printable(why)),
        }
    }
}

/// `course` is for whatever the line does not say itself.
fn mark(fields: &Map<String, Value>, course: &Course) -> Result<Mark, String> {
    let problem = Problem::from_json(fields, course)
        .map_err(|error| format!("the line is not understood: {error}"))?;
    let answer = answer_in(fields).ok_or("the line has no `answer`")?;
    problem.mark(&answer).map_err(|problem| problem.to_string())
}

fn answer_in(fields: &Map<String, Value>) -> Option<String> {
    Some(match fields.get("answer")? {
        Value::Array(lines) => lines.iter().map(cell).collect::<Vec<_>>().join("\n"),
        other => cell(other),
    })
}

/// A mark as it is written. An answer that cannot be marked has no score.
pub fn fields_of(mark: &Result<Mark, String>) -> impl Iterator<Item = (String, Value)> + use<> {
    let values = match mark {
        Ok(mark) => {
            [json!(mark.correct), json!(mark.score), json!(mark.feedback), json!(mark.verdict)]
        }
        Err(why) => [Value::Null, Value::Null, json!(why), json!("unmarked")],
    };
    ADDED.map(String::from).into_iter().zip(values)
}

fn cell(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        other => other.to_string(),
    }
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
    spreadsheet::csv(
        std::iter::once(heading).chain(rows.iter().map(cells)),
        b',',
        csv::Terminator::Any(b'\n'),
    )
}
