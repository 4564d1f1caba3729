//! The habits of Moodle, Canvas and web forms. None may lose a student's marks quietly.

use super::class::{GENERATED, OWN, mark, papers, run, stops, totals};
use crate::common::{root, string};

const STEPS: &str = "\"X = Y, Y = a\nX = a, Y = a\"";

#[test]
fn only_a_submitted_attempt_counts() {
    for (header, done, open) in [
        ("State,Completed", "Finished,1 May 2026 9:00", "In progress,-"),
        ("Status,Group", "Submitted,A", "Never submitted,A"),
        ("Stato,Valutazione/3", "Completato,Non ancora valutato", "In corso,-"),
    ] {
        let export = format!(
            "Email,{header},Response 1,Response 2\na@x.org,{done},a -> a,{STEPS}\na@x.org,{open},a ->,-\nb@x.org,{open},a -> a,-"
        );
        let marked = mark(OWN, &export);
        assert_eq!(totals(&marked), ["a@x.org 3.0 []", "b@x.org 2.0 [1]"], "{header}");
        assert!(marked.json()[0]["notes"].to_string().contains("line 4 was not submitted"));
    }
}

#[test]
fn the_best_attempt_may_count() {
    let best = format!("attempt = 'best'\n{OWN}");
    let export = format!(
        "name,attempt,Q1,Q2\na,1,int,\na,2,a -> a,{STEPS}\na,3,a -> a,\nb,1,the identity's,\nb,2,int,{STEPS}"
    );
    // If a person gave the first attempt of `b` its two points, that would be the best.
    assert_eq!(totals(&mark(&best, export)), ["a 3.0 []", "b 1.0 [1]"]);
}

#[test]
fn line_breaks_that_moodle_has_made_blanks_cost_nothing() {
    let sample =
        |name: &str| std::fs::read_to_string(root().join("samples/class").join(name)).unwrap();
    let export = sample("answers.csv");
    let cells = export.split('"').enumerate();
    let joined: Vec<String> = cells
        .map(|(index, part)| if index % 2 == 1 { part.replace('\n', "   ") } else { part.into() })
        .collect();
    let sheet = sample("sheet.toml");
    assert_eq!(totals(&mark(&sheet, joined.join("\""))), totals(&mark(&sheet, &export)));

    let derivation = "[[question]]\nkind = 'derivation'\nproblem = 'fun x -> x'";
    for answer in [
        "|- fun x -> x : a -> a (Abs)     x : a |- x : a (Var)",
        "x : a |- x : a    (Var)   |- fun x -> x : a -> a    (Abs)",
    ] {
        assert_eq!(
            totals(&mark(derivation, format!("name,Response 1\na,{answer}"))),
            ["a 1.0 []"],
            "{answer}"
        );
    }
    assert_eq!(totals(&mark(OWN, "name,Response 1,Response 2\na,a   -> a,")), ["a 2.0 []"]);
}

#[test]
fn columns_that_hold_no_answer_are_known() {
    for export in [
        format!("name,id,7: Steps,1.0,8: The type of fun x - x,2.0\na,1,{STEPS},0,a -> a,0"),
        format!(
            "Name,ID,SectionIDs,ElapsedTime,ItemID,ItemType,One,EarnedPoints,Status,ItemID,ItemType,Two,EarnedPoints,Status,OverallScore\na,1,2,3,4,essay,a -> a,0,Graded,5,essay,{STEPS},0,Graded,0"
        ),
        format!(
            "ID,Completion time,Name,Grade posted time,One,Points - One,Feedback - One,Two,Points - Two,Feedback - Two\n9,1,1,,a -> a,,,{STEPS},,"
        ),
    ] {
        assert_eq!(totals(&mark(OWN, &export)), ["1 3.0 []"], "{export}");
    }
    for heading in ["sis_id", "SISID", "SIS User ID"] {
        let export = format!("id,{heading},Q1,Q2\n1,S1,a -> a,");
        assert_eq!(
            totals(&mark(&format!("student = 'SIS User ID'\n{OWN}"), export)),
            ["S1 2.0 []"]
        );
    }
}

#[test]
fn a_row_that_shows_another_problem_goes_to_review() {
    let export = "name,Question 1,Response 1,Question 2,Response 2\n\
        a,Type: fun x -> x x,none,Solve it,-\nb,Type: fun x -> x,a -> a,Solve it,-\nc,Type: fun y -> 1,a -> a,Solve it,-";
    assert_eq!(totals(&mark(OWN, export)), ["a 0.0 [1]", "b 2.0 []", "c 2.0 [1]"]);
}

#[test]
fn students_are_matched_through_the_roster() {
    let roster = "Student,ID,SIS Login ID,Section\n    Points Possible,,,\n\"One, A\",11,a@x.org,S\n\"Two, B\",12,b@x.org,S\n\"Three, C\",13,c@x.org,T";
    let set = papers(GENERATED, roster);
    let keys = |student: usize| {
        format!(
            "\"{}\",0,\"{}\",0",
            string(&set[2 * student]["key"]),
            string(&set[2 * student + 1]["key"])
        )
    };
    let export = format!(
        "name,id,section,1: First,1.0,2: Second,1.0\nB Two,12,S,{}\nA One,11,S,{}",
        keys(1),
        keys(0)
    );
    let marked = |more: &str, sheet: &str| {
        run(
            &format!("mark 0.csv --students 1.csv {more}"),
            sheet,
            &[export.as_bytes(), roster.as_bytes()],
        )
    };
    for named in ["", "student = 'Email'\n"] {
        let sheet = format!("title = 'Set 1'\n{named}{GENERATED}");
        assert_eq!(totals(&marked("--format json", &sheet)), ["b@x.org 2.0 []", "a@x.org 2.0 []"]);
        assert_eq!(
            marked("--gradebook canvas", &sheet).out,
            "Student,ID,Section,Set 1\r\nB Two,12,S,2\r\nA One,11,S,2\r\n\"Three, C\",13,T,\r\n"
        );
        let plain = marked("--gradebook plain", &sheet).out;
        assert_eq!(plain.lines().last(), Some("\"Three, C\",13,T,c@x.org,,,,2,,no answers"));
    }
    stops(mark(&format!("student = 'Email'\n{GENERATED}"), &export), "--students");
}

#[test]
fn a_number_that_is_not_canvas_own_is_never_given_as_its_id() {
    let export = "ID,Completion time,Email,Name,Q1,Q2\n1,1,a@x.org,A,a -> a,";
    let alone = run("mark 0.csv --gradebook canvas", OWN, &[export.as_bytes()]);
    assert!(alone.out.ends_with("\nA,,,2\r\n") && alone.err.contains("no ID"), "{}", alone.out);
    let roster = b"Student,ID,SIS Login ID\nA,77,a@x.org";
    assert!(
        run("mark 0.csv --students 1.csv --gradebook canvas", OWN, &[export.as_bytes(), roster])
            .out
            .ends_with("\nA,77,,2\r\n")
    );
}

#[test]
fn a_score_is_scaled_before_it_is_rounded() {
    let sheet = "[[question]]\nkind = 'tree'\nproblem = 'let id = fun x -> x in id id'\npoints = 4";
    let export = "name,Q1\na,b -> b; a -> a; a; b -> b; ?; b -> b";
    assert_eq!(totals(&mark(sheet, export)), ["a 3.33 []"]);
    assert_eq!(totals(&mark(&sheet.replace("= 4", "= 0.02"), export)), ["a 0.01 []"]);
}
