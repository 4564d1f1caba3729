//! What the names in one file have been found to mean, and which have yet to be looked for.

use super::libraries::Library;
use super::store::Store;
use crate::diagnose::absent;
use crate::infer::modules::ModuleRef;
use crate::infer::modules::library::is_stdlib;
use crate::infer::{Absence, FileId, Mention, Neighbourhood, Run, Toplevel};
use crate::source::Order;
use crate::source::{Diagnostic, Span};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;
use std::sync::Arc;

/// The neighbours with errors that one report mentions.
const TROUBLES: usize = 20;

pub type Link = Result<FileId, Absence>;

#[derive(Clone, Default)]
pub struct Links {
    pub modules: BTreeMap<String, Link>,
    /// Each dune library, with those of its modules that the file names. The others are not read.
    pub libraries: BTreeMap<String, (Arc<Library>, BTreeMap<String, Link>)>,
    pub scripts: FxHashMap<String, Link>,
    pub interface: Option<Link>,
    /// What dune's `-open` opens.
    pub opened: Vec<String>,
    /// The standard modules that the project's own hide.
    pub hiding: Vec<String>,
    /// Every file that has been asked for as a module.
    pub needs: Vec<FileId>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub enum Dependency {
    /// A library, and a module in it.
    Member(String, String),
    Module(String),
    Script(String),
}

/// The paths of modules that a run has met, as text and in source order.
pub struct Mentions(Vec<(Arc<str>, Mention)>);

impl Mentions {
    pub fn of(run: &Run, toplevel: &Toplevel) -> Mentions {
        let paths = run
            .requests
            .modules
            .iter()
            .map(|(&path, &mention)| (toplevel.names.shared(path), mention));
        let mut paths: Vec<_> = paths.collect();
        paths.order_by(|one, other| (one.1.span, &one.0).cmp(&(other.1.span, &other.0)));
        Mentions(paths)
    }

    /// The modules that paths start with, and that the text does not define.
    pub fn outer(&self) -> impl Iterator<Item = &str> {
        let mut seen = FxHashSet::default();
        let first =
            self.0.iter().filter(|one| one.1.is_outer).filter_map(|one| one.0.split('.').next());
        first.filter(move |&name| seen.insert(name))
    }

    /// Each module of each path, with its place.
    fn words(&self) -> impl DoubleEndedIterator<Item = (&str, Span)> {
        self.0.iter().flat_map(|(path, mention)| path.split('.').map(|word| (word, mention.span)))
    }
}

impl Links {
    pub fn has(&self, module: &str) -> bool {
        self.modules.contains_key(module) || self.libraries.contains_key(module)
    }

    /// The modules that a run has asked for and that nobody has looked for yet. If this file
    /// `is_needed` by another, it may pass on a whole library, so all of that is wanted.
    pub fn wants(
        &self,
        mentions: &Mentions,
        scripts: &[String],
        is_needed: bool,
    ) -> Vec<Dependency> {
        let mut wants = Vec::new();
        for (name, (library, members)) in &self.libraries {
            let bare = mentions.0.iter().find(|one| *one.0 == **name).map(|one| one.1);
            let inside = |path: &'_ str| {
                Some(path.strip_prefix(name)?.strip_prefix('.')?.split('.').next()?.to_owned())
            };
            let named: Vec<String> = match bare {
                Some(mention) if mention.is_whole && is_needed => {
                    library.members.keys().cloned().collect()
                }
                None if !self.opened.contains(name) => {
                    mentions.0.iter().filter_map(|one| inside(&one.0)).collect()
                }
                _ => mentions.words().map(|word| word.0.into()).collect(),
            };
            let may_have =
                |word| library.members.contains_key(word) || library.unfollowed.is_some();
            let new = named.iter().filter(|&word| may_have(word) && !members.contains_key(word));
            wants.extend(new.map(|member| Dependency::Member(name.clone(), member.clone())));
        }
        // A name that an open library turns out to have is not looked for anywhere else.
        if wants.is_empty() {
            let is_own = |name: &str| !is_stdlib(name) || self.hiding.iter().any(|own| own == name);
            let new = mentions.outer().filter(|name| is_own(name) && !self.has(name));
            wants.extend(new.map(|name| Dependency::Module(name.into())));
        }
        wants.extend(scripts.iter().cloned().map(Dependency::Script));
        wants.order();
        wants.dedup();
        wants
    }

