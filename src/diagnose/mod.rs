//! From a failure to a [`Diagnostic`]. Nothing here runs until something has failed.
//!
//! Every error takes one line through the folders, and [`Diagnoser::settle`] is that line:
//!
//! 1. `facts`: what the checker found, and which expressions take part in it.
//! 2. `causes`: what can be shown from those facts to be wrong. A cause comes before any guess.
//! 3. `edits`: the small changes that might have been meant, less those that a cause rules out.
//! 4. `trial`: which of them remove the error, and what they do to the program's meaning.
//! 5. `choice`: the likeliest suspect, and whether any edit is likely and harmless enough to be a fix.
//! 6. `words`: the report.
//!
//! Both languages take that line. What differs between them is a table, in `dialect`.
//!
//! A hole is no mistake, so nothing is guessed about one: `holes` says what it needs.

mod causes;
pub mod choice;
pub mod dialect;
mod edits;
mod facts;
mod holes;
pub mod trial;
mod words;

pub use facts::scopes::uses;
pub use facts::trace_names::TraceNames;
pub use holes::Hole;
pub use words::files::{absent, trouble};
pub use words::lessons::lesson;

use crate::infer::coverage::Finding;
use crate::infer::{Fault, Printer, Problem, Rejected, Suppose, Toplevel, Unparsed};
use crate::source::limits::{Budget, work};
use crate::source::{Code, Diagnostic, Kind, Label, Source, Span};
use crate::syntax::reading::Plain;
use causes::{Cause, WholeText};
use choice::{Choice, Rankings};
use dialect::Dialect;
use facts::Facts;
use facts::missing::Missing;
use facts::oracle::{Oracle, Setup};
use facts::slice::Slice;
use rustc_hash::{FxHashMap, FxHashSet};
use trial::Trial;
use words::conflict::Setting;

/// The independent conflicts looked for in one definition.
const CONFLICTS_PER_DEFINITION: usize = 4;
/// A report that has this many labels takes none for the other places where its mistake shows.
const MOST_LABELS: usize = 6;

pub struct Diagnoser<'a> {
    source: &'a Source,
    text: &'a str,
    printer: Printer,
    survey: WholeText<'a>,
    /// Where each text that has an error starts.
    faults: FxHashSet<u32>,
    /// What is left for the search for suspects, for the search for fixes, and for warnings' fixes.
    budgets: [Budget; 3],
    /// What is left for the fixes of the definition at hand.
    share: Budget,
    /// `None` for one that a later report has come to cover.
    reports: Vec<Option<Diagnostic>>,
    /// The report that covers each problem or faulty text, by where that starts; and each topic.
    covered: FxHashMap<u32, usize>,
    topics: FxHashMap<String, usize>,
    /// If set, the names that a trace has given to one item's variables.
    pub trace_names: Option<&'a TraceNames>,
    pub rankings: Rankings<'a>,
    /// Whether the text is an entry of a REPL, where advice names that one's commands.
    pub is_entry: bool,
    /// What was typed, if advice must name a place in that.
    pub typed: Option<(&'a Source, &'a Plain<'a>)>,
    pub holes: Vec<Hole>,
}

