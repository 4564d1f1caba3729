//! Running a file until it has every module that it names.
//!
//! After `open Util`, the name `Grid` may be a module inside `util.ml` or the file `grid.ml`. That
//! cannot be known until `util.ml` is checked. So a run stops and says what it lacks. It is rolled
//! back, those files are checked, and the file is run again.

use super::cache::locked;
use super::links::{Dependency, Link, Links, Mentions};
use super::search::{Found, ModuleFinder, module_at};
use super::store::{Checked, Store};
use crate::diagnose::trouble;
use crate::infer::modules::ModuleRef;
use crate::infer::modules::library::is_stdlib;
use crate::infer::{Absence, FileId, Neighbourhood, Options, Program, Run, Toplevel, Unit};
use crate::source::Source;
use crate::source::limits::{MAX_FILE_DEPTH, deep};
use crate::syntax::Language;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

/// So many runs of a file stop at each new `open`. Later runs ask for all that they lack at once, and
/// the last gives up.
const PATIENT_RUNS: usize = 30;
const RUNS: usize = 60;
/// The most standard modules, such as `List`, that are tried as neighbouring files of the same name.
const RIVALS: usize = 6;

pub struct Linker<'p> {
    search: &'p ModuleFinder,
    options: Options,
    pub store: Store,
    /// The stores of checked neighbours. One is borrowed only when another file is needed, so a file
    /// that needs none is checked just as it would be alone.
    pool: Option<&'p Mutex<Vec<Store>>>,
    has_borrowed: bool,
}

struct MainFile<'s> {
    source: &'s Source,
    path: Option<&'s Path>,
    /// For a neighbour: its file, its name, and the dune library that it is in.
    unit: Option<(FileId, Option<&'s str>, Option<ModuleRef>)>,
}

struct LinkAttempt {
    run: Run,
    unit: Option<Unit>,
    mentions: Mentions,
    /// How much is wrong in the run. Lower is better.
    score: usize,
}

