//! A sheet and a class: `hm exercise --sheet` and `hm mark --sheet`.

use crate::common::{Run, command, list, piped, root, string};
use hm::practice::{Exercise, Kind, Variants};
use serde_json::{Value, json};

pub const OWN: &str = "[[question]]\nkind = 'type'\nproblem = 'fun x -> x'\npoints = 2\n\n[[question]]\nkind = 'steps'\nproblem = 'f(X, Y) = f(Y, a)'\n";
pub const GENERATED: &str = "secret = 'abc'\n[[question]]\nkind = 'unify'\nlevel = 2\n[[question]]\nkind = 'unify'\nlevel = 2\n";

/// Runs hm in a folder that has `sheet.toml`, and `0.csv`, `1.csv` and so on.
pub fn run(line: &str, sheet: &str, tables: &[&[u8]]) -> Run {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("sheet.toml"), sheet).unwrap();
    for (index, table) in tables.iter().enumerate() {
        std::fs::write(folder.path().join(format!("{index}.csv")), table).unwrap();
    }
    piped(command().args(line.split(' ')).args(["--sheet", "sheet.toml"]).current_dir(&folder), b"")
}

pub fn mark(sheet: &str, export: impl AsRef<[u8]>) -> Run {
    run("mark 0.csv --format json", sheet, &[export.as_ref()])
}

pub fn papers(sheet: &str, roster: &str) -> Vec<Value> {
    run("exercise --students 0.csv --format json", sheet, &[roster.as_bytes()]).json()
}

pub fn totals(run: &Run) -> Vec<String> {
    assert_eq!(run.code, 0, "{}", run.err);
    run.json()
        .iter()
        .map(|line| format!("{} {} {}", string(&line["student"]), line["total"], line["review"]))
        .collect()
}

#[track_caller]
pub fn stops(run: Run, words: &str) {
    assert!(
        run.code == 2 && run.out.is_empty() && run.err.contains(words),
        "{words}\n{}{}",
        run.out,
        run.err
    );
}

/// If this fails, the papers that have been printed can no longer be marked. Do not accept the new snapshot.
#[test]
fn what_a_sheet_generates_never_changes() {
    let mut lines = Vec::new();
    for (&kind, level) in Kind::ALL.iter().flat_map(|kind| [(kind, 1), (kind, 2), (kind, 3)]) {
        let mut all = Vec::new();
        for secret in 0..8 {
            let variants = Variants::new(kind, level, &secret.to_string());
            let problems: Vec<_> =
                (0..8).flat_map(|student| variants.of(&student.to_string()).next()).collect();
            let lengths = || problems.iter().map(|problem| problem.text.len());
            assert!(2 * lengths().max().unwrap() <= 5 * lengths().min().unwrap(), "{problems:#?}");
            assert!(problems.iter().all(|problem| {
                !["none", "fail"]
                    .iter()
                    .any(|end| Exercise::new(problem.clone()).unwrap().key.ends_with(end))
            }));
            all.extend(problems.into_iter().map(|problem| problem.text));
        }
        let digest = all
            .concat()
            .bytes()
            .fold(0u32, |digest, byte| digest.wrapping_mul(31).wrapping_add(byte.into()));
        lines.push(format!("{kind} {level} {digest:08x} {}", all[0]));
    }
    let sheet = format!(
        "language = 'sml'\ncompose = 'left-first'\n{GENERATED}[[question]]\nkind = 'type'\nlevel = 2\n[[question]]\nkind = 'subst'\nlevel = 3"
    );
    let set = papers(&sheet, "student\nS1@Example.org \n007\n\"Deux, Élève\"\n");
    lines.extend(
        set.iter()
            .map(|line| format!("{}: {}", string(&line["student"]), string(&line["problem"]))),
    );
    insta::assert_snapshot!(lines.join("\n"));
}