    fn all(&self) -> impl Iterator<Item = (&String, &Link)> {
        self.modules.iter().chain(self.libraries.values().flat_map(|library| &library.1))
    }

    /// Begins a file in the store's toplevel, with these links.
    pub fn begin(&self, store: &mut Store, mut neighbourhood: Neighbourhood) {
        for (name, link) in self.all() {
            match link {
                Ok(file) => neighbourhood.reach.add(&store.checked[&(*file, false)].unit.reach),
                Err(absence) => _ = neighbourhood.absent.insert(name.clone(), absence.clone()),
            }
        }
        if let Some(Ok(file)) = self.interface {
            neighbourhood.interface = Some(store.checked[&(file, true)].unit.signature.clone());
        }
        neighbourhood.scripts = self.scripts.clone();
        let mut modules = found(store, &self.modules);
        for (name, (library, members)) in &self.libraries {
            let members = found(store, members);
            modules.insert(name, store.library(&library.folder, name, &members));
        }
        store.toplevel.begin(neighbourhood, &modules, &self.opened);
    }

    /// What the file needs without naming it, and cannot have.
    fn lacks(&self) -> impl Iterator<Item = Diagnostic> {
        let interface = self
            .interface
            .iter()
            .filter_map(|link| Some(absent(Span::default(), "the `.mli`", link.as_ref().err()?)));
        let opened =
            self.opened.iter().filter(|&name| matches!(self.modules.get(name), Some(Err(_))));
        interface.chain(opened.map(|name| {
            absent(Span::default(), &format!("`{name}`"), &Absence::Outside(name.clone()))
        }))
    }

    /// Whether something goes unchecked that a run would not notice.
    pub fn has_gap(&self, store: &Store) -> bool {
        let is_faulty = |file: &FileId| store.troubles.iter().any(|trouble| trouble.0 == *file);
        self.lacks().next().is_some() || self.interface.iter().flatten().any(is_faulty)
    }

    /// A report for each file with errors that is needed, directly or not, at the first place that needs it.
    pub fn troubles(&self, store: &Store, mentions: &Mentions) -> Vec<Diagnostic> {
        let places: FxHashMap<&str, Span> = mentions.words().rev().collect();
        let named = self.all().filter_map(|(name, link)| {
            Some((places.get(&**name).copied().unwrap_or_default(), (*link.as_ref().ok()?, false)))
        });
        let own = self.interface.iter().flatten().map(|&file| (Span::default(), (file, true)));
        let mut needed: Vec<_> =
            own.chain(named).map(|(place, key)| (place, &store.checked[&key].unit.reach)).collect();
        needed.order_by_key(|one| one.0);
        let place_of = |file| needed.iter().find(|one| one.1.has(file)).map(|one| one.0);
        let mut all: Vec<Diagnostic> = store
            .troubles
            .iter()
            .filter_map(|(file, report)| Some(report.clone().at(place_of(*file)?)))
            .collect();
        all.order_by(|one, other| (one.span, &one.message).cmp(&(other.span, &other.message)));
        let mut told = FxHashSet::default();
        all.into_iter()
            .filter(|one| told.insert(one.message.clone()))
            .take(TROUBLES)
            .chain(self.lacks())
            .collect()
    }
}

fn found<'l>(store: &Store, links: &'l BTreeMap<String, Link>) -> BTreeMap<&'l str, ModuleRef> {
    let module =
        |link: &Link| Some(store.checked[&(*link.as_ref().ok()?, false)].unit.signature.module);
    links.iter().filter_map(|(name, link)| Some((&**name, module(link)?))).collect()
}
