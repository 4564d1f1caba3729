//! Facts about an item's syntax tree that tell a likely repair from an unlikely one.

use super::region::{indentation, starts_line};
use crate::source::Span;
use crate::source::limits::deep;
use crate::syntax::ml::ast::{
    Ast, Expr, ExprId, Ident, Item, ItemKind, LetClause, Pattern, PatternId,
};
use rustc_hash::FxHasher;
use std::hash::{Hash, Hasher};
use std::mem::discriminant;

/// A number that is the same for two texts which differ only in layout, or in brackets that change nothing.
pub fn fingerprint(items: &[Item], text: &str) -> u64 {
    let mut hasher = FxHasher::default();
    for item in items {
        let mut walk = Walk { ast: &item.ast, text, hasher: &mut hasher };
        match &item.kind {
            ItemKind::Let(group) => {
                group.recursive.hash(walk.hasher);
                group.clauses.iter().for_each(|clause| walk.pattern(clause.pattern));
            }
            ItemKind::Expr(_) => {}
            _ => walk.spelling(item.span),
        }
        item.roots().into_iter().for_each(|root| walk.expr(root));
        item.ast.types.iter().for_each(|node| walk.spelling(node.span));
    }
    hasher.finish()
}

struct Walk<'a> {
    ast: &'a Ast,
    text: &'a str,
    hasher: &'a mut FxHasher,
}

impl Walk<'_> {
    fn spelling(&mut self, span: Span) {
        span.of(self.text)
            .bytes()
            .filter(|byte| !b" \t\r\n()".contains(byte))
            .for_each(|byte| byte.hash(self.hasher));
    }

    fn names(&mut self, names: impl IntoIterator<Item = Ident>) {
        names.into_iter().for_each(|name| self.spelling(name.span));
    }

    fn expr(&mut self, e: ExprId) {
        let node = &self.ast[e];
        // `a :: []` and `[a]` are one tree.
        if let Expr::List(_) | Expr::Cons { .. } = node.kind {
            let parts = node.kind.children();
            for (at, &part) in parts.iter().enumerate() {
                (at == 0 || matches!(node.kind, Expr::List(_))).then(|| "::".hash(self.hasher));
                deep(|| self.expr(part));
            }
            return matches!(node.kind, Expr::List(_))
                .then(|| "[]".hash(self.hasher))
                .unwrap_or_default();
        }
        discriminant(&node.kind).hash(self.hasher);
        match &node.kind {
            Expr::Var(_) | Expr::Literal(_) => self.spelling(node.span),
            Expr::Let { group, .. } => group.recursive.hash(self.hasher),
            &Expr::Construct { constructor: name, .. } | &Expr::Field { label: name, .. } => {
                self.names([name])
            }
            Expr::Record { fields, .. } => self.names(fields.iter().map(|field| field.0)),
            &Expr::Index { of_string, .. } => of_string.hash(self.hasher),
            &Expr::Labelled { label, .. } | &Expr::LabelledFun { label, .. } => {
                label.hash(self.hasher)
            }
            _ => {}
        }
        node.kind.patterns().into_iter().for_each(|pattern| self.pattern(pattern));
        node.kind.children().into_iter().for_each(|child| deep(|| self.expr(child)));
        ')'.hash(self.hasher);
    }

    fn pattern(&mut self, p: PatternId) {
        let (node, parts) = (&self.ast[p], self.ast[p].kind.children());
        discriminant(&node.kind).hash(self.hasher);
        match node.kind {
            Pattern::Construct { constructor: name, .. } | Pattern::As { alias: name, .. } => {
                self.names([name])
            }
            _ if parts.is_empty() => self.spelling(node.span),
            _ => {}
        }
        parts.into_iter().for_each(|part| deep(|| self.pattern(part)));
        ')'.hash(self.hasher);
    }
}

/// The places where the indentation says one thing and the tree another.
pub fn layout_faults(ast: &Ast, text: &str) -> usize {
    let margin = |span: Span| indentation(text, span.start);
    let own_line = |span: Span| starts_line(text, span.start).then(|| margin(span));
    let is_outdented = |inner: ExprId, outer: Span| {
        own_line(ast[inner].outer).is_some_and(|own| own < margin(outer))
    };
    let swallows = |body: ExprId, outer: Span| {
        let rest = std::iter::successors(Some(body), |&e| {
            if let Expr::Sequence { second, .. } = ast[e].kind { Some(second) } else { None }
        });
        ast[body].span == ast[body].outer && rest.skip(1).any(|next| is_outdented(next, outer))
    };
    let is_fault = |kind: &Expr, span: Span| match *kind {
        Expr::App { argument, .. } => {
            own_line(ast[argument].outer).is_some_and(|own| own <= margin(span))
        }
        Expr::Sequence { first, second } => {
            matches!(ast[first].kind, Expr::If { .. })
                && own_line(ast[second].outer).is_some_and(|own| own > margin(ast[first].outer))
        }
        Expr::Match { ref cases, .. } | Expr::Try { ref cases, .. } | Expr::Function(ref cases) => {
            let first = ast[cases[0].pattern].outer;
            let is_astray = |pattern: PatternId| {
                margin(ast[pattern].outer) + if starts_line(text, first.start) { 2 } else { 0 }
                    < margin(first)
            };
            cases
                .iter()
                .any(|case| is_astray(case.pattern) || swallows(case.body, ast[case.pattern].outer))
        }
        _ => false,
    };
    ast.exprs.iter().filter(|node| is_fault(&node.kind, node.span)).count()
}

/// Code that checks but is seldom written: a call that repeats its function's own heading, and so
/// never ends, or one name on both sides of an operator.
pub fn oddities(item: &Item, text: &str) -> usize {
    let ast = &item.ast;
    let words =
        |span: Span| span.of(text).split([' ', '(', ')', '\n']).filter(|word| !word.is_empty());
    let local = ast.exprs.iter().filter_map(|node| {
        if let Expr::Let { group, .. } = &node.kind { Some(group) } else { None }
    });
    let groups =
        local.chain(if let ItemKind::Let(group) = &item.kind { Some(group) } else { None });
    // From a recursive function's name to its last parameter.
    let heading = |clause: &LetClause| {
        let (mut value, mut last) = (clause.value, None);
        while let Expr::Fun { parameter, body, .. } = ast[value].kind {
            (value, last) = (body, Some(parameter));
        }
        Some(ast[clause.pattern].span.to(ast[last?].outer))
    };
    let clauses = groups.filter(|group| group.recursive).flat_map(|group| &group.clauses);
    let headings: Vec<Span> = clauses.filter_map(heading).collect();
    let is_odd = |kind: &Expr, span: Span| match *kind {
        Expr::App { .. } => headings.iter().any(|&heading| words(heading).eq(words(span))),
        Expr::Infix { left, right, .. } | Expr::Cons { head: left, tail: right } => {
            words(ast[left].span).eq(words(ast[right].span))
        }
        _ => false,
    };
    ast.exprs.iter().filter(|node| is_odd(&node.kind, node.span)).count()
}
