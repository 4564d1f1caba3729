//! What a chain calls a node, or a part of its type. It uses the program's own text, and no type variable.

use super::graph::{Graph, PathStep, SyntaxNode};
use super::legs::SyntaxStop;
use super::phrases::QUOTED;
use super::roles::{Construct, RoleKind};
use super::search::ChainFinder;
use crate::infer::types::{ARRAY, LIST, TUPLE};
use crate::source::words::quote;
use crate::syntax::ml::abridged;
use crate::syntax::ml::ast::{Ast, Case, Expr, ExprId, Pattern, PatternId, Site};

/// The steps of a path that are put in words.
const STEPS: usize = 6;

/// What a function is called that has no name, and is the whole item.
const THE_FUNCTION: &str = "the function";

/// "`x` is an `int`".
pub fn is_a(what: &str, kind: &str) -> String {
    format!("{} is {kind}", if what == THE_FUNCTION { "the term" } else { what })
}

impl Graph {
    /// The part at `path` of the type of `whole`, in words: "each item of `l`".
    pub fn part(&self, whole: &str, path: &[PathStep]) -> String {
        let mut text = whole.to_string();
        let mut given = 0;
        let mut steps = 0;
        for (at, &PathStep { head, index }) in path.iter().enumerate() {
            let position = ["first", "second", "third", "fourth"].get(index);
            let words = match head.symbol {
                _ if head.is_arrow && index == 0 => format!("argument {} of", given + 1),
                _ if head.is_arrow && path.get(at + 1).is_some_and(|next| next.head.is_arrow) => {
                    given += 1;
                    continue;
                }
                _ if head.is_arrow => "the result of".into(),
                LIST | ARRAY => "each item of".into(),
                TUPLE => position.map_or(format!("part {} of", index + 1), |position| {
                    format!("the {position} part of")
                }),
                _ if let Some(labels) = self.labels.get(&head) => {
                    format!("the field {} of", labels[index])
                }
                _ if head.arity == 1 => "the content of".into(),
                _ => position.map_or(format!("type {} inside", index + 1), |position| {
                    format!("the {position} type inside")
                }),
            };
            text = format!("{words} {text}");
            given = 0;
            steps += 1;
            if steps > STEPS {
                return format!("a part {} levels inside {whole}", path.len());
            }
        }
        text
    }

    /// The same part of a node's type, as seen from each node further in. The first argument of
    /// `let f x = …` is the whole of `x`.
    pub fn inwards<'p>(
        &self,
        place: SyntaxNode,
        path: &'p [PathStep],
    ) -> impl Iterator<Item = (Site, &'p [PathStep])> {
        let start = self.function(place).map_or(place.site, Site::Expr);
        let ast = self.ast(place);
        std::iter::successors(inside(ast, start, path), |&(site, path)| inside(ast, site, path))
    }
}

fn inside<'p>(ast: &Ast, site: Site, path: &'p [PathStep]) -> Option<(Site, &'p [PathStep])> {
    let (step, rest) = match site {
        Site::Pattern(p) if let Pattern::Annotated { pattern, .. } = ast[p].kind => {
            return Some((Site::Pattern(pattern), path));
        }
        _ => path.split_first()?,
    };
    let next = match site {
        Site::Pattern(p) if let Pattern::Tuple(items) = &ast[p].kind => {
            Site::Pattern(*items.get(step.index)?)
        }
        Site::Pattern(_) => return None,
        Site::Expr(e) => match (&ast[e].kind, step.index) {
            (Expr::Tuple(items), index) if step.head.symbol == TUPLE => {
                Site::Expr(*items.get(index)?)
            }
            _ if !step.head.is_arrow => return None,
            // Without a default, `?x` is an option of what the function takes.
            (Expr::LabelledFun { label, default: None, .. }, 0) if label.is_optional => {
                return None;
            }
            (&Expr::Fun { parameter, .. } | &Expr::LabelledFun { parameter, .. }, 0) => {
                Site::Pattern(parameter)
            }
            // The walk stops at a result: "the result of `f`" says more than the name that `f` happens
            // to return.
            (&Expr::Fun { body, .. } | &Expr::LabelledFun { body, .. }, _)
                if ast[body].kind.is_function() =>
            {
                Site::Expr(body)
            }
            (Expr::Function(cases), _) if ast.is_sml => return in_clauses(ast, cases, path),
            _ => return None,
        },
    };
    Some((next, rest))
}

