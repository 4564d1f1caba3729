//! What a parsed text means: a problem, a term or a substitution.

mod clues;
pub mod notation;
mod problems;
mod substitutions;
mod terms;

use super::Result;
use super::workspace::Workspace;
use crate::source::{Code, Diagnostic, Source, Span};
use crate::syntax::equations::{self, Form, Tok, Tree};
use crate::syntax::reading::{self, Plain};
use crate::unify::Term;
use notation::{Composition, Convention, Notation};
use rustc_hash::FxHashMap;
use std::cell::OnceCell;

pub use crate::syntax::reading::Role;
pub use clues::Clues;
pub use problems::Equation;
pub use substitutions::Direction;

/// An input, what hm reads of it, and the syntax tree of that.
pub struct Parsed<'t> {
    pub source: &'t Source,
    pub plain: Plain<'t>,
    tree: Tree,
}

/// Where terms were written. A variable has many places, and a construct has one.
#[derive(Default)]
pub struct Places {
    pub constructs: FxHashMap<Term, Span>,
    pub variables: Vec<(Term, Span)>,
}

/// Makes the terms of one input, in one notation.
pub struct Reader<'a, 't> {
    text: &'t str,
    tree: &'t Tree,
    convention: Convention<'t>,
    workspace: &'a mut Workspace,
    /// The variables that a `∀` binds, by name.
    quantified: FxHashMap<&'t str, Term>,
    /// How many arguments each name has where the input calls it, as in `f(a, b)`.
    calls: OnceCell<FxHashMap<&'t str, usize>>,
    /// Which way round `x/y` is, where the input or one beside it shows that.
    pub direction: Option<Direction>,
    pub places: Places,
    pub warnings: Vec<Diagnostic>,
}

impl<'t> Parsed<'t> {
    pub fn new(source: &'t Source, role: Role) -> Result<Parsed<'t>> {
        Parsed::of(source, reading::equations(source.text(), role))
    }

    pub fn of(source: &'t Source, plain: Plain<'t>) -> Result<Parsed<'t>> {
        source.size_error().map_or(Ok(()), Err)?;
        match equations::parse(plain.text()) {
            Ok(tree) => Ok(Parsed { source, plain, tree }),
            Err(mut error) => {
                plain.point(&mut error, 0);
                Err(error)
            }
        }
    }

    pub fn text(&self) -> &str {
        self.plain.text()
    }

    /// A problem, and the convention that it is read by.
    pub fn problem<'c>(
        source: &'t Source,
        notation: Notation,
        declared: Option<&'c [String]>,
        composition: Composition,
    ) -> Result<(Parsed<'t>, Convention<'c>)> {
        let mut parsed = Parsed::new(source, Role::Problem)?;
        let convention =
            Convention::of(&[(&parsed, Role::Problem)], notation, declared, composition);
        // Whether `s = f(X), t = f(a)` only names two terms depends on which names are variables.
        let is_variable = |name: &str| convention.is_variable(name);
        let plain = reading::without_names_of_terms(parsed.plain.borrowed(), is_variable);
        if plain.text() != parsed.text() {
            parsed = Parsed::of(source, plain.into_owned())?;
        }
        Ok((parsed, convention))
    }

    fn has_variable(&self, convention: Convention) -> bool {
        self.tree.nodes.iter().any(|node| {
            matches!(node.form, Form::Name | Form::TypeVariable | Form::Atom)
                && convention.is_variable(node.span.of(self.text()))
        })
    }

    /// Whether the sides of each equation differ only in their variables' names, as in `f(x) = f(y)`.
    fn only_renames(&self, convention: Convention) -> bool {
        let shape = |id: usize| {
            let side = self.tree.nodes[id].span.of(self.text());
            let words =
                equations::tokens(side, side.len()).into_iter().map(|token| token.1.of(side));
            words
                .map(|word| if convention.is_variable(word) { "_" } else { word })
                .collect::<Vec<_>>()
        };
        self.tree.items.iter().all(|&item| match &self.tree.nodes[item].form {
            Form::Row { first, rest } if rest[0].kind == Tok::Equals => {
                shape(*first) == shape(rest[0].operand)
            }
            _ => false,
        })
    }

    fn can_be_read(&self, role: Role, convention: Convention) -> bool {
        let mut workspace = Workspace::new(convention.is_about_types(), convention.has_tuples());
        let mut reader = self.reader(convention, &mut workspace);
        reader.direction = Direction::of(&[(self, role)], convention);
        match role {
            Role::Problem => reader.problem().is_ok(),
            Role::Substitution => reader.whole_substitution().is_ok(),
            Role::Term | Role::Either => reader.scheme().is_ok(),
        }
    }

    /// An error in the text as it was read, made to point into the input.
    pub fn as_typed(&self, mut error: Box<Diagnostic>) -> Box<Diagnostic> {
        self.plain.point(&mut error, 0);
        error
    }

    pub fn reader<'a>(
        &'t self,
        convention: Convention<'t>,
        workspace: &'a mut Workspace,
    ) -> Reader<'a, 't> {
        Reader {
            text: self.text(),
            tree: &self.tree,
            convention,
            workspace,
            quantified: FxHashMap::default(),
            calls: OnceCell::new(),
            direction: None,
            places: Places::default(),
            warnings: Vec::new(),
        }
    }
}

fn wrong(span: Span, message: &str) -> Box<Diagnostic> {
    Box::new(Diagnostic::new(Code::Unexpected, span, message))
}
