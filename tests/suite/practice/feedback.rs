//! What each kind of answer is told.

use hm::practice::{Exercise, Kind, Problem};

/// Each row is an answer, and a part of its verdict, score and feedback.
#[track_caller]
fn marks(kind: Kind, problem: &str, rows: &[(&str, &str)]) {
    for (answer, expected) in rows {
        let mark = Problem::new(kind, problem).mark(answer).unwrap();
        assert_eq!(mark.case.name(), mark.verdict);
        let all = format!("{} {}: {}", mark.verdict, mark.score, mark.feedback);
        assert!(all.contains(expected), "{problem}\n{answer}\n{all}");
        assert_eq!(mark.correct, mark.score == 1.0);
    }
}

#[test]
fn types() {
    marks(
        Kind::Type,
        "fun g v -> [g v v]",
        &[
            ("('b -> 'b -> 'a) -> 'b -> 'a list", "principal 1"),
            ("∀α β. (α → α → β) → α → [β]", "principal 1"),
            ("- : (a -> a -> b) -> a -> List b", "principal 1"),
            (
                "(Int -> Int -> 'b) -> Int -> 'b list",
                "too-specific 0: too specific: it is the principal type `('a -> 'a -> 'b) -> 'a -> 'b list` under `['a ↦ int]`",
            ),
            (
                "('a -> 'b -> 'c) -> 'a -> 'c list",
                "too general: `v` and argument 2 of `g` have one type, because `v` is argument 2",
            ),
            ("('a -> 'a -> 'b) -> 'a -> 'b", "the result of the function is a list, because"),
            ("('a -> 'a -> 'b) -> 'a -> int list", "because `g v v` is an item of `[g v v]`"),
            ("none", "wrongly-none 0"),
            ("('a -> ", "unreadable 0"),
            ("foo", "there is no type `foo`"),
            ("('a -> _ -> 'b) -> 'a -> 'b list", "give it a name"),
            ("int ⊢ 1 ;; y : int", "unexpected `⊢`"),
            (" ", "blank 0"),
        ],
    );
    marks(
        Kind::Type,
        "fun x -> x x",
        &[("⊥", "rightly-none 1"), ("'a -> 'b", "no type can contain itself")],
    );
    marks(
        Kind::Type,
        "fun x (y : 'a) -> x",
        &[("'a -> 'b -> 'a", "principal"), ("'a -> 'a -> 'a", "too-specific")],
    );
    marks(
        Kind::Type,
        "type row = int list let f (r : row) = r",
        &[("row -> int list", "principal")],
    );
    marks(
        Kind::Type,
        "let rec len = function [] -> 0 | _ :: t -> 1 + len t",
        &[("'a -> int", "`len` is a list, because the pattern")],
    );
    marks(Kind::Type, "let a = not 1 let b = 2", &[("int", "principal")]);
    marks(
        Kind::Type,
        "let b = 2 let a = not 1",
        &[("int", "has no type"), ("none", "rightly-none")],
    );
    marks(Kind::Type, "let r = ref []", &[("'_weak1 list ref", "leaves it weak")]);
    marks(
        Kind::Type,
        "f : α → β ⊢ fun x -> f x",
        &[("α → β", "principal"), ("β → α", "must keep its name")],
    );
}

