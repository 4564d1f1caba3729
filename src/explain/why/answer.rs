//! A question about a type, and its answer as data.

use crate::explain::UnknownBinding;
use crate::flow::Proof;
use crate::source::Span;
use serde::Serialize;
use std::fmt;

/// What to ask. Start from [`Question::default`] and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Question {
    /// The name whose last definition is asked about. With neither this nor `at`, it is the first
    /// definition that fails, or else the last.
    pub binding: Option<String>,
    /// Asks about the smallest expression or pattern that has this text in it. An empty span at the
    /// start of one whose type does not fit asks about that failure. It overrides `binding`.
    pub at: Option<Span>,
    /// Whether the question is about a failure in the definition at `at`: the one that starts there, or else its first.
    pub is_about_failure: bool,
    /// The type that was meant. Only the claims in which the real type differs are kept.
    pub expect: Option<String>,
    /// Whether to give each claim its [`Proof`].
    pub with_proofs: bool,
}

/// Why a question has no answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unanswered {
    /// [`Question::binding`] is not defined.
    Binding(UnknownBinding),
    /// [`Question::at`] is in no definition.
    Place,
    /// [`Question::expect`] is not a type. This says what is wrong with it.
    Expectation(String),
}

impl fmt::Display for Unanswered {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Unanswered::Binding(unknown) => unknown.fmt(f),
            Unanswered::Place => f.write_str("there is no expression at that place"),
            Unanswered::Expectation(why) => write!(f, "the expected type cannot be read: {why}"),
        }
    }
}

impl std::error::Error for Unanswered {}

/// The reasons for one type, or for one failure.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Answer {
    /// The definition. It is empty if the program has none.
    pub definition: Span,
    /// What was asked about.
    pub span: Span,
    /// That and its type, as in `val id : 'a -> 'a` or `x + 1 : int`. A failure has none.
    pub typing: Option<String>,
    /// Claims whose chains start alike are next to each other.
    #[serde(skip)]
    pub claims: Vec<Claim>,
    /// Whatever else there is to say, in sentences.
    pub remarks: Vec<String>,
    /// Whether claims or links are left out, because there are too many. A remark or a link says so too.
    pub truncated: bool,
}

/// One thing that a type says, and why it holds.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Claim {
    /// A clause, such as "each item of `l` is an `int`".
    pub claim: String,
    /// The parts of the type that it is about, each as the way down to it: `[1, 0]` is the first part
    /// of the second, as [`Type::parts`](crate::types::Type::parts) counts. A failure's claims have none.
    pub parts: Vec<Vec<usize>>,
    /// From where the type is made to where it is asked about. There is at least one.
    pub links: Vec<Link>,
    /// How many of the first links an earlier claim has too.
    pub shared: usize,
    /// There if [`Question::with_proofs`] asked for it. A claim of what is lacking has none.
    #[serde(skip)]
    pub proof: Option<Proof>,
}

/// One reason in a chain.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Link {
    /// It starts again from 1 at each claim that shares no link. A shared link keeps its number.
    pub number: usize,
    /// The place that it is about.
    pub span: Span,
    /// A clause in the program's own names.
    pub text: String,
}
