//! From a table's rows to its students, each with the one row that counts.

use super::headings::Role;
use super::sheet::Attempt;
use super::table::{Row, Table};
use super::{Stop, identity, quoted};
use std::collections::HashMap;

pub struct Student<'t> {
    /// As the table has it. It is empty if the row names nobody.
    pub name: String,
    pub key: String,
    pub row: &'t Row,
    /// What a person should know about these answers as a whole.
    pub notes: Vec<String>,
    /// Whether the answers may not be in their own columns.
    pub is_shifted: bool,
}

impl Row {
    /// An answer as it was typed. Moodle writes `-` for none, and an essay's box may leave HTML.
    pub fn answer(&self, column: usize) -> String {
        let mut text = self.cell(column).replace("\r\n", "\n").replace('\r', "\n");
        if ["-", "'-"].contains(&&*text) {
            return String::new();
        } else if ["</p>", "</div>", "</pre>", "<br"].iter().any(|tag| text.contains(tag)) {
            let without_tag = |part: &str| match part.split_once('>') {
                Some((tag, rest))
                    if tag.starts_with("br") || ["/p", "/div", "/li"].contains(&tag) =>
                {
                    format!("\n{rest}")
                }
                Some((tag, rest))
                    if tag.trim_start_matches('/').starts_with(char::is_alphabetic) =>
                {
                    rest.into()
                }
                _ => format!("<{part}"),
            };
            let (first, rest) = text.split_once('<').unwrap_or_default();
            text = first.to_string() + &rest.split('<').map(without_tag).collect::<String>();
        }
        unescaped(text.trim())
    }
}

pub fn unescaped(html: &str) -> String {
    let entities = [
        ("&gt;", ">"),
        ("&lt;", "<"),
        ("&quot;", "\""),
        ("&#39;", "'"),
        ("&#039;", "'"),
        ("&nbsp;", " "),
        ("&amp;", "&"),
    ];
    entities.iter().fold(html.into(), |text, (entity, sign)| text.replace(entity, sign))
}

/// The rows of each student, in the order that the students first appear. A row that names nobody is by itself.
fn grouped(table: &Table) -> Result<Vec<Vec<&Row>>, Stop> {
    let (mut groups, mut places) = (Vec::<Vec<&Row>>::new(), HashMap::new());
    for row in &table.rows {
        let name = table.identity(row);
        if identity::is_rounded(&name) {
            let why = "has been rounded by a spreadsheet; export the file again, and do not save it from one";
            return Err(
                format!("{}:{}: the number {} {why}", table.name, row.line, quoted(&name)).into()
            );
        }
        let place = if name.is_empty() {
            groups.len()
        } else {
            *places.entry(identity::key(&name)).or_insert(groups.len())
        };
        groups.resize_with(groups.len().max(place + 1), Vec::new);
        groups[place].push(row);
    }
    Ok(groups)
}

