//! Finding a term of a given type. By Curry and Howard, this is proof search in intuitionistic
//! logic: a function type is an implication, a tuple a conjunction and a variable a proposition.

use super::BadProblem;
use crate::infer::{Scheme, Type};
use crate::source::limits::{Budget, work};
use crate::syntax::ml::as_value_name;

const DEEPEST: usize = 14;

/// A term that is as shallow as any, or `None` if there is no term.
/// It may use the names of a `context`, but each only at the very type that it is given.
pub fn inhabitant(context: &[(String, Scheme)], ty: &Type) -> Result<Option<String>, BadProblem> {
    let is_plain = |(_, scheme): &&(String, Scheme)| scheme.forall.is_empty();
    let is_decided = is_understood(ty)
        && context.iter().all(|entry| is_plain(&entry) && is_understood(&entry.1.ty));
    // Of two entries with one name, only the later can be used.
    let is_last = |entry: &&(String, Scheme)| {
        context
            .iter()
            .rfind(|other| other.0 == entry.0)
            .is_some_and(|last| std::ptr::eq(last, *entry))
    };
    let usable = context.iter().filter(is_plain).filter(is_last);
    let mut search = Search {
        scope: usable.map(|(name, scheme)| (as_value_name(name), &scheme.ty)).collect(),
        goals: Vec::new(),
        budget: Budget::new(work::INHABITING),
        was_cut: false,
    };
    for depth in 1..=DEEPEST {
        search.was_cut = false;
        match search.make(ty, depth) {
            Some(term) => return Ok(Some(term.text)),
            None if !search.was_cut && is_decided => return Ok(None),
            None => {}
        }
    }
    Err("hm cannot tell whether any term has this type".into())
}

/// A value of each type that has one, whatever its arguments are.
fn constant(name: &str) -> Option<&'static str> {
    let values = [
        ("int", "0"),
        ("bool", "true"),
        ("unit", "()"),
        ("string", "\"\""),
        ("float", "0.0"),
        ("char", "'c'"),
        ("list", "[]"),
        ("option", "None"),
    ];
    values.into_iter().find(|value| value.0 == name).map(|value| value.1)
}

/// Whether a search that fails shows that there is no term. A list may be empty, so it is of no
/// use as an argument; but the search does not take a `result` apart.
fn is_understood(ty: &Type) -> bool {
    let is_known = match ty {
        Type::Named(name, parts) => parts.is_empty() || constant(name).is_some(),
        Type::Labelled(..) | Type::Elided => false,
        _ => true,
    };
    is_known && ty.parts().into_iter().all(is_understood)
}

#[derive(Clone)]
struct Made {
    text: String,
    /// Whether it needs no brackets as an argument.
    is_atom: bool,
}

impl Made {
    fn atom(&self) -> String {
        if self.is_atom { self.text.clone() } else { format!("({})", self.text) }
    }

    /// As a part of a tuple, where only a `fun` or a `let` would run on.
    fn part(&self) -> String {
        if self.text.starts_with("fun ") || self.text.starts_with("let ") {
            self.atom()
        } else {
            self.text.clone()
        }
    }
}

struct Search<'t> {
    scope: Vec<(String, &'t Type)>,
    /// The goals on the way here, each with how many different types were in scope. Meeting one
    /// again with nothing new in scope is going round in a circle.
    goals: Vec<(&'t Type, usize)>,
    budget: Budget,
    was_cut: bool,
}

impl<'t> Search<'t> {
    fn make(&mut self, goal: &'t Type, depth: usize) -> Option<Made> {
        if depth == 0 || self.budget.is_spent() {
            self.was_cut = true;
            return None;
        }
        self.budget.charge(1 + self.scope.len() as u64 / 4);
        if let Some((name, _)) = self.scope.iter().rfind(|(_, ty)| *ty == goal) {
            return Some(Made { text: name.clone(), is_atom: true });
        }
        match goal {
            Type::Arrow(from, to) => {
                let outer = self.scope.len();
                let pattern = self.bind(from);
                let body = self.make(to, depth);
                self.scope.truncate(outer);
                let body = body?.text;
                let rest = body.strip_prefix("fun ").map_or(format!("-> {body}"), String::from);
                Some(Made { text: format!("fun {pattern} {rest}"), is_atom: false })
            }
            Type::Tuple(parts) => {
                let parts: Vec<String> = parts
                    .iter()
                    .map(|part| Some(self.make(part, depth)?.part()))
                    .collect::<Option<_>>()?;
                Some(Made { text: format!("({})", parts.join(", ")), is_atom: true })
            }
            Type::Named(name, _) if let Some(value) = constant(name) => {
                Some(Made { text: value.into(), is_atom: true })
            }
            _ => self.call_something(goal, depth),
        }
    }

    fn call_something(&mut self, goal: &'t Type, depth: usize) -> Option<Made> {
        let known =
            self.scope.iter().map(|entry| entry.1).collect::<rustc_hash::FxHashSet<_>>().len();
        if self.goals.contains(&(goal, known)) {
            return None;
        }
        self.goals.push((goal, known));
        let found = self
            .scope
            .clone()
            .into_iter()
            .find_map(|(text, ty)| self.use_up(Made { text, is_atom: true }, ty, goal, depth));
        self.goals.pop();
        found
    }

    /// Applies `made`, and takes it apart, until it has the goal's type.
    fn use_up(&mut self, made: Made, ty: &'t Type, goal: &'t Type, depth: usize) -> Option<Made> {
        match ty {
            _ if ty == goal => Some(made),
            Type::Arrow(from, to) if leads_to(to, goal) => {
                let text = format!("{} {}", made.part(), self.make(from, depth - 1)?.atom());
                self.use_up(Made { text, is_atom: false }, to, goal, depth)
            }
            Type::Tuple(parts) => parts.iter().enumerate().find_map(|(index, part)| {
                let name = self.name_for(part);
                let pattern: Vec<&str> =
                    (0..parts.len()).map(|at| if at == index { &*name } else { "_" }).collect();
                let text = format!("let ({}) = {} in {name}", pattern.join(", "), made.text);
                self.use_up(Made { text, is_atom: false }, part, goal, depth)
            }),
            _ => None,
        }
    }

    /// Brings a parameter into scope, and gives its pattern.
    fn bind(&mut self, ty: &'t Type) -> String {
        if let Type::Tuple(parts) = ty {
            return format!(
                "({})",
                parts.iter().map(|part| self.bind(part)).collect::<Vec<_>>().join(", ")
            );
        }
        let name = self.name_for(ty);
        self.scope.push((name.clone(), ty));
        name
    }

    fn name_for(&self, ty: &Type) -> String {
        let letters = if matches!(ty, Type::Arrow(..)) { "fghk" } else { "xyzuvw" };
        let free = letters
            .chars()
            .map(String::from)
            .find(|name| self.scope.iter().all(|entry| entry.0 != *name));
        free.unwrap_or_else(|| format!("{}{}", &letters[..1], self.scope.len()))
    }
}

fn leads_to(ty: &Type, goal: &Type) -> bool {
    match ty {
        _ if ty == goal => true,
        Type::Arrow(_, to) => leads_to(to, goal),
        Type::Tuple(parts) => parts.iter().any(|part| leads_to(part, goal)),
        _ => false,
    }
}
