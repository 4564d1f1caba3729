//! The parts of OCaml that hm leaves out, so that each can be refused by its name.

use crate::source::{Code, Diagnostic, Span};
use crate::syntax::ml::grammar::combinators::Stuck;
use crate::syntax::ml::lexer::token::{Tok, Token};

const OBJECTS: &str = "objects and classes";
const VARIANTS: &str = "polymorphic variants";

pub fn refusal(span: Span, feature: &str) -> Diagnostic {
    Diagnostic::new(Code::Unsupported, span, format!("hm leaves out {feature}"))
        .here("this is OCaml, but beyond hm's language")
}

/// The part of OCaml that a parse is stuck at, if hm leaves that part out.
pub fn unsupported(tokens: &[Token], stuck: Stuck, text: &str) -> Option<Diagnostic> {
    use Tok::*;
    let at = stuck.at;
    let kind = |offset: isize| tokens.get(at.wrapping_add_signed(offset)).map(|token| token.kind);
    let word = |offset: isize| {
        tokens.get(at.wrapping_add_signed(offset)).map_or("", |token| token.span.of(text))
    };
    let touches =
        at > 0 && tokens.get(at).is_some_and(|token| tokens[at - 1].span.end == token.span.start);
    // Where `=` or `->` could come next, a reserved word is more likely meant as a name.
    let may_be_name =
        stuck.wants(Equal) || stuck.wants(Arrow) || matches!(kind(-1), Some(Let | Rec | Fun));
    let feature = match word(0) {
        _ if (kind(-3), kind(-2), stuck.wants(Equal)) == (Some(Module), Some(Type), true)
            && matches!(
                kind(0),
                None | Some(
                    End | Val | Module | Type | SemiSemi | Include | Exception | External | Open
                )
            ) =>
        {
            return Some(refusal(tokens[at - 1].span, "abstract module types"));
        }
        "`" | "[<" | "[>" => VARIANTS,
        "[" if stuck.wants(TypeExpression)
            && (matches!(word(1), "`" | "|")
                || tokens[at..]
                    .iter()
                    .take_while(|token| token.kind != RBracket)
                    .any(|token| token.kind == Bar)) =>
        {
            VARIANTS
        }
        _ if (kind(0).is_some(), kind(-1), kind(-2)) == (true, Some(LBracket), Some(Equal))
            && tokens[0].kind == Type =>
        {
            VARIANTS
        }
        _ if kind(-1) == Some(LBracket) && word(0) == "|" && word(1) == "`" => VARIANTS,
        "<" if kind(-1) == Some(LBrace) => OBJECTS,
        "(" if kind(-1) == Some(Upper)
            && (kind(2), kind(3), kind(4)) == (Some(RParen), Some(Dot), Some(Upper)) =>
        {
            "module types that are inside a functor's result"
        }
        "private" if word(-1) == "+=" => "private extensions",
        attribute if attribute.starts_with("[@") => "unboxed arguments of an `external`",
        extension if extension.starts_with("[%") || extension.starts_with("{%") => {
            "extension nodes"
        }
        "#" if stuck.wants(Pattern)
            && !touches
            && matches!(kind(1), Some(Lower | QualifiedLower))
            && !may_be_name =>
        {
            VARIANTS
        }
        "#" if at > 0 && matches!(kind(1), Some(Lower | QualifiedLower)) => OBJECTS,
        "#" if at > 0
            && (word(1) == "#"
                || kind(1).is_some_and(|kind| kind.is_operator() || kind == Question)) =>
        {
            "operators that start with `#`"
        }
        "<" | "<>" | "<.." if stuck.wants(TypeExpression) => OBJECTS,
        "class"
            if matches!(kind(1), Some(Lower | Type | LBracket | Foreign | Multiply))
                && (at == 0 || stuck.wants(End)) =>
        {
            OBJECTS
        }
        "object" if tokens[at..].iter().any(|token| token.kind == End) => OBJECTS,
        "new" if !may_be_name && matches!(kind(1), Some(Lower | QualifiedLower)) => OBJECTS,
        ":>" => "coercions with `:>`",
        "constraint"
            if matches!(kind(1), Some(TypeVariable | LParen | Lower | Underscore))
                && !stuck.wants(Expression) =>
        {
            "`constraint` in a type declaration"
        }
        "module" | "val"
            if kind(-1) == Some(LParen) && !matches!(kind(1), Some(RParen | Comma | Colon)) =>
        {
            "first-class modules"
        }
        "rec" if kind(-1) == Some(Module) => "recursive modules",
        "type" if kind(-1) == Some(Module) => "`with module type`",
        ":=" if (kind(-3), kind(-2)) == (Some(Module), Some(Type)) => "`with module type`",
        "type" if kind(-1) == Some(LParen) && kind(1) == Some(Lower) => "GADTs",
        "." if kind(-1) == Some(Arrow) => "GADTs",
        "as" if kind(1) == Some(TypeVariable) => "`as` in a type",

        "%" | "%%" if touches && kind(1) == Some(Lower) => "extension nodes",
        _ if (kind(-1), kind(0), kind(1)) == (Some(Dot), Some(Upper), Some(Dot)) => {
            "user-defined indexing operators"
        }
        "{" if kind(-1) == Some(Dot) => "indexing with `.{ }`",
        "." if kind(-1) == Some(LParen)
            && kind(1).is_some_and(|kind| kind.is_operator() || kind == Question) =>
        {
            "user-defined indexing operators"
        }
        _ if kind(-1) == Some(Dot)
            && touches
            && kind(0).is_some_and(Tok::is_operator)
            && matches!(kind(1), Some(LParen | LBracket | LBrace)) =>
        {
            "user-defined indexing operators"
        }
        _ => return None,
    };
    Some(refusal(tokens.get(at)?.span, feature))
}
