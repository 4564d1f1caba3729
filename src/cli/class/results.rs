//! A student's marks, and which of them a person should look at.

use super::Sheet;
use super::attempts::{Export, Student};
use super::columns::{Columns, System};
use super::table::Row;
use hm::practice::{Mark, Problem, Verdict};

/// One answer.
pub struct Marked {
    /// Its question, from 1.
    pub number: usize,
    pub problem: Problem,
    pub answer: String,
    /// hm's mark, or why it has none.
    pub mark: Result<Mark, String>,
    /// A person's if there are any, and otherwise hm's.
    pub points: f64,
    pub out_of: f64,
    /// Why a person should look at it, until one has.
    pub doubt: Option<String>,
    /// What a person wrote beside their points, which may be nothing. It is `None` until they have given some.
    pub review: Option<String>,
}

/// The answers of one row.
pub struct MarkedAttempt<'t> {
    /// An absent student has none.
    pub row: Option<&'t Row>,
    pub marks: Vec<Marked>,
}

pub struct Results<'t> {
    pub student: Student<'t>,
    /// The earliest first. There is always one.
    pub attempts: Vec<MarkedAttempt<'t>>,
}

pub fn rounded(points: f64) -> f64 {
    (points * 100.0).round() / 100.0
}

impl Marked {
    fn new(number: usize, problem: &Problem, answer: String, out_of: f64) -> Marked {
        let mark = problem.mark(&answer).map_err(|bad| bad.to_string());
        let points = mark.as_ref().map_or(0.0, |mark| mark.points(out_of));
        let doubt = match &mark {
            Ok(mark) if mark.needs_review() => Some(mark.feedback.clone()),
            Ok(_) => None,
            Err(why) => Some(why.clone()),
        };
        Marked {
            number,
            problem: problem.clone(),
            answer,
            mark,
            points,
            out_of,
            doubt,
            review: None,
        }
    }

    pub fn is_right(&self) -> bool {
        match self.review {
            Some(_) => self.points >= rounded(self.out_of),
            None => self.mark.as_ref().is_ok_and(|mark| mark.correct),
        }
    }

    /// Whether the answer is plainly one to this problem.
    fn is_near(&self) -> bool {
        self.mark.as_ref().is_ok_and(|mark| {
            mark.score >= 0.5
                || matches!(
                    mark.case,
                    Verdict::TooSpecific | Verdict::TooGeneral | Verdict::NotMostGeneral
                )
        })
    }

    pub fn is_blank(&self) -> bool {
        self.answer.is_empty()
    }

    /// Whether its feedback says more than that it is right.
    pub fn has_something_to_say(&self) -> bool {
        !self.is_right() || self.review.as_ref().is_some_and(|comment| !comment.is_empty())
    }

    /// The reason for its points, for the student.
    pub fn feedback(&self) -> String {
        match (&self.review, &self.mark) {
            (Some(comment), _) if comment.is_empty() => "a person has marked this".into(),
            (Some(comment), _) => format!("a person has marked this: {comment}"),
            (None, Ok(mark)) => mark.feedback.clone(),
            (None, Err(why)) => why.clone(),
        }
    }

    pub fn add_doubt(&mut self, why: &str) {
        self.doubt = Some(match &self.doubt {
            Some(earlier) => format!("{why}; {earlier}"),
            None => why.into(),
        });
    }
}

impl MarkedAttempt<'_> {
    fn total(&self) -> f64 {
        rounded(self.marks.iter().map(|marked| marked.points).sum())
    }

    /// What it would get if a person gave full points to each answer in doubt.
    fn total_at_most(&self) -> f64 {
        let most =
            |marked: &Marked| if marked.doubt.is_some() { marked.out_of } else { marked.points };
        rounded(self.marks.iter().map(most).sum())
    }
}

