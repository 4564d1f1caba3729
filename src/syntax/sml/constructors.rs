//! Which names are constructors. In Standard ML the spelling does not tell.
//!
//! In `fun f red = 1`, `red` is a constructor if a `datatype` in scope has one of that name, and
//! otherwise it is a variable. The parser reads every such name as a variable, and this file corrects
//! that.

use crate::source::{Order, Span};
use crate::syntax::ml::ast::{
    Ast, Expr, Group, Ident, Item, ItemKind, ModuleExpr, ModuleId, Pattern,
};
use crate::syntax::ml::{Name, Names, Namespace};
use rustc_hash::FxHashMap;

/// A stretch of the item in which a local declaration decides what one name is. A `datatype` makes it a
/// constructor, and a `fun` makes it a variable again.
struct Stretch {
    span: Span,
    is_constructor: bool,
    /// The stretch for the same name that this one is inside.
    around: Option<usize>,
}

#[derive(Default)]
struct Stretches(FxHashMap<Name, Vec<Stretch>>);

/// Turns each variable of the item into a constructor if one of that name is in scope there.
/// `is_declared` knows those from before the item. If the scope `is_in_doubt`, there may be others.
pub fn find_constructors(
    item: &mut Item,
    names: &Names,
    is_in_doubt: bool,
    is_declared: impl Fn(Name) -> bool,
) {
    let stretches = Stretches::of(item);
    for node in &mut item.ast.exprs {
        let Expr::Var(name) = node.kind else { continue };
        if matches!(names.text(name), "nil" | "List.nil") {
            node.kind = Expr::List([].into());
        } else if stretches.status(name, node.span).unwrap_or_else(|| is_declared(name)) {
            node.kind =
                Expr::Construct { constructor: Ident { name, span: node.span }, argument: None };
        }
    }
    for node in &mut item.ast.patterns {
        let Pattern::Var(name) = node.kind else { continue };
        let text = names.text(name);
        // No variable has a dot in its name, and by custom none has a capital.
        let looks_like_one =
            text.contains('.') || (is_in_doubt && text.starts_with(char::is_uppercase));
        if matches!(text, "nil" | "List.nil") {
            node.kind = Pattern::List([].into());
        } else if stretches
            .status(name, node.span)
            .unwrap_or_else(|| looks_like_one || is_declared(name))
        {
            node.kind =
                Pattern::Construct { constructor: Ident { name, span: node.span }, argument: None };
        }
    }
}

impl Stretches {
    fn of(item: &Item) -> Stretches {
        let mut all = Stretches::default();
        all.add_declaration(&item.ast, &item.kind, item.span.end);
        for node in &item.ast.exprs {
            match &node.kind {
                Expr::Let { group, .. } => all.add_functions(&item.ast, group, node.span.end),
                Expr::Local { item: inner, .. } => {
                    all.add_declaration(&item.ast, &inner.kind, node.span.end)
                }
                _ => {}
            }
        }
        for stretches in all.0.values_mut() {
            stretches.order_by_key(|stretch| stretch.span.start);
            let mut open: Vec<usize> = Vec::new();
            for at in 0..stretches.len() {
                let start = stretches[at].span.start;
                while open.pop_if(|&mut other| stretches[other].span.end <= start).is_some() {}
                stretches[at].around = open.last().copied();
                open.push(at);
            }
        }
        all
    }

    /// `end` is where the scope of what it declares ends.
    fn add_declaration(&mut self, ast: &Ast, declaration: &ItemKind, end: u32) {
        let items = |module: ModuleId| match &ast[module].kind {
            ModuleExpr::Structure(items) => &items[..],
            _ => &[],
        };
        let mut pending = vec![(declaration, end)];
        while let Some((declaration, end)) = pending.pop() {
            match *declaration {
                ItemKind::Let(ref group) => self.add_functions(ast, group, end),
                ItemKind::Local { hidden, shown } => {
                    pending.extend(items(hidden).iter().map(|inner| (inner, ast[shown].span.end)));
                    pending.extend(items(shown).iter().map(|inner| (inner, end)));
                }
                _ => {
                    for (namespace, ident) in declaration.declared_names(ast) {
                        if namespace == Namespace::Constructor {
                            self.add(ident.name, Span { start: ident.span.start, end }, true);
                        }
                    }
                }
            }
        }
    }

    fn add_functions(&mut self, ast: &Ast, group: &Group, end: u32) {
        if !group.recursive {
            return;
        }
        let start = ast[group.clauses[0].pattern].span.start;
        for ident in group.clauses.iter().filter_map(|clause| ast.plain_name(clause.pattern)) {
            self.add(ident.name, Span { start, end }, false);
        }
    }

    fn add(&mut self, name: Name, span: Span, is_constructor: bool) {
        self.0.entry(name).or_default().push(Stretch { span, is_constructor, around: None });
    }

    /// Whether a name is a constructor at `span`, if a declaration inside the item decides that.
    fn status(&self, name: Name, span: Span) -> Option<bool> {
        let stretches = self.0.get(&name)?;
        let mut at =
            stretches.partition_point(|one| one.span.start <= span.start).checked_sub(1)?;
        while !stretches[at].span.contains(span) {
            at = stretches[at].around?;
        }
        Some(stretches[at].is_constructor)
    }
}
