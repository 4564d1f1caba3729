//! A Standard ML program as a stream of items. One ends at a `;`, or where the next declaration starts.

use super::declarations::item;
use super::errors;
use super::fixity::{Fixities, Operators};
use super::lexer::{Lexer, starts_declaration};
use super::recovery::salvage;
use crate::source::Span;
use crate::source::brackets::{Bracket, Depth};
use crate::source::limits::MAX_DEFINITION_TOKENS;
use crate::syntax::ml::ast::{Ast, Item, ItemKind, ModuleExpr, ModuleId, Node};
use crate::syntax::ml::errors::FailedParse;
use crate::syntax::ml::errors::recovery::indentation;
use crate::syntax::ml::grammar::combinators::Shared;
use crate::syntax::ml::lexer::token::{Tok, Token};
use crate::syntax::ml::{Names, Read, grammar};
use crate::syntax::oversize;
use std::collections::VecDeque;

/// The items that are parsed together, since making the parser costs more than using it once.
const BATCH: usize = 256;

pub struct Reader<'t> {
    text: &'t str,
    tokens: Vec<Token>,
    next: usize,
    /// Each with the fixities after it, if it may have changed them.
    entries: VecDeque<(Read, Option<Fixities>)>,
    /// Those after the last item that has been parsed. A `use` is always such an item, so its file can add to them.
    pub fixities: Fixities,
    /// Whether `val name : type` declares a name.
    pub is_signature: bool,
    /// Set once a bracket is found that is never closed. From then on, an item also ends where a line starts a declaration.
    goes_by_lines: bool,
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
            fixities: Fixities::default(),
        }
    }

    /// A reader for the Basis, where `val name : type` declares a name.
    pub fn of_signature(text: &'t str) -> Reader<'t> {
        Reader { is_signature: true, ..Reader::new(text, Span::new(0, text.len())) }
    }

    pub fn next(&mut self, names: &mut Names) -> Option<Read> {
        self.next_with_fixities(names).map(|(entry, _)| entry)
    }

    /// The next entry, and the fixities after it if it may have changed them.
    pub fn next_with_fixities(&mut self, names: &mut Names) -> Option<(Read, Option<Fixities>)> {
        if self.entries.is_empty() {
            self.refill(names);
        }
        self.entries.pop_front()
    }

    fn refill(&mut self, names: &mut Names) {
        let mut batch = Vec::new();
        let mut operators = Operators::default();
        while batch.len() < BATCH
            && let Some(range) = self.next_range()
        {
            let tokens = &mut self.tokens[range.clone()];
            operators.mark(tokens, self.text, names, &mut self.fixities);
            let fixities =
                if tokens[0].kind == Tok::Module { Some(self.fixities.clone()) } else { None };
            batch.push((range, fixities));
            if is_use(tokens, self.text) {
                break;
            }
        }
        if batch.is_empty() {
            return;
        }
        let rule = item(self.is_signature, operators);
        for (range, fixities) in batch {
            let next = self.tokens.get(range.end).copied();
            let entry = read(
                &rule,
                FailedParse { text: self.text, tokens: &self.tokens[range], next },
                names,
            );
            self.entries.push_back((entry, fixities));
        }
    }

    /// The indices of the next item's tokens.
    fn next_range(&mut self) -> Option<std::ops::Range<usize>> {
        let start = (self.next..self.tokens.len()).find(|&at| self.tokens[at].kind != Tok::Semi)?;
        let mut depth = Depth::in_whole();
        let end = (start..self.tokens.len()).find(|&at| {
            let token = self.tokens[at];
            let is_outside = depth.open() == 0
                || (self.goes_by_lines && indentation(token, self.text) == Some(0));
            let is_end = at > start
                && is_outside
                && (token.kind == Tok::Semi || starts_declaration(token.kind))
                // `datatype t = datatype u` is one declaration.
                && (self.tokens[at - 1].kind, token.kind) != (Tok::Equal, Tok::Datatype);
            depth.pass(bracket(token, self.text));
            is_end
        });
        if end.is_none() && depth.open() > 0 && !std::mem::replace(&mut self.goes_by_lines, true) {
            return self.next_range();
        }
        self.next = end.unwrap_or(self.tokens.len());
        Some(start..self.next)
    }
}

