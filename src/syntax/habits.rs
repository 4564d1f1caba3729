//! What people write that is not this language: other languages' spellings, characters from word
//! processors, and the parts of OCaml that hm leaves out.

use super::token::{Tok, Token};
use crate::source::words::quote;
use crate::source::{Code, Diagnostic};

/// The spelling that works, for a word or operator from another language.
pub fn spelling_for(word: &str) -> Option<&'static str> {
    Some(match word {
        "fn" | "=>" => "write a function as `fun x -> e`, and a case as `| pattern -> e`",
        "case" => "write `match e with pattern -> result | …`",
        "datatype" | "data" => "declare a type with `type t = A | B of int`",
        "where" => "put local definitions first, with `let x = … in e`",
        "andalso" => "write `&&`",
        "orelse" => "write `||`",
        "handle" => "write `try e with pattern -> result`",
        "elif" | "elsif" | "elseif" => "write `else if`",
        "++" => "join lists with `@` and strings with `^`",
        "/=" => "write `<>`",
        "%" => "write the remainder as `a mod b`",
        "<-" => "`<-` sets a field or an array element; set a reference with `:=`",
        "//" => "write a comment as `(* … *)`",
        _ if word.starts_with("--") || word.starts_with("/*") => "write a comment as `(* … *)`",
        _ => return None,
    })
}

/// A habit from Haskell or Standard ML that explains an error at token `at`.
pub fn habit(tokens: &[Token], at: usize, text: &str) -> Option<Diagnostic> {
    let kind = |index: usize| tokens.get(index).map(|token| token.kind);
    let word = |index: usize| tokens.get(index).map_or("", |token| token.span.of(text));
    let last_before =
        |wanted: &dyn Fn(&str) -> bool| (0..=at).rev().find(|&index| wanted(word(index)));
    let (index, advice) = if let Some(index) =
        last_before(&|word| word.starts_with("--") || word == "//")
    {
        (index, spelling_for("--")?)
    } else if (kind(0), kind(at)) == (Some(Tok::Val), Some(Tok::Equal))
        || (word(0), word(1)) == ("val", "rec")
    {
        (0, "define a name with `let x = …`; `val x : type` only assumes one")
    } else if kind(at) == Some(Tok::Val) && at > 0 {
        (at, "write `let x = … in e`, with no `val` and no `end`")
    } else if kind(at) == Some(Tok::Equal) && kind(0) == Some(Tok::Fun) {
        (0, "define a function with `let f x = …`, or `let rec f x = …`")
    } else if let Some(index) =
        last_before(&|word| word == "case").filter(|_| kind(at) == Some(Tok::Of))
    {
        (index, spelling_for("case")?)
    } else if let Some(index) =
        last_before(&|word| word == "fn").filter(|_| kind(at) == Some(Tok::Arrow))
    {
        (index, spelling_for("fn")?)
    } else if let Some(index) = last_before(&|word| matches!(word, "datatype" | "data"))
        .filter(|&index| super::recovery::indentation(tokens[index], text).is_some())
    {
        (index, spelling_for("data")?)
    } else if matches!(word(at), "=>" | "where" | "<-") {
        (at, spelling_for(word(at))?)
    } else if kind(at) == Some(Tok::Then) {
        (last_before(&|word| matches!(word, "elif" | "elsif" | "elseif"))?, spelling_for("elif")?)
    } else if (kind(at), kind(1)) == (Some(Tok::Arrow), Some(Tok::Cons)) {
        (1, "give a type with one colon: `let f : int -> int = …`")
    } else if (word(at.wrapping_sub(1)), word(at)) == ("{", "-") || word(at).starts_with("/*") {
        (at, spelling_for("--")?)
    } else {
        return None;
    };
    let message = format!("{} is not written this way in ML: {advice}", quote(word(index)));
    Some(
        Diagnostic::new(Code::OtherLanguage, tokens[index].span, message)
            .here("a spelling from another language"),
    )
}

