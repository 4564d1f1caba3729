//! Derivations that a student writes: `hm derive`, and the kind `derivation`.

use super::courses::{course, sample_courses};
use crate::common::{command, hm, piped};
use crate::model::lambda::random_terms;
use crate::model::term::{Term, app};
use crate::model::written::{Line, Rules};
use hm::course::{LetRule, SchemeSteps};
use hm::practice::{Exercise, Kind, Mark, Problem};
use hm::render::{self, ExplainView, Style};
use hm::{Course, Source};

fn mark(settings: &str, problem: &str, answer: &str) -> Mark {
    Problem::new(Kind::Derivation, problem).under(&course(settings)).mark(answer).unwrap()
}

/// What `hm explain --view tree` prints, if the program has a type.
fn printed(course: &Course, program: &str, width: usize) -> Option<String> {
    let source = Source::new("", program);
    let explanation = course.explain(&source, &course.options(), &Default::default()).unwrap();
    let mut style = Style::default();
    style.width = width;
    let tree = render::explanation(&source, &explanation, ExplainView::Tree, style);
    if explanation.report().is_ok() && !tree.contains("...") { Some(tree) } else { None }
}

#[track_caller]
fn passes(course: &Course, derivation: &str) {
    let checked = course.check_derivation(&Source::new("", derivation));
    assert!(checked.diagnostics.is_empty(), "{derivation}\n{:#?}", checked.diagnostics);
}

#[test]
fn each_derivation_that_hm_prints_passes_under_each_sample_course() {
    let others = [
        "let rec len (l : int list) : int = match l with [] -> 0 | h :: t -> - 1 + len t",
        "let rec map f = function [] -> [] | x :: rest -> let y = f x in y :: map f rest",
        "let rec fact n = if n = 0 then 1 else n * fact (n - 1) in fact 5",
        "fun o -> match o with\n| None -> []\n| Some (a, b) -> [a; b]",
        "let compose (f : 'b -> 'c) (g : 'a -> 'b) (x : 'a) : 'c = f (g x)",
        "let x = 1 let y = x + x",
        "let y = fun y -> y in let z = fun y -> y in z",
        "let (f, n) = ((fun x -> x), 1) in f n",
        "let r = (fun x -> x) (fun y -> y)",
        "x : a, f : forall b. b -> b |- f (f x)",
        "fun by -> List.map (fun y -> (y, \":\", ':')) by",
        "λx:Nat. λf:Nat→Bool. f x",
        "fun f [] = 0 | f (x::xs) = 1 + f xs",
        "let val x = 1 val y = SOME x fun f (z:int) = z + x in case y of NONE => nil | SOME q => f q :: [] end",
        "val k = fn x => fn y => (hd x + 1.0, y = y)",
    ];
    for course in sample_courses() {
        let mut checked = 0;
        let programs =
            random_terms(11, 300).map(|term| term.to_string()).chain(others.map(String::from));
        // A narrow terminal gets an outline, and a wide one bars.
        for (program, width) in programs.flat_map(|program| [(program.clone(), 60), (program, 400)])
        {
            if let Some(tree) =
                printed(&course, &program, width).filter(|tree| tree.matches('⊢').count() < 100)
            {
                passes(&course, &tree);
                checked += 1;
            }
        }
        assert!(checked > 200, "{checked}");
    }
}

/// One line changed in each of several ways, or left out.
fn changes(line: &Line, random: &mut fastrand::Rng) -> Vec<Option<Line>> {
    let variable = line.scheme.ty.variables().pop().map_or(app("char", &[]), Term::Var);
    let other = random
        .choice([app("int", &[]), app("->", &[variable.clone(), variable.clone()]), variable])
        .unwrap();
    let changed = |change: &dyn Fn(&mut Line)| {
        let mut line = line.clone();
        change(&mut line);
        Some(line)
    };
    let mut all = vec![
        None,
        changed(&|line| line.scheme.ty = other.clone()),
        changed(&|line| line.term = "q".into()),
        changed(&|line| line.rule = if line.rule == "Abs" { "Tuple" } else { "Abs" }.into()),
    ];
    // The root's context is whatever it says, and an entry that is hidden is as good as left out.
    if line.depth > 0 && !line.context.is_empty() {
        let last = line.context.len() - 1;
        all.push(changed(&|line| line.context[last].1.ty = app("char", &[])));
        all.push(changed(&|line| line.context.push(("q".into(), line.scheme.clone()))));
        all.push(changed(&|line| {
            line.context[last].1.forall = line.context[last].1.ty.variables()
        }));
    }
    all
}

