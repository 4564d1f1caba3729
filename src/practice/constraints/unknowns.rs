//! Writing annotations into a term.

use crate::derivation::Rule;
use crate::derivation::instance::substituted;
use crate::infer::course::TypeStyle;
use crate::infer::types::print::variable_name;
use crate::infer::{Mode, Type};
use crate::practice::checker::Checker;
use crate::source::{Edit, Order, Span};
use crate::syntax::ml::ast::{Expr, Item, Node, Pattern, Site};
use crate::syntax::reading::has_word;

/// The term with an unknown for each parameter, and for the result of each call, `if` and `match`.
pub fn with_unknowns(item: &Item, text: &str, style: TypeStyle) -> String {
    let ast = &item.ast;
    let mut places: Vec<Site> = Vec::new();
    for site in ast.sites() {
        let Site::Expr(e) = site else { continue };
        let is_annotated =
            |node: &Node<Expr>| matches!(node.kind, Expr::Annotated { expr, .. } if expr == e);
        match ast[e].kind {
            Expr::Fun { parameter, .. }
                if !matches!(ast[parameter].kind, Pattern::Annotated { .. }) =>
            {
                places.push(Site::Pattern(parameter))
            }
            Expr::App { .. } | Expr::If { .. } | Expr::Match { .. }
                if !ast.exprs.iter().any(is_annotated) =>
            {
                places.push(site)
            }
            _ => {}
        }
    }
    // The unknowns then read from left to right.
    places.order_by_key(|&site| (ast.span(site).end, ast.span(site).len()));
    // Standard ML has no Greek letters.
    let style = if ast.is_sml { TypeStyle::Ml } else { style };
    let names = (0..)
        .map(|index| variable_name(index, style).to_string())
        .filter(|name| !has_word(text, name));
    annotated(item, text, places.into_iter().zip(names).collect())
}

/// A term that has a type, with a type for each parameter. Its variables become `int` and `bool` by turns.
pub fn with_parameter_types(checker: &mut Checker, text: &str) -> Option<String> {
    let item = checker.toplevel.parse_item(text, Span::new(0, text.len()))?;
    let (_, derivation) = checker.derive(&item, text, Mode { tolerant: true, ..Mode::default() });
    let base = |name: &std::sync::Arc<str>| {
        let is_even = name.bytes().last()? % 2 == 0;
        Some(Type::Named(if is_even { "bool" } else { "int" }.into(), Vec::new()))
    };
    let mut annotations = Vec::new();
    for node in (0..derivation.nodes.len()).filter(|&node| derivation.nodes[node].by == Rule::Abs) {
        let parameter = &derivation.nodes[*derivation.patterns(node).first()?];
        annotations.push((parameter.site?, substituted(parameter.ty.as_ref()?, &base).to_string()));
    }
    annotations.order_by_key(|&(site, _)| item.ast.span(site).end);
    Some(annotated(&item, text, annotations))
}

/// The text with each of these annotations. An inner one comes before one that is round it.
fn annotated(item: &Item, text: &str, annotations: Vec<(Site, String)>) -> String {
    let ast = &item.ast;
    let mut edits = Vec::new();
    for (site, ty) in annotations {
        let (span, is_bracketed, runs_on) = match site {
            Site::Pattern(p) => (ast[p].outer, false, false),
            // In Standard ML, a `: τ` after an `else` is about that branch alone.
            Site::Expr(e) => (
                ast[e].span,
                ast[e].span != ast[e].outer,
                ast.is_sml && !matches!(ast[e].kind, Expr::App { .. }),
            ),
        };
        let mut open = String::new();
        let mut close = format!(" : {ty}");
        if runs_on {
            open.push('(');
            close.insert(0, ')');
        }
        if !is_bracketed {
            open.push('(');
            close.push(')');
        }
        edits.extend([Edit::new(span.before(), open), Edit::new(span.after(), close)]);
    }
    edits.order_by_key(|edit| edit.span.start);
    Edit::apply(&edits, text, Span::new(0, text.len()))
}
