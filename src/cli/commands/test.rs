//! `hm test`.

use crate::cli::batch::progress_bar;
use crate::cli::console::{Console, Output, Status, Stop};
use crate::cli::course::CourseFlag;
use crate::cli::input::read_toml;
use crate::cli::subject::CheckerProcess;
use hm::render::{self, TestSetup};
use hm::testing::{self, Checker, Form, Reply, Template, Term, TestOptions};
use hm::{Course, Language};
use indicatif::{ProgressBar, ProgressDrawTarget};
use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::PathBuf;
use std::time::{Duration, Instant};
use toml::Spanned;

/// How long a checker may take over one term, and besides that to start. It may have to compile itself.
const PER_TERM: Duration = Duration::from_secs(2);
const TO_START: Duration = Duration::from_secs(10);

#[derive(clap::Args)]
pub struct Arguments {
    /// How the terms are written for the checker
    #[arg(long, value_enum, default_value_t)]
    terms: Terms,
    /// The forms that terms may have [default: var,int,bool,fun,app,let,letrec,if,plus,pair]
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = form)]
    forms: Vec<Form>,
    #[command(flatten)]
    course: CourseFlag,
    /// Another seed gives other random terms
    #[arg(long, value_name = "N", default_value_t = TestOptions::default().seed)]
    seed: u64,
    /// How many terms to try
    #[arg(long, value_name = "N", default_value_t = TestOptions::default().count as u32, value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    count: u32,
    /// Stop asking after this long
    #[arg(long, value_name = "N", default_value_t = 24, value_parser = clap::value_parser!(u32).range(1..))]
    seconds: u32,
    /// How to write the findings
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Run no checker, and print a fixed suite of tests through this template
    #[arg(long, value_name = "TEMPLATE.toml", conflicts_with_all = ["command", "terms", "seed", "count", "seconds", "format"])]
    export: Option<PathBuf>,
    /// The checker, which reads a term a line and replies `=> TYPE`, `=> ok` or `=> none`
    #[arg(last = true, value_name = "COMMAND", required_unless_present = "export")]
    command: Vec<OsString>,
}

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
enum Terms {
    /// As `fun x -> x 1`
    #[default]
    Ml,
    /// As `(fun x (app x 1))`
    Sexp,
}

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
enum Format {
    /// For a terminal
    #[default]
    Human,
    /// One object, for scripts
    Json,
}

fn form(name: &str) -> Result<Form, String> {
    let names: Vec<&str> = Form::ALL.iter().map(|form| form.name()).collect();
    let found = Form::ALL.iter().find(|form| form.name() == name.trim());
    found.copied().ok_or(format!("the forms are {}", names.join(", ")))
}

pub fn run(console: Console, arguments: Arguments) -> Result<Status, Stop> {
    let mut options = TestOptions::default();
    options.course = arguments.course.read()?;
    options.seed = arguments.seed;
    options.count = arguments.count as usize;
    if !arguments.forms.is_empty() {
        options.forms = arguments.forms;
    }
    if options.forms.contains(&Form::Pair) {
        options.forms.extend([Form::Fst, Form::Snd]);
    }
    if let Some(path) = arguments.export {
        return Ok(console.print(export(path, &options)?));
    }

    let setup = Setup {
        terms: arguments.terms,
        course: options.course.clone(),
        course_file: arguments.course.path().cloned(),
    };
    let name = arguments.command[0].to_string_lossy().into_owned();
    let mut subject = CheckerProcess::new(arguments.command);
    subject.start().map_err(|why| format!("cannot run {name}: {why}"))?;
    let bar = progress_bar(options.count, "terms");
    bar.set_draw_target(ProgressDrawTarget::stderr());
    let allowed = Duration::from_secs(arguments.seconds.into());
    let mut session = Session {
        subject,
        setup: &setup,
        bar,
        began: Instant::now(),
        allowed,
        time_to_start: None,
        has_replied: false,
    };
    let report = testing::test(&mut session, &options);
    session.bar.finish_and_clear();
    session.subject.stop();

    if !session.has_replied && session.time_to_start.is_some() {
        let mut lines = vec![format!("{name} gave no reply to any term")];
        lines.extend(session.subject.last_words.lines.iter().map(|line| format!("    {line}")));
        lines.push(
            "    a reply is a line that starts with `=>`, and the output must be flushed after it"
                .into(),
        );
        return Err(Stop(lines));
    } else if report.tested == 0 && report.is_ok() {
        let why = if report.is_cut_short {
            "the time ran out before any term was tested; `--seconds` allows more"
        } else {
            "no closed term has only the forms that are asked for and that the checker has"
        };
        return Err(String::from(why).into());
    }
    let out = match arguments.format {
        Format::Human => render::test_report(&report, &setup, console.out),
        Format::Json => render::test_report_json(&report, &setup),
    };
    let fails_on_identity =
        report.findings.iter().any(|found| found.term.form == Form::Fun && found.term.size() == 2);
    let mut err = String::new();
    if fails_on_identity && arguments.terms == Terms::Ml {
        err += "hm: the terms were sent in ML; an adapter that reads S-expressions needs `--terms sexp`\n";
    }
    Ok(console.show(&Output { out, err, status: Status::of(report.is_ok()) }))
}

