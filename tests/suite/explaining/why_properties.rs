//! What holds of every chain of reasons, on seeded random programs and on the samples.

use crate::common::{check, errors, texts};
use crate::model::algorithm_w::Expr;
use crate::model::closure::Closure;
use crate::model::lambda::random_terms;
use hm::why::{self, Answer, Proof, Question};
use hm::{Options, Source, Span};

fn ask(text: &str, at: Option<usize>) -> Option<Answer> {
    let mut question = Question::default();
    question.with_proofs = true;
    question.at = at.map(|at| Span::new(at, at));
    why::ask(&Source::new("test.ml", text), &Options::default(), &question).ok()
}

/// Gives the number of equations in each chain.
#[track_caller]
fn judge(text: &str, answer: &Answer) -> Vec<usize> {
    assert!(!answer.remarks.concat().contains("too large"), "a chain was not found: {text}");
    let judge = |claim: &why::Claim| {
        let Proof { given, places, shows, .. } = claim.proof.as_ref().unwrap();
        let equations: Vec<String> =
            given.iter().chain(places).chain([shows]).map(|[a, b]| format!("{a} = {b}")).collect();
        let context = format!("{}\n{text}\n{equations:#?}", claim.claim);
        assert!(
            Closure::of(given.iter().chain(places)).implies(shows),
            "does not follow: {context}"
        );
        for spare in 0..given.len() {
            let rest = given[..spare].iter().chain(&given[spare + 1..]);
            assert!(
                !Closure::of(rest.chain(places)).implies(shows),
                "equation {spare} is spare: {context}"
            );
        }
        for link in &claim.links {
            assert!(!link.span.of(text).is_empty(), "{context}");
            assert!(!link.text.contains("`'") || text.contains('\''), "{}: {context}", link.text);
        }
        given.len()
    };
    answer.claims.iter().map(judge).collect()
}

/// The term with its outer `let`s as definitions, so that chains must go from one to another.
fn as_program(term: &Expr) -> String {
    match term {
        Expr::Let(name, value, body) => format!("let {name} = {value}\n{}", as_program(body)),
        _ => format!("let it = {term}"),
    }
}

/// A definition made of forms that the lambda terms lack. Few have types, so the caller tries many.
fn with_data(random: &mut fastrand::Rng, depth: u32) -> String {
    const LEAVES: [&str; 14] =
        ["a", "a", "b", "b", "c", "c", "d", "0", "[]", "None", "!cell", "same", "fst", "List.rev"];
    const FORMS: [&str; 16] = [
        "# #",
        "# #",
        "same #",
        "#, #",
        "# :: #",
        "[#; #]",
        "Some #",
        "if # then # else #",
        "if # = # then # else #",
        "match # with [] -> # | d :: c -> #",
        "match # with Some d -> # | _ -> #",
        "let d = # in #",
        "let d, b = # in #",
        "let d c = # in #",
        "List.map # #",
        "cell := #; #",
    ];
    if depth == 0 || random.u32(..5) == 0 {
        return random.choice(LEAVES).unwrap().into();
    }
    let form = random.choice(FORMS).unwrap();
    let piece = |c: char| if c == '#' { with_data(random, depth - 1) } else { c.to_string() };
    format!("({})", form.chars().map(piece).collect::<String>())
}

#[test]
fn a_chain_implies_its_claim_and_has_no_equation_to_spare() {
    let mut random = fastrand::Rng::with_seed(3);
    let mut lengths = Vec::new();
    let mut failures = [0, 0];
    let mut inner_answers = 0;
    let mut programs: Vec<String> = random_terms(4, 500).map(|term| as_program(&term)).collect();
    programs.extend((0..700).map(|n| {
        format!(
            "let same x = x\nlet cell = ref []\nlet it a b c d = {}",
            with_data(&mut random, 1 + n % 3)
        )
    }));
    for text in programs {
        let answer = ask(&text, None).unwrap();

        lengths.extend(judge(&text, &answer));
        if answer.typing.is_none() && !answer.claims.is_empty() {
            failures[answer.claims.len() - 1] += 1;
        }
        if let Some(inner) = ask(&text, Some(random.usize(..text.len()))) {
            lengths.extend(judge(&text, &inner));
            inner_answers += usize::from(!inner.claims.is_empty());
        }
    }
    assert!(inner_answers > 600, "{inner_answers}");
    assert!(failures.iter().all(|&count| count > 40), "cycles and clashes: {failures:?}");
    assert!(
        lengths.iter().filter(|&&length| length > 10).count() > 200,
        "{} chains",
        lengths.len()
    );
}

