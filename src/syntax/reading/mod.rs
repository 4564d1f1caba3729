//! The one way in for what people paste and type.
//!
//! Each habit is a pass, which looks at a text and gives edits. A [`Plain`] makes them, and remembers
//! where each part came from. So the grammars know only hm's own spellings, a span can be taken back
//! to what was typed, and hm can always say what it read. `docs/language.md` lists the habits.

pub mod contexts;
pub mod derivations;
mod equations;
pub mod judgements;
mod latex;
mod lines;
mod naming;
pub mod outside;
mod plain;
mod programs;
mod remarks;
mod sides;
mod surroundings;
mod transcripts;
mod types;
mod typography;
mod verdicts;
mod vocabulary;

pub use equations::Role;
pub use latex::{greek_letter, has_latex_lambda};
pub use lines::{Numbered, numbered_parts, without_label, without_marker};
pub use naming::{is_naming_sign, is_request};
pub use plain::Plain;
pub use remarks::without_remark;
pub use types::{is_container, ml_name};
pub use typography::in_standard_ml;
pub use verdicts::{doubts, hedges, says_none};
pub use vocabulary::{Vocabulary, letter, other_spellings};

use super::Language;
use crate::source::{Edit, Span};
use typography::Dialect;

/// The bytes of the longest text whose tokens are looked at. A longer one was not typed by hand.
const LONGEST: usize = 1 << 16;

/// A program in hm's own spelling. The caller takes this only if the program cannot be read as it is.
///
/// A quote in OCaml stays as it is, since only its author knows what is meant to be inside it.
pub fn program(typed: &str, language: Language) -> Plain<'_> {
    let toplevel =
        if language == Language::Sml { transcripts::STANDARD_ML } else { transcripts::OCAML };
    let plain = Plain::new(typed).then(|text| toplevel.inputs(text));
    if language == Language::Sml {
        return plain.then(|text| typography::respell(text, Dialect::Standard));
    }
    let plain = plain.then(latex::respell).then(|text| typography::respell(text, Dialect::Program));
    let is_judgement = plain.text().contains(['⊢', '├']) || plain.text().contains("|-");
    plain
        .then(
            |text| {
                if is_judgement { typography::respell(text, Dialect::Answer) } else { Vec::new() }
            },
        )
        .then(programs::lambdas)
        .then(programs::shared_dots)
        .then(programs::ends_of_lets)
        .then(programs::typed_tuples)
}

/// A lone equation, such as `twice f x = f (f x)`, as the definition that it would be with `let`.
pub fn definition(plain: Plain) -> Plain {
    plain.then(programs::definition)
}

/// Equations, terms or substitutions. What already has a meaning keeps it.
pub fn equations(typed: &str, role: Role) -> Plain<'_> {
    equations::respell(Plain::new(typed), role, None)
}

/// A problem without the names that it gives its terms. That depends on which names are variables.
pub fn without_names_of_terms<'t>(
    problem: Plain<'t>,
    is_variable: impl Fn(&str) -> bool,
) -> Plain<'t> {
    problem.then(|text| naming::terms(text, is_variable))
}

/// Whether a text composes substitutions with `∘`, however that is spelt.
pub fn has_composition(typed: &str) -> bool {
    let tokens = super::equations::tokens(equations(typed, Role::Either).text(), LONGEST);
    tokens.iter().any(|token| token.0 == super::equations::Tok::Compose)
}

/// One line of working, which may have words as well as equations.
pub fn working_line(typed: &str) -> Plain<'_> {
    Plain::new(typed)
        .then(latex::respell)
        .then(|text| typography::respell(text, Dialect::Equations))
        .then(|text| text.match_indices('`').map(|(at, _)| edit(at, 1, "")).collect())
        .within(without_label)
}

/// A term, a substitution or a set of equations that answers `problem`.
pub fn equation_answer<'t>(typed: &'t str, role: Role, problem: &Vocabulary) -> Plain<'t> {
    let asked = problem.text;
    let mut plain = Plain::new(typed)
        .within(|text| transcripts::PROLOG.last_reply(text).unwrap_or(text))
        .then(typography::escaped_arrows)
        .then(latex::respell)
        .then(|text| typography::respell(text, Dialect::Equations));
    if role != Role::Problem {
        plain = plain.then(lines::markers);
    }
    plain = plain.then(|text| remarks::remarks(text, &|word| has_word(asked, word)));
    plain = match role {
        Role::Problem => surroundings::trim(plain, asked, false),
        // A term may be the constant `false`.
        Role::Term | Role::Either => {
            surroundings::trim(plain, asked, false).then(|text| surroundings::capital(text, asked))
        }
        Role::Substitution => answer(plain, asked),
    };
    plain = plain.within(|text| equations::without_heading(text, role, problem));
    if role == Role::Substitution && verdicts::says_empty(plain.text()) {
        return plain.replaced("[]");
    }
    plain = plain.then(|text| problem.own_variables(text));
    if role == Role::Substitution {
        plain = plain.then(equations::lone_bindings);
    }
    equations::respell(plain, role, Some(asked)).then(|text| sides::types(text, role, problem))
}

