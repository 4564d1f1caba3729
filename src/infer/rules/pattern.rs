//! The rules for patterns. Under both algorithms a pattern is checked from the top down.

use super::data::Given;
use crate::infer::engine::Engine;
use crate::infer::problem::Result;
use crate::infer::types::{ARRAY, CHAR, LIST, TUPLE};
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
        self.distinct(Namespace::Value, bound.iter().map(|name| name.0))?;
        for &(ident, scheme) in &bound {
            self.assume(ident, EnvEntry::new(scheme, binder, ident.span));
        }
        Ok(bound)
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
        if self.what_if.of(site).is_some() {
            self.tell(Event::Supposed { site, ty });
            ty = self.fresh();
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
                self.pattern(pattern, ty, reason, bound)?;
                bound.push((alias, ty));
                return Ok(());
            }
            Pattern::Or(ref sides) => return self.alternatives(sides, ty, reason, bound),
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
                    _ => Given::One,
                });
                let (from, to) = self.constructor(constructor, given, span)?;
                inner_reason = Reason::ConstructorArgument(constructor);
                (to, argument.zip(from).into_iter().collect())
            }
            Pattern::Record(ref given) => {
                let labels: Vec<Ident> = given.iter().map(|field| field.0).collect();
                let fields = self.labels(&labels, false)?;
                let (whole, parts) = self.open_record(site, &labels, &fields)?;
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
