//! The few places where OCaml lets a type decide what the code means: a string may be a format, a
//! constructor or a field may belong to one of several types, and labels match arguments by name.
//!
//! Even Algorithm W must hand the expected type down to such a place. A survey of the item's names
//! finds those places beforehand, so an item that has none is inferred just as the textbook says.

use crate::infer::engine::Engine;
use crate::infer::modules::Meaning;
use crate::infer::problem::Result;
use crate::infer::types::{FORMAT, HAS_FORMAT, HAS_LABEL, HAS_RECORD};
use crate::infer::{EnvEntry, Namespace};
use crate::source::Span;
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{Expr, ExprId, Ident, Literal, Pattern, Site, TypeExpr};
use crate::unify::Term;
use rustc_hash::FxHashSet;

/// The nodes of an expected type that are searched for a format.
const SEARCHED: usize = 200;

#[derive(Default)]
pub struct Direction {
    is_needed: bool,
    /// Whether a function with labels may be anywhere in the item, and not only be called by its name.
    pub(super) has_labels: bool,
    /// Whether any part of the item may depend on the type that is expected of it.
    is_everywhere: bool,
    pub(super) has_format: bool,
    /// Where each constructor or field starts that its name alone does not settle, and each string.
    ambiguous: Vec<u32>,
    strings: Vec<u32>,
    /// With labels: the expressions that OCaml counts as arguments.
    pub(super) arguments: FxHashSet<ExprId>,
    /// The front of a call that is known to need no rule for labels.
    pub(super) plain_call: Option<ExprId>,
    /// The latest expression that may be a name for a constructor's record.
    pub record_use: Option<ExprId>,
}

impl Direction {
    #[inline]
    pub fn is_needed(&self) -> bool {
        self.is_needed
    }
}

fn any_within(offsets: &[u32], span: Span) -> bool {
    offsets
        .get(offsets.partition_point(|&offset| offset < span.start))
        .is_some_and(|&offset| offset < span.end)
}

impl Engine<'_, '_> {
    /// Looks over the whole item before any of it is inferred.
    pub fn survey(&mut self) {
        let ast = self.ast;
        let has_own_lists = self.toplevel.declared.has_own_lists;
        for node in &ast.exprs {
            match &node.kind {
                Expr::Literal(Literal::Str) => self.direction.strings.push(node.span.start),
                Expr::Construct { constructor, .. } => {
                    self.survey_member(Namespace::Constructor, *constructor)
                }
                Expr::Field { label, .. } => self.survey_member(Namespace::Field, *label),
                Expr::Record { fields, .. } => {
                    fields.iter().for_each(|field| self.survey_member(Namespace::Field, field.0))
                }
                Expr::List(_) | Expr::Cons { .. } if has_own_lists => {
                    self.direction.ambiguous.push(node.span.start)
                }
                Expr::Labelled { .. } | Expr::LabelledFun { .. } => self.meet_flags(HAS_LABEL),
                Expr::Index { .. } => self.direction.is_needed |= self.may_have_own_indexer(),
                _ => {}
            }
        }
        for node in &ast.patterns {
            match &node.kind {
                Pattern::Construct { constructor, .. } => {
                    self.survey_member(Namespace::Constructor, *constructor)
                }
                Pattern::Record(fields) => {
                    fields.iter().for_each(|field| self.survey_member(Namespace::Field, field.0))
                }
                Pattern::List(_) | Pattern::Cons { .. } if has_own_lists => {
                    self.direction.ambiguous.push(node.span.start)
                }
                _ => {}
            }
        }
        for node in &ast.types {
            match node.kind {
                TypeExpr::Labelled { .. } => self.meet_flags(HAS_LABEL),
                TypeExpr::Named { name, .. }
                    if let Some(symbol) = self.toplevel.find_type(name.name) =>
                {
                    self.meet_flags(self.toplevel.flags_of(&Meaning::Type(symbol)));
                }
                _ => {}
            }
        }
        self.survey_values();
        self.meet_flags(self.toplevel.weak_flags);
        self.direction.strings.sort_unstable();
        self.direction.ambiguous.sort_unstable();
        if !self.direction.ambiguous.is_empty() {
            // Until such a name is settled, its type could have anything in it.
            self.meet_flags(self.toplevel.declared.flags);
            self.direction.is_needed = true;
        }
    }

