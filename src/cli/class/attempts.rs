//! From the rows of an export to its students, each with the attempts that may count.

use super::clock::sort_by_time;
use super::headings::{Role, is_unsubmitted_state};
use super::roster::{Link, Roster};
use super::sheet::Attempt;
use super::table::{Row, Table};
use super::{Stop, identity};
use std::collections::HashMap;

#[derive(Clone)]
pub struct Student<'t> {
    /// Their identity. It is empty if the row names nobody.
    pub name: String,
    /// What their generated problems come from.
    pub key: String,
    /// The earliest first. There is one, unless the best is to count; and none for a student who is absent.
    pub attempts: Vec<&'t Row>,
    /// Their row of the roster.
    pub listed: Option<&'t Row>,
    /// What a person should know about these answers as a whole.
    pub notes: Vec<String>,
    /// Whether a note says that something may be amiss.
    pub is_in_doubt: bool,
}

impl Student<'_> {
    pub fn is_absent(&self) -> bool {
        self.attempts.is_empty()
    }

    pub fn doubt(&mut self, note: impl Into<String>) {
        self.notes.push(note.into());
        self.is_in_doubt = true;
    }
}

/// An export, and the columns that have its answers.
pub struct Export<'t> {
    pub table: &'t Table,
    pub columns: Vec<usize>,
}

impl<'t> Export<'t> {
    fn has_answers(&self, row: &Row) -> bool {
        self.columns.iter().any(|&column| !row.answer(column).is_empty())
    }

    /// In any language, Moodle writes `-` for the end and the grade of an attempt that was never handed in.
    pub fn is_submitted(&self, row: &Row) -> bool {
        let cell = |role| {
            self.table
                .roles
                .iter()
                .position(|&own| own == Some(role))
                .map(|column| row.cell(column))
        };
        let is_dash = |role| matches!(cell(role), Some("-" | "'-"));
        !is_dash(Role::End)
            && !is_dash(Role::Grade)
            && !cell(Role::State).is_some_and(is_unsubmitted_state)
    }

    /// Why the answers of a row may not be in their own columns.
    pub fn damage(&self, row: &Row) -> Option<String> {
        let is_too_short =
            self.has_answers(row) && self.columns.iter().any(|&column| column >= row.cells.len());
        if !is_too_short && !row.is_longer_than(&self.table.header) {
            return None;
        }
        Some(format!(
            "line {} has {} cells and the header has {}, so its answers may be in the wrong columns",
            row.line,
            row.cells.len(),
            self.table.header.len()
        ))
    }

    /// The students in the order that they first appear, and then those of the roster who do not.
    pub fn students(
        &self,
        roster: Option<(&Roster<'t>, &Link)>,
        wanted: Attempt,
        remarks: &mut Vec<String>,
    ) -> Result<Vec<Student<'t>>, Stop> {
        let mut students: Vec<Student> = Vec::new();
        let mut places: HashMap<String, usize> = HashMap::new();
        for row in &self.table.rows {
            let student = self.student_of(row, roster)?;
            if student.name.is_empty() && !self.has_answers(row) {
                remarks.push(format!(
                    "Line {} has no student and no answer, and is left out.",
                    row.line
                ));
            } else if let Some(&place) = places.get(&student.key) {
                students[place].attempts.push(row);
            } else {
                // Rows with no name are never taken to be one student's.
                if !student.name.is_empty() {
                    places.insert(student.key.clone(), students.len());
                }
                students.push(student);
            }
        }
        if students.is_empty() {
            return Err(self.table.has_nobody());
        }
        for student in &mut students {
            self.choose_attempts(student, wanted);
            if student.listed.is_none() || roster.is_some_and(|(_, link)| link.is_direct) {
                student.name = self.table.identity(student.attempts[0])?;
            }
        }
        for listed in roster.iter().flat_map(|(roster, _)| &roster.students) {
            if !places.contains_key(&listed.key) {
                students.push(Student {
                    name: listed.name.clone(),
                    key: listed.key.clone(),
                    attempts: Vec::new(),
                    listed: Some(listed.row),
                    notes: vec!["no answers".into()],
                    is_in_doubt: false,
                });
            }
        }
        Ok(students)
    }

    fn student_of(
        &self,
        row: &'t Row,
        roster: Option<(&Roster<'t>, &Link)>,
    ) -> Result<Student<'t>, Stop> {
        let name = self.table.identity(row)?;
        let key = identity::key(&name);
        let mut student = Student {
            name,
            key,
            attempts: vec![row],
            listed: None,
            notes: Vec::new(),
            is_in_doubt: false,
        };
        if let Some((roster, link)) = roster
            && let Some(place) = link.find(row)
        {
            let listed = &roster.students[place];
            student.name = listed.name.clone();
            student.key = listed.key.clone();
            student.listed = Some(listed.row);
        } else if student.name.is_empty() {
            student.doubt(format!("line {} has no {}", row.line, self.table.student_heading()));
        } else if roster.is_some() {
            student.doubt("not on the roster");
        }
        Ok(student)
    }

    fn choose_attempts(&self, student: &mut Student<'t>, wanted: Attempt) {
        // An attempt that was opened and left blank does not count.
        let mut rows: Vec<&Row> =
            student.attempts.iter().copied().filter(|row| self.has_answers(row)).collect();
        if rows.is_empty() {
            student.attempts.truncate(1);
            return;
        }
        if rows.iter().any(|row| self.is_submitted(row)) {
            for row in rows.extract_if(.., |row| !self.is_submitted(row)) {
                student.notes.push(format!(
                    "the attempt on line {} was not submitted, and does not count",
                    row.line
                ));
            }
        } else {
            student.doubt("no attempt was submitted");
        }
        let clocks = [Role::Attempt, Role::End, Role::Start]
            .into_iter()
            .filter_map(|role| self.table.with_role(role));
        let is_by_time = clocks.into_iter().any(|column| sort_by_time(&mut rows, column));
        let order = if is_by_time { "" } else { " in the file" };
        let count = rows.len();
        let which = match wanted {
            Attempt::First => {
                rows.truncate(1);
                format!("first{order}")
            }
            Attempt::Last => {
                rows.drain(..count - 1);
                format!("last{order}")
            }
            Attempt::Best => "best".into(),
        };
        if count > 1 {
            student.notes.push(format!("answered {count} times; the {which} is marked"));
        }
        for damage in rows.iter().filter_map(|row| self.damage(row)) {
            student.doubt(damage);
        }
        student.attempts = rows;
    }
}
