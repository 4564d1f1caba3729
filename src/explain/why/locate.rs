//! Where in a definition a part of its type is. The first argument of `let f x = …` is `x`.

use crate::flow::{ChainFinder, Graph, PathStep, SyntaxNode, TypePart};
use crate::source::Span;
use crate::syntax::ml::ast::{Pattern, Site};

/// A part of a type, at the node that says most plainly which part it is, and what to call it.
#[derive(Clone)]
pub struct Located {
    pub spot: TypePart,
    pub span: Span,
    pub words: String,
    /// The way down to it in the whole type.
    pub part: Vec<usize>,
}

pub fn locate(
    graph: &Graph,
    search: &ChainFinder,
    subject: SyntaxNode,
    path: &[PathStep],
) -> Option<Located> {
    let ast = graph.ast(subject);
    let function = graph.function(subject).map(|function| (Site::Expr(function), path));
    let innermost = function.map(|whole| graph.inwards(subject, path).last().unwrap_or(whole));
    let (site, rest) = match innermost {
        Some(part @ (Site::Pattern(p), _)) if matches!(ast[p].kind, Pattern::Var(_)) => part,
        // These are their own reasons, though they have no name.
        Some(part @ (Site::Pattern(p), [])) if matches!(ast[p].kind, Pattern::Tuple(_)) => part,
        Some(part @ (Site::Expr(e), [])) if ast[e].kind.is_function() => part,
        _ => (subject.site, path),
    };
    Some(Located {
        spot: TypePart { node: graph.own(SyntaxNode { site, ..subject })?, path: rest.to_vec() },
        span: ast.span(site),
        words: search.describe(subject, path),
        part: path.iter().map(|step| step.index).collect(),
    })
}
