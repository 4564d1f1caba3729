//! What a report says is true, and it can be read at a glance, in both languages.
//!
//! A claim is tested by the checker. To test "`e` has type `t`, but `u` is needed", `e` is first cut
//! off from its context, as `(fun _ -> failwith "") e`. If the program then checks, so must the one
//! with `(e : t)` inside the cut, and the one with `: u` round it.

use crate::common::{errors, texts};
use hm::{Diagnostic, Language, Options, Report, Source, Span, render};
use rayon::prelude::*;
use std::ops::Range;

fn check(text: &str, language: Language) -> Report {
    let mut options = Options::default();
    options.language = language;
    hm::check(&Source::new("", text), &options)
}

/// A sentence's quotations, and the words between them. The quotations have the odd positions.
fn pieces(sentence: &str) -> Vec<&str> {
    sentence.split('`').collect()
}

#[derive(Debug)]
enum Claim<'a> {
    Has { term: &'a str, ty: &'a str },
    Needs { term: &'a str, ty: &'a str },
}

fn claims(sentence: &str) -> Vec<Claim<'_>> {
    let mut found = Vec::new();
    let pieces = pieces(sentence);
    for at in (1..pieces.len()).step_by(2) {
        let before = pieces[at - 1];
        // In "argument 1 of `f` is an `int`", the claim is not about `f`.
        // What an annotation says may be just what is false.
        if before.ends_with(" of ") || before.ends_with("annotation says that ") {
            continue;
        }
        match pieces[at..] {
            [term, " has type ", ty, ", but ", needed, " is needed", ..] => {
                found.push(Claim::Has { term, ty });
                found.push(Claim::Needs { term, ty: needed });
            }
            [
                term,
                " has type " | " is a " | " is an " | " is not a function: it has type ",
                ty,
                ..,
            ] => found.push(Claim::Has { term, ty }),
            [term, " must be " | " must be a " | " must be an ", ty, ..] => {
                found.push(Claim::Needs { term, ty })
            }
            [term, " to be " | " to be a " | " to be an ", ty, after, ..] if after != " or " => {
                found.push(Claim::Needs { term, ty })
            }
            _ => {}
        }
    }
    found
}

/// Where `term` is, if it is an expression that is written just once in `span`.
fn place_of(text: &str, term: &str, span: Range<usize>) -> Option<Range<usize>> {
    let starts_expression = term.starts_with(|c: char| c.is_alphanumeric() || "([\"".contains(c));
    let found: Vec<usize> = text[span.clone()].match_indices(term).map(|(at, _)| at).collect();
    match found[..] {
        [at] if starts_expression => Some(span.start + at..span.start + at + term.len()),
        _ => None,
    }
}

/// The type as an annotation, unless it cannot be written as one.
fn as_annotation(ty: &str, language: Language) -> Option<String> {
    // In Standard ML a variable that is written must stay one, so it would claim too much.
    let is_unwritable =
        ty.contains(['/', '.', '_', '…']) || (language == Language::Sml && ty.contains('\''));
    if is_unwritable { None } else { Some(ty.replace('\'', "'own_")) }
}

