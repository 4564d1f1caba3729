//! The file where a person's marks live.
//!
//! hm adds a row for each answer that needs a look, and a person fills in its `points`. Those then win,
//! for as long as the answer stays the same. hm never changes what a person has written.

use super::identity::{self, fingerprint};
use super::results::{Marked, Results, rounded};
use super::rows::{self, Row};
use super::{Sheet, Stop, headings, quoted};
use crate::cli::input::Input;
use crate::cli::spreadsheet::{self, as_text, fitted};
use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

/// A file that a person starts needs only the first three.
const COLUMNS: [&str; 10] = [
    "student",
    "question",
    "points",
    "out of",
    "hm's points",
    "problem",
    "answer",
    "reason",
    "comment",
    "fingerprint",
];
const NEEDED: usize = 3;
/// A spreadsheet rounds a number that has more digits.
const MOST_DIGITS: usize = 11;

pub struct Reviews {
    pub path: PathBuf,
    separator: u8,
    header: Vec<String>,
    reviews: Vec<Review>,
    /// Whether the file must be written.
    is_changed: bool,
}

/// One row.
struct Review {
    row: Row,
    /// The student's key.
    student: String,
    number: usize,
    points: Option<f64>,
    /// The fingerprint of the answer that the row is about. A row without one holds for any answer.
    fingerprint: Option<String>,
}

/// Blanks and line ends do not count, since a spreadsheet may change them.
fn fingerprint_of_cell(cell: &str) -> String {
    fingerprint(&cell.split_whitespace().collect::<Vec<_>>().join(" "))
}

fn fingerprint_of(marked: &Marked) -> String {
    fingerprint_of_cell(&as_text(&marked.answer))
}

impl Review {
    fn is_about(&self, marked: &Marked) -> bool {
        self.number == marked.number
            && self.fingerprint.as_ref().is_none_or(|own| *own == fingerprint_of(marked))
    }
}

/// What the `student` column has for a student.
fn label(own: &Results) -> String {
    let name = &own.student.name;
    match own.counted().row {
        Some(row) if name.is_empty() => format!("line {}", row.line),
        _ if name.len() > MOST_DIGITS && name.bytes().all(|byte| byte.is_ascii_digit()) => {
            format!("'{name}")
        }
        _ => as_text(name),
    }
}

impl Reviews {
    /// A file that is not there yet is empty.
    pub fn read(path: &Path, sheet: &Sheet, separator: u8) -> Result<Reviews, Stop> {
        let header = COLUMNS.map(String::from).into();
        let mut file =
            Reviews { path: path.into(), separator, header, reviews: Vec::new(), is_changed: true };
        if !path.exists() {
            return Ok(file);
        }
        let source = rows::text_of(&Input::File(path.into()))?;
        if source.text().trim().is_empty() {
            return Ok(file);
        }
        let has_header = |&separator: &u8| {
            let first = rows::first(&source, separator, 1);
            first.first().is_some_and(|row| {
                COLUMNS[..NEEDED].iter().all(|name| place_in(&row.cells, name).is_some())
            })
        };
        file.separator = rows::SEPARATORS.into_iter().rfind(has_header).ok_or(format!(
            "{} is not a file of reviews: its first row must have the headings `student`, `question` and `points`",
            source.name()
        ))?;
        let mut rows = rows::all(&source, file.separator)?;
        file.header = rows.remove(0).cells;
        file.is_changed = false;
        for row in rows {
            let place = format!("{}:{}", source.name(), row.line);
            let review = file.review_of(row, sheet).map_err(|why| format!("{place}: {why}"))?;
            file.reviews.push(review);
        }
        Ok(file)
    }

