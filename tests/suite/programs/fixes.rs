//! The fixes that are offered, and those that are not.

use crate::common::{check, errors, first_error, fixed, said, versions};

#[test]
fn the_usual_slips_are_mended() {
    for case in [
        "let f l = 1 + «List.length¦List.length l»",
        "let l = List.map «[1] succ¦succ [1]»",
        "let add x y = x + y\nlet z = add «(1, 2)¦1 2»",
        "let add (x, y) = x + y\nlet z = add «1 2¦(1, 2)»",
        "let l = [1] «::¦@» [2]",
        "let l = 1 «@¦::» [2]",
        "let s = \"a\"«¦ ^» \"b\"",
        "let l = [1] «:: 2¦@ [2]»",
        "let x = 1.5 «+¦+.» 2.5",
        "let s = \"a\" «+¦^» \"b\"",
        "let s = List.fold_left ( + ) 0 [1«,¦;» 2]",
        "let x = print_int «succ 1¦(succ 1)»",
        "let «¦rec »f n = if n = 0 then 1 else f (n - 1)",
        "let c = ref 0\nlet f () = «c¦!c» + 1",
        "let f () = 1\nlet x = f«¦ ()» + 1",
        "let x = succ «-1¦(-1)»",
        "let rec map f = function [] -> [] | h :: t -> f h :: map «¦f »t",
        "let f = function Some x -> x + 1 | None -> 0\nlet y = f «3¦(Some 3)»",
        "let n = List.«lenght¦length» []",
        "let copy« = List.map (fun x -> x)¦ y = List.map (fun x -> x) y»\nlet a = copy [1]\nlet b = copy [true]",
        "let rec sum = function [] -> «[]¦0» | x :: rest -> x + sum rest",
    ] {
        let [text, meant] = versions(case);
        let results: Vec<String> =
            first_error(&text).fixes.iter().map(|fix| fixed(&text, fix)).collect();

        assert!(results.iter().all(|result| check(result).is_ok()), "{results:?}");
        assert!(results.contains(&meant), "{text}: {results:?}");
    }
}

#[test]
fn a_fix_says_the_type_that_it_gives() {
    assert_eq!(
        first_error("let f n = if n = 0 then 1 else f (n - 1)").fixes[0].gives.as_deref(),
        Some("f : int -> int")
    );
}

#[test]
fn an_edit_that_would_check_but_is_not_meant_is_not_offered() {
    for text in [
        "let x = not 1",
        "\\x. x x",
        "let f g = (g 1, g true)",
        "let c = ref 0\nlet f () = c := \"a\"",
        "let y = fun f -> (fun x -> f (x x)) (fun x -> f (x x))",
        "let f n = Printf.printf \"count\" n",
        // Each of these has an edit that checks, and that loses or changes what was written.
        "let n = 1 + int_of_string \"1\" + 2.5 *. 2.5",
        "let square x = x ^ 2",
        "let area price = price * rate",
        "let f x = x++",
        "let f l = List.fold_left (fun (n, seen) x -> (n + x) :: seen) (0, []) l",
        "let f x = return x + 1",
        // Nor is there any for another language or notation, or for what hm would then refuse.
        "len [] = 0\nlen (x:xs) = 1 + len xs",
        "int x = 5;",
        "let y = 2 ;; fun apply (f, x) = f x",
        "val f = fn x => x\nlet y = (1",
        "(\\x. x x",
        "let f x = (x#size",
        "let f (l : int) = match l with [] -> 0 | h :: _ -> h",
    ] {
        assert_eq!(first_error(text).fixes, [], "{text}");
    }
}

#[test]
fn an_argument_is_moved_and_not_swapped() {
    let [text, meant] = versions("let f h = Hashtbl.add «\"a\" 1 h¦h \"a\" 1»");
    let error = first_error(&text);
    assert_eq!(error.fixes.iter().map(|fix| fixed(&text, fix)).collect::<Vec<_>>(), [meant]);
}

#[test]
fn a_fix_that_leaves_an_error_says_so() {
    let says = |text| first_error(text).fixes[0].message.contains("still has an error");
    assert!(
        says("let f x = if x ≤ 1 then 1 else true") && !says("let f x = if x ≤ 1 then 1 else 2")
    );
}

