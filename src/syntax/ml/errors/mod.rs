//! Syntax errors, in the user's words.

pub mod other_languages;
pub mod recovery;
pub mod unsupported;

use super::grammar::Failure;
use super::grammar::builder::Mistake;
use super::grammar::combinators::Stuck;
use super::lexer::token::{Tok, Token};
use crate::source::brackets::Depth;
use crate::source::words::{quote, series};
use crate::source::{Code, Diagnostic, Span};
use crate::syntax::characters::strange_character;
use crate::syntax::oversize::too_deep;

/// What an error can ask for, in the order it lists them.
const WORDS: &[(Tok, &str)] = &[
    (Tok::Expression, "an expression"),
    (Tok::Pattern, "a pattern"),
    (Tok::TypeExpression, "a type"),
    (Tok::ModuleExpression, "a module"),
    (Tok::Signature, "a signature"),
    (Tok::ModuleName, "a capitalised name"),
    (Tok::Lower, "a name"),
    (Tok::Upper, "a constructor"),
    (Tok::Int, "a number"),
    (Tok::Char, "a character"),
    (Tok::Str, "a string"),
    (Tok::Equal, "`=`"),
    (Tok::Dot, "`.`"),
    (Tok::Arrow, "`->`"),
    (Tok::FatArrow, "`=>`"),
    (Tok::Colon, "`:`"),
    (Tok::Comma, "`,`"),
    (Tok::Semi, "`;`"),
    (Tok::Turnstile, "`⊢`"),
    (Tok::In, "`in`"),
    (Tok::Then, "`then`"),
    (Tok::Else, "`else`"),
    (Tok::Of, "`of`"),
    (Tok::Repeat, "`do`"),
    (Tok::With, "`with`"),
    (Tok::To, "`to`"),
    (Tok::Downto, "`downto`"),
    (Tok::Do, "`do`"),
    (Tok::LParen, "`(`"),
    (Tok::LBracket, "`[`"),
    (Tok::RParen, "`)`"),
    (Tok::RBracket, "`]`"),
    (Tok::RArray, "`|]`"),
    (Tok::RBrace, "`}`"),
    (Tok::End, "`end`"),
    (Tok::Done, "`done`"),
];

const END: &str = "the end of the input";

/// Whether more text could mend this error.
pub fn wants_more(error: &Diagnostic) -> bool {
    error.code == Code::Unclosed || error.message.ends_with(END)
}

fn word(kind: Tok) -> &'static str {
    WORDS.iter().find(|entry| entry.0 == kind).map_or("", |entry| entry.1)
}

/// The tokens of an item that did not parse, and the token after them.
pub struct FailedParse<'t> {
    pub text: &'t str,
    pub tokens: &'t [Token],
    pub next: Option<Token>,
}

