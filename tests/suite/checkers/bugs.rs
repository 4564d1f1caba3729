//! Each planted bug is found by a default run, and by the suite that is exported.

use super::{planted, test};
use crate::common::{hm, list, piped, string};
use crate::model::term::Term;
use std::process::Command;

/// The bugs that first checkers have most often.
const CLASSIC: [&str; 12] = [
    "generalises-free",
    "generalises-against-stale-env",
    "no-occurs-check",
    "stale-env-for-argument",
    "composition-reversed",
    "composition-reversed-in-let",
    "letrec-polymorphic-inside",
    "letrec-not-generalised",
    "let-not-generalised",
    "parameter-not-substituted",
    "first-unifier-not-applied",
    "stale-branch-type",
];
const OTHERS: [&str; 12] = [
    "variable-occurs-in-itself",
    "shallow-occurs-check",
    "no-occurs-check-in-pairs",
    "arrow-is-pair",
    "only-the-newest-name-is-free",
    "stale-function-type",
    "stale-env-for-body",
    "stale-result-of-if",
    "stale-left-of-pair",
    "oldest-name-wins",
    "one-variable-for-all",
    "only-values",
];

/// The smallest witness for each bug. Every finding is a real disagreement.
fn witnesses(flags: &str, bugs: &[&str]) -> String {
    let mut lines = String::new();
    for bug in bugs {
        let run = test(&format!("--format json {flags}"), bug);
        let report = &run.json()[0];
        let findings = list(&report["findings"]);
        assert!(
            run.code == 1 && report["ok"] == false && list(&report["skipped"]).is_empty(),
            "{bug}: {report}"
        );
        let sizes: Vec<u64> =
            findings.iter().map(|found| found["size"].as_u64().unwrap()).collect();
        assert!(sizes[0] <= 10 && sizes.is_sorted() && sizes.len() <= 5, "{bug}: {report}");
        // Without the occurs check, some terms overflow the stack.
        for found in findings.iter().filter(|found| found["kind"] != "crash") {
            let sent = string(&found["sent"]);
            assert_ne!(answers(bug, sent), answers("", sent), "{bug}: {found}");
        }
        lines +=
            &format!("{bug}: {} {}\n", string(&findings[0]["kind"]), string(&findings[0]["term"]));
    }
    lines
}

/// What the planted checker says of each line, with its variables renamed in order.
fn answers(bug: &str, terms: &str) -> Vec<String> {
    let out = piped(Command::new(planted()).arg(bug), terms.as_bytes()).out;
    out.lines().map(|line| canonical(&line[3..])).collect()
}

fn canonical(ty: &str) -> String {
    Term::parse(&ty.replace('\'', "'t")).canonical().to_string()
}

#[test]
fn a_right_checker_passes() {
    let run = test("", "");
    assert_eq!(
        (run.code, &*run.out),
        (0, "passed: it agrees with hm on 30,000 terms, with every one of up to 5 nodes\n")
    );
}

#[test]
fn a_default_run_finds_each_classic_bug() {
    insta::assert_snapshot!(witnesses("", &CLASSIC));
}

#[test]
fn random_terms_and_shrinking_find_the_others() {
    // So few that no term of six nodes is listed.
    insta::assert_snapshot!(witnesses("--count 4000", &OTHERS));
}

#[test]
fn a_finding_has_both_answers_and_hms_reason() {
    let bugs = [
        "generalises-free",
        "let-not-generalised+letrec-not-generalised",
        "stale-result-of-if",
        "variable-occurs-in-itself",
    ];
    let reports = bugs.map(|bug| test("--count 4000 --forms var,int,bool,fun,app,let,if", bug).out);
    for command in reports
        .iter()
        .flat_map(|report| report.lines())
        .filter_map(|line| line.trim().strip_prefix("steps:"))
    {
        assert!(
            crate::project::docs::run_line(command).out.contains("Algorithm W on"),
            "{command}"
        );
    }
    insta::assert_snapshot!(reports.join("\n"));
}

