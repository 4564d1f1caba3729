//! What holds of unification and substitutions on seeded random problems.

use crate::common::{list, string, unification};
use crate::model::term::{Subst, Term, app, compose, parse_subst, show_subst, unify};
use hm::{Operation, Source, render};
use serde_json::Value;

struct Problem {
    text: String,
    /// All the left sides as one term, and all the right sides.
    sides: [Term; 2],
    json: Value,
}

fn problems(seed: u64) -> impl Iterator<Item = Problem> {
    let mut random = fastrand::Rng::with_seed(seed);
    (0..1500).map(move |n| {
        let [lefts, rights]: [Vec<Term>; 2] =
            [(); 2].map(|()| (0..1 + n % 3).map(|_| Term::random(&mut random, 2)).collect());
        let text = lefts
            .iter()
            .zip(&rights)
            .map(|(left, right)| format!("{left} = {right}"))
            .collect::<Vec<_>>()
            .join(", ");
        Problem {
            json: unification(&text, "", ""),
            text,
            sides: [app("all", &lefts), app("all", &rights)],
        }
    })
}

impl Problem {
    fn unifier(&self) -> Option<Subst> {
        Some(
            self.json["unifier"]
                .as_object()?
                .iter()
                .map(|(name, term)| (name.clone(), Term::parse(string(term))))
                .collect(),
        )
    }

    /// What a unifier makes of the problem, up to renaming.
    fn instance(&self, unifier: Option<Subst>) -> Option<Term> {
        unifier.map(|unifier| app("both", &self.sides).apply(&unifier).canonical())
    }
}

fn result(node: &Value) -> Option<Subst> {
    if node["result"] == "⊥" { None } else { Some(parse_subst(string(&node["result"]))) }
}

fn random_subst(random: &mut fastrand::Rng) -> Subst {
    (0..random.u32(..4))
        .map(|_| {
            (random.choice(["V", "W", "X", "Y", "Z"]).unwrap().into(), Term::random(random, 1))
        })
        .collect()
}

#[test]
fn a_unifier_makes_the_sides_equal_and_is_idempotent() {
    let mut solved = 0;
    for problem in problems(1) {
        let Some(unifier) = problem.unifier() else { continue };
        assert_eq!(
            problem.sides[0].apply(&unifier),
            problem.sides[1].apply(&unifier),
            "{}",
            problem.text
        );
        assert_eq!(compose(&unifier, &unifier), unifier, "{}", problem.text);
        solved += 1;
    }
    assert!((300..1200).contains(&solved), "{solved}");
}

#[test]
fn the_solver_the_table_the_proof_and_the_model_agree() {
    for problem in problems(2) {
        let last_row = list(&problem.json["table"]["rows"]).last().unwrap();
        let by_table = if last_row["kind"] == "fail" {
            None
        } else {
            Some(parse_subst(string(&last_row["substitution"])))
        };
        for other in [
            by_table,
            result(&problem.json["proof"]["nodes"][0]),
            unify(&problem.sides[0], &problem.sides[1]),
        ] {
            assert_eq!(
                problem.instance(other),
                problem.instance(problem.unifier()),
                "{}",
                problem.text
            );
        }
    }
}

