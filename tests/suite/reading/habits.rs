//! Tables of what is typed, and what hm reads or advises.

use crate::common::{errors, fixed, said, unification};
use hm::practice::{Kind, Problem};
use hm::{ExplainOptions, Options, Report, Source};

fn pasted(text: &str) -> Report {
    hm::check(&Source::new("<text>", text), &Options::default())
}

#[test]
fn a_respelt_program_says_what_was_read() {
    for (typed, plain) in [
        (r"\lambda x. x", "λx. x"),
        (r"$f : \alpha \to \beta \vdash \lambda x_{1}.\, f~x_{1}$", "f : α -> β ⊢ λx_1. f x_1"),
        ("fun 𝑥 —> 𝑥 ≤ 1", "fun x -> x <= 1"),
        ("lambda x:Bool. x", "λx:Bool. x"),
        ("f : ’a –> ’a |– f 1", "f : 'a -> 'a |- f 1"),
        ("λ(m : int, n). m", "λ((m : int), n). m"),
        ("twice f x = f (f x)", "let twice f x = f (f x)"),
        ("K x y = x", "let k x y = x"),
        ("# let x = 1;;", "let x = 1;;"),
        ("- fun f x = x;", "fun f x = x;"),
        ("loop x = loop x", "let rec loop x = loop x"),
    ] {
        let report = pasted(typed);
        assert!(report.is_ok(), "{typed}: {:?}", report.diagnostics);
        assert_eq!(report.read_as.as_deref(), Some(plain));
    }
}

#[test]
fn a_program_that_can_be_read_keeps_its_meaning() {
    for text in [
        r"\lambda. lambda",
        r"\lambda x. lambda x",
        r"\alpha. alpha + true",
        r"\(x, y) -> x",
        "let ( --> ) a b = a ;; 1 --> 2",
        r#""’ –> \\lambda x" (* \lambda x *)"#,
        "let lambda r = r in lambda 1",
        "max_int = min_int",
    ] {
        assert_eq!(pasted(text).read_as, None, "{text}");
    }
}

#[test]
fn spans_are_in_what_was_typed() {
    let text = r"\lambda 𝑓.\; (𝑓\ 1, 𝑓~\mathtt{true})";
    assert_eq!(
        pasted(text).diagnostics[0]
            .labels
            .iter()
            .filter(|label| label.span.of(text) == "true")
            .count(),
        1
    );
    let source = Source::new("<text>", text);
    let explanation =
        hm::explain(&source, &Options::default(), &ExplainOptions::default()).unwrap();
    let nodes = &explanation.trace().unwrap().derivation.nodes;
    assert_eq!(nodes.iter().find(|node| node.source == "f 1").unwrap().span.of(text), r"𝑓\ 1");

    let text = r"f(X) \doteq g(X)";
    let span = &unification(text, "", "")["diagnostic"]["labels"][0]["span"];
    let range = ["start", "end"].map(|end| span[end].as_u64().unwrap() as usize);
    assert!(["f(X)", "g(X)"].contains(&&text[range[0]..range[1]]), "{span}");
}

#[test]
fn a_file_for_a_compiler_is_mended_and_not_respelt() {
    let text = "let x = 2 − 1";
    let report = hm::check(&Source::new("a.ml", text), &Options::default());
    assert_eq!(fixed(text, &report.diagnostics[0].fixes[0]), "let x = 2 - 1");
}

#[test]
fn a_curly_quote_in_ocaml_is_an_error_with_a_fix() {
    let text = "let f (x : ’a) = (x, ‘c’, “it’s”)";
    let report = pasted(text);
    assert_eq!(fixed(text, &report.diagnostics[0].fixes[0]), "let f (x : 'a) = (x, 'c', \"it’s\")");
}

#[test]
fn advice_leads_to_the_right_answer() {
    for (text, words, never) in [
        ("k (λv. v)", "--free", "Haskell"),
        ("plus 1 2", "`plus : type ⊢", "--free"),
        ("id : a -> a ⊢ (id 1, id true)", "`id : ∀a. …`", "--free"),
        ("id : a -> a ⊢ id 1 + true", "type mismatch", "∀"),
        ("hd [1, 2]", "--language sml", "--free"),
        ("twice f = f . f", "Haskell", "--free"),
        ("f :: Int -> Int\nf x = x", "Haskell", "--free"),
        ("\\f xs -> f $ xs", "Haskell", "--free"),
        ("(define (f x) (+ x 1))", "Scheme", "--free"),
        ("lambda x: x + 1", "Python", "--free"),
        ("x => x + 1", "JavaScript", "--free"),
    ] {
        let report = pasted(text);
        let [error] = errors(&report)[..] else { panic!("{text}: {:?}", report.diagnostics) };
        assert!(said(error).contains(words) && !said(error).contains(never), "{text}: {error:?}");
        assert!(error.fixes.is_empty() || words == "type mismatch", "{text}: {error:?}");
    }
}

