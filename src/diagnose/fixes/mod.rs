//! Checking proposed edits. A wrong hint is worse than none, so an edit is shown only once the
//! engine has read the edited text and found that error gone and no new one.

pub mod slips;
mod target;

pub use target::Target;

use super::search::oracle::{Oracle, Setup};
use super::search::slice::Slice;
use crate::diagnose::fixes::slips::Slip;
use crate::infer::{Algorithm, Options, Problem, Toplevel};
use crate::source::limits::{Budget, Metered, work};
use crate::source::{Edit, Fix, Span};
use crate::syntax::ml::Reader;
use slips::Proposal;
use target::preview;

pub fn reading_cost(bytes: usize) -> u64 {
    work::PER_READING + work::PER_BYTE * bytes as u64
}

/// Keeps the proposals that mend the rejected item. Problems at the offsets `others` may stay.
pub fn screen(oracle: &mut Oracle, slice: &mut Slice, others: &[u32]) {
    // Half the budget is kept for verifying and reporting.
    oracle.on_share(0, oracle.budget.left() / 2, |oracle| {
        for candidate in &mut slice.candidates {
            candidate.unscreened = candidate.proposals.clone();
            let proposals = &mut candidate.proposals;
            // No edit to an expression can do more than taking it out does.
            if candidate.hole.conflicts > others.len() {
                proposals.clear();
            }
            proposals.retain(|proposal| mends(oracle, candidate.item, &proposal.edits, others));
            // Where several names would do, types cannot tell which was meant.
            if proposals.iter().filter(|proposal| proposal.slip == Slip::AddArgument).count() > 1 {
                proposals.retain(|proposal| proposal.slip != Slip::AddArgument);
            }
            proposals
                .dedup_by(|second, first| first.slip == Slip::Else && second.slip == Slip::Else);
        }
    });
}

/// Whether the oracle's items check when one of them is edited.
fn mends(oracle: &mut Oracle, index: usize, edits: &[Edit], others: &[u32]) -> bool {
    let span = oracle.items[index].span;
    if !oracle.afford(reading_cost(span.len())) {
        return false;
    }
    let text = Edit::apply(edits, oracle.text, span);
    let Some(item) = Reader::single(&text, Span::new(0, text.len()), &mut oracle.toplevel.names)
    else {
        return false;
    };
    let setup = Setup { replace: Some((index, &item, &text)), ..Setup::default() };
    let Some(inferred) = oracle.outcome(&setup) else { return false };
    let offset = |problem: &Problem| match index == oracle.last() {
        true => original_offset(edits, span.start + problem.span(&item).start),
        false => Some(problem.span(&oracle.items[oracle.last()]).start),
    };
    let was_checked = inferred.defined.is_some() || !inferred.problems.is_empty();
    // One of `others` may be this same error, met at another place, so the count must fall too.
    was_checked
        && inferred.problems.len() < oracle.problems
        && inferred
            .problems
            .iter()
            .all(|problem| offset(problem).is_some_and(|at| others.contains(&at)))
}

/// Where an offset in the edited text was before; `None` inside new text.
pub fn original_offset(edits: &[Edit], mut offset: u32) -> Option<u32> {
    for edit in edits {
        if offset < edit.span.start {
            break;
        }
        offset = edit.span.end + offset.checked_sub(edit.span.start + edit.text.len() as u32)?;
    }
    Some(offset)
}

/// The first of some edits to the rejected item that mends it.
pub fn first(oracle: &mut Oracle, proposals: Vec<Proposal>, others: &[u32]) -> Vec<Fix> {
    let last = oracle.last();
    let mut checked = proposals.iter().filter_map(|proposal| {
        mends(oracle, last, &proposal.edits, others).then(|| verify(oracle, proposal, false))?
    });
    checked.next().into_iter().collect()
}

/// With `must_pass`, the rejected item may keep no error at all.
pub fn verify(oracle: &mut Oracle, proposal: &Proposal, must_pass: bool) -> Option<Fix> {
    let (mut budget, start) = (oracle.budget, oracle.items[oracle.last()].span.start);
    let verified = Target::of(oracle, &mut budget).verify(proposal);
    oracle.budget = budget;
    verified
        .filter(|verified| !(must_pass && verified.faults.contains(&start)))
        .map(|verified| verified.fix)
}

/// A fix for a program that has `faults`, if the whole edited program has no more than that.
pub fn verify_whole(
    text: &str,
    options: Options,
    proposal: Proposal,
    faults: usize,
    budget: &mut Budget,
) -> Option<Fix> {
    // A new toplevel has to read the prelude too.
    let cost = 9 * work::PER_READING + reading_cost(text.len());
    if cost >= budget.left() {
        return None;
    }
    budget.charge(cost);
    let Proposal { message, edits, .. } = proposal;
    let edited = Edit::apply(&edits, text, Span::new(0, text.len()));
    let mut toplevel = Toplevel::new(options);
    toplevel.spare_work = *budget;
    let run = toplevel.run(&edited, Span::new(0, edited.len()), Algorithm::W, |_, _| {});
    let preview = preview(text, &edits, edits.first()?.span.to(edits.last()?.span));
    (run.faults.len() <= faults).then_some(Fix { message, edits, preview, gives: None })
}
