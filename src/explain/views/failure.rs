//! The last step of a run that fails: the unification, pair by pair, down to the clash or the cycle.
//!
//! For `int list = bool list`, the pairs are "int list = bool list: one constructor, so unify the
//! parts", and then "int = bool: different constructors, a clash".

use super::handover::Handover;
use crate::explain::trace::Action;
use crate::flow::kind_of_sort;
use crate::infer::{Conflict, Constraint, Inspector, Printer, Reason, Toplevel, Unmet};
use crate::syntax::ml::ast::{Ast, Expr, Site};
use crate::unify::{FailureKind, Subst, Term};
use std::collections::VecDeque;

/// Only this many pairs are shown, the last ones.
const PAIRS: usize = 12;
const PROOF_NODES: usize = 500;

pub fn open(
    toplevel: &mut Inspector,
    printer: &mut Printer,
    ast: &Ast,
    conflict: &Conflict,
) -> Action {
    let Conflict { constraint, ref failure, unmet } = *conflict;
    let sides = [constraint.expected, constraint.found];
    let mut met = VecDeque::new();
    let mut count = 0;
    // The substitution is persistent, so keeping the one at each pair is cheap.
    let _ = toplevel.try_unify([sides], |pair, subst| {
        count += 1;
        met.push_back((pair, subst.clone()));
        met.drain(..met.len().saturating_sub(PAIRS));
    });
    let mut pairs: Vec<String> = Vec::new();
    if count > PAIRS {
        pairs.push(format!("… {} earlier pairs", count - PAIRS));
    }
    for (index, (pair, subst)) in met.iter().enumerate() {
        let has_failed = index + 1 == met.len() && unmet.is_none();
        let kind = if has_failed { Some(failure.kind) } else { None };
        pairs.push(describe(toplevel, printer, *pair, subst, kind));
    }
    if let Some(Unmet { sort, asker, culprit }) = unmet {
        let [asker, culprit] =
            [asker, culprit].map(|ty| printer.print(toplevel, &failure.subst, ty, Printer::BRIEF));
        let kind = kind_of_sort(sort).replace('`', "");
        pairs.push(format!("but {asker} must be {kind}, which rules out {culprit}"));
    }
    let [left, right] = sides.map(|side| printer.brief_tree(toplevel, side));

    let subst = toplevel.subst().clone();
    let mut equation = None;
    let mut proof = None;
    // `hm unify` knows no sorts, so it would not show that failure.
    if unmet.is_none()
        && let Some(detached) = toplevel.detach(&[sides], &subst)
        && let Some(handover) = Handover::new(toplevel, printer, &detached)
    {
        if let Some(problem) = handover.as_problem()
            && problem.variables.is_none()
        {
            equation = Some(problem.text);
        }
        if let Some(mut equations) = handover.as_equations() {
            proof = Some(equations.proof(PROOF_NODES));
        }
    }
    let misfit = ast.span(misfit(toplevel, ast, constraint));
    Action::Fail { cause: failure.kind, left, right, misfit, pairs, equation, proof }
}

/// The node to underline. A call's equation belongs to the whole call, but what does not fit is its
/// argument, or else its function, if that is no function.
fn misfit(toplevel: &Toplevel, ast: &Ast, constraint: Constraint) -> Site {
    let (Site::Expr(call), Reason::Applies(argument)) = (constraint.site, constraint.reason) else {
        return constraint.site;
    };
    if toplevel.is_function(constraint.expected) {
        return Site::Expr(argument);
    }
    match ast[call].kind {
        Expr::App { function, .. } => Site::Expr(function),
        _ => Site::Expr(ast.function_of(call)),
    }
}

fn describe(
    toplevel: &Toplevel,
    printer: &mut Printer,
    pair: [Term; 2],
    subst: &Subst,
    failure: Option<FailureKind>,
) -> String {
    let terms = toplevel.terms();
    let [left, right] = pair.map(|side| printer.print(toplevel, subst, side, Printer::BRIEF));
    let (variable, other) =
        if terms.is_variable(pair[0]) { (&left, &right) } else { (&right, &left) };
    let outcome = match failure {
        Some(FailureKind::Occurs) => format!("{variable} occurs in {other}, a cycle"),
        Some(FailureKind::Clash) => "different constructors, a clash".into(),
        Some(FailureKind::Arity) => "tuples of different lengths, a clash".into(),
        None if left == right && (pair[0] == pair[1] || terms.arguments(pair[0]).is_empty()) => {
            "equal".into()
        }
        None if pair.iter().any(|&side| terms.is_variable(side)) => format!("bind {variable}"),
        None => "one constructor, so unify the parts".into(),
    };
    format!("{left} = {right}: {outcome}")
}
