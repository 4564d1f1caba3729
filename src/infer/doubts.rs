//! Code that checks, but is seldom what was meant.

use super::coverage::Finding;
use crate::source::Span;
use crate::syntax::ml::ast::{Ast, Expr, Node, Pattern};

/// The doubt about one expression, if there is one.
#[inline]
pub fn about(ast: &Ast, node: &Node<Expr>, text: &str) -> Option<Finding> {
    match node.kind {
        Expr::List(ref items) if items.len() == 1 => {
            let Expr::Tuple(parts) = &ast[items[0]].kind else { return None };
            let commas = parts
                .windows(2)
                .map(|pair| ast[pair[0]].outer.after().to(ast[pair[1]].outer.before()));
            let is_bare = ast[items[0]].outer.start == ast[parts[0]].outer.start;
            is_bare.then(|| Finding::CommaInList { list: node.span, commas: commas.collect() })
        }
        _ => lambda_name(ast, node, text)
            .filter(|name| looks_like_letters(name.of(text)))
            .map(Finding::RunTogether),
    }
}

/// The name in `λname. e`, if that is all that the `λ` binds.
pub fn lambda_name(ast: &Ast, node: &Node<Expr>, text: &str) -> Option<Span> {
    let Expr::Fun { parameter, body, implicit: false } = node.kind else { return None };
    let is_alone = !matches!(ast[body].kind, Expr::Fun { implicit: true, .. });
    (node.span.of(text).starts_with(['λ', '\\'])
        && is_alone
        && matches!(ast[parameter].kind, Pattern::Var(_)))
    .then_some(ast[parameter].span)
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
