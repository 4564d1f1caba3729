//! A type error is told from the one place that is blamed.

use crate::common::{check, errors, first_error, fixed, said, versions};
use hm::{Source, render};

/// The text that the first error underlines, its headline, and its other sentences.
fn told(text: &str) -> (&str, String, Vec<String>) {
    let error = first_error(text);
    let sentences = said(&error).lines().skip(1).map(String::from).collect();
    (&text[error.span.range()], error.message, sentences)
}

#[test]
fn the_labels_are_about_the_place_in_the_headline() {
    let (place, headline, sentences) = told("let f = function 0 -> max 5 | _ -> 1");
    assert_eq!(place, "max 5");
    assert_eq!(headline, "type mismatch: `max 5` has type `int -> int`, but `int` is needed");
    assert_eq!(
        sentences[..2],
        ["`f` can return `max 5` or `1`, so they must have one type", "`1` is an `int`"]
    );
}

#[test]
fn a_format_is_not_said_to_be_a_string() {
    let text = "let pair (a, b) = Printf.printf \"%d %s\" b a\nlet () = pair (1, \"x\")";
    let said = said(&first_error(text));
    assert!(!said.contains("to be a format"), "{said}");
}

#[test]
fn a_cycle_is_told_in_the_same_way() {
    let text = "let rec length l =\n  match l with\n  | [] -> 0\n  | h :: t -> 1 + length h";
    let (place, headline, sentences) = told(text);
    assert_eq!(place, "h");
    assert_eq!(headline, "infinite type: `h` has type `'a`, but `'a list` is needed");
    assert_eq!(
        sentences,
        [
            "`length` needs `h` to be a list, like its parameter `l`",
            "`h` is the head of `h :: t`, which matches `l`",
            "`'a = 'a list` fails the occurs check: no type can contain itself",
        ]
    );
}

#[test]
fn a_function_that_is_given_the_wrong_thing_is_told_from_its_argument() {
    for (text, phrase) in [
        (
            "let rec twice = function [] -> [] | x :: xs -> 2 * x @ twice xs",
            "`2 * x` has type `int`, but `'a list` is needed",
        ),
        (
            "let rec mem x = function [] -> false | y :: ys -> x = y || mem ys x",
            "`ys` has type `'a list`, but `'a` is needed",
        ),
        (
            "let get k l = match List.assoc_opt k l with None -> \"\" | Some v -> v\nlet x = get 0 [(0, 1)]",
            "`get` needs `1` to be a `string`",
        ),
        ("let hello = print_string \"hi\"\nlet () = hello ()", "`hello` has no parameter"),
    ] {
        let said = said(&first_error(text));
        assert!(said.contains(phrase), "{text}\n{said}");
    }
}

#[test]
fn a_wrong_pattern_is_underlined() {
    for (text, pattern) in [
        ("let n = match (1, 2) with [] -> 0", "[]"),
        ("let f p = match p with (0, 0) -> 0 | [x; y] -> x + y", "[x; y]"),
        ("type t = { w : int }\nlet r = { w = 1 }\nlet n = match r with (a, b) -> a * b", "(a, b)"),
    ] {
        assert_eq!(told(text).0, pattern);
    }
}

#[test]
fn a_declaration_that_several_uses_disagree_with_is_the_one_error() {
    for marked in [
        "type cache = «string option list¦string list option»\nlet empty : cache = None\nlet size (c : cache) = match c with None -> 0 | Some l -> List.length l",
        "type box = { «wieght¦weight» : int }\nlet a = { weight = 1 }\nlet w b = b.weight",
    ] {
        let [text, meant] = versions(marked);
        let report = check(&text);
        let [error] = errors(&report)[..] else { panic!("{text}: {:#?}", report.diagnostics) };
        assert!(!text[..error.span.start as usize].contains('\n'), "{text}");
        assert_eq!(fixed(&text, &error.fixes[0]), meant);
    }
}

#[test]
fn an_error_and_a_warning_do_not_tell_one_mistake_twice() {
    let report = check("let nums = [1, 2, 3]\nlet s = List.fold_left ( + ) 0 nums");
    assert_eq!(report.diagnostics.len(), 1, "{:#?}", report.diagnostics);
}

#[test]
fn variables_keep_the_authors_letters() {
    let text = "let compose (f : 'b -> 'c) (g : 'a -> 'b) (x : 'a) : 'c = f _";
    assert!(first_error(text).message.starts_with("this hole has type `'b`"));
    assert_eq!(&*check("let first (x : 'k) y = x").bindings[0].ty, "'k -> 'a -> 'k");
}

#[test]
fn a_constructor_with_a_record_is_told_how_to_write_it() {
    let said = said(&first_error("type t = Rect of { w : int; h : int }\nlet r = Rect (3, 4)"));
    assert!(said.contains("write `Rect { w = …; h = … }`"), "{said}");
}

#[test]
fn a_line_that_fits_is_not_clipped() {
    let line = "  | a :: b :: rest -> if a = b then dedup (b :: rest) else dedup (rest :: b)";
    let text = format!("let rec dedup = function\n  | ([] | [_]) as l -> l\n{line}");
    let drawn =
        render::diagnostics(&Source::new("", &text), &[first_error(&text)], Default::default());
    assert!(drawn.contains(line.trim_start()), "{drawn}");
}

#[test]
fn a_preview_has_each_line_that_changes() {
    let text = "let rec sum l =\n  match l with\n  | [] => 0\n  | x :: r => x + sum r";
    assert_eq!(first_error(text).fixes[0].preview, "| [] -> 0\n| x :: r -> x + sum r");
}

#[test]
fn the_everyday_slips_are_mended() {
    for marked in [
        "let rec total l = match l with [] -> 0 | n :: more -> n + total «n¦more»",
        "let rec rev = function [] -> [] | x :: xs -> rev xs «:: x¦@ [x]»",
        "let rec ups = function [] -> [] | x :: xs -> x + 1 «@¦::» ups xs",
        "let rec skip n l = match l with [] -> [] | _ :: r -> if n = 0 then l else skip (n - 1)«¦ r»",
        "let rec mem x = function [] -> false | y :: ys -> x = y || mem «ys x¦x ys»",
        "let rec length = function [] -> 0 | _ :: t -> 1 + length t\nlet n = «lenght¦length» [1]",
        "let f = fun x «=>¦->» x + 1",
        "type t = Leaf | Node of t * int * t\nlet one x = Node (Leaf«¦,» x«¦,» Leaf)",
        "type t = «red¦Red» | «green¦Green»",
        "let «Double¦double» x = 2 * x",
        "let f x = x + «??¦_»",
        "let greet name = print_endline «\"Hi, \" ^ name¦(\"Hi, \" ^ name)»",
        "type t = A | B\nlet is_a t =«¦ match t with»\n  | A -> true\n  | B -> false",
    ] {
        let [text, meant] = versions(marked);
        let fixes = first_error(&text).fixes;
        assert_eq!(fixes.first().map(|fix| fixed(&text, fix)), Some(meant), "{text}");
    }
}

#[test]
fn a_sum_is_not_made_into_a_signed_number() {
    assert_eq!(first_error("let x = (fun y -> y) + 1").fixes, []);
}
