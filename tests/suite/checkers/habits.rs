//! Checkers that chatter, hang, die or lack a form.

use super::{planted, test};
use crate::common::{hm, list, string};
use serde_json::{Value, json};

fn report(flags: &str, bug: &str) -> Value {
    test(&format!("--format json {flags}"), bug).json().remove(0)
}

fn findings(report: &Value) -> Vec<String> {
    list(&report["findings"])
        .iter()
        .map(|found| format!("{} {}", string(&found["kind"]), string(&found["term"])))
        .collect()
}

#[test]
fn what_is_only_untidy_passes() {
    for (habit, count) in [
        ("chatters", 2000),
        ("gives-verdicts", 2000),
        ("prefix-types", 2000),
        ("ends-after-each", 60),
    ] {
        let report = report(&format!("--count {count}"), habit);
        assert!(
            report["ok"] == true && report["tested"] == count && report["skipped"] == json!([]),
            "{habit}: {report}"
        );
    }
    assert_eq!(
        findings(&report("--count 2000", "gives-verdicts+no-occurs-check"))[0],
        "accepts let rec f x = f in f"
    );
}

#[test]
fn a_form_that_is_missing_is_skipped_and_named() {
    let report = report("--count 3000", "lacks-letrec+lacks-pair+lacks-1");
    assert!(
        report["ok"] == true && report["skipped"] == json!(["int", "letrec", "pair"]),
        "{report}"
    );
    // A checker that rejects every function does not pass for that.
    assert_eq!(findings(&self::report("--count 300", "lacks-fun"))[0], "rejects fun x -> x");
}

#[test]
fn a_crash_and_a_hang_are_told_from_a_rejection_and_hide_no_other_bug() {
    for (habit, kind) in [("crashes", "crash"), ("hangs", "timeout")] {
        let report = report(
            "--count 3000 --forms var,int,fun,app,let",
            &format!("{habit}+generalises-free"),
        );
        let found = findings(&report);
        assert!(
            found.contains(&format!("{kind} fun x -> x x"))
                && found.contains(&"type fun x -> let y = x in y".into()),
            "{found:?}"
        );
        assert!(report["avoided"].as_u64() > Some(100) && report["cut_short"] == false, "{report}");
        assert!(habit == "hangs" || report.to_string().contains("the stack is full"));
    }
}

#[test]
fn a_reply_that_cannot_be_read_or_repeated_is_said_to_be_so() {
    assert_eq!(findings(&report("--count 300", "mumbles")), ["unreadable fun x -> x"]);
    assert!(test("--count 600", "tires").out.contains("started afresh"));
}

#[test]
fn a_command_that_cannot_be_run_or_never_replies_is_no_finding() {
    let own = env!("CARGO_BIN_EXE_hm");
    for (arguments, words) in [
        (&["--", "no-such-checker; echo"][..], "cannot run no-such-checker; echo"),
        (&["--", own, "check", "missing.ml"], "cannot read missing.ml"),
        (&["--forms", "app", "--", planted()], "no closed term"),
        (&["--forms", "lists", "--", planted()], "the forms are var, int"),
    ] {
        let run = hm(&[&["test"], arguments].concat());
        assert!(
            run.code == 2 && run.out.is_empty() && run.err.contains(words),
            "{words}: {}",
            run.err
        );
    }
}

#[test]
#[cfg(target_os = "linux")]
fn no_process_is_left_behind() {
    let folder = tempfile::tempdir().unwrap();
    let pid_file = folder.path().join("pid");
    let script = "sleep 600 & echo $! > \"$0\"; while read term; do echo '=> int'; done";
    let arguments =
        ["test", "--forms", "int", "--", "sh", "-c", script, pid_file.to_str().unwrap()];
    assert_eq!(hm(&arguments).code, 0);
    let status = format!("/proc/{}/status", std::fs::read_to_string(pid_file).unwrap().trim());
    let is_gone =
        || std::fs::read_to_string(&status).map_or(true, |status| status.contains("zombie"));
    let wait = || std::thread::sleep(std::time::Duration::from_millis(20));
    assert!((0..500).any(|_| {
        wait();
        is_gone()
    }));
}
