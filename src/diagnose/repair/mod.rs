//! The search for the small edit that the author would have made.
//!
//! `edits` proposes changes to a few tokens, `trial` parses and checks each, and a ranking that is
//! learnt from real corrections says how likely each survivor is to be meant. Offering nothing is
//! ranked with them, so a repair is shown only when it is likelier than not to be worth reading.

mod edits;
mod features;
mod region;
pub mod shape;
mod trial;

use super::fixes::Target;
use super::fixes::slips::Proposal;
use super::ranking::features::Features;
use super::ranking::model::{Model, chances};
use crate::infer::Snapshot;
use crate::source::{Code, Kind, Span};
use crate::syntax::ml::ast::Item;
use edits::Edits;
use region::Region;
pub use region::{indentation, starts_line};
use trial::{Outcome, Trials};

/// The longest definition that is searched, in bytes.
pub const LONGEST: usize = 20_000;

/// What is known of an error before the search.
pub struct Clues {
    pub code: Code,
    /// Where the parser or the type checker stopped.
    pub error: Span,
    /// The likeliest first.
    pub suspects: Vec<Suspect>,
    /// Edits that the error's own diagnosis suggests.
    pub proposals: Vec<Proposal>,
    /// How many problems the item has, and where those start that are not part of this error.
    pub problems: usize,
    pub others: Vec<u32>,
}

pub struct Suspect {
    pub span: Span,
    pub chance: f32,
    /// See [`relation`](super::ranking::summary::relation).
    pub relation: &'static str,
}

/// A stretch of text to search, the state before it, and the items after it that must then check.
pub struct Part<'a> {
    pub span: Span,
    pub start: Snapshot,
    pub then: Vec<&'a Item>,
}

struct Candidate {
    proposal: Proposal,
    part: usize,
    outcome: Outcome,
}

pub struct Repair {
    pub proposal: Proposal,
    /// The estimated chance that this is the author's own correction.
    pub chance: f32,
    /// The token or tokens that a report should point at.
    pub place: Span,
    /// Where the item's remaining problems start.
    pub left: Vec<Option<u32>>,
}

/// The repairs of one search with their features, and last the features of offering none.
pub type Example = Vec<(Option<Proposal>, Features)>;

impl Clues {
    fn allows(&self, left: &[Option<u32>]) -> bool {
        // Text that did not parse was never checked, so it may hide errors of other kinds.
        self.code.kind() == Kind::Syntax || (left.len() < self.problems && left.iter().all(|at| at.is_some_and(|at| self.others.contains(&at))))
    }
}

/// The repairs of one error, the likeliest first.
pub fn search(target: &mut Target, parts: &[Part], clues: &Clues, model: &Model, example: Option<&mut Example>) -> Vec<Repair> {
    let regions: Vec<Region> = parts.iter().map(|part| Region::new(target.text, part.span)).collect();
    let names = target.earlier_names();
    let (mut candidates, mut written) = (Vec::new(), Vec::new());
    for (index, (part, region)) in parts.iter().zip(&regions).enumerate() {
        // Each later part keeps a share of the work.
        let reserve = if index + 1 < parts.len() { *target.work / 4 } else { 0 };
        *target.work -= reserve;
        let mut trials = Trials::new(target, part.span, part.start.clone(), &part.then);
        written.push(trials.run(target, &[], |_| true));
        for proposal in Edits::propose(region, clues, &names).into_iter().take_while(|_| region.len() > 0) {
            if *target.work == 0 {
                break;
            }
            let outcome = trials.run(target, &proposal.edits, |left| clues.allows(left));
            candidates.extend(outcome.map(|outcome| Candidate { proposal, part: index, outcome }));
        }
        *target.work += reserve;
    }
    let features = features::describe(clues, &regions, &candidates, &written);
    let chances = chances(features.iter().map(|row| model.score(row)));
    if let Some(example) = example {
        *example = candidates.iter().map(|candidate| Some(candidate.proposal.clone())).chain([None]).zip(features).collect();
    }
    let repair = |(Candidate { proposal, part, outcome }, chance): (Candidate, f32)| Repair { place: place(&regions[part], &proposal), proposal, chance, left: outcome.problems };
    let mut repairs: Vec<Repair> = candidates.into_iter().zip(chances).map(repair).collect();
    repairs.sort_by(|a, b| b.chance.total_cmp(&a.chance));
    repairs
}

/// What the first edit changes, or the token that it puts something beside.
fn place(region: &Region, proposal: &Proposal) -> Span {
    let span = proposal.edits[0].span;
    let (first, end) = (region.index_at(span.start), region.tokens.partition_point(|token| token.span.start < span.end));
    match first.checked_sub(1).map(|before| region.tokens[before].span) {
        _ if first < end => region.over(first, end - 1),
        Some(before) if before.end == span.start || first == region.len() => before,
        _ => region.tokens[first].span,
    }
}
