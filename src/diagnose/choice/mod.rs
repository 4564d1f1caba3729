//! Which suspect is the likeliest, and which edits are offered as fixes.
//!
//! Two rankings were learnt from the corrections that students really made. One ranks the suspects. The
//! other ranks the edits, together with "a change that hm did not try". So an edit that merely beats
//! the other edits is not offered: it must be likely to be what the author would do.

mod fixes;
pub mod model;
mod suspects;

use super::causes::Cause;
use super::edits::Slip;
use super::facts::Facts;
use super::facts::features::Features;
use super::facts::layout::start_on_one_line;
use super::facts::slice::Suspect;
use super::facts::tokens::Tokens;
use super::trial::meaning::harm;
use super::trial::{Trial, TrialOutcome, Tried};
use super::words;
use crate::source::{Edit, Fix, Span};
use model::Model;

/// An edit with at least this chance decides where the report points.
const LEADS: f32 = 0.5;
/// So does a line, if the chances of all changes on it add up to this.
const LEADS_LINE: f32 = 0.8;
/// A harmless edit with at least this chance is offered as a fix.
const OFFERED: f32 = 0.7;
/// A second fix needs only this chance.
const SECOND: f32 = 0.25;
/// A guess with at least this chance becomes the headline.
const NEARLY_SURE: f32 = 0.85;
/// The most lines that are weighed against each other.
const LINES: usize = 6;

/// The built-in rankings, unless the trainer gives others.
#[derive(Default)]
pub struct Rankings<'a> {
    pub suspects: Option<&'a Model>,
    pub fixes: Option<&'a Model>,
    /// If set, gathers what the rankings chose among.
    pub examples: Option<Vec<Example>>,
}

/// What the rankings chose among, for one error.
pub struct Example {
    /// Where the checker stopped.
    pub error: Span,
    /// The suspects in source order. Each has its expression, the part of it that a report underlines,
    /// and its features.
    pub suspects: Vec<([Span; 2], Features)>,
    /// The rows of the ranking of edits. A row has edits, or a line for "some other change on this
    /// line", or neither for "a change somewhere else".
    pub fixes: Vec<(Vec<Edit>, Option<Span>, Features)>,
}

#[derive(Default)]
pub struct Choice {
    pub cause: Option<Cause>,
    pub guess: Option<Guess>,
    pub fixes: Vec<Fix>,
    /// What the program is like once the mistake is mended. It shows which other errors had the same
    /// mistake.
    pub outcome: Option<TrialOutcome>,
}

/// Where the mistake probably is, and perhaps what it is.
pub struct Guess {
    pub place: Span,
    pub words: Option<String>,
    pub is_nearly_sure: bool,
}

impl Choice {
    /// Keeps the report at the place where the checker stopped.
    pub fn stay(&mut self) {
        self.guess = None;
        if let Some(cause) = &mut self.cause {
            cause.place = None;
        }
    }
}