#[test]
fn a_courses_rule_for_let_is_suggested_and_then_followed() {
    let monomorphic = "let-not-generalised+letrec-not-generalised";
    for (bug, setting) in [
        (monomorphic, Some("let = \"monomorphic\"")),
        ("letrec-not-generalised", None),
        ("generalises-free", None),
    ] {
        assert_eq!(
            test("--count 6000 --format json", bug).json()[0]["explained_by"].as_str(),
            setting,
            "{bug}"
        );
    }
    let folder = tempfile::tempdir().unwrap();
    let course = folder.path().join("course.toml");
    std::fs::write(&course, "let = 'monomorphic'").unwrap();
    let run = |bug| {
        hm(&[
            "test",
            "--terms",
            "sexp",
            "--count",
            "6000",
            "--course",
            course.to_str().unwrap(),
            "--",
            planted(),
            bug,
        ])
    };
    assert_eq!(run(monomorphic).code, 0);
    assert!(run("").out.contains("`let = \"polymorphic\"`"));
}

const TEMPLATE: &str = r#"
typable = "{term} : {type}"
untypable = "{term} : none"
[terms]
var = "{x}"
int = "1"
bool = "true"
fun = "(fun {x} {e})"
app = "(app {f} {a})"
let = "(let {x} {e1} {e2})"
letrec = "(letrec {f} {x} {e1} {e2})"
if = "(if {c} {a} {b})"
plus = "(+ {a} {b})"
pair = "(pair {a} {b})"
fst = "(fst {e})"
snd = "(snd {e})"
[types]
int = "int"
bool = "bool"
var = "'{number}"
arrow = "({a} -> {b})"
pair = "({a} * {b})"
"#;

fn export(template: &str, flags: &[&str]) -> crate::common::Run {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("t.toml");
    std::fs::write(&path, template).unwrap();
    hm(&[&["test", "--export", path.to_str().unwrap()], flags].concat())
}

#[test]
fn the_exported_suite_is_right_and_catches_every_planted_bug() {
    let caught = |flags: &[&str], bugs: &[&str]| {
        let suite = export(TEMPLATE, flags).out;
        let tests: Vec<(&str, &str)> =
            suite.lines().map(|line| line.split_once(" : ").unwrap()).collect();
        let terms: String = tests.iter().map(|(term, _)| format!("{term}\n")).collect();
        let expected: Vec<String> = tests.iter().map(|(_, ty)| canonical(ty)).collect();
        assert_eq!(answers("", &terms), expected);
        for bug in bugs {
            assert_ne!(answers(bug, &terms), expected, "{bug}");
        }
        tests.len()
    };
    assert_eq!(caught(&[], &[CLASSIC, OTHERS].concat()), 47);
    let in_the_core: Vec<&str> = CLASSIC
        .into_iter()
        .filter(|bug| !bug.contains("letrec") && !bug.contains("branch"))
        .collect();
    assert!(caught(&["--forms", "var,int,bool,fun,app,let"], &in_the_core) > 20);
}

#[test]
fn a_mistake_in_a_template_is_reported_on_its_line() {
    for (old, new, words) in [
        ("(fun {x} {e})", "(fun {x} {body})", "t.toml:8: `terms.fun` must have `{e}` in it"),
        ("letrec =", "let_rec =", "t.toml:11: there is no form `let_rec`"),
        ("arrow = \"({a} -> {b})\"", "", "`[types]` needs `arrow`"),
        ("'{number}", "a", "`types.var` must have `{number}`"),
        ("untypable = \"{term} : none\"", "", "`untypable` must have `{term}`"),
        (
            "typable = \"{term} : {type}\"",
            "typeable = '{term}'",
            "t.toml:2: unknown field `typeable`",
        ),
        ("[terms]", "version = 2\n[terms]", "only version 1"),
    ] {
        let run = export(&TEMPLATE.replacen(old, new, 1), &[]);
        assert!(
            run.code == 2 && run.out.is_empty() && run.err.contains(words),
            "{words}: {}",
            run.err
        );
    }
    // The course's own braces stay.
    assert!(
        export(&TEMPLATE.replace("\"{x}\"", "\"Var { name: {x} }\""), &[])
            .out
            .starts_with("(fun x Var { name: x })")
    );
}
