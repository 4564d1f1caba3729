//! Trains the ranking of suspects, or measures it on programs that it was not trained on.
//!
//! ```text
//! cargo run --release --features internals --example train -- fit CORPUS > model.txt
//! cargo run --release --features internals --example train -- validate CORPUS
//! ```
//!
//! The corpus is JSON Lines. A row has an ill-typed `source`, its author's `fix`, and `changed`:
//! the byte ranges of the expressions that the fix changed.

mod boost;
mod corpus;

use corpus::{Program, Tally};
use hm::internals::{Model, check_ranked_by};
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::error::Error;

const FOLDS: usize = 10;
const HEADING: &str =
    "# The ranking of suspects. tests/train writes it, and model.rs explains it.\n";

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [command, path] = &arguments[..] else {
        return Err("usage: train fit|validate CORPUS".into());
    };
    let programs: Vec<Program> =
        std::fs::read_to_string(path)?.par_lines().map(corpus::read).collect::<Result<_, _>>()?;
    match command.as_str() {
        "fit" => print!("{HEADING}{}", boost::train(&programs.iter().collect::<Vec<_>>())),
        "validate" => {
            let reachable = programs
                .iter()
                .filter(|program| program.candidates.iter().any(|candidate| candidate.1))
                .count();
            println!(
                "{} programs; {reachable} have a changed expression among their candidates",
                programs.len()
            );
            println!("corrections left out: {}", validate(&programs, |program| &program.fix));
            println!("problems left out:    {}", validate(&programs, |program| &program.problem));
        }
        _ => return Err("the command is `fit` or `validate`".into()),
    }
    Ok(())
}

/// Each program is checked, end to end, by a model trained on no program with the same `key`.
fn validate(programs: &[Program], key: fn(&Program) -> &str) -> Tally {
    let mut groups: BTreeMap<&str, Vec<&Program>> = BTreeMap::new();
    programs.iter().for_each(|program| groups.entry(key(program)).or_default().push(program));
    let mut groups: Vec<Vec<&Program>> = groups.into_values().collect();
    // The largest groups are dealt first, each to the fold that is smallest so far.
    groups.sort_by_key(|group| std::cmp::Reverse(group.len()));
    let mut folds: Vec<Vec<&Program>> = vec![Vec::new(); FOLDS];
    for group in groups {
        folds.iter_mut().min_by_key(|fold| fold.len()).expect("there are folds").extend(group);
    }
    let check_fold = |held_out: usize| {
        let others: Vec<&Program> = (0..FOLDS)
            .filter(|&fold| fold != held_out)
            .flat_map(|fold| folds[fold].clone())
            .collect();
        let model =
            Model::parse(&boost::train(&others)).expect("the trainer writes a well-formed model");
        folds[held_out]
            .iter()
            .map(|&program| (program, check_ranked_by(&program.source, &model)))
            .collect::<Vec<_>>()
    };
    let mut tally = Tally::default();
    for (program, report) in (0..FOLDS).into_par_iter().flat_map(check_fold).collect::<Vec<_>>() {
        tally.add(program, &report);
    }
    tally
}
