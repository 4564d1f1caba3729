//! `hm derive`.

use crate::cli::console::{Console, Output, Status, Stop};
use crate::cli::course::CourseFlag;
use crate::cli::input::Input;
use hm::{Language, ValueRestriction, render};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// The derivation; `-`, or none, reads standard input
    file: Option<PathBuf>,
    /// Check this text
    #[arg(short = 'e', value_name = "TEXT", allow_hyphen_values = true, conflicts_with = "file")]
    text: Option<String>,
    /// How to write the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Which variables `let` may generalise when its right side is not a value [default: off]
    #[arg(long, value_enum)]
    value_restriction: Option<ValueRestriction>,
    /// The language of the terms [default: auto]
    #[arg(long, value_enum)]
    language: Option<Language>,
    #[command(flatten)]
    course: CourseFlag,
}

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
enum Format {
    /// Errors drawn against the derivation
    #[default]
    Human,
    /// One object, for scripts
    Json,
}

pub fn run(console: Console, arguments: Arguments) -> Result<Status, Stop> {
    let mut course = arguments.course.read()?;
    course.language = arguments.language.unwrap_or(course.language);
    course.value_restriction = arguments.value_restriction.or(course.value_restriction);
    let inputs = Input::all(arguments.file, arguments.text);
    let source = match inputs[0].read(arguments.format == Format::Json) {
        Ok(source) => source,
        Err(output) => return Ok(console.show(&output)),
    };
    let checked = course.check_derivation(&source);
    let (out, err) = match arguments.format {
        Format::Human => (
            render::checked_derivation(&checked, console.out),
            render::diagnostics(&source, &checked.diagnostics, console.err),
        ),
        Format::Json => (render::checked_derivation_json(&source, &checked), String::new()),
    };
    Ok(console.show(&Output { out, err, status: Status::of(checked.is_ok()) }))
}
