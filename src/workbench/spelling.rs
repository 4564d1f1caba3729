//! Writing a term as its input spelt it.

use super::workspace::Workspace;
use crate::source::limits::deep;
use crate::unify::{Elision, Subst, Term};
use rustc_hash::FxHashMap;

/// How a constructor is written. The first spelling in the input is the one printed.
#[derive(Clone, Copy, PartialEq)]
pub enum Spelling {
    Prefix,
    Postfix,
    Infix(Precedence),
    /// Its arguments between these brackets.
    Bracketed(char, char),
    /// Haskell's `Either a b`.
    Juxtaposed,
    /// A cell of a Prolog list.
    List,
    /// Standard ML's `{age: int}`. Its name lists the labels, as `{age}` does.
    Record,
}

/// How tightly something binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Precedence {
    Arrow,
    Sum,
    Product,
    Operand,
    /// An argument in `Either a b`.
    Atom,
}

pub struct TermWriter<'a> {
    pub workspace: &'a Workspace,
    pub subst: &'a Subst,
    /// The parts that are written as a variable.
    pub stands_for: &'a FxHashMap<Term, Term>,
    pub out: String,
    pub most_bytes: usize,
}

impl TermWriter<'_> {
    /// Writes `term` where nothing looser than `least` can stand without brackets.
    pub fn term(&mut self, term: Term, least: Precedence, elision: Elision) {
        let workspace = self.workspace;
        let term = self.subst.follow(&workspace.solver.terms, term);
        let name = workspace.name(term);
        let arguments = workspace.solver.terms.arguments(term);
        let spelling = workspace.spelling(term);
        let is_tuple = workspace.is_tuple(term);
        match (spelling, arguments) {
            _ if self.out.len() > self.most_bytes => {}
            (Spelling::Prefix | Spelling::Postfix | Spelling::Juxtaposed, []) => self.out += name,
            (_, [_, ..]) if elision.depth == 0 => self.out += "...",
            (Spelling::Bracketed(open, close), _) => self.list([open, close], arguments, elision),
            (Spelling::Infix(precedence), [_, _, more @ ..]) if more.is_empty() || is_tuple => {
                let sides = match precedence {
                    Precedence::Arrow => [Precedence::Sum, Precedence::Arrow],
                    Precedence::Sum => [Precedence::Sum, Precedence::Product],
                    _ => [
                        if is_tuple { Precedence::Operand } else { Precedence::Product },
                        Precedence::Operand,
                    ],
                };
                if precedence < least {
                    self.out.push('(');
                }
                self.parts(arguments, &format!(" {name} "), sides, elision);
                if precedence < least {
                    self.out.push(')');
                }
            }
            (Spelling::List, [_, _]) => self.cells(term, elision),
            (Spelling::Record, _) => {
                let labels = name.trim_matches(['{', '}']).split(", ");
                for (at, (label, &field)) in labels.zip(arguments).enumerate() {
                    self.out.extend([if at == 0 { "{" } else { ", " }, label, ": "]);
                    self.parts(&[field], "", [Precedence::Arrow; 2], elision);
                }
                self.out.push('}');
            }
            (Spelling::Juxtaposed, _) => {
                if least >= Precedence::Operand {
                    self.out.push('(');
                }
                self.out.extend([name, " "]);
                self.parts(arguments, " ", [Precedence::Atom; 2], elision);
                if least >= Precedence::Operand {
                    self.out.push(')');
                }
            }
            (Spelling::Postfix, _) => {
                if least == Precedence::Atom {
                    self.out.push('(');
                }
                match arguments {
                    [_] => self.parts(arguments, "", [Precedence::Operand; 2], elision),
                    _ => self.list(['(', ')'], arguments, elision),
                }
                self.out.extend([" ", name]);
                if least == Precedence::Atom {
                    self.out.push(')');
                }
            }
            _ => {
                self.out += name;
                self.list(['(', ')'], arguments, elision);
            }
        }
    }

    /// `[a, b]`, or `[a, b|T]` if the last cell's tail is not the empty list.
    fn cells(&mut self, mut cell: Term, mut elision: Elision) {
        let workspace = self.workspace;
        let mut before = "[";
        while let (Spelling::List, &[head, tail], 1..) =
            (workspace.spelling(cell), workspace.solver.terms.arguments(cell), elision.depth)
            && self.out.len() <= self.most_bytes
        {
            self.out += std::mem::replace(&mut before, ", ");
            self.parts(&[head], "", [Precedence::Arrow; 2], elision);
            let tail = *self.stands_for.get(&tail).unwrap_or(&tail);
            cell = self.subst.follow(&workspace.solver.terms, tail);
            elision = elision.below();
        }
        if workspace.name(cell) != "[]" {
            self.out += "|";
            deep(|| self.term(cell, Precedence::Arrow, elision));
        }
        self.out += "]";
    }

    fn list(&mut self, [open, close]: [char; 2], arguments: &[Term], elision: Elision) {
        self.out.push(open);
        self.parts(arguments, ", ", [Precedence::Arrow; 2], elision);
        self.out.push(close);
    }

    /// `precedences` are for the first argument and for the others.
    fn parts(
        &mut self,
        arguments: &[Term],
        separator: &str,
        precedences: [Precedence; 2],
        elision: Elision,
    ) {
        for (index, argument) in arguments.iter().enumerate() {
            if index > 0 {
                self.out.push_str(separator);
            }
            if index == elision.width {
                return self.out.push_str("...");
            }
            let argument = *self.stands_for.get(argument).unwrap_or(argument);
            deep(|| self.term(argument, precedences[index.min(1)], elision.below()));
        }
    }
}
