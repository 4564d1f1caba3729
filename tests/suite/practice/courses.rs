//! One course file, for every command.

use crate::common::{Run, command, piped, string, texts};
use hm::practice::{Exercise, Kind, Problem, Variants};
use hm::{Course, Language, Source};
use serde_json::json;

const NOT_A_VALUE: &str = "let f = (fun x -> x) (fun y -> y) in (f 1, f true)";

pub fn course(settings: &str) -> Course {
    toml::from_str(settings).unwrap()
}

pub fn sample_courses() -> Vec<Course> {
    let courses: Vec<Course> =
        texts("samples/courses", "toml").iter().map(|text| course(text)).collect();
    assert!(courses.len() == 4 && courses.iter().all(|course| course.mistakes().is_empty()));
    courses
}

/// Runs hm in a folder that has these files.
fn run(files: &[(&str, &str)], arguments: &[&str], input: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    piped(command().args(arguments).current_dir(&folder), input.as_bytes())
}

fn under(settings: &str, arguments: &[&str], input: &str) -> Run {
    run(&[("c.toml", settings)], &[arguments, &["--course", "c.toml"]].concat(), input)
}

#[test]
fn each_key_changes_what_it_names() {
    let explicit = "schemes = 'explicit'\nrules = { Inst = 'Spec', Abs = '→I' }";
    for (settings, arguments, words) in [
        ("value_restriction = 'off'", &["check", "-e", NOT_A_VALUE][..], "int * bool"),
        (
            "value_restriction = 'off'",
            &["check", "-e", NOT_A_VALUE, "--value-restriction", "relaxed"],
            "is not a value",
        ),
        ("language = 'sml'", &["check", "-e", "[1, 2]"], "int list"),
        (
            "let = 'monomorphic'",
            &["check", "-e", "let id x = x in (id 1, id true)"],
            "`let` is monomorphic",
        ),
        ("let = 'monomorphic'", &["explain", "-e", "let id x = x in id"], "`let` is monomorphic"),
        ("types = 'greek'", &["check", "-e", "fun f x -> (f x, [x])"], "(α → β) → α → β × α list"),
        (
            "types = 'greek'",
            &["explain", "--view", "constraints", "-e", "fun f -> f (1, 2)"],
            "[α ↦ int × int → β]",
        ),
        ("types = 'greek'", &["explain", "-e", "fst"], "[ω ↦ α, ψ ↦ β]"),
        (
            "prelude = 'type nat = Z | S of nat val fix : (a -> a) -> a'",
            &["check", "-e", "Z"],
            "there is no type `a`",
        ),
        (
            "prelude = \"type nat = Z | S of nat  val fix : ('a -> 'a) -> 'a\"",
            &["check", "-e", "fix (fun n -> S n)"],
            "- : nat",
        ),
        ("prelude = 'val hd : int'\nlanguage = 'sml'", &["check", "-e", "hd + 1"], "- : int"),
        ("prelude = 'type list = N'", &["check", "-e", "List.length [N]"], "- : int"),
        (explicit, &["explain", "--view", "tree", "-e", "let id x = x in id"], "Spec"),
        (explicit, &["explain", "-e", "fun x -> x"], "[→I]"),
        (
            explicit,
            &["explain", "-e", "fun x -> x", "--format", "html"],
            r#""rule_names":{"Abs":"→I""#,
        ),
        ("notation = 'logic'", &["unify", "-e", "f(x) = f(A)"], "x ↦ A"),
        ("compose = 'left-first'", &["subst", "apply", "[X := Y] ∘ [Y := a]", "X"], "a"),
        ("types = 'greek'", &["exercise", "--kind", "term", "--seed", "1"], "α →"),
        (
            "parameters = 'annotated'",
            &["exercise", "--kind", "derivation", "--seed", "4"],
            "(x : int)",
        ),
    ] {
        let run = under(settings, arguments, "");
        assert!(
            format!("{}{}", run.out, run.err).contains(words),
            "{settings}\n{}{}",
            run.out,
            run.err
        );
    }
    assert!(
        under("prelude = 'val n : int'", &["repl"], "let m = n;;\n:undo\n:tree n\n")
            .out
            .contains("n : int")
    );
}

#[test]
fn a_neighbour_is_checked_under_the_course_too() {
    let files =
        [("c.toml", "prelude = 'val n : int'"), ("a.ml", "let m = n"), ("b.ml", "let k = A.m + n")];
    assert_eq!(run(&files, &["check", "b.ml", "--course", "c.toml"], "").out, "val k : int\n");
}

