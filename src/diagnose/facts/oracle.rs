//! The type checker as an oracle: it answers whether a rejected item would check if it were a little
//! different.
//!
//! For `let n = 1 + "a"` one can ask, "would this check if `"a"` could have any type?" The oracle
//! infers the item again under that supposition, and says yes.
//!
//! The mistake may be in an earlier definition that the item uses, so a few of those, the *helpers*,
//! are inferred again too.

use super::scopes::uses;
use super::trace_names::TraceNames;
use crate::flow::SyntaxNode;
use crate::infer::{
    Algorithm, Binder, Defined, GENERIC, Inferred, Mode, Printer, Problem, Record, Rejected,
    Snapshot, Suppose, Surroundings, Toplevel,
};
use crate::source::Order;
use crate::source::Span;
use crate::source::limits::{Budget, Metered, work};
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{Ast, Ident, Item, ItemKind};
use crate::unify::Term;

use std::borrow::Cow;
use std::collections::VecDeque;

/// How many earlier definitions may be suspected, and how long each may be in bytes.
const HELPERS: usize = 6;
const HELPER_BYTES: usize = 4000;

/// One question to the oracle. Every run goes on past a failed equation.
#[derive(Default)]
pub struct Setup<'s> {
    pub algorithm: Algorithm,
    /// Leave out the value restriction.
    pub is_unrestricted: bool,
    pub suppose: &'s [(SyntaxNode, Suppose)],

    /// Run every item, and make every type node anew, so that it is known which expression made each.
    pub traced: bool,
    /// Run every item, and [itemise](Mode::is_itemised) it.
    pub is_itemised: bool,
}

pub struct Oracle<'a> {
    pub toplevel: &'a mut Toplevel,
    pub text: &'a str,
    /// Earlier definitions that the rejected item uses, and then that item.
    pub items: Vec<Cow<'a, Item>>,

    /// The state before each item. A run resumes from the first item that it changes.
    pub starts: Vec<Snapshot>,
    /// Suppositions in every run, which take out the errors that are already reported.
    pub background: Vec<(SyntaxNode, Suppose)>,

    /// The algorithm whose failure the report is about.
    pub algorithm: Algorithm,
    pub budget: Budget,
    pub surroundings: &'a Surroundings,

    /// What a trace calls the rejected item's variables, if the report is to stand under one.
    pub trace_names: Option<&'a TraceNames>,
}

impl Metered for Oracle<'_> {
    fn budget(&mut self) -> &mut Budget {
        &mut self.budget
    }
}

