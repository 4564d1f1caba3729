//! What a file defines, from its syntax alone.

use super::Analysis;
use crate::check::Binding;
use crate::source::Span;
use crate::syntax::ml::ast::{
    Ast, Ident, ItemKind, ModuleExpr, ModuleId, SignatureExpr, SignatureId, TypeDeclaration,
};
use crate::syntax::ml::{Names, Namespace, Read, Reader, as_value_name};
use crate::syntax::{Entries, Language};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// How many modules deep it goes.
pub(super) const DEEPEST: usize = 8;

/// What sort of thing a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Sort {
    /// Defined by `let`, `val` or a pattern.
    Value,
    /// A record's field.
    Field,
    /// A variant's constructor, or an exception.
    Constructor,
    /// A type's name.
    Type,
    /// A structure or a functor.
    Module,
    /// A signature.
    ModuleType,
}

impl Sort {
    pub(super) fn of(namespace: Namespace) -> Sort {
        match namespace {
            Namespace::Value => Sort::Value,
            Namespace::Field => Sort::Field,
            Namespace::Constructor => Sort::Constructor,
            Namespace::Type | Namespace::TypeVariable => Sort::Type,
            Namespace::Module => Sort::Module,
            Namespace::ModuleType => Sort::ModuleType,
        }
    }
}

/// One name in a file's outline.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Entry {
    /// An operator is in brackets.
    pub name: String,
    /// What it stands for.
    pub sort: Sort,
    /// The name. It is empty in a definition that does not parse.
    pub span: Span,
    /// Its whole definition.
    pub whole: Span,
    /// A value's type, if the report has it.
    pub ty: Option<Arc<str>>,
    /// Whether that type is a function's.
    pub is_function: bool,
    /// A module's items, or a type's constructors or fields.
    pub parts: Vec<Entry>,
}

/// The entries of the part `within` of `text`.
pub(super) fn entries(
    text: &str,
    within: Span,
    language: Language,
    is_interface: bool,
) -> Entries<'_> {
    if is_interface {
        Entries::Ocaml(Reader::new(text, within).in_interface(true))
    } else {
        Entries::new(text, within, language)
    }
}

struct Outliner<'a> {
    text: &'a str,
    language: Language,
    names: Names,
}

impl Analysis {
    /// The file's definitions, in source order.
    pub fn outline(&self) -> Vec<Entry> {
        let program = self.program();
        let text = program.source.text();
        let language = program.options.language;
        let mut outliner = Outliner { text, language, names: Names::default() };
        let mut all =
            outliner.structure(Span::new(0, text.len()), self.source.has_extension("mli"), 0);
        let bindings: FxHashMap<Span, &Binding> =
            self.report().bindings.iter().map(|one| (one.span, one)).collect();
        let mut pending: Vec<&mut Entry> = all.iter_mut().collect();
        while let Some(entry) = pending.pop() {
            program.plain.point_all([&mut entry.span, &mut entry.whole], 0);
            if let Some(binding) = bindings.get(&entry.span) {
                entry.ty = Some(binding.ty.clone());
                entry.is_function = binding.is_function;
            }
            pending.extend(&mut entry.parts);
        }
        all
    }
}

impl Outliner<'_> {
    fn structure(&mut self, within: Span, is_interface: bool, depth: usize) -> Vec<Entry> {
        let mut reader = entries(self.text, within, self.language, is_interface);
        let mut all = Vec::new();
        let mut seen = FxHashSet::default();
        while let Some(read) = reader.next(&mut self.names) {
            match read {
                Read::Item(item) if item.is_about_values() => all.extend(
                    item.names()
                        .into_iter()
                        .map(|name| self.entry(Sort::Value, name, item.span, Vec::new())),
                ),
                Read::Item(item) => {
                    all.extend(self.declaration(&item.ast, &item.kind, Some(item.span), depth))
                }
                Read::Broken(broken) => all.extend(
                    broken.defines.iter().filter(|&&one| seen.insert((one, broken.span))).map(
                        |&(namespace, name)| {
                            self.entry(
                                Sort::of(namespace),
                                Ident { name, span: broken.span.before() },
                                broken.span,
                                Vec::new(),
                            )
                        },
                    ),
                ),
                Read::Directive(_) => {}
            }
        }
        all
    }

    /// The items of a signature have no places of their own, so there `whole` is `None`.
    fn declaration(
        &mut self,
        ast: &Ast,
        kind: &ItemKind,
        whole: Option<Span>,
        depth: usize,
    ) -> Vec<Entry> {
        let leaf = |this: &Self, sort, name: Ident| this.entry(sort, name, name.span, Vec::new());
        let (sort, name, end, parts) = match *kind {
            ItemKind::Types { ref declarations, .. } => {
                let of_type = |one: &TypeDeclaration| {
                    let constructors = one
                        .constructors()
                        .iter()
                        .map(|part| leaf(self, Sort::Constructor, part.name));
                    let parts = constructors
                        .chain(one.fields().iter().map(|part| leaf(self, Sort::Field, part.name)));
                    self.entry(Sort::Type, one.name, one.span, parts.collect())
                };
                return declarations.iter().map(of_type).collect();
            }
            ItemKind::Extension(ref one) => {
                return one
                    .constructors()
                    .iter()
                    .map(|part| leaf(self, Sort::Constructor, part.name))
                    .collect();
            }
            ItemKind::Val { name, ty, .. } => (Sort::Value, name, ast[ty].outer, Vec::new()),
            ItemKind::Exception(ref one) => {
                (Sort::Constructor, one.name, one.name.span, Vec::new())
            }
            ItemKind::Module { name, module } => {
                (Sort::Module, name, ast[module].outer, self.module(ast, module, depth + 1))
            }
            ItemKind::ModuleOfType { name, signature } => (
                Sort::Module,
                name,
                ast[signature].outer,
                self.signature(ast, signature, depth + 1),
            ),
            ItemKind::ModuleType { name, signature } => (
                Sort::ModuleType,
                name,
                ast[signature].outer,
                self.signature(ast, signature, depth + 1),
            ),
            _ => return Vec::new(),
        };
        vec![self.entry(sort, name, whole.unwrap_or(name.span.to(end)), parts)]
    }

    fn module(&mut self, ast: &Ast, mut module: ModuleId, depth: usize) -> Vec<Entry> {
        loop {
            match ast[module].kind {
                ModuleExpr::Functor { body, .. } | ModuleExpr::Sealed { module: body, .. } => {
                    module = body
                }
                ModuleExpr::Deferred(inside) if depth <= DEEPEST => {
                    return self.structure(inside, false, depth);
                }
                _ => return Vec::new(),
            }
        }
    }

    fn signature(&mut self, ast: &Ast, mut signature: SignatureId, depth: usize) -> Vec<Entry> {
        loop {
            match ast[signature].kind {
                SignatureExpr::Functor { result: inner, .. }
                | SignatureExpr::With { signature: inner, .. } => signature = inner,
                SignatureExpr::Items(ref items) if depth <= DEEPEST => {
                    return items
                        .iter()
                        .flat_map(|kind| self.declaration(ast, kind, None, depth))
                        .collect();
                }
                _ => return Vec::new(),
            }
        }
    }

    fn entry(
        &self,
        sort: Sort,
        Ident { name, span }: Ident,
        whole: Span,
        parts: Vec<Entry>,
    ) -> Entry {
        Entry {
            name: as_value_name(self.names.text(name)),
            sort,
            span,
            whole,
            ty: None,
            is_function: false,
            parts,
        }
    }
}
