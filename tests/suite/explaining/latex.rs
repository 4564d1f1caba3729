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
            latex.contains("\\symbol{92}input\\symbol{123}x\\symbol{125} \\symbol{36}")
                && latex.contains("<U+6F22><U+1F600>"),
            "{latex}"
        );
        assert!(!latex.contains("\\input"));
    }
}

#[test]
fn terms_and_types_are_mathematics() {
    for view in ["steps", "tree", "constraints", "compare", "why"] {
        let latex = hm(&[
            "explain",
            "--format",
            "latex",
            "--view",
            view,
            "-e",
            "let k = fun x y -> (x, y)",
        ])
        .out;
        assert!(latex.contains(r"\alpha \hmto \beta \hmto \alpha \hmtimes \beta"), "{latex}");
        assert!(!["`", "\\char", "'a"].iter().any(|plain| latex.contains(plain)), "{latex}");
    }
}

#[test]
fn two_variables_never_look_alike() {
    let latex = hm(&["explain", "--format", "latex", "-e", "fst"]).out;
    assert!(latex.contains(r"\hat{\alpha} \mapsto \alpha"), "{latex}");
}

#[test]
fn a_fragment_has_no_preamble() {
    for command in [
        &["explain", "-e", "fun x -> x"][..],
        &["unify", "-e", "X = a"],
        &["exercise", "--seed", "1"],
    ] {
        let latex = hm(&[command, &["--format", "latex", "--fragment"]].concat()).out;
        assert!(
            latex.contains("\\providecommand")
                && !latex.contains("document")
                && !latex.contains("\\usepackage"),
            "{latex}"
        );
        assert_eq!(hm(&[command, &["--fragment"]].concat()).code, 2);
    }
}

#[test]
fn a_problem_in_latex_is_printed_as_it_was_read() {
    use hm::practice::{Exercise, Kind, Problem};
    for (kind, typed, printed) in [
        (Kind::Type, r"$\lambda x.\, x$", r"$\hmlambda x.\, x$"),
        (
            Kind::Unify,
            r"\alpha \to \beta \doteq \beta \to \mathsf{int}",
            r"$\alpha \hmto \beta = \beta \hmto \hmtype{int}$",
        ),
        (
            Kind::Derivation,
            r"y : \alpha \vdash \lambda x. y",
            r"$y : \alpha \vdash \hmlambda x.\, y$",
        ),
    ] {
        let latex = hm::render::sheet_latex(
            "",
            &[Exercise::new(Problem::new(kind, typed)).unwrap()],
            false,
        );
        assert!(latex.contains(printed), "{latex}");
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
fn all_latex_compiles() {
    let deep = format!("{}1{}", "Some (".repeat(200), ")".repeat(200));
    let programs = [
        &["-e", AWKWARD][..],
        &["-e", "\\x. x x"],
        &["-e", ""],
        &["-e", &deep],
        &["-e", "fun f (x1' : ''key list) = (x1' = [], ~1.5e3, #\"{\", op ^)"],
        &["samples/20-evaluator.ml"],
        &["samples/22-judgements.ml"],
        &["samples/07-let-polymorphism.ml", "--course", "samples/courses/damas-milner.toml"],
    ];
    let problems = [
        &["samples/equations/doubling.eqs"][..],
        &["samples/equations/occurs.eqs"],
        &["-e", "a_b × \"%\" = X"],
        &["-e", "[H | T] = [X_1_2, 'b']"],
        &["-e", "f("],
    ];
    let mut commands: Vec<Vec<&str>> = Vec::new();
    for input in programs {
        commands.extend(
            ["steps", "tree", "constraints", "compare", "why"]
                .map(|view| [&["explain", "--view", view], input].concat()),
        );
    }
    for input in problems {
        commands.extend(["steps", "tree"].map(|view| [&["unify", "--view", view], input].concat()));
    }
    let kinds: Vec<String> = hm::practice::Kind::ALL.iter().map(ToString::to_string).collect();
    for kind in &kinds {
        commands.push(vec![
            "exercise", "--kind", kind, "--level", "3", "--count", "4", "--seed", "1", "--key",
        ]);
    }
    let folder = tempfile::tempdir().unwrap();
    let sheet = folder.path().join("sheet.toml").to_string_lossy().into_owned();
    let letters: String = ('À'..='ɏ').chain('Ḁ'..='ỿ').chain("ɓɔɗəɛɣɨʉʒʻ„«»“”–¿".chars()).collect();
    let awkward = "] [ \\ { $ & # % _ ^ ~ ` \"\n\n  let x =\n\t[1]\n`'a -> 'b` 学";
    let question = format!(
        "[[question]]\nkind = 'text'\ntext = '''{awkward}'''\n[[question]]\nkind = 'text'\ntext = '{letters}'"
    );
    std::fs::write(&sheet, format!("title = 'Nguyễn Þór'\ntext = '''{awkward}'''\n{question}"))
        .unwrap();
    commands.push(vec!["exercise", "--sheet", &sheet, "--key"]);
    // One whole document shows that the preamble is right. The rest go into one, as fragments.
    compile(&hm(&["exercise", "--seed", "1", "--count", "6", "--key", "--format", "latex"]).out);
    let fragments: String = commands
        .iter()
        .map(|command| hm(&[command, &["--format", "latex", "--fragment"][..]].concat()).out)
        .collect();
    assert_eq!(fragments.matches("\\begingroup").count(), commands.len());
    let start = r"\documentclass{article}\usepackage{array,bussproofs,graphicx,longtable}\newcommand{\hmto}{\Rightarrow}";
    compile(&format!("{start}\n\\begin{{document}}\n{fragments}\\end{{document}}"));
}

fn compile(document: &str) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.tex"), document).unwrap();
    let arguments = ["-interaction=nonstopmode", "-halt-on-error", "a.tex"];
    let run = Command::new("pdflatex").args(arguments).current_dir(&folder).output().unwrap();
    let log = String::from_utf8_lossy(&run.stdout);
    assert!(
        run.status.success(),
        "{}",
        &log[log.floor_char_boundary(log.len().saturating_sub(1500))..]
    );
}
