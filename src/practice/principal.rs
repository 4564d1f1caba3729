//! Finding a term whose principal type is a given one.
//!
//! `fun f x -> []` has the type `(int -> bool) -> int -> bool list`, but only as an instance of its own.
//! `fun f x -> [not (f (x + 1))]` has just that type. Terms like it are tried, the smallest first. If none
//! will do, any term of the type is tied to an expression that has the type's very shape.

use super::BadProblem;
use super::checker::Checker;
use super::goal::Goal;
use super::marking::terms::is_right;
use super::witness::Witness;
use crate::derivation::instance::distinct_variables;
use crate::infer::Type;
use crate::source::limits::deep;
use crate::syntax::ml::as_value_name;
use crate::syntax::reading::words;
use crate::syntax::{Language, sml};

/// The size of the largest term that is tried, counting names and operators.
const LARGEST: usize = 10;
/// How many terms are written in all, parts included, and how many of them are checked.
const MOST_WRITTEN: usize = 200_000;
const MOST_CHECKED: usize = 1_500;

/// `inhabitant` is some term of the type.
pub fn term(goal: &Goal, inhabitant: &Witness) -> Result<String, BadProblem> {
    let is_sml = goal.language == Language::Sml;
    let checker = Checker::textbook(if is_sml { Language::Sml } else { Language::Ocaml });
    let if_right = |ocaml: String| {
        let text = if is_sml { sml::spell(&ocaml)? } else { ocaml };
        if is_right(&checker, &text, goal) { Some(text) } else { None }
    };
    let simplest = inhabitant.text(goal.language);
    if is_right(&checker, &simplest, goal) {
        return Ok(simplest);
    }
    let plain_names = goal.names.iter().filter(|(_, scheme)| scheme.forall.is_empty());
    let scope = plain_names.map(|(name, scheme)| (as_value_name(name), &scheme.ty)).collect();
    let mut terms = Terms { scope, written: 0 };
    let candidates = (1..=LARGEST).flat_map(|size| terms.of(&goal.ty, size));
    let mut likely =
        candidates.map(|code| code.text).filter(|text| uses_its_functions(text)).take(MOST_CHECKED);
    likely
        .find_map(if_right)
        .or_else(|| if_right(tied_to_its_shape(goal, inhabitant)?))
        .ok_or("hm finds no term with no annotation whose principal type is this".into())
}

/// A parameter that is not used has a variable for its type. So each one that is named for having another type must be used.
fn uses_its_functions(term: &str) -> bool {
    let uses = |name: &str| words(term).filter(|&(_, word)| word == name).count();
    words(term).all(|(_, word)| !is_constrained_name(word) || uses(word) > 1)
}

/// The letters for parameters, by their types.
fn letters_for(ty: &Type) -> &'static [&'static str] {
    match ty {
        Type::Variable(_) => &["x", "y", "z", "w"],
        Type::Arrow(..) => &["f", "g", "h"],
        Type::Named(_, parts) if parts.is_empty() => &["n", "m", "p", "q"],
        _ => &["xs", "ys", "zs"],
    }
}

fn is_constrained_name(word: &str) -> bool {
    ["f", "g", "h", "n", "m", "p", "q", "xs", "ys", "zs"].contains(&word)
}

/// A term in OCaml.
#[derive(Clone)]
struct Code {
    text: String,
    form: Form,
}

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Atom,
    Call,
    /// It needs brackets wherever something stands beside it.
    Open,
}

impl Code {
    fn new(form: Form, text: impl Into<String>) -> Code {
        Code { text: text.into(), form }
    }

    fn as_argument(&self) -> String {
        if self.form == Form::Atom { self.text.clone() } else { format!("({})", self.text) }
    }

    fn as_operand(&self) -> String {
        if self.form == Form::Open { self.as_argument() } else { self.text.clone() }
    }
}

/// Lists the terms of a type.
struct Terms<'t> {
    scope: Vec<(String, &'t Type)>,
    written: usize,
}

impl<'t> Terms<'t> {
    /// Those of exactly this size.
    fn of(&mut self, ty: &'t Type, size: usize) -> Vec<Code> {
        self.written += 1;
        if size == 0 || self.written > MOST_WRITTEN {
            return Vec::new();
        }
        let mut found = self.uses(ty, size);
        found.extend(deep(|| self.built(ty, size)));
        if !matches!(ty, Type::Arrow(..)) {
            found.extend(self.choices(ty, size));
        }
        self.written += found.len();
        found
    }

