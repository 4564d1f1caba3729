//! Reading a roster or an export: its separator, its header, and the column that tells students apart.

use super::headings::{Role, plain, role};
use super::identity::is_email;
use super::{Sheet, Stop, quoted};
use crate::cli::input::{self, Input};
use hm::Source;

/// How far down the header is looked for, in rows.
const REACH: usize = 30;
const MOST_COLUMNS: usize = 5_000;
/// It is put after the text. If it is not then a row by itself, a quote has swallowed it.
const END: &str = "\u{1}end";

pub struct Table {
    pub name: String,
    pub separator: u8,
    pub header: Vec<String>,
    /// What each column is for, where its heading says.
    pub roles: Vec<Option<Role>>,
    /// The one column that tells students apart, or the two of a name.
    pub student: Vec<usize>,
    /// Those that are not empty.
    pub rows: Vec<Row>,
}

#[derive(Clone)]
pub struct Row {
    pub line: usize,
    pub cells: Vec<String>,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell.trim())
    }

    fn filled(&self) -> usize {
        self.cells
            .iter()
            .filter(|cell| cell.contains(|c: char| !c.is_whitespace() && !",;|".contains(c)))
            .count()
    }
}

/// The rows that are not empty. The last is [`END`], unless a quote is left open.
fn rows(source: &Source, separator: u8) -> impl Iterator<Item = Row> {
    use std::io::Read;
    let text = source.text().as_bytes().chain(&b"\n"[..]).chain(END.as_bytes());
    let records = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text)
        .into_records();
    let row = |record: csv::StringRecord| {
        // A record's place is before the line ends that lead up to it.
        let start = record
            .position()
            .map_or(0, |position| position.byte() as usize)
            .min(source.text().len());
        let start =
            source.text().len() - source.text()[start..].trim_start_matches(['\r', '\n']).len();
        Row {
            line: source.position(start as u32).line,
            cells: record.iter().map(String::from).collect(),
        }
    };
    records.flatten().map(row).filter(|row| row.filled() > 0 && !row.cell(0).starts_with("sep="))
}

/// Which of the first rows is the header, and how well it shows that this is the separator.
fn header(rows: &[Row], sheet: &Sheet) -> Option<(usize, (bool, usize))> {
    let named = sheet.student.as_deref().map(plain);
    let is_identity = |cell: &String| {
        Some(plain(cell)) == named || role(cell).is_some_and(|role| role < Role::Group)
    };
    let first_student = rows.iter().position(|row| {
        row.cells.iter().any(|cell| is_email(cell)) && 2 * row.filled() > row.cells.len()
    });
    let headers = rows
        .iter()
        .enumerate()
        .filter(|(_, row)| row.cells.iter().any(is_identity))
        .map(|(index, row)| (index, (true, row.filled())));
    // A title is narrower than the header. In a language that hm does not know, the header is over the first address.
    let widest =
        |a: (usize, (bool, usize)), b: (usize, (bool, usize))| if b.1.1 > a.1.1 { b } else { a };
    headers.reduce(widest).or_else(|| {
        let above = rows.iter().enumerate().take(first_student.unwrap_or(REACH).max(1));
        above.map(|(index, row)| (index, (false, row.filled()))).reduce(widest)
    })
}

impl Table {
    pub fn read(input: &Input, sheet: &Sheet, is_roster: bool) -> Result<Table, Stop> {
        let (name, bytes) = (input.name(), input.bytes());
        let workbooks: [&[u8]; 4] = [b"PK\x03\x04", b"\xD0\xCF\x11\xE0", b"<?xml", b"<!DOCTYPE"];
        if bytes.as_ref().is_ok_and(|bytes| workbooks.iter().any(|start| bytes.starts_with(start)))
        {
            return Err(format!("{name} is a workbook or a document, which hm does not read; open it, and save it as \"CSV UTF-8\"").into());
        }
        let source = input::whole(input, bytes)?;
        let tried = |separator: u8| {
            let first: Vec<Row> =
                rows(&source, separator).take(REACH).filter(|row| row.cells != [END]).collect();
            header(&first, sheet).map(|(index, fit)| (fit, separator, index))
        };
        let best =
            [b'|', b'\t', b';', b','].into_iter().filter_map(tried).max_by_key(|tried| tried.0);
        let (_, separator, index) = best.ok_or(format!("{name} is empty"))?;
        let mut rows: Vec<Row> = rows(&source, separator).skip(index).collect();
        if let Some(last) = rows.pop().filter(|last| last.cells != [END]) {
            return Err(format!("{name}:{}: a quote opens in this row and never closes, so the rest of the file cannot be read", last.line).into());
        }
        // A roster may be a bare list.
        let is_bare = is_roster && rows[0].cells.iter().any(|cell| is_email(cell));
        let header =
            if is_bare { vec![String::new(); rows[0].cells.len()] } else { rows.remove(0).cells };
        if header.len() > MOST_COLUMNS {
            return Err(format!("{name} has over {MOST_COLUMNS} columns").into());
        }
        rows.retain(|row| row.cells != header);
        let header: Vec<String> = header.iter().map(|heading| heading.trim().into()).collect();
        let roles = header.iter().map(|heading| role(heading)).collect();
        let mut table = Table { name, separator, header, roles, student: Vec::new(), rows };
        table.student = table.find_student(sheet)?;
        Ok(table)
    }

