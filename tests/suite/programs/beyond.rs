//! Labels, formats and the other rules that go beyond Hindley–Milner. Each answer is OCaml's too.

use super::language::expect;
use crate::common::check;

#[test]
fn labels() {
    expect(&[
        ("let f ~a ~b = a - b let g = f ~b:1", "a:int -> int"),
        ("let f ~a ~b = a - b let g = f 1 2", "int"),
        ("let f ?(n = 1) x = x + n let g = List.map f", "int list -> int list"),
        ("let f ?n () = n let g = f ?n:(Some 1) ()", "int option"),
        ("let f ?(n = 1) x = x + n let g = 2 |> f", "int"),
        ("let f g = g ~x:1 ~y:true", "(x:int -> y:bool -> 'a) -> 'a"),
        ("let f g = g ~x:1 ~y:2; g ~y:2 ~x:1", "E0301"),
        ("let f ~a = a + 1 let g = f ~b:1", "E0313"),
    ]);
}

#[test]
fn formats() {
    expect(&[
        ("let f = Printf.sprintf \"%*d %5.2f %Ld %%%!\"", "int -> int -> float -> int64 -> string"),
        ("let f c = Printf.sprintf (if c then \"%d\" else \"%x\")", "bool -> int -> string"),
        ("let f () = Scanf.scanf \" %d %[a-z]\" (fun n s -> (n, s))", "unit -> int * string"),
        ("let f = Printf.sprintf \"%z\"", "E0311"),
    ]);
}

#[test]
fn a_known_type_chooses_a_field_or_a_constructor() {
    expect(&[
        ("type a = K | L of a type b = K let x = L (K : 'any)", "E0301"),
        ("type a = { x : int } type b = { x : bool } let f (r : a) = r.x", "a -> int"),
        ("type a = { x : int; y : int } type b = { x : bool } let r = { x = 1; y = 2 }", "a"),
        ("type a = A | B type b = A let f v = match v with A -> 1 | B -> 2", "E0301"),
        ("type a = A | B type b = A let f (v : a) : a = match v with A -> B | B -> A", "a -> a"),
        ("type a = A and b = A let x = A", "a"),
    ]);
}

#[test]
fn names_that_patterns_make_polymorphic() {
    expect(&[
        (
            "let map f = function Ok x -> Ok (f x) | Error _ as e -> e",
            "('a -> 'b) -> ('a, 'c) result -> ('b, 'c) result",
        ),
        ("let p = match (fun x -> x) with f -> (f 1, f true)", "int * bool"),
        ("let p = match ref [] with r -> r := [1]; r := [true]", "E0301"),
    ]);
}

#[test]
fn the_smaller_forms() {
    expect(&[
        (
            "type 'a t = One of 'a | Two of ('a * 'a) t let rec d : 'a. 'a t -> int = function One _ -> 0 | Two t -> 1 + d t",
            "'a t -> int",
        ),
        ("let f : 'a. 'a -> 'a = fun x -> x + 1", "E0301"),
        ("type t = A of { mutable n : int } let f (A r) = r.n <- 1; A { r with n = 2 }", "t -> t"),
        ("type t = A of { n : int } let f (A r) = r", "E0310"),
        ("let f (lazy x) = lazy (x + 1)", "int lazy_t -> int lazy_t"),
        ("external id : 'a -> 'a = \"%identity\" let x = id 1", "int"),
        (
            "let ( let* ) = Option.bind let f a = let* x = a in Some (x + 1)",
            "int option -> int option",
        ),
        ("let f () = let exception E of int in try raise (E 1) with E n -> n", "unit -> int"),
        (
            "type t = int module M = struct type nonrec t = t list end let f (x : M.t) = List.hd x + 1",
            "M.t -> int",
        ),
        (
            "type 'a t = 'a option = None | Some of 'a let f x : int option = Some x",
            "int -> int option",
        ),
        ("let f g = match g () with 0 | exception Exit -> 1 | n -> n", "(unit -> int) -> int"),
        ("let f (t : _ Hashtbl.t) = Hashtbl.length t", "('a, 'b) Hashtbl.t -> int"),
        ("let[@inline] f x = x + 1; [@@inline]\nlet y = f 1 (* f' '\"' *)", "int"),
        ("type t = { me : t; n : int } let f old = let rec r = { old with me = r } in r", "t -> t"),
        ("let f z = let rec x = [| y; z |] and y = z in x", "E0309"),
        (
            "type row = int list let rec sum (r : row) = match r with [] -> 0 | x :: r -> x + sum r",
            "row -> int",
        ),
    ]);
}

#[test]
fn a_directive_is_skipped_with_a_warning() {
    let report = check("#use \"other.ml\";;\nlet y = 2");
    assert!(report.is_ok());
    assert_eq!(
        report.diagnostics.iter().map(|one| one.code).collect::<Vec<_>>(),
        [hm::Code::Directive]
    );
}

#[test]
fn an_optional_parameter_is_dropped_where_a_plain_function_is_known_to_be_wanted() {
    let with_pad = |rest: &str| format!("let pad ?(fill = \" \") s = s ^ fill {rest}");
    expect(&[
        (&with_pad("let steps = [String.lowercase_ascii; pad]"), "(string -> string) list"),
        (&with_pad("let steps = [pad; String.lowercase_ascii]"), "E0301"),
        (&with_pad("type r = { f : string -> string } let r = { f = pad }"), "r"),
        (&with_pad("let cell = ref String.trim let set () = cell := pad"), "unit -> unit"),
    ]);
}

#[test]
fn a_let_with_a_constructor_reads_its_value_first() {
    expect(&[
        (
            "module Plane = struct type p = At of int * int let zero = At (0, 0) end let f () = let At (x, y) = Plane.zero in x + y",
            "unit -> int",
        ),
        ("type a = A of int type b = A of bool let f (v : a) = let A n = v in n", "a -> int"),
    ]);
}

#[test]
fn an_alias_keeps_only_what_its_annotation_says() {
    expect(&[
        ("let f = function ([] : _ list) as l -> l | _ -> []", "'a list -> 'b list"),
        ("let f = function ([] : 'a list) as l -> l | _ -> []", "'a list -> 'a list"),
        ("let f = function ([] : int list) as l -> l | _ -> []", "int list -> int list"),
    ]);
}
