//! A person's marks, and the files that `hm mark` and `hm exercise` write.

use super::class::{OWN, stops, totals};
use crate::common::{Run, command, piped};
use std::fs;

/// A folder with a sheet whose third question a person marks.
struct Folder(tempfile::TempDir);

impl Folder {
    fn new(export: &str) -> Folder {
        let folder = Folder(tempfile::tempdir().unwrap());
        folder.write(
            "sheet.toml",
            &format!("{OWN}[[question]]\nkind = 'text'\ntext = 'Why?'\npoints = 3"),
        );
        folder.write("answers.csv", export);
        folder
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn replace(&self, name: &str, old: &str, new: &str) {
        let text = self.read(name);
        assert!(text.contains(old), "{text}");
        self.write(name, &text.replace(old, new));
    }

    fn names_in(&self, folder: &str) -> Vec<String> {
        let entries = self.0.path().join(folder).read_dir().unwrap();
        let mut names: Vec<String> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    fn run(&self, line: &str) -> Run {
        piped(command().args(line.split(' ')).current_dir(&self.0), b"")
    }

    fn review(&self) -> Run {
        self.run("mark --sheet sheet.toml answers.csv --reviewed r.csv --format json")
    }
}

const EXPORT: &str = "name,Q1,Q2,Q3\nÉ,any function,,=α\nb,a -> a,,\n";

/// The snapshot has fingerprints, which stored files rely on. Do not accept new ones.
#[test]
fn a_persons_points_win_until_the_answer_changes() {
    let folder = Folder::new(EXPORT);
    assert_eq!(totals(&folder.review()), ["É 0.0 [1,3]", "b 2.0 []"]);
    let first = folder.read("r.csv");
    folder.review();
    assert_eq!(folder.read("r.csv"), first);

    folder.replace("r.csv", "É,3,,", "É,3,2.5,");
    folder.replace("r.csv", "marks this question,,", "marks this question,Nearly.,");
    let marked = folder.review();
    assert_eq!(totals(&marked), ["É 2.5 [1]", "b 2.0 []"]);
    assert_eq!(marked.json()[0]["marks"][2]["comment"], "Nearly.");
    let filled = folder.read("r.csv").lines().last().unwrap().to_string();

    folder.write("answers.csv", "name,Q1,Q2,Q3\nÉ,a -> a,,other words\nb,a -> a,,\n");
    assert_eq!(totals(&folder.review()), ["É 2.0 [3]", "b 2.0 []"]);
    let last = folder.read("r.csv");
    assert!(last.contains(&filled));
    insta::assert_snapshot!((first + &last).replace('\u{feff}', "\n"));

    folder.write("answers.csv", EXPORT);
    assert_eq!(totals(&folder.review()), ["É 2.5 [1]", "b 2.0 []"]);
}

#[test]
fn a_file_of_reviews_may_come_from_a_spreadsheet_or_be_typed() {
    let folder = Folder::new(EXPORT);
    folder.review();
    // Saved in an encoding that has no Greek.
    folder.replace("r.csv", "É,3,,", "É,3,3,");
    folder.replace("r.csv", "=α", "=?");
    assert_eq!(totals(&folder.review())[0], "É 3.0 [1]");

    folder.write(
        "r.csv",
        "Points;Student;Question;my note\r\n0,5; B ;Q1;\"too; kind\"\r\n\r\n1;nobody;1;\r\n",
    );
    let marked = folder.review();
    assert_eq!(totals(&marked), ["É 0.0 [1,3]", "b 0.5 []"]);
    assert!(marked.err.contains("r.csv:4: these points are not used"), "{}", marked.err);
    assert!(folder.read("r.csv").contains("\r\n0,5; B ;Q1;\"too; kind\";"));
    assert_eq!(totals(&folder.review()), ["É 0.0 [1,3]", "b 0.5 []"]);
}

#[test]
fn a_mistake_in_the_reviews_stops_the_run_and_changes_no_file() {
    let folder = Folder::new(EXPORT);
    folder.write("out.csv", "earlier");
    for (reviews, words) in [
        ("student,question,points\nb,1,20", "r.csv:2: `points` must be a number from 0 to 2"),
        ("student,question,points\nb,1,two", "and not \"two\""),
        ("student,question,points\nb,1,1,5", "more cells than the header"),
        ("student,question,points\nb,4,1", "no question \"4\""),
        ("student,question,points\nb,1,1\nB,1,2", "r.csv:3: line 2 gives this answer other points"),
        ("student,question,points\n1.23457E+11,1,1", "has been rounded"),
        (EXPORT, "is not a file of reviews"),
    ] {
        folder.write("r.csv", reviews);
        stops(
            folder.run("mark --sheet sheet.toml answers.csv --reviewed r.csv --output out.csv"),
            words,
        );
        assert_eq!([folder.read("r.csv"), folder.read("out.csv")], [reviews, "earlier"]);
    }
}

#[test]
fn output_replaces_a_file_only_on_success() {
    let folder = Folder::new(EXPORT);
    folder.write("out.csv", "earlier");
    folder.write("lines.jsonl", "not JSON");
    for line in
        ["mark --sheet sheet.toml missing.csv", "mark lines.jsonl", "exercise --sheet missing.toml"]
    {
        assert_ne!(folder.run(&format!("{line} --output out.csv")).code, 0);
        assert_eq!(folder.read("out.csv"), "earlier");
    }
    stops(
        folder.run("mark --sheet sheet.toml answers.csv --output ./answers.csv"),
        "which this command reads",
    );
    stops(
        folder.run("mark --sheet sheet.toml answers.csv --reviewed new.csv --output new.csv"),
        "which this command reads",
    );
    let run = folder.run("mark --sheet sheet.toml answers.csv --output out.csv");
    assert!(run.code == 0 && run.out.is_empty() && run.err.contains("The mean"));
    assert!(folder.read("out.csv").starts_with("\u{feff}name,Q1,Q2,Q3,Total"));
    assert_eq!(folder.names_in("."), ["answers.csv", "lines.jsonl", "out.csv", "sheet.toml"]);
}

#[test]
fn each_student_gets_a_file_whose_path_they_do_not_choose() {
    let folder =
        Folder::new("name,Q1,Q2,Q3\n../../a,int,,Because.\n/a,,,\n-rf,,,\nCON,,,\n..,,,\nÉ b,,,\n");
    for (line, ending) in
        [("mark answers.csv", "txt"), ("exercise --students answers.csv --format html", "html")]
    {
        let run = folder.run(&format!("{line} --sheet sheet.toml --each --output {ending}"));
        assert_eq!(run.code, 0, "{}", run.err);
        let names = folder.names_in(ending);
        assert!(names[0].starts_with("a-h"), "{names:?}");
        assert_eq!(
            names[1..],
            ["a", "rf", "student_", "student_CON", "É_b"].map(|name| format!("{name}.{ending}"))
        );
    }
    assert_eq!(folder.names_in("."), ["answers.csv", "html", "sheet.toml", "txt"]);
    insta::assert_snapshot!(folder.read("txt/a.txt"));
}
