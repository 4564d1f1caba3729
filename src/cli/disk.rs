//! The files that a [`Project`](hm::Project) asks for, and whether any has changed since.

use super::input::{Input, decoded};
use super::shared::lock;
use hm::{Files, Source};
use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::SystemTime;

/// The files that can matter to a check. An editor's own come and go, and must not count as changes.
const RELEVANT: [&str; 8] = [".ml", ".mli", ".mll", ".mly", ".cmi", ".cmo", "dune", "dune-project"];

#[derive(Clone, PartialEq)]
pub enum Stamp {
    /// What changes when a file is saved: where its name leads, its time and its length.
    File(Option<(PathBuf, SystemTime, u64)>),
    Folder(Vec<String>),
}

impl Stamp {
    pub fn of_file(path: &Path) -> Stamp {
        let stamp = |facts: std::fs::Metadata| {
            Some((path.canonicalize().ok()?, facts.modified().ok()?, facts.len()))
        };
        Stamp::File(path.metadata().ok().and_then(stamp))
    }

    /// The stamp that `path` has now.
    pub fn again(&self, path: &Path) -> Stamp {
        match self {
            Stamp::File(_) => Stamp::of_file(path),
            Stamp::Folder(_) => Stamp::Folder(listing(path)),
        }
    }
}

/// A clone shares the record of what has been read.
#[derive(Clone, Default)]
pub struct Disk {
    /// What the user has called some of the files. The others are named from the folder `base`, if they are in it.
    typed: Arc<HashMap<PathBuf, String>>,
    base: Option<PathBuf>,
    seen: Arc<Mutex<BTreeMap<PathBuf, Stamp>>>,
}

impl Disk {
    /// For a command with these inputs.
    pub fn around(inputs: &[Input]) -> Disk {
        let typed = inputs.iter().filter_map(|input| Some((input.path()?, input.name()))).collect();
        Disk {
            typed: Arc::new(typed),
            base: Path::new(".").canonicalize().ok(),
            seen: Arc::default(),
        }
    }

    /// For a file in `folder`.
    pub fn inside(folder: Option<&Path>) -> Disk {
        Disk { base: folder.map(Path::to_path_buf), ..Disk::default() }
    }

    /// Counts a file as read, and gives what reports call it.
    pub fn name(&self, path: &Path) -> String {
        self.note(path, Stamp::of_file(path));
        let short =
            self.base.as_ref().and_then(|base| path.strip_prefix(base).ok()).unwrap_or(path);
        self.typed.get(path).cloned().unwrap_or_else(|| short.to_string_lossy().into())
    }

    /// Each file and folder that has been read, as it then was.
    pub fn seen(&self) -> MutexGuard<'_, BTreeMap<PathBuf, Stamp>> {
        lock(&self.seen)
    }

    fn note(&self, path: &Path, stamp: Stamp) {
        self.seen().entry(path.into()).or_insert(stamp);
    }
}

impl Files for Disk {
    fn list(&self, folder: &Path) -> Vec<String> {
        let names = listing(folder);
        self.note(folder, Stamp::Folder(names.clone()));
        names
    }

    fn read(&self, path: &Path) -> Result<Source, String> {
        let name = self.name(path);
        // A program can name a pipe or a terminal, and reading that might never end.
        if path.metadata().is_ok_and(|facts| !facts.is_file() && !facts.is_dir()) {
            return Err("it is not an ordinary file".into());
        }
        decoded(name, Input::File(path.into()).bytes())
    }
}

/// A link to a folder is not followed, since it may lead back up.
fn listing(folder: &Path) -> Vec<String> {
    let name = |entry: std::fs::DirEntry| {
        let name =
            entry.file_name().into_string().ok().filter(|name| !name.starts_with(['.', '#']))?;
        if entry.file_type().ok()?.is_dir() {
            Some(name + "/")
        } else {
            if RELEVANT.iter().any(|ending| name.ends_with(ending)) { Some(name) } else { None }
        }
    };
    let mut names: Vec<String> =
        folder.read_dir().into_iter().flatten().flatten().filter_map(name).collect();
    names.sort();
    names
}
