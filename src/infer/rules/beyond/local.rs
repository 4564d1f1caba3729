//! Modules, exceptions and types that are declared inside an expression.
//!
//! `let module M = struct type t = A end in M.A` is an error: its type would be `M.t`, which has no
//! meaning outside.

use crate::infer::engine::Engine;
use crate::infer::engine::goal::Goal;
use crate::infer::modules::escape::ages;
use crate::infer::modules::{Component, Meaning, ModuleRef};
use crate::infer::problem::Result;
use crate::infer::types::declared::Home;
use crate::source::Span;
use crate::syntax::ml::ast::{ExprId, Ident, ItemKind, Site};
use crate::unify::{Level, Rewrite, Solver, Symbol, Term};

impl Engine<'_, '_> {
    /// Runs `inside`, and then forgets all that it declared. The type that it gives for `body` must
    /// not mention a type that is forgotten, and nor may any type from before.
    fn locally(
        &mut self,
        body: ExprId,
        inside: impl FnOnce(&mut Self) -> Result<Term>,
    ) -> Result<Term> {
        let outside = self.toplevel.env.clone();
        let components = self.modules.components.len();
        let scope = ages::open_scope(self.toplevel);
        let result = self.scoped(inside);
        self.toplevel.env.leave_for(outside);
        self.modules.components.truncate(components);
        let latest = ages::end_types(self.toplevel, &scope)?;
        let ty = result?;
        if latest > scope.start {
            self.solve_before_looking(Site::Expr(body))?;
            self.keep_in_scope(scope.trail, latest)?;
            self.confine_written(self.ast[body].span)?;
            self.confine(ty, scope.start, self.ast[body].span)?;
        }
        Ok(ty)
    }

    /// Runs `inside` with each name standing for a new type, of which nothing is known. In the type
    /// that it gives for `body`, the variable beside each name then takes that type's place.
    pub fn with_abstract_types(
        &mut self,
        names: &[(Ident, Term)],
        body: ExprId,
        inside: impl FnOnce(&mut Self) -> Result<Term>,
    ) -> Result<Term> {
        let mark = self.terms().mark();
        self.locally(body, |this| {
            let mut images: Vec<(Symbol, Term)> = Vec::new();
            for &(ident, variable) in names {
                images.push((this.new_type(ident, Vec::new()), variable));
                this.declare(ident.name, Meaning::Type(images[images.len() - 1].0));
            }
            let ty = inside(this)?;
            this.solve_before_looking(Site::Expr(body))?;
            let Solver { terms, subst, .. } = &mut this.toplevel.solver;
            let declared = &this.toplevel.declared;
            Ok(terms.rewritten(ty, |terms, term| match terms.head(term) {
                _ if mark.is_after(term) => Rewrite::To(term),
                None => subst.bound(terms, term).map_or(Rewrite::To(term), Rewrite::Follow),
                Some(head) if let Some(image) = images.iter().find(|image| image.0 == head) => {
                    Rewrite::To(image.1)
                }
                // A local alias may stand for one of the names, which is about to be a variable.
                Some(head) if declared.definition(head).home == Home::Gone => {
                    terms.expansion(term).map_or(Rewrite::Copy, Rewrite::Follow)
                }
                Some(_) => Rewrite::Copy,
            })?)
        })
    }

    /// `fun (type a) -> body`.
    pub fn new_type_parameter(
        &mut self,
        e: ExprId,
        name: Ident,
        body: ExprId,
        goal: Option<Goal>,
    ) -> Result<Term> {
        let names = [(name, self.fresh())];
        let ty = self.with_abstract_types(&names, body, |this| this.infer(body))?;
        self.meet_goal(e, goal, ty)
    }

    /// Runs `inside` with `module` open. It is for a pattern, which declares no type that could escape.
    pub fn with_module_open<T>(
        &mut self,
        module: ModuleRef,
        span: Span,
        inside: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let outside = self.toplevel.env.clone();
        let components = self.modules.components.len();
        let result = self.include(module, span).and_then(|()| inside(self));
        self.toplevel.env.leave_for(outside);
        self.modules.components.truncate(components);
        result
    }

    /// `let open M in body`, `let module M = … in body` or `let exception E in body`.
    pub fn local(&mut self, item: &ItemKind, body: ExprId, goal: Option<Goal>) -> Result<Term> {
        self.locally(body, |this| {
            this.declaration(item)?;
            this.infer_with(body, goal)
        })
    }

    /// A `let` or an expression in a structure that is inside an expression.
    pub fn local_values(&mut self, item: &ItemKind) -> Result<()> {
        let level = Some(Level(self.level.0 + 1));
        let entries = match item {
            ItemKind::Let(group) if self.ast.is_sml => self.sml_group(group)?,
            _ => self.with_own_variables(|this| {
                this.written.level = level;
                if let ItemKind::Let(group) = item {
                    return this.schemes_of(group);
                }
                for root in item.roots(this.ast) {
                    this.infer(root)?;
                }
                Ok(Vec::new())
            })?,
        };
        for (ident, entry) in entries {
            self.assume(ident, entry);
            self.modules
                .components
                .push(Component { name: ident.name, meaning: Meaning::Value(entry) });
        }
        Ok(())
    }
}
