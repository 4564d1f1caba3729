//! Valid programs, broken on purpose, so that the ranking of fixes has seen errors in every part of
//! the language. Many are broken in ways that no small edit undoes: from those it learns that an
//! edit which checks need not be the one that was meant.

use crate::fixes::{Slip, labelled};
use fastrand::Rng;
use hm::Language;
use hm::internals::{fingerprint, is_accepted, tokens};
use rayon::prelude::*;
use std::ops::Range;

/// The broken programs that are made from each corpus, and the most from one long program.
const WANTED: usize = 2000;
const EACH: usize = 90;

/// What is written, and what a learner may put in its place.
#[rustfmt::skip]
const CONFUSIONS: &[(&str, &[&str])] = &[
    ("in", &["", "", ";"]), ("then", &[""]), ("with", &[""]), ("fun", &["", "function"]), ("of", &[""]),
    ("function", &["fun"]), ("end", &[""]), ("done", &["", "end"]), ("struct", &["sig"]), ("when", &["if"]),
    (";", &["", "", ","]), (";;", &["", ";"]), (",", &["", ";"]), ("|", &[""]), ("->", &["", "="]),
    ("=", &["", "=="]), ("!", &[""]), ("not", &["!"]), ("&&", &["and"]), (":=", &["="]), ("<-", &["=", ":="]),
    ("+.", &["+"]), ("-.", &["-"]), ("*.", &["*"]), ("/.", &["/"]), ("^", &["+", "@", ""]), ("@", &["::", "^", "+"]),
    ("::", &["@", ":"]), ("ref", &[""]), ("rec", &[""]), ("Some", &[""]), ("list", &[""]), ("option", &[""]), (")", &[""]), ("]", &[""]),
    ("string_of_int", &[""]), ("float_of_int", &[""]), ("List.iter", &["List.map"]), ("print_int", &["print_string"]),
];

#[rustfmt::skip]
const SML_CONFUSIONS: &[(&str, &[&str])] = &[
    ("val", &["", "", "let", "fun"]), ("fun", &["", "fn", "val", "let"]), ("fn", &["fun", ""]), ("datatype", &["type"]),
    ("in", &[""]), ("end", &[""]), ("then", &[""]), ("of", &["", "with"]), ("=>", &["->", "=", ""]), ("=", &["", "=>"]),
    (";", &[""]), (",", &["", ";"]), ("|", &[""]), ("!", &[""]), ("not", &["!"]), (":=", &["="]), ("op", &[""]),
    ("div", &["/"]), ("/", &["div"]), ("^", &["+", "@", ""]), ("@", &["::", "^", "+"]), ("::", &["@", ":"]),
    ("SOME", &["", "Some"]), ("NONE", &["None", "0"]), ("list", &[""]), (")", &[""]), ("]", &[""]), ("*", &[","]),
    ("real", &[""]), ("Int.toString", &[""]), ("str", &[""]), ("explode", &[""]), ("implode", &[""]), ("size", &["length"]),
    ("true", &["1", "True"]), ("false", &["0", "False"]), ("~1", &["-1"]), ("~4", &["-4"]),
];

pub struct Program<'t> {
    pub text: &'t str,
    pub language: Language,
    pub tokens: Vec<Range<usize>>,
}

impl<'t> Program<'t> {
    pub fn new(text: &'t str, language: Language) -> Program<'t> {
        let tokens = tokens(text, language).into_iter().map(|span| span.range()).collect();
        Program { text, language, tokens }
    }

    pub fn word(&self, at: usize) -> &'t str {
        self.tokens.get(at).map_or("", |token| &self.text[token.clone()])
    }

    pub fn is_name(&self, at: usize) -> bool {
        let word = self.word(at);
        word.starts_with(char::is_alphabetic)
            && fingerprint(&format!("f {word}"), self.language).is_some()
    }

    /// The last token of the argument that starts at `at`.
    pub fn atom(&self, at: usize) -> Option<usize> {
        if self.is_name(at)
            || self.word(at).starts_with(|c: char| c.is_ascii_digit() || "\"#".contains(c))
        {
            return Some(at);
        }
        let mut depth = 0;
        let end = (at..self.tokens.len()).find(|&other| {
            depth += i32::from(matches!(self.word(other), "(" | "["))
                - i32::from(matches!(self.word(other), ")" | "]"));
            depth <= 0
        });
        end.filter(|&end| end > at)
    }

