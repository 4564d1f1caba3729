//! `hm check`.

use crate::cli::console::{Console, Output, Status};
use crate::cli::input::Input;
use crate::cli::{InferenceFlags, batch, watch};
use hm::render;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// The programs; `-`, or none, reads standard input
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

pub fn run(console: Console, arguments: Arguments) -> Status {
    let Arguments { files, text, format, inference, watch } = arguments;
    let inputs = Input::all(files, text);
    let check_one = |input: &Input| {
        let source = input.read(format == Format::Json)?;
        let report = hm::check(&source, &inference.options());
        let bindings = || render::bindings(&report.bindings, console.out);
        let (out, err) = match format {
            Format::Human => {
                (bindings(), render::diagnostics(&source, &report.diagnostics, console.err))
            }
            Format::Plain => (
                render::ascii(&render::bindings(&report.bindings, render::Style::default())),
                render::plain(&source, &report.diagnostics),
            ),
            Format::Short => (bindings(), render::short(&source, &report.diagnostics, console.err)),
            Format::Json => (render::json(&source, &report), String::new()),
        };
        let gap =
            if format == Format::Human && inputs.len() > 1 && !err.is_empty() { "\n" } else { "" };
        Ok(Output { out, err: err + gap, status: Status::of(report.is_ok()) })
    };
    let check_all = || batch::run(console, &inputs, format != Format::Json, check_one);
    if watch { watch::watch(console, &inputs, check_all) } else { check_all() }
}
