//! The parts of OCaml that hm leaves out, so that each can be refused by its name.

use crate::source::{Code, Diagnostic};
use crate::syntax::ml::lexer::token::{Tok, Token};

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
