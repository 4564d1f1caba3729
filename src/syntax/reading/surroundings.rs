//! What people write round an answer: quotes, prompts, numbers, a few words, a comment, a full stop.

use super::lines::without_marker;
use super::verdicts::hedges;
use super::{Plain, code, edit, has_word, is_among, words};
use crate::source::Edit;

/// How many layers are taken off.
const LAYERS: usize = 12;

const ENCLOSERS: [(&str, &str); 7] =
    [("```", "```"), ("``", "``"), ("`", "`"), ("**", "**"), ("$$", "$$"), ("$", "$"), ("«", "»")];
const PROMPTS: [&str; 12] =
    ["utop #", "# ", "| ?-", "?-", "ghci>", "Prelude>", "λ>", "> ", "= ", "=> ", "⇒", "∴"];

/// The words of a phrase that only announces an answer. None of them doubts or denies it.
const FILLERS: &str = "the a an my its it it's this their they we of has have are most general \
    principal final expression function program and";
const NOUNS: &str = "answer ans result solution type term mgu unifier substitution";
const VERBS: &str = "is be so therefore thus hence get gives with";
const CONSENTS: &str = "yes unifiable unify typable typeable";

/// An ML term `is_program`: it may end in the dot of a float, and be a string.
pub fn trim<'t>(plain: Plain<'t>, problem: &str, is_program: bool) -> Plain<'t> {
    plain.then(comments).within(|mut text| {
        for _ in 0..LAYERS {
            let before = text.len();
            text = enclosed(text.trim(), is_program).trim();
            text = without_lead(without_marker(without_prompt(text)), problem);
            text = without_stop(without_reason(text, problem, is_program), is_program);
            if text.len() == before {
                break;
            }
        }
        text
    })
}

/// From a `--` or a `//` that stands by itself, to the end of its line.
pub fn comments(text: &str) -> Vec<Edit> {
    let mut edits = Vec::new();
    let mut done = 0;
    for (at, _) in code(text).filter(|&(_, c)| matches!(c, '-' | '/')) {
        let is_alone = |mark| {
            text[at..]
                .strip_prefix(mark)
                .is_some_and(|rest: &str| !rest.starts_with(|c: char| !c.is_whitespace()))
        };
        if at >= done
            && (is_alone("--") || is_alone("//"))
            && !text[..at].ends_with(|c: char| !c.is_whitespace())
        {
            done = text[at..].find(['\n', '\r']).map_or(text.len(), |length| at + length);
            edits.push(edit(at, done - at, ""));
        }
    }
    edits
}

fn enclosed(text: &str, is_program: bool) -> &str {
    let quotes = if is_program { None } else { Some(("\"", "\"")) };
    let inside = |(open, close): (&str, &str)| {
        let inside = text
            .strip_prefix(open)?
            .strip_suffix(close)
            .filter(|inside| !inside.contains(close))?;
        // A block of code may name its language on its first line.
        let named = inside
            .split_once('\n')
            .filter(|(first, _)| open == "```" && first.trim().chars().all(char::is_alphabetic));
        Some(named.map_or(inside, |(_, rest)| rest))
    };
    ENCLOSERS.into_iter().chain(quotes).find_map(inside).unwrap_or(text)
}

fn without_prompt(text: &str) -> &str {
    // Among equations, a `#` line before others is a comment.
    let prompts = PROMPTS
        .iter()
        .filter(|&&prompt| prompt != "# " || !text.contains('\n') || text.contains(";;"));
    prompts.filter_map(|prompt| text.strip_prefix(prompt)).next().map_or(text, str::trim_start)
}

/// `The type is …`, `Answer: …`, `Yes, …`. A word that the problem has is a name.
fn without_lead<'t>(text: &'t str, problem: &str) -> &'t str {
    let mut rest = text;
    let mut best = text;
    let mut last = String::new();
    for _ in 0..LAYERS {
        let word =
            &rest[..rest.find(|c: char| !c.is_alphabetic() && c != '\'').unwrap_or(rest.len())];
        let small = word.to_lowercase();
        let after = &rest[word.len()..];
        let is = |list| is_among(list, &small);
        let mark = [": ", ":\n", "= ", ", ", ". ", "! ", ".\n"]
            .into_iter()
            .find(|mark| after.trim_start().starts_with(mark));
        let is_spaced = mark.is_some() || after.starts_with(char::is_whitespace);
        if !is_spaced
            || ![FILLERS, NOUNS, VERBS, CONSENTS].into_iter().any(is)
            || (word.len() > 1 && has_word(problem, word))
        {
            break;
        }
        rest = after.trim_start()[mark.map_or(0, str::len)..].trim_start();
        let ends_phrase = match mark {
            _ if is(VERBS) || small == "it's" => true,
            Some(mark) => is(CONSENTS) || (is(NOUNS) && mark.starts_with([':', '='])),
            None => small == "type" && is_among("has of", &last),
        };
        if ends_phrase && !rest.is_empty() {
            best = rest;
        } else if mark.is_some() {
            break;
        }
        last = small;
    }
    best
}

/// `…, because …`, on the last line. In a term such a word may be a name, so there it needs its comma.
fn without_reason<'t>(text: &'t str, problem: &str, is_program: bool) -> &'t str {
    let last_line = text.rfind('\n').unwrap_or(0);
    let starts_reason = |&at: &usize| {
        let word = ["because", "since"]
            .into_iter()
            .find(|word| text[at..].strip_prefix(word).is_some_and(|rest| rest.starts_with(' ')));
        let is_apart =
            if is_program { text[..at].ends_with(", ") } else { text[..at].ends_with([' ', '(']) };
        at > last_line && is_apart && word.is_some_and(|word| !has_word(problem, word))
    };
    let start = code(text).map(|(at, _)| at).find(starts_reason).filter(|&at| !hedges(&text[at..]));
    start.map_or(text, |at| text[..at].trim_end_matches([' ', '(']))
}

fn without_stop(text: &str, is_program: bool) -> &str {
    let is_float = is_program
        && text.strip_suffix('.').is_some_and(|rest| rest.ends_with(|c: char| c.is_ascii_digit()));
    if is_float || text.ends_with("..") {
        text
    } else {
        text.trim_end_matches(['.', ';', ',', '!'])
    }
}

/// A phone starts every answer with a capital. It is undone where the word is otherwise known only without one.
pub fn capital(text: &str, problem: &str) -> Vec<Edit> {
    let Some((0, word)) = words(text).next() else { return Vec::new() };
    let first = word.chars().next().unwrap_or_default();
    let small = format!("{}{}", first.to_lowercase(), &word[first.len_utf8()..]);
    let rest = &text[word.len()..];
    let is_capital = |word: &str| word.starts_with(char::is_uppercase);
    let is_known = |word: &str| has_word(rest, word) || has_word(problem, word);
    // In `A -> B -> a` the capitals are meant, and in `A/X` the `A` may be a new variable.
    let is_meant = rest.trim_start().starts_with('/')
        || (problem.is_empty()
            && word.len() == 1
            && words(rest).any(|(_, other)| other.len() == 1 && is_capital(other)));
    let is_keyword =
        problem.is_empty() && is_among("fun fn function let match if lambda forall val", &small);
    let is_slip =
        is_capital(word) && !is_known(word) && (is_keyword || (is_known(&small) && !is_meant));
    if is_slip { vec![edit(0, word.len(), small)] } else { Vec::new() }
}
