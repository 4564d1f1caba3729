//! Files that use each other, and what editors ask about them.

mod analysis;
mod client;
mod commands;
mod neighbours;
mod server;

use hm::{Files, Options, Project, Report, Source};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

/// Files in memory, under the folder `/`. The folder `/included` is searched last.
#[derive(Clone)]
pub struct Memory {
    files: Arc<Vec<(String, String)>>,
    /// The files that have been read, in order.
    read: Arc<Mutex<Vec<String>>>,
}

impl Memory {
    pub fn of(files: &[(impl AsRef<str>, impl AsRef<str>)]) -> Memory {
        let files = files.iter().map(|(name, text)| (name.as_ref().into(), text.as_ref().into()));
        Memory { files: Arc::new(files.collect()), read: Arc::default() }
    }

    pub fn project(&self) -> Project {
        Project::new(self.clone(), vec!["/included".into()], &Options::default())
    }

    fn path(name: &str) -> PathBuf {
        Path::new("/").join(name)
    }

    fn check(project: &Project, name: &str) -> Report {
        project.check(&project.read(&Memory::path(name)).unwrap(), Some(&Memory::path(name)))
    }
}

impl Files for Memory {
    fn list(&self, folder: &Path) -> Vec<String> {
        let inside = |(name, _): &(String, String)| {
            let rest = Memory::path(name).strip_prefix(folder).ok()?.to_str()?.to_owned();
            rest.split_inclusive('/').next().map(String::from)
        };
        self.files.iter().filter_map(inside).collect::<BTreeSet<_>>().into_iter().collect()
    }

    fn read(&self, path: &Path) -> Result<Source, String> {
        let (name, text) = self
            .files
            .iter()
            .find(|file| Memory::path(&file.0) == path)
            .ok_or("there is no such file")?;
        self.read.lock().unwrap().push(name.clone());
        Ok(Source::new(name, text))
    }
}

/// The report on the last of some files.
pub fn check(files: &[(&str, &str)]) -> Report {
    Memory::check(&Memory::of(files).project(), files[files.len() - 1].0)
}

/// `a.ml: text ¦ b.ml: text`.
fn files(written: &str) -> Vec<(&str, &str)> {
    written
        .split(" ¦ ")
        .map(|file| file.trim().split_once(": ").unwrap_or((file.trim(), "")))
        .collect()
}
