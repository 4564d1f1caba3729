//! Terms with the names and spellings that the user gave them.

use super::spelling::{Precedence, Spelling, TermWriter};
use super::{Mapping, TermTree};
use crate::source::limits::{Budget, Metered, work};
use crate::source::words;
use crate::syntax::reading::Vocabulary;
use crate::unify::{Elision, Level, Simultaneous, Solver, Subst, Symbol, Term};
use rustc_hash::FxHashMap;
use std::fmt;
use std::sync::Arc;

/// A term in a table, a tree or a message is printed whole up to this many nodes.
pub const BRIEF: usize = 120;
/// The members of a set that are printed.
const MEMBERS: usize = 24;

pub struct Workspace {
    pub solver: Solver,
    /// The variables that have names, in order of first appearance.
    pub variables: Vec<Term>,
    /// Those that were written as `_`.
    pub anonymous: Vec<Term>,
    /// Whether the terms are types, and whether `a * b * c` is one tuple.
    pub is_about_types: bool,
    pub has_tuples: bool,
    /// Whether the equations are a trace's, which the table must then write and orient as it does.
    pub is_from_inference: bool,
    variable_named: FxHashMap<Arc<str>, Term>,
    names: FxHashMap<Term, Arc<str>>,
    symbol_named: FxHashMap<String, Symbol>,
    symbols: Vec<(Arc<str>, Spelling)>,
    /// How many arguments each constructor had when it was first met.
    arities: Vec<usize>,
    /// How a constructor with no arguments is written, if its bare name would be read as a variable.
    bracketed: FxHashMap<Symbol, Arc<str>>,
    /// What the names of anonymous variables start with.
    anonymous_prefix: Option<&'static str>,
}

/// A type, in a sentence about a clash.
#[derive(PartialEq)]
pub enum TypeWords {
    /// Written out, such as `int`.
    Whole(String),
    /// By its outermost constructor, such as "a list".
    Kind(String),
}

impl fmt::Display for TypeWords {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (TypeWords::Whole(words) | TypeWords::Kind(words)) = self;
        f.write_str(words)
    }
}

impl Workspace {
    pub fn new(is_about_types: bool, has_tuples: bool) -> Workspace {
        Workspace {
            solver: Solver::new(Budget::new(work::UNIFYING)),
            variables: Vec::new(),
            anonymous: Vec::new(),
            is_about_types,
            has_tuples,
            is_from_inference: false,
            variable_named: FxHashMap::default(),
            names: FxHashMap::default(),
            symbol_named: FxHashMap::default(),
            symbols: Vec::new(),
            arities: Vec::new(),
            bracketed: FxHashMap::default(),
            anonymous_prefix: None,
        }
    }

    /// The variable of this name, which is made if it is new.
    pub fn variable(&mut self, name: &str) -> Term {
        self.variable_named.get(name).copied().unwrap_or_else(|| {
            let variable = self.new_variable(name);
            self.variable_named.insert(self.shared_name(variable), variable);
            self.variables.push(variable);
            variable
        })
    }

    /// A variable that is different from any other of its name.
    pub fn new_variable(&mut self, name: &str) -> Term {
        let variable = self.solver.terms.variable(Level::LOWEST);
        self.names.insert(variable, name.into());
        variable
    }

    /// A variable for `_`. It is shown with a name, such as `_G1`, that `text` does not use.
    pub fn anonymous_variable(&mut self, text: &str) -> Term {
        let unused = || {
            ["_G", "_H", "_Any"]
                .into_iter()
                .find(|prefix| !text.contains(prefix))
                .unwrap_or("_Anonymous")
        };
        let prefix = *self.anonymous_prefix.get_or_insert_with(unused);
        let variable = self.new_variable(&format!("{prefix}{}", self.anonymous.len() + 1));
        self.anonymous.push(variable);
        variable
    }

    pub fn construct(&mut self, name: &str, spelling: Spelling, arguments: &[Term]) -> Term {
        self.construct_as(name, name, spelling, arguments)
    }

    /// Constructors with one `key` are one constructor, however each is written.
    pub fn construct_as(
        &mut self,
        key: &str,
        name: &str,
        spelling: Spelling,
        arguments: &[Term],
    ) -> Term {
        let key = match key {
            "×" | "·" | "⋅" => "*",
            "→" | "⟶" | "⇒" | "=>" => "->",
            _ => key,
        };
        let symbol = self.symbol_named.get(key).copied().unwrap_or_else(|| {
            self.symbols.push((name.into(), spelling));
            self.arities.push(arguments.len());
            *self.symbol_named.entry(key.into()).or_insert(Symbol(self.symbols.len() as u32 - 1))
        });
        self.solver.terms.construct(symbol, arguments)
    }

    pub fn arity(&self, constructor: &str) -> Option<usize> {
        Some(self.arities[self.symbol_named.get(constructor)?.0 as usize])
    }

