//! Which expressions are values, for the value restriction.

use crate::infer::engine::Engine;
use crate::infer::problem::Result;
use crate::infer::{Binder, ValueRestriction};
use crate::syntax::ml::ast::{Expr, ExprId, Site};

impl Engine<'_, '_> {
    /// A part of `root` whose evaluation might make a reference that the result holds.
    ///
    /// Standard ML's values are names, literals, functions, and data built of values. OCaml also
    /// looks through `let`, `if`, `match`, `;` and field access, and knows that `raise` returns
    /// nothing.
    pub fn non_value(&mut self, root: ExprId) -> Result<Option<ExprId>> {
        let as_ocaml = self.toplevel.options.value_restriction == ValueRestriction::Relaxed;
        let mut pending = vec![root];
        while let Some(e) = pending.pop() {
            self.terms().spend(1)?;
            let kind = &self.ast[e].kind;
            match *kind {
                _ if self.what_if.of(Site::Expr(e)).is_some() => {}
                Expr::Literal(_) | Expr::Var(_) | Expr::Fun { .. } | Expr::Function(_) => {}
                Expr::Array(ref items) if items.is_empty() => {}
                Expr::Record { .. } if self.allocating.contains(&e) => return Ok(Some(e)),
                Expr::Tuple(_)
                | Expr::List(_)
                | Expr::Cons { .. }
                | Expr::Construct { .. }
                | Expr::Record { .. }
                | Expr::Annotated { .. } => pending.extend(kind.children().into_iter().rev()),
                _ if !as_ocaml => return Ok(Some(e)),
                Expr::Match { ref cases, .. } if cases.iter().any(|case| case.catches) => {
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
                Expr::App { function, argument } if self.is_prelude(function, "raise") => {
                    pending.push(argument)
                }
                _ => return Ok(Some(e)),
            }
        }
        Ok(None)
    }

    /// Whether `e` is the prelude's `name`.
    pub fn is_prelude(&self, e: ExprId, name: &str) -> bool {
        let Expr::Var(used) = self.ast[e].kind else { return false };
        self.toplevel.names.text(used) == name
            && self.toplevel.env.find(used).is_some_and(|entry| entry.binder == Binder::Prelude)
    }
}
