//! All that the diagnoser knows of a language's spelling. The causes and the generator of edits are
//! written once, and look up here what to write.

mod ocaml;
mod sml;

use super::edits::Slip;
use crate::infer::Toplevel;
use crate::syntax::Language;
use crate::syntax::ml::lexer::token::Tok;

type Words = &'static [&'static str];

pub struct Dialect {
    pub language: Language,
    /// Given a token's kind and text, the kind of the OCaml token that does the same job.
    pub ocaml_kind: fn(Tok, &str) -> Tok,
    /// Words of this language, each with OCaml's word for it. The rankings were trained on OCaml's
    /// words, and so serve both languages.
    pub ocaml_words: &'static [(&'static str, &'static str)],

    /// What starts the definition of a value, of a function and of a recursive function.
    pub value: &'static str,
    pub function: &'static str,
    pub recursive_function: &'static str,
    /// `lambda x arrow e` is a function, and `case e with …` takes `e` apart.
    pub lambda: &'static str,
    pub arrow: &'static str,
    pub case: &'static str,
    pub with: &'static str,
    pub some: &'static str,
    pub none: &'static str,
    pub conjunction: &'static str,
    /// What stands between the items of a list, and after a top-level item.
    pub list_separator: &'static str,
    pub terminator: &'static str,
    /// The operator that divides reals.
    pub division: &'static str,
    /// What comes before and after a character's text.
    pub character: [&'static str; 2],

    /// The words that start a top-level item.
    pub item_keywords: Words,
    /// The keywords that a name may be a misspelling of.
    pub keywords: Words,
    pub brackets: &'static [[&'static str; 2]],
    /// What may be missing just where the parser stops, and what may be missing at the end of a line.
    pub often_missing: Words,
    pub missing_at_line_end: Words,
    /// For each token, the tokens that it is often written in place of.
    pub confusions: &'static [(&'static str, Words)],
    /// The confusions that are habits: whoever makes one is likely to make it throughout.
    pub habits: Words,
    /// For a word of another language: advice, and any tokens that can simply take its place.
    pub foreign: fn(&str) -> Option<(&'static str, Words)>,
    /// The functions that convert: the type that each takes, the type that it gives, and its name.
    pub conversions: &'static [(&'static str, &'static str, &'static str, Slip)],
    /// For each type that has items, how to write the item `INDEX` of `WHOLE`.
    pub indexing: &'static [(&'static str, &'static str)],
}

impl Dialect {
    pub fn of(toplevel: &Toplevel) -> &'static Dialect {
        Dialect::for_language(toplevel.options.language)
    }

    pub fn for_language(language: Language) -> &'static Dialect {
        if language == Language::Sml { &sml::SML } else { &ocaml::OCAML }
    }

    pub fn is_sml(&self) -> bool {
        self.language == Language::Sml
    }

    pub fn identity(&self) -> String {
        format!("{} x {} x", self.lambda, self.arrow)
    }

    pub fn confused_with(&self, word: &str) -> Words {
        self.confusions.iter().find(|(written, _)| *written == word).map_or(&[], |(_, meant)| meant)
    }

    pub fn in_ocaml<'w>(&self, word: &'w str) -> &'w str {
        self.ocaml_words.iter().find(|(own, _)| *own == word).map_or(word, |(_, ocaml)| ocaml)
    }
}
