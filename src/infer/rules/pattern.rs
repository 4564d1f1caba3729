//! The rules for patterns. Under both algorithms a pattern is checked from the top down.
//!
//! Checking `(x, y :: _)` against τ makes the equations `τ = α × β` and `β = γ list`, and binds `x : α`
//! and `y : γ`.

use super::data::WrittenArgument;
use crate::infer::engine::Engine;
use crate::infer::engine::goal::Goal;
use crate::infer::problem::Result;
use crate::infer::rules::record;
use crate::infer::types::{ARRAY, CHAR, EXN, LAZY, LIST, TUPLE};
use crate::infer::{Binder, EnvEntry, Namespace, Problem, Reason};
use crate::source::limits::deep;
use crate::syntax::ml::ast::{Ident, Pattern, PatternId, Site};
use crate::unify::Term;
use rustc_hash::{FxHashMap, FxHashSet};

/// The names that a pattern binds, with their types.
pub type BoundNames = Vec<(Ident, Term)>;

/// The shape that a pattern gives to a type, and each subpattern with the type that it must match.
type PatternShape = (Term, Vec<(PatternId, Term)>);

/// What the rules for patterns have to remember during one item.
#[derive(Default)]
pub struct Patterns {
    /// The constructor, or a field of the record, that each pattern was found to mean.
    pub resolved: FxHashMap<PatternId, usize>,
    /// The patterns that may be `exception p`.
    pub may_catch: FxHashSet<PatternId>,
    /// The types of the patterns inside an `as`.
    pub types: FxHashMap<PatternId, Term>,
    /// How many `as`es and `|`s the pattern at hand is in.
    pub aliases: usize,
    pub alternatives: usize,
}

impl Engine<'_, '_> {
    /// Checks a pattern against `ty`, and assumes its names at one type each.
    pub fn bind(
        &mut self,
        p: PatternId,
        ty: Term,
        reason: Reason,
        binder: Binder,
    ) -> Result<BoundNames> {
        let mut bound = BoundNames::new();
        self.pattern(p, ty, reason, &mut bound)?;
        self.assume_all(&bound, binder)?;
        Ok(bound)
    }

    pub fn assume_all(&mut self, bound: &BoundNames, binder: Binder) -> Result<()> {
        self.log.require_distinct(Namespace::Value, bound.iter().map(|&(ident, _)| ident))?;
        for &(ident, ty) in bound {
            self.assume(ident, EnvEntry::new(ty, binder, ident.span));
        }
        Ok(())
    }

    /// Checks a pattern against `ty`, and adds its names to `bound`.
    pub fn pattern(
        &mut self,
        p: PatternId,
        mut ty: Term,
        reason: Reason,
        bound: &mut BoundNames,
    ) -> Result<()> {
        let site = Site::Pattern(p);
        self.note_entry(site, Some(ty));
        if self.mode.supposed(site).is_some() {
            self.note(|record, solver| record.suppose_pattern(solver, ty));
            ty = self.fresh();
        }
        ty = self.itemised(ty)?;
        if self.patterns.aliases > 0 {
            self.patterns.types.insert(p, ty);
        }
        deep(|| self.pattern_rule(p, ty, reason, bound))?;
        self.note(|record, solver| record.leave(solver, ty));
        Ok(())
    }

    fn pattern_rule(
        &mut self,
        p: PatternId,
        ty: Term,
        reason: Reason,
        bound: &mut BoundNames,
    ) -> Result<()> {
        let ast = self.ast;
        let span = self.ast[p].span;
        match ast[p].kind {
            Pattern::Any => {}
            Pattern::Var(name) => bound.push((Ident { name, span }, ty)),
            Pattern::As { pattern, alias } => {
                self.patterns.aliases += 1;
                self.pattern(pattern, ty, reason, bound)?;
                self.patterns.aliases -= 1;
                bound.push((alias, self.alias_scheme(pattern, ty)?));
            }
            Pattern::Or(ref sides) => {
                self.patterns.alternatives += 1;
                self.alternatives(sides, ty, reason, bound)?;
                self.patterns.alternatives -= 1;
            }
            Pattern::Open { module, pattern } => {
                let opened = self.module(module)?;
                self.with_module_open(opened, ast[module].span, |this| {
                    this.pattern(pattern, ty, reason, bound)
                })?;
            }
            Pattern::Exception(_) if !self.patterns.may_catch.contains(&p) => {
                return self.log.reject(Problem::MisplacedException(span));
            }
            Pattern::Exception(pattern) => {
                let exn = self.base(EXN);
                self.pattern(pattern, exn, Reason::Caught, bound)?;
            }
            Pattern::List(_) | Pattern::Cons { .. } if self.toplevel.declared.has_own_lists => {
                self.own_list_pattern(p, Goal { ty, reason }, bound)?;
            }
            ref kind => {
                let (shape, parts) = self.shape_of(p, ty)?;
                self.constrain(Site::Pattern(p), ty, shape, reason)?;
                let reason = match *kind {
                    Pattern::Construct { constructor, .. } => {
                        Reason::ConstructorArgument(constructor)
                    }
                    Pattern::Annotated { .. } => Reason::Annotation,
                    _ => Reason::Part,
                };
                for (part, ty) in parts {
                    self.pattern(part, ty, reason, bound)?;
                }
            }
        }
        Ok(())
    }

