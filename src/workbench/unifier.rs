//! The unifier that the solver has found, as it is shown.

use super::workspace::{BRIEF, Workspace};
use super::{Mapping, Outcome};
use crate::unify::{Elision, Exhausted, Mark, Simultaneous, Subst, Term};
use rustc_hash::{FxHashMap, FxHashSet};

/// A problem as it was read, before an answer added variables of its own.
pub struct Problem<'a> {
    pub equations: &'a [(Term, Term)],
    pub variables: Vec<Term>,
    /// The variables written as `_`. A unifier need not say what they are.
    pub anonymous: Vec<Term>,
}

/// The result to show, and the unifier on the named variables. The workspace's terms begin at
/// `start`, and a result is written out in full if it has at most `most` nodes.
pub fn describe(
    workspace: &mut Workspace,
    problem: &Problem,
    start: Mark,
    most: usize,
) -> Result<(Outcome, Simultaneous), Exhausted> {
    let all = Simultaneous::solved(
        &mut workspace.solver,
        &[&problem.variables[..], &problem.anonymous].concat(),
    )?;
    let terms = &mut workspace.solver.terms;
    // Where `X` and a `_` are one variable, it should be called `X`.
    let anonymous: FxHashSet<Term> = problem.anonymous.iter().copied().collect();
    let mut renamed: FxHashSet<Term> = FxHashSet::default();
    let backwards = all.0.iter().filter(|&&(variable, value)| {
        !anonymous.contains(&variable) && anonymous.contains(&value) && renamed.insert(value)
    });
    let renaming = Simultaneous(backwards.map(|&(variable, value)| (value, variable)).collect());
    let all = if renaming.0.is_empty() { all } else { all.then(terms, &renaming)? };
    let lefts: Vec<Term> = problem.equations.iter().map(|sides| sides.0).collect();
    let instances = all.apply(terms, &lefts)?;
    let mgu = Simultaneous(all.0.into_iter().filter(|pair| !anonymous.contains(&pair.0)).collect());

    let sizes = tree_sizes(workspace, start);
    let fit = |terms: &mut dyn Iterator<Item = Term>| {
        terms.map(|t| sizes[t.index()]).fold(0, usize::saturating_add) <= most
    };
    let triangular = !fit(&mut mgu.0.iter().map(|pair| pair.1));
    let unifier = if triangular {
        chain(workspace, &[&problem.variables[..], &problem.anonymous].concat(), &sizes, most)
    } else {
        workspace.mappings(&mgu, most)
    };
    let shown = if fit(&mut instances.iter().copied()) { &instances[..] } else { &[] };
    let instances =
        shown.iter().map(|&term| workspace.show(&Subst::default(), term, most)).collect();
    Ok((Outcome::Solved { unifier, triangular, instances }, mgu))
}

/// The nodes that each term has when it is written out, by index. A long name counts as several.
fn tree_sizes(workspace: &Workspace, start: Mark) -> Vec<usize> {
    let terms = &workspace.solver.terms;
    let mut sizes = Vec::<usize>::new();
    for term in terms.since(start) {
        sizes.push(
            terms
                .arguments(term)
                .iter()
                .fold(1 + workspace.name(term).len() / 32, |size, argument| {
                    size.saturating_add(sizes[argument.index()])
                }),
        );
    }
    sizes
}

/// The solver's own triangular bindings. A part that is some variable's value is written as that
/// variable, so the whole is no longer than the input.
fn chain(workspace: &Workspace, variables: &[Term], sizes: &[usize], most: usize) -> Vec<Mapping> {
    let terms = &workspace.solver.terms;
    let subst = &workspace.solver.subst;
    let bound =
        || variables.iter().filter_map(|&variable| Some((variable, subst.bound(terms, variable)?)));
    let mut stands_for = FxHashMap::default();
    for (variable, value) in
        bound().filter(|&(_, value)| !terms.is_variable(value) && sizes[value.index()] > 1)
    {
        stands_for.entry(value).or_insert(variable);
    }
    let mapping = |(variable, value): (Term, Term)| match stands_for.get(&value) {
        Some(&other) if other != variable => workspace.mapping(variable, other, most),
        // Only `t[σ]` in the input can make a term that is larger than the input.
        _ if sizes[value.index()] > most => workspace.mapping(variable, value, BRIEF),
        _ => workspace.mapping_with_names(variable, value, &stands_for, Elision::NONE, most),
    };
    bound().map(mapping).collect()
}