#[test]
fn any_one_change_that_the_independent_checker_rejects_does_not_pass() {
    let mut random = fastrand::Rng::with_seed(2);
    for course in sample_courses() {
        let rules = Rules {
            has_scheme_steps: course.schemes == SchemeSteps::Explicit,
            has_monomorphic_let: course.let_rule == LetRule::Monomorphic,
        };
        let written = |lines: &[Line]| {
            lines
                .iter()
                .map(|line| line.text(course.rule_name(&line.rule)) + "\n")
                .collect::<String>()
        };
        let mut rejected = 0;
        let mut with_one_error = 0;
        for term in random_terms(12, 90).map(|term| term.to_string()).filter(|term| term.len() < 70)
        {
            let key =
                Exercise::new(Problem::new(Kind::Derivation, &term).under(&course)).unwrap().key;
            if key == "none" {
                continue;
            }
            let mut lines: Vec<Line> = key.lines().map(Line::parse).collect();
            for line in &mut lines {
                line.rule = course
                    .rules
                    .iter()
                    .find(|(_, name)| **name == line.rule)
                    .map_or(&line.rule, |(own, _)| own)
                    .clone();
            }
            assert!(rules.accept(&lines), "{key}");
            passes(&course, &written(&lines));
            for (index, line) in lines.iter().enumerate() {
                // Another line that says as much may stand in for this one.
                let is_alike = |other: &&Line| {
                    other.term == line.term
                        && (other.scheme.ty.canonical() == line.scheme.ty.canonical()
                            || line.term.len() == 1 && !line.scheme.forall.is_empty())
                };
                // To instantiate a name and generalise it again is a detour.
                let is_detour = line.rule == "Inst" && lines[index - 1].rule == "Gen";
                if lines.iter().filter(is_alike).count() > 1 || is_detour {
                    continue;
                }
                for change in changes(line, &mut random).into_iter().filter(|change| {
                    index > 0 || change.as_ref().is_some_and(|root| root.term == line.term)
                }) {
                    let mut changed = lines.clone();
                    changed.splice(index..=index, change);
                    if !rules.accept(&changed) {
                        let checked = course.check_derivation(&Source::new("", written(&changed)));
                        assert!(!checked.is_ok(), "line {} of\n{}", index + 1, written(&changed));
                        rejected += 1;
                        with_one_error += usize::from(
                            checked.diagnostics.iter().filter(|one| one.is_error()).count() == 1,
                        );
                    }
                }
            }
        }
        assert!(
            rejected > 500 && 100 * with_one_error >= 95 * rejected,
            "{with_one_error} of {rejected}"
        );
    }
}

