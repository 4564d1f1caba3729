//! The roster, and which of its students a row of the export is.
//!
//! Papers may be printed by address, while Canvas exports only its own numbers. A roster that has both
//! says which paper each row answers.

use super::headings::Role;
use super::rows::TOO_MANY_CELLS;
use super::table::{Row, Table};
use super::{Stop, identity, quoted};
use std::collections::{HashMap, HashSet};

pub struct Roster<'t> {
    pub table: &'t Table,
    pub students: Vec<RosterEntry<'t>>,
    /// On the rows that are left out.
    pub remarks: Vec<String>,
}

pub struct RosterEntry<'t> {
    /// Their identity, as the roster has it.
    pub name: String,
    pub key: String,
    pub row: &'t Row,
}

/// How the rows of an export are found in the roster.
pub struct Link {
    /// The export's column, or the two of a name.
    pub columns: Vec<usize>,
    /// Whether those are what the papers were printed by.
    pub is_direct: bool,
    /// Each student's place in the roster, by the key of what the export would have for them.
    places: HashMap<String, usize>,
}

impl Link {
    pub fn find(&self, row: &Row) -> Option<usize> {
        self.places.get(&identity::key(&row.joined(&self.columns))).copied()
    }

    pub fn found_in(&self, export: &Table) -> usize {
        export.rows.iter().filter(|row| self.find(row).is_some()).count()
    }
}

impl<'t> Roster<'t> {
    pub fn of(table: &'t Table) -> Result<Roster<'t>, Stop> {
        let mut roster = Roster { table, students: Vec::new(), remarks: Vec::new() };
        let mut first_lines: HashMap<String, usize> = HashMap::new();
        for row in &table.rows {
            let place = format!("{}:{}", table.name, row.line);
            let name = table.identity(row)?;
            let key = identity::key(&name);
            if row.is_longer_than(&table.header) {
                return Err(format!("{place}: {TOO_MANY_CELLS}").into());
            } else if name.is_empty() {
                roster.remarks.push(format!(
                    "{place}: this row has no {}, and gets no paper",
                    table.student_heading()
                ));
            } else if let Some(line) = first_lines.get(&key) {
                roster.remarks.push(format!(
                    "{place}: {} is on line {line} too, and gets one paper",
                    quoted(&name)
                ));
            } else {
                first_lines.insert(key.clone(), row.line);
                roster.students.push(RosterEntry { name, key, row });
            }
        }
        if roster.students.is_empty() { Err(table.has_nobody()) } else { Ok(roster) }
    }

    /// The identity that the papers have is taken if it finds most rows. Otherwise it is the pair of columns that finds the most.
    pub fn link(&self, export: &Table) -> Link {
        let mut best = self.link_by(&export.student, &self.table.student);
        best.is_direct = true;
        let mut most = best.found_in(export);
        if 2 * most > export.rows.len() {
            return best;
        }
        for theirs in export.identities() {
            for ours in self.table.identities() {
                let link = self.link_by(&theirs, &ours);
                let found = link.found_in(export);
                if found > most {
                    best = link;
                    most = found;
                }
            }
        }
        best
    }

    fn link_by(&self, theirs: &[usize], ours: &[usize]) -> Link {
        let mut places = HashMap::new();
        let mut shared = HashSet::from([String::new()]);
        for (place, student) in self.students.iter().enumerate() {
            let key = identity::key(&student.row.joined(ours));
            if places.insert(key.clone(), place).is_some() {
                shared.insert(key);
            }
        }
        // A value that two students share identifies neither.
        places.retain(|key, _| !shared.contains(key));
        Link { columns: theirs.into(), is_direct: false, places }
    }

    /// The roster's column that says what one of the export's does. `pairs` are the two rows of each student who has both.
    pub fn counterpart(
        &self,
        export: &Table,
        column: usize,
        pairs: &[(&Row, &Row)],
    ) -> Option<usize> {
        let agrees = |&own: &usize| {
            let is_same = |(theirs, ours): &&(&Row, &Row)| {
                !ours.cell(own).is_empty()
                    && identity::key(theirs.cell(column)) == identity::key(ours.cell(own))
            };
            2 * pairs.iter().filter(is_same).count() > pairs.len()
        };
        let role = export.roles[column];
        let mut own = self.table.identifying();
        own.sort_by_key(|&own| self.table.roles[own] != role);
        // Two numbers that are both called `ID` may have nothing to do with each other. Names and addresses are safe.
        let is_safe = role.is_some_and(|role| {
            !matches!(role, Role::Id | Role::SchoolId) && export.with_role(role) == Some(column)
        });
        let by_role = own.first().filter(|&&own| is_safe && self.table.roles[own] == role);
        own.iter().find(|own| agrees(own)).or(by_role).copied()
    }
}
