//! Building a derivation a rule at a time.

use super::courses::{course, sample_courses};
use crate::model::lambda::random_terms;
use hm::practice::{Built, Exercise, Kind, Move, Problem, Status};
use hm::{Course, Source};

/// `Abs 1`, `fold 2`, `reopen 1`, `?2 = int` or `restate 2 x : int |- bool`. Lines count from 1, as on the page.
fn move_of(text: &str) -> Move {
    if let Some((unknown, with)) = text.split_once(" = ") {
        return Move::Fill { unknown: unknown.into(), with: with.into() };
    }
    let words: Vec<&str> = text.splitn(3, ' ').collect();
    let step = words[1].parse::<usize>().unwrap() - 1;
    match words[0] {
        "fold" => Move::Fold { step },
        "reopen" => Move::Reopen { step },
        "restate" => {
            let (context, ty) = words[2].split_once("|-").unwrap();
            Move::Restate { step, context: context.into(), ty: ty.into() }
        }
        rule => Move::Apply { step, rule: rule.into() },
    }
}

fn problem(settings: &str, text: &str) -> Problem {
    Problem::new(Kind::Derivation, text).under(&course(settings))
}

/// Only the last of the moves may be refused.
#[track_caller]
fn after(problem: &Problem, moves: &str) -> Built {
    let mut built = problem.build("", &Move::Look).unwrap();
    for text in moves.split("; ") {
        assert_eq!(built.refusal, None, "before {text}");
        built = problem.build(&built.text, &move_of(text)).unwrap();
    }
    built
}

fn statuses(built: &Built) -> String {
    let words: Vec<String> = built.steps.iter().map(|step| format!("{:?}", step.status)).collect();
    words.join(" ")
}

#[test]
fn a_rule_gives_its_premises_and_an_unknown_is_filled_everywhere() {
    let problem = problem("", "fun f -> fun x -> f x");
    let begun = after(&problem, "Abs 1; Abs 2; App 3; Var 4; fold 5");
    assert_eq!(
        begun.text.lines().collect::<Vec<_>>(),
        [
            "⊢ fun f -> fun x -> f x : ?2 -> ?4 -> ?5  (Abs)",
            "  f : ?2 ⊢ fun x -> f x : ?4 -> ?5  (Abs)",
            "    f : ?2, x : ?4 ⊢ f x : ?5  (App)",
            "      f : ?2, x : ?4 ⊢ f : ?4 -> ?5  (Var)",
            "      f : ?2, x : ?4 ⊢ x : ?4  (Var)",
        ]
    );
    assert_eq!(statuses(&begun), "Holds Holds Holds Waits Holds");
    assert!(!problem.mark(&begun.text).unwrap().correct);

    let done = problem.build(&begun.text, &move_of("?2 = ?4 -> ?5")).unwrap();
    assert_eq!(done.steps[0].ty, "(?4 -> ?5) -> ?4 -> ?5");
    assert!(problem.mark(&done.text).unwrap().correct);
    let special = problem.build(&done.text, &move_of("?4 = int")).unwrap();
    assert_eq!(problem.mark(&special.text).unwrap().verdict, "too-specific");
}

#[test]
fn a_move_that_does_not_fit_says_why_and_changes_nothing() {
    let explicit = "schemes = 'explicit'";
    for (settings, term, moves, words) in [
        ("", "fun x -> x", "App 1", "App is for an application, but `fun x -> x` is a function"),
        ("", "|- fun x -> x : int", "Abs 1", "Abs gives a function here, but line 1 has `int`"),
        ("", "|- 1 + 2 : bool", "Op 1", "Op gives `int` here, but line 1 has `bool`"),
        ("", "if 1 then 2 else 3", "If 1; Lit 2", "Lit needs `1` to be `int`"),
        ("", "fun x -> x x", "Abs 1; App 2; fold 4; Var 3", "no type can contain itself"),
        ("", "fun f -> f 1", "Abs 1; App 2; fold 3", "something to work out"),
        ("", "fun x -> x", "Abs 1; ?2 = ?2 -> int", "no type can contain itself"),
        ("", "fun x -> x", "Abs 1; ?2 = forall a. a", "stands for a plain type"),
        ("", "fun x -> x", "Abs 1; ?2 = ?3 ->", "`?3 ->` is not a type"),
        ("", "fun x -> x", "Abs 1; ?9 = int", "there is no unknown `?9`"),
        ("", "fun x -> x", "Abs 7", "there is no such step"),
        ("", "fun x -> x", "Abs 1; Abs 1", "goes by Abs already"),
        (explicit, "fun x -> x", "Gen 1", "needs a plain type"),
        (explicit, "fun x -> x", "Abs 1; Inst 2", "`x` has no `∀`"),
        (explicit, "|- fun x -> x : forall a. a -> a", "Abs 1", "it is Gen that makes one"),
        (explicit, "let i = fun x -> x in i", "Let 1; Var 3", "it is Inst that makes a type"),
        ("[rules]\nAbs = 'T-Lam'", "1", "T-Lam 1", "T-Lam is for a function"),
    ] {
        let problem = problem(settings, term);
        let refused = after(&problem, moves);
        let refusal = refused.refusal.unwrap_or_default();
        assert!(refusal.contains(words), "{term}, {moves}: {refusal}");
        let before = moves.rsplit_once("; ").map(|(earlier, _)| after(&problem, earlier).text);
        assert_eq!(refused.text, before.unwrap_or_default());
    }
}

