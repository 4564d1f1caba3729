//! Trying an edit: the edited text is parsed and checked again, and its errors are compared with the
//! old ones.
//!
//! An edit passes if it removes this error and brings no other into the definition. [`Trial::search`]
//! tries many edits cheaply, each on a short stretch of text. [`Trial::confirm`] tries one on the whole
//! program, before it is offered. Both go through [`Trial::run`].

pub mod meaning;
pub mod shape;

use super::edits::{Proposal, changed};
use super::facts::summary::TypeSummary;
use super::facts::{Facts, Stretch};
use crate::infer::modules::Difference;
use crate::infer::{
    Algorithm, Binder, Defined, Fault, Mode, Printer, Problem, Rejected, Run, Toplevel,
};
use crate::source::limits::{Budget, work};
use crate::source::{Edit, Span};
use crate::syntax::ml::Name;
use rustc_hash::{FxHashMap, FxHashSet};
use shape::TreeChange;

/// A program of up to this many bytes is checked whole for each fix that is offered.
const SHORT: usize = 30_000;

/// What an edit leads to. Places are in the text as it was written.
#[derive(Clone, Default)]
pub struct TrialOutcome {
    /// The offset of each problem that is left in the definition. It is `None` for a problem in the
    /// text that the edit put in.
    pub left: Vec<Option<u32>>,
    /// The offset of each other faulty item that was faulty before the edit too.
    pub kept: Vec<u32>,
    /// The offset of each item that the edit has made faulty.
    pub new: Vec<u32>,
    /// Where the text ends that was checked.
    pub end: u32,
    /// The type of the edited definition.
    pub result: TypeSummary,
    /// The same as text, such as `f : int -> int`.
    pub gives: Option<String>,
    pub warnings: usize,
    /// The names that the edited text defines, each with its type.
    defines: Vec<(Name, String)>,
}

impl TrialOutcome {
    /// The errors that the edit leaves in the definition, and those that it brings elsewhere.
    pub fn errors(&self) -> usize {
        self.left.len() + self.new.len()
    }

    /// The offsets of the other errors that the edit removes too. `faults` has the offset of each item
    /// that was faulty.
    pub fn also_mends(&self, facts: &Facts, faults: &FxHashSet<u32>) -> Vec<u32> {
        let later = faults.iter().filter(|&&at| facts.definition.start < at && at < self.end);
        let gone = later.filter(|at| !self.kept.contains(at));
        let own = facts.others.iter().filter(|&&at| !self.left.contains(&Some(at)));
        gone.chain(own).copied().collect()
    }
}

/// An edit to one of the stretches that removes the error.
pub struct Tried {
    pub proposal: Proposal,
    pub stretch: usize,
    pub outcome: TrialOutcome,
    pub shape: TreeChange,
}

pub struct Trial<'t> {
    pub toplevel: &'t mut Toplevel,
    pub facts: &'t Facts<'t>,
    /// The offset of each faulty item of the whole program.
    pub faults: &'t FxHashSet<u32>,
    pub budget: Budget,
}

/// How the text after a stretch checks, for each set of types that the stretch may define. Many edits
/// give the same types, so this saves checking that text again.
type LaterOutcomes = FxHashMap<Vec<(Name, String)>, Option<TrialOutcome>>;

