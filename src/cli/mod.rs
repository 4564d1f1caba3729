//! The command line: arguments, files and the terminal.

mod batch;
mod class;
mod commands;
mod console;
mod course;
pub mod disk;
mod input;
mod neighbours;
mod output;
mod repl;
pub mod shared;
mod spreadsheet;
mod subject;
mod watch;

use clap::{ColorChoice, CommandFactory, FromArgMatches};
use commands::{check, derive, exercise, explain, lsp, mark, practice, serve, subst, test, unify};
use console::{Console, Status, Stop};
use course::CourseFlag;
use hm::workbench::Notation;
use hm::{Algorithm, Code, Course, Language, Options, ValueRestriction};
use std::ffi::OsString;
use std::io::IsTerminal;

/// A Hindley–Milner playground: check ML programs, watch inference, study unification.
#[derive(clap::Parser)]
#[command(name = "hm", version, override_usage = "hm [FILE]...\n       hm <COMMAND>")]
#[command(
    after_help = "With files and no command, hm checks them. With nothing, it starts the REPL on a terminal\n\
    and otherwise checks standard input.\n\nExample:\n  hm -e 'let twice f x = f (f x)'"
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// When to use colour; `auto` honours NO_COLOR
    #[arg(long, global = true, value_name = "WHEN", default_value_t)]
    color: ColorChoice,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Print the type of each definition, and every error
    #[command(after_help = "Example:\n  hm check -e 'let twice f x = f (f x)'")]
    Check(check::Arguments),
    /// Show how a type, or a type error, came about
    #[command(after_help = "Example:\n  hm explain -e 'let id = \\x. x in (id 1, id true)'")]
    Explain(explain::Arguments),
    /// Check a typing derivation, written a judgement a line
    #[command(after_help = "Example:\n  hm derive samples/derivations/twice.txt")]
    Derive(derive::Arguments),
    /// Solve equations between terms or types
    #[command(after_help = "Example:\n  hm unify -e 'f(X, 3) = f(5, Y)' --view steps")]
    Unify(unify::Arguments),
    /// Apply, compose and compare substitutions
    #[command(after_help = "Example:\n  hm subst compose '[X := f(Y)]' '[Y := a]'")]
    Subst(subst::Arguments),
    /// Set exercises, for a terminal, a script or a printed sheet
    #[command(
        after_help = "Example:\n  hm exercise --kind unify --level 2 --count 5 --seed 1 --key"
    )]
    Exercise(exercise::Arguments),
    /// Be asked exercises, and have your answers marked
    #[command(after_help = "Example:\n  hm practice --kind type")]
    Practice(exercise::Choice),
    /// Mark a class's answers: an export for a sheet, or JSON Lines
    #[command(
        after_help = "Example:\n  echo '{\"kind\":\"unify\",\"problem\":\"X = a\",\"answer\":\"[X := a]\"}' | hm mark"
    )]
    Mark(mark::Arguments),
    /// Find the bug in your own type checker
    #[command(after_help = "Example:\n  hm test --terms sexp -- python3 adapter.py")]
    Test(test::Arguments),
    /// Type definitions one at a time
    #[command(after_help = "Example:\n  echo 'let id x = x' | hm repl")]
    Repl(InferenceFlags),
    /// Serve the playground page to this computer's browser
    #[command(after_help = "Example:\n  hm serve --open")]
    Serve(serve::Arguments),
    /// Serve an editor, by the Language Server Protocol on standard input and output
    #[command(after_help = "Example, as the command that an editor starts:\n  hm lsp")]
    Lsp(lsp::Arguments),
    /// Print the lesson for an error code, or list the codes
    #[command(after_help = "Example:\n  hm error E0302")]
    Error {
        /// Such as E0301
        code: Option<String>,
    },
    /// Print a script that completes hm's commands in a shell
    #[command(after_help = "Example:\n  hm completions bash")]
    Completions {
        /// The shell that will read it
        shell: clap_complete::Shell,
    },
}

/// The flags of every command that infers types.
#[derive(Clone, clap::Args)]
struct InferenceFlags {
    /// Report errors where this algorithm stops, and not at the best suspect
    #[arg(long, value_enum, ignore_case = true)]
    algorithm: Option<Algorithm>,
    /// Which variables `let` generalises when its right side is not a value [default: relaxed]
    #[arg(long, value_enum)]
    value_restriction: Option<ValueRestriction>,
    /// Give each name that is not defined a type variable, and print the context that is needed
    #[arg(long)]
    free: bool,
    /// The language of the program [default: auto]
    #[arg(long, value_enum)]
    language: Option<Language>,
    #[command(flatten)]
    course: CourseFlag,
}

impl InferenceFlags {
    /// The course, and its options as the flags change them.
    fn read(&self) -> Result<(Course, Options), Stop> {
        let course = self.course.read()?;
        let mut options = course.options();
        options.algorithm = self.algorithm;
        options.free = self.free;
        options.value_restriction = self.value_restriction.unwrap_or(options.value_restriction);
        options.language = self.language.unwrap_or(options.language);
        Ok((course, options))
    }
}

