//! The command line, among real files.

use crate::common::{Run, Running, command, piped};
use std::fs;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::Stdio;

fn run(folder: &Path, line: &str) -> Run {
    piped(command().current_dir(folder).args(shlex::split(line).unwrap()), b"")
}

#[test]
fn every_command_that_checks_a_file_reads_its_neighbours() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("lib")).unwrap();
    for (name, text) in [
        ("a.ml", "let v = 1"),
        ("lib/b.ml", "let v = [true]"),
        ("m.ml", "let x = A.v"),
        ("n.ml", "let x = B.v"),
    ] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    for (line, code, words) in [
        ("m.ml", 0, "val x : int"),
        ("lib/../m.ml ./m.ml", 0, "==> ./m.ml <==\nval x : int"),
        ("--alone m.ml", 1, "hm reads no other file here"),
        ("n.ml", 1, "hm finds no other file"),
        ("-I lib n.ml", 0, "val x : bool list"),
        ("-I nowhere n.ml", 2, "no such folder"),
        ("-e A.v", 1, "E0205"),
        ("-I . -e A.v", 0, "- : int"),
        ("-I lib -e 'B.v + 1'", 1, "[ lib/b.ml:1:5 ]"),
        ("m.ml --answer int", 0, "right"),
        ("explain m.ml", 0, "look up A.v : int"),
        ("explain m.ml --view why", 0, "`A.v` is an `int`"),
        ("explain m.ml --alone", 1, "E0205"),
    ] {
        let Run { code: found, out, err } = run(folder.path(), line);
        assert!(
            found == code && format!("{out}{err}").contains(words),
            "{line}: {found}\n{out}{err}"
        );
    }
}

#[test]
#[cfg(unix)]
fn a_program_cannot_make_hm_wait_for_a_device() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("m.ml"), "#use \"/dev/zero\";; let x = 1").unwrap();
    assert!(run(folder.path(), "m.ml").err.contains("it is not an ordinary file"));
}

#[test]
fn watching_a_file_watches_its_neighbours() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("m.ml"), "let x = A.v let y = 1").unwrap();
    let mut watch = command();
    watch
        .args(["--watch", "m.ml"])
        .current_dir(&folder)
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
    let mut running = Running(watch.spawn().unwrap());
    let output = running.0.stdout.take().unwrap();
    let (sender, lines) = std::sync::mpsc::channel();
    std::thread::spawn(move || {
        BufReader::new(output).lines().map_while(Result::ok).try_for_each(|line| sender.send(line))
    });
    for (wanted, next) in
        [("val y : int", "let v = 'c'"), ("val x : char", "let v = true"), ("val x : bool", "")]
    {
        while lines.recv_timeout(std::time::Duration::from_secs(60)).expect(wanted) != wanted {}
        fs::write(folder.path().join("a.ml"), next).unwrap();
    }
}

#[test]
fn a_folder_is_checked_file_by_file() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [
        ("week/a.ml", "let v = 1"),
        ("week/b.ml", "let w = not A.v"),
        ("week/more/c.sml", "val x = 1"),
        ("week/_build/d.ml", "let"),
        ("week/notes/e.txt", "let"),
    ] {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    for (line, code, last) in [
        ("week", 1, "3 files: 2 accepted, 1 rejected"),
        ("check week/more", 0, "1 file: 1 accepted, 0 rejected"),
        ("check week/notes", 2, "hm: there is no .ml, .mli or .sml file in week/notes"),
    ] {
        let run = run(folder.path(), line);
        assert_eq!((run.code, run.err.lines().last()), (code, Some(last)), "{line}");
    }
}