impl Trial<'_> {
    /// The proposals for one stretch that remove the error. Of two that give one syntax tree, the
    /// first is kept. Some of the budget is left for the stretches after this one.
    pub fn search(&mut self, index: usize, proposals: Vec<Proposal>) -> Vec<Tried> {
        let stretches = &self.facts.stretches;
        let text = self.facts.text;
        let kept =
            if index + 1 < stretches.len() { self.budget.left() / (3 - index as u64) } else { 0 };
        let mut found = Vec::new();
        let mut sequels = LaterOutcomes::default();
        let mut texts = FxHashSet::default();
        let mut trees = FxHashSet::default();
        for proposal in proposals {
            let edited = Edit::apply(&proposal.edits, text, stretches[index].span);
            if self.budget.left() <= kept {
                break;
            } else if !texts.insert(edited.clone()) {
                continue;
            }
            let Some(outcome) = self.run(&stretches[index], &proposal.edits, &mut sequels) else {
                continue;
            };
            self.budget.charge(reading_cost(edited.len()) / 2);
            let shape = TreeChange::of(&edited, self.facts.dialect, &mut self.toplevel.names);
            if trees.insert((shape.fingerprint, outcome.left.len())) {
                found.push(Tried { proposal, stretch: index, outcome, shape });
            }
        }
        found
    }

    /// A stretch as it is written, to compare the edits with.
    pub fn as_written(&mut self, index: usize) -> Option<(TrialOutcome, TreeChange)> {
        let stretch = &self.facts.stretches[index];
        let outcome = self.run(stretch, &[], &mut LaterOutcomes::default())?;
        let text = stretch.span.of(self.facts.text);
        Some((outcome, TreeChange::of(text, self.facts.dialect, &mut self.toplevel.names)))
    }

    /// Tries some edits on the whole program. In a long one, an edit to a definition is tried on the
    /// text that follows it, provided that the rest does not mention it.
    pub fn confirm(&mut self, edits: &[Edit]) -> Option<TrialOutcome> {
        if edits.iter().any(|edit| edit.span.is_elsewhere()) {
            return None;
        }
        let Facts { text, definition, surroundings, .. } = *self.facts;
        let local = surroundings.filter(|around| !around.is_nested && text.len() > SHORT);
        let stretch = match local {
            Some(around) if definition.contains(changed(edits)) => Stretch {
                span: definition,
                start: Some(around.before.clone()),
                then: vec![self.facts.following(SHORT)],
            },
            _ => Stretch { span: Span::new(0, text.len()), start: None, then: Vec::new() },
        };
        let outcome = self.run(&stretch, edits, &mut LaterOutcomes::default())?;
        let rest = &text[outcome.end as usize..];
        self.budget.charge((rest.len() * outcome.defines.len()) as u64 / 100);
        let is_used = |&(name, _): &(Name, String)| {
            name != self.toplevel.anonymous && rest.contains(self.toplevel.names.text(name))
        };
        if self.facts.is_syntax() || !outcome.defines.iter().take(50).any(is_used) {
            Some(outcome)
        } else {
            None
        }
    }

    /// Checks a stretch with these edits, and then the text after it. It is `None` if the edits are not
    /// shown to work: the text does not parse, this error stays, a new one takes its place, or the
    /// budget is spent.
    fn run(
        &mut self,
        stretch: &Stretch,
        edits: &[Edit],
        sequels: &mut LaterOutcomes,
    ) -> Option<TrialOutcome> {
        let cost = reading_cost(stretch.span.len())
            + if stretch.start.is_none() { work::PER_PRELUDE } else { 0 };
        if cost >= self.budget.left() {
            return None;
        }
        self.budget.charge(cost);
        let Trial { facts, faults, budget, .. } = self;
        let mut reading = TrialRun { facts, faults, budget, edits };
        match &stretch.start {
            Some(start) => self.toplevel.trying(|toplevel| {
                toplevel.restore(start);
                reading.all(toplevel, stretch, sequels)
            }),
            None => self.toplevel.trying_afresh(|toplevel| reading.all(toplevel, stretch, sequels)),
        }
    }
}

fn reading_cost(bytes: usize) -> u64 {
    work::PER_READING + work::PER_BYTE * bytes as u64
}

/// One edited text on its way through the checker.
struct TrialRun<'r> {
    facts: &'r Facts<'r>,
    faults: &'r FxHashSet<u32>,
    budget: &'r mut Budget,
    edits: &'r [Edit],
}

