//! Notes on a mismatch that has no named cause: what its types stand for, and what it looks like.

use super::labeller::Labeller;
use crate::diagnose::facts::layout::{indentation, starts_line};
use crate::diagnose::facts::oracle::Oracle;
use crate::diagnose::facts::slice::{Slice, Suspect};
use crate::diagnose::facts::summary::Relation;
use crate::flow::phrases::{callee, subject};
use crate::infer::Reason;
use crate::infer::types::FORMAT;
use crate::source::Code;
use crate::source::words::{count, excerpt};
use crate::syntax::ml::ast::{Expr, Site};
use crate::unify::FailureKind;

/// What the first few aliases in the two types stand for.
pub fn abbreviations(oracle: &Oracle, labeller: &mut Labeller) -> Vec<String> {
    const MOST: usize = 2;
    let (conflict, terms) = (&labeller.provenance.conflict, oracle.toplevel.terms());
    let (mut notes, mut pending) =
        (Vec::new(), vec![conflict.constraint.expected, conflict.constraint.found]);
    for _ in 0..60 {
        let Some(ty) = pending.pop().filter(|_| notes.len() < MOST) else { break };
        let ty = conflict.failure.subst.follow(terms, ty);
        let meaning = conflict.failure.subst.resolve(terms, ty);
        if meaning != ty && terms.head(meaning) != Some(FORMAT) {
            let [name, meaning] = [ty, meaning].map(|ty| labeller.ty(oracle, ty));
            let note = format!("{name} stands for {meaning}");
            notes.extend((name != meaning && !notes.contains(&note)).then_some(note));
        }
        pending.extend(terms.arguments(meaning).iter().rev().take(8));
    }
    notes
}

/// A note on the layout, on the first suspect, or else on the place where unification failed.
pub fn hint(oracle: &Oracle, slice: &Slice) -> Option<String> {
    // These speak of OCaml's forms.
    if oracle.toplevel.is_standard() {
        return None;
    }
    let at_failure = slice.suspects.iter().find(|suspect| suspect.span == slice.failure);
    let mut telling = slice
        .suspects
        .first()
        .into_iter()
        .chain(at_failure)
        .filter(|_| slice.kind != FailureKind::Occurs);
    of_layout(oracle, slice)
        .or_else(|| telling.find_map(|suspect| of_suspect(oracle, slice, suspect)))
}

/// For a call that is read in another way than its blanks and line breaks suggest.
fn of_layout(oracle: &Oracle, slice: &Slice) -> Option<String> {
    let (Reason::Applied(call) | Reason::Argument(call)) = slice.reason else { return None };
    let (ast, text) = (&oracle.item().ast, oracle.text);
    match ast[call].kind {
        Expr::Infix { operator, left, right } if slice.sides[1].head == "function" => {
            let (sign, number) = (ast[operator].span, ast[operator].span.to(ast[right].outer));
            let looks_negative =
                ast[left].outer.end < sign.start && sign.end == ast[right].outer.start;
            let number = excerpt(number.of(text), 20);
            (looks_negative && matches!(sign.of(text), "-" | "-.")).then(|| {
                format!(
                    "this is a subtraction; a negative argument needs brackets, as in `({number})`"
                )
            })
        }
        Expr::App { argument, .. } => {
            let (start, own) = (ast[argument].outer.start, ast[call].span.start);
            let note = match starts_line(text, start)
                && indentation(text, start) <= indentation(text, own)
            {
                true => "a new line is read as more arguments: a `;`, `;;` or `in` may be missing",
                false
                    if slice.sides[1].head == "unit"
                        && matches!(slice.reason, Reason::Applied(_)) =>
                {
                    "if these are two statements, a `;` is missing between them"
                }
                false => return None,
            };
            Some(note.into())
        }
        _ => None,
    }
}

fn of_suspect(oracle: &Oracle, slice: &Slice, suspect: &Suspect) -> Option<String> {
    let (ast, Suspect { own, needed, .. }) = (oracle.ast(suspect.item), suspect);
    let (what, kind) =
        (subject(ast, oracle.text, Site::Expr(suspect.expr)), &ast[suspect.expr].kind);
    let is_argument =
        suspect.container.is_some_and(|parent| matches!(ast[parent].kind, Expr::App { .. }));
    let is_called =
        suspect.container.is_some_and(|parent| ast.function_of(parent) == ast.callee(suspect.expr));
    Some(match (suspect.relation, kind) {
        (Relation::LacksArgument, _) if is_called => return None,
        (Relation::LacksArgument, Expr::Var(_) | Expr::App { .. }) if own.takes == "unit" => {
            format!("{what} is a function, and is not called here: `()` after it would call it")
        }
        (Relation::LacksArgument, Expr::App { .. }) => {
            let (name, given) =
                (callee(ast, oracle.text, suspect.expr), ast.call(suspect.expr).1.len());
            let missing = count(own.arity.saturating_sub(needed.arity).max(1), "argument");
            format!(
                "{missing} may be missing: {name} is given {given}, so this is still a function"
            )
        }
        (Relation::LacksArgument, Expr::Var(_))
            if suspect.span == slice.suspects[0].span
                && !is_argument
                && slice.code() != Code::NotAFunction =>
        {
            format!("an argument may be missing: {what} is a function, and is given none here")
        }
        (Relation::LacksParameter, _) if needed.takes == "unit" => {
            format!("a function of `()` is needed: `fun () ->` before {what} would make one")
        }
        (Relation::ExtraWrapper, Expr::Construct { .. }) => return None,
        (Relation::ExtraWrapper, Expr::App { .. })
            if ast[ast.callee(suspect.expr)].span.of(oracle.text) == "ref" =>
        {
            return None;
        }
        (Relation::ExtraWrapper, _) if own.head == "option" => {
            format!("{what} is an option: a `match` on `Some x` and `None` gets at its value")
        }
        (Relation::ExtraWrapper, _) if own.head == "ref" => {
            format!("{what} is a reference: `!` reads what it holds")
        }
        (Relation::LacksWrapper, _) if needed.head == "option" => {
            "a value becomes an option with `Some`".into()
        }
        (Relation::LacksWrapper, _) if needed.head == "ref" => {
            "only a reference can be read with `!` or set with `:=`, and `ref` makes one".into()
        }
        (Relation::Fits, _) => return None,
        (_, Expr::Tuple(_)) if needed.head != "tuple" && is_argument => {
            "a tuple is one argument; several arguments go one after another, as in `f a b`".into()
        }
        (_, Expr::Literal(_)) if (own.head, needed.head) == ("int", "float") => {
            format!("as a float, {what} is written `{}.0`", suspect.span.of(oracle.text))
        }
        _ => return None,
    })
}
