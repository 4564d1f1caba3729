//! The worked examples and exercises of two teaching texts: a lecture on unifiers (CS 440,
//! Spring 2020), and *Formal Introduction to Unification*. They are typed as they are printed.

use crate::common::{column, hm, unification, unifier};

#[track_caller]
fn subst(arguments: &[&str]) -> String {
    let run = hm(&[&["subst"], arguments].concat());
    assert_eq!((run.code, &*run.err), (0, ""));
    run.out.trim_end().into()
}

#[test]
fn the_lectures_problems() {
    for (problem, expected) in [
        ("f(X, 3) ≡ f(5, Y)", "X ↦ 5, Y ↦ 3"),
        ("f(X, 3) [X ↦ 5, Y ↦ 3] ≡ f(5, 3) ≡ f(5, Y) [X ↦ 5, Y ↦ 3]", ""),
        ("g(X, X) ≡ g(8, z)", "clash"),
        ("g(X, X) ≡ g(8, Y)", "X ↦ 8, Y ↦ 8"),
        ("plus(pi, 2) ≡ plus(2, pi)", "clash"),
        ("f(X) ≡ f(Y)", "X ↦ Y"),
        ("(f(X), f(a))", "X ↦ a"),
        ("{X ≡ Y, X ≡ 3}", "X ↦ 3, Y ↦ 3"),
        ("{X ≡ 1, X ≡ 3}", "clash"),
        ("f(a, Y) ≡ f(X, b), c ≡ Z", "Y ↦ b, X ↦ a, Z ↦ c"),
        ("{f(X) ≡ g(Y)}", "clash"),
        ("f(X, Y) ≡ f(X)", "arity"),
        (
            "{f(f(f(f(a, Z), Y), X), W)\n ≡ f(W, f(X, f(Y, f(Z, a))))}",
            "Z ↦ a, Y ↦ f(a, a), X ↦ f(f(a, a), f(a, a)), W ↦ f(f(f(a, a), f(a, a)), f(f(a, a), f(a, a)))",
        ),
        ("{X ≡ Y, X ≡ Y+Y}", "occurs"),
        ("{f(a, b, Y) ≡ g(X, b)}", "clash"),
        ("{X ≡ Y, Y ≡ Z, Z ≡ X}", "X ↦ Z, Y ↦ Z"),
        ("{Y ≡ Z, Z ≡ X}[X ↦ Y]", "Y ↦ Z"),
        ("{Z ≡ Y[Y ↦ Z]}", ""),
        (
            "{f(X, Y, Z) ≡ f(X, X, Z), f(X, Y, Z) ≡ f(Y, Z, Z), f(A, B, B) ≡ f(x, x, x)}",
            "X ↦ Z, Y ↦ Z, A ↦ x, B ↦ x",
        ),
        (
            "{T0 ≡ n(a, T1, T2), n(a, T1, T2) ≡ n(a, n(b, c, Z), n(d, T3, T4)),\n n(d, T3, n(g, h, Z)) ≡ n(d, n(e, Z, f), T4) }",
            "T0 ↦ n(a, n(b, c, Z), n(d, n(e, Z, f), n(g, h, Z))), T1 ↦ n(b, c, Z), T2 ↦ n(d, n(e, Z, f), n(g, h, Z)), T3 ↦ n(e, Z, f), T4 ↦ n(g, h, Z)",
        ),
    ] {
        assert_eq!(unifier(problem, ""), expected, "{problem}");
        assert_eq!(unification(problem, "", "")["warnings"], serde_json::json!([]), "{problem}");
    }
}

#[test]
fn the_lectures_answers() {
    for (problem, answer, expected) in [
        ("g(X, X) ≡ g(8, Y)", "[X ↦ 8, Y ↦ 8]", "most-general"),
        ("g(X, X) ≡ g(8, Y)", "[X → 8, Y → X]", "not-a-unifier"),
        ("X ≡ f(X)", "[X ↦ f(X)]", "not-a-unifier"),
        ("f(X) ≡ f(Y)", "[X → 0, Y → 0]", "not-most-general"),
        ("f(X) ≡ f(Y)", "[X → 1, Y → 1]", "not-most-general"),
        ("f(X) ≡ f(Y)", "[X → Y]", "most-general"),
        ("f(X) ≡ f(Y)", "[Y → X]", "most-general"),
        ("{X ≡ Y, X ≡ 3}", "[Y ↦ 3, X ↦ 3]", "most-general"),
        ("{X ≡ Y, X ≡ 3}", "[Y ↦ 3, X ↦ Y]", "not-a-unifier"),
        ("X ≡ Y, Y ≡ Z", "[X ↦ Z][Y ↦ Z]", "most-general"),
        ("X ≡ Y, Y ≡ Z", "[X ↦ Y, Z ↦ Y]", "most-general"),
        ("{Z ≡ Z}", "Ø", "most-general"),
    ] {
        assert_eq!(unification(problem, "", answer)["answer"], expected, "{answer}");
    }
    let detail = &unification("g(X, X) ≡ g(8, Y)", "", "[X ↦ 8, Y ↦ X]")["answer_detail"];
    assert_eq!(
        [&detail["left"], &detail["right"], &detail["repeated"]],
        ["g(8, 8)", "g(8, X)", "[X ↦ 8, Y ↦ 8]"]
    );
    assert_eq!(
        unification("f(X) ≡ f(Y)", "", "[X → 0, Y → 0]")["answer_detail"]["witness"],
        "[Y ↦ 0]"
    );
}

