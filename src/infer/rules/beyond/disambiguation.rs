//! The few places where OCaml lets a type decide what the code means: a string may be a format, a
//! constructor or a field may belong to one of several types, and labels match arguments by name.
//!
//! After `type a = { x : int }` and `type b = { x : bool }`, the `x` in `fun (r : a) -> r.x` is that of
//! `a`. Even Algorithm W must hand the expected type down to such a place. The `survey` finds those
//! places beforehand, so an item that has none is inferred just as the textbook says.

use super::survey::Survey;
use crate::infer::Toplevel;
use crate::infer::engine::Engine;
use crate::infer::problem::Result;
use crate::infer::types::FORMAT;
use crate::source::Span;
use crate::syntax::ml::ast::{Expr, ExprId, Site};
use crate::unify::Term;
use rustc_hash::FxHashSet;

/// The nodes of an expected type that are searched for a format.
const SEARCHED: usize = 200;

/// What the survey of an item has found.
#[derive(Default)]
pub struct Disambiguation {
    pub(super) is_needed: bool,
    /// Whether a function with labels may be anywhere in the item, and not only be called by its name.
    pub(super) has_labels: bool,
    /// Whether any part of the item may depend on the type that is expected of it.
    pub(super) is_everywhere: bool,
    pub(super) has_format: bool,
    /// The byte offset of each constructor or field that its name alone does not settle, and of each
    /// string.
    pub(super) ambiguous: Vec<u32>,
    pub(super) strings: Vec<u32>,
    /// With labels: the expressions that OCaml counts as arguments.
    pub(super) arguments: FxHashSet<ExprId>,
    /// The `f a` of a call `f a b` that has no label. It has none either, so it need not be searched
    /// again.
    pub(super) plain_call: Option<ExprId>,
    /// In `C r -> r.x`, where `C` has an inline record, this is the `r` before the dot. Anywhere else
    /// such a name is an error.
    pub record_use: Option<ExprId>,
}

impl Disambiguation {
    #[inline]
    pub fn is_needed(&self) -> bool {
        self.is_needed
    }

    /// Whether there may be a constructor, a field or a label in `span` that only a type can settle.
    #[inline]
    pub fn has_ambiguous_name(&self, span: Span) -> bool {
        self.is_everywhere || any_within(&self.ambiguous, span)
    }

    pub fn has_ambiguous_member(&self) -> bool {
        !self.ambiguous.is_empty()
    }

    /// Whether the meaning of something in `span` could depend on a type.
    pub fn depends_on_types(&self, span: Span) -> bool {
        self.has_ambiguous_name(span) || (self.has_format && any_within(&self.strings, span))
    }
}

fn any_within(offsets: &[u32], span: Span) -> bool {
    offsets
        .get(offsets.partition_point(|&offset| offset < span.start))
        .is_some_and(|&offset| offset < span.end)
}

impl Engine<'_, '_> {
    pub fn survey(&mut self) -> Survey<'_> {
        Survey { ast: self.ast, toplevel: self.toplevel, found: &mut self.disambiguation }
    }

    /// Whether `e` must be told beforehand that its type is `expected`.
    pub fn wants_goal(&mut self, e: ExprId, expected: Term) -> Result<bool> {
        if !self.disambiguation.depends_on_types(self.ast[e].span) {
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
            _ if self.disambiguation.has_ambiguous_name(self.ast[e].span) => Ok(true),
            _ => self
                .solve_before_looking(Site::Expr(e))
                .map(|()| mentions_format(self.toplevel, expected)),
        }
    }
}

fn mentions_format(toplevel: &Toplevel, ty: Term) -> bool {
    let mut pending = vec![ty];
    for next in 0..SEARCHED {
        let Some(&ty) = pending.get(next) else { break };
        if toplevel.head(ty) == Some(FORMAT) {
            return true;
        }
        pending.extend(toplevel.arguments(ty).iter().take(SEARCHED));
    }
    false
}
