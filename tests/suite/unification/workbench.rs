//! The notation of equations, and what `hm unify` says of it.

use crate::common::{column, hm, list, string, unification, unifier};

#[test]
fn notation() {
    for (problem, expected) in [
        ("", ""),
        ("X = a; Y = b\n\nZ == c,", "X ↦ a, Y ↦ b, Z ↦ c"),
        ("{\n  X = a  % one\n  Y = b  # two\n} // three (* four *)", "X ↦ a, Y ↦ b"),
        ("X = (* one *) a /* two */", "X ↦ a"),
        ("X =\n a\n + b\n+(c, d) = Y", "X ↦ a + b, Y ↦ c + d"),
        ("(X ≡ a), (Y ≡ b)", "X ↦ a, Y ↦ b"),
        ("f (X,\n b) = f(a, Y)", "X ↦ a, Y ↦ b"),
        ("X + Y = a + b + c", "X ↦ a + b, Y ↦ c"),
        ("X * Y = a * b * c", "X ↦ a * b, Y ↦ c"),
        ("X = a - (b - c) / (d * e)", "X ↦ a - (b - c) / (d * e)"),
        ("X × Y = *(a, b)", "X ↦ a, Y ↦ b"),
        ("(*(X, b), *(a, Y))", "X ↦ a, Y ↦ b"),
        ("f(X, Y, Z) = f(-1, 2.5, \"a b\")", "X ↦ -1, Y ↦ 2.5, Z ↦ \"a b\""),
        ("a() = a", ""),
        ("X = (a, b)", "X ↦ (a, b)"),
        ("'a -> int = bool -> 'b list", "clash"),
        ("'a -> 'b = (int -> int) -> bool -> 'c list", "'a ↦ int -> int, 'b ↦ bool -> 'c list"),
        ("'a * 'b = int * int * int", "arity"),
        ("'a = (int * bool) * (int, 'e) result list", "'a ↦ (int * bool) * (int, 'e) result list"),
        ("α → β = int → α", "α ↦ int, β ↦ int"),
        ("f(X = a", "E0102"),
        ("f(X) = ", "E0101"),
        ("f(X)", "E0101"),
        ("f X = a", "E0101"),
        ("f(a = b) = X", "E0101"),
        ("X = a (* open", "E0102"),
        ("X = a − b", "X ↦ a - b"),
        ("X = a § b", "E0103"),
    ] {
        assert_eq!(unifier(problem, ""), expected, "{problem}");
    }
    assert_eq!(unifier("f(x, A) = f(B, y)", "x,y"), "x ↦ B, y ↦ A");
}

#[test]
fn a_failure_points_at_the_two_subterms_and_names_the_bindings() {
    let text = "X = g(a)\nf(X, Y) = f(g(b), c)";
    let error = &unification(text, "", "")["diagnostic"];
    let starts: Vec<usize> = list(&error["labels"])
        .iter()
        .map(|label| label["span"]["start"].as_u64().unwrap() as usize)
        .collect();
    assert_eq!(starts, [text.find('b').unwrap(), text.find('a').unwrap()]);
    assert_eq!(error["notes"][0], "they meet because of `X ↦ g(a)` (equation 1)");
}

#[test]
fn an_answer_is_read_in_any_spelling() {
    for answer in [
        "[X ↦ a, Y ↦ a]",
        "{X -> a, Y → a}",
        "X := a; Y := a",
        "{X = a, Y = a}",
        "[X ↦ Y][Y ↦ a]",
        "[X ↦ a, Y ↦ a, Q ↦ b]",
    ] {
        assert_eq!(unification("X = Y, Y = a", "", answer)["answer"], "most-general", "{answer}");
    }
    assert_eq!(unification("'f = int -> int", "", "['f -> int -> int]")["answer"], "most-general");
    for (answer, code) in
        [("[a ↦ X]", "E0101"), ("[X ↦ a, X ↦ b]", "E0307"), ("[X ↦ a", "E0102"), ("f(X)", "E0101")]
    {
        let json = unification("X = a", "", answer);
        assert_eq!(
            (string(&json["input"]), column(&json["diagnostics"], "code")),
            ("answer", vec![code])
        );
    }
}

#[test]
fn the_exit_code_follows_the_answer() {
    let code = |answer| hm(&["unify", "-e", "f(X) = f(Y)", "--answer", answer]).code;
    assert_eq!(["[X := Y]", "[X := a, Y := a]", "[X := a]", "[X :="].map(code), [0, 1, 1, 1]);
    assert_eq!(
        [hm(&["unify", "-e", "a = b"]).code, hm(&["subst", "apply", "[", "a"]).code],
        [1, 1]
    );
}

#[test]
fn an_exponential_unifier_is_given_in_triangular_form() {
    let n = 200;
    let row = |range: std::ops::Range<usize>, form: &str| {
        range.map(|i| form.replace('#', &i.to_string())).collect::<Vec<_>>().join(", ")
    };
    let problem = format!(
        "h({}, {}, Y{n}) = h({}, {}, X{n})",
        row(1..n + 1, "X#"),
        row(0..n, "f(Y#, Y#)"),
        row(0..n, "f(X#, X#)"),
        row(1..n + 1, "Y#")
    );
    let json = unification(&problem, "", "");
    assert_eq!(
        [&json["form"], &json["unifier"]["X200"], &json["unifier"]["Y0"]],
        ["triangular", "f(X199, X199)", "X0"]
    );
    assert_eq!(json["unifier"].as_object().unwrap().len(), 2 * n + 1);
}

#[test]
fn a_tree_too_wide_for_the_terminal_is_an_outline() {
    let tree = |problem| hm(&["unify", "--view", "tree", "-e", problem]).out;
    assert!(tree("f(X) = f(a)").contains("──── UnifyCons_n"));
    assert!(
        tree("f(X, Y, Z, W) = f(g(a), g(b), g(c), g(d))")
            .starts_with("[UnifyCons_n] f(X, Y, Z, W) ~ ")
    );
}