#[test]
fn the_lectures_tables() {
    let rows = |problem| {
        let rows = &unification(problem, "", "")["table"]["rows"];
        let columns = ["problem", "equation", "remaining", "action", "substitution"]
            .map(|name| column(rows, name));
        (0..columns[0].len())
            .map(|row| columns.each_ref().map(|cells| cells[row]).join(" | "))
            .collect::<Vec<_>>()
    };
    assert_eq!(
        rows("{X ≡ Y, X ≡ 3}"),
        [
            "{X ≡ Y, X ≡ 3} | X ≡ Y | {X ≡ 3} | apply [X ↦ Y] | [X ↦ Y]",
            "{Y ≡ 3} | Y ≡ 3 | ∅ | apply [Y ↦ 3] | [Y ↦ 3, X ↦ 3]"
        ]
    );
    assert_eq!(
        rows("{X ≡ 1, X ≡ 3}"),
        [
            "{X ≡ 1, X ≡ 3} | X ≡ 1 | {X ≡ 3} | apply [X ↦ 1] | [X ↦ 1]",
            "{1 ≡ 3} | 1 ≡ 3 | ∅ | fail: 1 ≢ 3 | [X ↦ 1]"
        ]
    );
    assert_eq!(
        rows("{f(X,X,2) ≡ f(5,Y,Z)}"),
        [
            "{f(X, X, 2) ≡ f(5, Y, Z)} | f(X, X, 2) ≡ f(5, Y, Z) | ∅ | add {X ≡ 5, X ≡ Y, 2 ≡ Z} | ∅",
            "{X ≡ 5, X ≡ Y, 2 ≡ Z} | X ≡ 5 | {X ≡ Y, 2 ≡ Z} | apply [X ↦ 5] | [X ↦ 5]",
            "{5 ≡ Y, 2 ≡ Z} | 5 ≡ Y | {2 ≡ Z} | flip to Y ≡ 5 | [X ↦ 5]",
            "{Y ≡ 5, 2 ≡ Z} | Y ≡ 5 | {2 ≡ Z} | apply [Y ↦ 5] | [Y ↦ 5, X ↦ 5]",
            "{2 ≡ Z} | 2 ≡ Z | ∅ | flip to Z ≡ 2 | [Y ↦ 5, X ↦ 5]",
            "{Z ≡ 2} | Z ≡ 2 | ∅ | apply [Z ↦ 2] | [Z ↦ 2, Y ↦ 5, X ↦ 5]",
        ]
    );
}

#[test]
fn the_lectures_substitutions() {
    assert_eq!(subst(&["apply", "[X ↦ 5, Y ↦ 3]", "f(X, 3)"]), "f(5, 3)");
    assert_eq!(subst(&["apply", "[X ↦ 8, Y ↦ X]", "g(8, Y)"]), "g(8, X)");
    assert_eq!(subst(&["apply", "[X ↦ f(X)]", "X"]), "f(X)");
    assert_eq!(subst(&["apply", "[X ↦ Z, Y ↦ Z]", "f(X, Y)"]), "f(Z, Z)");
    assert_eq!(subst(&["compose", "[X ↦ 8]", "[Y ↦ 8]"]), "[X ↦ 8, Y ↦ 8]");
    assert_eq!(subst(&["compose", "[X ↦ Y]", "[Y ↦ Z]"]), "[X ↦ Z, Y ↦ Z]");
    for (first, second, expected) in [
        (
            "f(X, Y)",
            "f(Z, Z)",
            "the first is more general: [X ↦ Z, Y ↦ Z] takes the first to the second",
        ),
        (
            "f(Z, Z)",
            "f(X, Y)",
            "the first is more special: [X ↦ Z, Y ↦ Z] takes the second to the first",
        ),
        (
            "[X → Z]",
            "[X → Z, Y → Z]",
            "the first is more general: [Y ↦ Z] takes the first to the second",
        ),
        (
            "[X → Y]",
            "[Y → X]",
            "they are renamings of each other: [Y ↦ X] takes the first to the second",
        ),
        (
            "[X ↦ Y, Z ↦ Y]",
            "[X ↦ Z, Y ↦ Z]",
            "they are renamings of each other: [Y ↦ Z] takes the first to the second",
        ),
        (
            "[X → 0, Y → 0]",
            "[X → 1, Y → 1]",
            "they are incomparable: no substitution takes either to the other",
        ),
    ] {
        assert_eq!(subst(&["compare", first, second]), expected);
    }
}