impl FailedParse<'_> {
    pub fn describe(&self, failure: Failure) -> Diagnostic {
        let stuck = match failure {
            Failure::Stuck(stuck) => stuck,
            Failure::Mistake(span, mistake) => return mistaken(span, mistake),
        };
        let tokens = self.tokens;
        let text = self.text;
        unsupported::unsupported(tokens, stuck, text)
            .or_else(|| other_languages::other_language(tokens, stuck.at, text))
            .or_else(|| tokens.get(stuck.at).and_then(|&token| self.unreadable(token)))
            .or_else(|| self.unclosed(stuck))
            .unwrap_or_else(|| self.with_remark(self.unexpected(stuck, "definition"), stuck))
    }

    /// The error, with no advice that holds for OCaml's programs alone. `whole` is what was being read.
    pub fn describe_plainly(&self, failure: Failure, whole: &str) -> Diagnostic {
        let stuck = match failure {
            _ if self.tokens.is_empty() => {
                return Diagnostic::new(
                    Code::Unexpected,
                    Span::default(),
                    format!("expected a {whole}, but found {END}"),
                );
            }
            Failure::Stuck(stuck) => stuck,
            Failure::Mistake(span, mistake) => return mistaken(span, mistake),
        };
        let bad = self.tokens.get(stuck.at).filter(|token| token.kind != Tok::BadLiteral);
        bad.and_then(|&token| self.unreadable(token))
            .or_else(|| self.unclosed(stuck))
            .unwrap_or_else(|| self.unexpected(stuck, whole))
    }

    fn unreadable(&self, token: Token) -> Option<Diagnostic> {
        let text = token.span.of(self.text);
        let opening = |length| Span { start: token.span.start, end: token.span.start + length };
        Some(match token.kind {
            Tok::OpenString => {
                Diagnostic::new(Code::Unclosed, opening(1), "this string is never closed")
                    .here("it starts here, and its closing quote is missing")
            }
            Tok::OpenComment => {
                let diagnostic =
                    Diagnostic::new(Code::Unclosed, opening(2), "this comment is never closed")
                        .here("it starts here, and needs a `*)`");
                match text {
                    _ if text.starts_with("(*)") => {
                        diagnostic.note("multiplication as a function is `( * )`")
                    }
                    _ if text[2..].contains("(*") => {
                        diagnostic.note("comments nest: each `(*` needs its own `*)`")
                    }
                    _ if let Some(at) = text.rfind('"')
                        && text.contains("*)") =>
                    {
                        let start = token.span.start as usize + at;
                        let message = "a `\"` starts a string even inside a comment";
                        diagnostic.label(Span::new(start, start + 1), message)
                    }
                    _ => diagnostic,
                }
            }
            Tok::BadCharacter | Tok::Cross => {
                let message = strange_character(text.chars().next()?, |_| true);
                Diagnostic::new(Code::BadCharacter, token.span, message).here("this character")
            }
            Tok::BadLiteral => {
                let advice = match text.as_bytes().first()? {
                    b'\'' if text.starts_with("'\\") => {
                        "this is no escape that OCaml has; a backslash itself is '\\\\'"
                    }
                    b'\'' => {
                        "single quotes hold one ASCII character, such as 'a'; text takes double quotes"
                    }
                    b'"' => "an escape in it is out of range, as \\256 would be",
                    _ => "a name cannot start with a digit; multiplication needs its `*`",
                };
                Diagnostic::new(
                    Code::BadCharacter,
                    token.span,
                    format!("{} is not a valid literal", quote(text)),
                )
                .here(advice)
            }
            _ => return None,
        })
    }

    /// The innermost bracket that is open at the error, if nothing closes it later.
    fn unclosed(&self, stuck: Stuck) -> Option<Diagnostic> {
        let opener = self.open_bracket(stuck.at)?;
        let closer = opener.kind.closer()?;
        let later =
            |kind| self.tokens[stuck.at..].iter().filter(|token| token.kind == kind).count();
        if later(closer) > later(opener.kind)
            || !(stuck.wants(closer) || stuck.at == self.tokens.len())
        {
            return None;
        }
        let message = format!("this {} is never closed", quote(opener.span.of(self.text)));
        let (place, found) = self.found(stuck.at);
        let diagnostic =
            Diagnostic::new(Code::Unclosed, opener.span, message).here("it opens here");
        Some(if place == opener.span {
            diagnostic
        } else if stuck.at == self.tokens.len() {
            diagnostic.label(place, format!("expected {} after this", word(closer)))
        } else {
            diagnostic.label(place, format!("expected {} before {found}", word(closer)))
        })
    }

    fn open_bracket(&self, before: usize) -> Option<Token> {
        let mut open = Vec::new();
        for &token in &self.tokens[..before] {
            if token.kind.closer().is_some() {
                open.push(token);
            } else if token.kind.is_closer() {
                open.pop();
            }
        }
        open.pop()
    }

    /// Where to point for an error at token `at`, and what to call what is there.
    fn found(&self, at: usize) -> (Span, String) {
        let last = self.tokens[self.tokens.len() - 1].span;
        match (self.tokens.get(at), self.next) {
            (Some(token), _) => (token.span, quote(token.span.of(self.text))),
            (None, Some(next)) => (last, quote(next.span.of(self.text))),
            (None, None) => (last, END.into()),
        }
    }

    /// Whether the parser is stuck at a keyword in a heading, where a name could stand.
    fn is_reserved(&self, kind: Tok, stuck: Stuck) -> bool {
        let is_keyword = !kind.is_word()
            && self.tokens[stuck.at].span.of(self.text).chars().all(|c| c.is_ascii_lowercase());
        let is_beyond_names = |token: &&Token| {
            !matches!(token.kind, Tok::Lower | Tok::LParen | Tok::RParen | Tok::Comma)
        };
        let heading = self.tokens[..stuck.at].iter().rfind(is_beyond_names);
        let next = self.tokens[stuck.at + 1..].iter().find(is_beyond_names);
        is_keyword
            && matches!(
                (heading.map(|token| token.kind), next.map(|token| token.kind)),
                (Some(Tok::Let | Tok::Rec | Tok::And), Some(Tok::Equal))
                    | (Some(Tok::Fun), Some(Tok::Arrow))
                    | (Some(Tok::LBrace | Tok::Semi | Tok::Mutable), Some(Tok::Colon))
            )
    }

    fn unexpected(&self, stuck: Stuck, whole: &str) -> Diagnostic {
        let wanted: Vec<String> =
            WORDS.iter().filter(|entry| stuck.wants(entry.0)).map(|e| e.1.into()).collect();
        let (span, found) = self.found(stuck.at);
        let wanted = series(&wanted, "or");
        match self.tokens.get(stuck.at) {
            _ if wanted.is_empty() => {
                Diagnostic::new(Code::Unexpected, span, format!("unexpected {found}"))
                    .here(format!("the {whole} could have ended before this"))
            }
            token => Diagnostic::new(
                Code::Unexpected,
                span,
                format!("expected {wanted}, but found {found}"),
            )
            .here(format!(
                "expected {wanted} {}",
                if token.is_some() { "here" } else { "after this" }
            )),
        }
    }

    fn with_remark(&self, diagnostic: Diagnostic, stuck: Stuck) -> Diagnostic {
        let found = self.found(stuck.at).1;
        match self.tokens.get(stuck.at).and_then(|token| self.remark(token.kind, stuck, &found)) {
            Some(remark) => diagnostic.note(remark),
            None => match self.waiting(stuck) {
                Some((span, message)) => diagnostic.label(span, message),
                None => diagnostic,
            },
        }
    }

    /// The keyword that still waits for the one that the parser wants.
    fn waiting(&self, stuck: Stuck) -> Option<(Span, &'static str)> {
        let before = &self.tokens[..stuck.at];
        let (open, message) = match (stuck.wants(Tok::In), stuck.wants(Tok::Then)) {
            (true, _) => (recovery::unmatched_lets(before), "this `let` needs an `in`"),
            (_, true) => {
                (recovery::unmatched(before, &[Tok::If], Tok::Then), "this `if` needs a `then`")
            }
            _ => return None,
        };
        Some((before[*open.last()?].span, message))
    }

    /// Why the token that the parser is stuck at, which is `found`, cannot stand there.
    fn remark(&self, kind: Tok, stuck: Stuck, found: &str) -> Option<String> {
        let (before, after) = self.tokens.split_at(stuck.at);
        let wants_type = stuck.wants(Tok::TypeExpression);
        let remark = match kind {
            Tok::Else if !stuck.wants(Tok::Expression) && ends_branch(before) => {
                "a `;` ends the `then` branch: put several statements between `begin` and `end`"
            }
            Tok::Turnstile | Tok::Colon
                if !wants_type && after.iter().any(|token| token.kind == Tok::Turnstile) =>
            {
                "a judgement is `x : type, y : type ⊢ expression`, and `;;` separates it from what is before it"
            }
            _ if self.is_reserved(kind, stuck) => {
                return Some(format!("{found} is a reserved word, so it cannot be a name"));
            }
            Tok::Upper
                if self.tokens[0].kind == Tok::Type && (stuck.wants(Tok::Lower) || wants_type) =>
            {
                "a type's or a field's name starts with a lower-case letter; a capital is for a constructor"
            }
            Tok::LeftArrow => {
                "`<-` can set only a record's field or an array's item, as in `a.(i) <- v`"
            }
            Tok::Let if self.open_bracket(stuck.at).is_some_and(|open| open.kind == Tok::Sig) => {
                "a signature only gives types, as in `val name : type`"
            }
            _ if self.waiting(stuck).is_some() => return None,
            _ if kind.is_closer() && self.open_bracket(stuck.at).is_none() => {
                "no bracket is open here"
            }
            Tok::In if recovery::unmatched_lets(before).is_empty() => {
                "no `let` in this definition is waiting for an `in`"
            }
            _ => return None,
        };
        Some(remark.into())
    }
}

