//! A run as a system of equations, with its solution.
//!
//! If there is none, this finds a *core*: equations that fail together, of which none can be left out.
//! In `fun x -> (x + 1, "a" ^ "b", not x)`, the core has the equations about `x`, and none about the
//! strings.

use super::Steps;
use super::handover::Handover;
use super::solving::Worded;
use crate::explain::trace::{Constraints, Equation};
use crate::infer::{Algorithm, Detached, Inspector};
use crate::source::limits::{Metered, work};
use crate::unify::{Failure, FailureKind, Subst, Symbol, Term, Terms, Unsolved};

/// A core with more equations than this is not shown.
const EQUATIONS: usize = 1_000;

impl Constraints {
    pub(in crate::explain) fn of(toplevel: &mut Inspector, steps: &mut Steps) -> Constraints {
        let bound = steps.bound.clone();
        let solution =
            bound.into_iter().map(|variable| steps.mapping(toplevel, variable)).collect();
        let sides = steps.sides();
        let mut constraints = Constraints {
            equations: Vec::new(),
            total: sides.len(),
            solution,
            core: None,
            core_variables: None,
            phases: None,
        };
        if steps.run.algorithm == Algorithm::TwoPhase {
            let phases =
                toplevel.apart(work::CONSTRAINTS, |toplevel| steps.phases(toplevel, &sides));
            constraints.phases = Some(phases);
        }
        let mut core = Vec::new();
        // Equations that only break a sort have a solution, so `hm unify` has nothing to show of them.
        if let Some(failed) = steps.failure()
            && failed.conflict.unmet.is_none()
            && let Some((indices, detached)) = toplevel.apart(work::CONSTRAINTS, |toplevel| {
                find_core(
                    toplevel,
                    &steps.run.base,
                    &sides[..=failed.index],
                    &failed.conflict.failure,
                )
            })
        {
            core = indices;
            if let Some(handover) = Handover::new(toplevel, &mut steps.printer, &detached)
                && let Some(problem) = handover.as_problem()
            {
                constraints.core = Some(problem.text);
                constraints.core_variables = problem.variables;
            }
        }
        for index in 0..sides.len() {
            let in_core = core.binary_search(&index).is_ok();
            let step = steps.counts[steps.record.constraints[index].time];
            if in_core || steps.window.contains(&step) {
                let Worded { left, right, source, reason } = steps.worded(toplevel, index);
                let number = index + 1;
                let span = steps.place_of(index);
                let equation = Equation { number, left, right, span, source, reason, in_core };
                constraints.equations.push(equation);
            }
        }
        constraints
    }
}

/// The core, as indices into `sides` and as equations. The last of `sides` is the one that failed. It
/// is `None` if finding the core takes too much work, or if it is too large to show.
fn find_core(
    toplevel: &mut Inspector,
    base: &Subst,
    sides: &[[Term; 2]],
    failure: &Failure,
) -> Option<(Vec<usize>, Detached)> {
    let Detached { equations, names, variables } = toplevel.detach(sides, base)?;
    let last = equations.len().checked_sub(1)?;
    let cause = signature(toplevel.terms(), failure);
    let mut fails_alike = |earlier: &[usize]| {
        let chosen = earlier.iter().chain([&last]).map(|&index| equations[index]);
        match toplevel.try_unify(chosen, |_, _| {}) {
            Ok(()) => Some(false),
            Err(Unsolved::Failed(failure)) => Some(signature(toplevel.terms(), &failure) == cause),
            Err(Unsolved::Exhausted) => None,
        }
    };
    // Leave out long runs of equations first, and single ones last.
    let mut core: Vec<usize> = (0..last).collect();
    let mut length = last.next_power_of_two();
    while length > 0 {
        let mut start = 0;
        while start < core.len() {
            let rest = [&core[..start], &core[core.len().min(start + length)..]].concat();
            if fails_alike(&rest)? {
                core = rest;
            } else {
                start += length;
            }
        }
        length /= 2;
    }
    core.push(last);
    let chosen = Detached {
        equations: core.iter().map(|&index| equations[index]).collect(),
        names,
        variables,
    };
    if core.len() <= EQUATIONS { Some((core, chosen)) } else { None }
}

/// What two failures share if they have one cause.
fn signature(terms: &Terms, failure: &Failure) -> (FailureKind, [Option<Symbol>; 2]) {
    let heads = failure.leaves(terms).map(|leaf| terms.head(leaf));
    (failure.kind, if failure.kind == FailureKind::Clash { heads } else { [None; 2] })
}
