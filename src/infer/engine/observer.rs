//! Watching a run, and asking what a slightly different program would do.

use crate::infer::{Constraint, EnvEntry, Inspector};
use crate::syntax::ml::ast::{ExprId, Ident, Site};
use crate::unify::{Failure, Level, Mark, Term};

/// Something that the typing rules have just done, or for `Constrain` and `Generalise` are
/// about to do.
#[derive(Clone, Copy)]
pub enum Event<'a> {
    /// The item starts.
    Begin,
    Enter {
        site: Site,
        goal: Option<Term>,
    },
    Leave {
        site: Site,
        ty: Term,
    },
    /// The newest term is a fresh variable.
    Fresh,
    /// A name is looked up and its scheme instantiated.
    Lookup {
        ident: Ident,
        entry: EnvEntry,
        instance: Term,
    },
    /// A name enters the environment.
    Assume {
        ident: Ident,
        entry: EnvEntry,
    },
    /// A scope ends, and only this many of the names that were assumed remain.
    Forget(usize),
    Constrain(Constraint),
    /// Two-phase inference stops making constraints, to solve the `waiting` latest ones.
    Pause {
        need: Need<'a>,
        waiting: usize,
    },
    /// It turns to the constraint with this index. The other algorithms solve each one at once.
    Solve(usize),
    /// The constraint is solved, by binding these variables.
    Solved(&'a [Term]),
    Failed(&'a Failure),
    /// Variables of `ty` above `level` are not free in the environment.
    Generalise {
        ident: Ident,
        ty: Term,
        level: Level,
    },
    Generalised {
        ident: Ident,
        scheme: Term,
        restricted_by: Option<ExprId>,
    },
    /// A supposition gave this node the type `ty`.
    Supposed {
        site: Site,
        ty: Term,
    },
}

/// Why two-phase inference solves its constraints.
#[derive(Clone, Copy)]
pub enum Need<'a> {
    /// They are all made, and the item's names have these types.
    End(&'a [(Ident, Term)]),
    /// A local `let` is about to generalise these names.
    Generalise(&'a [(Ident, Term)]),
    /// What this node means depends on a type.
    Meaning(Site),
}

/// Is told each event, and can examine the types as they then stand.
pub type Observer<'o> = &'o mut dyn FnMut(Event<'_>, &mut Inspector);

/// What is supposed of one node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Suppose {
    /// It is not there: in its place is a value of every type. A pattern still binds its names.
    Hole,
    /// It is checked as usual, and then taken to have whatever type is wanted.
    Cast,
    /// As `Cast`, but that type is never generalised, so all its uses say what it must be.
    SingleCast,
}

/// Changes to one run. The default is none.
#[derive(Clone, Copy, Default)]
pub struct WhatIf<'a> {
    pub suppose: &'a [(Site, Suppose)],
    /// Skip a constraint that fails, and go on.
    pub tolerant: bool,
    /// At each use, copy any scheme that is older than this. Then every type node is made during
    /// this run, and an error can say which expression made it.
    pub remake_before: Option<Mark>,
}

impl WhatIf<'_> {
    #[inline]
    pub(in crate::infer) fn of(&self, site: Site) -> Option<Suppose> {
        self.suppose.iter().find(|entry| entry.0 == site).map(|entry| entry.1)
    }
}
