//! A run as a system of equations: its solution, or a smallest part that has none.

use crate::explain::recorder::Recorder;
use crate::infer::{Printer, Toplevel};
use crate::source::Span;
use crate::unify::{
    Cause, Failure, FailureKind, Level, Rewrite, Solver, Subst, Symbol, Term, Unsolved,
};
use crate::workbench::Mapping;
use serde::Serialize;

/// The work that the search for a minimal set may do.
const WORK: u64 = 30_000_000;
/// The nodes of a type, and the equations, in a problem for `hm unify`.
const NODES: usize = 2_000;
const EQUATIONS: usize = 1_000;

#[derive(Clone, Debug, Serialize)]
pub struct Constraints {
    /// Those of the steps that are kept, and those of the minimal set.
    pub equations: Vec<Equation>,
    pub total: usize,
    /// After a failure, the solution of the equations before the last.
    pub solution: Vec<Mapping>,
    /// The minimal set, as `hm unify` reads it.
    pub core: Option<String>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Equation {
    pub number: usize,
    pub left: String,
    pub right: String,
    pub span: Span,
    pub source: String,
    pub reason: String,
    pub in_core: bool,
}

impl Constraints {
    pub fn of(toplevel: &mut Toplevel, run: &mut Recorder) -> Constraints {
        toplevel.solver.terms.fuel = WORK;
        let solution = run.mappings(toplevel, &run.bound.clone());
        let (core, text) =
            run.failure.clone().and_then(|failure| find_core(toplevel, run, &failure)).unzip();
        let core = core.unwrap_or_default();
        let mut equations = Vec::new();
        for index in 0..run.constraints.len() {
            let ((constraint, step), in_core) =
                (run.constraints[index], core.binary_search(&index).is_ok());
            if in_core || run.window.contains(&step) {
                let ([left, right], source, reason) = run.constraint_words(toplevel, constraint);
                equations.push(Equation {
                    number: index + 1,
                    left,
                    right,
                    span: run.item.ast.span(constraint.site),
                    source,
                    reason,
                    in_core,
                });
            }
        }
        Constraints { equations, total: run.constraints.len(), solution, core: text.flatten() }
    }
}

/// The indices of a set that fails as the run did, and does not if any one is left out.
fn find_core(
    toplevel: &mut Toplevel,
    run: &mut Recorder,
    failure: &Failure,
) -> Option<(Vec<usize>, Option<String>)> {
    let sides: Vec<[Term; 2]> = run
        .constraints
        .iter()
        .map(|(constraint, _)| [constraint.expected, constraint.found])
        .collect();
    let (equations, names) = detach(toplevel, &run.base, &sides)?;
    let (solver, last) = (&mut toplevel.solver, equations.len().checked_sub(1)?);
    let cause = signature(solver, failure);
    let mut fails_alike = |earlier: &[usize]| {
        solver.subst = Subst::default();
        solver.trail.clear();
        let mut chosen = earlier.iter().chain([&last]).map(|&index| equations[index]);
        match chosen.try_for_each(|[left, right]| solver.unify(left, right, Cause(0))) {
            Ok(()) => Some(false),
            Err(Unsolved::Failed(failure)) => Some(signature(solver, &failure) == cause),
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
            if fails_alike(&rest)? { core = rest } else { start += length }
        }
        length /= 2;
    }
    core.push(last);
    let chosen: Vec<[Term; 2]> = core.iter().map(|&index| equations[index]).collect();
    (core.len() <= EQUATIONS)
        .then(|| (core, as_problem(toplevel, &mut run.printer, &chosen, &names)))
}

/// What two failures share if they have one cause.
fn signature(solver: &Solver, failure: &Failure) -> (FailureKind, [Option<Symbol>; 2]) {
    let heads = failure.leaves(&solver.terms).map(|leaf| solver.terms.head(leaf));
    (failure.kind, if failure.kind == FailureKind::Clash { heads } else { [None; 2] })
}

/// Copies of `equations` under `subst`, with aliases expanded and with new variables, which no
/// `let` has ranked. Printed under the substitution returned, they have the old variables' names.
pub fn detach(
    toplevel: &mut Toplevel,
    subst: &Subst,
    equations: &[[Term; 2]],
) -> Option<(Vec<[Term; 2]>, Subst)> {
    let (mut copies, mut names) = (equations.to_vec(), Subst::default());
    let copied =
        toplevel.solver.terms.rewrite(copies.as_flattened_mut(), |terms, term| {
            match subst.bound(terms, term).or(terms.meaning(term)) {
                Some(next) => Rewrite::Follow(next),
                None if terms.is_variable(term) => {
                    let copy = terms.variable(Level::LOWEST);
                    names.insert(copy, term, Cause::EARLIER);
                    Rewrite::To(copy)
                }
                None => Rewrite::Copy,
            }
        });
    copied.ok().map(|()| (copies, names))
}

/// The equations as `hm unify` reads them, unless one is too large to print.
pub fn as_problem(
    toplevel: &Toplevel,
    printer: &mut Printer,
    equations: &[[Term; 2]],
    names: &Subst,
) -> Option<String> {
    printer.elided = false;
    let printed: Vec<[String; 2]> = equations
        .iter()
        .map(|sides| sides.map(|side| printer.print(toplevel, names, side, NODES)))
        .collect();
    (!printer.elided).then(|| match &printed[..] {
        // With no type variable in it, `t * t * t` would be read as arithmetic.
        [[left, right]] if !left.contains('\'') && !right.contains('\'') && left.contains('*') => {
            format!("'a = {left}; 'a = {right}")
        }
        _ => printed.iter().map(|sides| sides.join(" = ")).collect::<Vec<_>>().join("; "),
    })
}
