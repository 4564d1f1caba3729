//! The answers that are words: "there is none", and "yes".
//!
//! There are too many wordings to list. So the first clause may have only words from a small vocabulary,
//! and it says "none" if it has one negative. With two it is a denial, and with any other word it is not understood.

use super::is_among;

const FILLERS: &str = "there there's is are it it's they this these the a an such any exist \
    exists has have does do can be will to most general principal valid possible well expression \
    expressions equations program function";
const SUBJECTS: &str = "type types typed typable typeable typing inference typecheck typechecks \
    check unify unifies unifiable unified unification unifier unifiers mgu solution solvable \
    substitution term terms inhabited inhabitant provable match symbol";
const NEGATIONS: &str = "no not never cannot can't doesn't don't isn't aren't won't doesnt dont \
    cant isnt non";
const FAILURES: &str = "none fail fails failed failure false ⊥ ∄ ill untypable untypeable \
    untyped uninhabited ununifiable nonunifiable unsolvable unprovable impossible error clash \
    conflict mismatch occurs occur infinite";
const HEDGES: &str = "or maybe perhaps probably possibly might unless but either otherwise think \
    guess sure unsure actually";

/// Whether an answer is that there is no type, no term or no unifier. A reason may follow.
pub fn says_none(answer: &str) -> bool {
    let answer = answer.trim().to_lowercase().replace('’', "'");
    let ends = [
        ":",
        ",",
        ";",
        ".",
        "\n",
        " (",
        " - ",
        " because ",
        " since ",
        " as ",
        " due to ",
        " by ",
        " for ",
    ];
    let (clause, reason) = answer
        .split_at(ends.iter().filter_map(|end| answer.find(end)).min().unwrap_or(answer.len()));
    let words: Vec<&str> = clause.split([' ', '-', '\t']).filter(|word| !word.is_empty()).collect();
    let count = |list| words.iter().filter(|word| is_among(list, word)).count();
    let is_negative = match (count(NEGATIONS), count(FAILURES)) {
        (1, 0) => {
            count(SUBJECTS) > 0
                || words == ["no"]
                || words.iter().any(|word| is_among("exist exists possible", word))
        }
        (0, failures) => failures > 0,
        _ => false,
    };
    let gives_one = ["the type is", "its type is", "unifier is", "mgu is", "answer is"]
        .iter()
        .any(|words| reason.contains(words));
    is_negative
        && [FILLERS, SUBJECTS, NEGATIONS, FAILURES].map(count).iter().sum::<usize>() == words.len()
        && !hedges(reason)
        && !gives_one
}

/// Whether a text doubts what it says, or offers a second answer.
pub fn hedges(text: &str) -> bool {
    text.trim_end().ends_with('?')
        || super::words(text).any(|(_, word)| is_among(HEDGES, &word.to_lowercase()))
}

/// Whether a text doubts or denies what follows it.
pub fn doubts(text: &str) -> bool {
    hedges(text)
        || super::words(text).any(|(_, word)| {
            is_among(NEGATIONS, &word.to_lowercase()) || word.eq_ignore_ascii_case("wrong")
        })
}

/// Whether an answer is the empty substitution, in words.
pub fn says_empty(answer: &str) -> bool {
    let answer = answer.to_lowercase();
    let mut words =
        answer.split_whitespace().filter(|word| !is_among("the substitution unifier set", word));
    words.next().is_some_and(|word| is_among("yes true id identity empty ε ϵ", word))
        && words.next().is_none()
}
