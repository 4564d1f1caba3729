//! Finding a term of a given type. By Curry and Howard, this is proof search in intuitionistic
//! logic: a function type is an implication, a tuple a conjunction and a variable a proposition.

use super::BadProblem;
use super::witness::{Constant, Parameter, Witness};
use crate::infer::{Scheme, Type};
use crate::source::limits::{Budget, work};
use crate::syntax::ml::as_value_name;

const DEEPEST: usize = 14;

/// A term that is as shallow as any, or `None` if there is no term.
/// It may use the names of a `context`, but each only at the very type that it is given.
pub fn inhabitant(context: &[(String, Scheme)], ty: &Type) -> Result<Option<Witness>, BadProblem> {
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
    let mut search = InhabitantFinder {
        scope: usable.map(|(name, scheme)| (as_value_name(name), &scheme.ty)).collect(),
        goals: Vec::new(),
        budget: Budget::new(work::INHABITING),
        was_cut: false,
    };
    for depth in 1..=DEEPEST {
        search.was_cut = false;
        match search.make(ty, depth) {
            Some(term) => return Ok(Some(term)),
            None if !search.was_cut && is_decided => return Ok(None),
            None => {}
        }
    }
    Err("hm cannot tell whether any term has this type".into())
}

/// A value of each type that has one, whatever its arguments are.
pub fn constant(name: &str) -> Option<Constant> {
    let (ocaml, sml) = match name {
        "int" => ("0", "0"),
        "bool" => ("true", "true"),
        "unit" => ("()", "()"),
        "string" => ("\"\"", "\"\""),
        "float" | "real" => ("0.0", "0.0"),
        "char" => ("'c'", "#\"c\""),
        "list" => ("[]", "[]"),
        "option" => ("None", "NONE"),
        _ => return None,
    };
    Some(Constant { ocaml, sml })
}

/// Whether a search that fails shows that there is no term. A list may be empty, so it is of no
/// use as an argument; but the search does not take a `result` apart.
fn is_understood(ty: &Type) -> bool {
    let is_known = match ty {
        Type::Named(name, parts) => parts.is_empty() || constant(name).is_some(),
        Type::Labelled(..) | Type::Record(..) | Type::Elided => false,
        _ => true,
    };
    is_known && ty.parts().into_iter().all(is_understood)
}

struct InhabitantFinder<'t> {
    scope: Vec<(String, &'t Type)>,
    /// The goals on the way here, each with how many different types were in scope. Meeting one
    /// again with nothing new in scope is going round in a circle.
    goals: Vec<(&'t Type, usize)>,
    budget: Budget,
    was_cut: bool,
}

impl<'t> InhabitantFinder<'t> {
    fn make(&mut self, goal: &'t Type, depth: usize) -> Option<Witness> {
        if depth == 0 || self.budget.is_spent() {
            self.was_cut = true;
            return None;
        }
        self.budget.charge(1 + self.scope.len() as u64 / 4);
        if let Some((name, _)) = self.scope.iter().rfind(|(_, ty)| *ty == goal) {
            return Some(Witness::Name(name.clone()));
        }
        match goal {
            Type::Arrow(from, to) => {
                let outer = self.scope.len();
                let pattern = self.bind(from);
                let body = self.make(to, depth);
                self.scope.truncate(outer);
                Some(Witness::Function(pattern, body?.into()))
            }
            Type::Tuple(parts) => {
                let parts = parts.iter().map(|part| self.make(part, depth));
                Some(Witness::Tuple(parts.collect::<Option<_>>()?))
            }
            Type::Named(name, _) if let Some(value) = constant(name) => {
                Some(Witness::Constant(value))
            }
            _ => self.call_something(goal, depth),
        }
    }

    fn call_something(&mut self, goal: &'t Type, depth: usize) -> Option<Witness> {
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
            .find_map(|(name, ty)| self.use_up(Witness::Name(name), ty, goal, depth));
        self.goals.pop();
        found
    }

    /// Applies `made`, and takes it apart, until it has the goal's type.
    fn use_up(
        &mut self,
        made: Witness,
        ty: &'t Type,
        goal: &'t Type,
        depth: usize,
    ) -> Option<Witness> {
        match ty {
            _ if ty == goal => Some(made),
            Type::Arrow(from, to) if leads_to(to, goal) => {
                let argument = self.make(from, depth - 1)?;
                self.use_up(Witness::Call(made.into(), argument.into()), to, goal, depth)
            }
            Type::Tuple(parts) => parts.iter().enumerate().find_map(|(index, part)| {
                let tuple = made.clone().into();
                let length = parts.len();
                let taken = Witness::Part { tuple, index, length, name: self.name_for(part) };
                self.use_up(taken, part, goal, depth)
            }),
            _ => None,
        }
    }

    /// Brings a parameter into scope, and gives its pattern.
    fn bind(&mut self, ty: &'t Type) -> Parameter {
        if let Type::Tuple(parts) = ty {
            return Parameter::Tuple(parts.iter().map(|part| self.bind(part)).collect());
        }
        let name = self.name_for(ty);
        self.scope.push((name.clone(), ty));
        Parameter::Name(name)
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
