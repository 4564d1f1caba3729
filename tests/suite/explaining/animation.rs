//! The derivation as it stands at each step, and the trace of a definition's later errors.

use crate::common::{list, string, texts, with_algorithm};
use hm::trace::{Action, Trace};
use hm::{Algorithm, ExplainOptions, Options, Source};

fn trace(text: &str, options: &Options, error: Option<usize>) -> Option<Trace> {
    let mut wanted = ExplainOptions::default();
    wanted.for_viewer = true;
    wanted.error = error;
    hm::explain(&Source::new("", text), options, &wanted).unwrap().trace().cloned()
}

#[test]
fn a_judgement_changes_when_a_variable_in_it_is_bound() {
    let animation =
        trace("fun f -> f 1 && true", &Options::default(), None).unwrap().animation.unwrap();
    let history = |stages: &[hm::trace::Stage]| {
        stages.iter().map(|stage| stage.text.clone()).collect::<Vec<_>>()
    };
    assert_eq!(
        history(&animation.legend[1]),
        ["Γ₁ = Γ, f : 'a", "Γ₁ = Γ, f : int -> 'b", "Γ₁ = Γ, f : int -> bool"]
    );
}

#[test]
fn no_stage_has_a_variable_that_is_bound_by_then_and_the_last_is_the_derivation() {
    let mut changed = 0;
    for (text, algorithm) in
        texts("samples", "ml").iter().zip([Algorithm::W, Algorithm::M].iter().cycle())
    {
        let trace = trace(text, &with_algorithm(*algorithm), None).expect(text);
        let animation = trace.animation.unwrap();
        assert_eq!(animation.judgements.len(), trace.derivation.nodes.len());
        let mut bound = Vec::new();
        for step in &trace.steps {
            if let Action::Unify { bound: new, .. } = &step.action {
                bound.extend(new.iter().map(|mapping| mapping.variable.clone()));
            }
            let lines = animation.judgements.iter().chain(&animation.legend);
            for stage in
                lines.filter_map(|stages| stages.iter().rfind(|stage| stage.step <= step.number))
            {
                let ty = stage.text.rsplit(" : ").next().unwrap();
                let is_bound = |word: &str| bound.iter().any(|variable| variable == word);
                assert!(
                    !ty.split([' ', '(', ')', ',']).any(is_bound),
                    "step {}: {}",
                    step.number,
                    stage.text
                );
            }
        }
        for (node, stages) in trace.derivation.nodes.iter().zip(&animation.judgements).skip(1) {
            assert_eq!(stages.last().unwrap().text, node.judgement);
            changed += usize::from(stages.len() > 1);
        }
    }
    assert!(changed > 50, "{changed}");
}

#[test]
fn each_error_has_a_trace_that_ends_at_it() {
    let text =
        "let f g = function 0 -> (1 + 'c', nope, g g, Missing 1, not \"s\") | _ -> assert false";
    for options in
        [Options::default(), with_algorithm(Algorithm::M), with_algorithm(Algorithm::TwoPhase)]
    {
        let errors = hm::check(&Source::new("", text), &options).diagnostics;
        assert!(errors.len() > 1);
        for (index, error) in errors.iter().enumerate() {
            let end = trace(text, &options, Some(index)).unwrap().steps.last().unwrap().span;
            assert!(
                end.start < error.span.end && error.span.start < end.end,
                "{}: {}",
                error.message,
                &text[end.range()]
            );
        }
    }
}

#[test]
fn every_rule_is_stated() {
    let rules: serde_json::Value = serde_json::from_str(&hm::render::rules_json()).unwrap();
    let mut lines = String::new();
    for (name, rule) in rules.as_object().unwrap() {
        let premises: Vec<&str> = list(&rule["premises"]).iter().map(string).collect();
        lines += &format!("{name}: {} ⟹ {}\n", premises.join("   "), string(&rule["conclusion"]));
        assert!(string(&rule["meaning"]).ends_with('.'), "{name}");
    }
    insta::assert_snapshot!(lines);
}

#[test]
fn a_course_changes_what_some_rules_say() {
    let parsed = |json: String| serde_json::from_str::<serde_json::Value>(&json).unwrap();
    let usual = parsed(hm::render::rules_json());
    let mut lines = String::new();
    for settings in ["language = 'sml'", "schemes = 'explicit'", "let = 'monomorphic'"] {
        lines += &format!("[{settings}]\n");
        let rules = parsed(hm::render::rules_json_under(&toml::from_str(settings).unwrap()));
        for (name, rule) in rules.as_object().unwrap() {
            if *rule != usual[name] {
                let premises: Vec<&str> = list(&rule["premises"]).iter().map(string).collect();
                let conclusion = string(&rule["conclusion"]);
                lines += &format!("{name}: {} ⟹ {conclusion}\n", premises.join("   "));
            }
        }
    }
    insta::assert_snapshot!(lines);
}
