//! `hm exercise`, `hm practice`, `hm mark` and `hm check --answer`.

use crate::common::{Run, command, hm, piped, string};
use serde_json::json;

fn mark(format: &str, lines: &[String]) -> Run {
    piped(command().args(["mark", "--format", format]), lines.join("\n").as_bytes())
}

#[test]
fn a_seed_gives_the_same_sheet_on_every_machine() {
    insta::assert_snapshot!(
        hm(&["exercise", "--level", "2", "--seed", "1", "--count", "6", "--key"]).out
    );
}

#[test]
fn a_sheet_has_its_answers_only_on_request() {
    let sheet =
        |more: &[&str]| hm(&[&["exercise", "--kind", "subst", "--seed", "3"], more].concat());
    let key = string(&sheet(&["--format", "json"]).json()[0]["key"]).to_string();
    let in_latex = key.replace(' ', "");
    for (format, key) in [("human", &key), ("latex", &in_latex), ("html", &key)] {
        let has_key =
            |out: String| if format == "latex" { out.replace(' ', "") } else { out }.contains(key);
        assert!(!has_key(sheet(&["--format", format]).out), "{format}");
        assert!(!sheet(&["--format", format]).out.contains("seed"), "{format}");
        assert!(has_key(sheet(&["--format", format, "--key"]).out), "{format}");
    }
}

#[test]
fn what_is_set_can_be_marked_with_no_seed_and_other_fields_pass_through() {
    let mut lines =
        hm(&["exercise", "--level", "3", "--count", "12", "--seed", "5", "--format", "json"])
            .json();
    for line in &mut lines {
        line["answer"] = line["key"].clone();
        line["student"] = json!({"id": 7});
    }
    let run = mark("json", &lines.iter().map(ToString::to_string).collect::<Vec<_>>());
    assert_eq!((run.code, &*run.err), (0, "12 right, 0 not right, 0 unreadable, 0 not marked\n"));
    for (marked, line) in run.json().iter().zip(&lines) {
        assert!(
            marked["score"] == 1.0
                && line.as_object().unwrap().iter().all(|(name, value)| marked[name] == *value)
        );
    }
}

#[test]
fn a_bad_line_or_a_hostile_answer_costs_that_line_alone() {
    let line = |kind: &str, problem: &str, answer: &str| {
        json!({"kind": kind, "problem": problem, "answer": answer}).to_string()
    };
    let doubling: String =
        (0..40).map(|n| format!("let f{} x = f{n} (f{n} x) in ", n + 1)).collect();
    let growing: String = (0..40).map(|n| format!("[X{n} := f(X{0}, X{0})]", n + 1)).collect();
    let run = mark(
        "json",
        &[
            "{not json".into(),
            "[".repeat(100_000),
            line("essay", "", ""),
            line("type", "fun x ->", "int"),
            json!({"kind": "type", "problem": "1"}).to_string(),
            line("term", "'a -> 'a", &format!("let f0 x = (x, x) in {doubling} f40")),
            line("type", "1", &"(".repeat(19_000)),
            line("type", "1", &format!("int{}", " list".repeat(3000))),
            line("steps", "X = f(Y)", &"f(Y) = X\nX = f(Y)\n".repeat(100_000)),
            line("subst", "f(X0)[X0 := a]", &format!("X0{growing}")),
            line("unify", "X0 = a", &format!("{growing}\u{1b}[2J\u{9b}")),
            line("type", "1", "int"),
        ],
    );
    let verdicts: Vec<String> = run
        .json()
        .iter()
        .map(|row| format!("{} {}", string(&row["verdict"]), row["score"]))
        .collect();
    assert_eq!(
        verdicts,
        [&["unmarked null"; 5][..], &["unreadable 0.0"; 6], &["principal 1.0"]].concat()
    );
    assert!(run.code == 1 && !run.out.contains(['\u{1b}', '\u{9b}']));
}

#[test]
fn a_cell_that_starts_like_a_formula_stays_text() {
    let line = |name: &str| {
        json!({"@name": name, "kind": "type", "problem": "1", "answer": "int"}).to_string()
    };
    let run = mark(
        "csv",
        &["=1+1", "+1", "-1", " @x", "a,\"b\"\nc", "x;=1+1", "x;\"=1,-2\n@y"].map(line),
    );
    let rest = ",type,1,int,true,1.0,right: it is the principal type,principal\n";
    let rows =
        ["'=1+1", "'+1", "'-1", "' @x", "\"a,\"\"b\"\"\nc\"", "x;'=1+1", "\"x;'\"\"=1,'-2\n'@y\""]
            .map(|cell| format!("{cell}{rest}"));
    assert_eq!(
        run.out,
        format!("'@name,kind,problem,answer,correct,score,feedback,verdict\n{}", rows.concat())
    );
}

#[test]
fn a_class_may_come_as_an_array_or_with_any_line_endings() {
    let line = json!({"kind": "type", "problem": "1", "answer": "int"});
    for text in [
        format!("\u{feff}{line}\r\n\r\n{line}"),
        format!("{line}\r{line}\r"),
        format!("[\n{line:#},\n{line:#}\n]"),
    ] {
        assert!(mark("json", &[text]).err.starts_with("2 right, 0 not right, 0 unreadable, 0 not"));
    }
}

#[test]
fn a_notation_is_named_by_a_line_or_by_the_flag() {
    let mut line =
        json!({"kind": "unify", "problem": "h(k(y), y) = h(z, B)", "answer": "{y/B, z/k(B)}"});
    assert!(mark("json", &[line.to_string()]).out.contains("--notation logic"));
    assert_eq!(
        piped(
            command().args(["mark", "--format", "json", "--notation", "logic"]),
            line.to_string().as_bytes()
        )
        .json()[0]["correct"],
        true
    );
    line["notation"] = "logic".into();
    assert_eq!(mark("json", &[line.to_string()]).json()[0]["correct"], true);
}

#[test]
fn check_exits_with_0_exactly_when_the_answer_is_right() {
    for (program, answer, verdict, code) in [
        ("let id x = x", "'b -> 'b", "principal", 0),
        ("let id x = x", "int -> int", "too-specific", 1),
        ("let id x = x", "'a ->", "unreadable", 1),
        ("fun x -> x x", "untypable", "rightly-none", 0),
        ("fun x ->", "none", "unmarked", 1),
    ] {
        let run = hm(&["check", "--format", "json", "-e", program, "--answer", answer]);
        assert_eq!(
            (string(&run.json()[0]["answer"]), run.code, &run.json()[0]["correct"]),
            (verdict, code, &json!(code == 0))
        );
    }
}

#[test]
fn practice_asks_marks_hints_shows_and_keeps_the_score() {
    let set = hm(&["exercise", "--seed", "4", "--count", "5", "--format", "json"]).json();
    let key = |index: usize| string(&set[index]["key"]);
    let typed =
        ["unit", "hint", "hint", key(0), "fun ->", key(1), key(2), "show", key(4), "", "quit"]
            .join("\n");
    let run = piped(command().args(["practice", "--seed", "4"]), typed.as_bytes());
    let mut rest = &*run.out;
    for said in [
        "answer: wrong",
        "hint: Give each",
        "hint: Next",
        "answer: right",
        "cannot be read",
        "Score: 3 of 3, 2 at",
        "Answer:",
        "Score: 4 of 5, 3 at the first try",
    ] {
        rest = &rest[rest.find(said).unwrap_or_else(|| panic!("{said} in {}", run.out))..];
    }
}
