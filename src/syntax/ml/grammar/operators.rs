//! Precedence. The grammar reads `a + b * c` as a flat chain of operands and operators, and this file
//! builds the tree `a + (b * c)`.
//!
//! It is done with a loop and a list of waiting operators. So a chain of any length needs no recursion,
//! and each token is tested once, not once for each level of precedence.

use super::builder::Builder;
use crate::syntax::ml::ast::{Expr, ExprId, Pattern, PatternId};
use crate::syntax::ml::lexer::token::{Tok, Token};

#[derive(Clone, Copy, PartialEq)]
pub enum Grouping {
    Left,
    Right,
    /// `a, b, c` is one node.
    Flat,
}

/// OCaml's table, loosest first. `|` occurs in patterns only.
fn precedence(kind: Tok) -> Option<(u8, Grouping)> {
    Some(match kind {
        Tok::Bar => (0, Grouping::Flat),
        Tok::Assign | Tok::LeftArrow => (1, Grouping::Right),
        Tok::Comma => (2, Grouping::Flat),
        Tok::OrElse => (3, Grouping::Right),
        Tok::AndAlso => (4, Grouping::Right),
        Tok::Equal | Tok::Compare => (5, Grouping::Left),
        Tok::Append => (6, Grouping::Right),
        Tok::Cons => (7, Grouping::Right),
        Tok::Sign | Tok::Add => (8, Grouping::Left),
        Tok::Star | Tok::Multiply => (9, Grouping::Left),
        Tok::Power => (10, Grouping::Right),
        _ => return None,
    })
}

fn of_token(token: Token) -> Option<(u8, Grouping)> {
    precedence(token.kind)
}

pub fn joins_expressions(kind: Tok) -> bool {
    kind != Tok::Bar && precedence(kind).is_some()
}

pub fn joins_patterns(kind: Tok) -> bool {
    matches!(kind, Tok::Bar | Tok::Comma | Tok::Cons)
}

/// Operator-precedence parsing. `join` gets an operator and its operands: two, or more if flat.
pub fn fold<T: Copy>(
    first: T,
    rest: Vec<(Token, T)>,
    precedence: impl Fn(Token) -> Option<(u8, Grouping)>,
    mut join: impl FnMut(Token, &[T]) -> T,
) -> T {
    match rest[..] {
        [] => return first,
        [(operator, second)] => return join(operator, &[first, second]),
        _ => {}
    }
    let mut operands = vec![first];
    // Each waiting operator, with its level and the index of its first operand.
    let mut waiting: Vec<(Token, u8, usize)> = Vec::new();
    for next in rest.into_iter().map(Some).chain([None]) {
        let arriving = next.and_then(|(operator, _)| precedence(operator));
        let yields = |level| {
            arriving.is_none_or(|(new, how)| level > new || (level == new && how == Grouping::Left))
        };
        while let Some((operator, _, start)) = waiting.pop_if(|top| yields(top.1)) {
            let joined = join(operator, &operands[start..]);
            operands.truncate(start);
            operands.push(joined);
        }
        if let Some(((operator, operand), (level, how))) = next.zip(arriving) {
            if how != Grouping::Flat || waiting.last().is_none_or(|top| top.1 != level) {
                waiting.push((operator, level, operands.len() - 1));
            }
            operands.push(operand);
        }
    }
    operands[0]
}

impl Builder<'_> {
    pub fn expression_chain(&mut self, first: ExprId, rest: Vec<(Token, ExprId)>) -> ExprId {
        fold(first, rest, of_token, |token, parts| {
            let left = parts[0];
            let right = parts[parts.len() - 1];
            let kind = match token.kind {
                Tok::Comma => Expr::Tuple(parts.into()),
                Tok::Cons => Expr::Cons { head: left, tail: right },
                _ => Expr::Infix { operator: self.variable(token), left, right },
            };
            self.expr(kind, self.ast[left].outer.to(self.ast[right].outer))
        })
    }

    pub fn pattern_chain(&mut self, first: PatternId, rest: Vec<(Token, PatternId)>) -> PatternId {
        fold(first, rest, of_token, |token, parts| {
            let left = parts[0];
            let right = parts[parts.len() - 1];
            let kind = match token.kind {
                Tok::Comma => Pattern::Tuple(parts.into()),
                Tok::Bar => Pattern::Or(parts.into()),
                _ => Pattern::Cons { head: left, tail: right },
            };
            self.pattern(kind, self.ast[left].outer.to(self.ast[right].outer))
        })
    }
}
