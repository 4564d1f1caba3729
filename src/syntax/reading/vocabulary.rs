//! The names of a problem. An answer is read in them.
//!
//! For `'a list = int list`, the answer `a = Int` is `'a = int`.

use super::types::{is_product_sign, ml_name};
use super::{edit, words};
use crate::source::Edit;
use rustc_hash::{FxHashMap, FxHashSet};

pub struct Vocabulary<'p> {
    /// The problem, as it was read.
    pub text: &'p str,
    pub variables: Vec<String>,
    /// With `,` for a tuple in brackets, and `[|]` for a cell of a Prolog list.
    pub constructors: Vec<String>,
    pub is_about_types: bool,
}

/// What `a`, `'a`, `A` and `α` have in common.
pub fn letter(name: &str) -> String {
    let latin = |c| {
        "αβγδεζηθικμνξπρστυ".chars().zip('a'..).find(|pair| pair.0 == c).map_or(c, |pair| pair.1)
    };
    name.trim_start_matches(['\'', '?']).to_lowercase().chars().map(latin).collect()
}

/// Each word of an answer that is another spelling of one of the problem's `variables`, and that variable.
/// If either text has both spellings, they may be two names, and the word is left.
pub fn other_spellings<'a, 'v>(
    answer: &'a str,
    problem: &str,
    variables: impl IntoIterator<Item = &'v str>,
) -> Vec<(usize, &'a str, &'v str)> {
    let in_problem: FxHashSet<&str> = words(problem).map(|(_, word)| word).collect();
    let in_answer: FxHashSet<&str> = words(answer).map(|(_, word)| word).collect();
    let mut by_letter: FxHashMap<String, FxHashSet<&str>> = FxHashMap::default();
    for variable in variables {
        by_letter.entry(letter(variable)).or_default().insert(variable);
    }
    let mut found = Vec::new();
    for (at, word) in words(answer) {
        let Some(alike) = by_letter.get(&letter(word)) else { continue };
        if let [variable] = Vec::from_iter(alike.iter().copied())[..]
            && !in_problem.contains(word)
            && !in_answer.contains(variable)
        {
            found.push((at, word, variable));
        }
    }
    found
}

impl Vocabulary<'_> {
    pub fn has_constructor(&self, name: &str) -> bool {
        self.constructors.iter().any(|own| own == name)
    }

    /// Writes each variable as the problem does.
    pub fn own_variables(&self, answer: &str) -> Vec<Edit> {
        let variables = self.variables.iter().map(String::as_str);
        let mut edits = Vec::new();
        for (at, word, variable) in other_spellings(answer, self.text, variables) {
            let is_applied = answer[at + word.len()..].starts_with('(');
            let is_sign = self.is_about_types && is_product_sign(answer, at, word);
            // The mark of `` `a `` or `?a` goes with its name.
            let mark = usize::from(answer[..at].ends_with(['`', '?']));
            if !is_applied && !is_sign {
                edits.push(edit(at - mark, mark + word.len(), variable));
            }
        }
        edits
    }

    /// What the problem calls the type that an answer calls `name`. It is `None` if the name is no type's.
    pub fn type_name<'n>(&'n self, name: &'n str) -> Option<&'n str> {
        if self.has_constructor(name) {
            return Some(name);
        }
        let usual = ml_name(name)?;
        let mut alike = self.constructors.iter().filter(|own| ml_name(own) == Some(usual));
        match (alike.next(), alike.next()) {
            (None, _) => Some(usual),
            (Some(only), None) => Some(only),
            // The problem has both `Nat` and `Int`, and they differ there.
            _ => Some(name),
        }
    }
}
