//! Which file a module is in.

use super::dune::{Dune, module_of_library};
use super::shelf::{Memo, Shelf};
use crate::infer::Absence;
use crate::source::Order;
use crate::source::limits::MAX_FOLDERS;
use crate::syntax::ml::module_of_file;
use std::collections::{BTreeMap, VecDeque};
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

/// The folders above a file in which its `dune-project` is looked for.
const ABOVE: usize = 32;
/// The modules that are offered as what may have been meant.
const NEARBY: usize = 2_000;

pub enum Found {
    File(PathBuf),
    Library(Arc<Library>),
    Absent(Absence),
}

pub struct Library {
    pub folder: PathBuf,
    names: Vec<String>,
    wrapper: Option<String>,
    /// The folder of each of its modules.
    pub members: BTreeMap<String, PathBuf>,
}

pub struct Search {
    pub shelf: Shelf,
    pub included: Vec<PathBuf>,
    dunes: Memo<Arc<Dune>>,
    /// By the root of their project.
    libraries: Memo<Arc<[Arc<Library>]>>,
    /// By the folder that they are near.
    nearby: Memo<Arc<[String]>>,
}

pub fn module_at(path: &Path) -> String {
    module_of_file(&path.file_name().unwrap_or_default().to_string_lossy())
}

impl Search {
    pub fn new(shelf: Shelf, included: Vec<PathBuf>) -> Search {
        let (dunes, libraries, nearby) = Default::default();
        Search { shelf, included, dunes, libraries, nearby }
    }

    /// What `module` means in the file at `from`.
    pub fn module(&self, from: Option<&Path>, module: &str) -> Option<Found> {
        let inside = |folder: &Path| self.inside(from, folder, module);
        let in_project = |from: &Path| {
            let (home, dune) = self.home(from)?;
            let needs = dune.stanza_of(&module_at(from)).map_or(&[][..], |stanza| stanza.needs());
            // Two libraries may have one module's name, so those that the file's stanza asks for come first.
            let mut libraries = self.libraries_around(home).to_vec();
            libraries
                .order_by_key(|library| !library.names.iter().any(|name| needs.contains(name)));
            let in_library =
                |library: &Arc<Library>| match (&library.wrapper, library.members.get(module)) {
                    (Some(wrapper), _) if wrapper != module => None,
                    (Some(_), None) => Some(Found::Library(library.clone())),
                    (_, folder) => inside(folder?),
                };
            let made = || {
                dune.makes(module)
                    .then(|| Found::Absent(Absence::Generated("a rule of dune's", "dune".into())))
            };
            let found = self.folders_of(home, &dune).iter().find_map(|folder| inside(folder));
            found.or_else(made).or_else(|| libraries.iter().find_map(in_library))
        };
        let outside = |from: &Path| {
            let dune = self.home(from)?.1;
            let is_it = |name: &&String| {
                [&name[..], name.split('.').next().unwrap_or(name)]
                    .map(module_of_library)
                    .contains(&module.into())
            };
            let name = dune.stanza_of(&module_at(from))?.needs().iter().find(is_it)?;
            Some(Found::Absent(Absence::Outside(name.clone())))
        };
        (from.and_then(Path::parent).and_then(inside))
            .or_else(|| in_project(from?))
            .or_else(|| self.included.iter().find_map(|folder| inside(folder)))
            .or_else(|| outside(from?))
    }

    /// The module of that name in one folder, unless it is the file at `from` itself.
    pub fn inside(&self, from: Option<&Path>, folder: &Path, module: &str) -> Option<Found> {
        if from.is_some_and(|from| from.parent() == Some(folder) && module_at(from) == module) {
            return None;
        }
        let file = self.shelf.folder(folder).modules.get(module)?[0].clone();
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
        (path.extension()? == "ml" && first.extension()? == "mli").then_some(first)
    }

    /// Where the file of a `#use` may be. OCaml looks in the folder that it is started in, which is
    /// taken to be the file's own or the one above.
    pub fn scripts(&self, from: Option<&Path>, name: &str) -> Vec<PathBuf> {
        let own = from.and_then(Path::parent);
        let above =
            own.and_then(Path::parent).filter(|_| name.contains('/') && !name.starts_with('.'));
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
            folders
                .for_each(|folder| names.extend(self.shelf.folder(folder).modules.keys().cloned()));
            for library in from
                .and_then(|from| self.home(from))
                .iter()
                .flat_map(|home| self.libraries_around(home.0).to_vec())
            {
                match &library.wrapper {
                    Some(wrapper) => names.push(wrapper.clone()),
                    None => names.extend(library.members.keys().cloned()),
                }
            }
            names.into_iter().take(NEARBY).collect()
        })
    }

    pub fn dune(&self, folder: &Path) -> Arc<Dune> {
        self.dunes.get(folder, || {
            let source = self
                .shelf
                .folder(folder)
                .has_dune
                .then(|| self.shelf.text(&folder.join("dune")).ok());
            Arc::new(source.flatten().map(|source| Dune::read(source.text())).unwrap_or_default())
        })
    }

    /// The folder whose `dune` file speaks for the file at `path`, and that file. `None` outside a dune project.
    fn home<'p>(&self, path: &'p Path) -> Option<(&'p Path, Arc<Dune>)> {
        let (own, root) = (path.parent()?, self.root(path.parent()?)?);
        let mut above = own.ancestors().take_while(|folder| folder.starts_with(root));
        let home = above.find(|folder| self.dune(folder).includes_subfolders()).unwrap_or(own);
        Some((home, self.dune(home)))
    }

    fn root<'p>(&self, folder: &'p Path) -> Option<&'p Path> {
        folder.ancestors().take(ABOVE).find(|above| self.shelf.folder(above).is_dune_root)
    }

    /// `folder` and those below it, the nearest first. Like dune, it skips `_build` and `.git`.
    fn tree(&self, folder: &Path) -> Vec<PathBuf> {
        let (mut all, mut pending) = (Vec::new(), VecDeque::from([folder.to_path_buf()]));
        while let Some(next) = pending.pop_front().filter(|_| all.len() < MAX_FOLDERS) {
            let listing = self.shelf.folder(&next);
            pending.extend(
                listing
                    .subfolders
                    .iter()
                    .filter(|name| !name.starts_with(['_', '.']))
                    .map(|name| next.join(name)),
            );
            all.push(next);
        }
        all
    }

    fn folders_of(&self, home: &Path, dune: &Dune) -> Vec<PathBuf> {
        if dune.includes_subfolders() { self.tree(home) } else { vec![home.into()] }
    }

    fn libraries_around(&self, folder: &Path) -> Arc<[Arc<Library>]> {
        let Some(root) = self.root(folder) else { return Arc::default() };
        self.libraries.get(root, || {
            let mut all = Vec::new();
            for home in self.tree(root) {
                let dune = self.dune(&home);
                for stanza in dune.libraries() {
                    let mut members = BTreeMap::new();
                    for folder in self.folders_of(&home, &dune) {
                        let listing = self.shelf.folder(&folder);
                        members.extend(
                            listing
                                .modules
                                .keys()
                                .filter(|module| stanza.has(module))
                                .map(|module| (module.clone(), folder.clone())),
                        );
                    }
                    all.push(Arc::new(Library {
                        folder: home.clone(),
                        names: stanza.names().cloned().collect(),
                        wrapper: stanza.wrapper(),
                        members,
                    }));
                }
            }
            all.into()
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