impl Rankings<'_> {
    /// Decides on the guess and the fixes. Also gives the index of each suspect, the likeliest first.
    pub fn choose(
        &mut self,
        trial: &mut Trial,
        mut cause: Option<Cause>,
        tried: Vec<Tried>,
    ) -> (Choice, Vec<usize>) {
        let facts = trial.facts;
        let tokens: Vec<Tokens> =
            facts.stretches.iter().map(|one| facts.tokens(one.span)).collect();
        let written: Vec<_> =
            (0..tokens.len()).map(|at| tried.first().and_then(|_| trial.as_written(at))).collect();
        let harms: Vec<_> = tried
            .iter()
            .map(|one| harm(one, &tokens[one.stretch], written[one.stretch].as_ref(), &tried))
            .collect();

        let of_suspects = suspects::with_fixes(facts.suspects(), &tried, &harms);
        let ranked = self.suspects.unwrap_or_else(|| Model::of_suspects()).rank(&of_suspects);
        let mut order: Vec<usize> = ranked.iter().map(|one| one.0).collect();
        put_doubt_aside(facts, &mut order);
        prefer_lone_pattern(facts, &mut order);
        let suspects: Vec<_> =
            ranked.iter().map(|&(at, chance)| (&facts.suspects()[at], chance)).collect();
        let lines = lines(facts, suspects.iter().map(|one| one.0.shown));
        let model = self.fixes.unwrap_or_else(|| Model::of_fixes());
        let of_fixes =
            fixes::EditContext { facts, tokens: &tokens, written: &written, suspects: &suspects }
                .describe(&tried, &harms, &lines);
        let is_open = cause.as_ref().is_none_or(Cause::leaves_room) && !tokens.is_empty();
        if let Some(examples) = &mut self.examples {
            let edits = tried.iter().map(|one| (one.proposal.edits.clone(), None));
            let rest = lines.iter().copied().map(Some).chain([None]).map(|line| (Vec::new(), line));
            let fixes: Vec<_> = if is_open {
                edits.chain(rest).zip(of_fixes.clone()).collect()
            } else {
                Vec::new()
            };
            examples.push(Example {
                error: facts.error,
                suspects: facts
                    .suspects()
                    .iter()
                    .map(|one| [one.span, one.shown])
                    .zip(of_suspects)
                    .collect(),
                fixes: fixes
                    .into_iter()
                    .map(|((edits, line), features)| (edits, line, features))
                    .collect(),
            });
        }

        let (fixes, outcome) = cause
            .as_mut()
            .map(|cause| (std::mem::take(&mut cause.fixes), cause.outcome.take()))
            .unwrap_or_default();
        let mut choice = Choice { cause, guess: None, fixes, outcome };
        let ranked = if is_open { model.rank(&of_fixes) } else { Vec::new() };
        // The ranking is trusted only for a kind of error and of edit that it met in training.
        let likely = ranked.iter().filter(|one| one.0 < tried.len() && one.1 >= SECOND);
        for (position, &(at, chance)) in
            likely.take_while(|one| model.has_seen(&of_fixes[one.0])).enumerate()
        {
            let proposal = &tried[at].proposal;
            let is_first = position == 0;
            let is_wanted = if is_first { chance >= LEADS } else { !choice.fixes.is_empty() };
            if !is_wanted {
                break;
            }
            let Some(outcome) = trial.confirm(&proposal.edits) else { break };
            // Text that did not parse was never checked, so errors that show once it parses are not the edit's fault.
            if !facts.is_syntax() && !outcome.new.is_empty() {
                break;
            }
            if harms[at].is_none() && (chance >= OFFERED || !is_first) {
                choice.fixes.push(words::fix(
                    facts.text,
                    &proposal.message,
                    proposal.edits.clone(),
                    &outcome,
                ));
            }
            if is_first {
                let place = place(&tokens[tried[at].stretch], &proposal.edits);
                // An edit that is not offered is only good enough to choose the line.
                let place = if choice.fixes.is_empty() && !is_apart(proposal.slip) {
                    let is_there = |span| start_on_one_line(facts.text, span, place);
                    put_first(facts, &mut order, is_there).unwrap_or(place)
                } else {
                    promote(facts, &mut order, &tried[at], place)
                };
                let words = if harms[at].is_none() { proposal.guess.clone() } else { None };
                choice.guess = Some(Guess { place, words, is_nearly_sure: chance >= NEARLY_SURE });
                choice.outcome = Some(outcome);
            }
        }
        if choice.guess.is_none() {
            let place_of = |at: usize| match tried.get(at) {
                Some(one) => Some(place(&tokens[one.stretch], &one.proposal.edits)),
                None => lines.get(at - tried.len()).copied(),
            };
            let places: Vec<(Span, f32)> =
                ranked.iter().take(30).filter_map(|one| Some((place_of(one.0)?, one.1))).collect();
            choice.guess = likeliest_line(facts, &mut order, &places).map(|place| Guess {
                place,
                words: None,
                is_nearly_sure: false,
            });
        }
        (choice, order)
    }
}

/// If the first suspect's own type is in doubt, a report could say nothing true of it. So a larger
/// suspect that contains it and would mend more goes first.
fn put_doubt_aside(facts: &Facts, order: &mut [usize]) {
    let suspects = facts.suspects();
    let Some(first) = order.first().map(|&at| &suspects[at]).filter(|first| first.is_in_doubt)
    else {
        return;
    };
    let mends_more = |other: &Suspect| {
        other.needs.is_some()
            && other.span.contains(first.span)
            && other.cast.conflicts < first.cast.conflicts
    };
    if let Some(better) = order.iter().position(|&at| mends_more(&suspects[at])) {
        order[..=better].rotate_right(1);
    }
}

