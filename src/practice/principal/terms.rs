//! Listing the terms of a type by their size. The forms are those that force a type, as `n + 1` forces `int`.

use super::{constant, some};
use crate::infer::Type;
use crate::source::limits::deep;
use crate::syntax::reading::words;

/// How many terms are written in all, parts included.
const MOST_WRITTEN: usize = 200_000;

/// A parameter that is not used has a variable for its type. So each one that is named for having another type must be used.
pub fn uses_its_parameters(term: &str) -> bool {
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

#[derive(Clone)]
struct Code {
    text: String,
    form: TermForm,
}

#[derive(Clone, Copy, PartialEq)]
enum TermForm {
    Atom,
    Call,
    /// It needs brackets wherever something stands beside it.
    Open,
}

impl Code {
    fn new(form: TermForm, text: impl Into<String>) -> Code {
        Code { text: text.into(), form }
    }

    fn as_argument(&self) -> String {
        if self.form == TermForm::Atom { self.text.clone() } else { format!("({})", self.text) }
    }

    fn as_operand(&self) -> String {
        if self.form == TermForm::Open { self.as_argument() } else { self.text.clone() }
    }
}

pub struct Terms<'t> {
    is_sml: bool,
    scope: Vec<(String, &'t Type)>,
    written: usize,
}

impl<'t> Terms<'t> {
    pub fn new(scope: Vec<(String, &'t Type)>, is_sml: bool) -> Terms<'t> {
        Terms { is_sml, scope, written: 0 }
    }

    /// Those of exactly this size.
    pub fn texts(&mut self, ty: &'t Type, size: usize) -> Vec<String> {
        self.of(ty, size).into_iter().map(|code| code.text).collect()
    }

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
                self.apply(Code::new(TermForm::Atom, name), own, ty, size - 1, &mut found);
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
                    let call = Code::new(
                        TermForm::Call,
                        format!("{} {}", made.text, argument.as_argument()),
                    );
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
                    let text = match body.text.strip_prefix("fun ") {
                        _ if self.is_sml => format!("fn {parameter} => {}", body.text),
                        Some(rest) => format!("fun {parameter} {rest}"),
                        None => format!("fun {parameter} -> {}", body.text),
                    };
                    found.push(Code::new(TermForm::Open, text));
                }
                self.scope.truncate(outer);
            }
            Type::Tuple(parts) => {
                for parts in self.several(&parts.iter().collect::<Vec<_>>(), size) {
                    found.push(Code::new(TermForm::Atom, format!("({})", parts.join(", "))));
                }
            }
            Type::Named(name, _) if size == 1 => found
                .extend(constant(name, self.is_sml).map(|text| Code::new(TermForm::Atom, text))),
            Type::Named(name, parts) => match (&**name, &parts[..]) {
                ("list", [item]) => {
                    for item in self.of(item, size - 1) {
                        found.push(Code::new(TermForm::Atom, format!("[{}]", item.as_operand())));
                    }
                    for head_size in 1..size - 1 {
                        for tail in self.uses(ty, size - 1 - head_size) {
                            for head in self.of(item, head_size) {
                                found.push(Code::new(
                                    TermForm::Open,
                                    format!("{} :: {}", head.as_operand(), tail.text),
                                ));
                            }
                        }
                    }
                }
                ("option", [item]) => {
                    for item in self.of(item, size - 1) {
                        found.push(Code::new(
                            TermForm::Call,
                            format!("{} {}", some(self.is_sml), item.as_argument()),
                        ));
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
                "int" => Code::new(TermForm::Open, format!("{} + 1", operand.text)),
                "float" => Code::new(TermForm::Open, format!("{} +. 1.0", operand.text)),
                "real" => Code::new(TermForm::Open, format!("{} + 1.0", operand.text)),
                "string" => Code::new(TermForm::Open, format!("{} ^ \"!\"", operand.text)),
                "bool" => Code::new(TermForm::Call, format!("not {}", operand.as_argument())),
                _ => break,
            });
        }
        if name == "bool" {
            found.extend(self.comparisons(size));
        }
        found
    }

    fn comparisons(&mut self, size: usize) -> Vec<Code> {
        let mut found = Vec::new();
        for name in ["int", "float", "real", "char", "string"] {
            let Some(constant) = constant(name, self.is_sml) else { continue };
            for operand in self.uses(&Type::Named(name.into(), Vec::new()), size - 1) {
                found.push(Code::new(TermForm::Open, format!("{} > {constant}", operand.text)));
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
            tests.extend(self.comparisons(test_size));
            if test_size == 2 {
                tests.push(Code::new(TermForm::Atom, "true"));
            }
            let branches = self.several(&[ty, ty], size - 1 - test_size);
            for test in &tests {
                for pair in branches.iter().filter(|pair| pair[0] != pair[1] || pair[0] == "()") {
                    found.push(Code::new(
                        TermForm::Open,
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
                let empty = constant(container, self.is_sml).unwrap_or_default();
                let full = if &**container == "list" {
                    format!("{first} :: _")
                } else {
                    format!("{} {first}", some(self.is_sml))
                };
                let (start, arrow) = if self.is_sml {
                    (format!("case {name} of"), "=>")
                } else {
                    (format!("match {name} with"), "->")
                };
                for one in &when_empty {
                    for other in otherwise
                        .iter()
                        .take(MOST_WRITTEN.saturating_sub(self.written + found.len()))
                    {
                        let text = format!(
                            "{start} {empty} {arrow} {} | {full} {arrow} {}",
                            one.as_operand(),
                            other.text
                        );
                        found.push(Code::new(TermForm::Open, text));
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
