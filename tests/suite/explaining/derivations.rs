//! Derivations hold, by a checker that shares nothing with the engine.

use crate::common::{check, column, explanation, list, string, texts, with_algorithm};
use crate::model::checker::Checker;
use crate::model::judgements::Printed;
use crate::model::lambda::random_terms;
use crate::model::term::Term;
use hm::internals::holds;
use hm::trace::Derivation;
use hm::types::Type;
use hm::{Algorithm, ExplainOptions, Options, Source};
use serde_json::{Value, json};

fn nodes(text: &str, offset: u32, algorithm: Algorithm) -> Vec<Value> {
    let mut wanted = ExplainOptions::default();
    wanted.offset = Some(offset);
    list(&explanation(text, &with_algorithm(algorithm), &wanted)["derivation"]["nodes"]).to_vec()
}

/// Every type is in full, so that the checker can read it.
fn is_whole(nodes: &[Value]) -> bool {
    !json!(nodes).to_string().contains("...")
}

#[test]
fn every_sample_has_a_valid_derivation() {
    let others = "let f (Some (1 | 2) as v) s = while s.[0] = 'a' do if true then () done; [|v|] let g [|x|] = assert false";
    // The checker knows the rules of the core language, and nothing of modules or labels.
    let is_core = |text: &String| !text.contains("\nmodule ") && !text.contains(" ~");
    for text in texts("samples", "ml").into_iter().filter(is_core).chain([others.into()]) {
        for binding in check(&text).bindings.into_iter().filter(|binding| binding.given.is_none()) {
            for algorithm in [Algorithm::W, Algorithm::M] {
                assert_eq!(
                    Checker { text: &text, nodes: &nodes(&text, binding.span.start, algorithm) }
                        .check(),
                    Ok(()),
                    "{}",
                    binding.name
                );
            }
        }
    }
}

#[test]
fn random_terms_have_valid_derivations() {
    let mut checked = 0;
    for text in random_terms(3, 500).map(|term| term.to_string()).filter(|text| check(text).is_ok())
    {
        for nodes in [Algorithm::W, Algorithm::M]
            .map(|algorithm| nodes(&text, 0, algorithm))
            .iter()
            .filter(|nodes| is_whole(nodes))
        {
            assert_eq!(Checker { text: &text, nodes }.check(), Ok(()), "{text}");
            checked += 1;
        }
    }
    assert!(checked > 400, "only {checked} were well-typed");
}

#[test]
fn changing_any_one_type_is_noticed() {
    let text =
        "let rec map f = function [] -> [] | x :: rest when true -> let y = f x in y :: map f rest";
    let nodes = nodes(text, 0, Algorithm::W);
    for index in 1..nodes.len() {
        let mut tampered = nodes.clone();
        tampered[index]["type"] = json!("char");
        assert!(
            Checker { text, nodes: &tampered }.check().is_err(),
            "{}",
            nodes[index]["judgement"]
        );
    }
}

#[test]
fn generalising_a_variable_of_the_environment_is_noticed() {
    let text = "\\x. let y = x in 1";
    let mut nodes = nodes(text, 0, Algorithm::W);
    nodes.iter_mut().find(|node| node["rule"] == "Let").unwrap()["binds"][0]["forall"] =
        json!(["'a"]);
    assert!(Checker { text, nodes: &nodes }.check().unwrap_err().contains("free in Γ"));
}

fn printed(text: &str, algorithm: Algorithm) -> Printed {
    let json = explanation(text, &with_algorithm(algorithm), &ExplainOptions::default());
    let all = list(&json["derivation"]["nodes"]);
    let node = |node: &Value| {
        let premises =
            list(&node["premises"]).iter().map(|premise| premise.as_u64().unwrap() as usize);
        (
            string(&node["rule"]).into(),
            string(&node["judgement"]).into(),
            premises.filter(|&premise| all[premise]["minor"] == false).collect(),
        )
    };
    let sides =
        |equation: &Value| ["left", "right"].map(|side| Term::parse(string(&equation[side])));
    Printed {
        nodes: all.iter().map(node).collect(),
        legend: column(&json["derivation"]["legend"], "text")
            .into_iter()
            .map(String::from)
            .collect(),
        equations: list(&json["constraints"]["equations"]).iter().map(sides).collect(),
    }
}

