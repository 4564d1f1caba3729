//! Remarks on what a conflict looks like, for a report that has no named cause and no fix.

use crate::diagnose::choice::Choice;
use crate::diagnose::dialect::Dialect;
use crate::diagnose::facts::layout::{indentation, starts_line};
use crate::diagnose::facts::oracle::Oracle;
use crate::diagnose::facts::slice::{Slice, Suspect};
use crate::diagnose::facts::summary::Relation;
use crate::flow::SyntaxNode;
use crate::flow::phrases::{callee, subject};
use crate::infer::{Binder, Reason};
use crate::source::words::{count, excerpt, quote};
use crate::source::{Code, Diagnostic, Label};
use crate::syntax::ml::ast::{Expr, Literal, Site};

/// Adds the hints that apply to `report`. `misfit` is the node that it is about.
pub fn add(
    oracle: &Oracle,
    report: &mut Diagnostic,
    slice: &Slice,
    misfit: SyntaxNode,
    choice: &Choice,
) {
    if choice.cause.is_some() {
        return;
    }
    if slice.code() == Code::NotAFunction
        && let Some(label) = lacks_parameter(oracle, slice)
    {
        // Where the type came from matters less than this, but the call is what asks for a function.
        let place = report.span;
        report.labels.retain(|other| other.span == place || other.span == slice.failure);
        report.labels.push(label);
    } else if choice.fixes.is_empty() {
        let suspect = slice.suspects.iter().find(|suspect| suspect.place() == misfit);
        report.notes.extend(of_layout(oracle, slice).or_else(|| of_suspect(oracle, suspect?)));
    }
}

/// For `f ()`, where `f` is defined without its `()`.
fn lacks_parameter(oracle: &Oracle, slice: &Slice) -> Option<Label> {
    let Reason::Applied(call) = slice.reason else { return None };
    let ast = &oracle.item().ast;
    let Expr::App { function, argument } = ast[call].kind else { return None };
    let used = SyntaxNode { item: oracle.last(), site: Site::Expr(function) };
    let &(Binder::Let | Binder::Item(_), span) = slice.binders.get(&used)? else { return None };
    let name = quote(ast[function].span.of(oracle.text));
    let message = format!("{name} has no parameter, so it is computed once, here");
    if matches!(ast[argument].kind, Expr::Literal(Literal::Unit)) {
        Some(Label { span, message })
    } else {
        None
    }
}

/// For a call that is read in another way than its blanks and line breaks suggest.
fn of_layout(oracle: &Oracle, slice: &Slice) -> Option<String> {
    let (Reason::Applied(call) | Reason::Argument(call)) = slice.reason else { return None };
    let ast = &oracle.item().ast;
    let text = oracle.text;
    match ast[call].kind {
        Expr::Infix { operator, left, right } if slice.sides[1].head == "function" => {
            let sign = ast[operator].span;
            let number = ast[operator].span.to(ast[right].outer);
            let looks_negative =
                ast[left].outer.end < sign.start && sign.end == ast[right].outer.start;
            let number = excerpt(number.of(text), 20);
            let negative =
                if ast.is_sml { number.replacen('-', "~", 1) } else { format!("({number})") };
            if looks_negative && matches!(sign.of(text), "-" | "-.") {
                Some(format!("this is a subtraction; a negative argument is written `{negative}`"))
            } else {
                None
            }
        }
        Expr::App { argument, .. } => {
            let start = ast[argument].outer.start;
            let own = ast[call].span.start;
            let note = match starts_line(text, start)
                && indentation(text, start) <= indentation(text, own)
            {
                true if ast.is_sml => {
                    "a new line is read as more arguments: a `;` or `val` may be missing"
                }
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

fn of_suspect(oracle: &Oracle, suspect: &Suspect) -> Option<String> {
    let Dialect { some, none, case, lambda, arrow, .. } = Dialect::of(oracle.toplevel);
    let ast = oracle.ast(suspect.item);
    let Suspect { own, needed, .. } = suspect;
    let what = subject(ast, oracle.text, Site::Expr(suspect.expr));
    let kind = &ast[suspect.expr].kind;
    let is_argument =
        suspect.container.is_some_and(|parent| matches!(ast[parent].kind, Expr::App { .. }));
    Some(match (suspect.relation, kind) {
        (Relation::LacksArgument | Relation::LacksParameter, _) if suspect.is_callee => {
            return None;
        }
        (Relation::LacksArgument, Expr::Var(_) | Expr::App { .. }) if own.takes == "unit" => {
            format!("{what} is a function, and is not called here: `()` after it would call it")
        }
        (Relation::LacksArgument, Expr::App { .. }) => {
            let name = callee(ast, oracle.text, suspect.expr);
            let given = ast.call(suspect.expr).1.len();
            let missing = count(own.arity.saturating_sub(needed.arity).max(1), "argument");
            format!(
                "{missing} may be missing: {name} is given {given}, so this is still a function"
            )
        }
        (Relation::LacksArgument, Expr::Var(_)) if !is_argument => {
            format!("an argument may be missing: {what} is a function, and is given none here")
        }
        (Relation::LacksParameter, _) if needed.takes == "unit" => {
            format!(
                "a function of `()` is needed: `{lambda} () {arrow}` before {what} would make one"
            )
        }
        (Relation::ExtraWrapper, Expr::Construct { .. }) => return None,
        (Relation::ExtraWrapper, Expr::App { .. })
            if ast[ast.callee(suspect.expr)].span.of(oracle.text) == "ref" =>
        {
            return None;
        }
        (Relation::ExtraWrapper, _) if own.head == "option" => {
            format!("{what} is an option: a `{case}` on `{some} x` and `{none}` gets at its value")
        }
        (Relation::ExtraWrapper, _) if own.head == "ref" => {
            format!("{what} is a reference: `!` reads what it holds")
        }
        (Relation::LacksWrapper, _) if needed.head == "option" => {
            format!("a value becomes an option with `{some}`")
        }
        (Relation::LacksWrapper, _) if needed.head == "ref" => {
            "only a reference can be read with `!` or set with `:=`, and `ref` makes one".into()
        }
        (Relation::Fits, _) => return None,
        (_, Expr::Tuple(_)) if needed.head != "tuple" && needed.head != "list" && is_argument => {
            "a tuple is one argument; several arguments go one after another, as in `f a b`".into()
        }
        (_, Expr::Literal(_)) if (own.head, needed.head) == ("int", "float") => {
            format!(
                "with a decimal point, as `{}.0`, it has that type",
                suspect.span.of(oracle.text)
            )
        }
        _ => return None,
    })
}
