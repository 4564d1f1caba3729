//! What to call a node, and the words for each reason that a type can be expected of it.

use crate::infer::Reason;
use crate::source::words::{excerpt, quote};
use crate::syntax::ml::ast::{Ast, Expr, ExprId, Site};

/// The characters of a node that a sentence quotes.
pub(super) const QUOTED: usize = 28;

/// What to call a node in a sentence: its text if that is short, or else what it is.
pub fn subject(ast: &Ast, text: &str, site: Site) -> String {
    let own = ast.span(site).of(text);
    let is_short = own.len() <= 200 && !excerpt(own, QUOTED).ends_with('…');
    let Site::Expr(e) = site else {
        return if is_short {
            format!("the pattern {}", quote(own))
        } else {
            "this pattern".into()
        };
    };
    match ast[e].kind {
        Expr::Fun { parameter, implicit: true, .. } => {
            format!("this function of {}", quote(ast[parameter].outer.of(text)))
        }
        Expr::Fun { .. } | Expr::Function(_) | Expr::LabelledFun { .. } | Expr::NewType { .. } => {
            "this function".into()
        }
        _ if is_short => quote(own),
        Expr::App { .. } => format!("this call of {}", callee(ast, text, e)),
        Expr::Infix { operator, .. } => {
            format!("the result of this {}", quote(ast[operator].span.of(text)))
        }
        Expr::Tuple(_) => "this tuple".into(),
        Expr::Record { .. } => "this record".into(),
        Expr::List(_) | Expr::Cons { .. } => "this list".into(),
        Expr::If { .. } => "this `if`".into(),
        Expr::Let { .. } => "this `let`".into(),
        Expr::Match { .. } if ast.is_sml => "this `case`".into(),
        Expr::Match { .. } => "this `match`".into(),
        _ => "this expression".into(),
    }
}

/// The function or operator of an application.
pub fn callee(ast: &Ast, text: &str, call: ExprId) -> String {
    let head = ast.function_of(call);
    if matches!(ast[head].kind, Expr::Var(_)) {
        quote(ast[head].span.of(text))
    } else {
        "the function".into()
    }
}

/// Why a constraint holds, as a clause about its node: "it is argument 2 of `f`".
pub fn reason_phrase(ast: &Ast, text: &str, site: Site, reason: Reason) -> String {
    let name = |ident: crate::syntax::ml::ast::Ident| quote(ident.span.of(text));
    let is_pattern = matches!(site, Site::Pattern(_));
    match reason {
        Reason::Argument(call) => match ast[call].kind {
            Expr::Infix { left, .. } => {
                let side = if ast[left].outer.contains(ast.span(site)) { "left" } else { "right" };
                format!("it is on the {side} of {}", callee(ast, text, call))
            }
            Expr::Prefix { .. } => format!("it follows {}", callee(ast, text, call)),
            Expr::App { argument, .. } if let Expr::Labelled { .. } = ast[argument].kind => {
                let label = ast[argument].span.of(text).split(':').next().unwrap_or_default();
                format!("it is the argument {} of {}", quote(label), callee(ast, text, call))
            }
            _ => {
                format!("it is argument {} of {}", ast.call(call).1.len(), callee(ast, text, call))
            }
        },
        Reason::Applied(call) if ast.is_sml && matches!(ast[call].kind, Expr::Infix { .. }) => {
            "it is applied to a pair".into()
        }
        Reason::Applied(_) => "it is applied to an argument".into(),
        Reason::Applies(argument) => match site {
            Site::Expr(call) if ast.is_sml && matches!(ast[call].kind, Expr::Infix { .. }) => {
                format!("{} is applied to a pair", callee(ast, text, call))
            }
            Site::Expr(call) if !matches!(ast[call].kind, Expr::App { .. }) => {
                format!(
                    "{} is applied to {}",
                    callee(ast, text, call),
                    subject(ast, text, Site::Expr(argument))
                )
            }
            _ => "it is an application".into(),
        },
        Reason::Operand(operator) => {
            format!("it is given to {}", quote(ast[operator].span.of(text)))
        }
        Reason::Continuation(operator) => {
            format!("it follows the `in` of {}", quote(ast[operator].span.of(text)))
        }
        Reason::Claim => "the judgement says so".into(),
        Reason::Condition => "it is a condition".into(),
        Reason::Guard => "it is a `when` guard".into(),
        Reason::ElseBranch => "the `else` branch must match the `then` branch".into(),
        Reason::NoElse => "the `if` has no `else`".into(),
        Reason::Case(first)
            if text[..ast[first].outer.start as usize].trim_end().ends_with("try") =>
        {
            "a handler must match what the `try` gives".into()
        }
        Reason::Case(first)
            if ast.is_sml
                && text[ast[first].outer.end as usize..].trim_start().starts_with("handle") =>
        {
            "a handler must match what comes before `handle`".into()
        }
        Reason::Case(_) => "every case must match the first".into(),
        Reason::Element => "every item must match the first".into(),
        Reason::Tail(head) => {
            format!("it follows {} and `::`", subject(ast, text, Site::Expr(head)))
        }
        Reason::ConstructorArgument(constructor) => {
            format!("it is the argument of {}", name(constructor))
        }
        Reason::FieldValue(label) => format!("it is the field {}", name(label)),
        Reason::HasField(label) => format!("it is used with the field {}", name(label)),
        Reason::Indexed(e) => match ast[e].kind {
            Expr::Index { of_string: true, value: Some(_), .. } => {
                "it is changed with `.[ ] <-`".into()
            }
            Expr::Index { of_string: true, .. } => "it is indexed with `.[ ]`".into(),
            _ => "it is indexed with `.( )`".into(),
        },
        Reason::Index => "it is an index".into(),
        Reason::Stored(target) => {
            format!("it is stored in {}", subject(ast, text, Site::Expr(target)))
        }
        Reason::Default => "nothing else says which numbers it is for".into(),
        Reason::Selected => "it takes that part of the tuple or record".into(),
        Reason::LoopBound => "it is a bound of a `for` loop".into(),
        Reason::Annotation => "the annotation says so".into(),
        Reason::Recursive(pattern) => {
            format!("it must match the recursive uses of {}", quote(ast[pattern].span.of(text)))
        }
        Reason::Bound(pattern) => format!("it is bound to {}", quote(ast[pattern].span.of(text))),
        Reason::Matched(e) => {
            format!("it is matched against {}", subject(ast, text, Site::Expr(e)))
        }
        Reason::Parameter => "it matches the function's argument".into(),
        Reason::Caught => "it matches an exception".into(),
        Reason::Alternative(ident) => {
            format!("{} must have one type on both sides of `|`", name(ident))
        }
        Reason::Part | Reason::Free if is_pattern => "it must fit the value matched".into(),
        Reason::Part => "it must fit what is expected around it".into(),
        Reason::Free => "it is the type being inferred".into(),
    }
}
