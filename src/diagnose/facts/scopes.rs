//! The names that an item binds inside itself, and where each can be used.

use crate::infer::Binder;
use crate::source::Order;
use crate::source::Span;
use crate::syntax::ml::ast::{Expr, Ident, Item, ItemKind, PatternId};

#[derive(Clone, Copy)]
pub struct Local {
    pub ident: Ident,
    pub binder: Binder,
    pub scope: Span,
}

/// Of two that have one name and are both in scope, the one that hides the other comes first.
pub fn locals(item: &Item) -> Vec<Local> {
    let ast = &item.ast;
    let mut all = Vec::new();
    if let ItemKind::Judgement(judgement) = &item.kind {
        let given =
            |&(ident, _): &(Ident, _)| Local { ident, binder: Binder::Given, scope: item.span };
        all.extend(judgement.context.iter().map(given));
    }
    let mut bind = |pattern: PatternId, binder, scope| {
        all.extend(ast.bound_names(pattern).into_iter().map(|ident| Local { ident, binder, scope }))
    };
    for node in &ast.exprs {
        for case in node.kind.cases() {
            let scope = ast[case.pattern].outer.after().to(ast[case.body].outer);
            bind(case.pattern, Binder::Case, scope);
        }
        let (binder, scope) = match node.kind {
            Expr::Fun { body, .. } | Expr::LabelledFun { body, .. } => {
                (Binder::Parameter, ast[body].outer)
            }
            Expr::Let { ref group, .. } if group.recursive => (Binder::Let, node.span),
            Expr::Let { body, .. } | Expr::LetOperator { body, .. } => {
                (Binder::Let, ast[body].outer)
            }
            Expr::For { body, .. } => (Binder::Case, ast[body].outer),
            _ => continue,
        };
        for pattern in node.kind.patterns() {
            bind(pattern, binder, scope);
        }
    }
    all.order_by_key(|local| std::cmp::Reverse((local.scope.start, local.ident.span)));
    all
}

/// The locals of this name that are in scope at `used`, starting with the one that it means.
pub fn meanings(locals: &[Local], used: Ident) -> impl Iterator<Item = &Local> {
    locals
        .iter()
        .filter(move |local| local.ident.name == used.name && local.scope.contains(used.span))
}

/// Each use of a value's name.
pub fn uses(item: &Item) -> impl Iterator<Item = Ident> {
    item.ast.exprs.iter().filter_map(|node| {
        if let Expr::Var(name) = node.kind { Some(Ident { name, span: node.span }) } else { None }
    })
}