    /// A name in scope, with any arguments.
    fn uses(&mut self, ty: &Type, size: usize) -> Vec<Code> {
        let mut found = Vec::new();
        for (name, own) in self.scope.clone() {
            if size > 0 {
                self.apply(Code::new(Form::Atom, name), own, ty, size - 1, &mut found);
            }
        }
        found
    }

    fn apply(
        &mut self,
        made: Code,
        has: &'t Type,
        wanted: &Type,
        size: usize,
        found: &mut Vec<Code>,
    ) {
        self.written += 1;
        if has == wanted && size == 0 {
            found.push(made);
        } else if let Type::Arrow(from, to) = has
            && gives(to, wanted)
        {
            for own_size in 1..=size {
                for argument in self.of(from, own_size) {
                    let call =
                        Code::new(Form::Call, format!("{} {}", made.text, argument.as_argument()));
                    self.apply(call, to, wanted, size - own_size, found);
                }
            }
        }
    }

    /// The terms that are made by the type's own constructors and operators.
    fn built(&mut self, ty: &'t Type, size: usize) -> Vec<Code> {
        let mut found = Vec::new();
        match ty {
            Type::Arrow(from, to) => {
                let outer = self.scope.len();
                let parameter = self.bind(from);
                for body in self.of(to, size) {
                    let rest = body
                        .text
                        .strip_prefix("fun ")
                        .map_or(format!("-> {}", body.text), String::from);
                    found.push(Code::new(Form::Open, format!("fun {parameter} {rest}")));
                }
                self.scope.truncate(outer);
            }
            Type::Tuple(parts) => {
                for parts in self.several(&parts.iter().collect::<Vec<_>>(), size) {
                    found.push(Code::new(Form::Atom, format!("({})", parts.join(", "))));
                }
            }
            Type::Named(name, _) if size == 1 => {
                found.extend(constant(name).map(|text| Code::new(Form::Atom, text)))
            }
            Type::Named(name, parts) => match (&**name, &parts[..]) {
                ("list", [item]) => {
                    for item in self.of(item, size - 1) {
                        found.push(Code::new(Form::Atom, format!("[{}]", item.as_operand())));
                    }
                    for head_size in 1..size - 1 {
                        for tail in self.uses(ty, size - 1 - head_size) {
                            for head in self.of(item, head_size) {
                                found.push(Code::new(
                                    Form::Open,
                                    format!("{} :: {}", head.as_operand(), tail.text),
                                ));
                            }
                        }
                    }
                }
                ("option", [item]) => {
                    for item in self.of(item, size - 1) {
                        found.push(Code::new(Form::Call, format!("Some {}", item.as_argument())));
                    }
                }
                (name, _) => found.extend(self.operations(name, ty, size)),
            },
            _ => {}
        }
        found
    }

    /// An operator, applied to something in scope so as to force its type.
    fn operations(&mut self, name: &str, ty: &Type, size: usize) -> Vec<Code> {
        let mut found = Vec::new();
        for operand in self.uses(ty, size - 1) {
            found.push(match name {
                "int" => Code::new(Form::Open, format!("{} + 1", operand.text)),
                "float" | "real" => Code::new(Form::Open, format!("{} +. 1.0", operand.text)),
                "string" => Code::new(Form::Open, format!("{} ^ \"!\"", operand.text)),
                "bool" => Code::new(Form::Call, format!("not {}", operand.as_argument())),
                _ => break,
            });
        }
        if name == "bool" {
            for operand in self.uses(&Type::Named("int".into(), Vec::new()), size - 1) {
                found.push(Code::new(Form::Open, format!("{} < 0", operand.text)));
            }
        }
        found
    }

    /// `if` and `match`. Their branches have one type, which ties together what the branches use.
    fn choices(&mut self, ty: &'t Type, size: usize) -> Vec<Code> {
        let mut found = Vec::new();
        let boolean = Type::Named("bool".into(), Vec::new());
        for test_size in 1..size.saturating_sub(2) {
            let mut tests = self.uses(&boolean, test_size);
            tests.extend(
                self.operations("bool", &boolean, test_size)
                    .into_iter()
                    .filter(|test| test.form == Form::Open),
            );
            if test_size == 2 {
                tests.push(Code::new(Form::Atom, "true"));
            }
            let branches = self.several(&[ty, ty], size - 1 - test_size);
            for test in &tests {
                for pair in branches.iter().filter(|pair| pair[0] != pair[1]) {
                    found.push(Code::new(
                        Form::Open,
                        format!("if {} then {} else {}", test.text, pair[0], pair[1]),
                    ));
                }
            }
        }
        for (name, own) in self.scope.clone() {
            let Type::Named(container, parts) = own else { continue };
            let ("list" | "option", [item]) = (&**container, &parts[..]) else { continue };
            for empty_size in 1..size.saturating_sub(2) {
                let when_empty = self.of(ty, empty_size);
                let outer = self.scope.len();
                let first = self.bind(item);
                let otherwise = self.of(ty, size - 2 - empty_size);
                self.scope.truncate(outer);
                let (empty, full) = if &**container == "list" {
                    ("[]", format!("{first} :: _"))
                } else {
                    ("None", format!("Some {first}"))
                };
                for one in &when_empty {
                    for other in otherwise
                        .iter()
                        .take(MOST_WRITTEN.saturating_sub(self.written + found.len()))
                    {
                        let text = format!(
                            "match {name} with {empty} -> {} | {full} -> {}",
                            one.as_operand(),
                            other.text
                        );
                        found.push(Code::new(Form::Open, text));
                    }
                }
            }
        }
        found
    }

