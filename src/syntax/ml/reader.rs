//! A program as a stream of items.
//!
//! Where an item ends can be told from the tokens alone: `let` cannot continue an expression that
//! could end just before it. So each item is parsed by itself, an error in one cannot hide the
//! next, and only a few items are in memory at a time.

use super::ast::{Item, ItemKind};
use super::errors::{self, recovery};

use super::grammar::combinators::Rule;
use super::grammar::{self, item};
use super::lexer::Lexer;
use super::lexer::token::{Tok, Token};
use super::{Name, Names, Namespace};
use crate::source::limits::MAX_DEFINITION_TOKENS;
use crate::source::{Diagnostic, Span};
use crate::syntax::oversize;

use std::collections::VecDeque;

/// The tokens that are read at once. Whoever takes entries one by one may soon stop, and so gets fewer.
const BATCH: usize = 8192;
const SMALL_BATCH: usize = 512;

#[expect(
    clippy::large_enum_variant,
    reason = "nearly every entry is an item, so a box would save nothing"
)]
pub enum Read {
    Item(Item),
    Broken(Box<Broken>),
    /// A directive to OCaml's toplevel, such as `#use "file"`.
    Directive(Span),
}

impl Read {
    pub fn span(&self) -> Span {
        match self {
            Read::Item(item) => item.span,
            Read::Broken(broken) => broken.span,
            Read::Directive(span) => *span,
        }
    }
}

/// Text that is not an item.
pub struct Broken {
    pub span: Span,
    /// `None` where this only continues an earlier error.
    pub diagnostic: Option<Diagnostic>,
    /// The names that it was probably meant to define. They hide earlier ones.
    pub defines: Vec<(Namespace, Name)>,
    /// Other words in it that it may have been meant to declare.
    pub others: Vec<Name>,
    /// Whether it is an `open` or an `include`, which could define anything.
    pub opens: bool,
}

pub struct Reader<'t> {
    text: &'t str,
    lexer: Lexer<'t>,
    is_interface: bool,
    more_text: bool,
    /// The tokens of the item that is not complete yet.
    tokens: Vec<Token>,
    /// How many of those tokens have been searched for the item's end, and how many `struct`s are open
    /// after them.
    scanned: usize,
    blocks: usize,
    out: Output,
}

#[derive(Default)]
struct Output {
    entries: VecDeque<Read>,
    /// Whether an item has come since the last `;;`. If so, an expression cannot come next.
    mid_phrase: bool,
    /// The indentation of the last item, if it was broken.
    broken_at: Option<usize>,
    /// Whether the tokens now arriving are the rest of an item that was too long.
    discarding: bool,
}

impl<'t> Reader<'t> {
    /// A reader for the part `within` of `text`.
    pub fn new(text: &'t str, within: Span) -> Reader<'t> {
        let lexer = Lexer::new(&text[..within.end as usize], within.start as usize);
        Reader {
            text,
            lexer,
            is_interface: false,
            more_text: true,
            tokens: Vec::new(),
            scanned: 0,
            blocks: 0,
            out: Output::default(),
        }
    }

    /// Reads the items of a signature, and not those of a program, if `is_interface`.
    pub fn in_interface(self, is_interface: bool) -> Reader<'t> {
        Reader { is_interface, ..self }
    }

    pub fn next(&mut self, names: &mut Names) -> Option<Read> {
        self.refill(names, SMALL_BATCH);
        self.out.entries.pop_front()
    }

    /// All the entries that are read together next.
    pub(super) fn next_batch(&mut self, names: &mut Names) -> Option<Vec<Read>> {
        self.refill(names, BATCH);
        let room = VecDeque::with_capacity(self.out.entries.len());
        Some(std::mem::replace(&mut self.out.entries, room).into())
            .filter(|entries: &Vec<Read>| !entries.is_empty())
    }

    fn refill(&mut self, names: &mut Names, batch: usize) {
        while self.out.entries.is_empty() && self.more_text {
            self.more_text = self.lexer.fill(&mut self.tokens, batch);
            self.parse_complete_items(names);
        }
    }

    fn parse_complete_items(&mut self, names: &mut Names) {
        let text = self.text;
        let tokens = &self.tokens[..];
        let parser = item::item(self.is_interface);
        let mut start = 0;
        for at in self.scanned..tokens.len() {
            let token = tokens[at];
            if token.kind.is_word() || matches!(token.kind, Tok::LParen | Tok::RParen) {
                continue;
            }
            if self.blocks == 0 && matches!(token.kind, Tok::SemiSemi | Tok::Directive) {
                self.out.chunk(&parser, text, &tokens[start..at], Some(token), names);
                if token.kind == Tok::Directive {
                    self.out.entries.push_back(Read::Directive(token.span));
                }
                self.out.mid_phrase = false;
                self.out.broken_at = None;
                start = at + 1;
            } else if self.blocks == 0 && at > start && starts_item(token, tokens[at - 1], text) {
                self.out.chunk(&parser, text, &tokens[start..at], Some(token), names);
                start = at;
            }
            match token.kind {
                Tok::End => self.blocks = self.blocks.saturating_sub(1),
                Tok::Begin if self.blocks == 0 => {}
                _ => self.blocks += usize::from(token.opens_block(text)),
            }
        }
        if !self.more_text {
            self.out.chunk(&parser, text, &tokens[start..], None, names);
        } else if tokens.len() - start > MAX_DEFINITION_TOKENS {
            self.out.chunk(&parser, text, &tokens[start..], None, names);
            self.out.discarding = true;
            start = tokens.len() - 1;
        }
        drop(parser);
        self.tokens.drain(..start);
        self.scanned = self.tokens.len();
    }
}

