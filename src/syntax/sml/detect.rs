//! Telling Standard ML from OCaml by the forms that only one of them has.

use super::fixity::is_infix;
use super::lexer::{Lexer, starts_declaration};
use crate::source::Span;
use crate::source::brackets::Depth;
use crate::syntax::ml::lexer::token::{Tok, Token};
use crate::syntax::ml::{Names, Read};
use crate::syntax::{Entries, Language};

/// How far the `=` or the arrow of a heading is looked for, in tokens.
const REACH: usize = 200;

/// Whether a text has a form that only Standard ML has. If it does not parse as that, it must not
/// parse as OCaml, and must have none of OCaml's forms.
pub fn is_meant(text: &str) -> bool {
    // Most OCaml shows itself in its first words, and is not lexed further.
    let mut tokens: Vec<Token> = Vec::new();
    for token in Lexer::new(text, 0) {
        let after_let = tokens.last().is_some_and(|last| last.kind == Tok::Begin);
        if after_let && !starts_declaration(token.kind) && token.kind != Tok::In {
            return false;
        }
        tokens.push(token);
    }
    let has =
        |form: fn(&[Token], &str) -> bool| (0..tokens.len()).any(|at| form(&tokens[at..], text));
    let has_options = has(starts_option) && !has(declares_option);
    if !has_options && !has(starts_standard_form) {
        return false;
    }
    // OCaml's grammar takes `fn x => x` for a use of an operator `=>`, but nobody means that.
    let may_be_ocaml = !has(starts_cases) && parses(text, Language::Ocaml);
    parses(text, Language::Sml) || !(may_be_ocaml || has(starts_ocaml_form))
}

/// The first `=`, `->` or `=>` that is in no bracket, and how many tokens come before it.
fn end_of_heading(tokens: &[Token]) -> Option<(usize, Tok)> {
    let mut depth = Depth::in_part();
    let kinds = tokens.iter().map(|token| token.kind).enumerate().skip(1).take(REACH);
    kinds.take_while(|&(_, kind)| !starts_declaration(kind) && kind != Tok::Begin).find(
        |&(_, kind)| {
            depth.pass(kind.bracket()) == 0
                && matches!(kind, Tok::Equal | Tok::Arrow | Tok::FatArrow)
        },
    )
}

fn starts_standard_form(tokens: &[Token], text: &str) -> bool {
    let word = tokens[0].span.of(text);
    let next = tokens.get(1).map(|token| token.kind);
    match tokens[0].kind {
        _ if starts_cases(tokens, text) => true,
        // `fun x = …`, and `fun x y = x + y`, are OCaml with `=` for `->`.
        Tok::Fun => match end_of_heading(tokens) {
            Some((sign @ 3.., Tok::Equal)) => {
                let is_operand = |pair: &[Token]| {
                    pair[0].span.of(text) == tokens[1].span.of(text)
                        && is_infix(pair[1].kind)
                        && pair[1].span.of(text) != "o"
                };
                tokens[1].kind != Tok::Lower
                    || !tokens[sign..]
                        .windows(2)
                        .take(REACH)
                        .take_while(|pair| {
                            !starts_declaration(pair[0].kind) && pair[0].kind != Tok::Bar
                        })
                        .any(is_operand)
            }
            _ => false,
        },
        Tok::Val | Tok::Datatype => tokens[1..]
            .iter()
            .take(REACH)
            .take_while(|token| !matches!(token.kind, Tok::Semi | Tok::Begin | Tok::Type))
            .any(|token| token.kind == Tok::Equal),
        Tok::Module if matches!(word, "structure" | "signature") => {
            matches!(end_of_heading(tokens), Some((_, Tok::Equal)))
        }
        Tok::Op => next.is_some_and(is_infix),
        Tok::Int | Tok::Float => word.starts_with('~'),
        // OCaml has `#use`, and `shape#area`.
        Tok::Selector => word[1..].starts_with(|c: char| c.is_ascii_digit()),
        kind => matches!(kind, Tok::AndAlso | Tok::OrElse | Tok::Char),
    }
}

/// `fn`, `case` or `handle`, with a `=>` after it.
fn starts_cases(tokens: &[Token], _: &str) -> bool {
    matches!(tokens[0].kind, Tok::Function | Tok::Match | Tok::Try)
        && tokens.iter().take(REACH).any(|token| token.kind == Tok::FatArrow)
}

fn starts_option(tokens: &[Token], text: &str) -> bool {
    matches!(tokens[0].span.of(text), "NONE" | "SOME")
}

/// OCaml has these constructors too, once a program has declared them.
fn declares_option(tokens: &[Token], text: &str) -> bool {
    let is_inside =
        |&at: &usize| !starts_declaration(tokens[at].kind) && tokens[at].kind != Tok::Begin;
    matches!(tokens[0].span.of(text), "type" | "exception")
        && (1..tokens.len().min(REACH))
            .take_while(is_inside)
            .any(|at| starts_option(&tokens[at..], text))
}

fn starts_ocaml_form(tokens: &[Token], text: &str) -> bool {
    match tokens[0].kind {
        Tok::Fun => matches!(end_of_heading(tokens), Some((_, Tok::Arrow))),
        Tok::Semi => tokens.get(1).is_some_and(|next| next.kind == Tok::Semi),
        Tok::Lambda | Tok::Turnstile => true,
        _ => matches!(tokens[0].span.of(text), "match" | "function" | "module" | "\\" | "|-"),
    }
}

fn parses(text: &str, language: Language) -> bool {
    let mut reader = Entries::new(text, Span::new(0, text.len()), language);
    let mut names = Names::default();
    std::iter::from_fn(|| reader.next(&mut names)).all(|entry| !matches!(entry, Read::Broken(_)))
}
