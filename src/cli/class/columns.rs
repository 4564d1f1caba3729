//! Which column has the answers to which question. A wrong guess would spoil every mark, so hm takes
//! only what the file shows, and otherwise asks.

use super::attempts::Student;
use super::cells::unescaped;
use super::headings::{canvas_question, is_same, number, plain, response};
use super::sheet::{Column, Origin, Question};
use super::table::{Row, Table};
use super::{Sheet, Stop, quoted};
use hm::practice::{Kind, Problem};
use std::collections::BTreeMap;

/// The students whose answers are tried in other columns.
const SAMPLE: usize = 8;

pub struct Columns {
    /// Each question's column, and how it was found.
    pub chosen: Vec<(usize, &'static str)>,
    pub system: System,
    candidates: Vec<Candidate>,
}

/// What made the export.
#[derive(Clone, Copy, PartialEq)]
pub enum System {
    Moodle,
    Canvas,
    Form,
}

/// A column that may hold answers.
struct Candidate {
    column: usize,
    number: Option<usize>,
    /// The question's text as the file has it, made [`bare`]. If rows differ in it, it is the commonest.
    text: String,
    /// In Moodle, the column that has each student's question, and each text that is in it.
    shown: Option<(usize, Vec<String>)>,
}

const NAMED: &str = "as the sheet says";

/// Without the blanks, and the changes that an editor makes to a question's text. Canvas deletes `<`, `>` and `&`.
fn bare(text: &str) -> String {
    let is_lost = |c: char| c.is_whitespace() || "<>&`".contains(c);
    unescaped(text)
        .replace(['’', '‘'], "'")
        .replace('→', "->")
        .replace('×', "*")
        .replace(is_lost, "")
}

fn headed(column: usize, heading: &str) -> Candidate {
    Candidate { column, number: number(heading), text: bare(heading), shown: None }
}

/// `Response 3`, perhaps after `Question 3`.
fn in_moodle(table: &Table, column: usize) -> Option<Candidate> {
    let own = response(&table.header[column])?;
    let mut candidate = Candidate { column, number: Some(own), text: String::new(), shown: None };
    if column > 0 && number(&table.header[column - 1]) == Some(own) {
        let mut counts: BTreeMap<String, usize> = BTreeMap::new();
        for text in table.rows.iter().filter_map(|row| shown_in(row, column - 1)) {
            *counts.entry(text).or_default() += 1;
        }
        let commonest = counts.iter().max_by_key(|&(_, count)| count);
        candidate.text = commonest.map(|(text, _)| text.clone()).unwrap_or_default();
        candidate.shown = Some((column - 1, counts.into_keys().collect()));
    }
    Some(candidate)
}

fn shown_in(row: &Row, column: usize) -> Option<String> {
    Some(bare(&row.answer(column))).filter(|text| !text.is_empty())
}

/// A classic quiz has `1234: its text`. A new one has the text between `ItemType` and `EarnedPoints`.
fn in_canvas(table: &Table, column: usize) -> Option<Candidate> {
    let heading = &table.header[column];
    let next = table.header.get(column + 1)?;
    if column > 0 && is_same(&table.header[column - 1], "ItemType") && is_same(next, "EarnedPoints")
    {
        return Some(headed(column, heading));
    }
    Some(headed(column, canvas_question(heading, next)?))
}

fn in_a_form(table: &Table, column: usize) -> Option<Candidate> {
    let is_known = table.roles[column].is_some() || table.student.contains(&column);
    if is_known { None } else { Some(headed(column, &table.header[column])) }
}

fn candidates(table: &Table) -> (System, Vec<Candidate>) {
    let all = |find: fn(&Table, usize) -> Option<Candidate>| -> Vec<Candidate> {
        (0..table.header.len()).filter_map(|column| find(table, column)).collect()
    };
    let moodle = all(in_moodle);
    if !moodle.is_empty() {
        return (System::Moodle, moodle);
    }
    let canvas = all(in_canvas);
    if canvas.is_empty() { (System::Form, all(in_a_form)) } else { (System::Canvas, canvas) }
}

fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    let first = items.next()?;
    if items.next().is_none() { Some(first) } else { None }
}

