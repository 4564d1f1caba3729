//! The habits of ML terms, where a textbook's notation is not hm's.

use super::{LONGEST, edit, is_among};
use crate::source::Edit;
use crate::syntax::ml::errors::recovery::indentation;
use crate::syntax::ml::lexer::Lexer;
use crate::syntax::ml::lexer::token::{Tok, Token};

fn tokens(text: &str) -> Vec<Token> {
    let mut tokens = Vec::new();
    Lexer::new(text, 0).fill(&mut tokens, if text.len() > LONGEST { 0 } else { usize::MAX });
    tokens
}

/// Each token with the number of brackets round it. A bracket is outside itself.
fn with_depths(tokens: &[Token]) -> impl Iterator<Item = (usize, Token, i32)> {
    tokens.iter().enumerate().scan(0, |depth, (at, &token)| {
        let own = *depth - i32::from(token.kind.is_closer());
        *depth = own + i32::from(token.kind.closer().is_some());
        Some((at, token, own))
    })
}

/// `lambda x. e`, with the word spelt out.
pub fn lambdas(text: &str) -> Vec<Edit> {
    let tokens = if text.contains("lambda ") { tokens(text) } else { Vec::new() };
    let binds = |&at: &usize| {
        let mut after =
            tokens[at + 1..].iter().take(100).skip_while(|token| token.kind == Tok::Lower);
        tokens.get(at + 1).is_some_and(|next| next.kind == Tok::Lower)
            && after.next().is_some_and(|mark| {
                mark.kind == Tok::Dot
                    || (mark.kind == Tok::Colon
                        && after.any(|token| token.span.of(text).contains('.')))
            })
    };
    let places = (0..tokens.len()).filter(|&at| tokens[at].span.of(text) == "lambda").filter(binds);
    places.map(|at| Edit::new(tokens[at].span.to(tokens[at + 1].span.before()), "λ")).collect()
}

/// `λ(m : int, n : int). e`. In OCaml each part needs brackets of its own.
pub fn typed_tuples(text: &str) -> Vec<Edit> {
    let tokens = if ["λ(", "λ (", "\\(", "\\ ("].iter().any(|start| text.contains(start)) {
        tokens(text)
    } else {
        Vec::new()
    };
    let mut edits = Vec::new();
    for open in (1..tokens.len())
        .filter(|&at| (tokens[at - 1].kind, tokens[at].kind) == (Tok::Lambda, Tok::LParen))
    {
        let inside = &tokens[open + 1..tokens.len().min(open + 200)];
        let ends = with_depths(inside)
            .filter(|&(_, token, depth)| depth < 0 || (depth == 0 && token.kind == Tok::Comma));
        let mut start = 0;
        for (end, _, depth) in ends {
            let is_alone = start == 0 && depth < 0;
            if !is_alone && end > start + 2 && inside[start + 1].kind == Tok::Colon {
                edits.extend([
                    Edit::new(inside[start].span.before(), "("),
                    Edit::new(inside[end - 1].span.after(), ")"),
                ]);
            }
            start = end + 1;
            if depth < 0 {
                break;
            }
        }
    }
    edits
}

/// `let` or `let rec`, before a text that is one equation with a name and parameters on its left.
pub fn definition(text: &str) -> Vec<Edit> {
    let mut first = Vec::new();
    Lexer::new(text, 0).fill(&mut first, 20);
    let Some(name) = first.first().filter(|token| matches!(token.kind, Tok::Lower | Tok::Upper))
    else {
        return Vec::new();
    };
    let tokens = tokens(text);
    let is_in_heading = |token: &&Token| {
        matches!(token.kind, Tok::Lower | Tok::Underscore | Tok::LParen | Tok::RParen | Tok::Comma)
    };
    let after = tokens.get(1..).unwrap_or_default();
    let (parameters, [Token { kind: Tok::Equal, .. }, body @ ..]) =
        after.split_at(after.iter().take_while(is_in_heading).count())
    else {
        return Vec::new();
    };
    let is_used = |own: &Token| {
        own.kind == Tok::Lower && body.iter().any(|token| token.span.of(text) == own.span.of(text))
    };
    let margin = indentation(*name, text).unwrap_or(0);
    let starts_another = |token: &Token| {
        token.kind == Tok::Lower && indentation(*token, text).is_some_and(|own| own <= margin)
    };
    // In `int x = 5` and `def f x = x`, the first word is another language's.
    let is_definition = (parameters.is_empty() || parameters.iter().take(100).any(is_used))
        && !is_among("def define fn func var", name.span.of(text))
        && !body.iter().any(starts_another)
        && !body.iter().rev().skip(1).any(|token| token.kind == Tok::SemiSemi);
    let keyword = if !parameters.is_empty() && is_used(name) { "let rec " } else { "let " };
    // A combinator is called `K`, but a capital would make it a constructor.
    let small = Edit::new(name.span, name.span.of(text).to_lowercase());
    let edits = [edit(name.span.start as usize, 0, keyword)]
        .into_iter()
        .chain((name.kind == Tok::Upper).then_some(small));
    edits.filter(|_| is_definition).collect()
}

/// The term in `term : type`. A colon before the dot of a `λ`, or the `=` of a `let`, is the term's own.
pub fn before_type(text: &str) -> &str {
    let tokens = tokens(text);
    let marks = with_depths(&tokens).filter(|&(_, token, depth)| {
        depth == 0 && matches!(token.kind, Tok::Colon | Tok::Dot | Tok::Equal)
    });
    marks
        .last()
        .filter(|last| last.1.kind == Tok::Colon)
        .map_or(text, |(_, colon, _)| &text[..colon.span.start as usize])
}
