//! Typing as textbooks write it: judgements, open terms, and their types.

use super::language::expect;
use crate::common::{check, first_error, fixed, hm};

#[test]
fn a_judgement_keeps_its_letters() {
    expect(&[
        ("n : int, h : α → β ⊢ h n", "β"),
        ("{f : 'a -> 'b} |- \\x. \\y. f x", "'a -> 'c -> 'b"),
        ("Γ, l : List A, p : A × [Bool], ⊢ fst p :: l", "A list"),
        ("∅ ⊢ let i = λx. x in i", "'a -> 'a"),
        ("x : Nat, x : Bool ⊢ x", "bool"),
        ("( + ) : Point → Point → Point, p : Point ⊢ p + p", "Point"),
        ("h : forall a b. a -> b -> a ⊢ (h 0 (), h false 1)", "int * bool"),
        ("h : α → α ⊢ (h 0, h false)", "E0301"),
        ("h : α → α ⊢ let k = h in (k 0, k false)", "E0301"),
        ("p : Point ⊢ p + 1", "E0301"),
        ("x : natural ⊢ x", "E0204"),
        ("f : (nat, boolean) => list real ⊢ f", "int * bool -> float list"),
        ("let ( |- ) a b = a ;; 1 |- true", "int"),
    ]);
    assert_eq!(
        hm(&["-e", "x : α, y : β ⊢ [x; 1]"]).out,
        "- : int list\n  given x : int\n  given y : β\n  where α = int\n"
    );
}

#[test]
fn a_stated_type_must_be_derived_as_it_stands() {
    expect(&[
        ("b : bool |- if b then 1 else 2 : Nat", "int"),
        ("⊢ λx. x : int → int", "int -> int"),
        ("⊢ λx. x : ∀α. α → α", "α -> α"),
        ("⊢ λx. x : α → β", "E0301"),
        ("⊢ λx. x + 1 : α → α", "E0301"),
        ("x : α ⊢ x : int", "E0301"),
        ("⊢ λx:α. x : int → int", "E0301"),
        ("x : α ⊢ x : ∀α. α", "E0301"),
    ]);
    assert!(first_error("x : α ⊢ x : int").notes.concat().contains("`α` is one unknown type"));
}

#[test]
fn annotations_in_a_textbooks_spelling() {
    expect(&[
        ("λv:β. v", "'a -> 'a"),
        ("λf:A→B.λx:A.f x", "('a -> 'b) -> 'a -> 'b"),
        ("λn:Nat.λb:Bool.if b then n else 0", "int -> bool -> int"),
        ("λs:String. String.length s", "String -> int"),
        ("λp:Point. λq:Point. [p; q]", "Point -> Point -> Point list"),
        ("type a = X ;; λx:a. x", "a -> a"),
        ("type β = int let f (x : β) = x + 1", "β -> int"),
        ("val k : ∀a b. a → b → a", "'a -> 'b -> 'a"),
        ("let f (x : α) (y : α) = (x, y)", "'a -> 'a -> 'a * 'a"),
        ("let forall l = l let x : int list = forall []", "int list"),
        ("let i : ∀α. α → α = λx. x", "'a -> 'a"),
        ("let rec f : ∀α. α → int = λx. f (x, x)", "'a -> int"),
        ("((λx. x : ∀α. α → α) 1)", "int"),
        ("let i : ∀α β. α → β = λx. x", "E0301"),
        ("let r : ∀α. α list ref = ref []", "E0301"),
        ("λy. (λx. y : ∀α. α → α)", "E0301"),
        ("λf : ∀α. α → α. f", "E0401"),
        ("let f (x : a) = x", "E0204"),
        ("let f (x : Int) = x", "E0101"),
    ]);
}

#[test]
fn free_names_get_the_context_that_they_need() {
    let free = |text| hm(&["--free", "-e", text]).out;
    assert_eq!(free("k (\\v. v)"), "- : 'b\n  given k : ('a -> 'a) -> 'b\n");
    assert_eq!(
        free("let f x = g x let n = f 1 + 1"),
        "given g : int -> int\nval f : int -> int\nval n : int\n"
    );
    assert_eq!(["(k 1, k true)", "List.nope"].map(free), ["", ""]);
}

