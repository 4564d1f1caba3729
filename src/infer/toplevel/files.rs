//! Checking one file among others. Nothing here looks for a file: a run says which modules its
//! text names, and whoever started it supplies them and runs it again.
//!
//! Many files share one toplevel, so that a neighbour is inferred once for all that use it. Its
//! places are kept as offsets past [`Span::ELSEWHERE`], which no text reaches.

use super::program::{Items, Run};
use super::rollback::Checkpoint;
use crate::infer::Toplevel;
use crate::infer::engine::env::Env;
use crate::infer::modules::{Component, Meaning, ModuleRef, Nesting, Shape, Signature, Structure};
use crate::infer::types::declared::Home;
use crate::infer::types::{HAS_FORMAT, HAS_LABEL, HAS_RECORD};
use crate::source::limits::{Budget, MAX_FILES, MAX_FILES_BYTES, work};
use crate::source::{Diagnostic, Source, Span};
use crate::syntax::ml::Name;
use crate::unify::Symbol;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::sync::Arc;

/// An index into the other files' texts.
pub type FileId = usize;

/// What lasts of the other files, from one check to the next.
#[derive(Clone, Default)]
pub struct Others {
    /// Each text, with the offset at which its places start.
    texts: Vec<(u32, Arc<Source>)>,
    /// The files that declare a constructor or a field of each name.
    members: FxHashMap<Name, Vec<FileId>>,
}

/// Why a module, or the file of a `#use`, cannot be had.
#[derive(Clone)]
pub enum Absence {
    /// There is no such file. These are the modules that do have files.
    Missing(Arc<[String]>),
    /// A tool would make it: what to call the tool, and the file that it starts from.
    Generated(&'static str, String),
    /// There is only this compiled file.
    Compiled(String),
    /// It seems to be in this library, which is outside the project.
    Outside(String),
    /// Each of these files needs the next, and the last needs the first.
    Cycle(Vec<String>),
    /// The file, and why it cannot be read.
    Unreadable(String, String),
    Limit,
}

/// What the file at hand has been given.
#[derive(Clone, Default)]
pub struct Neighbourhood {
    /// Whether it is an `.mli`; or else the one that it must fit.
    pub is_interface: bool,
    pub interface: Option<Signature>,
    /// Whether a run lists the modules that it meets, and whether it stops where it opens a new one.
    pub is_asking: bool,
    pub stops_early: bool,
    pub absent: FxHashMap<String, Absence>,
    /// The file of each `#use`, by the name that is written there.
    pub scripts: FxHashMap<String, Result<FileId, Absence>>,
    /// The reports on neighbours that have errors.
    pub troubles: Vec<Diagnostic>,
    /// How often something has gone unchecked because of an error, here or in a neighbour.
    pub gaps: usize,
    /// How often a name has not been found, whether or not that was reported.
    pub misses: usize,
    pub reach: Reach,
    /// Where the places start of the text that is being read, and the texts that it is inside.
    pub(super) origin: u32,
    pub(super) reading: Vec<FileId>,
    /// The state before the file, and how many symbols there were.
    start: Option<(Checkpoint, usize)>,
}

/// The files that a file needs, directly or not, and what they ask of the survey of an item. These are
/// counted apart from the toplevel's other files, so that no result depends on what was checked before.
#[derive(Clone, Default)]
pub struct Reach {
    files: Vec<bool>,
    /// Whether any of them has an error, or something that hm leaves out.
    pub has_faults: bool,
    has_own_lists: bool,
    weak_flags: u8,
}

/// Another file, as a module.
#[derive(Clone)]
pub struct Unit {
    pub signature: Signature,
    pub reach: Reach,
}

impl Reach {
    pub fn has(&self, file: FileId) -> bool {
        self.files.get(file) == Some(&true)
    }

    pub fn add(&mut self, other: &Reach) {
        self.files.resize(self.files.len().max(other.files.len()), false);
        self.files.iter_mut().zip(&other.files).for_each(|(own, other)| *own |= other);
        self.has_faults |= other.has_faults;
        self.has_own_lists |= other.has_own_lists;
        self.weak_flags |= other.weak_flags;
    }
}

impl Others {
    /// `None` if there would be too many.
    pub fn add(&mut self, source: Arc<Source>) -> Option<FileId> {
        let start = self
            .texts
            .last()
            .map_or(Span::ELSEWHERE, |(start, last)| start + last.text().len() as u32 + 1);
        let fits = (start - Span::ELSEWHERE) as usize + source.text().len() <= MAX_FILES_BYTES;
        (fits && self.texts.len() < MAX_FILES).then(|| {
            self.texts.push((start, source));
            self.texts.len() - 1
        })
    }

