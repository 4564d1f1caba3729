//! Keys, against OCaml and SWI-Prolog. These need `ocamlc` and `swipl`, so they run only on request.

use hm::practice::{Exercise, Kind, exercises};
use std::process::{Command, Output};

fn sample(kind: Kind, each_level: usize) -> impl Iterator<Item = Exercise> {
    (1..=3).flat_map(move |level| exercises(Some(kind), level, 2024).take(each_level))
}

fn run(command: &[&str], file: &str, text: &str) -> Output {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(file), text).unwrap();
    Command::new(command[0]).args(&command[1..]).arg(file).current_dir(&folder).output().unwrap()
}

/// The type that OCaml gives `it`.
fn ocaml(program: &str) -> String {
    let output = run(&["ocamlc", "-i", "-w", "-a"], "a.ml", program);
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(output.status.success() || err.contains("Error: This"), "{program}\n{err}");
    out.split_once(':')
        .map_or("none".into(), |(_, ty)| ty.split_whitespace().collect::<Vec<_>>().join(" "))
}

#[test]
#[ignore = "needs ocamlc"]
fn keys_agree_with_ocaml() {
    for Exercise { problem, key, .. } in sample(Kind::Type, 100) {
        assert_eq!(ocaml(&format!("let it = {}", problem.text)), key, "{}", problem.text);
    }
    for Exercise { problem, tree, .. } in sample(Kind::Tree, 30) {
        assert_eq!(ocaml(&format!("let it = {}", problem.text)), tree[0].ty, "{}", problem.text);
    }
    for Exercise { problem, key, .. } in sample(Kind::Term, 30) {
        assert_ne!(
            ocaml(&format!("let it : 'a 'b 'c 'd 'e 'f 'g 'h 'i. {} = {key}", problem.text)),
            "none",
            "{key}"
        );
    }
}

#[test]
#[ignore = "needs swipl"]
fn keys_agree_with_prolog() {
    let mut program = String::from(
        "solve(Equations) :- maplist([L = R]>>unify_with_occurs_check(L, R), Equations).
         agrees(Problem, none) :- !, \\+ solve(Problem).
         agrees(Problem, Key) :- copy_term(Problem-Key, Copy-Bindings), solve(Problem), solve(Bindings), Problem =@= Copy.
         :- op(600, xfy, ~>), op(200, yf, [list, option]).
         :- style_check(-singleton).\n",
    );
    for Exercise { problem, key, .. } in sample(Kind::Unify, 100).chain(sample(Kind::Steps, 30)) {
        let last = key
            .rsplit(": ")
            .next()
            .unwrap()
            .replace('↦', "=")
            .replace('{', "[")
            .replace('}', "]")
            .replace("fail", "none");
        let [problem, last] =
            [&problem.text, &last].map(|text| text.replace('\'', "T").replace("->", "~>"));
        program +=
            &format!(":- agrees([{problem}], {last}) -> writeln(yes) ; writeln('{problem}').\n");
    }
    let output = run(&["swipl", "-q", "-g", "halt"], "a.pl", &program);
    assert_eq!(String::from_utf8(output.stdout).unwrap(), "yes\n".repeat(390));
}