#[test]
fn a_student_is_marked_against_their_own_paper() {
    let set = papers(GENERATED, "Name,E-mail\nA,a@example.org\nB,b@example.org\n");
    let keys = |student: usize| {
        format!(
            "\"{}\",\"{}\"",
            string(&set[2 * student]["key"]),
            string(&set[2 * student + 1]["key"])
        )
    };
    assert!(set[0]["problem"] != set[1]["problem"] && set[0]["problem"] != set[2]["problem"]);
    let export = format!(
        "Email address,Response 1,Response 2\n A@Example.org,{}\nb@example.org,{0}\nbb@example.org,{}\n",
        keys(0),
        keys(1)
    );
    let marked = mark(GENERATED, &export);
    assert_eq!(
        totals(&marked),
        ["A@Example.org 2.0 []", "b@example.org 0.0 []", "bb@example.org 0.0 []"]
    );
    assert!(marked.json()[2]["notes"].to_string().contains("this very identity"));

    let roster = b"a@example.org\nb@example.org\nc@example.org";
    let marked =
        run("mark 0.csv --students 1.csv --format json", GENERATED, &[export.as_bytes(), roster]);
    assert!(
        totals(&marked)[2] == "bb@example.org 0.0 [1,2]"
            && marked.err.contains("no answers: c@example.org.")
    );
    let marked = mark(&GENERATED.replace("abc", "abd"), &export);
    assert!(
        totals(&marked).iter().all(|line| line.ends_with("[1,2]"))
            && marked.err.contains("`secret`")
    );

    // Other questions and points may change after the papers are printed.
    let edited = GENERATED.replacen("[[question]]", &format!("{OWN}[[question]]\npoints = 5"), 1);
    assert_eq!(papers(&edited, "a@example.org")[3]["problem"], set[1]["problem"]);
}

#[test]
fn a_paper_shows_no_secret_and_no_key() {
    let key = string(&papers(GENERATED, "a@example.org")[0]["key"]).to_string();
    for format in ["human", "latex", "html"] {
        let sheet = format!("title = '<b>\\x & é'\n{GENERATED}");
        let paper = |more| {
            run(
                &format!("exercise --students 0.csv --format {format}{more}"),
                &sheet,
                &[b"a@example.org"],
            )
            .out
        };
        let plain = paper("");
        let keyed = paper(" --key");
        assert!(
            plain.contains("a@example.org")
                && !plain.contains("abc")
                && !plain.contains("Answer")
                && keyed.contains("Answer")
        );
        assert!(
            !plain.contains(&key) && (format == "human" || !plain.contains("<b>\\x &")),
            "{plain}"
        );
    }
    let specimen = run("exercise", GENERATED, &[]);
    assert!(specimen.out.contains("not to be handed out") && specimen.err.contains("--students"));
}

#[test]
fn a_mistake_in_a_sheet_is_reported_on_its_line() {
    for (sheet, words) in [
        ("title = “Set 4”", "sheet.toml:1: "),
        ("title = 'x'", "the sheet has no `[[question]]`"),
        ("version = 2", "sheet.toml:1: this hm knows only version 1"),
        ("[question]\nkind = 'type'", "each question starts with `[[question]]`"),
        ("[[question]]\nkind = 'typo'", "sheet.toml:2: unknown variant `typo`"),
        ("[[question]]\nkind = 'type'\npoint = 2", "sheet.toml:3: unknown field `point`"),
        ("[[question]]\nkind = 'type'\nlevel = 1\nsecret = 'a'", "belongs above the first"),
        ("\n[[question]]\nkind = 'type'", "sheet.toml:2: question 1: it needs a `problem`"),
        ("[[question]]\nkind = 'type'\nlevel = 1", "the sheet needs `secret"),
        (
            "secret = 'a'\n[[question]]\nkind = 'type'\nlevel = 4",
            "sheet.toml:4: question 1: `level` must be",
        ),
        ("[[question]]\nkind = 'type'\nproblem = '1'\nlevel = 1", "sheet.toml:4: "),
        ("[[question]]\nkind = 'text'", "it needs a `text`"),
        ("[[question]]\nkind = 'text'\ntext = 'Why?'\nlevel = 1", "has no `level`"),
        (
            "[[question]]\nkind = 'text'\ntext = \"\\frac\"",
            "sheet.toml:3: question 1: a backslash in the text",
        ),
        (
            "[[question]]\nkind = 'type'\nproblem = '1'\nprincipal = true",
            "sheet.toml:4: question 1: `principal` is only",
        ),
        (
            "[[question]]\nkind = 'type'\nproblem = '1'\npoints = nan",
            "sheet.toml:4: question 1: `points`",
        ),
        (
            "[[question]]\r\nkind = 'type'\r\nproblem = 'fun x ->'",
            "sheet.toml:3: question 1: the problem cannot be used",
        ),
        ("[[question]]\nkind = 'type'\nproblem = \"\\x. x\"", "a backslash is written twice"),
        ("[[question]]\nkind = 'term'\nproblem = \"a \\to a\"", "has made a control character"),
        (
            "[[question]]\nkind = 'unify'\nproblem = 'f(x, A) = f(B, y)'",
            "with `notation = \"logic\"`",
        ),
    ] {
        stops(run("exercise", sheet, &[]), words);
        stops(mark(sheet, "name,Q1\na,b"), words);
    }
}

