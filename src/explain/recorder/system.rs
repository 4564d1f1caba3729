//! A run as a system of equations: its solution, or a smallest part that has none.

use super::Recorder;
use crate::explain::trace::{Constraints, Equation};
use crate::infer::{Algorithm, Detached, Inspector, Printer, Toplevel, Type};
use crate::source::Source;
use crate::source::limits::{Metered, work};
use crate::unify::{Failure, FailureKind, Symbol, Term, Terms, Unsolved};
use crate::workbench::{Outcome, TermTree, TypeEquations, UnifyOptions, unify};

/// The nodes of a type, and the equations, in a problem for `hm unify`.
const NODES: usize = 2_000;
const EQUATIONS: usize = 1_000;

impl Constraints {
    pub(in crate::explain) fn of(toplevel: &mut Inspector, run: &mut Recorder) -> Constraints {
        let solution = run.mappings(toplevel, &run.bound.clone());
        let sides: Vec<[Term; 2]> = run
            .constraints
            .iter()
            .map(|(constraint, _)| [constraint.expected, constraint.found])
            .collect();
        let is_two_phase = run.algorithm == Algorithm::TwoPhase;
        let phases = is_two_phase
            .then(|| toplevel.apart(work::CONSTRAINTS, |toplevel| run.phases(toplevel, &sides)));
        let (core, text) = run
            .failure
            .clone()
            .and_then(|failure| {
                toplevel.apart(work::CONSTRAINTS, |toplevel| {
                    find_core(toplevel, run, &sides[..=run.solving], &failure)
                })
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
        let (core, variables) = text.flatten().unzip();
        Constraints {
            equations,
            total: run.constraints.len(),
            solution,
            core,
            core_variables: variables.flatten(),
            phases,
        }
    }
}

/// The indices of a set that fails as the run did, and does not if any one is left out.
fn find_core(
    toplevel: &mut Inspector,
    run: &mut Recorder,
    sides: &[[Term; 2]],
    failure: &Failure,
) -> Option<(Vec<usize>, Option<Command>)> {
    let Detached { equations, names, variables } = toplevel.detach(sides, &run.base)?;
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
    let chosen = Detached {
        equations: core.iter().map(|&index| equations[index]).collect(),
        names,
        variables,
    };
    (core.len() <= EQUATIONS)
        .then(|| (core, as_problem(toplevel, &mut run.printer, &chosen, Some(failure.kind))))
}

/// What two failures share if they have one cause.
fn signature(terms: &Terms, failure: &Failure) -> (FailureKind, [Option<Symbol>; 2]) {
    let heads = failure.leaves(terms).map(|leaf| terms.head(leaf));
    (failure.kind, if failure.kind == FailureKind::Clash { heads } else { [None; 2] })
}

/// A problem for `hm unify`, and the `--vars` that it needs.
type Command = (String, Option<Vec<String>>);

/// The equations as `hm unify` reads them, if it then fails for the same `cause`, or likewise
/// has none.
pub fn as_problem(
    toplevel: &Toplevel,
    printer: &mut Printer,
    detached: &Detached,
    cause: Option<FailureKind>,
) -> Option<Command> {
    let (trees, written) = trees(toplevel, printer, detached)?;
    let printed: Vec<[String; 2]> =
        trees.iter().map(|sides| sides.each_ref().map(Type::to_string)).collect();
    let text = match &printed[..] {
        // With no type variable in it, `t * t * t` would be read as arithmetic.
        [[left, right]] if !left.contains('\'') && !right.contains('\'') && left.contains('*') => {
            format!("'a = {left}; 'a = {right}")
        }
        _ => printed.iter().map(|sides| sides.join(" = ")).collect::<Vec<_>>().join("; "),
    };
    let is_read_rightly = |variables: &Option<Vec<String>>| {
        let options =
            UnifyOptions { variables: variables.clone(), max_steps: 0, ..UnifyOptions::default() };
        let result = unify(&Source::new("", &text), &options);
        let ends_alike = match result.outcome() {
            Outcome::Failed(failure, _) => Some(failure.kind) == cause,
            _ => result.has_unifier() && cause.is_none(),
        };
        ends_alike && result.reading().warnings.is_empty()
    };
    let variables = [None, Some(if written.is_empty() { vec!["_".into()] } else { written })]
        .into_iter()
        .find(is_read_rightly)?;
    Some((text, variables))
}

/// The equations in the workbench's terms, for its table and its proof.
pub fn as_equations(
    toplevel: &Toplevel,
    printer: &mut Printer,
    detached: &Detached,
) -> Option<TypeEquations> {
    fn convert(ty: &Type) -> TermTree {
        let parts = ty.parts().into_iter().map(convert).collect();
        match ty {
            Type::Variable(name) => TermTree::Variable(name.clone()),
            Type::Arrow(..) => TermTree::Construct("->".into(), parts),
            Type::Labelled(label, ..) => TermTree::Construct(format!("-{label}->").into(), parts),
            Type::Tuple(_) => TermTree::Construct("*".into(), parts),
            Type::Named(name, _) => TermTree::Construct(name.clone(), parts),
            Type::Elided => TermTree::Elided,
        }
    }
    let (trees, written) = trees(toplevel, printer, detached)?;
    TypeEquations::new(
        &trees.iter().map(|sides| sides.each_ref().map(convert)).collect::<Vec<_>>(),
        &written,
    )
}

/// The equations, and the variables that the user named. `None` if a type is too large to give whole.
fn trees(
    toplevel: &Toplevel,
    printer: &mut Printer,
    Detached { equations, names, variables }: &Detached,
) -> Option<(Vec<[Type; 2]>, Vec<String>)> {
    let mut tree = |side| Some(printer.tree(toplevel, names, side, NODES)).filter(Type::is_whole);
    let trees = equations
        .iter()
        .map(|&[left, right]| Some([tree(left)?, tree(right)?]))
        .collect::<Option<_>>()?;
    let lettered = variables.iter().filter(|&&variable| toplevel.terms().label(variable).is_some());
    Some((trees, lettered.map(|&variable| printer.name(toplevel, variable)).collect()))
}
