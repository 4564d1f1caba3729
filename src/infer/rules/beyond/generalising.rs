//! Names that are polymorphic though no `let` binds them. OCaml has two sorts:
//!
//! - Those of a `match` on a polymorphic value. `match (fun x -> x) with f -> (f 1, f true)` checks.
//! - The name after `as`. In `function Ok n -> Ok (n > 0) | Error _ as e -> e`, the `e` has every type
//!   that `Error _` could be built at, so it can be a result of another type than the argument.

use crate::infer::engine::Engine;
use crate::infer::problem::Result;
use crate::infer::rules::group::InferredClause;
use crate::infer::rules::pattern::BoundNames;
use crate::infer::types::{LIST, TUPLE};
use crate::infer::{Binder, EnvEntry, GENERIC, Namespace, Reason};
use crate::source::limits::deep;
use crate::syntax::ml::ast::{Case, Expr, ExprId, Ident, Pattern, PatternId, Site};
use crate::unify::{Subst, Term};

/// For each case, the names that its pattern binds.
pub type CaseNames = Vec<Vec<(Ident, EnvEntry)>>;

impl Engine<'_, '_> {
    /// Whether the type of `e` is plainly tied to the names around it.
    fn is_monomorphic(&self, e: ExprId) -> bool {
        deep(|| match self.ast[e].kind {
            Expr::Var(name) => self.toplevel.find_value(name).is_none_or(|entry| {
                self.toplevel.terms().level(entry.scheme) != GENERIC
                    || entry.binder == Binder::Failed
            }),
            Expr::App { function: inner, .. }
            | Expr::Infix { operator: inner, .. }
            | Expr::Field { record: inner, .. }
            | Expr::Index { target: inner, .. }
            | Expr::Prefix { operand: inner, .. } => self.is_monomorphic(inner),
            Expr::Tuple(ref items) => items.iter().all(|&item| self.is_monomorphic(item)),
            Expr::Literal(_) => true,
            _ => false,
        })
    }

    /// The type of what a `match` examines. If that is polymorphic, the patterns are checked too,
    /// and the schemes of their names are given.
    pub fn match_subject(
        &mut self,
        subject: ExprId,
        cases: &[Case],
    ) -> Result<(Term, Option<CaseNames>)> {
        // An expression that this run pretends away has every type, and that must not make the names
        // polymorphic.
        let is_supposed = self
            .mode
            .suppose
            .iter()
            .any(|&(site, _)| self.ast[subject].span.contains(self.ast.span(site)));
        if is_supposed
            || self.ast.is_sml
            || self.is_monomorphic(subject)
            || cases.iter().all(|case| self.ast.bound_names(case.pattern).is_empty())
        {
            return Ok((self.infer(subject)?, None));
        }
        let ty = self.one_level_in(|this| this.infer(subject))?;
        self.solve_before_looking(Site::Expr(subject))?;
        if self.is_open(ty)? && self.restricted_by(subject)?.is_some() {
            self.restrict(ty)?;
        }
        if !self.is_open(ty)? || self.log.conflict.is_some() {
            self.toplevel.solver.lower(ty, self.level)?;
            return Ok((ty, None));
        }
        let check = |this: &mut Self, case: &Case| {
            let mut names = BoundNames::new();
            let goal = this.matched_by(case, ty, Reason::Matched(subject));
            this.pattern(case.pattern, goal.ty, goal.reason, &mut names)?;
            this.log.require_distinct(Namespace::Value, names.iter().map(|&(ident, _)| ident))?;
            Ok(InferredClause { restrictable: false, ..InferredClause::new(subject, ty, names) })
        };
        let typed = self.one_level_in(|this| {
            cases.iter().map(|case| check(this, case)).collect::<Result<Vec<_>>>()
        })?;
        let counts: Vec<usize> = typed.iter().map(|case| case.names.len()).collect();
        let mut entries = self.generalise_each(typed)?.into_iter();
        let mut names = CaseNames::new();
        for count in counts {
            names.push(entries.by_ref().take(count).collect());
        }
        Ok((ty, Some(names)))
    }

    /// Whether `ty` has a variable that could be generalised here.
    fn is_open(&mut self, ty: Term) -> Result<bool> {
        let solver = &mut self.toplevel.solver;
        Ok(solver.terms.level(ty) > self.level
            && solver
                .terms
                .variables(ty, &solver.subst)?
                .into_iter()
                .any(|variable| solver.terms.level(variable) > self.level))
    }

    /// The scheme of `x` in `p as x`, where `p` has been checked against `ty`.
    pub fn alias_scheme(&mut self, p: PatternId, ty: Term) -> Result<Term> {
        if self.log.conflict.is_some()
            || self.ast.is_sml
            || self.mode.supposed(Site::Pattern(p)).is_some()
            || !self.leaves_parameter_open(p)?
        {
            return Ok(ty);
        }
        // The sides of `|` must agree on one type, so there it is not generalised.
        if self.patterns.alternatives > 0 {
            return self.type_as_expression(p);
        }
        let ty = self.one_level_in(|this| this.type_as_expression(p))?;
        self.solve_before_looking(Site::Pattern(p))?;
        self.generalise(ty)
    }

