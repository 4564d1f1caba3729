//! One test of a checker: the probes, the small terms, the random ones, and then the findings.

use super::compare::{Reference, Sort};
use super::reasons::reasons;
use super::rules::other_rule_for_let;
use super::shrink::shrink;
use super::term::{Form, Term};
use super::{Checker, Finding, Reply, Skipped, TestOptions, TestReport, random_terms, small};
use crate::infer::Course;
use crate::source::Order;
use rustc_hash::FxHashMap;

const MOST_FINDINGS: usize = 5;
/// The simple terms of a form that a checker must fail on, to be taken to lack it; and their largest size.
const PROBES: usize = 5;
const LARGEST_PROBE: usize = 6;
/// Without these there is no Hindley–Milner. A checker that fails on them has a bug.
const ESSENTIAL: [Form; 3] = [Form::Var, Form::Fun, Form::App];
/// The size up to which terms are listed, if the count allows.
const LARGEST_LISTED: usize = 8;
/// The terms that are shrunk for each sort of disagreement, and the questions that shrinking may ask in all.
const MOST_SHRUNK: usize = 12;
const MOST_ASKED_TO_SHRINK: usize = 6_000;
/// A crash or a time-out is slow. After so many, terms like those that caused them are avoided.
const MOST_CRASHES: usize = 10;
const MOST_TIMEOUTS: usize = 2;

/// Compares a checker with hm.
pub fn test(checker: &mut dyn Checker, options: &TestOptions) -> TestReport {
    let mut run = Run {
        checker,
        reference: Reference::new(&options.course),
        forms: Vec::new(),
        replies: FxHashMap::default(),
        disagreements: Vec::new(),
        slow_failures: Vec::new(),
        asked_to_shrink: 0,
        report: TestReport::default(),
    };
    run.probe_forms(&options.forms);
    let mut left = options.count - run.try_small_terms(options.count);
    let mut random = random_terms(&run.forms, &options.course, options.seed);
    while left > 0
        && !run.is_out_of_time()
        && let Some(term) = random.next()
    {
        run.try_term(&term, false);
        left -= 1;
    }
    run.finish(&options.course)
}

struct Run<'c> {
    checker: &'c mut dyn Checker,
    reference: Reference,
    /// Those that the checker has.
    forms: Vec<Form>,
    replies: FxHashMap<Term, Reply>,
    disagreements: Vec<Disagreement>,
    slow_failures: Vec<SlowFailure>,
    asked_to_shrink: usize,
    report: TestReport,
}

/// All that has been seen of one sort.
struct Disagreement {
    sort: Sort,
    smallest: Term,
    /// How many more terms of this sort are shrunk, in case one ends smaller.
    shrinks_left: usize,
}

/// A crash or a time-out.
struct SlowFailure {
    sort: Sort,
    /// Those of its term, but for the leaves.
    forms: Vec<Form>,
    is_typable: bool,
}

fn is_slow(sort: Sort) -> bool {
    matches!(sort, Sort::Crash | Sort::Timeout)
}

