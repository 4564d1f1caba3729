//! Checking proposed edits. A wrong hint is worse than none, so an edit is shown only once the
//! engine has read the edited text and found that error gone and no new one.

pub mod slips;

use super::search::oracle::{Oracle, Setup};
use super::search::polymorphism;
use super::search::slice::{Candidate, Slice};
use crate::infer::{Algorithm, Binder, Defined, Fault, Options, Printer, Problem, Toplevel};
use crate::source::words::excerpt;
use crate::source::{Edit, Fix, Span};
use crate::syntax::ml::Reader;
use crate::syntax::ml::ast::{Expr, Node};
use rustc_hash::FxHashSet;
use slips::Proposal;

/// What reading and checking a byte costs, in the solver's steps, and what starting to read does.
const WORK_PER_BYTE: u64 = 10;
const WORK_PER_READING: u64 = 4000;
/// Fixes come from the best suspects only, and few are shown.
const SUSPECTS_WITH_FIXES: usize = 3;
const MOST_FIXES: usize = 2;

/// Keeps the proposals that mend the rejected item. Problems at the offsets `others` may stay.
pub fn screen(oracle: &mut Oracle, slice: &mut Slice, others: &[u32]) {
    // Half the budget is kept for verifying and reporting.
    let reserve = oracle.work / 2;
    oracle.work -= reserve;
    for candidate in &mut slice.candidates {
        let proposals = &mut candidate.proposals;
        // No edit to an expression can do more than taking it out does.
        if candidate.hole.conflicts > others.len() {
            proposals.clear();
        }
        proposals.retain(|proposal| mends(oracle, candidate.item, &proposal.edits, others));
        // Where several names would do, types cannot tell which was meant.
        if proposals.iter().filter(|proposal| proposal.slip == "add-argument").count() > 1 {
            proposals.retain(|proposal| proposal.slip != "add-argument");
        }
        proposals.dedup_by(|second, first| first.slip == "else" && second.slip == "else");
    }
    oracle.work += reserve;
}

/// Whether the oracle's items check when one of them is edited.
fn mends(oracle: &mut Oracle, index: usize, edits: &[Edit], others: &[u32]) -> bool {
    let span = oracle.items[index].span;
    if !oracle.afford(WORK_PER_READING + WORK_PER_BYTE * span.len() as u64) {
        return false;
    }
    let text = Edit::apply(edits, oracle.text, span);
    let Some(item) = Reader::single(&text, Span::new(0, text.len()), &mut oracle.toplevel.names)
    else {
        return false;
    };
    let setup = Setup { replace: Some((index, &item, &text)), ..Setup::default() };
    let inferred = oracle.with_algorithm(Algorithm::W, |oracle| {
        oracle.trying(|oracle| oracle.run(&setup, |_, _, _| {}))
    });
    let Some(inferred) = inferred else { return false };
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
fn original_offset(edits: &[Edit], mut offset: u32) -> Option<u32> {
    for edit in edits {
        if offset < edit.span.start {
            break;
        }
        offset = edit.span.end + offset.checked_sub(edit.span.start + edit.text.len() as u32)?;
    }
    Some(offset)
}

pub struct Verifier<'a> {
    /// Where each item that is rejected now starts.
    pub rejected: &'a FxHashSet<u32>,
}

