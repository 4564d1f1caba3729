//! Why a text is not in the notation of equations.

use super::lexer::{self, Tok};
use crate::source::brackets::Depth;
use crate::source::limits::{MAX_EQUATION_TOKENS, MAX_NESTING};
use crate::source::words::quote;
use crate::source::{Code, Diagnostic, Span};
use crate::syntax::{characters, oversize};

pub fn past_a_limit(tokens: &[(Tok, Span)]) -> Option<Diagnostic> {
    let mut depth = Depth::in_whole();
    let too_deep = tokens.iter().find(|(kind, _)| {
        depth.pass(kind.bracket());
        depth.open() > MAX_NESTING as i32
    });
    let too_long = || {
        tokens
            .last()
            .filter(|last| last.0 == Tok::Excess)
            .map(|_| oversize::too_long(tokens[0].1, MAX_EQUATION_TOKENS))
    };
    too_deep.map(|&(_, span)| oversize::too_deep(span)).or_else(too_long)
}

/// The error for a parse that got no further than token `at`.
pub fn describe(text: &str, tokens: &[(Tok, Span)], at: usize) -> Diagnostic {
    let mut open = Vec::new();
    for &(kind, span) in &tokens[..at] {
        if kind.opens() {
            open.push((kind, span));
        } else if kind.closes() {
            open.pop();
        }
    }
    let before = tokens[..at].last();
    let wants_term =
        before.is_none_or(|&(kind, _)| kind.is_operator() || kind.opens() || kind == Tok::Comma);
    let wanted = match open.last() {
        _ if wants_term => "a term",
        Some((Tok::OpenRound, _)) => "`,` or `)`",
        Some((Tok::OpenSquare, _)) => "`,` or `]`",
        Some(_) => "`,` or `}`",
        None => "an operator, `=` or `,`",
    };
    match (tokens.get(at), open.last()) {
        (Some(&(Tok::OpenComment, span)), _) => Diagnostic::new(
            Code::Unclosed,
            Span { end: span.start + 2, ..span },
            "this comment is never closed",
        )
        .here("it starts here"),
        (Some(&(Tok::Bad, span)), _) => {
            // A quote is a token only together with what it quotes.
            let is_accepted = |plain: &str| {
                matches!(plain, "'" | "\"")
                    || matches!(lexer::tokens(plain, 2)[..], [(kind, _)] if !matches!(kind, Tok::Bad | Tok::Dot))
            };
            let message = characters::strange_character(
                span.of(text).chars().next().unwrap_or(' '),
                is_accepted,
            );
            Diagnostic::new(Code::BadCharacter, span, message).here("this character")
        }
        (Some(&(_, span)), _) => Diagnostic::new(
            Code::Unexpected,
            span,
            format!("expected {wanted}, but found {}", quote(span.of(text))),
        )
        .here(format!("expected {wanted} here")),
        (None, Some(&(_, span))) if !wants_term => Diagnostic::new(
            Code::Unclosed,
            span,
            format!("this {} is never closed", quote(span.of(text))),
        )
        .here("it opens here"),
        (None, _) => {
            let message = format!("expected {wanted}, but found the end of the input");
            Diagnostic::new(
                Code::Unexpected,
                before.map_or(Span::default(), |token| token.1),
                message,
            )
            .here(format!("expected {wanted} after this"))
        }
    }
}