    fn cell<'r>(&self, row: &'r Row, name: &str) -> &'r str {
        place_in(&self.header, name).map_or("", |column| row.cell(column))
    }

    fn review_of(&self, row: Row, sheet: &Sheet) -> Result<Review, String> {
        if row.is_longer_than(&self.header) {
            return Err(rows::TOO_MANY_CELLS.into());
        }
        let student = self.cell(&row, "student");
        if identity::is_rounded(student) {
            return Err(format!(
                "the number {} has been rounded by a spreadsheet; type it again, after an apostrophe",
                quoted(student)
            ));
        }
        let question = self.cell(&row, "question");
        let number = headings::number(question).unwrap_or(0);
        let points = match self.cell(&row, "points") {
            "" => None,
            written => {
                let Some(own) = sheet.questions.get(number.wrapping_sub(1)) else {
                    return Err(format!("the sheet has no question {}", quoted(question)));
                };
                let points = spreadsheet::number_in(written)
                    .filter(|points| (0.0..=own.points).contains(points));
                let why = format!(
                    "`points` must be a number from 0 to {}, and not {}",
                    own.points,
                    quoted(written)
                );
                Some(rounded(points.ok_or(why)?.abs()))
            }
        };
        let fingerprint = match (self.cell(&row, "fingerprint"), self.cell(&row, "answer")) {
            ("", "") => None,
            ("", answer) => Some(fingerprint_of_cell(answer)),
            (own, _) => Some(own.to_lowercase()),
        };
        Ok(Review { student: identity::key(student), number, points, fingerprint, row })
    }

    /// The rows of each student of the class. `aliases` gives what else a person may call one.
    fn by_student(
        &self,
        class: &[Results],
        aliases: impl Fn(&Results) -> Vec<String>,
    ) -> Vec<Vec<usize>> {
        let mut places: HashMap<String, Option<usize>> = HashMap::new();
        for (place, own) in class.iter().enumerate() {
            let keys: HashSet<String> =
                aliases(own).iter().map(|alias| identity::key(alias)).collect();
            for key in keys {
                // A name that two students share identifies neither.
                places.entry(key).and_modify(|other| *other = None).or_insert(Some(place));
            }
        }
        for (place, own) in class.iter().enumerate() {
            places.insert(identity::key(&label(own)), Some(place));
        }
        places.remove("");
        let mut rows = vec![Vec::new(); class.len()];
        for (index, review) in self.reviews.iter().enumerate() {
            if let Some(&Some(place)) = places.get(&review.student) {
                rows[place].push(index);
            }
        }
        rows
    }

    /// Gives each answer a person's points, and then brings the rows that await points up to date.
    pub fn settle(
        &mut self,
        class: &mut [Results],
        aliases: impl Fn(&Results) -> Vec<String>,
        remarks: &mut Vec<String>,
    ) -> Result<(), Stop> {
        let rows = self.by_student(class, aliases);
        let known: HashSet<usize> = rows.iter().flatten().copied().collect();
        for (index, review) in self.reviews.iter().enumerate() {
            if review.points.is_some() && !known.contains(&index) {
                let student = quoted(self.cell(&review.row, "student"));
                remarks.push(format!("{}:{}: these points are not used, since {student} is no one student of the class.", self.path.display(), review.row.line));
            }
        }
        let mut outdated = HashSet::new();
        let mut added = Vec::new();
        for (own, rows) in class.iter_mut().zip(rows) {
            self.give_points(own, &rows)?;
            let in_doubt = own.in_doubt();
            for marked in &in_doubt {
                if !rows.iter().any(|&index| self.reviews[index].is_about(marked)) {
                    added.push(self.cells_for(own, marked));
                }
            }
            for index in rows {
                let review = &self.reviews[index];
                if self.is_untouched(review)
                    && !in_doubt.iter().any(|marked| review.is_about(marked))
                {
                    outdated.insert(review.row.line);
                }
            }
        }
        self.is_changed |= !outdated.is_empty() || !added.is_empty();
        self.reviews.retain(|review| !outdated.contains(&review.row.line));
        for cells in added {
            self.add(cells);
        }
        Ok(())
    }

    fn give_points(&self, own: &mut Results, rows: &[usize]) -> Result<(), Stop> {
        let filled: Vec<&Review> = rows
            .iter()
            .map(|&index| &self.reviews[index])
            .filter(|review| review.points.is_some())
            .collect();
        let mut stale = filled.clone();
        stale.retain(|review| {
            !own.attempts
                .iter()
                .flat_map(|attempt| &attempt.marks)
                .any(|marked| review.is_about(marked))
        });
        for marked in own.attempts.iter_mut().flat_map(|attempt| &mut attempt.marks) {
            let fitting: Vec<&&Review> =
                filled.iter().filter(|review| review.is_about(marked)).collect();
            if let [first, others @ ..] = &fitting[..] {
                if let Some(other) = others.iter().find(|other| other.points != first.points) {
                    let path = self.path.display();
                    let line = other.row.line;
                    return Err(format!(
                        "{path}:{line}: line {} gives this answer other points; keep one of them",
                        first.row.line
                    )
                    .into());
                }
                marked.points = first.points.unwrap_or_default();
                marked.review = Some(self.cell(&first.row, "comment").into());
                marked.doubt = None;
            } else if let Some(points) = stale
                .iter()
                .rfind(|review| review.number == marked.number)
                .and_then(|review| review.points)
            {
                marked
                    .add_doubt(&format!("the answer has changed since a person gave it {points}"));
            }
        }
        Ok(())
    }

    /// Whether hm wrote a row, and no person has added anything to it.
    fn is_untouched(&self, review: &Review) -> bool {
        let is_ours = |heading: &String| {
            COLUMNS.iter().any(|name| {
                !["points", "comment"].contains(name) && headings::is_same(heading, name)
            })
        };
        let mut cells = self.header.iter().enumerate();
        !self.cell(&review.row, "fingerprint").is_empty()
            && cells.all(|(column, heading)| is_ours(heading) || review.row.cell(column).is_empty())
    }

    /// In the order of [`COLUMNS`].
    fn cells_for(&self, own: &Results, marked: &Marked) -> [String; COLUMNS.len()] {
        let number = |points: f64| spreadsheet::number(points, self.separator);
        [
            label(own),
            marked.number.to_string(),
            String::new(),
            number(marked.out_of),
            number(marked.points),
            as_text(&fitted(&marked.problem.text)),
            as_text(&fitted(&marked.answer)),
            as_text(&fitted(marked.doubt.as_deref().unwrap_or_default())),
            String::new(),
            fingerprint_of(marked),
        ]
    }

    fn add(&mut self, cells: [String; COLUMNS.len()]) {
        let mut row = Row { line: 0, cells: Vec::new() };
        for (name, cell) in COLUMNS.iter().zip(cells) {
            let column = place_in(&self.header, name).unwrap_or_else(|| {
                self.header.push(name.to_string());
                self.header.len() - 1
            });
            row.cells.resize(self.header.len(), String::new());
            row.cells[column] = cell;
        }
        self.reviews.push(Review {
            row,
            student: String::new(),
            number: 0,
            points: None,
            fingerprint: None,
        });
    }

    /// The file's new text, if it has changed.
    pub fn text(&self) -> Option<String> {
        if !self.is_changed {
            return None;
        }
        let mut rows = vec![self.header.clone()];
        for review in &self.reviews {
            let mut cells = review.row.cells.clone();
            cells.resize(self.header.len(), String::new());
            rows.push(cells);
        }
        Some(spreadsheet::for_excel(rows, self.separator))
    }
}

fn place_in(header: &[String], name: &str) -> Option<usize> {
    header.iter().position(|heading| headings::is_same(heading, name))
}
