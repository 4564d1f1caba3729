//! The few places where OCaml lets an expected type decide what the code means: a string may be a
//! format, and a constructor or a field may belong to one of several types.
//!
//! Even Algorithm W must hand the expected type down to such a place. It does so only there, so a
//! program that has none is inferred just as the textbook says.

use super::Engine;
use crate::infer::Namespace;
use crate::infer::problem::Result;
use crate::infer::types::{FORMAT, HAS_FORMAT, HAS_LABEL};
use crate::source::Span;
use crate::syntax::ml::ast::{Expr, ExprId, Ident, Literal, Pattern, Site};
use crate::unify::Term;
use std::cell::OnceCell;

/// The nodes of an expected type that are searched for a format.
const SEARCHED: usize = 200;

#[derive(Default)]
pub struct Direction {
    /// Where each constructor or field starts that its name alone does not settle, in order.
    ambiguous: Vec<u32>,
    strings: OnceCell<Vec<u32>>,
    /// Whether the item has met a format type.
    pub has_format: bool,
    /// The name that is being called with the rule for labels.
    pub callee: Option<Span>,
    /// The front of a call that is known to need no such rule.
    pub plain_call: Option<ExprId>,
}

fn any_within(offsets: &[u32], span: Span) -> bool {
    offsets
        .get(offsets.partition_point(|&offset| offset < span.start))
        .is_some_and(|&offset| offset < span.end)
}

impl Engine<'_, '_> {
    pub fn find_ambiguous_names(&mut self) {
        let (toplevel, mut found) = (&*self.toplevel, Vec::new());
        let mut note = |namespace, ident: Ident| {
            let (module, last) = toplevel
                .names
                .split(ident.name)
                .map_or((None, ident.name), |(module, last)| (Some(module), last));
            let is_unique =
                toplevel.candidates(namespace, module, last).is_some_and(|all| all.len() == 1);
            if !is_unique
                || toplevel.declared.member_counts.get(&last).is_some_and(|&count| count > 1)
            {
                found.push(ident.span.start);
            }
        };
        for node in &self.ast.exprs {
            match &node.kind {
                Expr::Construct { constructor, .. } => note(Namespace::Constructor, *constructor),
                Expr::Field { label, .. } => note(Namespace::Field, *label),
                Expr::Record { fields, .. } => {
                    fields.iter().for_each(|field| note(Namespace::Field, field.0))
                }
                _ => {}
            }
        }
        for node in &self.ast.patterns {
            match &node.kind {
                Pattern::Construct { constructor, .. } => {
                    note(Namespace::Constructor, *constructor)
                }
                Pattern::Record(fields) => {
                    fields.iter().for_each(|field| note(Namespace::Field, field.0))
                }
                _ => {}
            }
        }
        if toplevel.declared.has_own_lists {
            found.extend(
                self.ast
                    .exprs
                    .iter()
                    .filter(|node| matches!(node.kind, Expr::List(_) | Expr::Cons { .. }))
                    .map(|node| node.span.start),
            );
            found.extend(
                self.ast
                    .patterns
                    .iter()
                    .filter(|node| matches!(node.kind, Pattern::List(_) | Pattern::Cons { .. }))
                    .map(|node| node.span.start),
            );
        }
        found.sort_unstable();
        self.direction.ambiguous = found;
        self.toplevel.uses_labels |= self.ast.has_labels;
    }

    /// Notes a type that has entered the item at `span`.
    #[inline]
    pub fn notice(&mut self, ty: Term, span: Span) {
        let flags = self.toplevel.terms().flags(ty);
        self.direction.has_format |= flags & HAS_FORMAT != 0;
        self.toplevel.uses_labels |= flags & HAS_LABEL != 0 && self.direction.callee != Some(span);
    }

    #[inline]
    pub fn has_ambiguous_name(&self, span: Span) -> bool {
        !self.direction.ambiguous.is_empty() && any_within(&self.direction.ambiguous, span)
    }

    /// Whether the meaning of something in `e` could depend on a type.
    #[inline]
    pub fn is_sensitive(&self, e: ExprId) -> bool {
        let strings = || {
            let mut starts: Vec<u32> = self
                .ast
                .exprs
                .iter()
                .filter(|node| matches!(node.kind, Expr::Literal(Literal::Str)))
                .map(|node| node.span.start)
                .collect();
            starts.sort_unstable();
            starts
        };
        let span = self.ast[e].span;
        self.has_ambiguous_name(span)
            || (self.direction.has_format
                && any_within(self.direction.strings.get_or_init(strings), span))
    }

    /// Whether `e` must be told beforehand that its type is `expected`.
    #[inline]
    pub fn wants_goal(&mut self, e: ExprId, expected: Term) -> Result<bool> {
        // OCaml does not hand a type down into a call.
        if !self.is_sensitive(e)
            || matches!(
                self.ast[e].kind,
                Expr::App { .. } | Expr::Infix { .. } | Expr::Prefix { .. } | Expr::Field { .. }
            )
        {
            return Ok(false);
        }
        if self.has_ambiguous_name(self.ast[e].span) {
            return Ok(true);
        }
        self.look_at(Site::Expr(e))?;
        let mut pending = vec![expected];
        for next in 0..SEARCHED {
            let Some(&ty) = pending.get(next) else { break };
            if self.toplevel.head(ty) == Some(FORMAT) {
                return Ok(true);
            }
            pending.extend(self.toplevel.arguments(ty).iter().take(SEARCHED));
        }
        Ok(false)
    }
}
