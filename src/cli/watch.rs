//! Running again whenever a file is saved.
//!
//! The files are polled by name. The system's own notifications follow a file or a folder and not
//! a name, so they fall silent when a folder is made again or a link is pointed elsewhere.

use super::console::{Console, Status};
use super::disk::{Disk, Stamp};
use super::input::Input;
use std::collections::BTreeMap;
use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::time::Duration;

const INTERVAL: Duration = Duration::from_millis(80);
const CLEAR_SCREEN: &str = "\x1b[2J\x1b[H";

/// `run` reads other files from the disk that it is given, and gives the count that closes its output.
pub fn watch(console: Console, inputs: &[Input], run: impl Fn(Console, &Disk) -> String) -> Status {
    let mut files = Vec::new();
    for input in inputs {
        match input {
            Input::File(path) if could_be_a_file(path) => files.push(path),
            Input::File(_) => {
                let name = input.name();
                return console.fail(&format!(
                    "cannot watch {name}: it is not a file in a folder that exists"
                ));
            }
            _ => return console.fail("--watch needs files, not standard input or -e"),
        }
    }
    loop {
        let mut checked: BTreeMap<PathBuf, Stamp> =
            files.iter().map(|&path| (path.clone(), Stamp::of_file(path))).collect();
        if std::io::stdout().is_terminal() {
            console.print(CLEAR_SCREEN);
        }
        let disk = Disk::around(inputs);
        let count = run(console.measured_again(), &disk);
        console.remark(format!("{count}; watching for changes; Ctrl-C stops\n"));
        checked.extend(disk.seen().clone());
        // A save takes several writes, so a change counts once it has been seen twice.
        let mut seen = checked.clone();
        loop {
            std::thread::sleep(INTERVAL);
            let now =
                checked.iter().map(|(path, stamp)| (path.clone(), stamp.again(path))).collect();
            if std::mem::replace(&mut seen, now) == seen && seen != checked {
                break;
            }
        }
    }
}

fn could_be_a_file(path: &Path) -> bool {
    let has_folder =
        std::path::absolute(path).is_ok_and(|path| path.parent().is_some_and(Path::is_dir));
    has_folder && !path.is_dir()
}
