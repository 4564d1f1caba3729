//! Going on after a syntax error: where the next item starts, and what the broken one meant.

use crate::source::Diagnostic;
use crate::source::Order;
use crate::source::brackets::{Bracket, Depth};
use crate::syntax::ml::lexer::token::{Tok, Token};
use crate::syntax::ml::{Broken, Names, Namespace};

/// The blanks before a token, if it is the first on its line.
pub fn indentation(token: Token, text: &str) -> Option<usize> {
    let before = &text[..token.span.start as usize];
    let line = before.trim_end_matches(|c: char| c.is_whitespace() && c != '\n' && c != '\r');
    if line.is_empty() || line.ends_with(['\n', '\r']) {
        Some(before[line.len()..].chars().count())
    } else {
        None
    }
}

/// Each `let` that has no `in`, by index.
pub fn unmatched_lets(tokens: &[Token]) -> Vec<usize> {
    unmatched(tokens, &[Tok::Let, Tok::LetOperator], Tok::In)
}

/// Each of the `openers` that no `closer` answers, by index.
pub fn unmatched(tokens: &[Token], openers: &[Tok], closer: Tok) -> Vec<usize> {
    let mut open = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        match token.kind {
            kind if openers.contains(&kind) => open.push(at),
            kind if kind == closer => drop(open.pop()),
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
    cuts.retain(|&at| {
        at > 0
            && tokens[at].kind != Tok::LetOperator
            && indentation(tokens[at], text).is_some_and(|own| own <= margin)
    });
    cuts.extend([0, tokens.len()]);
    cuts.order();
    let is_module = tokens.iter().any(|token| token.opens_block(text) && token.kind != Tok::Begin);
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
    use Tok::*;
    let kind = |at: usize| tokens.get(at).map(|token| token.kind);
    // The tokens outside every block, since what is declared inside one stays there.
    let mut depth = Depth::in_whole();
    let outer = (0..tokens.len()).filter(|&at| {
        let is_outside = depth.open() == 0;
        depth.pass(Bracket::new(tokens[at].opens_block(text), kind(at) == Some(End)));
        is_outside
    });
    let starts: Vec<usize> = outer.filter(|&at| at == 0 || kind(at) == Some(And)).collect();
    let first_after = |start: usize, wanted: Tok| {
        tokens[start..].iter().take(LONGEST_HEADING).find(|token| token.kind == wanted).copied()
    };

    let mut defines = Vec::new();
    let mut others = Vec::new();
    match tokens[0].span.of(text) {
        "open" | "include" => {}
        "module" if kind(1) == Some(Type) => {
            defines.extend(tokens.get(2).map(|&name| (Namespace::ModuleType, name)))
        }
        "module" => defines.extend(
            starts
                .iter()
                .filter(|&&at| at == 0 || kind(1) == Some(Rec))
                .filter_map(|&at| Some((Namespace::Module, first_after(at, Upper)?))),
        ),
        "class" => defines.extend(
            starts.iter().filter_map(|&at| Some((Namespace::Type, first_after(at, Lower)?))),
        ),
        "type" | "exception" | "datatype" | "data" => {
            if kind(0) == Some(Type) {
                defines.extend(
                    starts
                        .iter()
                        .filter_map(|&at| Some((Namespace::Type, first_after(at, Lower)?))),
                );
            }
            for (at, &token) in tokens.iter().enumerate().skip(1) {
                match (tokens[at - 1].kind, token.kind, kind(at + 1)) {
                    (Equal | Bar | Private | Exception, Upper, _) => {
                        defines.push((Namespace::Constructor, token))
                    }
                    (LBrace | Semi | Mutable, Lower, Some(Colon)) => {
                        defines.push((Namespace::Field, token))
                    }
                    (_, kind, _) if kind.is_word() => others.push(token),
                    _ => {}
                }
            }
        }
        _ => {
            // With its keyword damaged, this may have been a `type` or an `exception`.
            others
                .extend(tokens.iter().filter(|token| token.kind == Upper && tokens[0].kind != Let));
            for at in starts.into_iter().chain(unmatched_lets(tokens)) {
                defines.extend(
                    defined_by(&tokens[at..]).into_iter().map(|name| (Namespace::Value, name)),
                );
            }
        }
    }
    let mut intern = |token: Token| names.intern(token.span.of(text));
    Broken {
        span: tokens[0].span.to(tokens[tokens.len() - 1].span),
        diagnostic,
        defines: defines.into_iter().map(|(namespace, token)| (namespace, intern(token))).collect(),
        others: others.into_iter().map(intern).collect(),
        opens: matches!(tokens[0].kind, Open | Include),
    }
}

/// The tokens that are looked at to find what a definition is called.
const LONGEST_HEADING: usize = 64;

/// The names in a heading such as `let rec f x =`, `let (a, b) =` or `fun f x =`.
fn defined_by(tokens: &[Token]) -> Vec<Token> {
    let is_keyword = |kind| {
        matches!(
            kind,
            Tok::Let | Tok::Rec | Tok::And | Tok::Val | Tok::External | Tok::Fun | Tok::Foreign
        )
    };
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