    /// A term of each type, whose sizes add up to `size`.
    fn several(&mut self, types: &[&'t Type], size: usize) -> Vec<Vec<String>> {
        let Some((&first, rest)) = types.split_first() else {
            return if size == 0 { vec![Vec::new()] } else { Vec::new() };
        };
        let mut found = Vec::new();
        for own_size in 1..=size.saturating_sub(rest.len()) {
            let others = self.several(rest, size - own_size);
            if others.is_empty() {
                continue;
            }
            for code in self.of(first, own_size) {
                for other in others.iter().take(MOST_WRITTEN.saturating_sub(self.written)) {
                    found.push([&[code.as_operand()], &other[..]].concat());
                    self.written += 1;
                }
            }
        }
        found
    }

    /// Brings a parameter into scope, and gives its pattern.
    fn bind(&mut self, ty: &'t Type) -> String {
        match ty {
            Type::Tuple(parts) => {
                let parts: Vec<String> = parts.iter().map(|part| self.bind(part)).collect();
                format!("({})", parts.join(", "))
            }
            Type::Named(name, _) if &**name == "unit" => "()".into(),
            _ => {
                let letters = letters_for(ty);
                let free = letters
                    .iter()
                    .find(|letter| self.scope.iter().all(|(name, _)| name != *letter));
                let name = free.map_or(format!("{}{}", letters[0], self.scope.len()), |letter| {
                    letter.to_string()
                });
                self.scope.push((name.clone(), ty));
                name
            }
        }
    }
}

/// Whether something of this type gives `wanted`, once it has enough arguments.
fn gives(mut ty: &Type, wanted: &Type) -> bool {
    while ty != wanted {
        let Type::Arrow(_, to) = ty else { return false };
        ty = to;
    }
    true
}

fn constant(name: &str) -> Option<&'static str> {
    Some(super::inhabitant::constant(name)?.ocaml)
}

/// The items of a list have one type. So `[t; shape]` forces that of `t`, though the list is never made.
fn tied_to_its_shape(goal: &Goal, inhabitant: &Witness) -> Option<String> {
    let mut named: Vec<(String, &Type)> = vec![("term'".into(), &goal.ty)];
    for (name, scheme) in goal.names.iter().filter(|(_, scheme)| scheme.forall.is_empty()) {
        named.push((as_value_name(name), &scheme.ty));
    }
    let variables = distinct_variables(named.iter().map(|&(_, ty)| ty));
    let mut ties = Vec::new();
    for (name, ty) in &named {
        ties.push(format!("[{name}; {}]", shape(ty, &variables)?));
    }
    let parameters: String =
        (1..=variables.len()).map(|number| format!("fun v{number}' -> ")).collect();
    let term = inhabitant.text(Language::Ocaml);
    Some(format!("(fun term' -> let _ = {parameters}({}) in term') ({term})", ties.join(", ")))
}

/// An expression of exactly this type, given a name `v1'`, `v2'` and so on for each variable.
fn shape(ty: &Type, variables: &[std::sync::Arc<str>]) -> Option<String> {
    let part = |ty: &Type| deep(|| shape(ty, variables));
    Some(match ty {
        Type::Variable(name) => format!("v{}'", variables.iter().position(|own| own == name)? + 1),
        Type::Arrow(from, to) => {
            format!("(fun x -> let _ = [x; {}] in {})", part(from)?, part(to)?)
        }
        Type::Tuple(parts) => {
            format!("({})", parts.iter().map(part).collect::<Option<Vec<_>>>()?.join(", "))
        }
        Type::Named(name, parts) => match (&**name, &parts[..]) {
            ("list", [item]) => format!("[{}]", part(item)?),
            ("option", [item]) => format!("(Some {})", part(item)?),
            _ => constant(name)?.into(),
        },
        _ => return None,
    })
}
