//! Quoting a node of the tree.

use super::ast::{Ast, Expr, Site};
use crate::source::Span;
use crate::source::words::excerpt;

/// A node's text on one line. A function with no keyword of its own is given one.
pub fn written(ast: &Ast, text: &str, site: Site, most: usize) -> String {
    let Site::Expr(e) = site else { return excerpt(ast.span(site).of(text), most) };
    if let Expr::LabelledFun { body, implicit: true, .. } = ast[e].kind {
        let heading = ast[e]
            .span
            .before()
            .to(ast[body].outer.before())
            .of(text)
            .trim_end()
            .trim_end_matches('=');
        let heading = heading.trim_end_matches("->");
        return excerpt(
            &format!(
                "fun {} -> {}",
                excerpt(heading, most),
                excerpt(ast[body].span.of(text), most)
            ),
            most,
        );
    }
    let mut parameters = Vec::new();
    let mut rest = e;
    while let Expr::Fun { parameter, body, implicit: true } = ast[rest].kind
        && parameters.len() < most
    {
        parameters.push(excerpt(ast[parameter].outer.of(text), most));
        rest = body;
    }
    let body = excerpt(ast[rest].span.of(text), most);
    if parameters.is_empty() {
        body
    } else if ast.is_sml {
        excerpt(&format!("fn {} => {body}", parameters.join(" => fn ")), most)
    } else {
        excerpt(&format!("fun {} -> {body}", parameters.join(" ")), most)
    }
}

/// As [`written`], but a long node loses whole parts, so that what is left still has its shape:
/// `Tag (name, …)`, `f x …` or `… + b`.
pub fn abridged(ast: &Ast, text: &str, site: Site, most: usize) -> String {
    let whole = written(ast, text, site, most);
    if !whole.ends_with('…') {
        return whole;
    }
    let parts = parts_to_leave_out(ast, site);
    let mut choices: Vec<Vec<Span>> = Vec::new();
    if let [first, second] = parts[..] {
        choices.push(vec![if first.len() > second.len() { first } else { second }]);
        choices.push(parts.clone());
    } else if let Some(&last) = parts.last() {
        choices.extend(parts.iter().take(most).rev().map(|from| vec![from.to(last)]));
    }
    let is_implicit = matches!(site, Site::Expr(e) if matches!(
        ast[e].kind,
        Expr::Fun { implicit: true, .. } | Expr::LabelledFun { implicit: true, .. }
    ));
    let choices = if is_implicit { Vec::new() } else { choices };
    let shortened = choices.into_iter().map(|left_out| {
        let mut kept = Vec::new();
        let mut start = ast.span(site).start;
        for gap in left_out {
            kept.push(Span { start, end: gap.start.max(start) });
            start = gap.end.max(start);
        }
        kept.push(Span { start, end: ast.span(site).end.max(start) });
        let pieces = kept.into_iter().map(|piece| piece.of(text));
        let pieces: Vec<&str> =
            pieces.map(|piece| &piece[..piece.floor_char_boundary(400)]).collect();
        excerpt(&pieces.join("…"), most + 1)
    });
    shortened.into_iter().find(|text| text.chars().count() <= most).unwrap_or(whole)
}

/// In source order. A call keeps its function, and a constructor the brackets of its tuple.
fn parts_to_leave_out(ast: &Ast, site: Site) -> Vec<Span> {
    let e = match site {
        Site::Pattern(p) => return ast[p].kind.children().iter().map(|&p| ast[p].outer).collect(),
        Site::Expr(e) => e,
    };
    let parts = match ast[e].kind {
        Expr::App { .. } => ast.call(e).1,
        Expr::Infix { left, right, .. } => vec![left, right],
        Expr::Prefix { operand, .. } => vec![operand],
        Expr::Construct { argument: Some(tuple), .. }
            if let Expr::Tuple(parts) = &ast[tuple].kind =>
        {
            parts.to_vec()
        }
        // The body of `fun x y -> …` comes after all its parameters.
        Expr::Fun { mut body, .. } => {
            while let Expr::Fun { body: inner, implicit: true, .. } = ast[body].kind {
                body = inner;
            }
            vec![body]
        }
        ref other => other.children(),
    };
    parts.into_iter().map(|part| ast[part].outer).collect()
}
