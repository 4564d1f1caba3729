//! Fitting the problems that are drawn to a course. With no course, nothing here changes them.

use crate::derivation::instance::{Matching, distinct_variables};
use crate::infer::course::{LetRule, Parameters, TypeStyle};
use crate::infer::types::print::variable_name;
use crate::infer::{Course, Type};
use crate::practice::checker::Checker;
use crate::practice::constraints::unknowns::with_parameter_types;
use crate::practice::{Exercise, Kind, Problem};
use crate::syntax::{Composition, Language, Notation};

/// The checker by which a term is judged worth setting. The terms use none of a course's prelude.
pub fn checker(course: &Course) -> Checker {
    // A helper whose parameter has a written type can be used at no other.
    let let_rule = if course.parameters == Parameters::Annotated {
        LetRule::Monomorphic
    } else {
        course.let_rule
    };
    Checker::under(
        &Course { let_rule, ..Course::default() }.into(),
        Checker::textbook_options(Language::Ocaml),
    )
}

/// The problem that a drawn text makes, in OCaml.
pub fn problem(course: &Course, composition: Composition, kind: Kind, mut text: String) -> Problem {
    if composition == Composition::LeftFirst {
        text = text.rsplit(" ∘ ").collect::<Vec<_>>().join(" ∘ ");
    }
    if course.parameters == Parameters::Annotated && matches!(kind, Kind::Type | Kind::Derivation) {
        text = with_parameter_types(&mut checker(course), &text).unwrap_or(text);
    }
    if course.types == TypeStyle::Greek
        && kind == Kind::Term
        && let Ok(ty) = checker(course).read_type(&text).0
    {
        let letters = (0..).map(|index| Type::Variable(variable_name(index, course.types).into()));
        text = course.write(
            &Matching(distinct_variables([&ty]).into_iter().zip(letters).collect()).apply(&ty),
        );
    }
    // The equations that hm draws show which of their names are variables, whatever the course's habit is.
    Problem {
        notation: Notation::Auto,
        language: Language::Auto,
        composition,
        ..Problem::new(kind, text).under(course)
    }
}

/// The exercise for a problem that was drawn in OCaml. `None` if it cannot be set in this language and course.
pub fn exercise(mut problem: Problem, language: Language) -> Option<Exercise> {
    if language == Language::Sml {
        problem = problem.in_standard_ml()?;
    }
    Exercise::new(problem).ok()
}
