//! An answer is read with its problem's names, and without what stands round it.

use fastrand::Rng;
use hm::practice::{Exercise, Kind, Problem, Verdict};
use hm::{Language, Options, Source};

/// `true` for each answer that is right, and `false` for each that goes to a person.
#[track_caller]
fn marks(kind: Kind, problem: &str, rows: &[(&str, bool)]) {
    for &(answer, is_right) in rows {
        let mark = Problem::new(kind, problem).mark(answer).unwrap();
        assert!(mark.correct == is_right && mark.needs_review() != is_right, "{answer}: {mark:?}");
    }
}

/// A random type in ML's spelling, and in a mixture of others.
fn spelt_twice(random: &mut Rng, depth: usize) -> [String; 2] {
    if depth == 0 {
        let leaves: [&[&str]; 3] =
            [&["int", "Int", "Nat", "integer"], &["bool", "Bool", "boolean"], &["'c"]];
        let forms = leaves[random.usize(..3)];
        return [forms[0], random.choice(forms).unwrap()].map(String::from);
    }
    let shapes: [&[&str]; 4] = [
        &["(1 list)", "(list 1)", "(List 1)", "[1]"],
        &["(1 option)", "(Maybe 1)", "(option 1)"],
        &["(1 * 2)", "(1 x 2)", "(1 × 2)", "(1, 2)"],
        &["(1 -> 2)", "(1 → 2)", "(1 => 2)"],
    ];
    let forms = shapes[random.usize(..4)];
    let forms = [forms[0], random.choice(forms).unwrap()];
    let [first, second] = [(); 2].map(|()| {
        let depth = random.usize(..depth);
        spelt_twice(random, depth)
    });
    [0, 1].map(|side| forms[side].replace('1', &first[side]).replace('2', &second[side]))
}

#[test]
fn a_type_in_a_unifier_may_be_spelt_as_any_type_may() {
    let mut random = Rng::with_seed(35);
    for _ in 0..400 {
        let [plain, other] = spelt_twice(&mut random, 3);
        let variable = random.choice(["'a", "a", "α", "A"]).unwrap();
        let answer = random
            .choice(["V = T", "{V ↦ T}", "σ := [T/V]"])
            .unwrap()
            .replace('V', variable)
            .replace('T', &other);
        marks(Kind::Unify, &format!("'a * 'c = {plain} * 'c"), &[(&answer, true)]);
        marks(
            Kind::Steps,
            &format!("'a list = {plain} list"),
            &[(&format!("{variable} = {other}"), true)],
        );
    }
}

#[test]
fn the_problems_own_names_are_used() {
    marks(
        Kind::Unify,
        "X = f(b), Y = g(a, X)",
        &[
            ("X = f b, Y = g a (f b)", true),
            ("x = f(b), y = g(a, f(b))", true),
            ("X = f b b", false),
        ],
    );
    marks(Kind::Unify, "X -> Nat = Bool -> Y", &[("X = bool, Y = int", true)]);
    marks(Kind::Unify, "[a] -> b = [Int] -> (Int, Bool)", &[("a = int, b = int * bool", true)]);
    marks(
        Kind::Unify,
        "'x = int * 'y, 'y = bool",
        &[("x = int x bool, y = bool", true), ("[('x, (int, bool)); ('y, Bool)]", true)],
    );
    marks(Kind::Subst, "('a -> 'b)['a := int list]", &[("list int -> b", true)]);
    marks(Kind::Type, "y : 'a |- fun x -> y", &[("b -> a", true)]);
    marks(Kind::Type, "y : 'a |- fun x -> x", &[("∀a. a -> a", true)]);
    marks(Kind::Constraints, "fun f -> f 1", &[("α = int → β", true)]);
    marks(Kind::Type, "y : a |- fun x -> y", &[("'b -> 'a", true)]);
    // In this problem they are two types.
    assert!(
        !Problem::new(Kind::Unify, "X -> Y = Nat -> Int").mark("X = Int, Y = Nat").unwrap().correct
    );
}