/// Tests each claim about the term that the headline names, and those of labels about their own
/// spans. Returns how many it tested.
fn check_claims(text: &str, language: Language, error: &Diagnostic) -> usize {
    let mut all: Vec<(Claim, Span)> =
        claims(&error.message).into_iter().map(|claim| (claim, error.span)).collect();
    for label in &error.labels {
        all.extend(claims(&label.message).into_iter().map(|claim| (claim, label.span)));
    }
    let Some(&(Claim::Has { term: blamed, .. }, _)) = all.first() else { return 0 };
    let Some(cut) = place_of(text, blamed, error.span.range()) else { return 0 };
    let anything =
        if language == Language::Sml { "(fn _ => raise Div)" } else { "(fun _ -> failwith \"\")" };
    let with = |changes: &mut [(Range<usize>, String)]| {
        changes.sort_by_key(|(range, _)| std::cmp::Reverse(range.start));
        let mut changed = text.to_string();
        for (range, new) in changes.iter() {
            changed.replace_range(range.clone(), new);
        }
        changed
    };
    let cut_off = format!("({anything} ({blamed}))");
    // An annotation gives one type, so it can test a claim only where some one type would do.
    let at_one_type =
        if language == Language::Sml { cut_off.clone() } else { format!("({cut_off} : 'own)") };
    if !check(&with(&mut [(cut.clone(), at_one_type)]), language).is_ok() {
        return 0;
    }
    let mut tested = 0;
    for (claim, span) in &all {
        let (Claim::Has { term, ty } | Claim::Needs { term, ty }) = *claim;
        let Some(ty) = as_annotation(ty, language) else { continue };
        let is_blamed = term == blamed && *span == error.span;
        let own = span.range();
        let is_apart = own.end <= cut.start || cut.end <= own.start;
        let annotated = match claim {
            Claim::Has { .. } if is_blamed => {
                with(&mut [(cut.clone(), format!("({anything} (({term}) : {ty}))"))])
            }
            Claim::Needs { .. } if is_blamed => {
                with(&mut [(cut.clone(), format!("({cut_off} : {ty})"))])
            }
            _ if is_apart && span.of(text) == term => {
                with(&mut [(cut.clone(), cut_off.clone()), (own, format!("(({term}) : {ty})"))])
            }
            _ => continue,
        };
        let report = check(&annotated, language);
        let is_false = errors(&report).iter().any(|error| error.code.as_str().starts_with("E030"));
        assert!(!is_false, "{text}\nThis is not true of it: {claim:?}\n{annotated}");
        // An annotation cannot stand everywhere, and a type may be out of scope there.
        tested += usize::from(report.is_ok());
    }
    tested
}

/// Each sentence says something of its own, in the program's words.
fn check_wording(text: &str, error: &Diagnostic) {
    let labels: Vec<&String> = error.labels.iter().map(|label| &label.message).collect();
    for label in &labels {
        assert!(!error.message.ends_with(label.as_str()), "{text}\nsays twice: {label}");
        assert!(!error.notes.contains(label), "{text}\nsays twice: {label}");
    }
    let is_conflict = ["E0301", "E0302", "E0303"].contains(&error.code.as_str());
    if is_conflict {
        for sentence in labels.into_iter().chain([&error.message]) {
            assert!(
                !sentence.contains("link (") && !sentence.contains("'num_"),
                "{text}\n{sentence}"
            );
            for quotation in pieces(sentence).into_iter().skip(1).step_by(2) {
                let is_whole =
                    quotation.matches(['(', '[']).count() == quotation.matches([')', ']']).count();
                let is_one_mark = quotation.len() <= 2 || quotation.contains(['"', '\'']);
                assert!(is_whole || is_one_mark, "{text}\nquotes a part: {sentence}");
            }
        }
    }
}

/// Checks a program's first error, if it has one. Gives the claims tested, and the lines drawn.
fn check_report(text: &str, language: Language) -> Option<(usize, usize)> {
    let source = Source::new("", text);
    let report = check(text, language);
    let error = *errors(&report).first()?;
    let drawn = render::diagnostics(&source, std::slice::from_ref(error), Default::default());
    let numbers: Vec<&str> = drawn
        .lines()
        .filter_map(|line| line.split_once(" │"))
        .map(|(number, _)| number.trim())
        .filter(|number| number.parse::<u32>().is_ok())
        .collect();
    assert!(numbers.windows(2).all(|pair| pair[0] != pair[1]), "{drawn}");
    let plain = render::plain(&source, std::slice::from_ref(error));
    assert!(
        plain.is_ascii()
            && error.labels.iter().all(|label| plain.contains(&render::ascii(&label.message))),
        "{plain}"
    );
    check_wording(text, error);
    Some((check_claims(text, language, error), drawn.lines().count()))
}

