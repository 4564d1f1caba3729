//! The notation of the unification workbench.
//!
//! Terms, types, equations and substitutions share one grammar, in which `=` and `↦` are
//! operators like any other. What a tree means is decided later, where it is known which is wanted.

mod errors;
mod grammar;
mod lexer;
mod slashes;

pub use super::characters::is_letter;
pub use grammar::parse;
pub use lexer::{Tok, is_known_character, tokens};

use crate::source::Span;
use rustc_hash::FxHashMap;

pub struct Tree {
    pub nodes: Vec<TreeNode>,
    /// The parts of the text, between commas, semicolons or lines.
    pub items: Vec<usize>,
    /// Whether the text has Prolog's `?-`.
    pub has_query: bool,
    /// The two sides of each item that could be the binding `x/t` or `t/x`.
    pub halves: FxHashMap<usize, [usize; 2]>,
}

pub struct TreeNode {
    pub form: Form,
    pub span: Span,
}

pub enum Form {
    Name,
    TypeVariable,
    Number,
    /// `'Ann'`.
    Atom,
    /// `f(a, b)`, `+(a, b)`, `-a`.
    Call {
        head: Span,
        arguments: Vec<usize>,
    },
    /// Operands side by side: `'a list`, `Maybe a`, or a term and a substitution, `t[σ]`.
    Juxtaposed {
        first: usize,
        rest: Vec<usize>,
    },
    /// `2c`.
    Scaled {
        factor: usize,
        term: usize,
    },
    /// Operands joined by operators of one precedence.
    Row {
        first: usize,
        rest: Vec<Link>,
    },
    /// `(…)`.
    Round(Vec<usize>),
    /// `[…]` or `[… | tail]`: a list, a set or a substitution.
    Square {
        items: Vec<usize>,
        tail: Option<usize>,
    },
    /// `{…}` or `∅`.
    Curly(Vec<usize>),
    /// `∀α β. τ`.
    Forall {
        variables: Vec<Span>,
        body: usize,
    },
}

#[derive(Clone, Copy)]
pub struct Link {
    pub kind: Tok,
    pub span: Span,
    pub operand: usize,
}

impl Tree {
    fn new(nodes: Vec<TreeNode>, items: Vec<usize>, has_query: bool) -> Tree {
        let mut tree = Tree { nodes, items, has_query, halves: FxHashMap::default() };
        tree.find_halves();
        tree
    }

    /// What is inside `{…}`, or inside `[…]` with no tail.
    pub fn members(&self, id: usize) -> Option<&[usize]> {
        match &self.nodes[id].form {
            Form::Curly(items) | Form::Square { items, tail: None } => Some(items),
            _ => None,
        }
    }

    /// The first operator, if the node is a row.
    pub fn operator(&self, id: usize) -> Option<Tok> {
        match &self.nodes[id].form {
            Form::Row { rest, .. } => Some(rest[0].kind),
            _ => None,
        }
    }
}

pub fn operands(first: usize, rest: &[Link]) -> Vec<usize> {
    [first].into_iter().chain(rest.iter().map(|link| link.operand)).collect()
}
