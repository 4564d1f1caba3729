//! Which file a module is in.

use super::cache::{FileCache, Memo};
use super::dune::Dune;
use super::libraries::Library;
use crate::infer::Absence;
use crate::syntax::ml::module_of_file;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

/// The modules that are offered as what may have been meant.
const NEARBY: usize = 2_000;

pub enum Found {
    File(PathBuf),
    Library(Arc<Library>),
    Absent(Absence),
}

pub struct ModuleFinder {
    pub cache: FileCache,
    pub included: Vec<PathBuf>,
    pub(super) dunes: Memo<Arc<Dune>>,
    /// By the root of their project.
    pub(super) libraries: Memo<Arc<[Arc<Library>]>>,
    /// By the folder that they are near.
    nearby: Memo<Arc<[String]>>,
}

pub fn module_at(path: &Path) -> String {
    module_of_file(&path.file_name().unwrap_or_default().to_string_lossy())
}

impl ModuleFinder {
    pub fn new(cache: FileCache, included: Vec<PathBuf>) -> ModuleFinder {
        ModuleFinder {
            cache,
            included,
            dunes: Memo::default(),
            libraries: Memo::default(),
            nearby: Memo::default(),
        }
    }

    /// What `module` means in the file at `from`.
    pub fn module(&self, from: Option<&Path>, module: &str) -> Option<Found> {
        let inside = |folder: &Path| self.inside(from, folder, module);
        (from.and_then(Path::parent).and_then(inside))
            .or_else(|| self.in_project(from?, module))
            .or_else(|| self.included.iter().find_map(|folder| inside(folder)))
            .or_else(|| self.out_of_sight(from?, module).map(Found::Absent))
    }

    /// The module of that name in one folder, unless it is the file at `from` itself.
    pub fn inside(&self, from: Option<&Path>, folder: &Path, module: &str) -> Option<Found> {
        if from.is_some_and(|from| from.parent() == Some(folder) && module_at(from) == module) {
            return None;
        }
        let Some(file) = self.cache.folder(folder).modules.get(module).map(|all| all[0].clone())
        else {
            let is_made = self.dune(folder).made().any(|made| made == module);
            return if is_made {
                Some(Found::Absent(Absence::Generated("a rule of dune's", "dune".into())))
            } else {
                None
            };
        };
        Some(match file.rsplit('.').next() {
            Some("mli" | "ml") => Found::File(folder.join(file)),
            Some("mll") => Found::Absent(Absence::Generated("ocamllex", file)),
            Some("mly") => Found::Absent(Absence::Generated("Menhir or ocamlyacc", file)),
            _ => Found::Absent(Absence::Compiled(file)),
        })
    }

    /// The `.mli` of the `.ml` at `path`, if it has one.
    pub fn interface_of(&self, path: &Path) -> Option<PathBuf> {
        let Found::File(first) = self.inside(None, path.parent()?, &module_at(path))? else {
            return None;
        };
        if path.extension()? == "ml" && first.extension()? == "mli" { Some(first) } else { None }
    }

    /// Where the file of a `#use` may be. OCaml looks in the folder that it is started in, which is
    /// taken to be the file's own or the one above.
    pub fn scripts(&self, from: Option<&Path>, name: &str) -> Vec<PathBuf> {
        let own = from.and_then(Path::parent);
        let above = if name.contains('/') && !name.starts_with('.') {
            own.and_then(Path::parent)
        } else {
            None
        };
        let folders =
            own.into_iter().chain(self.included.iter().map(PathBuf::as_path)).chain(above);
        folders.map(|folder| tidied(&folder.join(name))).collect()
    }

    /// The modules that have files which the one at `from` could use.
    pub fn nearby(&self, from: Option<&Path>) -> Arc<[String]> {
        let own = from.and_then(Path::parent);
        self.nearby.get(own.unwrap_or(Path::new("")), || {
            let folders = own.into_iter().chain(self.included.iter().map(PathBuf::as_path));
            let mut names: Vec<String> = Vec::new();
            for folder in folders {
                names.extend(self.cache.folder(folder).modules.keys().cloned());
            }
            for library in own.iter().flat_map(|folder| self.libraries_around(folder).to_vec()) {
                match &library.wrapper {
                    Some(wrapper) => names.push(wrapper.clone()),
                    None => names.extend(library.members.keys().cloned()),
                }
            }
            names.into_iter().take(NEARBY).collect()
        })
    }
}

/// `path` without `.` and `..`, so that one file has one path.
fn tidied(path: &Path) -> PathBuf {
    let mut tidy = PathBuf::new();
    for part in path.components().filter(|part| *part != Component::CurDir) {
        if part == Component::ParentDir && tidy.file_name().is_some() {
            tidy.pop();
        } else {
            tidy.push(part);
        }
    }
    tidy
}