#[test]
fn remarks_names_and_transcripts() {
    marks(
        Kind::Type,
        "fun x -> x",
        &[
            ("'a -> 'a (the identity)", true),
            ("a -> a [by Abs].", true),
            ("τ := a -> a", true),
            ("τ ≡ a -> a", true),
            ("# fun x -> x;;\n- : 'a -> 'a = <fun>", true),
            ("- fn x => x;\nval it = fn : 'a -> 'a", true),
            ("'a -> 'a (or int -> int)", false),
            ("'a -> 'a (no type)", false),
            ("'a -> (something)", false),
        ],
    );
    marks(
        Kind::Unify,
        "X = f(Y)",
        &[
            ("X = f(Y) (by elimination)", true),
            ("X = f (Rest), Y = Rest", true),
            ("?- X = f(Y).\nX = f(Y).", true),
        ],
    );
    marks(Kind::Steps, "f(X) = f(a)", &[("E1 := {X = a} (decompose)", true)]);
    marks(Kind::Subst, "σ = [X := Y] ; θ = [Y := a]", &[("ρ ≡ [X := a, Y := a]", true)]);
    marks(
        Kind::Constraints,
        "fun f -> f 1",
        &[("We get\nC := {'a = int -> 'b} (by App)", true), ("We get\n'a = int", false)],
    );
    marks(
        Kind::Term,
        "('a -> 'b) -> 'a -> 'b",
        &[
            ("fun f x -> f x (just apply it)", true),
            ("# let app f x = f x;;\nval app : ('a -> 'b) -> 'a -> 'b = <fun>", true),
            ("A := λf. λx. fx", true),
            ("fun f x -> f (g x)", false),
        ],
    );
}

#[test]
fn a_line_that_answers_no_blank_is_set_aside() {
    let problem = "let id = fun x -> x in id id";
    let key = Exercise::new(Problem::new(Kind::Tree, problem)).unwrap().key;
    let with = |old: &str, new: &str| key.replace(old, new);
    marks(
        Kind::Tree,
        problem,
        &[
            (&with("(3)", "so id : gen(2)\n(3)"), true),
            (&with("(3)", "(2) is generalised\n(3)"), true),
            (&with("(4)", "(4) id : gen (2) ⊢ id id :"), true),
            (&format!("My types\n{key}\nid : ∀a. a -> a"), true),
            (&with("\n", ", "), true),
            (&with("(3)", "the third is"), false),
            (&format!("{key}\nactually (3) is int"), false),
        ],
    );
}

#[test]
fn a_transcript_is_the_program_that_was_typed() {
    for (text, program) in [
        (
            "# let a = 1;;\nval a : int = 1\n# type t = A;;\ntype t = A\n# a;;\n- : int = 1",
            "let a = 1;; type t = A;; a;;",
        ),
        ("utop # let f x =\n  x;;\nval f : 'a -> 'a = <fun>", "let f x = x;;"),
        ("# let n = 3\n# n + 1", "let n = 3;; n + 1"),
        ("# let a = 1;;\nlet b = (a : int)", "let a = 1;; let b = (a : int)"),
        (
            "- val x = 1;\nval x = 1 : int\n- fun f y =\n= y + x;\nval f = fn : int -> int",
            "val x = 1; fun f y = y + x;",
        ),
        ("let f x = x in f end 1", "(let f x = x in f ) 1"),
        ("\\p \\q -> q p", "\\p q -> q p"),
        ("K := λx y. x", "let k = λx y. x"),
    ] {
        let report = hm::check(&Source::new("<text>", text), &Options::default());
        let read =
            report.read_as.unwrap_or_default().split_whitespace().collect::<Vec<_>>().join(" ");
        assert!(
            read == program && report.diagnostics.is_empty(),
            "{text}: {read} {:?}",
            report.diagnostics
        );
    }
    assert!(
        !hm::check(&Source::new("<text>", "r := 1"), &Options::default()).diagnostics.is_empty()
    );
}

#[test]
fn the_key_of_a_principal_term_has_just_that_type() {
    let mut random = Rng::with_seed(36);
    let mut inhabited = 0;
    for round in 0..120 {
        let [from, to] = [3, 2].map(|depth| spelt_twice(&mut random, depth)[0].clone());
        let ty = format!("{from} -> 'd -> {to}");
        let mut problem = Problem::new(Kind::Term, &ty);
        problem.language = [Language::Ocaml, Language::Sml][round % 2];
        problem.wants_principal = true;
        let key = Exercise::new(problem.clone()).unwrap().key;
        assert!(problem.mark(&key).unwrap().correct, "{ty}: {key}");
        if key != "none" {
            let mut asked = Problem::new(Kind::Type, &key);
            asked.language = problem.language;
            assert_eq!(asked.mark(&ty).unwrap().case, Verdict::Principal, "{key}");
            inhabited += 1;
        }
    }
    assert!(inhabited > 80, "{inhabited}");

    let mut problem = Problem::new(Kind::Term, "(int -> bool) -> int -> bool list");
    assert!(problem.mark("fun a b -> []").unwrap().correct);
    problem.wants_principal = true;
    let verdict = |answer: &str| problem.mark(answer).unwrap().verdict;
    let answers =
        ["fun a b -> []", "fun (f : int -> bool) (n : int) -> [true]", "fun f n -> [f 0 && f n]"];
    assert_eq!(answers.map(verdict), ["too-general", "not-allowed", "right"]);
}