impl<'a> Oracle<'a> {
    pub fn new(
        toplevel: &'a mut Toplevel,
        text: &'a str,
        rejected: &'a Rejected,

        budget: Budget,
    ) -> Oracle<'a> {
        let Rejected { item, problems, algorithm, surroundings } = rejected;
        toplevel.restore(&surroundings.before);
        let is_exhausted = problems.iter().any(|problem| matches!(problem, Problem::Exhausted));
        let budget = if is_exhausted { Budget::default() } else { budget };
        // Two-phase inference fails at the constraint that W fails at, and W can say more of it.
        let algorithm = if *algorithm == Algorithm::M { Algorithm::M } else { Algorithm::W };
        let mut oracle = Oracle {
            toplevel,
            text,
            items: Vec::new(),
            starts: Vec::new(),
            background: Vec::new(),

            algorithm,
            budget,
            surroundings,
            trace_names: None,
        };
        if oracle.afford(work::PER_REVISIT * item.ast.size() as u64) {
            for helper in oracle.helpers_of(item) {
                oracle.admit(helper);
            }
        }
        oracle.starts.push(oracle.toplevel.snapshot());
        oracle.items.push(Cow::Borrowed(item));
        oracle
    }

    /// The definitions that `item` uses, directly or not, in source order.
    fn helpers_of(&mut self, item: &Item) -> Vec<Item> {
        let used_by = |item: &Item, toplevel: &Toplevel| -> Vec<Span> {
            let defining = |used: Ident| match toplevel.env().top.get(&used.name)?.binder {
                Binder::Item(span) if !span.is_elsewhere() => Some(span),
                _ => None,
            };
            uses(item).filter_map(defining).collect()
        };
        let mut helpers: Vec<Item> = Vec::new();
        let mut pending: VecDeque<Span> = used_by(item, self.toplevel).into();
        let mut tried = Vec::new();
        while let Some(span) = pending.pop_front()
            && helpers.len() < HELPERS
            && tried.len() < 4 * HELPERS
        {
            if span.len() > HELPER_BYTES || tried.contains(&span) {
                continue;
            }
            tried.push(span);
            if let Some(helper @ Item { kind: ItemKind::Let(_), .. }) =
                self.toplevel.parse_item(self.text, span)
            {
                pending.extend(used_by(&helper, self.toplevel));
                helpers.push(helper);
            }
        }
        helpers.order_by_key(|helper| helper.span);
        helpers
    }

    /// Adds a helper to the items, if inferring it again here gives the types that it had before.
    /// A name that it uses may have been hidden since, and a weak variable would be made anew.
    fn admit(&mut self, helper: Item) {
        let start = self.toplevel.snapshot();
        let inferred = self.toplevel.infer(&helper, self.text, Mode::default());
        let mut types = self.toplevel.inspect();
        let mut is_unchanged = |Defined { name, entry, .. }: &Defined| {
            let Some(&old) = types.env().top.get(name) else { return false };
            let [then, now] =
                [old, *entry].map(|entry| Printer::for_results(&types).brief(&types, entry.scheme));
            let variables = types.variables(entry.scheme);
            let is_generic = |&variable: &Term| types.terms().level(variable) == GENERIC;
            old.binder == entry.binder && then == now && variables.iter().all(is_generic)
        };
        let defined = inferred
            .defined
            .filter(|all| inferred.problems.is_empty() && all.iter().all(&mut is_unchanged));
        match defined {
            Some(defined) if self.afford(inferred.work) => {
                self.toplevel.define(&defined);
                self.starts.push(start);
                self.items.push(Cow::Owned(helper));
            }
            _ => self.toplevel.restore(&start),
        }
    }

    /// The index of the rejected item.
    pub fn last(&self) -> usize {
        self.items.len() - 1
    }

    /// The rejected item.
    pub fn item(&self) -> &Item {
        &self.items[self.last()]
    }

    /// The names that the rejected item defines, if it is a `let rec`.
    pub fn recursive_names(&self) -> impl Iterator<Item = Name> {
        let is_recursive = matches!(&self.item().kind, ItemKind::Let(group) if group.recursive);
        let names = if is_recursive { self.item().names() } else { Vec::new() };
        names.into_iter().map(|ident| ident.name)
    }

    pub fn ast(&self, item: usize) -> &Ast {
        &self.items[item].ast
    }

    pub fn span(&self, place: SyntaxNode) -> Span {
        self.ast(place.item).span(place.site)
    }

    /// Makes `printer` avoid the variable names that the rejected item, or a trace of it, already uses.
    pub fn printer(&self, printer: Printer) -> Printer {
        let mut printer = printer.beside(self.toplevel, self.item());
        printer.start_at(self.trace_names.map_or(0, |names| names.unused));
        printer
    }

    /// Runs the items, and gives what the last one comes to and the record of each that was run. It is
    /// `None` if the budget is spent. The toplevel is left as the run leaves it, so call this inside
    /// [`Oracle::trying`].
    pub fn record(&mut self, setup: &Setup) -> Option<(Inferred, Vec<Record>)> {
        let mut records = Vec::new();
        let inferred = self.run(setup, Some(&mut records))?;
        Some((inferred, records))
    }

    fn run(&mut self, setup: &Setup, mut records: Option<&mut Vec<Record>>) -> Option<Inferred> {
        let all: Vec<(SyntaxNode, Suppose)> = [setup.suppose, &self.background].concat();
        let changed = all.iter().map(|entry| entry.0.item).min().unwrap_or(self.last());
        let first = if setup.traced || setup.is_itemised { 0 } else { changed };
        self.toplevel.restore(&self.starts[first]);
        let remake_before = if setup.traced { Some(self.toplevel.terms().mark()) } else { None };
        let mut last = None;
        for index in first..self.items.len() {
            let suppose: Vec<_> =
                all.iter().filter(|e| e.0.item == index).map(|e| (e.0.site, e.1)).collect();
            let cost =
                (work::PER_REVISIT + suppose.len() as u64 / 2) * self.ast(index).size() as u64;
            self.budget.spend(cost).ok()?;

            let Setup { algorithm, is_unrestricted, is_itemised, .. } = *setup;
            let mode = Mode {
                algorithm,
                is_unrestricted,
                suppose: &suppose,
                tolerant: true,
                remake_before,
                is_itemised,
                ..Mode::default()
            };
            let inferred = match &mut records {
                Some(records) => {
                    let (inferred, record) =
                        self.toplevel.record(&self.items[index], self.text, mode);
                    records.push(record);
                    inferred
                }
                None => self.toplevel.infer(&self.items[index], self.text, mode),
            };
            self.budget.spend(inferred.work).ok()?;
            if index < self.last() {
                self.toplevel.define(inferred.defined.as_deref()?);
            }
            last = Some(inferred);
        }
        last
    }

    /// [`Toplevel::trying`], for an experiment that needs the oracle.
    pub fn trying<T>(&mut self, experiment: impl FnOnce(&mut Oracle<'a>) -> T) -> T {
        let checkpoint = self.toplevel.checkpoint();
        let result = experiment(self);
        self.toplevel.roll_back(checkpoint);
        result
    }

    /// What a run finds. It is rolled back.
    pub fn outcome(&mut self, setup: &Setup) -> Option<Inferred> {
        self.trying(|oracle| oracle.run(setup, None))
    }

    /// The item's problems, when each constraint that fails is skipped.
    pub fn problems(&mut self, setup: &Setup) -> Vec<Problem> {
        self.outcome(setup).map_or(Vec::new(), |inferred| inferred.problems)
    }

    /// The real run stopped at the first conflict, with the problems in `found`. This adds the problems
    /// of other kinds that lie beyond it. It also gives the offset of every problem, later conflicts
    /// included.
    pub fn all_problems(&mut self, found: &[Problem]) -> (Vec<Problem>, Vec<u32>) {
        let is_conflict = |problem: &Problem| matches!(problem, Problem::Conflict(_));
        let all = if found.iter().any(is_conflict) {
            self.problems(&Setup::default())
        } else {
            Vec::new()
        };
        let starts = self.starts_of(if all.is_empty() { found } else { &all });
        let is_new = |problem: &Problem| {
            let is_same = |old: &Problem| old.span(self.item()) == problem.span(self.item());
            !is_conflict(problem)
                && !matches!(problem, Problem::Exhausted | Problem::Unlisted)
                && !found.iter().any(is_same)
        };
        (found.iter().cloned().chain(all.into_iter().filter(is_new)).collect(), starts)
    }

    pub fn starts_of(&self, problems: &[Problem]) -> Vec<u32> {
        problems.iter().map(|problem| problem.span(self.item()).start).collect()
    }
}
