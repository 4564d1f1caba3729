//! Compares hm with `ocamlc` on generated programs that have modules, variance, locally abstract types
//! and labels. It fails if hm accepts a program that OCaml rejects, or blames one that OCaml accepts.
//!
//! `cargo run --profile test --example compare -- COUNT [FIRST_SEED]`

mod expressions;
mod growth;
mod modules;
mod names;
mod types;

use hm::{Kind, Options, Source};
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::process::{Command, ExitCode};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    BothAccept,
    BothReject,
    /// OCaml accepts it, and hm refuses it by name.
    Refused,
    /// It does not parse, it crashes `ocamlc`, or it defines a name twice, which hm allows as OCaml's
    /// toplevel does.
    NotAboutTypes,
    WronglyAccepted,
    WronglyBlamed,
}

/// What `ocamlc` has against a program, if anything.
fn complaint(program: &str) -> Option<String> {
    let folder = tempfile::tempdir().expect("a folder can be made");
    std::fs::write(folder.path().join("a.ml"), program).expect("a file can be written");
    let mut command = Command::new("ocamlc");
    let run = command.args(["-i", "-w", "-a", "a.ml"]).current_dir(&folder).output();
    let run = run.expect("ocamlc is installed");
    if run.status.success() { None } else { Some(String::from_utf8_lossy(&run.stderr).into()) }
}

/// The outcome, and the words of whichever side objects.
fn compare(program: &str) -> (Outcome, String) {
    let is_not_ours = |words: &str| {
        ["Syntax error", "Fatal error", "Multiple definition", "Illegal shadowing"]
            .iter()
            .any(|one| words.contains(one))
    };
    match (complaint(program), hm::internals::is_accepted(program, hm::Language::Ocaml)) {
        (None, true) => (Outcome::BothAccept, String::new()),
        (Some(words), _) if is_not_ours(&words) => (Outcome::NotAboutTypes, words),
        (Some(words), false) => (Outcome::BothReject, words),
        (Some(words), true) => (Outcome::WronglyAccepted, words),
        (None, false) => {
            let report = hm::check(&Source::new("a.ml", program), &Options::default());
            let refusal = report
                .diagnostics
                .iter()
                .find(|one| one.is_error())
                .map_or(String::new(), |one| one.message.clone());
            let mut errors = report.diagnostics.into_iter().filter(|one| one.is_error());
            match errors.find(|error| error.kind != Kind::Unsupported) {
                Some(error) => (Outcome::WronglyBlamed, error.message),
                None => (Outcome::Refused, refusal),
            }
        }
    }
}

fn main() -> ExitCode {
    let numbers: Result<Vec<u64>, _> = std::env::args().skip(1).map(|word| word.parse()).collect();
    let (count, first) = match numbers.as_deref() {
        Ok(&[count]) => (count, 0),
        Ok(&[count, first]) => (count, first),
        _ => {
            eprintln!("usage: compare COUNT [FIRST_SEED]");
            return ExitCode::from(2);
        }
    };
    let mut tally: BTreeMap<Outcome, u64> = BTreeMap::new();
    let compared = |tally: &BTreeMap<Outcome, u64>| {
        tally.values().sum::<u64>() - tally.get(&Outcome::NotAboutTypes).unwrap_or(&0)
    };
    let mut refusals: BTreeMap<String, u64> = BTreeMap::new();
    let mut seeds = first..;
    while compared(&tally) < count {
        let batch: Vec<u64> = seeds.by_ref().take(16).collect();
        let programs = batch.into_par_iter().flat_map_iter(|seed| {
            growth::programs(seed).into_iter().map(move |text| (seed, compare(&text), text))
        });
        for (seed, (outcome, words), text) in programs.collect::<Vec<_>>() {
            if outcome >= Outcome::WronglyAccepted {
                println!("{outcome:?}, from seed {seed}:\n{text}\n-- {words}\n");
            } else if outcome == Outcome::Refused {
                *refusals.entry(words).or_default() += 1;
            }
            *tally.entry(outcome).or_default() += 1;
        }
    }
    for (words, count) in &refusals {
        println!("{count} times: {words}");
    }
    println!("{} programs: {tally:?}", compared(&tally));
    let is_wrong = tally.keys().any(|&outcome| outcome >= Outcome::WronglyAccepted);
    if is_wrong { ExitCode::FAILURE } else { ExitCode::SUCCESS }
}