#[test]
fn each_step_says_whether_it_holds() {
    let inner = "fun y -> let z = y in z";
    for (term, moves, wanted) in [
        ("fun x -> x + 1", "Abs 1; Op 2; Var 3", "Holds Holds Waits Open"),
        ("fun x -> x + 1", "Abs 1; Op 2; Var 3; ?2 = bool", "Holds Holds Fails Open"),
        ("fun x -> x + 1", "Abs 1; Op 2; Var 3; reopen 2", "Holds Open"),
        // The step below is held to a premise that is still open.
        ("fun x -> x + 1", "Abs 1; Op 2; restate 4 x : ?2 |- bool", "Holds Fails Open Open"),
        ("fun x -> x + 1", "Abs 1; Op 2; restate 2 x : int |- int", "Waits Holds Open Open"),
        ("fun x -> x + 1", "Abs 1; restate 2 x : ?2, y : int |- ?3", "Holds Fails"),
        ("fun x -> x + 1", "Abs 1; Op 2; restate 3 x : int |- int", "Holds Holds Waits Open"),
        // A line is held to its own context, even if that has a slip.
        (
            "fun x -> x + 1",
            "Abs 1; Op 2; ?2 = int; fold 3; restate 2 x : bool |- int",
            "Fails Holds Fails Open",
        ),
        (inner, "Abs 1; Let 2; fold 3", "Holds Waits Holds Open"),
        (inner, "Abs 1; Let 2; fold 3; ?σ5 = ?2", "Holds Holds Holds Open"),
        (inner, "Abs 1; Let 2; fold 3; ?σ5 = forall a. a", "Holds Fails Holds Open"),
    ] {
        let built = after(&problem("", term), moves);
        assert_eq!((built.refusal.clone(), &*statuses(&built)), (None, wanted), "{}", built.text);
    }
}

/// Does what the last hint says, until there is nothing to do or a step fails.
fn by_the_hints(problem: &Problem) -> Built {
    let mut built = problem.build("", &Move::Look).unwrap();
    for _ in 0..400 {
        let hint = built.hints.last().unwrap();
        let pieces: Vec<&str> = hint.split('`').collect();
        let wanted = match (built.next, hint.strip_prefix("Use "), &pieces[..]) {
            (Some(step), Some(rest), _) => {
                Move::Apply { step, rule: rest.split(' ').next().unwrap().into() }
            }
            (_, _, ["Fill in ", unknown, _, with, _]) => move_of(&format!("{unknown} = {with}")),
            _ => return built,
        };
        built = problem.build(&built.text, &wanted).unwrap();
        if built.refusal.is_some() {
            return built;
        }
    }
    panic!("the hints do not end:\n{}", built.text)
}

#[test]
fn the_hints_lead_to_a_right_answer_just_where_there_is_one() {
    let others = [
        "let rec map f = function [] -> [] | x :: rest -> let y = f x in y :: map f rest",
        "let rec fact n = if n = 0 then 1 else n * fact (n - 1) in fact 5",
        "fun o -> match o with\n| None -> []\n| Some (a, b) -> [a; b]",
        "let compose (f : 'b -> 'c) (g : 'a -> 'b) (x : 'a) : 'c = f (g x)",
        "let (f, n) = ((fun x -> x), 1) in (f n, f true)",
        "let r = (fun x -> x) (fun y -> y) in (r 1, r true)",
        "x : a, f : forall b. b -> b |- f (f x)",
        "|- fun x -> x : forall a. a -> a",
        "fun by -> List.map (fun y -> (y, \"?1 :\", ':')) by",
        "λx:Nat. λf:Nat→Bool. f x",
        "fun len [] = 0 | len (x::xs) = 1 + len xs",
        "let val y = SOME 1 fun f z = z + 1 in case y of NONE => nil | SOME q => f q :: [] end",
    ];
    let mut right = 0;
    let mut none = 0;
    for (seed, course) in (1..).zip(sample_courses().into_iter().chain([Course::default()])) {
        let drawn = random_terms(seed, 40).map(|term| term.to_string());
        let set = (1..=3).flat_map(|level| {
            let exercises = course.exercises(Some(Kind::Derivation), level, seed);
            exercises.take(4).map(|exercise| exercise.problem.text)
        });
        for text in drawn.chain(set).chain(others.map(String::from)) {
            let problem = Problem::new(Kind::Derivation, &text).under(&course);
            let Ok(exercise) = Exercise::new(problem.clone()) else { continue };
            let built = by_the_hints(&problem);
            let is_stuck = built.refusal.is_some() || statuses(&built).contains("Fails");
            let shown =
                format!("{course:?}\n{}\n{:?} {:?}", built.text, built.refusal, built.hints);
            assert_eq!(is_stuck, exercise.key == "none", "{shown}");
            if is_stuck {
                none += 1;
            } else {
                let mark = problem.mark(&built.text).unwrap();
                assert!(mark.correct, "{shown}\n{}", mark.feedback);
                right += 1;
            }
        }
    }
    assert!(right > 150 && none > 20, "{right} and {none}");
}

