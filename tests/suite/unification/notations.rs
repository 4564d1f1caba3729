//! Each course's notation, and the advice that is given where one is unsure.

use crate::common::{column, list, string, unification, unifier};
use crate::model::term::Term;
use hm::workbench::Notation;
use hm::{Operation, Source, UnifyOptions, render};
use serde_json::Value;

fn in_notation(notation: Notation, text: &str) -> Value {
    let source = Source::new("", text);
    let mut options = UnifyOptions::default();
    options.notation = notation;
    serde_json::from_str(&render::unification_json(&source, &hm::unify(&source, &options))).unwrap()
}

fn result(json: &Value) -> String {
    let binding = |(name, term): (&String, &Value)| format!("{name} ↦ {}", string(term));
    json["unifier"].as_object().map_or_else(
        || string(&json["failure"]["kind"]).into(),
        |all| all.iter().map(binding).collect::<Vec<_>>().join(", "),
    )
}

#[test]
fn each_notation_has_its_own_variables() {
    use Notation::{Auto, Logic, Prolog, Types};
    for (notation, problem, expected) in [
        (
            Prolog,
            "?- p([H|T], _, _R) = p([a, b], c, 'New York').",
            "H ↦ a, T ↦ [b], _R ↦ 'New York'",
        ),
        (Prolog, "f(_, _) = f(a, b)", ""),
        (Prolog, "'ann' = ann", ""),
        (Logic, "Owns(Ann, x₁) = Owns(y', Car)", "x₁ ↦ Car, y' ↦ Ann"),
        (Logic, "Owns(Ann, Car) = Owns(Bob, x)", "clash"),
        (Types, "t1 -> [a] = Nat -> t_x", "t1 ↦ Nat, t_x ↦ [a]"),
        (Types, "α → a = b → α", "clash"),
        (Types, "Maybe a = Maybe (Int, b)", "a ↦ (Int, b)"),
        (Auto, "X → Bool = Nat → X", "clash"),
        (Auto, "'Ann' = 'Bob'", "clash"),
    ] {
        assert_eq!(result(&in_notation(notation, problem)), expected, "{problem}");
    }
}

#[test]
fn the_ways_to_write_a_problem() {
    for problem in [
        "f(X) =? f(a) ∧ Y ≟ X",
        "f(X) =.= f(a) /\\ Y = a",
        "X = a & Y = a",
        "g(X, a) and g(Y, Y)",
        "{g(X, Y), g(a, Y), g(X, a)}",
        "unify(g(X, Y), g(a, a))",
    ] {
        assert_eq!(unifier(problem, ""), "X ↦ a, Y ↦ a", "{problem}");
    }
}

#[test]
fn the_ways_to_write_an_answer() {
    let mark = |problem, answer| string(&unification(problem, "", answer)["answer"]).to_string();
    for answer in [
        "{X/a, Y/f(a)}",
        "{a/X, f(a)/Y}",
        "{X←a, Y <- f(a)}",
        "{Y/f(X)}; {X/a}",
        "{X/a} ∘ {Y/f(X)}",
        "[a/X] o [f(X)/Y]",
    ] {
        assert_eq!(mark("X = a, Y = f(X)", answer), "most-general", "{answer}");
    }
    assert_eq!(mark("X = a, Y = f(X)", "{X/a}; {Y/f(X)}"), "not-a-unifier");
    assert_eq!(
        [mark("a = b", "No unifier."), mark("X = b", "⊥")],
        ["rightly-none", "wrongly-none"]
    );
    assert_eq!(unification("X → Bool = Nat → Y", "", "[Nat ↦ X, Bool ↦ Y]")["correct"], false);
    assert_eq!(
        unification("X = Y", "", "{X/Y}")["warnings"][0]["message"],
        "`X/Y` is read as `X ↦ Y`"
    );
}

