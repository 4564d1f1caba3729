//! Types reduced to a few facts that outlive the run that they came from.

use crate::infer::{Toplevel, types};
use crate::source::words::named_cases;
use crate::unify::Term;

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

named_cases! {
    /// How a type stands to the one that is needed in its place.
    pub enum Relation {
        Fits = "fits",
        /// It is a function whose result would do.
        LacksArgument = "lacks-argument",
        /// It is the result of the function that is needed.
        LacksParameter = "lacks-parameter",
        /// It is `τ` where, say, `τ list` is needed; or the reverse.
        LacksWrapper = "lacks-wrapper",
        ExtraWrapper = "extra-wrapper",
        DiffersInside = "differs-inside",
        Differs = "differs",
    }
}

/// For two types that have no unifier.
pub fn relation(toplevel: &mut Toplevel, own: Term, needed: Term) -> Relation {
    let mut inspector = toplevel.inspect();
    let mut result = own;
    while let Some((_, next)) = inspector.as_arrow(result) {
        if inspector.unifiable(next, needed) {
            return Relation::LacksArgument;
        }
        result = next;
    }
    let any = inspector.variable();
    let function = inspector.construct(types::ARROW, &[any, own]);
    let inside = |ty| {
        inspector.arguments(ty).last().copied().filter(|_| inspector.head(ty) != Some(types::TUPLE))
    };
    let (inside_own, inside_needed) = (inside(own), inside(needed));
    if inspector.unifiable(function, needed) {
        Relation::LacksParameter
    } else if inside_needed.is_some_and(|item| inspector.unifiable(own, item)) {
        Relation::LacksWrapper
    } else if inside_own.is_some_and(|item| inspector.unifiable(item, needed)) {
        Relation::ExtraWrapper
    } else if inspector.head(own) == inspector.head(needed) {
        Relation::DiffersInside
    } else {
        Relation::Differs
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
            takes: toplevel.arguments(ty).first().map_or("", |&first| head_name(toplevel, first)),
            ..TypeSummary::default()
        }
    }

    pub fn of(toplevel: &mut Toplevel, ty: Term) -> TypeSummary {
        let result = TypeSummary::result(toplevel, ty).1;
        let mut inspector = toplevel.inspect();
        let variables = inspector.variables(ty);
        let mut never_returns = inspector.head(result).is_none();
        let mut rest = inspector.resolve(ty);
        while never_returns && rest != result {
            let &[from, to] = inspector.arguments(rest) else { break };
            never_returns = !inspector.variables(from).contains(&result);
            rest = inspector.resolve(to);
        }
        TypeSummary {
            variables: variables.len(),
            never_returns,
            ..TypeSummary::outside(toplevel, ty)
        }
    }

    fn result(toplevel: &Toplevel, ty: Term) -> (usize, Term) {
        let (mut arity, mut ty) = (0, toplevel.resolve(ty));
        while let Some((_, to)) = toplevel.as_arrow(ty)
            && arity < TypeSummary::LONGEST
        {
            (arity, ty) = (arity + 1, toplevel.resolve(to));
        }
        (arity, ty)
    }
}

fn head_name(toplevel: &Toplevel, ty: Term) -> &'static str {
    match toplevel.head(ty) {
        None => "variable",
        Some(types::ARROW) => "function",
        Some(types::TUPLE) => "tuple",
        Some(symbol) => types::BUILT_IN.get(symbol.0 as usize).map_or("data", |entry| entry.0),
    }
}
