//! The examples in the docs are real output, and their links lead somewhere.
//!
//! `UPDATE_DOCS=1 cargo test docs` rewrites the output in each `console` block.

use crate::common::{Run, check, command, files, list, piped, root, unification};
use hm::Code;
use std::fs;
use std::path::PathBuf;

fn pages() -> Vec<PathBuf> {
    [files("docs", "md"), vec![root().join("README.md")]].concat()
}

/// Runs `hm …` or `echo '…' | hm …`, with a shell's quoting.
pub fn run_line(line: &str) -> Run {
    let words = shlex::split(line).unwrap();
    match &words.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["hm", arguments @ ..] => piped(command().args(arguments), b""),
        ["echo", input, "|", "hm", arguments @ ..] => {
            piped(command().args(arguments), input.as_bytes())
        }
        _ => panic!("cannot run {line}"),
    }
}

fn with_real_output(page: &str) -> String {
    let mut parts = page.split("```console\n");
    let mut rebuilt = parts.next().unwrap().to_string();
    for part in parts {
        let (block, after) = part.split_once("```").unwrap();
        rebuilt += "```console\n";
        for line in block.lines().filter_map(|line| line.strip_prefix("$ ")) {
            let run = run_line(line);
            rebuilt += &format!("$ {line}\n{}{}", run.out, run.err);
        }
        rebuilt += &format!("```{after}");
    }
    rebuilt
}

#[test]
fn examples_are_real_output() {
    for path in pages() {
        let page = fs::read_to_string(&path).unwrap();
        let real = with_real_output(&page);
        if std::env::var_os("UPDATE_DOCS").is_some() {
            fs::write(&path, &real).unwrap();
        } else {
            assert!(real == page, "{} should be:\n{real}", path.display());
        }
    }
}

/// What a link to each of a page's headings has after its `#`.
fn anchors(page: &str) -> Vec<String> {
    let headings = page.lines().filter(|line| line.starts_with('#'));
    let anchor = |heading: &str| {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.replace(|c: char| !c.is_alphanumeric() && c != '-', "")
    };
    headings.map(anchor).collect()
}

#[test]
fn links_lead_to_files_and_headings_that_exist() {
    for path in pages() {
        let page = fs::read_to_string(&path).unwrap();
        let links = page.split("](").skip(1).filter_map(|rest| rest.split(')').next());
        for link in links.filter(|link| !link.starts_with("https://")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            assert!(target.exists(), "{link} in {}", path.display());
            if !anchor.is_empty() {
                let anchors = anchors(&fs::read_to_string(target).unwrap());
                assert!(anchors.iter().any(|own| own == anchor), "{link} in {}", path.display());
            }
        }
    }
}

/// An example may be several files, each after a comment with its name. The last is the one that is checked.
fn check_lesson(text: &str) -> hm::Report {
    let files: Vec<_> = text.split("(* ").filter_map(|file| file.split_once(" *)\n")).collect();
    if files.is_empty() { check(text) } else { crate::folders::check(&files) }
}

#[test]
fn each_lesson_has_an_example_of_its_code_and_a_corrected_one() {
    for &code in Code::ALL {
        let blocks: Vec<(&str, &str)> = hm::lesson(code)
            .split("```")
            .skip(1)
            .step_by(2)
            .filter_map(|block| block.split_once('\n'))
            .collect();
        let codes = |(language, text): (&str, &str)| match language {
            "ocaml" => check_lesson(text)
                .diagnostics
                .iter()
                .map(|diagnostic| diagnostic.code.to_string())
                .collect(),
            "derivation" => {
                let checked = hm::Course::default().check_derivation(&hm::Source::new("", text));
                checked.diagnostics.iter().map(|diagnostic| diagnostic.code.to_string()).collect()
            }
            _ => {
                let json = unification(text, "", "");
                let all = list(&json["warnings"]).iter().chain([&json["diagnostic"]]);
                all.filter_map(|one| one["code"].as_str().map(String::from)).collect()
            }
        };
        assert_eq!(
            blocks.into_iter().map(codes).collect::<Vec<Vec<String>>>(),
            [vec![code.to_string()], vec![]],
            "{code}"
        );
        assert_eq!(
            crate::common::hm(&["error", &code.as_str().to_lowercase()]).out.trim_end(),
            hm::lesson(code)
        );
    }
}
