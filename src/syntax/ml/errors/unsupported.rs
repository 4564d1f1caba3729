//! The parts of OCaml that hm leaves out, so that each can be refused by its name.

use crate::source::{Code, Diagnostic, Span};
use crate::syntax::ml::grammar::combinators::Stuck;
use crate::syntax::ml::lexer::marks;
use crate::syntax::ml::lexer::token::Tok::{self, *};
use crate::syntax::ml::lexer::token::Token;

pub fn refusal(span: Span, feature: &str) -> Diagnostic {
    Diagnostic::new(Code::Unsupported, span, format!("hm leaves out {feature}"))
        .here("this is OCaml, but beyond hm's language")
}

/// The part of OCaml that a parse is stuck at, if hm leaves that part out.
pub fn unsupported(tokens: &[Token], stuck: Stuck, text: &str) -> Option<Diagnostic> {
    let place = TokenWindow { tokens, stuck, text };
    if place.follows_abstract_module_type() {
        return Some(refusal(tokens[stuck.at - 1].span, "abstract module types"));
    } else if place.follows_effect() {
        return Some(refusal(tokens[stuck.at - 1].span, "effect handlers"));
    }
    let feature = place
        .variant()
        .or_else(|| place.object())
        .or_else(|| place.module())
        .or_else(|| place.rare_form())?;
    Some(refusal(tokens.get(stuck.at)?.span, feature))
}

/// The tokens round the one that a parse is stuck at. Offsets count from that one.
struct TokenWindow<'t> {
    tokens: &'t [Token],
    stuck: Stuck,
    text: &'t str,
}

