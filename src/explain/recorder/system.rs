//! A run as a system of equations: its solution, or a smallest part that has none.

use super::Recorder;
use crate::explain::trace::{Constraints, Equation};
use crate::infer::{Detached, Inspector, Printer, Toplevel};
use crate::unify::{Failure, FailureKind, Symbol, Term, Terms, Unsolved};

/// The work that the search for a minimal set may do.
const WORK: u64 = 30_000_000;
/// The nodes of a type, and the equations, in a problem for `hm unify`.
const NODES: usize = 2_000;
const EQUATIONS: usize = 1_000;

impl Constraints {
    pub(in crate::explain) fn of(toplevel: &mut Inspector, run: &mut Recorder) -> Constraints {
        let solution = run.mappings(toplevel, &run.bound.clone());
        let (core, text) = run
            .failure
            .clone()
            .and_then(|failure| {
                toplevel.with_fuel(&mut { WORK }, |toplevel| find_core(toplevel, run, &failure))
            })
            .unzip();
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
    toplevel: &mut Inspector,
    run: &mut Recorder,
    failure: &Failure,
) -> Option<(Vec<usize>, Option<String>)> {
    let sides: Vec<[Term; 2]> = run
        .constraints
        .iter()
        .map(|(constraint, _)| [constraint.expected, constraint.found])
        .collect();
    let Detached { equations, names } = toplevel.detach(&sides, &run.base)?;
    let last = equations.len().checked_sub(1)?;
    let cause = signature(toplevel.terms(), failure);
    let mut fails_alike = |earlier: &[usize]| {
        let chosen = earlier.iter().chain([&last]).map(|&index| equations[index]);
        match toplevel.rehearse(chosen, |_, _| {}) {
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
            if fails_alike(&rest)? { core = rest } else { start += length }
        }
        length /= 2;
    }
    core.push(last);
    let chosen =
        Detached { equations: core.iter().map(|&index| equations[index]).collect(), names };
    (core.len() <= EQUATIONS).then(|| (core, as_problem(toplevel, &mut run.printer, &chosen)))
}

/// What two failures share if they have one cause.
fn signature(terms: &Terms, failure: &Failure) -> (FailureKind, [Option<Symbol>; 2]) {
    let heads = failure.leaves(terms).map(|leaf| terms.head(leaf));
    (failure.kind, if failure.kind == FailureKind::Clash { heads } else { [None; 2] })
}

/// The equations as `hm unify` reads them, unless one is too large to print.
pub fn as_problem(
    toplevel: &Toplevel,
    printer: &mut Printer,
    Detached { equations, names }: &Detached,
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
