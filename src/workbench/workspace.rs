//! Terms with the names and spellings that the user gave them.

use super::{Mapping, TermTree, WORK};
use crate::source::limits::deep;
use crate::source::words;
use crate::unify::{Elision, Level, Simultaneous, Solver, Subst, Symbol, Term};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// A term in a table, a tree or a message is printed whole up to this many nodes.
pub const BRIEF: usize = 120;
/// The members of a set that are printed.
const MEMBERS: usize = 24;

/// How a constructor is written. The first spelling in the input is the one printed.
#[derive(Clone, Copy, PartialEq)]
pub enum Spelling {
    Prefix,
    Postfix,
    Infix(Precedence),
    /// Its arguments between these brackets.
    Bracketed(char, char),
}

/// How tightly something binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Precedence {
    Arrow,
    Sum,
    Product,
    Operand,
}

pub struct Workspace<'t> {
    pub solver: Solver,
    /// In order of first appearance.
    pub variables: Vec<Term>,
    /// Whether `a * b * c` is one tuple type.
    pub has_types: bool,
    /// The names that `--vars` gave.
    declared: Option<&'t [String]>,
    variable_named: FxHashMap<&'t str, Term>,
    names: FxHashMap<Term, Arc<str>>,
    symbol_named: FxHashMap<String, Symbol>,
    symbols: Vec<(Arc<str>, Spelling)>,
}

impl<'t> Workspace<'t> {
    pub fn new(declared: Option<&'t [String]>) -> Workspace<'t> {
        Workspace {
            solver: Solver::new(WORK),
            variables: Vec::new(),
            has_types: false,
            declared,
            variable_named: FxHashMap::default(),
            names: FxHashMap::default(),
            symbol_named: FxHashMap::default(),
            symbols: Vec::new(),
        }
    }

    /// Unless variables are declared, they are the capitalised names, and `α`, `β`, `τ1` and so on.
    pub fn is_variable_name(&self, name: &str) -> bool {
        let is_greek_letter = |rest: &str| rest.chars().all(|c| c.is_numeric() || c == '\'');
        match self.declared {
            Some(declared) => declared.iter().any(|variable| variable == name),
            None => {
                name.starts_with(char::is_uppercase)
                    || name
                        .strip_prefix(|c| ('α'..='ω').contains(&c) && c != 'π')
                        .is_some_and(is_greek_letter)
            }
        }
    }

    pub fn variable(&mut self, name: &'t str) -> Term {
        *self.variable_named.entry(name).or_insert_with(|| {
            let variable = self.solver.terms.variable(Level::LOWEST);
            self.names.insert(variable, name.into());
            self.variables.push(variable);
            variable
        })
    }

    pub fn construct(&mut self, name: &str, spelling: Spelling, arguments: &[Term]) -> Term {
        let key = match name {
            "×" | "·" | "⋅" => "*",
            "→" => "->",
            _ => name,
        };
        let symbol = self.symbol_named.get(key).copied().unwrap_or_else(|| {
            self.symbols.push((name.into(), spelling));
            *self.symbol_named.entry(key.into()).or_insert(Symbol(self.symbols.len() as u32 - 1))
        });
        self.solver.terms.construct(symbol, arguments)
    }

    /// A variable's name, or a construct's constructor.
    pub fn name(&self, term: Term) -> &str {
        self.stored_name(term)
    }

    pub fn shared_name(&self, term: Term) -> Arc<str> {
        self.stored_name(term).clone()
    }

    fn stored_name(&self, term: Term) -> &Arc<str> {
        match self.solver.terms.head(term) {
            Some(head) => &self.symbols[head.0 as usize].0,
            None => &self.names[&term],
        }
    }

    pub fn brief(&self, term: Term) -> String {
        self.show(&Subst::default(), term, BRIEF)
    }

    /// `term` under `subst`: whole if it has at most `most` nodes, and otherwise the top of it.
    pub fn show(&self, subst: &Subst, term: Term, most: usize) -> String {
        let elision = Elision::to_fit(&self.solver.terms, subst, term, most);
        self.write(subst, &FxHashMap::default(), term, elision, most)
    }

    /// `variable ↦ term`, cut as [`Workspace::show`] cuts it.
    pub fn mapping(&self, variable: Term, term: Term, most: usize) -> Mapping {
        let elision = Elision::to_fit(&self.solver.terms, &Subst::default(), term, most);
        self.mapping_with_names(variable, term, &FxHashMap::default(), elision, most)
    }

    /// `variable ↦ term`, where each proper part that a variable stands for is written as that variable.
    pub fn mapping_with_names(
        &self,
        variable: Term,
        term: Term,
        stands_for: &FxHashMap<Term, Term>,
        elision: Elision,
        most: usize,
    ) -> Mapping {
        Mapping {
            variable: self.name(variable).into(),
            term: self.write(&Subst::default(), stands_for, term, elision, most),
            tree: TermTree::of(self, term, stands_for, elision),
        }
    }

    fn write(
        &self,
        subst: &Subst,
        stands_for: &FxHashMap<Term, Term>,
        term: Term,
        elision: Elision,
        most: usize,
    ) -> String {
        let mut writer = Writer {
            workspace: self,
            subst,
            stands_for,
            out: String::new(),
            most_bytes: Elision::most_bytes(most),
        };
        writer.term(term, Precedence::Arrow, elision);
        Elision::clip(&mut writer.out, writer.most_bytes);
        writer.out
    }

    pub fn equation(&self, (left, right): (Term, Term)) -> String {
        format!("{} ≡ {}", self.brief(left), self.brief(right))
    }

    pub fn mappings(&self, substitution: &Simultaneous, most: usize) -> Vec<Mapping> {
        substitution.0.iter().map(|&(variable, term)| self.mapping(variable, term, most)).collect()
    }

    /// A set of equations, cut short if it is long.
    pub fn problem(&self, equations: &[(Term, Term)]) -> String {
        set(['{', '}'], equations, |&equation| self.equation(equation))
    }

    /// A substitution, cut short if it is long.
    pub fn substitution(&self, substitution: &Simultaneous, brackets: [char; 2]) -> String {
        set(brackets, &substitution.0, |&(variable, term)| {
            format!("{} ↦ {}", self.name(variable), self.brief(term))
        })
    }
}

fn set<T>(brackets: [char; 2], members: &[T], show: impl Fn(&T) -> String) -> String {
    let shown: Vec<String> = members
        .iter()
        .take(MEMBERS)
        .map(show)
        .chain((members.len() > MEMBERS).then(|| "...".into()))
        .collect();
    words::set(&shown, brackets)
}

struct Writer<'a> {
    workspace: &'a Workspace<'a>,
    subst: &'a Subst,
    stands_for: &'a FxHashMap<Term, Term>,
    out: String,
    most_bytes: usize,
}