impl<'a> Diagnoser<'a> {
    /// `printer` has printed the program's bindings, so weak variables keep those names.
    pub fn new(
        source: &'a Source,
        toplevel: &Toplevel,
        faults: &[Fault],
        printer: &Printer,
    ) -> Diagnoser<'a> {
        let text = source.text();
        let (share, reports, covered, topics, trace_names, rankings) = Default::default();
        Diagnoser {
            source,
            text,
            is_entry: false,
            typed: None,
            holes: Vec::new(),
            printer: printer.for_message(),
            survey: WholeText::new(text, Dialect::of(toplevel), faults),
            faults: faults.iter().map(Fault::start).collect(),
            budgets: [work::SUSPECTS, work::FIXES, work::WARNINGS].map(Budget::new),
            share,
            reports,
            covered,
            topics,
            trace_names,
            rankings,
        }
    }

    /// Reports every error of one item, unless an earlier report covers it.
    pub fn add(&mut self, toplevel: &mut Toplevel, fault: &Fault) {
        self.budgets[1].pay_for(self.share, 0);
        self.share = self.budgets[1].share(0, work::FIXES_PER_DEFINITION);
        match (fault, self.covered.get(&fault.start())) {
            (Fault::Interface(mismatch), _) => {
                let file = toplevel.others.locate(mismatch.asker).map(|place| place.0.name());
                let mut report = words::modules::mismatch(mismatch, self.text, file);
                report.labels.extend(words::files::misspelt(
                    mismatch,
                    self.survey.program(),
                    self.text,
                ));
                self.reports.push(Some(report))
            }
            (Fault::Absent(span, absence), _) => {
                self.reports.push(Some(absent(*span, "this file", absence)))
            }
            (Fault::Rejected(rejected), Some(&report)) => {
                self.also(report, rejected.problems[0].span(&rejected.item), words::SAME_CAUSE)
            }
            (_, Some(_)) => {}
            (&Fault::TooManyItems(span), _) => {
                self.reports.push(Some(words::problems::too_many_items(span)))
            }
            (Fault::Syntax(unparsed), _) => self.syntax(toplevel, unparsed),
            (Fault::Rejected(rejected), _) => {
                toplevel.trying(|toplevel| self.item(toplevel, rejected))
            }
        }
    }

    pub fn count(&self) -> usize {
        self.reports.iter().flatten().count()
    }

    pub fn take_reports(&mut self) -> impl Iterator<Item = Diagnostic> {
        self.reports.drain(..).flatten()
    }

    pub fn warning(&mut self, toplevel: &mut Toplevel, finding: &Finding) -> Diagnostic {
        let (mut diagnostic, remedy) = words::warnings::warning(finding, self.text);
        if let Some((message, edits)) = remedy {
            let facts =
                &Facts::new(self.text, Dialect::of(toplevel), diagnostic.code, diagnostic.span);
            let mut trial =
                Trial { toplevel, facts, faults: &self.faults, budget: self.budgets[2] };
            let outcome = trial.confirm(&edits).filter(|outcome| outcome.new.is_empty());
            diagnostic
                .fixes
                .extend(outcome.map(|outcome| words::fix(self.text, message, edits, &outcome)));
            self.budgets[2] = trial.budget;
        }
        diagnostic
    }

    /// From the facts of an error and its possible causes to what the report will say.
    fn settle(&mut self, toplevel: &mut Toplevel, facts: &mut Facts, causes: Vec<Cause>) -> Choice {
        let own = if self.share.is_spent() { 0 } else { work::CONFIRMING };
        let mut trial = Trial { toplevel, facts, faults: &self.faults, budget: Budget::new(own) };
        let cause = causes.into_iter().find_map(|cause| cause.prove(&mut trial));

        let confirming = std::mem::replace(&mut trial.budget, self.share);
        let earlier = facts.earlier_names(trial.toplevel);
        let mut tried = Vec::new();
        let is_open =
            !self.survey.is_foreign(facts) && cause.as_ref().is_none_or(Cause::leaves_room);
        if is_open && own > 0 {
            for (index, stretch) in facts.stretches.iter().enumerate() {
                let mut proposals = edits::propose(&facts.tokens(stretch.span), facts, &earlier);
                proposals.retain(|proposal| {
                    cause.as_ref().is_none_or(|cause| cause.spares(proposal.slip))
                });
                tried.extend(trial.search(index, proposals));
            }
        }
        self.share = std::mem::replace(&mut trial.budget, confirming);

        let (choice, order) = self.rankings.choose(&mut trial, cause, tried);
        self.share.charge(trial.budget.spent());
        facts.slice.iter_mut().for_each(|slice| slice.put_in_order(&order));
        choice
    }

    fn syntax(&mut self, toplevel: &mut Toplevel, unparsed: &Unparsed) {
        if unparsed.diagnostic.kind != Kind::Syntax || self.share.is_spent() {
            return self.reports.push(Some(unparsed.diagnostic.clone()));
        }
        let is_faulty = |start| self.faults.contains(&start);
        let dialect = Dialect::of(toplevel);
        let definition = facts::layout::definition_around(self.text, dialect, unparsed, is_faulty);
        let mut facts = Facts::of_syntax(self.text, dialect, unparsed, definition);
        let causes = self.survey.causes_in_text(&facts);
        let choice = self.settle(toplevel, &mut facts, causes);
        self.keep(unparsed.diagnostic.clone(), &facts, choice);
    }

    fn item(&mut self, toplevel: &mut Toplevel, rejected: &Rejected) {
        toplevel.spare_work = Budget::new(work::SPARE);
        let share = self.budgets[0].share(0, work::SUSPECTS_PER_DEFINITION);
        let oracle = &mut Oracle::new(toplevel, self.text, rejected, share);
        oracle.trace_names = self.trace_names.filter(|names| names.item == rejected.item.span);
        let (problems, known) = oracle.all_problems(&rejected.problems);
        let mut missing = Missing::all(oracle, &problems);
        // What is in another notation has no other errors worth telling.
        let foreign =
            missing.iter().position(|one| causes::notation(oracle, one, &problems).is_some());
        foreign.into_iter().for_each(|at| missing = vec![missing.swap_remove(at)]);
        for missing in missing {
            let mut facts = Facts::of_item(oracle, missing.sort().0, missing.ident.span, &known);
            facts.others.retain(|&at| missing.uses.iter().all(|used| used.start != at));
            facts.missing = Some(missing);
            self.error(oracle, facts, &problems, |oracle, facts, choice| {
                Some(words::problems::missing(oracle, facts.missing.as_ref()?, &choice.fixes))
            });
        }
        if foreign.is_none() {
            for problem in problems.iter() {
                if matches!(problem, Problem::Conflict(_)) {
                    self.conflicts(oracle, &known);
                } else if let Some(report) = words::problems::report(oracle, problem) {
                    let facts =
                        Facts::of_item(oracle, report.code, problem.span(&rejected.item), &known);
                    self.error(oracle, facts, std::slice::from_ref(problem), |_, _, _| {
                        Some(report)
                    });
                }
            }
        }
        if foreign.is_none() {
            for (report, hole) in holes::reports(oracle, &problems) {
                self.reports.push(Some(report));
                self.holes.extend(hole);
            }
        }
        self.budgets[0].pay_for(oracle.budget, 0);
    }

    /// Reports a conflict, takes out everything that has a part in it, and looks again. What is
    /// found then cannot be a consequence of the first.
    fn conflicts(&mut self, oracle: &mut Oracle, known: &[u32]) {
        let source = self.source;
        let is_entry = self.is_entry;
        let is_first = self.count() == 0;
        let typed = self.typed;
        let ask_why = |span: Span| {
            let at = typed.map_or_else(
                || source.position(span.start),
                |(typed, plain)| typed.position(plain.typed(span).start),
            );
            if is_entry {
                if is_first { Some("enter `:why`".into()) } else { None }
            } else {
                Some(format!("run `hm explain --at {}:{}` on this program", at.line, at.column))
            }
        };
        let setting = Setting { printer: self.printer.clone(), ask_why: &ask_why };
        let mut before = known.to_vec();
        for _ in 0..CONFLICTS_PER_DEFINITION {
            let Some(slice) = Slice::find(oracle) else {
                let is_first = oracle.background.is_empty();
                let plain = if is_first {
                    Some(words::conflict::report(oracle, None, &Choice::default(), &setting))
                } else {
                    None
                };
                return self.reports.push(plain.flatten());
            };
            let holes: Vec<_> = slice.core().map(|place| (place, Suppose::Hole)).collect();
            let after = oracle.problems(&Setup { suppose: &holes, ..Setup::default() });
            let after = oracle.starts_of(&after);
            let mut facts = Facts::of_item(oracle, slice.code(), slice.failure, known)
                .with_slice(oracle, slice);
            facts.others.retain(|at| !before.contains(at) || after.contains(at));
            self.error(oracle, facts, &[], |oracle, facts, choice| {
                let mut report =
                    words::conflict::report(oracle, facts.slice.as_ref(), choice, &setting)?;
                report.labels.extend(
                    facts.slice.iter().flat_map(|slice| words::files::sources(oracle, slice)),
                );
                Some(report)
            });
            if after.is_empty() {
                return;
            }
            oracle.background.extend(holes);
            before = after;
        }
    }

    /// One error of the oracle's item. `plain` says what the checker found.
    fn error(
        &mut self,
        oracle: &mut Oracle,
        mut facts: Facts,
        problems: &[Problem],
        plain: impl FnOnce(&mut Oracle, &Facts, &Choice) -> Option<Diagnostic>,
    ) {
        if let Some(&report) = self.covered.get(&facts.error.start) {
            return self.also(report, facts.error, words::SAME_CAUSE);
        }
        // A name is defined twice only beside the other definition, so no edit can be tried alone.
        if !matches!(facts.code.kind(), Kind::Scope | Kind::Type)
            || facts.code == Code::DefinedTwice
        {
            return self.reports.push(plain(oracle, &facts, &Choice::default()));
        }
        let causes = self.survey.causes(oracle, &facts, problems);
        let mut choice = self.settle(oracle.toplevel, &mut facts, causes);
        // A named algorithm's report is about the place where that algorithm stops.
        if oracle.toplevel.options.algorithm.is_some() && facts.slice.is_some() {
            choice.stay();
        }
        if let Some(report) = plain(oracle, &facts, &choice) {
            self.keep(report, &facts, choice);
        }
    }

    /// Finishes a report. One mistake is one error, so it may only add a label to an earlier one.
    fn keep(&mut self, mut report: Diagnostic, facts: &Facts, choice: Choice) {
        let label = report.labels.iter().find(|label| label.span == facts.error).cloned();
        let index = self.reports.len();
        if let Some(outcome) = &choice.outcome {
            let mended = outcome.also_mends(facts, &self.faults);
            self.covered.extend(mended.into_iter().map(|at| (at, index)));
        }
        let topic = words::finish(&mut report, facts, choice);
        match (*self.topics.entry(topic).or_insert(index), label) {
            (earlier, Some(label)) if earlier < index && self.reports[earlier].is_some() => {
                self.covered.values_mut().filter(|at| **at == index).for_each(|at| *at = earlier);
                self.also(earlier, label.span, &label.message)
            }
            _ => self.reports.push(Some(report)),
        }
        for earlier in 0..if self.reports.len() > index { index } else { 0 } {
            let is_covered = |one: &mut Diagnostic| {
                facts.others.contains(&one.found_at.start)
                    && self.covered.get(&one.found_at.start) == Some(&index)
            };
            if let Some(covered) = self.reports[earlier].take_if(is_covered) {
                self.also(index, covered.found_at, words::SAME_CAUSE);
            }
        }
    }

    fn also(&mut self, report: usize, span: Span, message: &str) {
        let Some(Diagnostic { labels, .. }) = &mut self.reports[report] else { return };
        if labels.len() < MOST_LABELS && labels.iter().all(|label| label.span != span) {
            labels.push(Label { span, message: message.into() });
        }
    }
}
