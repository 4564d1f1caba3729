//! LaTeX output. `cargo test -- --ignored` also compiles it, which needs pdflatex and bussproofs.

use crate::common::hm;
use std::process::Command;

const AWKWARD: &str =
    "let é_x' = (\"\\\\input{x} $&#%_^~ `\", \"漢😀ð\u{1}\", λα. [α; α; α; α; α; α; α])";

#[test]
fn a_program_stays_text() {
    for view in ["steps", "tree", "constraints", "compare", "why"] {
        let latex = hm(&["explain", "--format", "latex", "--view", view, "-e", AWKWARD]).out;
        assert!(
            latex.contains("\\char92{}input\\char123{}x\\char125{} \\char36{}")
                && latex.contains("<U+6F22><U+1F600>"),
            "{latex}"
        );
        assert!(!latex.contains("\\input"));
    }
}

#[test]
fn a_proof_tree() {
    insta::assert_snapshot!(
        hm(&["unify", "--format", "latex", "--view", "tree", "-e", "f(X) = f(a)"]).out
    );
}

#[test]
#[ignore = "needs pdflatex"]
fn every_view_compiles() {
    let folder = tempfile::tempdir().unwrap();
    let deep = format!("{}1{}", "Some (".repeat(200), ")".repeat(200));
    let programs = [
        &["-e", AWKWARD][..],
        &["-e", "\\x. x x"],
        &["-e", ""],
        &["-e", &deep],
        &["samples/20-evaluator.ml"],
        &["samples/22-judgements.ml"],
    ];
    let problems = [
        &["samples/equations/doubling.eqs"][..],
        &["samples/equations/occurs.eqs"],
        &["-e", "a_b × \"%\" = X"],
        &["-e", "f("],
    ];
    let explained = programs.iter().flat_map(|input| {
        ["steps", "tree", "constraints", "compare", "why"].map(|view| ("explain", view, input))
    });
    for (command, view, input) in explained.chain(
        problems.iter().flat_map(|input| ["steps", "tree"].map(|view| ("unify", view, input))),
    ) {
        std::fs::write(
            folder.path().join("a.tex"),
            hm(&[&[command, "--format", "latex", "--view", view], *input].concat()).out,
        )
        .unwrap();
        let run = Command::new("pdflatex")
            .args(["-interaction=nonstopmode", "-halt-on-error", "a.tex"])
            .current_dir(&folder)
            .output()
            .unwrap();
        assert!(
            run.status.success(),
            "{command} {view} {input:?}: {}",
            String::from_utf8_lossy(&run.stdout)
        );
    }
}
