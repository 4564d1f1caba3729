//! Annotations with `∀`. The expression is checked against an instance of the scheme, and
//! afterwards each variable of that instance must still be free to be any type.

use super::{Variables, Written};
use crate::infer::engine::Engine;
use crate::infer::engine::scheme::replace_generic;
use crate::infer::problem::Result;
use crate::infer::{GENERIC, Need, Printer, Problem, Reason, ValueRestriction};
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{ExprId, Pattern, PatternId, Site, TypeExpr, TypeId};
use crate::unify::{Level, Solver, Subst, Term};
use rustc_hash::FxHashSet;

/// A scheme that an expression is said to have.
pub struct Promise {
    pub scheme: Term,
    pub instance: Term,
    /// What stands in the instance for each quantified variable.
    variables: Vec<Term>,
    annotation: TypeId,
}

impl Engine<'_, '_> {
    /// A type that may start with `∀`.
    pub fn written_scheme(&mut self, id: TypeId, variables: Variables) -> Result<Term> {
        let TypeExpr::Forall { variables: ref bound, body } = self.ast[id].kind else {
            return self.written_type(id, variables);
        };
        self.written.bound =
            bound.iter().map(|ident| (ident.name, self.lettered(ident.name, GENERIC))).collect();
        let scheme = self.written_type(body, variables);
        self.written.bound.clear();
        scheme
    }

    /// For the pattern `x : ∀α. τ`, the pattern `x` and what is promised of it.
    pub fn promise_of(&mut self, p: PatternId) -> Result<Option<(PatternId, Box<Promise>)>> {
        match self.ast[p].kind {
            Pattern::Annotated { pattern, annotation }
                if matches!(
                    (&self.ast[pattern].kind, &self.ast[annotation].kind),
                    (Pattern::Var(_), TypeExpr::Forall { .. })
                ) =>
            {
                Ok(Some((pattern, self.promise(annotation)?)))
            }
            _ => Ok(None),
        }
    }

    fn promise(&mut self, annotation: TypeId) -> Result<Box<Promise>> {
        let (scheme, level) = (self.written_scheme(annotation, Variables::Unknown)?, self.level);
        let (mut variables, Written { named, .. }) = (Vec::new(), &self.written);
        let instance =
            replace_generic(&mut self.toplevel.solver.terms, scheme, |terms, quantified| {
                let variable = terms.variable(level);
                if let Some(label) =
                    terms.label(quantified).filter(|&label| !named.contains_key(&Name(label)))
                {
                    terms.set_label(variable, label);
                    terms.prefer(variable);
                }
                variables.push(variable);
                variable
            })?;
        self.notice(instance)?;
        Ok(Box::new(Promise { scheme, instance, variables, annotation }))
    }

    /// Requires `e` to have the scheme that is written at `annotation`, and gives an instance of it.
    pub fn check_scheme(&mut self, e: ExprId, annotation: TypeId, reason: Reason) -> Result<Term> {
        let promise = self.one_level_in(|this| {
            let promise = this.promise(annotation)?;
            this.check(e, promise.instance, reason).map(|()| promise)
        })?;
        if self.is_two_phase() {
            self.catch_up(Need::Meaning(Site::Expr(e)))?;
        }
        if self.toplevel.options.value_restriction != ValueRestriction::Off
            && self.non_value(e)?.is_some()
        {
            self.restrict(promise.instance)?;
        }
        let (instance, level) = (promise.instance, self.level);
        self.keeps(promise, e, |own| own > level)?;
        // The variables are used nowhere else, so the instance is as good as a fresh one.
        self.toplevel.solver.lower(instance, level)?;
        Ok(instance)
    }

    /// Rejects `value` unless the promise's variables are still variables, different ones, and
    /// tied to nothing outside: `is_general` tells that from a variable's level.
    pub fn keeps(
        &mut self,
        promise: Box<Promise>,
        value: ExprId,
        is_general: impl Fn(Level) -> bool,
    ) -> Result<()> {
        let Solver { terms, subst, .. } = &mut self.toplevel.solver;
        let mut taken = FxHashSet::default();
        for other in terms.variables(promise.instance, &Subst::default())? {
            // The instance's own variables were made in order, so they are sorted.
            if promise.variables.binary_search(&other).is_err() {
                taken.extend(terms.variables(other, subst)?);
            }
        }
        let now: Vec<Term> =
            promise.variables.iter().map(|&variable| subst.resolve(terms, variable)).collect();
        let are_distinct =
            now.iter().all(|&variable| terms.is_variable(variable) && taken.insert(variable));
        if self.tainted
            || (are_distinct && now.iter().all(|&variable| is_general(terms.level(variable))))
        {
            return Ok(());
        }
        let found =
            Printer::for_item(self.toplevel, self.ast).brief(self.toplevel, promise.instance);
        let (span, annotation) = (self.ast[value].span, self.ast[promise.annotation].span);
        self.reject(Problem::LessGeneral { span, annotation, found, is_tied: are_distinct })
    }
}
