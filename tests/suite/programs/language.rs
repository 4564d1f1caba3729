//! Programs that are accepted, and their types. Each is OCaml's answer too, unless it is written
//! in the textbook notation.

use crate::common::{check, verdict, with_algorithm};
use hm::{Algorithm, Options, ValueRestriction};

#[track_caller]
pub fn expect(table: &[(&str, &str)]) {
    for &(text, expected) in table {
        assert_eq!(verdict(text, &Options::default()), expected, "{text}");
        if !expected.starts_with('E') {
            assert_eq!(verdict(text, &with_algorithm(Algorithm::M)), expected, "under M: {text}");
        }
        assert_eq!(
            verdict(text, &with_algorithm(Algorithm::TwoPhase)),
            expected,
            "in two phases: {text}"
        );
    }
}

#[test]
fn literals() {
    expect(&[
        (
            "let x = (1, 0x1F, 1_000, -3, 1., 1e3, 'a', '\\n', '\\065')",
            "int * int * int * int * float * float * char * char * char",
        ),
        ("let x = (\"a\\\"b\", {|\"|}, true, (), 1L)", "string * string * bool * unit * int64"),
        ("(* a (* nested \"*)\" *) comment *) let x = 1", "int"),
    ]);
}

#[test]
fn functions_and_let() {
    expect(&[
        ("let f = fun x y -> x", "'a -> 'b -> 'a"),
        ("let f (a, b) () _ = (b, a)", "'a * 'b -> unit -> 'c -> 'b * 'a"),
        ("let f x = let g y = (x, y) in (g 1, g true)", "'a -> ('a * int) * ('a * bool)"),
        ("let f x = let y = x in y 1", "(int -> 'a) -> 'a"),
        ("let x = 1 let x = true and y = x", "int"),
        ("let rec f x = g x and g y = f y", "'a -> 'b"),
        ("let (a, b) = ((fun x -> x), 1) let c = (a 1, a true)", "int * bool"),
        ("let rec ones = 1 :: ones", "int list"),
    ]);
}

#[test]
fn textbook_notation() {
    expect(&[
        ("\\x. x", "'a -> 'a"),
        ("λf x. f (f x)", "('a -> 'a) -> 'a -> 'a"),
        ("\\x -> \\y → x", "'a -> 'b -> 'a"),
        ("λx : int. x", "int -> int"),
        ("val fix : ('a -> 'a) -> 'a ;; fix \\f. \\n. f (n + 1)", "int -> 'a"),
        ("(\\x. x) (\\y. y)", "'a -> 'a"),
    ]);
}

#[test]
fn operators() {
    expect(&[
        ("let x = 1 + 2 * 3 < 4 || false", "bool"),
        ("let x = 1 :: [2] @ [3], \"a\" ^ \"b\"", "int list * string"),
        ("let f x = - x and g x = -. x", "float -> float"),
        ("let f g = g -1", "int -> int"),
        ("let f r = r := 1, 2", "(int * int) ref -> unit"),
        ("let f r = !r + 1 |> string_of_int", "int ref -> string"),
        ("let ( +++ ) a b = (a, b) let x = 1 +++ 2 +++ 3", "(int * int) * int"),
        ("let ( @@@ ) a b = (a, b) let x = 1 @@@ 2 @@@ 3", "int * (int * int)"),
        ("let f = ( * )", "int -> int -> int"),
        ("let f c = if c then print_string \"a\"; 1", "bool -> int"),
    ]);
}

#[test]
fn data_and_patterns() {
    expect(&[
        ("let f = function [] | [_] -> 0 | x :: _ when x -> 1 | _ -> 2", "bool list -> int"),
        ("let f = function ('a' .. 'z' as c) -> c | _ -> ' '", "char -> char"),
        ("let f = function [| a; _ |] -> a | v -> v.(0)", "'a array -> 'a"),
        ("let f s = s.[0]", "string -> char"),
        (
            "type ('a, 'b) either = L of 'a | R of 'b let x = [L 1; R true]",
            "(int, bool) either list",
        ),
        ("type t = A of u and u = B of t | C let x = A C", "t"),
        ("type point = int * int let f (p : point) = fst p", "point -> int"),
        ("type 'a box = { v : 'a; n : int } let f b = { b with v = true }", "'a box -> bool box"),
        ("type c = { mutable n : int } let f c = c.n <- 1", "c -> unit"),
        ("type t = A type t = B let x = B", "t"),
        ("exception E of int let f x = try x with E n -> n", "int -> int"),
        ("let f g = match g () with x -> x | exception Not_found -> 0", "(unit -> int) -> int"),
        ("let f n = for i = n downto 0 do while false do () done done", "int -> unit"),
        ("let f () = assert false", "unit -> 'a"),
    ]);
}

#[test]
fn annotations_and_formats() {
    expect(&[
        ("let f (x : 'a) (y : 'a) = (x, y)", "'a -> 'a -> 'a * 'a"),
        ("let f x : _ list = x", "'a list -> 'a list"),
        (
            "let f = Printf.sprintf \"%d %s %5.2f %c %b %%\"",
            "int -> string -> float -> char -> bool -> string",
        ),
        ("let f x = Printf.printf \"%s\\n\" x", "string -> unit"),
    ]);
}

#[test]
fn the_three_value_restrictions() {
    for (text, expected) in [
        ("let x = ref []", ["'_weak1 list ref", "'_weak1 list ref", "'a list ref"]),
        ("let x = List.rev []", ["'a list", "'_weak1 list", "'a list"]),
        (
            "let x = List.map (fun y -> y)",
            ["'_weak1 list -> '_weak1 list", "'_weak1 list -> '_weak1 list", "'a list -> 'a list"],
        ),
        ("let x = Some (fun y -> y)", ["('a -> 'a) option"; 3]),
        ("let r = ref [] let () = r := [1] let x = \"a\" :: !r", ["E0301", "E0301", "string list"]),
    ] {
        let found = [ValueRestriction::Relaxed, ValueRestriction::Strict, ValueRestriction::Off]
            .map(|restriction| {
                let mut options = Options::default();
                options.value_restriction = restriction;
                verdict(text, &options)
            });
        assert_eq!(found, expected, "{text}");
    }
}

#[test]
fn a_later_definition_fixes_a_weak_variable_unless_it_fails() {
    assert_eq!(&*check("let r = ref [] let () = r := [1]").bindings[0].ty, "int list ref");
    assert_eq!(
        &*check("let r = ref [] let () = r := [1]; 1 + true").bindings[0].ty,
        "'_weak1 list ref"
    );
}

#[test]
fn warnings() {
    for (text, expected) in [
        ("let f = function Some x -> x", "it misses `None`"),
        ("let f = function [] -> 0 | [_] -> 1", "it misses `_ :: _ :: _`"),
        ("let f = function (true, _) -> 0 | (_, true) -> 1", "it misses `(false, false)`"),
        ("let f = function 0 -> 0 | 1 -> 1", "it misses `2`"),
        ("let f = function x when x -> 0", "not exhaustive"),
        ("let f = function Some _ -> 0 | None -> 1 | Some 1 -> 2", "never be reached"),
        ("let f = function (true, _) -> 0 | (false, []) -> 1 | (_, _ :: _) -> 2", ""),
        ("let f x = try x with Not_found -> 0", ""),
    ] {
        let report = check(text);
        let messages: Vec<&str> =
            report.diagnostics.iter().map(|warning| &*warning.message).collect();
        assert!(
            report.is_ok()
                && messages.len() == usize::from(!expected.is_empty())
                && messages.concat().contains(expected),
            "{text}: {messages:?}"
        );
    }
}
