//! The folders and files that the caller has been asked for.

use super::Files;
use crate::source::Order;
use crate::source::Source;
use crate::syntax::ml::module_of_file;
use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

/// The files that a module can come from, the one that counts first.
const EXTENSIONS: [&str; 6] = ["mli", "ml", "mll", "mly", "cmi", "cmo"];
/// A file that is longer than this is cached only if another file is known to need it.
const WORTH_KEEPING: usize = 1 << 20;

/// No lock here guards anything that a panic could leave half changed.
pub fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A result for each path, which is worked out once however many threads ask.
pub struct Memo<T>(Mutex<HashMap<PathBuf, Arc<OnceLock<T>>>>);

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Memo(Mutex::default())
    }
}

impl<T: Clone> Memo<T> {
    pub fn get(&self, path: &Path, make: impl FnOnce() -> T) -> T {
        let cell = locked(&self.0).entry(path.into()).or_default().clone();
        cell.get_or_init(make).clone()
    }
}

#[derive(Default)]
pub struct Folder {
    /// The files of each module, in the order of [`EXTENSIONS`].
    pub modules: BTreeMap<String, Vec<String>>,
    pub subfolders: Vec<String>,
    pub has_dune: bool,
    pub is_dune_root: bool,
}

pub struct FileCache {
    files: Box<dyn Files>,
    folders: Memo<Arc<Folder>>,
    texts: Memo<Result<Arc<Source>, String>>,
}

impl FileCache {
    pub fn new(files: Box<dyn Files>) -> FileCache {
        FileCache { files, folders: Memo::default(), texts: Memo::default() }
    }

    pub fn text(&self, path: &Path) -> Result<Arc<Source>, String> {
        self.texts.get(path, || self.files.read(path).map(Arc::new))
    }

    /// As [`FileCache::text`], for a file that no other is known to need.
    pub fn lend(&self, path: &Path) -> Result<Arc<Source>, String> {
        let source = self.text(path)?;
        if source.text().len() > WORTH_KEEPING {
            locked(&self.texts.0).remove(path);
        }
        Ok(source)
    }

    pub fn folder(&self, path: &Path) -> Arc<Folder> {
        self.folders.get(path, || {
            let rank = |name: &str| {
                EXTENSIONS
                    .iter()
                    .position(|&one| name.rsplit_once('.').is_some_and(|own| own.1 == one))
            };
            let mut names = self.files.list(path);
            let mut folder = Folder::default();
            names.order_by_key(|name| (rank(name), name.clone()));
            for name in names {
                match name.strip_suffix('/') {
                    Some(subfolder) => folder.subfolders.push(subfolder.into()),
                    None if rank(&name).is_some() => {
                        folder.modules.entry(module_of_file(&name)).or_default().push(name)
                    }
                    None => {
                        folder.has_dune |= name == "dune";
                        folder.is_dune_root |= name == "dune-project";
                    }
                }
            }
            Arc::new(folder)
        })
    }
}
