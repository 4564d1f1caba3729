//! Signs that hm may have read an answer otherwise than it was meant. An answer that has one is never
//! called wrong: a person is asked to look at it.

use crate::derivation::instance::variables;
use crate::infer::Type;
use crate::source::words::quote;
use crate::syntax::reading::{has_word, letter, ml_name, words};
use rustc_hash::FxHashMap;

/// Whether a set of equations may have this word, though its problem does not.
pub fn is_in_any_answer(word: &str) -> bool {
    word == "and" || ml_name(word).is_some()
}

/// One of the `names` that is new, and is so like another that it may be meant for that.
fn twins<'n>(known: &[&'n str], names: impl Iterator<Item = &'n str>) -> Option<String> {
    let mut seen: FxHashMap<String, &str> =
        known.iter().map(|&name| (letter(name), name)).collect();
    names.filter(|name| !known.contains(name)).find_map(|name| {
        let first = *seen.entry(letter(name)).or_insert(name);
        if first == name {
            None
        } else {
            Some(format!("{} may be meant for {}", quote(name), quote(first)))
        }
    })
}

/// In the `given` types. `key` has the types that are asked for, and `fixed` the problem's own variables.
pub fn in_types(key: &[&Type], fixed: &[&str], given: &[&Type]) -> Option<String> {
    fn base_types(ty: &Type) -> Vec<&str> {
        match ty {
            Type::Named(name, parts) if parts.is_empty() => vec![name],
            _ => ty.parts().into_iter().flat_map(base_types).collect(),
        }
    }
    let [known, named] =
        [key, given].map(|types| types.iter().copied().flat_map(base_types).collect::<Vec<_>>());
    let invented = named
        .into_iter()
        .find(|name| name.starts_with(char::is_uppercase) && !known.contains(name));
    let names: Vec<_> = given.iter().copied().flat_map(variables).collect();
    invented
        .map(|name| format!("hm does not know the type {}", quote(name)))
        .or_else(|| twins(fixed, names.iter().map(|name| &**name)))
}

/// In a term, a substitution or a line of working. A word that is new may be a heading or a remark.
pub fn in_terms(problem: &str, answer: &str) -> Option<String> {
    let is_foreign = |word: &&str| {
        let name = word.trim_start_matches('\'');
        (name.len() > 1 && name.starts_with(char::is_alphabetic))
            && !has_word(problem, word)
            && !is_in_any_answer(word)
    };
    let known: Vec<&str> = words(problem).map(|(_, word)| word).collect();
    let given = || words(answer).map(|(_, word)| word);
    twins(&known, given())
        .or_else(|| Some(format!("{} is not in the problem", quote(given().find(is_foreign)?))))
}

/// In an ML term. Textbooks write `λxy.` for two parameters.
pub fn in_lambda(term: &str) -> Option<String> {
    let heads =
        term.split(['λ', '\\']).skip(1).filter_map(|rest| Some(rest.split_once('.')?.0.trim()));
    let joined = heads
        .into_iter()
        .find(|head| head.len() > 1 && head.chars().all(|c| c.is_ascii_lowercase()));
    joined.map(|head| format!("{} is read as one parameter", quote(head)))
}
