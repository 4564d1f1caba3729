//! Where in a definition a part of its type is. The first argument of `let f x = …` is `x`.

use crate::flow::{Graph, Place, Search, Spot, Step};
use crate::syntax::ml::ast::{Ast, Expr, Pattern, Site};

/// A part of a type, at the node that says most plainly which part it is, and what to call it.
#[derive(Clone)]
pub struct Located {
    pub spot: Spot,
    pub words: String,
    /// The way down to it in the whole type.
    pub part: Vec<usize>,
}

pub fn locate(graph: &Graph, search: &Search, subject: Place, path: &[Step]) -> Option<Located> {
    let (ast, whole) = (graph.ast(subject), (subject.site, path));
    let function = graph.function(subject).map(|function| (Site::Expr(function), path));
    let (at, named) = match std::iter::successors(function, |&part| inside(ast, part)).last() {
        Some(part @ (Site::Pattern(p), _)) if matches!(ast[p].kind, Pattern::Var(_)) => {
            (part, part)
        }
        // These are their own reasons, but have no name.
        Some(part @ (Site::Pattern(p), [])) if matches!(ast[p].kind, Pattern::Tuple(_)) => {
            (part, whole)
        }
        Some(part @ (Site::Expr(e), [])) if ast[e].kind.is_function() => (part, whole),
        _ => (whole, whole),
    };
    let spot = Spot { node: graph.own(Place { site: at.0, ..subject })?, path: at.1.to_vec() };
    let part = path.iter().map(|step| step.index).collect();
    Some(Located {
        spot,
        part,
        words: search.describe(Place { site: named.0, ..subject }, named.1),
    })
}

/// The same part of a type, as seen from one node further in.
fn inside<'p>(ast: &Ast, (site, path): (Site, &'p [Step])) -> Option<(Site, &'p [Step])> {
    if let Site::Pattern(p) = site
        && let Pattern::Annotated { pattern, .. } = ast[p].kind
    {
        return Some((Site::Pattern(pattern), path));
    }
    let (step, rest) = path.split_first()?;
    let next = match site {
        Site::Pattern(p) if let Pattern::Tuple(items) = &ast[p].kind => {
            Site::Pattern(*items.get(step.index)?)
        }
        Site::Expr(e) => match (&ast[e].kind, step.index) {
            // Without a default, `?x` is an option of what the function takes.
            (Expr::LabelledFun { label, default: None, .. }, 0) if label.is_optional => {
                return None;
            }
            (&Expr::Fun { parameter, .. } | &Expr::LabelledFun { parameter, .. }, 0) => {
                Site::Pattern(parameter)
            }
            (&Expr::Fun { body, .. } | &Expr::LabelledFun { body, .. }, _) => Site::Expr(body),
            _ => return None,
        },
        _ => return None,
    };
    Some((next, rest))
}
