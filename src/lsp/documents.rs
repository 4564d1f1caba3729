//! The open documents, and what has been worked out of each. That is thrown away when the document
//! changes, or anything does that it has read.

use super::Settings;
use super::client::Client;
use super::places;
use crate::cli::disk::Disk;
use crate::cli::shared::lock;
use gen_lsp_types::{Diagnostic, TextDocumentContentChangeEvent as Change, Uri};
use hm::analysis::Analysis;
use hm::{Files, Language, Project, Source};
use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard};

/// A project keeps a little of each version that it has checked, so it is made anew after this many.
const VERSIONS: usize = 50;

/// The text of each open file, and the URI that the editor has for it.
#[derive(Clone, Default)]
pub struct Buffers(Arc<Mutex<HashMap<PathBuf, (Uri, Source)>>>);

impl Buffers {
    fn all(&self) -> MutexGuard<'_, HashMap<PathBuf, (Uri, Source)>> {
        lock(&self.0)
    }
}

/// Unsaved buffers count before the disk.
struct Overlay(Buffers, Disk);

impl Files for Overlay {
    fn list(&self, folder: &Path) -> Vec<String> {
        let buffers = self.0.all();
        let inside = buffers.keys().filter(|path| path.parent() == Some(folder));
        inside
            .filter_map(|path| Some(path.file_name()?.to_str()?.into()))
            .chain(self.1.list(folder))
            .collect()
    }

    fn read(&self, path: &Path) -> Result<Source, String> {
        match self.0.all().get(path) {
            Some((_, source)) if !source.is_too_large() => {
                Ok(Source::new(self.1.name(path), source.text()))
            }
            Some(_) => Err(format!("`{}` is over the limit on size", self.1.name(path))),
            None => self.1.read(path),
        }
    }
}

struct Work {
    project: Project,
    disk: Disk,
    versions: usize,
    analysis: Option<Analysis>,
}

pub struct Document {
    pub version: i32,
    source: Source,
    language: Language,
    path: Option<PathBuf>,
    work: Option<Work>,
    pub is_published: bool,
    /// The answer to the last "why?", which stands until something changes.
    pub reasons: Vec<Diagnostic>,
}

/// An open document with its analysis.
pub struct View<'a> {
    pub uri: &'a Uri,
    pub version: i32,
    pub client: Client,
    pub analysis: &'a Analysis,
    pub project: &'a Project,
    path: Option<&'a Path>,
    buffers: &'a Buffers,
}

impl View<'_> {
    /// Where another file is that the analysis has named.
    pub fn path_of(&self, other: &Source) -> PathBuf {
        self.path.and_then(Path::parent).unwrap_or(Path::new("")).join(other.name())
    }

    pub fn uri_of(&self, path: &Path) -> Uri {
        self.buffers.all().get(path).map_or_else(|| places::uri(path), |(uri, _)| uri.clone())
    }
}

pub struct Documents {
    settings: Settings,
    pub client: Client,
    buffers: Buffers,
    pub open: BTreeMap<String, Document>,
    /// The one that was changed last.
    pub latest: Option<Uri>,
    is_disturbed: bool,
}

/// A byte-order mark has a column in the editor, and a source would drop it.
fn source(name: &str, text: String) -> Source {
    Source::new(name, text.strip_prefix('\u{feff}').map(|rest| format!(" {rest}")).unwrap_or(text))
}

impl Document {
    pub fn forget(&mut self) {
        self.work = None;
        self.is_published = false;
        self.reasons = Vec::new();
    }
}

impl Documents {
    pub fn new(settings: Settings) -> Documents {
        Documents {
            settings,
            client: Client::default(),
            buffers: Buffers::default(),
            open: BTreeMap::new(),
            latest: None,
            is_disturbed: false,
        }
    }

