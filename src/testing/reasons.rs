//! Why hm answers as it does. This never guesses at what the checker does wrong.

use super::compare::{Claim, Reference, Sort};
use super::{Reply, Term};
use crate::derivation::instance::Matching;
use crate::explain::ExplainOptions;
use crate::explain::trace::{Action, Step};
use crate::infer::{Program, Sorts};
use crate::practice::why_not_that_type;
use crate::source::words::{quote, set};
use crate::source::{Source, Span};
use crate::workbench::FailureKind;

/// The equations that are given for a term that has a type.
const MOST_EQUATIONS: usize = 3;

pub fn reasons(reference: &mut Reference, term: &Term, reply: &Reply, sort: Sort) -> Vec<String> {
    let claim = if let Reply::Line(line) = reply { Some(reference.read(line)) } else { None };
    if let Some(Claim::Unreadable(why)) = claim {
        return vec![why];
    }
    let text = term.to_string();
    let source = Source::new("<term>", &text);
    let explained =
        reference.course.explain(&source, &reference.options, &ExplainOptions::default());
    let steps = explained
        .ok()
        .and_then(|explained| Some(explained.trace()?.steps.clone()))
        .unwrap_or_default();

    let mut reasons = generalisations(&steps);
    match (reference.type_of(term), claim) {
        (None, _) => reasons.extend(equations(&steps).pop()),
        (Some(principal), Some(Claim::Type(given))) => {
            match Matching::of(&principal, &given, &Sorts::default()) {
                Some(matching) => reasons.push(format!(
                    "your type is only an instance of the principal one: {}",
                    matching.needless()
                )),
                None => {
                    let program = Program::read(&source, &reference.options, &reference.course);
                    reasons.extend(why_not_that_type(
                        &program,
                        Span::new(0, text.len()),
                        &given.to_string(),
                    ));
                }
            }
        }
        _ if sort == Sort::Rejected => {
            reasons.extend(equations(&steps).into_iter().take(MOST_EQUATIONS))
        }
        _ => {}
    }
    reasons
}

/// What each `let` does with the variables of its type.
fn generalisations(steps: &[Step]) -> Vec<String> {
    let mut said = Vec::new();
    for step in steps {
        let Action::Generalise { scheme, kept } = &step.action else { continue };
        let name = quote(&scheme.name);
        if !scheme.scheme.forall.is_empty() {
            said.push(format!(
                "{name} is generalised, to `{}`, so each use gets new variables",
                scheme.scheme
            ));
        }
        for kept in kept {
            said.push(format!(
                "`{}` is not generalised for {name}, because {}",
                kept.variable, kept.because
            ));
        }
    }
    said
}

/// Each equation that Algorithm W solves, up to one that it cannot.
fn equations(steps: &[Step]) -> Vec<String> {
    let mut said = Vec::new();
    let mut subterm = "";
    for step in steps {
        let (left, right, outcome) = match &step.action {
            Action::Constraint { source, .. } => {
                subterm = source;
                continue;
            }
            Action::Unify { left, right, bound } if bound.is_empty() => {
                (left, right, "holds already".into())
            }
            Action::Unify { left, right, bound } => {
                (left, right, format!("`{}` solves", set(bound, ['[', ']'])))
            }
            Action::Fail { left, right, cause: FailureKind::Occurs, .. } => {
                (left, right, "fails the occurs check".into())
            }
            Action::Fail { left, right, .. } => (left, right, "has no solution".into()),
            _ => continue,
        };
        said.push(format!("`{subterm}` needs `{left} = {right}`, which {outcome}"));
    }
    said
}
