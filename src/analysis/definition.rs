//! Where the name at a position is defined.

use super::item_types::ItemTypes;
use super::{Analysis, as_read, at_item, innermost, touches};
use crate::infer::{Binder, Namespace, Toplevel};
use crate::source::{Source, Span};
use crate::syntax::characters::continues_name;
use crate::syntax::ml::ast::{Ident, Item, ItemKind, ModuleExpr, SignatureExpr, TypeExpr};
use crate::syntax::ml::lexer::marks::script;
use std::sync::Arc;

/// Where a name is defined.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Definition {
    /// The file, if it is not the one that was asked.
    pub source: Option<Arc<Source>>,
    /// The name there. It is empty for a module that is a whole file.
    pub span: Span,
}

impl Analysis {
    /// Where the value, constructor, field, type or module at `offset` is defined, or the file that a `#use`
    /// there reads. The standard library has no files.
    pub fn definition(&self, offset: u32) -> Option<Definition> {
        let program = self.program();
        let text = program.source.text();
        let offset = as_read(&program, offset);
        let others = &self.start.others;
        let line = program.source.line(program.source.position(offset).line).of(text).trim();
        let used = script(line.trim_end_matches(';'))
            .and_then(|(name, _)| self.start.neighbourhood.scripts.get(&name)?.clone().ok());
        let span = match used {
            Some(file) => others.place(file, Span::default()),
            None => {
                at_item(&program, offset, |toplevel, item| place(toplevel, item, text, offset))?
            }
        };
        match others.locate(span) {
            Some((source, span)) => Some(Definition { source: Some(source.clone()), span }),
            None => {
                if span.len() > 0 {
                    Some(Definition { source: None, span: program.plain.typed(span) })
                } else {
                    None
                }
            }
        }
    }
}

fn place(toplevel: &mut Toplevel, item: &Item, text: &str, offset: u32) -> Option<Span> {
    let used = ItemTypes::at(toplevel, item, text, offset).used;
    if let Some(path) = module_at(text, offset) {
        let name = toplevel.names.intern_path(path);
        return Some(toplevel.definition_of(Namespace::Module, name)?.0);
    }
    match used {
        Some(used) if used.entry.binder == Binder::Declaration => {
            toplevel.member_with(used.ident.name, used.entry.scheme)
        }
        // A name that is not defined is given the place of its use.
        Some(used) => Some(used.entry.span).filter(|&span| span != used.ident.span),
        None => {
            let (namespace, ident) = written_at(item, offset)?;
            let inner = if namespace == Namespace::Type { type_in(item, ident) } else { None };
            inner.or_else(|| Some(toplevel.definition_of(namespace, ident.name)?.0))
        }
    }
}

/// `A.B`, if `offset` is on the `B` of `A.B.x`.
fn module_at(text: &str, offset: u32) -> Option<&str> {
    let (before, after) = text.split_at_checked(offset as usize)?;
    let end = text.len() - after.trim_start_matches(continues_name).len();
    let written = &text[before.trim_end_matches(|c| continues_name(c) || c == '.').len()..end];
    Some(modules_ending(written)).filter(|path| !path.is_empty() && text[end..].starts_with('.'))
}

/// The capitalised words at the end of `r.A.B`.
pub(super) fn modules_ending(written: &str) -> &str {
    let words = written.rsplit('.').take_while(|word| word.starts_with(char::is_uppercase));
    &written[written.len() - words.map(|word| word.len() + 1).sum::<usize>().saturating_sub(1)..]
}

/// The name of a type, a module or a module type at `offset`.
fn written_at(item: &Item, offset: u32) -> Option<(Namespace, Ident)> {
    let ast = &item.ast;
    let types = ast.types.iter().filter_map(|node| match node.kind {
        TypeExpr::Named { name, .. } | TypeExpr::Textbook { name, .. } => {
            Some((Namespace::Type, name))
        }
        _ => None,
    });
    let modules = ast.modules.iter().filter_map(|node| {
        if let ModuleExpr::Path(path) = node.kind { Some((Namespace::Module, path)) } else { None }
    });
    let signatures = ast.signatures.iter().filter_map(|node| {
        if let SignatureExpr::Path(path) = node.kind {
            Some((Namespace::ModuleType, path))
        } else {
            None
        }
    });
    Some(innermost(offset, types.chain(modules).chain(signatures).map(|one| (one.1.span, one)))?.1)
}

/// The declaration of a type that is in the same item as its use, and so is not yet in scope before that.
fn type_in(item: &Item, used: Ident) -> Option<Span> {
    let around = item.ast.signatures.iter().filter(|node| touches(node.span, used.span.start));
    let inner = around.flat_map(|node| {
        if let SignatureExpr::Items(items) = &node.kind { &items[..] } else { &[] }
    });
    let declared = inner.chain([&item.kind]).filter_map(|kind| {
        let ItemKind::Types { declarations, recursive } = kind else { return None };
        let from = if *recursive {
            declarations.first()?.span.start
        } else {
            declarations.last()?.span.end
        };
        declarations.iter().find(|one| one.name.name == used.name && from <= used.span.start)
    });
    declared.map(|one| one.name.span).max()
}
