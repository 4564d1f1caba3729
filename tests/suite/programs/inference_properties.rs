//! What holds of inference on seeded random terms and types.

use crate::common::{verdict, with_algorithm};
use crate::model::algorithm_w;
use crate::model::lambda::random_terms;
use crate::model::term::{Term, app};
use hm::{Algorithm, Options, ValueRestriction};

#[test]
fn all_algorithms_agree_with_the_textbook() {
    let mut verdicts = [0, 0];
    for term in random_terms(1, 1500) {
        let expected =
            algorithm_w::infer(&term).ok().map(|ty| Term::parse(&ty.to_string()).canonical());
        verdicts[usize::from(expected.is_some())] += 1;
        for algorithm in [Algorithm::W, Algorithm::M, Algorithm::TwoPhase] {
            let mut options = with_algorithm(algorithm);
            options.value_restriction = ValueRestriction::Off;
            let found = verdict(&term.to_string(), &options);
            assert_eq!(
                if found.starts_with("E03") { None } else { Some(Term::parse(&found).canonical()) },
                expected,
                "{term}"
            );
        }
    }
    assert!(verdicts.iter().all(|&count| count > 200), "{verdicts:?}");
}

/// A type, and its text with every bracket that is allowed.
fn random_type(random: &mut fastrand::Rng, depth: u32) -> (Term, String) {
    if depth == 0 || random.u32(..5) == 0 {
        let name = random.choice(["int", "bool", "'p", "'q", "'r"]).unwrap();
        return (Term::parse(name), name.into());
    }
    let (name, arity) =
        random.choice([("->", 2), ("*", 2), ("*", 3), ("list", 1), ("result", 2)]).unwrap();
    let (parts, texts): (Vec<Term>, Vec<String>) =
        (0..arity).map(|_| random_type(random, depth - 1)).unzip();
    let text = if name.len() > 2 {
        format!("(({}) {name})", texts.join(", "))
    } else {
        format!("({})", texts.join(&format!(" {name} ")))
    };
    (app(name, &parts), text)
}

#[test]
fn a_printed_type_parses_back_to_itself() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..500 {
        let (ty, text) = random_type(&mut random, 4);
        let printed = verdict(&format!("val x : {text}"), &Options::default());
        assert_eq!(Term::parse(&printed).canonical(), ty.canonical(), "{text}");
        assert_eq!(verdict(&format!("val x : {printed}"), &Options::default()), printed);
    }
}