#[test]
fn equations() {
    for (text, unifier) in [
        ("k(X, m), k(n, Y)", r#"{"X":"n","Y":"m"}"#),
        ("Owns(?p, Rex)=?q", r#"{"?q":"Owns(?p, Rex)"}"#),
        ("X =?Y", r#"{"X":"Y"}"#),
        ("k(X, m), k(n, Y), k(Z, m)", r#"{"X":"n","Y":"m","Z":"n"}"#),
        ("s = f(X, b) and t = f(a, Y)", r#"{"X":"a","Y":"b"}"#),
        ("t1 := f(x, b)\nt2 ≡ f(a, y)", r#"{"x":"a","y":"b"}"#),
        ("S = f(X), T = f(a)", r#"{"S":"f(X)","T":"f(a)"}"#),
        ("a = f(X), b = f(Y)", "null"),
        ("s = f(X), t = f(s)", "null"),
        ("E := {X = a}", r#"{"X":"a"}"#),
        ("mgu {X = a}", r#"{"X":"a"}"#),
        ("?- X = a.\nX = a.\nyes", r#"{"X":"a"}"#),
        ("f a = f(X)", r#"{"X":"a"}"#),
        ("list int = 'a list", r#"{"'a":"int"}"#),
        ("f(x, b) = f(a, y)", r#"{"x":"a","y":"b"}"#),
        ("a -> b = int -> a", r#"{"a":"int","b":"int"}"#),
        ("f(x) = f(y)", "null"),
        ("X = a -- the first\nY = a - -1", r#"{"X":"a","Y":"a - -1"}"#),
        ("| ?- (A, B) = (x, y, z).", r#"{"A":"x","B":"(y, z)"}"#),
    ] {
        assert_eq!(unification(text, "", "")["unifier"].to_string(), unifier, "{text}");
    }
    assert!(
        unification("[d] = [[a]]", "", "")["warnings"].to_string().contains("--notation types")
    );
}

#[test]
fn answers() {
    let pair = "fun x y -> (y, [x])";
    let untypable = "fun x -> x x";
    let solvable = "p(X, Y, Z) = p(b, X, Z)";
    let unsolvable = "X = f(X)";
    for (kind, problem, answer, verdict) in [
        (Kind::Type, pair, "A -> b -> (b, list a)", "principal"),
        (Kind::Type, pair, "It has type Ta => Tb => Tb x List[Ta].", "principal"),
        (Kind::Type, pair, "b) - : `a -> `b -> `b * `a list = <fun>", "principal"),
        (Kind::Type, pair, "?a - > ?b -> ?b & ?a list", "principal"),
        (Kind::Type, untypable, "There's no type", "rightly-none"),
        (Kind::Unify, solvable, "⟨X ↦ b, Y ↦ b⟩", "most-general"),
        (Kind::Unify, solvable, "X=b Y=b", "most-general"),
        (Kind::Type, pair, "maybe: 'a -> 'b -> 'b * 'a list", "unreadable"),
        (Kind::Type, pair, "f : int; f : 'a -> 'b -> 'b * 'a list", "unreadable"),
        (Kind::Type, "f : Ta -> Tb ⊢ f", "Ta -> Tb", "principal"),
        (
            Kind::Type,
            untypable,
            "It doesn’t have a type, since x is applied to itself",
            "rightly-none",
        ),
        (Kind::Type, untypable, "no type error", "unreadable"),
        (Kind::Type, untypable, "none, I think", "unreadable"),
        (Kind::Type, untypable, "not untypable", "unreadable"),
        (Kind::Unify, unsolvable, "No MGU exists (occurs check)", "rightly-none"),
        (Kind::Unify, unsolvable, "not sure", "unreadable"),
        (Kind::Unify, solvable, "θ = [b/X, b/Y]", "most-general"),
        (Kind::Unify, solvable, "X = Y = b, Z is free", "most-general"),
        (Kind::Unify, solvable, "• X7→ b\n• Y7→ b", "most-general"),
        (Kind::Unify, "X = [a]", "X = [a]", "most-general"),
        (Kind::Unify, "f(X) = f(X)", "Yes.", "most-general"),
        (Kind::Term, "a -> a", "Fun x –> x : 'a -> 'a", "right"),
        (Kind::Term, "a -> float", "fun x -> 1.", "right"),
        (Kind::Term, "a option", "None", "right"),
        (Kind::Term, "a -> b", "None", "wrong"),
        (Kind::Term, "a -> b", "fun f x = f x", "not-allowed"),
        (Kind::Term, "a -> b", "No such term exists.", "rightly-none"),
        (Kind::Subst, "p(X)[X ↦ a]", "P(a).", "right"),
        (Kind::Subst, "X[X ↦ false]", "false", "right"),
        (Kind::Type, "fun x -> x", "a -> a (* since x is returned *)", "principal"),
        (Kind::Type, "fun x -> x", "a -> a, because x is returned", "principal"),
        (Kind::Term, "a -> a", "fun since -> since", "right"),
        (Kind::Unify, solvable, "X = b % since it must\nY = b", "most-general"),
    ] {
        let mark = Problem::new(kind, problem).mark(answer).unwrap();
        assert_eq!(mark.verdict, verdict, "{answer}: {mark:?}");
    }
}
