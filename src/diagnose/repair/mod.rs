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
use crate::diagnose::ranking::summary::Relation;
use crate::infer::Snapshot;
use crate::source::limits::Metered;
use crate::source::{Code, Kind, Span};
use crate::syntax::ml::ast::Item;
use edits::Edits;
use region::Region;
pub use region::{indentation, start_on_one_line, starts_line};
use trial::{Outcome, Trials};

/// The longest definition that is searched, in bytes.
pub const LONGEST: usize = 20_000;

/// The suspects' lines that are weighed against each other.
const LINES: usize = 6;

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
    /// Whether the item defines nothing, as a test of earlier definitions does.
    pub is_test: bool,
}

pub struct Suspect {
    pub span: Span,
    pub chance: f32,

    pub relation: Relation,
    /// Its features as a suspect.
    pub features: Features,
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

/// What the ranking chooses among.
#[cfg_attr(not(feature = "internals"), expect(dead_code, reason = "only the trainer reads one"))]
pub enum Choice {
    Repair(Proposal),
    /// The author makes some edit that was not found, on the line where this starts.
    Line(Span),
    Elsewhere,
}

pub type Example = Vec<(Choice, Features)>;

#[derive(Default)]
pub struct Found {
    /// The likeliest first.
    pub repairs: Vec<Repair>,
    /// A place on the line that is likeliest to be changed, by a repair that was found or by another.
    pub likeliest_line: Option<Span>,
}

impl Clues {
    fn allows(&self, left: &[Option<u32>]) -> bool {
        // Text that did not parse was never checked, so it may hide errors of other kinds.
        self.code.kind() == Kind::Syntax
            || (left.len() < self.problems
                && left.iter().all(|at| at.is_some_and(|at| self.others.contains(&at))))
    }
}

pub fn search(
    target: &mut Target,
    parts: &[Part],
    clues: &Clues,
    model: &Model,
    example: Option<&mut Example>,
) -> Found {
    let regions: Vec<Region> =
        parts.iter().map(|part| Region::new(target.text, part.span)).collect();
    let names = target.earlier_names();
    let (mut candidates, mut written) = (Vec::new(), Vec::new());
    for (index, (part, region)) in parts.iter().zip(&regions).enumerate() {
        // Each later part keeps a share of the work.
        let left = target.budget.left();
        let most = if index + 1 < parts.len() { left - left / 4 } else { left };
        target.on_share(0, most, |target| {
            let mut trials = Trials::new(target, part.span, part.start.clone(), &part.then);
            written.push(trials.run(target, &[], |_| true));
            for proposal in Edits::propose(region, clues, &names) {
                if target.budget.is_spent() {
                    break;
                }
                let outcome = trials.run(target, &proposal.edits, |left| clues.allows(left));
                candidates.extend(outcome.map(|outcome| Candidate {
                    proposal,
                    part: index,
                    outcome,
                }));
            }
        });
    }
    let share_a_line = |a: Span, b: Span| start_on_one_line(target.text, a, b);
    let mut lines: Vec<Span> = Vec::new();
    for span in clues.suspects.iter().map(|suspect| suspect.span).chain([clues.error]) {
        if lines.len() < LINES && lines.iter().all(|&other| !share_a_line(other, span)) {
            lines.push(span);
        }
    }
    let features = features::describe(clues, &regions, &candidates, &written, &lines);
    let chances = chances(features.iter().map(|row| model.score(row)));
    if let Some(example) = example {
        let choices = candidates
            .iter()
            .map(|candidate| Choice::Repair(candidate.proposal.clone()))
            .chain(lines.iter().copied().map(Choice::Line));
        *example = choices.chain([Choice::Elsewhere]).zip(features).collect();
    }
    let of_lines = lines.into_iter().zip(chances[candidates.len()..].iter().copied());
    let repair = |(Candidate { proposal, part, outcome }, &chance): (Candidate, &f32)| Repair {
        place: place(&regions[part], &proposal),
        proposal,
        chance,
        left: outcome.problems,
    };
    let mut repairs: Vec<Repair> = candidates.into_iter().zip(&chances).map(repair).collect();
    repairs.sort_by(|a, b| b.chance.total_cmp(&a.chance));
    let places: Vec<(Span, f32)> = of_lines
        .chain(repairs.iter().take(20).map(|repair| (repair.place, repair.chance)))
        .collect();
    let total = |span: Span| {
        places.iter().filter(|other| share_a_line(other.0, span)).map(|other| other.1).sum::<f32>()
    };
    let likeliest_line =
        places.iter().rev().map(|place| place.0).max_by(|&a, &b| total(a).total_cmp(&total(b)));
    Found { repairs, likeliest_line }
}

/// What the first edit changes, or the token that it puts something beside.
fn place(region: &Region, proposal: &Proposal) -> Span {
    let span = proposal.edits[0].span;
    let (first, end) = region.indices_of(span);
    match first.checked_sub(1).map(|before| region.tokens[before].span) {
        _ if first < end => region.over(first, end - 1),
        Some(before) if before.end == span.start || first == region.len() => before,
        _ => region.tokens[first].span,
    }
}
