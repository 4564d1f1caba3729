//! Modules, exceptions and types that are declared inside an expression.

use crate::infer::engine::Engine;
use crate::infer::engine::constraint::Goal;
use crate::infer::engine::env::Doubt;
use crate::infer::modules::{Component, Meaning, ModuleRef};
use crate::infer::problem::{Abort, Result};
use crate::infer::types::declared::{Home, TypeDefinition};
use crate::infer::{Printer, Problem};
use crate::source::Span;
use crate::syntax::ml::ast::{ExprId, ItemKind, Site};
use crate::unify::{Level, Mark, Solver, Term, Walk};

impl Engine<'_, '_> {
    /// Runs `inside`, and then forgets all that it declared.
    pub fn locally<T>(&mut self, inside: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let (outside, components, first) =
            (self.toplevel.env.clone(), self.components.len(), self.toplevel.declared.types.len());
        let result = self.scoped(inside);
        self.toplevel.env = outside;
        self.components.truncate(components);
        self.toplevel.solver.terms.spend(self.toplevel.declared.types.len() - first)?;
        self.toplevel.declared.types[first..]
            .iter_mut()
            .filter(|ty| ty.home == Home::Program)
            .for_each(|ty| ty.home = Home::Gone);
        result
    }

    /// Runs `inside` with `module` open, and only looks things up.
    pub fn inside<T>(
        &mut self,
        module: ModuleRef,
        span: Span,
        inside: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let (outside, components) = (self.toplevel.env.clone(), self.components.len());
        let result = self
            .include(module, span)
            .and_then(|()| self.certain(outside.scope.doubt))
            .and_then(|()| inside(self));
        self.toplevel.env.leave_for(outside);
        self.components.truncate(components);
        result
    }

    /// Gives up on the item if a module that hm does not know may just have changed what names mean.
    fn certain(&self, before: Doubt) -> Result<()> {
        if self.toplevel.env.scope.doubt == Doubt::Anything && before != Doubt::Anything {
            Err(Abort::Rejected)
        } else {
            Ok(())
        }
    }

    /// `let open M in body`, `let module M = … in body` or `let exception E in body`.
    pub fn local(
        &mut self,
        e: ExprId,
        item: &ItemKind,
        body: ExprId,
        goal: Option<Goal>,
    ) -> Result<Term> {
        let (first, start, known) = (
            self.toplevel.declared.types.len(),
            self.terms().mark(),
            self.toplevel.solver.trail.len(),
        );
        let doubt = self.toplevel.env.scope.doubt;
        let ty = self.locally(|this| {
            this.declaration(item)?;
            this.certain(doubt)?;
            this.infer(body, goal)
        })?;
        if self.toplevel.declared.types.len() > first && !matches!(item, ItemKind::Exception(_)) {
            self.look_at(Site::Expr(e))?;
            self.keep_in_scope(known, start, Some((ty, self.ast[body].span)))?;
        }
        Ok(ty)
    }

    /// A `let` or an expression in a structure that is inside an expression.
    pub fn local_values(&mut self, item: &ItemKind) -> Result<()> {
        let level = Some(Level(self.level.0 + 1));
        let entries = self.apart(|this| {
            this.written.level = level;
            match item {
                ItemKind::Let(group) => this
                    .one_level_in(|this| this.right_sides(group))
                    .and_then(|typed| this.generalise(typed)),
                _ => item
                    .roots(this.ast)
                    .into_iter()
                    .try_for_each(|root| this.infer(root, None).map(drop))
                    .map(|()| Vec::new()),
            }
        })?;
        for (ident, entry) in entries {
            self.assume(ident, entry);
            self.components.push(Component { name: ident.name, meaning: Meaning::Value(entry) });
        }
        Ok(())
    }

    /// Rejects a type that has got into a variable from before the type was declared, or into the
    /// `result` of the expression that declared it. Only the variables from before `start` are
    /// looked at, and of those only the ones bound since the trail had `known` entries.
    pub fn keep_in_scope(
        &mut self,
        known: usize,
        start: Mark,
        result: Option<(Term, Span)>,
    ) -> Result<()> {
        let Solver { terms, subst, trail, .. } = &mut self.toplevel.solver;
        let older = trail
            .iter()
            .skip(known)
            .filter(|&&variable| start.follows(variable) && !self.toplevel.options.free);
        let places = older.map(|&variable| {
            (
                variable,
                subst.cause(variable).and_then(|cause| self.causes.get(cause.0 as usize).copied()),
            )
        });
        for (ty, span) in places.chain(result.map(|(ty, span)| (ty, Some(span)))) {
            let (mut escaped, is_result) = (None, result.is_some_and(|result| result.0 == ty));
            terms.walk(ty, |terms, term| {
                if let Some(next) = subst.bound(terms, term).or(terms.meaning(term)) {
                    return Walk::Follow(next);
                }
                let definition =
                    terms.head(term).map(|head| self.toplevel.declared.definition(head));
                // The types of `F(M)` belong to no one place.
                let is_out = |found: &&TypeDefinition| {
                    found.origin.is_none()
                        && (found.home == Home::Gone
                            || (found.home == Home::Program
                                && !is_result
                                && found.born.follows(ty)))
                };
                escaped = escaped.or(definition.filter(is_out).map(|found| (term, found.span)));
                Walk::Enter
            })?;
            if let Some(((term, declared), span)) = escaped.zip(span) {
                let name = Printer::for_item(self.toplevel, self.ast).brief(self.toplevel, term);
                return self.reject(Problem::Escape { span, name, declared });
            }
        }
        Ok(())
    }
}
