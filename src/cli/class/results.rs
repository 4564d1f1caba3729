//! A student's marks, and which of them a person should look at.

use super::Sheet;
use super::attempts::Student;
use hm::practice::{Mark, Problem, Verdict};
use std::collections::HashSet;

pub struct Marked {
    pub problem: Problem,
    pub answer: String,
    /// Its mark, or why it has none.
    pub mark: Result<Mark, String>,
    pub points: f64,
    pub is_for_review: bool,
}

pub struct Results<'t> {
    pub student: Student<'t>,
    pub marks: Vec<Marked>,
}

pub fn rounded(points: f64) -> f64 {
    (points * 100.0).round() / 100.0
}

impl Marked {
    pub fn is_right(&self) -> bool {
        self.mark.as_ref().is_ok_and(|mark| mark.correct)
    }

    /// Whether the answer is plainly one to this problem.
    fn is_near(&self) -> bool {
        self.mark.as_ref().is_ok_and(|mark| {
            mark.score >= 0.5 || matches!(mark.case, Verdict::TooSpecific | Verdict::NotMostGeneral)
        })
    }

    pub fn is_blank(&self) -> bool {
        self.mark.as_ref().is_ok_and(|mark| mark.case == Verdict::Blank)
    }

    pub fn feedback(&self) -> &str {
        self.mark.as_ref().map_or_else(|why| why, |mark| &mark.feedback)
    }
}

impl Results<'_> {
    pub fn total(&self) -> f64 {
        rounded(self.marks.iter().map(|marked| marked.points).sum())
    }

    /// The numbers of the questions that a person should look at.
    pub fn review(&self) -> Vec<usize> {
        self.marks
            .iter()
            .zip(1..)
            .filter(|(marked, _)| marked.is_for_review)
            .map(|(_, number)| number)
            .collect()
    }
}

pub fn marks(sheet: &Sheet, student: &Student, columns: &[usize]) -> Vec<Marked> {
    let questions = sheet.problems(&student.key).into_iter().zip(&sheet.questions).zip(columns);
    let marks = questions.map(|((problem, question), &column)| {
        let answer = student.row.answer(column);
        let mark = problem.mark(&answer).map_err(|bad| bad.to_string());
        let (score, is_unsure) =
            mark.as_ref().map_or((0.0, true), |mark| (mark.score, mark.needs_review()));
        let is_for_review = is_unsure || (student.is_shifted && score < 1.0);
        Marked { problem, answer, mark, points: rounded(score * question.points), is_for_review }
    });
    marks.collect()
}

/// A generated problem comes from the student's identity. If that is not the one on their paper, hm has
/// marked their answers against other problems, so this looks for the signs of that.
pub fn with_doubts<'t>(
    sheet: &Sheet,
    students: Vec<Student<'t>>,
    marks: Vec<Vec<Marked>>,
    roster: Option<&[Student]>,
    remarks: &mut Vec<String>,
) -> Vec<Results<'t>> {
    let generated = |marks: &[Marked]| -> Vec<usize> {
        (0..marks.len())
            .filter(|&index| sheet.questions[index].is_generated() && !marks[index].is_blank())
            .collect()
    };
    let has_a_fit =
        |marks: &Vec<Marked>| generated(marks).iter().any(|&index| marks[index].is_near());
    let answered = marks.iter().filter(|marks| !generated(marks).is_empty()).count();
    let is_mismatched =
        answered > 2 && 10 * marks.iter().filter(|marks| has_a_fit(marks)).count() < answered;
    if is_mismatched {
        remarks.push("Hardly anyone has a generated question right. The sheet's `secret` and `student`, and those questions, must be as they were when the papers were printed.".into());
    }
    let present: HashSet<&str> = students.iter().map(|student| &*student.key).collect();
    let absent: Vec<&str> = roster
        .into_iter()
        .flatten()
        .filter(|student| !present.contains(&*student.key))
        .map(|student| &*student.name)
        .collect();
    remarks.extend(
        (!absent.is_empty())
            .then(|| format!("On the roster, but with no answers: {}.", absent.join(", "))),
    );
    let listed: Option<HashSet<&str>> =
        roster.map(|roster| roster.iter().map(|student| &*student.key).collect());
    let doubted = |(mut student, mut marks): (Student<'t>, Vec<Marked>)| {
        let (own, is_listed) =
            (generated(&marks), listed.as_ref().map(|listed| listed.contains(&*student.key)));
        if is_listed == Some(false) {
            student.notes.push("not on the roster".into());
        } else if is_listed.is_none() && own.len() > 1 && !has_a_fit(&marks) {
            student.notes.push(
                "no answer fits its generated problem; see that their paper has this very identity"
                    .into(),
            );
        }
        if is_mismatched || is_listed == Some(false) || student.name.is_empty() {
            own.into_iter()
                .for_each(|index| marks[index].is_for_review |= !marks[index].is_right());
        }
        Results { student, marks }
    };
    students.into_iter().zip(marks).map(doubted).collect()
}