/// The entry that the tokens of one item make.
fn read<'t>(rule: &Shared<'t, ItemKind>, item: FailedParse<'t>, names: &mut Names) -> Read {
    let FailedParse { text, tokens, next } = item;
    let span = tokens[0].span.to(tokens[tokens.len() - 1].span);
    if is_use(tokens, text) {
        return Read::Directive(span);
    } else if let Some(item) = local(tokens, text) {
        return Read::Item(item);
    }
    let error = if tokens.len() > MAX_DEFINITION_TOKENS {
        oversize::too_long(tokens[0].span, MAX_DEFINITION_TOKENS)
    } else {
        match grammar::parse(rule, text, tokens, names) {
            Ok((_, ItemKind::Expr(_)))
                if next.is_some_and(|next| starts_declaration(next.kind)) =>
            {
                errors::lacks_semicolon(tokens[tokens.len() - 1].span)
            }
            Ok((ast, kind)) => {
                return Read::Item(Item { kind, span, ast: Ast { is_sml: true, ..ast } });
            }
            Err(failure) => {
                errors::refusal(tokens, text).unwrap_or_else(|| errors::describe(item, failure))
            }
        }
    };
    Read::Broken(Box::new(salvage(tokens, text, names, error)))
}

/// `local` and `abstype` open a block too, which `end` closes.
fn bracket(token: Token, text: &str) -> Bracket {
    match token.span.of(text) {
        "local" | "abstype" => Bracket::Opens,
        _ => token.kind.bracket(),
    }
}

/// `local … in … end`. Its two halves are read later, an item at a time, so that each has errors of its own.
fn local(tokens: &[Token], text: &str) -> Option<Item> {
    let first = tokens[0];
    let last = tokens[tokens.len() - 1];
    if first.span.of(text) != "local" || last.kind != Tok::End {
        return None;
    }
    let mut middle = None;
    let mut depth = Depth::in_whole();
    for pair in tokens.windows(2) {
        depth.pass(bracket(pair[0], text));
        let is_gap = depth.open() == 1
            && (pair[0].span == first.span || matches!(pair[0].kind, Tok::In | Tok::Semi));
        let may_follow = starts_declaration(pair[1].kind)
            || matches!(pair[1].kind, Tok::In | Tok::Semi | Tok::End);
        if depth.open() == 0 || (is_gap && !may_follow) {
            return None;
        } else if depth.open() == 1 && pair[0].kind == Tok::In {
            middle = middle.or(Some(pair[0].span));
        }
    }
    let middle = middle?;
    let block = |after: Span, before: Span| {
        let span = Span { start: after.end, end: before.start };
        Node { kind: ModuleExpr::Deferred(span), span, outer: span }
    };
    let modules = vec![block(first.span, middle), block(middle, last.span)];
    Some(Item {
        kind: ItemKind::Local { hidden: ModuleId(0), shown: ModuleId(1) },
        span: first.span.to(last.span),
        ast: Ast { modules, is_sml: true, ..Ast::default() },
    })
}

/// Whether the tokens are `use "file"`, perhaps with brackets or after `val _ =`.
fn is_use(tokens: &[Token], text: &str) -> bool {
    const LONGEST: usize = 8;
    if tokens.len() > LONGEST {
        return false;
    }
    let mut words = tokens.to_vec();
    words.retain(|token| !matches!(token.kind, Tok::LParen | Tok::RParen | Tok::Underscore));
    let [start @ .., word, file] = &words[..] else { return false };
    let start: Vec<Tok> = start.iter().map(|token| token.kind).collect();
    matches!(start[..], [] | [Tok::Val, Tok::Equal])
        && word.span.of(text) == "use"
        && file.kind == Tok::Str
}

/// The file that a `use` reads. It never makes a module of it.
pub fn script(directive: &str) -> Option<(String, bool)> {
    let name = directive.get(directive.find('"')? + 1..directive.rfind('"')?)?;
    Some((name.replace("\\\\", "\\"), false))
}
