//! The causes that a report names, and the facts that it must not leave out.

use crate::common::{check, errors, fixed, said, versions};

/// Each program has one error, which says the phrase. Its fix is the marked edit, or there is none.
#[track_caller]
fn expect(cases: &[(&str, &str)]) {
    for (marked, phrase) in cases {
        let [text, meant] = versions(marked);
        let report = check(&text);
        let [error] = errors(&report)[..] else { panic!("{text}: {:#?}", report.diagnostics) };
        assert!(said(error).contains(phrase), "{text}\n{}", said(error));
        assert_eq!(error.fixes.first().map_or(text.clone(), |fix| fixed(&text, fix)), meant);
    }
}

#[test]
fn what_a_signature_hides() {
    let sealed = "module M : sig type t val zero : t val get : t -> int end = struct type t = int let zero = 0 let get n = n let own = 1 end\n";
    let set = "module type S = sig type e type t val add : e -> t -> t val none : t val pick : t -> e end\n";
    let body = "= struct type e = X.t type t = e list let add = List.cons let none = [] let pick = List.hd end\nmodule I = F (Int)\nlet s = I.add 1 I.none";
    expect(&[
        (
            &format!("{sealed}let n = M.get «0¦M.zero»"),
            "`M.t` is abstract, so it is not known to be `int`",
        ),
        (&format!("{sealed}let n = M.get 5"), "made with `M.zero`"),
        (&format!("{sealed}let n = M.own"), "the signature of `M` hides the name `own`"),
        (
            &format!("{set}module F (X : Set.OrderedType) : S«¦ with type e = X.t» {body}"),
            "this signature makes it abstract",
        ),
        (
            "module M : Map.S«¦ with type key = int» = Map.Make (Int)\nlet m = M.singleton 1 2",
            "`M.key` is abstract",
        ),
        (
            "module M : sig type t end = struct type t = A end\nlet a = M.A",
            "hides the constructor `A`",
        ),
        (
            "module F (X : sig type t val x : t end) = struct let n = X.x + 1 end",
            "`X.t` is abstract here",
        ),
        ("module M = Map.Make (String)\nlet m = M.singleton () 2", "`M.key` stands for `string`"),
    ]);
}

#[test]
fn names_that_exist_elsewhere() {
    expect(&[
        (
            "let fee = 2« in¦;;» print_int fee;;\nlet cost n = n * fee",
            "only for the expression after the `in`",
        ),
        ("let f x = let a = x and b = a in b + a", "this `let` defines it only after its `in`"),
        ("let f x = (fun y -> y + 1) x + y", "this parameter exists only inside its own function"),
        ("let a = b + 1\nlet b = 2", "`b` is used before it is defined"),
        (
            "let «¦rec »even n = n = 0 || odd (n - 1)«;;\nlet¦\nand» odd n = n > 0 && even (n - 1)",
            "further down",
        ),
        ("type a = A of b\n«type¦and» b = B", "the type `b` is used before it is defined"),
        (
            "type t = int\nmodule M = struct type«¦ nonrec» t = t list end",
            "does not mean the earlier one",
        ),
        ("«¦let »x = 5;;\nprint_int x", "with no `let`, this `=` compares"),
        ("module M = struct type t = A end\nlet a = «¦M.»A", "since `M` is not open"),
        ("open List\nlet c = «¦Stdlib.»compare 1 2", "this brings in another `compare`"),
        ("let n = 1\nlet n = \"one\"\nlet m = n + 1", "the `n` from here would fit"),
        ("let f l = let l = 1 in List.hd l", "this hides an earlier `l`"),
        ("let «¦rec »max l = match l with [] -> 0 | h :: t -> h + max t", "means an earlier `max`"),
        ("let n = «list¦List».length []", "starts with a capital letter"),
        ("let f () = let n = ref 0 in n «<-¦:=» 1", "`<-` can set only a record's field"),
    ]);
}

#[test]
fn records_and_constructors() {
    let two = "type a = { id : int; x : int }\ntype b = { id : int; y : int }\n";
    expect(&[
        (&format!("{two}let f «r¦(r : a)» = r.id + r.x"), "both `a` and `b` have `id`"),
        (&format!("{two}let f (r : a) = r.size"), "it has `id` and `x`"),
        (&format!("{two}let f (r : a) = r.y"), "the type `a` has no field `y`"),
        (
            "let p = { w = 1; h = 2 }\nlet q = { h = 2; w = 1 }\nlet area r = r.w",
            "must be declared first",
        ),
        ("type t = { «¦mutable »n : int }\nlet f r = r.n <- 1", "declared without `mutable`"),
        ("type t = P of «¦(»int * int«¦)»\nlet f pair = P pair", "separate arguments"),
        ("type «¦'a »t = N | C of 'a * «¦'a »t", "has no parameter `'a`"),
        ("type t = A\nlet a = A\ntype t = B\nlet l = [B; a]", "both called `t`"),
    ]);
}

