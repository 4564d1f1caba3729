//! Files as people save them give the same result as the clean file.

use crate::common::{Run, command, piped};
use serde_json::Value;

const PROGRAM: &str = "(* café *)\nlet é = \"ü\"\n\nlet y = (é, 1 + nope)\n";
const PROBLEM: &str = "% café\nX = é\n\nf(é, X) = f(é, b)\n";

fn run(arguments: &[&str], bytes: &[u8]) -> Run {
    piped(command().args(arguments), bytes)
}

fn ways_to_save(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{feff}{text}");
    vec![
        ("UTF-8 with a mark", marked.clone().into()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16 with no mark", utf16(text, u16::to_le_bytes)),
        ("Windows-1252", text.chars().map(|c| c as u8).collect()),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no last newline", text.trim_end().into()),
        ("tabs", text.replace(' ', "\t").into()),
        ("non-breaking spaces", text.replace(' ', "\u{a0}").into()),
    ]
}

fn line_and_column(span: &Value) -> String {
    format!("{}:{}", span["line"], span["column"])
}

#[test]
fn a_program_has_the_same_types_and_places_in_every_format() {
    for (way, bytes) in ways_to_save(PROGRAM) {
        let human = run(&["check"], &bytes);
        assert!(
            human.out == "val é : string\n"
                && human.err.contains("<stdin>:4:17 ")
                && human.err.contains("\n 4 │ let"),
            "{way}: {}",
            human.err
        );
        assert_eq!(
            run(&["--format", "short"], &bytes).err,
            "<stdin>:4:17: error[E0201]: the name `nope` is not defined\n",
            "{way}"
        );
        assert_eq!(
            line_and_column(
                &run(&["--format", "json"], &bytes).json()[0]["diagnostics"][0]["span"]
            ),
            "4:17",
            "{way}"
        );
    }
}

#[test]
fn a_problem_has_the_same_result_and_places() {
    for (way, bytes) in ways_to_save(PROBLEM) {
        let json = &run(&["unify", "--format", "json"], &bytes).json()[0];
        assert_eq!([&json["failure"]["left"], &json["failure"]["right"]], ["é", "b"], "{way}");
        assert_eq!(line_and_column(&json["diagnostic"]["span"]), "4:16", "{way}");
        assert!(run(&["unify"], &bytes).err.contains("<stdin>:4:16 "), "{way}");
    }
}

#[test]
fn columns_count_characters_and_underlines_follow_widths() {
    let text = "let λόγος = (\"漢😀\", nope) (* 字 *)";
    let error = run(&["check"], text.as_bytes()).err;
    assert!(
        error.contains("<stdin>:1:20 ") && error.contains(&format!("│ {}┯━━━\n", " ".repeat(21))),
        "{error}"
    );
    assert_eq!(
        run(&["--format", "json"], text.as_bytes()).json()[0]["diagnostics"][0]["span"]["start"],
        text.find("nope").unwrap()
    );
}

#[test]
fn only_newlines_end_lines() {
    let text = "let s = \"a\u{2028}b\u{85}\"\u{c}let x = nope";
    assert!(run(&["check"], text.as_bytes()).err.contains("\n 1 │ let s"));
    assert!(run(&["--format", "short"], text.as_bytes()).err.starts_with("<stdin>:1:24:"));
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let program = "let f = (\"\x1b[2J\x07\u{9b}\u{202e}\" + 1) (* \x08 *)";
    let problem = "f(\"\x1b[2J\u{9b}\", a) = f(X, X) % \x07";
    let checks =
        ["human", "short", "json"].map(|format| (vec!["check", "--format", format], program));
    let explains = ["steps", "tree", "constraints", "compare"]
        .map(|view| (vec!["explain", "--view", view], program));
    let formats =
        ["json", "latex", "html"].map(|format| (vec!["explain", "--format", format], program));
    let unifies = ["result", "steps", "tree"].map(|view| (vec!["unify", "--view", view], problem));
    for (arguments, text) in [
        &checks[..],
        &explains,
        &formats,
        &unifies,
        &[(vec!["repl"], program), (vec!["check"], "let x = \x1b")],
    ]
    .concat()
    {
        let run = run(&arguments, text.as_bytes());
        let all = run.out + &run.err;
        assert!(
            run.code == 1
                && !all.contains(|c: char| (c.is_control() && c != '\n') || c == '\u{202e}'),
            "{arguments:?}: {all:?}"
        );
    }
}

/// Other systems' file names must be Unicode.
#[cfg(target_os = "linux")]
#[test]
fn a_file_name_may_have_spaces_or_not_be_utf8() {
    use std::os::unix::ffi::OsStrExt;
    let folder = tempfile::tempdir().unwrap();
    for (name, shown) in
        [(&b"my work.ml"[..], "my work.ml"), (b"caf\xe9\x1b.ml", "caf\u{fffd}␛.ml")]
    {
        let name = std::ffi::OsStr::from_bytes(name);
        std::fs::write(folder.path().join(name), "let x = nope").unwrap();
        let run = piped(command().current_dir(&folder).arg(name).args(["--format", "short"]), b"");
        assert!(run.code == 1 && run.err.starts_with(&format!("{shown}:1:9: ")), "{}", run.err);
    }
}

#[test]
fn older_encodings_are_told_apart() {
    use encoding_rs::{EUC_KR, GBK, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252};
    for (encoding, words) in [
        (SHIFT_JIS, &["予定表", "表", "ソート", "リストの長さを返す"][..]),
        (GBK, &["列表", "错误", "计算列表的长度"]),
        (EUC_KR, &["안녕하세요"]),
        (WINDOWS_1251, &["привет", "длина списка"]),
        (WINDOWS_1252, &["é", "l’été", "größe", "it’s “fine”\\n", "\\\"café\\\"", "ação"]),
    ] {
        for text in words.iter().map(|word| format!("let s = \"{word}\" (* {word} *)")) {
            let source = hm::Source::decode("", encoding.encode(&text).0.into()).unwrap();
            assert_eq!(source.text(), text);
        }
    }
}

#[test]
fn a_stray_byte_does_not_spoil_utf8() {
    let bytes = [b"(* caf\xe9 cr\xe8me *) ", "let id = λx. x".as_bytes()].concat();
    assert_eq!(hm::Source::decode("", bytes).unwrap().text(), "(* café crème *) let id = λx. x");
}

#[test]
fn the_repl_reads_a_pipe_however_it_was_saved() {
    for (way, bytes) in ways_to_save("let é = 1\né + 1\n") {
        assert_eq!(run(&["repl"], &bytes).out, "val é : int\n- : int\n", "{way}");
    }
}
