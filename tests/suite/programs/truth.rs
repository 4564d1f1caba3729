//! What a report says is true, and it can be read at a glance.

use crate::common::{check, errors, texts, with_algorithm};
use hm::{Algorithm, Diagnostic, Source, render};
use rayon::prelude::*;

/// The type that a label gives to its own span, if it gives one.
fn claim(message: &str) -> Option<&str> {
    let (_, rest) = message
        .split_once(" has type `")
        .or_else(|| message.split_once("here makes `"))
        .or_else(|| message.split_once("pattern matches `"))?;
    rest.split('`').next().filter(|ty| !ty.contains(['/', '.', '_']))
}

/// Writes each type that a label gives as an annotation, which Algorithm W must then not object to.
/// Returns how many it tried.
fn check_claims(text: &str, error: &Diagnostic) -> usize {
    let is_checkable = |label: &&hm::Label| {
        !label.message.starts_with("this function of") && claim(&label.message).is_some()
    };
    let check_one = |label: &hm::Label| {
        let (range, ty) =
            (label.span.range(), claim(&label.message).unwrap().replace('\'', "'own_"));
        let annotated = format!(
            "{}(({}) : {ty}){}",
            &text[..range.start],
            &text[range.clone()],
            &text[range.end..]
        );
        let report = hm::check(&Source::new("", &annotated), &with_algorithm(Algorithm::W));
        let objects = |other: &Diagnostic| {
            other.span.start as usize == range.start + 2
                && other.notes.iter().any(|note| note.contains("the annotation says so"))
        };
        assert!(
            !errors(&report).into_iter().any(objects),
            "{text}\nis not true of it: {}",
            label.message
        );
    };
    error.labels.iter().filter(is_checkable).map(check_one).count()
}

/// Checks a program's first error, if it has one. Gives the claims tried, and the lines drawn.
fn check_report(text: &str) -> Option<(usize, usize)> {
    let (source, report) = (Source::new("", text), check(text));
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
    Some((check_claims(text, error), drawn.lines().count()))
}

fn check_all(programs: Vec<String>) {
    let (claims, lines): (Vec<usize>, Vec<usize>) =
        programs.par_iter().filter_map(|text| check_report(text)).unzip();
    let (claims, reports) = (claims.iter().sum::<usize>(), lines.len());
    let long = lines.iter().filter(|&&count| count > 20).count();
    assert!(
        claims * 4 > reports && long * 50 <= reports,
        "{claims} claims, and {long} long reports of {reports}"
    );
}

#[test]
fn on_samples_with_a_word_changed() {
    let (samples, mut random) = (texts("samples", "ml"), fastrand::Rng::with_seed(13));
    let mutant = |_| {
        let (_, code) = random.choice(&samples[..20]).unwrap().split_once("*)").unwrap();
        let mut words: Vec<&str> =
            code.lines().flat_map(|line| line.split(' ').chain(["\n"])).collect();
        let at = random.usize(..words.len());
        words[at] =
            [words[random.usize(..words.len())], "1", "[]", "\"s\"", "()"][random.usize(..5)];
        words.join(" ").replace("\n ", "\n")
    };
    let own = [
        "let f (l : int list) = l + 1",
        "let f c = if c then (print_string \"a\"; \"C\")",
        "let add x y = x + y\nlet n = add (1, 2) ^ \"\"",
        "let f x = x x",
    ];
    check_all(
        (0..600)
            .map(mutant)
            .chain(own.map(String::from))
            .chain(texts("samples/errors", "ml"))
            .collect(),
    );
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
    check_all(std::fs::read_to_string(path).unwrap().lines().map(source).collect());
}

#[test]
fn the_test_of_labels_can_fail() {
    let text = "let f (l : int list) = l + 1";
    let mut error = errors(&check(text))[0].clone();
    error.labels.retain(|label| &text[label.span.range()] == "l");
    error.labels[0].message = "`l` has type `string`".into();
    assert!(std::panic::catch_unwind(|| check_claims(text, &error)).is_err());
}
