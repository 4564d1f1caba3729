//! Derivations hold, by a checker that shares nothing with the engine.

use crate::common::{check, explanation, list, texts, with_algorithm};
use crate::model::checker::Checker;
use crate::model::lambda::random_terms;
use hm::{Algorithm, ExplainOptions};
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
    for text in texts("samples", "ml").into_iter().chain([others.into()]) {
        for binding in check(&text).bindings {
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
