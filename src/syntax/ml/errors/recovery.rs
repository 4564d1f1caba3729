//! Going on after a syntax error: where the next item starts, and what the broken one meant.

use crate::source::Diagnostic;
use crate::syntax::ml::lexer::token::{Tok, Token};
use crate::syntax::ml::{Broken, Names};

/// The blanks before a token, if it is the first on its line.
pub fn indentation(token: Token, text: &str) -> Option<usize> {
    let before = &text[..token.span.start as usize];
    let line = before.trim_end_matches(|c: char| c.is_whitespace() && c != '\n' && c != '\r');
    (line.is_empty() || line.ends_with(['\n', '\r'])).then(|| before[line.len()..].chars().count())
}

/// Each `let` that has no `in`, by index.
pub fn unmatched_lets(tokens: &[Token]) -> Vec<usize> {
    let mut open = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        match token.kind {
            Tok::Let => open.push(at),
            Tok::In => drop(open.pop()),
            _ => {}
        }
    }
    open
}

/// Cuts tokens that did not parse at each line that looks like a new definition: it is indented
/// no further than the first, and starts with `type`, or with a `let` that has no `in`.
pub fn pieces<'c>(tokens: &'c [Token], text: &str) -> Vec<&'c [Token]> {
    let margin = indentation(tokens[0], text).unwrap_or(0);
    let mut cuts = unmatched_lets(tokens);
    cuts.extend(
        (0..tokens.len()).filter(|&at| matches!(tokens[at].kind, Tok::Type | Tok::Exception)),
    );
    cuts.retain(|&at| at > 0 && indentation(tokens[at], text).is_some_and(|own| own <= margin));
    cuts.extend([0, tokens.len()]);
    cuts.sort_unstable();
    let is_module =
        tokens.iter().any(|token| matches!(token.span.of(text), "struct" | "sig" | "object"));
    if is_module {
        vec![tokens]
    } else {
        cuts.windows(2).map(|cut| &tokens[cut[0]..cut[1]]).collect()
    }
}

/// Guesses what broken tokens were meant to define, so that uses of it raise no more errors.
pub fn salvage(
    tokens: &[Token],
    text: &str,
    names: &mut Names,
    diagnostic: Option<Diagnostic>,
) -> Broken {
    let mut intern = |token: &Token| names.intern(token.span.of(text));
    let span = tokens[0].span.to(tokens[tokens.len() - 1].span);
    let mut broken =
        Broken { span, diagnostic, values: Vec::new(), others: Vec::new(), opens: None };
    match tokens[0].span.of(text) {
        "open" | "include" => broken.opens = tokens.get(1).map(intern),
        "module" => {
            broken.others.extend(tokens.iter().find(|token| token.kind == Tok::Upper).map(intern))
        }
        "type" | "exception" | "datatype" | "data" => {
            broken.others.extend(tokens.iter().filter(|token| token.kind.is_word()).map(intern));
        }
        _ => {
            // With its keyword damaged, this may have been a `type` or an `exception`.
            let constructors = tokens
                .iter()
                .filter(|token| token.kind == Tok::Upper && tokens[0].kind != Tok::Let);
            broken.others.extend(constructors.map(&mut intern));
            let open = unmatched_lets(tokens);
            let starts = tokens.iter().enumerate().filter(|&(at, token)| {
                at == 0 || token.kind == Tok::And || open.binary_search(&at).is_ok()
            });
            for (at, _) in starts {
                broken.values.extend(defined_by(&tokens[at..]).iter().map(&mut intern));
            }
        }
    }
    broken
}

/// The names in a heading such as `let rec f x =`, `let (a, b) =` or `fun f x =`.
fn defined_by(tokens: &[Token]) -> Vec<Token> {
    const LONGEST_HEADING: usize = 64;
    let is_keyword =
        |kind| matches!(kind, Tok::Let | Tok::Rec | Tok::And | Tok::Val | Tok::Fun | Tok::Foreign);
    let heading: Vec<Token> = tokens
        .iter()
        .take(LONGEST_HEADING)
        .skip_while(|token| is_keyword(token.kind))
        .copied()
        .collect();
    match heading[..] {
        [open, name, close, ..] if (open.kind, close.kind) == (Tok::LParen, Tok::RParen) => {
            vec![name]
        }
        [name, next, ..]
            if name.kind == Tok::Lower && !matches!(next.kind, Tok::Comma | Tok::Cons) =>
        {
            vec![name]
        }
        _ => heading
            .into_iter()
            .take_while(|token| token.kind != Tok::Equal)
            .filter(|t| t.kind == Tok::Lower)
            .collect(),
    }
}
