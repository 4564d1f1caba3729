//! From a failure to a [`Diagnostic`]. Nothing here runs until something has failed.
//!
//! Take `let area r = 3.14 * r *. r`. The checker only knows that one equation fails, `int = float`. To
//! make a report of that, the error goes through these folders in order, in [`Diagnoser::settle`]:
//!
//! 1. `facts` finds the *suspects*: the expressions without which there would be no error, here `3.14`,
//!    `*` and others.
//! 2. `causes` looks for a mistake that can be proved, such as a missing `rec`. There is none here.
//! 3. `edits` proposes small changes that might have been meant, such as `*.` for `*`.
//! 4. `trial` checks the program with each edit, and keeps those that remove the error.
//! 5. `choice` ranks the suspects and the edits. A likely edit that does no harm becomes a fix.
//! 6. `words` writes the report.
//!
//! OCaml and Standard ML go the same way. What differs between them is a table, in `dialect`.
//!
//! A hole, `_`, is no mistake, so nothing is guessed about one: `holes` says what it needs.

mod causes;
pub mod choice;
pub mod dialect;
mod edits;
mod facts;
mod holes;
pub mod trial;
mod words;

pub use facts::features::Features;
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

/// The most independent conflicts that are reported in one definition.
const CONFLICTS_PER_DEFINITION: usize = 4;
/// One mistake may show in many places. They are labelled only until the report has this many labels.
const MOST_LABELS: usize = 6;