impl Verifier<'_> {
    /// The fixes to show for a conflict whose candidates are screened and ranked.
    pub fn best(&self, oracle: &mut Oracle, slice: &Slice) -> Vec<Fix> {
        let mut fixes: Vec<Fix> = polymorphism::proposals(oracle, slice)
            .iter()
            .filter_map(|p| self.verify(oracle, p, true))
            .collect();
        // An edit to the call or formula around a suspect is an edit to the suspect too.
        let best = &slice.candidates[..slice.candidates.len().min(SUSPECTS_WITH_FIXES)];
        let containers = best.iter().filter_map(|suspect| {
            let above =
                slice.outlines[suspect.item].container(oracle.ast(suspect.item), suspect.expr)?;
            slice.candidates.iter().find(|other| (other.item, other.expr) == (suspect.item, above))
        });
        // An earlier definition checks by itself, so it is changed only if it is the first suspect.
        let is_open =
            |suspect: &&Candidate| suspect.item == oracle.last() || suspect.item == best[0].item;
        let mut proposals: Vec<&Proposal> =
            best.iter().chain(containers).filter(is_open).flat_map(|c| &c.proposals).collect();
        proposals.retain(|proposal| is_likely(proposal));
        // A change to one token comes first.
        proposals.sort_by_key(|proposal| {
            (is_drastic(proposal), !matches!(proposal.slip, "operator" | "literal" | "empty"))
        });
        for proposal in proposals {
            let is_wanted =
                if is_drastic(proposal) { fixes.is_empty() } else { fixes.len() < MOST_FIXES };
            if is_wanted
                && fixes.iter().all(|fix| fix.edits[0].span.start != proposal.edits[0].span.start)
            {
                fixes.extend(self.verify(oracle, proposal, false));
            }
        }
        fixes
    }

    /// The first of some edits to the rejected item that mends it.
    pub fn first(&self, oracle: &mut Oracle, proposals: Vec<Proposal>, others: &[u32]) -> Vec<Fix> {
        let last = oracle.last();
        let mut checked = proposals.iter().filter_map(|proposal| {
            mends(oracle, last, &proposal.edits, others)
                .then(|| self.verify(oracle, proposal, false))?
        });
        checked.next().into_iter().collect()
    }

    /// Checks the edited program from the edit to its end: other definitions use the edited one.
    /// With `must_pass`, the rejected item may keep no error at all.
    fn verify(&self, oracle: &mut Oracle, proposal: &Proposal, must_pass: bool) -> Option<Fix> {
        let (text, item, edits) = (oracle.text, oracle.items[oracle.last()].span, &proposal.edits);
        let changed = edits.first()?.span.to(edits.last()?.span);
        let is_local = item.contains(changed) && !oracle.is_nested;
        let mut part = Span::new(if is_local { item.start as usize } else { 0 }, text.len());
        if is_local
            && WORK_PER_BYTE * part.len() as u64 > oracle.work / 2
            && is_unused_later(oracle)
        {
            part = item;
        }
        let cost = WORK_PER_READING + WORK_PER_BYTE * part.len() as u64;
        (cost <= oracle.work && oracle.afford(cost)).then_some(())?;

        let edited = Edit::apply(edits, text, part);
        let original = |offset: u32| original_offset(edits, part.start + offset);
        let check = |toplevel: &mut Toplevel| {
            let run = toplevel.run(&edited, Span::new(0, edited.len()), |_, _| {});
            let is_known = |fault: &Fault| match fault {
                Fault::TooManyItems(_) => false,
                Fault::Syntax(error) => original(error.span.start)
                    .is_some_and(|at| !changed.contains(Span { start: at, end: at })),
                Fault::Rejected(rejected) => original(rejected.item.span.start).is_some_and(|at| {
                    self.rejected.contains(&at) && !(must_pass && at == item.start)
                }),
            };
            // Of several names in the edited item, the last before the edit is the one changed.
            let edit_start = changed.start - part.start;
            let is_edited = |defined: &Defined| matches!(defined.entry.binder, Binder::Item(span) if (span.start..=span.end).contains(&edit_start));
            let mut edited = run.defined.iter().map(|entry| entry.0).filter(is_edited);
            let own = edited
                .clone()
                .rfind(|defined| defined.entry.span.start <= edit_start)
                .or(edited.next());
            let mut printer = Printer::for_results(toplevel);
            let gives = own.map(|own| {
                format!(
                    "{} : {}",
                    toplevel.display_name(own.name),
                    printer.brief(toplevel, own.entry.scheme)
                )
            });
            (run.work, run.faults.iter().all(is_known).then_some(gives))
        };
        let (work, gives) = if is_local {
            let before = oracle.before;
            oracle.toplevel.trying(|toplevel| {
                toplevel.restore(before);
                toplevel.allow_spare_work(oracle.work);
                check(toplevel)
            })
        } else {
            let mut toplevel = Toplevel::new(oracle.toplevel.options);
            toplevel.allow_spare_work(oracle.work);
            check(&mut toplevel)
        };
        oracle.afford(work);
        Some(Fix {
            message: proposal.message.clone(),
            edits: edits.clone(),
            preview: preview(text, edits, changed),
            gives: gives?,
        })
    }
}