/// A type that stands by itself. `is_type` knows the names that the problem has given a meaning.
pub fn type_answer(typed: &str, is_type: impl Fn(&str) -> bool) -> Plain<'_> {
    let plain = Plain::new(typed)
        .within(transcripts::reply_with_type)
        .then(typography::escaped_arrows)
        .then(latex::respell)
        .then(|text| typography::respell(text, Dialect::Answer));
    if is_type(plain.text().trim()) {
        return plain;
    }
    let plain = plain.then(|text| remarks::remarks(text, &is_type));
    let plain = answer(plain, "").within(types::without_heading);
    answer(plain, "").then(|text| types::respell(text, &is_type))
}

/// A text without the LaTeX in it. Its parts are then respelt one by one, as the types or terms that they are.
pub fn without_latex(typed: &str) -> Plain<'_> {
    Plain::new(typed).then(latex::respell)
}

/// An ML term that is an answer, without what stands round it. It is then read as any program is.
pub fn term_answer(typed: &str) -> Plain<'_> {
    let mut plain = Plain::new(typed).then(typography::escaped_arrows);
    for toplevel in [transcripts::OCAML, transcripts::STANDARD_ML] {
        if toplevel.last_reply(plain.text()).is_some() {
            plain = plain.then(|text| toplevel.inputs(text));
        }
    }
    surroundings::trim(plain, "", true).then(|text| surroundings::capital(text, ""))
}

/// A term without a remark in brackets after it. The caller takes this only if it makes the term right.
pub fn without_remarks(term: Plain) -> Plain {
    term.then(|text| remarks::remarks(text, &|_| false))
}

/// A lambda term in which each letter is a name of its own.
pub fn with_single_letters(term: &str) -> Plain<'_> {
    Plain::new(term).then(programs::single_letters)
}

/// `term : type` without its type.
pub fn without_type(plain: Plain) -> Plain {
    plain.within(programs::before_type)
}

/// For the answers that may be "there is none".
fn answer<'t>(plain: Plain<'t>, problem: &str) -> Plain<'t> {
    let plain = surroundings::trim(plain, problem, false);
    if says_none(plain.text()) {
        plain.replaced("none")
    } else {
        plain.then(|text| surroundings::capital(text, problem))
    }
}

/// Each word of a text, with its offset.
pub fn words(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let all = text.split(|c| !super::characters::continues_name(c)).filter(|word| !word.is_empty());
    all.map(move |word| (offset_in(text, word), word))
}

pub fn has_word(text: &str, wanted: &str) -> bool {
    words(text).any(|(_, word)| word == wanted)
}

/// Whether `word` is one of these, which have blanks between them.
pub fn is_among(list: &str, word: &str) -> bool {
    list.split_ascii_whitespace().any(|one| one == word)
}

/// Where a slice of `text` starts in it.
pub fn offset_in(text: &str, part: &str) -> usize {
    part.as_ptr() as usize - text.as_ptr() as usize
}

fn edit(start: usize, length: usize, new: impl Into<String>) -> Edit {
    Edit::new(Span::new(start, start + length), new)
}

/// Each character that is in no string and no comment, with its offset.
fn code(text: &str) -> impl Iterator<Item = (usize, char)> {
    use super::ml::lexer::scan;
    let mut at = 0;
    let mut may_close = true;
    std::iter::from_fn(move || {
        loop {
            let rest = &text[at..];
            let start = at;
            let first = rest.chars().next()?;
            let enclosed = match first {
                '"' if may_close => Some(scan::string(rest)),
                '(' if may_close && rest.starts_with("(*") => Some(scan::comment(rest)),
                '\'' if rest.starts_with("'\"'") || rest.starts_with("'\\") => {
                    scan::character(rest).map(Some)
                }
                _ => None,
            };
            // Looking for an end that is not there reads all the rest, so that is done once.
            may_close &= enclosed != Some(None);
            at += enclosed.flatten().unwrap_or(first.len_utf8());
            if enclosed.flatten().is_none() {
                return Some((start, first));
            }
        }
    })
}
