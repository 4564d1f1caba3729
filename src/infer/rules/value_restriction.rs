//! Which expressions are values, for the value restriction.

use crate::infer::ValueRestriction;
use crate::infer::engine::Engine;
use crate::infer::engine::env::Primitive;
use crate::infer::problem::Result;
use crate::source::limits::deep;
use crate::syntax::ml::ast::{Expr, ExprId, ItemKind, ModuleExpr, Site};
use crate::unify::Term;

/// What the value restriction, and the check of `let rec`, need to know of an expression and cannot
/// see in its syntax. The rule that types the expression notes it.
#[derive(Clone, Copy, PartialEq)]
pub enum Made {
    /// It is a name for one of OCaml's own operations.
    Primitive(Primitive),
    /// It is a record that sets a mutable field.
    Mutable,
    /// It is a constructor or a record that is no more than its one part.
    Unboxed,
    /// It is an array of items of this type.
    Array(Term),
    /// It is a call that leaves out its function's first parameter, and so does not run it.
    Partial,
}

impl Engine<'_, '_> {
    pub fn restriction(&self) -> ValueRestriction {
        if self.mode.is_unrestricted {
            ValueRestriction::Off
        } else if self.ast.is_standard
            && self.toplevel.options.value_restriction == ValueRestriction::Relaxed
        {
            ValueRestriction::Strict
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
                | Expr::Hole
                | Expr::Var(_)
                | Expr::Fun { .. }
                | Expr::Function(_)
                | Expr::LabelledFun { .. } => {}
                Expr::Array(ref items) if items.is_empty() => {}
                Expr::Record { .. } if self.is_made(e, Made::Mutable) => return Ok(Some(e)),
                Expr::Tuple(_)
                | Expr::List(_)
                | Expr::Cons { .. }
                | Expr::Construct { .. }
                | Expr::Record { .. }
                | Expr::Labelled { .. }
                | Expr::NewType { .. }
                | Expr::Lazy(_)
                | Expr::Annotated { .. } => pending.extend(kind.children().into_iter().rev()),
                // Standard ML applies a constructor as it does a function, and `ref` is one too.
                Expr::App { function, argument }
                    if self.ast.is_standard
                        && let Expr::Construct { constructor, .. } = self.ast[function].kind
                        && self.toplevel.names.text(constructor.name) != "ref" =>
                {
                    pending.push(argument)
                }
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
                Expr::App { .. } if self.is_made(e, Made::Partial) => {
                    let (function, arguments) = self.ast.call(e);
                    pending.extend(arguments.into_iter().rev().chain([function]));
                }
                Expr::App { function, argument }
                    if self.is_made(function, Made::Primitive(Primitive::Raise)) =>
                {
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

    pub fn is_made(&self, e: ExprId, how: Made) -> bool {
        self.log.made.get(&e) == Some(&how)
    }
}
