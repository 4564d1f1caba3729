//! A run of inference on one definition, as data. [`Explanation::trace`](crate::Explanation::trace) gives one.
//!
//! A type variable has one name throughout a trace. A [`Type`](crate::types::Type) in a trace is
//! whole if it has at most 120 nodes.

mod animation;
mod compare;
mod constraints;
mod step;

pub use crate::derivation::{Derivation, DerivationNode, NamedContext};
pub use crate::infer::{Assumption, TypeMapping};
pub use animation::{Animation, Stage};
pub use compare::{Comparison, Place, Stop};
pub use constraints::{Conclusion, Constraints, EarlySolving, Equation, Phases};
pub use step::{Action, Kept, Step};

use crate::infer::Algorithm;
use crate::source::Span;

/// Every view of one run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trace {
    /// The definition.
    pub span: Span,
    /// The algorithm that was run.
    pub algorithm: Algorithm,
    /// The steps that were asked for. A step that fails is always kept.
    pub steps: Vec<Step>,
    /// How many steps the run took, kept or not.
    pub total_steps: usize,
    /// The tree of typing rules.
    pub derivation: Derivation,
    /// The equations, and their solution.
    pub constraints: Constraints,
    /// Where W and M stop.
    pub comparison: Comparison,
    /// There if [`ExplainOptions::for_viewer`](crate::ExplainOptions::for_viewer) asked for it.
    pub animation: Option<Animation>,
}

impl Trace {
    pub(super) fn spans(&mut self) -> impl Iterator<Item = &mut Span> {
        let Comparison { stops, suspects, .. } = &mut self.comparison;
        let places = stops.iter_mut().filter_map(|stop| stop.place.as_mut()).chain(suspects);
        (self.steps.iter_mut().map(|step| &mut step.span))
            .chain(self.derivation.nodes.iter_mut().map(|node| &mut node.span))
            .chain(self.constraints.equations.iter_mut().map(|equation| &mut equation.span))
            .chain(places.map(|place| &mut place.span))
            .chain([&mut self.span])
    }
}