impl Writer<'_> {
    /// Writes `term` where nothing looser than `least` can stand without brackets.
    fn term(&mut self, term: Term, least: Precedence, elision: Elision) {
        let workspace = self.workspace;
        let term = self.subst.follow(&workspace.solver.terms, term);
        let (name, arguments) = (workspace.name(term), workspace.solver.terms.arguments(term));
        let spelling = workspace
            .solver
            .terms
            .head(term)
            .map_or(Spelling::Prefix, |head| workspace.symbols[head.0 as usize].1);
        let is_tuple = workspace.has_types && matches!(name, "*" | "×" | "·" | "⋅");
        match (spelling, arguments) {
            _ if self.out.len() > self.most_bytes => {}
            (Spelling::Prefix | Spelling::Postfix, []) => self.out += name,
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
                self.out.extend((precedence < least).then_some('('));
                self.parts(arguments, &format!(" {name} "), sides, elision);
                self.out.extend((precedence < least).then_some(')'));
            }
            (Spelling::Postfix, _) => {
                match arguments {
                    [_] => self.parts(arguments, "", [Precedence::Operand; 2], elision),
                    _ => self.list(['(', ')'], arguments, elision),
                }
                self.out += " ";
                self.out += name;
            }
            _ => {
                self.out += name;
                self.list(['(', ')'], arguments, elision);
            }
        }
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
            self.out.extend((index > 0).then_some(separator));
            if index == elision.width {
                return self.out.push_str("...");
            }
            let argument = *self.stands_for.get(argument).unwrap_or(argument);
            deep(|| self.term(argument, precedences[index.min(1)], elision.below()));
        }
    }
}
