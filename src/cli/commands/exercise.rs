//! `hm exercise`.

use crate::cli::console::{Console, Status};
use hm::practice::{Exercise, Kind, exercises};
use hm::{Language, render};
use std::hash::{BuildHasher, RandomState};

/// Which exercises to set.
#[derive(clap::Args)]
pub struct Choice {
    /// What to ask for [default: each kind in turn]
    #[arg(long, value_enum)]
    kind: Option<Kind>,
    /// How hard, from 1 to 3
    #[arg(long, default_value_t = 1, value_parser = clap::value_parser!(u8).range(1..=3))]
    level: u8,
    /// The same seed gives the same exercises [default: a new one, which is shown]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// The language of the terms
    #[arg(long, value_enum, default_value_t)]
    language: Language,
}

impl Choice {
    /// The exercises, and a title that says how to have them again.
    pub fn series(&self) -> (impl Iterator<Item = Exercise> + use<>, String) {
        let seed = self.seed.unwrap_or_else(|| RandomState::new().hash_one(0) % 1_000_000);
        let is_standard = self.language == Language::Sml;
        let translated = move |exercise: Exercise| {
            if is_standard { exercise.in_standard_ml() } else { Some(exercise) }
        };
        let language = if is_standard { " in Standard ML" } else { "" };
        (
            exercises(self.kind, self.level, seed).filter_map(translated),
            format!("Exercises{language}, level {}, seed {seed}", self.level),
        )
    }
}

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    choice: Choice,
    /// How many
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..=100_000))]
    count: u32,
    /// Add the answers, with their working
    #[arg(long)]
    key: bool,
    /// How to write them
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    /// For a terminal
    #[default]
    Human,
    /// One object a line, with its key
    Json,
    /// A sheet for pdfLaTeX
    Latex,
    /// A sheet to print from a browser
    Html,
}

pub fn run(console: Console, Arguments { choice, count, key, format }: Arguments) -> Status {
    let (series, title) = choice.series();
    let series = series.take(count as usize);
    match format {
        Format::Json => {
            series.for_each(|exercise| _ = console.print(render::exercise_json(&exercise, key)))
        }
        Format::Latex => {
            _ = console.print(render::sheet_latex(&title, &series.collect::<Vec<_>>(), key))
        }
        Format::Html => {
            _ = console.print(render::sheet_html(&title, &series.collect::<Vec<_>>(), key))
        }
        Format::Human => {
            console.print(title + "\n");
            for (exercise, number) in series.zip(1..) {
                let solution = if key {
                    format!("\n{}", render::solution(&exercise, console.out))
                } else {
                    String::new()
                };
                console.print(format!(
                    "\nExercise {number}\n{}{solution}",
                    render::question(&exercise, console.out)
                ));
            }
        }
    }
    Status::Accepted
}