/// The part of OCaml that the error at token `at` belongs to, if hm leaves that part out.
pub fn unsupported(tokens: &[Token], at: usize, text: &str) -> Option<Diagnostic> {
    let found = tokens.get(at)?;
    let before = |back: usize| tokens.get(at.wrapping_sub(back)).map(|token| token.kind);
    let in_type = tokens[0].kind == Tok::Type;
    let feature = match found.span.of(text) {
        "module" | "struct" | "sig" | "functor" | "include" => "modules",
        "open" => "modules and `open`",
        "class" | "object" | "method" | "new" | "inherit" | "initializer" | "virtual" | ":>" => {
            "objects and classes"
        }
        "lazy" => "`lazy` values",
        "external" => "`external` declarations",
        "private" | "constraint" | "nonrec" => "`private`, `constraint` and `nonrec` types",
        "~" | "?" => "labelled and optional arguments",
        "`" | "[<" | "[>" => "polymorphic variants",
        "[@" | "[%" => "attributes and extensions",
        "#" if super::recovery::indentation(*found, text).is_some() || at == 0 => "`#` directives",
        "#" => "objects and classes",
        "[" if in_type => "polymorphic variants",
        "<" if in_type => "objects and classes",
        ":" if in_type && before(1) == Some(Tok::Upper) => "GADTs",
        "_" if in_type && at == 1 => "GADTs",
        ":" if before(1) == Some(Tok::Lower) && (in_type || tokens[0].kind == Tok::Val) => {
            "labelled and optional arguments"
        }
        "{" if before(1) == Some(Tok::Of) => "inline records",
        ".." | "+=" if in_type => "extensible variants",
        "type" if matches!(before(1), Some(Tok::LParen | Tok::Colon)) => {
            "locally abstract types and GADTs"
        }
        "exception" if before(1) == Some(Tok::Let) => "local exceptions",
        "*" | "+" if before(1) == Some(Tok::Let) => "binding operators",
        _ if before(1) == Some(Tok::TypeVariable)
            && matches!(found.kind, Tok::Dot | Tok::TypeVariable)
            && at > 2 =>
        {
            "explicitly polymorphic annotations"
        }
        "(" | "[" | "{" if (before(2), before(1)) == (Some(Tok::Upper), Some(Tok::Dot)) => {
            "modules and `open`"
        }
        _ => return None,
    };
    let diagnostic =
        Diagnostic::new(Code::Unsupported, found.span, format!("hm leaves out {feature}"));
    let is_reserved_word =
        found.kind == Tok::Foreign && found.span.of(text).starts_with(char::is_alphabetic);
    Some(match before(1) {
        Some(Tok::Let | Tok::Lower | Tok::Rec) if is_reserved_word => {
            diagnostic.here("this word is reserved, so it cannot be a name either")
        }
        _ => diagnostic.here("this is OCaml, but beyond hm's language"),
    })
}

/// The message for a character that starts no token.
pub fn strange_character(c: char) -> String {
    let lookalike = match c {
        '“' | '”' | '„' => Some(("a curly double quote", "\"")),
        '‘' | '’' | '′' | '´' => Some(("a curly single quote", "'")),
        '−' => Some(("a typographic minus sign", "-")),
        '–' | '—' | '‐' | '‑' => Some(("a typographic dash", "-")),
        '×' | '∗' | '·' => Some(("a multiplication sign", "*")),
        '÷' => Some(("a division sign", "/")),
        '≤' => Some(("a less-or-equal sign", "<=")),
        '≥' => Some(("a greater-or-equal sign", ">=")),
        '≠' => Some(("a not-equal sign", "<>")),
        '⇒' | '↦' | '⟶' => Some(("an arrow", "->")),
        '←' => Some(("an arrow", "<-")),
        '…' => Some(("an ellipsis", "..")),
        '\u{37e}' | '；' => Some(("a semicolon of another script", ";")),
        _ => None,
    };
    let code = format!("U+{:04X}", c as u32);
    match lookalike {
        Some((name, plain)) => format!("`{c}` is {name} ({code}): type `{plain}` instead"),
        None if c.is_control() => format!("the control character {code} cannot be used here"),
        None => format!("the character `{c}` ({code}) cannot be used here"),
    }
}
