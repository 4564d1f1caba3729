//! From a failure to a [`Diagnostic`]: origins, suspects, fixes and wording. Nothing here runs
//! until something has failed.
//!
//! A mismatch goes through the folders in this order: `search` finds the expressions that take
//! part in it, `fixes` tries the usual slips on them, `ranking` orders them, `repair` looks for the
//! edit that was meant, and `wording` writes the report.

mod fixes;
mod mending;
pub mod ranking;
pub mod repair;
mod search;
mod wording;

pub use search::births::{Births, TraceNames};
pub use wording::lessons::lesson;
pub use wording::phrases::{reason_phrase, written};
pub use wording::problems::too_many_items;

use crate::infer::coverage::Finding;
use crate::infer::{Fault, Options, Printer, Problem, Rejected, Suppose, Toplevel, Unparsed};
use crate::source::limits::{Budget, work};
use crate::source::{Code, Diagnostic, Kind, Span};
use mending::Mender;
use ranking::features::{self, Features};
use ranking::model::{Model, chances};
use repair::{Clues, Suspect};
use rustc_hash::FxHashSet;
use search::oracle::{Oracle, Setup};
use search::slice::Slice;
use search::{polymorphism, restriction};
use wording::{conflict, lead, problems, unbound, warnings};

/// The independent conflicts looked for in one definition.
const CONFLICTS_PER_DEFINITION: usize = 4;

pub struct Diagnoser<'a> {
    text: &'a str,
    printer: Printer,
    /// Where each text that has an error starts.
    faults: FxHashSet<u32>,
    budget: Budget,
    for_warnings: Budget,
    /// If set, the names that a trace has given to one item's variables.
    pub trace_names: Option<&'a TraceNames>,
    /// Another ranking of suspects than the built-in one.
    pub model: Option<&'a Model>,
    /// If set, gathers each conflict's candidates for the trainer.
    pub examples: Option<Vec<Vec<(Span, Features)>>>,
    pub mender: Mender<'a>,
}

/// The errors of one item so far, each with the place where its problem starts.
#[derive(Default)]
struct Errors {
    found: Vec<(u32, Diagnostic)>,
    /// Where the problems start that a leading repair cures too, and whether one cures them all.
    cured: Vec<u32>,
    are_all_cured: bool,
}

impl Errors {
    fn is_cured(&self, start: u32) -> bool {
        self.are_all_cured || self.cured.contains(&start)
    }

    /// `left` is what the error's leading repair leaves of the problems at `known`.
    fn add(
        &mut self,
        start: u32,
        diagnostic: Diagnostic,
        known: &[u32],
        left: Option<&[Option<u32>]>,
    ) {
        if let Some(left) = left {
            self.are_all_cured = left.is_empty();
            self.cured.extend(known.iter().filter(|&&at| !left.contains(&Some(at))));
            self.found.retain(|(other, _)| !left.is_empty() && !self.cured.contains(other));
        }
        self.found.push((start, diagnostic));
    }
}

