//! Trains a ranking, or measures it on programs that it was not trained on.
//!
//! ```text
//! cargo run --release --features internals --example train -- fit suspects|fixes CORPUS [VALID…] > MODEL
//! cargo run --release --features internals --example train -- validate suspects|fixes CORPUS [VALID…]
//! ```
//!
//! A corpus is JSON Lines. A row has a rejected `source` and its author's `fix`. For suspects it
//! also has `changed`, the byte ranges of the expressions that the fix changed; for fixes, the
//! `class` of its error, its `author` and its `homework`. The ranking of fixes also learns from
//! each corpus `VALID`, by breaking the `source` of each row whose `verdict` is `ok`.

mod boost;
mod breaking;
mod everyday;
mod fixes;
#[path = "../suite/marked.rs"]
mod marked;
mod suspects;

use hm::Language;
use hm::internals::{Model, check_ranked_by, is_accepted};
use rayon::prelude::*;
use serde_json::Value;
use std::collections::BTreeMap;
use std::error::Error;

const FOLDS: usize = 10;
const USAGE: &str = "usage: train fit|validate suspects|fixes CORPUS [VALID…]";

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [command, ranking, path, valid @ ..] = &arguments[..] else { return Err(USAGE.into()) };
    let corpus = std::fs::read_to_string(path)?;
    let mut broken = Vec::new();
    let mut everyday = Vec::new();
    if ranking == "fixes" {
        let standard = programs_in(include_str!("valid-sml.txt"), Language::Sml)?;
        let recursive = programs_in(include_str!("recursion.txt"), Language::Ocaml)?;
        let others = programs_in(include_str!("valid.txt"), Language::Ocaml)?;
        broken.extend(breaking::break_all(&others, Language::Ocaml));
        broken.extend(breaking::break_all(&standard, Language::Sml));
        everyday.extend(everyday::slips_in(&recursive, Language::Ocaml));
        everyday.extend(everyday::slips_in(&standard, Language::Sml));
    }
    for path in valid {
        let rows: Result<Vec<Value>, _> =
            std::fs::read_to_string(path)?.lines().map(serde_json::from_str).collect();
        let source = |row: &Value| {
            if row["verdict"] == "ok" { Some(row["source"].as_str()?.to_owned()) } else { None }
        };
        let programs: Vec<String> = rows?.iter().filter_map(source).collect();
        broken.extend(breaking::break_all(&programs, Language::Ocaml));
    }
    let train_fixes = |slips: &[&fixes::Slip]| fixes::train(slips, &broken, &everyday);
    let heading =
        format!("# The ranking of {ranking}. tests/train writes it, and model.rs explains it.");
    let programs = || corpus.par_lines().map(suspects::read).collect::<Result<Vec<_>, _>>();
    let slips = || corpus.par_lines().map(fixes::read).collect::<Result<Vec<_>, _>>();
    match (command.as_str(), ranking.as_str()) {
        ("fit", "suspects") => {
            print!("{heading}\n{}", suspects::train(&programs()?.iter().collect::<Vec<_>>()))
        }
        ("fit", "fixes") => {
            print!("{heading}\n{}", train_fixes(&slips()?.iter().collect::<Vec<_>>()))
        }
        ("validate", "suspects") => {
            let programs = programs()?;
            let tally = |key: fn(&suspects::Program) -> String| {
                let mut tally = suspects::Tally::default();
                let reports = validate(&programs, key, suspects::train, |program, model| {
                    (program, check_ranked_by(&program.source, Language::Ocaml, Some(model), None))
                });
                for (program, report) in &reports {
                    tally.add(program, report);
                }
                tally
            };
            println!("corrections left out: {}", tally(|program| program.fix.clone()));
            println!("problems left out:    {}", tally(|program| program.problem.clone()));
        }
        ("validate", "fixes") => {
            let slips = slips()?;
            let summary = |key: fn(&fixes::Slip) -> String| {
                fixes::summary(&validate(&slips, key, train_fixes, fixes::Slip::mark))
            };
            println!("authors left out:{}", summary(|slip| slip.author.to_string()));
            println!("homeworks left out:{}", summary(|slip| slip.homework.clone()));
            let model =
                Model::parse(&train_fixes(&slips.iter().collect::<Vec<_>>())).ok_or("no model")?;
            let marks: Vec<_> = fixes::set_aside().iter().map(|slip| slip.mark(&model)).collect();
            println!("the programs set aside:{}", fixes::summary(&marks));
        }
        _ => return Err(USAGE.into()),
    }
    Ok(())
}

/// The programs of a file that has a comment first, and a blank line after each.
fn programs_in(text: &str, language: Language) -> Result<Vec<String>, String> {
    let programs: Vec<String> = text.split("\n\n").skip(1).map(String::from).collect();
    match programs.iter().find(|program| !is_accepted(program, language)) {
        Some(invalid) => Err(format!("this is meant to be valid: {invalid}")),
        None => Ok(programs),
    }
}

/// Each row is judged, end to end, with a model that is trained on no row with the same `key`.
fn validate<'r, Row: Sync, Mark: Send>(
    rows: &'r [Row],
    key: fn(&Row) -> String,
    train: impl Fn(&[&Row]) -> String + Sync,
    judge: fn(&'r Row, &Model) -> Mark,
) -> Vec<Mark> {
    let mut groups: BTreeMap<String, Vec<&Row>> = BTreeMap::new();
    for row in rows {
        groups.entry(key(row)).or_default().push(row);
    }
    let mut groups: Vec<Vec<&Row>> = groups.into_values().collect();
    // The largest groups are dealt first, each to the fold that is smallest so far.
    groups.sort_by_key(|group| std::cmp::Reverse(group.len()));
    let mut folds: Vec<Vec<&Row>> = vec![Vec::new(); FOLDS.min(groups.len())];
    for group in groups {
        folds.iter_mut().min_by_key(|fold| fold.len()).expect("there are folds").extend(group);
    }
    let judge_fold = |held_out: usize| {
        let others: Vec<&Row> = (0..folds.len())
            .filter(|&fold| fold != held_out)
            .flat_map(|fold| folds[fold].clone())
            .collect();
        let model = Model::parse(&train(&others)).expect("the trainer writes a well-formed model");
        folds[held_out].iter().map(|&row| judge(row, &model)).collect::<Vec<_>>()
    };
    (0..folds.len()).into_par_iter().flat_map(judge_fold).collect()
}
