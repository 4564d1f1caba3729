//! The type variables of annotations, which in Standard ML are rigid. `fun f (x : 'a) = x + 1` is an
//! error, though OCaml would let `'a` be `int`.
//!
//! A variable belongs to the outermost `val` or `fun` that writes it outside any inner one, or to one
//! that lists it as in `fun 'a f x = …`. There it must be generalised.

use crate::infer::engine::Engine;
use crate::infer::problem::Result;
use crate::infer::{Namespace, Problem, Sort};
use crate::source::Order;
use crate::syntax::ml::ast::{
    Arguments, Ast, Expr, Ident, ItemKind, ModuleExpr, Pattern, Site, TypeExpr, TypeId,
};
use crate::unify::{Level, Term};

/// A declaration's own variable, and the one of that name from further out which it hides.
pub struct ScopedVariable {
    ident: Ident,
    variable: Term,
    hidden: Option<Term>,
}

/// The types of the exceptions that a local declaration has. Its `val`s have variables of their own.
fn exception_types(ast: &Ast, declaration: &ItemKind) -> Vec<TypeId> {
    let mut types = Vec::new();
    let mut pending = vec![declaration];
    while let Some(declaration) = pending.pop() {
        match declaration {
            ItemKind::Exception(exception) if let Arguments::Types(own) = &exception.arguments => {
                types.extend(own)
            }
            ItemKind::Local { hidden, shown } => {
                for half in [*hidden, *shown] {
                    if let ModuleExpr::Structure(items) = &ast[half].kind {
                        pending.extend(items);
                    }
                }
            }
            _ => {}
        }
    }
    types
}

impl Engine<'_, '_> {
    /// Makes a variable for each name that a declaration with these parts is the first to write,
    /// and for each that it has `listed`.
    pub(super) fn bind_written(
        &mut self,
        listed: &[Ident],
        mut pending: Vec<Site>,
    ) -> Result<Vec<ScopedVariable>> {
        let ast = self.ast;
        let mut types = Vec::new();
        let mut own = Vec::new();
        while !ast.types.is_empty()
            && let Some(site) = pending.pop()
        {
            self.terms().spend(1)?;
            match site {
                Site::Expr(e) if let Expr::Let { body, .. } = ast[e].kind => {
                    pending.push(Site::Expr(body))
                }
                Site::Expr(e) if let Expr::Local { ref item, body } = ast[e].kind => {
                    types.extend(exception_types(ast, &item.kind));
                    pending.push(Site::Expr(body))
                }
                Site::Expr(e) => {
                    pending.extend(ast[e].kind.children().into_iter().map(Site::Expr));
                    pending.extend(ast[e].kind.patterns().into_iter().map(Site::Pattern));
                    if let Expr::Annotated { annotation, .. } = ast[e].kind {
                        types.push(annotation);
                    }
                }
                Site::Pattern(p) => {
                    pending.extend(ast[p].kind.children().into_iter().map(Site::Pattern));
                    if let Pattern::Annotated { annotation, .. } = ast[p].kind {
                        types.push(annotation);
                    }
                }
            }
        }
        let mut written = Vec::new();
        while let Some(ty) = types.pop() {
            types.extend(ast[ty].kind.children());
            if let TypeExpr::Var(name) = ast[ty].kind {
                written.push(Ident { name, span: ast[ty].span });
            }
        }
        written.order_by_key(|ident| ident.span);
        self.log.require_distinct(Namespace::TypeVariable, listed.iter().copied())?;
        for &ident in listed {
            own.push(self.bind_one(ident));
        }
        for ident in written {
            if !self.written.named.contains_key(&ident.name) {
                own.push(self.bind_one(ident));
            }
        }
        Ok(own)
    }

    fn bind_one(&mut self, ident: Ident) -> ScopedVariable {
        let variable = self.named_variable(ident.name, Level(self.level.0 + 1));
        self.sort_as_written(variable, ident.span.of(self.text));
        self.give_sort(variable, Sort::Written);
        ScopedVariable { ident, variable, hidden: self.written.named.insert(ident.name, variable) }
    }

    /// Ends their scope, once the declaration is generalised.
    pub(super) fn release_written(&mut self, own: Vec<ScopedVariable>) -> Result<()> {
        for ScopedVariable { ident: Ident { name, span }, variable, hidden } in own {
            self.written.named.remove(&name);
            self.written.named.extend(hidden.map(|outer| (name, outer)));
            let is_tied =
                self.toplevel.terms().level(self.toplevel.resolve(variable)) <= self.level;
            if is_tied && self.log.conflict.is_none() && !self.log.has_guessed() {
                return self.log.reject(Problem::NotGeneralised(span));
            }
        }
        Ok(())
    }
}
