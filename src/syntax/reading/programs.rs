//! The habits of ML terms, where a textbook's notation is not hm's.

use super::naming::is_naming_sign;
use super::{LONGEST, edit, is_among, ml_name};
use crate::source::Edit;
use crate::source::brackets::Depth;
use crate::syntax::ml::errors::recovery::indentation;
use crate::syntax::ml::lexer::Lexer;
use crate::syntax::ml::lexer::token::{Tok, Token};
use rustc_hash::FxHashSet;

fn tokens(text: &str) -> Vec<Token> {
    let mut tokens = Vec::new();
    Lexer::new(text, 0).fill(&mut tokens, if text.len() > LONGEST { 0 } else { usize::MAX });
    tokens
}

/// Each token, after its index and before the number of brackets round it.
fn with_depths(tokens: &[Token]) -> impl Iterator<Item = (usize, Token, i32)> {
    let mut depth = Depth::in_part();
    tokens.iter().enumerate().map(move |(at, &token)| (at, token, depth.pass(token.kind.bracket())))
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

/// `λp λq. e`, where several lambdas share one dot.
pub fn shared_dots(text: &str) -> Vec<Edit> {
    let mut edits = Vec::new();
    let mut is_among_parameters = false;
    for token in tokens(text) {
        if token.kind == Tok::Lambda && is_among_parameters {
            let is_spaced = text[..token.span.start as usize].ends_with(' ');
            edits.push(Edit::new(token.span, if is_spaced { "" } else { " " }));
        }
        is_among_parameters =
            token.kind == Tok::Lambda || (is_among_parameters && token.kind == Tok::Lower);
    }
    edits
}

/// The `end` of `let x = 1 in x end`, which some textbooks take from Standard ML.
pub fn ends_of_lets(text: &str) -> Vec<Edit> {
    let tokens = if text.contains("end") { tokens(text) } else { Vec::new() };
    let count = |kind: Tok| tokens.iter().filter(|token| token.kind == kind).count();
    let has_other_ends = tokens.iter().any(|token| token.kind.closer() == Some(Tok::End));
    if has_other_ends || count(Tok::End) != count(Tok::In) {
        return Vec::new();
    }
    // An `end` closes its `let`, so in `let … in f end x` the whole `let` is applied.
    let mut edits = Vec::new();
    let mut open_lets = Vec::new();
    for token in &tokens {
        if token.kind == Tok::Let {
            open_lets.push(token.span);
        } else if token.kind == Tok::End {
            let Some(start) = open_lets.pop() else { return Vec::new() };
            edits.push(Edit::new(start.before(), "("));
            edits.push(Edit::new(token.span, ")"));
        }
    }
    edits
}

/// `λfx. fx`, where each letter is a name, as in the pure lambda calculus.
pub fn single_letters(text: &str) -> Vec<Edit> {
    let tokens = tokens(text);
    let mut letters = String::new();
    let mut is_among_parameters = false;
    for token in &tokens {
        if token.kind == Tok::Lower && is_among_parameters {
            letters += token.span.of(text);
        } else {
            is_among_parameters = token.kind == Tok::Lambda;
        }
    }
    let letters: FxHashSet<char> = letters.chars().filter(char::is_ascii_lowercase).collect();
    let mut edits = Vec::new();
    for token in tokens.iter().filter(|token| token.kind == Tok::Lower) {
        let word = token.span.of(text);
        if word.chars().all(|c| letters.contains(&c)) && ml_name(word).is_none() {
            let apart: Vec<String> = word.chars().map(String::from).collect();
            edits.push(Edit::new(token.span, apart.join(" ")));
        }
    }
    edits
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
    let (parameters, [sign, body @ ..]) =
        after.split_at(after.iter().take_while(is_in_heading).count())
    else {
        return Vec::new();
    };
    // `r := 1` is an assignment, even if `r` is not defined.
    let is_function = matches!(body.first(), Some(Token { kind: Tok::Lambda | Tok::Fun, .. }));
    let may_be_assignment = name.kind == Tok::Lower && parameters.is_empty() && !is_function;
    if !is_naming_sign(sign.span.of(text)) || (sign.kind == Tok::Assign && may_be_assignment) {
        return Vec::new();
    }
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
    if !is_definition {
        return Vec::new();
    }
    let keyword = if !parameters.is_empty() && is_used(name) { "let rec " } else { "let " };
    let mut edits = vec![edit(name.span.start as usize, 0, keyword), Edit::new(sign.span, "=")];
    // A combinator is called `K`, but a capital would make it a constructor.
    if name.kind == Tok::Upper {
        edits.push(Edit::new(name.span, name.span.of(text).to_lowercase()));
    }
    edits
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
