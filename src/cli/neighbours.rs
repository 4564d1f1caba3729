//! The flags that say which other files a program may use, and reading a program under them.

use super::console::Output;
use super::disk::Disk;
use super::input::Input;
use hm::{Course, Options, Project, Source};
use std::path::PathBuf;
use std::sync::Arc;

#[derive(Clone, clap::Args)]
pub struct Neighbours {
    /// Also look in this folder for modules
    #[arg(short = 'I', value_name = "DIR", value_parser = folder)]
    pub included: Vec<PathBuf>,
    /// Read no other file
    #[arg(long, conflicts_with = "included")]
    pub alone: bool,
}

fn folder(text: &str) -> Result<PathBuf, String> {
    PathBuf::from(text)
        .canonicalize()
        .ok()
        .filter(|path| path.is_dir())
        .ok_or("there is no such folder".into())
}

impl Neighbours {
    pub fn project(&self, disk: Disk, (course, options): &(Course, Options)) -> Project {
        Project::new(disk, self.included.clone(), options).under(course)
    }

    /// An input's text, and the path by which its neighbours are found.
    pub fn read(
        &self,
        project: &Project,
        input: &Input,
        as_json: bool,
    ) -> Result<(Arc<Source>, Option<PathBuf>), Output> {
        let path = if self.alone { None } else { input.path() };
        // A file may be given twice under two names, and each report has its own.
        let shared = path
            .as_ref()
            .and_then(|path| project.read(path).ok())
            .filter(|source| source.name() == input.name());
        Ok((shared.map_or_else(|| input.read(as_json).map(Arc::new), Ok)?, path))
    }
}
