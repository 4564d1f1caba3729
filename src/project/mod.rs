//! A file among its neighbours.
//!
//! - `cache` asks the caller for folders and files, once each.
//! - `search` says which file a module is in, and `libraries` what the `dune` files add to that.
//! - `link` runs a file until it has all that it names, and `links` is what it has so far.
//! - `store` keeps the neighbours that have been checked.

mod cache;
mod dune;
mod libraries;
mod link;
mod links;
mod search;
mod store;

pub(crate) use cache::locked;

use crate::check::{Report, check_as_read, report_on};
use crate::infer::{Course, Options, Program, Run, Toplevel};
use crate::source::Source;
use crate::syntax::Language;
use cache::FileCache;
use link::Linker;
use search::ModuleFinder;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use store::Store;

/// Where a [`Project`] gets other files from, since the library does no I/O.
pub trait Files: Send + Sync {
    /// The names in a folder, with a `/` after each that is itself a folder. It is empty if there is no such folder.
    fn list(&self, folder: &Path) -> Vec<String>;

    /// A file, under the name that reports are to give it; or else why it cannot be read, as a clause.
    fn read(&self, path: &Path) -> Result<Source, String>;
}

/// Checks files that use each other. A module that a file does not define is looked for beside it, then
/// in the libraries of its dune project, and then in the included folders.
///
/// Each folder and file is asked for once, so make a new project when one of them changes. Two paths are
/// the same file only if they are equal. A clone shares what has been read, and so do threads.
///
/// ```
/// use hm::{Files, Options, Project, Source};
/// use std::path::Path;
///
/// struct OneNeighbour;
///
/// impl Files for OneNeighbour {
///     fn list(&self, _folder: &Path) -> Vec<String> {
///         vec!["grid.ml".into()]
///     }
///
///     fn read(&self, _path: &Path) -> Result<Source, String> {
///         Ok(Source::new("grid.ml", "let width = 9"))
///     }
/// }
///
/// let project = Project::new(OneNeighbour, Vec::new(), &Options::default());
/// let main = Source::new("main.ml", "let cells = Grid.width * Grid.width");
/// let report = project.check(&main, Some(Path::new("/game/main.ml")));
/// assert_eq!(&*report.bindings[0].ty, "int");
/// ```
#[derive(Clone)]
pub struct Project {
    search: Arc<ModuleFinder>,
    options: Options,
    course: Arc<Course>,
    /// One for each thread that has needed a neighbour.
    stores: Arc<Mutex<Vec<Store>>>,
}

impl Project {
    /// `included` are the folders that are searched last.
    pub fn new(files: impl Files + 'static, included: Vec<PathBuf>, options: &Options) -> Project {
        let search = ModuleFinder::new(FileCache::new(Box::new(files)), included);
        Project {
            search: Arc::new(search),
            options: *options,
            course: Arc::default(),
            stores: Arc::default(),
        }
    }

    /// The same files, to be checked under a course.
    pub fn under(self, course: &Course) -> Project {
        Project { course: course.clone().into(), stores: Arc::default(), ..self }
    }

    /// A file as [`Files::read`] gives it, so that one that is both checked and needed is read once.
    pub fn read(&self, path: &Path) -> Result<Arc<Source>, String> {
        self.search.cache.lend(path)
    }

    /// As [`check`](crate::check()), for the file at `path`. A text with no path has only the included folders.
    pub fn check(&self, source: &Source, path: Option<&Path>) -> Report {
        let program = self.program(source);
        if self.is_alone(&program, path) {
            return check_as_read(source, &program, |_| {}).into_typed(&program, 0);
        }
        self.link(&program, path, |toplevel, run| report_on(source, &program, toplevel, run))
    }

    pub(crate) fn program<'s>(&self, source: &'s Source) -> Program<'s> {
        Program::read(source, &self.options, &self.course)
    }

    /// The modules that a file at `path` could name.
    pub(crate) fn modules_near(&self, path: Option<&Path>) -> Arc<[String]> {
        self.search.nearby(path)
    }

    /// The state before a program, with the neighbours that it needs. If it was run to find them, then
    /// also that run and the state after it.
    pub(crate) fn start_of(
        &self,
        program: &Program,
        path: Option<&Path>,
    ) -> (Toplevel, Option<(Run, Toplevel)>) {
        if self.is_alone(program, path) {
            return (program.toplevel(), None);
        }
        self.link(program, path, |toplevel, run| {
            let end = toplevel.clone();
            toplevel.rewind();
            (toplevel.clone(), Some((run, end)))
        })
    }

    fn is_alone(&self, program: &Program, path: Option<&Path>) -> bool {
        // Standard ML reaches another file only by `use`.
        (program.options.language == Language::Sml && !program.source.text().contains("use"))
            || (path.is_none() && self.search.included.is_empty())
    }

    /// Runs a program with its neighbours, and gives `then` the result.
    fn link<T>(
        &self,
        program: &Program,
        path: Option<&Path>,
        then: impl FnOnce(&mut Toplevel, Run) -> T,
    ) -> T {
        let mut linker = Linker::new(&self.search, program, Some(&self.stores));
        let mut run = linker.main(&program.source, path);
        // The limits are for one file's neighbours, and not for all that have been checked.
        if linker.is_crowded() {
            linker = Linker::new(&self.search, program, None);
            run = linker.main(&program.source, path);
        }
        let mut store = linker.store;
        let result = then(&mut store.toplevel, run);
        if !store.is_empty() {
            store.toplevel.rewind();
            locked(&self.stores).push(store);
        }
        result
    }
}
