//! The fixes that are offered, and those that are not.

use crate::common::{check, first_error, fixed};

#[test]
fn the_usual_slips_are_mended() {
    // What is between the bars is wrong before the slash, and right after it.
    for case in [
        "let f l = 1 + ¦List.length¦(List.length l)¦",
        "let x = ¦succ 1 2¦succ 1¦",
        "let l = List.map ¦[1] succ¦succ [1]¦",
        "let add x y = x + y\nlet z = add ¦(1, 2)¦1 2¦",
        "let add (x, y) = x + y\nlet z = add ¦1 2¦(1, 2)¦",
        "let l = [1] ¦::¦@¦ [2]",
        "let l = ¦1 @¦[1] @¦ [2]",
        "let l = [1] ¦:: 2¦@ [2]¦",
        "let x = 1.5 ¦+¦+.¦ 2.5",
        "let s = \"a\" ¦+¦^¦ \"b\"",
        "let s = \"a\"¦¦ ^¦ \"b\"",
        "let s = List.fold_left ( + ) 0 [1¦,¦;¦ 2]",
        "let x = print_int ¦succ 1¦(succ 1)¦",
        "let ¦¦rec ¦f n = if n = 0 then 1 else f (n - 1)",
        "let f c = if c then 1¦¦ else 0¦",
        "let c = ref 0\nlet f () = ¦c¦!c¦ + 1",
        "let f () = 1\nlet x = f¦¦ ()¦ + 1",
        "let x = succ ¦-1¦(-1)¦",
        "let f = function Some x -> x + 1 | None -> 0\nlet y = f ¦3¦(Some 3)¦",
        "let f n = print_string ¦(n + 1)¦(string_of_int (n + 1))¦",
        "let n = List.¦lenght¦length¦ []",
        "let copy¦ = List.map (fun x -> x)¦ y = List.map (fun x -> x) y¦\nlet a = copy [1]\nlet b = copy [true]",
        "let rec sum = function [] -> ¦[]¦0¦ | x :: rest -> x + sum rest",
    ] {
        let [before, wrong, right, after] = case.split('¦').collect::<Vec<_>>()[..] else {
            panic!("{case}")
        };
        let text = [before, wrong, after].concat();
        let results: Vec<String> =
            first_error(&text).fixes.iter().map(|fix| fixed(&text, fix)).collect();
        let unbracketed = |text: &str| text.replace(['(', ')'], "");
        assert!(results.iter().all(|result| check(result).is_ok()), "{results:?}");
        assert!(
            results
                .iter()
                .any(|result| unbracketed(result) == unbracketed(&[before, right, after].concat())),
            "{text}: {results:?}"
        );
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
    ] {
        assert_eq!(first_error(text).fixes, [], "{text}");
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
