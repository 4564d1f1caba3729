//! The two languages of programs, and the way in to either.

use super::ml::ast::{Ast, TypeId};
use super::ml::grammar::combinators::as_standard;
use super::ml::lexer::Lexer;
use super::ml::lexer::token::{Tok, Token};
use super::ml::{self, Names, Read};
use super::sml;
use crate::source::limits::MAX_SOURCE_BYTES;
use crate::source::{Diagnostic, Span};
use crate::syntax::ml::ast::Item;
use serde::{Deserialize, Serialize};
use std::fmt;

/// The language that a program is in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Language {
    /// OCaml, unless the file is a .sml or the text can only be Standard ML
    #[default]
    Auto,
    /// OCaml, with the textbooks' λ and ⊢
    Ocaml,
    /// Standard ML, without structures
    Sml,
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}

/// The top-level entries of a program.
pub enum Entries<'t> {
    Ocaml(ml::Reader<'t>),
    Sml(sml::Reader<'t>),
}

impl<'t> Entries<'t> {
    pub fn new(text: &'t str, within: Span, language: Language) -> Entries<'t> {
        match language {
            Language::Sml => Entries::Sml(sml::Reader::new(text, within)),
            _ => Entries::Ocaml(ml::Reader::new(text, within)),
        }
    }

    pub fn next(&mut self, names: &mut Names) -> Option<Read> {
        match self {
            Entries::Ocaml(reader) => reader.next(names),
            Entries::Sml(reader) => reader.next(names),
        }
    }

    /// The item, if the text is exactly one item.
    pub fn only_item(mut self, names: &mut Names) -> Option<Item> {
        match (self.next(names), self.next(names)) {
            (Some(Read::Item(item)), None) => Some(item),
            _ => None,
        }
    }
}

impl Language {
    /// Whether `text` stops in the middle of a definition or an expression.
    pub fn is_unfinished(self, text: &str) -> bool {
        let Some(Read::Broken(broken)) = self.read_all(text).last() else { return false };
        let is_closed = text[broken.span.end as usize..].trim_start().starts_with(";;");
        !is_closed && broken.diagnostic.as_ref().is_some_and(ml::errors::wants_more)
    }

    /// Where each top-level definition or expression of `text` is, whether it parses or not.
    pub fn phrases(self, text: &str) -> Vec<Span> {
        self.read_all(text).map(|read| read.span()).collect()
    }

    fn read_all(self, text: &str) -> impl Iterator<Item = Read> {
        let text = &text[..text.floor_char_boundary(MAX_SOURCE_BYTES)];
        let language =
            if self == Language::Auto && sml::is_meant(text) { Language::Sml } else { self };
        let mut entries = Entries::new(text, Span::new(0, text.len()), language);
        let mut names = Names::default();
        std::iter::from_fn(move || entries.next(&mut names))
    }
}

/// [`Language::is_unfinished`], for OCaml.
pub fn is_unfinished(text: &str) -> bool {
    Language::Ocaml.is_unfinished(text)
}

/// [`Language::phrases`], for OCaml.
pub fn phrases(text: &str) -> Vec<Span> {
    Language::Ocaml.phrases(text)
}

/// A type that stands by itself, as an answer does. It may have the textbooks' spellings.
pub fn parse_type(
    text: &str,
    language: Language,
    names: &mut Names,
) -> Result<(Ast, TypeId), Box<Diagnostic>> {
    let mut tokens = Vec::new();
    match language {
        Language::Sml => {
            // The grammar knows the textbooks' `List a` by its capital, which Standard ML's lexer ignores.
            let is_prefix =
                |token: Token| ["List", "Option", "Maybe"].contains(&token.span.of(text));
            let marked =
                |token| if is_prefix(token) { Token { kind: Tok::Upper, ..token } } else { token };
            tokens.extend(sml::Lexer::new(text, 0).map(marked))
        }
        _ => _ = Lexer::new(text, 0).fill(&mut tokens, usize::MAX),
    }
    let failed = ml::errors::FailedParse { text, tokens: &tokens, next: None };
    let rule = ml::grammar::types::lone_type();
    let parsed = match language {
        Language::Sml => ml::grammar::parse(&as_standard(rule), text, &tokens, names),
        _ => ml::grammar::parse(&rule, text, &tokens, names),
    };
    parsed.map_err(|failure| failed.describe_plainly(failure, "type").into())
}
