//! Finding the bug in someone's own type checker, by comparing its answers with hm's.
//!
//! A [`Checker`] is asked about every small term, and then about random ones. Where it disagrees with hm,
//! the term is shrunk, and becomes a [`Finding`].
//!
//! ```
//! use hm::testing::{Checker, Reply, Sort, Term, TestOptions, test};
//!
//! struct AcceptsAll;
//!
//! impl Checker for AcceptsAll {
//!     fn ask(&mut self, _: &Term) -> Reply {
//!         Reply::Line("ok".into())
//!     }
//! }
//!
//! let mut options = TestOptions::default();
//! options.count = 100;
//! let finding = &test(&mut AcceptsAll, &options).findings[0];
//! assert_eq!((finding.sort, finding.term.to_string()), (Sort::Accepted, "fst 1".into()));
//! ```

mod compare;
mod export;
mod random;
mod reasons;
mod rules;
mod run;
mod shrink;
mod small;
mod term;

pub use compare::Sort;
pub use export::{Template, TemplateMistake};
pub use random::random_terms;
pub use run::test;
pub use term::{Form, Term};

use crate::infer::Course;

/// The type checker that is tested.
pub trait Checker {
    /// What it says of a closed term.
    fn ask(&mut self, term: &Term) -> Reply;

    /// Makes it forget the terms that it has seen.
    fn restart(&mut self) {}

    /// How much of the time for the whole test has gone, from 0 to 1.
    fn time_used(&self) -> f64 {
        0.0
    }
}

/// What came of asking a [`Checker`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reply {
    /// A type, `ok` or `none`.
    Line(String),
    /// It died. The text says how.
    Crash(String),
    /// It took too long.
    Timeout,
}

/// What to test. Start from [`TestOptions::default`] and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TestOptions {
    /// The forms that terms may have.
    pub forms: Vec<Form>,
    /// The rules for `let`. Unless the course names a value restriction, there is none.
    pub course: Course,
    /// The same seed gives the same random terms.
    pub seed: u64,
    /// How many terms to try.
    pub count: usize,
}

impl Default for TestOptions {
    fn default() -> TestOptions {
        TestOptions { forms: Form::ALL.into(), course: Course::default(), seed: 1, count: 30_000 }
    }
}

/// The result of [`test()`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TestReport {
    /// How many terms the checker was asked about, besides probes and shrinking.
    pub tested: usize,
    /// The size up to which it was asked about every term.
    pub complete_to: usize,
    /// The forms that it seems to lack. No other term has them.
    pub skipped: Vec<Skipped>,
    /// How many terms were left out for being like one on which it crashes or hangs.
    pub avoided: usize,
    /// Whether the time ran out before all the terms were tried.
    pub is_cut_short: bool,
    /// One for each sort of disagreement, the smallest first.
    pub findings: Vec<Finding>,
    /// A course's setting under which hm would give the checker's answers, such as `let = "monomorphic"`.
    pub explained_by: Option<&'static str>,
}

/// A form that the checker seems to lack.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Skipped {
    /// The form.
    pub form: Form,
    /// One of the simple terms with that form that it was asked about.
    pub probe: Term,
    /// What it said of that.
    pub reply: Reply,
}

/// A term on which the checker and hm disagree.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// How they differ.
    pub sort: Sort,
    /// The smallest that was found.
    pub term: Term,
    /// hm's answer: a type, or `none`.
    pub expected: String,
    /// The checker's.
    pub got: Reply,
    /// What the checker says if this is the first term that it sees, where that is something else.
    pub got_alone: Option<Reply>,
    /// Why hm answers as it does, a clause each.
    pub reasons: Vec<String>,
}

impl TestReport {
    /// Whether the two agree on every term.
    pub fn is_ok(&self) -> bool {
        self.findings.is_empty()
    }
}
