//! The modules that a dune project lets a file use.
//!
//! hm is not a build system. Where it cannot tell which file a module is, it says so, and what uses
//! that module is in doubt.

use super::dune::{Dune, Stanza, module_of_library};
use super::search::{Found, ModuleFinder, module_at};
use crate::infer::Absence;
use crate::infer::modules::library::{is_bundled, is_stdlib};
use crate::source::Order;
use crate::source::limits::MAX_FOLDERS;
use std::collections::{BTreeMap, VecDeque};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The folders above a file in which its `dune-project` is looked for.
const ABOVE: usize = 32;

pub struct Library {
    pub folder: PathBuf,
    names: Vec<String>,
    /// The libraries that it asks for.
    needs: Vec<String>,
    pub wrapper: Option<String>,
    /// The folder of each of its modules.
    pub members: BTreeMap<String, PathBuf>,
    /// The part of a `dune` file that may give it more modules than those.
    pub unfollowed: Option<String>,
}

impl Library {
    /// Whether a file that asks for it can name this module.
    fn shows(&self, module: &str) -> bool {
        match &self.wrapper {
            Some(wrapper) => wrapper == module,
            None => self.members.contains_key(module),
        }
    }
}

/// What a file's stanza asks for, and what that asks for in turn.
#[derive(Default)]
struct Asked {
    libraries: Vec<Arc<Library>>,
    /// The names that no library of the project has.
    outside: Vec<String>,
}

impl ModuleFinder {
    /// What `module` means in the file at `from`, by its own stanza or by the project's libraries.
    pub(super) fn in_project(&self, from: &Path, module: &str) -> Option<Found> {
        let (home, dune) = self.home(from)?;
        let inside = |folder: &Path| self.inside(Some(from), folder, module);
        if let Some(own) = self.folders_of(home, &dune).iter().find_map(|folder| inside(folder)) {
            return Some(own);
        }
        let mut candidates = self.asked_by(from).libraries;
        candidates.retain(|library| library.shows(module));
        // A library that the file has forgotten to ask for will do, if the module can be nowhere else.
        if candidates.is_empty() && self.out_of_sight(from, module).is_none() {
            candidates = self.libraries_around(home).to_vec();
            candidates.retain(|library| library.shows(module));
        }
        match &candidates[..] {
            [] => None,
            [only] => match only.members.get(module) {
                Some(folder) => inside(folder),
                None => Some(Found::Library(only.clone())),
            },
            [one, other, ..] => {
                let root = self.root(home)?;
                let place = |library: &Library| {
                    let dune = library.folder.join("dune");
                    dune.strip_prefix(root).unwrap_or(&dune).to_string_lossy().into()
                };
                Some(Found::Absent(Absence::Ambiguous([place(one), place(other)])))
            }
        }
    }

    /// Why a module that hm does not find may exist all the same.
    pub(super) fn out_of_sight(&self, from: &Path, module: &str) -> Option<Absence> {
        let Asked { libraries, mut outside } = self.asked_by(from);
        outside.order_by_key(|name| !module.starts_with(&module_of_library(name)));
        if let Some(name) = outside.first() {
            return Some(Absence::Outside(name.clone()));
        }
        let mut unwrapped = libraries.iter().filter(|library| library.wrapper.is_none());
        let own = self.unfollowed_above(from.parent()?);
        own.or_else(|| unwrapped.find_map(|library| library.unfollowed.clone()))
            .map(Absence::Unfollowed)
    }

    /// The modules that `-open` opens in the file at `path`.
    pub fn opened_in(&self, path: &Path) -> Vec<String> {
        let mut opened = Vec::new();
        if let Some(folder) = path.parent() {
            for above in self.folders_above(folder).into_iter().rev() {
                opened.extend(self.dune(above).opens_below().cloned());
            }
        }
        self.with_stanza(path, |stanza| opened.extend(stanza.opens().cloned()));
        opened
    }

    /// The modules of the file's own stanza, and of the libraries that it asks for, that hide standard ones.
    pub fn hiding_standard(&self, path: &Path) -> Vec<String> {
        let mut names = Vec::new();
        let Some((home, dune)) = self.home(path) else { return names };
        let Some(stanza) = dune.stanza_of(&module_at(path)) else { return names };
        names.extend(self.members_of(home, &dune, stanza).into_keys());
        for library in self.asked_by(path).libraries {
            match &library.wrapper {
                Some(wrapper) => names.push(wrapper.clone()),
                None => names.extend(library.members.keys().cloned()),
            }
        }
        names.retain(|name| is_stdlib(name));
        names
    }