fn obeys_its_rule(node: &Value, nodes: &[Value]) -> bool {
    let sides = |node: &Value| ["left", "right"].map(|side| Term::parse(string(&node[side])));
    let premises: Vec<&Value> =
        list(&node["premises"]).iter().map(|id| &nodes[id.as_u64().unwrap() as usize]).collect();
    let [left, right] = sides(node);
    let found = result(node);
    let occurs = |x: &String, term: &Term| term.variables().contains(x);
    let only = |x: &String, term: &Term| Some(Subst::from([(x.clone(), term.clone())]));
    match (string(&node["rule"]), &left, &right, &premises[..]) {
        ("UnifySame", _, _, []) => left == right && found == Some(Subst::new()),
        ("UnifyVar_L", Term::Var(x), t, [])
        | ("UnifyVar_R", t @ Term::App(..), Term::Var(x), []) => {
            !occurs(x, t) && found == only(x, t)
        }
        ("FailCircular_L", Term::Var(x), t, []) | ("FailCircular_R", t, Term::Var(x), []) => {
            occurs(x, t) && left != right && found.is_none()
        }
        ("UnifyCons_0", Term::App(_, s), _, []) => {
            s.is_empty() && left == right && found == Some(Subst::new())
        }
        ("FailDiffCons", Term::App(f, s), Term::App(g, t), []) => {
            s.is_empty() && t.is_empty() && f != g && found.is_none()
        }
        ("FailDiffArgs", Term::App(_, s), Term::App(_, t), []) => {
            s.len() != t.len() && found.is_none()
        }
        (rule, Term::App(f, s), Term::App(g, t), [last, rest @ ..]) if s.len() == t.len() => {
            let n = s.len() - 1;
            sides(last) == [s[n].clone(), t[n].clone()]
                && match (result(last), rest) {
                    (None, []) => rule == "FailArg" && found.is_none(),
                    (Some(first), [rest]) => {
                        sides(rest)
                            == [app(f, &s[..n]).apply(&first), app(g, &t[..n]).apply(&first)]
                            && found == result(rest).map(|second| compose(&first, &second))
                            && rule == if found.is_some() { "UnifyCons_n" } else { "FailProp" }
                    }
                    _ => false,
                }
        }
        _ => false,
    }
}

#[test]
fn every_node_of_a_proof_obeys_its_rule() {
    let mut rules = std::collections::BTreeSet::new();
    for problem in problems(3) {
        let nodes = list(&problem.json["proof"]["nodes"]);
        for node in nodes {
            assert!(obeys_its_rule(node, nodes), "{node} in {}", problem.text);
            rules.insert(node["rule"].to_string());
        }
    }
    assert_eq!(rules.len(), 11, "{rules:?}");
}

#[test]
fn composing_is_applying_one_after_the_other() {
    let run = |operation, first: &str, second: &str| {
        let result = hm::subst(operation, &Source::new("", first), &Source::new("", second), None);
        render::subst(&result, Default::default()).unwrap()
    };
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..1000 {
        let term = Term::random(&mut random, 3);
        let tau = random_subst(&mut random);
        let sigma = random_subst(&mut random);
        let text = term.to_string();
        let first = show_subst(&tau);
        let second = show_subst(&sigma);
        let in_turn = run(Operation::Apply, &second, &run(Operation::Apply, &first, &text));
        assert_eq!(
            run(Operation::Apply, &run(Operation::Compose, &first, &second), &text),
            in_turn
        );
        assert_eq!(Term::parse(&in_turn), term.apply(&tau).apply(&sigma));
    }
}

#[test]
fn any_unifier_is_an_instance_of_the_most_general() {
    let mut random = fastrand::Rng::with_seed(5);
    let mut unifiers = 0;
    for problem in problems(5) {
        let [left, right] = &problem.sides;
        // A guess, finished by the model into a unifier that hm had no part in.
        let guess = random_subst(&mut random);
        let Some(rest) = unify(&left.apply(&guess), &right.apply(&guess)) else { continue };
        let other = compose(&guess, &rest);
        let mgu = problem.unifier().expect(&problem.text);
        let [general, special] =
            [&mgu, &other].map(|unifier| app("both", &problem.sides).apply(unifier));
        assert!(general.generalises(&special, &general.variables()), "{}", problem.text);
        let mark = if general.canonical() == special.canonical() {
            "most-general"
        } else {
            "not-most-general"
        };
        assert_eq!(
            unification(&problem.text, "", &show_subst(&other))["answer"],
            mark,
            "{}",
            problem.text
        );
        unifiers += 1;
    }
    assert!(unifiers > 200, "{unifiers}");
}
