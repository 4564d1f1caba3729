//! Texts that are wholly in a language that hm does not read. Such a text gets one error, which names
//! the language and says how hm writes the form. It gets no fix: there is always more to it than one form.

use super::ml::errors::recovery::{indentation, unmatched_lets};
use super::ml::lexer::Lexer;
use super::ml::lexer::token::{Tok, Token};
use crate::source::{Code, Diagnostic};

/// Exercises are short, and a long text that fails is far more often OCaml with a slip.
const LONGEST: usize = 8_000;

/// How a form starts, the language that has it, and what hm writes for it.
const OPENINGS: [(&[&str], &str, &str); 12] = [
    (
        &["(", "lambda", "("],
        "Scheme",
        "a function as `fun x y -> e`, and a call as `f x y` or `x + y`",
    ),
    (
        &["(", "λ", "(", NAME, ")", "("],
        "Scheme",
        "a function as `fun x y -> e`, and a call as `f x y` or `x + y`",
    ),
    (&["(", "define"], "Scheme", "a definition as `let f x y = e`"),
    (&["(", "defun"], "Lisp", "a definition as `let f x y = e`"),
    (&["(", "let", "(", "("], "Scheme", "a local name as `let x = e in body`"),
    (&["(", "let", "(", "["], "Scheme", "a local name as `let x = e in body`"),
    (&["(", "letrec", "("], "Scheme", "a recursive function as `let rec f x = e in body`"),
    (
        &["proc", "(", NAME],
        "the language of Essentials of Programming Languages",
        "a function as `fun x -> e`, and a call as `f x`",
    ),
    (
        &["def", NAME, "("],
        "Python or Scala",
        "a definition as `let f x y = e`, and a call as `f x y`",
    ),
    (&["lambda", NAME, ":"], "Python", "a function as `fun x -> e`, and a call as `f x`"),
    (&["lambda", NAME, ","], "Python", "a function as `fun x y -> e`, and a call as `f x y`"),
    (&[NAME, "=>"], "JavaScript or Scala", "a function as `fun x -> e`, and a call as `f x`"),
];
const NAME: &str = "";

/// The error for a text, from `start` on, that fails as OCaml, if it has another language's form and none of OCaml's.
pub fn another_language(text: &str, start: usize) -> Option<Diagnostic> {
    let mut tokens = Vec::new();
    Lexer::new(Some(text).filter(|text| text.len() - start <= LONGEST)?, start)
        .fill(&mut tokens, usize::MAX);
    let is_ocaml = |token: &Token| {
        use Tok::*;
        matches!(
            token.kind,
            Fun | Function | Match | Rec | SemiSemi | Val | Turnstile | Struct | Open | Exception
        ) || token.span.of(text) == "|-"
    };
    let defines = unmatched_lets(&tokens).iter().any(|&at| indentation(tokens[at], text).is_some());
    if defines || tokens.iter().any(is_ocaml) {
        return None;
    }
    let opening = |at: usize| {
        let fits = |(token, word): (&Token, &&str)| {
            if *word == NAME { token.kind == Tok::Lower } else { token.span.of(text) == *word }
        };
        // An arrow after a name shows a function only at the very start.
        let may_start =
            |words: &[&str]| words.len() <= tokens.len() - at && (words[0] != NAME || at == 0);
        let found = OPENINGS
            .iter()
            .find(|form| may_start(form.0) && tokens[at..].iter().zip(form.0).all(fits))?;
        Some((at + usize::from(["(", NAME].contains(&found.0[0])), found.1, found.2))
    };
    let (at, language, advice) = (0..tokens.len())
        .find_map(opening)
        .or_else(|| haskell(&tokens, text).map(|(at, advice)| (at, "Haskell", advice)))?;
    let error = Diagnostic::new(
        Code::OtherLanguage,
        tokens[at].span,
        format!("this looks like {language}, which hm does not read"),
    );
    Some(
        error
            .here(format!("hm writes {advice}"))
            .note("hm reads OCaml, Standard ML and the λ-calculus"),
    )
}

