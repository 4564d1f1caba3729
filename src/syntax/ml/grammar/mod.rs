//! The grammar of ML, as chumsky parsers of tokens. `item` is where it starts.

pub mod builder;
pub mod combinators;
mod declarations;
mod expression;
mod functions;
pub mod item;
mod judgement;
mod modules;
pub mod nodes;
pub mod operators;
mod pattern;
pub mod types;

use super::Names;
use super::ast::Ast;
use super::lexer::token::Token;
use crate::source::Span;
use builder::{Builder, Mistake};
use chumsky::extra::SimpleState;
use combinators::{Rule, Stuck};

/// Why some tokens are not what a rule reads.
#[derive(Clone, Copy)]
pub enum Failure {
    Stuck(Stuck),
    Mistake(Span, Mistake),
}

/// Runs a rule on all of `tokens`. Gives the nodes that it made, and its result.
pub fn parse<'t, O>(
    rule: &impl Rule<'t, O>,
    text: &'t str,
    tokens: &'t [Token],
    names: &mut Names,
) -> Result<(Ast, O), Failure> {
    let mut state = SimpleState(Builder::new(text, tokens, std::mem::take(names)));
    let result = rule.parse_with_state(tokens, &mut state).into_result();
    let Builder { names: kept, ast, mistake, .. } = state.0;
    *names = kept;
    match (result, mistake) {
        (Ok(_), Some((span, mistake))) | (_, Some((span, mistake @ Mistake::TooDeep))) => {
            Err(Failure::Mistake(span, mistake))
        }
        (Ok(output), None) => Ok((ast, output)),
        (Err(errors), _) => {
            Err(Failure::Stuck(errors.last().copied().unwrap_or(Stuck::new(0, None))))
        }
    }
}
