//! The result of checking a program: the names that it defines, and its faults.
//!
//! A fault keeps the state from just before it, so that the diagnoser can try the item again with small
//! changes.

use super::unchecked::Unchecked;
use crate::infer::coverage::Finding;
use crate::infer::files::requests::Requests;
use crate::infer::modules::Mismatch;
use crate::infer::{Absence, Algorithm, Defined, FileId, Problem, Snapshot};
use crate::source::limits::MAX_DIAGNOSTICS;
use crate::source::{Diagnostic, Span};
use crate::syntax::ml::ast::Item;
use rustc_hash::FxHashSet;

pub enum Fault {
    Syntax(Box<Unparsed>),
    Rejected(Box<Rejected>),
    /// The input has more than [`MAX_BINDINGS`](crate::source::limits::MAX_BINDINGS) items or names, and checking stops here.
    TooManyItems(Span),
    /// The file does not fit its `.mli`.
    Interface(Box<Mismatch>),
    /// The file of the `#use` here, or the `.mli`, cannot be followed.
    Absent(Span, Absence),
}

impl Fault {
    /// Where the text that has it starts.
    pub fn start(&self) -> u32 {
        match self {
            Fault::Syntax(unparsed) => unparsed.span.start,
            Fault::Rejected(rejected) => rejected.item.span.start,
            Fault::TooManyItems(span) | Fault::Absent(span, _) => span.start,
            Fault::Interface(mismatch) => mismatch.span.start,
        }
    }

    /// How many of its problems are past the cap, and were only counted.
    pub fn unlisted(&self) -> usize {
        let Fault::Rejected(rejected) = self else { return 0 };
        rejected.problems.iter().filter(|problem| matches!(problem, Problem::Unlisted)).count()
    }
}

/// Text that is not an item, and all that is needed to try another version of it.
pub struct Unparsed {
    pub diagnostic: Diagnostic,
    pub span: Span,
    /// Where the last few entries before it start, the latest last.
    pub earlier: [u32; 4],
    pub surroundings: Surroundings,
}

/// Where an item stands.
pub struct Surroundings {
    pub before: Snapshot,
    /// The end of the program, or of the structure that it is in.
    pub end: u32,
    pub is_nested: bool,
}

/// An item that does not check, and all that is needed to try it again.
pub struct Rejected {
    pub item: Item,
    pub problems: Vec<Problem>,
    /// The algorithm that found them.
    pub algorithm: Algorithm,
    pub surroundings: Surroundings,
}

impl Rejected {
    /// The first of its holes.
    pub fn hole(&self) -> Option<&Problem> {
        self.problems.iter().find(|problem| matches!(problem, Problem::Hole(_)))
    }
}

#[derive(Default)]
pub struct Run {
    /// Each name defined, with the size of its item.
    pub defined: Vec<(Defined, usize)>,
    /// The first [`MAX_DIAGNOSTICS`] of them.
    pub faults: Vec<Fault>,
    pub findings: Vec<Finding>,
    pub unlisted_faults: usize,
    pub unlisted_findings: usize,
    pub work: u64,
    /// The items that fail, but whose problems are not told, since something unknown may account for them.
    pub excused: Vec<Span>,
    pub unchecked: Vec<Unchecked>,
    pub requests: Requests,
    /// The faults of each file that it uses, with the place of the `#use`.
    pub scripts: Vec<(Span, FileId, Vec<Fault>)>,
    /// What has been refused or found missing as a whole. It is reported once.
    pub(in crate::infer) told: FxHashSet<String>,
}

impl Run {
    pub(in crate::infer) fn too_many(span: Span) -> Run {
        Run { faults: vec![Fault::TooManyItems(span)], ..Run::default() }
    }
}

/// Adds to a list of faults or findings, or only to the count of those past its cap.
pub(in crate::infer) fn keep<T>(kept: &mut Vec<T>, unlisted: &mut usize, new: T) {
    if kept.len() < MAX_DIAGNOSTICS { kept.push(new) } else { *unlisted += 1 }
}
