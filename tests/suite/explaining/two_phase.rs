//! Constraints first, then solving.

use crate::common::{check, column, explanation, hm, list, string, with_algorithm};
use crate::model::lambda::random_terms;
use crate::model::term::{Term, parse_subst};
use hm::{Algorithm, ExplainOptions};
use serde_json::Value;

fn constraints(text: &str) -> Value {
    explanation(text, &with_algorithm(Algorithm::TwoPhase), &ExplainOptions::default())["constraints"].take()
}

fn equations(text: &str) -> Vec<String> {
    let equation = |one: &Value| format!("{} = {}", string(&one["left"]), string(&one["right"]));
    list(&constraints(text)["equations"]).iter().map(equation).collect()
}

#[test]
fn each_application_makes_one_equation_and_none_is_substituted() {
    for text in ["fun n -> ( * ) 2 n", "fun n -> 2 * n"] {
        assert_eq!(equations(text), ["int -> int -> int = int -> 'b", "'b = 'a -> 'c"]);
    }
    assert_eq!(
        equations("fun g -> (g 0, g false, g ())"),
        ["'a = int -> 'b", "'a = bool -> 'c", "'a = unit -> 'd"]
    );
}

#[test]
fn it_solves_early_only_where_a_rule_must_look() {
    let early = |text| column(&constraints(text)["early"], "because").join("; ");
    assert_eq!(early("\\f. (f \"a\", if true then \"b\" else \"c\")"), "");
    assert_eq!(early("\\f. let y = f 1 in f 2"), "`let` must generalise `y`");
    assert_eq!(early("Printf.fprintf stdout \"%d\""), "the rule for `\"%d\"` must look at a type");
}

#[test]
fn the_table_ends_where_the_solver_does() {
    let mut failed = 0;
    let mut compared = 0;
    for text in random_terms(6, 400).map(|term| term.to_string()) {
        let json = constraints(&text);
        let Some(last) = list(&json["table"]["rows"]).last() else {
            assert!(list(&json["equations"]).is_empty(), "{text} has equations, but no table");
            continue;
        };
        failed += usize::from(last["kind"] == "fail");
        assert_eq!(last["kind"] == "fail", !check(&text).is_ok(), "{text}");
        if last["kind"] != "fail" && !json.to_string().contains("...") {
            let solved = Term::parse(string(&json["type"]))
                .apply(&parse_subst(string(&last["substitution"])));
            assert_eq!(
                solved,
                Term::parse(string(&json["results"][0]["scheme"]["type"])),
                "{text}"
            );
            compared += 1;
        }
    }
    assert!(failed > 40 && compared > 80, "{failed} and {compared}");
}

#[test]
fn it_is_the_default_of_the_constraints_view_but_not_in_json() {
    let run = |more: &[&str]| {
        hm(&[&["explain", "--view", "constraints", "-e", "not true"], more].concat()).out
    };
    assert!(
        run(&[]).contains("4. The result") && run(&["--format", "latex"]).contains("4. The result")
    );
    assert!(run(&["--format", "html"]).contains("\"algorithm\":\"two-phase\""));
    assert!(
        run(&["--algorithm", "w"]).starts_with("Algorithm W")
            && run(&["--format", "json"]).contains("\"algorithm\":\"w\",\"total")
    );
}

#[test]
fn the_error_under_a_trace_has_the_traces_names() {
    for algorithm in ["w", "m", "two-phase"] {
        let json =
            &hm(&["explain", "--format", "json", "--algorithm", algorithm, "-e", "\\a b c. c c"])
                .json()[0];
        let assumed = list(&json["steps"]).iter().rfind(|step| step["kind"] == "assume").unwrap();
        let failure = list(&json["steps"]).last().unwrap()["pairs"].to_string();
        let message = string(&json["diagnostics"][0]["message"]);
        let variable = message.split(['`', ' ']).find(|word| word.starts_with('\'')).unwrap();
        assert!(failure.contains(&format!("{variable} occurs")), "{message} after {failure}");
        assert!(algorithm == "m" || assumed["scheme"]["type"] == variable);
    }
}

#[test]
fn a_failure_between_types_is_worded_as_types() {
    let json = &hm(&["explain", "--format", "json", "-e", "(\\f. f [] + 1) (\\x. x)"]).json()[0];
    let proof = &list(&json["steps"]).last().unwrap()["proof"];
    assert!(
        proof.to_string().contains("int is not a list") && !proof.to_string().contains("->("),
        "{proof}"
    );
}

#[test]
fn the_command_for_the_minimal_set_is_read_rightly() {
    for text in [
        "f : a -> b ⊢ f f",
        "x : Point, y : Line ⊢ [x; y]",
        "x : α ⊢ x : β",
        "\\f. (f 1, f true)",
        "x : 'a ⊢ x : 'b",
        "not (Hashtbl.hash (Buffer.create 1) + Queue.create ())",
        "type t = A let x = if true then (A, A) else (A, A, A)",
    ] {
        let out = hm(&["explain", "--view", "constraints", "-e", text]).out;
        let run = crate::project::docs::run_line(
            out.lines().find(|line| line.contains("hm unify")).expect(text),
        );
        assert!(
            run.code == 1 && run.err.starts_with("error[E06") && !run.err.contains("warning"),
            "{text}: {}",
            run.err
        );
    }
}
