//! Types reduced to a few facts that outlive the run that they came from.

use crate::infer::types::declared::{Home, Members};
use crate::infer::{Sort, Toplevel, sort_of, types};
use crate::source::words::named_cases;
use crate::syntax::ml::ast::Label;
use crate::unify::Term;
use rustc_hash::FxHashSet;

/// The outermost shape of a type: enough to tell a list from a function of two arguments.
#[derive(Clone, Copy, Default)]
pub struct TypeSummary {
    pub head: &'static str,
    /// The arguments it takes, if it is a function, and the head of its final result.
    pub arity: usize,
    pub returns: &'static str,
    /// The head of its first argument, which for a function is its parameter.
    pub takes: &'static str,
    pub variables: usize,
    /// Whether its final result has a variable that no argument mentions, as in `int -> 'a list`. The
    /// next field says whether the result is just a variable.
    pub conjures: bool,
    pub never_returns: bool,
    /// How many of its arguments are functions, and the label of the first argument.
    pub takes_functions: usize,
    pub label: Option<Label>,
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
    while let (Some(head), &[_, next]) = (inspector.head(result), inspector.arguments(result))
        && inspector.is_arrow(head)
    {
        if inspector.unifiable(next, needed) {
            return Relation::LacksArgument;
        }
        result = next;
    }
    let any = inspector.variable();
    let function = inspector.construct(types::ARROW, &[any, own]);
    let inside = |ty| {
        if inspector.head(ty) == Some(types::TUPLE) {
            None
        } else {
            inspector.arguments(ty).last().copied()
        }
    };
    let inside_own = inside(own);
    let inside_needed = inside(needed);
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
        let (parameters, result) = TypeSummary::spine(toplevel, ty);
        let is_function =
            |&&ty: &&Term| toplevel.head(ty).is_some_and(|head| toplevel.is_arrow(head));
        TypeSummary {
            head: head_name(toplevel, ty),
            arity: parameters.len(),
            returns: head_name(toplevel, result),
            takes: toplevel.arguments(ty).first().map_or("", |&first| head_name(toplevel, first)),
            takes_functions: parameters.iter().filter(is_function).count(),
            label: toplevel.head(ty).and_then(|head| toplevel.declared().label(head)),
            ..TypeSummary::default()
        }
    }

    pub fn of(toplevel: &mut Toplevel, ty: Term) -> TypeSummary {
        let (parameters, result) = TypeSummary::spine(toplevel, ty);
        let mut types = toplevel.inspect();
        let given: FxHashSet<Term> =
            parameters.iter().flat_map(|&ty| types.variables(ty)).collect();
        let new =
            types.variables(result).iter().filter(|&variable| !given.contains(variable)).count();
        TypeSummary {
            variables: given.len() + new,
            conjures: new > 0,
            never_returns: new > 0 && toplevel.head(result).is_none(),
            ..TypeSummary::outside(toplevel, ty)
        }
    }

    /// A function's parameters, and its final result.
    fn spine(toplevel: &Toplevel, mut ty: Term) -> (Vec<Term>, Term) {
        let mut parameters = Vec::new();
        while let (Some(head), &[from, to]) = (toplevel.head(ty), toplevel.arguments(ty))
            && toplevel.is_arrow(head)
            && parameters.len() < TypeSummary::LONGEST
        {
            parameters.push(from);
            ty = to;
        }
        (parameters, ty)
    }
}

fn head_name(toplevel: &Toplevel, ty: Term) -> &'static str {
    match toplevel.head(ty) {
        // In Standard ML, this is what such a variable is unless something says otherwise.
        None => match sort_of(toplevel.terms(), toplevel.resolve(ty)) {
            Some(Sort::Numeric | Sort::Ordered) => "int",
            Some(Sort::Record) => "tuple",
            _ => "variable",
        },
        Some(types::ARROW) => "function",
        Some(types::TUPLE) => "tuple",
        Some(types::OPTION) => "option",
        Some(symbol) if let Some(entry) = types::BUILT_IN.get(symbol.0 as usize) => entry.0,
        Some(symbol) if toplevel.is_reference(symbol) => "ref",
        Some(symbol) => match toplevel.declared().definition(symbol) {
            definition if matches!(definition.home, Home::Arrow(_)) => "labelled",
            definition if matches!(definition.members, Members::Record(_)) => "record",
            definition if definition.is_abstract() => "abstract",
            _ => "variant",
        },
    }
}
