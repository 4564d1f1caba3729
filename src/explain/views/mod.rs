//! The views of one run: its numbered steps, its derivation, its equations and where it stops.
//!
//! The engine keeps a [`Record`] of what it did. [`Steps`] reads that once, from start to end, and the
//! other views are made from what it has read.

mod animation;
mod comparison;
mod failure;
mod handover;
mod names;
mod phases;
mod solving;
mod steps;
mod system;
mod words;

use super::trace::Derivation;
use crate::derivation::{Detail, Recorded, TypePrinter, Uses};
use crate::diagnose::TraceNames;
use crate::infer::record::Time;
use crate::infer::{Algorithm, Inferred, Mode, Printer, Problem, Record, Suppose, Toplevel};
use crate::source::{Diagnostic, Span};
use crate::syntax::ml::ast::{Item, Site};
use crate::unify::Subst;
use std::ops::Range;
pub use steps::Steps;

/// The most characters of an expression that a step quotes.
const SOURCE: usize = 44;
/// The most bindings, or fresh variables, that one step lists.
const LISTED: usize = 40;

/// The item to trace. It is run once under each algorithm, and this is what those runs share.
pub struct TracedItem<'a> {
    pub item: &'a Item,
    pub text: &'a str,
    /// The item's errors, as they are reported.
    pub errors: Vec<&'a Diagnostic>,
    /// The nodes whose errors are set aside, so that a run reaches a later one.
    aside: Vec<(Site, Suppose)>,
    uses: Uses,
    /// The item's first problem, if that is a name that is not defined.
    unbound: Option<Span>,
}

/// One run of an item, in which the engine takes the textbook's steps and none of its short cuts.
pub struct TaughtRun {
    algorithm: Algorithm,
    record: Record,
    inferred: Inferred,
    /// The trace stops before this time. The engine goes on after an unbound name, but a trace does not.
    end: Time,
    /// The substitution from before the item.
    base: Subst,
    /// A printer that has named none of the run's variables yet.
    printer: Printer,
}

impl<'a> TracedItem<'a> {
    pub fn new(
        toplevel: &mut Toplevel,
        item: &'a Item,
        text: &'a str,
        algorithm: Algorithm,
        aside: Vec<(Site, Suppose)>,
        errors: Vec<&'a Diagnostic>,
    ) -> TracedItem<'a> {
        // A step shows the part of Γ that its expression uses, even if inference never gets to those
        // uses. So they are found first, by a run that skips failures.
        let mode = Mode { tolerant: true, suppose: &aside, ..algorithm.into() };
        let (inferred, record) = toplevel.trying(|toplevel| toplevel.record(item, text, mode));
        let unbound = match inferred.problems.first() {
            Some(Problem::Unbound { ident, .. }) => Some(ident.span),
            _ => None,
        };
        TracedItem { item, text, errors, uses: Uses::of(&record), aside, unbound }
    }

    /// Infers the item, and leaves the toplevel as the run does.
    pub fn run(&self, toplevel: &mut Toplevel, algorithm: Algorithm) -> TaughtRun {
        let printer = Printer::for_trace(toplevel).beside(toplevel, self.item);
        let base = toplevel.subst().clone();
        let mode = Mode { is_as_taught: true, suppose: &self.aside, ..algorithm.into() };
        let (inferred, record) = toplevel.record(self.item, self.text, mode);
        let unbound = record.lookups.iter().find(|lookup| Some(lookup.ident.span) == self.unbound);
        let end = unbound.map_or(record.moments.len(), |lookup| lookup.time);
        TaughtRun { algorithm, record, inferred, end, base, printer }
    }
}

impl TaughtRun {
    /// Reads the record. Only the steps whose numbers are in `window` are kept, and a failure.
    pub fn steps<'a>(
        &'a self,
        toplevel: &mut Toplevel,
        subject: &'a TracedItem<'a>,
        window: Range<usize>,
    ) -> Steps<'a> {
        let detail = Detail {
            nodes: window.len(),
            entries: 60,
            type_nodes: Printer::BRIEF,
            characters: 60,
            has_equations: self.algorithm == Algorithm::TwoPhase,
        };
        let tree = Recorded::new(&self.record, subject.item, subject.text, self.end, detail);
        Steps::read(&mut toplevel.inspect(), self, subject, tree, window)
    }
}

impl Steps<'_> {
    pub fn derivation(&mut self, toplevel: &Toplevel) -> Derivation {
        let is_unsolved = self.run.algorithm == Algorithm::TwoPhase;
        let subst = if is_unsolved { &self.run.base } else { self.playback.subst() };
        let types = &mut TypePrinter { toplevel, subst, printer: &mut self.printer };
        let failed = self.stop.map(|stop| stop.node);
        let mut derivation = self.tree.derivation(types, &self.subject.uses, failed);
        for (node, steps) in derivation.nodes.iter_mut().zip(self.lifetimes()) {
            node.steps = steps;
        }
        derivation
    }

    /// The first step of each node of the derivation and, if it was finished, the last.
    fn lifetimes(&self) -> Vec<(usize, Option<usize>)> {
        let steps = |(entered, left): (Time, Option<Time>)| {
            let first = self.first_step_at(entered);
            (first, left.map(|left| self.counts[left].max(first)))
        };
        self.tree.lifetimes().map(steps).collect()
    }

    /// The number of the first step that is taken at a time or after it.
    fn first_step_at(&self, time: Time) -> usize {
        if time == 0 { 1 } else { self.counts[time - 1] + 1 }
    }

    /// What this trace has called each variable, so that an error report can use the same names.
    pub fn names(&self, toplevel: &Toplevel) -> TraceNames {
        let terms = toplevel.terms();
        let mut names = TraceNames::new(self.subject.item.span);
        for (variable, origin) in self.run.record.variable_origins(terms) {
            let Some(own) = self.printer.number_of(variable) else { continue };
            // The error's own run may have kept the other one of two variables that were unified.
            let survivor = self.playback.subst().follow(terms, variable);
            names.numbers.insert(origin, self.printer.number_of(survivor).unwrap_or(own));
            names.unused = names.unused.max(own + 1);
        }
        names
    }
}
