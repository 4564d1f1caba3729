//! `hm explain`.

use crate::cli::Fragment;
use crate::cli::InferenceFlags;
use crate::cli::console::{Console, Output, Status};
use crate::cli::disk::Disk;
use crate::cli::input::Input;
use crate::cli::neighbours::Neighbours;
use hm::render::{self, ExplainView};
use hm::why::Question;
use hm::{ExplainOptions, Explanation, Report, Source, Span};
use std::path::PathBuf;
use std::sync::Arc;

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
    /// Ask why the expression here has its type; LINE:COLUMN-LINE:COLUMN asks about a longer one
    #[arg(long, value_name = "LINE:COLUMN", value_parser = place, conflicts_with = "binding")]
    at: Option<PlaceArgument>,
    /// Ask why the type is not this one
    #[arg(long, value_name = "TYPE", allow_hyphen_values = true)]
    expect: Option<String>,
    /// What to show [default: steps, or why with --at or --expect]
    #[arg(long, value_enum)]
    view: Option<ExplainView>,
    /// How to write it
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    fragment: Fragment,
    #[command(flatten)]
    inference: InferenceFlags,
    #[command(flatten)]
    neighbours: Neighbours,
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

/// The line and column of a place's first character, and perhaps of its last.
#[derive(Clone, Copy)]
struct PlaceArgument((usize, usize), Option<(usize, usize)>);

fn place(text: &str) -> Result<PlaceArgument, String> {
    let position = |text: &str| {
        let numbers = text
            .split_once(':')
            .and_then(|(line, column)| Some((line.parse().ok()?, column.parse().ok()?)));
        numbers.ok_or("write a line and a column, such as 3:14, or a range, such as 3:14-3:20")
    };
    let (first, last) =
        text.split_once('-').map_or((text, None), |(first, last)| (first, Some(last)));
    Ok(PlaceArgument(position(first)?, last.map(position).transpose()?))
}

impl PlaceArgument {
    fn in_text(self, source: &Source) -> Result<Span, Output> {
        let offset = |(line, column)| {
            let offset = source.offset(line, column).map(|offset| offset as usize);
            offset.ok_or_else(|| {
                Output::unusable(&format!("the program has no line {line} with a column {column}"))
            })
        };
        let first = offset(self.0)?;
        let last = self.1.map(offset).transpose()?;
        let after = |last: usize| source.text().ceil_char_boundary(last + 1);
        Ok(last.map_or(Span::new(first, first), |last| {
            Span::new(first.min(last), after(first.max(last)))
        }))
    }
}

pub fn run(console: Console, arguments: Arguments) -> Status {
    console.show(&explain(console, arguments).unwrap_or_else(|output| output))
}

fn explain(console: Console, arguments: Arguments) -> Result<Output, Output> {
    let Arguments {
        file,
        text,
        binding,
        at,
        expect,
        view,
        format,
        fragment,
        inference,
        neighbours,
        from,
        max_steps,
    } = arguments;
    fragment.check(format == Format::Latex)?;
    let is_question = at.is_some() || expect.is_some();
    let view = view.unwrap_or(if is_question { ExplainView::Why } else { ExplainView::Steps });
    if is_question && view != ExplainView::Why {
        return Err(Output::unusable("--at and --expect are for --view why"));
    }
    let inputs = Input::all(file, text);
    let project = neighbours.project(Disk::around(&inputs), &inference.read()?);
    let (source, path) = neighbours.read(&project, &inputs[0], format == Format::Json)?;
    let analysis = project.analyse(Arc::unwrap_or_clone(source), path.as_deref());
    let source = analysis.source();
    let mut wanted = ExplainOptions::default();
    let mut question = Question::default();
    question.binding = binding.clone();
    question.expect = expect;
    question.at = at.map(|at| at.in_text(source)).transpose()?;
    // A handout has every view.
    let answer = if view == ExplainView::Why || format == Format::Html {
        Some(analysis.why(&question))
    } else {
        None
    };
    let answer = answer.transpose().map_err(|error| Output::unusable(&error.to_string()))?;
    let finish = |out: String, report: &Report| {
        let errors = || render::diagnostics(source, &report.diagnostics, console.err);
        let (out, err) = match format {
            Format::Json => (out, String::new()),
            Format::Human => (render::reading(report, console.out) + &out, errors()),
            _ => (out, render::reading(report, console.err) + &errors()),
        };
        Output { out, err, status: Status::of(report.is_ok()) }
    };
    if let Some(answer) = answer.as_ref()
        && format == Format::Human
    {
        return Ok(finish(render::why(source, answer, console.out), analysis.report()));
    }
    wanted.offset = question.at.map(|at| at.start);
    wanted.binding = binding;
    wanted.first_step = from;
    wanted.max_steps = max_steps;
    wanted.for_viewer = format == Format::Html;
    if view == ExplainView::Constraints && format != Format::Json {
        wanted.algorithm = hm::Algorithm::TwoPhase;
    }
    let explanation =
        analysis.explain(&wanted).map_err(|error| Output::unusable(&error.to_string()))?;
    let explanation = answer.into_iter().fold(explanation, Explanation::with_why);
    let out = match format {
        Format::Human => render::explanation(source, &explanation, view, console.out),
        Format::Json => render::explanation_json(source, &explanation),
        Format::Latex => fragment.of(render::explanation_latex(source, &explanation, view)),
        Format::Html => render::explanation_html(source, &explanation, view),
    };
    Ok(finish(out, explanation.report()))
}
