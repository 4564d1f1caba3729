//! The grammar of judgements: `Γ ⊢ e` and `Γ ⊢ e : τ`.

use super::combinators::{Cursor, Rule, Stuck, as_textbook, needs, sees, spelt, value_name};
use crate::syntax::ml::ast::{ExprId, Judgement, TypeId};
use crate::syntax::ml::lexer::token::{Tok, Token};
use chumsky::prelude::*;

/// The ways to write a context that has nothing in it, or nothing worth listing.
const EMPTY: &[&str] = &["Γ", "∅", "Ø", "·", "•"];

/// `|-` is also an operator that a program may define, so it counts only after a context.
fn is_judgement(tokens: &[Token], text: &str) -> bool {
    use Tok::*;
    let kind = |at: usize| tokens.get(at).map(|token| token.kind);
    let is_turnstile = |token: &Token| token.kind == Turnstile || token.span.of(text) == "|-";
    let first = usize::from(kind(0) == Some(LBrace));
    let starts_context = match (kind(first), kind(first + 1)) {
        (Some(Lower), Some(Colon)) | (Some(RBrace), _) => true,
        (Some(LParen), Some(operator)) => operator.is_operator() && kind(first + 3) == Some(Colon),
        _ => tokens
            .get(first)
            .is_some_and(|token| is_turnstile(token) || EMPTY.contains(&token.span.of(text))),
    };
    starts_context && tokens.iter().any(is_turnstile)
}

/// Succeeds, reading nothing, if the item is a judgement exactly when one is `wanted`.
pub fn is<'t>(wanted: bool) -> impl Rule<'t, ()> + Copy {
    custom(move |input: &mut Cursor<'t, '_>| {
        if is_judgement(input.state().tokens, input.state().text) == wanted {
            Ok(())
        } else {
            Err(Stuck::new(0, None))
        }
    })
}

pub fn judgement<'t>(
    ty: impl Rule<'t, TypeId>,
    expr: impl Rule<'t, ExprId>,
) -> impl Rule<'t, Judgement> {
    let entry = value_name()
        .then_ignore(needs(Tok::Colon))
        .then(ty.clone())
        .map(Some)
        .or(spelt(EMPTY).to(None));
    let entries = entry
        .separated_by(needs(Tok::Comma).or(sees(Tok::Semi)))
        .allow_trailing()
        .collect::<Vec<_>>();
    let context = entries.clone().delimited_by(sees(Tok::LBrace), needs(Tok::RBrace)).or(entries);
    let claim = sees(Tok::Colon).ignore_then(ty).or_not();
    let whole =
        context.then_ignore(needs(Tok::Turnstile).or(spelt(&["|-"]))).then(expr).then(claim);
    as_textbook(whole).map(|((context, expr), claim)| Judgement {
        context: context.into_iter().flatten().collect(),
        expr,
        claim,
    })
}
