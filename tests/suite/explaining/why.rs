//! `hm explain --view why`: what it claims, and the chains that it tells.

use crate::common::{column, command, first_error, hm, list, piped, said};
use hm::why::{self, Answer, Question, Unanswered};
use hm::{Options, Source, Span};

/// A `⌖` in the text asks about what follows it.
fn try_to_ask(marked: &str, expect: Option<&str>) -> Result<Answer, Unanswered> {
    let mut question = Question::default();
    question.at = marked.find('⌖').map(|at| Span::new(at, at));
    question.expect = expect.map(String::from);
    why::ask(&Source::new("test.ml", marked.replace('⌖', "")), &Options::default(), &question)
}

fn ask(marked: &str) -> Answer {
    try_to_ask(marked, None).unwrap()
}

fn claims(answer: &Answer) -> Vec<&str> {
    answer.claims.iter().map(|claim| &*claim.claim).collect()
}

#[test]
fn chains() {
    let programs = [
        // Where a type is made: a literal, the library, an annotation, a declaration, a rule.
        "let rec last d l = match l with [] -> d | x :: r -> if x > 0 then last x r else d",
        "let f ⌖s = String.length s",
        "let f (xs : int list) ⌖y = y :: xs",
        "type shape = Square of float\nlet f ⌖side = Square side",
        "type point = { x : int }\nlet f p ⌖n = p.x = n",
        "type name = string\nlet f (⌖n : name) = n",
        "let f : 'a. 'a list -> int = fun ⌖l -> 0",
        "let f ⌖c = if c then 1 else 2",
        "let f ⌖n = Printf.printf \"%d\" n",
        "f : int -> bool ⊢ fun ⌖x -> f x",
        "val size : string -> int\nlet f ⌖s = size s",
        // Through other definitions, each use by itself.
        "let id x = x\nlet f ⌖a b = (id b ^ \"\", id a + 1)",
        "let next n = n + 1\nlet f ⌖a = (next 2, next a)",
        "module M = struct let half x = x /. 2.0 end\nlet f ⌖a = M.half a",
        "let scale ~by x = by * x\nlet f ⌖a = scale 1 ~by:a",
        "let f ⌖x = let same y = x = y in same 'c'",
        "let ⌖seen = ref []\nlet add x = seen := x :: !seen\nlet () = add true",
        // Why two places are one type.
        "let twice f x = f (f x)",
        "let f (x : 'a) (y : 'a) = ()",
        "let next = function Ok () -> Ok 1 | Error _ as e -> e",
        "let either = function (Some v, _) | (None, v) -> v",
        "f : 'a -> 'b, x : 'a ⊢ ⌖(x, fun y -> f y)",
        // Why a variable is not generalised.
        "let later = (fun f -> f) (fun x -> x)",
        "let f x = let ⌖y = [x] in y",
        "let f ⌖x = x",
        "let cell = ref None\nlet get () = !cell",
        // Failures.
        "\\f. (f 1, f true)",
        "let f x = match x + 1 with [] -> 0 | _ -> 1",
        "let same (a, b) = a = b\nlet g = same (1, \"one\")",
        "\\x. x x",
        "let rec flat l = match l with [] -> [] | x :: r -> x @ flat x",
    ];
    let told = |text: &str| {
        let answer = ask(text);
        let claims = answer.claims.iter().map(|claim| {
            let links =
                claim.links.iter().map(|link| format!("    {}. {}\n", link.number, link.text));
            format!("  {}\n{}", claim.claim, links.collect::<String>())
        });
        let remarks = answer.remarks.iter().map(|remark| format!("  {remark}\n"));
        format!(
            "{text}\n=> {}\n{}",
            answer.typing.as_deref().unwrap_or("fails"),
            claims.chain(remarks).collect::<String>()
        )
    };
    insta::assert_snapshot!(programs.map(told).join("\n"));
}

#[test]
fn what_is_lacking_gets_a_place() {
    for (text, expect, claim, place) in [
        (
            "let rec onto acc = function [] -> [] | x :: r -> onto (x :: acc) r",
            "'a list -> 'a list -> 'a list",
            "`acc` never reaches the result of `onto`",
            "[]",
        ),
        ("let greet = print_string \"hi\"", "unit -> unit", "`greet` is not a function", "greet"),
    ] {
        let answer = try_to_ask(text, Some(expect)).unwrap();
        let first = &answer.claims[0];
        assert_eq!((&*first.claim, first.links[0].span.of(text)), (claim, place), "{text}");
    }
}