/// The first token, if there are more than `most` items. It only lexes, which is far quicker
/// than finding out by checking them.
pub fn has_too_many_items(text: &str, most: usize) -> Option<Span> {
    // Each item but the last has a keyword or `;;`, so most texts need no lexing.
    let marks = || [";;", "let", "val", "type", "exception"].map(|mark| text.matches(mark).count());
    if text.len() < 3 * most || marks().iter().sum::<usize>() < most {
        return None;
    }
    let mut lexer = Lexer::new(text, 0);
    let mut tokens = Vec::new();
    let mut first = None;
    let mut previous = Token { kind: Tok::SemiSemi, span: Span::default() };
    let mut count = 0;
    let mut more_text = true;
    while more_text && count <= most {
        more_text = lexer.fill(&mut tokens, BATCH);
        for token in tokens.drain(..) {
            let is_start = previous.kind == Tok::SemiSemi || starts_item(token, previous, text);
            count += usize::from(is_start && token.kind != Tok::SemiSemi);
            first = first.or(Some(token.span));
            previous = token;
        }
    }
    if count > most { first } else { None }
}

#[inline]
fn starts_item(token: Token, previous: Token, text: &str) -> bool {
    use Tok::*;
    // A definition may end in `;`, an empty variant in `|`, and an object's type in `>`.
    let is_after_item = || {
        previous.kind.can_end()
            || matches!(previous.kind, Semi | Bar)
            || previous.span.of(text) == ">"
    };
    let starts_line = || recovery::indentation(token, text) == Some(0);
    match token.kind {
        Let | OpenComment => previous.kind.can_end() || (token.kind == Let && previous.kind == Bar),
        Exception => previous.kind.can_end() || previous.kind == Semi,
        Type | Val | External | Module | Open | Include => {
            is_after_item() && (starts_line() || !is_a_name(token, text))
        }
        Foreign => {
            token.span.of(text) == "class"
                && is_after_item()
                && (starts_line() || !is_a_name(token, text))
        }
        _ => false,
    }
}

/// Whether a keyword is followed by what could only follow a name, as in `let f val = …`.
fn is_a_name(keyword: Token, text: &str) -> bool {
    let after = text[keyword.span.end as usize..].trim_start();
    after.starts_with(['=', ')', ',', ';', ']']) || after.starts_with("->")
}

impl Output {
    /// Parses the tokens between two boundaries. `next` is the token after them.
    fn chunk<'c>(
        &mut self,
        parser: &impl Rule<'c, ItemKind>,
        text: &'c str,
        tokens: &'c [Token],
        next: Option<Token>,
        names: &mut Names,
    ) {
        if std::mem::take(&mut self.discarding) || tokens.is_empty() {
            return;
        }
        if tokens.len() > MAX_DEFINITION_TOKENS {
            return self.push(
                Err(oversize::too_long(tokens[0].span, MAX_DEFINITION_TOKENS).into()),
                text,
                tokens,
                names,
            );
        }
        let whole = parse(parser, text, tokens, next, names);
        let pieces = if whole.is_ok() { Vec::new() } else { recovery::pieces(tokens, text) };
        if pieces.len() < 2 {
            return self.push(whole, text, tokens, names);
        }
        for (position, piece) in pieces.iter().enumerate() {
            let following = pieces.get(position + 1).map(|piece| piece[0]);
            let parsed = match parse(parser, text, piece, following.or(next), names) {
                // A piece that parses, though another follows with no boundary between, must end in
                // `;`.
                Ok(_) if following.is_some() => {
                    Err(errors::trailing_semicolon(piece[piece.len() - 1].span).into())
                }
                parsed => parsed,
            };
            self.push(parsed, text, piece, names);
        }
    }

    fn push(
        &mut self,
        parsed: Result<Item, Box<Diagnostic>>,
        text: &str,
        tokens: &[Token],
        names: &mut Names,
    ) {
        let misplaced =
            self.mid_phrase && matches!(parsed, Ok(Item { kind: ItemKind::Expr(_), .. }));
        self.mid_phrase = true;
        let indentation = || recovery::indentation(tokens[0], text);
        // A `let` indented under a broken definition is more of that definition.
        let continues = self.broken_at.is_some_and(|outer| {
            tokens[0].kind == Tok::Let
                && (misplaced || indentation().is_some_and(|inner| inner > outer))
        });
        let diagnostic = match parsed {
            _ if continues => None,
            Ok(_) if misplaced => Some(errors::misplaced_expression(tokens[0])),
            Ok(item) => {
                self.broken_at = None;
                return self.entries.push_back(Read::Item(item));
            }
            Err(diagnostic) => Some(*diagnostic),
        };
        // A directive or an open comment has no parts for later lines to continue.
        if !continues && !matches!(tokens[0].kind, Tok::Foreign | Tok::OpenComment | Tok::Open) {
            self.broken_at = Some(indentation().unwrap_or(0));
        }
        let broken = recovery::salvage(tokens, text, names, diagnostic);
        self.entries.push_back(Read::Broken(Box::new(broken)));
    }
}

fn parse<'c>(
    parser: &impl Rule<'c, ItemKind>,
    text: &'c str,
    tokens: &'c [Token],
    next: Option<Token>,
    names: &mut Names,
) -> Result<Item, Box<Diagnostic>> {
    match grammar::parse(parser, text, tokens, names) {
        Ok((ast, kind)) => {
            Ok(Item { kind, span: tokens[0].span.to(tokens[tokens.len() - 1].span), ast })
        }
        Err(failure) => Err(errors::FailedParse { text, tokens, next }.describe(failure).into()),
    }
}
