//! What holds of the exercises of every kind and level.

use hm::practice::{Exercise, Kind, exercises};
use std::collections::HashSet;

fn for_each_series(test: impl Fn(Kind, u8, Vec<Exercise>)) {
    for (&kind, level) in Kind::ALL.iter().flat_map(|kind| [(kind, 1), (kind, 2), (kind, 3)]) {
        test(kind, level, exercises(Some(kind), level, u64::from(level)).take(25).collect());
    }
}

/// Changes each name or number of a text.
fn words(text: &str, change: impl Fn(&str) -> String) -> String {
    let chars: Vec<char> = text.chars().collect();
    let is_in_name = |c: &char| c.is_alphanumeric() || *c == '\'';
    chars
        .chunk_by(|a, b| is_in_name(a) && is_in_name(b))
        .map(|run| change(&run.iter().collect::<String>()))
        .collect()
}

/// The key, said in another way.
fn renamed(Exercise { problem, key, .. }: &Exercise) -> String {
    let swap = |word: &str, a: &str, b: &str| {
        if word == a {
            b
        } else if word == b {
            a
        } else {
            word
        }
        .to_string()
    };
    match problem.kind {
        _ if key == "none" => "⊥".into(),
        Kind::Type | Kind::Tree | Kind::Derivation => {
            words(key, |word| swap(word, "'a", "'b").replace("'c", "ω")).replace("->", "→")
        }
        Kind::Term => words(key, |word| swap(word, "f", "x")),
        Kind::Unify => {
            // A variable that is bound to a variable may as well be the one that stays.
            let bindings: Vec<(&str, &str)> =
                key[1..key.len() - 1].split_inclusive(", ").fold(Vec::new(), |mut all, part| {
                    all.extend(
                        part.split_once(" ↦ ")
                            .map(|(name, term)| (name, term.trim_end_matches(", "))),
                    );
                    all
                });
            let pair = bindings
                .into_iter()
                .find(|(_, term)| term.len() == 1 && term.starts_with(char::is_uppercase));
            pair.map_or(key.clone(), |(a, b)| words(key, |word| swap(word, a, b)))
                .replace('↦', ":=")
        }
        Kind::Steps => key
            .lines()
            .map(|line| {
                line.split_once(": ").unwrap().1.replace(['{', '}'], "").replace('=', "≐") + "\n"
            })
            .collect(),
        Kind::Constraints | Kind::Annotate => {
            format!("{{{}}}", key.replace('\n', ", ").replace("'a", "α"))
        }
        _ => key.replace('↦', "←").replace(", ", ","),
    }
}

/// Keys that mean something else.
fn spoilt(Exercise { problem, key, .. }: &Exercise) -> Vec<String> {
    let last_changed = |old: &dyn Fn(char) -> bool, new: &str| {
        key.rfind(old).map(|at| format!("{}{new}{}", &key[..at], &key[at + 1..]))
    };
    let spoilt = match problem.kind {
        Kind::Derivation if key == "none" => vec![Some("⊢ 1 : int".into())],
        Kind::Annotate if key == "none" => vec![Some("'a = int".into())],
        Kind::Derivation => vec![
            Some(words(key, |word| word.replace("'a", "unit"))),
            key.split_once('\n').map(|(_, rest)| rest.into()),
            Some("none".into()),
        ],
        Kind::Constraints => vec![Some(format!("{key}\n'a = char")), Some("{}".into())],
        Kind::Annotate if key.starts_with("'a = 'a\n") => vec![Some("none".into())],
        Kind::Annotate => vec![Some(key.replacen('\n', " list\n", 1)), Some("none".into())],
        Kind::Type if key == "none" => vec![Some("'a -> 'a".into())],
        Kind::Unify if key == "none" => vec![Some("[X := k]".into()), Some("{}".into())],
        Kind::Type => vec![
            Some(words(key, |word| word.replace("'a", "unit"))),
            Some(format!("'z -> {key}")),
            Some("none".into()),
        ],
        Kind::Tree => vec![
            Some(words(key, |word| word.replace("'a", "unit"))),
            Some(format!("{key} list")),
            key.rsplit_once('\n').map(|(rest, _)| rest.into()),
        ],
        Kind::Term => vec![
            Some(format!("fun _ -> {key}")),
            Some(key.replacen("-> ", "-> let rec loop x = loop x in ", 1)),
            Some("none".into()),
        ],
        Kind::Steps => vec![
            key.rsplit_once('\n').map(|(rest, _)| rest.into()),
            Some(key.replacen("Eliminate", "Delete", 1)).filter(|text| text != key),
        ],
        _ => vec![
            if key.contains('\'') { None } else { last_changed(&|c| c == 'a' || c == 'b', "c") },
            last_changed(&|c| c == 'f' || c == 'h', "k"),
            Some(key.replace("int", "bool")).filter(|text| text != key),
            if problem.kind == Kind::Unify { Some("none".into()) } else { None },
        ],
    };
    spoilt.into_iter().flatten().collect()
}