/// The first token that shows Haskell, and what hm writes for its form.
fn haskell(tokens: &[Token], text: &str) -> Option<(usize, &'static str)> {
    use Tok::*;
    let kind = |at: usize| tokens.get(at).map(|token| token.kind);
    let word = |at: usize| tokens.get(at).map_or("", |token| token.span.of(text));
    let starts_line = |at: usize| at == 0 || indentation(tokens[at], text) == Some(0);
    let line = |at: usize| {
        (at + 1..tokens.len()).take_while(|&next| indentation(tokens[next], text).is_none())
    };
    let is_equation = |&at: &usize| {
        kind(at) == Some(Lower)
            && starts_line(at)
            && line(at).any(|next| matches!(kind(next), Some(Equal | Bar)))
    };
    let equations: Vec<usize> = (0..tokens.len()).filter(is_equation).collect();
    let is_function = |&at: &usize| kind(at + 1) != Some(Equal);
    let has_lambda = (0..tokens.len()).any(|at| {
        word(at) == "\\"
            && line(at).map(kind).find(|next| matches!(next, Some(Dot | Arrow | Colon)))
                == Some(Some(Arrow))
    });
    // Without one of these, a Haskell operator is as likely a slip in OCaml.
    let is_likely = has_lambda || equations.iter().any(is_function);
    let is_spaced = |at: usize| {
        at > 0
            && at + 1 < tokens.len()
            && tokens[at - 1].span.end < tokens[at].span.start
            && tokens[at].span.end < tokens[at + 1].span.start
    };
    let is_value = |name: usize| {
        (0..tokens.len()).any(|at| {
            word(at) == word(name)
                && kind(at.wrapping_sub(1)) != Some(Colon)
                && kind(at + 1) != Some(Arrow)
        }) || has_lambda
    };

    let mut is_in_binder = false;
    (0..tokens.len()).find_map(|at| {
        let was_in_binder = is_in_binder;
        is_in_binder = matches!(kind(at), Some(Lambda | Forall))
            || (is_in_binder && kind(at) != Some(Dot) && !(has_lambda && kind(at) == Some(Arrow)));
        let advice = match word(at) {
            "::" if at > 0
                && starts_line(at - 1)
                && line(at).any(|next| matches!(kind(next), Some(Arrow | Upper)))
                && (line(at).any(|next| kind(next) == Some(Arrow)) || !equations.is_empty()) =>
            {
                "no signature, since it infers the type; to assume one, write `f : a -> b ⊢ e`"
            }
            "data" if starts_line(at) && kind(at + 1) == Some(Upper) => {
                "a type as `type 'a t = A | B of 'a`"
            }
            "." if is_spaced(at)
                && !was_in_binder
                && (is_likely || !tokens.iter().any(|token| token.kind == Lambda)) =>
            {
                "a composition as `fun x -> f (g x)`"
            }
            _ if !is_likely => return None,
            _ if equations.len() > 1 && at == equations[1] && word(at) == word(equations[0]) => {
                "the cases of a function as `let rec f = function [] -> a | x :: xs -> b`"
            }
            _ if equations.len() > 1 && at == equations[1] => {
                "each definition with `let`, as in `let f x = e`"
            }
            ":" if matches!(
                (kind(at + 1), kind(at + 2)),
                (Some(LBracket), Some(RBracket)) | (Some(Underscore), _)
            ) || (kind(at + 1) == Some(Lower)
                && !is_type(word(at + 1))
                && is_value(at + 1)) =>
            {
                "an item before a list as `x :: xs`"
            }
            "$" => "a call with brackets, as in `f (g x)`",
            "++" => "two lists joined as `xs @ ys`",
            "/=" => "inequality as `a <> b`",
            "where" => "local definitions first, as in `let x = e in body`",
            "case" => "a choice as `match e with p -> a | q -> b`",
            "<-" => "no list comprehensions, but has `List.map` and `List.filter`",
            "`" => "a function before its arguments, as in `f a b`",
            "|" if line(at).any(|next| kind(next) == Some(Equal)) => {
                "guards as `if c then a else b`"
            }
            "Just" | "Nothing" => "an option as `Some x` or `None`",
            _ => return None,
        };
        Some((at, advice))
    })
}

fn is_type(name: &str) -> bool {
    ["int", "bool", "float", "string", "char", "unit"].contains(&name) || !name.is_ascii()
}