#[test]
fn a_text_that_ends_in_an_operator_is_searched() {
    for end in ["->", "<=", "&&", ":=", "<>"] {
        assert_eq!(first_error(&format!("let f x = x {end}")).kind, hm::Kind::Syntax);
    }
}

#[test]
fn an_edit_that_only_moves_an_error_is_not_offered() {
    let text = "let pipe fs = let f a x = a x + x a in let base x = x in List.fold_left f base fs";
    assert!(check(text).diagnostics.iter().all(|error| error.fixes.is_empty()));
}

#[test]
fn a_fix_that_would_break_a_later_definition_is_not_offered() {
    let text = "let s = \"a\" + \"b\"";
    assert_eq!(first_error(text).fixes.len(), 1);
    assert_eq!(first_error(&format!("{text}\nlet n = s + 1")).fixes, []);
}

#[test]
fn a_mistake_of_punctuation_or_naming_leads_its_report() {
    for (case, phrase) in [
        (
            "let greet name =\n  print_string \"Hello, \"«¦;»\n  print_endline name",
            "`;` seems to be missing after",
        ),
        (
            "let rec count n = if n = 0 then 0 else 1 + count (n - 1)«¦;;»\ncount 3",
            "`;;` seems to be missing",
        ),
        ("let double x = 2 * x«¦;;»\nprint_int (double 2)", "`;;` seems to be missing"),
        ("let f x =\n  let y = x + 1«¦ in»\n  let z = y * 2 in\n  z", "`in` seems to be missing"),
        (
            "let f a b =\n  match a with\n  | Some x ->\n    «match b with\n    | [] -> x\n    | y :: _ -> y¦(match b with\n    | [] -> x\n    | y :: _ -> y)»\n  | None -> 0",
            "does not take in the cases",
        ),
        (
            "let f g = function\n  | Some x -> «try g x with Not_found -> 0¦(try g x with Not_found -> 0)»\n  | None -> 1",
            "does not take in the cases",
        ),
        (
            "let f c =\n  if c then«\n    print_string \"a\";\n    print_newline ()¦ begin\n    print_string \"a\";\n    print_newline () end»\n  else ()",
            "a `;` ends this `then` branch",
        ),
        (
            "type book = { title : string; year : int }\nlet b = { title = \"Emma\"«,¦;» year = 1815 }",
            "a record's fields are separated by `;`",
        ),
        ("let f x = (x + 1«¦)»\nlet y = f 2", "`)` seems to be missing"),
        ("let f x = succ (x + 1)«)¦»", "`)`"),
        ("let rec sum = function [] -> 0 | «[h :: t]¦h :: t» -> h + sum t", ""),
        ("let total l = List.fold_left (fun «x acc¦acc x» -> acc + String.length x) 0 l", ""),
        ("let rec flatten = function [] -> [] | h :: t -> h @ flatten «h¦t»", ""),
        ("let greet name = \"Hello, \" «+ name +¦^ name ^» \"!\"", ""),
        ("let range from «to = to¦to_ = to_» - from", "`to` is a reserved word"),
        ("type «Shape¦shape» = Circle | Square", "starts with a capital letter"),
        ("type t = Pair of int * int\nlet p = Pair «1 2¦(1, 2)»", "meant as a tuple"),
        (
            "module M = struct\n  let f x =\n    let y = x«¦ in»\n    if y then 1 else 2\nend",
            "`in` seems to be missing",
        ),
    ] {
        let [text, meant] = versions(case);
        let report = check(&text);
        let [error] = errors(&report)[..] else { panic!("{text}: {:?}", report.diagnostics) };
        assert_eq!(error.fixes.first().map(|fix| fixed(&text, fix)), Some(meant), "{text}");
        assert!(said(error).contains(phrase), "{text}: {}", said(error));
    }
}

#[test]
fn a_fix_in_an_earlier_definition_cures_every_use() {
    let text =
        "let ages = [31, 45]\nlet next = List.map succ ages\nlet all = List.fold_left ( + ) 0 ages";
    let report = check(text);
    let [error] = errors(&report)[..] else { panic!("{:?}", report.diagnostics) };
    assert_eq!(fixed(text, &error.fixes[0]), text.replace(',', ";"));
}
