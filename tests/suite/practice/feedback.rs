//! What each kind of answer is told.

use hm::practice::{Exercise, Kind, Problem};
use hm::workbench::Composition;

/// Each row is an answer, and a part of its verdict, score and feedback.
#[track_caller]
pub fn marks(kind: Kind, problem: &str, rows: &[(&str, &str)]) {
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
                "too-specific 0: too specific: the term has that type, but it has `int` in a place where nothing forces that",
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
        &[("⊥", "rightly-none 1"), ("('a -> 'b) -> 'b", "cannot have that type: `x` has type")],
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
        &[("int", "wrong 0: wrong: the term cannot have that type"), ("none", "rightly-none")],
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
            ("(a->a)->a->a; a->a; a; a->a; a", "too-specific 0:"),
            ("(a->b)->a->b; a->b; b; a->b; c", "wrong 0.8: wrong: (3) `f x` breaks the rule App"),
            ("(a->b)->a->b; a->b; b; c->b; c", "(4) `f` breaks the rule Var"),
            ("(a->b)->a->b; ?; b", "unfinished 0.4"),
            ("(b->a)->b->a; a->b; b; a->b; a", "wrong 0.8"),
            ("(b->a)->b->a; a->b; a; b->a; b", "wrong 0.8"),
            ("a; b; c; d; e", "wrong 0:"),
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
            ("a->int; int; b->b; b; int; int->int; int", "right 1"),
            ("a->int; int; b->b; b; int; int->int; bool", "there is no blank (7)"),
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
            ("X = a, Y = a, Z = a", "it says more about `Z` than the equations force"),
            ("[X := Y]", "not-a-unifier 0"),
            ("[X := ", "unreadable 0"),
        ],
    );
    marks(
        Kind::Unify,
        "p(X, Y, Z) = p(Y, Z, f(a))",
        &[
            ("X = Y, Y = Z, Z = f(a).", "most-general 1"),
            ("X = f(a) Y = X Z = f(a)", "most-general 1"),
            ("X = f(a)\nY = f(a)\nZ = f(a)\nyes", "most-general 1"),
            ("σ(X) = f(a), σ(Y) = f(a), σ(Z) = f(a)", "most-general 1"),
            ("[X ↦ Y, Y ↦ Z, Z ↦ f(a)]", "applied only once"),
            ("X = Y, Y = Z, Z = X", "not-a-unifier"),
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
fn a_term_may_use_operators_and_a_context() {
    marks(
        Kind::Term,
        "int -> string -> bool",
        &[
            (r#"fun n s -> not (n mod 2 = 0) && s ^ "x" <> """#, "right 1"),
            ("fn n => fn s => n + 1 > size s", "right 1"),
            ("fun n s -> exit (n + 1)", "not-allowed 0"),
            ("fun n s -> n |> Obj.magic", "not-allowed 0"),
        ],
    );
    marks(
        Kind::Term,
        "k : α → α → β ⊢ α → β",
        &[
            ("λv:α. k v v", "right 1"),
            ("let g v = k v v", "right 1"),
            ("k : α → α → β ⊢ fun v -> k v v : α → β", "right 1"),
            ("fun v -> k v (k v v)", "`k v v` has type `β` where `α` is needed"),
            ("j : α → β ⊢ j", "`j` is not defined"),
            ("none", "wrongly-none"),
        ],
    );
    marks(
        Kind::Term,
        "x : a, f : b -> c |- ? : c",
        &[("f x", "wrong 0"), ("none", "rightly-none")],
    );
    marks(Kind::Term, "id : ∀a. a -> a, x : b ⊢ b * int", &[("(id x, id 1)", "right 1")]);
}

#[test]
fn a_derivation_may_have_a_context_whose_variables_keep_their_names() {
    marks(
        Kind::Tree,
        "f : α → β ⊢ fun x -> f x",
        &[("α → β; β; α → β; α", "right 1"), ("β → α; α; β → α; β", "wrong 0:")],
    );
    marks(Kind::Tree, "f : α → β ⊢ fun x -> f x : α → β", &[("β; α → β; α", "right 1")]);
    marks(
        Kind::Tree,
        "y : α ⊢ fun x -> x",
        &[("β → β; β", "right 1"), ("α → α; α", "too-specific")],
    );
    marks(
        Kind::Tree,
        "id : ∀α. α → α, y : α ⊢ (id 1, id y)",
        &[("int * α; int; int -> int; α; α -> α; α", "right 1")],
    );
    let tree = Exercise::new(Problem::new(
        Kind::Tree,
        "k : α ⊢ fun x _ -> let p = fun v -> (v, x) in p k",
    ))
    .unwrap()
    .tree;
    let body = tree.iter().find(|node| node.source == "p k").unwrap();
    assert_eq!(body.text(false), "k : α, x : (7), p : gen(4) ⊢ p k : (8)");
    assert_eq!(body.text(true), "k : α, x : 'a, p : ∀'c. 'c -> 'c * 'a ⊢ p k : α * 'a");
    assert_eq!(
        (&*body.context, tree[body.premises[0]].text(false)),
        ("k, x, p", "Γ ⊢ p : (9)".into())
    );
}

#[test]
fn an_answer_that_may_have_been_misread_goes_to_a_person() {
    for (kind, problem, answer) in [
        (Kind::Type, "fun x -> x", "a -> 'a"),
        (Kind::Type, "fun x -> x + 1", "Num -> Num"),
        (Kind::Type, "f : α → β ⊢ f", "'a -> α"),
        (Kind::Tree, "fun x -> x", "'a -> 'a; 'A"),
        (Kind::Term, "'a -> 'b -> int", "λxy. true"),
        (Kind::Unify, "f(X, Y, Z) = f(Y, Y, Y)", "{Y/X, Z/Y}"),
        (Kind::Unify, "p(X, Y) = p(a, X)", "[Y := X] ∘ [X := a]"),
        (Kind::Unify, "X = f(a)", "X = f(A)"),
        (Kind::Subst, "f(X, Y)[X := Y]", "f(y, Y)"),
        (Kind::Steps, "f(X) = f(g(Y))", "X = g(Y), x = g(Y)"),
        (Kind::Unify, "X = f(a)", "X = f(a) done"),
    ] {
        let mark = Problem::new(kind, problem).mark(answer).unwrap();
        assert!(mark.needs_review() && mark.feedback.contains("for sure"), "{answer}: {mark:?}");
    }
}

#[test]
fn substitutions() {
    marks(
        Kind::Subst,
        "p(X, Y)[X ↦ Y, Y ↦ a]",
        &[
            ("p(Y,a)", "right 1"),
            ("p(a, a)", "one binding after another"),
            ("p(Y, Y)", "the result does not have `Y` in that place"),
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
        (Kind::Unify, "f(x, A) = f(B, y)", "may be in another notation"),
        (Kind::Steps, "f(x, A) = f(B, y)", "may be in another notation"),
        (Kind::Subst, "f(X, Y)[X/Y]", "for the other way"),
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

#[test]
fn a_question_says_which_side_of_a_composition_applies_first() {
    for (composition, words, key) in [
        (Composition::RightFirst, "the right one applies first", "f(Y)"),
        (Composition::LeftFirst, "the left one applies first", "f(a)"),
    ] {
        let mut problem = Problem::new(Kind::Subst, r"f(X)([X ↦ Y] \circ [Y ↦ a])");
        problem.composition = composition;
        let exercise = Exercise::new(problem).unwrap();
        assert!(exercise.instruction.contains(words) && exercise.key == key, "{exercise:?}");
        assert!(exercise.problem.mark(key).unwrap().correct);
    }
}

#[test]
fn a_derivation_says_which_blanks_are_wrong() {
    let rows: [(&str, &[usize]); 4] = [
        ("(1) a -> a list\n(2) a list\n(3) a", &[]),
        ("(1) a -> a list\n(2) a list\n(3) b", &[3]),
        ("(1) int\n(2) b list\n(3) b", &[1]),
        ("(2) int", &[2]),
    ];
    for (answer, wrong) in rows {
        assert_eq!(
            Problem::new(Kind::Tree, "fun x -> [x]").mark(answer).unwrap().wrong_blanks,
            wrong,
            "{answer}"
        );
    }
}

#[test]
fn feedback_gives_no_letter_of_the_students_to_another_variable() {
    marks(
        Kind::Type,
        "fun y -> let s = fun x -> x x in y",
        &[("'a -> 'a", "`x` has type `'b -> 'c`")],
    );
    marks(Kind::Term, "'a -> 'b -> 'a", &[("fun x y -> y", "`'c -> 'd -> 'd`")]);
}
