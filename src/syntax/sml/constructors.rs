//! Which names are constructors. In Standard ML their spelling does not tell: `red` may be one, and `Name` a variable.

use crate::source::Span;
use crate::syntax::ml::ast::{Expr, Ident, Item, ItemKind, Pattern};
use crate::syntax::ml::{Name, Names};
use rustc_hash::FxHashMap;

/// Turns each variable of the item into a constructor if one of that name is in scope there.
/// `is_declared` knows those from before the item.
pub fn find_constructors(item: &mut Item, names: &Names, is_declared: impl Fn(Name) -> bool) {
    // The scopes of each name that a `let` declares: the outermost only, in source order.
    let mut local: FxHashMap<Name, Vec<Span>> = FxHashMap::default();
    for node in &item.ast.exprs {
        let Expr::Local { item: declaration, body } = &node.kind else { continue };
        let declared: Vec<_> = match &declaration.kind {
            ItemKind::Exception(one) => vec![one],
            ItemKind::Types { declarations, .. } => {
                declarations.iter().flat_map(|one| one.constructors()).collect()
            }
            _ => Vec::new(),
        };
        for constructor in declared {
            let (scopes, own) =
                (local.entry(constructor.name.name).or_default(), item.ast[*body].outer);
            while scopes.pop_if(|inner| own.contains(*inner)).is_some() {}
            scopes.push(own);
        }
    }
    let constructor = |name: Name, span: Span| {
        let is_local = local.get(&name).is_some_and(|scopes| {
            let around = scopes.partition_point(|scope| scope.end < span.end);
            scopes.get(around).is_some_and(|scope| scope.contains(span))
        });
        (is_local || is_declared(name)).then_some(Ident { name, span })
    };
    for node in &mut item.ast.exprs {
        node.kind = match node.kind {
            Expr::Var(name) if names.text(name) == "nil" => Expr::List([].into()),
            Expr::Var(name) if let Some(constructor) = constructor(name, node.span) => {
                Expr::Construct { constructor, argument: None }
            }
            _ => continue,
        };
    }
    for node in &mut item.ast.patterns {
        node.kind = match node.kind {
            Pattern::Var(name) if names.text(name) == "nil" => Pattern::List([].into()),
            Pattern::Var(name) if let Some(constructor) = constructor(name, node.span) => {
                Pattern::Construct { constructor, argument: None }
            }
            _ => continue,
        };
    }
}
