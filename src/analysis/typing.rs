//! The type at a position, and the types that an editor writes into the text.

use super::item_types::{ItemTypes, Use};
use super::{Analysis, as_read, at_item, each_item, innermost};
use crate::explain::hover::NodeTypes;
use crate::infer::{Binder, Printer, Program, Toplevel, Type};
use crate::source::Order;
use crate::source::Span;
use crate::source::limits::{Budget, work};
use crate::syntax::ml::ast::{Ast, Expr, ExprId, Item, ItemKind, Pattern, PatternId, Site};
use rustc_hash::{FxHashMap, FxHashSet};

/// The type of an expression, a pattern or a name. A letter means the same throughout one definition.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Typing {
    /// What has the type.
    pub span: Span,
    /// Its type here.
    pub ty: String,
    /// For a use of a polymorphic name, the scheme that `ty` is an instance of, such as `∀α. α -> α`.
    pub scheme: Option<String>,
    /// It is false for what has an error or is not defined. Then `ty` is only what its place needs.
    pub is_known: bool,
}

/// A type that could be written as an annotation, and is not.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Hint {
    /// The name that has the type. For a function's result it is empty, and comes after the last parameter.
    pub span: Span,
    /// The type, in the letters of [`Analysis::type_at`].
    pub ty: String,
    /// Whether the annotation would need brackets round it and the name.
    pub is_parameter: bool,
}

impl Analysis {
    /// The type of the smallest thing at `offset` that has one. A definition that parses has types even if it
    /// fails, unless it is [unchecked](crate::Report::unchecked).
    pub fn type_at(&self, offset: u32) -> Option<Typing> {
        if self.report().unchecked_at(Span { start: offset, end: offset }).is_some() {
            return None;
        }
        let program = self.program();
        let text = program.source.text();
        let offset = as_read(&program, offset);
        let mut typing = at_item(&program, offset, |toplevel, item| {
            if let ItemKind::Val { name, ty, .. } = item.kind {
                return Some(Typing {
                    span: name.span,
                    ty: item.ast[ty].span.of(text).into(),
                    scheme: None,
                    is_known: true,
                });
            }
            let ItemTypes { typed, used, .. } = ItemTypes::at(toplevel, item, text, offset);
            let NodeTypes { nodes, unknown, restricted, mut printer, .. } = typed?;
            let node =
                innermost(offset, nodes.into_iter().map(|node| (item.ast.span(node.0), node)));
            let is_as_near =
                |used: &Use| node.as_ref().is_none_or(|node| node.0.contains(used.ident.span));
            if let Some(used) = used.filter(is_as_near) {
                return Some(of_use(toplevel, &mut printer, used));
            }
            let (span, (site, ty)) = node?;
            let ty = self.final_type(&program, span, &restricted).unwrap_or_else(|| ty.to_string());
            Some(Typing { span, ty, scheme: None, is_known: !unknown.contains(&site) })
        })?;
        typing.span = program.plain.typed(typing.span);

        Some(typing)
    }

    /// A hint for each parameter, name and function's result in `within` that has no annotation, in source order.
    pub fn hints(&self, within: Span) -> Vec<Hint> {
        let program = self.program();
        let mut hints = Vec::new();
        let mut budget = Budget::new(work::HOVER);
        each_item(&program, program.plain.read(within), |toplevel, item| {
            if !budget.is_spent()
                && let Some(typed) = NodeTypes::of(toplevel, item, program.source.text(), None)
            {
                budget.charge(typed.work);
                for Hint { span, ty, is_parameter } in
                    hints_in(item, typed.nodes.into_iter().collect())
                {
                    let ty = self.final_type(&program, span, &typed.restricted).unwrap_or(ty);
                    hints.push(Hint { span: program.plain.typed(span), ty, is_parameter });
                }
            }
        });

        hints.retain(|hint| within.contains(hint.span.after()));
        hints.retain(|hint| self.report().unchecked_at(hint.span).is_none());
        hints.order_by_key(|hint| (hint.span.end, !hint.is_parameter));
        hints
    }