#[test]
fn exports_are_read_as_they_come() {
    let steps = "\"X = Y, Y = a\nX = a, Y = a\"";
    let canvas = "name,id,sis_id,section,submitted,attempt,71: Unify f(X Y),1.0,70: <p>The type of fun x -&gt; x</p>,2.0,n correct,n incorrect,score";
    let exports = [
        format!("Email address,Response 1,Response 2\né@x.org,a -> a,{steps}"),
        format!(
            "Quiz 4, week 2\n\n;;\nNachname;Vorname;E-Mail-Adresse;Frage 1;Antwort 1;Richtige Antwort 1;Antwort 2\r\n;;;\r\nA;B;é@x.org;Typ?;a -> a;-;{steps}\r\nGesamt;;;;;;"
        ),
        format!(
            "sep=\t\nTimestamp\tYour email\tName\tThe steps\tThe type of `fun x → x`\tComments\r1\té@x.org\tA\t{steps}\ta -> a\tnone"
        ),
        format!("时间,邮箱,Q2,Q1\n1,é@x.org,{steps},a -> a"),
        format!(
            "{canvas}\nA,é@x.org,,S,2026-03-01,1,\"<p>X = Y, Y = a</p><p>X = a, Y = a</p>\",0,<p>a -&gt; a</p>,0,0,0,0"
        ),
    ];
    for export in &exports {
        assert_eq!(totals(&mark(OWN, export)), ["é@x.org 3.0 []"], "{export}");
    }
    let wide = exports[0].encode_utf16().flat_map(u16::to_le_bytes);
    for bytes in [
        [0xFF, 0xFE].into_iter().chain(wide).collect::<Vec<u8>>(),
        exports[0].chars().map(|c| c as u8).collect(),
    ] {
        assert_eq!(totals(&mark(OWN, bytes)), ["é@x.org 3.0 []"]);
    }
    let named = format!("student = 'Who'\n{OWN}column = 2").replacen(
        "points",
        "column = 'the Second'\npoints",
        1,
    );
    let marked = mark(&named, format!("Who,One,And the second,Third\nme,{steps},a -> a,x"));
    assert!(
        totals(&marked) == ["me 3.0 []"]
            && marked.err.contains("is column \"And the second\", as the sheet says")
    );
}

#[test]
fn where_hm_cannot_tell_it_stops_and_says_what_to_add() {
    let swapped = "name,A,B\na,\"X = a, Y = a\",a -> a\nb,\"X = a, Y = a\",a -> a";
    for (export, words) in [
        ("Who,Q1,Q2\na,b,c", "add `student = "),
        ("name,Response 1\na,b", "has question 1"),
        ("name,Response 1,Response 2,Response 3\na,b,c,d", "give each question `column = "),
        ("name,A,B,C\na,b,c,d", "  4  \"C\""),
        (swapped, "the answers that fit it are in \"B\""),
        ("name,Q1,Q2\na,b,c\nd,\"e,f\ng,h,i", "0.csv:3: a quote opens"),
        ("id,Q1,Q2\n1.23457E+11,b,c", "has been rounded"),
        ("name,Q1,Q2\n", "no students"),
        ("\n,,\n", "is empty"),
        ("\"", "a quote opens"),
        ("PK\u{3}\u{4}\0\0", "save it as \"CSV UTF-8\""),
    ] {
        stops(mark(OWN, export), words);
    }
    stops(
        mark(&format!("student = 'ID'\n{OWN}"), "name,Q1,Q2\na,b,c"),
        "no column is headed \"ID\"",
    );
}