#[test]
fn every_judgement_is_valid_as_it_is_printed() {
    let mut checked = 0;
    for term in random_terms(8, 1500) {
        // The literals become names of the context.
        let term = term.to_string().replace('1', "n").replace("true", "k");
        let text = format!("val n : int val k : 'a -> 'b -> 'a ;; {term}");
        // A longer term is printed with a part left out.
        if term.len() <= 60 && check(&text).is_ok() {
            for algorithm in [Algorithm::W, Algorithm::M, Algorithm::TwoPhase] {
                assert_eq!(printed(&text, algorithm).first_fault(), None, "{algorithm}: {term}");
            }
            checked += 1;
        }
    }
    assert!(checked > 300, "only {checked} were well-typed");
}

#[test]
fn a_judgement_that_lacks_an_assumption_is_noticed() {
    let mut derivation = printed("val n : int ;; \\m. n", Algorithm::W);
    derivation.legend[0] = "Γ = k : int".into();
    assert_eq!(derivation.first_fault(), Some("Γ₁ ⊢ n : int"));
}

#[test]
fn the_rule_whose_equation_fails_is_marked() {
    for (text, algorithm, failed) in [
        ("1 + true", Algorithm::W, "1 + true"),
        ("1 + true", Algorithm::TwoPhase, "1 + true"),
        // M gives the literal a goal, and so it is the literal's own rule that fails.
        ("1 + true", Algorithm::M, "true"),
        ("if 1 then 2 else 3", Algorithm::W, "if 1 then 2 else 3"),
        ("fun x -> [x; 1; ()]", Algorithm::W, "[x; 1; ()]"),
        ("fun x -> x x", Algorithm::W, "x x"),
    ] {
        let json = explanation(text, &with_algorithm(algorithm), &Default::default());
        let nodes = list(&json["derivation"]["nodes"]).iter();
        let marked: Vec<_> = nodes
            .filter(|node| node["failed"] == true)
            .map(|node| string(&node["source"]))
            .collect();
        assert_eq!(marked, [failed], "{text}");
    }
}

fn derivation(text: &str) -> Derivation {
    let explanation = hm::explain(&Source::new("", text), &Options::default(), &Default::default());
    explanation.unwrap().trace().unwrap().derivation.clone()
}

/// The source of each node that hm's own check finds to break its rule.
fn broken(derivation: &Derivation) -> Vec<&str> {
    let nodes = derivation.nodes.iter().enumerate();
    let nodes = nodes.filter(|&(index, _)| holds(derivation, index) == Some(false));
    nodes.map(|(_, node)| &*node.source).collect()
}

const EVERY_CHECKED_RULE: &str =
    "fun (a, _) -> let rec f x = f x in let g y = (y, a) in if 1 < 2 then g 1 :: [f ()] else []";

#[test]
fn an_operator_has_its_two_operands_as_premises() {
    let derivation = derivation("fun x -> x + 1");
    let sum = derivation.nodes.iter().find(|node| node.source == "x + 1").unwrap();
    let premises: Vec<&str> =
        sum.premises.iter().map(|&at| &*derivation.nodes[at].source).collect();
    assert_eq!((sum.rule, premises, &*sum.schemes[0].name), ("Op", vec!["x", "1"], "( + )"));
}

#[test]
fn the_check_of_a_node_passes_every_node_of_a_run() {
    let mut checked = 0;
    for text in random_terms(5, 400).map(|term| term.to_string()).chain([EVERY_CHECKED_RULE.into()])
    {
        let derivation = derivation(&text);
        if check(&text).is_ok() && !format!("{derivation:?}").contains("Elided") {
            for (index, node) in derivation.nodes.iter().enumerate() {
                let expected = if node.rule.starts_with('P') { None } else { Some(true) };
                assert_eq!(holds(&derivation, index), expected, "{} in {text}", node.judgement);
                checked += 1;
            }
        }
    }
    assert!(checked > 1500, "{checked}");
}

#[test]
fn the_check_of_a_node_notices_any_other_type() {
    let right = derivation(EVERY_CHECKED_RULE);
    for index in (0..right.nodes.len()).filter(|&index| !right.nodes[index].rule.starts_with('P')) {
        let mut wrong = right.clone();
        wrong.nodes[index].ty = Some(Type::Named("char".into(), Vec::new()));
        assert!(!broken(&wrong).is_empty(), "{}", right.nodes[index].judgement);
    }
}