impl TokenWindow<'_> {
    fn token(&self, offset: isize) -> Option<&Token> {
        self.tokens.get(self.stuck.at.wrapping_add_signed(offset))
    }

    fn kind(&self, offset: isize) -> Option<Tok> {
        self.token(offset).map(|token| token.kind)
    }

    fn word(&self, offset: isize) -> &str {
        self.token(offset).map_or("", |token| token.span.of(self.text))
    }

    /// Whether `wanted` comes before the next `end`.
    fn has_ahead(&self, wanted: Tok, end: Tok) -> bool {
        self.tokens[self.stuck.at..]
            .iter()
            .take_while(|token| token.kind != end)
            .any(|token| token.kind == wanted)
    }

    fn touches(&self) -> bool {
        self.token(-1)
            .zip(self.token(0))
            .is_some_and(|(before, own)| before.span.end == own.span.start)
    }

    fn is_before_name(&self) -> bool {
        matches!(self.kind(1), Some(Lower | QualifiedLower))
    }

    fn is_before_operator(&self) -> bool {
        self.kind(1).is_some_and(|kind| kind.is_operator() || kind == Question)
    }

    /// Where `=` or `->` could come next, a reserved word is more likely meant as a name.
    fn may_be_name(&self) -> bool {
        self.stuck.wants(Equal)
            || self.stuck.wants(Arrow)
            || matches!(self.kind(-1), Some(Let | Rec | Fun))
    }

    fn follows_abstract_module_type(&self) -> bool {
        (self.kind(-3), self.kind(-2), self.stuck.wants(Equal)) == (Some(Module), Some(Type), true)
            && matches!(
                self.kind(0),
                None | Some(
                    End | Val | Module | Type | SemiSemi | Include | Exception | External | Open
                )
            )
    }

    /// `| effect E, k -> …`, where `effect` has been taken for a variable.
    fn follows_effect(&self) -> bool {
        self.word(-1) == "effect"
            && matches!(self.kind(-2), Some(Bar | With))
            && self.has_ahead(Comma, Arrow)
    }

    fn variant(&self) -> Option<&'static str> {
        let is_one = match self.word(0) {
            "`" | "[<" | "[>" => true,
            "[" if self.stuck.wants(TypeExpression) => {
                self.word(1) == "`" || self.has_ahead(Bar, RBracket)
            }
            "|" if (self.kind(-1), self.word(1)) == (Some(LBracket), "`") => true,
            "#" => {
                self.stuck.wants(Pattern)
                    && !self.touches()
                    && self.is_before_name()
                    && !self.may_be_name()
            }
            _ => {
                let mut before =
                    self.tokens.iter().take(self.stuck.at).rev().map(|token| token.kind);
                (self.kind(-2), self.kind(-1)) == (Some(Equal), Some(LBracket))
                    && before.find(|kind| matches!(kind, Type | Let | In)) == Some(Type)
            }
        };
        if is_one { Some("polymorphic variants") } else { None }
    }

    fn object(&self) -> Option<&'static str> {
        let is_one = match self.word(0) {
            "<" if self.kind(-1) == Some(LBrace) => true,
            "<" | "<>" | "<.." => self.stuck.wants(TypeExpression),
            "#" => self.stuck.at > 0 && self.is_before_name(),
            "class" => {
                matches!(self.kind(1), Some(Lower | Type | LBracket | Foreign | Multiply))
                    && (self.stuck.at == 0 || self.stuck.wants(End))
            }
            "object" => self.tokens[self.stuck.at..].iter().any(|token| token.kind == End),
            "new" => !self.may_be_name() && self.is_before_name(),
            _ => false,
        };
        if is_one { Some("objects and classes") } else { None }
    }

    fn module(&self) -> Option<&'static str> {
        let kind = |offset| self.kind(offset);
        Some(match self.word(0) {
            "(" if [-1, 2, 3, 4].map(kind) == [Upper, RParen, Dot, Upper].map(Some) => {
                "module types that are inside a functor's result"
            }
            "module" | "val"
                if kind(-1) == Some(LParen) && !matches!(kind(1), Some(RParen | Comma | Colon)) =>
            {
                "first-class modules"
            }
            "rec" if kind(-1) == Some(Module) => "recursive modules",
            "type" if kind(-1) == Some(Module) => "`with module type`",
            ":=" if (kind(-3), kind(-2)) == (Some(Module), Some(Type)) => "`with module type`",
            _ => return None,
        })
    }

    fn rare_form(&self) -> Option<&'static str> {
        const INDEXING: &str = "user-defined indexing operators";
        let kind = |offset| self.kind(offset);
        Some(match self.word(0) {
            "private" if self.word(-1) == "+=" => "private extensions",
            attribute if attribute.starts_with("[@") => marks::left_out(attribute)?,
            extension if extension.starts_with("[%") || extension.starts_with("{%") => {
                "extension nodes"
            }
            "%" | "%%" if self.touches() && kind(1) == Some(Lower) => "extension nodes",
            "#" if self.stuck.at > 0 && (self.word(1) == "#" || self.is_before_operator()) => {
                "operators that start with `#`"
            }
            ":>" => "coercions with `:>`",
            "constraint"
                if matches!(kind(1), Some(TypeVariable | LParen | Lower | Underscore))
                    && !self.stuck.wants(Expression) =>
            {
                "`constraint` in a type declaration"
            }
            "type" if kind(-1) == Some(LParen) && kind(1) == Some(Lower) => "GADTs",
            "." if kind(-1) == Some(Arrow) => "GADTs",
            "as" if kind(1) == Some(TypeVariable) => "`as` in a type",
            "{" if kind(-1) == Some(Dot) => "indexing with `.{ }`",
            "." if kind(-1) == Some(LParen) && self.is_before_operator() => INDEXING,
            _ if [-1, 0, 1].map(kind) == [Dot, Upper, Dot].map(Some) => INDEXING,
            _ if kind(-1) == Some(Dot)
                && self.touches()
                && kind(0).is_some_and(Tok::is_operator)
                && matches!(kind(1), Some(LParen | LBracket | LBrace)) =>
            {
                INDEXING
            }
            _ => return None,
        })
    }
}