impl<'p> Linker<'p> {
    pub fn new(
        search: &'p ModuleFinder,
        program: &Program,
        pool: Option<&'p Mutex<Vec<Store>>>,
    ) -> Linker<'p> {
        let store = Store::new(Toplevel::under(&program.course, program.options));
        Linker { search, options: program.options, store, pool, has_borrowed: false }
    }

    /// Whether a limit was reached only because the store still has the files of earlier checks.
    pub fn is_crowded(&self) -> bool {
        self.has_borrowed && self.store.is_full
    }

    /// Runs the file that is to be reported on. The store's toplevel is left at its end.
    pub fn main(&mut self, source: &Source, path: Option<&Path>) -> Run {
        let subject = &MainFile { source, path, unit: None };
        let interface = path.and_then(|path| self.search.interface_of(path));
        let interface =
            interface.map(|path| self.file(&path).and_then(|file| self.check(&path, file, true)));
        let (attempt, links) = self.link(subject, Links { interface, ..Links::default() });
        let troubles = links.troubles(&self.store, &attempt.mentions);
        let has_gap = links.has_gap(&self.store);
        let neighbourhood = &mut self.store.toplevel.neighbourhood;
        neighbourhood.troubles = troubles;
        neighbourhood.is_asking = false;
        neighbourhood.stops_early = false;
        neighbourhood.has_gap |= has_gap;
        attempt.run
    }

    /// A folder of exercises often has a `list.ml` that nobody means to use. So outside a dune
    /// stanza, a neighbour hides a standard module only if the file has errors without that, and fewer with it.
    fn link(&mut self, subject: &MainFile, mut links: Links) -> (LinkAttempt, Links) {
        if let Some(path) = subject.path
            && self.options.language != Language::Sml
        {
            links.opened = self.search.opened_in(path);
            links.hiding = self.search.hiding_standard(path);
            for name in links.opened.clone().into_iter().filter(|name| !is_stdlib(name)) {
                self.supply(subject, &mut links, Dependency::Module(name));
            }
        }
        let attempt = self.settle(subject, &mut links);
        let is_rival = |name: &&str| {
            is_stdlib(name)
                && matches!(self.search.module(subject.path, name), Some(Found::File(_)))
        };
        let mut rivals: Vec<String> = Vec::new();
        if !attempt.run.faults.is_empty() {
            rivals.extend(attempt.mentions.outer().filter(is_rival).take(RIVALS).map(String::from));
        }
        if rivals.is_empty() {
            return (attempt, links);
        }
        let mut best = attempt.score;
        self.store.toplevel.rewind();
        self.borrow();
        for rival in rivals {
            let mut other = links.clone();
            let finished = self.store.finished.len();
            let cycles = self.store.cycles;
            self.supply(subject, &mut other, Dependency::Module(rival));
            let attempt = self.settle(subject, &mut other);
            self.store.toplevel.rewind();
            if attempt.score < best {
                best = attempt.score;
                links = other;
            } else if self.store.cycles > cycles {
                // The neighbour is not used after all, so a cycle through it must not be remembered.
                self.store.forget_after(finished);
            }
        }
        (self.settle(subject, &mut links), links)
    }

    fn settle(&mut self, subject: &MainFile, links: &mut Links) -> LinkAttempt {
        let mut runs = 0;
        loop {
            runs += 1;
            let attempt = self.attempt(subject, links, runs <= PATIENT_RUNS);
            let wants = links.wants(
                &attempt.mentions,
                &attempt.run.requests.scripts,
                subject.unit.is_some(),
            );
            if runs == RUNS || (wants.is_empty() && !attempt.run.requests.is_cut) {
                return attempt;
            }
            self.store.toplevel.rewind();
            for want in wants {
                self.supply(subject, links, want);
            }
        }
    }

    fn attempt(&mut self, subject: &MainFile, links: &Links, stops_early: bool) -> LinkAttempt {
        let mut neighbourhood = Neighbourhood::default();
        neighbourhood.is_interface = subject.source.has_extension("mli");
        neighbourhood.is_asking = true;
        neighbourhood.stops_early = stops_early;
        links.begin(&mut self.store, neighbourhood);
        let toplevel = &mut self.store.toplevel;

        toplevel.options =
            Options { free: self.options.free && subject.unit.is_none(), ..self.options };
        let (run, unit) = match subject.unit {
            None => (toplevel.check_file(subject.source.text()), None),
            Some((file, name, owner)) => {
                let (run, unit) = toplevel.check_unit(file, name, owner);
                (run, Some(unit))
            }
        };
        let score = run.faults.len()
            + run.unlisted_faults
            + run.unchecked.len()
            + toplevel.neighbourhood.misses;
        LinkAttempt { mentions: Mentions::of(&run, toplevel), run, unit, score }
    }

    fn supply(&mut self, subject: &MainFile, links: &mut Links, want: Dependency) {
        let (name, found) = match &want {
            Dependency::Script(name) => {
                links.scripts.insert(name.clone(), self.script(subject, name));
                return;
            }
            Dependency::Module(name) => (name.clone(), self.search.module(subject.path, name)),
            Dependency::Member(library, name) => {
                let library = &links.libraries[library].0;
                let found = match library.members.get(name) {
                    Some(folder) => self.search.inside(subject.path, folder, name),
                    None => library.unfollowed.clone().map(Absence::Unfollowed).map(Found::Absent),
                };
                (name.clone(), found)
            }
        };
        let link = match found {
            None => Err(Absence::Missing(self.search.nearby(subject.path))),
            Some(Found::File(path)) => self.neighbour(subject, &path, &mut links.needs),
            Some(Found::Absent(absence)) => Err(absence),
            Some(Found::Library(library)) => {
                links.libraries.insert(name, (library, BTreeMap::new()));
                return;
            }
        };
        match want {
            Dependency::Member(library, _)
                if let Some((_, members)) = links.libraries.get_mut(&library) =>
            {
                members.insert(name, link)
            }
            _ => links.modules.insert(name, link),
        };
    }

    fn script(&mut self, subject: &MainFile, name: &str) -> Link {
        let paths = self.search.scripts(subject.path, name);
        let is_there =
            |path: &&PathBuf| subject.path == Some(path) || self.search.cache.text(path).is_ok();
        match paths.iter().find(is_there).or(paths.first()) {
            Some(path) if subject.path != Some(path) => self.file(path),
            _ => Err(Absence::Cycle(vec![subject.source.name().into()])),
        }
    }

    fn borrow(&mut self) {
        let Some(pool) = self.pool.take() else { return };
        let mut stores = locked(pool);
        let is_stdlib = self.store.toplevel.is_sml();
        if let Some(at) = stores.iter().rposition(|one| one.toplevel.is_sml() == is_stdlib) {
            self.store = stores.swap_remove(at);
            self.has_borrowed = true;
        }
    }

    fn file(&mut self, path: &Path) -> Link {
        self.borrow();
        self.store.file(&self.search.cache, path)
    }

    /// The file at `path` as a module, unless it needs the subject.
    fn neighbour(&mut self, subject: &MainFile, path: &Path, needs: &mut Vec<FileId>) -> Link {
        let file = self.file(path)?;
        needs.push(file);
        self.check(path, file, false)?;
        let store = &self.store;
        let own =
            if store.cycles > 0 { subject.path.and_then(|own| store.known(own)) } else { None };
        match own.and_then(|own| Some((own, store.chain(file, own)?))) {
            Some((own, chain)) => Err(store.cycle([own].into_iter().chain(chain))),
            None => Ok(file),
        }
    }

    /// Checks a neighbour, unless that has been done. `is_own` says that it is the main file's `.mli`.
    fn check(&mut self, path: &Path, file: FileId, is_own: bool) -> Link {
        let store = &mut self.store;
        if store.checked.contains_key(&(file, is_own)) {
            return Ok(file);
        } else if let Some(at) = store.open.iter().position(|&open| open == file) {
            store.cycles += 1;
            let mut files = store.open[at..].to_vec();
            files.rotate_right(1);
            return Err(store.cycle(files));
        } else if store.open.len() == MAX_FILE_DEPTH {
            return Err(Absence::Limit);
        }
        let name = module_at(path);
        let source = store.toplevel.others.source(file).clone();
        let folder = path.parent().unwrap_or(path);
        let wrapper = self.search.dune(folder).stanza_of(&name).and_then(|stanza| stanza.wrapper());
        let owner = wrapper
            .filter(|wrapper| *wrapper != name && !is_own)
            .map(|wrapper| store.library(folder, &wrapper, &BTreeMap::new()));
        let subject = MainFile {
            source: &source,
            path: Some(path),
            unit: Some((file, if is_own { None } else { Some(&name) }, owner)),
        };
        store.open.push(file);
        let (LinkAttempt { run, unit, .. }, Links { needs, .. }) =
            deep(|| self.link(&subject, Links::default()));

        let store = &mut self.store;
        store.open.pop();
        store.toplevel.keep_unit(file);
        let faults =
            run.scripts.iter().map(|script| (script.1, &script.2)).chain([(file, &run.faults)]);
        store.troubles.extend(
            faults.filter_map(|(own, faults)| Some((file, trouble(&store.toplevel, own, faults)?))),
        );
        store.checked.extend(unit.map(|unit| ((file, is_own), Checked { unit, needs })));
        store.finished.push((file, is_own));
        Ok(file)
    }
}
