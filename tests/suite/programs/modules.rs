//! Structures, signatures and functors. Each verdict and type is OCaml's too.

use super::language::expect;
use crate::common::{check, errors, explanation, first_error, list};
use hm::{ExplainOptions, Kind, Options};

#[test]
fn structures_and_paths() {
    expect(&[
        ("module A = struct module B = struct type t = T let x = T end end let y = A.B.x", "A.B.t"),
        ("module A = struct type t = T end open A let y = T", "A.t"),
        ("module L = List let n = L.length", "'a list -> int"),
        ("let n = let open List in length (rev [1])", "int"),
        ("let n = List.(length [1]) + Stdlib.( + ) 1 2", "int"),
        (
            "module P = struct type t = { x : int; y : int } end let f p = p.P.x + (fun { P.x; y } -> y) p",
            "P.t -> int",
        ),
        (
            "module L = struct include List let last l = hd (rev l) end let f = L.map L.last",
            "'_weak1 list list -> '_weak1 list",
        ),
        ("module A = struct let x = 1 end let y = x", "E0201"),
        ("module A = struct open List end let y = A.length", "E0201"),
        ("let y = Nope.x let z = Nope.y", "E0205"),
        (
            "let r = let raise = ref in raise [] let () = r := [1]; print_string (List.hd !r)",
            "E0301",
        ),
        ("let x = let module M = struct type t = T end in M.T", "E0314"),
        (
            "module M = struct let r = ref [] end type t module N : sig val r : t list ref end = M",
            "E0314",
        ),
    ]);
}

#[test]
fn signatures() {
    expect(&[
        ("module type S = (functor (X : sig end) -> sig type t end) with type t = int", "E0312"),
        (
            "type a = private int type b = private a module M : sig type t = private int end = struct type t = b end let n = 1",
            "int",
        ),
        (
            "module M : sig type t val x : t end = struct type t = int let x = 1 end let y = M.x + 1",
            "E0301",
        ),
        (
            "module type S = sig type t val x : t end module M : S with type t = int = struct type t = int let x = 1 end let y = M.x + 1",
            "int",
        ),
        (
            "module M : sig val f : int -> int end = struct let f x = x end let g = M.f",
            "int -> int",
        ),
        ("module M : sig val f : 'a -> 'a end = struct let f x = x + 1 end", "E0312"),
        ("module M : sig type t = A | B end = struct type t = B | A end", "E0312"),
        ("module M : sig type +'a t end = struct type 'a t = 'a ref end", "E0312"),
        (
            "module M : sig type +'a t val e : unit -> 'a t end = struct type 'a t = 'a list let e () = [] end let x = M.e ()",
            "'a M.t",
        ),
        (
            "module M : sig type t = private int end = struct type t = int end let x : M.t = 1",
            "E0301",
        ),
        (
            "module M : sig type t = A of int [@@unboxed] end = struct type t = A of int end",
            "E0312",
        ),
    ]);
}

#[test]
fn functors() {
    expect(&[
        ("module S = Set.Make (Int) let f s = S.elements (S.add 1 s) @ [2]", "S.t -> S.elt list"),
        (
            "module A = Map.Make (String) module B = Map.Make (String) let m = A.cardinal B.empty",
            "int",
        ),
        (
            "module F () = struct type t = T end module A = F () module B = F () let x = [A.T; B.T]",
            "E0301",
        ),
        (
            "module H = Hashtbl.Make (struct type t = int let equal = ( = ) let hash = abs end) let f t = H.find t 1",
            "'a H.t -> 'a",
        ),
        (
            "module F (A : sig type t end) (B : sig type t end) = struct type t = B.t end let x : F(Int)(Int).t = 1 let y = (2 : F(Int)(Int).t) + x",
            "int",
        ),
        (
            "let f () = let module N = Map.Make (String) in N.add \"a\" 1 N.empty",
            "unit -> int Map.Make(String).t",
        ),
        ("module M = Map.Make (struct type t = int end)", "E0312"),
        ("let x = Map.Make.empty", "E0312"),
    ]);
}

#[test]
fn a_mismatch_names_the_item_and_shows_both_places() {
    let text = "module type S = sig type t val show : t -> string end\nmodule M : S = struct type t = int let show n = n + 1 end";
    let error = first_error(text);
    let places: Vec<_> = error.labels.iter().map(|label| label.span.start as usize).collect();
    assert_eq!(places, [text.rfind("show").unwrap(), text.find("show").unwrap()]);
    assert_eq!(
        error.message,
        "`show` has type `int -> int`, but the signature requires `t -> string`"
    );
    let missing = first_error("module M = Set.Make (struct type t = int end)");
    assert_eq!(missing.labels[1].message, "this requires `compare` to have type `t -> t -> int`");
}

#[test]
fn fixes_and_traces_work_inside_a_module() {
    let error = first_error("module M = struct\n  let half x = x /. 2\nend");
    assert_eq!(error.fixes[0].preview, "let half x = x /. 2.0");
    let text = "module M = struct let f x = x end let g = 1";
    assert_eq!(&*check(text).bindings[0].name, "M.f");
    let mut wanted = ExplainOptions::default();
    wanted.binding = Some("M.f".into());
    let steps = explanation(text, &Options::default(), &wanted)["steps"].clone();
    assert!(list(&steps)[0].to_string().contains("fun x -> x"), "{steps}");
}

