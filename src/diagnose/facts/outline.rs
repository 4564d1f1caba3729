//! An item's expressions seen from below: parents, depths and sizes.

use crate::syntax::ml::ast::{Ast, Expr, ExprId, Item};

pub struct Outline {
    parents: Vec<Option<ExprId>>,
    depths: Vec<u32>,
    sizes: Vec<u32>,
}

impl Outline {
    pub fn of(item: &Item) -> Outline {
        let count = item.ast.exprs.len();
        let mut outline =
            Outline { parents: vec![None; count], depths: vec![0; count], sizes: vec![1; count] };
        let mut order = item.roots();
        for next in 0.. {
            let Some(&e) = order.get(next) else { break };
            for child in item.ast[e].kind.children() {
                outline.parents[child.0 as usize] = Some(e);
                outline.depths[child.0 as usize] = outline.depth(e) + 1;
                order.push(child);
            }
        }
        for e in order.into_iter().rev() {
            if let Some(parent) = outline.parent(e) {
                outline.sizes[parent.0 as usize] += outline.size(e);
            }
        }
        outline
    }

    pub fn parent(&self, e: ExprId) -> Option<ExprId> {
        self.parents[e.0 as usize]
    }

    pub fn depth(&self, e: ExprId) -> u32 {
        self.depths[e.0 as usize]
    }

    pub fn size(&self, e: ExprId) -> u32 {
        self.sizes[e.0 as usize]
    }

    /// `e`, its parent, and so on.
    pub fn upwards(&self, e: ExprId) -> impl Iterator<Item = ExprId> {
        std::iter::successors(Some(e), |&e| self.parent(e))
    }

    /// Whether `e` is only the front of a longer call, like `f a` in `f a b`.
    pub fn is_partial_call(&self, ast: &Ast, e: ExprId) -> bool {
        let is_applied = |parent: ExprId| matches!(ast[parent].kind, Expr::App { function, .. } if function == e);
        matches!(ast[e].kind, Expr::App { .. })
            && ast[e].span == ast[e].outer
            && self.parent(e).is_some_and(is_applied)
    }

    /// The parent as a reader sees it: for any part of `f a b`, the whole call.
    pub fn container(&self, ast: &Ast, e: ExprId) -> Option<ExprId> {
        self.upwards(e).skip(1).find(|&above| !self.is_partial_call(ast, above))
    }

    /// Whether `e` stands where a call would need brackets.
    pub fn is_tight(&self, ast: &Ast, e: ExprId) -> bool {
        self.parent(e).is_some_and(|parent| match ast[parent].kind {
            Expr::App { argument, .. } => argument == e,
            Expr::Construct { .. }
            | Expr::Prefix { .. }
            | Expr::Assert(_)
            | Expr::Labelled { .. } => true,
            Expr::Field { record: target, .. } | Expr::Index { target, .. } => target == e,
            _ => false,
        })
    }
}

/// The children as a reader sees them: for `f a b`, `f`, `a` and `b`.
pub fn parts(ast: &Ast, e: ExprId) -> Vec<ExprId> {
    match ast[e].kind {
        Expr::App { .. } => {
            let (head, arguments) = ast.call(e);
            [vec![head], arguments].concat()
        }
        ref other => other.children(),
    }
}
