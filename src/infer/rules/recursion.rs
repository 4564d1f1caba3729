//! What `let rec` may define: anything that does not need its own value in order to be built.
//! The analysis is OCaml's (Reynaud, Scherer and Yallop, 2021).

use crate::infer::Problem;
use crate::infer::engine::Engine;
use crate::infer::problem::Result;
use crate::infer::types::FLOAT;
use crate::source::limits::deep;
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::Site;
use crate::syntax::ml::ast::{Expr, ExprId, Group, Pattern, PatternId};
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
    /// The use of a name that is used as `inner` by an expression that is used as `self`.
    fn of(self, inner: Use) -> Use {
        match (self, inner) {
            (Use::Inspected | Use::Delayed, _) | (Use::Stored, Use::Returned) => self,
            _ => inner,
        }
    }
}

struct Uses<'e, 'a, 'o> {
    engine: &'e Engine<'a, 'o>,
    worst: FxHashMap<Name, Use>,
    visited: usize,
}

impl Engine<'_, '_> {
    pub fn well_founded(&mut self, group: &Group) -> Result<()> {
        for clause in &group.clauses {
            if self.ast[clause.value].kind.is_function() {
                continue;
            }
            self.look_at(Site::Expr(clause.value))?;
            let mut uses =
                Uses { engine: self, worst: FxHashMap::default(), visited: group.clauses.len() };
            uses.visit(clause.value, Use::Returned);
            // Space for the value is set aside beforehand, so its size must be known.
            let sized = self.has_known_size(clause.value, &mut FxHashMap::default());
            let allowed = if sized { Use::Stored } else { Use::Unused };
            let mut names =
                group.clauses.iter().filter_map(|other| self.ast.plain_name(other.pattern));
            let abused = names.find(|ident| uses.worst.get(&ident.name) > Some(&allowed));
            let visited = uses.visited;
            self.terms().spend(4 * visited)?;
            if let Some(ident) = abused {
                return self.reject(Problem::RecursiveValue {
                    span: self.ast[clause.value].span,
                    name: ident.name,
                });
            }
        }
        Ok(())
    }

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
            ref kind if self.notes.unboxed.contains(&e) => {
                kind.children().last().is_some_and(|&inner| self.has_known_size(inner, known))
            }
            Expr::App { function, .. } => {
                self.is_prelude(function, "ref") || self.notes.delayed.contains(&e)
            }
            Expr::Field { value, .. } => value.is_some(),
            Expr::Infix { .. } | Expr::Prefix { .. } | Expr::Index { .. } => false,
            Expr::If { .. } | Expr::Match { .. } | Expr::Try { .. } | Expr::LetOperator { .. } => {
                false
            }
            _ => true,
        })
    }
}

impl Uses<'_, '_, '_> {
    fn visit(&mut self, e: ExprId, how: Use) {
        self.visited += 1;
        let kind = &self.engine.ast[e].kind;
        deep(|| match *kind {
            Expr::Var(name) => {
                let worst = self.worst.entry(name).or_insert(how);
                *worst = how.max(*worst);
            }
            Expr::Fun { parameter, body, .. } => {
                self.under(&[parameter], &[body], how.of(Use::Delayed));
            }
            Expr::Function(ref cases) => cases.iter().for_each(|case| {
                let bodies: Vec<ExprId> = case.guard.into_iter().chain([case.body]).collect();
                self.under(&[case.pattern], &bodies, how.of(Use::Delayed));
            }),
            Expr::Let { ref group, body } => {
                let patterns = kind.patterns();
                let demand = self.under(&patterns, &[body], how);
                let values: Vec<ExprId> = group.clauses.iter().map(|clause| clause.value).collect();
                self.under(if group.recursive { &patterns } else { &[] }, &values, demand);
            }
            Expr::Match { subject, ref cases } | Expr::Try { body: subject, ref cases } => {
                let mut demand = if matches!(kind, Expr::Try { .. }) { how } else { Use::Unused };
                for case in cases {
                    self.under(&[case.pattern], case.guard.as_slice(), how.of(Use::Inspected));
                    demand = demand.max(self.under(&[case.pattern], &[case.body], how));
                }
                self.visit(subject, demand);
            }
            Expr::If { condition, .. } => kind.children().into_iter().for_each(|child| {
                self.visit(child, if child == condition { how.of(Use::Inspected) } else { how });
            }),
            Expr::Sequence { first, second } => {
                self.visit(first, how.of(Use::Stored));
                self.visit(second, how);
            }
            Expr::Annotated { expr, .. }
            | Expr::NewType { body: expr, .. }
            | Expr::Labelled { value: expr, .. } => self.visit(expr, how),
            Expr::LabelledFun { parameter, .. } => {
                _ = self.under(&[parameter], &kind.children(), how.of(Use::Delayed))
            }
            // `lazy x` is just `x`, with nothing to delay.
            Expr::Lazy(inner) if matches!(self.engine.ast[inner].kind, Expr::Var(_)) => {
                self.visit(inner, how)
            }
            Expr::Lazy(inner) => self.visit(inner, how.of(Use::Delayed)),
            Expr::Local { ref item, body } => {
                item.roots.iter().for_each(|&root| self.visit(root, how.of(Use::Stored)));
                self.visit(body, how);
            }
            Expr::App { .. } if self.engine.notes.delayed.contains(&e) => {
                let (function, arguments) = self.engine.ast.call(e);
                arguments
                    .into_iter()
                    .chain([function])
                    .for_each(|part| self.visit(part, how.of(Use::Stored)));
            }
            _ if self.engine.notes.unboxed.contains(&e) => {
                kind.children().into_iter().for_each(|child| self.visit(child, how))
            }
            Expr::Record { base, ref fields } => {
                base.into_iter().for_each(|base| self.visit(base, how.of(Use::Inspected)));
                fields.iter().for_each(|field| self.visit(field.1, how.of(Use::Stored)));
            }
            _ => {
                let stores = match *kind {
                    Expr::Tuple(_) | Expr::List(_) | Expr::Cons { .. } | Expr::Construct { .. } => {
                        true
                    }
                    // An array holds floats themselves, so it looks at any item that could be one.
                    Expr::Array(_) => self
                        .engine
                        .notes
                        .array_items
                        .get(&e)
                        .and_then(|&item| self.engine.toplevel.head(item))
                        .is_some_and(|head| head != FLOAT),
                    Expr::App { function, .. } => self.engine.is_prelude(function, "ref"),
                    _ => false,
                };
                let inner = how.of(if stores { Use::Stored } else { Use::Inspected });
                kind.children().into_iter().for_each(|child| self.visit(child, inner));
            }
        });
    }

    /// Visits `bodies` with the names of `patterns` in scope. Returns what that demands of the
    /// value that the patterns match.
    fn under(&mut self, patterns: &[PatternId], bodies: &[ExprId], how: Use) -> Use {
        let ast = self.engine.ast;
        let names = patterns.iter().flat_map(|&pattern| ast.bound_names(pattern));
        let outer: Vec<_> =
            names.map(|ident| (ident.name, self.worst.remove(&ident.name))).collect();
        bodies.iter().for_each(|&body| self.visit(body, how));
        let opens =
            |&p: &PatternId| ast.plain_name(p).is_none() && !matches!(ast[p].kind, Pattern::Any);
        let mut demand =
            how.of(if patterns.iter().any(opens) { Use::Inspected } else { Use::Stored });
        for (name, before) in outer {
            demand = demand
                .max(self.worst.insert(name, before.unwrap_or(Use::Unused)).unwrap_or(Use::Unused));
        }
        demand
    }
}
