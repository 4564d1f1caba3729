//! Each step in words.

use crate::explain::trace::{Action, Kept, TypeMapping};
use crate::infer::{Algorithm, Type};
use crate::source::words::set;

impl Action {
    /// The step's line, and the lines under it. `returning` is the algorithm, if a call of it returns here.
    pub(super) fn words(&self, returning: Option<Algorithm>) -> (String, Vec<String>) {
        let (line, mut details) = self.own_words();
        let result = match (self, returning) {
            (Action::Leave { ty, substitution, substitution_is_cut, .. }, Some(algorithm)) => {
                Some(returned(algorithm, substitution, *substitution_is_cut, ty))
            }
            (Action::Lookup { ty, .. } | Action::Literal { ty, .. }, Some(algorithm)) => {
                Some(returned(algorithm, &[], false, ty))
            }
            (Action::Unify { bound, right, .. }, Some(Algorithm::M)) => {
                Some(returned(Algorithm::M, bound, false, right))
            }
            _ => None,
        };
        details.extend(result);
        (line, details)
    }

    fn own_words(&self) -> (String, Vec<String>) {
        let mut details = Vec::new();
        let line = match self {
            Action::Enter { source, goal: None, .. } => format!("infer {source}"),
            Action::Enter { source, goal: Some(goal), .. } => {
                format!("check {source} against {goal}")
            }
            Action::Fresh { variables } => format!("fresh {}", variables.join(", ")),
            Action::Literal { source, ty } => format!("literal {source} : {ty}"),
            Action::Lookup { scheme, instantiation, ty } => {
                if !instantiation.is_empty() {
                    details
                        .push(format!("instantiate with {}: {ty}", set(instantiation, ['[', ']'])));
                }
                format!("look up {scheme}")
            }
            Action::Assume { scheme } => format!("assume {scheme}"),
            Action::Constraint { constraint, left, right, source, reason } => {
                details.push(format!("for `{source}`: {reason}"));
                format!("constraint ({constraint}) {left} = {right}")
            }
            Action::Solve { first, last, because } if first == last => {
                format!("solve ({first}), since {because}")
            }
            Action::Solve { first, last, because } => {
                format!("solve ({first}) to ({last}), since {because}")
            }
            Action::Unify { left, right, bound } if bound.is_empty() => {
                format!("unify {left} with {right}: equal already")
            }
            Action::Unify { left, right, bound } => {
                format!("unify {left} with {right}: {}", set(bound, ['[', ']']))
            }
            Action::Generalise { scheme, kept } => {
                match &scheme.scheme.forall[..] {
                    [] if kept.is_empty() => details.push("it has no variables".into()),
                    [] => {}
                    [only] => details.push(format!("{only} is not free in Γ")),
                    all => details.push(format!("{} are not free in Γ", all.join(", "))),
                }
                details.extend(
                    kept.iter()
                        .map(|Kept { variable, because }| format!("not {variable}: {because}")),
                );
                format!("generalise {scheme}")
            }
            Action::Leave { source, ty, .. } => format!("so {source} : {ty}"),
            Action::Fail { left, right, pairs, .. } => {
                details.clone_from(pairs);
                format!("unify {left} with {right}: fails")
            }
            Action::Reject { message } => format!("stop: {message}"),
        };
        (line, details)
    }
}

/// W returns a substitution and a type. M was given the type, and returns only the substitution.
fn returned(algorithm: Algorithm, bindings: &[TypeMapping], is_cut: bool, ty: &Type) -> String {
    let mut bindings: Vec<String> = bindings.iter().map(TypeMapping::to_string).collect();
    if is_cut {
        bindings.push("…".into());
    }
    let substitution = set(&bindings, ['[', ']']);
    match algorithm {
        Algorithm::M => format!("M returns {substitution}"),
        _ => format!("W returns ({substitution}, {ty})"),
    }
}
