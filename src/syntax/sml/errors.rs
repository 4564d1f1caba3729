//! What to say of Standard ML that does not parse, and of the parts that hm leaves out.

use super::fixity::is_name;
use crate::source::words::quote;
use crate::source::{Code, Diagnostic, Span};
use crate::syntax::ml::errors::FailedParse;
use crate::syntax::ml::grammar::Failure;
use crate::syntax::ml::lexer::token::{Tok, Token};
use crate::syntax::reading::in_standard_ml;

/// The error for the first part of Standard ML among these tokens that hm leaves out.
pub fn refusal(tokens: &[Token], text: &str) -> Option<Diagnostic> {
    tokens.iter().enumerate().find_map(|(at, token)| {
        let word = token.span.of(text);
        let feature = match word {
            _ if !matches!(token.kind, Tok::Module | Tok::Foreign | Tok::Struct | Tok::Sig) => {
                return None;
            }
            "structure" | "struct" | "open" => "structures".into(),
            "signature" | "sig" => "signatures".into(),
            "functor" => "functors".into(),
            "abstype" | "withtype" => format!("`{word}` declarations"),
            "nonfix" if is_given_a_mark(&tokens[at + 1..]) => "`nonfix` for `=` and `*`".into(),
            "#" if text[token.span.end as usize..].starts_with('[') => "vector literals".into(),
            _ if word.starts_with('0') => "words".into(),
            _ => return None,
        };
        let error = Diagnostic::new(
            Code::Unsupported,
            token.span,
            format!("hm leaves out Standard ML's {feature}"),
        );
        Some(error.here("this is beyond the Standard ML that hm reads"))
    })
}

/// For an expression that a declaration follows at once. `last` is its last token.
pub fn lacks_semicolon(last: Span) -> Diagnostic {
    Diagnostic::new(Code::Unexpected, last, "an expression that stands by itself must end with `;`")
        .here("expected `;` after this")
}

fn is_given_a_mark(rest: &[Token]) -> bool {
    let mut names = rest.iter().take_while(|token| is_name(token.kind));
    names.any(|token| matches!(token.kind, Tok::Equal | Tok::Star))
}

pub fn describe(failed: FailedParse, failure: Failure) -> Diagnostic {
    let mut error = failed.describe_plainly(failure, "declaration");
    let Failure::Stuck(stuck) = failure else { return error };
    let Some(token) = failed.tokens.get(stuck.at) else { return error };
    let word = token.span.of(failed.text);
    let wants_value = stuck.wants(Tok::Expression);
    let follows = |kind| stuck.at > 0 && failed.tokens[stuck.at - 1].kind == kind;
    let note = match token.kind {
        Tok::BadLiteral => {
            let message = format!("{} is not a valid literal", quote(word));
            return Diagnostic::new(Code::BadCharacter, token.span, message)
                .here("a character is one letter or one escape, as in `#\"a\"`, and an escape is such as `\\n` or `\\\\`");
        }
        Tok::BadCharacter | Tok::Cross => {
            let respelt = word.chars().next().and_then(in_standard_ml);
            if let Some(plain) = respelt {
                error.message = format!("`{word}` cannot be used here: type `{plain}` instead")
            }
            return error;
        }
        Tok::OpenComment => {
            return Diagnostic { notes: Vec::new(), labels: error.labels[..1].into(), ..error };
        }
        Tok::Float if stuck.wants(Tok::Pattern) => {
            "a `real` cannot be a pattern, since reals cannot be compared with `=`"
        }
        Tok::TypeVariable if word.ends_with('\'') => "a character is written `#\"a\"`",
        Tok::Compare if word == "-" && wants_value => {
            "a negative number is written with `~`, as in `~1`"
        }
        Tok::Compare | Tok::Star | Tok::Cons if wants_value && follows(Tok::LParen) => {
            "an infix name by itself needs `op`, as in `op +`"
        }
        Tok::Semi if stuck.wants(Tok::RBrace) => "commas separate the fields of a record",
        Tok::Dot if follows(Tok::Lower) => {
            "a record's field is taken with `#`, as in `#name person`"
        }
        Tok::Semi if stuck.wants(Tok::RBracket) => "commas separate the items of a list",
        Tok::Equal if stuck.wants(Tok::FatArrow) && failed.tokens[0].kind == Tok::Fun => {
            "a case takes `=>`; if this is a clause of the `fun`, put brackets round the `case`, `fn` or `handle` before it"
        }
        Tok::Function | Tok::If | Tok::Match | Tok::Raise if stuck.at > 0 => {
            "as an argument or an operand, this form needs brackets"
        }
        Tok::Lower if follows(Tok::Begin) => {
            "a declaration starts with `val` or `fun`, as in `let val x = 1 in x end`"
        }
        _ => return error,
    };
    error.note(note)
}
