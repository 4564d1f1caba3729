//! The neighbours that have been checked, all in one toplevel.

use super::cache::FileCache;
use crate::infer::modules::ModuleRef;
use crate::infer::{Absence, FileId, Toplevel, Unit};
use crate::source::Diagnostic;
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, VecDeque};
use std::path::{Path, PathBuf};

/// How many checked files may be thrown away in all. Each may have to be checked again.
const FORGOTTEN: usize = 100;

/// A file, and whether it is checked for its own `.ml`. There its types have no module's name before them.
pub type Key = (FileId, bool);

pub struct Checked {
    pub unit: Unit,
    /// The files that it names, even those that it could not have because of a cycle.
    pub needs: Vec<FileId>,
}

pub struct Store {
    pub toplevel: Toplevel,
    files: FxHashMap<PathBuf, FileId>,
    pub checked: FxHashMap<Key, Checked>,
    /// The order in which they were finished, and the reports on those that have errors.
    pub finished: Vec<Key>,
    pub troubles: Vec<(FileId, Diagnostic)>,
    /// The files that are being checked. Each needs the next.
    pub open: Vec<FileId>,
    /// How often a file has been needed while it was open.
    pub cycles: usize,
    forgotten: usize,
    pub is_full: bool,
    /// A module for each dune library, by its folder and name.
    libraries: FxHashMap<(PathBuf, String), ModuleRef>,
}

impl Store {
    pub fn new(toplevel: Toplevel) -> Store {
        Store {
            toplevel,
            files: FxHashMap::default(),
            checked: FxHashMap::default(),
            finished: Vec::new(),
            troubles: Vec::new(),
            open: Vec::new(),
            cycles: 0,
            forgotten: 0,
            is_full: false,
            libraries: FxHashMap::default(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.files.is_empty()
    }

    pub fn known(&self, path: &Path) -> Option<FileId> {
        self.files.get(path).copied()
    }

    pub fn file(&mut self, cache: &FileCache, path: &Path) -> Result<FileId, Absence> {
        if let Some(file) = self.known(path) {
            return Ok(file);
        }
        let unreadable = |reason| {
            Absence::Unreadable(
                path.file_name().unwrap_or_default().to_string_lossy().into(),
                reason,
            )
        };
        let source = cache.text(path).map_err(unreadable)?;
        if let Some(error) = source.size_error() {
            return Err(unreadable(error.message));
        }
        let file = self.toplevel.others.add(source);
        self.is_full |= file.is_none();
        self.files.extend(file.map(|file| (path.into(), file)));
        file.ok_or(Absence::Limit)
    }

    /// The module of a dune library, with just these members.
    pub fn library(
        &mut self,
        folder: &Path,
        name: &str,
        members: &BTreeMap<&str, ModuleRef>,
    ) -> ModuleRef {
        let key = (folder.into(), name.into());
        let module = self.toplevel.library_module(name, self.libraries.get(&key).copied(), members);
        self.libraries.insert(key, module);
        module
    }

    pub fn cycle(&self, files: impl IntoIterator<Item = FileId>) -> Absence {
        Absence::Cycle(
            files.into_iter().map(|file| self.toplevel.others.source(file).name().into()).collect(),
        )
    }

    /// A chain of files from `first` to one that needs `last`, which is the file that is being checked.
    pub fn chain(&self, first: FileId, last: FileId) -> Option<Vec<FileId>> {
        let mut came_from = FxHashMap::default();
        let mut pending = VecDeque::from([first]);
        while let Some(file) = pending.pop_front() {
            for &next in self.checked.get(&(file, false)).map_or(&[][..], |checked| &checked.needs)
            {
                let open = self.open.iter().position(|&open| open == next);
                if next == last || open.is_some() {
                    let mut chain: Vec<FileId> =
                        std::iter::successors(Some(file), |file| came_from.get(file).copied())
                            .collect();
                    chain.reverse();
                    chain.extend(open.map_or(&[][..], |at| &self.open[at..self.open.len() - 1]));
                    return Some(chain);
                } else if next != first && !came_from.contains_key(&next) {
                    came_from.insert(next, file);
                    pending.push_back(next);
                }
            }
        }
        None
    }

    /// Forgets all but the first `kept` files that were finished. It does so only so often, since each may be checked again.
    pub fn forget_after(&mut self, kept: usize) {
        self.forgotten += self.finished.len() - kept;
        if self.forgotten > FORGOTTEN {
            return;
        }
        for key in self.finished.drain(kept..) {
            self.checked.remove(&key);
            self.troubles.retain(|trouble| trouble.0 != key.0);
        }
    }
}
