//! The command line: inputs, formats, exit codes and colour.

use crate::common::{Running, command, hm, piped};
use serde_json::json;
use std::fs;
use std::io::{BufRead, BufReader, Read};
use std::process::Stdio;

#[test]
fn the_command_may_be_left_out() {
    let expected = hm(&["check", "samples/01-identity.ml"]).out;
    assert_eq!(hm(&["--color", "never", "samples/01-identity.ml"]).out, expected);
    for arguments in [&[][..], &["-"], &["check"], &["check", "-"]] {
        assert_eq!(
            piped(command().args(arguments), b"let ( + ) = 1 ;; true").out,
            "val ( + ) : int\n- : bool\n"
        );
    }
    assert_eq!(hm(&["-e", "-1"]).out, "- : int\n");
}

#[test]
fn a_file_that_cannot_be_read_gets_one_line_and_code_2() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("empty.ml"), "").unwrap();
    fs::write(folder.path().join("binary.ml"), (0..=255).cycle().take(2000).collect::<Vec<u8>>())
        .unwrap();
    for verb in ["check", "explain", "unify"] {
        let run = |name| piped(command().current_dir(&folder).args([verb, name]), b"");
        for (name, reason) in [
            ("missing.ml", "there is no such file"),
            (".", "it is a folder"),
            ("binary.ml", "it is a binary file"),
        ] {
            if (verb, name) == ("check", ".") {
                continue;
            }
            let run = run(name);
            assert!(
                run.code == 2
                    && run.err.starts_with(&format!("hm: cannot read {name}: {reason}"))
                    && run.err.lines().count() == 1,
                "{}",
                run.err
            );
        }
        assert_eq!((run("empty.ml").code, run("empty.ml").err), (0, String::new()));
    }
}

#[test]
fn wrong_usage_gets_code_2() {
    for arguments in [
        &["check", "--format", "xml"][..],
        &["explain", "--max-steps", "0"],
        &["error", "E9"],
        &["check", "--watch", "-e", "1"],
        &["subst"],
    ] {
        assert_eq!(hm(arguments).code, 2, "{arguments:?}");
    }
}

#[test]
fn many_files_print_in_order_with_a_count() {
    let folder = tempfile::tempdir().unwrap();
    let names: Vec<String> = (0..40).map(|n| format!("{n}.ml")).collect();
    for (n, name) in names.iter().enumerate().skip(1) {
        // Early files take longest, so they finish out of order.
        fs::write(
            folder.path().join(name),
            "let x = 1\n".repeat((40 - n) * 50) + if n == 7 { "let y = not 1" } else { "" },
        )
        .unwrap();
    }
    let run = piped(command().current_dir(&folder).args(&names), b"");
    let headings: Vec<&str> = run
        .out
        .lines()
        .filter_map(|line| line.strip_prefix("==> ")?.strip_suffix(" <=="))
        .collect();
    assert_eq!(headings, names[1..]);
    assert_eq!(
        (run.code, run.err.lines().last()),
        (2, Some("40 files: 38 accepted, 1 rejected, 1 unreadable"))
    );
    let lines =
        piped(command().current_dir(&folder).args(["--format", "json"]).args(&names), b"").json();
    assert_eq!(lines.iter().map(|line| line["file"].as_str().unwrap()).collect::<Vec<_>>(), names);
    assert_eq!(lines[0]["error"], "there is no such file");
}

#[test]
fn the_short_format_is_a_line_an_error() {
    let run = hm(&["--format", "short", "-e", "let x = nope\nlet f (Some y) = y"]);
    let expected = "<text>:1:9: error[E0201]: the name `nope` is not defined\n<text>:2:8: warning[W0701]: this pattern is not exhaustive: it misses `None`\n";
    assert_eq!((run.code, &*run.err), (1, expected));
}

#[test]
fn the_json_format() {
    let run = hm(&["--format", "json", "-e", "let ( +! ) = 1\nlet y = 2. +. 3"]);
    let span = json!({"start": 29, "end": 30, "line": 2, "column": 15});
    let report = &run.json()[0];
    let error = &run.json()[0]["diagnostics"][0];
    assert_eq!(
        (run.code, &*run.err, &report["version"], &report["ok"]),
        (1, "", &json!(1), &json!(false))
    );
    assert_eq!(
        report["bindings"],
        json!([{"name": "+!", "type": "int", "span": {"start": 4, "end": 10, "line": 1, "column": 5}}])
    );
    assert_eq!([&error["severity"], &error["kind"], &error["code"]], ["error", "type", "E0301"]);
    assert_eq!(
        [&error["span"], &error["labels"][0]["span"], &error["suspects"][0]["span"]],
        [&span; 3]
    );
    assert_eq!(error["fixes"][0]["edits"], json!([{"span": span, "text": "3.0"}]));
}