#[test]
fn letters_that_run_together_are_parted() {
    for (text, parted) in [
        ("λuv. v(uv)", "λu v. v(u v)"),
        ("λxyz.xz(yz)", "λx y z.x z(y z)"),
        ("λf.λx.f(fx)", "λf.λx.f(f x)"),
    ] {
        let report = check(text);
        assert_eq!(
            (report.diagnostics.len(), fixed(text, &report.diagnostics[0].fixes[0])),
            (1, parted.into())
        );
    }
    assert!(!first_error("λlst. l").message.contains('λ'));
}

#[test]
fn what_checks_but_is_seldom_meant_gets_a_warning() {
    let codes =
        |text| check(text).diagnostics.iter().map(|one| one.code.as_str()).collect::<String>();
    assert_eq!(
        ["λuv.uv", "[1, 2, 3]", "\\xs. xs", "fun xy -> xy", "[(1, 2)]", "[1, 2; 3, 4]"].map(codes),
        ["W0704", "W0703", "", "", "", ""]
    );
    assert_eq!(fixed("[1, 2, 3]", &check("[1, 2, 3]").diagnostics[0].fixes[0]), "[1; 2; 3]");
    assert_eq!(check("[1, true]").diagnostics[0].fixes, []);
}

#[test]
fn a_function_that_takes_in_the_rest_of_a_list_gets_a_warning() {
    for (text, mended) in [
        ("[fun x -> x + 1; fun x -> x * 2]", "[(fun x -> x + 1); (fun x -> x * 2)]"),
        (
            "[|fun a b -> let c = a in c; fun a _ -> a; function _ -> abs|]",
            "[|(fun a b -> let c = a in c); (fun a _ -> a); (function _ -> abs)|]",
        ),
        ("[fun x -> x; fun y -> y;\n]", "[(fun x -> x); (fun y -> y);\n]"),
        ("[1, fun x -> x; 2, fun y -> y]", "[1, (fun x -> x); 2, (fun y -> y)]"),
    ] {
        let warning = &check(text).diagnostics[0];
        assert_eq!((warning.code.as_str(), &*fixed(text, &warning.fixes[0])), ("W0707", mended));
    }
    for text in [
        "[(fun x -> x); fun x -> x]",
        "[(fun () -> print_newline (); fun x -> x)]",
        "[fun () -> (print_newline (); fun x -> x)]",
        "[fun () -> print_newline (); (fun x -> x)]",
        "[fun () -> print_newline (); 1]",
        "[fun a -> fun b -> a]",
    ] {
        assert_eq!(check(text).diagnostics, [], "{text}");
    }
}

#[test]
fn advice_works_when_it_is_followed() {
    let restricted = "let i = (λu.u)(λw.w) in (i 0, i false)";
    for (text, advice, flags, prefix) in [
        ("k 1", "`--free`", &["--free"][..], ""),
        ("fix (λr. r)", "`val fix : ('a -> 'a) -> 'a ;;`", &[], "val fix : ('a -> 'a) -> 'a ;;"),
        (restricted, "`--value-restriction off`", &["--value-restriction", "off"], ""),
        (
            "let k = (λu.u)(λw.w) let a = k 0 let b = k ()",
            "`--value-restriction off`",
            &["--value-restriction", "off"],
            "",
        ),
    ] {
        assert!(first_error(text).notes.concat().contains(advice), "{text}");
        assert_eq!(hm(&[flags, &["-e", &format!("{prefix}{text}")]].concat()).code, 0, "{text}");
    }
    for text in [
        "let r = ref [] in (1 :: !r, true :: !r)",
        "let i = (λu.u)(λw.w) in (i 0, i false, not 1)",
        "let f = k 1",
    ] {
        assert!(!first_error(text).notes.concat().contains("`--"), "{text}");
    }
}
