//! `hm repl`.

mod commands;
mod definitions;
pub mod editor;
mod entry;
mod pipe;
mod settings;
mod terms;

use super::console::{Console, Status};
use commands::Repl;
use editor::{Line, Lines};
use entry::Entry;
use hm::{Course, Options};

pub fn run(console: Console, course: &Course, options: Options) -> Status {
    let mut lines = match Lines::open() {
        Ok(lines) => lines,
        Err(error) => return console.fail(&format!("cannot use the terminal: {error}")),
    };
    if lines.is_terminal() {
        console.print(format!(
            "hm {}. Type a definition or an expression; :help lists the commands.\n",
            env!("CARGO_PKG_VERSION")
        ));
    }
    let mut repl = Repl::new(console, course, options);
    let mut pending = entry::Pending::default();
    let mut worst = Status::Accepted;
    // It says whether the session goes on.
    let mut answer = |repl: &mut Repl, lines: &mut Lines, entry: &Entry| {
        let (Entry::Command(text) | Entry::Code(text) | Entry::More(text)) = entry;
        lines.remember(text);
        if lines.is_terminal() {
            repl.console = console.measured_again();
        }
        repl.enter(entry).map(|output| worst = worst.max(console.show(&output))).is_some()
    };
    loop {
        let line = lines.read(if pending.is_empty() { "hm> " } else { "... " }, repl.names());
        let entries = match &line {
            Line::Text(line) => pending.add(line),
            Line::Dropped => {
                pending.close();
                continue;
            }
            Line::End | Line::Failed(_) => pending.close().into_iter().collect(),
        };
        let mut has_quit = !entries.into_iter().all(|entry| answer(&mut repl, &mut lines, &entry));
        if let (Line::Text(line), false) = (&line, has_quit) {
            let closed = pending.settle(line, repl.session.language());
            let ready = if closed.is_none() && pending.is_ready() && lines.is_quiet() {
                pending.take()
            } else {
                closed
            };
            has_quit = ready.is_some_and(|entry| !answer(&mut repl, &mut lines, &entry));
        }
        has_quit |= matches!(line, Line::End);
        if let Line::Failed(reason) = line {
            return console.fail(&reason);
        }
        if has_quit {
            // A mistake that was typed has been seen; one in a script should fail the script.
            return if lines.is_terminal() { Status::Accepted } else { worst };
        }
    }
}
