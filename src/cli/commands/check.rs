//! `hm check`.

use crate::cli::console::{Console, Output, Status, Stop};
use crate::cli::disk::Disk;
use crate::cli::input::{Input, programs_in};
use crate::cli::neighbours::Neighbours;
use crate::cli::{InferenceFlags, batch, watch};
use hm::{Project, Source, render};
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};

#[derive(clap::Args)]
pub struct Arguments {
    /// The programs, or folders of them; `-`, or none, reads standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Check this text
    #[arg(short = 'e', value_name = "TEXT", allow_hyphen_values = true)]
    text: Option<String>,
    /// How to write the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    inference: InferenceFlags,
    #[command(flatten)]
    neighbours: Neighbours,
    /// Mark this type, or "none", as the principal type of the last binding
    #[arg(long, value_name = "TYPE", allow_hyphen_values = true)]
    answer: Option<String>,
    /// Check again each time a file is saved
    #[arg(long)]
    watch: bool,
}

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
enum Format {
    /// Errors drawn against the source
    #[default]
    Human,
    /// The whole report in ASCII, for logs and screen readers
    Plain,
    /// One line an error, for editors
    Short,
    /// One object a line, for scripts
    Json,
}

pub fn run(console: Console, arguments: Arguments) -> Result<Status, Stop> {
    let rules = arguments.inference.read()?;
    let mut files = Vec::new();
    for path in &arguments.files {
        if !path.is_dir() {
            files.push(path.clone());
            continue;
        }
        let programs = programs_in(path);
        if programs.is_empty() {
            return Err(format!("there is no .ml, .mli or .sml file in {}", path.display()).into());
        }
        files.extend(programs);
    }
    let inputs = Input::all(files, arguments.text.clone());
    if !arguments.watch {
        let project = arguments.neighbours.project(Disk::around(&inputs), &rules);
        return Ok(check_all(console, &arguments, &inputs, &project, &Tally::default()));
    }
    Ok(watch::watch(console, &inputs, |console, disk| {
        let tally = Tally::default();
        let project = arguments.neighbours.project(disk.clone(), &rules);
        check_all(console, &arguments, &inputs, &project, &tally);
        tally.words()
    }))
}

/// What one run over all the inputs found.
#[derive(Default)]
struct Tally {
    errors: AtomicUsize,
    warnings: AtomicUsize,
}

impl Tally {
    fn add(&self, is_error: bool) {
        if is_error { &self.errors } else { &self.warnings }.fetch_add(1, Ordering::Relaxed);
    }

    fn words(self) -> String {
        let count = |count: AtomicUsize, noun| match count.into_inner() {
            1 => format!("1 {noun}"),
            count => format!("{count} {noun}s"),
        };
        format!("{}, {}", count(self.errors, "error"), count(self.warnings, "warning"))
    }
}

fn check_all(
    console: Console,
    arguments: &Arguments,
    inputs: &[Input],
    project: &Project,
    tally: &Tally,
) -> Status {
    let Arguments { format, ref neighbours, .. } = *arguments;
    let is_many = inputs.len() > 1 || arguments.files.iter().any(|path| path.is_dir());
    batch::run(console, inputs, is_many && format != Format::Json, |input| {
        let (source, path) = neighbours
            .read(project, input, format == Format::Json)
            .inspect_err(|_| tally.add(true))?;
        let report = project.check(&source, path.as_deref());
        for diagnostic in &report.diagnostics {
            tally.add(diagnostic.is_error());
        }
        let bindings =
            |style| render::reading(&report, style) + &render::definitions(&report, style);
        let mark = arguments.answer.as_ref().map(|answer| {
            project.analyse(Source::clone(&source), path.as_deref()).mark_type(answer)
        });
        let (mut out, mut err) = match format {
            Format::Human => (
                bindings(console.out),
                render::diagnostics(&source, &report.diagnostics, console.err),
            ),
            Format::Plain => (
                render::ascii(&bindings(render::Style::default())),
                render::plain(&source, &report.diagnostics),
            ),
            Format::Short => {
                (bindings(console.out), render::short(&source, &report.diagnostics, console.err))
            }
            Format::Json => match &mark {
                Some(mark) => (render::marked_json(&source, &report, mark), String::new()),
                None => (render::json(&source, &report), String::new()),
            },
        };
        match (&mark, format) {
            (None, _) | (_, Format::Json) => {}
            (Some(Ok(mark)), Format::Plain) => {
                out += &render::ascii(&render::mark(mark, render::Style::default()))
            }
            (Some(Ok(mark)), _) => out += &render::mark(mark, console.out),
            (Some(Err(problem)), _) => {
                err += &format!(
                    "hm: the answer is not marked: {}\n",
                    render::printable(&problem.reason)
                )
            }
        }
        let is_ok = mark.map_or(report.is_ok(), |mark| mark.is_ok_and(|mark| mark.correct));
        let gap = if format == Format::Human && is_many && !err.is_empty() { "\n" } else { "" };
        Ok(Output { out, err: err + gap, status: Status::of(is_ok) })
    })
}
