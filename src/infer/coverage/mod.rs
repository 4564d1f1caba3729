//! Which values a `match` misses, and which of its cases can never be reached.

mod matrix;
mod shape;

use super::Toplevel;
use crate::source::Span;
use crate::source::limits::{Budget, work};
use crate::syntax::ml::ast::{Ast, Case, Expr, Item, ItemKind, Pattern, PatternId};
use matrix::MissingCaseFinder;
use shape::Shapes;

/// See [`Inferred::resolved`](super::Inferred::resolved).
type Resolved = rustc_hash::FxHashMap<PatternId, usize>;

pub enum Finding {
    /// `example` is a value that no case matches, as a pattern.
    Missing {
        span: Span,
        example: String,
        in_binding: bool,
        has_guard: bool,
    },
    Unreachable(Span),
    /// The check needs more work than is allowed.
    TooComplex(Span),
    /// `[a, b]`. Each of `commas` is the gap between two parts.
    CommaInList {
        list: Span,
        commas: Vec<Span>,
    },
    /// `[fun x -> a; fun y -> b]`, with each function as it was probably meant.
    FunctionInList(Vec<Span>),
    /// The name in `λxy. e`.
    RunTogether(Span),
    /// The free name in `λx. xx`.
    FreeRun(Span),
    /// A directive to OCaml's toplevel, which is skipped.
    Directive {
        span: Span,
        reads_code: bool,
        /// Why its file is not read, if that was looked for.
        absence: Option<super::Absence>,
    },
}

/// Looks at every pattern of a well-typed item.
pub fn check(
    toplevel: &mut Toplevel,
    item: &Item,
    resolved: &Resolved,
    text: &str,
) -> Vec<Finding> {
    let own = work::PER_PATTERN * item.ast.patterns.len() as u64;
    let budget = toplevel.spare_work.share(own, work::SPARE_PER_DEFINITION);
    let mut checker =
        Checker { toplevel, ast: &item.ast, resolved, text, budget, findings: Vec::new() };
    if checker.toplevel.options.free {
        checker.findings.extend(super::doubts::free_run(checker.toplevel, &item.ast, text));
    }
    if let ItemKind::Let(group) = &item.kind {
        for clause in &group.clauses {
            checker.single(clause.pattern);
        }
    }
    for node in &item.ast.exprs {
        if !item.ast.is_sml {
            checker.findings.extend(super::doubts::about(&item.ast, node, text));
        }
        match &node.kind {
            Expr::Match { subject, cases } => {
                checker.cases(cases, Some(node.span.to(item.ast[*subject].outer)))
            }
            Expr::Function(cases) => {
                // This is the keyword, or the name that starts a `fun`'s first clause.
                let word = node
                    .span
                    .of(text)
                    .split(|c: char| !c.is_alphanumeric() && c != '_')
                    .next()
                    .map_or(0, str::len);
                let start = Span { end: node.span.start + word as u32, ..node.span };
                checker.cases(
                    cases,
                    Some(if word > 0 { start } else { item.ast[cases[0].pattern].outer }),
                )
            }
            Expr::Try { cases, .. } => checker.cases(cases, None),
            Expr::Fun { parameter, .. } => checker.single(*parameter),
            Expr::Let { group, .. } => {
                for clause in &group.clauses {
                    checker.single(clause.pattern);
                }
            }
            _ => {}
        }
    }
    let Checker { budget, findings, .. } = checker;
    toplevel.spare_work.pay_for(budget, own);
    findings
}

struct Checker<'a> {
    toplevel: &'a Toplevel,
    ast: &'a Ast,
    resolved: &'a Resolved,
    text: &'a str,
    budget: Budget,
    findings: Vec<Finding>,
}

impl Checker<'_> {
    fn single(&mut self, pattern: PatternId) {
        let is_name = |&p: &PatternId| matches!(self.ast[p].kind, Pattern::Var(_) | Pattern::Any);
        let plainly_total = match &self.ast[pattern].kind {
            Pattern::Tuple(items) => items.iter().all(is_name),
            _ => is_name(&pattern),
        };
        if !plainly_total {
            self.rows(&[(pattern, false)], Some(self.ast[pattern].span), true);
        }
    }

    /// `whole` is where to report missing values; `None` if the cases need not be exhaustive.
    fn cases(&mut self, cases: &[Case], whole: Option<Span>) {
        let rows: Vec<_> = cases
            .iter()
            .filter(|case| self.ast.matches_value(case))
            .map(|c| (c.pattern, c.guard.is_some()))
            .collect();
        self.rows(&rows, whole, false);
    }

    /// Each row is a pattern, and whether it has a guard.
    fn rows(&mut self, rows: &[(PatternId, bool)], whole: Option<Span>, in_binding: bool) {
        let mut shapes = Shapes::new(self.toplevel, self.ast, self.resolved, self.text);
        let lowered: Vec<_> =
            rows.iter().map(|&(pattern, guarded)| (shapes.lower(pattern), guarded)).collect();
        if shapes.is_unsure {
            return;
        }
        let Ok(MissingCaseFinder { reached, missing }) =
            matrix::search(&shapes, &lowered, &mut self.budget)
        else {
            return self
                .findings
                .push(Finding::TooComplex(whole.unwrap_or(self.ast[rows[0].0].span)));
        };
        if let Some((span, example)) = whole.zip(missing) {
            self.findings.push(Finding::Missing {
                span,
                example,
                in_binding,
                has_guard: rows.iter().any(|row| row.1),
            });
        }
        let unreached = rows.iter().zip(reached).filter(|(_, reached)| !reached);
        self.findings.extend(unreached.map(|(row, _)| Finding::Unreachable(self.ast[row.0].span)));
    }
}
