//! Making the judgement that an expression has a given type, so that the checker can be asked about it.

use crate::infer::{Assumption, Type};
use crate::source::Span;
use crate::syntax::ml::Names;
use crate::syntax::ml::ast::{
    Ast, ExprId, Ident, Item, ItemKind, Judgement, Node, TypeExpr, TypeId,
};

/// `e` or `Γ ⊢ e` becomes `Γ ⊢ e : ty`. It is `None` for any other item, and for a type that is cut
/// short or has a label.
pub fn with_claim(item: &Item, ty: &Type, names: &mut Names) -> Option<Item> {
    let (context, expr) = match &item.kind {
        &ItemKind::Expr(expr) => (Vec::new(), expr),
        ItemKind::Judgement(judgement) => (judgement.context.clone(), judgement.expr),
        _ => return None,
    };
    let mut ast = item.ast.clone();
    let claim = Some(add_type(&mut ast, ty, names)?);
    Some(Item {
        kind: ItemKind::Judgement(Judgement { context, expr, claim }),
        span: item.span,
        ast,
    })
}

/// `context ⊢ expr : ty`, for a part of an item. Every variable in it stands for itself, even if no type is claimed.
pub fn as_judgement(
    item: &Item,
    expr: ExprId,
    context: &[Assumption],
    ty: Option<&Type>,
    names: &mut Names,
) -> Option<Item> {
    let mut ast = item.ast.clone();
    let mut entries = Vec::new();
    for (index, Assumption { name, scheme }) in context.iter().enumerate() {
        let mut written = add_type(&mut ast, &scheme.ty, names)?;
        if !scheme.forall.is_empty() {
            let variables = scheme
                .forall
                .iter()
                .map(|name| Ident { name: names.intern(name), span: Span::default() })
                .collect();
            written =
                add(&mut ast, TypeExpr::Forall { variables, body: written, are_scoped: false });
        }
        // The record of a run knows a name by its span, so each name of the context gets a span of its
        // own.
        let place = item.span.end as usize + index;
        entries.push((Ident { name: names.intern(name), span: Span::new(place, place) }, written));
    }
    let claim = match ty {
        Some(ty) => add_type(&mut ast, ty, names)?,
        None => add(&mut ast, TypeExpr::Any),
    };
    let kind = ItemKind::Judgement(Judgement { context: entries, expr, claim: Some(claim) });
    Some(Item { kind, span: item.span, ast })
}

fn add(ast: &mut Ast, kind: TypeExpr) -> TypeId {
    ast.types.push(Node { kind, span: Span::default(), outer: Span::default() });
    TypeId(ast.types.len() as u32 - 1)
}

/// The new nodes are nowhere in the text, so their spans are empty.
fn add_type(ast: &mut Ast, ty: &Type, names: &mut Names) -> Option<TypeId> {
    let span = Span::default();
    let parts: Box<[TypeId]> =
        ty.parts().into_iter().map(|part| add_type(ast, part, names)).collect::<Option<_>>()?;
    let kind = match ty {
        Type::Variable(name) => TypeExpr::Var(names.intern(name)),
        Type::Arrow(..) => TypeExpr::Arrow(parts[0], parts[1]),
        Type::Tuple(_) => TypeExpr::Tuple(parts),
        Type::Record(labels, _) => {
            let labels = labels.iter().map(|label| Ident { name: names.intern(label), span });
            TypeExpr::Record(labels.zip(parts).collect())
        }
        Type::Named(name, _) => {
            let name = names.intern_path(name);
            if let Some((module, _)) = names.split(name) {
                ast.mentions.push(Ident { name: module, span });
            }
            TypeExpr::Textbook { name: Ident { name, span }, arguments: parts }
        }
        Type::Greek(ty) => return add_type(ast, ty, names),
        Type::Labelled(..) | Type::Elided => return None,
    };
    Some(add(ast, kind))
}
