//! A term that shows a type to be inhabited, and how it is written in each language.

use crate::syntax::Language;

#[derive(Clone)]
pub enum Witness {
    Name(String),
    Constant(Constant),
    Function(Parameter, Box<Witness>),
    Call(Box<Witness>, Box<Witness>),
    Tuple(Vec<Witness>),
    /// `let (_, name) = tuple in name`, for the part at `index` of `length`.
    Part {
        tuple: Box<Witness>,
        index: usize,
        length: usize,
        name: String,
    },
}

/// A value's spelling in each language.
#[derive(Clone, Copy)]
pub struct Constant {
    pub ocaml: &'static str,
    pub sml: &'static str,
}

#[derive(Clone)]
pub enum Parameter {
    Name(String),
    Tuple(Vec<Parameter>),
}

impl Parameter {
    pub fn names(&self) -> Vec<&str> {
        match self {
            Parameter::Name(name) => vec![name],
            Parameter::Tuple(parts) => parts.iter().flat_map(Parameter::names).collect(),
        }
    }
}

impl Witness {
    /// The parameters of the function that it is, and what follows them.
    pub fn heading_and_body(&self) -> (Vec<&Parameter>, &Witness) {
        let mut parameters = Vec::new();
        let mut body = self;
        while let Witness::Function(parameter, inner) = body {
            parameters.push(parameter);
            body = inner;
        }
        (parameters, body)
    }

    /// The term itself and every term inside it, from left to right.
    pub fn subterms(&self) -> Vec<&Witness> {
        let parts = match self {
            Witness::Name(_) | Witness::Constant(_) => Vec::new(),
            Witness::Function(_, inner) | Witness::Part { tuple: inner, .. } => vec![&**inner],
            Witness::Call(function, argument) => vec![&**function, &**argument],
            Witness::Tuple(parts) => parts.iter().collect(),
        };
        std::iter::once(self).chain(parts.into_iter().flat_map(Witness::subterms)).collect()
    }

    /// Each name that it uses or binds, as often as it is written.
    pub fn names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        for term in self.subterms() {
            match term {
                Witness::Name(name) => names.push(&**name),
                Witness::Function(parameter, _) => names.extend(parameter.names()),
                Witness::Part { name, .. } => names.extend([&**name; 2]),
                _ => {}
            }
        }
        names
    }

    pub fn text(&self, language: Language) -> String {
        self.outline(language, usize::MAX)
    }

    /// Its text with only the first `shown` names of its body. The others are `_`.
    pub fn outline(&self, language: Language, shown: usize) -> String {
        let in_heading: usize = self.heading_and_body().0.iter().map(|one| one.names().len()).sum();
        let is_sml = language == Language::Sml;
        WitnessWriter { is_sml, names_left: shown.saturating_add(in_heading) }.term(self)
    }
}

struct WitnessWriter {
    is_sml: bool,
    /// How many more names are written out.
    names_left: usize,
}

impl WitnessWriter {
    fn term(&mut self, term: &Witness) -> String {
        match term {
            Witness::Name(name) => self.name(name),
            Witness::Constant(constant) if self.is_sml => constant.sml.into(),
            Witness::Constant(constant) => constant.ocaml.into(),
            Witness::Function(..) => {
                let (parameters, body) = term.heading_and_body();
                let parameters: Vec<String> =
                    parameters.into_iter().map(|parameter| self.parameter(parameter)).collect();
                if self.is_sml {
                    format!("fn {} => {}", parameters.join(" => fn "), self.term(body))
                } else {
                    format!("fun {} -> {}", parameters.join(" "), self.term(body))
                }
            }
            Witness::Call(function, argument) => {
                let function = self.closed(function);
                match **argument {
                    Witness::Call(..) => format!("{function} ({})", self.term(argument)),
                    _ => format!("{function} {}", self.closed(argument)),
                }
            }
            Witness::Tuple(parts) => {
                let parts: Vec<String> = parts.iter().map(|part| self.closed(part)).collect();
                format!("({})", parts.join(", "))
            }
            Witness::Part { tuple, index, length, name } => {
                let mut pattern = vec!["_".to_string(); *length];
                pattern[*index] = self.name(name);
                let pattern = pattern.join(", ");
                let tuple = self.term(tuple);
                if self.is_sml {
                    format!("let val ({pattern}) = {tuple} in {} end", self.name(name))
                } else {
                    format!("let ({pattern}) = {tuple} in {}", self.name(name))
                }
            }
        }
    }

    /// A term that does not run on into what follows it, as a `fun` or a `let` would.
    fn closed(&mut self, term: &Witness) -> String {
        match term {
            Witness::Function(..) | Witness::Part { .. } => format!("({})", self.term(term)),
            _ => self.term(term),
        }
    }

    fn parameter(&mut self, parameter: &Parameter) -> String {
        match parameter {
            Parameter::Name(name) => self.name(name),
            Parameter::Tuple(parts) => {
                let parts: Vec<String> = parts.iter().map(|part| self.parameter(part)).collect();
                format!("({})", parts.join(", "))
            }
        }
    }

    fn name(&mut self, name: &str) -> String {
        if self.names_left == 0 {
            return "_".into();
        }
        self.names_left -= 1;
        name.into()
    }
}
