//! `hm explain`.

use crate::common::{check, column, explanation, hm, list, string, texts, unifier, with_algorithm};
use crate::model::lambda::random_terms;
use hm::{Algorithm, ExplainOptions, Options};
use serde_json::Value;

fn explain(text: &str) -> Value {
    explanation(text, &Options::default(), &ExplainOptions::default())
}

#[test]
fn each_view_of_a_success_and_of_a_failure() {
    for (name, text) in [
        ("success", "let id = \\x. x in (id 1, id true)"),
        ("failure", "let f g x = if g x then g 1 else x + 1"),
    ] {
        for view in ["steps", "tree", "constraints", "compare"] {
            let run = hm(&["explain", "--view", view, "-e", text]);
            assert!(
                run.out.lines().all(|line| line.chars().count() <= 80 || line.contains("hm unify")),
                "{}",
                run.out
            );
            insta::assert_snapshot!(format!("{name}_{view}"), run.out);
        }
    }
    insta::assert_snapshot!("top_down", hm(&["explain", "--algorithm", "m", "-e", "\\x. x x"]).out);
}

#[test]
fn the_definition_is_the_named_one_or_the_first_that_fails_or_the_last() {
    let line = |text, binding: &[&str]| {
        hm(&[&["explain", "--format", "json", "-e", text], binding].concat()).json()[0]["definition"]["line"].clone()
    };
    assert_eq!(line("let a = 1\nlet b = 2\ntype t = A", &[]), 2);
    assert_eq!(line("let a = 1\nlet b = not a\nlet c = not 1", &[]), 2);
    assert_eq!(line("let ( +! ) a b = a\nlet b = not 1", &["--binding", "(+!)"]), 1);
    assert_eq!(line("let a = (", &[]), Value::Null);
    let run = hm(&["explain", "-e", "let a = 1", "--binding", "b"]);
    assert_eq!((run.code, &*run.err), (2, "hm: the program has no top-level definition of `b`\n"));
}

#[test]
fn let_says_what_kept_each_variable() {
    for (text, reason) in [
        ("\\x. let f = \\y. (x, y) in f", "not 'a: it is free in Γ, in x : 'a"),
        ("let r = ref []", "not 'b: the value restriction holds, since `ref []` is not a value"),
        (
            "let r = ref []\nlet get () = !r",
            "not '_weak1: it is free in Γ, in r : '_weak1 list ref",
        ),
    ] {
        let json = explain(text);
        let step = list(&json["steps"]).iter().find(|step| step["kind"] == "generalise").unwrap();
        assert_eq!(list(&step["details"]).last().unwrap(), reason);
    }
}

#[test]
fn only_the_names_in_use_are_shown() {
    let json = explain("let a = 1 let b = 2 let f x y = (a, x)");
    let step = list(&json["steps"]).iter().find(|step| step["rule"] == "Tuple").unwrap();
    assert_eq!(column(&step["environment"], "name"), ["a", "x"]);
}

#[test]
fn a_failing_run_ends_at_the_failure() {
    let last = |text| list(&explain(text)["steps"]).last().unwrap().clone();
    assert_eq!(last("let x = (nope, 1 + 2)")["text"], "stop: the name `nope` is not defined");
    let opened = last("let f (g : 'a -> 'a list) = g let x = f succ");
    assert_eq!(
        list(&opened["pairs"])[2..],
        ["'a = int: bind 'a", "int list = int: different constructors, a clash"]
    );
}

fn programs() -> impl Iterator<Item = String> {
    let others = [
        "type t = A let x = if true then (A, A) else (A, A, A)",
        "type p = int * int let f (x : p) = x + 1",
        "type t = A let a = A type t = B let l = [a; B]",
    ];
    let samples = [texts("samples", "ml"), texts("samples/errors", "ml")]
        .concat()
        .into_iter()
        .filter(|text| !text.contains("let worst"));
    samples.chain(others.map(String::from)).chain(random_terms(4, 300).map(|term| term.to_string()))
}

#[test]
fn explain_and_check_agree() {
    let mut traced = 0;
    for text in programs() {
        let report = check(&text);
        let json = explain(&text);
        assert_eq!(json["ok"], report.is_ok());
        assert_eq!(
            column(&json["bindings"], "type"),
            report.bindings.iter().map(|binding| &*binding.ty).collect::<Vec<_>>()
        );
        if let Some(last) = list(&json["steps"]).last() {
            assert_eq!(
                last["kind"] == "fail" || last["kind"] == "reject",
                report
                    .diagnostics
                    .iter()
                    .any(|one| one.is_error() && one.code != hm::Code::Signature),
                "{text}"
            );
            traced += 1;
        }
    }
    assert!(10 * traced > 9 * programs().count(), "{traced}");
}

#[test]
fn the_marked_equations_are_minimal_and_fail_for_the_same_cause() {
    let mut cores = 0;
    for (text, algorithm) in
        programs().flat_map(|text| [(text.clone(), Algorithm::W), (text, Algorithm::M)])
    {
        let json = explanation(&text, &with_algorithm(algorithm), &ExplainOptions::default());
        let Some(failure) = list(&json["steps"]).last().filter(|step| step["kind"] == "fail")
        else {
            continue;
        };
        let core = string(&json["constraints"]["core"]);
        let cause = string(&failure["cause"]);
        assert_eq!(unifier(core, ""), cause, "{text}: {core}");
        let equations: Vec<&str> = core.split("; ").collect();
        for index in 0..equations.len() {
            let rest = [&equations[..index], &equations[index + 1..]].concat().join("; ");
            // What is left may still have no solution, as `x x` in `x (x x, x)` has none. But it fails in another way.
            assert_ne!(unifier(&rest, ""), cause, "{text}: {core} without {index}");
        }
        cores += 1;
    }
    assert!(cores > 100, "{cores}");
}

#[test]
fn a_long_trace_says_how_to_see_the_rest() {
    let text = format!("[{}; true]", ["1"; 20].join("; "));
    let cut = hm(&["explain", "--max-steps", "10", "-e", &text]).out;
    assert!(
        cut.contains("steps 11 to 60 of 62 are left out; see them with --from 11")
            && cut.contains("fails ✗"),
        "{cut}"
    );
    let steps = |arguments: &[&str]| {
        column(&hm(&[&["explain", "--format", "json", "-e", &text], arguments].concat()).json()[0]["steps"], "text").join("\n")
    };
    assert!(steps(&[]).ends_with(&steps(&["--from", "11"])));
}

#[test]
fn a_handout_is_one_file_in_which_a_program_stays_text() {
    let html =
        hm(&["explain", "--format", "html", "-e", "let s = \"</script><script>alert(1)<!--\""]).out;
    assert_eq!(html.matches("</script>").count(), 3);
    assert!(!html.contains("src=") && !html.contains("href="));
}
