//! Reading a roster or an export: its separator, its header, and the column that tells students apart.

use super::headings::{Role, is_same, plain, role};
use super::identity::{is_email, is_rounded};
pub use super::rows::Row;
use super::{Sheet, Stop, quoted, rows};
use crate::cli::input::Input;

/// How far down the header is looked for, in rows.
const REACH: usize = 30;
const MOST_COLUMNS: usize = 5_000;
const MOST_OF_ONE_ROLE: usize = 4;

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

/// Which of the first rows is the header, and how well it shows that this is the separator.
fn header(rows: &[Row], sheet: &Sheet) -> Option<(usize, (bool, usize))> {
    let is_identity = |cell: &String| {
        sheet.student.as_ref().is_some_and(|named| is_same(cell, named))
            || role(cell).is_some_and(|role| role < Role::Group)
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
    /// Its `student` is empty until [`Table::find_student`] has been asked.
    pub fn read(input: &Input, sheet: &Sheet, is_roster: bool) -> Result<Table, Stop> {
        let name = input.name();
        let source = rows::text_of(input)?;
        let tried = |separator: u8| {
            let (index, fit) = header(&rows::first(&source, separator, REACH), sheet)?;
            Some((fit, separator, index))
        };
        let best = rows::SEPARATORS.into_iter().filter_map(tried).max_by_key(|tried| tried.0);
        let (_, separator, index) = best.ok_or(format!("{name} is empty"))?;
        let mut rows = rows::all(&source, separator)?.split_off(index);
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
        Ok(Table { name, separator, header, roles, student: Vec::new(), rows })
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

    fn column_of_addresses(&self) -> Option<usize> {
        let has_addresses =
            |&column: &usize| !self.rows.is_empty() && self.mostly(column, is_email);
        let headed = self
            .with_role(Role::Email)
            .filter(|column| self.rows.is_empty() || has_addresses(column));
        headed.or((0..self.header.len()).find(has_addresses))
    }

    /// In Microsoft's forms, `ID` only counts the responses.
    pub fn column_of_ids(&self) -> Option<usize> {
        let is_counter = self.header.iter().any(|heading| plain(heading) == "completion time");
        if is_counter { None } else { self.with_role(Role::Id) }
    }

    /// The columns of a student's whole name, the first name first.
    pub fn columns_of_names(&self) -> Vec<usize> {
        let whole = self.with_role(Role::Name);
        match (self.with_role(Role::FirstName), self.with_role(Role::LastName).or(whole)) {
            (Some(first), Some(last)) => vec![first, last],
            _ => whole.into_iter().collect(),
        }
    }

    /// Each column, or pair of columns, that could tell students apart. The best comes first.
    pub fn identities(&self) -> Vec<Vec<usize>> {
        let mut columns: Vec<usize> =
            self.column_of_addresses().into_iter().chain(self.column_of_ids()).collect();
        for role in [Role::SchoolId, Role::Login] {
            let is_filled = |&column: &usize| {
                self.roles[column] == Some(role) && self.mostly(column, |cell| !cell.is_empty())
            };
            columns.extend((0..self.header.len()).filter(is_filled).take(MOST_OF_ONE_ROLE));
        }
        let mut identities: Vec<Vec<usize>> =
            columns.into_iter().map(|column| vec![column]).collect();
        identities.extend([self.columns_of_names(), self.student.clone()]);
        identities.retain(|columns| !columns.is_empty());
        identities
    }

    /// Takes the column that the sheet has `named`, or with no name the best that there is.
    pub fn find_student(&mut self, named: Option<&str>) -> Result<(), Stop> {
        let found = match named {
            None => self.identities().into_iter().next(),
            Some(named) => {
                let mut column = self.header.iter().position(|heading| is_same(heading, named));
                // Every file's addresses are the same, whatever their heading. Its numbers may not be.
                if column.is_none() && role(named) == Some(Role::Email) {
                    column = self.column_of_addresses();
                }
                column.map(|column| vec![column])
            }
        };
        if let Some(columns) = found {
            self.student = columns;
            return Ok(());
        }
        let why = match named {
            None => "hm cannot tell which column tells the students apart; add `student = \"its heading\"` at the top of the sheet".into(),
            Some(named) => format!("no column is headed {}, which the sheet gives as `student`", quoted(named)),
        };
        let headings: Vec<String> =
            self.header.iter().take(20).map(|heading| quoted(heading)).collect();
        Err(Stop(vec![
            format!("{}: {why}", self.name),
            format!("    the headings are {}", headings.join(", ")),
        ]))
    }

    pub fn has_nobody(&self) -> Stop {
        format!("{} has no students under its header", self.name).into()
    }

    pub fn student_heading(&self) -> String {
        self.heading_of(&self.student)
    }

    pub fn heading_of(&self, columns: &[usize]) -> String {
        let heading = |&column: &usize| match &*self.header[column] {
            "" => format!("column {}", column + 1),
            heading => quoted(heading),
        };
        columns.iter().map(heading).collect::<Vec<_>>().join(" and ")
    }

    /// The columns that say who a student is.
    pub fn identifying(&self) -> Vec<usize> {
        let identifies = |column: &usize| {
            self.student.contains(column)
                || self.roles[*column].is_some_and(|role| role <= Role::Group)
        };
        (0..self.header.len()).filter(identifies).collect()
    }

    pub fn identity(&self, row: &Row) -> Result<String, Stop> {
        let name = row.joined(&self.student);
        if is_rounded(&name) {
            let why = "has been rounded by a spreadsheet; export the file again, and do not save it from one";
            return Err(
                format!("{}:{}: the number {} {why}", self.name, row.line, quoted(&name)).into()
            );
        }
        Ok(name)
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
        let identity = row.joined(&self.student);
        match parts.collect::<Vec<_>>().join(" ").trim() {
            "" => identity,
            name => format!("{name} ({identity})"),
        }
    }
}
