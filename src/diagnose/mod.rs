//! From a failure to a [`Diagnostic`]: origins, suspects, fixes and wording. Nothing here runs
//! until something has failed.
//!
//! A mismatch goes through the folders in this order: `search` finds the expressions that take
//! part in it, `fixes` tries edits on them, `ranking` orders them, and `wording` writes the report.

mod fixes;
pub mod ranking;
mod search;
mod wording;

pub use wording::lessons::lesson;
pub use wording::phrases::{reason_phrase, written};
pub use wording::problems::too_many_items;

use crate::infer::Options;
use crate::infer::coverage::Finding;
use crate::infer::{Algorithm, Fault, Printer, Problem, Rejected, Suppose, Toplevel};
use crate::source::limits::SPARE_WORK;
use crate::source::{Diagnostic, Span};
use fixes::Verifier;
use ranking::features::{self, Features};
use ranking::model::Model;
use rustc_hash::FxHashSet;
pub use search::births::{Births, TraceNames};
use search::oracle::{Oracle, Setup};
use search::restriction;
use search::slice::Slice;
use std::borrow::Cow;
use wording::{conflict, problems, unbound, warnings};

/// The work that all the experiments on one definition may take, and on one input. It is counted
/// in steps, not time, so that a report is the same on every machine.
const WORK_PER_DEFINITION: u64 = 6_000_000;
const WORK_PER_INPUT: u64 = 60_000_000;
/// The work that checking the fixes of all the warnings may take.
const WORK_FOR_WARNINGS: u64 = 500_000;
/// The independent conflicts looked for in one definition.
const CONFLICTS_PER_DEFINITION: usize = 4;

pub struct Diagnoser<'a> {
    text: &'a str,
    printer: Printer,
    /// Where each rejected item starts.
    rejected: FxHashSet<u32>,
    faults: usize,
    work: u64,
    work_for_warnings: u64,
    /// If set, the names that a trace has given to one item's variables.
    pub trace_names: Option<&'a TraceNames>,
    /// The built-in one is read on first use.
    pub model: Option<Cow<'a, Model>>,
    /// If set, gathers each conflict's candidates for the trainer.
    pub examples: Option<Vec<Vec<(Span, Features)>>>,
}

