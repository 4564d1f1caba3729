//! A sheet and a class: a paper for each student, and then a gradebook from their answers.

mod attempts;
mod cells;
mod clock;
mod columns;
mod feedback;
mod gradebook;
mod headings;
mod identity;
mod results;
mod reviews;
mod roster;
mod rows;
mod sheet;
mod summary;
mod table;

pub use identity::fingerprint;
pub use sheet::Sheet;

use super::batch::in_order;
use super::console::{Console, Stop};
use super::input::Input;
use super::output::{self, Destination};
use attempts::Export;
use columns::System;
use hm::render::{Paper, printable};
use rayon::prelude::*;
use results::Results;
use reviews::Reviews;
use roster::Roster;
use std::path::{Path, PathBuf};
use table::Table;

/// A class whose answers have been marked.
struct Class<'t> {
    sheet: &'t Sheet,
    /// The export.
    table: &'t Table,
    system: System,
    roster: Option<&'t Roster<'t>>,
    /// The file of reviews, if there is one.
    reviews: Option<&'t Path>,
    /// That of the tables that hm writes.
    separator: u8,
    results: Vec<Results<'t>>,
}

/// How the marks of a class are written.
#[derive(Clone, Copy, PartialEq)]
pub enum MarksFormat {
    Words,
    Json,
    Gradebook,
    Canvas,
}

/// The files that `hm mark --sheet` reads.
pub struct Files {
    pub answers: Input,
    pub roster: Option<PathBuf>,
    pub reviews: Option<PathBuf>,
}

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
    let table = read_roster(roster, sheet)?;
    let Roster { students, remarks, .. } = Roster::of(&table)?;
    for words in &remarks {
        remark(console, words);
    }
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

fn read_roster(path: PathBuf, sheet: &Sheet) -> Result<Table, Stop> {
    let mut table = Table::read(&Input::File(path), sheet, true)?;
    table.find_student(sheet.student.as_deref())?;
    Ok(table)
}

/// The export may lack the column that the sheet names, if the roster can stand between them.
fn read_export(input: &Input, sheet: &Sheet, roster: Option<&Roster>) -> Result<Table, Stop> {
    let mut table = Table::read(input, sheet, false)?;
    if let Err(mut stop) = table.find_student(sheet.student.as_deref()) {
        let Some(roster) = roster else {
            if sheet.student.is_some() {
                stop.0.push("    a roster that has this column, and one of those, can be given with `--students`".into());
            }
            return Err(stop);
        };
        if table.find_student(None).is_err() || roster.link(&table).found_in(&table) == 0 {
            stop.0.push(format!(
                "    and none of them has what {} has for the students",
                roster.table.name
            ));
            return Err(stop);
        }
    }
    Ok(table)
}

pub fn mark(
    console: Console,
    sheet: &Sheet,
    files: Files,
    form: MarksFormat,
    destination: &Destination,
) -> Result<(), Stop> {
    let listed = files.roster.map(|path| read_roster(path, sheet)).transpose()?;
    let roster = listed.as_ref().map(Roster::of).transpose()?;
    let table = read_export(&files.answers, sheet, roster.as_ref())?;
    let separator = sheet.separator.unwrap_or(if table.separator == b';' { b';' } else { b',' });
    let mut reviews =
        files.reviews.as_ref().map(|path| Reviews::read(path, sheet, separator)).transpose()?;

    let mut remarks = Vec::new();
    let link = roster.as_ref().map(|roster| roster.link(&table));
    if let Some(link) = &link
        && !link.is_direct
    {
        remarks.push(format!(
            "Each row is found in the roster by {}.",
            table.heading_of(&link.columns)
        ));
    }
    let columns = columns::find(sheet, &table)?;
    let export = Export { table: &table, columns: columns.places() };
    let students =
        export.students(roster.as_ref().zip(link.as_ref()), sheet.attempt, &mut remarks)?;
    columns.check(sheet, &table, &students)?;
    let mut results = Vec::new();
    in_order(
        &students,
        "students",
        |student| Results::of(sheet, &export, &columns, student.clone()),
        |_, own| results.push(own),
    );
    results::doubt_identities(sheet, &mut results, roster.is_some(), &mut remarks);
    if let Some(reviews) = &mut reviews {
        // A person may call a student by anything that the export or the roster does.
        let in_export = table.identities();
        let in_roster = listed.as_ref().map(Table::identities).unwrap_or_default();
        let aliases = |own: &Results| {
            let exported = own
                .counted()
                .row
                .into_iter()
                .flat_map(|row| in_export.iter().map(|columns| row.joined(columns)));
            let listed = own
                .student
                .listed
                .into_iter()
                .flat_map(|row| in_roster.iter().map(|columns| row.joined(columns)));
            exported.chain(listed).collect()
        };
        reviews.settle(&mut results, aliases, &mut remarks)?;
    }

    let class = Class {
        sheet,
        table: &table,
        system: columns.system,
        roster: roster.as_ref(),
        reviews: files.reviews.as_deref(),
        separator,
        results,
    };
    let texts = class.texts(form, destination, console, &mut remarks)?;
    if let Some(reviews) = reviews
        && let Some(text) = reviews.text()
    {
        output::replace(&reviews.path, &text)?;
    }
    destination.write(console, &texts, if form == MarksFormat::Json { "json" } else { "txt" })?;
    let summary = summary::of(&class, &columns, &remarks);
    if form == MarksFormat::Words && destination.is_terminal() {
        console.print(format!("\n{summary}"));
    } else {
        console.remark(summary);
    }
    Ok(())
}

impl Class<'_> {
    /// What is written for each student, with their identity. A gradebook is one text, for nobody.
    fn texts(
        &self,
        form: MarksFormat,
        destination: &Destination,
        console: Console,
        remarks: &mut Vec<String>,
    ) -> Result<Vec<(String, String)>, Stop> {
        let style = destination.style(console);
        let text = |own: &Results| match form {
            MarksFormat::Json => Ok(gradebook::json(self, own)),
            _ if destination.each => feedback::full(self, own),
            _ => Ok(feedback::brief(self, own, style)),
        };
        match form {
            MarksFormat::Gradebook => Ok(vec![(String::new(), gradebook::plain(self))]),
            MarksFormat::Canvas => Ok(vec![(String::new(), gradebook::canvas(self, remarks))]),
            MarksFormat::Words | MarksFormat::Json => {
                let marked = self.results.par_iter().filter(|own| !own.is_unmarked());
                marked.map(|own| Ok((own.student.name.clone(), text(own)?))).collect()
            }
        }
    }
}