/// The column with this heading, or else the one whose heading has these words.
fn named(table: &Table, column: &Column) -> Option<usize> {
    let matching = |test: &dyn Fn(&str) -> bool| {
        only((0..table.header.len()).filter(|&column| test(&table.header[column])))
    };
    match column {
        Column::Number(number) => {
            number.checked_sub(1).filter(|&column| column < table.header.len())
        }
        Column::Heading(wanted) => matching(&|heading| bare(heading) == bare(wanted))
            .or_else(|| matching(&|heading| plain(heading) == plain(wanted)))
            .or_else(|| {
                matching(&|heading| {
                    format!(" {} ", plain(heading)).contains(&format!(" {} ", plain(wanted)))
                })
            }),
    }
}

pub fn find(sheet: &Sheet, table: &Table) -> Result<Columns, Stop> {
    let questions = &sheet.questions;
    let (system, candidates) = candidates(table);
    let mut choices = Choices { candidates: &candidates, chosen: vec![None; questions.len()] };

    // The surest evidence comes first, and later steps never overrule it.
    choices.by_name(questions, table)?;
    choices.by_problem(questions);
    choices.by_number();
    choices.by_place();
    choices.by_elimination();

    let chosen = choices.chosen;
    if let Some(index) = chosen.iter().position(Option::is_none) {
        let why = format!(
            "{}: hm cannot tell which column of {} has question {}",
            questions[index].place,
            table.name,
            index + 1
        );
        return Err(advice(why, table, &candidates));
    }
    Ok(Columns { chosen: chosen.into_iter().flatten().collect(), system, candidates })
}

/// The columns that have been found so far.
struct Choices<'c> {
    candidates: &'c [Candidate],
    /// For each question, its column and the words for how that was found.
    chosen: Vec<Option<(usize, &'static str)>>,
}

impl Choices<'_> {
    fn is_free(&self, column: usize) -> bool {
        self.chosen.iter().flatten().all(|&(taken, _)| taken != column)
    }

    /// The sheet names the column.
    fn by_name(&mut self, questions: &[Question], table: &Table) -> Result<(), Stop> {
        for (index, question) in questions.iter().enumerate() {
            let Some(name) = &question.column else { continue };
            match named(table, name) {
                Some(column) if self.is_free(column) => self.chosen[index] = Some((column, NAMED)),
                _ => {
                    let why = format!(
                        "{}: question {}: its `column` must be exactly one column of {}, and no other question's",
                        question.place,
                        index + 1,
                        table.name
                    );
                    return Err(advice(why, table, self.candidates));
                }
            }
        }
        Ok(())
    }

    /// The column's heading quotes the problem.
    fn by_problem(&mut self, questions: &[Question]) {
        let problem_of = |question: &Question| match &question.origin {
            Origin::Own(exercise) => bare(&exercise.problem.text),
            Origin::Generated(..) => bare(&question.text),
        };
        let problems: Vec<String> = questions.iter().map(problem_of).collect();
        // A heading is for the longest problem that it has, since `fun x -> x x` has `fun x -> x` in it.
        let quoted_in = |candidate: &Candidate| {
            problems
                .iter()
                .filter(|problem| problem.len() > 3 && candidate.text.contains(*problem))
                .max_by_key(|problem| problem.len())
        };
        for (index, problem) in problems.iter().enumerate() {
            let is_asked_twice = problems.iter().filter(|other| *other == problem).count() > 1;
            if is_asked_twice || self.chosen[index].is_some() {
                continue;
            }
            let quoting = self
                .candidates
                .iter()
                .filter(|one| self.is_free(one.column) && quoted_in(one) == Some(problem));
            if let Some(found) = only(quoting) {
                self.chosen[index] = Some((found.column, "which has its problem"));
            }
        }
    }

    /// The headings are numbered from 1, with one for each question.
    fn by_number(&mut self) {
        let numbered = self.candidates.iter().filter(|one| one.number.is_some());
        if numbered.count() != self.chosen.len() {
            return;
        }
        let mut columns = Vec::new();
        for number in 1..=self.chosen.len() {
            match only(self.candidates.iter().filter(|one| one.number == Some(number))) {
                Some(found) => columns.push(found.column),
                None => return,
            }
        }
        self.take_in_order(&columns, "by its number");
    }

    /// There are as many columns of answers as questions.
    fn by_place(&mut self) {
        if self.candidates.len() == self.chosen.len() {
            let columns: Vec<usize> = self.candidates.iter().map(|one| one.column).collect();
            self.take_in_order(&columns, "by its place");
        }
    }

    /// Gives the questions these columns, unless what is already known shows another order.
    fn take_in_order(&mut self, columns: &[usize], how: &'static str) {
        for (known, &column) in self.chosen.iter().zip(columns) {
            if known.is_some_and(|(taken, _)| taken != column) {
                return;
            }
        }
        for (known, &column) in self.chosen.iter_mut().zip(columns) {
            if known.is_none() {
                *known = Some((column, how));
            }
        }
    }

    /// One question and one column are left.
    fn by_elimination(&mut self) {
        if let Some(last) = only(self.candidates.iter().filter(|one| self.is_free(one.column)))
            && let Some(open) = only(self.chosen.iter_mut().filter(|known| known.is_none()))
        {
            *open = Some((last.column, "the only one left"));
        }
    }
}