#[test]
fn every_step_holds_just_where_the_marker_finds_no_fault() {
    let types = ["int", "bool", "'a", "'b", "? -> ?", "?2", "?3 list", "forall a. a -> a"];
    let mut random = fastrand::Rng::with_seed(5);
    let mut held = 0;
    let mut faulty = 0;
    for course in sample_courses() {
        for exercise in course.exercises(Some(Kind::Derivation), 2, 9).take(25) {
            let problem = exercise.problem;
            let mut built = by_the_hints(&problem);
            let step = random.usize(..built.steps.len());
            let with = types[random.usize(..types.len())].to_string();
            let change = match built.steps[step].unknowns.first() {
                Some(unknown) if random.bool() => Move::Fill { unknown: unknown.clone(), with },
                _ => Move::Restate { step, context: built.steps[step].context.clone(), ty: with },
            };
            built = problem.build(&built.text, &change).unwrap();
            if statuses(&built).contains("Open") || built.refusal.is_some() {
                continue;
            }
            let holds = built.steps.iter().all(|step| step.status == Status::Holds);
            let checked = course.check_derivation(&Source::new("", &built.text));
            assert_eq!(holds, checked.is_ok(), "{}\n{:#?}", built.text, built.steps);
            held += usize::from(holds);
            faulty += usize::from(!holds);
        }
    }
    assert!(held > 10 && faulty > 30, "{held} and {faulty}");
}

#[test]
fn a_text_in_any_layout_is_drawn_and_is_left_as_it_is_until_a_move() {
    let twice = problem("", "fun f -> fun x -> f (f x)");
    let whole = include_str!("../../../samples/derivations/twice.txt");
    let drawn = twice.build(whole, &Move::Look).unwrap();
    assert_eq!((&*drawn.text, drawn.is_by_hand), (whole, true));
    assert_eq!(statuses(&drawn), ["Holds"; 7].join(" "));

    let begun = twice.build("f : a -> a, x : a |- f x : a", &Move::Look).unwrap();
    assert_eq!(begun.steps.len(), 7);
    for text in ["|- fun f -> : ?", "|- 1 : int", "none"] {
        let undrawn = twice.build(text, &move_of("Abs 1")).unwrap();
        assert!(undrawn.steps.is_empty() && undrawn.refusal.is_some() && undrawn.text == text);
    }

    for course in sample_courses() {
        for exercise in course.exercises(Some(Kind::Derivation), 3, 2).take(6) {
            let backwards: Vec<&str> = exercise.key.lines().rev().collect();
            for text in [exercise.key.clone(), backwards.join("\n")] {
                let built = exercise.problem.build(&text, &Move::Look).unwrap();
                let lines = if exercise.key == "none" { 0 } else { backwards.len() };
                assert_eq!(statuses(&built), vec!["Holds"; lines].join(" "), "{text}");
            }
        }
    }
}

#[test]
fn a_damaged_text_and_any_move_give_a_tree_or_a_reason() {
    let moves =
        ["Abs 1", "Gen 2", "Inst 3", "Var 2", "fold 3", "reopen 2", "?2 = ? * ?", "?σ2 = ∀a. a"];
    let pieces = ["(Gen)", "(Inst)", "?4294967295", "?σ2", "∀", "\n", "Γ, ", "⊢", "fun "];
    let mut random = fastrand::Rng::with_seed(11);
    let mut drawn = 0;
    let mut undrawn = 0;
    for course in sample_courses() {
        for exercise in course.exercises(Some(Kind::Derivation), 3, 4).take(8) {
            for _ in 0..12 {
                let mut lines: Vec<String> = exercise.key.lines().map(String::from).collect();
                let line = random.usize(..lines.len());
                match random.usize(..4) {
                    0 => lines.truncate(line),
                    1 => lines.insert(line, lines[line].clone()),
                    2 => random.shuffle(&mut lines[line..]),
                    _ => {
                        let mut words: Vec<&str> = lines[line].split(' ').collect();
                        let word = random.usize(..words.len());
                        words[word] = pieces[random.usize(..pieces.len())];
                        lines[line] = words.join(" ");
                    }
                }
                let wanted = move_of(moves[random.usize(..moves.len())]);
                let built = exercise.problem.build(&lines.join("\n"), &wanted).unwrap();
                assert!(!built.steps.is_empty() || built.refusal.is_some());
                drawn += usize::from(!built.steps.is_empty());
                undrawn += usize::from(built.steps.is_empty());
            }
        }
    }
    assert!(drawn > 200 && undrawn > 10, "{drawn} and {undrawn}");
}
