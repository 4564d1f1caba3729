//! The marks, with a row or a line for each student.

use super::Class;
use super::columns::System;
use super::headings::Role;
use super::results::{Marked, Results};
use super::table::{Row, Table};
use crate::cli::commands::mark::fields_of;
use crate::cli::spreadsheet::{self, as_text, fitted, json_line};
use serde_json::{Map, Value, json};

pub fn json(class: &Class, own: &Results) -> String {
    let marks: Vec<_> = own.marks().iter().map(fields).collect();
    json_line(&json!({
        "student": own.student.name, "total": own.total(), "out_of": class.sheet.out_of(),
        "marks": marks, "review": own.review(), "notes": own.student.notes,
    }))
}

fn fields(marked: &Marked) -> Map<String, Value> {
    let mut fields = Map::new();
    fields.insert("kind".into(), json!(marked.problem.kind));
    fields.insert("problem".into(), json!(marked.problem.text));
    fields.insert("answer".into(), json!(marked.answer));
    fields.extend(fields_of(&marked.mark));
    if let Some(read_as) = marked.mark.as_ref().ok().and_then(|mark| mark.read_as.as_ref()) {
        fields.insert("read_as".into(), json!(read_as));
    }
    fields.insert("points".into(), json!(marked.points));
    if let Some(comment) = &marked.review {
        fields.insert("reviewed".into(), json!(true));
        fields.insert("comment".into(), json!(comment));
    }
    fields
}

/// A column that says who a student is. It may be in the export, in the roster, or in both.
struct Identifying {
    heading: String,
    in_export: Vec<usize>,
    in_roster: Vec<usize>,
}

impl Identifying {
    fn cell(&self, own: &Results) -> String {
        let exported = own.counted().row.map(|row| row.joined(&self.in_export)).unwrap_or_default();
        let listed = own.student.listed.map(|row| row.joined(&self.in_roster)).unwrap_or_default();
        as_text(if exported.is_empty() { &listed } else { &exported })
    }
}

impl Class<'_> {
    /// One of the export's columns. An absent student's cell comes from the roster.
    fn exported(&self, column: usize) -> Identifying {
        let pairs: Vec<(&Row, &Row)> = self
            .results
            .iter()
            .filter_map(|own| own.counted().row.zip(own.student.listed))
            .collect();
        let in_roster =
            self.roster.and_then(|roster| roster.counterpart(self.table, column, &pairs));
        Identifying {
            heading: self.table.header[column].clone(),
            in_export: vec![column],
            in_roster: in_roster.into_iter().collect(),
        }
    }

    /// The columns that `find` gives in each file.
    fn in_both(&self, heading: &str, find: impl Fn(&Table) -> Vec<usize>) -> Identifying {
        let in_roster = self.roster.map(|roster| find(roster.table)).unwrap_or_default();
        Identifying { heading: heading.into(), in_export: find(self.table), in_roster }
    }
}

pub fn plain(class: &Class) -> String {
    let sheet = class.sheet;
    let mut identifying: Vec<Identifying> =
        class.table.identifying().into_iter().map(|column| class.exported(column)).collect();
    // The identity that the papers have, if the export lacks it.
    for (table, &column) in class
        .roster
        .iter()
        .flat_map(|roster| roster.table.student.iter().map(|column| (roster.table, column)))
    {
        if !identifying.iter().any(|own| own.in_roster == [column]) {
            identifying.push(Identifying {
                heading: table.header[column].clone(),
                in_export: Vec::new(),
                in_roster: vec![column],
            });
        }
    }
    let mut header: Vec<String> =
        identifying.iter().map(|column| as_text(&column.heading)).collect();
    header.extend((1..=sheet.questions.len()).map(|number| format!("Q{number}")));
    header.extend(["Total", "Out of", "Feedback", "Review"].map(String::from));

    let number = |points: f64| spreadsheet::number(points, class.separator);
    let mut rows = vec![header];
    for own in &class.results {
        let mut cells: Vec<String> = identifying.iter().map(|column| column.cell(own)).collect();
        let mut feedback = Vec::new();
        if own.is_unmarked() {
            cells.resize(cells.len() + sheet.questions.len() + 1, String::new());
        } else {
            cells.extend(own.marks().iter().map(|marked| number(marked.points)));
            cells.push(number(own.total()));
            for marked in own.marks().iter().filter(|marked| marked.has_something_to_say()) {
                feedback.push(format!("Q{}: {}", marked.number, marked.feedback()));
            }
        }
        cells.push(number(sheet.out_of()));
        let mut review = own.student.notes.clone();
        review.extend(
            own.in_doubt().iter().map(|marked| format!("Q{}: {}", marked.number, marked.answer)),
        );
        cells.extend([feedback, review].map(|lines| as_text(&fitted(&lines.join("\n")))));
        rows.push(cells);
    }
    spreadsheet::for_excel(rows, class.separator)
}

/// Canvas makes an assignment of every column after `Section`, so there is only the total.
pub fn canvas(class: &Class, remarks: &mut Vec<String>) -> String {
    // Canvas gives the points to whoever has this number, so a number of any other sort must not stand here.
    let in_roster = class.roster.and_then(|roster| roster.table.column_of_ids());
    let id = match (class.table.column_of_ids(), in_roster) {
        (Some(column), _) if class.system == System::Canvas => class.exported(column),
        (_, Some(column)) => {
            Identifying { heading: String::new(), in_export: Vec::new(), in_roster: vec![column] }
        }
        (column, None) => Identifying {
            heading: String::new(),
            in_export: column.into_iter().collect(),
            in_roster: Vec::new(),
        },
    };
    let name = class.in_both("Student", Table::columns_of_names);
    let section =
        class.in_both("Section", |table| table.with_role(Role::Group).into_iter().collect());
    let mut rows = vec![vec![
        name.heading.clone(),
        "ID".into(),
        section.heading.clone(),
        as_text(&class.sheet.title),
    ]];
    let mut without_id = 0;
    for own in &class.results {
        let student = Some(name.cell(own))
            .filter(|name| !name.is_empty())
            .unwrap_or(as_text(&own.student.name));
        let total = if own.is_unmarked() { String::new() } else { own.total().to_string() };
        without_id += usize::from(id.cell(own).is_empty());
        rows.push(vec![student, id.cell(own), section.cell(own), total]);
    }
    if without_id > 0 {
        remarks.push(format!("{without_id} of the rows have no ID, so Canvas will go by their names. Give its gradebook as `--students`, and they will have one."));
    }
    spreadsheet::csv(rows.into_iter(), b',', csv::Terminator::CRLF)
}
