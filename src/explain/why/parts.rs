//! Splitting a type into the parts that need explaining.
//!
//! `int -> 'a list` has four: the arrow, the `int`, the list and the `'a`. If the user expected
//! `'b -> 'a list`, only the `int` is a surprise, so it is the only one that gets a chain.

use super::Unanswered;
use crate::flow::{Head, PathStep, kind_of};
use crate::infer::{Inspector, Printer, Sort, Toplevel, sort_of};
use crate::syntax::ml::Name;
use crate::unify::Term;

/// The most nodes of a type that are looked at.
const MOST_VISITED: usize = 2000;
/// Nobody would read about more parts than this. Of a type that has more, only `FIRST_FEW` are explained.
const MOST_PARTS: usize = 100;
const FIRST_FEW: usize = 12;

pub struct Part {
    pub path: Vec<PathStep>,
    pub what: PartKind,
}

pub enum PartKind {
    Construct {
        head: Head,
        /// What to call such a type.
        kind: String,
        was_meant_as_function: bool,
    },
    Variable {
        number: usize,
        /// Whether it is an `''a` of Standard ML.
        is_compared: bool,
        expected: Option<Expected>,
    },
}

/// What the user expected in the place of a variable.
#[derive(Clone, PartialEq)]
pub struct Expected {
    pub text: String,
    /// What to call it, if it is not a variable.
    pub kind: Option<String>,
    pub is_weak: bool,
    pub is_compared: bool,
}

/// The parts of `ty` from left to right, and whether there were too many. Where `expected` has the
/// same constructor, or `_`, nothing is listed; where it has another, nothing inside that is.
pub fn parts(types: &mut Inspector, ty: Term, expected: Option<Term>) -> (Vec<Part>, bool) {
    let mut pending = vec![(ty, expected, Vec::new())];
    let mut parts = Vec::new();
    let mut printer = Printer::default();
    for _ in 0..MOST_VISITED {
        if parts.len() >= MOST_PARTS {
            break;
        }
        let Some((written, expected, path)) = pending.pop() else { break };
        let ty = types.resolve(written);
        let expected = expected.map(|ty| types.resolve(ty));
        let expected_head = expected.and_then(|ty| Head::of(types, ty));
        let mut letter = None;
        if let Some(variable) = expected
            && expected_head.is_none()
        {
            letter = types.terms().label(variable);
            // A variable with no letter is the user's `_`, which accepts anything.
            if letter.is_none() {
                continue;
            }
        }
        let Some(head) = Head::of(types, ty) else {
            let expected = expected.map(|ty| Expected {
                text: printer.brief(types, ty),
                kind: expected_head.map(|head| kind_of(types, head)),
                is_weak: letter
                    .is_some_and(|name| types.names.text(Name(name)).starts_with("'weak")),
                is_compared: expected_head.is_none() && is_compared(types, ty),
            });
            parts.push(Part {
                path,
                what: PartKind::Variable {
                    number: ty.index(),
                    is_compared: is_compared(types, ty),
                    expected,
                },
            });
            continue;
        };
        let alias = Head::of(types, types.subst().follow(types.terms(), written))
            .filter(|&alias| alias != head);
        let goes_on = match expected {
            Some(_) => expected_head == Some(head),
            None => alias.is_none_or(|alias| alias.arity > 0),
        };
        if goes_on {
            for index in (0..head.arity.min(MOST_VISITED)).rev() {
                let inside = |ty| types.terms().arguments(ty)[index];
                pending.push((
                    inside(ty),
                    expected.map(inside),
                    [&path[..], &[PathStep { head, index }]].concat(),
                ));
            }
        }
        if expected_head != Some(head) {
            let kind = kind_of(types, head);
            let words = match alias.map(|alias| kind_of(types, alias)) {
                Some(name) if name != kind => format!("{name}, which is {kind}"),
                _ => kind,
            };
            let was_meant_as_function =
                !head.is_arrow && expected_head.is_some_and(|head| head.is_arrow);
            parts.push(Part {
                path,
                what: PartKind::Construct { head, kind: words, was_meant_as_function },
            });
        }
    }
    parts.truncate(if pending.is_empty() { MOST_PARTS } else { FIRST_FEW });
    (parts, !pending.is_empty())
}

fn is_compared(types: &Toplevel, variable: Term) -> bool {
    sort_of(types.terms(), variable) == Some(Sort::Equality)
}

/// The type that the user expected.
pub fn read(toplevel: &mut Toplevel, typed: &str) -> Result<Term, Unanswered> {
    let plain = toplevel.respell_type(typed);
    toplevel.read_type(plain.text()).map(|written| written.ty).map_err(Unanswered::Expectation)
}