    /// Whether most of a column's cells pass a test.
    fn mostly(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        2 * self.rows.iter().filter(|row| test(row.cell(column))).count() >= self.rows.len()
    }

    pub fn with_role(&self, wanted: Role) -> Option<usize> {
        (0..self.header.len()).find(|&column| {
            self.roles[column] == Some(wanted) && self.mostly(column, |cell| !cell.is_empty())
        })
    }

    fn find_student(&self, sheet: &Sheet) -> Result<Vec<usize>, Stop> {
        let has_addresses =
            |&column: &usize| !self.rows.is_empty() && self.mostly(column, is_email);
        let by_email = || {
            self.with_role(Role::Email)
                .filter(|column| self.rows.is_empty() || has_addresses(column))
                .or((0..self.header.len()).find(has_addresses))
        };
        let headings = || {
            self.header
                .iter()
                .take(20)
                .map(|heading| quoted(heading))
                .collect::<Vec<_>>()
                .join(", ")
        };
        let Some(named) = &sheet.student else {
            // In Microsoft's forms, `ID` only counts the responses.
            let is_counter = self.header.iter().any(|heading| plain(heading) == "completion time");
            let by_role = [Role::Id, Role::SchoolId, Role::Login]
                .into_iter()
                .skip(usize::from(is_counter))
                .find_map(|role| self.with_role(role));
            let by_name = || {
                self.with_role(Role::FirstName)
                    .zip(self.with_role(Role::LastName).or(self.with_role(Role::Name)))
            };

            let found = by_email()
                .or(by_role)
                .map(|column| vec![column])
                .or(by_name().map(|(first, last)| vec![first, last]))
                .or(self.with_role(Role::Name).map(|column| vec![column]));
            return found.ok_or_else(|| Stop(vec![
                format!("{}: hm cannot tell which column tells the students apart; add `student = \"its heading\"` at the top of the sheet", self.name),
                format!("    the headings are {}", headings()),
            ]));
        };
        // Every file's addresses are the same, whatever their heading. Its numbers may not be.
        let exact = self.header.iter().position(|heading| plain(heading) == plain(named));
        let found = exact.or_else(|| by_email().filter(|_| role(named) == Some(Role::Email)));
        found.map(|column| vec![column]).ok_or_else(|| {
            Stop(vec![
                format!(
                    "{}: no column is headed {}, which the sheet gives as `student`",
                    self.name,
                    quoted(named)
                ),
                format!("    the headings are {}", headings()),
            ])
        })
    }

    pub fn student_heading(&self) -> String {
        let heading = |&column: &usize| match &*self.header[column] {
            "" => format!("column {}", column + 1),
            heading => quoted(heading),
        };
        self.student.iter().map(heading).collect::<Vec<_>>().join(" and ")
    }

    /// The columns that say who a student is.
    pub fn identifying(&self) -> Vec<usize> {
        let identifies = |column: &usize| {
            self.student.contains(column)
                || self.roles[*column].is_some_and(|role| role <= Role::Group)
        };
        (0..self.header.len()).filter(identifies).collect()
    }

    pub fn identity(&self, row: &Row) -> String {
        self.student
            .iter()
            .map(|&column| row.cell(column))
            .collect::<Vec<_>>()
            .join(" ")
            .trim()
            .into()
    }

    /// A student's name, if the table has it, and their identity.
    pub fn addressee(&self, row: &Row) -> String {
        let column = |role| {
            self.roles
                .iter()
                .position(|&own| own == Some(role))
                .filter(|column| !self.student.contains(column))
        };
        let parts = [Role::FirstName, Role::Name, Role::LastName]
            .into_iter()
            .filter_map(column)
            .map(|column| row.cell(column));
        match parts.collect::<Vec<_>>().join(" ").trim() {
            "" => self.identity(row),
            name => format!("{name} ({})", self.identity(row)),
        }
    }
}
