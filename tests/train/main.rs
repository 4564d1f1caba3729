//! Trains a ranking, or measures it on programs that it was not trained on.
//!
//! ```text
//! cargo run --release --features internals --example train -- fit suspects|repairs CORPUS > MODEL
//! cargo run --release --features internals --example train -- validate suspects|repairs CORPUS
//! ```
//!
//! A corpus is JSON Lines. A row has a rejected `source` and its author's `fix`. For suspects it
//! also has `changed`, the byte ranges of the expressions that the fix changed; for repairs, the
//! `class` of its error, its `author` and its `homework`.

mod boost;
mod repairs;
mod suspects;

use hm::internals::{Model, check_ranked_by};
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::error::Error;

const FOLDS: usize = 10;
const USAGE: &str = "usage: train fit|validate suspects|repairs CORPUS";

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [command, ranking, path] = &arguments[..] else { return Err(USAGE.into()) };
    let corpus = std::fs::read_to_string(path)?;
    let heading =
        format!("# The ranking of {ranking}. tests/train writes it, and model.rs explains it.");
    let programs = || corpus.par_lines().map(suspects::read).collect::<Result<Vec<_>, _>>();
    let slips = || corpus.par_lines().map(repairs::read).collect::<Result<Vec<_>, _>>();
    match (command.as_str(), ranking.as_str()) {
        ("fit", "suspects") => {
            print!("{heading}\n{}", suspects::train(&programs()?.iter().collect::<Vec<_>>()))
        }
        ("fit", "repairs") => {
            print!("{heading}\n{}", repairs::train(&slips()?.iter().collect::<Vec<_>>()))
        }
        ("validate", "suspects") => {
            let programs = programs()?;
            let tally = |key: fn(&suspects::Program) -> String| {
                let mut tally = suspects::Tally::default();
                let reports = validate(&programs, key, suspects::train, |program, model| {
                    (program, check_ranked_by(&program.source, Some(model), None))
                });
                reports.iter().for_each(|(program, report)| tally.add(program, report));
                tally
            };
            println!("corrections left out: {}", tally(|program| program.fix.clone()));
            println!("problems left out:    {}", tally(|program| program.problem.clone()));
        }
        ("validate", "repairs") => {
            let slips = slips()?;
            let summary = |key: fn(&repairs::Slip) -> String| {
                repairs::summary(&validate(&slips, key, repairs::train, repairs::Slip::mark))
            };
            println!("authors left out:{}", summary(|slip| slip.author.to_string()));
            println!("homeworks left out:{}", summary(|slip| slip.homework.clone()));
        }
        _ => return Err(USAGE.into()),
    }
    Ok(())
}

/// Each row is judged, end to end, with a model that is trained on no row with the same `key`.
fn validate<'r, Row: Sync, Mark: Send>(
    rows: &'r [Row],
    key: fn(&Row) -> String,
    train: fn(&[&Row]) -> String,
    judge: fn(&'r Row, &Model) -> Mark,
) -> Vec<Mark> {
    let mut groups: BTreeMap<String, Vec<&Row>> = BTreeMap::new();
    rows.iter().for_each(|row| groups.entry(key(row)).or_default().push(row));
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