    pub fn source(&self, file: FileId) -> &Arc<Source> {
        &self.texts[file].1
    }

    /// A place in one of the files, as it is kept.
    pub fn place(&self, file: FileId, span: Span) -> Span {
        shifted(span, self.texts[file].0)
    }

    /// The file and the place in it, if `span` is not in the file at hand.
    pub fn locate(&self, span: Span) -> Option<(&Arc<Source>, Span)> {
        let (start, source) =
            self.texts[..self.texts.partition_point(|text| text.0 <= span.start)].last()?;
        Some((source, span.moved_back(*start)?))
    }
}

fn shifted(span: Span, origin: u32) -> Span {
    if span.is_elsewhere() {
        span
    } else {
        Span { start: origin + span.start, end: origin + span.end }
    }
}

impl Toplevel {
    /// Readies for a new file, with only the prelude and these modules in scope.
    pub fn begin(
        &mut self,
        neighbourhood: Neighbourhood,
        modules: &BTreeMap<&str, ModuleRef>,
        opened: &[String],
    ) {
        self.env = Env { loaded: self.env.loaded.clone(), ..self.library.prelude.clone() };
        for component in self.as_components(modules) {
            self.env.add(component);
        }
        for name in opened {
            let name = self.names.intern(name);
            self.load(name);
            let structure =
                self.find_module(name).and_then(|module| self.structure(module)).cloned();
            structure
                .iter()
                .flat_map(|one| &one.components)
                .for_each(|one| self.env.add(one.clone()));
        }
        // Flags only save work, and these would depend on what was checked before.
        if !self.others.texts.is_empty() {
            self.declared.flags = HAS_FORMAT | HAS_LABEL | HAS_RECORD;
        }
        (self.declared.has_own_lists, self.weak_flags) =
            (neighbourhood.reach.has_own_lists, neighbourhood.reach.weak_flags);
        self.declared.member_counts.clear();
        self.scopes.clear();
        self.spare_work = Budget::new(work::SPARE);
        let start = Some((self.checkpoint(), self.declared.types.len()));
        self.neighbourhood = Neighbourhood { start, ..neighbourhood };
    }

    fn start(&self) -> Checkpoint {
        self.neighbourhood.start.clone().expect("every toplevel has begun").0
    }

    /// Takes back all that has been checked since the file was begun.
    pub fn rewind(&mut self) {
        self.roll_back(self.start());
        self.declared.member_counts.clear();
        self.scopes.clear();
        (self.neighbourhood.gaps, self.neighbourhood.misses) = (0, 0);
    }

    /// Runs `experiment` from the start of the file, and then rolls it back.
    pub fn trying_afresh<T>(&mut self, experiment: impl FnOnce(&mut Toplevel) -> T) -> T {
        let counts = std::mem::take(&mut self.declared.member_counts);

        let result = self.trying(|toplevel| {
            toplevel.restore(toplevel.start().snapshot());
            experiment(toplevel)
        });
        self.declared.member_counts = counts;
        result
    }

    /// Checks the file that has been begun, as a module. It is called `name` in the dune library `owner`.
    pub fn check_unit(
        &mut self,
        file: FileId,
        name: Option<&str>,
        owner: Option<ModuleRef>,
    ) -> (Run, Unit) {
        let (first, mark, fixed) =
            (self.declared.types.len(), self.terms().mark(), self.fixed_at.len());
        let owner = owner.map(|owner| self.declared.module(owner).id);
        let (name, is_interface) = (
            name.map_or(self.anonymous, |name| self.names.intern(name)),
            self.neighbourhood.is_interface,
        );
        let (run, module) = self.check_as_module(file, name, owner, is_interface);
        // What this file makes of another's weak variables must not show in a file that does not use it.
        if self.fixed_at.len() > fixed {
            let start = self.start().snapshot().subst().clone();
            let older = self
                .fixed_at
                .keys()
                .filter(|&&weak| mark.follows(weak) && start.cause(weak).is_none());
            for weak in older.copied().collect::<Vec<_>>() {
                self.solver.subst.remove(weak);
                self.fixed_at.remove(&weak);
            }
        }
        let made = (first..self.declared.types.len()).map(|index| Symbol(index as u32));
        let bound =
            made.filter(|&symbol| self.declared.definition(symbol).home == Home::Program).collect();
        let mut files = vec![false; file];
        files.push(true);
        let mut reach = Reach {
            files,
            has_faults: !(run.faults.is_empty() && run.scripts.is_empty()),
            has_own_lists: self.declared.has_own_lists,
            weak_flags: self.weak_flags,
        };
        reach.add(&self.neighbourhood.reach);
        (run, Unit { signature: Signature { module, bound }, reach })
    }

