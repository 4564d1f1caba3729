//! The rules for patterns. Under both algorithms a pattern is checked from the top down.

use super::data::Given;
use crate::infer::engine::Engine;
use crate::infer::engine::constraint::Goal;
use crate::infer::problem::Result;
use crate::infer::types::{ARRAY, CHAR, EXN, LAZY, LIST, TUPLE};
use crate::infer::{Binder, EnvEntry, Event, Namespace, Problem, Reason};
use crate::source::limits::deep;
use crate::syntax::ml::ast::{Ident, Pattern, PatternId, Site};
use crate::unify::Term;
use rustc_hash::FxHashMap;

/// The names that a pattern binds, with their types.
pub type Bound = Vec<(Ident, Term)>;

impl Engine<'_, '_> {
    /// Checks a pattern against `ty`, and assumes its names at one type each.
    pub fn bind(
        &mut self,
        p: PatternId,
        ty: Term,
        reason: Reason,
        binder: Binder,
    ) -> Result<Bound> {
        let mut bound = Bound::new();
        self.pattern(p, ty, reason, &mut bound)?;
        self.assume_all(&bound, binder).map(|()| bound)
    }

    pub fn assume_all(&mut self, bound: &Bound, binder: Binder) -> Result<()> {
        self.distinct(Namespace::Value, bound.iter().map(|name| name.0))?;
        bound.iter().for_each(|&(ident, scheme)| {
            self.assume(ident, EnvEntry::new(scheme, binder, ident.span))
        });
        Ok(())
    }

    pub fn pattern(
        &mut self,
        p: PatternId,
        mut ty: Term,
        reason: Reason,
        bound: &mut Bound,
    ) -> Result<()> {
        let site = Site::Pattern(p);
        self.tell(Event::Enter { site, goal: Some(ty) });
        if self.mode.supposed(site).is_some() {
            self.tell(Event::Supposed { site, ty });
            ty = self.fresh();
        }
        if self.notes.aliases > 0 {
            self.notes.pattern_types.insert(p, ty);
        }
        deep(|| self.pattern_rule(p, ty, reason, bound))?;
        self.tell(Event::Leave { site, ty });
        Ok(())
    }