fn export(path: PathBuf, options: &TestOptions) -> Result<String, Stop> {
    #[derive(serde::Deserialize)]
    struct Places {
        version: Option<Spanned<u32>>,
        typable: Option<Spanned<String>>,
        untypable: Option<Spanned<String>>,
        #[serde(default)]
        terms: BTreeMap<String, Spanned<String>>,
        #[serde(default)]
        types: BTreeMap<String, Spanned<String>>,
    }
    let file = read_toml(path)?;
    let template: Template = file.parse()?;
    let places: Places = file.parse()?;
    template.export(&options.forms, &options.course).map_err(|mistake| {
        let place = match mistake.key.split_once('.') {
            Some(("terms", name)) => places.terms.get(name).map(Spanned::span),
            Some((_, name)) => places.types.get(name).map(Spanned::span),
            None if mistake.key == "version" => places.version.as_ref().map(Spanned::span),
            None if mistake.key == "typable" => places.typable.as_ref().map(Spanned::span),
            None if mistake.key == "untypable" => places.untypable.as_ref().map(Spanned::span),
            None => None,
        };
        match place {
            Some(place) => file.report(&[(place, mistake.message)]).into(),
            None => format!("{}: {}", file.source.name(), mistake.message).into(),
        }
    })
}

struct Setup {
    terms: Terms,
    course: Course,
    course_file: Option<PathBuf>,
}

impl TestSetup for Setup {
    fn sent(&self, term: &Term) -> String {
        match self.terms {
            Terms::Ml => term.to_ml(self.course.language),
            Terms::Sexp => term.to_sexp(),
        }
    }

    fn explain_command(&self, term: &Term) -> String {
        let mut command = String::from("hm explain");
        if let Some(path) = &self.course_file {
            command += &format!(" --course='{}'", path.to_string_lossy().replace('\'', r"'\''"));
        }
        if self.course.language == Language::Sml {
            command += " --language ocaml";
        }
        // `hm explain` has OCaml's restriction unless it is told otherwise. That matters only to what is no value.
        if self.course.value_restriction.is_none()
            && (term.form != Form::Fun || term.has(Form::Let))
        {
            command += " --value-restriction off";
        }
        format!("{command} -e '{term}'")
    }
}

/// The checker, with the clock and the progress bar.
struct Session<'s> {
    subject: CheckerProcess,
    setup: &'s Setup,
    bar: ProgressBar,
    began: Instant,
    allowed: Duration,
    /// How long it took to its first reply, or to fail. It is `None` until it has been asked.
    time_to_start: Option<Duration>,
    has_replied: bool,
}

impl Checker for Session<'_> {
    fn ask(&mut self, term: &Term) -> Reply {
        let text = self.setup.sent(term);
        let was_running = self.subject.is_running() && self.time_to_start.is_some();
        let mut reply = self.ask_once(&text, was_running);
        // The checker may exit after each term, or may have died of an earlier one. So it is asked
        // again in a new process, and only a crash there counts against this term.
        if was_running && matches!(reply, Reply::Crash(_)) {
            reply = self.ask_once(&text, false);
        }
        self.has_replied |= matches!(reply, Reply::Line(_));
        self.bar.inc(1);
        reply
    }

    fn restart(&mut self) {
        self.subject.stop();
    }

    fn time_used(&self) -> f64 {
        /// How long a checker that has never replied is tried.
        const IN_SILENCE: Duration = Duration::from_secs(3);
        if !self.has_replied && self.time_to_start.is_some() && self.began.elapsed() > IN_SILENCE {
            return 1.0;
        }
        self.began.elapsed().as_secs_f64() / self.allowed.as_secs_f64()
    }
}

impl Session<'_> {
    fn ask_once(&mut self, text: &str, is_running: bool) -> Reply {
        let to_start = match self.time_to_start {
            _ if is_running => Duration::ZERO,
            Some(earlier) => (2 * earlier).min(TO_START),
            None => TO_START,
        };
        let time_left = self.allowed.saturating_sub(self.began.elapsed());
        let reply = self.subject.ask(text, to_start.min(time_left) + PER_TERM);
        self.time_to_start.get_or_insert(self.began.elapsed());
        reply
    }
}
