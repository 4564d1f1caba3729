//! `hm explain`.

use crate::cli::InferenceFlags;
use crate::cli::console::{Console, Output, Status};
use crate::cli::input::Input;
use hm::ExplainOptions;
use hm::render::{self, ExplainView};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// The program; `-`, or none, reads standard input
    file: Option<PathBuf>,
    /// Explain this text
    #[arg(short = 'e', value_name = "TEXT", allow_hyphen_values = true, conflicts_with = "file")]
    text: Option<String>,
    /// The definition to explain [default: the first that fails, or else the last]
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    binding: Option<String>,
    /// What to show
    #[arg(long, value_enum, default_value_t)]
    view: ExplainView,
    /// How to write it
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    inference: InferenceFlags,
    /// The first step to show
    #[arg(long, value_name = "N", default_value_t = 1)]
    from: usize,
    /// The most steps, and nodes of the tree, to show
    #[arg(long, value_name = "N", default_value_t = ExplainOptions::default().max_steps, value_parser = crate::cli::step_count)]
    max_steps: usize,
}

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
enum Format {
    /// For a terminal
    #[default]
    Human,
    /// Every view, as one object
    Json,
    /// A document for pdfLaTeX
    Latex,
    /// One page that needs no server
    Html,
}

pub fn run(console: Console, arguments: Arguments) -> Status {
    console.show(&explain(console, arguments).unwrap_or_else(|output| output))
}

fn explain(console: Console, arguments: Arguments) -> Result<Output, Output> {
    let Arguments { file, text, binding, view, format, inference, from, max_steps } = arguments;
    let source = Input::all(file, text)[0].read(format == Format::Json)?;
    let mut wanted = ExplainOptions::default();
    (wanted.binding, wanted.first_step, wanted.max_steps) = (binding, from, max_steps);
    wanted.for_viewer = format == Format::Html;
    if view == ExplainView::Constraints && format != Format::Json {
        wanted.algorithm = hm::Algorithm::TwoPhase;
    }
    let explanation = hm::explain(&source, &inference.options(), &wanted)
        .map_err(|error| Output::unusable(&error.to_string()))?;
    let report = explanation.report();
    let out = match format {
        Format::Human => render::explanation(&source, &explanation, view, console.out),
        Format::Json => render::explanation_json(&source, &explanation),
        Format::Latex => render::explanation_latex(&source, &explanation, view),
        Format::Html => render::explanation_html(&source, &explanation, view),
    };
    let err = if format == Format::Json {
        String::new()
    } else {
        render::diagnostics(&source, &report.diagnostics, console.err)
    };
    Ok(Output { out, err, status: Status::of(report.is_ok()) })
}