#[test]
fn every_constructor_of_a_type_has_its_claim() {
    let mut typed = 0;
    for text in random_terms(5, 400).map(|term| as_program(&term)) {
        let report = check(&text);
        if !report.is_ok() {
            continue;
        }
        let binding = report.bindings.last().unwrap();
        let answer = ask(&text, None).unwrap();
        assert_eq!(answer.typing, Some(format!("val it : {}", binding.ty)));
        for (written, words) in
            [("int", " is an `int`"), ("bool", " is a `bool`"), ("*", " is a pair")]
        {
            let claims = answer.claims.iter().filter(|claim| claim.claim.ends_with(words));
            assert_eq!(claims.count(), binding.ty.matches(written).count(), "{text}");
        }
        // A variable that is in n places has n - 1 claims, which tie them all together.
        let mut variables: Vec<&str> =
            binding.ty.split([' ', '(', ')']).filter(|word| word.starts_with('\'')).collect();
        let places = variables.len();
        variables.sort();
        variables.dedup();
        let ties = answer.claims.iter().filter(|claim| claim.claim.ends_with("have one type"));
        assert_eq!(ties.count(), places - variables.len(), "{text}");
        typed += 1;
    }
    assert!(typed > 150, "{typed}");
}

#[test]
fn the_samples_have_sound_chains_for_every_definition() {
    let samples = [texts("samples", "ml"), texts("samples/errors", "ml")].concat();
    // The samples of the worst case have types that no answer could cover.
    let small = samples.iter().filter(|text| !text.contains("(f1 x)"));
    let mut chains = 0;
    for text in small {
        let report = check(text);
        let errors = errors(&report).into_iter().map(|error| error.span);
        for span in report.bindings.iter().map(|binding| binding.span).chain(errors) {
            let Some(answer) = ask(text, Some(span.start as usize)) else {
                // Only what is inferred has reasons, and a declaration is not.
                let line = text[..span.end as usize].lines().last().unwrap();
                let first_word = line.split_whitespace().next().unwrap();
                assert!(
                    ["val", "type", "module", "open", "include"].contains(&first_word),
                    "{line}"
                );
                continue;
            };
            chains += judge(text, &answer).len();
        }
    }
    assert!(chains > 200, "{chains}");
}

#[test]
fn the_labels_of_an_error_are_the_starts_of_its_chains() {
    let mut random = fastrand::Rng::with_seed(6);
    let mut seen = 0;
    for _ in 0..150 {
        let text = format!(
            "let same x = x\nlet cell = ref []\nlet it a b c d = {}",
            with_data(&mut random, 3)
        );
        let report = hm::check(
            &Source::new("test.ml", &text),
            &crate::common::with_algorithm(hm::Algorithm::W),
        );
        let answer = ask(&text, None).unwrap();
        let Some(error) = report
            .diagnostics
            .iter()
            .find(|error| error.span == answer.span && answer.claims.len() == 2)
        else {
            continue;
        };
        // A start inside the expression that fails has no label, since that one's type is given.
        for start in
            answer.claims.iter().filter(|claim| claim.links.len() > 1).map(|claim| &claim.links[0])
        {
            let label = error.labels.iter().find(|label| label.message == start.text);
            assert!(label.is_none_or(|label| label.span == start.span), "{text}");
            seen += usize::from(label.is_some());
        }
    }
    assert!(seen > 20, "{seen}");
}