impl<'a> Diagnoser<'a> {
    /// `printer` has printed the program's bindings, so weak variables keep those names.
    pub fn new(text: &'a str, faults: &[Fault], printer: &Printer) -> Diagnoser<'a> {
        Diagnoser {
            text,
            printer: printer.for_message(),
            faults: faults.iter().map(Fault::start).collect(),
            budget: Budget::new(work::SUSPECTS),
            for_warnings: Budget::new(work::WARNINGS),
            trace_names: None,
            model: None,
            examples: None,
            mender: Mender::new(),
        }
    }

    /// Whether the repair that leads an earlier report removes this error too.
    pub fn is_cured(&self, fault: &Fault) -> bool {
        self.mender.cured.contains(&fault.start())
    }

    pub fn diagnose_syntax(&mut self, toplevel: &mut Toplevel, unparsed: &Unparsed) -> Diagnostic {
        let mut diagnostic = unparsed.diagnostic.clone();
        if diagnostic.kind == Kind::Syntax {
            let mended = self.mender.syntax(toplevel, self.text, unparsed, &self.faults);
            mended
                .lead
                .iter()
                .filter(|_| unparsed.diagnostic.code != Code::OtherLanguage)
                .for_each(|repair| lead::lead(&mut diagnostic, repair, repair.place));
            diagnostic.fixes = mended.fixes;
        }
        diagnostic
    }

    /// Every error of one item.
    pub fn diagnose(&mut self, toplevel: &mut Toplevel, rejected: &Rejected) -> Vec<Diagnostic> {
        let (share, faults) =
            (self.budget.share(0, work::SUSPECTS_PER_DEFINITION), self.faults.clone());
        self.mender.start_item();
        toplevel.trying(|toplevel| {
            toplevel.spare_work = Budget::new(work::SPARE);
            let mut oracle = Oracle::new(toplevel, self.text, rejected, &faults, share);
            oracle.trace_names = self.trace_names.filter(|names| names.item == rejected.item.span);
            let mut diagnostics: Vec<_> = self
                .errors(&mut oracle, &rejected.problems)
                .found
                .into_iter()
                .map(|error| error.1)
                .collect();
            restriction::mention(&mut oracle, &mut diagnostics);
            self.budget.pay_for(oracle.budget, 0);
            diagnostics
        })
    }

    pub fn warning(&mut self, options: Options, finding: &Finding) -> Diagnostic {
        let (mut diagnostic, proposal) = warnings::warning(finding, self.text);
        let verify = |proposal| {
            fixes::verify_whole(
                self.text,
                options,
                proposal,
                self.faults.len(),
                &mut self.for_warnings,
            )
        };
        diagnostic.fixes.extend(proposal.and_then(verify));
        diagnostic
    }

    fn errors(&mut self, oracle: &mut Oracle, problems: &[Problem]) -> Errors {
        let known = oracle.problem_offsets(&Setup::default());
        oracle.problems = known.len();
        let (problems, mut errors) = (&with_hidden(oracle, problems), Errors::default());
        let (unbound, is_other_language) = unbound::report(oracle, problems, &known);
        for unbound::Unbound { diagnostic, uses, proposals } in unbound {
            self.add(oracle, diagnostic, &uses, proposals, &known, &mut errors);
        }
        for problem in problems.iter().filter(|_| !is_other_language) {
            if matches!(problem, Problem::Conflict(_)) {
                self.conflicts(oracle, &known, &mut errors);
            } else if let Some(diagnostic) = problems::report(oracle, problem) {
                let places = [diagnostic.span];
                self.add(oracle, diagnostic, &places, Some(Vec::new()), &known, &mut errors);
            }
        }
        errors
    }

    /// Adds an error that has no suspects but its own `places`, with any repair that can be found.
    /// None is looked for if `proposals` is `None`.
    fn add(
        &mut self,
        oracle: &mut Oracle,
        mut diagnostic: Diagnostic,
        places: &[Span],
        proposals: Option<Vec<fixes::slips::Proposal>>,
        known: &[u32],
        errors: &mut Errors,
    ) {
        let (error, code) = (diagnostic.span, diagnostic.code);
        if errors.is_cured(error.start) {
            return;
        }
        let is_searched = proposals.is_some()
            && diagnostic.fixes.is_empty()
            && matches!(diagnostic.kind, Kind::Scope | Kind::Type)
            && code != Code::Signature;
        let others = known
            .iter()
            .copied()
            .filter(|&at| places.iter().all(|place| place.start != at))
            .collect();
        let clues = Clues {
            code,
            error,
            suspects: Vec::new(),
            proposals: proposals.unwrap_or_default(),
            problems: known.len(),
            others,
            is_test: oracle.is_test(),
        };
        let mended =
            if is_searched { self.mender.item(oracle, &clues, None) } else { Default::default() };
        if let Some(repair) = &mended.lead {
            lead::lead(&mut diagnostic, repair, repair.place);
        }
        diagnostic.fixes.extend(mended.fixes);
        errors.add(
            error.start,
            diagnostic,
            known,
            mended.lead.as_ref().map(|repair| &repair.left[..]),
        );
    }

    /// Reports a conflict, takes out everything that has a part in it, and looks again. What is
    /// found then cannot be a consequence of the first.
    fn conflicts(&mut self, oracle: &mut Oracle, known: &[u32], errors: &mut Errors) {
        for _ in 0..CONFLICTS_PER_DEFINITION {
            if errors.are_all_cured {
                return;
            }
            let Some(mut slice) = Slice::find(oracle) else {
                let plain = oracle
                    .background
                    .is_empty()
                    .then(|| conflict::report(oracle, None, &self.printer));
                return errors
                    .found
                    .extend(plain.flatten().map(|diagnostic| (diagnostic.span.start, diagnostic)));
            };
            let holes: Vec<_> = slice.core().map(|place| (place, Suppose::Hole)).collect();
            let before = oracle.problem_offsets(&Setup::default());
            let after = oracle.problem_offsets(&Setup { suppose: &holes, ..Setup::default() });
            if !errors.is_cured(slice.failure.start) {
                let is_other = |offset: &u32| {
                    (!before.contains(offset) || after.contains(offset))
                        && *offset != slice.failure.start
                };
                let others = known.iter().copied().filter(is_other).collect();
                self.conflict(oracle, &mut slice, known, others, errors);
            }
            if after.is_empty() {
                return;
            }
            oracle.background.extend(holes);
        }
    }

    fn conflict(
        &mut self,
        oracle: &mut Oracle,
        slice: &mut Slice,
        known: &[u32],
        others: Vec<u32>,
        errors: &mut Errors,
    ) {
        fixes::screen(oracle, slice, &others);
        self.rank(oracle, slice);
        let for_weak_type = polymorphism::proposals(oracle, slice)
            .iter()
            .find_map(|proposal| fixes::verify(oracle, proposal, true));
        let (candidates, shares) = (
            slice.candidates.iter(),
            chances(slice.candidates.iter().map(|candidate| candidate.score)),
        );
        let clues = Clues {
            code: slice.code(),
            error: slice.failure,
            suspects: candidates
                .clone()
                .zip(shares)
                .map(|(candidate, chance)| Suspect {
                    span: candidate.span,
                    chance,
                    relation: candidate.relation,
                    features: candidate.features.clone(),
                })
                .collect(),
            proposals: candidates
                .flat_map(|candidate| candidate.unscreened.iter().cloned())
                .collect(),
            problems: known.len(),
            others,
            is_test: oracle.is_test(),
        };
        let earlier = slice
            .candidates
            .iter()
            .map(|candidate| candidate.item)
            .find(|&item| item != oracle.last());
        let mut mended = if for_weak_type.is_none() && !slice.is_self_application(oracle) {
            self.mender.item(oracle, &clues, earlier)
        } else {
            Default::default()
        };
        // A named algorithm's report is about the place where that algorithm stops.
        mended.lead.take_if(|_| oracle.toplevel.options.algorithm.is_some());
        let place = mended.lead.as_ref().map(|repair| lead::promote(slice, repair, self.text));
        // The ranking of suspects has seen no program that ends in a test of its definitions, and this one has.
        if let (None, Some(line), true) = (place, mended.likeliest_line, clues.is_test) {
            lead::prefer_line(slice, line, self.text);
        }
        let Some(mut diagnostic) = conflict::report(oracle, Some(slice), &self.printer) else {
            return;
        };
        if let Some((repair, place)) = mended.lead.as_ref().zip(place) {
            lead::lead(&mut diagnostic, repair, place);
        }
        diagnostic.fixes = for_weak_type.into_iter().chain(mended.fixes).collect();
        errors.add(
            slice.failure.start,
            diagnostic,
            known,
            mended.lead.as_ref().map(|repair| &repair.left[..]),
        );
    }

    fn rank(&mut self, oracle: &Oracle, slice: &mut Slice) {
        let (features, model) =
            (features::describe(oracle, slice), self.model.unwrap_or_else(|| Model::of_suspects()));
        for (candidate, features) in slice.candidates.iter_mut().zip(&features) {
            (candidate.score, candidate.features) = (model.score(features), features.clone());
        }
        if let Some(examples) = &mut self.examples {
            examples.push(
                slice.candidates.iter().map(|candidate| candidate.span).zip(features).collect(),
            );
        }
        slice.candidates.sort_by(|a, b| b.score.total_cmp(&a.score));
    }
}

/// The real run stops at a conflict. This adds the problems of other kinds that lie beyond it.
fn with_hidden(oracle: &mut Oracle, problems: &[Problem]) -> Vec<Problem> {
    let is_conflict = |problem: &Problem| matches!(problem, Problem::Conflict(_));
    let mut all = problems.to_vec();
    if problems.iter().any(is_conflict)
        && let Some(inferred) =
            oracle.outcome(&Setup { algorithm: oracle.algorithm, ..Setup::default() })
    {
        let beyond = inferred.problems.into_iter().skip_while(|problem| !is_conflict(problem));
        all.extend(
            beyond
                .filter(|problem| !is_conflict(problem) && !matches!(problem, Problem::Exhausted)),
        );
    }
    all
}
