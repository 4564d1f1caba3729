//! What a unification by steps is worth, as students lay it out.

use super::feedback::marks;
use hm::practice::Kind;

const PROBLEM: &str = "p(X, Y) = p(g(Y), a)";

/// `#1` and `#2` are the sets after the problem's two steps, and `#u` is its unifier's bindings.
#[track_caller]
fn worth(rows: &[(&str, &str)]) {
    for (answer, expected) in rows {
        let answer = answer
            .replace("#1", "X = g(Y), Y = a")
            .replace("#2", "X = g(a), Y = a")
            .replace("#u", "X ↦ g(a), Y ↦ a");
        marks(Kind::Steps, PROBLEM, &[(&answer, expected)]);
    }
}

#[test]
fn sound_work_is_right_in_any_layout() {
    let answers = [
        "#2",
        "#1 => #2",
        "Decompose: {#1} Eliminate: {#2}",
        "1. #1 2. #2",
        "Decompose\n#1\nEliminate Y\n#2\nDone!",
        "#1\nEliminate Y = a: #2",
        "#1\n#2 by Y := a",
        "#1\n#2 ✓\nEliminate Y := a",
        "p(X, Y) = p(g(Y), a)  [decompose]\n#1  [eliminate]\n#2",
        "First we decompose and get #1\nSubstituting Y = a gives #2",
        "#1 and then #2",
        "#1\nOccurs check: Y not in a\n#2, no clash",
        "#1\n#2\nSo the mgu is {X/g(a), Y/a}",
        "#1\n#2\n{X -> g(a), Y -> a}",
        "#1\n#2\nmgu:\nX ↦ g(a)\nY ↦ a",
        "{#1}\n{Y = a}\n{}\n[#u]",
        "({#1}, ∅)\n({Y = a}, {X ↦ g(Y)})\n(∅, {#u})",
        "E1 = {#1}, σ = {}\nE2 = {}, σ = {#u}",
        "p(g(Y), Y) = p(g(Y), a)  σ = [X := g(Y)]\np(g(a), a) = p(g(a), a), σ = [#u]",
        "{#1}\n{} [X ↦ g(Y)] ; [Y ↦ a]",
    ];
    worth(&answers.map(|answer| (answer, "right 1")));
    let endings = [
        "fail",
        "Y = h(Y) => fail",
        "Y = h(Y) (occurs check)",
        "Y = h(Y) -- fail",
        "Y = h(Y)\nY occurs in h(Y)",
        "fail because Y = h(Y)",
        "⊥\ndone",
    ];
    for ending in endings {
        marks(
            Kind::Steps,
            "p(X, X) = p(Y, h(Y))",
            &[(&format!("X = Y, X = h(Y)\n{ending}"), "right 1")],
        );
    }
    marks(Kind::Steps, "p(X, a) = p(b, X)", &[("X = b, a = X\nX = b, a = b\na ≠ b", "right 1")]);
    marks(Kind::Steps, "f(X) = f(Y)", &[("X = Y\n[X ↦ U, Y ↦ U]", "right 1")]);
    marks(
        Kind::Steps,
        "'a list = ('b -> 'c) list, 'b = int",
        &[("{'a = 'b -> 'c, 'b = int} => {'a = int -> 'c, 'b = int}", "right 1")],
    );
}

#[test]
fn a_lost_binding_a_slip_or_a_wrong_name_costs_its_step() {
    worth(&[
        ("#1\nY = a\n{} [Y ↦ a]", "wrong 0.5: line 2 leaves out `X = g(Y)`"),
        ("#1\nY = a\n{}", "wrong 0.5: line 2 leaves out `X = g(Y)`"),
        ("#1\n#2\n[Y ↦ a]", "wrong 0.5: line 3 leaves out `X = g(a)`"),
        ("#1\n#2\n[X ↦ a, Y ↦ a]", "wrong 0.5: line 3 does not follow: no rule leads to `X = a`"),
        ("#1\nfail", "wrong 0.5: line 2 does not follow: no equation has a clash"),
        ("Orient: #1\n#2", "wrong-rule 0.75: line 1 follows by Decompose, and not by Orient"),
        ("#1\ndone", "unfinished 0.5"),
        ("#1\n{X = (", "unreadable 0.5: line 2 cannot be read"),
        ("#1\nand now it is obvious", "unreadable 0.5"),
        ("[#u]", "too-few-steps 0:"),
    ]);
    marks(
        Kind::Steps,
        "X = f(X), Y = a",
        &[("occurs check", "right 1"), ("Y = a", "unfinished 0:")],
    );
    marks(Kind::Steps, "p(X, X) = p(Y, h(Y))", &[("fail", "too-few-steps 0:")]);
}

#[test]
fn work_after_a_slip_counts_and_turning_equations_round_does_not() {
    marks(
        Kind::Steps,
        "p(X, Y, f(Z)) = p(f(Y), b, X)",
        &[
            (
                "X = f(Y), Y = a, f(Z) = X\nX = f(a), Y = a, f(Z) = f(a)\nX = f(a), Y = a, Z = a",
                "wrong 0.75: line 1",
            ),
            (
                "X = f(Y), Y = a, f(Z) = X\nX = f(Y), Y = b, f(Z) = f(Y)\nX = f(b), Y = b, Z = b",
                "wrong 0.75: line 1",
            ),
            ("X = f(Y), Y = a, f(Z) = X", "wrong 0:"),
            ("f(f(f(X))) = f(f(f(a)))\nf(f(X)) = f(f(a))\nf(X) = f(a)\nX = a", "wrong 0.37"),
        ],
    );
    worth(&[
        ("p(g(Y), a) = p(X, Y)", "unfinished 0:"),
        ("#1\ng(Y) = X, Y = a\ng(Y) = X, a = Y\n#1", "unfinished 0.5"),
    ]);
}
