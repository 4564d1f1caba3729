//! Standard output and standard error, and the exit code.

use crate::toml_files::Complaint;
use anstream::{AutoStream, ColorChoice};
use hm::render::{Style, printable};
use std::io::{self, Write};
use std::process::ExitCode;
use terminal_size::Width;

/// The worst of several statuses is the run's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    #[default]
    Accepted = 0,
    Rejected = 1,
    Unusable = 2,
}

impl Status {
    pub fn of(is_ok: bool) -> Status {
        if is_ok { Status::Accepted } else { Status::Rejected }
    }
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> ExitCode {
        ExitCode::from(status as u8)
    }
}

/// What one input gave.
#[derive(Default)]
pub struct Output {
    pub out: String,
    pub err: String,
    pub status: Status,
}

impl Output {
    /// A one-line error about the command itself, and not about a program.
    pub fn unusable(message: &str) -> Output {
        Output {
            out: String::new(),
            err: format!("hm: {}\n", printable(message)),
            status: Status::Unusable,
        }
    }
}

/// Why nothing is printed or marked, a line for each thing to say.
pub struct Stop(pub Vec<String>);

impl From<String> for Stop {
    fn from(why: String) -> Stop {
        Stop(vec![why])
    }
}

impl From<Complaint> for Stop {
    fn from(Complaint(lines): Complaint) -> Stop {
        Stop(lines)
    }
}

impl From<Stop> for Output {
    fn from(Stop(lines): Stop) -> Output {
        let line = |line: &String| {
            format!("{}{}\n", if line.starts_with(' ') { "" } else { "hm: " }, printable(line))
        };
        Output {
            out: String::new(),
            err: lines.iter().map(line).collect(),
            status: Status::Unusable,
        }
    }
}

/// The style of each stream: one may be a terminal and the other a file.
#[derive(Clone, Copy)]
pub struct Console {
    pub out: Style,
    pub err: Style,
    choice: clap::ColorChoice,
}

impl Console {
    pub fn new(choice: clap::ColorChoice) -> Console {
        let columns = std::env::var("COLUMNS").ok().and_then(|columns| columns.parse().ok());
        let style = |automatic: ColorChoice, size: Option<(Width, _)>| {
            let mut style = Style::default();
            style.color = match choice {
                clap::ColorChoice::Auto => automatic != ColorChoice::Never,
                _ => choice == clap::ColorChoice::Always,
            };
            let width = columns.or(size.map(|(Width(width), _)| usize::from(width)));
            style.width = width.map_or(style.width, |width| width.clamp(40, 400));
            style
        };
        Console {
            choice,
            out: style(
                AutoStream::choice(&io::stdout()),
                terminal_size::terminal_size_of(io::stdout()),
            ),
            err: style(
                AutoStream::choice(&io::stderr()),
                terminal_size::terminal_size_of(io::stderr()),
            ),
        }
    }

    /// The console as it is now: the window may have been resized.
    pub fn measured_again(self) -> Console {
        Console::new(self.choice)
    }

    /// Writes both parts. A closed pipe ends the process quietly, with this output's status.
    pub fn show(&self, output: &Output) -> Status {
        let out = write(AutoStream::always(io::stdout().lock()), &output.out);
        match out.and_then(|()| write(AutoStream::always(io::stderr().lock()), &output.err)) {
            Ok(()) => output.status,
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                std::process::exit(output.status as i32)
            }
            Err(error) => {
                let _ = writeln!(io::stderr(), "hm: cannot write the output: {error}");
                std::process::exit(Status::Unusable as i32)
            }
        }
    }

    pub fn print(&self, out: impl Into<String>) -> Status {
        self.show(&Output { out: out.into(), ..Output::default() })
    }

    pub fn remark(&self, err: impl Into<String>) {
        self.show(&Output { err: err.into(), ..Output::default() });
    }

    pub fn fail(&self, message: &str) -> Status {
        self.show(&Output::unusable(message))
    }
}

fn write(mut stream: impl Write, text: &str) -> io::Result<()> {
    stream.write_all(text.as_bytes())?;
    stream.flush()
}
