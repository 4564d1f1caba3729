//! The notation of the unification workbench.
//!
//! Terms, types, equations and substitutions share one grammar, in which `=` and `↦` are the
//! loosest operators. What a tree means is decided later, where it is known which is wanted.

mod grammar;
mod lexer;

pub use grammar::parse;
pub use lexer::Tok;

use crate::source::Span;

pub struct Tree {
    pub nodes: Vec<Node>,
    /// The parts of the text, between commas, semicolons or lines.
    pub items: Vec<usize>,
    /// Whether it names a type variable or a built-in type, so that `a * b * c` is one tuple.
    pub has_types: bool,
}

pub struct Node {
    pub form: Form,
    pub span: Span,
}

pub enum Form {
    Name,
    TypeVariable,
    Number,
    /// `f(a, b)`, `+(a, b)`, `-a`.
    Call {
        head: Span,
        arguments: Vec<usize>,
    },
    /// `'a list`, `('a, 'b) result`.
    Postfix {
        head: Span,
        argument: usize,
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
    /// `[…]`, `{…}` or `∅`.
    Set(Vec<usize>),
    /// `t[σ]`.
    Substituted {
        target: usize,
        by: usize,
    },
}

#[derive(Clone, Copy)]
pub struct Link {
    pub kind: Tok,
    pub span: Span,
    pub operand: usize,
}
