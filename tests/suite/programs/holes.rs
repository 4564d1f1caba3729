//! `_` in an expression.

use crate::common::{check, first_error, hm, verdict};
use hm::{Code, Kind, Options};

#[test]
fn a_hole_gets_its_type_and_the_names_that_fit() {
    for (text, ty, fits) in [
        ("let f x = x + _", "int", "x max_int min_int"),
        ("let a = \"a\" let b = 1 let c = \"c\" let f s = s ^ _", "string", "s c a"),
        ("let f a b = let c = a ^ b in c ^ _", "string", "c b a"),
        // What would make the type less general comes after the rest.
        ("let t = \"\" let f s any = s ^ _", "string", "s t any"),
        ("let swap (a, b) = if true then (b, a) else (_, a)", "'b", "b a"),
        ("let names = [\"a\"] let n = List.length _", "'a list", "names"),
        ("let s = \"\" let f s = (s + 1, \"\" ^ _)", "string", ""),
        ("let id x = x let n = 1 + List.hd (List.map _ [[1]])", "int list -> int", ""),
        ("let f (a, b) : int = _ (a + 1, b ^ \"\")", "int * string -> int", "fst"),
        // `x` has the right type at one use of `g`, but `g` would no longer be polymorphic.
        ("let f (x : int) = let g y = if true then y else _ in (g 1, g true)", "'a", "y"),
        ("module M = struct let k = 'k' let f () = Char.code _ end", "char", "k"),
    ] {
        let holes = check(text).holes;
        assert_eq!((holes.len(), &*holes[0].ty, holes[0].span.of(text)), (1, ty, "_"), "{text}");
        assert_eq!(holes[0].fits.join(" "), fits, "{text}");
        for name in &holes[0].fits {
            let mut filled = text.to_string();
            filled.replace_range(holes[0].span.range(), name);
            assert!(check(&filled).is_ok(), "{filled}");
        }
    }
}

#[test]
fn the_rest_is_still_checked_and_the_types_are_shown() {
    let report = check("let f x = x + _\nlet g = f _\nlet h = not g");
    let types: Vec<_> = report
        .bindings
        .iter()
        .map(|binding| format!("{} : {}", binding.name, binding.ty))
        .collect();
    assert_eq!(types, ["f : int -> int", "g : int"]);
    let kinds: Vec<Kind> = report.diagnostics.iter().map(|error| error.kind).collect();
    assert_eq!(kinds, [Kind::Syntax, Kind::Syntax, Kind::Type]);
    assert!(report.diagnostics[..2].iter().all(|error| error.fixes.is_empty()));
    assert_eq!(
        verdict("let f x = (x + _, not x, _ ^ missing)", &Options::default())
            .matches("E0105")
            .count(),
        2
    );
    assert_eq!(check("let f x = (not 1, x + _)").holes[0].ty, "int");
}

#[test]
fn a_wildcard_in_a_pattern_or_a_type_is_no_hole() {
    let text = "let f _ (x : _ list) = for _ = 1 to 2 do () done; match x with [_] -> 1 | _ -> 0";
    assert!(check(text).is_ok());
    let lacks_bar = first_error("let f n =\n  match n with\n  | 0 -> 1\n  _ -> 2");
    assert_eq!(
        (lacks_bar.code, &*lacks_bar.message),
        (Code::Unexpected, "`|` seems to be missing after `1`")
    );
}

#[test]
fn holes_are_in_the_json_and_are_no_answer_to_an_exercise() {
    let run = hm(&["check", "--format", "json", "-e", "let f s = s ^ _"]);
    let hole = &run.json()[0]["holes"][0];
    assert_eq!((run.code, &hole["type"], &hole["fits"][0]), (1, &"string".into(), &"s".into()));
    assert_eq!(hole["span"]["column"], 15);
    let marked = hm(&["check", "--format", "json", "--answer", "'a", "-e", "let x = _"]);
    assert_eq!(marked.json()[0]["answer"], "unmarked");
    let term = hm::practice::Problem::new(hm::practice::Kind::Term, "'a -> 'b");
    assert!(!term.mark("fun x -> _").unwrap().correct);
}
