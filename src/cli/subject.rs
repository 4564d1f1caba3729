//! The checker that `hm test` runs: one process, which is started again whenever it dies or hangs.

use super::input::describe;
use super::shared::lock;
use hm::testing::Reply;
use std::ffi::OsString;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStderr, ChildStdin, ChildStdout, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

/// The bytes that are kept of one line. The rest is read and dropped.
const LONGEST_LINE: u64 = 16_000;
/// The lines of standard error that are kept, to say why a checker died.
const LAST_LINES: usize = 8;
/// How long a checker that has closed its output is given to end by itself.
const GRACE: Duration = Duration::from_millis(200);

/// The process that is running, where the handler for Ctrl-C can reach it.
type Running = Arc<Mutex<Option<Child>>>;

pub struct CheckerProcess {
    command: Vec<OsString>,
    running: Running,
    pipes: Option<Pipes>,
    /// Those of the last process to end.
    pub last_words: ErrorTail,
}

/// The end of what a process has written on standard error.
#[derive(Default)]
pub struct ErrorTail {
    pub lines: Vec<String>,
    /// The last line that is no part of a stack trace.
    cause: Option<String>,
}

/// The threads that talk to one process. They do the waiting, so that hm can give up on it.
struct Pipes {
    terms: Sender<String>,
    replies: Receiver<String>,
    errors: JoinHandle<ErrorTail>,
}

impl CheckerProcess {
    pub fn new(command: Vec<OsString>) -> CheckerProcess {
        let running = Running::default();
        let at_interrupt = running.clone();
        // The checker is in a process group of its own, so Ctrl-C does not reach it.
        let _ = ctrlc::set_handler(move || {
            let mut child = lock(&at_interrupt);
            child.iter_mut().for_each(kill);
            std::process::exit(130)
        });
        CheckerProcess { command, running, pipes: None, last_words: ErrorTail::default() }
    }

    pub fn is_running(&self) -> bool {
        self.pipes.is_some()
    }

    /// Starts the command directly, with no shell. An error is why it cannot be.
    pub fn start(&mut self) -> Result<(), String> {
        let mut command = Command::new(&self.command[0]);
        command
            .args(&self.command[1..])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        let mut running = lock(&self.running);
        let child = running.insert(command.spawn().map_err(describe)?);
        let (Some(input), Some(output), Some(errors)) =
            (child.stdin.take(), child.stdout.take(), child.stderr.take())
        else {
            return Err("it has no pipes".into());
        };
        let (terms, to_send) = mpsc::channel();
        let (received, replies) = mpsc::channel();
        thread::spawn(move || converse(input, output, to_send, received));
        self.pipes =
            Some(Pipes { terms, replies, errors: thread::spawn(move || last_words(errors)) });
        Ok(())
    }

    /// After a crash or a time-out, the process is gone.
    pub fn ask(&mut self, term: &str, patience: Duration) -> Reply {
        if !self.is_running()
            && let Err(why) = self.start()
        {
            return Reply::Crash(format!("it cannot be started again: {why}"));
        }
        let Some(pipes) = &self.pipes else { return Reply::Timeout };
        // If the process has died, the wait below says so.
        let _ = pipes.terms.send(format!("{term}\n"));
        match pipes.replies.recv_timeout(patience) {
            Ok(line) => Reply::Line(line),
            Err(RecvTimeoutError::Timeout) => {
                self.stop();
                Reply::Timeout
            }
            Err(RecvTimeoutError::Disconnected) => {
                let mut status = None;
                wait_until(|| {
                    status =
                        lock(&self.running).as_mut().and_then(|child| child.try_wait().ok()?);
                    status.is_some()
                });
                self.stop();
                let how = status
                    .map_or("it closed its output".into(), |status| format!("it ended ({status})"));
                Reply::Crash(match &self.last_words.cause {
                    Some(line) => format!("{how}, after: {line}"),
                    None => how,
                })
            }
        }
    }

    /// Ends the process, and all that it has started.
    pub fn stop(&mut self) {
        if let Some(mut child) = lock(&self.running).take() {
            kill(&mut child);
        }
        let Some(Pipes { errors, .. }) = self.pipes.take() else { return };
        wait_until(|| errors.is_finished());
        self.last_words = if errors.is_finished() {
            errors.join().unwrap_or_default()
        } else {
            ErrorTail::default()
        };
    }
}

impl Drop for CheckerProcess {
    fn drop(&mut self) {
        self.stop();
    }
}

fn kill(child: &mut Child) {
    #[cfg(unix)]
    let _ = rustix::process::kill_process_group(
        rustix::process::Pid::from_child(child),
        rustix::process::Signal::KILL,
    );
    let _ = child.kill();
    let _ = child.wait();
}

fn wait_until(mut is_done: impl FnMut() -> bool) {
    let start = Instant::now();
    while !is_done() && start.elapsed() < GRACE {
        thread::sleep(Duration::from_micros(200));
    }
}

/// The start of the next line. It is `None` at the end of the stream.
fn next_line(stream: &mut impl BufRead) -> Option<String> {
    let mut bytes = Vec::new();
    if stream.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut bytes).ok()? == 0 {
        return None;
    }
    if !bytes.ends_with(b"\n") {
        stream.skip_until(b'\n').ok()?;
    }
    Some(String::from_utf8_lossy(&bytes).into_owned())
}

/// Writes each term, and reads up to its reply. It ends when either side does.
fn converse(
    mut input: ChildStdin,
    output: ChildStdout,
    terms: Receiver<String>,
    replies: Sender<String>,
) -> Option<()> {
    let mut output = BufReader::new(output);
    for term in terms {
        input.write_all(term.as_bytes()).ok()?;
        let reply = loop {
            if let Some(reply) = next_line(&mut output)?.strip_prefix("=>") {
                break reply.trim().to_string();
            }
        };
        replies.send(reply).ok()?;
    }
    None
}

fn last_words(errors: ChildStderr) -> ErrorTail {
    let mut errors = BufReader::new(errors);
    let mut words = ErrorTail::default();
    while let Some(line) = next_line(&mut errors) {
        let line = line.trim_end();
        if line.is_empty() {
            continue;
        }
        // A stack trace has a heading and indented frames. Rust ends a panic with a hint about it.
        if !line.starts_with([' ', '\t'])
            && !line.ends_with(':')
            && !line.contains("RUST_BACKTRACE")
        {
            words.cause = Some(line.into());
        }
        if words.lines.len() == LAST_LINES {
            words.lines.remove(0);
        }
        words.lines.push(line.into());
    }
    words
}
