//! The Unification tab's request.

use super::{JSON, Reply, TEXT};
use hm::render::{self, UnifyView};
use hm::workbench::Notation;
use hm::{Course, Source, UnifyOptions};
use serde::Deserialize;
use serde_json::json;

#[derive(Deserialize)]
pub struct Unify {
    source: String,
    notation: Option<Notation>,
    #[serde(default)]
    course: Course,
    vars: Option<Vec<String>>,
    answer: Option<String>,
    latex: Option<UnifyView>,
}

pub fn unify(Unify { source, notation, course, vars, answer, latex }: Unify) -> Reply {
    let source = Source::new("<page>", source);
    let mut options = UnifyOptions::default();
    options.notation = notation.unwrap_or(course.notation);
    options.composition = course.composition;
    options.variables = vars;
    options.picture = latex.is_none();
    options.answer = answer.map(|answer| Source::new("<answer>", answer));
    let unification = hm::unify(&source, &options);
    match latex {
        Some(view) => Reply::new(TEXT, render::unification_latex(&unification, view)),
        None => {
            // The page has a box for each, and `read_as` alone does not say which was respelt.
            let reading = unification.reading();
            let whole = render::unification_json(&source, &unification);
            let own = json!({ "equations_read_as": reading.read_as, "answer_read_as": reading.answer_read_as }).to_string();
            Reply::new(JSON, format!("{},{}", &own[..own.len() - 1], &whole[1..]))
        }
    }
}