/// A fix for a program that has `faults`, if the whole edited program has no more than that.
pub fn verify_whole(
    text: &str,
    options: Options,
    proposal: Proposal,
    faults: usize,
    work: &mut u64,
) -> Option<Fix> {
    *work = work.checked_sub(10 * WORK_PER_READING + WORK_PER_BYTE * text.len() as u64)?;
    let Proposal { message, edits, .. } = proposal;
    let edited = Edit::apply(&edits, text, Span::new(0, text.len()));
    let mut toplevel = Toplevel::new(options);
    toplevel.allow_spare_work(*work);
    let run = toplevel.run(&edited, Span::new(0, edited.len()), |_, _| {});
    let preview = preview(text, &edits, edits.first()?.span.to(edits.last()?.span));
    (run.faults.len() <= faults).then_some(Fix { message, edits, preview, gives: None })
}

/// Some edits often make a program check and are seldom what was meant. They only inform the
/// ranking.
fn is_likely(proposal: &Proposal) -> bool {
    !matches!(
        proposal.slip,
        "drop-needed-argument" | "swap-parts" | "swap-parameters" | "uncurry-parameters"
    )
}

/// Deleting or inventing code makes many programs check, so it is the last resort.
fn is_drastic(proposal: &Proposal) -> bool {
    matches!(proposal.slip, "drop-argument" | "add-argument")
}

/// Whether nothing after the rejected item can depend on it, by name or through a weak variable.
fn is_unused_later(oracle: &Oracle) -> bool {
    let item = &oracle.items[oracle.last()];
    let rest = &oracle.text[item.span.end as usize..];
    let is_weak = |node: &Node<Expr>| match node.kind {
        Expr::Var(name) => {
            oracle.before.env.top.get(&name).is_some_and(|entry| entry.restricted_by.is_some())
        }
        _ => false,
    };
    let names = item.names();
    names.len() <= 8
        && !item.ast.exprs.iter().any(is_weak)
        && names.iter().all(|ident| !rest.contains(oracle.toplevel.names.text(ident.name)))
}

/// The edited line, or as much of it around the edits as fits a report.
fn preview(text: &str, edits: &[Edit], changed: Span) -> String {
    const WIDTH: usize = 66;
    let middle = excerpt(&Edit::apply(edits, text, changed), WIDTH);
    let room = WIDTH - middle.chars().count();
    let on_line = |c: &char| !matches!(c, '\n' | '\r');
    let mut before: Vec<char> =
        text[..changed.start as usize].chars().rev().take_while(on_line).take(200).collect();
    let mut after: Vec<char> =
        text[changed.end as usize..].chars().take_while(on_line).take(200).collect();
    for side in [&mut before, &mut after] {
        while side.pop_if(|c| c.is_whitespace()).is_some() {}
    }
    let before_room = room.saturating_sub(after.len()).max(room / 2);
    let after_room = room - before.len().min(before_room);
    for (side, room) in [(&mut before, before_room), (&mut after, after_room)] {
        if side.len() > room {
            side.truncate(
                side[..room].iter().rposition(|c| *c == ' ').map_or(room, |blank| blank + 1),
            );
            side.push('…');
        }
    }
    let line: String = before.iter().rev().collect::<String>()
        + &Edit::apply(edits, text, changed)
        + &after.iter().collect::<String>();
    excerpt(&line, WIDTH + 4)
}
