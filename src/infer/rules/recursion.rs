//! What `let rec` may define: anything that does not need its own value in order to be built.
//!
//! `let rec ones = 1 :: ones` is allowed, since the list only stores the address of `ones`.
//! `let rec n = n + 1` is not, since `+` must look at `n`. The analysis is OCaml's (Reynaud, Scherer
//! and Yallop, 2021).

use super::value_restriction::Construction;
use crate::infer::Problem;
use crate::infer::Toplevel;
use crate::infer::engine::Engine;
use crate::infer::engine::env::Primitive;
use crate::infer::engine::log::Log;
use crate::infer::problem::Result;
use crate::infer::types::FLOAT;
use crate::source::limits::deep;
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::Ast;
use crate::syntax::ml::ast::{Expr, ExprId, Group, Pattern, PatternId, Site};
use rustc_hash::FxHashMap;

/// How much an expression demands of a name, from least to most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Use {
    Unused,
    /// Inside a function, so only later.
    Delayed,
    /// Stored in a new block, which needs its address only.
    Stored,
    Returned,
    Inspected,
}

impl Use {
    /// Uses combine: if an expression is used as `self`, and it uses a name as `inner`, this is how the
    /// name is used.
    fn of(self, inner: Use) -> Use {
        match (self, inner) {
            (Use::Inspected | Use::Delayed, _) | (Use::Stored, Use::Returned) => self,
            _ => inner,
        }
    }
}

/// A walk over one right side.
struct RecursiveUses<'a> {
    ast: &'a Ast,
    log: &'a Log,
    toplevel: &'a Toplevel,
    /// The most that is demanded of each name so far.
    worst: FxHashMap<Name, Use>,
    visited: usize,
}

impl Engine<'_, '_> {
    pub fn check_recursive_values(&mut self, group: &Group) -> Result<()> {
        for clause in &group.clauses {
            if self.ast[clause.value].kind.is_function() {
                continue;
            }
            self.solve_before_looking(Site::Expr(clause.value))?;
            let mut uses = RecursiveUses {
                ast: self.ast,
                log: &self.log,
                toplevel: self.toplevel,
                worst: FxHashMap::default(),
                visited: group.clauses.len(),
            };
            uses.visit(clause.value, Use::Returned);
            // Space for the value is set aside beforehand, so its size must be known.
            let has_size = uses.has_known_size(clause.value, &mut FxHashMap::default());
            let allowed = if has_size { Use::Stored } else { Use::Unused };
            let mut names =
                group.clauses.iter().filter_map(|other| self.ast.plain_name(other.pattern));
            let used_too_soon = names.find(|ident| uses.worst.get(&ident.name) > Some(&allowed));
            let visited = uses.visited;
            self.terms().spend(4 * visited)?;
            if let Some(ident) = used_too_soon {
                return self.log.reject(Problem::RecursiveValue {
                    span: self.ast[clause.value].span,
                    name: ident.name,
                });
            }
        }
        Ok(())
    }
}