impl TrialRun<'_> {
    fn all(
        &mut self,
        toplevel: &mut Toplevel,
        stretch: &Stretch,
        sequels: &mut LaterOutcomes,
    ) -> Option<TrialOutcome> {
        let span = stretch.span;
        let edits = self.edits;
        let edited = Edit::apply(edits, self.facts.text, span);
        // By itself a definition may end in `;`, but before the next one it may not.
        if self.facts.is_syntax()
            && !self.facts.dialect.is_sml()
            && stretch.start.is_some()
            && edited.trim_end().trim_end_matches(";;").ends_with(';')
        {
            return None;
        }
        let mut outcome = TrialOutcome {
            end: stretch.then.last().unwrap_or(&span).end,
            ..TrialOutcome::default()
        };
        let original = |at: u32| original_offset(edits, span.start + at);
        let part = stretch.start.as_ref().map(|_| Span::new(0, edited.len()));
        let run = self.check(toplevel, &edited, part, original, &mut outcome)?;
        outcome.warnings = run.findings.len();
        let defined: Vec<Defined> = run.defined.iter().map(|entry| entry.0).collect();
        let print = |own: &Defined| {
            (own.name, Printer::for_results(toplevel).brief(toplevel, own.entry.scheme))
        };
        // Of several names in the edited item, the last before the edit is the one that is changed.
        let at = changed(edits).start.saturating_sub(span.start);
        let is_edited = |own: &&Defined| matches!(own.entry.binder, Binder::Item(item) if item.start <= at && at <= item.end);
        let mut own = defined.iter().filter(is_edited);
        let own = own.clone().rfind(|own| own.entry.span.start <= at).or(own.next());
        outcome.gives = own
            .map(print)
            .filter(|own| own.0 != toplevel.anonymous || self.facts.is_test)
            .map(|(name, ty)| format!("{} : {ty}", toplevel.display_name(name)));
        if !stretch.then.is_empty() {
            outcome.defines.extend(defined.iter().map(print));
        }
        if let Some(own) = own {
            outcome.result = TypeSummary::of(toplevel, own.entry.scheme);
        }
        let mut sequel = || {
            let mut sequel = TrialOutcome::default();
            for &span in &stretch.then {
                self.budget.spend(reading_cost(span.len())).ok()?;
                self.check(toplevel, self.facts.text, Some(span), Some, &mut sequel)?;
            }
            Some(sequel)
        };
        let sequel = if outcome.defines.is_empty() {
            sequel()
        } else {
            sequels.entry(outcome.defines.clone()).or_insert_with(sequel).clone()
        }?;
        outcome.left.extend(sequel.left);
        outcome.kept.extend(sequel.kept);
        outcome.new.extend(sequel.new);
        Some(outcome)
    }

    /// Checks `part` of `text`, or else the whole file, and sorts its errors into `outcome`. `original`
    /// turns an offset in `text` into one in the text as it was written.
    fn check(
        &mut self,
        toplevel: &mut Toplevel,
        text: &str,
        part: Option<Span>,
        original: impl Fn(u32) -> Option<u32>,
        outcome: &mut TrialOutcome,
    ) -> Option<Run> {
        let facts = self.facts;
        let edited = changed(self.edits);
        toplevel.spare_work = Budget::new(self.budget.left() / 4);
        let run = match part {
            Some(span) => toplevel.run(text, span, Algorithm::W, |_, _| {}),
            None => toplevel.run_file(text, Algorithm::W),
        };
        self.budget.spend(run.work).ok()?;
        // An edit that only hides the definition's errors has not mended it.
        if !facts.is_syntax() && run.excused.iter().any(|&item| self.is_edited(item, &original)) {
            return None;
        }
        for fault in &run.faults {
            let start = original(fault.start()).unwrap_or(edited.start);
            let is_known = self.faults.contains(&start);
            let is_inside = (facts.definition.start..facts.definition.end).contains(&start);
            // An item inside a module has errors of its own, apart from the module's.
            let is_own =
                is_inside && (facts.is_syntax() || !is_known || start == facts.definition.start);
            match fault {
                // What the file has yet to define says nothing of an edit.
                Fault::Interface(mismatch)
                    if matches!(mismatch.difference, Difference::Missing { .. }) => {}
                Fault::Interface(_) if !is_known => outcome.new.push(start),
                Fault::Rejected(rejected) if is_own => {
                    let problems = self.problems(toplevel, text, rejected, &original, outcome)?;
                    outcome.left.extend(problems);
                }
                _ if is_known && !is_own => outcome.kept.push(start),
                Fault::Rejected(rejected) if !self.is_edited(rejected.item.span, &original) => {
                    outcome.new.push(start)
                }
                _ => return None,
            }
        }
        Some(run)
    }

    /// Whether there is an edit in `item`.
    fn is_edited(&self, item: Span, original: impl Fn(u32) -> Option<u32>) -> bool {
        let [start, end] = [item.start, item.end].map(original);
        start.zip(end).is_none_or(|(start, end)| {
            self.edits.iter().any(|edit| Span { start, end }.contains(edit.span))
        })
    }

    /// The offsets of the problems that are left in the edited definition. It is `None` if they show
    /// that the edit has failed.
    fn problems(
        &mut self,
        toplevel: &mut Toplevel,
        text: &str,
        Rejected { item, problems, surroundings, .. }: &Rejected,
        original: impl Fn(u32) -> Option<u32>,
        outcome: &mut TrialOutcome,
    ) -> Option<Vec<Option<u32>>> {
        let starts = |problems: &[Problem]| -> Vec<Option<u32>> {
            let start = |problem: &Problem| original(problem.span(item).start);
            // A hole that the edit itself has written is no error.
            let is_error = |problem: &&Problem| {
                start(problem).is_some() || !matches!(problem, Problem::Hole(_))
            };
            problems.iter().filter(is_error).map(start).collect()
        };
        let facts = self.facts;
        // One of the others may be this same error, met at another place, so the count must fall too.
        let is_allowed = |left: &Vec<Option<u32>>| {
            let is_other = |at: &Option<u32>| at.is_some_and(|at| facts.others.contains(&at));
            self.edits.is_empty() || (left.len() < facts.problems && left.iter().all(is_other))
        };
        if problems.iter().any(Problem::is_refusal) {
            return None;
        } else if facts.is_syntax() {
            // Text that did not parse was never checked, so it may have hidden errors of any kind.
            return Some(starts(problems));
        }
        let first = Some(starts(problems)).filter(is_allowed)?;
        if !item.is_about_values() {
            return Some(first);
        }
        // The run has stopped at the first conflict, and there may be more.
        let all = toplevel.trying(|toplevel| {
            toplevel.restore(&surroundings.before);
            let inferred = toplevel.infer(item, text, Mode { tolerant: true, ..Mode::default() });
            self.budget.charge(inferred.work);
            if let Some(own) = inferred.defined.iter().flatten().next() {
                outcome.result = TypeSummary::of(toplevel, own.entry.scheme);
            }
            starts(&inferred.problems)
        });
        Some(all).filter(is_allowed)
    }
}

/// Where an offset in the edited text was before; `None` inside new text.
fn original_offset(edits: &[Edit], mut offset: u32) -> Option<u32> {
    for edit in edits {
        if offset < edit.span.start {
            break;
        }
        offset = edit.span.end + offset.checked_sub(edit.span.start + edit.text.len() as u32)?;
    }
    Some(offset)
}