fn check_all(programs: Vec<String>, language: Language) {
    let (claims, lines): (Vec<usize>, Vec<usize>) =
        programs.par_iter().filter_map(|text| check_report(text, language)).unzip();
    let claims: usize = claims.iter().sum();
    let reports = lines.len();
    let long = lines.iter().filter(|&&count| count > 20).count();
    assert!(
        claims * 4 > reports && long * 50 <= reports,
        "{claims} claims, and {long} long reports of {reports}"
    );
}

/// Programs in which one word of one of these is changed.
fn mutants(programs: &[&str], count: usize) -> Vec<String> {
    let mut random = fastrand::Rng::with_seed(13);
    let mut mutant = || {
        let code = random.choice(programs).unwrap();
        let mut words: Vec<&str> =
            code.lines().flat_map(|line| line.split(' ').chain(["\n"])).collect();
        let at = random.usize(..words.len());
        words[at] =
            [words[random.usize(..words.len())], "1", "[]", "\"s\"", "()"][random.usize(..5)];
        words.join(" ").replace("\n ", "\n")
    };
    (0..count).map(|_| mutant()).collect()
}

#[test]
fn on_samples_with_a_word_changed() {
    let samples = texts("samples", "ml");
    let code: Vec<&str> =
        samples[..20].iter().map(|text| text.split_once("*)").unwrap().1).collect();
    let mut programs = mutants(&code, 600);
    programs.extend(texts("samples/errors", "ml"));
    programs.extend(
        [
            "let f (l : int list) = l + 1",
            "let f c = if c then (print_string \"a\"; \"C\")",
            "let add x y = x + y\nlet n = add (1, 2) ^ \"\"",
            "let f x = x x",
            "let total marks = List.fold_left ( + ) 0 marks ^ \"\"",
            "let rec files = function [] -> [] | first :: others -> files first :: files others",
        ]
        .map(String::from),
    );
    check_all(programs, Language::Ocaml);
}

#[test]
fn on_standard_ml_with_a_word_changed() {
    let valid: Vec<&str> =
        include_str!("../../train/valid-sml.txt").split("\n\n").skip(1).collect();
    let mut programs = mutants(&valid, 900);
    programs.push(
        "fun push i s = s := i :: !s\nfun all l = foldl (fn (i, s) => push i s) (ref []) l".into(),
    );
    // Most changed words only break the syntax, and there is no claim in that.
    programs.retain(|text| {
        errors(&check(text, Language::Sml)).iter().all(|error| error.kind == hm::Kind::Type)
    });
    check_all(programs, Language::Sml);
}

#[test]
#[ignore = "needs HM_CORPUS, a file of JSON Lines whose rows have a `source`"]
fn on_a_corpus() {
    let Some(path) = std::env::var_os("HM_CORPUS") else { panic!("HM_CORPUS is not set") };
    let source = |line: &str| {
        serde_json::from_str::<serde_json::Value>(line).unwrap()["source"]
            .as_str()
            .unwrap()
            .to_string()
    };
    let programs = std::fs::read_to_string(path).unwrap().lines().map(source).collect();
    check_all(programs, Language::Ocaml);
}

#[test]
fn the_test_of_claims_can_fail() {
    let text = "let f (l : int list) = l + 1";
    let report = check(text, Language::Ocaml);
    for (claim, is_true) in [
        ("`l` has type `int list`, but `int` is needed", true),
        ("`l` has type `string`, but `int` is needed", false),
        ("`l` has type `int list`, but `bool` is needed", false),
    ] {
        let mut error = errors(&report)[0].clone();
        error.message = claim.into();
        let tested = std::panic::catch_unwind(|| check_claims(text, Language::Ocaml, &error));
        assert_eq!(tested.is_ok_and(|count| count >= 2), is_true, "{claim}");
    }
}