#[test]
fn schemes_are_compared_on_their_quantified_variables() {
    let compare = |a, b| {
        render::subst(
            &hm::subst(Operation::Compare, &Source::new("", a), &Source::new("", b), None),
            Default::default(),
        )
        .unwrap()
    };
    assert!(compare("∀α. α → β", "int → β").starts_with("the first is more general"));
    assert!(compare("∀α. α → β", "int → int").starts_with("they are incomparable"));
}

#[test]
fn each_row_has_the_name_of_its_rule() {
    let rules = |problem| column(&unification(problem, "", "")["table"]["rows"], "rule").join(", ");
    assert_eq!(rules("f(a, b, c) = f(a, X, X)"), "Decompose, Delete, Orient, Eliminate, Clash");
    assert_eq!(rules("X = f(X)"), "Occurs check");
}

/// A random problem, with its variables and constants spelt as in one of several courses.
fn respelt(random: &mut fastrand::Rng) -> String {
    let spellings = [
        ["u", "w", "x", "y", "z", "a", "b"],
        ["u", "w", "x", "y", "z", "Ann", "Bob"],
        ["a", "b", "c", "d", "e", "int", "bool"],
        ["V", "W", "X", "Y", "_z", "Nat", "b"],
    ];
    let names = random.choice(spellings).unwrap();
    let text = format!("{} = {}", Term::random(random, 2), Term::random(random, 2));
    text.chars().map(|c| "VWXYZab".find(c).map_or(c.into(), |at| names[at].to_string())).collect()
}

#[test]
fn advice_on_the_notation_gives_the_result_that_it_promises() {
    let mut random = fastrand::Rng::with_seed(9);
    let mut followed = 0;
    let mut taken = 0;
    for problem in std::iter::repeat_with(|| respelt(&mut random)).take(1500) {
        let by_default = in_notation(Notation::Auto, &problem);
        for warning in list(&by_default["warnings"]) {
            if let Some(rest) =
                string(&warning["message"]).strip_prefix("this is read as with `--notation ")
            {
                let notation =
                    serde_json::from_value(rest.split('`').next().unwrap().into()).unwrap();
                let named = in_notation(notation, &problem);
                assert_eq!(
                    [&named["unifier"], &named["failure"]],
                    [&by_default["unifier"], &by_default["failure"]]
                );
                taken += 1;
                continue;
            }
            let advice = string(&warning["notes"][0]);
            let flag = advice.split('`').nth(1).unwrap().strip_prefix("--notation ").unwrap();
            let json = in_notation(serde_json::from_value(flag.into()).unwrap(), &problem);
            let promised = if json["ok"] == true { result(&json) } else { "no unifier".into() };
            assert!(
                advice.contains(&promised) && list(&json["warnings"]).is_empty(),
                "{problem}: {advice}"
            );
            followed += 1;
        }
    }
    assert!(followed > 100 && taken > 100, "{followed} {taken}");
}

#[test]
fn advice_on_an_answer_is_accepted() {
    let mut random = fastrand::Rng::with_seed(10);
    let mut followed = 0;
    for _ in 0..1500 {
        let [first, second] = [(); 2].map(|()| Term::random(&mut random, 1));
        let problem = format!("X = {first}, Y = {second}");
        let answer = format!("[X := {first}, Y := {second}]");
        if let Some(repeated) =
            unification(&problem, "", &answer)["answer_detail"]["repeated"].as_str()
        {
            assert_eq!(
                unification(&problem, "", repeated)["correct"],
                true,
                "{problem}: {repeated}"
            );
            followed += 1;
        }
    }
    assert!(followed > 100, "{followed}");
}

#[test]
fn a_character_that_is_respelt_is_read_as_its_plain_form() {
    let mut followed = 0;
    for c in ('\u{a1}'..'\u{2800}').chain(['；']) {
        let respelt = unification(&format!("X = a {c} b"), "", "");
        let Some(plain) = respelt["read_as"].as_str() else { continue };
        let again = unification(plain, "", "");
        assert!(
            again["unifier"] == respelt["unifier"] && again["read_as"].is_null(),
            "{c}: {plain}"
        );
        followed += usize::from(respelt["ok"] == true);
    }
    assert!(followed > 10, "{followed}");
}