    pub fn add(&mut self, uri: &Uri, version: i32, language_id: &str, text: String) {
        let source = source(&places::name(uri), text);
        let path = if self.settings.is_alone { None } else { places::path(uri) };
        let language = match (self.settings.options.language, language_id) {
            (Language::Auto, "sml" | "standardml" | "standard-ml") => Language::Sml,
            (Language::Auto, "ocaml") if !source.name().ends_with(".sml") => Language::Ocaml,
            (chosen, _) => chosen,
        };
        // Editors count these as OCaml, but they are in the languages of ocamllex and Menhir.
        if ![".mll", ".mly"].iter().any(|ending| source.name().ends_with(ending)) {
            self.open.insert(
                uri.0.clone(),
                Document {
                    version,
                    source,
                    language,
                    path: path.clone(),
                    work: None,
                    is_published: false,
                    reasons: Vec::new(),
                },
            );
            self.share(uri, path, true);
        }
    }

    pub fn change(&mut self, uri: &Uri, version: i32, changes: Vec<Change>) {
        let Some(document) = self.open.get_mut(&uri.0) else { return };
        for change in changes {
            let text = match change {
                Change::TextDocumentContentChangeWholeDocument(whole) => whole.text,
                // Nothing is kept of a text that is too large, so it stays so until it is sent whole.
                _ if document.source.is_too_large() => continue,
                Change::TextDocumentContentChangePartial(part) => {
                    let span = places::span(&document.source, part.range);
                    let mut text = document.source.text().to_owned();
                    text.replace_range(span.range(), &part.text);
                    text
                }
            };
            document.source = source(document.source.name(), text);
        }
        let work = document.work.take().filter(|work| work.versions < VERSIONS);
        document.forget();
        document.version = version;
        document.work = work.map(|work| Work { analysis: None, ..work });
        let path = document.path.clone();
        self.share(uri, path, false);
    }

    pub fn remove(&mut self, uri: &Uri) {
        let path = self.open.remove(&uri.0).and_then(|document| document.path);
        self.share(uri, path, true);
    }

    /// Lets the other documents see a buffer as it now is. One that comes or goes may change what its folder has.
    fn share(&mut self, uri: &Uri, path: Option<PathBuf>, comes_or_goes: bool) {
        self.latest = Some(uri.clone());
        let Some(path) = path else { return };
        match self.open.get(&uri.0) {
            Some(document) => {
                self.buffers.all().insert(path.clone(), (uri.clone(), document.source.clone()))
            }
            None => self.buffers.all().remove(&path),
        };
        let folder = if comes_or_goes && !path.exists() { path.parent() } else { None };
        self.forget_if(|disk| {
            folder.into_iter().chain([&*path]).any(|path| disk.seen().contains_key(path))
        });
    }

    /// Looks for changes on the disk. Says whether any document's neighbours have changed, there or in a buffer, since the last look.
    pub fn look_around(&mut self) -> bool {
        self.forget_if(|disk| disk.seen().iter().any(|(path, stamp)| stamp.again(path) != *stamp));
        std::mem::take(&mut self.is_disturbed)
    }

    fn forget_if(&mut self, is_stale: impl Fn(&Disk) -> bool) {
        let stale = self
            .open
            .values_mut()
            .filter(|one| one.work.as_ref().is_some_and(|work| is_stale(&work.disk)));
        self.is_disturbed |= stale.map(Document::forget).count() > 0;
    }

    pub fn view<'a>(&'a mut self, uri: &'a Uri) -> Option<View<'a>> {
        let Document { version, source, language, path, work, .. } = self.open.get_mut(&uri.0)?;
        let Work { project, versions, analysis, .. } = work.get_or_insert_with(|| {
            let disk = Disk::inside(path.as_deref().and_then(Path::parent));
            let mut options = self.settings.options;
            options.language = *language;
            let project = Project::new(
                Overlay(self.buffers.clone(), disk.clone()),
                self.settings.included.clone(),
                &options,
            )
            .under(&self.settings.course);
            Work { project, disk, versions: 0, analysis: None }
        });
        let analysis = analysis.get_or_insert_with(|| {
            *versions += 1;
            project.analyse(source.clone(), path.as_deref())
        });
        Some(View {
            uri,
            version: *version,
            client: self.client,
            analysis,
            project,
            path: path.as_deref(),
            buffers: &self.buffers,
        })
    }
}
