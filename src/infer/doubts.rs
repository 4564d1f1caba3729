//! Code that checks, but is seldom what was meant.

use super::coverage::Finding;
use super::{Binder, Toplevel};
use crate::source::Span;
use crate::syntax::ml::ast::{Ast, Expr, ExprId, Node, Pattern};

/// The doubt about one expression, if there is one.
#[inline]
pub fn about(ast: &Ast, node: &Node<Expr>, text: &str) -> Option<Finding> {
    match node.kind {
        Expr::List(ref items) | Expr::Array(ref items) => {
            let functions = swallowed_functions(ast, *items.last()?);
            if functions.len() > 1 {
                return Some(Finding::FunctionInList(functions));
            }
            let (Expr::List(_), &[item]) = (&node.kind, &items[..]) else { return None };
            let Expr::Tuple(parts) = &ast[item].kind else { return None };
            let commas = parts
                .windows(2)
                .map(|pair| ast[pair[0]].outer.after().to(ast[pair[1]].outer.before()));
            let is_bare = ast[item].outer.start == ast[parts[0]].outer.start;
            if is_bare {
                Some(Finding::CommaInList { list: node.span, commas: commas.collect() })
            } else {
                None
            }
        }
        _ => lambda_name(ast, node, text)
            .filter(|name| looks_like_letters(name.of(text)))
            .map(Finding::RunTogether),
    }
}

/// A function reaches as far right as it can, so `fun x -> a; fun y -> b` is one function. This
/// follows `item` down its right edge, and gives each function that a `;` seems meant to end.
fn swallowed_functions(ast: &Ast, item: ExprId) -> Vec<Span> {
    let mut functions = Vec::<Span>::new();
    let mut next = item;
    // Where the text before the last `;` ends.
    let mut before_separator = None;
    loop {
        let Node { kind, span, outer, .. } = &ast[next];
        let (start, last) = match kind {
            Expr::Fun { body, .. } | Expr::Let { body, .. } => (span.start, *body),
            Expr::Function(cases) | Expr::Match { cases, .. } => {
                (span.start, cases[cases.len() - 1].body)
            }
            Expr::Tuple(parts) => (ast[parts[0]].outer.start, parts[parts.len() - 1]),
            Expr::Sequence { first, second } => (ast[*first].outer.start, *second),
            _ => break,
        };
        // Brackets leave no doubt.
        if outer.start != start {
            break;
        }
        match kind {
            Expr::Fun { .. } | Expr::Function(_) => {
                match (functions.last_mut(), before_separator.take()) {
                    (Some(previous), Some(end)) => {
                        previous.end = end;
                        functions.push(*span);
                    }
                    (None, _) => functions.push(*span),
                    (Some(_), None) => {}
                }
            }
            Expr::Sequence { first, .. } => before_separator = Some(ast[*first].outer.end),
            Expr::Let { .. } | Expr::Match { .. } => before_separator = None,
            _ => {}
        }
        next = last;
    }
    functions
}

/// The name in `λname. e`, if that is all that the `λ` binds.
pub fn lambda_name(ast: &Ast, node: &Node<Expr>, text: &str) -> Option<Span> {
    let Expr::Fun { parameter, body, implicit: false } = node.kind else { return None };
    let is_alone = !matches!(ast[body].kind, Expr::Fun { implicit: true, .. });
    if node.span.of(text).starts_with(['λ', '\\'])
        && is_alone
        && matches!(ast[parameter].kind, Pattern::Var(_))
    {
        Some(ast[parameter].span)
    } else {
        None
    }
}

/// Under `--free`, the `gv` of `λg. λv. g (gv)` is a free name, and so no error shows that `g v` was meant.
pub fn free_run(toplevel: &Toplevel, ast: &Ast, text: &str) -> Option<Finding> {
    let bound = |node: &Node<Pattern>| {
        if matches!(node.kind, Pattern::Var(_)) { Some(node.span.of(text)) } else { None }
    };
    let bound: rustc_hash::FxHashSet<&str> = ast.patterns.iter().filter_map(bound).collect();
    let is_run = |node: &&Node<Expr>| {
        let (Expr::Var(name), own) = (&node.kind, node.span.of(text)) else { return false };
        (2..=6).contains(&own.len())
            && own.split_inclusive(|_| true).all(|letter| bound.contains(letter))
            && !bound.contains(own)
            && toplevel.env().find(*name).is_none_or(|entry| entry.binder == Binder::Free)
    };
    ast.exprs.iter().find(is_run).map(|node| Finding::FreeRun(node.span))
}

/// Whether a name is spelt like the several variables of a textbook's `λxyz` or `λfx`.
pub fn looks_like_letters(name: &str) -> bool {
    const NEIGHBOURS: [&[u8]; 8] = [b"fx", b"gx", b"hx", b"nf", b"sz", b"ns", b"xz", b"tf"];
    const WORDS: [&str; 8] = ["st", "op", "no", "de", "def", "hi", "rs", "rst"];
    let follows = |pair: &[u8]| {
        pair[0].is_ascii_lowercase() && (pair[1] == pair[0] + 1 || NEIGHBOURS.contains(&pair))
    };
    (2..=5).contains(&name.len())
        && name.as_bytes().windows(2).all(follows)
        && !WORDS.contains(&name)
}