impl RecursiveUses<'_> {
    /// Whether the size of the block that `e` gives is known without running it. `known` has that for the names bound so far.
    fn has_known_size(&self, e: ExprId, known: &mut FxHashMap<Name, bool>) -> bool {
        deep(|| match self.ast[e].kind {
            Expr::Let { ref group, body } => {
                for clause in &group.clauses {
                    let sized = self.has_known_size(clause.value, known);
                    known.extend(
                        self.ast.plain_name(clause.pattern).map(|ident| (ident.name, sized)),
                    );
                }
                self.has_known_size(body, known)
            }
            Expr::Local { body: inner, .. }
            | Expr::NewType { body: inner, .. }
            | Expr::Sequence { second: inner, .. }
            | Expr::Annotated { expr: inner, .. } => self.has_known_size(inner, known),
            Expr::Var(name) => known.get(&name) == Some(&true),
            ref kind if self.log.is_made(e, Construction::Unboxed) => {
                kind.children().last().is_some_and(|&inner| self.has_known_size(inner, known))
            }
            Expr::App { function, .. } => {
                self.log.is_made(function, Construction::Primitive(Primitive::Ref))
                    || self.log.is_made(e, Construction::Partial)
            }
            Expr::Field { value, .. } => value.is_some(),
            Expr::Infix { .. } | Expr::Prefix { .. } | Expr::Index { .. } => false,
            Expr::If { .. } | Expr::Match { .. } | Expr::Try { .. } | Expr::LetOperator { .. } => {
                false
            }
            _ => true,
        })
    }

    fn visit(&mut self, e: ExprId, how: Use) {
        self.visited += 1;
        if 4 * self.visited as u64 > self.toplevel.terms().budget.left() {
            return;
        }
        let kind = &self.ast[e].kind;
        deep(|| match *kind {
            Expr::Var(name) => {
                let worst = self.worst.entry(name).or_insert(how);
                *worst = how.max(*worst);
            }
            Expr::Fun { parameter, body, .. } => {
                self.under(parameter, &[body], how.of(Use::Delayed));
            }
            Expr::Function(ref cases) => {
                for case in cases {
                    let bodies: Vec<ExprId> = case.guard.into_iter().chain([case.body]).collect();
                    self.under(case.pattern, &bodies, how.of(Use::Delayed));
                }
            }
            Expr::Let { ref group, body } => self.visit_let(group, body, how),
            Expr::Match { subject, ref cases } | Expr::Try { body: subject, ref cases } => {
                let mut demand = if matches!(kind, Expr::Try { .. }) { how } else { Use::Unused };
                for case in cases {
                    self.under(case.pattern, case.guard.as_slice(), how.of(Use::Inspected));
                    demand = demand.max(self.under(case.pattern, &[case.body], how));
                }
                self.visit(subject, demand);
            }
            Expr::If { condition, .. } => {
                for child in kind.children() {
                    self.visit(
                        child,
                        if child == condition { how.of(Use::Inspected) } else { how },
                    );
                }
            }
            Expr::Sequence { first, second } => {
                self.visit(first, how.of(Use::Stored));
                self.visit(second, how);
            }
            Expr::Annotated { expr, .. }
            | Expr::NewType { body: expr, .. }
            | Expr::Labelled { value: expr, .. } => self.visit(expr, how),
            Expr::LabelledFun { parameter, .. } => {
                self.under(parameter, &kind.children(), how.of(Use::Delayed));
            }
            // `lazy x` is just `x`, with nothing to delay.
            Expr::Lazy(inner) if matches!(self.ast[inner].kind, Expr::Var(_)) => {
                self.visit(inner, how)
            }
            Expr::Lazy(inner) => self.visit(inner, how.of(Use::Delayed)),
            Expr::Local { ref item, body } => {
                for &root in &item.roots {
                    self.visit(root, how.of(Use::Stored));
                }
                self.visit(body, how);
            }
            Expr::App { .. } if self.log.is_made(e, Construction::Partial) => {
                let (function, arguments) = self.ast.call(e);
                arguments
                    .into_iter()
                    .chain([function])
                    .for_each(|part| self.visit(part, how.of(Use::Stored)));
            }
            _ if self.log.is_made(e, Construction::Unboxed) => {
                for child in kind.children() {
                    self.visit(child, how);
                }
            }
            Expr::Record { base, ref fields } => {
                if let Some(base) = base {
                    self.visit(base, how.of(Use::Inspected));
                }
                for field in fields {
                    self.visit(field.1, how.of(Use::Stored));
                }
            }
            _ => {
                let inner = how.of(if self.only_stores(e) { Use::Stored } else { Use::Inspected });
                for child in kind.children() {
                    self.visit(child, inner);
                }
            }
        });
    }

    /// Whether `e` does no more with its parts than put them in a new block.
    fn only_stores(&self, e: ExprId) -> bool {
        match (&self.ast[e].kind, self.log.made.get(&e)) {
            (Expr::Tuple(_) | Expr::List(_) | Expr::Cons { .. } | Expr::Construct { .. }, _) => {
                true
            }
            // An array holds floats themselves, so it looks at any item that could be one.
            (_, Some(&Construction::Array(item))) => {
                self.toplevel.head(item).is_some_and(|head| head != FLOAT)
            }
            (&Expr::App { function, .. }, _) => {
                self.log.is_made(function, Construction::Primitive(Primitive::Ref))
            }
            _ => false,
        }
    }

    /// Each value is used as much as its names are. In a `let rec` the values use those names too,
    /// so they are visited until no demand grows.
    fn visit_let(&mut self, group: &Group, body: ExprId, how: Use) {
        let patterns: Vec<PatternId> = group.clauses.iter().map(|clause| clause.pattern).collect();
        let outer = self.hide(&patterns);
        self.visit(body, how);
        let demands =
            |this: &Self| patterns.iter().map(|&p| this.demand(p, how)).collect::<Vec<Use>>();
        let visit_values = |this: &mut Self, demands: &[Use]| {
            group
                .clauses
                .iter()
                .zip(demands)
                .for_each(|(clause, &demand)| this.visit(clause.value, demand))
        };
        let mut now = demands(self);
        let mut before = Vec::new();
        while group.recursive && now != before {
            visit_values(self, &now);
            before = std::mem::replace(&mut now, demands(self));
        }
        self.worst.extend(outer);
        if !group.recursive {
            visit_values(self, &now);
        }
    }

    /// Visits `bodies` with the names of `pattern` in scope. Returns what that demands of the
    /// value that the pattern matches.
    fn under(&mut self, pattern: PatternId, bodies: &[ExprId], how: Use) -> Use {
        let outer = self.hide(&[pattern]);
        for &body in bodies {
            self.visit(body, how);
        }
        let demand = self.demand(pattern, how);
        self.worst.extend(outer);
        demand
    }

    /// Forgets the uses of the names that `patterns` bind anew, and gives them.
    fn hide(&mut self, patterns: &[PatternId]) -> Vec<(Name, Use)> {
        let names = patterns.iter().flat_map(|&pattern| self.ast.bound_names(pattern));
        names
            .map(|ident| (ident.name, self.worst.remove(&ident.name).unwrap_or(Use::Unused)))
            .collect()
    }

    /// What matching `p` demands of its value: to take it apart, or else whatever is demanded of the
    /// names that it binds.
    fn demand(&self, p: PatternId, how: Use) -> Use {
        let ast = self.ast;
        let takes_apart = ast.plain_name(p).is_none() && !matches!(ast[p].kind, Pattern::Any);
        let uses =
            ast.bound_names(p).into_iter().filter_map(|ident| self.worst.get(&ident.name).copied());
        uses.fold(how.of(if takes_apart { Use::Inspected } else { Use::Stored }), Use::max)
    }
}