/// Makes the reports for one program.
pub struct Diagnoser<'a> {
    source: &'a Source,
    text: &'a str,
    printer: Printer,
    whole_text: WholeText<'a>,
    /// The offset at which each faulty item starts.
    faults: FxHashSet<u32>,
    /// The work that is left, in the whole program, for finding suspects.
    suspects_budget: Budget,
    /// The same for finding fixes, and for trying the fixes of warnings.
    fixes_budget: Budget,
    warnings_budget: Budget,
    /// The part of `fixes_budget` that the current definition may still use.
    share: Budget,
    /// A report becomes `None` if a later one turns out to explain it.
    reports: Vec<Option<Diagnostic>>,
    /// For each error that a report already explains, by its offset, the index of that report.
    covered: FxHashMap<u32, usize>,
    /// For each topic, such as one missing declaration, the index of its report.
    topics: FxHashMap<String, usize>,
    /// If set, the names that a trace has given to one item's variables.
    pub trace_names: Option<&'a TraceNames>,
    pub rankings: Rankings<'a>,
    /// Whether the text was typed at the REPL. If so, advice names REPL commands, such as `:why`.
    pub is_entry: bool,
    /// The text as the user typed it, if hm has respelt it. A line and column in advice must be in that
    /// text.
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
        Diagnoser {
            source,
            text,
            is_entry: false,
            typed: None,
            holes: Vec::new(),
            printer: printer.for_message(),
            whole_text: WholeText::new(text, Dialect::of(toplevel), faults),
            faults: faults.iter().map(Fault::start).collect(),
            suspects_budget: Budget::new(work::SUSPECTS),
            fixes_budget: Budget::new(work::FIXES),
            warnings_budget: Budget::new(work::WARNINGS),
            share: Budget::default(),
            reports: Vec::new(),
            covered: FxHashMap::default(),
            topics: FxHashMap::default(),
            trace_names: None,
            rankings: Rankings::default(),
        }
    }

    /// Reports every error of one item, unless an earlier report covers it.
    pub fn add(&mut self, toplevel: &mut Toplevel, fault: &Fault) {
        self.fixes_budget.pay_for(self.share, 0);
        self.share = self.fixes_budget.share(0, work::FIXES_PER_DEFINITION);
        match (fault, self.covered.get(&fault.start())) {
            (Fault::Interface(mismatch), _) => {
                let file = toplevel.others.locate(mismatch.asker).map(|place| place.0.name());
                let mut report = words::modules::mismatch(mismatch, self.text, file);
                report.labels.extend(words::files::misspelt(
                    mismatch,
                    self.whole_text.program(),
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
                Trial { toplevel, facts, faults: &self.faults, budget: self.warnings_budget };
            let outcome = trial.confirm(&edits).filter(|outcome| outcome.new.is_empty());
            diagnostic
                .fixes
                .extend(outcome.map(|outcome| words::fix(self.text, message, edits, &outcome)));
            self.warnings_budget = trial.budget;
        }
        diagnostic
    }

    /// Decides what one error's report will say: steps 2 to 5 of the list at the top of this file.
    fn settle(&mut self, toplevel: &mut Toplevel, facts: &mut Facts, causes: Vec<Cause>) -> Choice {
        let own = if self.share.is_spent() { 0 } else { work::CONFIRMING };
        let mut trial = Trial { toplevel, facts, faults: &self.faults, budget: Budget::new(own) };
        let cause = causes.into_iter().find_map(|cause| cause.prove(&mut trial));

        let confirming = std::mem::replace(&mut trial.budget, self.share);
        let earlier = facts.earlier_names(trial.toplevel);
        let mut tried = Vec::new();
        let is_open =
            !self.whole_text.is_foreign(facts) && cause.as_ref().is_none_or(Cause::leaves_room);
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
        if let Some(slice) = &mut facts.slice {
            slice.put_in_order(&order);
        }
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
        let causes = self.whole_text.causes_in_text(&facts);
        let choice = self.settle(toplevel, &mut facts, causes);
        self.keep(unparsed.diagnostic.clone(), &facts, choice);
    }

    fn item(&mut self, toplevel: &mut Toplevel, rejected: &Rejected) {
        toplevel.spare_work = Budget::new(work::SPARE);
        let share = self.suspects_budget.share(0, work::SUSPECTS_PER_DEFINITION);
        let oracle = &mut Oracle::new(toplevel, self.text, rejected, share);
        oracle.trace_names = self.trace_names.filter(|names| names.item == rejected.item.span);
        let (problems, known) = oracle.all_problems(&rejected.problems);
        let mut missing = Missing::all(oracle, &problems);
        // If the item is in another language, such as Haskell, that is the only error worth reporting.
        let foreign =
            missing.iter().position(|one| causes::notation(oracle, one, &problems).is_some());
        if let Some(at) = foreign {
            missing = vec![missing.swap_remove(at)];
        }
        for missing in missing {
            let mut facts = Facts::of_item(oracle, missing.code(), missing.ident.span, &known);
            facts.others.retain(|&at| missing.uses.iter().all(|used| used.start != at));
            facts.missing = Some(missing);
            self.error(oracle, facts, &problems, |oracle, facts, choice| {
                Some(words::problems::missing(oracle, facts.missing.as_ref()?, &choice.fixes))
            });
        }
        if foreign.is_none() {
            for problem in &problems {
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
            for (report, hole) in holes::reports(oracle, &problems) {
                self.reports.push(Some(report));
                self.holes.extend(hole);
            }
        }
        self.suspects_budget.pay_for(oracle.budget, 0);
    }

    /// Reports a conflict, takes out everything that has a part in it, and looks again. What is
    /// found then cannot be a consequence of the first.
    fn conflicts(&mut self, oracle: &mut Oracle, known: &[u32]) {
        let source = self.source;
        let is_entry = self.is_entry;
        let is_first = self.count() == 0;
        let typed = self.typed;
        let ask_why = |span: Span| {
            let at = match typed {
                Some((typed, plain)) => typed.position(plain.typed(span).start),
                None => source.position(span.start),
            };
            if !is_entry {
                Some(format!("run `hm explain --at {}:{}` on this program", at.line, at.column))
            } else if is_first {
                Some("enter `:why`".into())
            } else {
                None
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

    /// Reports one error of the oracle's item. `plain` writes the report from what the checker found,
    /// before any cause, guess or fix is added.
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
        // Only errors of scope and type are searched for a cause. A name that is defined twice is left
        // out too: its error needs the other definition, and an edit is tried on one definition alone.
        if !matches!(facts.code.kind(), Kind::Scope | Kind::Type)
            || facts.code == Code::DefinedTwice
        {
            return self.reports.push(plain(oracle, &facts, &Choice::default()));
        }
        let causes = self.whole_text.causes(oracle, &facts, problems);
        let mut choice = self.settle(oracle.toplevel, &mut facts, causes);
        // A named algorithm's report is about the place where that algorithm stops.
        if oracle.toplevel.options.algorithm.is_some() && facts.slice.is_some() {
            choice.stay();
        }
        if let Some(report) = plain(oracle, &facts, &choice) {
            self.keep(report, &facts, choice);
        }
    }

    /// Finishes a report and keeps it. One mistake should be one error, so a report on the same topic
    /// as an earlier one only adds a label to that.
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
                for at in self.covered.values_mut().filter(|at| **at == index) {
                    *at = earlier;
                }
                self.also(earlier, label.span, &label.message)
            }
            _ => self.reports.push(Some(report)),
        }
        if self.reports.len() == index {
            return;
        }
        // The new report's fix may also remove errors that have been reported already.
        for earlier in 0..index {
            let is_covered = |one: &mut Diagnostic| {
                facts.others.contains(&one.found_at.start)
                    && self.covered.get(&one.found_at.start) == Some(&index)
            };
            if let Some(covered) = self.reports[earlier].take_if(is_covered) {
                self.also(index, covered.found_at, words::SAME_CAUSE);
            }
        }
    }

    /// Labels one more place where the mistake of an earlier report shows.
    fn also(&mut self, report: usize, span: Span, message: &str) {
        let Some(Diagnostic { labels, .. }) = &mut self.reports[report] else { return };
        if labels.len() < MOST_LABELS && labels.iter().all(|label| label.span != span) {
            labels.push(Label { span, message: message.into() });
        }
    }
}
