//! The REPL, on a pipe and through a terminal.

use crate::common::{Run, command, piped};

fn repl(lines: &[&str]) -> Run {
    piped(command().arg("repl"), lines.join("\n").as_bytes())
}

#[test]
fn definitions_stay_in_scope() {
    let run = repl(&[
        "let id x = x",
        "let n = id 1;;",
        ":type id true",
        "let n = ()",
        ":env",
        ":quit",
        "let late = 1",
    ]);
    let expected =
        "val id : 'a -> 'a\nval n : int\n- : bool\nval n : unit\nval id : 'a -> 'a\nval n : unit\n";
    assert_eq!((run.code, &*run.out, &*run.err), (0, expected, ""));
}

#[test]
fn an_entry_may_run_over_lines() {
    let run = repl(&[
        "let rec len = function",
        "  | [] -> 0",
        "  | _ :: t -> 1 + len t",
        "",
        "let x =",
        "1;;",
        "(len",
        "[])",
        ":t x",
    ]);
    assert_eq!(run.out, "val len : 'a list -> int\nval x : int\n- : int\n- : int\n");
}

#[test]
fn what_fails_or_is_undone_changes_nothing_not_even_a_weak_variable() {
    for entries in [
        &["r := [1]; not 1"][..],
        &["let a = r := [1] let b = not 1"],
        &[":type r := [1]"],
        &["r := [1]", ":undo"],
    ] {
        let run = repl(&[&["let r = ref []"], entries, &[":env"]].concat());
        assert!(run.out.ends_with("\nval r : '_weak1 list ref\n"), "{entries:?}: {}", run.out);
    }
    assert!(repl(&["let r = ref []", "r := [1]", ":env"]).out.ends_with("val r : int list ref\n"));
}

#[test]
fn a_long_script_gives_what_check_gives() {
    let lines: Vec<String> = (0..20_000).map(|n| format!("let x{n} = ({n}, [])")).collect();
    let script = lines.join("\n");
    assert!(repl(&[&script]).out == piped(command().arg("check"), script.as_bytes()).out);
}

#[test]
fn what_fails_or_is_undone_is_out_of_scope_for_the_next_entry() {
    for entries in [&["let a = 1 let b = not 1"][..], &["let a = 1", ":undo"]] {
        assert!(
            repl(&[entries, &["a"]].concat()).err.contains("the name `a` is not defined"),
            "{entries:?}"
        );
    }
    assert!(
        repl(&["let r = ref []", "r := [1]; not 1", "r := [true]; !r"])
            .out
            .ends_with("- : bool list\n")
    );
}

#[test]
fn a_warning_is_given_once() {
    assert_eq!(repl(&["let f (Some x) = x", "f (Some 1)"]).err.matches("warning[").count(), 1);
}

#[test]
fn the_commands() {
    for (lines, expected) in [
        (&[":explain \\x. x"][..], "assume x : 'a"),
        (&["let f x = x", "let g = 1", ":explain f"], "generalise f"),
        (&["not 1", ":explain"], "unify bool -> bool with int -> 'a: fails"),
        (&[":tree \\x. x"], "── Abs"),
        (&[":unify f(X) = f(a)"], "[X ↦ a]"),
        (&[":unify f(x) = f(A) --notation logic --answer {x/A}"], "right: it is"),
        (&[":set notation logic", ":unify --view steps x = A"], "Eliminate"),
        (&[":subst apply [X := a] f(X)"], "f(a)"),
        (&[":subst compare ∀α. α → α and int → int"], "more general"),
        (&[":constraints not true"], "3. Solving them"),
        (&["x : α ⊢ x + 1"], "where α = int"),
        (&["--free", "k 1"], "given k : int -> 'a"),
        (&[":load samples/01-identity.ml", "always 1"], "- : 'a -> int"),
        (&[":load samples/errors/mismatch.ml"], "samples/errors/mismatch.ml:8:"),
        (&[":load missing.ml"], "there is no such file"),
        (&[":set value-restriction off", "let r = ref []"], "val r : 'a list ref"),
        (
            &[
                ":set value-restriction off",
                "let r = ref []",
                "(1 :: !r, true :: !r)",
                ":set value-restriction strict",
            ],
            "unchanged",
        ),
        (&[":set algorithm m", ":explain 1"], "Algorithm M"),
        (&[":set colour red"], "write :set algorithm"),
        (&["type t = A"], "declared"),
        (&[":help"], ":undo"),
        (&[":undo"], "nothing to undo"),
        (&[":type"], "write :type EXPR"),
        (&[":nope"], "there is no command `:nope`"),
    ] {
        let run = repl(lines);
        assert!(
            format!("{}{}", run.out, run.err).contains(expected),
            "{lines:?}: {}{}",
            run.out,
            run.err
        );
    }
    assert_eq!(repl(&["not 1", "1"]).code, 1);
}

/// Blank lines, `;;` in a comment and in a module, and lines that go on with a whole one.
const FILE: &str = "let rec even n = n = 0 || odd (n - 1)
and odd n = n <> 0 && even (n - 1)

let name = function 0 -> \"none\"
  | 1 -> \"one\"

| _ -> \"many\"
let area r =

  let pi = 3.14 in

  pi *. r *. r
;;
(* let old = 1;;

*)
let x = 1
in x + 1;;
module M = struct
  let a = 1;;

  let b = a
end
let sum = List.fold_left ( + )
    0
";

