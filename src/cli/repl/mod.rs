//! `hm repl`.

mod commands;
mod editor;
mod entry;
mod settings;
mod terms;

use super::InferenceFlags;
use super::console::{Console, Status};
use commands::Repl;
use editor::{Line, Lines};

pub fn run(console: Console, inference: InferenceFlags) -> Status {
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
    let mut repl = Repl::new(console, inference.options());
    let (mut pending, mut worst) = (entry::Pending::default(), Status::Accepted);
    loop {
        let line = lines.read(pending.is_empty(), repl.names());
        let entries = match &line {
            Line::Text(line) => pending.add(line),
            Line::Dropped => {
                pending.take();
                continue;
            }
            Line::End | Line::Failed(_) => pending.take().into_iter().collect(),
        };
        let mut has_quit = matches!(line, Line::End);
        for entry in entries {
            lines.remember(&entry);
            match repl.enter(&entry) {
                Some(output) => worst = worst.max(console.show(&output)),
                None => has_quit = true,
            }
        }
        if let Line::Failed(reason) = line {
            return console.fail(&reason);
        }
        if has_quit {
            // A mistake that was typed has been seen; one in a script should fail the script.
            return if lines.is_terminal() { Status::Accepted } else { worst };
        }
    }
}
