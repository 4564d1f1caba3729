//! The parameters of one run: its algorithm, and ways to ask what a slightly different program would do.

use crate::infer::Algorithm;
use crate::syntax::ml::ast::Site;
use crate::unify::Mark;

/// What a run pretends of one node, to find out whether that node is to blame for an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Suppose {
    /// It is not there: in its place is a value of every type. A pattern still binds its names.
    Hole,
    /// It is checked as usual, and then taken to have whatever type is wanted.
    Cast,
    /// As `Cast`, but that type is never generalised. So all the uses of the node together say what its
    /// type should have been.
    SingleCast,
}

/// How one run goes. The default is Algorithm W, on the item as it is written.
#[derive(Clone, Copy, Default)]
pub struct Mode<'a> {
    pub algorithm: Algorithm,
    /// Take every step that the textbook takes, as a trace must. `rules/short_way.rs` has the other way.
    pub is_as_taught: bool,
    /// Leave out the value restriction.
    pub is_unrestricted: bool,
    /// The nodes that this run pretends are different.
    pub suppose: &'a [(Site, Suppose)],
    /// Skip a constraint that fails, and go on.
    pub tolerant: bool,
    /// At each use, copy any scheme that is older than this. Then every type node is made during
    /// this run, and an error can say which expression made it.
    pub remake_before: Option<Mark>,
    /// Give every node a type variable of its own, as `itemise.rs` explains.
    pub is_itemised: bool,
    /// Have the record keep Γ as it is in the smallest node at this byte offset.
    pub keep_scope_at: Option<u32>,
}

impl From<Algorithm> for Mode<'_> {
    fn from(algorithm: Algorithm) -> Self {
        Mode { algorithm, ..Mode::default() }
    }
}

impl Mode<'_> {
    #[inline]
    pub(in crate::infer) fn is_top_down(&self) -> bool {
        self.algorithm == Algorithm::M
    }

    #[inline]
    pub(in crate::infer) fn is_two_phase(&self) -> bool {
        self.algorithm == Algorithm::TwoPhase
    }

    /// Whether the run must be able to say which expression each type came from.
    #[inline]
    pub(in crate::infer) fn follows_types(&self) -> bool {
        self.is_itemised || self.remake_before.is_some()
    }

    #[inline]
    pub(in crate::infer) fn supposed(&self, site: Site) -> Option<Suppose> {
        let (_, suppose) = self.suppose.iter().find(|(own, _)| *own == site)?;
        Some(*suppose)
    }
}