/// The flags of every command that reads terms.
#[derive(clap::Args)]
struct Variables {
    /// Which names are variables [default: auto]
    #[arg(long, value_enum, global = true)]
    notation: Option<Notation>,
    /// The names that are variables, whatever the notation says
    #[arg(long, value_name = "a,b", value_delimiter = ',', global = true)]
    vars: Option<Vec<String>>,
    #[command(flatten)]
    course: CourseFlag,
}

impl Variables {
    /// The course, with the notation that the flag gives.
    fn course(&self) -> Result<Course, Stop> {
        let mut course = self.course.read()?;
        course.notation = self.notation.unwrap_or(course.notation);
        Ok(course)
    }

    fn names(&self) -> Option<Vec<String>> {
        self.vars.as_ref().map(|names| names.iter().map(|name| name.trim().into()).collect())
    }
}

/// The flag of every command that writes LaTeX.
#[derive(Clone, Copy, clap::Args)]
struct Fragment {
    /// With --format latex, leave out the preamble, for \input
    #[arg(long)]
    fragment: bool,
}

impl Fragment {
    fn check(self, is_latex: bool) -> Result<(), Stop> {
        if self.fragment && !is_latex {
            Err(String::from("--fragment is for --format latex").into())
        } else {
            Ok(())
        }
    }

    fn of(&self, document: String) -> String {
        if self.fragment { hm::render::latex_fragment(&document) } else { document }
    }
}

fn step_count(text: &str) -> Result<usize, String> {
    let count = text.parse().ok().filter(|count| (1..=hm::MAX_STEPS).contains(count));
    count.ok_or_else(|| format!("it must be a number from 1 to {}", hm::MAX_STEPS))
}

pub fn run() -> Status {
    let arguments = with_command(std::env::args_os().collect());
    let matches = Cli::command().color(color_asked(&arguments)).get_matches_from(arguments);
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let console = Console::new(cli.color);
    let status = match cli.command {
        Command::Check(arguments) => check::run(console, arguments),
        Command::Explain(arguments) => Ok(explain::run(console, arguments)),
        Command::Derive(arguments) => derive::run(console, arguments),
        Command::Unify(arguments) => unify::run(console, arguments),
        Command::Subst(arguments) => subst::run(console, arguments),
        Command::Exercise(arguments) => exercise::run(console, arguments),
        Command::Practice(choice) => practice::run(console, choice),
        Command::Mark(arguments) => mark::run(console, arguments),
        Command::Test(arguments) => test::run(console, arguments),
        Command::Repl(inference) => {
            inference.read().map(|(course, options)| repl::run(console, &course, options))
        }
        Command::Serve(arguments) => Ok(serve::run(console, arguments)),
        Command::Lsp(arguments) => lsp::run(arguments),
        Command::Error { code } => Ok(lesson(console, code.as_deref())),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "hm", &mut script);
            Ok(console.print(String::from_utf8_lossy(&script)))
        }
    };
    status.unwrap_or_else(|stop| console.show(&stop.into()))
}

/// Puts in the command where it is left out.
fn with_command(mut arguments: Vec<OsString>) -> Vec<OsString> {
    let mut words = arguments.iter().skip(1).map(|word| word.to_string_lossy());
    let command = loop {
        match words.next().as_deref() {
            Some("--color") => drop(words.next()),
            Some(word) if word.starts_with("--color=") => {}
            Some("help" | "-h" | "--help" | "-V" | "--version") => break None,
            Some(word) if <Command as clap::Subcommand>::has_subcommand(word) => break None,
            None if std::io::stdin().is_terminal() => break Some("repl"),
            _ => break Some("check"),
        }
    };
    let position = arguments.len().min(1);
    arguments.splice(position..position, command.map(OsString::from));
    arguments
}

/// `--color`, read early so that it also holds for help and for usage errors.
fn color_asked(arguments: &[OsString]) -> ColorChoice {
    let value = |(index, word): (usize, &OsString)| match word.to_str()? {
        "--color" => arguments.get(index + 1)?.to_str()?.parse().ok(),
        word => word.strip_prefix("--color=")?.parse().ok(),
    };
    arguments.iter().enumerate().find_map(value).unwrap_or_default()
}

fn lesson(console: Console, code: Option<&str>) -> Status {
    let Some(wanted) = code else {
        let titles = Code::ALL.iter().filter_map(|&code| hm::lesson(code).lines().next());
        return console.print(titles.map(|title| format!("{title}\n")).collect::<String>());
    };
    match Code::ALL.iter().find(|code| code.as_str().eq_ignore_ascii_case(wanted)) {
        Some(&code) => console.print(format!("{}\n", hm::lesson(code))),
        None => console.fail(&format!("there is no code `{wanted}`; `hm error` lists them")),
    }
}
