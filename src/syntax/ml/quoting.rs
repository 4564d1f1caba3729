//! Quoting a node of the tree.

use super::ast::{Ast, Expr, Site};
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
    let (mut parameters, mut rest) = (Vec::new(), e);
    while let Expr::Fun { parameter, body, implicit: true } = ast[rest].kind
        && parameters.len() < most
    {
        parameters.push(excerpt(ast[parameter].outer.of(text), most));
        rest = body;
    }
    let body = excerpt(ast[rest].span.of(text), most);
    if parameters.is_empty() {
        body
    } else if ast.is_standard {
        excerpt(&format!("fn {} => {body}", parameters.join(" => fn ")), most)
    } else {
        excerpt(&format!("fun {} -> {body}", parameters.join(" ")), most)
    }
}
