//! The whole program as it is written, to find what is not in scope at an error: a later
//! definition, a hidden one, or one in another module.

use super::layout::whole_definitions;
use crate::diagnose::dialect::Dialect;
use crate::source::Order;
use crate::source::Span;
use crate::syntax::Entries;
use crate::syntax::ml::ast::{Item, ItemKind, ModuleExpr, TypeDeclaration};
use crate::syntax::ml::{Names, Namespace, Read};

/// Only this many bytes are read, and only this many modules deep.
const LONGEST: usize = 64_000;
const DEEPEST: usize = 6;

pub struct Program<'t> {
    text: &'t str,
    /// In source order, with the items of modules too. Their names are compared as text.
    pub items: Vec<LocatedItem>,
}

pub struct LocatedItem {
    pub item: Item,
    /// The text of the structure that it is in, or of the whole program.
    pub block: Span,
}

impl LocatedItem {
    /// Whether what it declares is in scope at `span`, unless something hides that.
    pub fn reaches(&self, span: Span) -> bool {
        self.item.span.end <= span.start && self.block.contains(span)
    }
}

impl<'t> Program<'t> {
    /// A long text is read only from `first`, the start of an item, and not to its end.
    pub fn read(text: &'t str, dialect: &Dialect, first: u32) -> Program<'t> {
        let start = if text.len() > LONGEST { first as usize } else { 0 };
        let whole = whole_definitions(text, dialect, Span::new(start, text.len()), LONGEST);
        let mut items = Vec::new();
        let mut names = Names::default();
        let mut blocks = vec![(whole, 0)];
        while let Some((block, depth)) = blocks.pop() {
            let mut reader = Entries::new(text, block, dialect.language);
            while let Some(entry) = reader.next(&mut names) {
                let Read::Item(item) = entry else { continue };
                if depth < DEEPEST {
                    for node in &item.ast.modules {
                        if let ModuleExpr::Deferred(inside) = node.kind {
                            blocks.push((inside, depth + 1));
                        }
                    }
                }
                items.push(LocatedItem { item, block });
            }
        }
        items.order_by_key(|placed| placed.item.span.start);
        Program { text, items }
    }

    /// Each declaration of a name: where the name is written, and its item.
    pub fn declarations(&self, namespace: Namespace, name: &str) -> Vec<(Span, &LocatedItem)> {
        let mut found = Vec::new();
        for placed in
            self.items.iter().filter(|placed| placed.item.span.of(self.text).contains(name))
        {
            let all = placed.item.declared_names().into_iter();
            let own = all.filter(|one| one.0 == namespace && one.1.span.of(self.text) == name);
            found.extend(own.map(|one| (one.1.span, placed)));
        }
        found
    }

    /// The declaration that a name has at `span`, if no `open` has brought another.
    pub fn meaning(
        &self,
        namespace: Namespace,
        name: &str,
        span: Span,
    ) -> Option<(Span, &LocatedItem)> {
        self.declarations(namespace, name).into_iter().rfind(|one| one.1.reaches(span))
    }

    /// The innermost item that `span` is in.
    pub fn item_at(&self, span: Span) -> Option<&LocatedItem> {
        self.items.iter().rfind(|placed| placed.item.span.contains(span))
    }

    /// The declaration of a type that has `span` in it, and its item.
    pub fn type_at(&self, span: Span) -> Option<(&TypeDeclaration, &Item)> {
        let item = &self.item_at(span)?.item;
        let ItemKind::Types { declarations, .. } = &item.kind else { return None };
        Some((declarations.iter().find(|one| one.span.contains(span))?, item))
    }
}
