//! The words in a student's working: the names of rules, and how it ends.

use crate::syntax::reading::{doubts, is_among, says_none, words};
use crate::workbench::UnificationRule as Rule;

/// Each rule, with the starts of the words that name it.
const RULES: [(Rule, &str); 6] = [
    (Rule::Decompose, "decomp"),
    (Rule::Delete, "delet trivial skip remov"),
    (Rule::Orient, "orient swap flip switch"),
    (Rule::Eliminate, "elim subst bind replac"),
    (Rule::Clash, "clash conflict"),
    (Rule::OccursCheck, "occur check cycl"),
];
const CLOSERS: &str = "done solved finished end stop qed ok success complete form in so we are is it \
    this the now by rule step variable mgu unifier answer result";

fn rule_of(word: &str) -> Option<Rule> {
    let word = word.to_lowercase();
    let names = |starts: &str| starts.split(' ').any(|start| word.starts_with(start));
    match &*word {
        "dec" => Some(Rule::Decompose),
        // This is far more often the noun for the bindings so far.
        "substitution" => None,
        _ => RULES.iter().find(|(_, starts)| names(starts)).map(|entry| entry.0),
    }
}

/// The rule that a text names, if it names only one.
pub fn rule(text: &str) -> Option<Rule> {
    let mut rules = words(text).filter_map(|(_, word)| rule_of(word));
    let first = rules.next()?;
    if rules.all(|other| other == first) { Some(first) } else { None }
}

/// Whether a text ends by saying that unification fails, as `Y occurs in h(Y), so no unifier` does.
pub fn says_failure(text: &str) -> bool {
    /// The words that are looked at.
    const MOST: usize = 40;
    let mut starts =
        words(text).take(MOST).filter(|(_, word)| rule_of(word).is_none()).map(|(at, _)| at);
    let says_it = |rest: &str| {
        let rest = rest.trim_end_matches([')', ']', '!', '*', ' ']);
        // The reason may be an equation, which is not in this text.
        (says_none(rest) || says_none(&format!("{rest} x")))
            && !words(rest)
                .all(|(_, word)| is_among("the a symbol", word) || rule_of(word).is_some())
    };
    text.contains(['⊥', '✗', '✘', '❌'])
        || text.contains("<>")
        || starts.any(|at| !doubts(&text[..at]) && says_it(&text[at..]))
}

/// Whether a text names a rule that fails, and does not say that it is passed. That may be meant as failure.
pub fn hints_at_failure(text: &str) -> bool {
    words(text).filter_map(|(_, word)| rule_of(word)).any(Rule::fails)
        && !doubts(text)
        && !words(text).any(|(_, word)| {
            is_among("ok okay pass passes passed fine holds", &word.to_lowercase())
        })
}

/// Whether a text does no more than name rules or say that the work is over.
pub fn is_idle(text: &str) -> bool {
    !text.contains(['=', '↦'])
        && words(text).all(|(_, word)| {
            word.chars().count() == 1
                || rule_of(word).is_some()
                || is_among(CLOSERS, &word.to_lowercase())
        })
}
