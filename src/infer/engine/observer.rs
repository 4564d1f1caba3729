//! Watching a run.

use crate::infer::{Constraint, EnvEntry, Inspector};
use crate::syntax::ml::ast::{ExprId, Ident, Site};
use crate::unify::{Failure, Level, Term};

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
    /// In an itemised run, this node's own variable stands for `ty`.
    Itemised {
        site: Site,
        own: Term,
        ty: Term,
    },
    /// In an itemised run, `ty` is known to be a function's, and a rule takes `copy` apart in its place.
    Restated {
        ty: Term,
        copy: Term,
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
