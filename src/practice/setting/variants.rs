//! One question of a sheet, in a variant for each student.
//!
//! A sheet is marked by drawing its problems again, perhaps with a later release. So what is drawn here
//! must never change, and a test holds it to that. A better generator must stand beside the old one.

use super::course;
use super::plan::{Plan, Size};
use super::random::Random;
use crate::infer::Course;
use crate::practice::{Exercise, Kind, Problem};
use crate::source::Order;
use crate::syntax::Language;
use crate::workbench::Composition;

/// The problems that are drawn to choose the question's size. One of the larger is taken, since small problems are few.
const TRIALS: usize = 9;

/// A question that every student gets their own problem for. The problems have one form and are of
/// like size, and each has an answer other than `none`. They are the same in every release.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Variants {
    /// The language of the terms.
    pub language: Language,
    /// Which side of `∘` applies first.
    pub composition: Composition,
    course: Course,
    plan: Plan,
    seed: String,
}

impl Variants {
    /// `level` is from 1 to 3. Questions that are to differ need different secrets.
    pub fn new(kind: Kind, level: u8, secret: &str) -> Variants {
        Variants::under(&Course::default(), kind, level, secret)
    }

    /// [`Variants::new`], under a course and in its language.
    pub fn under(course: &Course, kind: Kind, level: u8, secret: &str) -> Variants {
        let seed = format!("{kind} {level} {secret}");
        let mut random = Random::of_text(&seed);
        let mut checker = course::checker(course);
        let mut plan = Plan { has_answer: true, ..Plan::new(&mut random, kind, level, course) };
        let trials = std::iter::from_fn(|| plan.draw(&mut random, &mut checker));
        let mut sizes: Vec<Size> = trials.take(TRIALS).map(|drawn| drawn.size).collect();
        sizes.order_by_key(|size| (size.words + size.work, size.work));
        plan.size = sizes.get(TRIALS * 3 / 4).copied();
        Variants {
            language: course.language,
            composition: course.composition,
            course: course.clone(),
            plan,
            seed,
        }
    }

    /// An endless series of problems for one student. The later ones are for when the first is not wanted.
    pub fn of(&self, student: &str) -> impl Iterator<Item = Problem> {
        let mut random = Random::of_text(&format!("{}\0{student}", self.seed));
        let mut checker = course::checker(&self.course);
        let drawn = std::iter::from_fn(move || self.plan.draw(&mut random, &mut checker));
        drawn.filter_map(|drawn| self.problem(drawn.text))
    }

    fn problem(&self, text: String) -> Option<Problem> {
        let problem = course::problem(&self.course, self.composition, self.plan.kind, text);
        if self.language != Language::Sml {
            return Some(problem);
        }
        // Standard ML may refuse a term that OCaml takes, and then the next is drawn. No prelude has a say in that.
        let problem = problem.in_standard_ml()?;
        let alone = Course { prelude: String::new(), ..self.course.clone() };
        Exercise::new(Problem { course: alone.into(), ..problem.clone() }).ok()?;
        Some(problem)
    }
}