impl<'t> Results<'t> {
    pub fn of(
        sheet: &Sheet,
        export: &Export<'t>,
        columns: &Columns,
        student: Student<'t>,
    ) -> Results<'t> {
        let problems = sheet.problems(&student.key);
        let mut rows: Vec<Option<&Row>> = student.attempts.iter().copied().map(Some).collect();
        if rows.is_empty() {
            rows.push(None);
        }
        let mut attempts = Vec::new();
        for row in rows {
            let mut marks = Vec::new();
            for (index, problem) in problems.iter().enumerate() {
                let column = export.columns[index];
                let mark = |answer: String| {
                    Marked::new(index + 1, problem, answer, sheet.questions[index].points)
                };
                let mut marked = mark(row.map(|row| row.answer(column)).unwrap_or_default());
                // Moodle 4.0 to 4.3 writes a line break as three blanks. A student may type three too, so the better reading counts.
                if columns.system == System::Moodle
                    && !marked.answer.contains('\n')
                    && marked.answer.contains("   ")
                {
                    let in_lines = mark(marked.answer.replace("   ", "\n"));
                    if in_lines.points >= marked.points {
                        marked = in_lines;
                    }
                }
                if let Some(row) = row {
                    doubt_by_row(
                        &mut marked,
                        export,
                        row,
                        columns.shows_another(column, row, problem),
                    );
                }
                marks.push(marked);
            }
            attempts.push(MarkedAttempt { row, marks });
        }
        Results { student, attempts }
    }

    /// The attempt that counts: the one with the most points, and of those the latest.
    pub fn counted(&self) -> &MarkedAttempt<'t> {
        let best = self.attempts.iter().max_by(|a, b| a.total().total_cmp(&b.total()));
        best.expect("there is always an attempt")
    }

    pub fn marks(&self) -> &[Marked] {
        &self.counted().marks
    }

    pub fn total(&self) -> f64 {
        self.counted().total()
    }

    /// Whether there is no mark to give: nothing was handed in, and no person has given points.
    pub fn is_unmarked(&self) -> bool {
        self.student.is_absent() && self.marks().iter().all(|marked| marked.review.is_none())
    }

    /// The answers that a person should look at. They include those of an attempt that might then be the best.
    pub fn in_doubt(&self) -> Vec<&Marked> {
        let counted = self.counted();
        let may_count = |attempt: &&MarkedAttempt| {
            std::ptr::eq(*attempt, counted) || attempt.total_at_most() > counted.total()
        };
        let mut answers: Vec<&Marked> =
            self.attempts.iter().filter(may_count).flat_map(|attempt| &attempt.marks).collect();
        answers.retain(|marked| marked.doubt.is_some());
        answers.sort_by_key(|marked| (marked.number, &marked.answer));
        answers.dedup_by_key(|marked| (marked.number, marked.answer.clone()));
        answers
    }

    /// The numbers of those answers' questions.
    pub fn review(&self) -> Vec<usize> {
        let mut numbers: Vec<usize> = self.in_doubt().iter().map(|marked| marked.number).collect();
        numbers.dedup();
        numbers
    }

    /// The answers that were given to generated questions.
    fn generated<'r>(&'r self, sheet: &'r Sheet) -> impl Iterator<Item = &'r Marked> {
        self.marks().iter().filter(|marked| {
            sheet.questions[marked.number - 1].is_generated() && !marked.is_blank()
        })
    }
}

fn doubt_by_row(marked: &mut Marked, export: &Export, row: &Row, shows_another: bool) {
    if let Some(damage) = export.damage(row)
        && !marked.is_right()
    {
        marked.add_doubt(&damage);
    }
    if !marked.is_blank() && !export.is_submitted(row) {
        marked.add_doubt("the attempt was not submitted");
    }
    if !marked.is_blank() && shows_another {
        marked.add_doubt("the export shows that this student was asked another problem");
    }
}

/// A generated problem comes from the student's identity. If that is not the one on their paper, hm has
/// marked their answers against other problems, so this looks for the signs of that.
pub fn doubt_identities(
    sheet: &Sheet,
    class: &mut [Results],
    has_roster: bool,
    remarks: &mut Vec<String>,
) {
    let has_a_fit = |own: &Results| own.generated(sheet).any(Marked::is_near);
    let answered = class.iter().filter(|own| own.generated(sheet).next().is_some()).count();
    let is_mismatched =
        answered > 2 && 10 * class.iter().filter(|own| has_a_fit(own)).count() < answered;
    if is_mismatched {
        let roster = if has_roster {
            ""
        } else {
            " If the papers have another identity than the export, add `--students` with a roster that has both."
        };
        remarks.push(format!("Hardly anyone has a generated question right. The sheet's `secret` and `student`, and those questions, must be as they were when the papers were printed.{roster}"));
    }
    for own in class {
        if !has_roster && own.generated(sheet).count() > 1 && !has_a_fit(own) {
            own.student.doubt(
                "no answer fits its generated problem; see that their paper has this very identity",
            );
        }
        let is_unknown =
            own.student.name.is_empty() || (has_roster && own.student.listed.is_none());
        if !is_mismatched && !is_unknown {
            continue;
        }
        for marked in own.attempts.iter_mut().flat_map(|attempt| &mut attempt.marks) {
            if sheet.questions[marked.number - 1].is_generated()
                && !marked.is_blank()
                && !marked.is_right()
            {
                marked.add_doubt("their paper may have had another problem");
            }
        }
    }
}
