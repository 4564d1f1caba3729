//! Terms, types and substitutions, dressed in random mixtures of the spellings that hm knows. Each is
//! read as the plain one was, and so is what hm says that it read.

use fastrand::Rng;
use hm::practice::{Kind, Problem, exercises};
use hm::{Options, Source};

const ROUNDS: u64 = 12;

/// Replaces each `plain` by one of its spellings, or leaves it.
fn respell(random: &mut Rng, text: &str, plain: &str, spellings: &[&str]) -> String {
    let mut parts = text.split(plain);
    let first = parts.next().unwrap().to_string();
    parts.fold(first, |done, part| {
        done + if random.bool() { plain } else { random.choice(spellings).unwrap() } + part
    })
}

fn italic(random: &mut Rng, text: &str) -> String {
    let letter = |c: char| match c {
        'h' if random.u32(..4) == 0 => 'ℎ',
        'a'..='g' | 'i'..='z' if random.u32(..4) == 0 => {
            char::from_u32(0x1d44e + c as u32 - 'a' as u32).unwrap()
        }
        'A'..='Z' if random.u32(..4) == 0 => {
            char::from_u32(0x1d434 + c as u32 - 'A' as u32).unwrap()
        }
        _ => c,
    };
    text.chars().map(letter).collect()
}

/// Puts each layer round the text, or leaves it out. A `#` is where the text goes.
fn surround(random: &mut Rng, text: String, layers: &[&[&str]]) -> String {
    layers.iter().fold(text, |text, layer| {
        if random.bool() { text } else { random.choice(*layer).unwrap().replace('#', &text) }
    })
}

const OUTSIDE: [&[&str]; 4] = [
    &["`#`", "**#**"],
    &["Answer: #", "The answer is #", "So #"],
    &["#.", "# -- by hand", "#;;"],
    &["1. #", "(2) #", "- #", "> #"],
];
const ARROWS: [&str; 8] = ["→", "–>", "—>", "-->", "\u{f0e0}", "⟶", r"\to", r"\rightarrow"];

fn assert_right(problem: &Problem, answer: &str) {
    let mark = problem.mark(answer).unwrap();
    assert!(mark.correct, "{answer} for {}: {mark:?}", problem.text);
    let again = problem.mark(mark.read_as.as_deref().unwrap_or(answer)).unwrap();
    assert!(again.correct && again.read_as.is_none(), "{answer}: {mark:?}, then {again:?}");
}

fn keys(kind: Kind) -> impl Iterator<Item = (Problem, String, Rng)> {
    let all = (1..=3)
        .flat_map(move |level| exercises(Some(kind), level, 3).take(12))
        .filter(|one| one.key != "none");
    let rounds = all.flat_map(|one| std::iter::repeat_n((one.problem, one.key), ROUNDS as usize));
    rounds.zip(0..).map(|((problem, key), seed)| (problem, key, Rng::with_seed(seed)))
}

#[test]
fn types() {
    for (problem, key, mut random) in keys(Kind::Type) {
        let random = &mut random;
        let mut text = if random.bool() {
            italic(random, &key)
        } else {
            key.replace("'b", random.choice(["beta", "Tb", r"\beta", "β"]).unwrap())
        };
        text = respell(random, &text, "'", &["’", "‘", "´"]);
        text = respell(random, &text, "->", &[&ARROWS[..], &["=>", "⇒"]].concat());
        text = respell(random, &text, "*", &["×", "∧", r"\times"]);
        text = respell(random, &text, "bool", &["boolean", "Bool", r"\mathsf{bool}"]);
        text = surround(random, text, &[&["f : #", "f :: #", "val f : # = <fun>", "$#$"]]);
        assert_right(&problem, &surround(random, text, &OUTSIDE));
    }
}

#[test]
fn substitutions() {
    for (problem, key, mut random) in keys(Kind::Unify) {
        let random = &mut random;
        let inside = key.trim_matches(['[', ']']);
        let mut text = if random.bool() { italic(random, inside) } else { inside.into() };
        text = respell(random, &text, "↦", &["7→", r"\mapsto", "=", ":=", "–>"]);
        text = random
            .choice(["#", "[#]", r"\{#\}", "σ = {#}", r"$\theta = \{#\}$", "mgu = [#]"])
            .unwrap()
            .replace('#', &text);
        assert_right(&problem, &surround(random, text, &OUTSIDE));
    }
}

#[test]
fn terms() {
    for (problem, key, mut random) in keys(Kind::Term) {
        let random = &mut random;
        let mut text = if random.bool() {
            italic(random, &key)
        } else {
            respell(random, &key, "fun ", &[r"\lambda ", "𝜆", "λ"])
        };
        text = respell(random, &text, "->", &ARROWS);
        let check = |text: &str| hm::check(&Source::new("<text>", text), &Options::default());
        let plain = check(&key);
        let dressed = check(&text);
        let again = check(dressed.read_as.as_deref().unwrap_or(&text));
        for report in [&dressed, &again] {
            assert_eq!(
                report.bindings.first().map(|one| &one.ty),
                Some(&plain.bindings[0].ty),
                "{text}"
            );
        }
        assert_eq!(again.read_as, None);
        assert_right(&problem, &surround(random, text, &OUTSIDE));
    }
}
