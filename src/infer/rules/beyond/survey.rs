//! A look over an item's names, before any of it is inferred, for the places where a type may decide what the code means.
//!
//! In `Printf.printf "%d" n` it finds a string, and a name whose type has a format in it. In `fun x -> x + 1` it finds nothing.

use super::Disambiguation;
use super::arguments::find_arguments;
use crate::infer::Toplevel;
use crate::infer::modules::Meaning;
use crate::infer::types::{HAS_FORMAT, HAS_LABEL, HAS_RECORD};
use crate::infer::{EnvEntry, Namespace};
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::Ast;
use crate::syntax::ml::ast::{Expr, ExprId, Ident, Literal, Pattern, TypeExpr};
use rustc_hash::FxHashSet;

pub struct Survey<'a> {
    pub ast: &'a Ast,
    pub toplevel: &'a Toplevel,
    pub found: &'a mut Disambiguation,
}

impl Survey<'_> {
    /// Looks over the whole item before any of it is inferred.
    pub fn whole_item(&mut self) {
        let ast = self.ast;
        let has_own_lists = self.toplevel.declared.has_own_lists;
        for node in &ast.exprs {
            match &node.kind {
                Expr::Literal(Literal::Str) => self.found.strings.push(node.span.start),
                Expr::Construct { constructor, .. } => {
                    self.member(Namespace::Constructor, *constructor)
                }
                Expr::Field { label, .. } => self.member(Namespace::Field, *label),
                Expr::Record { fields, .. } => {
                    for field in fields {
                        self.member(Namespace::Field, field.0);
                    }
                }
                Expr::List(_) | Expr::Cons { .. } if has_own_lists => {
                    self.found.ambiguous.push(node.span.start)
                }
                Expr::Labelled { .. } | Expr::LabelledFun { .. } => self.note_flags(HAS_LABEL),
                Expr::Index { .. } => self.found.is_needed |= self.may_have_own_indexer(),
                _ => {}
            }
        }
        for node in &ast.patterns {
            match &node.kind {
                Pattern::Construct { constructor, .. } => {
                    self.member(Namespace::Constructor, *constructor)
                }
                Pattern::Record(fields) => {
                    for field in fields {
                        self.member(Namespace::Field, field.0);
                    }
                }
                Pattern::List(_) | Pattern::Cons { .. } if has_own_lists => {
                    self.found.ambiguous.push(node.span.start)
                }
                _ => {}
            }
        }
        for node in &ast.types {
            match node.kind {
                TypeExpr::Labelled { .. } => self.note_flags(HAS_LABEL),
                TypeExpr::Named { name, .. }
                    if let Some(symbol) = self.toplevel.find_type(name.name) =>
                {
                    self.note_flags(self.toplevel.flags_of(&Meaning::Type(symbol)));
                }
                _ => {}
            }
        }
        self.values();
        self.note_flags(self.toplevel.weak_flags);
        self.found.strings.sort_unstable();
        self.found.ambiguous.sort_unstable();
        if !self.found.ambiguous.is_empty() {
            // Until such a name is settled, its type could have anything in it.
            self.note_flags(self.toplevel.declared.flags);
            self.found.is_needed = true;
        }
    }

    fn member(&mut self, namespace: Namespace, ident: Ident) {
        let toplevel = self.toplevel;
        let (module, last) = toplevel.names.parts(ident.name);

        match toplevel.candidates(namespace, module, last).as_deref() {
            Some(&[only]) if !self.toplevel.is_shared(last) => {
                self.note_flags(toplevel.flags_of(&match namespace {
                    Namespace::Field => Meaning::Field(only),
                    _ => Meaning::Constructor(only),
                }))
            }
            _ => self.found.ambiguous.push(ident.span.start),
        }
    }

    fn values(&mut self) {
        // A format matters only to a string, and the rest only once some type has them.
        let mut wanted = self.toplevel.declared.flags & !HAS_FORMAT;
        if !self.found.strings.is_empty() {
            wanted |= HAS_FORMAT;
        }
        if wanted == 0 {
            return;
        }
        let mut called = None;

        for (id, node) in self.ast.exprs.iter().enumerate() {
            let Expr::Var(name) = node.kind else { continue };
            let Some(EnvEntry { mut scheme, .. }) = self.toplevel.find_value(name) else {
                continue;
            };
            if self.toplevel.terms().flags(scheme) & wanted == 0 {
                continue;
            }
            self.found.is_needed = true;
            // `Hashtbl.create 8` uses up its optional parameter on the spot.
            if called.get_or_insert_with(|| self.called()).contains(&ExprId(id as u32)) {
                scheme = self.toplevel.after_optionals(scheme);
            }
            self.note_flags(self.toplevel.terms().flags(scheme));
        }
    }

    /// The expressions that are applied to an argument.
    fn called(&self) -> FxHashSet<ExprId> {
        let function = |kind: &Expr| {
            if let Expr::App { function, .. } = *kind { Some(function) } else { None }
        };
        self.ast.exprs.iter().filter_map(|node| function(&node.kind)).collect()
    }

    /// Notes a name that the item itself has declared or opened, and that the survey could not see.
    pub fn local_name(&mut self, name: Name, meaning: &Meaning) {
        self.note_flags(self.toplevel.flags_of(meaning));
        if !self.ast.is_sml
            && self.toplevel.is_shared(name)
            && matches!(meaning, Meaning::Constructor(_) | Meaning::Field(_))
        {
            self.found.is_needed = true;
            self.found.is_everywhere = true;
        }
    }

    /// Notes that the item meets a type with these flags.
    fn note_flags(&mut self, flags: u8) {
        self.found.is_needed |= flags & (HAS_FORMAT | HAS_LABEL | HAS_RECORD) != 0;
        self.found.has_format |= flags & HAS_FORMAT != 0;
        if flags & HAS_LABEL != 0 && !self.found.has_labels {
            self.found.has_labels = true;
            self.found.is_everywhere = true;
            self.found.arguments = find_arguments(self.ast, self.toplevel);
        }
    }

    /// Whether `Array` or `String` may be another module than the library's, somewhere in the item.
    fn may_have_own_indexer(&self) -> bool {
        let is_own = |module| {
            self.toplevel
                .names
                .find(module)
                .is_some_and(|name| self.toplevel.env.scope.modules.contains_key(&name))
        };
        !self.ast.modules.is_empty() || is_own("Array") || is_own("String")
    }
}
