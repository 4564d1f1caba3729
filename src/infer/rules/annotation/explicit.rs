//! Annotations with `∀`. The expression is checked against an instance of the scheme, and
//! afterwards each variable of that instance must still be free to be any type.

use super::{Variables, Written};
use crate::infer::engine::Engine;
use crate::infer::engine::constraint::Goal;
use crate::infer::engine::scheme::replace_generic;
use crate::infer::modules::Meaning;
use crate::infer::problem::Result;
use crate::infer::{GENERIC, Printer, Problem, Reason, ValueRestriction};
use crate::source::Span;
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{ExprId, Ident, Pattern, PatternId, Site, TypeExpr, TypeId};
use crate::unify::{Level, Solver, Subst, Term};
use rustc_hash::FxHashMap;
use rustc_hash::FxHashSet;

/// A scheme that an expression is said to have.
pub struct Promise {
    pub scheme: Term,
    pub instance: Term,
    /// What stands in the instance for each quantified variable.
    variables: Vec<Term>,
    /// The names of `type a b.`, with what stands for each.
    scoped: Vec<(Ident, Term)>,
    annotation: Span,
}

impl Engine<'_, '_> {
    /// A type that may start with `∀`.
    pub fn written_scheme(&mut self, id: TypeId, variables: Variables) -> Result<Term> {
        let TypeExpr::Forall { variables: ref bound, body, .. } = self.ast[id].kind else {
            return self.written_type(id, variables);
        };
        self.written.quantified =
            bound.iter().map(|&ident| (ident, self.lettered(ident.name, GENERIC))).collect();
        self.written.bound = self
            .written
            .quantified
            .iter()
            .map(|&(ident, variable)| (ident.name, variable))
            .collect();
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
        let scheme = self.written_scheme(annotation, Variables::Unknown)?;
        let quantified = std::mem::take(&mut self.written.quantified);
        let are_scoped =
            matches!(self.ast[annotation].kind, TypeExpr::Forall { are_scoped: true, .. });
        self.promise_for(
            scheme,
            if are_scoped { &quantified } else { &[] },
            self.ast[annotation].span,
        )
    }

    /// `scoped` are the quantified variables that the expression can name as types.
    pub fn promise_for(
        &mut self,
        scheme: Term,
        scoped: &[(Ident, Term)],
        annotation: Span,
    ) -> Result<Box<Promise>> {
        let (mut images, level, Written { named, .. }) =
            (FxHashMap::default(), self.level, &self.written);
        let instance =
            replace_generic(&mut self.toplevel.solver.terms, scheme, |terms, quantified| {
                let variable = terms.variable(level);
                if let Some(label) =
                    terms.label(quantified).filter(|&label| !named.contains_key(&Name(label)))
                {
                    terms.set_label(variable, label);
                    terms.prefer(variable);
                }
                *images.entry(quantified).or_insert(variable)
            })?;
        self.notice(instance, annotation);
        let scoped = scoped
            .iter()
            .map(|&(ident, quantified)| {
                (ident, *images.entry(quantified).or_insert_with(|| self.terms().variable(level)))
            })
            .collect();
        let mut variables: Vec<Term> = images.into_values().collect();
        variables.sort();
        Ok(Box::new(Promise { scheme, instance, variables, scoped, annotation }))
    }

    /// Checks `e` against the promise's instance.
    pub fn check_promised(&mut self, e: ExprId, promise: &Promise, reason: Reason) -> Result<()> {
        self.with_type_names(&promise.scoped, |this| this.check(e, promise.instance, reason))
    }

    /// Runs `inside` with each name standing for a type variable.
    fn with_type_names<T>(
        &mut self,
        names: &[(Ident, Term)],
        inside: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        if names.is_empty() {
            return inside(self);
        }
        self.locally(|this| {
            for &(ident, variable) in names {
                let symbol = this.new_type(ident, Vec::new());
                this.set_alias(symbol, variable)?;
                this.declare(ident.name, Meaning::Type(symbol));
            }
            inside(this)
        })
    }

    /// `fun (type a) -> body`. Here too, `a` is a variable that must stay free to be any type.
    pub fn new_type_parameter(
        &mut self,
        e: ExprId,
        name: Ident,
        body: ExprId,
        goal: Option<Goal>,
    ) -> Result<Term> {
        let (variable, instance) = self.one_level_in(|this| {
            let variable = this.fresh();
            Ok((
                variable,
                this.with_type_names(&[(name, variable)], |this| this.infer(body, None))?,
            ))
        })?;
        self.look_at(Site::Expr(e))?;
        let (now, level) = (self.toplevel.resolve(variable), self.level);
        if !self.tainted
            && (self.toplevel.head(now).is_some() || self.toplevel.terms().level(now) <= level)
        {
            let found = Printer::for_item(self.toplevel, self.ast).brief(self.toplevel, instance);
            return self.reject(Problem::LessGeneral {
                span: self.ast[body].span,
                annotation: name.span,
                found,
                is_tied: self.toplevel.head(now).is_none(),
            });
        }
        self.toplevel.solver.lower(instance, level)?;
        self.meet(e, goal, instance)
    }

    /// Requires `e` to have the scheme that is written at `annotation`, and gives an instance of it.
    pub fn check_scheme(&mut self, e: ExprId, annotation: TypeId, reason: Reason) -> Result<Term> {
        self.check_general(e, reason, |this| this.promise(annotation))
    }

    pub fn check_general(
        &mut self,
        e: ExprId,
        reason: Reason,
        promise: impl FnOnce(&mut Self) -> Result<Box<Promise>>,
    ) -> Result<Term> {
        let promise = self.one_level_in(|this| {
            let promise = promise(this)?;
            this.check_promised(e, &promise, reason).map(|()| promise)
        })?;
        self.look_at(Site::Expr(e))?;
        if self.restriction() != ValueRestriction::Off && self.non_value(e)?.is_some() {
            self.restrict(promise.instance)?;
        }
        let (instance, level) = (promise.instance, self.level);
        self.keeps(*promise, e, |own| own > level)?;
        // The variables are used nowhere else, so the instance is as good as a fresh one.
        self.toplevel.solver.lower(instance, level)?;
        Ok(instance)
    }

    /// Rejects `value` unless the promise's variables are still variables, different ones, and
    /// tied to nothing outside: `is_general` tells that from a variable's level.
    pub fn keeps(
        &mut self,
        promise: Promise,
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
        // A variable that the scheme does not mention is never generalised, and need not be.
        let mentioned: FxHashSet<Term> =
            terms.variables(promise.instance, &Subst::default())?.into_iter().collect();
        let now: Vec<Term> = promise
            .variables
            .iter()
            .filter(|variable| mentioned.contains(variable))
            .map(|&variable| subst.resolve(terms, variable))
            .collect();
        let are_distinct =
            now.iter().all(|&variable| terms.is_variable(variable) && taken.insert(variable));
        if self.tainted
            || (are_distinct && now.iter().all(|&variable| is_general(terms.level(variable))))
        {
            return Ok(());
        }
        let found =
            Printer::for_item(self.toplevel, self.ast).brief(self.toplevel, promise.instance);
        let (span, annotation) = (self.ast[value].span, promise.annotation);
        self.reject(Problem::LessGeneral { span, annotation, found, is_tied: are_distinct })
    }
}