#[test]
fn an_expectation_keeps_only_what_differs() {
    const MAX: &str = "let best f a b = if f a > 0 then a else b";
    for (expect, kept, remark) in [
        ("('a -> int) -> 'a -> 'a -> 'a", &[][..], "That is the type that was expected."),
        (
            "val best : (α → int) → α → α → α",
            &[],
            "That is the type that was expected.The expected type is read as `(α → int) → α → α → α`.",
        ),
        ("('a -> 'b) -> 'a -> 'a -> 'a", &["the result of `f` is an `int`"], ""),
        ("('a -> bool) -> _", &["the result of `f` is an `int`"], ""),
        ("('a -> int) -> 'a -> 'b -> 'a", &["`a` and `b` have one type"], ""),
        ("_ -> _ -> int", &["`best` is a function of 3 arguments"], ""),
        ("_ -> string -> _", &["`a` need not be a `string`"], ""),
    ] {
        let answer = try_to_ask(MAX, Some(expect)).unwrap();
        assert_eq!((&claims(&answer)[..], &*answer.remarks.concat()), (kept, remark), "{expect}");
    }
    let weak = |expect| claims(&try_to_ask("let r = ref []", Some(expect)).unwrap()).concat();
    assert!(weak("'a list ref").ends_with("is not generalised"));
    assert_eq!(weak("'_weak1 list ref"), "");
    for bad in ["int ->", "", "tree", "int ⊢ () ;; let x = 1"] {
        assert!(matches!(try_to_ask(MAX, Some(bad)), Err(Unanswered::Expectation(_))), "{bad}");
    }
}

#[test]
fn a_place_means_the_smallest_expression_there() {
    for (marked, typing) in [
        ("let f x y = (⌖y, x)", "y : 'b"),
        ("let f x y = ⌖(y, x)", "(y, x) : 'b * 'a"),
        ("let f x = x ⌖+ 1", "+ : int -> int -> int"),
        ("let f x = ⌖if x then 1 else 2", "if x then 1 else 2 : int"),
        ("let id x = x\nlet n = ⌖id 1", "id : int -> int"),
        ("⌖let f x = x\nlet g = 1", "val f : 'a -> 'a"),
        ("let a = ref []\nlet ⌖b = ref []", "val b : '_weak2 list ref"),
        ("module M = struct let f x = ⌖x + 1 end", "x : int"),
        ("let f x = (x + ⌖1, not 2)", "1 : int"),
        (
            "type row = int list let rec ⌖sum (r : row) = sum (List.tl r) + 1",
            "val sum : row -> int",
        ),
    ] {
        assert_eq!(ask(marked).typing.as_deref(), Some(typing), "{marked}");
    }
    assert_eq!(
        claims(&ask("let f = (not 1, 1 + ⌖true)")),
        ["`true` is a `bool`", "`true` must be an `int`"]
    );
    assert_eq!(try_to_ask("let x = 1\n(* ⌖a *)", None).unwrap_err(), Unanswered::Place);
}

#[test]
fn a_recursive_name_that_does_not_fit_its_function_is_explained_by_its_uses() {
    let answer = ask("let rec ⌖f n = n + f true");
    assert!(claims(&answer).contains(&"argument 1 of `f` is a `bool`") && !answer.truncated);
}

#[test]
fn what_has_no_type_says_so() {
    for (text, remark) in [
        ("", "no definition"),
        ("let f x = (x", "cannot be read"),
        ("let f = Nothing", "ends its inference"),
        ("let f x = missing x + 1", "has an error"),
        ("let x = raise Exit", "Nothing in the definition decides"),
    ] {
        assert!(ask(text).remarks.concat().contains(remark), "{text}");
    }
}