    /// For the forms that take a value apart. `ty` is what is known of that value's type.
    fn shape_of(&mut self, p: PatternId, ty: Term) -> Result<PatternShape> {
        let ast = self.ast;
        let mut container_of = |symbol, items: &[PatternId]| {
            let item = self.fresh();
            (self.terms().construct(symbol, &[item]), items.iter().map(|&p| (p, item)).collect())
        };
        Ok(match ast[p].kind {
            Pattern::List(ref items) => container_of(LIST, items),
            Pattern::Array(ref items) => container_of(ARRAY, items),
            Pattern::Lazy(pattern) => container_of(LAZY, &[pattern]),
            Pattern::Cons { head, tail } => {
                let (list, mut parts): PatternShape = container_of(LIST, &[head]);
                parts.push((tail, list));
                (list, parts)
            }
            Pattern::Literal(literal) => (self.literal(literal, ast[p].span)?, Vec::new()),
            Pattern::Range(..) => (self.base(CHAR), Vec::new()),
            Pattern::Tuple(ref items) => {
                let parts: Vec<Term> = items.iter().map(|_| self.fresh()).collect();
                (self.terms().construct(TUPLE, &parts), items.iter().copied().zip(parts).collect())
            }
            Pattern::Construct { constructor, argument } => {
                self.constructor_shape(p, constructor, argument, ty)?
            }
            Pattern::Record(ref given) if ast.is_sml => self.record_pattern(p, given)?,
            Pattern::Record(ref given) => self.record_shape(p, given, ty)?,
            Pattern::Annotated { pattern, annotation } => {
                let declared = self.annotation(annotation)?;
                (declared, vec![(pattern, declared)])
            }
            _ => (ty, Vec::new()),
        })
    }

    fn constructor_shape(
        &mut self,
        p: PatternId,
        constructor: Ident,
        argument: Option<PatternId>,
        ty: Term,
    ) -> Result<PatternShape> {
        let ast = self.ast;
        let given =
            argument.map_or(WrittenArgument::Nothing, |argument| match &ast[argument].kind {
                Pattern::Any => WrittenArgument::Wildcard,
                Pattern::Tuple(items) => WrittenArgument::Tuple(items.len()),
                &Pattern::Annotated { pattern, .. }
                    if let Pattern::Tuple(items) = &ast[pattern].kind =>
                {
                    WrittenArgument::Tuple(items.len())
                }
                _ => WrittenArgument::One,
            });
        let (index, from, to) = self.constructor(Site::Pattern(p), constructor, given, Some(ty))?;
        let declared = self.toplevel.declared.constructors[index];
        if declared.refines {
            return self.log.reject(Problem::Unsupported { span: ast[p].span, feature: "GADTs" });
        }
        self.patterns.resolved.insert(p, index);
        if let (Some(_), Some(argument)) = (declared.record, argument) {
            self.match_inline_record(argument);
        }
        Ok((to, argument.zip(from).into_iter().collect()))
    }

    fn record_shape(
        &mut self,
        p: PatternId,
        given: &[(Ident, PatternId)],
        ty: Term,
    ) -> Result<PatternShape> {
        let labels: Vec<Ident> = given.iter().map(|&(label, _)| label).collect();
        let (first, fields) = self.resolve_labels(Site::Pattern(p), &labels, false, Some(ty))?;
        self.patterns.resolved.insert(p, first);
        let (whole, mut parts) = self.open_record(Site::Pattern(p), &labels, &fields)?;
        for (at, field) in fields.iter().enumerate() {
            if field.is_polymorphic
                && matches!(self.ast[given[at].1].kind, Pattern::Var(_))
                && self.patterns.alternatives == 0
            {
                parts[at] = record::field_scheme(self.toplevel, *field, whole)?;
            }
        }
        Ok((whole, given.iter().map(|field| field.1).zip(parts).collect()))
    }

    /// Every side of `p | q` binds the same names, at the same types.
    fn alternatives(
        &mut self,
        sides: &[PatternId],
        ty: Term,
        reason: Reason,
        bound: &mut BoundNames,
    ) -> Result<()> {
        let mut first = BoundNames::new();
        self.pattern(sides[0], ty, reason, &mut first)?;
        let in_first: FxHashMap<_, _> =
            first.iter().map(|&(ident, ty)| (ident.name, (ident, ty))).collect();
        for &side in &sides[1..] {
            let mut own = BoundNames::new();
            self.pattern(side, ty, reason, &mut own)?;
            self.log.require_distinct(Namespace::Value, own.iter().map(|&(ident, _)| ident))?;
            let mut missing = in_first.clone();
            for (ident, found) in own {
                let Some((earlier, expected)) = missing.remove(&ident.name) else {
                    return self.log.reject(Problem::UnevenAlternatives {
                        ident,
                        lacking: self.ast[sides[0]].span,
                    });
                };
                self.constrain(Site::Pattern(side), expected, found, Reason::Alternative(earlier))?;
            }
            if let Some(ident) =
                missing.into_values().map(|(ident, _)| ident).min_by_key(|ident| ident.span)
            {
                return self
                    .log
                    .reject(Problem::UnevenAlternatives { ident, lacking: self.ast[side].span });
            }
        }
        bound.extend(first);
        Ok(())
    }
}
