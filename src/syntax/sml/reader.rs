//! A Standard ML program as a stream of items. One ends at a `;`, or where the next declaration starts.

use super::declarations::item;
use super::errors;
use super::lexer::{Lexer, starts_declaration};
use crate::source::limits::MAX_DEFINITION_TOKENS;
use crate::source::{Code, Diagnostic, Span};
use crate::syntax::ml::ast::{Ast, Item};
use crate::syntax::ml::errors::FailedParse;
use crate::syntax::ml::errors::recovery::indentation;
use crate::syntax::ml::lexer::token::{Tok, Token};
use crate::syntax::ml::{Broken, Names, Namespace, Read, grammar};
use crate::syntax::oversize;
use std::collections::VecDeque;

/// The items that are parsed together, since making the parser costs more than using it once.
const BATCH: usize = 256;

pub struct Reader<'t> {
    text: &'t str,
    tokens: Vec<Token>,
    next: usize,
    entries: VecDeque<Read>,
    is_signature: bool,
    /// Set once a bracket is found that is never closed. From then on, an item also ends where a line starts a declaration.
    goes_by_lines: bool,
    /// Set once a declaration is refused. It may have made a name infix, so a later syntax error may be none.
    is_unsure: bool,
}

impl<'t> Reader<'t> {
    /// A reader for the part `within` of `text`.
    pub fn new(text: &'t str, within: Span) -> Reader<'t> {
        let tokens = Lexer::new(&text[..within.end as usize], within.start as usize).collect();
        Reader {
            text,
            tokens,
            next: 0,
            entries: VecDeque::new(),
            is_signature: false,
            goes_by_lines: false,
            is_unsure: false,
        }
    }

    /// A reader for the Basis, where `val name : type` declares a name.
    pub fn of_signature(text: &'t str) -> Reader<'t> {
        Reader { is_signature: true, ..Reader::new(text, Span::new(0, text.len())) }
    }

    pub fn next(&mut self, names: &mut Names) -> Option<Read> {
        if self.entries.is_empty() {
            self.refill(names);
        }
        self.entries.pop_front()
    }

    fn refill(&mut self, names: &mut Names) {
        let ranges: Vec<_> = std::iter::from_fn(|| self.next_range()).take(BATCH).collect();
        let (text, rule) = (self.text, item(self.is_signature));
        for range in ranges {
            let (next, tokens) = (self.tokens.get(range.end).copied(), &self.tokens[range]);
            let span = tokens[0].span.to(tokens[tokens.len() - 1].span);
            let error = match tokens {
                [word, file] if word.span.of(text) == "use" && file.kind == Tok::Str => {
                    self.entries.push_back(Read::Directive(span));
                    continue;
                }
                _ if tokens.len() > MAX_DEFINITION_TOKENS => {
                    oversize::too_long(tokens[0].span, MAX_DEFINITION_TOKENS)
                }
                _ => match grammar::parse(&rule, text, tokens, names) {
                    Ok((ast, kind)) => {
                        self.entries.push_back(Read::Item(Item {
                            kind,
                            span,
                            ast: Ast { is_standard: true, ..ast },
                        }));
                        continue;
                    }
                    Err(failure) => errors::refusal(tokens, text).unwrap_or_else(|| {
                        errors::describe(FailedParse { text, tokens, next }, failure)
                    }),
                },
            };
            let error =
                Some(error).filter(|error| !self.is_unsure || error.code == Code::Unsupported);
            self.is_unsure |= tokens[0].kind == Tok::Module;
            self.entries.push_back(Read::Broken(Box::new(salvage(tokens, text, names, error))));
        }
    }

    /// The indices of the next item's tokens.
    fn next_range(&mut self) -> Option<std::ops::Range<usize>> {
        let start = (self.next..self.tokens.len()).find(|&at| self.tokens[at].kind != Tok::Semi)?;
        let mut depth = 0usize;
        let end = (start..self.tokens.len()).find(|&at| {
            let token = self.tokens[at];
            let is_outside =
                depth == 0 || (self.goes_by_lines && indentation(token, self.text) == Some(0));
            let is_end = at > start
                && is_outside
                && (token.kind == Tok::Semi || starts_declaration(token.kind));
            let opens = token.kind.closer().is_some()
                || matches!(token.span.of(self.text), "local" | "abstype");
            depth =
                (depth + usize::from(opens)).saturating_sub(usize::from(token.kind.is_closer()));
            is_end
        });
        if end.is_none() && depth > 0 && !std::mem::replace(&mut self.goes_by_lines, true) {
            return self.next_range();
        }
        self.next = end.unwrap_or(self.tokens.len());
        Some(start..self.next)
    }
}

/// Guesses what broken tokens were meant to define, so that uses of it raise no more errors.
fn salvage(
    tokens: &[Token],
    text: &str,
    names: &mut Names,
    diagnostic: Option<Diagnostic>,
) -> Broken {
    let (keyword, mut defines, mut is_heading) = (tokens[0].kind, Vec::new(), true);
    for pair in tokens.windows(2) {
        let (before, token) = (pair[0].kind, pair[1]);
        is_heading = before == Tok::And || (is_heading && before != Tok::Equal);
        let namespace = match (keyword, before) {
            _ if token.kind != Tok::Lower => continue,
            (Tok::Fun, Tok::Fun | Tok::And) => Namespace::Value,
            (Tok::Val, _) if is_heading => Namespace::Value,
            (Tok::Datatype | Tok::Type, _) if is_heading => Namespace::Type,
            (Tok::Datatype, Tok::Equal | Tok::Bar) | (Tok::Exception, Tok::Exception) => {
                Namespace::Constructor
            }
            _ => continue,
        };
        defines.push((namespace, names.intern(token.span.of(text))));
    }
    let span = tokens[0].span.to(tokens[tokens.len() - 1].span);
    Broken { span, diagnostic, defines, others: Vec::new(), opens: keyword == Tok::Module }
}

/// The file that a `use` reads. It never makes a module of it.
pub fn script(directive: &str) -> Option<(String, bool)> {
    let name = directive.get(directive.find('"')? + 1..directive.rfind('"')?)?;
    Some((name.replace("\\\\", "\\"), false))
}