#[test]
fn courses_own_ways_of_writing_are_right() {
    for (problem, answer) in [
        (
            r"\emptyset \vdash \lambda f : B \to B. \lambda x : B. f\ x : (B \to B) \to B \to B",
            r"f : B \to B \in f : B \to B, x : B
              f : B \to B, x : B \vdash f : B \to B \quad (T-Var)
              f : B \to B, x : B \vdash x : B (T-Var)
              f : B \to B, x : B \vdash f\ x : B (T-App)
              f : B \to B \vdash \lambda x : B. f\ x : B \to B (T-Abs)
              \emptyset \vdash \lambda f : B \to B. \lambda x : B. f\ x : (B \to B) \to B \to B (T-Abs)",
        ),
        (
            "|- 2 < 3 * 3 : bool",
            "|- 2 < 3 * 3 : bool by T-Lt { |- 2 : int by T-Int {};\n |- 3 * 3 : int by T-Times { |- 3 : int by T-Int {} }\n}",
        ),
        (
            "y : γ→α ⊢ λv:γ. y v : γ→α",
            "Γ ≡ y : γ→α\r\nΔ ≡ Γ, v : γ\r\n(1) Δ ⊢ y : γ→α (var)\r\n(2) Δ ⊢ v : γ (var)\r\n(3) Δ ⊢ y v : α (appl) on (1) and (2)\r\n(4) Γ ⊢ λv:γ. y v : γ→α (abst) on (3)",
        ),
        (
            "fun x -> x + 1",
            " x:int ∈ Γ\n----------- (Var)   ------------ (Num)\n Γ |- x : int       Γ |- 1 : int\n---------------------------------- (Add)\n Γ |- x + 1 : int\n------------------------- (Fun)\n{} |- fun x -> x + 1 : int -> int\nwhere Γ = {x : int}",
        ),
        (
            "λx.λy.x",
            "⊢ λx.λy.x : a -> b -> a [→I]\n Γ[x ↦ a] ⊢ λy:b.x : b -> a [→I]\n  Γ[x ↦ a][y ↦ b] ⊢ x : a [Ax]",
        ),
        (
            "fun x y -> x",
            "x : 'a |- x : 'a   x : 'a |- fun y -> x : 'b -> 'a   |- fun x y -> x : 'a -> 'b -> 'a",
        ),
        ("y : 'a |- fun x -> y", "y : α ⊢ λx. y : β → α\n{x : β} + Γ ⊢ y : α"),
        (
            "fun p -> fst p",
            "|- fun p -> fst p : 'a * 'b -> 'a  T-Abs\np : 'a * 'b |- fst p : 'a T-Fst\np : 'a * 'b |- p : 'a * 'b T-Var",
        ),
        (
            "fun x -> x + x",
            "|- fun x -> x + x : int -> int\nx : int |- x + x : int (App)\nx : int |- (+) x : int -> int\nx : int |- x : int",
        ),
        (
            "(λx.x) 1",
            "⊢ (λx.x) 1 : int\n⊢ 1 : int\n⊢ λx.x : int→int (Inst)\n⊢ λx.x : ∀a. a→a (Gen)\n⊢ λx.x : a→a\nx:a ⊢ x:a",
        ),
        (
            "let rec f x = f x",
            "f : 'a -> 'b |- fun x -> f x : 'a -> 'b\nG |- f x : 'b\nG |- f : 'a -> 'b\nG |- x : 'a",
        ),
        (
            "fn x => x = x",
            "|- fn x => x = x : ''a -> bool\nx : ''a |- x = x : bool\nx : ''a |- x : ''a",
        ),
        ("fun x -> x x", "There is no derivation."),
    ] {
        let mark = mark("", problem, answer);
        assert!(mark.correct && !mark.needs_review(), "{problem}: {}", mark.feedback);
    }
}

const WITH_STEPS: [&str; 8] = [
    "⊢ let id = λx.x in id 1 : int (Let)",
    "⊢ λx.x : ∀α.α→α (Gen)",
    "⊢ λx.x : α→α (Abs)",
    "x:α ⊢ x : α (Var)",
    "id:∀α.α→α ⊢ id 1 : int (App)",
    "id:∀α.α→α ⊢ id : int→int (Inst)",
    "id:∀α.α→α ⊢ id : ∀α.α→α (Var)",
    "⊢ 1 : int",
];

#[test]
fn gen_and_inst_are_always_allowed_and_needed_only_if_the_course_says() {
    let problem = "let id = λx.x in id 1";
    for (left_out, missing) in [(8, None), (1, Some("a step by Gen")), (6, Some("a step by Var"))] {
        let lines = WITH_STEPS.iter().enumerate().filter(|line| line.0 != left_out);
        let answer: String = lines.map(|line| format!("{}\n", line.1)).collect();
        assert!(mark("", problem, &answer).correct, "{answer}");
        let explicit = mark("schemes = 'explicit'", problem, &answer);
        assert!(
            missing.map_or(explicit.correct, |words| explicit.feedback.contains(words)),
            "{}",
            explicit.feedback
        );
    }
}