    fn survey_member(&mut self, namespace: Namespace, ident: Ident) {
        let toplevel = &*self.toplevel;
        let (module, last) = toplevel.names.parts(ident.name);

        match toplevel.candidates(namespace, module, last).as_deref() {
            Some(&[only]) if !self.toplevel.is_shared(last) => {
                self.meet_flags(toplevel.flags_of(&match namespace {
                    Namespace::Field => Meaning::Field(only),
                    _ => Meaning::Constructor(only),
                }))
            }
            _ => self.direction.ambiguous.push(ident.span.start),
        }
    }

    fn survey_values(&mut self) {
        // A format matters only to a string, and the rest only once some type has them.
        let mut wanted = self.toplevel.declared.flags & !HAS_FORMAT;
        if !self.direction.strings.is_empty() {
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
            self.direction.is_needed = true;
            // `Hashtbl.create 8` uses up its optional parameter on the spot.
            if called.get_or_insert_with(|| self.called()).contains(&ExprId(id as u32)) {
                scheme = self.after_optionals(scheme);
            }
            self.meet_flags(self.toplevel.terms().flags(scheme));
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
    pub fn survey_local(&mut self, name: Name, meaning: &Meaning) {
        self.meet_flags(self.toplevel.flags_of(meaning));
        if !self.ast.is_standard
            && self.toplevel.is_shared(name)
            && matches!(meaning, Meaning::Constructor(_) | Meaning::Field(_))
        {
            self.direction.is_needed = true;
            self.direction.is_everywhere = true;
        }
    }

    /// Notes that the item meets a type with these flags.
    fn meet_flags(&mut self, flags: u8) {
        self.direction.is_needed |= flags & (HAS_FORMAT | HAS_LABEL | HAS_RECORD) != 0;
        self.direction.has_format |= flags & HAS_FORMAT != 0;
        if flags & HAS_LABEL != 0 && !self.direction.has_labels {
            self.direction.has_labels = true;
            self.direction.is_everywhere = true;
            self.direction.arguments = self.find_arguments();
        }
    }

    #[inline]
    pub fn has_ambiguous_name(&self, span: Span) -> bool {
        self.direction.is_everywhere || any_within(&self.direction.ambiguous, span)
    }

    pub fn has_ambiguous_member(&self) -> bool {
        !self.direction.ambiguous.is_empty()
    }

    /// Whether the meaning of something in `e` could depend on a type.
    pub fn is_sensitive(&self, e: ExprId) -> bool {
        let span = self.ast[e].span;
        self.has_ambiguous_name(span)
            || (self.direction.has_format && any_within(&self.direction.strings, span))
    }

    /// Whether `e` must be told beforehand that its type is `expected`.
    pub fn wants_goal(&mut self, e: ExprId, expected: Term) -> Result<bool> {
        if !self.is_sensitive(e) {
            return Ok(false);
        } else if self.may_drop_optionals(e, expected)? {
            return Ok(true);
        }
        match self.ast[e].kind {
            // OCaml does not hand a type down into a call.
            Expr::Var(_)
            | Expr::App { .. }
            | Expr::Infix { .. }
            | Expr::Prefix { .. }
            | Expr::Field { .. } => Ok(false),
            _ if self.has_ambiguous_name(self.ast[e].span) => Ok(true),
            _ => self.look_at(Site::Expr(e)).map(|()| self.mentions_format(expected)),
        }
    }

    fn mentions_format(&self, ty: Term) -> bool {
        let mut pending = vec![ty];
        for next in 0..SEARCHED {
            let Some(&ty) = pending.get(next) else { break };
            if self.toplevel.head(ty) == Some(FORMAT) {
                return true;
            }
            pending.extend(self.toplevel.arguments(ty).iter().take(SEARCHED));
        }
        false
    }
}
