//! The kinds `constraints` and `annotate`.

use hm::practice::{Exercise, Kind, Problem};

const SUM: &str = "fun (f : 'a) -> fun (x : 'b) -> (f ((x + 1) : 'c) : 'd)";

#[track_caller]
fn marks(kind: Kind, rows: &[(&str, &str, f64, &str)]) {
    for &(problem, answer, score, words) in rows {
        let mark = Problem::new(kind, problem).mark(answer).unwrap();
        assert!(
            mark.score == score && mark.feedback.contains(words),
            "{problem}\n{answer}\n{mark:?}"
        );
    }
}

#[test]
fn a_set_is_marked_by_its_solutions() {
    marks(
        Kind::Constraints,
        &[
            (SUM, "'b = int, 'c = int, 'a = 'c -> 'd", 1.0, "right"),
            (SUM, "C = {α = γ → δ, β = int, γ = int}", 1.0, "right"),
            (
                SUM,
                "{} |- … -| 'a = 'c -> 'd, int -> int -> int = 'b -> 'e, 'e = int -> 'c",
                1.0,
                "right",
            ),
            (SUM, "1. a = c -> d\n2. b = c = int", 1.0, "right"),
            (SUM, "f : int -> 'd; x = int; ('c, int)", 1.0, "right"),
            (SUM, "'a = 'c -> 'd", 0.5, "lacks what `x + 1` demands"),
            (
                SUM,
                "'b = int, 'c = int, 'a = 'd -> 'c",
                0.5,
                "nothing in the term demands `'a = 'd -> 'c`",
            ),
            (
                SUM,
                "'b = int, 'c = int, 'a = 'c -> 'd, 'd = int",
                0.5,
                "nothing in the term demands `'d = int`",
            ),
            (SUM, "tx = int, 'c = int, 'a = 'c -> 'd", 0.5, "cannot be read for sure"),
            (SUM, "it must be a function", 0.0, "cannot be read"),
            ("fun p -> fst p", "'a = 'b * 'q", 1.0, "right"),
            ("fun p -> fst p", "'a = 'b * 'b", 0.0, "wrong"),
            ("λx:X. λy:Y. λz:Z. (x z) (y z)", "X = Z -> A, Y = Z -> B, A = B -> C", 1.0, "right"),
            ("f : a |- (f 1 : b)", "a = int -> b", 1.0, "right"),
            ("let id = fun x -> x in (id 1, id true)", "'b = int, 'c = bool", 1.0, "right"),
            ("fn f => f 1 + 2", "'a = int -> 'b, 'b = int", 1.0, "right"),
            ("fun x -> x", "{}", 1.0, "right"),
        ],
    );
}

#[test]
fn a_term_with_no_type_needs_a_set_that_fails_for_its_own_reason() {
    let pair = "fun f -> (f 1, f true)";
    marks(
        Kind::Constraints,
        &[
            ("fun x -> x x", "'a = 'a -> 'b", 1.0, "own reason"),
            ("fun x -> x x", "'a = 'z -> 'b, 'z = 'a\nno solution", 1.0, "own reason"),
            ("fun x -> x x", "int = bool", 0.0, "nothing in the term demands"),
            ("fun x -> x x", "'a = 'b -> 'a", 0.0, "nothing in the term demands"),
            ("fun x -> x x", "none", 0.0, "equations"),
            (pair, "'a = int -> 'b, 'a = bool -> 'c", 1.0, "own reason"),
            (pair, "'a = int -> 'b, 'b = 'c, int = bool", 1.0, "own reason"),
            (pair, "'a = int -> 'b", 0.5, "`f true`"),
            (pair, "int = bool", 0.0, "lacks"),
        ],
    );
}

#[test]
fn annotations_must_be_a_most_general_solution() {
    marks(
        Kind::Annotate,
        &[
            (SUM, "'a = int -> 'd, 'b = int, 'c = int", 1.0, "right"),
            (SUM, "a := int -> a; b := int; c := int; d := a", 1.0, "right"),
            (SUM, "'a = 'c -> 'd, 'b = int, 'c = int", 1.0, "right"),
            (SUM, "fun (f : int -> 'x) -> fun (x : int) -> (f ((x + 1) : int) : 'x)", 1.0, "right"),
            (SUM, "f : int -> int\nx : int\n'c = int\n'd = int", 0.5, "too specific"),
            (SUM, "'a = bool -> 'd, 'b = int, 'c = int", 0.5, "what `f (x + 1)` demands"),
            (SUM, "int -> 'd = 'c -> 'd", 0.0, "cannot be read"),
            (SUM, "none", 0.0, "has a type"),
            ("fun x -> x x", "none", 1.0, "right"),
            ("fun x -> x x", "'a = 'a -> 'b", 0.0, "wrong"),
        ],
    );
}

#[test]
fn hm_writes_the_unknowns_unless_the_teacher_has() {
    for (problem, statement) in [
        ("fun f x -> f (f x) x", "fun (f : 'a) (x : 'b) -> ((f (f x : 'c) : 'd) x : 'e)"),
        ("fn b => if b then 1 else 2", "fn (b : 'a) => ((if b then 1 else 2) : 'b)"),
        ("let twice f (x : int) = f x", "let twice (f : 'a) (x : int) = (f x : 'b)"),
        ("λx:T. x 1", "λx:T. x 1"),
    ] {
        assert_eq!(
            Exercise::new(Problem::new(Kind::Constraints, problem)).unwrap().statement,
            statement
        );
    }
}
