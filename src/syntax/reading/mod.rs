//! The one way in for what people paste and type.
//!
//! Each habit is a pass, which looks at a text and gives edits. A [`Plain`] makes them, and remembers
//! where each part came from. So the grammars know only hm's own spellings, a span can be taken back
//! to what was typed, and hm can always say what it read. `docs/spellings.md` lists the habits.

pub mod contexts;
pub mod derivations;
mod equations;
pub mod judgements;
mod latex;
mod lines;
pub mod outside;
mod plain;
mod programs;
mod surroundings;
mod types;
mod typography;
mod verdicts;

pub use equations::Role;
pub use latex::{greek_letter, has_latex_lambda};
pub use lines::{Numbered, numbered_parts, without_label, without_marker};
pub use plain::Plain;
pub use typography::in_standard_ml;
pub use verdicts::{doubts, says_none};

use super::Language;
use crate::source::{Edit, Span};
use typography::Dialect;

/// The bytes of the longest text whose tokens are looked at. A longer one was not typed by hand.
const LONGEST: usize = 1 << 16;

/// A program in hm's own spelling. The caller takes this only if the program cannot be read as it is.
///
/// A quote in OCaml stays as it is, since only its author knows what is meant to be inside it.
pub fn program(typed: &str, language: Language) -> Plain<'_> {
    let prompt = if language == Language::Sml { "- " } else { "# " };
    let plain =
        Plain::new(typed).within(|text| text.trim_start().strip_prefix(prompt).unwrap_or(text));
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

/// Whether a text composes substitutions with `∘`, however that is spelt.
pub fn has_composition(typed: &str) -> bool {
    let tokens = super::equations::tokens(equations(typed, Role::Term).text(), LONGEST);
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
pub fn equation_answer<'t>(typed: &'t str, role: Role, problem: &str) -> Plain<'t> {
    let plain = Plain::new(typed)
        .then(latex::respell)
        .then(|text| typography::respell(text, Dialect::Equations));
    let plain = match role {
        Role::Problem => surroundings::trim(plain, problem, false),
        // A term may be the constant `false`.
        Role::Term => surroundings::trim(plain.then(lines::markers), problem, false)
            .then(|text| surroundings::capital(text, problem)),
        Role::Substitution => answer(plain.then(lines::markers), problem),
    };
    let plain = plain.within(|text| equations::without_heading(text, role, problem));
    match role {
        Role::Substitution if verdicts::says_empty(plain.text()) => plain.replaced("[]"),
        Role::Substitution => {
            equations::respell(plain.then(equations::lone_bindings), role, Some(problem))
        }
        _ => equations::respell(plain, role, Some(problem)),
    }
}

/// A type that stands by itself. `is_type` knows the names that the problem has given a meaning.
pub fn type_answer(typed: &str, is_type: impl Fn(&str) -> bool) -> Plain<'_> {
    let plain = Plain::new(typed)
        .then(latex::respell)
        .then(|text| typography::respell(text, Dialect::Answer));
    if is_type(plain.text().trim()) {
        return plain;
    }
    let plain = answer(plain, "").within(types::without_heading);
    answer(plain, "").then(|text| types::respell(text, &is_type))
}

/// A text without the LaTeX in it. Its parts are then respelt one by one, as the types or terms that they are.
pub fn without_latex(typed: &str) -> Plain<'_> {
    Plain::new(typed).then(latex::respell)
}

/// An ML term that is an answer, without what stands round it. It is then read as any program is.
pub fn term_answer(typed: &str) -> Plain<'_> {
    surroundings::trim(Plain::new(typed), "", true).then(|text| surroundings::capital(text, ""))
}

/// `term : type` without its type.
pub fn without_type(plain: Plain) -> Plain {
    plain.within(programs::before_type)
}

/// For the answers that may be "there is none".
fn answer<'t>(plain: Plain<'t>, problem: &str) -> Plain<'t> {
    let plain = surroundings::trim(plain, problem, false);
    match says_none(plain.text()) {
        true => plain.replaced("none"),
        false => plain.then(|text| surroundings::capital(text, problem)),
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
    let (mut at, mut may_close) = (0, true);
    std::iter::from_fn(move || {
        loop {
            let (rest, start) = (&text[at..], at);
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
