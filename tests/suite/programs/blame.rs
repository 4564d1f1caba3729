//! Where a type error is reported, and what is said of it.

use crate::common::{errors, first_error, texts, with_algorithm};
use hm::{Algorithm, Source, render};

fn labels(text: &str) -> Vec<(&str, String)> {
    first_error(text)
        .labels
        .into_iter()
        .map(|label| (&text[label.span.range()], label.message))
        .collect()
}

#[test]
fn a_function_is_said_to_need_a_type_only_if_it_does() {
    for (text, label) in [
        ("let () = print_int \"5\"", "`print_int` needs `\"5\"` to be an `int`"),
        (
            "let next x = x + 1\nlet n = next (List.hd [true])",
            "`List.hd` passes `true` on to where an `int` is needed",
        ),
    ] {
        assert_eq!(labels(text)[0].1, label, "{text}");
    }
}

#[test]
fn the_first_suspect_is_the_mistake() {
    for (text, culprit) in [
        ("let rec sum = function [] -> [] | x :: rest -> x + sum rest", "[]"),
        ("let area r = 3.14 * r *. r", "3.14 * r"),
        ("let f (a, b, c) = a + b + String.length c\nlet y = f (1, 2, 3)", "3"),
        // Lambda terms, annotations, records and references are not in the training corpus.
        ("\\x. x x", "x x"),
        ("(\\f. f 1 + f true) (\\x. x)", "true"),
        ("let twice = \\f x. f (f x) in twice 1", "1"),
        ("let f (x : int) : string = x + 1", "x + 1"),
        ("let names : string list = [\"a\"; 2; \"c\"]", "2"),
        (
            "type p = { age : int; name : string }\nlet p = { age = \"ten\"; name = \"x\" }",
            "\"ten\"",
        ),
        ("type p = { age : int; name : string }\nlet f p = p.name + p.age", "p.name"),
        ("let count = ref 0\nlet next () = count + 1", "count"),
        ("let count = ref 0\nlet reset () = count := \"zero\"", "\"zero\""),
    ] {
        let error = first_error(text);
        assert_eq!(
            (&text[error.span.range()], error.suspects[0].span),
            (culprit, error.span),
            "{text}"
        );
    }
}

#[test]
fn a_named_algorithm_reports_where_it_stops() {
    let text = "let f n = 1 + (if n then \"a\" else \"b\")";
    let place = |algorithm| {
        &text[hm::check(&Source::new("", text), &with_algorithm(algorithm)).diagnostics[0]
            .span
            .range()]
    };
    assert_eq!([Algorithm::W, Algorithm::M].map(place), ["if n then \"a\" else \"b\"", "\"a\""]);
}

#[test]
fn origins_are_followed_into_other_definitions() {
    assert!(
        labels("let next x = x + 1\nlet y = next \"a\"")
            .contains(&("+", "`+` needs `x` to be an `int`".into()))
    );
    // The list is what `List.length` takes, and not what it gives.
    let expected = ("List.length", "`List.length` needs `l` to be a list".into());
    assert!(labels("let size l = List.length l\nlet y = size (1, 2)").contains(&expected));
}

#[test]
fn notes_explain_what_is_hard_to_see() {
    for (text, note) in [
        (
            "let f (g : int * string * (bool -> float) -> int) = g (1, \"a\", not)",
            "`_ * _ * (_ -> bool)` against `_ * _ * (_ -> float)`",
        ),
        ("let f x = x :: x", "`'a = 'a list` fails the occurs check"),
        ("let add a b = a + b\nlet n = 2 * add 1", "1 argument may be missing"),
        ("let f t = Hashtbl.find_opt t 1 + 1", "is an option: a `match`"),
        ("let later (f : unit -> int) = f\nlet g n = later (n + 1)", "`fun () ->` before"),
        (
            "type t = A\nlet a = A\ntype t = B\nlet l = [B; a]",
            "two different types that are both called `t`",
        ),
        ("let x = even 1\nlet even n = n = 0", "move that definition up"),
        ("let f g = (g 1, g true)", "`g` is a parameter, not let-bound"),
        ("let rec f x = f 1 + f true", "inside its own `let rec`"),
        ("let r = ref []\nlet () = r := [1]\nlet () = r := [true]", "`r` has a weak type variable"),
    ] {
        let notes = first_error(text).notes.concat();
        assert!(notes.contains(note), "{text}: {notes}");
    }
    assert!(
        labels("let r = ref []\nlet () = r := [1]\nlet () = r := [true]")
            .contains(&("[1]", "this fixed the type of `r`".into()))
    );
}

#[test]
fn reports_are_short() {
    for text in texts("samples/errors", "ml") {
        let source = Source::new("", text);
        for error in errors(&hm::check(&source, &Default::default())) {
            let drawn =
                render::diagnostics(&source, std::slice::from_ref(error), Default::default());
            assert!(error.labels.len() <= 4 && drawn.lines().count() <= 20, "{drawn}");
            assert!(drawn.lines().all(|line| line.chars().count() <= 80), "{drawn}");
        }
    }
}
