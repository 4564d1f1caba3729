//! The usual causes of a mismatch, by name. They hold whether or not a fix is found.

use super::phrases::{callee, subject};
use crate::diagnose::ranking::summary::Relation;
use crate::diagnose::repair::{indentation, starts_line};
use crate::diagnose::search::oracle::Oracle;
use crate::diagnose::search::provenance::Provenance;
use crate::diagnose::search::slice::{Candidate, Slice};
use crate::infer::Reason;
use crate::infer::types::{OPTION, TUPLE, UNIT};
use crate::source::words::{count, excerpt};
use crate::source::{Diagnostic, Label};
use crate::syntax::ml::ast::{Expr, Site};
use crate::unify::FailureKind;

/// A note on a call that is read in another way than its blanks and line breaks suggest.
pub fn of_layout(oracle: &Oracle, slice: &Slice) -> Option<String> {
    let (Reason::Applied(call) | Reason::Argument(call), ast, text) =
        (slice.reason, oracle.ast(oracle.last()), oracle.text)
    else {
        return None;
    };
    match ast[call].kind {
        Expr::Infix { operator, left, right }
            if ast[operator].span.of(text).starts_with('-')
                && slice.sides[1].head == "function" =>
        {
            let (sign, number) = (ast[operator].span, ast[operator].span.to(ast[right].outer));
            (ast[left].outer.end < sign.start && sign.end == ast[right].outer.start).then(|| {
                format!(
                    "this is a subtraction; a negative argument needs brackets, as in `({})`",
                    excerpt(number.of(text), 20)
                )
            })
        }
        Expr::App { argument, .. } => {
            let (start, own) = (ast[argument].outer.start, ast[call].span.start);
            (starts_line(text, start) && indentation(text, start) <= indentation(text, own)).then(|| "the next line is read as more arguments: a `;`, `;;` or `in` may be missing before it".into())
        }
        _ => None,
    }
}

/// A note on the first suspect, or else on the place where unification failed.
pub fn of_suspects(oracle: &mut Oracle, slice: &Slice) -> Option<String> {
    let at_failure = slice.candidates.iter().find(|candidate| candidate.span == slice.failure);
    let telling = slice
        .candidates
        .first()
        .into_iter()
        .chain(at_failure)
        .filter(|candidate| candidate.needs.is_some() && slice.kind != FailureKind::Occurs);
    telling
        .into_iter()
        .find_map(|candidate| oracle.trying(|oracle| cause(oracle, slice, candidate)))
}

fn cause(oracle: &mut Oracle, slice: &Slice, candidate: &Candidate) -> Option<String> {
    let [own, needed] = slice.own_and_needed(oracle, candidate.place())?;
    let (ast, toplevel) = (oracle.ast(candidate.item), &*oracle.toplevel);
    let (what, kind) =
        (subject(ast, oracle.text, Site::Expr(candidate.expr)), &ast[candidate.expr].kind);
    let takes = |ty| toplevel.as_arrow(ty).and_then(|(from, _)| toplevel.head(from));
    let is_reference = |ty| toplevel.head(ty).is_some_and(|head| toplevel.is_reference(head));
    Some(match candidate.relation {
        Relation::LacksArgument if takes(own) == Some(UNIT) => {
            format!("{what} is a function that has not been called: it needs `()` after it")
        }
        Relation::LacksArgument if matches!(kind, Expr::App { .. }) => {
            let missing = candidate.own.arity.saturating_sub(candidate.needed.arity).max(1);
            let which = if missing == 1 {
                "an argument is".into()
            } else {
                format!("{} are", count(missing, "argument"))
            };
            format!(
                "{which} missing: {} is given {}, so this is still a function",
                callee(ast, oracle.text, candidate.expr),
                ast.call(candidate.expr).1.len()
            )
        }
        Relation::LacksArgument
            if matches!(kind, Expr::Var(_))
                && candidate.span == slice.candidates[0].span
                && !is_argument(oracle, slice, candidate) =>
        {
            format!(
                "an argument is missing: {what} is a function, and is not applied to anything here"
            )
        }
        Relation::LacksParameter if takes(needed) == Some(UNIT) => {
            format!("a function is needed, so that it runs later: put `fun () ->` before {what}")
        }
        Relation::ExtraWrapper if toplevel.head(own) == Some(OPTION) => format!(
            "{what} is an option, so match on it, with a case for `Some x` and one for `None`"
        ),
        Relation::ExtraWrapper if is_reference(own) && matches!(kind, Expr::Var(_)) => {
            format!("{what} is a reference: `!` reads what it holds")
        }
        Relation::LacksWrapper if toplevel.head(needed) == Some(OPTION) => {
            "a value becomes an option with `Some`".into()
        }
        Relation::LacksWrapper if is_reference(needed) => {
            "only a reference can be read with `!` or set with `:=`, and `ref` makes one".into()
        }
        _ if toplevel.head(own) == Some(TUPLE)
            && toplevel.head(needed) != Some(TUPLE)
            && matches!(kind, Expr::Tuple(_))
            && is_argument(oracle, slice, candidate) =>
        {
            "a tuple is one argument; several arguments go one after another, as in `f a b`".into()
        }
        _ => return None,
    })
}

fn is_argument(oracle: &Oracle, slice: &Slice, candidate: &Candidate) -> bool {
    slice.outlines[candidate.item]
        .parent(candidate.expr)
        .is_some_and(|parent| matches!(oracle.ast(candidate.item)[parent].kind, Expr::App { .. }))
}

/// Points at both declarations, if the two types that clash have one name.
pub fn namesakes(oracle: &Oracle, provenance: &Provenance, diagnostic: &mut Diagnostic) {
    let terms = oracle.toplevel.terms();
    let declarations = provenance
        .conflict
        .failure
        .leaves(terms)
        .map(|leaf| oracle.toplevel.declaration_of(terms.head(leaf)?));
    if let [Some((name, first)), Some((other, second))] = declarations
        && name == other
        && first != second
    {
        let name = oracle.toplevel.names.text(name);
        diagnostic.labels.truncate(2);
        diagnostic.labels.push(Label {
            span: first.min(second),
            message: format!("one `{name}` is declared here"),
        });
        diagnostic
            .labels
            .push(Label { span: first.max(second), message: "and another here".into() });
        diagnostic
            .notes
            .push(format!("these are two different types that are both called `{name}`"));
    }
}