fn mistaken(span: Span, mistake: Mistake) -> Diagnostic {
    let error = |message| Diagnostic::new(Code::Unexpected, span, message);
    match mistake {
        Mistake::TooDeep => too_deep(span),
        Mistake::CurriedConstructor => error("a constructor cannot take arguments one by one")
            .here("this gives it more than one")
            .note("write several arguments as `C (a, b)`, and a call as one argument as `C (f x)`"),
        Mistake::ClauseName => error("the clauses of one `fun` must all have its name")
            .here("the first clause has another name"),
        Mistake::ClauseLength => {
            error("the clauses of one `fun` must have as many parameters as each other")
                .here("the first clause has another number")
                .note("a pattern of several words needs brackets, as in `(SOME x)` or `(h :: t)`")
        }
        Mistake::MixedGrouping => error("brackets must say which operator comes first here")
            .here("this is as tight as the one before it, but groups to the other side"),
    }
}

/// Whether a `;` that is in no bracket comes after the last `then` that has no `else`.
fn ends_branch(tokens: &[Token]) -> bool {
    let Some(&then) = recovery::unmatched(tokens, &[Tok::Then], Tok::Else).last() else {
        return false;
    };
    let mut depth = Depth::in_part();
    tokens[then..]
        .iter()
        .any(|token| depth.pass(token.kind.bracket()) == 0 && token.kind == Tok::Semi)
}

pub fn trailing_semicolon(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Unexpected, span, "this `;` does not end the definition")
        .here("it makes the next line part of the same expression")
        .note("remove it, or write `;;`")
}

pub fn misplaced_expression(start: Token) -> Diagnostic {
    let label = match start.kind {
        Tok::Let => "with its `in`, this `let` is an expression and not a definition",
        _ => "this starts an expression, but the text before it is already complete",
    };
    let message = "expected `;;` between a definition and an expression";
    Diagnostic::new(Code::Unexpected, start.span, message)
        .here(label)
        .note("if it belongs to the definition above, a `;` or an `in` is missing before it")
}
