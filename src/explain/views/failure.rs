//! A failed unification, opened down to the clash or the cycle.

use super::handover::{as_equations, as_problem};
use crate::explain::trace::Action;
use crate::flow::kind_of_sort;
use crate::infer::{Conflict, Constraint, Inspector, Printer, Reason, Toplevel, Unmet};
use crate::syntax::ml::ast::{Ast, Expr, Site};
use crate::unify::{FailureKind, Subst, Term};
use std::collections::VecDeque;

/// The last pairs that are shown.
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
    let mut pairs: Vec<String> =
        (count > PAIRS).then(|| format!("… {} earlier pairs", count - PAIRS)).into_iter().collect();
    for (index, (pair, subst)) in met.iter().enumerate() {
        let has_failed = index + 1 == met.len() && unmet.is_none();
        pairs.push(describe(toplevel, printer, *pair, subst, has_failed.then_some(failure.kind)));
    }
    if let Some(Unmet { sort, asker, culprit }) = unmet {
        let [asker, culprit] =
            [asker, culprit].map(|ty| printer.print(toplevel, &failure.subst, ty, Printer::BRIEF));
        let kind = kind_of_sort(sort).replace('`', "");
        pairs.push(format!("but {asker} must be {kind}, which rules out {culprit}"));
    }
    let [left, right] = sides.map(|side| printer.brief_tree(toplevel, side));

    let subst = toplevel.subst().clone();
    // `hm unify` knows no sorts, so it would not show that failure.
    let detached = if unmet.is_none() { toplevel.detach(&[sides], &subst) } else { None };
    let problem = detached.as_ref().and_then(|detached| as_problem(toplevel, printer, detached));
    let equation =
        problem.filter(|problem| problem.variables.is_none()).map(|problem| problem.text);
    let proof = detached
        .and_then(|detached| as_equations(toplevel, printer, &detached))
        .map(|mut equations| equations.proof(PROOF_NODES));
    let misfit = ast.span(misfit(toplevel, ast, constraint));
    Action::Fail { cause: failure.kind, left, right, misfit, pairs, equation, proof }
}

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
