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
use crate::unify::Term;
use notation::Convention;
use rustc_hash::FxHashMap;

pub use clues::{Clues, Role};
pub use problems::Equation;
pub use substitutions::Direction;

/// An input and its syntax tree.
pub struct Parsed<'t> {
    pub source: &'t Source,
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
    pub fn new(source: &'t Source) -> Result<Parsed<'t>> {
        source.size_error().map_or(Ok(()), Err)?;
        Ok(Parsed { source, tree: equations::parse(source.text())? })
    }

    pub fn reader<'a>(
        &'t self,
        convention: Convention<'t>,
        workspace: &'a mut Workspace,
    ) -> Reader<'a, 't> {
        let (quantified, direction, places, warnings) = Default::default();
        Reader {
            text: self.source.text(),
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