    /// Whether the pattern may leave some parameter of its type undecided, as `None` and `Error _` do.
    fn leaves_parameter_open(&mut self, p: PatternId) -> Result<bool> {
        self.terms().spend(2)?;
        let kind = &self.ast[p].kind;
        let resolved = self.patterns.resolved.get(&p).copied();
        let declared = &self.toplevel.declared;
        let owner = match (kind, resolved) {
            (Pattern::Construct { .. }, Some(index)) => {
                Some(declared.definition(declared.constructors[index].owner))
            }
            (Pattern::Record(_), Some(index)) => {
                Some(declared.definition(declared.fields[index].owner))
            }
            _ => None,
        };
        let parameters =
            owner.filter(|owner| !owner.is_private).map_or(0, |owner| owner.parameters.len());
        let loose_parts = |this: &mut Self| {
            kind.children()
                .into_iter()
                .map(|part| deep(|| this.leaves_parameter_open(part)))
                .collect::<Result<Vec<bool>>>()
        };
        Ok(match (kind, resolved) {
            (Pattern::Construct { .. }, Some(index))
                if parameters > 0 && declared.constructors[index].record.is_none() =>
            {
                let used = match self.toplevel.as_arrow(declared.constructors[index].scheme) {
                    Some((from, _)) => self.terms().variables(from, &Subst::default())?.len(),
                    None => 0,
                };
                used < parameters || loose_parts(self)?.contains(&true)
            }
            (Pattern::Record(_), _) if parameters > 0 => loose_parts(self)?.contains(&true),
            (
                Pattern::Tuple(_)
                | Pattern::As { .. }
                | Pattern::Open { .. }
                | Pattern::Annotated { .. },
                _,
            ) => loose_parts(self)?.contains(&true),
            (Pattern::List(_) | Pattern::Cons { .. }, _)
                if self.toplevel.declared.has_own_lists =>
            {
                false
            }
            (Pattern::List(_) | Pattern::Cons { .. } | Pattern::Or(_), _) => {
                !loose_parts(self)?.contains(&false)
            }
            _ => false,
        })
    }

    /// The type that the pattern would have as an expression, if its variables kept their types.
    fn type_as_expression(&mut self, p: PatternId) -> Result<Term> {
        let ast = self.ast;
        let own = self.patterns.types[&p];
        if !self.leaves_parameter_open(p)? {
            return Ok(own);
        }
        let (whole, parts): (Term, Vec<(PatternId, Term)>) =
            match (&ast[p].kind, self.patterns.resolved.get(&p).copied()) {
                (Pattern::Tuple(items), _) => {
                    let parts = items
                        .iter()
                        .map(|&item| deep(|| self.type_as_expression(item)))
                        .collect::<Result<Vec<_>>>()?;
                    return Ok(self.terms().construct(TUPLE, &parts));
                }
                (&Pattern::Construct { constructor, argument }, Some(index)) => {
                    let ty = self.instantiate_declared(
                        constructor,
                        self.toplevel.declared.constructors[index].scheme,
                    )?;
                    self.toplevel.as_arrow(ty).map_or((ty, Vec::new()), |(from, to)| {
                        (to, argument.map(|argument| (argument, from)).into_iter().collect())
                    })
                }
                (Pattern::Record(given), Some(index)) => {
                    self.record_as_expression(p, given, index)?
                }
                (Pattern::List(_) | Pattern::Cons { .. }, _) => {
                    let item = self.fresh();
                    let list = self.terms().construct(LIST, &[item]);
                    let is_tail =
                        |part| matches!(ast[p].kind, Pattern::Cons { tail, .. } if tail == part);
                    (
                        list,
                        ast[p]
                            .kind
                            .children()
                            .into_iter()
                            .map(|part| (part, if is_tail(part) { list } else { item }))
                            .collect(),
                    )
                }
                (&Pattern::Annotated { pattern, annotation }, _) => {
                    let whole = self.annotation(annotation)?;
                    (whole, vec![(pattern, whole)])
                }
                (other, _) => {
                    let whole = self.fresh();
                    (whole, other.children().into_iter().map(|side| (side, whole)).collect())
                }
            };
        for (part, expected) in parts {
            let found = deep(|| self.type_as_expression(part))?;
            self.constrain(Site::Pattern(part), expected, found, Reason::Part)?;
        }
        Ok(whole)
    }

    /// A new type for the record pattern `p`, which has the field at `index`. A field that is left out, or
    /// is mutable, keeps its type; the others are given with the types that they must have.
    fn record_as_expression(
        &mut self,
        p: PatternId,
        given: &[(Ident, PatternId)],
        index: usize,
    ) -> Result<(Term, Vec<(PatternId, Term)>)> {
        let site = Site::Pattern(p);
        let declared = &self.toplevel.declared;
        let fields = declared.fields[declared.members(declared.fields[index].owner)].to_vec();
        let labels: Vec<Ident> =
            fields.iter().map(|field| Ident { name: field.name, span: self.ast[p].span }).collect();
        let (whole, new) = self.open_record(site, &labels, &fields)?;
        let (old_whole, old) = self.open_record(site, &labels, &fields)?;
        self.constrain(site, self.patterns.types[&p], old_whole, Reason::Part)?;
        let mut parts = Vec::new();
        for (at, field) in fields.iter().enumerate() {
            let written =
                given.iter().find(|one| self.toplevel.names.last(one.0.name) == field.name);
            match written {
                Some(&(_, pattern)) if !field.mutable && !field.is_polymorphic => {
                    parts.push((pattern, new[at]))
                }
                _ => self.constrain(site, old[at], new[at], Reason::Part)?,
            }
        }
        Ok((whole, parts))
    }
}
