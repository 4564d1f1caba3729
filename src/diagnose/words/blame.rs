//! What to say at the best suspect, when that is not where unification failed.

use super::labeller::Labeller;
use crate::diagnose::facts::oracle::Oracle;
use crate::flow::Place;
use crate::flow::phrases::{callee, subject};

use crate::diagnose::facts::slice::{Slice, Suspect};
use crate::infer::{Binder, Constraint, Reason};
use crate::source::words::{count, quote};
use crate::syntax::ml::ast::{Expr, ExprId, Site};
use crate::unify::{Cause, FailureKind, Subst, Term, Terms};

/// The pairs of nodes compared to give two runs' variables the same names.
const PAIRS: usize = 200;

pub struct Blame {
    pub label: String,
    pub headline: Option<String>,
    /// Whether the label says which function is applied to what in the call that fails.
    pub names_failed_call: bool,
}

pub fn blame(oracle: &Oracle, labeller: &mut Labeller, slice: &Slice, best: &Suspect) -> Blame {
    let (provenance, text) = (labeller.provenance, oracle.text);
    let what = subject(oracle.ast(best.item), text, Site::Expr(best.expr));
    if let Some(([own, needed], state)) =
        best.typing.clone().filter(|_| slice.kind != FailureKind::Occurs)
    {
        let mut subst = state.subst().clone();
        if let Some(traced) = provenance.type_of(best.place()) {
            name_alike(
                oracle.toplevel.terms(),
                (own, &mut subst),
                (traced, &provenance.conflict.failure.subst),
            );
        }
        let (own, needed) =
            (labeller.under(oracle, &subst, own), labeller.under(oracle, &subst, needed));
        labeller.told.push(best.span);
        // A parameter has whichever type its first use gave it, and here `own` is what the other uses give.
        let is_single = matches!(
            slice.binders.get(&best.place()),
            Some((Binder::Parameter | Binder::Case | Binder::Recursive, _))
        );
        if is_single && labeller.own_type(oracle, best.place()).is_some_and(|first| first == needed)
        {
            return Blame {
                label: format!("{what} is used as {needed} here"),
                headline: Some(format!("{what} is used as {needed} here, and as {own} elsewhere")),
                names_failed_call: false,
            };
        }
        return Blame {
            label: format!("{what} has type {own}, not {needed}"),
            headline: Some(format!("{what} has type {own}, but {needed} is needed")),
            names_failed_call: false,
        };
    }
    Blame {
        label: by_form(oracle, labeller, slice, best, &what),
        headline: None,
        names_failed_call: best.pattern.is_none() && failed_call(oracle, slice, best).is_some(),
    }
}

/// The label for a suspect that no one type would mend. `what` names it.
fn by_form(
    oracle: &Oracle,
    labeller: &mut Labeller,
    slice: &Slice,
    best: &Suspect,
    what: &str,
) -> String {
    let (provenance, text, ast) = (labeller.provenance, oracle.text, oracle.ast(best.item));
    let mut misfit = |function, arguments: usize, parts: &str| {
        let place = Place { item: best.item, site: Site::Expr(function) };
        let name = callee(ast, text, best.expr);
        let fails_here = best.item == oracle.last()
            && matches!(provenance.conflict.constraint.reason, Reason::Argument(call) | Reason::Applied(call)
                if call == best.expr || ast.callee(call) == function);
        // Here a recursive function has the type that this very call gave it, which explains nothing.
        if !fails_here && matches!(slice.binders.get(&place), Some((Binder::Recursive, _))) {
            return match provenance.conflict.constraint {
                Constraint { reason: Reason::Recursive(_), site: Site::Expr(value), .. }
                    if best.item == oracle.last() && ast.parameters(value) != arguments =>
                {
                    format!("{name} is given {} here", count(arguments, "argument"))
                }
                _ => format!("this use of {name} does not fit the rest"),
            };
        }
        let scheme = provenance
            .uses
            .get(&place)
            .filter(|entry| !entry.binder.is_local())
            .map(|entry| entry.scheme);
        let ty = scheme
            .or(provenance.type_of(place))
            .map(|ty| format!(", of type {}", labeller.ty(oracle, ty)));
        match ty {
            _ if fails_here => format!("{parts} not fit {name}{}", ty.unwrap_or_default()),
            Some(ty) => format!("this use of {name}{ty}, does not fit the rest"),
            None => format!("this use of {name} does not fit the rest"),
        }
    };
    match (&ast[best.expr].kind, best.pattern) {
        (_, Some(pattern)) => {
            format!("the pattern {} does not fit the rest of the program", quote(pattern.of(text)))
        }
        (Expr::App { .. }, _)
            if let Some((function, argument)) = makes_function(oracle, slice, best) =>
        {
            let [function, argument] =
                [function, argument].map(|part| subject(ast, text, Site::Expr(part)));
            format!("{function} is applied to {argument} here")
        }
        (Expr::App { .. }, _) => match ast.call(best.expr) {
            (head, arguments) if arguments.len() == 1 => misfit(head, 1, "the argument does"),
            (head, arguments) => misfit(head, arguments.len(), "the arguments do"),
        },
        (&Expr::Infix { operator, .. }, _) => misfit(operator, 2, "the operands do"),
        (Expr::Cons { .. }, _) => "`::` takes an item, and then a list of such items".into(),
        (Expr::If { otherwise: None, .. }, _) => "this `if` has no `else`".into(),
        _ => format!("the mistake is most likely in {what}"),
    }
}

/// The parts of a call whose function has no type of its own to hold the arguments against.
fn makes_function(oracle: &Oracle, slice: &Slice, best: &Suspect) -> Option<(ExprId, ExprId)> {
    let ast = oracle.ast(best.item);
    let (head, arguments) = ast.call(best.expr);
    if let Some(parts) = failed_call(oracle, slice, best) {
        return Some(parts);
    }
    let (binder, _) = slice.binders.get(&Place { item: best.item, site: Site::Expr(head) })?;
    matches!(binder, Binder::Parameter | Binder::Case).then_some((head, arguments[0]))
}

/// The function and the argument of the application that fails, if that is part of the suspect's own call.
fn failed_call(oracle: &Oracle, slice: &Slice, best: &Suspect) -> Option<(ExprId, ExprId)> {
    let ast = oracle.ast(best.item);
    if let (Reason::Applied(call), true) = (slice.reason, best.item == oracle.last())
        && let Expr::App { function, argument } = ast[call].kind
        && matches!(ast[best.expr].kind, Expr::App { .. })
        && ast.callee(call) == ast.callee(best.expr)
    {
        return Some((function, argument));
    }
    None
}

/// Two runs make their own variables. Where `own` has one in the place that `traced` does, it is
/// bound to that one, so that both print with one name.
fn name_alike(
    terms: &Terms,
    (own, subst): (Term, &mut Subst),
    (traced, traced_subst): (Term, &Subst),
) {
    let mut pending = vec![(own, traced)];
    for _ in 0..PAIRS {
        let Some((own, traced)) = pending.pop() else { return };
        let (own, traced) = (subst.resolve(terms, own), traced_subst.resolve(terms, traced));
        match (terms.head(own), terms.head(traced)) {
            (None, None) if own > traced && subst.bound(terms, traced).is_none() => {
                subst.insert(own, traced, Cause::EARLIER)
            }
            (f, g) if f == g => pending.extend(
                terms.arguments(own).iter().copied().zip(terms.arguments(traced).iter().copied()),
            ),
            _ => {}
        }
    }
}
