//! `hm unify`.

use crate::cli::Fragment;
use crate::cli::console::{Console, Output, Status, Stop};
use crate::cli::input::Input;
use crate::cli::{Variables, batch};
use hm::render::{self, UnifyView};
use hm::{Source, UnifyOptions};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// The problems, one a file; `-`, or none, reads standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Solve this text
    #[arg(short = 'e', value_name = "TEXT", allow_hyphen_values = true)]
    text: Option<String>,
    #[command(flatten)]
    variables: Variables,
    /// What to show
    #[arg(long, value_enum, default_value_t)]
    view: UnifyView,
    /// Mark this substitution, or "no unifier", as an answer
    #[arg(long, value_name = "SUBST")]
    answer: Option<String>,
    /// How to write the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    fragment: Fragment,
    /// The most rows of the table, and nodes of the tree
    #[arg(long, value_name = "N", default_value_t = UnifyOptions::default().max_steps, value_parser = crate::cli::step_count)]
    max_steps: usize,
}

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
enum Format {
    /// For a terminal
    #[default]
    Human,
    /// Every view, as one object a line
    Json,
    /// The table or the tree, as a document for pdfLaTeX
    Latex,
    /// The terms as trees, with the bindings as arrows
    Svg,
}

pub fn run(console: Console, arguments: Arguments) -> Result<Status, Stop> {
    let Arguments { files, text, variables, view, answer, format, fragment, max_steps } = arguments;
    fragment.check(format == Format::Latex)?;
    let inputs = Input::all(files, text);
    if matches!(format, Format::Latex | Format::Svg) && inputs.len() > 1 {
        let name = if format == Format::Svg { "svg" } else { "latex" };
        return Err(format!("--format {name} makes one document, so it takes one problem").into());
    }
    let mut options = UnifyOptions::default();
    let course = variables.course()?;
    options.notation = course.notation;
    options.composition = course.composition;
    options.variables = variables.names();
    options.answer = answer.map(|answer| Source::new("<answer>", answer));
    options.max_steps =
        if (format, view) == (Format::Human, UnifyView::Result) { 0 } else { max_steps };
    options.picture = format == Format::Svg;
    let solve = |input: &Input| {
        let source = input.read(format == Format::Json)?;
        let unification = hm::unify(&source, &options);
        let error = || render::unification_error(&source, &unification, console.err);
        let (out, err) = match format {
            Format::Human => (render::unification(&unification, view, console.out), error()),
            Format::Json => (render::unification_json(&source, &unification), String::new()),
            Format::Latex => (fragment.of(render::unification_latex(&unification, view)), error()),
            Format::Svg => {
                let svg = |picture| render::picture_svg(picture, unification.table());
                (unification.picture().map(svg).unwrap_or_default(), error())
            }
        };
        Ok(Output { out, err, status: Status::of(unification.is_ok()) })
    };
    Ok(batch::run(console, &inputs, inputs.len() > 1 && format != Format::Json, solve))
}