impl<'a> Diagnoser<'a> {
    /// `printer` has printed the program's bindings, so weak variables keep those names.
    pub fn new(text: &'a str, faults: &[Fault], printer: &Printer) -> Diagnoser<'a> {
        let starts = faults.iter().filter_map(|fault| match fault {
            Fault::Rejected(rejected) => Some(rejected.item.span.start),
            _ => None,
        });
        let printer = printer.for_message();
        Diagnoser {
            text,
            printer,
            rejected: starts.collect(),
            faults: faults.len(),
            work: WORK_PER_INPUT,
            work_for_warnings: WORK_FOR_WARNINGS,
            trace_names: None,
            model: None,
            examples: None,
        }
    }

    /// Every error of one item.
    pub fn diagnose(&mut self, toplevel: &mut Toplevel, rejected: &Rejected) -> Vec<Diagnostic> {
        let allowance = self.work.min(WORK_PER_DEFINITION);
        // Two-phase inference fails at the constraint that W fails at, and W can say more of it.
        let chosen = toplevel.options.algorithm;
        toplevel.options.algorithm =
            if chosen == Some(Algorithm::TwoPhase) { Some(Algorithm::W) } else { chosen };
        let diagnostics = toplevel.trying(|toplevel| {
            toplevel.allow_spare_work(SPARE_WORK);
            let mut oracle = Oracle::new(toplevel, self.text, rejected, allowance);
            oracle.trace_names = self.trace_names.filter(|names| names.item == rejected.item.span);
            let mut diagnostics = self.errors(&mut oracle, &rejected.problems);
            restriction::mention(&mut oracle, &mut diagnostics);
            self.work -= allowance - oracle.work;
            diagnostics
        });
        toplevel.options.algorithm = chosen;
        diagnostics
    }

    pub fn warning(&mut self, options: Options, finding: &Finding) -> Diagnostic {
        let (mut diagnostic, proposal) = warnings::warning(finding, self.text);
        let verify = |proposal| {
            fixes::verify_whole(
                self.text,
                options,
                proposal,
                self.faults,
                &mut self.work_for_warnings,
            )
        };
        diagnostic.fixes.extend(proposal.and_then(verify));
        diagnostic
    }

    fn errors(&mut self, oracle: &mut Oracle, problems: &[Problem]) -> Vec<Diagnostic> {
        let known = oracle.problem_offsets(&Setup::default());
        oracle.problems = known.len();
        let problems = &with_hidden(oracle, problems);
        let (mut diagnostics, is_other_language) =
            unbound::report(oracle, problems, &known, &self.verifier());
        if is_other_language {
            return diagnostics;
        }
        for problem in problems {
            if matches!(problem, Problem::Conflict(_)) {
                self.conflicts(oracle, &known, &mut diagnostics);
            } else {
                diagnostics.extend(problems::report(oracle, problem, &self.verifier()));
            }
        }
        diagnostics
    }

    /// Reports a conflict, takes out everything that has a part in it, and looks again. What is
    /// found then cannot be a consequence of the first.
    fn conflicts(&mut self, oracle: &mut Oracle, known: &[u32], diagnostics: &mut Vec<Diagnostic>) {
        for _ in 0..CONFLICTS_PER_DEFINITION {
            let Some(mut slice) = oracle.with_algorithm(Algorithm::W, Slice::find) else {
                let is_first = oracle.background.is_empty();
                return diagnostics.extend(
                    is_first.then(|| conflict::report(oracle, None, &self.printer)).flatten(),
                );
            };
            let holes: Vec<_> = slice.core().map(|place| (place, Suppose::Hole)).collect();
            let before = oracle.problem_offsets(&Setup::default());
            let after = oracle.problem_offsets(&Setup { suppose: &holes, ..Setup::default() });
            let others =
                known.iter().filter(|offset| !before.contains(offset) || after.contains(offset));
            let others: Vec<u32> =
                others.copied().filter(|&offset| offset != slice.failure.start).collect();

            fixes::screen(oracle, &mut slice, &others);
            self.rank(oracle, &mut slice);
            let Some(mut diagnostic) = conflict::report(oracle, Some(&slice), &self.printer) else {
                return;
            };
            diagnostic.fixes = self.verifier().best(oracle, &slice);
            diagnostics.push(diagnostic);
            if after.is_empty() {
                return;
            }
            oracle.background.extend(holes);
        }
    }

    fn rank(&mut self, oracle: &Oracle, slice: &mut Slice) {
        let features = features::describe(oracle, slice);
        let model = self.model.get_or_insert_with(|| Cow::Owned(Model::built_in()));
        for (candidate, features) in slice.candidates.iter_mut().zip(&features) {
            candidate.score = model.score(features);
        }
        if let Some(examples) = &mut self.examples {
            examples.push(
                slice.candidates.iter().map(|candidate| candidate.span).zip(features).collect(),
            );
        }
        slice.candidates.sort_by(|a, b| b.score.total_cmp(&a.score));
    }

    fn verifier(&self) -> Verifier<'_> {
        Verifier { rejected: &self.rejected }
    }
}

/// The real run stops at a conflict. This adds the problems of other kinds that lie beyond it.
fn with_hidden(oracle: &mut Oracle, problems: &[Problem]) -> Vec<Problem> {
    let is_conflict = |problem: &Problem| matches!(problem, Problem::Conflict(_));
    let mut all = problems.to_vec();
    if problems.iter().any(is_conflict)
        && let Some(inferred) = oracle.trying(|oracle| oracle.run(&Setup::default(), |_, _, _| {}))
    {
        let beyond = inferred.problems.into_iter().skip_while(|problem| !is_conflict(problem));
        all.extend(
            beyond
                .filter(|problem| !is_conflict(problem) && !matches!(problem, Problem::Exhausted)),
        );
    }
    all
}