#[test]
fn huge_types_and_long_chains_are_cut_and_say_so() {
    let lines = |count: usize, line: fn(usize) -> String| (1..count).map(line).collect::<String>();
    for depth in [5, 9, 16] {
        let text = format!(
            "let f0 x = (x, x)\n{}",
            lines(depth, |n| format!("let f{n} x = f{0} (f{0} x)\n", n - 1))
        );
        let answer = ask(&text);
        assert!(answer.truncated && answer.remarks.concat().contains("too large"), "{depth}");
        assert!(answer.claims.len() <= 12);
    }
    let text =
        format!("let f0 x = x + 1\n{}", lines(200, |n| format!("let f{n} x = f{} x\n", n - 1)));
    let answer = ask(&text);
    let links = &answer.claims[1].links;
    assert_eq!((links.len(), &*links[0].text), (31, "`+` needs `x` to be an `int`"));
    assert!(answer.truncated && links[15].text.contains("left out"));
}

#[test]
fn a_long_chain_of_an_error_can_be_asked_for_as_the_report_says() {
    let text =
        "let inc x = x + 1\nlet bump y = inc y\nlet go z = bump z\nlet bad = (not 0, go \"one\")";
    let report = crate::common::check(text);
    let note = report
        .diagnostics
        .iter()
        .flat_map(|error| &error.notes)
        .find(|note| note.contains("hm explain --at"))
        .unwrap();
    let words: Vec<&str> = note
        .split('`')
        .nth(1)
        .unwrap()
        .split(' ')
        .skip(1)
        .chain(["--format", "json", "-e", text])
        .collect();
    let why = &hm(&words).json()[0]["why"];
    assert_eq!(column(why, "claim"), ["`\"one\"` is a `string`", "`\"one\"` must be an `int`"]);
    assert_eq!(why[1]["links"][0]["text"], "`+` needs `x` to be an `int`");
    assert!(!said(&first_error("let f x = x + true")).contains("--view why"));
}

#[test]
fn the_command_line() {
    const TEXT: &str = "let f x = (* λ *) x + 1";
    let run = |more: &[&str]| hm(&[&["explain", "-e", TEXT], more].concat());
    let json = &run(&["--view", "why", "--format", "json"]).json()[0];
    let link = &json["why"][1]["links"][0];
    assert_eq!(
        (&link["text"], &link["span"]["column"]),
        (&"`+` needs `x` to be an `int`".into(), &21.into())
    );
    assert!(
        !list(&json["steps"]).is_empty()
            && run(&["--format", "json"]).json()[0].get("why").is_none()
    );
    assert!(run(&["--at", "1:19"]).out.starts_with("x : int\n"));
    assert!(run(&["--at", "1:19-1:23"]).out.starts_with("x + 1 : int\n"));
    assert!(run(&["--view", "why", "--format", "latex"]).out.contains("\\fbox{1}"));
    for wrong in [
        &["--at", "9:1"][..],
        &["--at", "0:0"],
        &["--at", "one"],
        &["--expect", "int ->"],
        &["--view", "why", "--binding", "g"],
        &["--view", "tree", "--expect", "int"],
    ] {
        let run = run(wrong);
        assert_eq!((run.code, &*run.out), (2, ""), "{wrong:?}");
    }
}

#[test]
fn a_terminal_gets_numbered_source_that_fits_it() {
    let text = "let rec last d l = match l with [] -> d | x :: r -> if x > 0 then last x r else d";
    let wide = "let f\tx = (\"漢字\u{1b}[31m\", x + 1)";
    insta::assert_snapshot!(
        [text, wide].map(|text| hm(&["explain", "--view", "why", "-e", text]).out).join("\n")
    );
}

#[test]
fn the_repl_asks_about_a_name_an_expression_or_the_last_error() {
    let entries = "let pick x y = if x > 0 then x else y\n:why pick : int -> 'a -> int\n:why (fun (n : int) -> n)\n\
        let via a = pick 1 a\nlet wrong = via (List.hd [true])\n:why\n:why pick : int ->\n";
    let run = piped(command().arg("repl"), entries.as_bytes());
    insta::assert_snapshot!(run.out + &run.err);
}

#[test]
fn a_claim_says_which_parts_of_the_type_it_is_about() {
    let answer = ask("let f g x = [g (x + 1)]");
    let parts = |words: &str| {
        let mut parts =
            answer.claims.iter().find(|claim| claim.claim.contains(words)).unwrap().parts.clone();
        parts.sort();
        parts
    };
    assert_eq!(parts("`x` is an `int`"), [[1, 0]]);
    assert_eq!(parts("have one type"), [vec![0, 1], vec![1, 1, 0]]);
}