#[test]
fn a_file_on_a_pipe_does_what_it_does_as_a_file() {
    let run = repl(&[FILE]);
    let checked = piped(command().arg("check"), FILE.as_bytes());
    assert_eq!((run.code, run.out, run.err), (0, checked.out, checked.err));
}

#[test]
fn an_error_in_one_phrase_of_several_does_not_cost_the_others() {
    let run = repl(&["let a =", "  1", "let b = not 1", "let c = a", "", "c"]);
    assert_eq!(run.out, "val a : int\nval c : int\n- : int\n");
    assert!(run.err.contains("kept 2 of 3"), "{}", run.err);
}

#[test]
fn a_file_is_loaded_by_any_spelling_and_reports_its_own_lines() {
    let home = tempfile::tempdir().unwrap();
    std::fs::write(home.path().join("a (1).ml"), "let y = x\n\nlet z = not y").unwrap();
    let run = |script: &str| {
        piped(command().arg("repl").env("HOME", home.path()).current_dir(&home), script.as_bytes())
    };
    let mut spellings = vec![":load a (1).ml;;", "#use \"a (1).ml\";;"];
    if cfg!(unix) {
        spellings.push(":load ~/a\\ \\(1\\).ml");
    }
    for load in spellings {
        assert_eq!(
            run(&format!("let x = true\n{load}\n#quit;;\n1")).out,
            "val x : bool\nval y : bool\nval z : bool\n"
        );
        let failed = run(&format!("let w = 0\nlet x = 1\n{load}")).err;
        assert!(failed.contains("a (1).ml:") && failed.contains(" 3 │ let z = not y"), "{failed}");
    }
}

#[cfg(unix)]
mod terminal {
    use crate::common::command;
    use rexpect::session::{PtySession, spawn_command};
    use std::path::Path;

    /// With no arguments, on a terminal, hm starts the REPL.
    fn start(history: &Path) -> PtySession {
        let mut command = command();
        command.env("HM_HISTORY", history).env("TERM", "xterm").env("NO_COLOR", "1");
        let mut session = spawn_command(command, Some(60_000)).unwrap();
        session.exp_string("hm> ").unwrap();
        session
    }

    fn press(session: &mut PtySession, keys: &str, awaited: &[&str]) {
        session.send(keys).unwrap();
        session.flush().unwrap();
        for text in awaited {
            drop(session.exp_string(text).unwrap());
        }
    }

    #[test]
    fn editing_completion_and_history() {
        let folder = tempfile::tempdir().unwrap();
        let history = folder.path().join("new").join("history");
        let mut session = start(&history);
        press(&mut session, "let quadruple x =\r", &["... "]);
        press(&mut session, "  x * 4;;\r", &["val quadruple : int -> int", "hm> "]);
        press(
            &mut session,
            ":ty\t List.fold_l\t\r",
            &["- : ('a -> 'b -> 'a) -> 'a -> 'b list -> 'a", "hm> "],
        );
        press(&mut session, "let dropped = (\r", &["... "]);
        press(&mut session, "\x03", &["hm> "]);
        press(&mut session, "(quadr\t 1, 'c')\r", &["- : int * char", "hm> "]);
        press(&mut session, "\x04", &[]);
        session.exp_eof().unwrap();

        // Three entries back is the definition, with both its lines.
        press(&mut start(&history), "\x10\x10\x10\r", &["val quadruple : int -> int"]);
    }

    #[test]
    fn a_paste_is_read_as_a_file_whether_or_not_the_terminal_marks_it() {
        let folder = tempfile::tempdir().unwrap();
        let keys = super::FILE.replace('\n', "\r") + "\r";
        for paste in [format!("\x1b[200~{keys}\x1b[201~\r"), keys] {
            let mut session = start(&folder.path().join("history"));
            press(
                &mut session,
                &paste,
                &["val odd", "val area", "- : int", "val sum : int list -> int"],
            );
            press(
                &mut session,
                "(even, name, M.b)\r",
                &["- : (int -> bool) * (int -> string) * int"],
            );
        }
    }

    #[test]
    fn a_line_that_fails_to_continue_an_entry_leaves_it_as_it_was() {
        let folder = tempfile::tempdir().unwrap();
        let mut session = start(&folder.path().join("history"));
        press(&mut session, "let f = function None -> 0\r", &["val f : 'a option -> int", "hm> "]);
        press(&mut session, "| Some x -> true\r", &["E0301", "hm> "]);
        press(&mut session, "| Some x -> x\r", &["val f : int option -> int", "hm> "]);
        press(&mut session, ":undo\r", &["undone", "hm> "]);
        press(&mut session, ":env\r", &["nothing is defined"]);
    }

    #[test]
    fn a_history_in_the_first_format_opens() {
        let folder = tempfile::tempdir().unwrap();
        let history = folder.path().join("history");
        std::fs::write(&history, "#V2\nlet kept =\\n  \\\\x. x;;\n").unwrap();
        press(&mut start(&history), "\x10\r", &["val kept : 'a -> 'a"]);
    }
}

#[test]
fn constructors_that_ocaml_declares_do_not_make_it_standard_ml() {
    let run = repl(&["type t = NONE | SOME of int", "begin SOME", "1 end"]);
    assert_eq!((&*run.out, &*run.err), ("declared\n- : t\n", ""));
    assert!(repl(&["type t = NONE | SOME of foo"]).err.contains("`foo` is not defined"));
}
