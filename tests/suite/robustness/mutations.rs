//! Damaged samples cause no panic.

use crate::common::texts;
use crate::exercise;

/// Each is a sample with a few pieces dropped, repeated, or taken from another.
fn mutants(samples: Vec<String>, count: usize) -> impl Iterator<Item = Vec<u8>> {
    let pieces = |text: &str| {
        text.split_inclusive(|c: char| !c.is_alphanumeric())
            .map(|piece| piece.as_bytes().to_vec())
            .collect::<Vec<_>>()
    };
    let samples: Vec<Vec<Vec<u8>>> = samples.iter().map(|text| pieces(text)).collect();
    let odd = [
        &b"\xff"[..],
        b"\0",
        b"\r",
        b"\t",
        b"\x1b",
        "λ".as_bytes(),
        "😀".as_bytes(),
        b"\"",
        b"(*",
        b"|",
        b"@",
        "⊢".as_bytes(),
        "∀".as_bytes(),
        b"[X := f(X)]",
    ]
    .map(Vec::from);
    let pool = samples.concat();
    let mut random = fastrand::Rng::with_seed(7);
    (0..count).map(move |_| {
        let mut text = random.choice(&samples).unwrap().clone();
        for _ in 0..random.u32(1..4) {
            let at = random.usize(..text.len());
            match random.u32(..5) {
                0 => text[at].clear(),
                1 => text[at] = random.choice(&text).unwrap().clone(),
                2 => text[at] = random.choice(&pool).unwrap().clone(),
                3 => text.insert(at, random.choice(&pool).unwrap().clone()),
                _ => text.insert(at, random.choice(&odd).unwrap().clone()),
            }
        }
        text.concat()
    })
}

fn survives(exercise: fn(&[u8]), inputs: impl Iterator<Item = Vec<u8>>) {
    for input in inputs {
        assert!(
            std::panic::catch_unwind(|| exercise(&input)).is_ok(),
            "{:?}",
            String::from_utf8_lossy(&input)
        );
    }
}

#[test]
fn programs() {
    let samples = [texts("samples", "ml"), texts("samples/errors", "ml")].concat();
    survives(
        exercise::program,
        mutants(samples.into_iter().filter(|text| !text.contains("let worst")).collect(), 1500),
    );
}

#[test]
fn equations() {
    survives(exercise::equations, mutants(texts("samples/equations", "eqs"), 3000));
}

#[test]
fn answers() {
    let with_key = |(exercise, kind): (hm::practice::Exercise, u8)| {
        format!("{} {}@{}", char::from(60 + kind), exercise.problem.text, exercise.key)
    };
    let samples = hm::practice::exercises(None, 2, 1).zip((0..6).cycle()).take(60).map(with_key);
    survives(exercise::answers, mutants(samples.collect(), 1500));
}

#[test]
fn standard_ml() {
    survives(exercise::standard, mutants(texts("samples/standard", "sml"), 300));
}

#[test]
fn pasted_texts() {
    let samples = [
        r"p $\lambda f_{1}.\, \lambda x.\ \mathsf{if}~x~\mathsf{then}~f_{1}$",
        "p twice 𝑓 x = 𝑓 (fun y –> x)",
        r"e \{ f(X_1, ?b) \doteq f(\alpha, Y) \} -- first @ θ = [X_1 7→ a; Y, Z ↦ b].",
        "< fun x -> (x, [x]) @ 1. `val f : ’a –> (’a, list<’a>) = <fun>`",
        "> fun f x -> f x @ (1) a => b (2)-(3) Ta x b; [4] f : ‘a",
    ];
    survives(exercise::pasted, mutants(samples.map(String::from).into(), 1500));
}
