//! Drawing ML terms at random, and writing them down.

use super::random::Random;

/// A name is a number, until its type shows what it should be called.
#[derive(Clone, PartialEq)]
pub enum Term {
    Name(usize),
    /// A literal, or a library function.
    Word(&'static str),
    Fun(usize, Box<Term>),
    Form(LambdaForm, Vec<Term>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum LambdaForm {
    Call,
    Pair,
    If,
    Plus,
    Less,
    Cons,
    List,
    First,
    Fun,
}

/// The names that may be called, those that may be passed, and how likely each form is.
pub struct Grammar<'g> {
    pub functions: Vec<usize>,
    pub values: Vec<usize>,
    pub forms: &'g [(LambdaForm, usize)],
    pub literals: &'g [&'static str],
    /// How many names there are.
    pub names: usize,
}

impl Grammar<'_> {
    /// A term with this many names and literals in it. A literal stands only as an argument or an
    /// operand, so no term is wrong at a glance.
    pub fn draw(&mut self, random: &mut Random, leaves: usize) -> Term {
        if leaves == 1 {
            let is_function = !self.functions.is_empty() && random.one_in(7);
            return Term::Name(random.pick(if is_function {
                &self.functions
            } else {
                &self.values
            }));
        }
        let form = random.weighted(self.forms);
        let mut shares = random
            .share(leaves, if form == LambdaForm::If && leaves > 2 { 3 } else { 2 })
            .into_iter();
        let mut share = || shares.next().unwrap_or(1);
        let parts = match form {
            LambdaForm::Pair | LambdaForm::List => {
                vec![self.draw(random, share()), self.draw(random, share())]
            }
            LambdaForm::If if leaves > 2 => {
                vec![
                    self.plain(random, share()),
                    self.draw(random, share()),
                    self.draw(random, share()),
                ]
            }
            LambdaForm::Plus | LambdaForm::Less => match share() {
                _ if form == LambdaForm::Less => {
                    vec![self.plain(random, leaves - 1), Term::Word("0")]
                }
                size if size + 1 == leaves && random.one_in(2) => {
                    vec![self.plain(random, size), Term::Word("1")]
                }
                size => vec![self.plain(random, size), self.plain(random, share())],
            },
            LambdaForm::Cons => vec![self.plain(random, share()), self.plain(random, share())],
            LambdaForm::First => {
                return Term::Form(
                    LambdaForm::Call,
                    vec![Term::Word(random.pick(&["fst", "snd"])), self.plain(random, leaves - 1)],
                );
            }
            _ => return self.plain(random, leaves),
        };
        Term::Form(form, parts)
    }

    /// A name, or a call.
    pub fn plain(&mut self, random: &mut Random, leaves: usize) -> Term {
        if leaves == 1 || self.functions.is_empty() {
            return Term::Name(random.pick(&self.values));
        }
        let head = random.pick(&self.functions);
        let count = if leaves > 2 && random.one_in(3) { 2 } else { 1 };
        let arguments = random
            .share(leaves - 1, count)
            .into_iter()
            .map(|size| self.argument(random, size))
            .collect::<Vec<_>>();
        Term::Form(LambdaForm::Call, [vec![Term::Name(head)], arguments].concat())
    }

    fn argument(&mut self, random: &mut Random, leaves: usize) -> Term {
        if leaves == 1 && !self.literals.is_empty() && random.one_in(6) {
            return Term::Word(random.pick(self.literals));
        } else if leaves == 1 || random.weighted(self.forms) != LambdaForm::Fun {
            return self.draw(random, leaves);
        }
        let name = self.names;
        self.names += 1;
        self.values.push(name);
        let body = self.draw(random, leaves);
        self.values.pop();
        Term::Fun(name, body.into())
    }
}

