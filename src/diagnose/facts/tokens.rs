//! The tokens of a definition, with their layout, and tidy edits to them.

use super::layout::{indentation, starts_line};
use crate::diagnose::dialect::Dialect;
use crate::source::words::quote;
use crate::source::{Edit, Span};
use crate::syntax::ml::lexer::Lexer;
use crate::syntax::ml::lexer::token::{Tok, Token};
use crate::syntax::sml;
use std::ops::Index;

pub struct Tokens<'t> {
    pub text: &'t str,
    pub span: Span,
    pub dialect: &'static Dialect,
    /// In either language, each has the kind of the OCaml token that plays its part.
    tokens: Vec<Token>,
    /// For each bracket, the one that it pairs with.
    partners: Vec<Option<usize>>,
}

impl Index<usize> for Tokens<'_> {
    type Output = Token;

    fn index(&self, at: usize) -> &Token {
        &self.tokens[at]
    }
}

impl<'t> Tokens<'t> {
    /// The tokens of another text in the same language.
    pub fn of<'o>(&self, text: &'o str) -> Tokens<'o> {
        Tokens::new(text, Span::new(0, text.len()), self.dialect)
    }

    pub fn new(text: &'t str, span: Span, dialect: &'static Dialect) -> Tokens<'t> {
        let so_far = &text[..span.end as usize];
        let start = span.start as usize;
        let mut tokens = Vec::new();
        if dialect.is_sml() {
            tokens.extend(sml::Lexer::new(so_far, start));
        } else {
            Lexer::new(so_far, start).fill(&mut tokens, usize::MAX);
        }
        for token in &mut tokens {
            token.kind = (dialect.ocaml_kind)(token.kind, token.span.of(text));
        }
        let mut partners = vec![None; tokens.len()];
        let mut open = Vec::new();
        for (at, token) in tokens.iter().enumerate() {
            if token.kind.closer().is_some() {
                open.push(at);
            } else if let Some(opener) =
                open.pop_if(|opener| tokens[*opener].kind.closer() == Some(token.kind))
            {
                partners[opener] = Some(at);
                partners[at] = Some(opener);
            }
        }
        Tokens { text, span, dialect, tokens, partners }
    }

    pub fn len(&self) -> usize {
        self.tokens.len()
    }

    /// The kind of the token `at`, if there is one. Callers look back with `wrapping_sub`, which before
    /// the first token gives an index that is past the end.
    pub fn kind(&self, at: usize) -> Option<Tok> {
        self.tokens.get(at).map(|token| token.kind)
    }

    pub fn word(&self, at: usize) -> &'t str {
        self.tokens.get(at).map_or("", |token| token.span.of(self.text))
    }

    pub fn is(&self, at: usize, test: fn(Tok) -> bool) -> bool {
        self.kind(at).is_some_and(test)
    }

    /// From the token `first` to the token `last`.
    pub fn over(&self, first: usize, last: usize) -> Span {
        self.tokens[first].span.to(self.tokens[last].span)
    }

    /// The first token that ends after `offset`.
    pub fn index_at(&self, offset: u32) -> usize {
        self.tokens.partition_point(|token| token.span.end <= offset)
    }

    /// The first token that `span` has a part of, and the first that is wholly after it.
    pub fn indices_of(&self, span: Span) -> (usize, usize) {
        (
            self.index_at(span.start),
            self.tokens.partition_point(|token| token.span.start < span.end),
        )
    }

    pub fn partner(&self, at: usize) -> Option<usize> {
        *self.partners.get(at)?
    }

    pub fn starts_line(&self, at: usize) -> bool {
        self.tokens.get(at).is_none_or(|token| starts_line(self.text, token.span.start))
    }

    pub fn indentation(&self, at: usize) -> usize {
        self.tokens.get(at).map_or(0, |token| indentation(self.text, token.span.start))
    }

    /// Whether there is no blank between a token and the one before it.
    pub fn touches(&self, at: usize) -> bool {
        at > 0 && at < self.len() && self.tokens[at - 1].span.end == self.tokens[at].span.start
    }

    /// The last token of the argument that starts at `at`: a word, or something in brackets.
    pub fn atom_end(&self, mut at: usize) -> Option<usize> {
        while is_prefix(self.kind(at)?) {
            at += 1;
        }
        loop {
            let end = if self.is(at, Tok::is_word) {
                at
            } else {
                self.partner(at).filter(|&end| end > at)?
            };
            if self.kind(end + 1) != Some(Tok::Dot) {
                return Some(end);
            }
            at = end + 2;
        }
    }

    /// `at`, and then the first token of each atom in the row before it, the nearest first.
    pub fn back_from(&self, at: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(at), |&start| self.atom_start(start.checked_sub(1)?))
    }

    /// The last token of each argument in the row that starts at `at`.
    pub fn atom_ends(&self, at: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(self.atom_end(at), |&end| self.atom_end(end + 1))
    }

    /// As [`Tokens::atom_ends`], for a row of parameters, any of which may be `_`.
    pub fn pattern_ends(&self, at: usize) -> impl Iterator<Item = usize> {
        let end =
            |at| if self.kind(at) == Some(Tok::Underscore) { Some(at) } else { self.atom_end(at) };
        std::iter::successors(end(at), move |&last| end(last + 1))
    }

    /// Whether the token seems to be in a pattern: after a word that starts one, and before its arrow.
    pub fn is_in_pattern(&self, at: usize) -> bool {
        const FURTHEST: usize = 12;
        for before in (at.saturating_sub(FURTHEST)..at).rev() {
            match self[before].kind {
                Tok::Bar | Tok::With | Tok::Of | Tok::Function | Tok::Fun | Tok::Let => {
                    return true;
                }
                Tok::Arrow | Tok::Equal => return false,
                _ => {}
            }
        }
        false
    }

    /// The name at the start of each definition, and of each further clause of a Standard ML `fun`.
    pub fn clause_names(&self) -> Vec<usize> {
        let mut names: Vec<usize> = Vec::new();
        for at in self.all(Tok::Lower) {
            let is_start = match self.kind(at.wrapping_sub(1)) {
                Some(Tok::Let | Tok::Rec | Tok::And) => true,
                Some(Tok::Bar) if self.dialect.is_sml() => {
                    names.iter().rev().take(50).any(|&name| self.word(name) == self.word(at))
                }
                _ => false,
            };
            if is_start {
                names.push(at);
            }
        }
        names
    }

    /// The first token of the argument that ends at `at`.
    pub fn atom_start(&self, at: usize) -> Option<usize> {
        let start = if self.is(at, Tok::is_word) {
            at
        } else {
            self.partner(at).filter(|&start| start < at)?
        };
        Some(start - usize::from(self.is(start.wrapping_sub(1), is_prefix)))
    }

    /// Whether the tokens from `first` to `last` can be an argument as they are.
    pub fn is_atom(&self, first: usize, last: usize) -> bool {
        self.atom_end(first) == Some(last)
    }

    /// The tokens that have this kind, in order.
    pub fn all(&self, kind: Tok) -> impl Iterator<Item = usize> {
        (0..self.len()).filter(move |&at| self.tokens[at].kind == kind)
    }

    /// Whether the tokens from `at` on have these kinds.
    pub fn are(&self, at: usize, kinds: &[Tok]) -> bool {
        kinds
            .iter()
            .enumerate()
            .all(|(ahead, &kind)| self.kind(at.wrapping_add(ahead)) == Some(kind))
    }

    pub fn quoted(&self, first: usize, last: usize) -> String {
        quote(self.over(first, last).of(self.text))
    }

    /// The tokens from `at` on that are in no bracket of their own, up to the end of the bracket around them.
    pub fn level_from(&self, at: usize) -> impl Iterator<Item = usize> {
        let next = |&at: &usize| Some(self.partner(at).filter(|&end| end > at).unwrap_or(at + 1));
        let is_inside = move |&own: &usize| {
            own < self.len() && self.partner(own).is_none_or(|partner| partner >= at)
        };
        std::iter::successors(Some(at), next).take_while(is_inside)
    }

    /// Puts `new` straight after the token `at`.
    pub fn after(&self, at: usize, new: &str) -> Edit {
        let is_tight = matches!(new, ")" | "]" | "}" | "|]" | ";" | ";;" | ",");
        let gap = if self.touches(at + 1)
            && !self.is(at + 1, Tok::is_closer)
            && !matches!(new, ")" | "]")
        {
            " "
        } else {
            ""
        };
        Edit::new(
            self.tokens[at].span.after(),
            format!("{}{new}{gap}", if is_tight { "" } else { " " }),
        )
    }

    /// Puts `new` straight before the token `at`.
    pub fn before(&self, at: usize, new: &str) -> Edit {
        let gap = if self.touches(at) && self.is(at - 1, Tok::can_end) { " " } else { "" };
        let is_tight = new.ends_with(['(', '[', '!', '~']) && self.kind(at) != Some(Tok::Star);
        Edit::new(
            self.tokens[at].span.before(),
            format!("{gap}{new}{}", if is_tight { "" } else { " " }),
        )
    }

    pub fn replace(&self, first: usize, last: usize, new: &str) -> Edit {
        let is_word = |c: char| c.is_alphanumeric() || c == '_';
        let span = self.over(first, last);
        let left = self.text[..span.start as usize].ends_with(is_word) && new.starts_with(is_word);
        let right = self.text[span.end as usize..].starts_with(is_word) && new.ends_with(is_word);
        Edit::new(span, [if left { " " } else { "" }, new, if right { " " } else { "" }].concat())
    }

    /// Takes out some tokens, and a blank that would be left over.
    pub fn delete(&self, first: usize, last: usize) -> Edit {
        let mut span = self.over(first, last);
        let before = &self.text[self.span.start as usize..span.start as usize];
        let after = &self.text[span.end as usize..self.span.end as usize];
        let is_last = after.is_empty() || after.starts_with([' ', '\n', '\r', ')', ']', ';', ',']);
        if is_last && !self.starts_line(first) {
            span.start -= (before.len() - before.trim_end_matches(' ').len()) as u32;
        } else if !self.touches(first) || !self.is(first - 1, Tok::can_end) {
            span.end += (after.len() - after.trim_start_matches(' ').len()) as u32;
        }
        let would_join = self.touches(first)
            && self.touches(last + 1)
            && self.is(first - 1, Tok::can_end)
            && self.is(last + 1, Tok::is_word);
        Edit::new(span, if would_join { " " } else { "" })
    }
}

/// Whether it is a part of the argument that follows it.
fn is_prefix(kind: Tok) -> bool {
    matches!(kind, Tok::Prefix | Tok::Tilde | Tok::Question | Tok::Label | Tok::OptionalLabel)
}
