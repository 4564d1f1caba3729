//! A sheet and a class: a paper for each student, and then a gradebook from their answers.

mod attempts;
mod columns;
mod gradebook;
mod headings;
mod identity;
mod results;
mod sheet;
mod summary;
mod table;

pub use sheet::Sheet;

use super::batch::in_order;
use super::commands::mark::Format;
use super::console::{Console, Output, Status, Stop};
use super::input::Input;
use hm::render::{Paper, printable};
use std::path::PathBuf;
use table::Table;

/// A short text in quotes, on one line.
fn quoted(text: &str) -> String {
    const MOST: usize = 60;
    let line = text.split_whitespace().collect::<Vec<_>>().join(" ");
    let rest = if line.chars().count() > MOST { "…" } else { "" };
    format!("\"{}{rest}\"", line.chars().take(MOST).collect::<String>())
}

fn remark(console: Console, words: &str) {
    console.remark(format!("hm: {}\n", printable(words)));
}

/// Each student's identity and paper. With no roster there is one paper, for nobody.
pub fn papers(
    console: Console,
    sheet: &Sheet,
    roster: Option<PathBuf>,
) -> Result<Vec<(Option<String>, Paper)>, Stop> {
    let Some(roster) = roster else {
        let mut paper = sheet.paper("")?;
        if sheet.has_generated() {
            paper.subtitle =
                "A specimen, not to be handed out: each student gets other problems.".into();
            remark(
                console,
                "this is a specimen, whose answers cannot be marked; `--students ROSTER.csv` gives each student's paper",
            );
        }
        return Ok(vec![(None, paper)]);
    };
    let table = Table::read(&Input::File(roster), sheet, true)?;
    let (students, remarks) = attempts::roster(&table)?;
    remarks.iter().for_each(|words| remark(console, words));
    let need = if sheet.has_generated() { "; the answers must come with the same" } else { "" };
    remark(
        console,
        &format!(
            "{} papers, for students who are told apart by {}{need}",
            students.len(),
            table.student_heading()
        ),
    );
    let mut papers = Vec::new();
    in_order(
        &students,
        "students",
        |student| sheet.paper(&student.key),
        |student, paper| {
            papers.push(paper.map(|mut paper| {
                paper.subtitle = table.addressee(student.row);
                (Some(student.name.clone()), paper)
            }))
        },
    );
    papers.into_iter().collect()
}

pub fn mark(
    console: Console,
    sheet: &Sheet,
    files: Vec<PathBuf>,
    roster: Option<PathBuf>,
    format: Format,
) -> Result<Output, Stop> {
    let [input] = &Input::all(files, None)[..] else {
        return Err(String::from("with `--sheet`, give one file of answers").into());
    };
    let table = Table::read(input, sheet, false)?;
    let roster = roster.map(|path| Table::read(&Input::File(path), sheet, true)).transpose()?;
    let roster = roster.as_ref().map(attempts::roster).transpose()?.map(|roster| roster.0);
    let columns = columns::find(sheet, &table)?;
    let places = columns.places();
    let (students, mut remarks) = attempts::answered(&table, &places, sheet.attempt)?;
    columns.check(sheet, &table, &students)?;
    let mut results = Vec::new();
    in_order(
        &students,
        "students",
        |student| results::marks(sheet, student, &places),
        |_, marks| results.push(marks),
    );
    let results = results::with_doubts(sheet, students, results, roster.as_deref(), &mut remarks);
    let summary = summary::of(sheet, &table, &columns, &results, &remarks);
    let (out, err) = match format {
        Format::Human => {
            (gradebook::words(sheet, &results, console.out) + "\n" + &summary, String::new())
        }
        Format::Json => (gradebook::json(sheet, &results), summary),
        Format::Csv => (gradebook::csv(sheet, &table, &results), summary),
    };
    Ok(Output { out, err, status: Status::Accepted })
}