impl Term {
    /// This term and every term inside it, from left to right.
    pub fn parts(&self) -> Vec<&Term> {
        let mut parts = Vec::with_capacity(16);
        let mut pending = vec![self];
        while let Some(part) = pending.pop() {
            parts.push(part);
            pending.extend(part.inner().iter().rev());
        }
        parts
    }

    fn inner(&self) -> &[Term] {
        match self {
            Term::Fun(_, body) => std::slice::from_ref(body),
            Term::Form(_, parts) => parts,
            _ => &[],
        }
    }

    pub fn uses(&self, name: usize) -> usize {
        usize::from(*self == Term::Name(name))
            + self.inner().iter().map(|part| part.uses(name)).sum::<usize>()
    }

    /// Whether no compound part is there twice, and no form but a call has one operand twice.
    pub fn is_lean(&self) -> bool {
        let parts = self.parts();
        parts.iter().enumerate().all(|(index, part)| match part {
            Term::Form(form, inner) => !parts[..index].contains(part) && (*form == LambdaForm::Call || (1..inner.len()).all(|at| !inner[..at].contains(&inner[at]))),
            Term::Fun(name, body) => body.uses(*name) > 0 && !matches!(&**body, Term::Form(LambdaForm::Call, inner) if inner.last() == Some(&Term::Name(*name)) && body.uses(*name) == 1),
            _ => true,
        })
    }

    /// Each call of a name, as its arguments.
    pub fn calls(&self, name: usize) -> Vec<&[Term]> {
        let calls = self.parts().into_iter().filter_map(|part| match part {
            Term::Form(LambdaForm::Call, parts) if parts[0] == Term::Name(name) => {
                Some(&parts[1..])
            }
            _ => None,
        });
        calls.collect()
    }

    /// Whether a name is an operand of anything but a call, or is taken apart.
    pub fn treats_as_data(&self, name: usize) -> bool {
        self.parts().into_iter().any(|part| {
            matches!(part, Term::Form(form, parts) if parts.contains(&Term::Name(name)) && (*form != LambdaForm::Call || matches!(parts[0], Term::Word(_))))
        })
    }

    /// Each use of a name that is not called, to be changed.
    pub fn arguments(&mut self) -> Vec<&mut usize> {
        match self {
            Term::Name(name) => vec![name],
            Term::Word(_) => Vec::new(),
            Term::Fun(_, body) => body.arguments(),
            Term::Form(form, parts) => parts
                .iter_mut()
                .skip(usize::from(*form == LambdaForm::Call))
                .flat_map(Term::arguments)
                .collect(),
        }
    }

    /// The text, in brackets if it binds less tightly than `least`. A form that runs on to the right,
    /// such as `fun`, has the precedence 0.
    pub fn text(&self, names: &[&str], least: u8) -> String {
        let (own, text) = match self {
            Term::Name(name) => (5, names[*name].into()),
            Term::Word(word) => (5, word.to_string()),
            Term::Fun(name, body) => {
                (0, format!("fun {} -> {}", names[*name], body.text(names, 0)))
            }
            Term::Form(form, parts) => {
                let part = |index: usize, least| parts[index].text(names, least);
                match form {
                    LambdaForm::Pair => (5, format!("({}, {})", part(0, 1), part(1, 1))),
                    LambdaForm::List => (5, format!("[{}; {}]", part(0, 1), part(1, 1))),
                    LambdaForm::If => {
                        (0, format!("if {} then {} else {}", part(0, 1), part(1, 1), part(2, 1)))
                    }
                    LambdaForm::Less => (1, format!("{} < {}", part(0, 2), part(1, 2))),
                    LambdaForm::Cons => (2, format!("{} :: {}", part(0, 3), part(1, 2))),
                    LambdaForm::Plus => (3, format!("{} + {}", part(0, 3), part(1, 4))),
                    _ => (
                        4,
                        (0..parts.len()).map(|index| part(index, 5)).collect::<Vec<_>>().join(" "),
                    ),
                }
            }
        };
        if own < least { format!("({text})") } else { text }
    }
}