#[test]
fn one_slip_is_one_error_that_names_the_rules_demand() {
    let lets = "|- fun x -> let y = x in y : 'a -> 'b\nx : 'a |- let y = x in y : 'b\nx : 'a |- x : 'a\nx : 'a, y : forall 'a. 'a |- y : 'b";
    let rows = [
        (
            "",
            "f : int -> int |- f true",
            "1. G |- f : int -> int\n3. G |- true : bool\n4. G |- f true : int",
        ),
        ("", "fun x -> let y = x in y", lets),
        (
            "",
            "fun x -> x + 1",
            "|- fun x -> x + 1 : bool -> int\nx : int |- x + 1 : int\nx : int |- x : int\n|- 1 : int",
        ),
        (
            "",
            "fun x -> x + 1",
            "|- fun x -> x + 1 : 'a -> int\nx : 'a |- x + 1 : int\nx : 'a |- x : 'a\n|- 1 : int",
        ),
        (
            "",
            "fun x -> x + 1",
            "|- fun x -> x + 1 : int -> int\n|- x + 1 : int\n|- x : int\n|- 1 : int",
        ),
        (
            "",
            "fun x -> x + x",
            "|- fun x -> x + x : int -> int\nx : int |- x + x : int\nx : int |- x : int\nx : bool |- x : bool",
        ),
        ("", "fun x -> [x]", "|- fun x -> [x] : 'a -> 'a\nx : 'a |- [x] : 'a\nx : 'a |- x : 'a"),
        (
            "",
            "fun x -> (x, 1)",
            "|- fun x -> (x, 1) : 'a -> 'a * int\nx : 'a |- (x, 1) : 'a * int\nx : 'a |- y : 'a\n|- 1 : int",
        ),
        (
            "",
            "fun x -> (x, 1)",
            "|- fun x -> (x, 1) : 'a -> 'a * int\nx : 'a |- (x, 1) : 'a * int\nx : 'a |- x : 'a",
        ),
        ("", "fun x -> x", "|- fun x -> x : 'a -> 'a\nx : 'a |- x : 'a\n|- true : int"),
        ("", "fun x -> x", "|- fun x -> x : int -> int\nx : int |- x : int"),
        ("", "|- fun x -> x : int -> int", "|- fun x -> x : 'a -> 'a\nx : 'a |- x : 'a"),
        ("", "λx:int. x", "|- λx. x : bool -> bool\nx : bool |- x : bool"),
        ("", "λx. x", "|- λx:int. x : 'a -> 'a\nx : 'a |- x : 'a"),
        (
            "",
            "fun o -> match o with None -> 0 | Some n -> n",
            "|- fun o -> match o with None -> 0 | Some n -> n : int list -> int\nG |- match o with None -> 0 | Some n -> n : int\nG |- o : int list\nG |- 0 : int\nG, n : int |- n : int",
        ),
        (
            "",
            "fn x => x + x",
            "|- fn x => x + x : bool -> bool\nx : bool |- x + x : bool\nx : bool |- x : bool",
        ),
        (
            "rules = { Abs = 'T-Fun' }",
            "fun x -> x",
            "|- fun x -> x : 'a -> 'a (App)\nx : 'a |- x : 'a (Var)",
        ),
        ("let = 'monomorphic'", "let id = λx.x in id 1", &WITH_STEPS.join("\n")),
        (
            "value_restriction = 'strict'",
            "let n = (λx.x) [] in 1",
            "⊢ let n = (λx.x) [] in 1 : int\n⊢ (λx.x) [] : a list\n⊢ λx.x : a list → a list\nx : a list ⊢ x : a list\n⊢ [] : a list\nn : ∀a. a list ⊢ 1 : int",
        ),
        ("", "fun x -> x", "|- fun x -> x : 'a -> 'a\nx : 'a |- x : 'a\nso it is fine"),
        ("", "fun x -> x", "|- fun x -> x : 'a -> 'a (Magic)\nx : 'a |- x : 'a"),
        ("", "fun x -> x", "none"),
        ("", "let _ = 1", "|- let _ = 1 : bool\n|- 1 : int"),
    ];
    let said = rows.map(|(settings, problem, answer)| {
        let mark = mark(settings, problem, answer);
        assert!(!mark.correct && mark.diagnostics.len() <= 1, "{problem}: {:#?}", mark.diagnostics);
        format!("{problem}\n  {} {}: {}", mark.score, mark.verdict, mark.feedback)
    });
    insta::assert_snapshot!(said.join("\n"));
}