#[test]
fn which_applications_give_the_same_types() {
    expect(&[
        (
            "module F (X : sig end) = struct module N = struct type t = int let compare = compare end end module A = F (Int) module B = F (Int) let f (s : Set.Make(A.N).t) : Set.Make(B.N).t = s",
            "E0301",
        ),
        (
            "module F (X : sig end) = struct module N = struct type t = int let compare = compare end module S = Set.Make (N) end module A = F (Int) let f (s : Set.Make(A.N).t) = A.S.is_empty s let n = 1",
            "int",
        ),
        (
            "module A = Set.Make (Int) module B = Set.Make ((Int : Set.OrderedType)) let l = [A.empty; B.empty]",
            "A.t list",
        ),
        (
            "module A = Set.Make (Int) module B = Set.Make (Int) module C = Set.Make (A) module D = Set.Make (B) let l = [C.empty; D.empty]",
            "E0301",
        ),
        (
            "module G () = struct type t end module F (X : sig end) = struct include G () end",
            "E0312",
        ),
        ("module G () = struct type t end module F (X : sig end) () = G () let n = 1", "int"),
    ]);
}

#[test]
fn a_result_must_do_without_an_argument_that_has_no_name() {
    expect(&[
        (
            "module F (X : sig type t val x : t end) : sig type t val x : t end with type t := X.t = X module A = F (struct type t = K let x = K end)",
            "E0312",
        ),
        (
            "module F (X : Set.OrderedType) = struct let order = X.compare end module A = F (struct type t = K let compare = compare end)",
            "E0312",
        ),
        (
            "module F (X : Set.OrderedType) = struct let order = X.compare end module A = F (struct type t = int let compare = compare end) let f = A.order",
            "int -> int -> int",
        ),
        (
            "module S = Set.Make (struct type t = K let compare = compare end) let f = S.singleton",
            "S.elt -> S.t",
        ),
    ]);
}

#[test]
fn externals_aliases_and_the_library_as_a_module() {
    expect(&[
        (
            "module M : sig external neg : int -> int = \"n\" end = struct let neg x = x end",
            "E0312",
        ),
        (
            "module M : sig val neg : int -> int end = struct external neg : int -> int = \"n\" end let f = M.neg",
            "int -> int",
        ),
        ("module M : sig module L = List end = struct module L = ListLabels end", "E0312"),
        ("module P = struct include Stdlib end let f = P.String.length", "string -> int"),
        ("module String = struct let get s i = s + i end let f x = x.[2]", "int -> int"),
    ]);
}

#[test]
fn what_hm_cannot_follow_is_refused_by_name() {
    for (text, name) in [
        (
            "module Use (F : functor (X : Set.OrderedType) -> Set.S with type elt = X.t) = F (Int) module A = Use (Set.Make) module B = Set.Make (Int) let l = [A.empty; B.empty]",
            "functor parameter",
        ),
        ("module M = struct open struct type t = A end let x = A end", "open struct"),
        (
            "module F (X : sig type t end) = struct module A = X module B = X end module M = F (struct type t = K end)",
            "has no name",
        ),
        ("open struct type t = A end let r = ref [] let () = r := [A]", "open struct"),
        ("open struct type t = A module N = struct let x = A end end module M = N", "open struct"),
        (
            "module type S = sig module K : sig type t end module J = K end with type K.t := int",
            "alias",
        ),
        ("let f g = match g () with n -> n | effect Ask, k -> 0", "effect"),
    ] {
        let report = check(text);
        let [error] = errors(&report)[..] else { panic!("{text}: {:?}", report.diagnostics) };
        assert!(error.kind == Kind::Unsupported && error.message.contains(name), "{error:?}");
    }
}

#[test]
fn applied_paths_and_shared_members_are_as_in_ocaml() {
    let sets = "module type P = sig module T : Set.OrderedType type t = Set.Make(T).t end \
        module type S = sig module T : Set.OrderedType module U : P with module T := T end";
    for (text, expected) in [
        (
            format!(
                "{sets} module type G = sig module I : S end module type R = functor (I : S) -> G with module I := I let x = 1"
            ),
            "int",
        ),
        (
            format!(
                "{sets} module F (X : S) = struct end module A : S = struct module T = Int module U = struct type t = Set.Make(T).t end end \
            module C : module type of A = struct include A end module H = F (C) let x = 1"
            ),
            "int",
        ),
        ("type a = A and b = A let x = A".into(), "a"),
        ("module M = struct type a = A and b = A end let x = M.A".into(), "M.b"),
        (
            "module M = struct type a = { f : int } and b = { f : bool } end open M let x r = r.f"
                .into(),
            "M.b -> bool",
        ),
    ] {
        assert_eq!(crate::common::verdict(&text, &Default::default()), expected, "{text}");
    }
}

#[test]
fn one_structure_or_signature_defines_a_name_once() {
    for (text, expected) in [
        ("module M = struct exception E exception E end", "E0208"),
        ("module M = struct module A = List module A = Array end", "E0208"),
        ("module type S = sig type t module type T = sig end module type T = sig end end", "E0208"),
        ("let x = let module M = struct type t type t end in 1", "E0208"),
        ("module M = struct type t include Int end", "E0208"),
        ("module type S = sig include Map.OrderedType type t end", "E0208"),
        (
            "module M = struct include Int type t = A module _ = Int module _ = Int end let x = M.A",
            "M.t",
        ),
        (
            "module type S = sig type t end module type T = sig include S type t end let x = 1",
            "int",
        ),
        ("module M = struct type a = X type b = X let v = 1 let v = X end let x = M.v", "M.b"),
        ("type t = A type t = B let x = B", "t"),
    ] {
        assert_eq!(crate::common::verdict(text, &Default::default()), expected, "{text}");
    }
}