#[test]
fn a_mistake_is_reported_on_its_line() {
    for (settings, words) in [
        ("types = 'greek'\nlett = 'monomorphic'", "c.toml:2: unknown field `lett`"),
        ("\n\nschemes = 'yes'", "c.toml:3: unknown variant `yes`"),
        ("version = 2", "c.toml:1: this hm knows only version 1"),
        ("[rules]\nApp = 'T-App'\nAbz = 'T-Abs'", "c.toml:3: hm has no rule `Abz`"),
        ("[rules]\nApp = ''", "c.toml:2: a rule's name"),
        (
            "\nprelude = '''\nval a : int\nval b : innt\n'''",
            "c.toml:4: in the prelude, there is no type `innt`",
        ),
        ("prelude = 'fun f x = x'", "needs `language = \"sml\"`"),
    ] {
        let run = under(settings, &["check", "-e", "1"], "");
        assert!(run.code == 2 && run.out.is_empty() && run.err.contains(words), "{}", run.err);
    }
}

#[test]
fn a_sheet_has_a_table_or_names_a_file() {
    let question = format!("[[question]]\nkind = 'type'\nproblem = '{NOT_A_VALUE}'\n");
    let off = "value_restriction = 'off'\n";
    let arguments = ["exercise", "--sheet", "s.toml", "--format", "json"];
    for top in [format!("[course]\n{off}"), "course = 'c.toml'\n".into()] {
        let line = run(&[("c.toml", off), ("s.toml", &(top + &question))], &arguments, "")
            .json()
            .remove(0);
        assert_eq!(
            (string(&line["key"]), &line["course"]),
            ("int * bool", &json!({ "value_restriction": "off" }))
        );
    }
    let wrong = run(
        &[("s.toml", &format!("title = 'x'\n[course]\nprelude = 'val'\n{question}"))],
        &arguments,
        "",
    );
    assert!(wrong.err.contains("s.toml:3: in the prelude"), "{}", wrong.err);
}

#[test]
fn a_line_has_a_course_of_its_own_or_only_the_name_of_one() {
    let line = |course| {
        json!({ "kind": "type", "problem": NOT_A_VALUE, "answer": "int * bool", "course": course })
            .to_string()
    };
    let input = [
        json!({ "let": "monomorphic" }),
        json!("CS 101"),
        json!({ "code": 101 }),
        json!({ "let": "no" }),
    ]
    .map(line)
    .join("\n");
    let marks = under("value_restriction = 'off'", &["mark", "--format", "json"], &input).json();
    assert_eq!(
        marks.iter().map(|mark| string(&mark["verdict"])).collect::<Vec<_>>(),
        ["wrong", "principal", "principal", "unmarked"]
    );
}

#[test]
fn an_answer_that_is_right_by_one_choice_only_goes_to_review() {
    for (settings, answer, is_right, is_for_review) in [
        ("", "int * bool", false, true),
        ("", "none", true, true),
        ("", "int", false, false),
        ("value_restriction = 'off'", "int * bool", true, false),
        ("value_restriction = 'relaxed'", "int * bool", false, false),
    ] {
        let mark =
            Problem::new(Kind::Type, NOT_A_VALUE).under(&course(settings)).mark(answer).unwrap();
        assert_eq!(
            (mark.correct, mark.needs_review()),
            (is_right, is_for_review),
            "{settings} {answer}"
        );
        assert_eq!(mark.feedback.contains("no course says"), is_for_review);
    }
}

#[test]
fn every_kind_can_be_set_and_its_key_is_right_under_each_sample_course_in_both_languages() {
    for mut course in sample_courses() {
        for (&kind, level) in Kind::ALL.iter().flat_map(|kind| [(kind, 1), (kind, 3)]) {
            for language in [Language::Auto, Language::Sml] {
                course.language = language;
                let variant =
                    Variants::under(&course, kind, level, "secret").of("student").next().unwrap();
                for exercise in course
                    .exercises(Some(kind), level, 1)
                    .take(3)
                    .chain([Exercise::new(variant.clone()).expect(&variant.text)])
                {
                    let mark = exercise.problem.mark(&exercise.key).unwrap();
                    assert!(
                        mark.correct && !mark.needs_review(),
                        "{}\n{}\n{mark:?}",
                        exercise.statement,
                        exercise.key
                    );
                }
            }
        }
    }
}

#[test]
fn with_no_course_nothing_changes() {
    for text in texts("samples", "ml") {
        let source = Source::new("", text);
        let own =
            course("version = 1\nlet = 'polymorphic'\ntypes = 'ml'\nprelude = 'val unused : int'");
        assert_eq!(
            own.check(&source, &own.options()).bindings,
            hm::check(&source, &Default::default()).bindings
        );
    }
}
