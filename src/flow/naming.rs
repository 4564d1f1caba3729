//! What a chain calls a node, or a part of its type. It uses the program's own text, and no type variable.

use super::graph::{Place, Step};
use super::legs::Station;
use super::roles::{Form, Part};
use super::search::Search;
use crate::infer::types::{ARRAY, LIST, TUPLE};
use crate::source::words::{excerpt, quote};
use crate::syntax::ml::ast::{Ast, Expr, ExprId, Pattern, PatternId, Site};
use crate::syntax::ml::written;

/// The characters of an expression that a sentence quotes.
const QUOTED: usize = 24;
/// The steps of a path that are put in words.
const STEPS: usize = 6;

/// The part at `path` of the type of `whole`, in words: "each item of `l`".
pub fn part(whole: &str, path: &[Step]) -> String {
    let (mut text, mut given, mut steps) = (whole.to_string(), 0, 0);
    for (at, &Step { head, index }) in path.iter().enumerate() {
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
            _ if head.arity == 1 => "the content of".into(),
            _ => position.map_or(format!("type {} inside", index + 1), |position| {
                format!("the {position} type inside")
            }),
        };
        (text, given, steps) = (format!("{words} {text}"), 0, steps + 1);
        if steps > STEPS {
            return format!("a part {} levels inside {whole}", path.len());
        }
    }
    text
}

impl Search<'_> {
    /// The part at `path` of a node's type.
    pub fn describe(&self, place: Place, path: &[Step]) -> String {
        part(&self.quoted(place), path)
    }

    /// A node's text. A function goes by its name, or needs none if it is the whole item, and an annotation is left off.
    pub(super) fn quoted(&self, place: Place) -> String {
        let ast = self.graph.ast(place);
        let site =
            match (place.site, self.graph.roles.get(&place).map(|role| (role.form, role.part))) {
                (_, Some((Form::Function(_, Some(name)), Part::Whole))) => Site::Pattern(name),
                (Site::Expr(e), Some((Form::Item, _))) if ast[e].kind.is_function() => {
                    return "the function".into();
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

    /// A long text keeps both its ends, since the nodes inside it start as it does.
    fn shortened(&self, ast: &Ast, site: Site) -> String {
        let whole = written(ast, self.text, site, QUOTED);
        if !whole.ends_with('…') {
            return format!("`{whole}`");
        }
        let backwards: String = ast.span(site).of(self.text).chars().rev().take(200).collect();
        let [start, end] =
            [excerpt(&whole, QUOTED / 2 + 4), excerpt(&backwards, QUOTED / 2)].map(|text| {
                // Half a name would look like another name.
                let cut = text.trim_end_matches('…');
                let whole_words =
                    cut.trim_end_matches(|c: char| c.is_alphanumeric() || "_'.".contains(c));
                if whole_words.is_empty() { cut } else { whole_words }.to_string()
            });
        format!("`{start}…{}`", end.chars().rev().collect::<String>())
    }

    pub(super) fn expr(&self, near: Place, e: ExprId) -> String {
        self.quoted(Place { site: Site::Expr(e), ..near })
    }

    pub(super) fn pattern(&self, near: Place, p: PatternId) -> String {
        self.shortened(self.graph.ast(near), Site::Pattern(p))
    }

    pub(super) fn at(&self, station: Station) -> String {
        self.describe(station.place, station.path)
    }
}