/// Of the clauses of a Standard ML function, the first that has a name for the parameter at `path`.
fn in_clauses<'p>(
    ast: &Ast,
    cases: &[Case],
    path: &'p [PathStep],
) -> Option<(Site, &'p [PathStep])> {
    let position = path.iter().take_while(|step| step.head.is_arrow && step.index == 1).count();
    let (_, rest) = path[position..].split_first().filter(|(step, _)| step.head.is_arrow)?;
    cases.iter().find_map(|case| {
        let parameter = *ast.row(case.pattern).unwrap_or(&[case.pattern]).get(position)?;
        let start = (Site::Pattern(parameter), rest);
        let innermost =
            std::iter::successors(Some(start), |&(site, path)| inside(ast, site, path)).last();
        innermost
            .filter(|(site, _)| matches!(site, Site::Pattern(p) if ast.plain_name(*p).is_some()))
    })
}

impl ChainFinder<'_> {
    /// The part at `path` of a node's type. It goes by the innermost name that the program has for it.
    pub fn describe(&self, place: SyntaxNode, path: &[PathStep]) -> String {
        let ast = self.graph.ast(place);
        let is_name = |site: Site| match site {
            Site::Pattern(p) => matches!(ast[p].kind, Pattern::Var(_)),
            Site::Expr(e) => matches!(ast[e].kind, Expr::Var(_)),
        };
        let named = self.graph.inwards(place, path).filter(|(site, _)| is_name(*site)).last();
        let (site, path) = named.unwrap_or((place.site, path));
        self.graph.part(&self.quoted(SyntaxNode { site, ..place }), path)
    }

    /// A node's text. A function goes by its name, or needs none if it is the whole item, and an annotation is left off.
    pub(super) fn quoted(&self, place: SyntaxNode) -> String {
        if let Some((_, name)) = self.focus.as_ref().filter(|(focus, _)| *focus == place) {
            return name.clone();
        }
        let ast = self.graph.ast(place);
        let site =
            match (place.site, self.graph.roles.get(&place).map(|role| (role.form, role.part))) {
                (_, Some((Construct::Function(_, Some(name)), RoleKind::Whole))) => {
                    Site::Pattern(name)
                }
                (Site::Expr(e), Some((Construct::Item, _))) if ast[e].kind.is_function() => {
                    return THE_FUNCTION.into();
                }
                (site, _) => site,
            };
        match site {
            Site::Pattern(p) if let Some(name) = ast.plain_name(p) => {
                quote(name.span.of(self.text))
            }
            Site::Pattern(p) if let Pattern::As { alias, .. } = ast[p].kind => {
                quote(alias.span.of(self.text))
            }
            Site::Expr(e) if let Expr::Annotated { expr, .. } = ast[e].kind => {
                self.shortened(ast, Site::Expr(expr))
            }
            _ => self.shortened(ast, site),
        }
    }

    fn shortened(&self, ast: &Ast, site: Site) -> String {
        format!("`{}`", abridged(ast, self.text, site, QUOTED))
    }

    pub(super) fn expr(&self, near: SyntaxNode, e: ExprId) -> String {
        self.quoted(SyntaxNode { site: Site::Expr(e), ..near })
    }

    pub(super) fn pattern(&self, near: SyntaxNode, p: PatternId) -> String {
        self.shortened(self.graph.ast(near), Site::Pattern(p))
    }

    pub(super) fn at(&self, stop: SyntaxStop) -> String {
        self.describe(stop.place, stop.path)
    }
}
