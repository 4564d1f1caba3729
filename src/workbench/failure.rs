//! Why a problem has no unifier.

use super::read::{Equation, Places};
use super::workspace::TypeWords;
use super::workspace::{BRIEF, Workspace};
use crate::source::words::{count, quote, series};
use crate::source::{Code, Diagnostic, Span};
use crate::unify::{Failure, FailureKind, Subst, Term};
use serde::Serialize;

/// The bindings that a report names.
const BINDINGS: usize = 6;

/// The two subterms that cannot be made equal.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct NoUnifier {
    /// What is wrong with them.
    pub kind: FailureKind,
    /// The one from the left side of its equation.
    pub left: String,
    /// The one from the right side.
    pub right: String,
}

/// `failure` arose in the equation at `index`.
pub fn describe(
    workspace: &Workspace,
    equations: &[Equation],
    index: usize,
    places: &Places,
    failure: &Failure,
) -> (NoUnifier, Diagnostic) {
    let terms = &workspace.solver.terms;
    let subst = &failure.subst;
    let equation = equations[index];
    let leaves = failure.leaves(terms);
    let [left, right] = leaves.map(|leaf| workspace.show(subst, leaf, BRIEF));
    let place =
        |term: Term| places.constructs.get(&terms.original(term)).copied().unwrap_or(equation.span);
    let mut routes = vec![(equation.sides.0, leaves[0]), (equation.sides.1, leaves[1])];

    let diagnostic = if failure.kind == FailureKind::Occurs {
        let side = usize::from(!terms.is_variable(leaves[0]));
        let variable = leaves[side];
        let term = leaves[1 - side];
        let met_as = [failure.left, failure.right][side];
        let name = quote(workspace.name(variable));
        let value = quote([&left, &right][1 - side]);
        routes.push((term, variable));
        let is_here = |&&(written, span): &&(Term, Span)| {
            written == met_as && equation.span.contains(span) && !place(term).contains(span)
        };
        let written = places.variables.iter().find(is_here).map_or(equation.span, |place| place.1);
        let message =
            format!("no unifier: {name} occurs in {value}, so it would have to contain itself");
        Diagnostic::new(Code::Occurs, written, message)
            .here(if met_as == variable {
                format!("{name} must equal {value}")
            } else {
                format!("this is {name}, which must equal {value}")
            })
            .label(place(term), format!("this contains {name}"))
    } else {
        clash(workspace, failure.kind, leaves, [&left, &right], leaves.map(place))
    };
    let diagnostic = with_bindings(diagnostic, workspace, subst, routes, equations.len() > 1);
    (NoUnifier { kind: failure.kind, left, right }, diagnostic)
}

/// Two constructs that differ, each with its text and its place.
fn clash(
    workspace: &Workspace,
    kind: FailureKind,
    leaves: [Term; 2],
    [left, right]: [&str; 2],
    places: [Span; 2],
) -> Diagnostic {
    let terms = &workspace.solver.terms;
    if let Some([first, second]) = workspace.type_clash(leaves[0], leaves[1])
        && workspace.is_about_types
    {
        let code = if kind == FailureKind::Arity { Code::Arity } else { Code::Clash };
        let label = |words: TypeWords| match words {
            TypeWords::Whole(ty) => format!("this is {}", quote(&ty)),
            TypeWords::Kind(kind) => format!("this is {kind}"),
        };
        let message = format!("no unifier: the types {} and {} clash", quote(left), quote(right));
        Diagnostic::new(code, places[1], message).here(label(second)).label(places[0], label(first))
    } else {
        let (code, why, [first, second]) = if kind == FailureKind::Arity {
            let arguments =
                |leaf| format!("this has {}", count(terms.arguments(leaf).len(), "argument"));
            (Code::Arity, "numbers of arguments", leaves.map(arguments))
        } else {
            let what =
                |leaf| if terms.arguments(leaf).is_empty() { "the constant" } else { "built with" };
            (
                Code::Clash,
                "constructors",
                leaves.map(|leaf| match workspace.name(leaf) {
                    "[|]" => "this is a list with at least one item".into(),
                    "[]" => "this is the empty list, or a list's end".into(),
                    name => format!("this is {} {}", what(leaf), quote(name)),
                }),
            )
        };
        let message =
            format!("no unifier: {} and {} have different {why}", quote(left), quote(right));
        Diagnostic::new(code, places[1], message).here(second).label(places[0], first)
    }
}

/// Adds the bindings that lie on `routes`, each from a term down to a part of it.
fn with_bindings(
    diagnostic: Diagnostic,
    workspace: &Workspace,
    subst: &Subst,
    routes: Vec<(Term, Term)>,
    has_several: bool,
) -> Diagnostic {
    let terms = &workspace.solver.terms;
    let mut passed: Vec<Term> = Vec::new();
    for variable in routes
        .into_iter()
        .flat_map(|(root, leaf)| subst.route(terms, root, leaf).unwrap_or_default())
    {
        if passed.len() <= BINDINGS && !passed.contains(&variable) {
            passed.push(variable);
        }
    }
    let binding = |&variable: &Term| {
        let value =
            subst.bound(terms, variable).map(|value| workspace.brief(value)).unwrap_or_default();
        let from = if has_several {
            subst.cause(variable).map(|cause| format!(" (equation {})", cause.0 + 1))
        } else {
            None
        };
        format!(
            "{}{}",
            quote(&format!("{} ↦ {value}", workspace.name(variable))),
            from.unwrap_or_default()
        )
    };
    let mut bindings: Vec<String> = passed.iter().take(BINDINGS).map(binding).collect();
    if passed.len() > BINDINGS {
        bindings.push("more".into());
    }
    if bindings.is_empty() {
        diagnostic
    } else {
        diagnostic.note(format!("they meet because of {}", series(&bindings, "and")))
    }
}