    fn with_stanza<T>(&self, path: &Path, look: impl FnOnce(&Stanza) -> T) -> Option<T> {
        let dune = match self.home(path) {
            Some((_, dune)) => dune,
            None => self.dune(path.parent()?),
        };
        dune.stanza_of(&module_at(path)).map(look)
    }

    fn asked_by(&self, path: &Path) -> Asked {
        let mut asked = Asked::default();
        let Some(folder) = path.parent() else { return asked };
        let mut names = self.with_stanza(path, Stanza::needs).unwrap_or_default();
        let mut next = 0;
        while let Some(name) = names.get(next).cloned() {
            next += 1;
            let mut named = self.libraries_around(folder).to_vec();
            named.retain(|library| library.names.contains(&name));
            if named.is_empty() && !is_bundled(&name) {
                asked.outside.push(name);
            }
            // A project inside another may use one name for a library of its own.
            let is_own = |library: &Arc<Library>| self.root(&library.folder) == self.root(folder);
            if named.iter().any(is_own) {
                named.retain(is_own);
            }
            for library in named {
                if asked.libraries.iter().all(|known| !Arc::ptr_eq(known, &library)) {
                    names.extend(library.needs.iter().cloned());
                    asked.libraries.push(library);
                }
            }
        }
        asked
    }

    pub fn dune(&self, folder: &Path) -> Arc<Dune> {
        self.dunes.get(folder, || {
            if self.cache.folder(folder).has_dune
                && let Ok(source) = self.cache.text(&folder.join("dune"))
            {
                return Arc::new(Dune::read(source.text()));
            }
            Arc::default()
        })
    }

    /// `folder`, and those above it in its project.
    fn folders_above<'p>(&self, folder: &'p Path) -> Vec<&'p Path> {
        let root = self.root(folder).unwrap_or(folder);
        folder.ancestors().take_while(|above| above.starts_with(root)).collect()
    }

    fn unfollowed_above(&self, folder: &Path) -> Option<String> {
        let mut folders = self.folders_above(folder).into_iter();
        folders.find_map(|above| self.dune(above).unfollowed().cloned())
    }

    /// The `dune` file that governs the file at `path`, and its folder. It is `None` outside a dune
    /// project.
    fn home<'p>(&self, path: &'p Path) -> Option<(&'p Path, Arc<Dune>)> {
        let own = path.parent()?;
        self.root(own)?;
        let mut above = self.folders_above(own).into_iter();
        let home = above.find(|folder| self.dune(folder).includes_subfolders()).unwrap_or(own);
        Some((home, self.dune(home)))
    }

    fn root<'p>(&self, folder: &'p Path) -> Option<&'p Path> {
        folder.ancestors().take(ABOVE).find(|above| self.cache.folder(above).is_dune_root)
    }

    /// `folder` and those below it, the nearest first. Like dune, it skips `_build` and `.git`.
    fn tree(&self, folder: &Path) -> Vec<PathBuf> {
        let mut all = Vec::new();
        let mut pending = VecDeque::from([folder.to_path_buf()]);
        while all.len() < MAX_FOLDERS
            && let Some(next) = pending.pop_front()
        {
            for name in &self.cache.folder(&next).subfolders {
                if !name.starts_with(['_', '.']) {
                    pending.push_back(next.join(name));
                }
            }
            all.push(next);
        }
        all
    }

    fn folders_of(&self, home: &Path, dune: &Dune) -> Vec<PathBuf> {
        if dune.includes_subfolders() { self.tree(home) } else { vec![home.into()] }
    }

    /// Each module of a stanza, with its folder.
    fn members_of(&self, home: &Path, dune: &Dune, stanza: &Stanza) -> BTreeMap<String, PathBuf> {
        let mut members = BTreeMap::new();
        for folder in self.folders_of(home, dune) {
            let listing = self.cache.folder(&folder);
            let own_dune = self.dune(&folder);
            for module in listing.modules.keys().cloned().chain(own_dune.made()) {
                if stanza.has(&module) {
                    members.insert(module, folder.clone());
                }
            }
        }
        members
    }

    pub(super) fn libraries_around(&self, folder: &Path) -> Arc<[Arc<Library>]> {
        let Some(root) = self.root(folder) else { return Arc::default() };
        self.libraries.get(root, || {
            let mut all = Vec::new();
            for home in self.tree(root) {
                let dune = self.dune(&home);
                for stanza in dune.libraries() {
                    all.push(Arc::new(Library {
                        names: stanza.names().cloned().collect(),
                        needs: stanza.needs(),
                        wrapper: stanza.wrapper(),
                        members: self.members_of(&home, &dune, stanza),
                        unfollowed: self.unfollowed_above(&home),
                        folder: home.clone(),
                    }));
                }
            }
            all.into()
        })
    }
}
