//! Generated programs, and the Basis, get the verdicts and types that Poly/ML gives them.

use super::language::check_by;
use super::programs::{DECLARATIONS, Programs};
use crate::common::{errors, piped, root};
use hm::{Kind, Language};
use rayon::prelude::*;
use std::process::Command;

/// A type with its variables numbered in order. An equality variable keeps its mark.
fn normal(ty: &str) -> String {
    let mut seen: Vec<String> = Vec::new();
    let spaced = ty.replace('(', "( ").replace(')', " )").replace('}', " }").replace(',', " ,");
    let word = |word: &str| {
        if !word.starts_with('\'') {
            return word.to_string();
        } else if seen.iter().all(|known| known != word) {
            seen.push(word.into());
        }
        let number = seen.iter().position(|known| known == word).unwrap();
        format!("{}{number}", if word.starts_with("''") { "''" } else { "'" })
    };
    spaced.split_whitespace().map(word).collect::<Vec<_>>().join(" ")
}

#[derive(Debug, PartialEq)]
enum Verdict {
    /// With the type of `t`, if that is defined.
    Accepted(Option<String>),
    Rejected,
    Refused,
}

fn ours(program: &str) -> Verdict {
    let report = check_by(&format!("{DECLARATIONS}{program}"), None);
    if report.is_ok() && report.holes.is_empty() {
        let last = report.bindings.iter().rfind(|binding| &*binding.name == "t");
        Verdict::Accepted(last.map(|binding| normal(&binding.ty)))
    } else if errors(&report).iter().all(|error| error.kind == Kind::Unsupported) {
        Verdict::Refused
    } else {
        Verdict::Rejected
    }
}

/// What Poly/ML prints for each program.
fn poly(programs: &[String]) -> Vec<String> {
    let mut input = include_str!("compile.sml").to_string();
    let folder = tempfile::tempdir().unwrap();
    for (number, program) in programs.iter().enumerate() {
        let path = folder.path().join(number.to_string());
        std::fs::write(&path, format!("{DECLARATIONS}{program}")).unwrap();
        input += &format!("val () = compile {path:?};\n");
    }
    let run = piped(&mut Command::new("poly"), input.as_bytes());
    let answers: Vec<String> = run.out.split("@@@\n").skip(1).map(String::from).collect();
    assert_eq!(answers.len(), programs.len(), "{}", run.out);
    answers
}

fn theirs(answer: &str) -> Verdict {
    // Poly/ML lets a record's other fields stay unknown where no code needs them. The Definition does not.
    let is_open = |line: &str| line.starts_with("val ") && line.contains("...}");
    if !answer.contains("It is accepted.") || answer.lines().any(is_open) {
        return Verdict::Rejected;
    }
    let ty = answer.lines().rev().find_map(|line| line.split_once("val t = fn: "));
    Verdict::Accepted(ty.map(|found| normal(found.1)))
}

/// A report on each program about which the two differ.
fn differences(programs: &[String]) -> Vec<String> {
    let mut found = Vec::new();
    for (program, answer) in programs.iter().zip(poly(programs)) {
        let verdicts = (ours(program), theirs(&answer));
        let agree = match &verdicts {
            // Each has its own way to write a type whose name is hidden, or that has two.
            (Verdict::Accepted(Some(ty)), Verdict::Accepted(_))
                if ty.contains('/') || answer.contains("?.") || program.contains("t2") =>
            {
                true
            }
            (Verdict::Refused, Verdict::Rejected) => true,
            // A mutant may have `nonfix =`, which hm leaves out.
            (Verdict::Refused, _) => program.contains("nonfix"),
            // The Definition asks for `op` before an infix name that stands alone. Poly/ML only warns.
            (Verdict::Rejected, _) if answer.contains("has infix status") => true,
            (ours, theirs) => ours == theirs,
        };
        if !agree {
            let said: Vec<&str> =
                answer.lines().filter(|line| line.contains("error")).take(1).collect();
            found.push(format!("{program}\n(hm, Poly/ML): {verdicts:?} {}\n", said.concat()));
        }
    }
    found
}

fn is_typed(program: &str) -> bool {
    hm::internals::is_accepted(&format!("{DECLARATIONS}{program}"), Language::Sml)
}

/// A program that hm accepts, two mutants of it, and a program that is left to chance.
fn draw(seed: u64) -> [String; 4] {
    let mut programs = Programs::new(seed);
    let is_wanted = |text: &String| text.len() > 40 && is_typed(text);
    let typed = std::iter::repeat_with(|| programs.program()).find(is_wanted).unwrap();
    [programs.mutant(&typed), programs.mutant(&typed), typed, programs.program()]
}

#[test]
#[ignore = "needs Poly/ML"]
fn programs_agree_with_poly() {
    let setting = |name, default| std::env::var(name).map_or(default, |text| text.parse().unwrap());
    let first = setting("HM_SEED", 1u64) << 32;
    let seeds = first..first + setting("HM_COUNT", 2000) / 4;
    let all: Vec<String> = seeds.into_par_iter().flat_map_iter(draw).collect();
    let found: Vec<String> = all.par_chunks(500).flat_map(differences).collect();
    let accepted = all.par_iter().filter(|text| is_typed(text)).count();
    println!("{accepted} of {} are well-typed", all.len());
    assert!(accepted * 5 > all.len());
    assert!(found.is_empty(), "{} of {} differ:\n{}", found.len(), all.len(), found.join("\n"));
}

#[test]
#[ignore = "needs Poly/ML"]
fn the_basis_agrees_with_poly() {
    let basis =
        std::fs::read_to_string(root().join("src/infer/modules/library/basis.sig")).unwrap();
    let typed = basis.lines().filter(|line| !line.ends_with(": _") && !line.contains(".scan "));
    let names = typed.filter_map(|line| line.strip_prefix("val ")?.split(' ').next());
    let values = names.filter(|name| !["raise", "andalso", "orelse"].contains(name));
    let programs: Vec<String> = values.map(|name| format!("fun t () = op {name};")).collect();
    assert_eq!(differences(&programs), [""; 0]);

    let structures =
        basis.lines().filter_map(|line| line.strip_prefix("(* structure ")?.strip_suffix(" *)"));
    let structures: Vec<&str> = structures.collect();
    let opened: Vec<String> = structures.iter().map(|name| format!("open {name};")).collect();
    for (structure, answer) in structures.iter().zip(poly(&opened)) {
        let values = answer.lines().filter_map(|line| line.strip_prefix("val ")?.split(' ').next());
        let values: Vec<&str> = values.collect();
        assert!(values.len() > 3, "{answer}");
        for value in values {
            let program = format!("fun t () = op {structure}.{value};");
            assert_ne!(ours(&program), Verdict::Rejected, "{program}");
        }
    }
}