#[test]
fn the_last_attempt_counts_and_no_row_is_lost() {
    for (clock, earlier, later) in [
        ("attempt", "9", "10"),
        ("Completed", "9 March 2026  11:59 AM", "9 March 2026  12:01 PM"),
        ("submitted", "2025-12-31 23:00:00 UTC", "2026-01-01 01:00:00 UTC"),
        ("Timestamp", "2/13/2026 9:00:00", "3/1/2026 8:00:00"),
    ] {
        let export =
            format!("name,{clock},Q1,Q2\na,{later},a -> a,\nA,{earlier},int,\na,{later},-,-");
        let marked = mark(OWN, &export);
        assert_eq!(
            (totals(&marked), &marked.json()[0]["notes"]),
            (vec!["a 2.0 []".into()], &json!(["answered 2 times; the last is marked"]))
        );
        assert_eq!(totals(&mark(&format!("attempt = 'first'\n{OWN}"), &export)), ["A 0.0 []"]);
    }
    let marked = mark(OWN, "name,Q1,Q2\na,a -> a,X = a, Y = a\n,a -> a,\nc,a ->,\nd,,");
    assert_eq!(totals(&marked), ["a 2.0 [2]", " 2.0 []", "c 0.0 [1]", "d 0.0 []"]);
    assert!(marked.json()[..2].iter().all(|line| list(&line["notes"]).len() == 1));
}

#[test]
fn a_gradebook_opens_in_a_spreadsheet() {
    let sample =
        |name: &str| std::fs::read_to_string(root().join("samples/class").join(name)).unwrap();
    let book =
        |sheet: &str, export: &str| run("mark 0.csv --format csv", sheet, &[export.as_bytes()]).out;
    let whole = book(&sample("sheet.toml"), &sample("answers.csv"));
    insta::assert_snapshot!(whole.strip_prefix('\u{feff}').unwrap());
    assert_eq!(
        book(OWN, "Name;ID;Q1;Q2\n=A;007;x,=1+1;X = Y, Y = a")
            .split("\r\n")
            .nth(1)
            .unwrap()
            .split(';')
            .collect::<Vec<_>>()[..6],
        ["'=A", "007", "0", "0,5", "0,5", "3"]
    );
    assert!(book(OWN, "Name,Q1,Q2\nA,x;=1+1,").contains("Q1: x;'=1+1"));
}

#[test]
fn a_teachers_words_are_printed_as_text_in_every_format() {
    let sheet = "title = 'Þraut'\ntext = 'Nguyễn says <b> & 100%'\n[[question]]\nkind = 'text'\ntext = 'Why is `x x` odd? ` 学'\n\
        [[question]]\nkind = 'term'\ntext = 'Now this.'\nproblem = 'int -> int'\nprincipal = true";
    let printed = |format: &str| run(&format!("exercise --key --format {format}"), sheet, &[]);
    insta::assert_snapshot!(printed("human").out);
    let html = printed("html").out;
    assert!(
        html.contains("says &lt;b&gt; &amp; 100%") && html.contains("<code>x x</code> odd? ` 学"),
        "{html}"
    );
    let latex = printed("latex");
    assert_eq!(latex.out.matches("<U+").count(), 1, "{}", latex.out);
    assert!(latex.err.contains("cannot print 学, so"), "{}", latex.err);
    // A line of JSON has all that is needed to mark its answer.
    let mut line = printed("json").json().remove(1);
    line["answer"] = json!("fun x -> x");
    let marked = piped(command().args(["mark", "--format", "json"]), line.to_string().as_bytes());
    assert_eq!(marked.json()[0]["verdict"], "too-general");
}

#[test]
fn every_latin_letter_with_accents_is_printed() {
    let letters: String = ('À'..='ž')
        .chain('Ḁ'..='ẙ')
        .chain('Ạ'..='ỹ')
        .chain("ƠơƯưȘșȚțƏəe\u{302}\u{303}".chars())
        .filter(|c| !"×÷".contains(*c))
        .collect();
    let sheet = format!("title = '{letters}'\n{OWN}");
    let latex = run("exercise --format latex", &sheet, &[]);
    assert!(latex.code == 0 && latex.err.is_empty() && !latex.out.contains("<U+"), "{}", latex.err);
}
