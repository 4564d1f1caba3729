//! Which expressions are values, for the value restriction.

use crate::infer::ValueRestriction;
use crate::infer::engine::Engine;
use crate::infer::problem::Result;
use crate::source::limits::deep;
use crate::syntax::ml::ast::{Expr, ExprId, ItemKind, ModuleExpr, Site};

impl Engine<'_, '_> {
    pub fn restriction(&self) -> ValueRestriction {
        if self.mode.is_unrestricted {
            ValueRestriction::Off
        } else {
            self.toplevel.options.value_restriction
        }
    }

    /// A part of `root` whose evaluation might make a reference that the result holds.
    ///
    /// Standard ML's values are names, literals, functions, and data built of values. OCaml also
    /// looks through `let`, `if`, `match`, `;` and field access, and knows that `raise` returns
    /// nothing.
    pub fn non_value(&mut self, root: ExprId) -> Result<Option<ExprId>> {
        let as_ocaml = self.restriction() == ValueRestriction::Relaxed;
        let mut pending = vec![root];
        while let Some(e) = pending.pop() {
            self.terms().spend(1)?;
            let kind = &self.ast[e].kind;
            match *kind {
                _ if self.mode.supposed(Site::Expr(e)).is_some() => {}
                Expr::Literal(_)
                | Expr::Var(_)
                | Expr::Fun { .. }
                | Expr::Function(_)
                | Expr::LabelledFun { .. } => {}
                Expr::Array(ref items) if items.is_empty() => {}
                Expr::Record { .. } if self.notes.allocating.contains(&e) => return Ok(Some(e)),
                Expr::Tuple(_)
                | Expr::List(_)
                | Expr::Cons { .. }
                | Expr::Construct { .. }
                | Expr::Record { .. }
                | Expr::Labelled { .. }
                | Expr::NewType { .. }
                | Expr::Lazy(_)
                | Expr::Annotated { .. } => pending.extend(kind.children().into_iter().rev()),
                _ if !as_ocaml => return Ok(Some(e)),
                Expr::Match { ref cases, .. }
                    if cases.iter().any(|case| self.ast.matches(case).0) =>
                {
                    return Ok(Some(e));
                }
                Expr::Let { .. }
                | Expr::Match { .. }
                | Expr::Field { value: None, .. }
                | Expr::Assert(_) => {
                    pending.extend(kind.children().into_iter().rev());
                }
                Expr::If { then, otherwise, .. } => {
                    pending.extend(otherwise.into_iter().chain([then]))
                }
                Expr::Sequence { second, .. } => pending.push(second),
                Expr::Local { ref item, .. } if self.is_inert(&item.kind) => {
                    pending.extend(kind.children().into_iter().rev())
                }
                Expr::App { .. } if self.notes.delayed.contains(&e) => {
                    let (function, arguments) = self.ast.call(e);
                    pending.extend(arguments.into_iter().rev().chain([function]));
                }
                Expr::App { function, argument } if self.is_prelude(function, "raise") => {
                    pending.push(argument)
                }
                _ => return Ok(Some(e)),
            }
        }
        Ok(None)
    }

    /// Whether a local declaration does nothing but evaluate the expressions in it.
    fn is_inert(&self, item: &ItemKind) -> bool {
        match *item {
            ItemKind::Exception(_) | ItemKind::Extension(_) | ItemKind::Expr(_) => false,
            ItemKind::Module { mut module, .. }
            | ItemKind::Open(mut module)
            | ItemKind::Include(mut module) => loop {
                match &self.ast[module].kind {
                    ModuleExpr::Sealed { module: inner, .. } => module = *inner,
                    ModuleExpr::Structure(items) => {
                        break items.iter().all(|item| deep(|| self.is_inert(item)));
                    }
                    other => break !matches!(other, ModuleExpr::Apply { .. }),
                }
            },
            _ => true,
        }
    }

    /// Whether `e`, which has been inferred, is the prelude's `name` or a variant of that.
    pub fn is_prelude(&self, e: ExprId, name: &str) -> bool {
        matches!(self.ast[e].kind, Expr::Var(_))
            && self
                .notes
                .primitives
                .get(&self.ast[e].span.start)
                .is_some_and(|own| own.starts_with(name))
    }
}
