//! Tables of Standard ML and its types or errors.

use crate::common::{command, piped, said};
use hm::practice::{Kind, Problem, exercises};
use hm::{Algorithm, Language, Options, Report, Source};

pub fn check_by(text: &str, algorithm: Option<Algorithm>) -> Report {
    let mut options = Options::default();
    options.language = Language::Sml;
    options.algorithm = algorithm;
    hm::check(&Source::new("<text>", text), &options)
}

pub const ALGORITHMS: [Option<Algorithm>; 3] =
    [None, Some(Algorithm::M), Some(Algorithm::TwoPhase)];

#[test]
fn types() {
    for (text, ty) in [
        ("(~3, 1E~2, 0x1F, #\"\\n\", \"a\\ \n \\b\")", "int * real * int * char * string"),
        ("fun pick (Left, _) = Left", "'a * 'b -> 'a"),
        ("datatype side = left | right fun flip left = right | flip right = left", "side -> side"),
        ("map SOME", "'a list -> 'a option list"),
        ("foldr op :: nil", "'a list -> 'a list"),
        ("fun [] @ ys = ys | (x :: xs) @ ys = x :: xs @ ys", "'a list * 'a list -> 'a list"),
        ("fun (f o g) x = f (g x)", "('a -> 'b) * ('c -> 'a) -> 'c -> 'b"),
        ("fun even 0 = true | even n = odd (n - 1) and odd n = not (even n)", "int -> bool"),
        ("val rec f = fn 0 => 1 | n => n * f (n - 1)", "int -> int"),
        ("fn (x :: rest as _ :: _) => rest", "'a list -> 'a list"),
        ("fun get (ref x) = x", "'a ref -> 'a"),
        ("val r = ref 0; while !r < 3 do r := !r + 1; (print \"\"; it)", "unit"),
        ("exception A and B of int val n = (raise A) handle B n => n", "int"),
        ("let exception Stop in (raise Stop) handle Stop => 1 end", "int"),
        ("type point = int * int fun x (p : point) = #1 p", "point -> int"),
        (
            "fn p => let val a = #2 p in (a, p : int * bool) end",
            "int * bool -> bool * (int * bool)",
        ),
        ("let fun double x = x + x in double 2.0 end", "real"),
        ("fn (a, b) => a < b", "int * int -> bool"),
        ("fn x => ref (fn y => x + y) = ref abs", "int -> bool"),
        ("fn (x, y) => [x] = [] andalso y", "''a * bool -> bool"),
        ("let fun id (x : 'a) = x in (id 1, id true) end", "int * bool"),
        ("val none = SOME []", "'a list option"),
        ("val none = rev []", "'_weak1 list"),
    ] {
        for algorithm in ALGORITHMS {
            let report = check_by(text, algorithm);
            assert!(report.is_ok(), "{text}: {:?}", report.diagnostics);
            assert_eq!(&*report.bindings.last().unwrap().ty, ty, "{text}");
        }
    }
}

#[test]
fn errors() {
    for (text, words) in [
        ("1.0 = 2.0", "`1.0` has type `real`, but an equality type is needed"),
        ("fn x => x = x andalso x + 1.0 < x", "`real`, but an equality type is needed"),
        ("datatype t = F of int -> int; fn (x : t) => x = x", "`=` cannot compare a `t`"),
        ("\"a\" + \"b\"", "but `int` or `real` is needed"),
        ("true < false", "but `int`, `real`, `char` or `string` is needed"),
        ("fun f (x : 'a) = x = x", "`'a` may be a type that `=` cannot compare"),
        ("fun f (x : 'a) = not x", "promises that `x` can be of any type"),
        ("val r : 'a list ref = ref []", "`'a` cannot be generalised"),
        ("fun first p = #1 p", "cannot tell how many parts"),
        ("#3 (1, 2)", "`#3` is given `int * int`"),
        ("case [] of x => (1 :: x, true :: x)", "type mismatch"),
        ("fun f 0 = 1 | g 1 = 2", "must all have its name"),
        ("fun f SOME x = x | f NONE = 0", "as many parameters"),
        ("val x = -1", "`~`"),
        ("val x = if true then 1", "every `if` needs an `else`"),
        ("val x = let val y = 1 in y", "`end` seems to be missing"),
        ("structure A = struct val x = 1 end val y = A.x", "leaves out Standard ML's structures"),
        ("fn (v : int vector) => v", "leaves out `vector`"),
        ("Vector.length", "leaves out `Vector.length`"),
    ] {
        for algorithm in ALGORITHMS {
            let report = check_by(text, algorithm);
            let [error] = &report.diagnostics[..] else {
                panic!("{text}: {:?}", report.diagnostics)
            };
            assert!(said(error).contains(words), "{text}: {error:?}");
        }
    }
}

#[test]
fn an_error_hides_no_later_definition() {
    let report = check_by("fun f x = (x\nval a = f 1 + 1\nval b = not 1\nval c = \"c\"", None);
    assert_eq!(report.bindings.iter().map(|one| &*one.name).collect::<Vec<_>>(), ["c"]);
    assert_eq!(report.diagnostics.len(), 2);
}

#[test]
fn the_language_is_guessed_only_from_a_form_that_ocaml_lacks() {
    for (text, language) in [
        ("fun apply (f, x) = f x", Language::Sml),
        ("fn x ⇒ x", Language::Sml),
        ("fun f x = if x then 1", Language::Sml),
        ("val x = 1 val y = x", Language::Sml),
        ("let fn x = x let ( => ) a b = a let y = fn 1 => 2", Language::Ocaml),
        ("let both a b = a andalso b", Language::Ocaml),
        ("fun x = x + 1", Language::Ocaml),
        ("fun x y = x + y", Language::Ocaml),
        ("hd [1, 2]", Language::Ocaml),
    ] {
        assert_eq!(
            hm::check(&Source::new("<text>", text), &Options::default()).language,
            language,
            "{text}"
        );
    }
    assert_eq!(
        hm::check(&Source::new("a.sml", "[1, 2]"), &Options::default()).language,
        Language::Sml
    );
}

#[test]
fn a_repl_keeps_the_language_of_its_first_entry() {
    let run = piped(command().arg("repl"), b"fun f [] = 0\n  | f (_ :: t) = 1 + f t;\nf [1, 2];\n");
    assert_eq!(run.out, "read as Standard ML\nval f : 'a list -> int\n- : int\n");
}

#[test]
fn an_answer_must_have_the_equality_variables() {
    let problem = Problem::new(Kind::Type, "fn (x, y) => (x = x, y)");
    let verdict = |answer| problem.mark(answer).unwrap().verdict;
    assert_eq!(verdict("val it = fn : ''b * 'a -> bool * 'a"), "principal");
    assert_eq!(verdict("''a * ''b -> bool * ''b"), "too-specific");
    assert_eq!(verdict("'a * 'b -> bool * 'b"), "wrong");
    assert_eq!(verdict("(List ''a, b) -> (Bool, b)"), "too-specific");
}

#[test]
fn every_exercise_can_be_set_in_standard_ml() {
    for exercise in (1..=3).flat_map(|level| exercises(None, level, 5).take(36)) {
        let own = exercise.clone().in_standard_ml().unwrap_or_else(|| panic!("{exercise:?}"));
        assert!(!own.problem.text.contains("fun ") && !own.key.contains("fun "), "{own:?}");
        assert!(own.problem.mark(&own.key).unwrap().correct, "{own:?}");
    }
}