#[test]
fn terms() {
    marks(
        Kind::Term,
        "'a * 'b -> 'b * 'a",
        &[
            ("λp. match p with (a, b) -> (b, a)", "right 1"),
            ("let swap (a, b) = (b, a)", "right 1"),
            ("fun p -> p", "`p` has type `'a * 'b` where `'b * 'a` is needed"),
            ("fun (x, y) -> if true then (x, y) else (y, x)", "wrong 0"),
            ("fun p -> (snd p, fst p)", "takes a pair apart"),
            ("fun x -> x x", "has no type"),
            ("none", "wrongly-none"),
        ],
    );
    let cheats = [
        "let rec f x = f x in f",
        "let rec f x = f x",
        "fun _ -> assert false",
        "fun _ -> raise Exit",
        "Obj.magic",
        "fun _ -> List.(hd [])",
        "fun _ -> [||].(0)",
        "fun _ -> match [] with x :: _ -> x",
        "fun _ -> let (Some x) = None in x",
        "fun _ -> (function Ok x -> x) (Error 1)",
        "fun x -> let exception E in x",
        "val f : 'a",
        "f : 'a ⊢ f",
    ];
    marks(Kind::Term, "'a -> 'b", &cheats.map(|cheat| (cheat, "not-allowed 0")));
    marks(Kind::Term, "((a -> b) -> a) -> a", &[("none", "rightly-none 1")]);
    marks(Kind::Term, "((((a -> b) -> a) -> a) -> b) -> b", &[("none", "wrongly-none")]);
    marks(Kind::Term, "'a -> 'a option", &[("fun _ -> None", "as an instance of")]);
}

#[test]
fn derivations() {
    marks(
        Kind::Tree,
        "fun f x -> f x",
        &[
            ("(p->q)->p->q; p->q; q; p->q; p", "right 1"),
            ("5: a\n1. (a->b)->a->b\n(2) a->b\n(3) b\n4 = a -> b", "right 1"),
            ("(a->a)->a->a; a->a; a; a->a; a", "too-specific 0.2"),
            ("(a->b)->a->b; a->b; b; a->b; c", "wrong 0.8: wrong: (3) `f x` breaks the rule App"),
            ("(a->b)->a->b; a->b; b; c->b; c", "(4) `f` breaks the rule Var"),
            ("(a->b)->a->b; ?; b", "unfinished 0.4"),
            ("(a->b)->a->b; a->; b; a->b; a", "unreadable 0.8: the answer cannot be read: in (2)"),
            ("a; a; a; a; a; a", "there is no blank (6)"),
        ],
    );
    // A variable that `let` generalises may share its name with one outside, unless that is in Γ.
    marks(
        Kind::Tree,
        "let id = fun x -> x in fun y -> id y",
        &[("a->a; a->a; a; a->a; a; a->a; a", "right 1")],
    );
    marks(
        Kind::Tree,
        "fun y -> let id = fun x -> x in id 1",
        &[
            ("a->int; int; b->b; b; int; int->int", "right 1"),
            ("a->int; int; a->a; a; int; int->int", "`a` is not generalised"),
        ],
    );
}

#[test]
fn unifiers() {
    marks(
        Kind::Unify,
        "f(X, Y) = f(Y, Z)",
        &[
            ("{X/Z, Y/Z}", "most-general 1"),
            ("[Y := X, Z := X]", "most-general 1"),
            ("X = a, Y = a, Z = a", "followed by `[Z ↦ a]`"),
            ("[X := Y]", "not-a-unifier 0"),
            ("[X := ", "unreadable 0"),
        ],
    );
    marks(Kind::Unify, "X = f(X)", &[("fail", "contain itself")]);
}

#[test]
fn a_constant_that_is_named_like_a_variable_keeps_its_brackets() {
    for (kind, problem, key) in [
        (Kind::Unify, "f(X, Y) = f(Y(), a)", "[X ↦ Y(), Y ↦ a]"),
        (Kind::Unify, "f(X, Z) = f(Y(), Y(a()))", "[X ↦ Y(), Z ↦ Y(a)]"),
        (Kind::Steps, "f(X) = f(X())", "Decompose: {X = X()}"),
        (Kind::Subst, "f(X, X())[X ↦ a]", "f(a, X())"),
    ] {
        assert_eq!(Exercise::new(Problem::new(kind, problem)).unwrap().key, key);
        marks(kind, problem, &[(key, " 1: right")]);
    }
}

