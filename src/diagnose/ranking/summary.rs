//! Types reduced to a few facts that outlive the run that they came from.

use crate::infer::Toplevel;
use crate::infer::types::{self, arrow};
use crate::unify::{Level, Solver, Term};

/// The outside of a type.
#[derive(Clone, Copy, Default)]
pub struct TypeSummary {
    pub head: &'static str,
    /// The arguments it takes, if it is a function, and the head of its final result.
    pub arity: usize,
    pub returns: &'static str,
    /// The head of its first argument, which for a function is its parameter.
    pub takes: &'static str,
    pub variables: usize,
    /// Whether its final result is a variable that no argument mentions.
    pub never_returns: bool,
}

/// How a type stands to the one that is needed in its place.
pub fn relation(toplevel: &mut Toplevel, own: Term, needed: Term) -> &'static str {
    let solver = &mut toplevel.solver;
    let inside =
        |solver: &Solver, ty: Term| solver.terms.arguments(solver.resolve(ty)).last().copied();
    let head = |solver: &Solver, ty: Term| solver.terms.head(solver.resolve(ty));
    let mut result = own;
    while let Some(next) =
        inside(solver, result).filter(|_| head(solver, result) == Some(types::ARROW))
    {
        if solver.unifiable(next, needed) {
            return "lacks-argument";
        }
        result = next;
    }
    let any = solver.terms.variable(Level::LOWEST);
    let function = arrow(&mut solver.terms, any, own);
    if solver.unifiable(function, needed) {
        "lacks-parameter"
    } else if inside(solver, needed).is_some_and(|item| solver.unifiable(own, item))
        && head(solver, needed) != Some(types::TUPLE)
    {
        "lacks-wrapper"
    } else if inside(solver, own).is_some_and(|item| solver.unifiable(item, needed))
        && head(solver, own) != Some(types::TUPLE)
    {
        "extra-wrapper"
    } else if head(solver, own) == head(solver, needed) {
        "differs-inside"
    } else {
        "differs"
    }
}

impl TypeSummary {
    /// Past this many arguments, functions are all alike.
    const LONGEST: usize = 8;

    /// Without the facts about variables, which take a traversal.
    pub fn outside(toplevel: &Toplevel, ty: Term) -> TypeSummary {
        let (arity, result) = TypeSummary::result(toplevel, ty);
        TypeSummary {
            head: head_name(toplevel, ty),
            arity,
            returns: head_name(toplevel, result),
            takes: toplevel
                .solver
                .terms
                .arguments(toplevel.solver.resolve(ty))
                .first()
                .map_or("", |&first| head_name(toplevel, first)),
            ..TypeSummary::default()
        }
    }

    pub fn of(toplevel: &mut Toplevel, ty: Term) -> TypeSummary {
        let result = TypeSummary::result(toplevel, ty).1;
        let solver = &mut toplevel.solver;
        let variables = solver.terms.variables(ty, &solver.subst).unwrap_or_default();
        let mut never_returns = solver.terms.is_variable(result);
        let mut rest = solver.resolve(ty);
        while never_returns && rest != result {
            let &[from, to] = solver.terms.arguments(rest) else { break };
            never_returns =
                !solver.terms.variables(from, &solver.subst).unwrap_or_default().contains(&result);
            rest = solver.resolve(to);
        }
        TypeSummary {
            variables: variables.len(),
            never_returns,
            ..TypeSummary::outside(toplevel, ty)
        }
    }

    fn result(toplevel: &Toplevel, ty: Term) -> (usize, Term) {
        let (mut arity, mut ty) = (0, toplevel.solver.resolve(ty));
        while toplevel.solver.terms.head(ty) == Some(types::ARROW) && arity < TypeSummary::LONGEST {
            (arity, ty) =
                (arity + 1, toplevel.solver.resolve(toplevel.solver.terms.arguments(ty)[1]));
        }
        (arity, ty)
    }
}

fn head_name(toplevel: &Toplevel, ty: Term) -> &'static str {
    match toplevel.solver.terms.head(toplevel.solver.resolve(ty)) {
        None => "variable",
        Some(types::ARROW) => "function",
        Some(types::TUPLE) => "tuple",
        Some(symbol) => types::BUILT_IN.get(symbol.0 as usize).map_or("data", |entry| entry.0),
    }
}
