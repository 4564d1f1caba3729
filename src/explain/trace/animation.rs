//! What a viewer needs, beyond the other views, to show a run as it goes.

use crate::workbench::{Picture, Table};
use serde::Serialize;

/// The derivation at each step, and the run's equations as the workbench takes them.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Animation {
    /// For each node of the derivation, its judgement from the step that begins it. Until the node
    /// is finished, its type is the one that is expected, or else `?`.
    pub judgements: Vec<Vec<Stage>>,
    /// Likewise, for each line of the legend.
    pub legend: Vec<Vec<Stage>>,
    /// The working of the unification that failed, unless it is too large.
    #[serde(skip)]
    pub failure: Option<(Table, Picture)>,
    /// All the equations, as [`unify`](crate::unify()) reads them, unless they are too many.
    pub problem: Option<String>,
    /// The variables of `problem`, where they must be named for it to be read rightly.
    pub variables: Option<Vec<String>>,
}

/// How a line reads from one step until its next stage.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Stage {
    /// The number of that step.
    pub step: usize,
    /// The line, with types as they then stand.
    pub text: String,
}