    /// The names of a problem that has just been read, for reading its answer.
    pub fn vocabulary<'p>(&self, problem: &'p str) -> Vocabulary<'p> {
        Vocabulary {
            text: problem,
            variables: self.variables.iter().map(|&variable| self.name(variable).into()).collect(),
            constructors: self.constructors().map(|(name, _)| name.into()).collect(),
            is_about_types: self.is_about_types,
        }
    }

    /// From now on `constant` is written as `name()`, which tells it from the variable `name`.
    pub fn keep_brackets(&mut self, constant: Term, name: &str) {
        let symbol = self.solver.terms.head(constant);
        self.bracketed.extend(symbol.map(|symbol| (symbol, format!("{name}()").into())));
    }

    pub fn spelling(&self, term: Term) -> Spelling {
        self.solver
            .terms
            .head(term)
            .map_or(Spelling::Prefix, |head| self.symbols[head.0 as usize].1)
    }

    pub fn is_tuple(&self, term: Term) -> bool {
        self.has_tuples && matches!(self.name(term), "*" | "×" | "·" | "⋅")
    }

    /// Each of two types in words, if their outermost constructors already make them differ.
    pub fn type_clash(&self, left: Term, right: Term) -> Option<[TypeWords; 2]> {
        let terms = &self.solver.terms;
        let [left_count, right_count] = [left, right].map(|ty| terms.arguments(ty).len());
        if terms.head(left) == terms.head(right) && left_count == right_count {
            return None;
        }
        let kinds = [left, right].map(|ty| self.kind_of_type(ty));
        Some(if kinds[0] == kinds[1] {
            [left, right].map(|ty| TypeWords::Whole(self.brief(ty)))
        } else {
            kinds
        })
    }

    /// A type by its outermost constructor: `int`, `a function`, `a tuple of 3`, `a list`.
    fn kind_of_type(&self, ty: Term) -> TypeWords {
        let name = self.name(ty);
        let count = self.solver.terms.arguments(ty).len();
        TypeWords::Kind(match self.spelling(ty) {
            _ if count == 0 => return TypeWords::Whole(self.brief(ty)),
            Spelling::Infix(Precedence::Arrow) => "a function".into(),
            _ if self.is_tuple(ty) || name == "," => format!("a tuple of {count}"),
            Spelling::Infix(Precedence::Product) => "a product".into(),
            Spelling::Infix(_) => "a sum".into(),
            Spelling::List => "a list".into(),
            Spelling::Record => format!("a record {name}"),
            _ if name.starts_with(['a', 'e', 'i', 'o', 'A', 'E', 'I', 'O']) => format!("an {name}"),
            _ => format!("a {name}"),
        })
    }

    /// Whether the names read as variables might not be those that a reader would guess: some are
    /// plain small letters, or some capitalised name is not one.
    pub fn has_surprising_variables(&self) -> bool {
        self.variables
            .iter()
            .any(|&variable| self.name(variable).starts_with(|c: char| c.is_ascii_lowercase()))
            || self.symbols.iter().any(|(name, _)| name.starts_with(char::is_uppercase))
    }

    /// Runs `view` on a budget of its own, and then frees the terms that it made.
    pub fn as_view<T>(&mut self, view: impl FnOnce(&mut Workspace) -> T) -> T {
        let mark = self.solver.terms.mark();
        let made = self.apart(work::VIEW, view);
        self.solver.terms.truncate(mark);

        made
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
            Some(head)
                if let Some(name) = self.bracketed.get(&head)
                    && self.solver.terms.arguments(term).is_empty() =>
            {
                name
            }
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

    /// A term's whole text; `None` if [`Workspace::show`] would cut it.
    pub fn whole(&self, term: Term, most: usize) -> Option<String> {
        let elision = Elision::to_fit(&self.solver.terms, &Subst::default(), term, most);
        let text = self.write(&Subst::default(), &FxHashMap::default(), term, elision, most);
        // A text that is clipped for its long names still reaches the limit, with its dots.
        let is_whole = elision == Elision::NONE && text.len() < Elision::most_bytes(most);
        if is_whole { Some(text) } else { None }
    }

    /// A substitution; `None` if [`Workspace::substitution`] would cut it.
    pub fn whole_substitution(&self, substitution: &Simultaneous) -> Option<String> {
        let is_whole = substitution.0.len() <= MEMBERS
            && substitution.0.iter().all(|&(_, term)| self.whole(term, BRIEF).is_some());
        if is_whole { Some(self.substitution(substitution, ['[', ']'])) } else { None }
    }

    /// The name of each constructor, and how it is written.
    pub fn constructors(&self) -> impl Iterator<Item = (&str, Spelling)> {
        self.symbols.iter().map(|(name, spelling)| (&**name, *spelling))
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
        let mut writer = TermWriter {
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
        let sign = if self.is_from_inference { '=' } else { '≡' };
        format!("{} {sign} {}", self.brief(left), self.brief(right))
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
    let mut shown: Vec<String> = members.iter().take(MEMBERS).map(show).collect();
    if members.len() > MEMBERS {
        shown.push("...".into());
    }
    words::set(&shown, brackets)
}

impl Metered for Workspace {
    fn budget(&mut self) -> &mut Budget {
        &mut self.solver.terms.budget
    }
}
