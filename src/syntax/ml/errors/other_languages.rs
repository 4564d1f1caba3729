//! Spellings from Haskell and Standard ML, and what to write instead.

use crate::source::words::quote;
use crate::source::{Code, Diagnostic};
use crate::syntax::ml::lexer::token::{Tok, Token};

/// The label for such a spelling. Nothing in a program proves where its author learnt it.
pub const FOREIGN: &str = "this looks like another language's spelling";

/// For a word or an operator from another language: what to write, and any tokens that can simply
/// take its place.
pub fn spelling_for(word: &str) -> Option<(&'static str, &'static [&'static str])> {
    const FUNCTIONS: &str = "write a function as `fun x -> e`, and a case as `| pattern -> e`";
    Some(match word {
        "fn" => (FUNCTIONS, &[]),
        "=>" => (FUNCTIONS, &["->"]),
        "case" => ("write `match e with pattern -> result | …`", &[]),
        "datatype" | "data" => ("declare a type with `type t = A | B of int`", &[]),
        "where" => ("put local definitions first, with `let x = … in e`", &[]),
        "andalso" => ("write `&&`", &["&&"]),
        "orelse" => ("write `||`", &["||"]),
        "handle" => ("write `try e with pattern -> result`", &[]),
        "elif" | "elsif" | "elseif" => ("write `else if`", &["else if"]),
        "++" => ("join lists with `@` and strings with `^`", &["@", "^"]),
        "===" => ("write `=`", &["="]),
        "/=" | "!==" => ("write `<>`", &["<>"]),
        "%" => ("write the remainder as `a mod b`", &["mod"]),
        _ if ["--", "//", "/*"].iter().any(|start| word.starts_with(start)) => {
            ("write a comment as `(* … *)`", &[])
        }
        _ => return None,
    })
}

/// A spelling from Haskell or Standard ML that explains an error at token `at`.
pub fn other_language(tokens: &[Token], at: usize, text: &str) -> Option<Diagnostic> {
    let kind = |index: usize| tokens.get(index).map(|token| token.kind);
    let word = |index: usize| tokens.get(index).map_or("", |token| token.span.of(text));
    let last_before =
        |wanted: &dyn Fn(&str) -> bool| (0..=at).rev().find(|&index| wanted(word(index)));
    // Such a comment would end with its line, and a program may define `--` for itself.
    let is_on_this_line = |&index: &usize| {
        let last = tokens[at.min(tokens.len() - 1)].span;
        !tokens[index].span.to(last).of(text).contains(['\n', '\r'])
            || super::recovery::indentation(tokens[index], text).is_some()
    };
    let (index, advice) = if let Some(index) =
        last_before(&|word| word.starts_with("--") || word == "//").filter(is_on_this_line)
    {
        (index, spelling_for("--")?.0)
    } else if (kind(0), kind(at)) == (Some(Tok::Val), Some(Tok::Equal))
        || (word(0), word(1)) == ("val", "rec")
    {
        (0, "define a name with `let x = …`; `val x : type` only assumes one")
    } else if kind(at) == Some(Tok::Val) && at > 0 {
        (at, "write `let x = … in e`, with no `val` and no `end`")
    } else if kind(at) == Some(Tok::Equal) && kind(0) == Some(Tok::Fun) {
        (0, "define a function with `let f x = …`, or `let rec f x = …`")
    } else if let Some(index) = last_before(&|word| word == "case")
        && kind(at) == Some(Tok::Of)
    {
        (index, spelling_for("case")?.0)
    } else if let Some(index) = last_before(&|word| word == "fn")
        && kind(at) == Some(Tok::Arrow)
    {
        (index, spelling_for("fn")?.0)
    } else if let Some(index) = last_before(&|word| matches!(word, "datatype" | "data"))
        .filter(|&index| super::recovery::indentation(tokens[index], text).is_some())
    {
        (index, spelling_for("data")?.0)
    } else if matches!(word(at), "=>" | "where") {
        (at, spelling_for(word(at))?.0)
    } else if kind(at) == Some(Tok::Then) {
        (last_before(&|word| matches!(word, "elif" | "elsif" | "elseif"))?, spelling_for("elif")?.0)
    } else if (kind(at), kind(1)) == (Some(Tok::Arrow), Some(Tok::Cons)) {
        (1, "give a type with one colon: `let f : int -> int = …`")
    } else if (word(at.wrapping_sub(1)), word(at)) == ("{", "-") || word(at).starts_with("/*") {
        (at, spelling_for("--")?.0)
    } else {
        return None;
    };
    let message = format!("{} is not written this way in OCaml: {advice}", quote(word(index)));
    Some(Diagnostic::new(Code::OtherLanguage, tokens[index].span, message).here(FOREIGN))
}
