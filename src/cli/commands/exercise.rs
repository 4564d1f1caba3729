//! `hm exercise`.

use crate::cli::Fragment;
use crate::cli::class::{self, Sheet};
use crate::cli::console::{Console, Status, Stop};
use crate::cli::course::CourseFlag;
use crate::cli::output::Destination;
use crate::cli::spreadsheet::json_line;
use hm::practice::{Exercise, Kind};
use hm::render::Paper;
use hm::{Course, Language, render};
use serde_json::{Value, json};
use std::hash::{BuildHasher, RandomState};
use std::path::PathBuf;

/// Which exercises to set.
#[derive(clap::Args)]
pub struct Choice {
    /// What to ask for [default: the first six kinds in turn]
    #[arg(long, value_enum)]
    kind: Option<Kind>,
    /// How hard, from 1 to 3
    #[arg(long, default_value_t = 1, value_parser = clap::value_parser!(u8).range(1..=3))]
    level: u8,
    /// The same seed gives the same exercises [default: a new one, which standard error shows]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// The language of the terms [default: auto]
    #[arg(long, value_enum)]
    language: Option<Language>,
    #[command(flatten)]
    course: CourseFlag,
}

impl Choice {
    /// The course, with the language that the flag gives.
    pub fn course(&self) -> Result<Course, Stop> {
        let mut course = self.course.read()?;
        course.language = self.language.unwrap_or(course.language);
        Ok(course)
    }

    /// The exercises, and their seed.
    pub fn series(&self, course: &Course) -> (impl Iterator<Item = Exercise> + use<>, u64) {
        let seed = self.seed.unwrap_or_else(|| RandomState::new().hash_one(0) % 1_000_000);
        (course.exercises(self.kind, self.level, seed), seed)
    }

    /// It has no seed, since anyone with that can print the key.
    pub fn title(&self, course: &Course) -> String {
        let language = if course.language == Language::Sml { " in Standard ML" } else { "" };
        format!("Exercises{language}, level {}", self.level)
    }
}

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    choice: Choice,
    /// How many
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..=100_000))]
    count: u32,
    /// Set the questions of this file
    #[arg(long, value_name = "SHEET.toml", conflicts_with_all = ["kind", "level", "seed", "count"])]
    sheet: Option<PathBuf>,
    /// Make a paper for each student of this table
    #[arg(long, value_name = "ROSTER.csv", requires = "sheet")]
    students: Option<PathBuf>,
    /// Add the answers, with their working
    #[arg(long)]
    key: bool,
    /// How to write them [default: human]
    #[arg(long, value_enum)]
    format: Option<Format>,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    fragment: Fragment,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// For a terminal
    Human,
    /// One object a line, with its key
    Json,
    /// A sheet for pdfLaTeX
    Latex,
    /// A sheet to print from a browser
    Html,
}

impl Format {
    /// That of a file in this format.
    fn ending(self) -> &'static str {
        match self {
            Format::Human => "txt",
            Format::Json => "json",
            Format::Latex => "tex",
            Format::Html => "html",
        }
    }
}

pub fn run(console: Console, arguments: Arguments) -> Result<Status, Stop> {
    let Arguments { choice, count, sheet, students, key, format, destination, fragment } =
        arguments;
    let format = format.unwrap_or(match &*destination.ending() {
        "json" | "jsonl" => Format::Json,
        "tex" => Format::Latex,
        "html" | "htm" => Format::Html,
        _ => Format::Human,
    });
    fragment.check(format == Format::Latex)?;
    destination.keep_apart_from(sheet.iter().chain(&students).chain(choice.course.path()))?;
    if destination.each && students.is_none() {
        return Err(String::from("`--each` needs `--students ROSTER.csv`").into());
    }
    let copies = match sheet {
        Some(path) => {
            let sheet = Sheet::read(path, &choice.course, None, choice.language)?;
            class::papers(console, &sheet, students)?
        }
        None => {
            let course = choice.course()?;
            let (series, seed) = choice.series(&course);
            if choice.seed.is_none() {
                console.remark(format!("hm: `--seed {seed}` gives these exercises again\n"));
            }
            vec![(None, Paper::new(&choice.title(&course), series.take(count as usize).collect()))]
        }
    };
    let (students, papers): (Vec<_>, Vec<_>) = copies.into_iter().unzip();
    if format == Format::Latex {
        warn_of_unprintable(console, &papers);
    }
    let style = destination.style(console);
    let written = |students: &[Option<String>], papers: &[Paper]| match format {
        Format::Human => papers
            .iter()
            .map(|paper| render::paper(paper, key, style))
            .collect::<Vec<_>>()
            .join("\n"),
        Format::Json => {
            students.iter().zip(papers).map(|(student, paper)| lines(student, paper, key)).collect()
        }
        Format::Latex => fragment.of(render::papers_latex(papers, key)),
        Format::Html => render::papers_html(papers, key),
    };
    let papers_in_a_text = if destination.each { 1 } else { papers.len() };
    let mut texts = Vec::new();
    for (students, papers) in students.chunks(papers_in_a_text).zip(papers.chunks(papers_in_a_text))
    {
        texts.push((students[0].clone().unwrap_or_default(), written(students, papers)));
    }
    destination.write(console, &texts, format.ending())?;
    Ok(Status::Accepted)
}

fn warn_of_unprintable(console: Console, papers: &[Paper]) {
    const NAMED: usize = 12;
    let characters = render::unprintable_in_latex(papers);
    if characters.is_empty() {
        return;
    }
    let more = if characters.len() > NAMED { " and others" } else { "" };
    let named = characters[..characters.len().min(NAMED)].join(" ");
    let words = format!(
        "LaTeX cannot print {named}{more}, so their codes stand for them; `--format html` can"
    );
    console.remark(format!("hm: {}\n", render::printable(&words)));
}

/// A sheet's lines also say whose they are, and what they are worth.
fn lines(student: &Option<String>, paper: &Paper, has_working: bool) -> String {
    let line = |(index, exercise): (usize, &Exercise)| {
        let line = render::exercise_json(exercise, has_working);
        let Some((points, mut fields)) = paper
            .points
            .get(index)
            .and_then(|points| Some((points, serde_json::from_str::<Value>(&line).ok()?)))
        else {
            return line;
        };
        if let Some(student) = student {
            fields["student"] = json!(student);
        }
        fields["number"] = json!(index + 1);
        fields["points"] = json!(points);
        json_line(&fields)
    };
    paper.exercises.iter().enumerate().map(line).collect()
}
