//! Facts about a text's syntax tree that tell a likely edit from an unlikely one.

use crate::diagnose::dialect::Dialect;
use crate::diagnose::facts::layout::{indentation, starts_line};
use crate::diagnose::facts::scopes::{locals, meanings, uses};
use crate::infer::Binder;
use crate::source::Span;
use crate::source::limits::deep;
use crate::syntax::Entries;
use crate::syntax::ml::ast::{
    Ast, Expr, ExprId, Ident, Item, ItemKind, LetClause, Pattern, PatternId,
};
use crate::syntax::ml::{Name, Names, Read};
use rustc_hash::{FxHashSet, FxHasher};
use std::hash::{Hash, Hasher};
use std::mem::discriminant;

#[derive(Default)]
pub struct TreeChange {
    /// The same for two texts which differ only in layout, or in brackets that change nothing.
    pub fingerprint: u64,
    /// The definitions such as `let () = e`, which the fingerprint does not tell from `e`.
    pub statements: usize,
    pub items: usize,
    /// The local names that are never used, and the parameters among those.
    pub unused: Vec<Name>,
    pub unused_parameters: usize,
    pub layout_faults: usize,
    pub oddities: usize,
}

impl TreeChange {
    pub fn of(text: &str, dialect: &Dialect, names: &mut Names) -> TreeChange {
        let mut shape = TreeChange::default();
        let mut hasher = FxHasher::default();
        let mut reader = Entries::new(text, Span::new(0, text.len()), dialect.language);
        while let Some(entry) = reader.next(names) {
            let Read::Item(item) = entry else {
                entry.span().of(text).hash(&mut hasher);
                continue;
            };
            let is_statement = matches!(item.kind, ItemKind::Let(_)) && item.names().is_empty();
            shape.statements += usize::from(is_statement);
            TreeComparer { ast: &item.ast, text, hasher: &mut hasher }.item(&item, is_statement);
            let locals = locals(&item);
            let used: FxHashSet<Span> = uses(&item)
                .filter_map(|used| Some(meanings(&locals, used).next()?.ident.span))
                .collect();
            for local in locals.iter().filter(|local| !used.contains(&local.ident.span)) {
                // In Standard ML, a constructor in a pattern has not yet been told from a name.
                let name = local.ident.span.of(text);
                let is_meant = name.starts_with(char::is_lowercase) && name != "nil";
                if is_meant {
                    shape.unused.push(local.ident.name);
                }
                shape.unused_parameters +=
                    usize::from(is_meant && local.binder == Binder::Parameter);
            }
            shape.items += 1;
            shape.layout_faults += layout_faults(&item.ast, text);
            shape.oddities += oddities(&item, text);
        }
        TreeChange { fingerprint: hasher.finish(), ..shape }
    }
}

struct TreeComparer<'a> {
    ast: &'a Ast,
    text: &'a str,
    hasher: &'a mut FxHasher,
}

impl TreeComparer<'_> {
    fn item(&mut self, item: &Item, is_statement: bool) {
        match &item.kind {
            _ if is_statement => {}
            ItemKind::Let(group) => {
                group.recursive.hash(self.hasher);
                for clause in &group.clauses {
                    self.pattern(clause.pattern);
                }
            }
            ItemKind::Expr(_) => {}
            _ => self.spelling(item.span),
        }
        for root in item.roots() {
            self.expr(root);
        }
        for node in &item.ast.types {
            self.spelling(node.span);
        }
    }

    fn spelling(&mut self, span: Span) {
        span.of(self.text)
            .bytes()
            .filter(|byte| !b" \t\r\n()".contains(byte))
            .for_each(|byte| byte.hash(self.hasher));
    }

    fn names(&mut self, names: impl IntoIterator<Item = Ident>) {
        for name in names {
            self.spelling(name.span);
        }
    }

    fn expr(&mut self, e: ExprId) {
        let node = &self.ast[e];
        // `a :: []` and `[a]` are one tree.
        if let Expr::List(_) | Expr::Cons { .. } = node.kind {
            let parts = node.kind.children();
            for (at, &part) in parts.iter().enumerate() {
                if at == 0 || matches!(node.kind, Expr::List(_)) {
                    "::".hash(self.hasher);
                }
                deep(|| self.expr(part));
            }
            if matches!(node.kind, Expr::List(_)) {
                "[]".hash(self.hasher);
            }
            return;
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
        for pattern in node.kind.patterns() {
            self.pattern(pattern);
        }
        for child in node.kind.children() {
            deep(|| self.expr(child));
        }
        ')'.hash(self.hasher);
    }

    fn pattern(&mut self, p: PatternId) {
        let node = &self.ast[p];
        let parts = self.ast[p].kind.children();
        discriminant(&node.kind).hash(self.hasher);
        match node.kind {
            Pattern::Construct { constructor: name, .. } | Pattern::As { alias: name, .. } => {
                self.names([name])
            }
            _ if parts.is_empty() => self.spelling(node.span),
            _ => {}
        }
        for part in parts {
            deep(|| self.pattern(part));
        }
        ')'.hash(self.hasher);
    }
}

/// The places where the indentation says one thing and the tree another.
fn layout_faults(ast: &Ast, text: &str) -> usize {
    let margin = |span: Span| indentation(text, span.start);
    let own_line =
        |span: Span| if starts_line(text, span.start) { Some(margin(span)) } else { None };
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
/// never ends, a walk over a list that is written as `[]`, one name on both sides of an operator,
/// or a value that is thrown away by `;`.
fn oddities(item: &Item, text: &str) -> usize {
    let ast = &item.ast;
    let words =
        |span: Span| span.of(text).split([' ', '(', ')', '\n']).filter(|word| !word.is_empty());

    // From a recursive function's name to its last parameter.
    let heading = |clause: &LetClause| {
        let mut value = clause.value;
        let mut last = None;
        while let Expr::Fun { parameter, body, .. } = ast[value].kind {
            value = body;
            last = Some(parameter);
        }
        Some(ast[clause.pattern].span.to(ast[last?].outer))
    };
    let clauses = item.groups().filter(|group| group.recursive).flat_map(|group| &group.clauses);
    let headings: Vec<Span> = clauses.filter_map(heading).collect();
    let is_odd = |kind: &Expr, span: Span| match *kind {
        Expr::App { argument, .. } => {
            let is_walk =
                ["List.fold_left", "List.map", "List.iter", "List.filter", "foldl ", "map "]
                    .iter()
                    .any(|name| span.of(text).starts_with(name));
            let is_whole = || {
                !ast.exprs.iter().any(|node| {
                    node.span.start == span.start
                        && node.span.end > span.end
                        && matches!(node.kind, Expr::App { .. })
                })
            };
            let is_endless = headings.iter().any(|&heading| words(heading).eq(words(span)));
            ((is_walk && ast[argument].span.of(text) == "[]") || is_endless) && is_whole()
        }
        Expr::Infix { left, right, .. } | Expr::Cons { head: left, tail: right } => {
            words(ast[left].span).eq(words(ast[right].span))
        }
        Expr::Sequence { first, .. } => match ast[first].kind {
            Expr::Infix { operator, .. } => {
                !matches!(ast[operator].span.of(text), ":=" | "|>" | "@@")
            }
            ref other => matches!(
                other,
                Expr::Literal(_)
                    | Expr::Var(_)
                    | Expr::List(_)
                    | Expr::Tuple(_)
                    | Expr::Cons { .. }
            ),
        },
        _ => false,
    };
    ast.exprs.iter().filter(|node| is_odd(&node.kind, node.span)).count()
}
