//! The type variables of annotations. In Standard ML one belongs to the outermost `val` or `fun`
//! that writes it outside any inner one, and there it must be generalised.

use crate::infer::engine::Engine;
use crate::infer::problem::Result;
use crate::infer::{Problem, Sort};
use crate::source::Order;
use crate::syntax::ml::ast::{Expr, Ident, Pattern, Site, TypeExpr};
use crate::unify::{Level, Term};

impl Engine<'_, '_> {
    /// Makes a variable for each name that a declaration with these parts is the first to write.
    pub(super) fn bind_written(&mut self, mut pending: Vec<Site>) -> Result<Vec<(Ident, Term)>> {
        let (ast, mut types, mut own) = (self.ast, Vec::new(), Vec::new());
        while let Some(site) = pending.pop().filter(|_| !ast.types.is_empty()) {
            self.terms().spend(1)?;
            match site {
                Site::Expr(e) if let Expr::Let { body, .. } = ast[e].kind => {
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
        for ident in written {
            if !self.written.named.contains_key(&ident.name) {
                let variable = self.lettered(ident.name, Level(self.level.0 + 1));
                self.sort_as_written(variable, ident.span.of(self.text));
                self.give_sort(variable, Sort::Written);
                self.written.named.insert(ident.name, variable);
                own.push((ident, variable));
            }
        }
        Ok(own)
    }

    /// Ends their scope, once the declaration is generalised.
    pub(super) fn release_written(&mut self, own: Vec<(Ident, Term)>) -> Result<()> {
        for (Ident { name, span }, variable) in own {
            self.written.named.remove(&name);
            let is_tied =
                self.toplevel.terms().level(self.toplevel.resolve(variable)) <= self.level;
            if is_tied && self.log.conflict.is_none() && !self.log.has_guessed() {
                return self.reject(Problem::NotGeneralised(span));
            }
        }
        Ok(())
    }
}