#[test]
fn labels_and_formats() {
    expect(&[
        ("let f ~by x = x * by\nlet n = 1 + f 2", "is not given its argument `~by`"),
        ("let f ~by x = x * by\nlet g by = 1 + f«¦ ~by» 2", "is not given its argument `~by`"),
        (
            "let f ~low ~high = high - low\nlet n = f ~«lwo¦low»:1 ~high:2",
            "no parameter left with the label `lwo`",
        ),
        (
            "let f ~low ~high = high - low\nlet n = f ~top:1",
            "no parameter left with the label `top`",
        ),
        ("let f ~by x = x * by\nlet n = (f 2 «¦~»by:3)", "written `~by:value`"),
        ("let f «~n:int¦~(n : int)» = n + 1", "calls the parameter `int`"),
        ("let f «¦?»(step = 1) n = n + step", "only an optional parameter can have a default"),
        ("let f ?(a = 1) ~b = a + b\nlet n = f ~b:1 + 1", "still waits for `?a`"),
        ("let f ?(a = 1) () = a\nlet n = f «?¦~»a:2 ()", "an option after `?`"),
        ("let l = List.map «~f:succ¦succ» [1]", "has no labels"),
        ("let () = Printf.printf \"%5«d¦f»\" 2.5", "conversion 1 takes `int`"),
        ("let () = Printf.printf \"%d %s\" 1", "takes 2 arguments, but is given 1"),
        ("let () = Printf.printf \"n\" 1", "takes 0 arguments, but is given 1"),
        ("let f s = Printf.printf «¦\"%s\" »(s ^ \"!\")", "must be written as a literal"),
        (
            "let row = «¦format_of_string »\"%d\"\nlet () = Printf.printf row 1",
            "must be written as a literal",
        ),
    ]);
}

#[test]
fn polymorphism_and_forms() {
    expect(&[
        ("let f () = let id (x : 'a) = x in (id 1, id true)", "stands for one type"),
        ("let« rec¦» id x = x\n«and¦let» f n = id n + 1 + List.length (id [])", "`let rec … and`"),
        ("let« rec¦» id x = x\n«and¦let» f n = id n + 1\nlet s = id \"s\"", "`let rec … and`"),
        (
            "let make () = let n = ref 0 in fun x -> incr n; x\nlet f = make ()\nlet p = (f 1, f ())",
            "weak type",
        ),
        ("let rec f x y = if x = 0 then y + 1 else f (x, y)", "cannot take `(x, y)` as argument 1"),
        ("let f x = 0 < x«¦ && x» < 9", "comparisons do not chain"),
        ("let f g = 0 < g () < 9", "comparisons do not chain"),
        ("let l : «¦(»string * int«¦)» list = [(\"a\", 1)]", "only its last part is a `list`"),
        ("let f (s : string) = s.[0] <- 'a'", "a string cannot be changed"),
        ("let f (a : int array) = a«[0]¦.(0)» + 1", "is written `a.(i)`"),
        ("let f x = if x «≤¦<=» 1 then «“¦\"»don’t«”¦\"» else \"\"", "type `<=`"),
    ]);
}

/// Each of these is a fact or a hint that ocamlc gives.
#[test]
fn no_less_than_ocamlc() {
    for (text, phrase) in [
        ("let f a = a + 1\nlet n = f 1 2 3", "after 1 argument it gives `int`"),
        ("let f () = print_int 1 print_int 2", "a `;` is missing"),
        ("let n = 1 + read_int", "by giving it `()`"),
        ("let x = sqrt 2", "`2.0`"),
        ("let f x = f x", "without `rec`"),
        ("let n = List.lenght []", "did you mean `List.length`?"),
        ("module type S = sig end\nmodule M = S", "`S` is a module type"),
        ("module M = struct end\nmodule N : M = struct end", "`M` is a module"),
        (
            "type a = A\ntype b = B\nlet f (x : a) = match x with B -> 1",
            "`a` has no constructor `B`",
        ),
        ("let f g = g ~a:1 ~b:2 + g ~b:2 ~a:1", "so is their order"),
        ("let n = 3000000000l", "an `int32` has 32 bits"),
        ("let c = '\\q'", "no escape"),
        ("(* a \" b *)\nlet x = 1", "starts a string even inside a comment"),
        ("let n = try 1 with _ -> \"a\"", "are branches, so they must have one type"),
    ] {
        let report = check(text);
        let error = errors(&report)[0];
        let all = said(error) + error.fixes.first().map_or("", |fix| &fix.message);
        assert!(all.contains(phrase), "{text}\n{all}");
    }
}

#[test]
fn a_sentence_needs_its_condition() {
    for (text, phrase) in [
        ("let n = List.length data", "another language"),
        ("let n = 1 + case", "another language"),
        ("let f x = x <- 1", "another language"),
        ("let ( -- ) a b = b - a\nlet f x =\n  let d = 1 -- 2 in\n  d +", "comment"),
        ("let f c = if c then [1; 2] else [] else []", "ends the `then` branch"),
        ("let f (x : Int) = x", "a value's name"),
        ("let f l = if !(l = []) then 1 else 0", "is given none"),
        ("let l : int list = ref []", "`!` reads"),
        ("type a = A\nmodule M = struct type a = B end\nlet l = [A; M.B]", "both called"),
    ] {
        let all = said(errors(&check(text))[0]);
        assert!(!all.contains(phrase), "{text}\n{all}");
    }
    let text = "let f a b = if (if a then b else a) else 2";
    let label = errors(&check(text))[0]
        .labels
        .iter()
        .find(|label| label.message.contains("needs a `then`"))
        .cloned();
    assert_eq!(label.map(|label| label.span.start), Some(12));
}

#[test]
fn a_mistake_has_its_other_places_as_labels() {
    for (text, places) in [
        ("let a = Red\nlet b = Green\nlet c = Red", 3),
        ("let f (x : colour) = x\nlet g (y : colour) = y", 2),
        ("size = 5;;\nlet a = size + 1", 3),
    ] {
        let report = check(text);
        assert_eq!(
            errors(&report).iter().map(|error| error.labels.len()).collect::<Vec<_>>(),
            [places],
            "{text}"
        );
    }
}
