//! The adapters in `samples/checkers`, each in a folder of its own, as `docs/testing.md` has it.

use crate::common::{Run, command, piped, root};
use std::path::Path;
use std::process::Command;

fn folder_with(files: &[&str]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for file in files {
        let name = Path::new(file).file_name().unwrap();
        std::fs::copy(root().join(file), folder.path().join(name)).unwrap();
    }
    folder
}

fn hm_in(folder: &Path, line: &str) -> Run {
    piped(command().args(line.split(' ')).current_dir(folder), b"")
}

#[track_caller]
fn succeeds(folder: &Path, program: &str, line: &str) {
    let run = piped(Command::new(program).args(line.split_whitespace()).current_dir(folder), b"");
    assert_eq!(run.code, 0, "{}{}", run.out, run.err);
}

#[test]
#[ignore = "needs python3"]
fn the_python_adapter_finds_the_samples_bug_as_the_docs_say() {
    let folder = folder_with(&["samples/checkers/adapter.py", "samples/checkers/checker.py"]);
    let test = || hm_in(folder.path(), "test --terms sexp -- python3 -B adapter.py");
    let page = std::fs::read_to_string(root().join("docs/testing.md")).unwrap();
    let out = test().out;
    assert!(page.contains(&out), "the page should have:\n{out}");

    let wrong = "variables(other)";
    let right = "variables(self.resolve(other))";
    assert!(page.contains(wrong) && page.contains(right));
    let checker = folder.path().join("checker.py");
    std::fs::write(&checker, std::fs::read_to_string(&checker).unwrap().replace(wrong, right))
        .unwrap();
    assert_eq!(test().code, 0);
}

#[test]
#[ignore = "needs ocamlc"]
fn the_ocaml_adapter_and_the_template_fit_a_right_checker() {
    let folder = folder_with(&[
        "samples/checkers/adapter.ml",
        "samples/checkers/template.toml",
        "tests/checkers/checker.ml",
    ]);
    let folder = folder.path();
    succeeds(folder, "ocamlc", "checker.ml adapter.ml -o adapter");
    let run = hm_in(folder, "test --terms sexp -- ./adapter");
    assert!(run.code == 0 && run.out.starts_with("passed"), "{}", run.out);

    let tests = hm_in(folder, "test --export template.toml").out;
    let check = "let () = List.iter (fun (e, ty) -> assert ((try Some (infer e) with Type_error -> None) = ty)) tests";
    std::fs::write(folder.join("suite.ml"), format!("open Checker\n{tests}{check}")).unwrap();
    succeeds(folder, "ocamlc", "checker.ml suite.ml -o suite");
    succeeds(folder, folder.join("suite").to_str().unwrap(), "");
}

#[test]
#[ignore = "needs the examples, which `cargo test` builds"]
fn the_rust_adapter_passes_the_samples_algorithm_w() {
    let folder = Path::new(env!("CARGO_BIN_EXE_hm")).parent().unwrap();
    let report =
        hm_in(folder, "test --terms sexp --format json -- examples/adapter").json().remove(0);
    assert!(report["ok"] == true && report["tested"] == 30_000, "{report}");
    assert_eq!(report["skipped"].to_string(), r#"["letrec","if","plus","fst","snd"]"#);
}
