//! Running again whenever a file is saved.

use super::console::{Console, Status};
use super::input::Input;
use notify::{Event, RecursiveMode, Watcher};
use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::time::Duration;

/// One save is several events. They are over when none has come for this long.
const QUIET: Duration = Duration::from_millis(60);
const CLEAR_SCREEN: &str = "\x1b[2J\x1b[H";

pub fn watch(console: Console, inputs: &[Input], run: impl Fn() -> Status) -> Status {
    let mut files = Vec::new();
    for input in inputs {
        let Input::File(path) = input else {
            return console.fail("--watch needs files, not standard input or -e");
        };
        match names_of(path) {
            Some(names) => files.extend(names),
            None => {
                return console.fail(&format!(
                    "cannot watch {}: it is not a file in a folder that exists",
                    input.name()
                ));
            }
        }
    }
    match follow(console, &files, run) {
        Ok(()) => Status::Accepted,
        Err(error) => console.fail(&format!("cannot watch: {error}")),
    }
}

/// The file's full name and, if it is a link, its target's.
fn names_of(path: &Path) -> Option<Vec<PathBuf>> {
    let folder = std::path::absolute(path).ok()?.parent()?.canonicalize().ok()?;
    let own = folder.join(path.file_name()?);
    (!own.is_dir()).then(|| own.canonicalize().into_iter().chain([own]).collect())
}

fn follow(console: Console, files: &[PathBuf], run: impl Fn() -> Status) -> notify::Result<()> {
    let (sender, events) = mpsc::channel();
    let wanted = files.to_vec();
    let mut watcher = notify::recommended_watcher(move |event: notify::Result<Event>| {
        if event.is_ok_and(|event| {
            !event.kind.is_access() && event.paths.iter().any(|path| wanted.contains(path))
        }) {
            let _ = sender.send(());
        }
    })?;
    // An editor that saves by renaming replaces the file, so it is the folder that is watched.
    for folder in files.iter().filter_map(|file| file.parent()) {
        watcher.watch(folder, RecursiveMode::NonRecursive)?;
    }
    loop {
        if std::io::stdout().is_terminal() {
            console.print(CLEAR_SCREEN);
        }
        run();
        console.remark("watching for changes; Ctrl-C stops\n");
        if events.recv().is_err() {
            return Ok(());
        }
        while events.recv_timeout(QUIET).is_ok() {}
    }
}