impl<'t> Student<'t> {
    fn of(table: &Table, row: &'t Row) -> Student<'t> {
        let name = table.identity(row);
        let is_shifted =
            (table.header.len()..row.cells.len()).any(|column| !row.cell(column).is_empty());
        Student { key: identity::key(&name), name, row, notes: Vec::new(), is_shifted }
    }
}

/// The students, and remarks on the rows that are left out.
pub fn roster(table: &Table) -> Result<(Vec<Student<'_>>, Vec<String>), Stop> {
    let (mut students, mut remarks) = (Vec::new(), Vec::new());
    for rows in grouped(table)? {
        let student = Student::of(table, rows[0]);
        let place = |row: &Row| format!("{}:{}", table.name, row.line);
        remarks.extend(rows[1..].iter().map(|row| {
            format!(
                "{}: {} is on line {} too, and gets one paper",
                place(row),
                quoted(&student.name),
                rows[0].line
            )
        }));
        match student {
            Student { is_shifted: true, .. } => return Err(format!("{}: this row has more cells than the header; put quotes round a cell that has the separator in it", place(rows[0])).into()),
            Student { ref name, .. } if name.is_empty() => remarks.push(format!("{}: this row has no {}, and gets no paper", place(rows[0]), table.student_heading())),
            _ => students.push(student),
        }
    }
    if students.is_empty() { Err(nobody(table)) } else { Ok((students, remarks)) }
}

/// The same for an export, whose answers are in `columns`.
pub fn answered<'t>(
    table: &'t Table,
    columns: &[usize],
    wanted: Attempt,
) -> Result<(Vec<Student<'t>>, Vec<String>), Stop> {
    let (mut students, mut remarks) = (Vec::new(), Vec::new());
    let has_answers = |row: &Row| columns.iter().any(|&column| !row.answer(column).is_empty());
    let clock =
        [Role::Attempt, Role::End, Role::Start].into_iter().find_map(|role| table.with_role(role));
    for mut rows in grouped(table)? {
        // An attempt that was opened and left is none.
        let first = rows[0];
        rows.retain(|row| has_answers(row));
        if rows.is_empty() && table.identity(first).is_empty() {
            remarks.push(format!(
                "Line {} has no student and no answer, and is left out.",
                first.line
            ));
            continue;
        }
        let is_by_time = clock.is_some_and(|column| sort_by_time(&mut rows, column));
        let chosen = if wanted == Attempt::First { rows.first() } else { rows.last() };
        let mut student = Student::of(table, chosen.unwrap_or(&first));
        let line = student.row.line;
        let which = format!(
            "the {}{}",
            if wanted == Attempt::First { "first" } else { "last" },
            if is_by_time { "" } else { " in the file" }
        );
        student.is_shifted |= has_answers(student.row)
            && columns.iter().any(|&column| column >= student.row.cells.len());
        student.notes.extend([
            (rows.len() > 1).then(|| format!("answered {} times; {which} is marked", rows.len())),
            student.name.is_empty().then(|| format!("line {line} has no {}", table.student_heading())),
            student.is_shifted.then(|| format!("line {line} has {} cells and the header has {}, so its answers may be in the wrong columns", student.row.cells.len(), table.header.len())),
        ].into_iter().flatten());
        students.push(student);
    }
    if students.is_empty() { Err(nobody(table)) } else { Ok((students, remarks)) }
}

/// Sorts by the number or the time in a column, if that gives one order whether days or months come first.
fn sort_by_time(rows: &mut Vec<&Row>, column: usize) -> bool {
    let sorted = |is_day_first| {
        let mut timed: Vec<_> = rows
            .iter()
            .map(|&row| Some((moment(row.cell(column), is_day_first)?, row)))
            .collect::<Option<_>>()?;
        timed.sort_by(|a, b| a.0.cmp(&b.0));
        Some(timed.into_iter().map(|timed| timed.1).collect::<Vec<&Row>>())
    };
    let order = match (sorted(true), sorted(false)) {
        (Some(one), Some(other)) => {
            one.iter().zip(&other).all(|(a, b)| a.line == b.line).then_some(one)
        }
        (one, other) => one.or(other),
    };
    order.map(|order| *rows = order).is_some()
}

/// The numbers of a date and a time, from the year down; or an attempt's one number.
fn moment(text: &str, is_day_first: bool) -> Option<Vec<u32>> {
    const MONTHS: [&str; 12] =
        ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
    let text = text.to_lowercase();
    let numbers: Vec<u32> = text
        .split(|c: char| !c.is_ascii_digit())
        .filter_map(|digits| digits.parse().ok())
        .collect();
    let named = MONTHS.iter().position(|month| text.contains(month)).map(|index| index as u32 + 1);
    let (date, time) = match (named, &numbers[..]) {
        (None, [_]) => return Some(numbers),
        (Some(month), &[day, year, ref time @ ..]) => ([year, month, day], time),
        (None, &[year @ 1000..=9999, month, day, ref time @ ..]) => ([year, month, day], time),
        (None, &[a, b, year, ref time @ ..]) => {
            (if is_day_first { [year, b, a] } else { [year, a, b] }, time)
        }
        _ => return None,
    };
    let mut time = time.to_vec();
    if let Some(hour) = time.first_mut().filter(|_| text.contains("am") || text.contains("pm")) {
        *hour = *hour % 12 + if text.contains("pm") { 12 } else { 0 };
    }
    (date[1] <= 12 && date[2] <= 31).then(|| [&date[..], &time].concat())
}

fn nobody(table: &Table) -> Stop {
    format!("{} has no students under its header", table.name).into()
}