    pub fn over(&self, first: usize, last: usize) -> &'t str {
        &self.text[self.tokens[first].start..self.tokens[last].end]
    }

    pub fn with(&self, first: usize, last: usize, new: &str) -> Option<String> {
        Some(
            [&self.text[..self.tokens[first].start], new, &self.text[self.tokens[last].end..]]
                .concat(),
        )
    }

    /// One mistake at the token `at`, if the sort that is drawn can be made there.
    fn broken(&self, at: usize, random: &mut Rng) -> Option<String> {
        let word = self.word(at);
        let sort = random.usize(..20);
        let confusions = if self.language == Language::Sml { SML_CONFUSIONS } else { CONFUSIONS };
        if sort < 12
            && let Some(&(_, others)) = confusions.iter().find(|one| one.0 == word)
        {
            return self.with(at, at, random.choice(others)?);
        } else if sort < 12 && word.starts_with("#\"") {
            return self.with(
                at,
                at,
                &random.choice([word[1..].into(), word[1..].replace('"', "'")])?,
            );
        } else if sort < 10 && word.len() == 3 && word.starts_with('\'') {
            return self.with(at, at, &word.replace('\'', "\""));
        } else if sort < 12 && (word, self.word(at + 1), self.word(at + 3)) == ("let", "(", "=") {
            return self.with(at, at + 4, self.word(at + 4));
        } else if sort < 16
            && matches!(self.word(at.wrapping_sub(1)), "->" | "=>" | "=" | "then")
            && matches!(word, "0" | "\"\"")
        {
            return self.with(at, at, "[]");
        }
        let end = self.atom(at)?;
        let own = self.over(at, end);
        let next = self.atom(end + 1);
        let inside = if end > at { own.get(1..own.len() - 1) } else { None };
        let near = random.usize(at.saturating_sub(40)..(at + 10).min(self.tokens.len()));
        let after = |last: usize| self.over(end + 1, last);
        match sort {
            4..=8 => self.with(at, end, inside?),
            // The argument is put after the next one, or after the next two.
            9 if self.atom(at.checked_sub(1)?).is_some() => {
                let last = match self.atom(next? + 1) {
                    Some(second) if random.bool() => second,
                    _ => next?,
                };
                self.with(at, last, &format!("{} {own}", after(last)))
            }
            10 if self.atom(at.checked_sub(1)?).is_some() => {
                self.with(at, next?, &format!("({own}, {})", after(next?)))
            }
            11 if word == "(" => self.with(at, end, &inside?.replace(',', "")),
            11 if word.ends_with(".0") || word.ends_with('.') => {
                self.with(at, end, word.split('.').next()?)
            }
            11 if self.is_name(at) && word.is_ascii() => {
                let first = if word.starts_with(char::is_lowercase) {
                    word[..1].to_uppercase()
                } else {
                    word[..1].to_lowercase()
                };
                let follows_keyword = matches!(
                    self.word(at.wrapping_sub(1)),
                    "let" | "type" | "module" | "exception" | "|"
                );
                if follows_keyword { self.with(at, at, &(first + &word[1..])) } else { None }
            }
            11 if word.len() == 3 && word.starts_with('"') => {
                self.with(at, at, &word.replace('"', "'"))
            }
            12 if self.is_name(at) && word.len() > 3 && word.is_ascii() => {
                let (front, back) = word.split_at(random.usize(1..word.len() - 1));
                let one = &back[..1];
                let two = &back[1..2];
                let rest = &back[2..];
                let typo = [
                    format!("{front}{two}{rest}"),
                    format!("{front}{two}{one}{rest}"),
                    word.rsplit('.').next()?.into(),
                ];
                self.with(at, at, &random.choice(typo)?)
            }
            13 if own == "()" => self.with(at, end, ""),
            13 if next.is_some() && self.atom(at.checked_sub(1)?).is_some() => {
                self.with(at, end, &format!("{own},"))
            }
            // The rest lose something that the author knew.
            _ if random.bool() => None,
            14 => self.with(at, end, ""),
            15 if self.is_name(near) => self.with(at, end, self.word(near)),
            16 => self.with(
                at,
                end,
                random.choice(["0", "[]", "\"\"", "()", "None", "value", "1.5"])?,
            ),
            17 if self.is_name(near) => self.with(at, end, &format!("{own} {}", self.word(near))),
            18 => self.with(at, next?, random.choice([own, after(next?)])?),
            19 => {
                let start = self.text[..self.tokens[at].start].rfind('\n')?;
                let length = self.text[start + 1..].find('\n')?;
                Some([&self.text[..start], &self.text[start + 1 + length..]].concat())
            }
            _ => None,
        }
    }
}

/// `programs` are valid. A long one is cut a little after its mistake.
pub fn break_all(programs: &[String], language: Language) -> Vec<Slip> {
    let each = WANTED.div_ceil(programs.len().max(1));
    let several = |(seed, whole): (usize, &String)| {
        let each = each.min(EACH).min(whole.len() / 5);
        let mut random = Rng::with_seed(seed as u64);
        let mut made = Vec::<Slip>::new();
        let ends: Vec<usize> = language
            .phrases(whole)
            .iter()
            .map(|span| span.end as usize)
            .filter(|&end| end < 8000)
            .collect();
        for _ in 0..40 * each {
            let Some(end) = random.choice(ends.iter()) else { break };
            if made.len() >= each {
                break;
            }
            let text = if whole.len() < 1000 { whole } else { &whole[..*end] };
            let program = Program::new(text, language);
            let at = random.usize(program.tokens.len().saturating_sub(200)..program.tokens.len());
            let is_new = |source: &String| made.iter().all(|slip| slip.source != *source);
            if let Some(source) = program
                .broken(at, &mut random)
                .filter(|source| is_new(source) && !is_accepted(source, language))
            {
                made.push(labelled(Slip { source, fix: text.into(), language, ..Slip::default() }));
            }
        }
        made
    };
    programs
        .par_iter()
        .enumerate()
        .filter(|one| is_accepted(one.1, language))
        .flat_map(several)
        .collect()
}