    /// Each form says what shape `ty` must have, and what each subpattern must match.
    fn pattern_rule(
        &mut self,
        p: PatternId,
        ty: Term,
        reason: Reason,
        bound: &mut Bound,
    ) -> Result<()> {
        let (ast, site) = (self.ast, Site::Pattern(p));
        let span = ast[p].span;
        let mut inner_reason = Reason::Part;
        let (shape, parts): (Term, Vec<(PatternId, Term)>) = match ast[p].kind {
            Pattern::Any => return Ok(()),
            Pattern::Var(name) => {
                bound.push((Ident { name, span }, ty));
                return Ok(());
            }
            Pattern::As { pattern, alias } => {
                self.notes.aliases += 1;
                self.pattern(pattern, ty, reason, bound)?;
                self.notes.aliases -= 1;
                bound.push((alias, self.alias_scheme(pattern, ty)?));
                return Ok(());
            }
            Pattern::Or(ref sides) => {
                self.notes.alternatives += 1;
                self.alternatives(sides, ty, reason, bound)?;
                self.notes.alternatives -= 1;
                return Ok(());
            }
            Pattern::Open { module, pattern } => {
                let opened = self.module(module)?;
                return self.inside(opened, ast[module].span, |this| {
                    this.pattern(pattern, ty, reason, bound)
                });
            }
            Pattern::Exception(_) if !self.notes.may_catch.contains(&p) => {
                return self.reject(Problem::MisplacedException(span));
            }
            Pattern::Exception(pattern) => {
                let exn = self.base(EXN);
                return self.pattern(pattern, exn, Reason::Caught, bound);
            }
            Pattern::List(ref items) if self.toplevel.declared.has_own_lists => {
                return self.own_list_pattern(p, items, None, Goal { ty, reason }, bound);
            }
            Pattern::Cons { head, tail } if self.toplevel.declared.has_own_lists => {
                return self.own_list_pattern(p, &[head], Some(tail), Goal { ty, reason }, bound);
            }
            Pattern::Lazy(pattern) => {
                let item = self.fresh();
                (self.terms().construct(LAZY, &[item]), vec![(pattern, item)])
            }
            Pattern::Literal(literal) => (self.literal(literal, span)?, Vec::new()),
            Pattern::Range(..) => (self.base(CHAR), Vec::new()),
            Pattern::Tuple(ref items) => {
                let parts: Vec<Term> = items.iter().map(|_| self.fresh()).collect();
                (self.terms().construct(TUPLE, &parts), items.iter().copied().zip(parts).collect())
            }
            Pattern::List(ref items) | Pattern::Array(ref items) => {
                let symbol = if matches!(ast[p].kind, Pattern::List(_)) { LIST } else { ARRAY };
                let item = self.fresh();
                (
                    self.terms().construct(symbol, &[item]),
                    items.iter().map(|&p| (p, item)).collect(),
                )
            }
            Pattern::Cons { head, tail } => {
                let item = self.fresh();
                let list = self.terms().construct(LIST, &[item]);
                (list, vec![(head, item), (tail, list)])
            }
            Pattern::Construct { constructor, argument } => {
                let given = argument.map_or(Given::Nothing, |argument| match &ast[argument].kind {
                    Pattern::Any => Given::Wildcard,
                    Pattern::Tuple(items) => Given::Tuple(items.len()),
                    &Pattern::Annotated { pattern, .. }
                        if let Pattern::Tuple(items) = &ast[pattern].kind =>
                    {
                        Given::Tuple(items.len())
                    }
                    _ => Given::One,
                });
                let (index, from, to) = self.constructor(site, constructor, given, Some(ty))?;
                let declared = self.toplevel.declared.constructors[index];
                if declared.refines {
                    return self.reject(Problem::Unsupported { span, feature: "GADTs" });
                }
                self.resolved.insert(p, index);
                declared
                    .record
                    .and(argument)
                    .into_iter()
                    .for_each(|argument| self.match_inline_record(argument));
                inner_reason = Reason::ConstructorArgument(constructor);
                (to, argument.zip(from).into_iter().collect())
            }
            Pattern::Record(ref given) => {
                let labels: Vec<Ident> = given.iter().map(|field| field.0).collect();
                let (first, fields) = self.labels(site, &labels, false, Some(ty))?;
                self.resolved.insert(p, first);
                let (whole, mut parts) = self.open_record(site, &labels, &fields)?;
                for (at, field) in fields.iter().enumerate() {
                    if field.is_polymorphic
                        && matches!(ast[given[at].1].kind, Pattern::Var(_))
                        && self.notes.alternatives == 0
                    {
                        parts[at] = self.field_scheme(*field, whole)?;
                    }
                }
                (whole, given.iter().map(|field| field.1).zip(parts).collect())
            }
            Pattern::Annotated { pattern, annotation } => {
                let declared = self.annotation(annotation)?;
                inner_reason = Reason::Annotation;
                (declared, vec![(pattern, declared)])
            }
        };
        self.constrain(site, ty, shape, reason)?;
        parts.into_iter().try_for_each(|(part, ty)| self.pattern(part, ty, inner_reason, bound))
    }

    /// Every side of `p | q` binds the same names, at the same types.
    fn alternatives(
        &mut self,
        sides: &[PatternId],
        ty: Term,
        reason: Reason,
        bound: &mut Bound,
    ) -> Result<()> {
        let mut first = Bound::new();
        self.pattern(sides[0], ty, reason, &mut first)?;
        let in_first: FxHashMap<_, _> =
            first.iter().map(|&(ident, ty)| (ident.name, (ident, ty))).collect();
        for &side in &sides[1..] {
            let mut own = Bound::new();
            self.pattern(side, ty, reason, &mut own)?;
            self.distinct(Namespace::Value, own.iter().map(|name| name.0))?;
            let mut missing = in_first.clone();
            for (ident, found) in own {
                let Some((earlier, expected)) = missing.remove(&ident.name) else {
                    return self.reject(Problem::UnevenAlternatives {
                        ident,
                        lacking: self.ast[sides[0]].span,
                    });
                };
                self.constrain(Site::Pattern(side), expected, found, Reason::Alternative(earlier))?;
            }
            if let Some(ident) =
                missing.into_values().map(|name| name.0).min_by_key(|ident| ident.span)
            {
                return self
                    .reject(Problem::UnevenAlternatives { ident, lacking: self.ast[side].span });
            }
        }
        bound.extend(first);
        Ok(())
    }

    /// Rejects a name that comes twice.
    pub fn distinct(
        &mut self,
        namespace: Namespace,
        idents: impl Iterator<Item = Ident> + Clone,
    ) -> Result<()> {
        if idents.clone().nth(1).is_none() {
            return Ok(());
        }
        let mut seen = FxHashMap::default();
        for ident in idents {
            if let Some(first) = seen.insert(ident.name, ident.span) {
                return self.reject(Problem::Duplicate { namespace, ident, first });
            }
        }
        Ok(())
    }
}
