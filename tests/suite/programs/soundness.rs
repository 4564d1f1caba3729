//! Scopes and variance, which keep a type from being taken for another. Each verdict is OCaml's too.

use super::language::expect;

#[test]
fn a_type_that_a_functor_makes_stays_in_its_scope() {
    expect(&[
        (
            "let table (type k) () = let module M = Map.Make (struct type t = k let compare = compare end) in M.empty",
            "E0314",
        ),
        (
            "let cell = ref [] module F (X : Set.OrderedType) = struct module S = Set.Make (X) let () = cell := [S.empty] end",
            "E0314",
        ),
        (
            "let cell = ref [] module K = struct type t = int let compare = compare end module S = Set.Make (K) let () = cell := [S.empty]",
            "E0314",
        ),
        (
            "let cell = ref [] module S = Set.Make (String) let () = cell := [S.empty] let n = 0",
            "int",
        ),
        (
            "let f () = let module S = Set.Make (Char) in S.empty module T = Set.Make (Char) let n = T.cardinal (f ())",
            "int",
        ),
        (
            "let unique (type a) (cmp : a -> a -> int) l = let module S = Set.Make (struct type t = a let compare = cmp end) in S.elements (S.of_list l)",
            "('a -> 'a -> int) -> 'a list -> 'a list",
        ),
    ]);
}

#[test]
fn a_variable_cannot_take_a_type_that_is_younger() {
    expect(&[
        ("let h = Hashtbl.create 1 type t = A let () = Hashtbl.add h 1 A", "E0314"),
        ("let r = ref None type t = A let () = r := Some [] let () = r := Some [A]", "E0314"),
        ("type t = A let r = ref None let () = r := Some [A] let x = !r", "t list option"),
        ("let r = ref [] module M = struct type t = int end let n = r := [(1 : M.t)]", "unit"),
        ("let f x = let module M = struct type t = A let _ = [x; A] end in ()", "E0314"),
        ("let f x (type a) (y : a) = [x; y]", "E0314"),
        ("let f (type a) (y : a) x = [x; y]", "'a -> 'a -> 'a list"),
        ("let f : type a. a -> a list = fun x -> [(x : 'other)]", "E0314"),
    ]);
}

#[test]
fn every_declaration_has_its_variance_checked() {
    expect(&[
        ("type +'a t = .. type 'a t += A of 'a array", "E0310"),
        ("type +'a t = .. type 'a t += A of { mutable x : 'a }", "E0310"),
        ("type -'a t = .. type 'a t += A of ('a -> int) let x = A succ", "int t"),
        ("module M : sig type +'a t = .. end = struct type 'a t = .. end", "E0312"),
        ("module M : sig type 'a t = .. end = struct type +'a t = .. end", "E0312"),
        (
            "type 'a tag = Tag type 'a r = { mutable tag : 'a tag } let v = { tag = Tag }",
            "'_weak1 r",
        ),
        ("type !'a t = int", "E0310"),
    ]);
}

#[test]
fn raise_is_known_by_what_it_is_and_not_by_its_name() {
    expect(&[
        ("external fail : exn -> 'a = \"%raise\" let x : _ list ref = fail Exit", "'a list ref"),
        ("module M = Stdlib let x : _ list ref = M.raise Exit", "'a list ref"),
        (
            "module M : sig val raise : exn -> 'a end = Stdlib let x : _ list ref = M.raise Exit",
            "'_weak1 list ref",
        ),
        ("let raise = raise let x : _ list ref = raise Exit", "'_weak1 list ref"),
    ]);
}