#[test]
fn steps() {
    let first = "{X = g(Z), g(Y) = X}";
    marks(
        Kind::Steps,
        "f(X, g(Y)) = f(g(Z), X)",
        &[
            (
                "f(X, g(Y)) = f(g(Z), X)\n⇒ X = g(Z), g(Y) = X (decompose)\n⇒ g(Y) = g(Z) by Eliminate\n{Y = Z} dec\n{}\n[X ↦ g(Z), Y ↦ Z]",
                "right 1",
            ),
            (
                &format!(
                    "1. Decompose: {first}\n2. {{g(Y) = g(Z)}} [X ↦ g(Z)]\n3. {{Y = Z}} [X ↦ g(Z)]\n4. ∅ [X ↦ g(Z), Y ↦ Z]"
                ),
                "right 1",
            ),
            (first, "unfinished 0.33"),
            (
                &format!("Orient: {first}\ng(Y) = g(Z)\nY = Z"),
                "wrong-rule 0.83: line 1 follows by Decompose, and not by Orient",
            ),
            (
                &format!("{first}\n\n{{X = g(Z), Y = Z}}"),
                "line 3 does not follow: it takes two steps at once, Eliminate and then Decompose",
            ),
            (
                &format!("{first}\n{{X = g(Z), g(Y) = g(Y)}}"),
                "leaves `g(Y) = g(Z)`, and not `g(Y) = g(Y)`",
            ),
            (
                &format!("{first}\ng(Y) = g(Z)\nY = Z\n[Y ↦ Z]\n[Y ↦ a]"),
                "line 4 does not follow: not a unifier",
            ),
            (&format!("{first}\n{{X = ("), "line 2 cannot be read"),
            ("fail", "no equation here has a clash"),
        ],
    );
    marks(
        Kind::Steps,
        "X = f(X), Y = a",
        &[("occurs check", "right 1"), ("Y = a", "the rule for it is Occurs check")],
    );
}

#[test]
fn substitutions() {
    marks(
        Kind::Subst,
        "p(X, Y)[X ↦ Y, Y ↦ a]",
        &[
            ("p(Y,a)", "right 1"),
            ("p(a, a)", "one binding after another"),
            ("p(Y, Y)", "it has `Y` where the result has `a`"),
            ("p(X, Y)[X ↦ Y, Y ↦ a]", "yet to be carried out"),
        ],
    );
    for problem in ["[X ↦ f(Y), Z ↦ b] ; [Y ↦ a, X ↦ c]", "{Y/a, X/c} ∘ {X/f(Y), Z/b}"] {
        marks(
            Kind::Subst,
            problem,
            &[
                ("{Z/b, X/f(a), Y/a}", "right 1"),
                ("[X ↦ c, Y ↦ a, Z ↦ b]", "the wrong order"),
                ("[X ↦ f(Y), Y ↦ a, Z ↦ b]", "only puts the bindings side by side"),
                ("[X ↦ f(a), Z ↦ b]", "no binding for `Y`"),
                (problem, "yet to be carried out"),
            ],
        );
    }
}

#[test]
fn a_bad_problem_is_not_the_answers_fault() {
    for (kind, problem, reason) in [
        (Kind::Type, "fun x -> y", "`y` is not defined"),
        (Kind::Type, "fun x ->", "expected an expression"),
        (Kind::Type, "type t = A", "does not end with a binding"),
        (Kind::Term, "'a ref", "cannot tell"),
        (Kind::Tree, "fun x -> x x", "contain itself"),
        (Kind::Tree, "match 1 with x -> x", "has only names"),
        (Kind::Unify, "f(", "expected a term"),
        (Kind::Steps, "f(_) = f(a)", "a name for every variable"),
        (Kind::Subst, "f(X)", "a term and a substitution"),
    ] {
        let problem = Problem::new(kind, problem);
        for fault in
            [problem.mark("none").unwrap_err(), Exercise::new(problem.clone()).unwrap_err()]
        {
            assert!(fault.reason.contains(reason), "{}", fault.reason);
        }
    }
}