impl Run<'_> {
    fn is_out_of_time(&mut self) -> bool {
        self.report.is_cut_short |= self.checker.time_used() >= 1.0;
        self.report.is_cut_short
    }

    /// How the checker's reply differs from hm's answer, if it does. No term is sent twice.
    fn ask(&mut self, term: &Term) -> Option<Sort> {
        if !self.replies.contains_key(term) {
            self.replies.insert(term.clone(), self.checker.ask(term));
        }
        self.reference.compare(term, &self.replies[term])
    }

    fn note(&mut self, sort: Sort, term: &Term) -> &mut Disagreement {
        if is_slow(sort) {
            let counts =
                |&form: &Form| form == term.form || (form.part_count() > 0 && term.has(form));
            let forms = Form::ALL.iter().copied().filter(counts).collect();
            self.slow_failures.push(SlowFailure {
                sort,
                forms,
                is_typable: self.reference.type_of(term).is_some(),
            });
        }
        let place =
            self.disagreements.iter().position(|known| known.sort == sort).unwrap_or_else(|| {
                self.disagreements.push(Disagreement {
                    sort,
                    smallest: term.clone(),
                    shrinks_left: if is_slow(sort) { 1 } else { MOST_SHRUNK },
                });
                self.disagreements.len() - 1
            });
        let known = &mut self.disagreements[place];
        if term.size() < known.smallest.size() {
            known.smallest = term.clone();
        }
        known
    }

    /// Finds which forms the checker has, by the simplest terms of each that have a type.
    fn probe_forms(&mut self, wanted: &[Form]) {
        self.forms = ESSENTIAL.into_iter().filter(|form| wanted.contains(form)).collect();
        for &form in
            Form::ALL.iter().filter(|form| wanted.contains(form) && !ESSENTIAL.contains(form))
        {
            let needs_pairs = matches!(form, Form::Fst | Form::Snd);
            if needs_pairs && self.report.skipped.iter().any(|skipped| skipped.form == Form::Pair) {
                continue;
            }
            self.forms.push(form);
            let mut probes = Vec::new();
            for size in 1..=LARGEST_PROBE {
                let terms = small::terms(&self.forms, &[], size).into_iter();
                let fitting =
                    terms.filter(|term| term.has(form) && self.reference.type_of(term).is_some());
                probes.extend(fitting.take(PROBES - probes.len()));
                if probes.len() == PROBES {
                    break;
                }
            }
            if !probes.is_empty() && probes.iter().all(|probe| self.fails_on(probe)) {
                self.forms.pop();
                let reply = self.replies[&probes[0]].clone();
                self.report.skipped.push(Skipped { form, probe: probes.swap_remove(0), reply });
            }
        }
        self.forms.order_by_key(|&form| form as usize);
    }

    /// A wrong type, or a loop, shows that the probe's form is there.
    fn fails_on(&mut self, probe: &Term) -> bool {
        // If the checker has looped on earlier probes and a quarter of the time is gone, stop probing.
        let keeps_looping = !self.disagreements.is_empty() && self.checker.time_used() > 0.25;
        if keeps_looping || self.is_out_of_time() {
            return false;
        }
        let sort = self.ask(probe);
        if sort == Some(Sort::Timeout) {
            self.note(Sort::Timeout, probe).shrinks_left = 0;
        }
        matches!(sort, Some(Sort::Rejected | Sort::Crash | Sort::Unreadable))
    }

    /// Tries one size after another, and gives how many terms that took.
    fn try_small_terms(&mut self, count: usize) -> usize {
        // A fifth of the terms, and half of the time, is kept for random ones.
        let most = count - count / 5;
        let mut taken = 0;
        for size in 1..=LARGEST_LISTED {
            let mut terms = small::terms(&self.forms, &[], size);
            let is_whole = taken + terms.len() <= most;
            if !is_whole {
                // The smaller terms have shown what the checker makes of these.
                terms.retain(|term| !small::has_plain_clash(term));
            }
            if taken + terms.len() > most {
                break;
            }
            for term in &terms {
                if self.checker.time_used() > 0.5 {
                    return taken;
                }
                self.try_term(term, true);
                taken += 1;
            }
            if is_whole && self.report.avoided == 0 {
                self.report.complete_to = size;
            }
            // The next size has several times as many terms. Stop here if they could not all be asked.
            if !is_whole || 3 * terms.len() > most {
                break;
            }
        }
        taken
    }

    fn try_term(&mut self, term: &Term, is_listed: bool) {
        if self.is_avoided(term) {
            self.report.avoided += 1;
            return;
        }
        self.report.tested += 1;
        let Some(sort) = self.ask(term) else { return };
        let known = self.note(sort, term);
        if is_listed {
            // All the smaller terms have been tried already.
            known.shrinks_left = 0;
        } else if known.shrinks_left > 0 {
            known.shrinks_left -= 1;
            let forms = self.forms.clone();
            let smallest =
                shrink(term.clone(), &forms, |candidate| self.still_fails(candidate, sort));
            let known = self.note(sort, &smallest);
            // Of two of one size, the shrunk one has the plainer names.
            if smallest.size() == known.smallest.size() {
                known.smallest = smallest;
            }
        }
    }

    fn still_fails(&mut self, candidate: &Term, sort: Sort) -> bool {
        let is_new = !self.replies.contains_key(candidate);
        if is_new
            && (self.asked_to_shrink > MOST_ASKED_TO_SHRINK
                || self.is_out_of_time()
                || (!is_slow(sort) && self.is_avoided(candidate)))
        {
            return false;
        }
        self.asked_to_shrink += usize::from(is_new);
        let found = self.ask(candidate);
        if let Some(other) = found
            && other != sort
        {
            self.note(other, candidate);
        }
        found == Some(sort)
    }

    /// Whether a term has all the forms of one that was slow to fail, and like that one has a type or has none.
    fn is_avoided(&mut self, term: &Term) -> bool {
        let count =
            |sort: Sort| self.slow_failures.iter().filter(|failure| failure.sort == sort).count();
        if count(Sort::Crash) < MOST_CRASHES && count(Sort::Timeout) < MOST_TIMEOUTS {
            return false;
        }
        let is_typable = self.reference.type_of(term).is_some();
        let is_like = |failure: &SlowFailure| {
            failure.is_typable == is_typable && failure.forms.iter().all(|&form| term.has(form))
        };
        self.slow_failures.iter().any(is_like)
    }

    fn finish(mut self, course: &Course) -> TestReport {
        let mut disagreements = std::mem::take(&mut self.disagreements);
        disagreements.order_by_key(|known| known.smallest.size());
        for Disagreement { sort, smallest: term, .. } in
            disagreements.into_iter().take(MOST_FINDINGS)
        {
            let got = self.replies[&term].clone();
            let mut got_alone = None;
            if matches!(got, Reply::Line(_)) && !self.is_out_of_time() {
                self.checker.restart();
                got_alone = Some(self.checker.ask(&term))
                    .filter(|alone| self.reference.compare(&term, alone) != Some(sort));
            }
            let expected = self.reference.type_of(&term).map_or("none".into(), |ty| ty.to_string());
            let reasons = reasons(&mut self.reference, &term, &got, sort);
            self.report.findings.push(Finding { sort, term, expected, got, got_alone, reasons });
        }
        if !self.report.findings.is_empty() {
            // A probe may have a form that the checker lacks.
            let replies: Vec<_> =
                self.replies.iter().filter(|(term, _)| term.has_only(&self.forms)).collect();
            self.report.explained_by = other_rule_for_let(course, &self.report.findings, &replies);
        }
        self.report
    }
}
