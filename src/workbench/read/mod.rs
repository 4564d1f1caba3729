//! What a parsed text means: a problem, a term or a substitution.

mod clues;
pub mod notation;
mod problems;
mod substitutions;
mod terms;

use super::Result;
use super::workspace::Workspace;
use crate::source::{Code, Diagnostic, Source, Span};
use crate::syntax::equations::{self, Tree};
use crate::syntax::reading::{self, Plain};
use crate::unify::Term;
use notation::Convention;
use rustc_hash::FxHashMap;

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
        let (quantified, direction, places, warnings) = Default::default();
        Reader {
            text: self.text(),
            tree: &self.tree,
            convention,
            workspace,
            quantified,
            direction,
            places,
            warnings,
        }
    }
}

fn wrong(span: Span, message: &str) -> Box<Diagnostic> {
    Box::new(Diagnostic::new(Code::Unexpected, span, message))
}