    /// Says that the unit which has just been checked is here to stay.
    pub fn keep_unit(&mut self, file: FileId) {
        for (name, count) in self.declared.member_counts.drain() {
            self.others
                .members
                .entry(name)
                .or_default()
                .extend(std::iter::repeat_n(file, count.min(2) as usize));
        }
    }

    pub(super) fn check_as_module(
        &mut self,
        file: FileId,
        name: Name,
        owner: Option<Symbol>,
        is_interface: bool,
    ) -> (Run, ModuleRef) {
        let (id, outside) = (self.module_id(Home::Program), self.env.clone());
        let definition = self.declared.definition_mut(id);
        (definition.name, definition.owner, definition.span) =
            (name, owner, self.others.place(file, Span::default()));
        let nesting = std::mem::replace(
            &mut self.nesting,
            Nesting { within: Some(id), applicative_at: None },
        );
        let (run, components) = self.check_other(file, is_interface);
        self.nesting = nesting;
        self.env.leave_for(outside);
        (run, self.add_module(id, Shape::Structure(Structure::new(components).into())))
    }

    /// Checks the items of another file, here. Gives what they declare.
    pub(super) fn check_other(
        &mut self,
        file: FileId,
        is_interface: bool,
    ) -> (Run, Vec<Component>) {
        let ((origin, source), mut run) = (self.others.texts[file].clone(), Run::default());
        let (text, whole) = (source.text(), Span::new(0, source.text().len()));
        let outside = std::mem::replace(&mut self.neighbourhood.origin, origin);
        self.neighbourhood.reading.push(file);
        let mut visit = |_: &mut Toplevel, _: &_| {};
        let mut items = Items {
            is_interface,
            depth: 1,
            exports: Some(Vec::new()),
            ..Items::new(text, whole, &mut run, &mut visit)
        };
        items.check(self, whole);
        let exports = items.exports.unwrap_or_default();
        self.neighbourhood.reading.pop();
        self.neighbourhood.origin = outside;
        (run, exports)
    }

    /// The module that dune makes of a library. It is `like` an earlier one for that library, if there is one.
    pub fn library_module(
        &mut self,
        name: &str,
        like: Option<ModuleRef>,
        members: &BTreeMap<&str, ModuleRef>,
    ) -> ModuleRef {
        let id = like
            .map(|like| self.declared.module(like).id)
            .unwrap_or_else(|| self.module_id(Home::Program));
        self.declared.definition_mut(id).name = self.names.intern(name);
        let components = self.as_components(members);
        self.add_module(id, Shape::Structure(Structure::new(components).into()))
    }

    fn as_components(&mut self, modules: &BTreeMap<&str, ModuleRef>) -> Vec<Component> {
        let component = |(name, &module): (&&str, _)| Component {
            name: self.names.intern(name),
            meaning: Meaning::Module(module),
        };
        modules.iter().map(component).collect()
    }

    /// A place in the text that is being read, as it is kept for later items.
    pub(in crate::infer) fn place(&self, span: Span) -> Span {
        shifted(span, self.neighbourhood.origin)
    }

    /// Whether `symbol` was there before the file at hand. Other files see it too, so it must not change.
    pub(in crate::infer) fn is_given(&self, symbol: Symbol) -> bool {
        self.neighbourhood.start.as_ref().is_some_and(|start| (symbol.0 as usize) < start.1)
    }

    pub(in crate::infer) fn note_gap(&mut self) {
        self.neighbourhood.gaps += 1;
    }

    /// Whether the file and those that it needs declare several constructors or fields of this name.
    pub(in crate::infer) fn is_shared(&self, name: Name) -> bool {
        let own = self.declared.member_counts.get(&name).map_or(0, |&count| count as usize);
        let others = self.others.members.get(&name).into_iter().flatten();
        own + others.filter(|&&file| self.neighbourhood.reach.has(file)).take(2).count() > 1
    }
}