#[test]
fn the_key_is_right_however_it_is_said_and_a_key_that_means_something_else_is_not() {
    for_each_series(|_, _, series| {
        for exercise in &series {
            let rights = [exercise.key.clone(), renamed(exercise)].map(|answer| (answer, true));
            for (answer, is_right) in
                rights.into_iter().chain(spoilt(exercise).into_iter().map(|answer| (answer, false)))
            {
                let mark = exercise.problem.mark(&answer).unwrap();
                assert!(
                    mark.correct == is_right && mark.verdict != "unreadable",
                    "{}\n{answer}\n{mark:?}",
                    exercise.problem.text
                );
            }
        }
    });
}

#[test]
fn every_exercise_is_short_has_a_hint_and_every_term_has_a_solution() {
    for_each_series(|kind, level, series| {
        for exercise in series.iter().take(8) {
            assert_eq!((exercise.problem.kind, exercise.level), (kind, Some(level)));
            assert!(exercise.problem.text.chars().count() <= 100, "{}", exercise.problem.text);
            assert!(
                exercise.hint().ends_with(['.', '?'])
                    && (kind != Kind::Term || exercise.key != "none")
            );
        }
    });
}

#[test]
fn neither_feedback_nor_hints_give_the_key_and_each_hint_is_new() {
    for_each_series(|kind, _, series| {
        for exercise in series.iter().take(10) {
            let hints = exercise.hints();
            assert!(
                hints.len() == HashSet::<&String>::from_iter(&hints).len()
                    && (hints.len() > 1 || matches!(kind, Kind::Unify | Kind::Constraints)),
                "{hints:#?}"
            );
            let feedback = spoilt(exercise)
                .into_iter()
                .filter(|answer| !answer.contains(&exercise.key))
                .map(|answer| exercise.problem.mark(&answer).unwrap().feedback);
            for said in hints.into_iter().chain(feedback) {
                let gives_none = exercise.key == "none"
                    && (said.contains("has no type") || said.contains("no unifier"));
                assert!(
                    !said.contains(&format!("`{}`", exercise.key)) && !gives_none,
                    "{}: {said}",
                    exercise.problem.text
                );
            }
        }
    });
}

#[test]
fn the_look_of_a_problem_does_not_tell_its_answer_and_a_series_is_varied() {
    let texts = |kind, level, count| {
        exercises(Some(kind), level, 3)
            .take(count)
            .map(|one| (one.problem.text, one.key))
            .collect::<Vec<_>>()
    };
    let typings = texts(Kind::Type, 3, 300);
    for look in ["let ", "-> (fun "] {
        let keys: Vec<&str> =
            typings.iter().filter(|(text, _)| text.contains(look)).map(|(_, key)| &**key).collect();
        let none = keys.iter().filter(|&&key| key == "none").count();
        assert!((15..=35).contains(&(100 * none / keys.len())), "{look}: {none} of {}", keys.len());
    }
    let trees = texts(Kind::Tree, 1, 400);
    assert!(
        HashSet::<&(String, String)>::from_iter(&trees).len() > 250
            && trees.windows(2).all(|pair| pair[0] != pair[1])
    );
    for kind in [Kind::Unify, Kind::Steps] {
        assert!(
            (10..40).contains(
                &texts(kind, 2, 100).iter().filter(|(text, _)| text.contains("'a")).count()
            )
        );
    }
}

#[test]
fn a_quarter_have_no_answer_and_separate_seeds_hardly_repeat() {
    for (&kind, level) in Kind::ALL.iter().flat_map(|kind| [(kind, 2), (kind, 3)]) {
        let firsts: Vec<Exercise> =
            (0..100).filter_map(|seed| exercises(Some(kind), level, seed).next()).collect();
        let different: HashSet<&str> =
            firsts.iter().map(|exercise| &*exercise.problem.text).collect();
        assert!(different.len() >= 92, "{kind} {level}: {}", different.len());
        let none = firsts.iter().filter(|exercise| exercise.key == "none").count();
        assert!(
            if matches!(kind, Kind::Type | Kind::Unify | Kind::Derivation | Kind::Annotate) {
                15..=35
            } else {
                0..=0
            }
            .contains(&none),
            "{kind} {level}: {none}"
        );
    }
}
