//! Records, fixity, `local`, and the corners of Standard ML's declarations.

use super::language::{ALGORITHMS, check_by};
use crate::common::{errors, hm, said};

#[track_caller]
fn table(rows: &[(&str, &str)]) {
    for (text, expected) in rows {
        for algorithm in ALGORITHMS {
            let report = check_by(text, algorithm);
            let codes: Vec<&str> =
                errors(&report).iter().map(|error| error.code.as_str()).collect();
            let found = if codes.is_empty() {
                report.bindings.last().unwrap().ty.to_string()
            } else {
                codes.join(" ")
            };
            assert_eq!(found, *expected, "{text}: {:?}", report.diagnostics);
        }
    }
}

#[test]
fn records() {
    table(&[
        ("{name = \"a\", age = 3}", "{age: int, name: string}"),
        ("{a = 1, b = 2} = {b = 3, a = 4}", "bool"),
        ("fun swap {x, y} = {x = y, y = x}", "{x: 'a, y: 'b} -> {x: 'b, y: 'a}"),
        ("fun f (r : {x: int, y: real}) = # y r", "{x: int, y: real} -> real"),
        ("type p = {x: int, y: int} fun f ({x = n, ...} : p) = n", "p -> int"),
        ("fun f {l as _ :: _, n : int} = (l, n)", "{l: 'a list, n: int} -> 'a list * int"),
        ("({2 = true, 1 = 0}, {}, {1 = 0})", "(int * bool) * unit * {1: int}"),
        ("val {1 = first, ...} = (1.0, 2, 3)", "real"),
        ("val r = {f = fn x => x}", "{f: 'a -> 'a}"),
        ("datatype t = N of {left: t, key: int} | L fun k (N {key, ...}) = key", "t -> int"),
        ("fun f r = #a r", "E0301"),
        ("fun f {a, ...} = a", "E0301"),
        ("#c {a = 1}", "E0203"),
        ("#a 1", "E0301"),
        ("{a = 1} = {a = 1, b = 2}", "E0301"),
        ("{f = not} = {f = not}", "E0301"),
        ("{a = 1, a = 2}", "E0307"),
    ]);
    let report = check_by("fun f {a = true, b} = b", None);
    assert!(
        said(&report.diagnostics[0]).contains("{a = false, b = _}"),
        "{:?}",
        report.diagnostics
    );
    let marked = hm(&[
        "check",
        "--language",
        "sml",
        "-e",
        "fun f {b, a} = a",
        "--answer",
        "{b : 'y, a : 'x} -> 'x",
    ]);
    assert_eq!(marked.code, 0, "{}", marked.out);
}

#[test]
fn fixity() {
    table(&[
        ("infix 6 ++ fun a ++ b = (a, b) val x = 1 ++ 2 ++ 3", "(int * int) * int"),
        ("infixr 6 ++ fun a ++ b = (a, b) val x = 1 ++ 2 ++ 3", "int * (int * int)"),
        ("infix 8 at fun (f at g) x = f (g x) val x = op at (not, null)[1]", "bool"),
        (
            "infixr 5 ::: datatype 'a s = E | ::: of 'a * 'a s fun h (x ::: _ ::: _) = x",
            "'a s -> 'a",
        ),
        ("infixr 5 ::: datatype 'a s = E | op ::: of 'a * 'a s val v = [] ::: E", "'a list s"),
        (
            "infix @@ fun [] @@ l = l | (x :: r) @@ l = x :: (r @@ l)",
            "'a list * 'a list -> 'a list",
        ),
        ("nonfix + val x = + (1, 2)", "int"),
        ("fun p (a, _) = a val x = let infix p in 1 p 2 end val y = p (true, 1)", "bool"),
        ("fun p (a, _) = a local infix p in val x = 1 p 2 end val y = p (true, 1)", "bool"),
        ("fun p (a, _) = a local in infix p end val y = true p 1", "bool"),
        ("infix 5 ++ fun a ++ _ = a val l = 1 ++ 2 * 3 :: []", "E0101"),
        ("nonfix =", "E0401"),
    ]);
}

#[test]
fn local() {
    table(&[
        ("local fun go (a, n) = a + n in fun sum l = foldl go 0 l end", "int list -> int"),
        ("val x = 1 local val x = true in val y = x end val z = (x, y)", "int * bool"),
        ("local val x = 1 in end val y = x", "E0201"),
        ("let local datatype t = A in val n = case A of A => 1 end val A = true in A end", "bool"),
        ("local 1 in end", "E0101"),
    ]);
}

#[test]
fn corners() {
    table(&[
        ("fun f (Option.SOME x) = x | f Option.NONE = raise List.Empty", "'a option -> 'a"),
        ("fun f List.nil = 0 | f (op :: p) = #1 p", "int list -> int"),
        ("fun f (x : 'b) = let exception E of 'b in E x end", "'b -> exn"),
        ("fun ('a, 'b) f x = let val y : 'b = x in y end", "'b -> 'b"),
        ("datatype o2 = datatype option val x : int o2 = NONE", "int option"),
        ("fun Div x = x val n = Div 1", "int"),
        ("fun f () = let fun NONE x = x in NONE 1 end", "unit -> int"),
        ("datatype ''a bag = B of ''a val b = B", "''a -> ''a bag"),
        ("datatype a = A of b and b = B of a | C of real fun f (x : a) = x = x", "E0301"),
        ("datatype a = A of real ref fun f (x : a) = x = x", "a -> bool"),
        ("fun f x (y, x) = y", "E0307"),
        ("datatype a = X and b = X", "E0307"),
        ("fun f [] = fn 0 => 1 | f l = fn n => n", "E0101"),
        ("val rec n = 1", "E0309"),
        ("fun A.b x = x", "E0101"),
        ("fun f (SOME as x) = x", "E0101"),
        ("val l : _ list = []", "E0310"),
        ("val n : int64 = 1", "E0204"),
        ("print \"a\"\nval n = 1", "E0101"),
    ]);
}

#[test]
fn a_misspelt_name_or_label_gets_its_fix() {
    for (text, fix) in [
        ("List.lenght [1]", "List.length"),
        ("Int.ToString 1", "Int.toString"),
        ("#nmae {name = 1}", "name"),
    ] {
        let report = check_by(text, None);
        assert_eq!(report.diagnostics[0].fixes[0].edits[0].text, fix);
    }
}

#[test]
fn long_chains_stay_within_the_limit_on_work() {
    let ring: Vec<String> =
        (0..5000).map(|n| format!("f{n} x = x + f{} x", (n + 1) % 5000)).collect();
    let chain =
        (1..7000).map(|n| format!("datatype t{n} = C{n} of t{} fun e (x : t{n}) = x = x\n", n - 1));
    for text in [
        format!("fun {}", ring.join(" and ")),
        format!("type t0 = int {}", chain.collect::<String>()),
    ] {
        assert!(check_by(&text, None).is_ok(), "{text:.80}");
    }
}
