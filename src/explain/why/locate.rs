//! Finding the piece of a definition that a part of its type belongs to.
//!
//! In `let f x = x + 1`, the first `int` of `int -> int` is the type of the parameter `x`. So an answer
//! speaks of `x`, and not of "the argument of `f`".

use crate::flow::{ChainFinder, Graph, PathStep, SyntaxNode, TypePart};
use crate::source::Span;
use crate::syntax::ml::ast::{Pattern, Site};

/// A part of a type, with the piece of the program that it belongs to and the words for that piece.
#[derive(Clone)]
pub struct Located {
    pub spot: TypePart,
    pub span: Span,
    pub words: String,
    /// Which argument to take at each constructor, to get from the whole type to this part.
    pub part: Vec<usize>,
}

pub fn locate(
    graph: &Graph,
    finder: &ChainFinder,
    subject: SyntaxNode,
    path: &[PathStep],
) -> Option<Located> {
    let ast = graph.ast(subject);
    let function = graph.function(subject).map(|function| (Site::Expr(function), path));
    let innermost = function.map(|whole| graph.inwards(subject, path).last().unwrap_or(whole));
    let (site, rest) = match innermost {
        Some(part @ (Site::Pattern(p), _)) if matches!(ast[p].kind, Pattern::Var(_)) => part,
        // A tuple pattern or a `fun` has no name, but its shape alone explains its type.
        Some(part @ (Site::Pattern(p), [])) if matches!(ast[p].kind, Pattern::Tuple(_)) => part,
        Some(part @ (Site::Expr(e), [])) if ast[e].kind.is_function() => part,
        _ => (subject.site, path),
    };
    Some(Located {
        spot: TypePart { node: graph.own(SyntaxNode { site, ..subject })?, path: rest.to_vec() },
        span: ast.span(site),
        words: finder.describe(subject, path),
        part: path.iter().map(|step| step.index).collect(),
    })
}