fn advice(why: String, table: &Table, candidates: &[Candidate]) -> Stop {
    let likely: Vec<usize> = candidates.iter().map(|one| one.column).collect();
    let shown = if likely.is_empty() { (0..table.header.len()).collect() } else { likely };
    let lines = shown
        .into_iter()
        .take(40)
        .map(|column| format!("    {:>3}  {}", column + 1, quoted(&table.header[column])));
    let how = "    give each question `column = \"some words of its heading\"`, or `column = N` with one of these numbers:";
    Stop([why, how.into()].into_iter().chain(lines).collect())
}

impl Columns {
    pub fn places(&self) -> Vec<usize> {
        self.chosen.iter().map(|chosen| chosen.0).collect()
    }

    /// Whether Moodle shows that a student was asked something else than the sheet's problem, as its random questions may.
    pub fn shows_another(&self, column: usize, row: &Row, problem: &Problem) -> bool {
        let candidate = self.candidates.iter().find(|one| one.column == column);
        let Some((question, texts)) = candidate.and_then(|one| one.shown.as_ref()) else {
            return false;
        };
        let Some(shown) = shown_in(row, *question) else { return false };
        let problem = bare(&problem.text);
        // `fun x -> x x` has `fun x -> x` in it too, so the shortest text is the problem's own.
        match texts.iter().filter(|text| text.contains(&problem)).min_by_key(|text| text.len()) {
            Some(own) => shown != *own,
            None => texts.len() > 1,
        }
    }

    /// Stops if a column that hm has chosen has no right answer to its question, and another has several.
    pub fn check(&self, sheet: &Sheet, table: &Table, students: &[Student]) -> Result<(), Stop> {
        let sample: Vec<_> = students
            .iter()
            .filter_map(|student| Some((*student.attempts.last()?, sheet.problems(&student.key))))
            .take(SAMPLE)
            .collect();
        for (index, &(column, _)) in
            self.chosen.iter().enumerate().filter(|(_, chosen)| chosen.1 != NAMED)
        {
            // Nothing is known of what a person marks.
            if sheet.questions[index].kind == Kind::Text {
                continue;
            }
            let right = |column| {
                sample
                    .iter()
                    .filter_map(move |(row, problems)| {
                        problems[index].mark(&row.answer(column)).ok()
                    })
                    .filter(|mark| mark.correct)
            };
            // `none` is the answer to many questions, and a unifier may pass for a last step.
            let is_better = |other: &&Candidate| {
                let is_kin = self.chosen.iter().zip(&sample[0].1).any(|(chosen, problem)| {
                    chosen.0 == other.column && problem.text == sample[0].1[index].text
                });
                !is_kin
                    && right(other.column).filter(|mark| mark.verdict != "rightly-none").count() > 1
            };
            if right(column).next().is_none()
                && let Some(other) = self.candidates.iter().take(40).find(is_better)
            {
                let [own, other] =
                    [column, other.column].map(|column| quoted(&table.header[column]));
                let why = format!(
                    "{}: question {} seems to be in {own}, but the answers that fit it are in {other}",
                    sheet.questions[index].place,
                    index + 1
                );
                return Err(advice(why, table, &self.candidates));
            }
        }
        Ok(())
    }
}