#[test]
fn colour_is_used_only_when_it_is_wanted() {
    for arguments in [
        &["check", "-e", "1;; not 1"][..],
        &["check", "--format", "short", "-e", "not 1"],
        &["explain", "-e", "1"],
        &["unify", "-e", "a = b"],
        &["--help"],
    ] {
        let is_coloured = |flag: &[&str], variables: &[(&str, &str)]| {
            let run =
                piped(command().args(flag).args(arguments).envs(variables.iter().copied()), b"");
            (run.out + &run.err).contains('\x1b')
        };
        let forced = ("CLICOLOR_FORCE", "1");
        assert!(
            is_coloured(&["--color", "always"], &[("NO_COLOR", "1")])
                && is_coloured(&[], &[forced]),
            "{arguments:?}"
        );
        assert!(
            !is_coloured(&[], &[])
                && !is_coloured(&["--color=never"], &[forced])
                && !is_coloured(&[], &[forced, ("NO_COLOR", "1")]),
            "{arguments:?}"
        );
    }
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let mut child = command()
        .args(["-e", &"let a_rather_long_name = (1, 2., (), [[[[true]]]])\n".repeat(2000)])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
}

#[test]
fn watch_follows_a_name_whatever_happens_to_its_file() {
    let top = tempfile::tempdir().unwrap();
    let folder = top.path().join("work");
    let file = folder.join("a.ml");
    let spare = folder.join("a.ml~");
    fs::create_dir(&folder).unwrap();
    fs::write(&file, "let x = 1").unwrap();
    let (reader, writer) = std::io::pipe().unwrap();
    let mut watch = command();
    watch.args(["check", "--watch"]).arg(&file).stdout(writer.try_clone().unwrap()).stderr(writer);
    let _running = Running(watch.spawn().unwrap());
    let (sender, lines) = std::sync::mpsc::channel();
    std::thread::spawn(move || {
        BufReader::new(reader).lines().map_while(Result::ok).try_for_each(|line| sender.send(line))
    });
    let wait_for = |wanted: &str| {
        while !lines
            .recv_timeout(std::time::Duration::from_secs(60))
            .expect(wanted)
            .contains(wanted)
        {}
    };
    wait_for("0 errors, 0 warnings");
    fs::write(&file, "let x = not 1 let y = nope let z (Some a) = a").unwrap();
    wait_for("2 errors, 1 warning;");
    fs::write(&spare, "let x = ()").unwrap();
    fs::rename(&spare, &file).unwrap();
    wait_for("val x : unit");

    fs::remove_dir_all(&folder).unwrap();
    wait_for("there is no such file");
    fs::create_dir(&folder).unwrap();
    fs::write(&file, "let x = 'c'").unwrap();
    wait_for("val x : char");

    #[cfg(unix)]
    for (name, value) in [("int", "1"), ("float", "1.")] {
        let target = top.path().join(name);
        fs::write(&target, format!("let x = {value}")).unwrap();
        std::os::unix::fs::symlink(&target, &spare).unwrap();
        fs::rename(&spare, &file).unwrap();
        wait_for(&format!("val x : {name}"));
        fs::write(&target, format!("let x = [{value}]")).unwrap();
        wait_for(&format!("val x : {name} list"));
    }
}

#[test]
fn completions_know_the_commands() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let run = hm(&["completions", shell]);
        assert!(
            run.code == 0 && run.out.contains("explain") && run.out.contains("value-restriction"),
            "{shell}"
        );
    }
}

#[test]
fn each_commands_help_has_an_example_that_works() {
    for words in [
        "",
        "check",
        "explain",
        "unify",
        "subst",
        "subst apply",
        "subst compose",
        "subst compare",
        "repl",
        "serve",
        "error",
        "completions",
    ] {
        let help = hm(&words.split_whitespace().chain(["--help"]).collect::<Vec<_>>()).out;
        let example = help.split_once("Example:\n").unwrap_or_else(|| panic!("{help}")).1.trim();
        // This one would not end.
        if words != "serve" {
            assert_eq!(crate::project::docs::run_line(example).code, 0, "{example}");
        }
    }
}
