//! Annotations with `∀`. The expression is checked against an instance of the scheme, and afterwards
//! each variable of that instance must still be free to be any type.
//!
//! For `let f : 'a. 'a -> 'a = fun x -> x + 1`, the instance is `α → α`. Checking the function binds α
//! to `int`, so `f` is less general than its annotation.

use super::{VariableMeaning, WrittenVariables};
use crate::infer::engine::Engine;
use crate::infer::engine::scheme::replace_quantified;
use crate::infer::problem::Result;
use crate::infer::{GENERIC, Printer, Problem, Reason, ValueRestriction};
use crate::source::Order;
use crate::source::Span;
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{ExprId, Ident, Pattern, PatternId, Site, TypeExpr, TypeId};
use crate::unify::{Level, Solver, Subst, Term};
use rustc_hash::{FxHashMap, FxHashSet};

/// A scheme that an expression must have. Its variables are rigid: none may turn out to be a particular
/// type.
pub struct RigidAnnotation {
    pub scheme: Term,
    pub instance: Term,
    /// What stands in the instance for each quantified variable.
    variables: Vec<Term>,
    /// For `type a b. τ`, the names and τ.
    scoped: Option<(Box<[Ident]>, TypeId)>,
    annotation: Span,
}

impl Engine<'_, '_> {
    /// A type that may start with `∀`.
    pub fn written_scheme(&mut self, id: TypeId, variables: VariableMeaning) -> Result<Term> {
        let TypeExpr::Forall { variables: ref bound, body, .. } = self.ast[id].kind else {
            return self.written_type(id, variables);
        };
        self.written.bound = bound
            .iter()
            .map(|ident| (ident.name, self.named_variable(ident.name, GENERIC)))
            .collect();
        let scheme = self.written_type(body, variables);
        self.written.bound.clear();
        scheme
    }

    /// For the pattern `x : ∀α. τ`, the pattern `x` and its annotation.
    pub fn rigid_annotation_of(
        &mut self,
        p: PatternId,
    ) -> Result<Option<(PatternId, Box<RigidAnnotation>)>> {
        match self.ast[p].kind {
            Pattern::Annotated { pattern, annotation }
                if matches!(
                    (&self.ast[pattern].kind, &self.ast[annotation].kind),
                    (Pattern::Var(_), TypeExpr::Forall { .. })
                ) =>
            {
                Ok(Some((pattern, self.rigid_annotation(annotation)?)))
            }
            _ => Ok(None),
        }
    }

    fn rigid_annotation(&mut self, annotation: TypeId) -> Result<Box<RigidAnnotation>> {
        let scheme = self.written_scheme(annotation, VariableMeaning::Unknown)?;
        let mut rigid = self.rigid_instance(scheme, self.ast[annotation].span)?;
        if let TypeExpr::Forall { ref variables, body, are_scoped: true } =
            self.ast[annotation].kind
        {
            rigid.scoped = Some((variables.clone(), body));
        }
        Ok(rigid)
    }

    pub fn rigid_instance(
        &mut self,
        scheme: Term,
        annotation: Span,
    ) -> Result<Box<RigidAnnotation>> {
        let mut images = FxHashMap::default();
        let level = self.level;
        let WrittenVariables { named, .. } = &self.written;
        let instance =
            replace_quantified(&mut self.toplevel.solver.terms, scheme, |terms, quantified| {
                let variable = terms.variable(level);
                if let Some(label) =
                    terms.label(quantified).filter(|&label| !named.contains_key(&Name(label)))
                {
                    terms.set_label(variable, label);
                    terms.prefer(variable);
                }
                *images.entry(quantified).or_insert(variable)
            })?;

        let mut variables: Vec<Term> = images.into_values().collect();
        variables.order();
        Ok(Box::new(RigidAnnotation { scheme, instance, variables, scoped: None, annotation }))
    }

    /// Checks `e` against the annotation's instance.
    pub fn check_rigid(
        &mut self,
        e: ExprId,
        rigid: &RigidAnnotation,
        reason: Reason,
    ) -> Result<()> {
        let Some((names, body)) = &rigid.scoped else {
            return self.check(e, rigid.instance, reason);
        };
        // `let f : type a. τ = e` is `let f : 'a. τ = fun (type a) -> (e : τ)`.
        let names: Vec<(Ident, Term)> = names.iter().map(|&ident| (ident, self.fresh())).collect();
        let ty = self.with_abstract_types(&names, e, |this| {
            let ty = this.annotation(*body)?;
            this.check(e, ty, reason)?;
            Ok(ty)
        })?;
        self.constrain(Site::Expr(e), rigid.instance, ty, reason)
    }

    /// Requires `e` to have the scheme that is written at `annotation`, and gives an instance of it.
    pub fn check_scheme(&mut self, e: ExprId, annotation: TypeId, reason: Reason) -> Result<Term> {
        self.check_general(e, reason, |this| this.rigid_annotation(annotation))
    }

    /// Requires `e` to have the scheme that `rigid` makes, and gives an instance of it.
    pub fn check_general(
        &mut self,
        e: ExprId,
        reason: Reason,
        rigid: impl FnOnce(&mut Self) -> Result<Box<RigidAnnotation>>,
    ) -> Result<Term> {
        let rigid = self.one_level_in(|this| {
            let rigid = rigid(this)?;
            this.check_rigid(e, &rigid, reason)?;
            Ok(rigid)
        })?;
        self.solve_before_looking(Site::Expr(e))?;
        if self.restriction() != ValueRestriction::Off && self.non_value(e)?.is_some() {
            self.restrict(rigid.instance)?;
        }
        let instance = rigid.instance;
        let level = self.level;
        self.require_general(*rigid, e, |own| own > level)?;
        // The variables are used nowhere else, so the instance is as good as a fresh one.
        self.toplevel.solver.lower(instance, level)?;
        Ok(instance)
    }

    /// Rejects `value` unless the annotation's variables are still variables, all different, and tied
    /// to nothing outside. `is_general` tells the last from a variable's level.
    pub fn require_general(
        &mut self,
        rigid: RigidAnnotation,
        value: ExprId,
        is_general: impl Fn(Level) -> bool,
    ) -> Result<()> {
        let Solver { terms, subst, .. } = &mut self.toplevel.solver;
        let mut taken = FxHashSet::default();
        for other in terms.variables(rigid.instance, &Subst::default())? {
            // The instance's own variables were made in order, so they are sorted.
            if rigid.variables.binary_search(&other).is_err() {
                taken.extend(terms.variables(other, subst)?);
            }
        }
        // A variable that the scheme does not mention is never generalised, and need not be.
        let mentioned: FxHashSet<Term> =
            terms.variables(rigid.instance, &Subst::default())?.into_iter().collect();
        let now: Vec<Term> = rigid
            .variables
            .iter()
            .filter(|variable| mentioned.contains(variable))
            .map(|&variable| subst.resolve(terms, variable))
            .collect();
        let are_distinct =
            now.iter().all(|&variable| terms.is_variable(variable) && taken.insert(variable));
        if self.log.has_guessed()
            || (are_distinct && now.iter().all(|&variable| is_general(terms.level(variable))))
        {
            return Ok(());
        }
        let found = Printer::for_item(self.toplevel, self.ast).brief(self.toplevel, rigid.instance);
        let span = self.ast[value].span;
        let annotation = rigid.annotation;
        self.log.reject(Problem::LessGeneral { span, annotation, found, is_tied: are_distinct })
    }
}