#[test]
fn the_command_draws_errors_against_the_text_and_has_json() {
    let wrong = "f : int -> int |- f : int -> int\nf : int -> int |- true : bool\nf : int -> int |- f true : int";
    let run = piped(command().arg("derive"), wrong.as_bytes());
    assert!(
        run.code == 1
            && run.err.contains("App needs the argument to be `int`, but line 2 gives `bool`")
            && run.err.contains("<stdin>:2:"),
        "{}",
        run.err
    );
    let json = &hm(&["derive", "-e", wrong, "--format", "json"]).json()[0];
    assert_eq!(
        (&json["ok"], &json["diagnostics"][0]["span"]["line"], &json["held"]),
        (&false.into(), &2.into(), &2.into())
    );
    assert_eq!(hm(&["derive", "samples/derivations/twice.txt"]).code, 0);
    assert_eq!(hm(&["derive", "-e", "no judgement"]).code, 1);
    assert_eq!(hm(&["derive", "nowhere.txt"]).code, 2);
}

#[test]
fn no_change_to_an_answer_makes_the_checker_panic() {
    let mut random = fastrand::Rng::with_seed(5);
    let marks = [
        "⊢", ":", "(", ")", "[", "{", "}", "∀", "…", "\n", "  ", "---", "Γ = ", "Γ", ",", "∈", "⇒",
        " by ", "λ", "\\", "│", "=", "\"",
    ];
    for kind in [Kind::Derivation, Kind::Constraints, Kind::Annotate] {
        for exercise in course("schemes = 'explicit'").exercises(Some(kind), 3, 1).take(12) {
            for _ in 0..40 {
                let mut chars: Vec<String> = exercise.key.chars().map(String::from).collect();
                for _ in 0..random.usize(1..6) {
                    let at = random.usize(..chars.len());
                    chars[at] = if random.bool() {
                        String::new()
                    } else {
                        random.choice(marks).unwrap().into()
                    };
                }
                let mark = exercise.problem.mark(&chars.concat()).unwrap();
                assert!((0.0..=1.0).contains(&mark.score) && mark.correct == (mark.score == 1.0));
                render::marked_answer(&chars.concat(), &mark, Style::default());
                Course::default().check_derivation(&Source::new("", chars.concat()));
            }
        }
    }
}

#[test]
fn a_tree_to_fill_in_is_held_to_the_contexts_and_terms_that_an_answer_gives() {
    for (last, verdict) in [
        ("x : int |- x : int", "right"),
        ("Γ ⊢ x : int", "right"),
        ("q : bool |- true : int", "wrong"),
        ("x : bool |- x : int", "wrong"),
        ("x is |- x : int", "unreadable"),
    ] {
        let mark = Problem::new(Kind::Tree, "fun x -> x + 1")
            .mark(&format!("int -> int\nint\n{last}"))
            .unwrap();
        assert_eq!(mark.verdict, verdict, "{last}: {}", mark.feedback);
    }
}

#[test]
fn a_type_may_not_quantify_the_contexts_variable() {
    let problem = Problem::new(Kind::Type, "y : a |- fun x -> y");
    assert!(problem.mark("forall b. b -> a").unwrap().correct);
    assert!(problem.mark("forall a b. b -> a").unwrap().feedback.ends_with("cannot be quantified"));
}