#[test]
fn the_formal_texts_examples() {
    assert_eq!(unifier("a+b ~ a+2c", "a,b,c"), "b ↦ 2 × c");
    assert_eq!(unifier("a+2c = a+2×c = a+2·c = +(a,×(2(),c)) = +(a,×(2,c))", "a,b,c"), "");
    assert_eq!(unifier("+(a,b) ~ +(a,×(2,c))", "a,b,c"), "b ↦ ×(2, c)");
    assert_eq!(unifier("+(a,b)[{(b,×(2,c))}] = +(a,×(2,c))", "a,b,c"), "");
    assert_eq!(subst(&["apply", "--vars", "a,b,c", "{(b,×(2,c))}", "+(a,b)"]), "+(a, ×(2, c))");
}

#[test]
fn the_formal_texts_rules() {
    for (problem, rules) in [
        ("f(x) ~ f(x)", "UnifySame"),
        ("x ~ f(y)", "UnifyVar_L"),
        ("f(y) ~ x", "UnifyVar_R"),
        ("f() ~ f()", "UnifyCons_0"),
        ("+(x, y) ~ +(x, ×(2, z))", "UnifyCons_n UnifyVar_L UnifySame"),
        ("x ~ f(x)", "FailCircular_L"),
        ("f(x) ~ x", "FailCircular_R"),
        ("f() ~ g()", "FailDiffCons"),
        ("f(x, y) ~ f(x)", "FailDiffArgs"),
        ("f(x, 1) ~ f(y, 2)", "FailArg FailDiffCons"),
        ("f(x) ~ g(y)", "FailProp UnifyVar_L FailDiffCons"),
    ] {
        assert_eq!(
            column(&unification(problem, "x,y,z", "")["proof"]["nodes"], "rule").join(" "),
            rules,
            "{problem}"
        );
    }
}

/// Six places where the texts are wrong.
mod corrections {
    use super::*;

    #[test]
    fn the_loop_has_an_occurs_check() {
        assert_eq!(
            column(&unification("X ≡ f(X)", "", "")["table"]["rows"], "action"),
            ["fail: X occurs in f(X)"]
        );
    }

    #[test]
    fn exercise_3c_has_a_unifier() {
        let problem = "{f(X, Y, Z) ≡ f(X, X, Z), f(X, Y, Z) ≡ f(Y, Z, Z), f(A, B, B) ≡ f(1, 2, B)}";
        assert_eq!(unifier(problem, ""), "X ↦ Z, Y ↦ Z, A ↦ 1, B ↦ 2");
    }

    #[test]
    fn substitutions_are_compared_on_what_they_bind() {
        assert_eq!(
            subst(&["compare", "[X ↦ f(Y)]", "[X ↦ f(g(Z))]"]),
            "the first is more general: [Y ↦ g(Z)] takes the first to the second"
        );
        // On a problem that has Y too, the second is no instance of the first.
        assert_eq!(unification("X ≡ f(Y)", "", "[X ↦ f(g(Z))]")["answer"], "not-a-unifier");
    }

    #[test]
    fn composition_follows_its_definition() {
        assert_eq!(
            subst(&["compose", "--vars", "a,b,c", "{b ↦ ×(2,c)}", "{a ↦ c, c ↦ b}"]),
            "[b ↦ ×(2, b), c ↦ b, a ↦ c]"
        );
    }

    #[test]
    fn fail_prop_applies_the_last_arguments_unifier() {
        let nodes = &unification("f(X, X) = f(a, b)", "", "")["proof"]["nodes"];
        assert_eq!(column(nodes, "rule"), ["FailProp", "UnifyVar_L", "FailArg", "FailDiffCons"]);
        assert_eq!(nodes[2]["left"], "f(b)");
    }

    #[test]
    fn a_variable_unifies_with_itself() {
        assert_eq!(column(&unification("X ~ X", "", "")["proof"]["nodes"], "rule"), ["UnifySame"]);
    }
}