    /// A later definition may fix a weak variable of a top-level name, so then the report's type counts.
    fn final_type(&self, program: &Program, name: Span, restricted: &[Span]) -> Option<String> {
        if !restricted.contains(&name) {
            return None;
        }
        let bindings = &self.report().bindings;
        let at = bindings
            .binary_search_by_key(&program.plain.typed(name), |binding| binding.span)
            .ok()?;
        Some(bindings[at].ty.to_string())
    }
}

fn of_use(
    toplevel: &Toplevel,
    printer: &mut Printer,
    Use { ident, entry, instance, quantified }: Use,
) -> Typing {
    // A field is kept as a function from its record.
    let last = toplevel.names.text(toplevel.names.last(ident.name));
    let is_field = entry.binder == Binder::Declaration
        && last.starts_with(|c: char| c.is_lowercase() || c == '_');
    let own = match toplevel.as_arrow(instance) {
        Some((_, field)) if is_field => field,
        _ => instance,
    };
    let ty = printer.brief(toplevel, own);
    // A name whose definition failed has the scheme `∀α. α`, but that says nothing of its real type.
    let is_known = !matches!(entry.binder, Binder::Failed | Binder::LeftOut);
    let scheme = if is_known && !is_field && !quantified.is_empty() {
        let mut scheme = printer.scheme(toplevel, entry.scheme, Printer::BRIEF);
        let names: Vec<String> =
            quantified.iter().map(|&variable| printer.name(toplevel, variable)).collect();
        scheme.forall.retain(|name| names.contains(name));
        Some(scheme.to_string())
    } else {
        None
    };
    Typing { span: ident.span, ty, scheme, is_known }
}

fn hints_in(item: &Item, types: FxHashMap<Site, Type>) -> Vec<Hint> {
    let ast = &item.ast;
    let mut hints = Vec::new();
    let mut add = |span, site, is_parameter| {
        hints.extend(types.get(&site).map(|ty| Hint { span, ty: ty.to_string(), is_parameter }))
    };
    let is_name = |pattern: PatternId| {
        matches!(ast[pattern].kind, Pattern::Var(_)) && ast[pattern].span == ast[pattern].outer
    };
    let mut seen = FxHashSet::default();
    for node in &ast.exprs {
        if let Expr::Fun { parameter, .. } = node.kind
            && is_name(parameter)
            && seen.insert(ast[parameter].span)
        {
            add(ast[parameter].span, Site::Pattern(parameter), true);
        }
    }
    for clause in
        item.groups().flat_map(|group| &group.clauses).filter(|clause| is_name(clause.pattern))
    {
        match last_parameter(ast, clause.value) {
            Some((_, body)) if matches!(ast[body].kind, Expr::Annotated { .. }) => {}
            Some((parameter, body)) => add(parameter.after(), Site::Expr(body), false),
            None if matches!(
                ast[clause.value].kind,
                Expr::Annotated { .. }
                    | Expr::LabelledFun { .. }
                    | Expr::NewType { .. }
                    | Expr::Fun { implicit: true, .. }
            ) => {}
            None => add(ast[clause.pattern].span, Site::Pattern(clause.pattern), false),
        }
    }
    hints
}

/// The place of `y` in `let f x y = body`, and the body. The brackets of a labelled parameter are not in
/// the tree, so one that ends with such a parameter has none.
fn last_parameter(ast: &Ast, value: ExprId) -> Option<(Span, ExprId)> {
    let inside = |e: ExprId| match ast[e].kind {
        Expr::Fun { parameter, body, implicit: true } => Some((Some(ast[parameter].outer), body)),
        Expr::LabelledFun { body, implicit: true, .. } => Some((None, body)),
        _ => None,
    };
    let (parameter, body) = std::iter::successors(inside(value), |last| inside(last.1)).last()?;
    Some((parameter?, body))
}