/// If just one pattern of a `match` disagrees with the matched value, blames the pattern and not the
/// value.
fn prefer_lone_pattern(facts: &Facts, order: &mut [usize]) {
    let suspects = facts.suspects();
    let Some(first) = order.first().map(|&at| &suspects[at]) else { return };
    let is_its_match = |other: &Suspect| {
        first.is_matched
            && (other.item, Some(other.expr)) == (first.item, first.container)
            && other.pattern.is_some()
            && other.conflicts_without_pattern == 0
    };
    if let Some(position) = order.iter().position(|&at| is_its_match(&suspects[at])) {
        order[..=position].rotate_right(1);
    }
}

/// A place on each line that has a suspect, the error, or an annotation that takes part in it.
fn lines(facts: &Facts, suspects: impl Iterator<Item = Span>) -> Vec<Span> {
    let mut lines: Vec<Span> = Vec::new();
    let annotations = facts.slice.iter().flat_map(|slice| &slice.annotations).map(|one| one.0);
    for span in suspects.chain([facts.error]).chain(annotations) {
        if lines.len() < LINES
            && lines.iter().all(|&other| !start_on_one_line(facts.text, other, span))
        {
            lines.push(span);
        }
    }
    lines
}

/// What the first edit changes, or the token that it puts something beside.
fn place(tokens: &Tokens, edits: &[Edit]) -> Span {
    let span = edits[0].span;
    let (first, end) = tokens.indices_of(span);
    match first.checked_sub(1).map(|before| tokens[before].span) {
        _ if first < end => tokens.over(first, end - 1),
        Some(before) if before.end == span.start || first == tokens.len() => before,
        _ => tokens[first].span,
    }
}

/// Puts first the best suspect that agrees with an edit at `place`, and gives the place to point at.
fn promote(facts: &Facts, order: &mut [usize], tried: &Tried, place: Span) -> Span {
    let changed = tried.proposal.changed();
    let agrees = |span: Span| {
        let overlaps =
            span.start < changed.end.max(place.end) && changed.start.min(place.start) < span.end;
        overlaps && start_on_one_line(facts.text, span, place)
    };
    put_first(facts, order, |span| agrees(span) && !is_apart(tried.proposal.slip)).unwrap_or(place)
}

/// Whether this kind of slip lies between expressions, as a wrong `;` does, so that no suspect can
/// stand for it.
fn is_apart(slip: Slip) -> bool {
    matches!(slip, Slip::Separator | Slip::Swallow | Slip::Block | Slip::Annotation)
}

/// Finds the line that is likeliest to be changed, and puts its best suspect first. If it has no
/// suspect, gives a place on it. `places` are the possible changes with their chances, the likeliest
/// first.
fn likeliest_line(facts: &Facts, order: &mut [usize], places: &[(Span, f32)]) -> Option<Span> {
    let total = |span: Span| -> (Span, f32) {
        (
            span,
            places
                .iter()
                .filter(|other| start_on_one_line(facts.text, other.0, span))
                .map(|other| other.1)
                .sum(),
        )
    };
    let (line, chance) =
        places.iter().rev().map(|place| total(place.0)).max_by(|a, b| a.1.total_cmp(&b.1))?;
    // The ranking of suspects was not trained on programs that end in a test, so for those the line
    // decides.
    let is_likely = facts.is_test || chance >= LEADS_LINE;
    let is_there = |span: Span| start_on_one_line(facts.text, span, line);
    let is_elsewhere =
        is_likely && put_first(facts, order, is_there).is_none() && !is_there(facts.error);
    if is_elsewhere { Some(line) } else { None }
}

/// Moves the best suspect that `is_wanted` to the front, and gives its place.
fn put_first(facts: &Facts, order: &mut [usize], is_wanted: impl Fn(Span) -> bool) -> Option<Span> {
    let position = order.iter().position(|&at| is_wanted(facts.suspects()[at].shown))?;
    order[..=position].rotate_right(1);
    Some(facts.suspects()[order[0]].shown)
}
