//! Making any term's principal type a given instance of it.
//!
//! The items of a list have one type. So wherever `[t; 0]` is written, `t` is an `int`, even if that list
//! is never made. For each type there is an expression that has just its shape, as `0` has that of `int`.

use super::{constant, some};
use crate::derivation::instance::distinct_variables;
use crate::infer::Type;
use crate::source::limits::deep;
use std::sync::Arc;

struct Shapes {
    /// The parameter `v1'` has the first for its type, `v2'` the second, and so on.
    variables: Vec<Arc<str>>,
    is_sml: bool,
}

/// `None` if the type has a part that no expression has the shape of.
pub fn tied_to_its_type(
    term: &str,
    ty: &Type,
    context: &[(String, &Type)],
    is_sml: bool,
) -> Option<String> {
    let variables = distinct_variables([ty].into_iter().chain(context.iter().map(|&(_, ty)| ty)));
    let shapes = Shapes { variables, is_sml };
    // The context's names are tied too, since the type shares its variables with theirs.
    let mut ties = vec![shapes.tie("term'", ty)?];
    for (name, ty) in context {
        ties.push(shapes.tie(name, ty)?);
    }
    let mut idle = format!("({})", ties.join(", "));
    for number in (1..=shapes.variables.len()).rev() {
        idle = shapes.function(&format!("v{number}'"), &idle);
    }
    Some(format!("{} ({term})", shapes.function("term'", &shapes.ignoring(&idle, "term'"))))
}

impl Shapes {
    fn tie(&self, name: &str, ty: &Type) -> Option<String> {
        Some(format!("[{name}{} {}]", if self.is_sml { ',' } else { ';' }, self.of(ty)?))
    }

    fn function(&self, parameter: &str, body: &str) -> String {
        if self.is_sml {
            format!("(fn {parameter} => {body})")
        } else {
            format!("(fun {parameter} -> {body})")
        }
    }

    fn ignoring(&self, ignored: &str, value: &str) -> String {
        if self.is_sml {
            format!("let val _ = {ignored} in {value} end")
        } else {
            format!("let _ = {ignored} in {value}")
        }
    }

    fn of(&self, ty: &Type) -> Option<String> {
        let part = |ty: &Type| deep(|| self.of(ty));
        Some(match ty {
            Type::Variable(name) => {
                format!("v{}'", self.variables.iter().position(|own| own == name)? + 1)
            }
            Type::Arrow(from, to) => {
                self.function("x", &self.ignoring(&deep(|| self.tie("x", from))?, &part(to)?))
            }
            Type::Tuple(parts) => {
                format!("({})", parts.iter().map(part).collect::<Option<Vec<_>>>()?.join(", "))
            }
            Type::Named(name, parts) => match (&**name, &parts[..]) {
                ("list", [item]) => format!("[{}]", part(item)?),
                ("option", [item]) => format!("({} {})", some(self.is_sml), part(item)?),
                _ => constant(name, self.is_sml)?.into(),
            },
            _ => return None,
        })
    }
}
